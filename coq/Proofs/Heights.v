(** Bounds on the heights of joints, and the places at which the model splits a path.

    The model reads a list of joints. The proofs use [below], [above] and [misses] instead, which
    split cleanly over [++]; this file is the passage from the one to the other. *)

From Factorfree Require Export ListFacts Repaired.

Section Bounds.
Context {marks : Marks}.
Implicit Types (p : path) (c : Z).

(** Measured from the start, every joint but the last is at most c. *)
Fixpoint below c p : Prop :=
  match p with [] => True | x :: rest => 0 <= c /\ below (c - gain x) rest end.

(** Every joint but the first is at least c. *)
Fixpoint above c p : Prop :=
  match p with [] => True | x :: rest => c <= gain x /\ above (c - gain x) rest end.

(** No joint but the first is at c. *)
Fixpoint misses c p : Prop :=
  match p with [] => True | x :: rest => c <> gain x /\ misses (c - gain x) rest end.

Lemma height_nil : height [] = 0.
Proof. reflexivity. Qed.

Lemma height_cons x p : height (x :: p) = gain x + height p.
Proof. reflexivity. Qed.

Lemma height_app p q : height (p ++ q) = height p + height q.
Proof. apply total_app. Qed.

Lemma total_falls value y : total value (falls y) = Z.max 0 y * value Fall.
Proof. unfold falls. rewrite total_repeat. f_equal. lia. Qed.

Lemma height_falls y : height (falls y) = - Z.max 0 y.
Proof. unfold height. rewrite total_falls. cbn [gain]. lia. Qed.

Lemma gain_climb x : is_climb x = true -> 1 <= gain x /\ 1 <= ones_in x.
Proof. destruct x; [easy | easy | intros _; apply marks_climb]. Qed.

Lemma step_cases x : x = Fall \/ is_climb x = true /\ 1 <= gain x.
Proof. pose proof (gain_climb x). destruct x; tauto. Qed.

Lemma below_mono p : forall c c', below c p -> c <= c' -> below c' p.
Proof.
  induction p as [|x p IH]; cbn; [easy|]. intros c c' [] ?. split; [|eapply IH; eauto]; lia.
Qed.

Lemma above_mono p : forall c c', above c p -> c' <= c -> above c' p.
Proof.
  induction p as [|x p IH]; cbn; [easy|]. intros c c' [] ?. split; [|eapply IH; eauto]; lia.
Qed.

Lemma below_app p q : forall c, below c (p ++ q) <-> below c p /\ below (c - height p) q.
Proof.
  induction p as [|x p IH]; intros c; cbn [app below];
    rewrite ?height_nil, ?height_cons, ?Z.sub_0_r, ?IH, ?Z.sub_add_distr; tauto.
Qed.

Lemma above_app p q : forall c, above c (p ++ q) <-> above c p /\ above (c - height p) q.
Proof.
  induction p as [|x p IH]; intros c; cbn [app above];
    rewrite ?height_nil, ?height_cons, ?Z.sub_0_r, ?IH, ?Z.sub_add_distr; tauto.
Qed.

Lemma misses_app p q : forall c, misses c (p ++ q) <-> misses c p /\ misses (c - height p) q.
Proof.
  induction p as [|x p IH]; intros c; cbn [app misses];
    rewrite ?height_nil, ?height_cons, ?Z.sub_0_r, ?IH, ?Z.sub_add_distr; tauto.
Qed.

Lemma below_falls y c : 0 <= c -> below c (falls y).
Proof.
  unfold falls. revert c. induction (Z.to_nat y) as [|n IH]; cbn; [easy|].
  split; [|apply IH]; lia.
Qed.

Lemma above_falls y c : c <= - y -> above c (falls y).
Proof.
  enough (Run : forall n c, c <= - Z.of_nat n -> above c (repeat Fall n)).
  { intros. unfold falls. destruct (Z.to_nat y) eqn:?; [easy|]. apply Run. lia. }
  induction n as [|n IH]; cbn [repeat above gain]; [easy|]. split; [|apply IH]; lia.
