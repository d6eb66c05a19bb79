(** The construction of the paper's Section 3, clause by clause. *)

From Factorfree Require Export Paths.

(** The forbidden pattern 1^j 0^i. *)
Class Pattern := { j : Z; i : Z; pattern_climbs : 0 < i < j }.

#[global, program] Instance one_mark {pattern : Pattern} : Marks :=
  {| kind := unit; kinds := [tt]; mark_gain _ := j - i; mark_ones _ := j |}.
Next Obligation. split; [repeat constructor; easy | intros []; cbn; tauto]. Qed.
Next Obligation. pose proof pattern_climbs. auto with zarith. Qed.

Section Printed.
Context {pattern : Pattern}.

Definition M : step := Mark tt.

(** ** Peaks. For each step, the height of the peak that it makes, if it makes one. *)

Fixpoint marked_peaks (start : Z) (p : path) : list (option Z) :=
  match p with
  | [] => []
  | x :: rest =>
      (if is_mark x then Some (start + j) else None) :: marked_peaks (start + gain x) rest
  end.

Fixpoint unmarked_peaks (start : Z) (p : path) : list (option Z) :=
  match p with
  | [] => []
  | x :: rest =>
      match x with Rise => if starts_with_fall rest then Some (start + 1) else None | _ => None end
      :: unmarked_peaks (start + gain x) rest
  end.

Definition heights_of : list (option Z) -> list Z :=
  flat_map (fun peak => match peak with Some b => [b] | None => [] end).
Definition is_at (b : Z) (peak : option Z) : bool :=
  match peak with Some c => b =? c | None => false end.

(** ** Definitions 3.1 and 3.2 *)

Definition is_delta (w : path) : bool :=
  let rho := rho_of w in
  (height w =? 0)
  || (0 <? height w) && negb (starts_with_fall rho) && forallb (Z.ltb 0) (tl (joints rho))
     && forallb (fun b => j <=? b) (heights_of (marked_peaks 0 rho)).

Definition is_gamma (w : path) : bool :=
  let rho := rho_of w in
  (0 <? height w) && starts_with_fall rho
  && existsb (fun b => (i <? b) && (b <? j)) (heights_of (marked_peaks 0 rho)).

(** ** The case tree for the parameter a *)

Inductive case :=
  | OnAxis | UnmarkedLow | UnmarkedMiddle | UnmarkedHigh | UnmarkedWins
  | MarkedLow | MarkedMiddle | MarkedHigh | TieLeft | TieRight.

Definition by_unmarked_peak (k h : Z) : case * Z :=
  if h + j - i <=? k + j - i then (UnmarkedLow, 0)
  else if h <? k + j - i then (UnmarkedMiddle, h - k)
  else (UnmarkedHigh, j - i - 1).

Definition by_marked_peak (k h_star : Z) : case * Z :=
  if h_star - i + (j - i) <=? k + j - i then (MarkedLow, 0)
  else if h_star - i <? k + j - i then (MarkedMiddle, h_star - k - i)
  else (MarkedHigh, j - i - 1).

Definition case_tree (w : path) : case * Z :=
  let k := height w in
  let unmarked := unmarked_peaks 0 (rho_of w) in
  let marked := marked_peaks 0 (rho_of w) in
  let h := highest (heights_of unmarked) in
  let h_star := highest (heights_of marked) in
  if k =? 0 then (OnAxis, 0)
  else if negb (has_mark (rho_of w)) then by_unmarked_peak k h
  else if h_star - h <? i then (UnmarkedWins, snd (by_unmarked_peak k h))
  else if i <? h_star - h then by_marked_peak k h_star
  else if (leftmost (is_at h) unmarked <? leftmost (is_at h_star) marked)%nat
       then (TieLeft, snd (by_unmarked_peak k h))
       else (TieRight, snd (by_marked_peak k h_star)).

Definition parameter_a (w : path) : Z := snd (case_tree w).

(** ** The points r, t and z, and the line s. A point is the number of steps before it. *)

(** The mark that holds the rightmost highest marked peak. *)
Definition point_r (phi : path) : nat :=
  let peaks := marked_peaks 0 phi in rightmost (is_at (highest (heights_of peaks))) peaks.

(** The nearest of the highest joints to the right of that mark. *)
Definition point_t (phi : path) : nat :=
  let later := skipn (S (point_r phi)) (joints phi) in
  S (point_r phi) + leftmost (Z.eqb (highest later)) later.

(** The height of the horizontal line through t. *)
Definition line_s (phi : path) : Z := nth (point_t phi) (joints phi) 0.

(** The leftmost of the highest joints on or above s. *)
Definition point_z (phi : path) : nat :=
  leftmost (Z.eqb (highest (filter (Z.leb (line_s phi)) (joints phi)))) (joints phi).

(** ** Rule (5) for a Delta-path, and rule (11) for a Gamma-path *)

Definition first_production (w : path) : list path :=
  if is_delta w then append w Rise ++ cut point_z (w ++ Rise :: falls (height w))
  else if is_gamma w then append w Rise else [].

Definition second_production (w : path) : list path :=
  let k := height w in
  if is_delta w then
    append w M ++ flat_map (fun y => cut point_z (w ++ M :: falls y))
                           (interval (k + parameter_a w) (k + j - i - 1))
  else if is_gamma w then append w M else [].

Definition printed : rule := fun w => first_production w ++ second_production w.

End Printed.
