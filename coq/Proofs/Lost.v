(** Theorem 3, and the part of Theorem 4 that is about paths. *)

From Factorfree Require Export Paper.

Section Dips.
Context {marks : Marks}.
Implicit Types (p q w so_far : path).

(** No dip spans a joint that is on or above the axis. *)
Lemma dips_app p q : forall start so_far,
  0 <= start + height p -> (0 <= start -> so_far = []) ->
  dips_from start so_far (p ++ q) = dips_from start so_far p ++ dips_from (start + height p) [] q.
Proof.
  induction p as [|x p IH]; intros start so_far End Fresh; cbn [dips_from app].
  - rewrite height_nil, Z.add_0_r, Fresh by heights. reflexivity.
  - rewrite height_cons, Z.add_assoc in *. compare; rewrite IH; auto; lia.
Qed.

Lemma no_dips p : forall start, 0 <= start -> above (- start) p -> dips_from start [] p = [].
Proof.
  induction p as [|x p IH]; intros start ? Above; [easy|]. destruct Above.
  cbn [dips_from]. compare. apply IH; heights.
Qed.

Lemma one_dip p : forall start so_far,
  start < 0 -> below (-1 - start) p -> 0 <= start + height p ->
  dips_from start so_far p = [so_far ++ p].
Proof.
  induction p as [|x p IH]; intros start so_far ? Below ?; [heights|]. destruct Below.
  cbn [dips_from]. compare; [rewrite IH, <- app_assoc; heights | destruct p; heights].
Qed.

Lemma lost_above w p : marked_path w -> above (- height w) p -> is_lost (w ++ p) = is_lost w.
Proof. intros. unfold is_lost, dips. rewrite dips_app, (no_dips p), app_nil_r; heights. Qed.

Lemma lost_dip v body :
  height v = 0 -> is_body body ->
  is_lost (v ++ Fall :: body) = is_lost v || is_lost_dip (Fall :: body).
Proof.
  intros OnAxis [? ?]%is_body_iff. unfold is_lost, dips. rewrite dips_app, OnAxis by heights.
  change (dips_from (0 + 0) [] (Fall :: body)) with (dips_from (-1) [Fall] body).
  rewrite (one_dip body), existsb_app by heights. cbn [existsb app]. now rewrite orb_false_r.
Qed.

Lemma lost_appended w q : marked_path w -> appended w q -> is_lost q = is_lost w.
Proof. intros ? (x & y & -> & _ & ?). apply lost_above; heights. Qed.

Lemma lost_dip_seam beta alpha :
  seam beta alpha ->
  is_lost_dip (Fall :: alpha ++ beta) = (1 <? height (beta ++ alpha)) && existsb is_climb alpha.
Proof.
  intros Seam. unfold is_lost_dip. cbn [tl].
  rewrite trough_place, firstn_app_exact by now apply seam_trough.
  f_equal. heights.
Qed.

(** The dip of a cut is lost just when the paper does not make that cut. *)
Lemma lost_dip_body_of phi :
  cuttable phi = true -> is_lost_dip (Fall :: body_of phi) = negb (cut_in_print phi).
Proof.
  intros Cuttable. unfold cut_in_print. rewrite Cuttable. destruct (has_mark phi) eqn:Marked.
  - destruct (cuttable_seam _ Cuttable) as (beta & alpha & -> & Seam).
    destruct (rotation _ _ Seam Marked) as [-> _]. apply cuttable_arch in Cuttable as [_ ?].
    rewrite lost_dip_seam, peak_place, skipn_app_exact by auto using seam_peak.
    destruct (existsb is_climb alpha); lia.
  - unfold is_lost_dip. rewrite height_cons, height_body_of by easy.
    destruct (unmarked_arch _ Cuttable Marked) as (p & -> & _ & _ & ?). heights.
Qed.

(** A cut child has the dips of its parent, and one more. *)
Lemma lost_cut q p : was_cut q p -> is_lost p = is_lost q || negb (cut_in_print (rho_of q)).
Proof.
  intros (Cuttable & g & -> & ?). destruct (axis_spec q) as (Split & OnAxis & _).
  pose proof (height_body_of _ Cuttable). pose proof (height_rho q).
  destruct (cuttable_arch _ Cuttable). destruct (body_of_cuttable _ Cuttable) as [Body _].
  rewrite app_comm_cons, app_assoc, lost_above, lost_dip, lost_dip_body_of by (easy || heights).
  f_equal. rewrite Split at 2. rewrite lost_above; heights.
Qed.

Lemma kept_in_print w p :
  marked_path w -> In p (repaired w) ->
  is_lost p = false <-> is_lost w = false /\ In p (cutting cut_in_print w).
Proof.
  intros Marked Child. rewrite (in_cutting _ (chosen_cuttable false)). cbn [chosen_by]. split.
  - apply (in_cutting _ repair_cuts_cuttable) in Child as (q & Appended & [-> | [_ Cut]]).
    + rewrite (lost_appended w q); eauto.
    + rewrite (lost_cut q p), (lost_appended w q), orb_false_iff, negb_false_iff by easy.
      intros []. eauto 6.
  - intros (Kept & q & Appended & [-> | [Printed Cut]]).
    + now rewrite (lost_appended w q).
    + now rewrite (lost_cut q p), (lost_appended w q), Kept, Printed.
Qed.