Qed.

(** [beta] ends at the leftmost highest joint of [beta ++ alpha]. *)
Definition peak beta alpha : Prop :=
  below (height beta - 1) beta /\ 0 <= height beta /\ below 0 alpha /\ height alpha <= 0.

(** [alpha] ends at the rightmost lowest joint of [alpha ++ beta]. *)
Definition trough alpha beta : Prop :=
  above (height alpha) alpha /\ height alpha <= 0 /\ above 1 beta.

End Bounds.

#[global] Hint Rewrite @height_nil @height_cons @height_app @height_falls : height.

(** Splits every bound over [++] and [::], in the goal and in the hypotheses. *)
Ltac spread :=
  repeat first
    [ progress unfold marked_path, peak, trough in *
    | progress cbn [below above misses gain app] in *
    | progress autorewrite with height in *
    | match goal with
      | H : _ /\ _ |- _ => destruct H
      | H : below _ (_ ++ _) |- _ => apply below_app in H
      | H : above _ (_ ++ _) |- _ => apply above_app in H
      | |- _ /\ _ => split
      | |- below _ (_ ++ _) => apply below_app
      | |- above _ (_ ++ _) => apply above_app
      | |- misses _ (_ ++ _) => apply misses_app
      end ].

(** Closes what is then arithmetic, or a weaker form of a known bound. *)
Ltac heights :=
  spread; trivial; try lia;
  try match goal with
      | H : below _ ?p |- below _ ?p => apply (below_mono _ _ _ H); lia
      | H : above _ ?p |- above _ ?p => apply (above_mono _ _ _ H); lia
      | |- below _ (falls _) => apply below_falls; lia
      | |- above _ (falls _) => apply above_falls; lia
      end.

Section Joints.
Context {marks : Marks}.
Implicit Types (p : path) (c start : Z).

Lemma below_start c p : below c p -> height p <= c -> 0 <= c.
Proof. destruct p; intros; heights. Qed.

Lemma above_end p : forall c, above c p -> p = [] \/ c <= height p.
Proof.
  induction p as [|x p IH]; [auto|]. intros c [? Rest]. right.
  destruct (IH _ Rest) as [-> | ?]; heights.
Qed.

Lemma above_height c p : above c p -> Z.min c 0 <= height p.
Proof. intros [-> | ?]%above_end; heights. Qed.

Lemma misses_above p : forall c c', above c' p -> c < c' -> misses c p.
Proof. induction p as [|x p IH]; intros; heights. eapply IH; [eassumption | lia]. Qed.

Lemma misses_below p : forall c c', below c' p -> height p <= c' -> c' < c -> misses c p.
Proof.
  induction p as [|x p IH]; intros c c' Below ? ?; [easy|]. destruct Below as [? Rest].
  pose proof (below_start _ _ Rest). heights. apply (IH _ _ Rest); lia.
Qed.

(** No step goes down by more than 1, so a path cannot get under c without meeting it. *)
Lemma above_misses p : forall c, misses c p -> c < 0 -> above (c + 1) p.
Proof.
  induction p as [|x p IH]; intros c Misses ?; [easy|]. destruct Misses as [? Rest].
  assert (-1 <= gain x) by (destruct (step_cases x) as [-> | ?]; heights).
  apply IH in Rest; heights.
Qed.

(** ** The list of joints *)

Fixpoint starts_from start p : list Z :=
  match p with [] => [] | x :: rest => start :: starts_from (start + gain x) rest end.

Lemma starts_length p : forall start, length (starts_from start p) = length p.
Proof. induction p; cbn; auto. Qed.

Lemma joints_app p q : forall start,
  joints_from start (p ++ q) = starts_from start p ++ joints_from (start + height p) q.
