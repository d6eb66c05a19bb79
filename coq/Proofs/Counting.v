(** The closed sums for the size of a level and for the number of words. *)

From Factorfree Require Export Annihilation.

(** ** Binomial coefficients *)

(** Pascal's triangle, by the two sides of a rectangle. *)
Fixpoint pascal (a : nat) : nat -> Z :=
  match a with
  | O => fun _ => 1
  | S shorter => fix row b := match b with O => 1 | S fewer => pascal shorter b + row fewer end
  end.

Lemma pascal_left b : pascal 0 b = 1.
Proof. reflexivity. Qed.

Lemma pascal_right a : pascal a 0 = 1.
Proof. now destruct a. Qed.

Lemma pascal_step a b : pascal (S a) (S b) = pascal a (S b) + pascal (S a) b.
Proof. reflexivity. Qed.

#[global] Opaque pascal.

Lemma factorial_step n : factorial (S n) = Z.of_nat (S n) * factorial n.
Proof. reflexivity. Qed.

Lemma factorial_positive n : 0 < factorial n.
Proof. induction n; [easy | rewrite factorial_step; lia]. Qed.

Lemma pascal_factorial a : forall b, pascal a b * (factorial a * factorial b) = factorial (a + b).
Proof.
  induction a as [|a Shorter]; [intros; rewrite pascal_left; cbn [factorial Nat.add]; lia|].
  induction b as [|b Fewer]; [rewrite pascal_right, Nat.add_0_r; change (factorial 0) with 1; lia|].
  specialize (Shorter (S b)). replace (S a + b)%nat with (a + S b)%nat in Fewer by lia.
  cbn [Nat.add]. rewrite pascal_step, !factorial_step in *.
  replace (Z.of_nat (S (a + S b))) with (Z.of_nat (S a) + Z.of_nat (S b)) by lia.
  rewrite (Z.mul_add_distr_r (Z.of_nat (S a))), <- Shorter at 1. rewrite <- Fewer. ring.
Qed.

Lemma shuffles_pascal a b : 0 <= a -> 0 <= b -> shuffles a b = pascal (Z.to_nat a) (Z.to_nat b).
Proof.
  intros. unfold shuffles. rewrite Z2Nat.inj_add, <- pascal_factorial by easy. apply Z.div_mul.
  pose proof (factorial_positive (Z.to_nat a)). pose proof (factorial_positive (Z.to_nat b)). lia.
Qed.

(** Order the rises and the marks, and then put in at most so many falls. *)
Definition orderings (rises marks spare : nat) : Z :=
  pascal rises marks * pascal (S (rises + marks)) spare.

Definition one_fewer (number : nat -> Z) (n : nat) : Z := match n with O => 0 | S m => number m end.

(** A path is empty, or starts with a rise, a mark or a fall. *)
Lemma orderings_step r m f :
  orderings r m f =
  (if (r + m =? 0)%nat then 1 else 0) + (one_fewer (fun r => orderings r m f) r
  + (one_fewer (fun m => orderings r m f) m + one_fewer (orderings r m) f)).
Proof.
  unfold orderings. destruct r, m, f; cbn [one_fewer]; rewrite ?Nat.add_succ_r, ?Nat.add_0_r;
    cbn [Nat.add Nat.eqb]; rewrite ?pascal_right, ?pascal_step, ?pascal_right, ?pascal_left; lia.
Qed.

Section Counting.
Context {pattern : Pattern}.
Implicit Types (p : path) (P Q : path -> Prop).

(** ** Counting paths *)

Definition numbered P (n : Z) : Prop := exists l, exactly_once l P /\ size l = n.

Lemma numbered_iff P Q n : numbered P n -> (forall p, P p <-> Q p) -> numbered Q n.
Proof. intros (l & ? & ?) ?. exists l. split; [eapply exactly_once_iff|]; eauto. Qed.

Lemma numbered_none P : (forall p, ~ P p) -> numbered P 0.
Proof. intros None. exists []. repeat split; [constructor | easy | apply None]. Qed.

Lemma numbered_or P Q a b :
  numbered P a -> numbered Q b -> (forall p, P p -> ~ Q p) ->
  numbered (fun p => P p \/ Q p) (a + b).
Proof.
  intros (l & ? & <-) (m & ? & <-) ?. exists (l ++ m).
  split; [now apply exactly_once_app | apply total_app].
Qed.

Lemma numbered_starting x P n :
  numbered (fun p => P (x :: p)) n -> numbered (fun p => hd_error p = Some x /\ P p) n.
Proof.
  intros (l & Listed%(exactly_once_cons x) & <-). exists (map (cons x) l). 
  split; [|unfold size; now rewrite total_map].
  apply (exactly_once_iff _ _ _ Listed). intros p. split; [now intros (? & -> & ?)|].
  destruct p; [easy|]. intros [[= ->] ?]. eauto.
Qed.

Lemma numbered_by_first_step P (empty : bool) a b c :
  (P [] <-> empty = true) -> numbered (fun p => P (Rise :: p)) a ->
  numbered (fun p => P (M :: p)) b ->
  numbered (fun p => P (Fall :: p)) c -> numbered P ((if empty then 1 else 0) + (a + (b + c))).
Proof.
  intros Empty Rises%numbered_starting Marks%numbered_starting Falls%numbered_starting.
  assert (Root : numbered (fun p => p = [] /\ P p) (if empty then 1 else 0)).
  { destruct empty; [|apply numbered_none; intros p [-> ?%Empty]; easy].
    exists [[]]. split; [split; [repeat constructor; easy|] | easy].
    intros p. cbn. intuition (subst; tauto). }
  eapply numbered_iff.
  - eapply (numbered_or _ _ _ _ Root); [eapply (numbered_or _ _ _ _ Rises)|].
    + apply (numbered_or _ _ _ _ Marks Falls). unfold M. intuition congruence.
    + unfold M. cbn beta. intuition congruence.
    + intros p [-> _]. cbn. intuition congruence.
  - intros [|[| |[]] p]; cbn [hd_error]; tauto.
Qed.

Definition rises : path -> Z := count (fun x => match x with Rise => true | _ => false end).
Definition drops : path -> Z := count (fun x => negb (is_climb x)).

Lemma numbered_orderings n : forall r m f, (r + m + f < n)%nat ->
  numbered (fun p => rises p = Z.of_nat r /\ count is_mark p = Z.of_nat m /\ drops p <= Z.of_nat f)
           (orderings r m f).
Proof.
  assert (Bounds : forall p, 0 <= rises p /\ 0 <= count is_mark p /\ 0 <= drops p).
  { intros. repeat split; apply count_nonneg. }
  induction n as [|n IH]; intros r m f ?; [lia|]. rewrite orderings_step.
  apply numbered_by_first_step;
    [unfold rises, drops, count; cbn [total] | destruct r | destruct m | destruct f].
  1: rewrite Nat.eqb_eq; lia.
  1, 3, 5: apply numbered_none.
  4-6: eapply numbered_iff; [apply IH; lia|].
  all: intros p; specialize (Bounds p); unfold rises, drops, count in *;
       cbn [total is_mark is_climb negb M]; lia.
Qed.

Lemma step_counts p :
  ones p = rises p + count is_mark p * j /\ ones p - height p = drops p + count is_mark p * i.
Proof.
  unfold rises, drops, count. induction p as [|x p IH]; [easy|]. rewrite ones_cons, height_cons.
  destruct x; cbn [total is_mark is_climb negb gain ones_in mark_gain mark_ones one_mark]; lia.
Qed.

(** The paths with n ones and at most m zeros, each weighted by its marks. *)
Theorem weighted_paths n m :
  exists l, exactly_once l (fun p => ones p = n /\ ones p - height p <= m) /\
            forall weight, total (fun p => weight ^ count is_mark p) l = closed_sum weight n m.
Proof.
  pose proof pattern_climbs. unfold closed_sum. set (most := Z.min (n / j) (m / i)).
  assert (Fits : forall r, r <= most <-> r * j <= n /\ r * i <= m).
  { intros r. unfold most. rewrite Z.min_glb_iff.
    pose proof (Z.mul_div_le n j). pose proof (Z.mul_div_le m i).
    split; [nia | split; apply Z.div_le_lower_bound; lia]. }
  set (term := fun weight r => let u := n - r * j in let z := m - r * i in
                               weight ^ r * (shuffles u r * shuffles (u + r + 1) z)).
  enough (Partial : forall top, top <= most -> exists l,
    exactly_once l (fun p => (ones p = n /\ ones p - height p <= m) /\ count is_mark p <= top) /\
    forall weight, total (fun p => weight ^ count is_mark p) l =
    total (term weight) (interval 0 top)).
  { destruct (Partial most) as (l & Listed & ?); [easy|]. exists l. split; [|easy].
    apply (exactly_once_iff _ _ _ Listed). intros p. rewrite Fits. destruct (step_counts p).
    assert (0 <= rises p /\ 0 <= drops p) by (split; apply count_nonneg). lia. }
  induction top as [top | top ? IH] using (interval_ind 0); intros Top.
  { exists []. rewrite interval_empty by easy. split; [split; [constructor|] | easy].
    intros p. pose proof (count_nonneg is_mark p). cbn [In]. lia. }
  destruct IH as (fewer & Fewer & Sum); [lia|]. apply Fits in Top.
  edestruct (fun r m f => numbered_orderings _ r m f (Nat.lt_succ_diag_r _))
    with (r := Z.to_nat (n - top * j)) (m := Z.to_nat top) (f := Z.to_nat (m - top * i))
    as (these & These & Size).
  exists (fewer ++ these). split.
  - eapply exactly_once_iff; [apply (exactly_once_app _ _ _ _ Fewer These); lia|]. intros p.
    cbn beta.
    destruct (step_counts p), (Z.eq_dec (count is_mark p) top) as [<- |]; lia.
  - intros weight. rewrite interval_snoc, !total_app, Sum by easy. f_equal.
    rewrite (total_ext_in _ (fun _ => weight ^ top * 1)), total_scale.
    + fold (size these). rewrite Size. unfold orderings, term. cbn [total].
      rewrite !shuffles_pascal, Z.add_0_r by lia. do 3 f_equal. lia.
    + intros p (_ & -> & _)%These. now rewrite Z2Nat.id, Z.mul_1_r.
Qed.

Theorem level_size n : size (level repaired n) = closed_sum 1 n n.
Proof.
  destruct (weighted_paths n n) as (l & Listed & <-). unfold size.
  rewrite (total_ext_in (fun p => 1 ^ _) (fun _ => 1)) by (intros; apply Z.pow_1_l, count_nonneg).
  apply total_permutation, (exactly_once_permutation _ _ _ (repaired_level n)).
  apply (exactly_once_iff _ _ _ Listed). unfold marked_path. lia.
Qed.

(** ** Counting words *)

Lemma sign_power p : sign p = (-1) ^ count is_mark p.
Proof.
  induction p as [|x p IH]; [easy|]. pose proof (count_nonneg is_mark p). unfold count in *.
  cbn [total]. rewrite sign_cons, IH, Z.pow_add_r; now destruct (is_mark x).
Qed.

Definition spells (w : word) p : bool := if word_eq_dec (spelling p) w then true else false.

(** A sum over paths can be taken word by word. *)
Lemma total_by_word (value : path -> Z) words l :
  NoDup words -> (forall p, In p l -> In (spelling p) words) ->
  total value l = total (fun w => total value (filter (spells w) l)) words.
Proof.
  intros Once. revert l. induction Once as [|w words Fresh _ IH]; intros l Covers.
  { destruct l as [|p l]; [easy | now destruct (Covers p); left]. }
  cbn [total]. set (others := filter (fun p => negb (spells w p)) l).
  rewrite (total_ext_in _ (fun u => total value (filter (spells u) others)) words), <- IH.
  - unfold others. rewrite !total_filter, <- total_add. apply total_ext_in.
    intros p _. destruct (spells w p); cbn [negb]; lia.
  - unfold others, spells. intros p [[<- | ?]%Covers ?]%filter_In; now destruct (word_eq_dec _ _).
  - intros u ?. unfold others. rewrite !total_filter. apply total_ext_in. intros p _. unfold spells.
    now destruct (word_eq_dec _ u) as [-> |], (word_eq_dec _ w) as [Same |]; try rewrite Same in *.
Qed.

(** Inclusion and exclusion: the signs of a word's markings add up to 1 or to 0. *)
Theorem number_of_words n m :
  exists words, exactly_once words (fun w => avoids w /\ ones_of w = n /\ zeros_of w <= m) /\
                size words = closed_sum (-1) n m.
Proof.
  destruct (weighted_paths n m) as (l & Listed & <-).
  set (all := nodup word_eq_dec (map spelling l)).
  assert (All : exactly_once all (fun w => ones_of w = n /\ zeros_of w <= m)).
  { split; [apply NoDup_nodup|]. intros w. unfold all. rewrite nodup_In, in_map_iff. split.
    - intros (p & <- & ?%Listed). destruct (spelling_counts p). lia.
    - intros ?. exists (map step_of w). destruct (spelling_steps w) as [Spells _]. split; [easy|].
      apply Listed. destruct (spelling_counts (map step_of w)). rewrite Spells in *. lia. }
  exists (filter (fun w => occurrences w =? 0) all). split.
  - eapply exactly_once_iff; [apply exactly_once_filter, All|]. intros w. cbn beta.
    rewrite avoids_iff. lia.
  - rewrite <- (total_ext_in sign) by (intros; apply sign_power).
    rewrite (total_by_word _ all); [| apply All | intros; now apply nodup_In, in_map].
    unfold size. rewrite total_filter. apply total_ext_in. intros w ?%All. symmetry.
    apply all_markings. eapply exactly_once_iff; [apply exactly_once_filter, Listed|].
    intros p. unfold spells. destruct (spelling_counts p).
    destruct (word_eq_dec _ _) as [<- |]; intuition (lia || congruence).
Qed.

End Counting.
