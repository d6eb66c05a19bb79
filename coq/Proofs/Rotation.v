(** Lemmas 2 and 3: B is a bijection from the cuttable arches to the bodies. *)

From Factorfree Require Export Heights.

Section Rotation.
Context {marks : Marks}.
Implicit Types (p phi body alpha beta : path).

(** Says at once that [beta ++ alpha] is a cuttable arch split at z, and that [alpha ++ beta] is a
    body split at its rightmost lowest joint. *)
Definition seam beta alpha : Prop :=
  1 <= height beta + height alpha /\ above 1 beta /\ below (- height alpha) beta /\
  below 0 alpha /\ height alpha <= 0 /\ above (height alpha) alpha.

Lemma seam_peak beta alpha : seam beta alpha -> peak beta alpha.
Proof. unfold seam. intros. heights. Qed.

Lemma seam_trough beta alpha : seam beta alpha -> trough alpha beta.
Proof. unfold seam. intros. heights. Qed.

Lemma cuttable_at_peak beta alpha :
  peak beta alpha -> cuttable (beta ++ alpha) = true <-> seam beta alpha.
Proof.
  intros Peak. unfold cuttable, seam.
  rewrite peak_place, peak_summit, joints_before, joints_after by easy.
  rewrite !andb_true_iff, stays_above_axis, Z.leb_le.
  rewrite (forallb_Forall (Z.geb _) (fun joint => joint <= - height alpha)) by (intros; heights).
  rewrite (forallb_Forall (Z.leb _) (Z.le (height beta + height alpha))) by (intros; heights).
  rewrite starts_below, joints_above. split; intros; heights.
Qed.

Lemma cuttable_seam phi :
  cuttable phi = true -> exists beta alpha, phi = beta ++ alpha /\ seam beta alpha.
Proof.
  destruct (peak_exists phi) as (beta & alpha & -> & Peak). rewrite cuttable_at_peak; eauto.
Qed.

Lemma body_seam body : is_body body -> exists beta alpha, body = alpha ++ beta /\ seam beta alpha.
Proof.
  destruct (trough_exists body) as (alpha & beta & -> & Trough). rewrite is_body_iff.
  exists beta, alpha. unfold seam. heights.
Qed.

Lemma seam_body beta alpha : seam beta alpha -> is_body (alpha ++ beta).
Proof. rewrite is_body_iff. unfold seam. intros. heights. Qed.

Lemma cuttable_arch phi : cuttable phi = true -> above 1 phi /\ 1 <= height phi.
Proof. intros (beta & alpha & -> & Seam)%cuttable_seam. unfold seam in Seam. heights. Qed.

Lemma height_one_cuttable phi : above 1 phi -> height phi = 1 -> cuttable phi = true.
Proof.
  destruct (peak_exists phi) as (beta & alpha & -> & Peak). rewrite cuttable_at_peak by easy.
  unfold seam. intros. heights.
Qed.

(** ** Lemma 2: rotation *)

Lemma has_mark_app p q : has_mark (p ++ q) = has_mark p || has_mark q.
Proof. apply existsb_app. Qed.

Lemma has_mark_swap p q : has_mark (p ++ q) = has_mark (q ++ p).
Proof. now rewrite !has_mark_app, orb_comm. Qed.

Lemma rotation beta alpha :
  seam beta alpha -> has_mark (beta ++ alpha) = true ->
  body_of (beta ++ alpha) = alpha ++ beta /\ arch_of (alpha ++ beta) = beta ++ alpha.
Proof.
  intros Seam Marked. unfold body_of, arch_of, cut_and_paste.
  rewrite (has_mark_swap alpha), Marked, peak_place, trough_place
    by auto using seam_peak, seam_trough.
  now rewrite !firstn_app_exact, !skipn_app_exact.
Qed.

(** ** Lemma 3: mirror *)

Lemma body_last body :
  is_body body -> exists p x, body = p ++ [x] /\ below 0 p /\ height p <= 0 /\ is_climb x = true.
Proof.
  rewrite is_body_iff. destruct body as [|x p _] using rev_ind; intros; [heights|].
  exists p, x. destruct (step_cases x) as [-> | ?]; heights.
Qed.

(** With no mark, a body ends with a rise from 0 to 1. *)
Lemma unmarked_body body :
  is_body body -> has_mark body = false ->
  exists p, body = p ++ [Rise] /\ has_mark p = false /\ below 0 p /\ height p = 0.
Proof.
  intros Body. destruct (body_last _ Body) as (p & x & -> & ? & ? & ?). destruct Body as [? _].
  rewrite has_mark_app, orb_false_iff. intros [? ?]. exists p. destruct x; try easy. heights.
Qed.

Lemma unmarked_arch phi :
  cuttable phi = true -> has_mark phi = false ->
  exists p, phi = Rise :: p /\ has_mark p = false /\ above 0 p /\ height p = 0.