Proof.
  induction p as [|x p IH]; intros start; cbn [app joints_from starts_from];
    now rewrite ?height_nil, ?height_cons, ?Z.add_0_r, ?IH, ?Z.add_assoc.
Qed.

Lemma joints_head start p : joints_from start p = start :: tl (joints_from start p).
Proof. now destruct p. Qed.

Lemma joints_last start p : joints_from start p = starts_from start p ++ [start + height p].
Proof. now rewrite <- (app_nil_r p), joints_app at 1. Qed.

Lemma starts_below p c : forall start,
  Forall (fun joint => joint <= c) (starts_from start p) <-> below (c - start) p.
Proof.
  induction p as [|x p IH]; intros start; cbn; [now split|].
  now rewrite Forall_cons_iff, IH, Z.sub_add_distr, Z.le_0_sub.
Qed.

Lemma ends_above p c : forall start,
  Forall (Z.le c) (tl (joints_from start p)) <-> above (c - start) p.
Proof.
  induction p as [|x p IH]; intros start; cbn [joints_from tl above]; [now split|].
  now rewrite joints_head, Forall_cons_iff, IH, Z.sub_add_distr, Z.le_sub_le_add_l.
Qed.

Lemma ends_miss p : forall start,
  misses (- start) p -> Forall (fun joint => (0 =? joint) = false) (tl (joints_from start p)).
Proof.
  induction p as [|x p IH]; intros start; cbn [joints_from tl misses]; [easy|]. intros [].
  rewrite joints_head. constructor; [lia|]. apply IH. now rewrite Z.opp_add_distr.
Qed.

Lemma joints_above p c start :
  Forall (Z.le c) (joints_from start p) <-> c <= start /\ above (c - start) p.
Proof. now rewrite joints_head, Forall_cons_iff, ends_above. Qed.

Lemma joints_split p q : joints (p ++ q) = starts_from 0 p ++ joints_from (height p) q.
Proof. apply joints_app. Qed.

Lemma joints_before p q : firstn (length p) (joints (p ++ q)) = starts_from 0 p.
Proof. now rewrite joints_split, <- (starts_length p 0), firstn_app_exact. Qed.

Lemma joints_after p q : skipn (length p) (joints (p ++ q)) = joints_from (height p) q.
Proof. now rewrite joints_split, <- (starts_length p 0), skipn_app_exact. Qed.

Lemma joints_meet p q : In (height p) (joints (p ++ q)).
Proof. rewrite joints_split, joints_head. apply in_elt. Qed.

Lemma stays_above_axis p : forallb (Z.ltb 0) (tl (joints p)) = true <-> above 1 p.
Proof. rewrite (forallb_Forall _ (Z.le 1)) by lia. apply ends_above. Qed.

Lemma is_body_iff p : is_body p <-> 1 <= height p /\ below 0 p.
Proof. unfold is_body, joints. now rewrite joints_last, removelast_last, starts_below. Qed.

(** ** The leftmost highest joint, the rightmost lowest, and the last on the axis *)

Lemma peak_exists p : exists beta alpha, p = beta ++ alpha /\ peak beta alpha.
Proof.
  induction p as [|x p (beta & alpha & -> & Peak)]; [exists [], []; heights|].
  destruct (Z.ltb_spec 0 (gain x + height beta)).
  - exists (x :: beta), alpha. heights.
  - exists [], (x :: beta ++ alpha). heights.
Qed.

Lemma trough_exists p : exists alpha beta, p = alpha ++ beta /\ trough alpha beta.
Proof.
  induction p as [|x p (alpha & beta & -> & Trough)]; [exists [], []; heights|].
  destruct (Z.leb_spec (gain x + height alpha) 0).
  - exists (x :: alpha), beta. heights.
  - exists [], (x :: alpha ++ beta). heights.
Qed.

