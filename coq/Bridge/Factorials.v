(** What perm and comb give, and the size of a term of the closed sum. *)

From Factorfree Require Export Counting BuiltinFacts.

Definition fact (n : Z) : Z := factorial (Z.to_nat n).

Lemma fact_positive n : 0 < fact n.
Proof. apply factorial_positive. Qed.

Lemma fact_step n : 0 <= n -> fact (n + 1) = (n + 1) * fact n.
Proof.
  intros. unfold fact. replace (Z.to_nat (n + 1)) with (S (Z.to_nat n)) by lia.
  rewrite factorial_step. f_equal. lia.
Qed.

Lemma perm_ok n k : 0 <= k <= n -> exists p, perm n k = Ok p /\ fact n = p * fact (n - k) /\ 0 < p.
Proof.
  intros Bounds. unfold perm. replace (_ || _) with false by lia. eexists. split; [easy|].
  enough (Is : fact n = falling n (Z.to_nat k) * fact (n - k)).
  { pose proof (fact_positive n). pose proof (fact_positive (n - k)). split; [easy | nia]. }
  rewrite <- (Z2Nat.id k) at 2 by easy. rewrite <- (Z2Nat.id k) in Bounds by easy. revert n Bounds.
  induction (Z.to_nat k) as [|m IH]; intros; cbn [falling]; [now rewrite Z.sub_0_r, Z.mul_1_l|].
  replace (n - Z.of_nat (S m)) with (n - 1 - Z.of_nat m) by lia.
  rewrite <- Z.mul_assoc, <- IH by lia. replace n with (n - 1 + 1) at 1 2 by lia. apply fact_step.
  lia.
Qed.

Lemma shuffles_fact a b : 0 <= a -> 0 <= b -> fact (a + b) = shuffles a b * (fact a * fact b).
Proof. intros. unfold fact. now rewrite shuffles_pascal, pascal_factorial, Z2Nat.inj_add. Qed.

Definition magnitude (u z r : Z) : Z := shuffles u r * shuffles (u + r + 1) z.

Lemma magnitude_fact u z r :
  0 <= u -> 0 <= z -> 0 <= r ->
  fact (u + r + 1 + z) = magnitude u z r * (u + r + 1) * fact u * fact r * fact z.
Proof. intros. unfold magnitude. rewrite shuffles_fact, fact_step, shuffles_fact by lia. ring. Qed.

Lemma comb_ok a b : 0 <= a -> 0 <= b -> comb (a + b) b = Ok (shuffles a b).
Proof.
  intros. destruct (perm_ok (a + b) b) as (p & P & Above & _); [lia|].
  destruct (perm_ok b b) as (q & Q & Below & ?); [lia|]. revert P Q. unfold comb, perm. compare.
  intros [= ->] [= ->]. rewrite Z.sub_diag, Z.mul_1_r in Below.
  rewrite Z.add_simpl_r, shuffles_fact, Below in Above by easy. f_equal.
  replace p with (shuffles a b * q); [apply Z.div_mul; lia|]. pose proof (fact_positive a). nia.
Qed.

Lemma facts_cancel u r z a b :
  a * (fact u * fact r * fact z) = b * (fact u * fact r * fact z) -> a = b.
Proof.
  apply Z.mul_cancel_r. repeat apply Z.neq_mul_0, conj; apply Z.neq_sym, Z.lt_neq, fact_positive.
Qed.
