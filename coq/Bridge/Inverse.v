(** inverse.py: [origin] gives the model's [parent]. *)

From Factorfree Require Export Actions.

Section Inverse.
Context {pattern : Pattern} {bound : Fuel} {enough : Enough}.
Implicit Types (p v w body : path).

Lemma last_dip_appended w x y :
  marked_path w -> is_climb x = true -> last_dip (w ++ x :: falls y) = None.
Proof.
  intros ? Climb. unfold last_dip, marked_path in *. destruct (last_climb w x y Climb) as [_ ->].
  now compare.
Qed.

Lemma v_of_dip v p : height v = 0 -> below 0 p -> height p <= 0 -> v_of (v ++ Fall :: p) = v.
Proof. intros. apply axis_split; [easy|]. heights. now apply (misses_below _ _ 0). Qed.

Lemma last_dip_body v body g :
  height v = 0 -> is_body body -> last_dip (v ++ Fall :: body ++ falls g) = Some (Fall :: body).
Proof.
  intros OnAxis (p & x & -> & ? & ? & Climb)%body_last. unfold last_dip.
  replace (v ++ _) with ((v ++ Fall :: p) ++ x :: falls g) by now rewrite <- !app_assoc.
  destruct (last_climb (v ++ Fall :: p) x g Climb) as [-> ->].
  replace (0 <=? _) with false by heights. now rewrite v_of_dip, <- app_assoc, skipn_app_exact.
Qed.

Lemma ones_appended p x y : ones (p ++ x :: falls y) = ones p + ones_in x.
Proof. unfold ones. rewrite total_app. cbn [total]. rewrite total_falls. cbn [ones_in]. lia. Qed.

Lemma len_body_of phi : cuttable phi = true -> len (body_of phi) = len phi.
Proof.
  intros (_ & _ & Keeps)%body_of_cuttable. unfold len. rewrite <- !size_length. apply Keeps.
Qed.

Lemma climb_after beta alpha :
  (len beta <? len (rstrip (steps (beta ++ alpha)) [letter Fall])) = existsb is_climb alpha.
Proof.
  destruct (falls_or_last_climb alpha) as (y & ? & [-> | (s & x & -> & Climb)]).
  - rewrite no_climb_in_falls.
    destruct (falls_or_last_climb beta) as (g & ? & [-> | (s & x & -> & ?)]).
    + unfold falls. rewrite <- repeat_app, rstrip_falls. apply Z.ltb_ge. sizes.
    + replace ((s ++ _) ++ _) with (s ++ x :: falls (g + y)).
      * rewrite rstrip_after_climb, Z.ltb_ge by easy. sizes.
      * unfold falls. now rewrite <- app_assoc, Z2Nat.inj_add, repeat_app.
  - rewrite app_assoc, rstrip_after_climb, existsb_app by easy. cbn [existsb].
    rewrite Climb, orb_true_r. apply Z.ltb_lt. sizes.
Qed.

Definition undone (body : path) : inverse'Undone :=
  inverse'Undone'of (steps (arch_of body)) (action_on (Fall :: body)) (is_lost_dip (Fall :: body)).

Lemma inverse'undo_dip_ok body :
  is_body body ->
  inverse'undo_dip (steps (Fall :: body)) (height (Fall :: body)) (j - i) = Ok (undone body).
Proof.
  intros Body. unfold inverse'undo_dip, undone, arch_of, action_on. run. rewrite contains_mark.
  change (has_mark (Fall :: body)) with (has_mark body). unfold is_lost_dip.
  destruct (has_mark body) eqn:Marks; run.
  - rewrite actions'uncut_ok. run. rewrite climb_after. now destruct (0 <? _).
  - destruct (unmarked_body _ Body Marks) as (p & -> & _ & _ & ?).
    replace (0 <? _) with false by heights.
    rewrite app_comm_cons, actions'unmirror_ok. run. now rewrite removelast_last.
Qed.

Lemma inverse'_undo_last_dip_ok v body :
  height v = 0 -> is_body body -> len v + len body <= 1000000 ->
  inverse'_undo_last_dip (steps (v ++ Fall :: body)) (height (Fall :: body)) (j - i) =
  Ok (steps v, undone body).
Proof.
  intros OnAxis Body Short. pose proof (inverse'undo_dip_ok body Body) as Undo.
  destruct (body_last _ Body) as (b & x & -> & ? & ? & Climb). unfold inverse'_undo_last_dip. run.
  rewrite app_comm_cons, app_assoc, char_at_last, before_last_step. run.
  replace (_ - gain x) with (height (v ++ Fall :: b)) by sizes.
  rewrite steps'last_axis_joint_ok, v_of_dip by sizes. run.
  rewrite <- app_assoc, <- app_comm_cons, (steps_app v), after_app, before_app by sizes.
  now rewrite Undo.
Qed.

Lemma inverse'origin_ok p : valid p -> p <> [] -> inverse'origin (boxed p) = Ok (origin_of p).
Proof.
  intros [Marked Short] NotRoot. unfold inverse'origin, origin_of, parent, action_of, needs_repair.
  run. replace (non_empty (steps p)) with true by now destruct p.
  run. destruct (appended_or_body p Marked NotRoot)
    as [(w & Parent & Appended) | (v & body & g & Is & OnAxis & Body & Falls)].
  - destruct (uncut_appended w p Parent Appended) as [-> ->].
    destruct Appended as (x & y & -> & Climb & ?).
    rewrite actions'unappend_ok, last_dip_appended by easy. run.
    replace (_ <=? _) with true by sizes. rewrite MarkedPath'__init___ok by sizes. run.
    rewrite ones_appended, Z.add_simpl_l. now destruct x.
  - replace (uncut p) with (v ++ arch_of body) by now rewrite Is, uncut_body.
    replace (last_dip p) with (Some (Fall :: body)) by now rewrite Is, last_dip_body.
    destruct (arch_of_body _ Body) as [Cuttable Back].
    pose proof (len_body_of _ Cuttable) as Length. rewrite Back in Length.
    destruct (body_last _ Body) as (b & x & Last & ? & ? & Climb).
    replace (steps p) with (steps ((v ++ Fall :: b) ++ x :: falls g))
      by now rewrite Is, Last, <- !app_assoc.
    rewrite actions'unappend_ok by easy. run. replace (_ <=? _) with false by (subst; sizes).
    change [letter x] with (steps [x]).
    rewrite <- steps_app, <- app_assoc, <- app_comm_cons, <- Last.
    replace (height p + g) with (height (Fall :: body)) by (subst p; sizes).
    rewrite inverse'_undo_last_dip_ok by (subst p; sizes). run. cbn [undone Undone'phi].
    destruct (cuttable_arch _ Cuttable) as [Above High].
    destruct (last_climb_exists (arch_of body)) as (rho & z & y & Arch & Climbs & ?);
      [sizes | intros Empty; rewrite Empty in High; sizes |].
    rewrite Arch in Above, Length |- *. rewrite actions'unappend_ok, app_assoc by easy. run.
    destruct (last_climb (v ++ rho) z y Climbs) as [_ ->].
    apply above_app in Above as [Rho%above_height _]. clear Last.
    now rewrite <- steps_app, MarkedPath'__init___ok by (subst p; sizes).
Qed.

Lemma inverse'origin_refuses : inverse'origin (boxed []) = Raise SomeError.
Proof. reflexivity. Qed.

End Inverse.
