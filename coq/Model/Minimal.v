(** The factors that are kept: each once, and none that holds another. *)

From Factorfree Require Export Clusters.

Definition same_word (u w : word) : bool := if word_eq_dec u w then true else false.

Fixpoint occurs_in (f w : word) : bool :=
  same_word (firstn (length f) w) f || match w with [] => false | _ :: rest => occurs_in f rest end.

Definition minimal_factors (factors : list word) : list word :=
  filter (fun f => negb (existsb (fun other => occurs_in other f && negb (same_word other f))
                                 factors))
         (nodup word_eq_dec factors).
