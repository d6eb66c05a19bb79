(** The paper's construction, with z and a left open. *)

From Factorfree Require Export Printed.

Section Choices.
Context {pattern : Pattern}.

(** At the node w, [z w phi] is the number of steps of phi before the cut, and [a w] is any
    integer. Nothing else is changed: compare [first_production] and [second_production]. *)
Context (z : path -> path -> nat) (a : path -> Z).

Definition first_production_with (w : path) : list path :=
  if is_delta w then append w Rise ++ cut (z w) (w ++ Rise :: falls (height w))
  else if is_gamma w then append w Rise else [].

Definition second_production_with (w : path) : list path :=
  let k := height w in
  if is_delta w then
    append w M ++ flat_map (fun y => cut (z w) (w ++ M :: falls y))
                           (interval (k + a w) (k + j - i - 1))
  else if is_gamma w then append w M else [].

Definition printed_with : rule := fun w => first_production_with w ++ second_production_with w.

End Choices.
