(** Both rules on labels alone. [repair] says which; the printed rule keeps c at 0. *)

From Factorfree Require Export Repaired.

Inductive label := Gamma (k : Z) | Delta (k H c : Z).

Section Labels.
Context {marks : Marks} (repair : bool).

(** The greatest e that both conditions allow at the leftmost highest joint. *)
Definition allowance (rho : path) : Z :=
  let z := leftmost_highest rho in
  fold_right Z.min (summit rho - highest (firstn z (joints rho))) (skipn z (joints rho)).

Definition label_of (w : path) : label :=
  let rho := rho_of w in
  if starts_with_fall rho then Gamma (height w)
  else Delta (height w) (summit rho) (if repair then allowance rho else 0).

(** The labels at the heights top, top - 1, ..., 0. The last is on the axis. *)
Definition down_from (top : Z) (at_height : Z -> label) : list label :=
  map (fun y => if y =? top then Delta 0 0 0 else at_height (top - y)) (interval 0 top).

(** The labels of the children that the climb x gives: the appended ones, then the cut ones. *)
Definition sons (father : label) (x : step) : list label :=
  match father with
  | Gamma k => down_from (k + gain x) Gamma
  | Delta k H c =>
      let t := k + gain x in
      let allowed := if H <? t then t - H else if repair then c else 1 in
      down_from t (fun e => Delta e (Z.max H t) (if repair then Z.min allowed e else 0))
      ++ flat_map (fun y => down_from (t - y - 1) Gamma) (interval (t - allowed) (t - 1))
  end.

End Labels.
