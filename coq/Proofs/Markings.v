(** A marked word splits into letters and clusters in just one way, and signs cancel. *)

From Factorfree Require Export ListFacts Finite.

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

Lemma may_mark_app u w n : (n <= length u)%nat -> may_mark (u ++ w) n = may_mark u n.
Proof.
  intros. apply eq_true_iff_eq. rewrite !may_mark_iff, firstn_app, app_length.
  replace (n - length u)%nat with O by lia. rewrite app_nil_r. intuition lia.
Qed.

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
  assert (Fits := proj1 (proj1 (may_mark_iff _ _ _) May)). unfold letters in Fits.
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