Proof.
  intros Cuttable Unmarked. assert (One : height phi = 1).
  { destruct (cuttable_seam _ Cuttable) as (beta & alpha & -> & Body%seam_body).
    rewrite has_mark_swap in Unmarked.
    destruct (unmarked_body _ Body Unmarked) as (p & Same%(f_equal height) & ?). heights. }
  apply cuttable_arch in Cuttable. destruct phi as [|[] p]; try easy; [exists p|exfalso]; heights.
Qed.

Lemma complement_involutive p : complement (complement p) = p.
Proof. induction p as [|[] p IH]; cbn; f_equal; apply IH. Qed.

Lemma complement_has_mark p : has_mark (complement p) = has_mark p.
Proof. induction p as [|[] p IH]; cbn; auto. Qed.

Lemma complement_total value p :
  has_mark p = false ->
  total value (complement p) = total value p + (value Fall - value Rise) * height p.
Proof.
  unfold complement. induction p as [|[] p IH]; intros Unmarked; try discriminate;
    cbn [map total]; rewrite ?IH by easy; heights.
Qed.

Lemma complement_height p : has_mark p = false -> height (complement p) = - height p.
Proof. intros. unfold height. rewrite complement_total by easy. fold (height p). heights. Qed.

Lemma complement_below p :
  has_mark p = false -> forall c, above c p -> c <= 0 -> below (- c) (complement p).
Proof.
  unfold complement. induction p as [|[] p IH]; intros Unmarked c Above ?; try easy;
    destruct Above as [? Rest%(IH Unmarked)]; cbn [map]; heights.
Qed.

Lemma complement_above p :
  has_mark p = false -> forall c, below c p -> height p <= c -> above (- c) (complement p).
Proof.
  unfold complement. induction p as [|[] p IH]; intros Unmarked c Below ?; try easy;
    destruct Below as [? Rest]; pose proof (below_start _ _ Rest);
    apply (IH Unmarked) in Rest; cbn [map]; heights.
Qed.

Lemma mirroring p :
  has_mark p = false ->
  body_of (Rise :: p) = complement p ++ [Rise] /\ arch_of (p ++ [Rise]) = Rise :: complement p.
Proof.
  intros Unmarked. unfold body_of, arch_of. change (has_mark (Rise :: p)) with (has_mark p).
  now rewrite has_mark_app, Unmarked, removelast_last.
Qed.

(** ** The two together *)

(** B keeps every total: the height, the ones, the climbs and the marks. *)
Theorem body_of_cuttable phi :
  cuttable phi = true ->
  is_body (body_of phi) /\ arch_of (body_of phi) = phi /\
  forall value, total value (body_of phi) = total value phi.
Proof.
  intros Cuttable. destruct (has_mark phi) eqn:Marked.
  - destruct (cuttable_seam _ Cuttable) as (beta & alpha & -> & Seam).
    destruct (rotation _ _ Seam Marked) as [-> ->]. split; [now apply seam_body | split; [easy|]].
    intros. rewrite !total_app. lia.
  - destruct (unmarked_arch _ Cuttable Marked) as (p & -> & Unmarked & Above & Level).
    destruct (mirroring p Unmarked) as [-> _].
    destruct (mirroring (complement p)) as [_ ->]; [now rewrite complement_has_mark|].
    rewrite complement_involutive, is_body_iff. pose proof (complement_height _ Unmarked).
    apply (complement_below _ Unmarked) in Above; heights.
    intros. rewrite total_app, complement_total, Level by easy. cbn [total]. lia.
Qed.

Theorem arch_of_body body :
  is_body body -> cuttable (arch_of body) = true /\ body_of (arch_of body) = body.
Proof.
  intros Body. destruct (has_mark body) eqn:Marked.
  - destruct (body_seam _ Body) as (beta & alpha & -> & Seam). rewrite has_mark_swap in Marked.
    destruct (rotation _ _ Seam Marked) as [Forward ->]. split; [|easy].
    apply cuttable_at_peak; auto using seam_peak.
  - destruct (unmarked_body _ Body Marked) as (p & -> & Unmarked & Below & Level).
    destruct (mirroring p Unmarked) as [_ ->].
    destruct (mirroring (complement p)) as [-> _]; [now rewrite complement_has_mark|].
    rewrite complement_involutive. split; [|easy]. pose proof (complement_height _ Unmarked).
    apply (complement_above _ Unmarked) in Below; [apply height_one_cuttable|]; heights.
Qed.

Lemma height_body_of phi : cuttable phi = true -> height (body_of phi) = height phi.
Proof. intros Cuttable. now apply body_of_cuttable. Qed.

(** What [cut] does to v ++ phi, in terms of B. *)
Lemma cut_cuttable q :
  cuttable (rho_of q) = true ->
  cut leftmost_highest q = with_falls (v_of q ++ Fall :: body_of (rho_of q)).
Proof.
  intros Cuttable. unfold cut, body_of. destruct (has_mark (rho_of q)) eqn:Marked; [easy|].
  now destruct (unmarked_arch _ Cuttable Marked) as (p & -> & _).
Qed.

End Rotation.
