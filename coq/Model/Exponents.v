(** Rules (5) and (11) in one line, as printed and as repaired. [repair] says which. *)

From Factorfree Require Export Repaired.

Section Exponents.
Context {marks : Marks}.

(** How far the leftmost highest joint is above every earlier one. *)
Definition clearance (rho : path) : Z :=
  summit rho - highest (firstn (leftmost_highest rho) (joints rho)).

(** The height of the lowest joint from that one on. *)
Definition floor_of (rho : path) : Z :=
  fold_right Z.min (summit rho) (skipn (leftmost_highest rho) (joints rho)).

(** The number b of children that are cut, among those that append the climb x to w. *)
Definition number_cut (repair : bool) (w : path) (x : step) : Z :=
  let rho := rho_of w in
  if starts_with_fall rho then 0
  else if summit rho <? height w + gain x then height w + gain x - summit rho
  else if repair then Z.min (clearance rho) (floor_of rho) else 1.

(** How many children of that production have the label m. *)
Definition exponent (repair : bool) (w : path) (x : step) (m : Z) : Z :=
  if (0 <=? m) && (m <=? height w + gain x) then 1 + Z.max (number_cut repair w x - m) 0 else 0.

End Exponents.