(** Some ancestor of a lost path was made by a cut that the paper does not make. *)
Lemma lost_has_cut depth : forall p,
  In p (generation repaired depth) -> is_lost p = true ->
  exists phi, cuttable phi = true /\ cut_in_print phi = false /\ ones phi <= ones p.
Proof.
  induction depth as [|depth IH]; [now intros p [<- | []]|].
  intros p (w & Node & Child)%in_flat_map Lost.
  destruct (child_deeper _ repair_cuts_cuttable _ _ Child) as [_ ?].
  destruct (is_lost w) eqn:Earlier.
  { destruct (IH w Node Earlier) as (phi & ? & ? & ?). exists phi. repeat split; auto. lia. }
  apply repaired_depth in Node as [Marked _].
  apply (in_cutting _ repair_cuts_cuttable) in Child as (q & Appended & [-> | [Cuttable Cut]]).
  { rewrite (lost_appended w q) in Lost by easy. congruence. }
  rewrite (lost_cut q p), (lost_appended w q), Earlier in Lost by easy.
  exists (rho_of q). repeat split; [easy | now apply negb_true_iff |].
  destruct Cut as (_ & g & -> & _). pose proof (climbs_le_ones (v_of q)). unfold ones in *.
  rewrite total_app. cbn [total]. rewrite total_app, total_falls.
  destruct (body_of_cuttable _ Cuttable) as (_ & _ & ->). cbn [ones_in]. lia.
Qed.

Lemma ones_app p q : ones (p ++ q) = ones p + ones q.
Proof. apply total_app. Qed.

Lemma ones_cons x p : ones (x :: p) = ones_in x + ones p.
Proof. reflexivity. Qed.

End Dips.

Section OnePattern.
Context {pattern : Pattern}.

Theorem printed_depth depth :
  exactly_once (generation printed depth)
               (fun p => (marked_path p /\ is_lost p = false) /\ count is_climb p = Z.of_nat depth).
Proof.
  apply (depth_exactly_once printed cut_in_print (fun p => is_lost p = false));
    [apply (chosen_cuttable false) | apply printed_eq | easy | apply kept_in_print].
Qed.

Theorem printed_level n :
  exactly_once (level printed n) (fun p => (marked_path p /\ is_lost p = false) /\ ones p = n).
Proof. apply level_exactly_once, printed_depth. Qed.

Lemma height_le_ones p : height p <= ones p.
Proof. apply total_le. pose proof pattern_climbs. intros []; cbn; lia. Qed.

(** In a cut that is not printed, beta ends with a mark that gains at least e, and alpha climbs. *)
Theorem nothing_lost_sooner p :
  marked_path p -> is_lost p = true ->
  2 <= j - i /\ j + 1 <= ones p /\ (j - i = 2 -> j + 2 <= ones p).
Proof.
  intros Marked Lost. pose proof pattern_climbs. pose proof (count_nonneg is_climb p).
  destruct (lost_has_cut (Z.to_nat (count is_climb p)) p) as (phi & Cuttable & Omitted & Ones);
    [apply repaired_depth; split; [easy | lia] | easy |].
  unfold cut_in_print in Omitted. rewrite Cuttable in Omitted.
  apply cuttable_seam in Cuttable as (beta & alpha & -> & Seam).
  rewrite peak_place, skipn_app_exact in Omitted by now apply seam_peak.
  apply orb_false_elim in Omitted as [High%Z.eqb_neq Climbs%negb_false_iff].
  apply existsb_exists in Climbs as (x & (before & after & ->)%in_split & [? ?]%gain_climb).
  unfold seam in Seam. destruct beta as [|last beta _] using rev_ind; [exfalso; heights|].
  assert (height (before ++ x :: after) <= height before).
  { destruct Seam as (_ & _ & _ & _ & ? & [?%above_height _]%above_app). lia. }
  assert (0 <= - height before - gain x) by (apply (below_start _ after); heights).
  pose proof (height_le_ones beta). pose proof (climbs_le_ones beta).
  pose proof (climbs_le_ones before). pose proof (climbs_le_ones after).
  rewrite !ones_app, !ones_cons in Ones. change (ones []) with 0 in Ones.
  destruct last; spread; cbn [ones_in mark_gain mark_ones one_mark] in *; lia.
Qed.

(** 0010 followed by beta. *)
Lemma lost_witness beta :
  seam beta [Fall; Rise; Fall] -> 3 <= height beta ->
  is_lost (Fall :: [Fall; Rise; Fall] ++ beta) = true.
Proof.
  intros Seam ?.
  rewrite <- (app_nil_l (Fall :: _)), lost_dip, lost_dip_seam by auto using seam_body.
  cbn [existsb is_climb]. heights.
Qed.

(** Only a mark can end a dip above the axis. *)
Lemma unmarked_never_lost p : has_mark p = false -> is_lost p = false.
Proof.
  unfold is_lost, dips. enough (Dips : forall start so_far,
    has_mark p = false -> height so_far = Z.min start 0 ->
    existsb is_lost_dip (dips_from start so_far p) = false) by (intros; now apply Dips).
  induction p as [|x p IH]; intros start so_far Unmarked ?; [easy|].
  destruct x; try discriminate; cbn [dips_from gain]; compare; cbn [existsb];
    rewrite IH by (easy || heights); trivial.
  unfold is_lost_dip. heights.
Qed.

End OnePattern.
