(** rules.py: [children] gives the model's [printed] and [repaired], in the same order. *)

From Factorfree Require Export Lost Inverse Cases.

Section Rules.
Context {pattern : Pattern} {bound : Fuel} {enough : Enough}.
Implicit Types (p v w rho phi : path) (repair : bool).

Definition shipped repair : rules'Rule := if repair then rules'repaired else rules'printed.

Lemma Rule'classify_ok rule w :
  valid w ->
  Rule'classify rule (boxed w) =
  Ok (if starts_with_fall (rho_of w) then Kind'GAMMA else Kind'DELTA).
Proof. intros. unfold Rule'classify. now rewrite landmarks'classify_ok. Qed.

Lemma Rule'parameter_a_ok rule w :
  valid w -> starts_with_fall (rho_of w) = false ->
  Rule'parameter_a rule (boxed w) = Ok (parameter_a w).
Proof. intros ? Class. unfold Rule'parameter_a. now rewrite cases'case_of_a_ok, Class. Qed.

Lemma Rule'parameter_a_refuses rule w :
  valid w -> starts_with_fall (rho_of w) = true ->
  Rule'parameter_a rule (boxed w) = Raise SomeError.
Proof. intros ? Class. unfold Rule'parameter_a. now rewrite cases'case_of_a_ok, Class. Qed.

Lemma Rule'cut_point_ok rule phi :
  has_mark phi = true -> Rule'cut_point rule (boxed phi) = Ok (Z.of_nat (point_z phi)).
Proof.
  intros Marks. unfold Rule'cut_point. run.
  now destruct (landmarks'cut_points_ok _ Marks) as (? & ? & ? & ->).
Qed.

Lemma Rule'cut_point_refuses rule phi :
  has_mark phi = false -> Rule'cut_point rule (boxed phi) = Raise SomeError.
Proof. intros. unfold Rule'cut_point. run. now rewrite landmarks'cut_points_refuses. Qed.

Lemma Rule'undo_ok rule p :
  valid p -> p <> [] -> Rule'undo rule (boxed p) = Ok (Some (origin_of p)).
Proof. intros. unfold Rule'undo. now rewrite inverse'origin_ok. Qed.

Lemma Printed'undo_ok rule p :
  valid p -> p <> [] ->
  Printed'undo rule (boxed p) = Ok (if needs_repair p then None else Some (origin_of p)).
Proof. intros. unfold Printed'undo. now rewrite inverse'origin_ok. Qed.

Lemma Repaired'undo_ok rule p :
  valid p -> p <> [] -> Repaired'undo rule (boxed p) = Ok (Some (origin_of p)).
Proof. intros. unfold Repaired'undo. now rewrite inverse'origin_ok. Qed.

Lemma needs_repair_iff p :
  marked_path p -> p <> [] -> needs_repair p = false <-> In p (printed (parent p)).
Proof.
  intros Marked NotRoot. destruct (has_parent p Marked NotRoot) as (w & Parent & Child).
  rewrite (parent_child _ repair_cuts_cuttable w p), printed_eq by easy.
  rewrite (in_cutting _ (chosen_cuttable false)). unfold needs_repair. cbn [chosen_by].
  apply (in_cutting _ repair_cuts_cuttable) in Child as (q & Appended & [-> | [Cuttable Cut]]).
  - split; [eauto|]. destruct Appended as (x & y & -> & ? & _). now rewrite last_dip_appended.
  - replace (last_dip p) with (Some (Fall :: body_of (rho_of q))).
    + rewrite lost_dip_body_of, negb_false_iff by easy. split; [eauto|].
      destruct (uncut_cut _ _ Cut) as [Back Apart].
      intros (other & Also & [-> | [Chosen [? _]%uncut_cut]]); [|congruence].
      destruct (uncut_appended w other Parent Also). congruence.
    + destruct Cut as (_ & g & -> & _).
      now rewrite last_dip_body; [| apply axis_spec | apply body_of_cuttable].
Qed.

(** ** The repair's two conditions *)

Lemma Repaired'_clearance_ok rule beta alpha :
  beta <> [] ->
  Repaired'_clearance rule (joints (beta ++ alpha)) (len beta) =
  Ok (height beta - highest (starts_from 0 beta)).
Proof.
  intros. unfold Repaired'_clearance. rewrite joint_between. unfold len.
  rewrite before_nat, joints_before.
  now destruct (maximum_highest (starts_from 0 beta) 0) as [-> _]; [destruct beta; [|left]|..].
Qed.

Lemma Repaired'_floor_ok rule beta alpha : exists low,
  Repaired'_floor rule (joints (beta ++ alpha)) (len beta) = Ok low /\
  forall c, fold_right Z.min c (joints_from (height beta) alpha) = Z.min c low.
Proof.
  unfold Repaired'_floor, len. rewrite after_nat, joints_after.
  destruct (minimum_fold (joints_from (height beta) alpha) (height beta)) as (low & -> & ?);
    [rewrite joints_head; now left | now exists low].
Qed.

Lemma conditions_give_allowance rule rho :
  1 <= summit rho ->
  let z := Z.of_nat (leftmost_highest rho) in
  item (joints rho) z = Ok (summit rho) /\ exists first second,
  Repaired'_clearance rule (joints rho) z = Ok first /\
  Repaired'_floor rule (joints rho) z = Ok second /\ Z.min first second = allowance rho.
Proof.
  unfold allowance. cbn zeta. destruct (peak_exists rho) as (beta & alpha & -> & Peak).
  rewrite peak_summit, peak_place, joints_before, joints_after by easy. intros High. split.
  - apply joint_between.
  - fold (len beta). rewrite Repaired'_clearance_ok by (intros ->; heights).
    destruct (Repaired'_floor_ok rule beta alpha) as (low & -> & ->). eauto.
Qed.

Lemma unmarked_allowance rho : has_mark rho = false -> 1 <= summit rho -> allowance rho <= 1.
Proof.
  destruct (peak_exists rho) as (beta & alpha & -> & Peak). rewrite peak_summit by easy.
  destruct (proj1 (le_allowance _ _ _ Peak) (Z.le_refl _)) as (_ & Clear & _). revert Clear.
  generalize (allowance (beta ++ alpha)).
  destruct beta as [|x beta _] using rev_ind; [intros; heights|].
  rewrite !has_mark_app. destruct x; cbn [has_mark existsb is_mark orb]; rewrite ?orb_true_r;
    try easy; intros; heights.
Qed.

(** ** One production *)

Lemma dip_of phi :
  cuttable phi = true ->
  (if has_mark phi then cut_and_paste (point_z phi) phi else mirror phi) = Fall :: body_of phi /\
  has_mark (body_of phi) = has_mark phi.
Proof.
  intros Cuttable. unfold body_of. rewrite point_z_highest. destruct (has_mark phi) eqn:Marks.
  - split; [easy|]. cbn [cut_and_paste tl]. now rewrite has_mark_swap, firstn_skipn.
  - destruct (unmarked_arch _ Cuttable Marks) as (p & -> & Unmarked & _). split; [easy|].
    change (has_mark (complement p ++ [Rise]) = false).
    now rewrite has_mark_app, complement_has_mark, Unmarked.
Qed.

Section NewStep.
Context (w : path) (x : step) (Climb : is_climb x = true).

Lemma gain_bounds : 1 <= gain x <= j - i.
Proof. pose proof pattern_climbs. destruct x; try easy; cbn [gain]; rewrite ?gain_mark; lia. Qed.

Lemma jump_is_one : (ones_in x =? 1) = negb (is_mark x).
Proof. pose proof pattern_climbs. destruct x; try easy. change (ones_in _) with j. cbn. lia. Qed.

Lemma rules'new_step_ok :
  rules'new_step (boxed w) (ones_in x) = Ok ([letter x], height w + gain x).
Proof. unfold rules'new_step. rewrite jump_is_one. now destruct x. Qed.

End NewStep.

Section Production.
Context (w : path) (x : step) (Marked : marked_path w) (Climb : is_climb x = true)
        (Short : len w + 1 + height w + gain x <= 1000000).
Notation t := (height w + gain x).
Notation cuts repair := (interval (t - allowed repair (rho_of w) t) (t - 1)).

Lemma valid_parent : valid w.
Proof. pose proof (gain_bounds x Climb). sizes. Qed.

Lemma Rule'_appended_ok rule :
  Rule'_appended rule (boxed w) (ones_in x) = Ok (map (child_of w) (append w x)).
Proof.
  unfold Rule'_appended. rewrite rules'new_step_ok by easy. run.
  pose proof (gain_bounds x Climb).
  rewrite append_eq, map_map, range_interval, Z.add_simpl_r. erewrite collect_map; [reflexivity|].
  intros y ?%in_interval. rewrite actions'append_ok. run. rewrite MarkedPath'__init___ok by sizes.
  unfold child_of, action_of. now rewrite last_dip_appended, ones_appended, Z.add_simpl_l.
Qed.

Lemma Rule'_falls_before_cut_ok rule (rho : str) :
  starts_with_fall (rho_of w) = false ->
  Rule'_falls_before_cut rule (boxed w) (ones_in x) rho t = Ok (cuts false).
Proof.
  intros Class. unfold Rule'_falls_before_cut.
  pose proof (allowed_bounds false w x Marked Climb Class) as Bounds.
  rewrite (jump_is_one x Climb), (Rule'parameter_a_ok _ _ valid_parent Class).
  destruct x as [| |[]]; try easy; cbn [is_mark]; run.
  - rewrite allowed_after_rise. cbn [gain].
    now rewrite Z.add_simpl_r, interval_snoc, interval_empty by lia.
  - fold M in *. rewrite allowed_in_print in * by easy. change (gain M) with (j - i) in *.
    rewrite cases'falls_before_cut_ok by lia. run. do 2 f_equal. lia.
Qed.

Lemma Repaired'_falls_before_cut_ok rule :
  starts_with_fall (rho_of w) = false ->
  Repaired'_falls_before_cut rule (boxed w) (ones_in x) (steps (rho_of w)) t = Ok (cuts true).
Proof.
  intros Class. unfold Repaired'_falls_before_cut. rewrite Rule'_falls_before_cut_ok by easy. run.
  pose proof (allowance_bounds _ (rho_above _ Class)). pose proof (gain_bounds x Climb).
  rewrite contains_mark. unfold allowed, marked_path in *.
  destruct (has_mark (rho_of w)) eqn:Marks; run.
  2: { pose proof (unmarked_allowance _ Marks). compare; do 2 f_equal; lia. }
  rewrite steps'heights_ok. run. destruct (maximum_joints (rho_of w)) as [-> Summit]. run.
  rewrite (index_leftmost _ _ Summit). run. fold (leftmost_highest (rho_of w)).
  destruct (conditions_give_allowance rule (rho_of w)) as (-> & first & second & -> & -> & Least).
  { pose proof (summit_bounds (rho_of w)). pose proof (above_end _ _ (rho_above _ Class)).
    destruct (rho_of w); [easy|]. intuition (easy || lia). }
  run. compare; [easy|]. rewrite Least, (collect_map (fun e => t - e)) by easy. run. f_equal.
  apply sorted_set_interval. intros y. rewrite in_app_iff, in_map_iff, range_interval.
  setoid_rewrite in_interval. split; [intros [? | (e & ? & ?)]; lia|]. intros.
  destruct (Z.eq_dec y (t - 1)); [left | right; exists (t - y)]; lia.
Qed.

(** The model's children for one phi, in the form in which the inner loop makes them. *)
Lemma cut_children repair y :
  starts_with_fall (rho_of w) = false -> In y (cuts repair) ->
  let phi := rho_of w ++ x :: falls y in
  let child g := (v_of w ++ Fall :: body_of phi) ++ falls g in
  valid phi /\ cuttable phi = true /\
  cut leftmost_highest (w ++ x :: falls y) = map child (range 0 (t - y)) /\
  forall g, In g (range 0 (t - y)) ->
  valid (child g) /\
  child_of w (child g) = inverse'Child'of (boxed (child g)) (ones_in x) (action_on phi).
Proof.
  intros Class ?%in_interval phi child. pose proof (allowed_bounds repair w x Marked Climb Class).
  assert (Rho : rho_of (w ++ x :: falls y) = phi) by (apply rho_appended; lia).
  assert (Cuttable : cuttable phi = true).
  { rewrite <- Rho. apply (chosen_cuttable repair), chosen_iff; auto; lia. }
  destruct (axis_spec w) as (Split & OnAxis & _). pose proof (height_rho w).
  pose proof (gain_bounds x Climb).
  assert (V : v_of (w ++ x :: falls y) = v_of w).
  { apply (app_inv_tail phi). rewrite <- Rho at 1. rewrite <- (proj1 (axis_spec _)).
    unfold phi. now rewrite app_assoc, <- Split. }
  pose proof (f_equal len Split) as Lengths. pose proof (len_body_of _ Cuttable) as Length.
  destruct (body_of_cuttable _ Cuttable) as (Body & _ & Keeps).
  pose proof (height_body_of _ Cuttable) as Height.
  assert (End : height phi = t - y /\ len phi = len (rho_of w) + 1 + y) by (unfold phi; sizes).
  rewrite range_interval. split; [sizes | split; [easy | split]].
  - rewrite cut_cuttable, Rho, V by now rewrite Rho. unfold with_falls. do 2 f_equal. sizes.
  - intros g ?%in_interval. split; [unfold child; sizes|]. unfold child_of. f_equal; unfold child.
    + apply (f_equal ones) in Split. pose proof (ones_appended (rho_of w) x y) as Ones.
      fold phi in Ones. unfold ones in *. rewrite !total_app in *. cbn [total ones_in].
      rewrite total_falls, Keeps. cbn [ones_in]. lia.
    + unfold action_of. rewrite <- app_assoc, <- app_comm_cons, last_dip_body by easy.
      unfold action_on. now destruct (dip_of _ Cuttable) as [_ <-].
Qed.

Lemma Rule'_cut_or_mirrored_ok repair :
  Rule'_cut_or_mirrored (shipped repair) (boxed w) (ones_in x) =
  Ok (map (child_of w)
          (if starts_with_fall (rho_of w) then []
           else flat_map (fun y => cut leftmost_highest (w ++ x :: falls y)) (cuts repair))).
Proof.
  unfold Rule'_cut_or_mirrored. rewrite Rule'classify_ok by apply valid_parent.
  destruct (starts_with_fall _) eqn:Class; [easy|].
  rewrite (rules'new_step_ok w x Climb), MarkedPath'split_ok by apply valid_parent. run.
  rewrite Rule'_falls_before_cut_ok, Repaired'_falls_before_cut_ok by easy.
  replace (match shipped repair with rules'Repaired'of => _ | _ => _ end) with (Ok (cuts repair))
    by now destruct repair.
  run. rewrite map_flat_map. erewrite for_extend; [reflexivity|]. intros so_far y Chosen.
  destruct (cut_children repair y Class Chosen) as (Valid & Cuttable & Cut & Each).
  cbn beta. rewrite Cut, map_map, actions'append_ok. run. rewrite contains_mark.
  destruct (dip_of _ Cuttable) as [Dip _]. unfold action_on in Each.
  destruct (has_mark _) eqn:Marks;
    [ rewrite MarkedPath'__init___ok by easy; run; rewrite Rule'cut_point_ok by easy; run;
      rewrite actions'cut_and_paste_ok
    | rewrite actions'mirror_ok ]; run; rewrite Dip.
  all: erewrite for_append; [reflexivity|]; intros earlier g [? Is]%Each; cbn beta.
  all: now rewrite Is, times_falls, <- !steps_app, MarkedPath'__init___ok.
Qed.

Lemma rules'one_production_ok repair :
  rules'one_production (shipped repair) (boxed w) (ones_in x) =
  Ok (map (child_of w) (production (chosen_by repair) w x)).
Proof.
  unfold rules'one_production.
  now rewrite Rule'_appended_ok, Rule'_cut_or_mirrored_ok, production_eq, map_app.
Qed.

End Production.

(** The last child that is appended is the longest. *)
Lemma Rule'_appended_refuses rule w x :
  marked_path w -> is_climb x = true -> 1000000 < len w + 1 + height w + gain x ->
  Rule'_appended rule (boxed w) (ones_in x) = Raise SomeError.
Proof.
  intros Marked Climb Long. unfold Rule'_appended. rewrite rules'new_step_ok by easy. run.
  pose proof (gain_bounds x Climb). unfold marked_path in Marked.
  rewrite range_interval, Z.add_simpl_r, (collect_raises (height w + gain x)); [easy | | |].
  - apply in_interval. lia.
  - rewrite actions'append_ok. run. rewrite MarkedPath'__init___too_long by sizes. easy.
  - intros y ?%in_interval. rewrite actions'append_ok. run.
    destruct (Z.leb_spec (len w + 1 + y) 1000000).
    + rewrite MarkedPath'__init___ok by sizes. run. eauto.
    + rewrite MarkedPath'__init___too_long by sizes. auto.
Qed.

Lemma rules'one_production_refuses rule w x :
  marked_path w -> is_climb x = true -> 1000000 < len w + 1 + height w + gain x ->
  rules'one_production rule (boxed w) (ones_in x) = Raise SomeError.
Proof. intros. unfold rules'one_production. now rewrite Rule'_appended_refuses. Qed.

Lemma Rule'children_ok repair w :
  marked_path w -> within_limits w ->
  Rule'children (shipped repair) (boxed w) = Ok (map (child_of w) (cutting (chosen_by repair) w)).
Proof.
  intros Marked [Short Few]. unfold Rule'children, rules'MAX_LETTERS_IN_CHILDREN. run.
  replace (_ <? _) with false by lia. pose proof pattern_climbs.
  rewrite (rules'one_production_ok w Rise), (rules'one_production_ok w M)
    by (easy || (cbn [gain]; lia)).
  unfold cutting. change climbs with [Rise; M]. cbn [flat_map]. now rewrite app_nil_r, map_app.
Qed.

Lemma Rule'children_refuses repair w :
  marked_path w -> ~ within_limits w -> Rule'children (shipped repair) (boxed w) = Raise SomeError.
Proof.
  unfold within_limits. intros Marked Past. unfold Rule'children, rules'MAX_LETTERS_IN_CHILDREN.
  run. compare; [easy|]. destruct (Z.leb_spec (len w + 1 + height w + 1) 1000000).
  - rewrite (rules'one_production_ok w Rise), (rules'one_production_refuses _ w M); try easy.
    change (gain M) with (j - i). lia.
  - now rewrite (rules'one_production_refuses _ w Rise).
Qed.

End Rules.
