(** oracle/core/counts.py: the closed sum, by binary splitting. *)

From Factorfree Require Export Endings Ranges Factorials Steps.

(** Runs the oracle's code up to the next call or test. *)
Ltac go :=
  cbn [bind some_error negb the_pattern Pattern'j Pattern'i Pattern'word Run'p Run'q Run't
       Foot'under Foot'exactly Foot'at_most Terms'j Terms'i Terms'ones Terms'zeros Terms'terms
       TermsWalk'is_exact TermsWalk'near TermsWalk'far Table'j Table'i Table'rows Staircase'j
       Staircase'i Staircase'u Staircase'z Staircase'column Staircase'row StaircaseWalk'is_exact
       StaircaseWalk'stairs StaircaseWalk'sums StaircaseWalk'above StaircaseWalk'below
       Ranks'pattern Ranks'ones Ranks'zeros Ranks'is_exact Ranks'total Ranks'after_zero
       Ranks'after_one Ranks'walk Tails'j Tails'i Tails'needs_all_zeros Tails'length Tails'lists];
  cbv beta iota zeta.

(** Two counts are equal because their points are. *)
Ltac same_point := intros; cbv beta; first [lia | f_equal; lia | do 2 f_equal; lia].

Section OracleCounts.
Context {pattern : Pattern}.
Let Climbs := pattern_climbs.

Definition term (n m r : Z) : Z := (-1) ^ r * magnitude (n - r * j) (m - r * i) r.
Definition last_term (n m : Z) : Z := Z.min (n / j) (m / i).

Lemma up_to_last_term n m r : r <= last_term n m <-> 0 <= n - r * j /\ 0 <= m - r * i.
Proof.
  unfold last_term. pose proof (Z.mul_div_le n j). pose proof (Z.mul_div_le m i).
  pose proof (Z.div_le_lower_bound n j r). pose proof (Z.div_le_lower_bound m i r).
  rewrite Z.min_glb_iff. nia.
Qed.

Section OneSum.
Variables n m : Z.

Let sum_to (r : Z) : Z := total (term n m) (interval 0 r).

(** The run stands for the terms from a + 1 to b. *)
Definition spans (a b : Z) (x : counts'Run) : Prop :=
  Run'q x <> 0 /\ term n m a * Run'p x = term n m b * Run'q x /\
  term n m a * Run't x = (sum_to b - sum_to a) * Run'q x.

Fixpoint span_in_turn (a b : Z) (runs : list counts'Run) : Prop :=
  match runs with [] => a = b | x :: rest => exists c, spans a c x /\ span_in_turn c b rest end.

Lemma counts'_leaf_ok a b :
  0 <= a <= b -> b <= last_term n m -> exists x, counts'_leaf j i n m a b = Ok x /\ spans a b x.
Proof.
  intros. unfold counts'_leaf. go.
  loop_keeps (fun r '(p, q, t) => spans a r (counts'Run'of p q t)) last Last; [lia | | |].
  - unfold spans. go. lia.
  - intros r [[p q] t] ? (? & P & T). cbn [Run'p Run'q Run't] in *.
    assert (j <= n - r * j /\ i <= m - r * i) as [? ?]
      by (pose proof (up_to_last_term n m (r + 1)); lia).
    set (u := n - r * j) in *. set (z := m - r * i) in *.
    destruct (perm_ok u j) as (x & -> & X & _); [lia|].
    destruct (perm_ok z i) as (y & -> & Y & _); [lia|].
    destruct (perm_ok (u + r + 1 + z) (j + i - 1)) as (c & -> & C & ?); [lia|]. go.
    eexists. split; [reflexivity|]. unfold spans. go.
    set (above := - _ * x * y). set (below := (r + 1) * _ * c).
    assert (Ratio : term n m r * above = term n m (r + 1) * below).
    { unfold term, above, below. fold u z. replace (n - (r + 1) * j) with (u - j) by lia.
      replace (m - (r + 1) * i) with (z - i) by lia.
      replace (u + r + 1 + z - (j + i - 1)) with (u - j + (r + 1) + 1 + (z - i)) in C by lia.
      rewrite !magnitude_fact, X, Y, (fact_step r) in C by lia.
      rewrite Z.pow_add_r, Z.pow_1_r by lia. apply (facts_cancel (u - j) r (z - i)).
      apply (f_equal (Z.mul (- (-1) ^ r))) in C.
      etransitivity; [|etransitivity; [exact C|]]; ring. }
    assert (Next : term n m a * (p * above) = term n m (r + 1) * (q * below)).
    { rewrite Z.mul_assoc, P. transitivity (term n m r * above * q); [|rewrite Ratio]; ring. }
    split; [repeat apply Z.neq_mul_0, conj; lia | split; [easy|]].
    rewrite Z.mul_add_distr_l, Next, Z.mul_assoc, T. unfold sum_to.
    rewrite (interval_snoc 0 (r + 1)), Z.add_simpl_r, total_app by lia. cbn [total]. ring.
  - destruct last as [[p q] t], Last as (? & P & T). cbn [Run'p Run'q Run't] in *. go.
    set (g := Z.gcd _ _).
    assert ((g | p) /\ (g | q) /\ (g | t)) as ([x X] & [y Y] & [z Z]).
    { unfold g. eauto 7 using Z.divide_trans, Z.gcd_divide_l, Z.gcd_divide_r. }
    clearbody g. assert (y <> 0 /\ g <> 0) as [? ?] by (apply Z.neq_mul_0; congruence).
    rewrite (divexact_ok x p), (divexact_ok y q), (divexact_ok z t) by easy.
    eexists. split; [reflexivity|]. unfold spans. go. subst p q t.
    split; [easy | split; apply (Z.mul_cancel_r _ _ g); lia].
Qed.

Definition joined (x y : counts'Run) : counts'Run :=
  counts'Run'of (Run'p x * Run'p y) (Run'q x * Run'q y) (Run't x * Run'q y + Run'p x * Run't y).

Lemma Run'then_ok x y : Run'then x y = Ok (joined x y).
Proof. reflexivity. Qed.

Lemma spans_joined a b c x y : spans a b x -> spans b c y -> spans a c (joined x y).
Proof.
  destruct x as [p q t], y as [p' q' t']. unfold spans, joined. go.
  intros (? & P & T) (? & P' & T').
  split; [now apply Z.neq_mul_0|]. rewrite Z.mul_add_distr_l, !Z.mul_assoc, P, T.
  rewrite !(Z.mul_shuffle0 (term n m b) q), P', T'. split; ring.
Qed.

Lemma counts'_in_pairs_ok a b runs :
  span_in_turn a b runs -> exists fewer, counts'_in_pairs runs = Ok fewer /\ span_in_turn a b fewer.
Proof.
  intros Spans. unfold counts'_in_pairs. rewrite quotient_ok by easy. go.
  set (at_ := fun k => nth (Z.to_nat k) runs (counts'Run'of 0 0 0)).
  assert (Half : 0 <= len runs / 2 /\ 2 * (len runs / 2) <= len runs)
    by (split; [apply Z.div_pos | apply Z.mul_div_le]; unfold len; lia).
  destruct Half as [Positive Half]. generalize dependent (len runs / 2). intros half Positive Half.
  rewrite (collect_values (fun k => joined (at_ (2 * k)) (at_ (2 * k + 1)))).
  2: { intros. rewrite !(item_nth _ _ (counts'Run'of 0 0 0)) by lia. go. now rewrite Run'then_ok. }
  go. eexists. split; [reflexivity|]. unfold len at 1. rewrite values_length.
  replace (2 * _) with (Z.of_nat (Z.to_nat (2 * half))) by lia. rewrite after_nat.
  revert Half. pattern half. apply natlike_ind; [easy | | easy]. intros k ? IH ?.
  assert (Next : forall k, 0 <= k < len runs ->
    skipn (Z.to_nat k) runs = at_ k :: skipn (Z.to_nat (k + 1)) runs).
  { clear. unfold at_, len. intros k ?. replace (Z.to_nat (k + 1)) with (S (Z.to_nat k)) by lia.
    assert (Less : (Z.to_nat k < length runs)%nat) by lia. revert Less. generalize (Z.to_nat k).
    clear. induction runs as [|x l IH]; intros [|k] ?; cbn in *;
      [lia | lia | easy | apply IH; lia]. }
  specialize (IH ltac:(lia)). rewrite (Next (2 * k)), (Next (2 * k + 1)) in IH by lia.
  unfold Z.succ. erewrite <- values_snoc, <- app_assoc by easy.
  replace (2 * (k + 1)) with (2 * k + 1 + 1) by lia. revert IH. generalize a.
  induction (values _ k); cbn [app span_in_turn]; intros from (c & ? & Rest); [|eauto].
  destruct Rest as (e & ? & ?). eauto using spans_joined.
Qed.

Lemma leaves_ok step b : 0 < step -> b <= last_term n m -> forall a, 0 <= a -> exists runs,
  collect (stepped a b step) (fun r => do x <- counts'_leaf j i n m r (Z.min (r + step) b); Ok [x])
  = Ok runs /\ span_in_turn (Z.min a b) b runs.
Proof.
  intros ? ? a. pattern a, (stepped a b step). apply stepped_ind; [easy | |]; clear a.
  - intros. exists []. split; [easy | cbn; lia].
  - intros a later ? IH ?. cbn [collect]. destruct IH as (runs & -> & ?); [lia|].
    destruct (counts'_leaf_ok a (Z.min (a + step) b)) as (x & -> & ?); [lia..|].
    exists (x :: runs). split; [easy|]. rewrite Z.min_l by lia. cbn. eauto.
Qed.

Lemma counts'with_at_most_ok : counts'with_at_most j i n m = Ok (at_most n m).
Proof.
  unfold counts'with_at_most. destruct (Z.ltb_spec n 0); [now rewrite at_most_none by lia|].
  destruct (Z.ltb_spec m 0); [now rewrite at_most_none by lia|].
  rewrite !quotient_ok by lia. go. fold (last_term n m).
  assert (0 <= last_term n m) by (apply up_to_last_term; lia).
  replace (n + m + 1) with (n + 1 + m) by lia. rewrite comb_ok, quotient_ok by (easy || lia). go.
  assert (First : shuffles (n + 1) m = term n m 0).
  { unfold term, magnitude. rewrite !Z.sub_0_r, Z.add_0_r, (shuffles_pascal n 0), pascal_right
      by lia.
    change ((-1) ^ 0) with 1. lia. }
  assert (Leaf : 0 < counts'TERMS_IN_A_LEAF) by easy. set (chunk := _ / _ + _).
  assert (0 < chunk) by (apply Z.add_nonneg_pos; [now apply Z.div_pos | easy]). clearbody chunk.
  rewrite range_by_ok by easy. go. set (last := last_term n m) in *.
  match goal with |- context [for_loop _ ?b] => set (body := b) end.
  enough (Chunks : forall a, 0 <= a ->
    for_loop (stepped a last chunk) body (term n m (Z.min a last), sum_to (Z.min a last)) =
    Ok (term n m last, sum_to last)).
  { specialize (Chunks 0). rewrite Z.min_l in Chunks by easy.
    replace (sum_to 0) with (term n m 0) in Chunks by apply eq_sym, Z.add_0_r.
    now rewrite First, Chunks, at_most_closed. }
  intros a. pattern a, (stepped a last chunk). apply stepped_ind; [easy | |]; clear a.
  { intros. now rewrite Z.min_r. }
  intros a later ? IH ?. cbn [for_loop]. unfold body at 1. rewrite range_by_ok by easy. go.
  destruct (leaves_ok _ (Z.min (a + chunk) last) Leaf ltac:(lia) a)
    as (leaves & -> & Spans); [easy|].
  go. rewrite (Z.min_l a) in * by lia. set (stop := Z.min _ _) in *.
  loop_keeps (fun _ : Z => span_in_turn a stop) runs Runs; [apply Z.log2_up_nonneg | easy | |].
  { intros _ ? _ (fewer & -> & ?)%counts'_in_pairs_ok. now exists fewer. }
  go. replace (for_loop runs _ _) with (Ok (term n m stop, sum_to stop)); [apply IH; lia|].
  clear -Runs. clearbody stop. revert a Runs.
  induction runs as [|x runs IH]; intros a; [now intros ->|]. intros (c & (? & ? & ?) & Rest).
  cbn [for_loop]. rewrite (divexact_ok (sum_to c - sum_to a)), (divexact_ok (term n m c)) by easy.
  go. rewrite Zplus_minus. auto.
Qed.

End OneSum.

Lemma counts'with_exactly_ok n m : counts'with_exactly j i n m = Ok (exactly n m).
Proof. unfold counts'with_exactly. now rewrite !counts'with_at_most_ok. Qed.

Definition is_fixed (zeros : option Z) : bool := if zeros then true else false.
Definition count_of (n : Z) (zeros : option Z) : Z :=
  let m := most_zeros n zeros in if m <=? n then number (is_fixed zeros) 0 n m else 0.

Lemma counts'count_ok n zeros :
  let m := most_zeros n zeros in
  counts'count the_pattern n zeros =
  if (0 <=? n) && (0 <=? m) && ((n <=? 20000000) || (n <? m))
  then Ok (count_of n zeros) else Raise SomeError.
Proof.
  unfold counts'count, counts'MAX_COUNTED_ONES, count_of.
  destruct zeros; cbn [most_zeros]; rewrite !arguments'integer_ok; compare; cbn [andb orb bind];
    compare; go; now rewrite ?counts'with_exactly_ok, ?counts'with_at_most_ok.
Qed.

End OracleCounts.
