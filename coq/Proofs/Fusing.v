(** Theorem 6: fuse is uniquely invertible, and the uniform tree holds each node once. *)

From Factorfree Require Export Tree Uniform.

Section Fusing.
Context {marks : Marks} {sunk : Sinks}.
Implicit Types (p w before after : node) (s : sink).

Notation falls_for s := (map Step (repeat Fall (drop s))).

Lemma has_sink_app p w : has_sink (p ++ w) = has_sink p || has_sink w.
Proof. apply existsb_app. Qed.

Lemma plain_steps (q : path) : has_sink (map Step q) = false /\ unfused (map Step q) = q.
Proof. induction q as [|x q [? IH]]; cbn; [easy|]. split; [easy | now f_equal]. Qed.

Lemma plain_node p : has_sink p = false -> map Step (unfused p) = p.
Proof. induction p as [|[x|s] p IH]; cbn; intros; [easy | f_equal; auto | easy]. Qed.

Lemma after_falls_iff n p after :
  after_falls n p = Some after <-> p = map Step (repeat Fall n) ++ after.
Proof.
  revert p. induction n as [|n IH]; intros p; cbn; [split; congruence|].
  destruct p as [|[[| |k]|s] p]; cbn; try easy. rewrite IH. split; congruence.
Qed.

(** p is w, with s in the place of some falls that no sink follows. *)
Definition fused s w p : Prop :=
  exists before after,
    w = before ++ falls_for s ++ after /\ p = before ++ Sink s :: after /\ has_sink after = false.

Lemma fuse_eq s w :
  fuse s w = match after_falls (drop s) w with
             | Some rest => if has_sink rest then [] else [Sink s :: rest]
             | None => []
             end ++ match w with [] => [] | m :: rest => map (cons m) (fuse s rest) end.
Proof. now destruct w. Qed.

Lemma fuse_fused s w p : In p (fuse s w) -> fused s w p.
Proof.
  revert p. induction w as [|m w IH]; intros p; rewrite fuse_eq; intros [Here | Later]%in_app_iff.
  1, 3: destruct (after_falls _ _) as [after|] eqn:Falls; [|easy];
    destruct (has_sink after) eqn:?; [easy|]; destruct Here as [<- | []];
    apply after_falls_iff in Falls; now exists [], after.
  - easy.
  - apply in_map_iff in Later as (? & <- & (before & after & -> & -> & ?)%IH).
    now exists (m :: before), after.
Qed.

Lemma fused_fuse s w p : fused s w p -> In p (fuse s w).
Proof.
  intros (before & after & -> & -> & Plain). induction before as [|m before IH];
    rewrite fuse_eq, in_app_iff; [left | right; now apply (in_map (cons m))].
  rewrite (proj2 (after_falls_iff _ _ after)), Plain by easy. now left.
Qed.

Lemma fused_has_sink s w p : fused s w p -> has_sink p = true.
Proof. intros (before & after & _ & -> & _). rewrite has_sink_app. apply orb_true_r. Qed.

Lemma fused_unfuse s w p : fused s w p -> unfuse p = w.
Proof.
  intros (before & after & -> & -> & Plain). induction before as [|m before IH]; cbn [app unfuse].
  - now rewrite Plain.
  - rewrite has_sink_app, orb_true_r. now f_equal.
Qed.

(** Two sinks cannot both be the last. *)
Lemma last_sink_unique s t before before' after after' :
  before ++ Sink s :: after = before' ++ Sink t :: after' ->
  has_sink after = false -> has_sink after' = false -> s = t.
Proof.
  revert before'. induction before as [|m before IH]; intros [|n before'] [=] ? ?; subst; eauto;
    now rewrite has_sink_app, orb_true_r in *.
Qed.

Lemma NoDup_fuse s w : NoDup (fuse s w).
Proof.
  induction w as [|m w IH]; rewrite fuse_eq; apply NoDup_app; try easy.
  1, 3: destruct (after_falls _ _) as [after|]; [destruct (has_sink after)|];
    now repeat constructor.
  - constructor.
  - apply NoDup_map_in; congruence.
  - destruct (after_falls _ _) as [after|]; [destruct (has_sink after) eqn:Plain|]; try easy.
    intros p [<- | []] (? & [= _ ->] & ?%fuse_fused%fused_has_sink)%in_map_iff. congruence.
Qed.

Lemma depth_plain (q : path) : depth_of (map Step q) = count is_climb q.
Proof. unfold depth_of, count. rewrite total_map. apply total_ext_in. now intros []. Qed.

