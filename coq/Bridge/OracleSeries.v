(** oracle/core/series.py: a series by a walk, and by columns. *)

From Factorfree Require Export OracleWalks.

Section OracleSeries.
Context {pattern : Pattern}.
Let Climbs := pattern_climbs.

Definition counts_up_to (n : Z) (zeros : option Z) : list Z :=
  values (fun k => count_of k zeros) (n + 1).

Lemma series'downward_ok n zeros method :
  0 <= n -> 0 <= most_zeros n zeros ->
  series'downward j i n zeros method = Ok (Ok (rev (counts_up_to n zeros))).
Proof.
  intros ? Some. unfold series'downward. rewrite walks'zeros_to_walk_ok. go.
  replace (negb _) with (is_fixed zeros) by now destruct zeros. set (e := is_fixed zeros).
  destruct (walks'walk_from_ok e n (to_walk n zeros + 1) method) as (start & -> & Ready);
    [easy | unfold to_walk; compare; lia|].
  go. match goal with |- context [for_loop _ ?b] => set (body := b) end.
  set (is_early := fun w k => forall u, 0 <= u < k -> most_zeros u zeros <= u ->
                                        ready e w 0 u (most_zeros u zeros + 1)).
  enough (Down : forall k, 0 <= k -> forall found w, is_early w k -> exists last,
    for_loop (rev (range 0 k)) body (found, w) =
    Ok (found ++ rev (values (fun k => count_of k zeros) k), last)).
  { destruct (Down (n + 1) ltac:(lia) [] start) as [? ->]; [|easy]. intros u ? ?.
    apply (ready_less _ _ _ _ _ _ Ready); unfold to_walk; destruct zeros; cbn in *; compare; lia. }
  refine (natlike_ind _ _ _); [intros; cbn; rewrite app_nil_r; eauto|]. intros k ? IH found w Early.
  unfold Z.succ, values in *. rewrite range_snoc, map_app, !rev_unit by easy. cbn [map for_loop].
  rewrite rev_unit. unfold body at 1, count_of at 1. go. fold (most_zeros k zeros) e.
  fold (asked w states'START k (most_zeros k zeros + 1)). compare; go.
  - destruct (any_walk e w 0 k (most_zeros k zeros + 1)) as (next & Is & Later);
      [apply Early; lia | lia | lia | destruct zeros; cbn in *; lia |].
    unfold states'START. rewrite Is, Z.add_simpl_r. unfold after_zero. compare. go.
    edestruct (IH (found ++ [number e 0 k (most_zeros k zeros)]) next) as [last ->];
      [|rewrite <- app_assoc; eauto].
    intros u ? ?. apply (ready_less _ _ _ _ _ _ Later); destruct zeros; cbn; lia.
  - edestruct (IH (found ++ [0]) w) as [last ->]; [|rewrite <- app_assoc; eauto].
    intros u ? ?. apply Early; lia.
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

Lemma series'by_columns_ok n : 0 <= n -> series'by_columns j i n = Ok (Ok (counts_up_to n None)).
Proof.
  intros. unfold series'by_columns, counts_up_to, count_of. cbn [most_zeros].
  rewrite (values_ext _ (fun k => at_most k k) (n + 1) (n + 1)) by (intros; now compare). go.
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

Lemma series'series_ok n zeros :
  series'series the_pattern n zeros =
  if (0 <=? n) && (n <=? 50000) && (0 <=? most_zeros n zeros)
  then Ok (counts_up_to n zeros) else Raise SomeError.
Proof.
  unfold series'series, series'MAX_SERIES_ONES. rewrite arguments'integer_ok.
  destruct ((0 <=? n) && _) eqn:?; [go | easy]. rewrite walks'zeros_to_walk_ok. go.
  destruct (terms'terms_a_step_ok n (to_walk n zeros)) as [? ->]. go.
  destruct zeros as [m|]; cbn [most_zeros andb].
  - rewrite arguments'integer_ok, andb_true_r. destruct (Z.leb_spec 0 m); [go | easy].
    rewrite series'downward_ok by (cbn; lia). go. now rewrite rev_involutive.
  - rewrite series'by_columns_ok, series'downward_ok by (cbn; lia). go.
    rewrite rev_involutive. now compare.
Qed.

End OracleSeries.
