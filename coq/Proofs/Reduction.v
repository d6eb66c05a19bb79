(** Lemma 10: dropping each factor that holds another changes no word's fate. *)

From Factorfree Require Export ListFacts Minimal.

Lemma same_word_iff u w : same_word u w = true <-> u = w.
Proof. unfold same_word. now destruct (word_eq_dec u w). Qed.

Lemma occurs_in_iff f w : occurs_in f w = true <-> exists before after, w = before ++ f ++ after.
Proof.
  split.
  - induction w as [|letter w IH]; cbn [occurs_in]; intros [Starts%same_word_iff | Later]%orb_prop.
    + exists [], []. rewrite <- Starts. now rewrite firstn_nil.
    + easy.
    + exists [], (skipn (length f) (letter :: w)). rewrite <- Starts at 1.
      now rewrite firstn_skipn.
    + destruct (IH Later) as (before & after & ->). now exists (letter :: before), after.
  - intros (before & after & ->). induction before as [|letter before IH].
    + assert (Starts := proj2 (same_word_iff _ _) (firstn_app_exact f after)). cbn [app].
      destruct (f ++ after); cbn [occurs_in]; now rewrite Starts.
    + cbn [app occurs_in]. now rewrite IH, orb_true_r.
Qed.

Section Reduction.
Context (factors : list word).

Lemma kept_or_holds_another f :
  In f factors ->
  In f (minimal_factors factors) \/
  exists other before after, In other factors /\ f = before ++ other ++ after /\ other <> f.
Proof.
  intros Given. unfold minimal_factors. rewrite filter_In, nodup_In.
  destruct (existsb _ factors) eqn:Holds; [right | now left].
  apply existsb_exists in Holds as (other & ? & [Occurs Other]%andb_prop).
  apply occurs_in_iff in Occurs as (before & after & ?).
  exists other, before, after. repeat split; try easy. intros Same%same_word_iff.
  now rewrite Same in Other.
Qed.

Lemma minimal_listed :
  exactly_once (minimal_factors factors) (fun f =>
    In f factors /\
    forall other before after, In other factors -> f = before ++ other ++ after -> other = f).
Proof.
  split; [apply NoDup_filter, NoDup_nodup|]. intros f. split.
  - intros [Given%nodup_In None%negb_true_iff]%filter_In. split; [easy|].
    intros other before after ? ?. apply same_word_iff.
    destruct (same_word other f) eqn:Other; [easy|]. rewrite <- None. apply existsb_exists.
    exists other. rewrite Other, andb_true_r, occurs_in_iff. eauto.
  - intros [Given Only].
    destruct (kept_or_holds_another f Given) as [? | (? & ? & ? & ? & ? & [])]; eauto.
Qed.

(** By induction on its length, each factor holds one that is kept. *)
Lemma avoids_minimal w : avoids_all (minimal_factors factors) w <-> avoids_all factors w.
Proof.
  split; intros Avoids f; [|intros before after [? _]%minimal_listed; now apply Avoids].
  induction f as [f IH] using (induction_ltof1 _ (@length bool)). intros before after Given.
  destruct (kept_or_holds_another f Given) as [? | (other & u & v & ? & -> & Other)]; [auto|].
  rewrite <- !app_assoc, app_assoc. apply IH; [|easy]. unfold ltof. rewrite !app_length.
  destruct u, v; cbn [length]; try lia. now rewrite app_nil_r in Other.
Qed.

Lemma minimal_begins_none f more :
  In f (minimal_factors factors) -> In (f ++ more) (minimal_factors factors) -> more = [].
Proof.
  intros [Given _]%minimal_listed [_ Only]%minimal_listed. apply (app_inv_head f).
  rewrite app_nil_r. symmetry. now apply (Only f [] more).
Qed.

End Reduction.
