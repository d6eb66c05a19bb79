(** Lemma 10: a marked word splits into letters and clusters in just one way, and signs cancel. *)

From Factorfree Require Export ListFacts Clusters.

Lemma words_listed n : exactly_once (words_of_length n) (fun w => length w = n).
Proof.
  induction n as [|n IH]; cbn.
  - split; [now repeat constructor|]. intros []; cbn; intuition easy.
  - eapply exactly_once_iff; [apply exactly_once_app; try apply exactly_once_cons, IH|].
    + now intros w (? & -> & _) (? & ? & _).
    + intros w. split; [intros [(? & -> & <-) | (? & -> & <-)]; easy|].
      destruct w as [|[] w]; intros [=]; eauto.
Qed.

(** No whole piece is the beginning of another. *)
Lemma whole_unique a : forall b covered x y,
  is_whole covered a = true -> is_whole covered b = true -> a ++ x = b ++ y -> a = b.
Proof.
  induction a as [|[letter n] a IH]; intros [|cell b] covered x y; try easy.
  intros A B [= <- Same]. f_equal. cbn in A, B.
  destruct (pred _); [now destruct a, b | eauto].
Qed.

Section Factors.
Context (factors : list word).
Notation may_mark := (may_mark factors).
Notation is_marking := (is_marking factors).

Lemma may_mark_iff w n :
  may_mark w n = true <-> (n <= length w)%nat /\ (n = O \/ In (firstn n w) factors).
Proof.
  unfold Clusters.may_mark. rewrite andb_true_iff, orb_true_iff, Nat.leb_le, Nat.eqb_eq.
  destruct (in_dec _ _ _); intuition easy.
Qed.

Lemma may_mark_app u w n : (n <= length u)%nat -> may_mark (u ++ w) n = may_mark u n.
Proof.
  intros. apply eq_true_iff_eq. rewrite !may_mark_iff, firstn_app, app_length.
  replace (n - length u)%nat with O by lia. rewrite app_nil_r. intuition lia.
Qed.

Lemma is_marking_cons letter n w :
  is_marking ((letter, n) :: w) = true <->
  may_mark (letter :: letters w) n = true /\ is_marking w = true.
Proof. apply andb_true_iff. Qed.

Lemma is_marking_app a b :
  is_marking a = true -> is_marking b = true -> is_marking (a ++ b) = true.
Proof.
  induction a as [|[letter n] a IH]; [easy|]. intros [May ?]%is_marking_cons ?.
  apply is_marking_cons. split; [|auto]. unfold letters. rewrite map_app, app_comm_cons.
  rewrite may_mark_app; [easy | now apply may_mark_iff in May].
Qed.

(** The first piece ends where the last occurrence that it has begun does. *)
Lemma first_piece w : forall covered,
  is_marking w = true -> w <> [] -> (covered <= length w)%nat ->
  exists a rest, w = a ++ rest /\ is_whole covered a = true /\ (covered <= length a)%nat /\
                 is_marking a = true /\ is_marking rest = true.
Proof.
  induction w as [|[letter n] w IH]; [easy|]. intros covered [May Rest]%is_marking_cons _ Room.
  assert (Fits := proj1 (proj1 (may_mark_iff _ _) May)). unfold letters in Fits.
  cbn in Fits, Room. rewrite map_length in Fits.
  destruct (pred (Nat.max covered n)) as [|still] eqn:Still.
  - exists [(letter, n)], w. rewrite is_marking_cons. cbn [is_whole length]. rewrite Still.
    rewrite <- (may_mark_app _ (letters w)) by (cbn; lia). repeat split; auto; lia.
  - destruct (IH (S still)) as (a & rest & -> & ? & ? & ? & ?);
      [easy | intros ->; cbn in *; lia | lia |].
    exists ((letter, n) :: a), rest. rewrite is_marking_cons. cbn [is_whole length]. rewrite Still.
    unfold letters in May. rewrite map_app, app_comm_cons, may_mark_app in May
      by (cbn; rewrite map_length; lia).
    repeat split; auto; lia.
Qed.

Definition is_piece (a : marking) : Prop := is_whole 0 a = true /\ is_marking a = true.

Lemma pieces_marking pieces : Forall is_piece pieces -> is_marking (concat pieces) = true.
Proof. induction 1 as [|a ? [_ ?]]; [easy | now apply is_marking_app]. Qed.

Lemma pieces_exist w :
  is_marking w = true -> exists pieces, Forall is_piece pieces /\ concat pieces = w.
