(** What the claims of verify come to, for a node's children and for any listing of a level. *)

From Factorfree Require Export Annihilation Rules.

Section Claims.
Context {pattern : Pattern}.
Implicit Types (p : path) (paths : list path).

Lemma in_F_spelling p : in_F (spelling p) <-> marked_path p.
Proof. destruct (spelling_counts p). unfold in_F, marked_path. lia. Qed.

Lemma child_well_formed repair w p :
  In p (cutting (chosen_by repair) w) ->
  in_F (spelling p) /\ (ones p - ones w = 1 \/ ones p - ones w = j).
Proof.
  intros Child. split; [now apply in_F_spelling, (child_marked _ (chosen_cuttable repair) w)|].
  apply in_flat_map in Child as (x & Climb & Child).
  assert (ones p = ones w + ones_in x)
    by now apply (production_total _ (chosen_cuttable repair) w x p).
  destruct Climb as [<- | [<- | []]]; cbn [ones_in mark_ones one_mark] in *; lia.
Qed.

Lemma in_copies_among paths w p : In p (copies_among paths w) <-> In p paths /\ spelling p = w.
Proof. unfold copies_among. rewrite filter_In. now destruct (word_eq_dec _ _). Qed.

Lemma signs_counted paths :
  let signed s := count (fun p => sign p =? s) paths in
  size paths = signed 1 + signed (-1) /\ total sign paths = signed 1 - signed (-1).
Proof.
  unfold size, count. induction paths as [|p paths IH]; [easy|]. cbn [total].
  assert (sign p = 1 \/ sign p = -1) by (unfold sign; destruct (Z.even _); auto). compare; lia.
Qed.

Context (n : Z) (paths : list path).
Context (Level : exactly_once paths (fun p => marked_path p /\ ones p = n)).

Lemma copies_in_level w :
  in_F w -> ones_of w = n -> exactly_once (copies_among paths w) (fun p => spelling p = w).
Proof.
  intros InF Ones. split; [apply NoDup_filter, Level|]. intros p.
  rewrite in_copies_among, (proj2 Level), <- in_F_spelling, <- (proj1 (spelling_counts p)).
  intuition congruence.
Qed.

Lemma left_in_level w :
  let wanted := in_F w /\ ones_of w = n /\ avoids w in
  (wanted -> total sign (copies_among paths w) = 1) /\
  (~ wanted -> total sign (copies_among paths w) = 0).
Proof.
  cbn zeta. rewrite avoids_iff. split.
  - intros (InF & Ones & None). destruct (all_markings _ _ (copies_in_level w InF Ones)) as [_ ->].
    now rewrite None.
  - intros Unwanted. destruct (copies_among paths w) as [|p others] eqn:Copies; [easy|].
    assert (Listed : In p (copies_among paths w)) by (rewrite Copies; now left).
    apply in_copies_among in Listed as [[InF%in_F_spelling Ones]%Level <-].
    rewrite <- (proj1 (spelling_counts p)) in Ones. rewrite <- Copies.
    destruct (all_markings _ _ (copies_in_level _ InF Ones)) as [_ ->]. compare; tauto.
Qed.

Lemma half_of_each_sign w :
  in_F w -> ones_of w = n -> 1 <= occurrences w ->
  size (copies_among paths w) = 2 ^ occurrences w /\
  count (fun p => sign p =? 1) (copies_among paths w) = 2 ^ (occurrences w - 1) /\
  count (fun p => sign p =? -1) (copies_among paths w) = 2 ^ (occurrences w - 1).
Proof.
  intros InF Ones Some. destruct (all_markings _ _ (copies_in_level w InF Ones)) as [Size Net].
  pose proof (signs_counted (copies_among paths w)) as Counts. cbv beta zeta in Counts.
  assert (2 ^ occurrences w = 2 * 2 ^ (occurrences w - 1))
    by (rewrite <- Z.pow_succ_r by lia; f_equal; lia).
  revert Net. compare. lia.
Qed.

End Claims.
