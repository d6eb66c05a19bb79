(** Which appended children each rule cuts, and Lemma 9: the labels determine it. *)

From Factorfree Require Export Tree Labels.

Section Cuts.
Context {marks : Marks}.
Implicit Types (w rho phi alpha beta : path) (repair : bool).

(** The allowance is the greatest e that meets both conditions. *)
Lemma le_allowance beta alpha e :
  peak beta alpha ->
  e <= allowance (beta ++ alpha) <->
  e <= height beta /\ below (height beta - e) beta /\ above (e - height beta) alpha.
Proof.
  intros Peak. unfold allowance.
  rewrite peak_place, peak_summit, joints_before, joints_after by easy.
  rewrite le_minimum, joints_above, <- Z.le_add_le_sub_r, Z.le_add_le_sub_l, highest_le.
  rewrite starts_below, Z.sub_0_r, Z.le_0_sub. tauto.
Qed.

Lemma cuttable_allowance phi :
  above 1 phi -> cuttable phi = true <-> 1 <= height phi <= allowance phi.
Proof.
  destruct (peak_exists phi) as (beta & alpha & -> & Peak).
  rewrite cuttable_at_peak, le_allowance by easy. unfold seam. split; intros; heights.
Qed.

Lemma allowance_bounds rho : above 1 rho -> 1 <= summit rho -> 1 <= allowance rho <= height rho.
Proof.
  destruct (peak_exists rho) as (beta & alpha & -> & Peak). rewrite peak_summit by easy. split.
  - apply le_allowance; heights.
  - pose proof (Z.le_refl (allowance (beta ++ alpha))) as Own.
    apply le_allowance in Own as (? & _ & ?%above_height); heights.
Qed.

Lemma no_climb_in_falls y : existsb is_climb (falls y) = false.
Proof. unfold falls. now induction (Z.to_nat y). Qed.

(** If the new climb ends above the old summit, z moves to its end. *)
Lemma extend_higher rho x y :
  let phi := rho ++ x :: falls y in let t := height rho + gain x in
  0 <= y -> summit rho < t ->
  summit phi = t /\ allowance phi = Z.min (t - summit rho) (t - y) /\
  existsb is_climb (skipn (leftmost_highest phi) phi) = false.
Proof.
  destruct (peak_exists rho) as (beta & alpha & -> & Old). cbn zeta. rewrite (peak_summit _ _ Old).
  intros. change (x :: falls y) with ([x] ++ falls y). rewrite app_assoc.
  assert (New : peak ((beta ++ alpha) ++ [x]) (falls y)) by heights.
  rewrite (peak_summit _ _ New), (peak_place _ _ New), skipn_app_exact, no_climb_in_falls.
  repeat split; [heights|]. apply Z.le_antisymm; [|apply le_allowance; heights].
  pose proof (Z.le_refl (allowance (((beta ++ alpha) ++ [x]) ++ falls y))) as Own.
  apply le_allowance in Own as (? & Clear & ?%above_height); [|easy].
  set (e := allowance _) in *. rewrite <- app_assoc in Clear. apply below_app in Clear as [_ Clear].
  destruct alpha; cbn [app below] in Clear; heights.
Qed.

(** Otherwise z stays where it was, before the new climb. *)
Lemma extend_lower rho x y :
  let phi := rho ++ x :: falls y in let t := height rho + gain x in
  0 <= y -> is_climb x = true -> t <= summit rho ->
  summit phi = summit rho /\ allowance phi = Z.min (allowance rho) (t - y) /\
  existsb is_climb (skipn (leftmost_highest phi) phi) = true.
Proof.
  destruct (peak_exists rho) as (beta & alpha & -> & Old). cbn zeta. rewrite (peak_summit _ _ Old).
  intros ? Climb ?. rewrite <- app_assoc.
  assert (New : peak beta (alpha ++ x :: falls y)) by heights.
  rewrite (peak_summit _ _ New), (peak_place _ _ New), skipn_app_exact, existsb_app.
  cbn [existsb]. rewrite Climb, orb_true_r. repeat split.
  enough (Same : forall e, e <= allowance (beta ++ alpha ++ x :: falls y) <->
                           e <= Z.min (allowance (beta ++ alpha)) (height (beta ++ alpha) + gain x -
                               y)).
  { apply Z.le_antisymm; now apply Same. }
  intros e. rewrite Z.min_glb_iff, !le_allowance by easy. split; [|intros; heights].
  intros (? & ? & Above). pose proof (above_height _ _ Above). heights.