Lemma fused_totals s w p : fused s w p -> unfused p = unfused w /\ depth_of p = depth_of w + 1.
Proof.
  intros (before & after & -> & -> & _). split.
  - unfold unfused. rewrite !flat_map_app. cbn.
    now rewrite (proj2 (plain_steps _) : flat_map _ _ = _).
  - unfold depth_of, count. rewrite !total_app, total_map, total_repeat. cbn -[Z.add Z.mul]. lia.
Qed.

Lemma last_sink p : has_sink p = true -> exists s w, fused s w p.
Proof.
  induction p as [|m p IH]; [easy|]. cbn. fold (has_sink p). destruct (has_sink p) eqn:Later.
  - destruct IH as (s & w & before & after & -> & -> & ?); [easy|].
    eexists s, _, (m :: before), after. easy.
  - destruct m as [|s]; [easy|]. now eexists s, _, [], p.
Qed.

Lemma in_uniform w p :
  In p (uniform w) <->
  (has_sink w = false /\ exists q, map Step q = p /\ In q (repaired (unfused w))) \/
  exists s, fused s w p.
Proof.
  unfold uniform. rewrite in_app_iff, in_flat_map, <- in_map_iff. split.
  - intros [? | (s & _ & ?%fuse_fused)]; [left; now destruct (has_sink w) | eauto].
  - intros [[-> ?] | (s & ?%fused_fuse)]; [auto|]. right. exists s. split; [|easy].
    now apply sinks_listed.
Qed.

Lemma NoDup_uniform w : is_node w -> NoDup (uniform w).
Proof.
  intros Node. apply NoDup_app.
  - destruct (has_sink w); [constructor|]. apply NoDup_map_in; [now apply NoDup_cutting|].
    intros q r _ _ Same%(f_equal unfused). now rewrite !(proj2 (plain_steps _)) in Same.
  - induction (proj1 sinks_listed) as [|s others New _ IH]; [constructor|].
    apply NoDup_app; [apply NoDup_fuse | easy |].
    intros p (? & ? & _ & -> & ?)%fuse_fused
           (t & ? & (? & ? & _ & Same & ?)%fuse_fused)%in_flat_map.
    apply last_sink_unique in Same as ->; easy.
  - destruct (has_sink w); [easy|].
    intros p (q & <- & _)%in_map_iff (s & _ & Has%fuse_fused%fused_has_sink)%in_flat_map.
    now rewrite (proj1 (plain_steps q)) in Has.
Qed.

Lemma uniform_child w p :
  is_node w -> In p (uniform w) ->
  is_node p /\ uniform_parent p = w /\ depth_of p = depth_of w + 1.
Proof.
  unfold is_node, uniform_parent. intros Node [(Plain & q & <- & Child) | (s & Fused)]%in_uniform.
  - destruct (plain_steps q) as [-> ->]. rewrite <- (plain_node w Plain), !depth_plain.
    rewrite (parent_child _ repair_cuts_cuttable _ q Node Child). repeat split.
    + exact (child_marked _ repair_cuts_cuttable _ _ Child).
    + exact (proj1 (child_deeper _ repair_cuts_cuttable _ _ Child)).
  - destruct (fused_totals _ _ _ Fused) as [-> ?].
    now rewrite (fused_has_sink _ _ _ Fused), (fused_unfuse _ _ _ Fused).
Qed.

Lemma uniform_has_parent p : is_node p -> p <> [] -> exists w, is_node w /\ In p (uniform w).
Proof.
  unfold is_node. intros Node NotRoot. setoid_rewrite in_uniform. destruct (has_sink p) eqn:Has.
  - apply last_sink in Has as (s & w & Fused). exists w.
    destruct (fused_totals _ _ _ Fused) as [<- _]. eauto.
  - apply plain_node in Has. destruct (has_parent _ Node) as (w & ? & ?).
    { intros Empty. now rewrite <- Has, Empty in NotRoot. }
    exists (map Step w). destruct (plain_steps w) as [? ->]. eauto 7.
Qed.

Theorem uniform_depth depth :
  exactly_once (generation uniform depth) (fun p => is_node p /\ depth_of p = Z.of_nat depth).
Proof.
  apply (generation_exactly_once _ _ uniform_parent);
    auto using NoDup_uniform, uniform_child, uniform_has_parent; [easy|].
  intros p Node. split; [apply count_nonneg|]. split; [|now intros ->]. intros Zero.
  destruct (has_sink p) eqn:Has.
  - apply last_sink in Has as (s & w & [_ ?]%fused_totals).
    assert (0 <= depth_of w) by apply count_nonneg. lia.
  - rewrite <- (plain_node p Has) in Zero |- *. rewrite depth_plain in Zero.
    now rewrite (no_climb_is_root _ Node Zero).
Qed.

End Fusing.