Proof.
  induction w as [w IH] using (induction_ltof1 _ (@length _)). intros Marking.
  destruct w as [|cell tail]; [now exists []|].
  destruct (first_piece _ 0%nat Marking) as (a & rest & Is & Whole & _ & ? & ?); [easy | lia |].
  destruct (IH rest) as (pieces & ? & <-); [|easy | exists (a :: pieces); now repeat constructor].
  unfold ltof. rewrite Is, app_length. destruct a; [easy | cbn; lia].
Qed.

Lemma pieces_unique these : forall those,
  Forall is_piece these -> Forall is_piece those -> concat these = concat those -> these = those.
Proof.
  induction these as [|a these IH]; intros [|b those] These Those Same; [easy|..].
  - apply Forall_inv in Those as []. now destruct b.
  - apply Forall_inv in These as []. now destruct a.
  - apply Forall_cons_iff in These as [[? _] ?], Those as [[? _] ?]. cbn in Same.
    assert (a = b) as <- by eauto using whole_unique. apply app_inv_head in Same. f_equal. auto.
Qed.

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

(** ** Annihilation *)

Definition net (w : word) : Z := total sign_of_marking (markings_of factors w).
Definition starting (w : word) : list nat := filter (may_mark w) (seq 1 (length w)).

(** The choices at the first letter are independent of the rest. *)
Lemma net_cons letter w : net (letter :: w) = (1 - size (starting (letter :: w))) * net w.
Proof.
  unfold net. cbn [markings_of]. rewrite total_flat_map.
  change (filter _ (seq 0 _)) with (O :: starting (letter :: w)). cbn [total].
  rewrite total_map, (total_ext_in _ (fun _ => - net w * 1) (starting _)), total_scale.
  - change (total _ (markings_of factors w)) with (net w). unfold size. lia.
  - intros [|n] [?%in_seq _]%filter_In; [lia|]. rewrite total_map.
    rewrite (total_ext_in _ (fun m => -1 * sign_of_marking m)), total_scale; [unfold net; lia|].
    intros m _. unfold sign_of_marking, count. cbn [total snd Nat.eqb negb].
    rewrite Z.even_add. now destruct (Z.even (total _ m)).
Qed.

Context (Nonempty : ~ In [] factors).
Context (Minimal : forall f more, In f factors -> In (f ++ more) factors -> more = []).

Lemma in_starting w n :
  In n (starting w) <-> exists f after, w = f ++ after /\ In f factors /\ length f = n.
Proof.
  unfold starting. rewrite filter_In, in_seq, may_mark_iff. split.
  - intros (? & ? & [|]); [lia|]. exists (firstn n w), (skipn n w).
    now rewrite firstn_skipn, firstn_length_le.
  - intros (f & after & -> & ? & <-). rewrite firstn_app_exact, app_length.
    destruct f; [easy|]. cbn [length]. intuition lia.
Qed.

Lemma one_starts w n m : In n (starting w) -> In m (starting w) -> n = m.
Proof.
  intros (f & ? & -> & F & <-)%in_starting (g & ? & Same & G & <-)%in_starting.
  apply app_eq_app in Same as (more & [[-> _] | [-> _]]);
    [rewrite (Minimal g more) | rewrite (Minimal f more)]; now rewrite ?app_nil_r.
Qed.

Theorem net_copies w : (avoids_all factors w /\ net w = 1) \/ (~ avoids_all factors w /\ net w = 0).
Proof.
  induction w as [|letter w IH].
  { left. split; [|easy]. now intros [] [] ? ?. }
  rewrite net_cons. assert (Once : NoDup (starting (letter :: w))) by apply NoDup_filter, seq_NoDup.
  pose proof (in_starting (letter :: w)) as Starts. pose proof (one_starts (letter :: w)) as One.
  destruct (starting (letter :: w)) as [|n [|m others]].
  - destruct IH as [[Avoids ->] | [Holds ->]]; [left | right]; (split; [|easy]).
    + intros f [|? before] after ? Same; [apply (Starts (length f)); now exists f, after|].
      injection Same as _. now apply (Avoids f before after).
    + intros Avoids. apply Holds. intros f before after ? ->.
      now apply (Avoids f (letter :: before) after).
  - right. split; [|easy]. destruct (proj1 (Starts n)) as (f & after & ? & ? & _); [now left|].
    intros Avoids. now apply (Avoids f [] after).
  - rewrite (One n m) in Once by (cbn; auto). inversion Once. cbn in *. tauto.
Qed.

End Factors.
