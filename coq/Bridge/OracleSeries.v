(** oracle/core/terms.py and series.py: the terms of the closed sum as they are carried along, and
    the two ways to a series. *)

From Factorfree Require Export OracleCounts.

Section OracleSeries.
Context {pattern : Pattern}.
Let Climbs := pattern_climbs.

(** ** Terms *)

Definition terms_of (n m : Z) : terms'Terms :=
  terms'Terms'of j i n m (values (term n m) (last_term n m + 1)).

Lemma Terms'total_ok n m : Terms'total (terms_of n m) = Ok (at_most n m).
Proof.
  unfold Terms'total, terms_of, values. go.
  rewrite sum_from_total, <- (total_permutation _ _ _ (Permutation_rev _)), total_map.
  now rewrite range_interval, Z.add_simpl_r, at_most_closed.
Qed.

Lemma terms'terms_at_ok n : 0 <= n -> terms'terms_at j i n = Ok (terms_of n n).
Proof.
  intros. unfold terms'terms_at. rewrite quotient_ok by lia. go.
  replace (n / j) with (last_term n n) by (apply Z.min_l, Z.div_le_compat_l; lia).
  rewrite (for_append (term n n)); [easy|]. intros so_far r ?%in_range.
  pose proof (up_to_last_term n n r). rewrite !comb_ok by lia. cbn [bind modulo Z.eqb].
  do 3 f_equal. unfold term. fold (magnitude (n - r * j) (n - r * i) r). rewrite Zmod_odd.
  change (-1) with (- (1)). destruct (Z.odd r) eqn:Odd; cbn [Z.eqb negb].
  - rewrite Z.pow_opp_odd, Z.pow_1_l by (lia || now apply Z.odd_spec). lia.
  - rewrite Z.pow_opp_even, Z.pow_1_l; [lia | lia |].
    apply Z.even_spec. now rewrite <- Z.negb_odd, Odd.
Qed.

Lemma Terms'lowered_ok n m n' m' :
  n' <= n -> m' <= m -> Terms'lowered (terms_of n m) n' m' = Ok (terms_of n' m').
