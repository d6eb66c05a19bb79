(** Theorem 7: from sequences of steps to words with marked occurrences. *)

From Coq Require Import Eqdep_dec.
From Factorfree Require Export Fusing Markings Factors.

Lemma gain_of_app a b : gain_of (a ++ b) = gain_of a + gain_of b.
Proof. unfold gain_of, letters, ones_of, zeros_of, count. rewrite map_app, !total_app. lia. Qed.

Lemma length_of_word (w : word) : Z.of_nat (length w) = ones_of w + zeros_of w.
Proof.
  unfold ones_of, zeros_of, count. rewrite <- size_length, <- total_add. apply total_ext_in.
  now intros [].
Qed.

Section Spelling.
Context (factors : list word) (longest : nat).
#[local] Instance climbs_here : Marks := climbing_clusters factors longest.
#[local] Instance sinks_here : Sinks := sinking_clusters factors longest.
Notation piece_of := (piece_of factors longest).
Notation marking_of := (marking_of factors longest).
Notation is_kind := (is_kind factors longest).

Lemma is_kind_iff climbing w :
  is_kind climbing w = true <->
  is_marking factors w = true /\ (length w <= longest)%nat /\ is_cluster w = true /\
  (0 <? gain_of w) = climbing.
Proof. unfold Factors.is_kind. rewrite !andb_true_iff, Nat.leb_le, eqb_true_iff. tauto. Qed.

Lemma piece_of_piece m : is_piece factors (piece_of m).
Proof.
  destruct m as [[| |[w Kind]]|[w Kind]]; try easy; cbn;
    apply is_kind_iff in Kind as (? & _ & ? & _); now destruct w as [|[? []] ?].
Qed.

Lemma piece_of_injective m n : piece_of m = piece_of n -> m = n.
Proof.
  destruct m as [[| |[v V]]|[v V]], n as [[| |[w W]]|[w W]]; cbn; intros Same; subst; try easy;
    try (now replace V with W by apply UIP_dec, bool_dec); exfalso;
    try apply is_kind_iff in V; try apply is_kind_iff in W; intuition (easy || congruence).
Qed.

Lemma piece_is_a_move w :
  is_piece factors w -> (length w <= longest)%nat -> exists m, piece_of m = w.
Proof.
  intros [Whole ?] ?. destruct (is_cluster w) eqn:Cluster.
  - assert (Kind : is_kind (0 <? gain_of w) w = true) by now apply is_kind_iff.
    destruct (0 <? gain_of w).
    + now exists (Step (@Mark climbs_here (exist _ w Kind))).
    + now exists (@Sink _ sinks_here (exist _ w Kind)).
  - destruct w as [|[letter [|n]] w]; [easy | | unfold is_cluster in Cluster; congruence].
    destruct w; [|easy]. now destruct letter; [exists (Step Rise) | exists (Step Fall)].
Qed.

Lemma pieces_of_node p : Forall (is_piece factors) (map piece_of p).
Proof. apply Forall_map, Forall_forall. auto using piece_of_piece. Qed.

Lemma spelling_injective p q : marking_of p = marking_of q -> p = q.
Proof.
  intros Same%(pieces_unique factors); try apply pieces_of_node. revert q Same.
  induction p as [|m p IH]; intros [|n q] [=]; [easy|]. f_equal; auto using piece_of_injective.
Qed.

Lemma spelling_exists w :
  is_marking factors w = true -> (length w <= longest)%nat -> exists p, marking_of p = w.
Proof.
  intros (pieces & Pieces & <-)%pieces_exist. induction Pieces as [|a pieces Piece _ IH].
  - now exists [].
  - cbn. rewrite app_length. intros. destruct IH as [p <-]; [lia|].
    destruct (piece_is_a_move a Piece) as [m <-]; [lia|]. now exists (m :: p).
Qed.

Lemma spelling_totals p :
  gain_of (marking_of p) = height (unfused p) /\ depth_of p <= Z.of_nat (length (marking_of p)).
Proof.
  induction p as [|m p [Gain Depth]]; [easy|].
  change (marking_of (m :: p)) with (piece_of m ++ marking_of p). split.
  - unfold unfused, height in *. cbn [flat_map]. rewrite gain_of_app, total_app, Gain. f_equal.
    destruct m as [[| |k]|[w Kind]]; [easy | easy | cbn; lia |]. cbn [steps_of].
    rewrite total_repeat. cbn. apply is_kind_iff in Kind as (_ & _ & _ & ?%Z.ltb_ge). lia.
  - destruct (piece_of_piece m) as [Whole _]. rewrite app_length. unfold depth_of, count in *.
    cbn [total]. destruct (piece_of m); [easy|]. cbn [length]. destruct (negb _); lia.
Qed.

Lemma NoDup_spelt_nodes : NoDup (spelt_nodes factors longest).
Proof.
  apply NoDup_map_in; [|auto using spelling_injective].
  apply (NoDup_flat_map (fun p => Z.to_nat (depth_of p))); [apply seq_NoDup|].
  intros depth _. split; [apply uniform_depth|]. intros p [_ ?]%uniform_depth.
  now apply Nat2Z.inj; rewrite Z2Nat.id by apply count_nonneg.
Qed.

Lemma spelt_node_sound w :
  In w (spelt_nodes factors longest) -> is_marking factors w = true /\ 0 <= gain_of w.
Proof.
  intros (p & <- & (? & _ & [Node _]%uniform_depth)%in_flat_map)%in_map_iff.
  split; [apply pieces_marking, pieces_of_node | now rewrite (proj1 (spelling_totals p))].
Qed.

Lemma spelt_node_complete w :
  is_marking factors w = true -> 0 <= gain_of w -> (length w <= longest)%nat ->
  In w (spelt_nodes factors longest).
Proof.
  intros Marking Gain Short. destruct (spelling_exists w Marking Short) as [p <-].
  destruct (spelling_totals p) as [Same ?]. assert (0 <= depth_of p) by apply count_nonneg.
  apply in_map, in_flat_map. exists (Z.to_nat (depth_of p)). split; [apply in_seq; lia|].
  apply uniform_depth. rewrite Same in Gain. split; [easy | now rewrite Z2Nat.id].
Qed.

End Spelling.

Theorem uniform_level_listed factors n :
  exactly_once (uniform_level factors n) (fun w =>
    is_marking factors w = true /\ in_F (letters w) /\ ones_of (letters w) = n).
Proof.
  split; [apply NoDup_filter, NoDup_spelt_nodes|]. intros w. unfold uniform_level, in_F.
  rewrite filter_In, Z.eqb_eq. split.
  - intros [[? Gain]%spelt_node_sound ?]. unfold gain_of in Gain. intuition lia.
  - intros (? & ? & ?). split; [|easy]. pose proof (length_of_word (letters w)) as Length.
    unfold letters at 1 in Length. rewrite map_length in Length.
    apply spelt_node_complete; unfold gain_of; easy || lia.
Qed.

Lemma uniform_survivors_net factors w : in_F w -> uniform_survivors factors w = net factors w.
Proof.
  intros InF. eapply total_permutation, exactly_once_permutation; [|apply markings_listed].
  eapply exactly_once_iff; [apply exactly_once_filter, uniform_level_listed|]. intros copy. cbn.
  destruct (word_eq_dec _ _) as [->|]; intuition easy.
Qed.
