(** Lemmas 1, 6, 7 and 8: what the paper's own definitions come to. *)

From Factorfree Require Export Cuts Printed.

Section Paper.
Context {pattern : Pattern}.
Implicit Types (w p rho phi : path).

Lemma gain_mark k : mark_gain k = j - i.
Proof. reflexivity. Qed.

(** Unfolds the peaks of a path by one step. *)
Ltac steps :=
  pose proof pattern_climbs;
  cbn [marked_peaks unmarked_peaks heights_of flat_map is_mark starts_with_fall forallb existsb
       app gain] in *;
  fold heights_of in *; rewrite ?gain_mark in *.

(** ** Lemma 1 *)

Lemma peaks_of_arch p : forall start,
  0 <= start -> above (- start) p ->
  forallb (fun b => j <=? b) (heights_of (marked_peaks start p)) = true.
Proof.
  induction p as [|x p IH]; intros start ? Above; [easy|]. destruct Above as [? ?].
  specialize (IH (start + gain x)).
  destruct x; steps; rewrite IH by heights; lia.
Qed.

(** Only a mark can carry a path over the axis with no joint on it. *)
Lemma peak_of_crossing p : forall start,
  start < 0 -> 0 < start + height p -> misses (- start) p ->
  existsb (fun b => (i <? b) && (b <? j)) (heights_of (marked_peaks start p)) = true.
Proof.
  induction p as [|x p IH]; intros start ? End Misses; [heights|].
  destruct Misses as [? Rest]. rewrite height_cons in End.
  specialize (IH (start + gain x)). rewrite Z.opp_add_distr in IH.
  destruct (Z.ltb_spec (start + gain x) 0); destruct x; steps; try lia; rewrite IH by easy || lia;
    lia.
Qed.

Theorem classes w :
  marked_path w ->
  is_gamma w = starts_with_fall (rho_of w) /\ is_delta w = negb (starts_with_fall (rho_of w)).
Proof.
  intros Marked. unfold is_gamma, is_delta, marked_path in *.
  destruct (Z.eqb_spec (height w) 0) as [OnAxis|]; [now rewrite rho_on_axis, OnAxis|].
  replace (0 <? height w) with true by lia. pose proof (height_rho w) as Label.
  destruct (starts_with_fall (rho_of w)) eqn:Class; split; try easy; cbn [negb orb andb].
  - destruct (axis_spec w) as (_ & _ & Misses). destruct (rho_of w) as [|[] rest]; try discriminate.
    apply (peak_of_crossing rest (-1)); heights.
  - apply rho_above in Class. rewrite peaks_of_arch by heights.
    now apply stays_above_axis in Class as ->.
Qed.

(** ** Lemma 6 *)

Lemma highest_cons x l : highest (x :: l) = Z.max x (highest l).
Proof. reflexivity. Qed.

(** A highest joint starts a fall or ends the path, and so is the start, the end or at a peak. *)
Lemma highest_joint p : forall start,
  start <= highest (joints_from start p) /\
  highest (joints_from start p) =
  Z.max (Z.max (if starts_with_fall p then start else 0) (start + height p))
        (Z.max (highest (heights_of (unmarked_peaks start p)))
               (highest (heights_of (marked_peaks start p)) - i)).
Proof.
  induction p as [|x p IH]; intros start; [steps; cbn; lia|].
  specialize (IH (start + gain x)). cbn [joints_from]. rewrite height_cons.
  pose proof (proj1 (highest_bounds (heights_of (unmarked_peaks (start + gain x) p)))).
  destruct x; steps; destruct (starts_with_fall p); cbn [app]; rewrite ?highest_cons; lia.
Qed.

Lemma no_marked_peaks p :
  forall start, has_mark p = false -> heights_of (marked_peaks start p) = [].
Proof. induction p as [|[] p IH]; intros; try easy; now apply IH. Qed.

Theorem parameter_a_closed w :
  marked_path w -> starts_with_fall (rho_of w) = false ->
  parameter_a w = Z.min (summit (rho_of w) - height w) (j - i - 1).
Proof.
  intros Marked Class. unfold parameter_a, case_tree, marked_path in *. pose proof pattern_climbs.
  destruct (Z.eqb_spec (height w) 0) as [OnAxis|]; [rewrite rho_on_axis, OnAxis by easy; cbn; lia|].
  destruct (highest_joint (rho_of w) 0) as [_ Summit]. rewrite Class, height_rho in Summit.
  unfold summit, joints. rewrite Summit. unfold by_unmarked_peak, by_marked_peak.
  destruct (has_mark (rho_of w)) eqn:Marks; cbn [negb].
  - destruct (_ <? _)%nat; compare; cbn [snd]; lia.
  - rewrite no_marked_peaks by easy. change (highest []) with 0. compare; cbn [snd]; lia.
Qed.

(** ** Lemma 7 *)

Theorem point_z_highest phi : point_z phi = leftmost_highest phi.
Proof.
  unfold point_z, line_s. rewrite highest_filter; [easy|].
  destruct (nth_in_or_default (point_t phi) (joints phi) 0) as [? | ->].
  - now apply (highest_bounds (joints phi)).
  - apply (proj1 (highest_bounds (joints phi))).
Qed.

(** ** Lemma 8 *)

Lemma cut_point_z q : cut point_z q = cut leftmost_highest q.
Proof. unfold cut. now rewrite point_z_highest. Qed.

Lemma allowed_after_rise w : allowed false (rho_of w) (height w + gain Rise) = 1.
Proof.
  pose proof (summit_bounds (rho_of w)). pose proof (height_rho w).
  unfold allowed. cbn [gain]. compare; lia.
Qed.

Lemma first_production_eq w : marked_path w -> first_production w = production cut_in_print w Rise.
Proof.
  intros Marked. change cut_in_print with (chosen_by false).
  rewrite production_eq by easy. unfold first_production.
  destruct (classes w Marked) as [-> ->]. destruct (starts_with_fall _); [now rewrite app_nil_r|].
  rewrite allowed_after_rise. cbn [negb gain].
  rewrite Z.add_simpl_r, interval_snoc, interval_empty by lia. cbn [app flat_map].
  now rewrite app_nil_r, cut_point_z.
Qed.

Lemma allowed_in_print w :
  marked_path w -> starts_with_fall (rho_of w) = false ->
  allowed false (rho_of w) (height w + gain M) = j - i - parameter_a w.
Proof.
  intros. rewrite parameter_a_closed by easy. unfold allowed. change (gain M) with (j - i).
  compare; lia.
Qed.

Lemma second_production_eq w : marked_path w -> second_production w = production cut_in_print w M.
Proof.
  intros Marked. change cut_in_print with (chosen_by false).
  rewrite production_eq by easy. unfold second_production.
  destruct (classes w Marked) as [-> ->].
  destruct (starts_with_fall _) eqn:Class; [now rewrite app_nil_r|]. cbn [negb]. f_equal.
  rewrite allowed_in_print by easy. change (gain M) with (j - i).
  erewrite flat_map_ext by (intros; apply cut_point_z). do 2 f_equal; lia.
Qed.

Theorem printed_eq w : marked_path w -> printed w = cutting cut_in_print w.
Proof.
  intros. unfold printed. rewrite first_production_eq, second_production_eq by easy.
  unfold cutting. change climbs with [Rise; M]. cbn [flat_map]. now rewrite app_nil_r.
Qed.

(** ** The exponents in rules (5) and (11) *)

Definition labelled (m : Z) : list path -> Z := count (fun p => height p =? m).

Lemma labelled_with_falls m p :
  0 <= m -> labelled m (with_falls p) = if m <=? height p then 1 else 0.
Proof.
  intros. unfold labelled, count, with_falls. rewrite total_map.
  fold (count (fun y => height (p ++ falls y) =? m) (interval 0 (height p))).
  rewrite (count_interval _ (height p - m) (height p - m)) by (intros; heights). compare; lia.
Qed.

Lemma labelled_production w x m :
  marked_path w -> is_climb x = true -> 0 <= m ->
  labelled m (production cut_in_print w x) =
  if height w + gain x <? m then 0 else if is_gamma w then 1
  else Z.max 1 (allowed false (rho_of w) (height w + gain x) + 1 - m).
Proof.
  intros Marked Climb ?. change cut_in_print with (chosen_by false).
  rewrite production_eq by easy. destruct (classes w Marked) as [-> _].
  pose proof (chosen_iff false w x Marked Climb) as Chosen.
  pose proof (allowed_bounds false w x Marked Climb) as Bounds.
  unfold labelled, count. rewrite total_app. fold (count (fun p => height p =? m)) (labelled m).
  unfold append. rewrite labelled_with_falls by easy.
  replace (height (w ++ [x])) with (height w + gain x) by heights.
  destruct (starts_with_fall _); [now compare|]. unfold labelled, count. rewrite total_flat_map.
  rewrite (total_ext_in _ (fun y => if y <? height w + gain x - m then 1 else 0)).
  - fold (count (fun y => y <? height w + gain x - m)).
    rewrite (count_interval _ 0 (height w + gain x - m - 1)) by lia. compare; lia.
  - intros y ?%in_interval. destruct (cut_child_shape (w ++ x :: falls y)) as (p & -> & End & _).
    { apply (chosen_cuttable false), Chosen; lia. }
    fold (count (fun p => height p =? m)) (labelled m). rewrite labelled_with_falls by easy.
    spread. now compare.
Qed.

Theorem exponents w m :
  marked_path w -> 0 <= m ->
  labelled m (first_production w) =
    (if height w + 1 <? m then 0 else if is_gamma w then 1 else Z.max 1 (2 - m)) /\
  labelled m (second_production w) =
    (if height w + (j - i) <? m then 0 else if is_gamma w then 1
     else Z.max 1 (j - i - parameter_a w + 1 - m)).
Proof.
  intros Marked ?. rewrite first_production_eq, second_production_eq, !labelled_production by easy.
  destruct (classes w Marked) as [-> _]. destruct (starts_with_fall _) eqn:Class; [easy|].
  now rewrite allowed_after_rise, allowed_in_print.
Qed.

End Paper.