Lemma peak_summit beta alpha : peak beta alpha -> summit (beta ++ alpha) = height beta.
Proof.
  intros Peak. apply highest_is; [heights | apply joints_meet |].
  unfold joints. rewrite joints_last, Forall_app, starts_below, Forall_cons_iff. now heights.
Qed.

Lemma peak_place beta alpha : peak beta alpha -> leftmost_highest (beta ++ alpha) = length beta.
Proof.
  intros Peak. unfold leftmost_highest. rewrite peak_summit, joints_split, joints_head by easy.
  rewrite leftmost_app; [apply starts_length | | lia].
  apply (Forall_impl (P := fun joint => joint <= height beta - 1)); [lia|].
  apply starts_below. heights.
Qed.

Lemma trough_place alpha beta :
  trough alpha beta -> rightmost_lowest (alpha ++ beta) = length alpha.
Proof.
  intros Trough. unfold rightmost_lowest, rightmost. rewrite (lowest_is _ (height alpha)).
  - rewrite joints_split, joints_head, through_last_app; [apply starts_length | lia |].
    apply (Forall_impl (P := Z.le (height alpha + 1))); [lia|]. apply ends_above. heights.
  - heights.
  - apply joints_meet.
  - apply joints_above. heights.
Qed.

Lemma summit_bounds p : 0 <= summit p /\ height p <= summit p.
Proof. destruct (peak_exists p) as (beta & alpha & -> & ?). rewrite peak_summit; heights. Qed.

Lemma axis_split v rho :
  height v = 0 -> misses 0 rho -> v_of (v ++ rho) = v /\ rho_of (v ++ rho) = rho.
Proof.
  intros OnAxis Misses. unfold v_of, rho_of, rightmost.
  rewrite joints_split, joints_head, OnAxis, through_last_app by (easy || now apply ends_miss).
  cbn [pred]. now rewrite starts_length, firstn_app_exact, skipn_app_exact.
Qed.

Lemma axis_spec p : p = v_of p ++ rho_of p /\ height (v_of p) = 0 /\ misses 0 (rho_of p).
Proof.
  enough (exists v rho, p = v ++ rho /\ height v = 0 /\ misses 0 rho) as (v & rho & -> & ? & ?).
  { now destruct (axis_split v rho) as [-> ->]. }
  induction p as [|x p (v & rho & -> & ? & ?)] using rev_ind; [now exists [], []|].
  destruct (Z.eq_dec (height rho + gain x) 0).
  - exists ((v ++ rho) ++ [x]), []. rewrite app_nil_r. heights.
  - exists v, (rho ++ [x]). rewrite app_assoc. heights.
Qed.

Lemma height_rho p : height (rho_of p) = height p.
Proof. destruct (axis_spec p) as (Split%(f_equal height) & ? & _). heights. Qed.

Lemma rho_on_axis p : height p = 0 -> rho_of p = [].
Proof. intros. rewrite <- (app_nil_r p). now apply axis_split. Qed.

(** If rho does not start with a fall, it is empty or an arch. *)
Lemma rho_above p : starts_with_fall (rho_of p) = false -> above 1 (rho_of p).
Proof.
  destruct (axis_spec p) as (_ & _ & Misses). destruct (rho_of p) as [|x rest]; [easy|].
  destruct (step_cases x) as [-> | [_ ?]]; [easy|]. intros _.
  destruct Misses as [_ Rest%above_misses]; heights.
Qed.

(** An appended child that ends above the axis keeps its parent's v. *)
Lemma rho_appended w x y :
  0 <= y < height w + gain x -> rho_of (w ++ x :: falls y) = rho_of w ++ x :: falls y.
Proof.
  intros. destruct (axis_spec w) as (Split & ? & ?). pose proof (height_rho w).
  rewrite Split, <- app_assoc at 1. apply axis_split; heights.
  apply (misses_above _ _ (- y)); heights.
Qed.

End Joints.
