(** Facts about Python's built-ins, with nothing about paths. *)

From Coq Require Import Sorted.
From Factorfree Require Export ListFacts Builtins.

Section Sequences.
Context {A : Type}.
Implicit Types (l m : list A).

Lemma len_nil : len (@nil A) = 0.
Proof. reflexivity. Qed.

Lemma len_cons x l : len (x :: l) = 1 + len l.
Proof. unfold len. cbn [length]. lia. Qed.

Lemma len_app l m : len (l ++ m) = len l + len m.
Proof. unfold len. rewrite app_length. lia. Qed.

Lemma len_map {B} (f : A -> B) l : len (map f l) = len l.
Proof. unfold len. now rewrite map_length. Qed.

Lemma before_nat l n : before l (Z.of_nat n) = firstn n l.
Proof. unfold before, from_start. compare. now rewrite Nat2Z.id. Qed.

Lemma after_nat l n : after l (Z.of_nat n) = skipn n l.
Proof. unfold after, from_start. compare. now rewrite Nat2Z.id. Qed.

Lemma before_app l m place : place = len l -> before (l ++ m) place = l.
Proof. intros ->. unfold len. now rewrite before_nat, firstn_app_exact. Qed.

Lemma after_app l m place : place = len l -> after (l ++ m) place = m.
Proof. intros ->. unfold len. now rewrite after_nat, skipn_app_exact. Qed.

Lemma before_last l : before l (-1) = removelast l.
Proof. rewrite removelast_firstn_len. unfold before, from_start, len. compare. f_equal. lia. Qed.

Lemma item_nth l place default :
  0 <= place < len l -> item l place = Ok (nth (Z.to_nat place) l default).
Proof.
  unfold item, from_start, len. intros. do 2 replace (place <? 0) with false by lia.
  now rewrite (nth_error_nth' _ default) by lia.
Qed.

Lemma item_app l x m place : place = len l -> item (l ++ x :: m) place = Ok x.
Proof.
  intros ->. rewrite (item_nth _ _ x) by (rewrite len_app, len_cons; unfold len; lia).
  unfold len. now rewrite Nat2Z.id, nth_middle.
Qed.

Lemma item_last l x : item (l ++ [x]) (-1) = Ok x.
Proof.
  rewrite <- (item_app l x [] _ eq_refl). unfold item.
  replace (from_start _ (-1)) with (from_start (l ++ [x]) (len l)); [easy|].
  unfold from_start. rewrite len_app, len_cons, len_nil. unfold len. compare. lia.
Qed.

Lemma pop_last l x : pop (l ++ [x]) = Ok (l, x).
Proof. unfold pop. now rewrite rev_unit, rev_involutive. Qed.

Lemma times_one (x : A) n : times [x] n = repeat x (Z.to_nat n).
Proof. unfold times. induction (Z.to_nat n); cbn; congruence. Qed.

Lemma range_interval low high : range low high = interval low (high - 1).
Proof. unfold range, interval. do 3 f_equal. lia. Qed.

Lemma enumerate_snoc l x : enumerate (l ++ [x]) = enumerate l ++ [(len l, x)].
Proof.
  unfold enumerate, range, len. rewrite !Z.sub_0_r, !Nat2Z.id, app_length.
  change (Z.of_nat (length l)) with (0 + Z.of_nat (0 + length l)).
  change (length [x]) with 1%nat. generalize O at 1 3 4.
  induction l as [|y l IH]; intros n; cbn [length Nat.add seq map combine app].
  - now rewrite Nat.add_0_r.
  - now rewrite IH, Nat.add_succ_r.
Qed.

Lemma in_enumerate l place x :
  In (place, x) (enumerate l) <-> exists front back, l = front ++ x :: back /\ place = len front.
Proof.
  induction l as [|y l IH] using rev_ind; [split; [easy | now intros ([] & ? & ? & _)]|].
  rewrite enumerate_snoc, in_app_iff, IH. split.
  - intros [(front & back & -> & ->) | [[= <- <-] | []]]; [|eauto].
    exists front, (back ++ [y]). now rewrite <- app_assoc.
  - intros (front & back & Is & ->). destruct back as [|z back _] using rev_ind.
    + apply app_inj_tail in Is as [-> ->]. right. now left.
    + rewrite app_comm_cons, app_assoc in Is. apply app_inj_tail in Is as [-> _]. eauto.
Qed.

(** ** Loops that never raise *)

Lemma collect_flat_map {B} (g : A -> list B) f l :
  (forall x, In x l -> f x = Ok (g x)) -> collect l f = Ok (flat_map g l).
Proof. induction l; cbn; intros Each; [easy|]. rewrite Each, IHl; auto. Qed.

Lemma collect_map {B} (g : A -> B) f l :
  (forall x, In x l -> f x = Ok [g x]) -> collect l f = Ok (map g l).
Proof. induction l; cbn; intros Each; [easy|]. rewrite Each, IHl; auto. Qed.

Lemma collect_filter (test : A -> bool) f l :
  (forall x, In x l -> f x = Ok (if test x then [x] else [])) -> collect l f = Ok (filter test l).
Proof.
  induction l as [|x l IH]; cbn; intros Each; [easy|]. rewrite Each, IH by auto.
  now destruct (test x).
Qed.

Lemma for_extend {B} (g : A -> list B) body l :
  (forall so_far x, In x l -> body so_far x = Ok (so_far ++ g x)) ->
  forall so_far, for_loop l body so_far = Ok (so_far ++ flat_map g l).
Proof.
  induction l; cbn; intros Each so_far; [now rewrite app_nil_r|].
  rewrite Each, app_assoc by auto. cbn. auto.
Qed.

Lemma for_append {B} (g : A -> B) body l :
  (forall so_far x, In x l -> body so_far x = Ok (so_far ++ [g x])) ->
  forall so_far, for_loop l body so_far = Ok (so_far ++ map g l).
Proof. intros Each so_far. now rewrite (for_extend _ _ _ Each). Qed.

Lemma for_nothing body l : (forall x, In x l -> body tt x = Ok tt) -> for_loop l body tt = Ok tt.
Proof. induction l; cbn; intros Each; [easy|]. rewrite Each by auto. cbn. auto. Qed.

(** ** max and min *)

Lemma best_spec (le : A -> A -> Prop) beaten l x :
  (forall a, le a a) -> (forall a b c, le a b -> le b c -> le a c) ->
  (forall a b, if beaten a b : bool then le a b else le b a) ->
  In x l -> exists top, best beaten l = Ok top /\ In top l /\ forall y, In y l -> le y top.
Proof.
  intros Refl Trans Total. destruct l as [|held l]; [easy|]. intros _.
  eexists. split; [reflexivity|].
  revert held. induction l as [|y l IH]; intros held; cbn [fold_left].
  - split; [now left | now intros ? [<- | []]].
  - specialize (Total held y). destruct (beaten held y);
      [destruct (IH y) as [Member Bound] | destruct (IH held) as [Member Bound]]; cbn [In] in *;
      (split; [tauto | intros z [<- | [<- | ?]]; eauto]).
Qed.

End Sequences.

Lemma maximum_spec l x :
  In x l -> exists top, maximum l = Ok top /\ In top l /\ forall y, In y l -> y <= top.
Proof. apply (best_spec Z.le); intros; compare; lia. Qed.

Lemma minimum_spec l x :
  In x l -> exists low, minimum l = Ok low /\ In low l /\ forall y, In y l -> low <= y.
Proof. apply (best_spec (fun a b => b <= a)); intros; compare; lia. Qed.

Lemma maximum_is l x : In x l -> (forall y, In y l -> y <= x) -> maximum l = Ok x.
Proof.
  intros Listed Bound. destruct (maximum_spec l x Listed) as (top & -> & ?%Bound & Top).
  apply Top in Listed. f_equal. lia.
Qed.

Lemma minimum_reversed l x : minimum l = Ok x -> minimum (rev l) = Ok x.
Proof.
  destruct l as [|y l]; [easy|].
  destruct (minimum_spec (y :: l) y) as (low & -> & Listed%in_rev & Low); [now left|].
  destruct (minimum_spec _ _ Listed) as (other & -> & ?%in_rev%Low & Other).
  apply Other in Listed. intros [= <-]. f_equal. lia.
Qed.

Lemma maximum_highest l x : In x l -> 0 <= x -> maximum l = Ok (highest l) /\ In (highest l) l.
Proof.
  intros Listed ?. destruct (maximum_spec l x Listed) as (top & -> & ? & Top). apply Top in Listed.
  now rewrite (highest_is l top); [| lia | | apply Forall_forall].
Qed.

Lemma minimum_fold l x :
  In x l -> exists low, minimum l = Ok low /\ forall c, fold_right Z.min c l = Z.min c low.
Proof.
  intros (low & -> & Listed & Low)%minimum_spec. exists low. split; [easy|]. intros c.
  destruct (proj1 (le_minimum l _ c) (Z.le_refl _)) as [? Own]. rewrite Forall_forall in Own.
  apply Own in Listed. apply Z.le_antisymm; [lia|]. apply le_minimum. split; [lia|].
  apply Forall_forall. intros y ?%Low. lia.
Qed.

Lemma index_leftmost l x : In x l -> index l x = Ok (Z.of_nat (leftmost (Z.eqb x) l)).
Proof.
  induction l as [|y l IH]; [easy|]. cbn [index leftmost]. compare; [easy|].
  intros [? | ->%IH]; [lia|]. cbn [bind]. f_equal. lia.
Qed.

(** ** Strings *)

Lemma not_same (s : str) : forall t, s <> t -> same s t = false.
Proof.
  unfold same. induction s as [|a s IH]; intros [|b t] Other; try easy. cbn [startswith].
  rewrite (N.eqb_sym b). destruct (N.eqb_spec a b) as [-> | _]; [|easy]. apply IH. congruence.
Qed.

Lemma count_letter_cons c s a :
  count_from 0 (c :: s) [a] = Z.b2z (N.eqb a c) + count_from 0 s [a].
Proof. cbn [count_from startswith]. now destruct (N.eqb a c). Qed.

Lemma replace_letter s a new :
  replace_from 0 s [a] new = flat_map (fun c => if N.eqb a c then new else [c]) s.
Proof.
  induction s as [|c s IH]; [easy|]. cbn [replace_from startswith flat_map]. rewrite <- IH.
  now destruct (N.eqb a c).
Qed.

(** ** sorted *)

Lemma in_insert x l y : In y (insert x l) <-> x = y \/ In y l.
Proof. induction l as [|z l IH]; cbn; compare; cbn; subst; tauto. Qed.

Lemma sorted_set_spec l :
  StronglySorted Z.lt (sorted_set l) /\ forall y, In y (sorted_set l) <-> In y l.
Proof.
  induction l as [|x l [Sorted Same]]; cbn; [now repeat constructor|]. fold (sorted_set l).
  split; [|intros; now rewrite in_insert, Same]. clear Same.
  induction Sorted as [|y m ? IH Bound]; cbn; compare; repeat constructor; auto.
  - revert Bound. apply Forall_impl. lia.
  - rewrite Forall_forall in *. intros z [<- | ?]%in_insert; [lia | auto].
Qed.

Lemma interval_cons low high : low <= high -> interval low high = low :: interval (low + 1) high.
Proof.
  intros. unfold interval. replace (Z.to_nat _) with (S (Z.to_nat (high + 1 - (low + 1)))) by lia.
  cbn [seq map]. rewrite <- seq_shift, map_map. f_equal; [|apply map_ext]; lia.
Qed.

Lemma sorted_set_interval l low high :
  (forall y, In y l <-> low <= y <= high) -> sorted_set l = interval low high.
Proof.
  destruct (sorted_set_spec l) as [Sorted Same]. setoid_rewrite <- Same. clear Same. revert low.
  induction Sorted as [|x m _ IH Bound]; cbn [In]; intros low Members.
  - specialize (Members low). now rewrite interval_empty by lia.
  - rewrite Forall_forall in Bound. assert (low <= x <= high) by (apply Members; auto).
    destruct (proj2 (Members low)) as [-> | ?%Bound]; [lia | | lia].
    rewrite interval_cons by lia. f_equal. apply IH. intros y.
    specialize (Members y). specialize (Bound y). split; [intuition lia|].
    intros. destruct (proj2 Members); [lia | lia | easy].
Qed.
