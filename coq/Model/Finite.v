(** The marked words up to a length are listed once each. Factors.v needs that to make their
    clusters a finite set of marks, and nothing is defined here. *)

From Coq Require Import Lia.
From Factorfree Require Export Repeats Clusters.

Lemma words_listed n : exactly_once (words_of_length n) (fun w => length w = n).
Proof.
  induction n as [|n IH]; cbn.
  - split; [now repeat constructor|]. intros []; cbn; intuition easy.
  - eapply exactly_once_iff; [apply exactly_once_app; try apply exactly_once_cons, IH|].
    + now intros w (? & -> & _) (? & ? & _).
    + intros w. split; [intros [(? & -> & <-) | (? & -> & <-)]; easy|].
      destruct w as [|[] w]; intros [=]; eauto.
Qed.

Section Finite.
Context (factors : list word).
Notation may_mark := (may_mark factors).
Notation is_marking := (is_marking factors).

Lemma may_mark_iff w n :
  may_mark w n = true <-> (n <= length w)%nat /\ (n = O \/ In (firstn n w) factors).
Proof.
  unfold Clusters.may_mark. rewrite andb_true_iff, orb_true_iff, Nat.leb_le, Nat.eqb_eq.
  destruct (in_dec _ _ _); intuition easy.
Qed.

Lemma is_marking_cons letter n w :
  is_marking ((letter, n) :: w) = true <->
  may_mark (letter :: letters w) n = true /\ is_marking w = true.
Proof. apply andb_true_iff. Qed.

Lemma markings_listed w :
  exactly_once (markings_of factors w) (fun m => is_marking m = true /\ letters m = w).
Proof.
  induction w as [|letter w [Once IH]]; cbn [markings_of]; split.
  - now repeat constructor.
  - intros []; cbn; intuition easy.
  - apply (NoDup_flat_map (fun m => snd (hd (letter, O) m))); [apply NoDup_filter, seq_NoDup|].
    intros n _. split; [apply NoDup_map_in; congruence | now intros ? (? & <- & _)%in_map_iff].
  - intros m. rewrite in_flat_map. split.
    + intros (n & [_ ?]%filter_In & (rest & <- & [? <-]%IH)%in_map_iff).
      now rewrite is_marking_cons.
    + destruct m as [|[first n] m]; [easy|]. intros [[May ?]%is_marking_cons [= -> <-]]. exists n.
      split; [|now apply in_map, IH]. apply filter_In. split; [|easy].
      apply may_mark_iff in May. apply in_seq. unfold letters in *. lia.
Qed.

Lemma markings_up_to_listed longest :
  exactly_once (markings_up_to factors longest)
               (fun m => is_marking m = true /\ (length m <= longest)%nat).
Proof.
  split.
  - apply (NoDup_flat_map letters).
    + apply (NoDup_flat_map (@length _)); [apply seq_NoDup|]. split; apply words_listed.
    + intros w _. split; [apply markings_listed | now intros m ?%markings_listed].
  - intros m. unfold markings_up_to. rewrite in_flat_map. split.
    + intros (w & (n & ?%in_seq & <-%words_listed)%in_flat_map & [? <-]%markings_listed).
      unfold letters in *. rewrite map_length in *. split; [easy | lia].
    + intros [? ?]. exists (letters m). split; [|now apply markings_listed]. apply in_flat_map.
      exists (length m). split; [apply in_seq; lia | apply words_listed, map_length].
Qed.

End Finite.
