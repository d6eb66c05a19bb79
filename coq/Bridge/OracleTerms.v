(** oracle/core/terms.py: the terms of the closed sum as they are carried along. *)

From Factorfree Require Export OracleCounts.

Section OracleTerms.
Context {pattern : Pattern}.
Let Climbs := pattern_climbs.

Definition terms_of (n m : Z) : terms'Terms :=
  terms'Terms'of j i n m (values (term n m) (last_term n m + 1)).

Lemma Terms'total_ok n m : Terms'total (terms_of n m) = Ok (at_most n m).
Proof.
  unfold Terms'total, terms_of, values. go.
  rewrite sum_from_total, <- (total_permutation _ _ _ (Permutation_rev _)), total_map.
  now rewrite range_interval, Z.add_simpl_r, at_most_closed.
Qed.

Lemma terms'terms_at_ok n m : terms'terms_at j i n m = Ok (terms_of n m).
Proof.
  unfold terms'terms_at. rewrite !quotient_ok by lia. go. fold (last_term n m).
  rewrite (for_append (term n m)); [easy|]. intros so_far r ?%in_range.
  pose proof (up_to_last_term n m r). rewrite !comb_ok by lia. cbn [bind modulo Z.eqb].
  do 3 f_equal. unfold term. fold (magnitude (n - r * j) (m - r * i) r). rewrite Zmod_odd.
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

Lemma Terms'words_ok e n m : Terms'words (terms_of n m) e = Ok (number e 0 n m).
Proof.
  unfold Terms'words. cbn [terms_of Terms'ones Terms'zeros].
  rewrite Terms'lowered_ok, Terms'total_ok by lia. go. rewrite Terms'total_ok. now destruct e.
Qed.

Lemma terms'terms_a_step_ok n m : exists steps, terms'terms_a_step j i n m = Ok steps.
Proof. unfold terms'terms_a_step. repeat (rewrite quotient_ok by lia; go). now eexists. Qed.

End OracleTerms.