Proof.
  intros. unfold Terms'lowered, terms_of. go. rewrite !quotient_ok by lia. go.
  fold (last_term n' m'). rewrite (for_append (term n' m')); [easy|]. intros so_far r ?%in_range.
  pose proof (up_to_last_term n m r). pose proof (up_to_last_term n' m' r).
  rewrite item_values by lia. unfold term.
  replace (n' - r * j) with (n - r * j - (n - n')) in * by lia.
  replace (m' - r * i) with (m - r * i - (m - m')) in * by lia.
  set (u := n - r * j) in *. set (z := m - r * i) in *.
  destruct (perm_ok u (n - n')) as (x & -> & X & _); [lia|].
  destruct (perm_ok z (m - m')) as (y & -> & Y & _); [lia|].
  destruct (perm_ok (u + r + 1 + z) (n - n' + (m - m'))) as (c & -> & C & ?); [lia|]. go.
  erewrite divexact_ok; [reflexivity | apply Z.neq_mul_0; lia |].
  replace (u + r + 1 + z - _) with (u - (n - n') + r + 1 + (z - (m - m'))) in C by lia.
  rewrite !magnitude_fact, X, Y in C by lia. apply (facts_cancel (u - (n - n')) r (z - (m - m'))).
  apply (f_equal (Z.mul ((-1) ^ r))) in C. etransitivity; [|etransitivity; [exact C|]]; ring.
Qed.

Lemma terms'terms_a_step_ok n : exists steps, terms'terms_a_step j n = Ok steps.
Proof. unfold terms'terms_a_step. rewrite quotient_ok by lia. now eexists. Qed.

Definition counts_up_to (n : Z) : list Z := values (fun k => at_most k k) (n + 1).

Lemma series'downward_by_terms_ok n :
  0 <= n -> series'downward_by_terms j i n = Ok (Ok (rev (counts_up_to n))).
Proof.
  intros. unfold series'downward_by_terms. rewrite terms'terms_at_ok by easy. go.
  match goal with |- context [for_loop _ ?b] => set (body := b) end.
  enough (Down : forall k, 0 <= k -> forall found from, k - 1 <= from -> exists last,
    for_loop (rev (range 0 k)) body (found, terms_of from from) =
    Ok (found ++ rev (values (fun k => at_most k k) k), last)).
  { now destruct (Down (n + 1) ltac:(lia) [] n) as [? ->]; [lia|]. }
  refine (natlike_ind _ _ _); [intros; cbn; rewrite app_nil_r; eauto|]. intros k ? IH found from ?.
  unfold Z.succ, values. rewrite range_snoc, map_app, !rev_unit by easy. cbn [map for_loop].
  unfold body at 1. rewrite Terms'lowered_ok by lia. go. rewrite Terms'total_ok. go.
  edestruct IH as [last ->]; [lia|]. rewrite rev_unit, <- app_assoc. eauto.
Qed.

(** ** Columns *)

Definition column_of (n : Z) : list Z := values (fun t => exactly (n - t) n) (j - i + 1).
Definition foot_at (u z : Z) := series'Foot'of (exactly u (z - 1)) (exactly u z) (at_most u z).

Lemma series'_column_ok n :
  0 < n -> series'_column j i n (column_of (n - 1)) (foot_at (n - j) (n - i)) = Ok (column_of n).
Proof.
  intros. unfold series'_column, foot_at, column_of. go. rewrite item_values, Z.sub_0_r by lia. go.
  pose proof (second_relation n (n - 1) ltac:(lia)). pose proof (far_end n (n - 1) ltac:(lia)).
  pose proof (second_relation n n ltac:(lia)). pose proof (far_end n n ltac:(lia)).
  replace (n - i - 1) with (n - 1 - i) by lia.
  rewrite (divexact_ok (exactly n (n - 1 - 1))) by lia. go.
  assert (exactly (n - 1) n = exactly n (n - 1) + (j - i) * exactly (n - j) (n - i))
    by (apply (Z.mul_cancel_l _ _ n); lia).
  rewrite (for_range (fun t => values (fun t => exactly (n - t) n) (t + 1))); [easy | lia | |].
  - change (values ?f (1 + 1)) with [f 0; f 1]. cbv beta. rewrite Z.sub_0_r.
    f_equal; [|f_equal]; lia.
  - intros t ?. rewrite !item_values by lia. go. replace (n - 1 - (t - 1)) with (n - t) by lia.
    rewrite (divexact_ok (exactly (n - t - 1) n));
      [| nia | rewrite (third_relation (n - t) n); ring].
    go. now rewrite values_snoc by same_point.
Qed.

Lemma series'by_columns_ok n : 0 <= n -> series'by_columns j i n = Ok (Ok (counts_up_to n)).
Proof.
  intros. unfold series'by_columns. go.
  rewrite (for_range (fun k =>
    (values (fun k => at_most k k) (k - 1), column_of (k - 1),
     values (fun t => at_most (k - 2 - t) (k - 1)) (j - i),
     values (fun t => foot_at (k + t - j) (k + t - i)) i))); [| lia | |].
  - go. now replace (n + 2 - 1) with (n + 1) by lia.
  - unfold column_of, foot_at. rewrite !values_constant, (values_cons _ (j - i + 1)) by lia.
    cbn [app]. f_equal; [f_equal; [do 2 f_equal|]|]; try (apply values_ext; [lia|]); intros;
      try now rewrite ?at_most_none, ?exactly_none by lia.
    unfold exactly. now rewrite !no_ones.
  - intros k ?. rewrite (values_cons _ i) by lia. cbn [pop_first]. go.
    rewrite !Z.add_0_r, series'_column_ok by lia. go. unfold column_of at 1.
    rewrite item_values by lia. go.
    rewrite (collect_values (fun t => at_most (k - 2 - t) k)).
    2: { intros t ?. unfold column_of, exactly. rewrite !item_values by lia. go.
         replace (k - (t + 2)) with (k - 2 - t) by lia. do 2 f_equal. lia. }
    go. replace ([_] ++ _) with (values (fun t => at_most (k + 1 - 2 - t) k) (j - i)).
    2: { rewrite values_cons by lia. cbn [app]. f_equal; [|apply values_ext; same_point].
         unfold foot_at. go. rewrite !Z.sub_0_r, at_most_step. replace (k =? 0) with false by lia.
         replace (k + 1 - 2) with (k - 1) by lia. cbn [andb Z.b2z]. lia. }
    unfold column_of at 1 2 3. repeat (rewrite item_values by lia; go). rewrite Z.add_simpl_r.
    rewrite !values_snoc; [|lia | unfold foot_at; f_equal; same_point | lia |].
    + do 2 f_equal; [do 3 f_equal; lia | apply values_ext; same_point].
    + unfold exactly. replace (k + 1 - 2 - 0) with (k - 1) by lia. lia.
Qed.

Lemma series'series_ok n :
  series'series the_pattern n =
  if (0 <=? n) && (n <=? 50000) then Ok (counts_up_to n) else Raise SomeError.
Proof.
  unfold series'series, series'MAX_SERIES_ONES. rewrite arguments'integer_ok.
  destruct (_ && _) eqn:?; [go | easy]. destruct (terms'terms_a_step_ok n) as [? ->]. go.
  rewrite series'by_columns_ok, series'downward_by_terms_ok by lia. go.
  rewrite rev_involutive. now destruct (j - i <=? _).
Qed.

End OracleSeries.
