(** A level can be computed without the nodes that have passed it, which is far quicker. *)

From Factorfree Require Export Lost.

Section Pruning.
Context {marks : Marks} (children : rule) (n : Z).

Definition pruned : rule := fun w => filter (fun p => ones p <=? n) (children w).

Context (Root : 0 <= n).
Context (Grows : forall depth w p,
  In w (generation children depth) -> In p (children w) -> ones w < ones p).

Lemma generation_pruned depth :
  generation pruned depth = filter (fun p => ones p <=? n) (generation children depth).
Proof.
  induction depth as [|depth IH]; cbn [generation]; [cbn; now compare|].
  rewrite IH. specialize (Grows depth). clear IH.
  induction (generation children depth) as [|w l IH]; [easy|].
  cbn [filter flat_map]. rewrite filter_app, <- IH by (intros; apply Grows; cbn; auto).
  compare; [easy|]. rewrite (filter_ext_in _ (fun _ => false) (children w)).
  - now induction (children w) in |- *.
  - intros p Child%Grows; [lia | now left].
Qed.

Lemma level_pruned : level children n = level pruned n.
Proof.
  unfold level. induction (interval 0 n) as [|depth l IH]; [easy|]. cbn [flat_map].
  rewrite !filter_app, IH, generation_pruned. now rewrite filter_filter_weaker by lia.
Qed.

End Pruning.

Section BothRules.
Context {pattern : Pattern} (n : Z) (Root : 0 <= n).

Lemma repaired_pruned : level repaired n = level (pruned repaired n) n.
Proof.
  apply level_pruned; [easy|]. intros ? w p _. apply (child_deeper _ repair_cuts_cuttable).
Qed.

Lemma printed_pruned : level printed n = level (pruned printed n) n.
Proof.
  apply level_pruned; [easy|]. intros depth w p [[Marked _] _]%printed_depth.
  rewrite printed_eq by easy. apply (child_deeper _ (chosen_cuttable false)).
Qed.

End BothRules.