Qed.

(** ** The cuts of both rules *)

Definition chosen_by repair : path -> bool := if repair then cuttable else cut_in_print.

Lemma chosen_cuttable repair : cuts_only_cuttable (chosen_by repair).
Proof. destruct repair; [easy | now intros phi []%andb_prop]. Qed.

(** The greatest e at which the rule cuts, when a climb after rho ends at t. *)
Definition allowed repair rho (t : Z) : Z :=
  if summit rho <? t then t - summit rho else if repair then allowance rho else 1.

Section Parent.
Context (repair : bool) (w : path) (x : step) (Marked : marked_path w) (Climb : is_climb x = true).
Let t := height w + gain x.

Lemma allowed_bounds : starts_with_fall (rho_of w) = false -> 1 <= allowed repair (rho_of w) t <= t.
Proof.
  intros Above%rho_above. pose proof (allowance_bounds _ Above). pose proof (gain_climb _ Climb).
  pose proof (summit_bounds (rho_of w)). pose proof (height_rho w).
  unfold allowed, t, marked_path in *. destruct repair; compare; lia.
Qed.

(** The rule cuts the child with y falls just when it ends at an e from 1 to what is allowed. *)
Lemma chosen_iff y :
  0 <= y <= t ->
  chosen_by repair (rho_of (w ++ x :: falls y)) = true <->
  starts_with_fall (rho_of w) = false /\ t - allowed repair (rho_of w) t <= y <= t - 1.
Proof.
  intros Falls. pose proof (height_rho w) as Label. pose proof allowed_bounds as Bounds.
  destruct (Z.eq_dec y t) as [-> | ?].
  { rewrite rho_on_axis by (unfold t in *; heights). destruct repair; cbn; lia. }
  rewrite rho_appended by lia. destruct (starts_with_fall (rho_of w)) eqn:Class.
  { split; [|easy]. intros [Above _]%chosen_cuttable%cuttable_arch.
    destruct (rho_of w) as [|[] rest]; try discriminate. heights. }
  specialize (Bounds eq_refl). apply rho_above in Class.
  assert (Arch : above 1 (rho_of w ++ x :: falls y)) by (unfold t in *; heights).
  assert (End : height (rho_of w ++ x :: falls y) = t - y) by (unfold t in *; heights).
  apply cuttable_allowance in Arch.
  pose proof (allowance_bounds _ Class). unfold chosen_by, cut_in_print, allowed in *.
  destruct (Z.ltb_spec (summit (rho_of w)) t).
  - destruct (extend_higher (rho_of w) x y) as (_ & ? & Last); [lia.. |].
    destruct repair; rewrite ?Last, ?orb_true_r, ?andb_true_r, Arch; lia.
  - destruct (extend_lower (rho_of w) x y) as (_ & ? & Last); [easy || lia.. |].
    destruct repair; rewrite ?Last, ?orb_false_r, ?andb_true_iff, Arch; lia.
Qed.

Theorem production_eq :
  production (chosen_by repair) w x =
  append w x ++ if starts_with_fall (rho_of w) then []
                else flat_map (fun y => cut leftmost_highest (w ++ x :: falls y))
                              (interval (t - allowed repair (rho_of w) t) (t - 1)).
Proof.
  unfold production. f_equal. rewrite append_eq, filter_of_map, flat_map_map. fold t.
  pose proof chosen_iff as Chosen. pose proof allowed_bounds as Bounds.
  destruct (starts_with_fall (rho_of w)).
  - rewrite (filter_interval _ 0 (-1)), interval_empty; [easy | lia.. |].
    intros y ?. rewrite Chosen; lia.
  - rewrite (filter_interval _ (t - allowed repair (rho_of w) t) (t - 1));
      [do 2 f_equal; lia | lia |].
    intros y ?. rewrite Chosen; lia.
Qed.

End Parent.

