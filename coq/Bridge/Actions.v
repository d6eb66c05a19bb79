(** actions.py: each action and its inverse. *)

From Factorfree Require Export Steps.

Section Actions.
Context {pattern : Pattern}.
Implicit Types (p phi : path).

Lemma actions'append_ok p x y :
  actions'append (steps p) [letter x] y = Ok (steps (p ++ x :: falls y)).
Proof. unfold actions'append. run. now rewrite times_falls, steps_app, <- app_assoc. Qed.

Lemma actions'unappend_ok p x y :
  is_climb x = true -> 0 <= y ->
  actions'unappend (steps (p ++ x :: falls y)) = Ok (steps p, [letter x], y).
Proof.
  intros. unfold actions'unappend. run. rewrite rstrip_after_climb, char_at_last by easy.
  replace (non_empty _) with true by now destruct p. run.
  rewrite before_last_step. do 2 f_equal. sizes.
Qed.

Lemma actions'unappend_refuses y : actions'unappend (steps (falls y)) = Raise SomeError.
Proof. unfold actions'unappend, falls. run. now rewrite rstrip_falls. Qed.

Lemma actions'_COMPLEMENT_ok : exists table,
  actions'_COMPLEMENT = Ok table /\ forall p, translate (steps p) table = steps (complement p).
Proof.
  eexists. split; [reflexivity|]. intros p. unfold translate, steps, complement. rewrite !map_map.
  apply map_ext. now intros [].
Qed.

Lemma actions'mirror_ok phi : actions'mirror (steps phi) = Ok (steps (mirror phi)).
Proof.
  unfold actions'mirror, mirror. destruct actions'_COMPLEMENT_ok as (table & -> & Table). run.
  now rewrite Table, steps_app.
Qed.

Lemma actions'unmirror_ok p x : actions'unmirror (steps (p ++ [x])) = Ok (steps (complement p)).
Proof.
  unfold actions'unmirror. destruct actions'_COMPLEMENT_ok as (table & -> & Table). run.
  now rewrite before_last_step, Table.
Qed.

Lemma actions'cut_and_paste_ok phi z :
  actions'cut_and_paste (steps phi) (Z.of_nat z) = Ok (steps (cut_and_paste z phi)).
Proof.
  unfold actions'cut_and_paste, cut_and_paste, steps. run.
  rewrite before_nat, after_nat, firstn_map, skipn_map. cbn [map]. now rewrite map_app.
Qed.

Lemma actions'uncut_ok x body :
  let n := rightmost_lowest body in
  actions'uncut (steps (x :: body)) (j - i) =
  Ok (steps (skipn n body ++ firstn n body), len (skipn n body)).
Proof.
  destruct (trough_exists body) as (alpha & beta & -> & Trough). cbn zeta.
  pose proof (trough_place _ _ Trough) as Last.
  rewrite Last, skipn_app_exact, firstn_app_exact. unfold actions'uncut, rightmost_lowest in *.
  change (after (steps (x :: ?body)) 1) with (steps body). run. rewrite steps'heights_ok. run.
  destruct (minimum_of_joints (alpha ++ beta)) as [Least Lowest].
  rewrite (minimum_reversed _ _ Least).
  run. destruct (last_joint_at _ _ Lowest) as (later & -> & Place). run. rewrite Last in Place.
  replace later with (len beta) by sizes.
  rewrite steps_app, before_app, after_app by sizes. now rewrite steps_app.
Qed.

End Actions.
