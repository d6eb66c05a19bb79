(** oracle/core/staircase.py and staircase_walk.py. An escort may stand anywhere: where it stands
    decides only how fast the answer comes. *)

From Factorfree Require Export OracleCounts.

Section OracleStairs.
Context {pattern : Pattern}.
Let Climbs := pattern_climbs.

Definition stairs_of (u z : Z) : staircase'Staircase :=
  staircase'Staircase'of j i u z
    (values (fun b => exactly u (z - b)) (i + 1)) (values (fun a => exactly (u - a) (z - i)) j).
Definition is_stairs (x : staircase'Staircase) : Prop := exists u z, x = stairs_of u z.

Lemma stairs_are_stairs u z : is_stairs (stairs_of u z).
Proof. now exists u, z. Qed.
#[local] Hint Resolve stairs_are_stairs : core.

Ltac stair :=
  repeat first [ progress (go; cbn [stairs_of Staircase'j Staircase'i Staircase'u Staircase'z
                                    Staircase'column Staircase'row])
               | rewrite item_values by lia ].

Lemma staircase'staircase_at_ok u z : staircase'staircase_at j i u z = Ok (stairs_of u z).
Proof.
  unfold staircase'staircase_at.
  erewrite !collect_values by (intros; cbv zeta; rewrite counts'with_exactly_ok; reflexivity).
  stair. now rewrite values_snoc by same_point.
Qed.

Lemma Staircase'count_at_ok x u z : is_stairs x -> Staircase'count_at x u z = Ok (exactly u z).
Proof.
  intros (? & ? & ->). unfold Staircase'count_at. stair. rewrite counts'with_exactly_ok.
  compare; stair; same_point.
Qed.

Lemma Staircase'_left_ok u z b x :
  is_stairs x -> 0 <= b < i -> Staircase'_left (stairs_of u z) b x = Ok (exactly (u - 1) (z - b)).
Proof.
  intros. unfold Staircase'_left. stair. rewrite Staircase'count_at_ok by easy. compare; [easy|].
  rewrite Z.sub_add_distr, (third_relation u (z - b)).
  now rewrite (divexact_ok (exactly (u - 1) (z - b))) by lia.
Qed.

Lemma Staircase'_lower_ok u z a x :
  is_stairs x -> 0 <= a < j ->
  Staircase'_lower (stairs_of u z) a (values (fun a => exactly (u - a) (z - i)) (j + 1)) x =
  Ok (exactly (u - a) (z - i - 1)).
Proof.
  intros. unfold Staircase'_lower. stair. rewrite Staircase'count_at_ok by easy. compare; [easy|].
  rewrite Z.sub_add_distr, (third_relation (u - a) (z - i)).
  now rewrite (divexact_ok (exactly (u - a) (z - i - 1))) by lia.
Qed.

Lemma Staircase'_far_end_ok u z :
  Staircase'_far_end (stairs_of u z) (exactly (u - 1) (z - 0)) = Ok (exactly (u - j) (z - i)).
Proof.
  unfold Staircase'_far_end. stair. rewrite Z.sub_0_r.
  compare; go; [now rewrite exactly_none by lia | now rewrite far_end].
Qed.

Lemma Staircase'less_one_ok u z x :
  is_stairs x -> Staircase'less_one (stairs_of u z) x = Ok (stairs_of (u - 1) z).
Proof.
  intros. unfold Staircase'less_one. stair.
  rewrite (collect_values (fun b => exactly (u - 1) (z - b)))
    by (intros; now rewrite Staircase'_left_ok).
  stair. rewrite Staircase'_far_end_ok. go. unfold stairs_of.
  do 2 f_equal; [apply values_snoc | apply values_slide]; same_point.
Qed.

Lemma Staircase'less_zero_ok u z x y :
  is_stairs x -> is_stairs y -> Staircase'less_zero (stairs_of u z) x y = Ok (stairs_of u (z - 1)).
Proof.
  intros. unfold Staircase'less_zero. stair. rewrite Staircase'_left_ok by (easy || lia). go.
  rewrite Staircase'_far_end_ok. go. rewrite values_snoc by same_point.
  rewrite (collect_values (fun a => exactly (u - a) (z - 1 - i))).
  - stair. unfold stairs_of. do 2 f_equal. apply values_slide; same_point.
  - intros. rewrite Staircase'_lower_ok by easy. go. do 3 f_equal. lia.
Qed.

Lemma Staircase'moved_to_ok x u z :
  is_stairs x -> exists y, Staircase'moved_to x u z = Ok y /\ is_stairs y.
Proof.
  intros Stairs. unfold Staircase'moved_to. destruct (if _ <? u then _ else _) eqn:Behind.
  - destruct Stairs as (? & ? & ->). stair. rewrite staircase'staircase_at_ok. go. eauto.
  - go. loop_keeps (fun _ : Z => is_stairs) y Y; [revert Behind; compare; (easy || lia) | easy | |].
    + intros _ ? _ (? & ? & ->). rewrite Staircase'less_one_ok, Staircase'less_zero_ok by auto. go.
      destruct (if _ =? z then _ else _); eauto.
    + go. eauto.
Qed.

(** ** The walk *)

Ltac escorted x :=
  match goal with |- context [Staircase'moved_to x ?u ?z] =>
    destruct (Staircase'moved_to_ok x u z) as (? & -> & ?); [easy|]
  end;
  match goal with |- context [if ?is_met then do _ <- _; _ else _] => destruct is_met end;
    go; eauto.

Lemma staircase_walk'_escort_above_ok x u z :
  is_stairs x -> exists y, staircase_walk'_escort_above x (stairs_of u z) = Ok y /\ is_stairs y.
Proof.
  intros. unfold staircase_walk'_escort_above. stair. rewrite quotient_ok by lia. go. escorted x.
Qed.

Lemma staircase_walk'_escort_below_ok x u z :
  is_stairs x -> exists y, staircase_walk'_escort_below x (stairs_of u z) = Ok y /\ is_stairs y.
Proof.
  intros. unfold staircase_walk'_escort_below. stair. destruct (Z.eqb_spec i 1); [eauto|].
  rewrite quotient_ok by lia. go. escorted x.
Qed.

Definition sums_of (u z : Z) : list Z := values (fun a => at_most (u - a) (z - i)) j.
Definition walks_at (e : bool) (u z : Z) (walk : staircase_walk'StaircaseWalk) : Prop :=
  exists x y, walk = staircase_walk'StaircaseWalk'of e (stairs_of u z) (sums_of u z) x y /\
              is_stairs x /\ is_stairs y.

Lemma staircase_walk'staircase_walk_ok e n m :
  exists walk, staircase_walk'staircase_walk j i n m e = Ok walk /\ walks_at e n m walk.
Proof.
  unfold staircase_walk'staircase_walk. rewrite !staircase'staircase_at_ok.
  erewrite collect_values by (intros; cbv zeta; rewrite counts'with_at_most_ok; reflexivity).
  eexists. split; [reflexivity|]. do 2 eexists. now split; [reflexivity|].
Qed.

Lemma sum_down u z (g : Z -> Z) start n :
  0 <= n -> (forall b, g b = exactly u (z - b)) ->
  sum_from start (values g n) = start + at_most u z - at_most u (z - n).
Proof.
  intros ? Each. rewrite (sum_of_differences (fun b => at_most u (z - b))), Z.sub_0_r; [easy..|].
  intros. now rewrite Each, Z.sub_add_distr.
Qed.

Lemma StaircaseWalk'by_zero_ok e from_u from_z walk s u z :
  walks_at e from_u from_z walk -> 0 <= s < j + i -> 0 <= u <= from_u -> z <= from_z ->
  exists next, StaircaseWalk'by_zero walk s u z = Ok (number e (after_zero s) u (z - 1), next) /\
               walks_at e u z next.
Proof.
  intros (x & y & -> & ? & ?) ? ? ?. unfold StaircaseWalk'by_zero. stair.
  loop_keeps (fun k '(stairs, sums, x) =>
    stairs = stairs_of (from_u - k) from_z /\ sums = sums_of (from_u - k) from_z /\ is_stairs x)
    last Last; [lia | now rewrite Z.sub_0_r | |].
  { intros k [[? ?] x'] ? (-> & -> & ?). rewrite Z.sub_add_distr.
    destruct (staircase_walk'_escort_above_ok x' (from_u - k) from_z) as (? & -> & ?); [easy|].
    stair. rewrite Staircase'less_one_ok by easy. unfold sums_of. stair.
    eexists. split; [reflexivity|]. split; [easy | split; [|easy]].
    rewrite before_values, (sum_down (from_u - k - 1) from_z) by same_point.
    apply values_slide; try same_point. rewrite Z.sub_0_r, at_most_step.
    replace (_ =? 0) with false by lia. cbn [andb Z.b2z]. lia. }
  destruct last as [[? ?] x'], Last as (-> & -> & ?). replace (from_u - _) with u by lia. stair.
  loop_keeps (fun k '(stairs, sums, x, y) =>
    stairs = stairs_of u (from_z - k) /\ sums = sums_of u (from_z - k) /\
    is_stairs x /\ is_stairs y)
    last Last; [lia | now rewrite Z.sub_0_r | |].
  { intros k [[[? ?] x''] y'] ? (-> & -> & ? & ?). rewrite Z.sub_add_distr.
    destruct (staircase_walk'_escort_above_ok x'' u (from_z - k)) as (? & -> & ?); [easy|].
    destruct (staircase_walk'_escort_below_ok y' u (from_z - k)) as (? & -> & ?); [easy|]. go.
    rewrite Staircase'less_zero_ok,
      (collect_values (fun a => at_most (u - a) (from_z - k - 1 - i)));
      [now eexists; split; [reflexivity|] | | easy..].
    intros. unfold sums_of. stair. unfold exactly.
    replace (from_z - k - 1 - i) with (from_z - k - i - 1) by lia. same_point. }
  destruct last as [[[? ?] x''] y'], Last as (-> & -> & ? & ?). replace (from_z - _) with z by lia.
  stair. exists (staircase_walk'StaircaseWalk'of e (stairs_of u z) (sums_of u z) x'' y').
  split; [|now exists x'', y']. rewrite number_by_zero, !number_from_start by easy. unfold sums_of.
  compare; destruct e; stair; rewrite ?between_values, ?(sum_down u (z - 1)) by same_point;
    do 2 f_equal; try lia.
  - now replace (z - 1 - (j + i - s - 1)) with (z - (j + i - s)) by lia.
  - replace (z - 1 - (i - 1)) with (z - i) by lia. rewrite Z.sub_0_r. lia.
Qed.

End OracleStairs.
