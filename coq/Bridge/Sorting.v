(** Facts about lists of strings in sorted order. *)

From Coq Require Import Sorted.
From Factorfree Require Export BuiltinFacts.

Lemma same_iff (s t : str) : same s t = true <-> s = t.
Proof.
  split.
  - destruct (list_eq_dec N.eq_dec s t); [easy | now rewrite not_same].
  - intros <-. unfold same. rewrite andb_diag. induction s; cbn; now rewrite ?N.eqb_refl.
Qed.

Lemma not_earlier_than_itself s : earlier s s = false.
Proof. induction s; cbn; now rewrite ?N.eqb_refl. Qed.

Lemma earlier_is_transitive s : forall t u,
  earlier s t = true -> earlier t u = true -> earlier s u = true.
Proof.
  induction s as [|a s IH]; intros [|b t] [|c u]; try easy. cbn [earlier].
  destruct (N.eqb_spec a b), (N.eqb_spec b c), (N.eqb_spec a c); rewrite ?N.ltb_lt; eauto; lia.
Qed.

Lemma one_is_earlier s : forall t, s <> t -> earlier s t = false -> earlier t s = true.
Proof.
  induction s as [|a s IH]; intros [|b t] Other; try easy. cbn [earlier]. rewrite (N.eqb_sym b).
  destruct (N.eqb_spec a b); [apply IH; congruence | rewrite N.ltb_lt, N.ltb_ge; lia].
Qed.

Lemma earlier_after_prefix front s t : earlier (front ++ s) (front ++ t) = earlier s t.
Proof. induction front; cbn [app earlier]; now rewrite ?N.eqb_refl. Qed.

Lemma sorted_is_unique l m : in_order l -> in_order m -> (forall s, In s l <-> In s m) -> l = m.
Proof.
  assert (OneWay : forall s t, earlier s t = true -> earlier t s = true -> False).
  { intros s t ? ?. generalize (not_earlier_than_itself s).
    now rewrite (earlier_is_transitive s t s). }
  intros L. revert m. induction L as [|s l _ IH S]; intros ? [|t m M T] Same; [easy | | |].
  1, 2: now edestruct (@in_nil str); apply Same; left.
  rewrite Forall_forall in S, T. assert (s = t) as <-.
  { destruct (proj1 (Same s)), (proj2 (Same t)); cbn; auto. exfalso. eauto. }
  f_equal. apply IH; [easy|]. intros x. specialize (Same x). cbn in Same.
  split; intros Here; [destruct (proj1 Same) as [<- |] | destruct (proj2 Same) as [<- |]];
    auto; exfalso; eauto.
Qed.

Section Shown.
Context {A : Type} (show : A -> str).
Implicit Types (l m : list A).

Lemma sorted_cons x l :
  in_order (map show (x :: l)) <->
  in_order (map show l) /\ forall y, In y l -> earlier (show x) (show y) = true.
Proof.
  rewrite <- Forall_forall, <- (Forall_map show (fun t => earlier (show x) t = true)).
  split; [apply StronglySorted_inv | now constructor].
Qed.

Lemma sorted_app l m :
  in_order (map show l) -> in_order (map show m) ->
  (forall x y, In x l -> In y m -> earlier (show x) (show y) = true) ->
  in_order (map show (l ++ m)).
Proof.
  induction l as [|x l IH]; [easy|]. cbn [app In]. rewrite !sorted_cons. intros [? ?] ? ?.
  split; [auto|]. intros y [? | ?]%in_app_iff; auto.
Qed.

Lemma sorted_filter test l : in_order (map show l) -> in_order (map show (filter test l)).
Proof.
  induction l as [|x l IH]; [easy|]. intros [? ?]%sorted_cons. cbn [filter].
  destruct (test x); [|auto]. apply sorted_cons. split; [auto|]. intros y [? _]%filter_In. auto.
Qed.

Lemma sorted_has_no_repeats l : in_order (map show l) -> NoDup l.
Proof.
  induction l as [|x l IH]; [constructor|]. intros [? First]%sorted_cons. constructor; [|auto].
  intros Again%First. now rewrite not_earlier_than_itself in Again.
Qed.

(** ** A Counter, as its keys in order and a function that gives their values *)

Definition entries (value : A -> Z) : list A -> list (str * Z) := map (fun x => (show x, value x)).

Hypothesis OneToOne : forall x y, show x = show y -> x = y.

Lemma tally_entries (old new : A -> Z) key amount keys :
  new key = old key + amount -> (forall x, x <> key -> new x = old x) ->
  in_order (map show keys) -> (~ In key keys -> old key = 0) ->
  exists more, tally (entries old keys) (show key) amount = entries new more /\
               in_order (map show more) /\ forall x, In x more <-> In x (key :: keys).
Proof.
  intros Changed Kept.
  assert (Later : forall l, (forall y, In y l -> earlier (show key) (show y) = true) ->
                            ~ In key l /\ entries old l = entries new l).
  { intros l First.
    assert (~ In key l) by (intros ?%First; now rewrite not_earlier_than_itself in *).
    split; [easy|]. apply map_ext_in. intros. rewrite Kept; congruence. }
  induction keys as [|held keys IH]; intros Sorted Fresh.
  { exists [key]. cbn. rewrite Changed, Fresh by auto. repeat constructor; tauto. }
  pose proof Sorted as [Rest First]%sorted_cons. cbn [entries map tally]. fold (entries old keys).
  destruct (same _ _) eqn:Same; [|destruct (earlier _ _) eqn:Earlier].
  - apply same_iff, OneToOne in Same as <-. exists (key :: keys).
    rewrite (proj2 (Later keys First)), <- Changed. cbn [In]. tauto.
  - assert (Least : forall y, In y (held :: keys) -> earlier (show key) (show y) = true)
      by (intros y [<- | ?]; eauto using earlier_is_transitive).
    destruct (Later _ Least) as [Zero%Fresh Is]. exists (key :: held :: keys).
    split; [|split; [now apply sorted_cons | easy]]. cbn [entries map] in *.
    rewrite <- Is, Changed, Zero. reflexivity.
  - assert (Other : show key <> show held) by (intros ?%same_iff; congruence).
    destruct IH as (more & -> & ? & Members);
      [easy | intros; apply Fresh; intros [|]; congruence |].
    exists (held :: more). split; [|split].
    + cbn. now rewrite Kept by congruence.
    + apply sorted_cons. split; [easy|]. intros y [<- | ?]%Members; auto using one_is_earlier.
    + intros x. cbn [In]. rewrite Members. cbn [In]. tauto.
Qed.

End Shown.