(** The children of a cut end at e - 1, ..., 0, and all but the last are Gamma-paths. *)
Lemma cut_child_shape q :
  cuttable (rho_of q) = true ->
  exists p, cut leftmost_highest q = with_falls p /\ height p = height q - 1 /\
            forall g, 0 <= g < height p -> starts_with_fall (rho_of (p ++ falls g)) = true.
Proof.
  intros Cuttable. exists (v_of q ++ Fall :: body_of (rho_of q)).
  pose proof (height_body_of _ Cuttable) as Same. pose proof (height_rho q).
  destruct (axis_spec q) as (_ & OnAxis & _). split; [now apply cut_cuttable | split; [heights|]].
  destruct (body_of_cuttable _ Cuttable) as ((p & x & -> & ? & ? & ?)%body_last & _).
  intros g ?. rewrite <- app_assoc. edestruct (axis_split (v_of q)) as [_ ->]; [easy | | easy].
  heights; [now apply (misses_below _ _ 0) | apply (misses_above _ _ (- g)); heights].
Qed.

(** ** Lemma 9 *)

Lemma labels_with_falls repair p at_height :
  (forall y, 0 <= y < height p -> label_of repair (p ++ falls y) = at_height (height p - y)) ->
  map (label_of repair) (with_falls p) = down_from (height p) at_height.
Proof.
  intros Above. unfold with_falls. rewrite map_map. apply map_ext_in. intros y ?%in_interval.
  compare; [|apply Above; lia]. assert (OnAxis : height (p ++ falls y) = 0) by heights.
  unfold label_of. rewrite rho_on_axis, OnAxis by easy. now destruct repair.
Qed.

Lemma label_appended repair w x y :
  let t := height w + gain x in
  is_climb x = true -> 0 <= y < t ->
  label_of repair (w ++ x :: falls y) =
  if starts_with_fall (rho_of w) then Gamma (t - y)
  else Delta (t - y) (Z.max (summit (rho_of w)) t)
             (if repair then Z.min (allowed true (rho_of w) t) (t - y) else 0).
Proof.
  intros t Climb ?. unfold label_of, allowed. pose proof (height_rho w).
  rewrite rho_appended by easy.
  replace (height (w ++ _)) with (t - y) by (unfold t; heights).
  replace (starts_with_fall (_ ++ _)) with (starts_with_fall (rho_of w))
    by (destruct (rho_of w), x; easy).
  destruct (starts_with_fall (rho_of w)); [easy|]. compare.
  - destruct (extend_higher (rho_of w) x y) as (-> & -> & _); [lia.. |].
    destruct repair; f_equal; lia.
  - destruct (extend_lower (rho_of w) x y) as (-> & -> & _); [easy || lia.. |].
    destruct repair; f_equal; lia.
Qed.

Theorem labels_of_production repair w x :
  marked_path w -> is_climb x = true ->
  map (label_of repair) (production (chosen_by repair) w x) = sons repair (label_of repair w) x.
Proof.
  intros Marked Climb. rewrite production_eq, map_app by easy. unfold label_of at 3, append.
  assert (Top : height (w ++ [x]) = height w + gain x) by heights.
  pose proof (label_appended repair w x) as Label. cbn zeta in Label.
  pose proof (chosen_iff repair w x Marked Climb) as Chosen.
  pose proof (allowed_bounds repair w x Marked Climb) as Bounds.
  destruct (starts_with_fall (rho_of w)); cbn [sons map]; [rewrite app_nil_r | f_equal].
  1, 2: rewrite <- Top at 1; apply labels_with_falls; rewrite Top; intros y ?.
  1, 2: rewrite <- app_assoc; cbn [app]; rewrite Label by easy; now destruct repair.
  replace (if _ <? _ then _ else _) with (allowed repair (rho_of w) (height w + gain x))
    by now destruct repair.
  rewrite map_flat_map. apply flat_map_ext_in. intros y ?%in_interval.
  destruct (cut_child_shape (w ++ x :: falls y)) as (p & -> & End & Dips).
  { apply (chosen_cuttable repair), Chosen; lia. }
  replace (height w + gain x - y - 1) with (height p) by heights. apply labels_with_falls.
  intros g ?. unfold label_of. rewrite Dips by easy. f_equal. heights.
Qed.

End Cuts.
