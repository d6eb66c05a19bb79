(** Words with marked occurrences of some factors, and their clusters. *)

From Factorfree Require Export Words.

(** Each letter has the length of the marked occurrence that starts at it, or 0. *)
Notation marking := (list (bool * nat)).
Definition letters : marking -> word := map fst.
Definition sign_of_marking (w : marking) : Z :=
  if Z.even (count (fun cell => negb (snd cell =? 0)%nat) w) then 1 else -1.

(** Each point between two letters is inside a marked occurrence. One that started before w covers
    so many of its letters. *)
Fixpoint is_whole (covered : nat) (w : marking) : bool :=
  match w with
  | [] => false
  | (_, n) :: rest =>
      match pred (Nat.max covered n) with
      | O => match rest with [] => true | _ => false end
      | still => is_whole still rest
      end
  end.

Definition is_cluster (w : marking) : bool :=
  match w with (_, S _) :: _ => is_whole 0 w | _ => false end.

Fixpoint words_of_length (n : nat) : list word :=
  match n with
  | O => [[]]
  | S m => map (cons false) (words_of_length m) ++ map (cons true) (words_of_length m)
  end.

Section Factors.
Context (factors : list word).

Definition avoids_all (w : word) : Prop :=
  forall f before after, In f factors -> w <> before ++ f ++ after.

Definition may_mark (w : word) (n : nat) : bool :=
  (n <=? length w)%nat
  && ((n =? 0)%nat || if in_dec word_eq_dec (firstn n w) factors then true else false).

Fixpoint is_marking (w : marking) : bool :=
  match w with [] => true | (_, n) :: rest => may_mark (letters w) n && is_marking rest end.

Fixpoint markings_of (w : word) : list marking :=
  match w with
  | [] => [[]]
  | letter :: rest =>
      flat_map (fun n => map (cons (letter, n)) (markings_of rest))
               (filter (may_mark w) (seq 0 (S (length w))))
  end.

Definition markings_up_to (longest : nat) : list marking :=
  flat_map markings_of (flat_map words_of_length (seq 0 (S longest))).

End Factors.
