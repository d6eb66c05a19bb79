(** Facts about lists, with nothing about paths. *)

From Coq Require Export Lia Permutation.
From Coq Require FinFun.
From Factorfree Require Export Lists Repeats.

(** Decides each comparison of integers in the goal, and drops the impossible branches. *)
Ltac compare :=
  repeat (match goal with
          | |- context [?a <? ?b] => destruct (Z.ltb_spec a b)
          | |- context [?a <=? ?b] => destruct (Z.leb_spec a b)
          | |- context [?a =? ?b] => destruct (Z.eqb_spec a b)
          end; try (exfalso; lia)).

Section Lists.
Context {A B : Type}.
Implicit Types (l m : list A) (test : A -> bool).

Lemma firstn_app_exact l m : firstn (length l) (l ++ m) = l.
Proof. induction l; cbn; congruence. Qed.

Lemma skipn_app_exact l m : skipn (length l) (l ++ m) = m.
Proof. now induction l. Qed.

Lemma forallb_Forall test (P : A -> Prop) l :
  (forall x, test x = true <-> P x) -> forallb test l = true <-> Forall P l.
Proof. intros Same. rewrite forallb_forall, Forall_forall. now setoid_rewrite Same. Qed.

Lemma filter_of_map (f : B -> A) test (l : list B) :
  filter test (map f l) = map f (filter (fun x => test (f x)) l).
Proof. induction l as [|x l IH]; cbn; [|destruct (test (f x)); cbn]; congruence. Qed.

Lemma filter_filter_weaker (strong weak : A -> bool) l :
  (forall x, strong x = true -> weak x = true) -> filter strong (filter weak l) = filter strong l.
Proof.
  intros Implies. induction l as [|x l IH]; [easy|]. specialize (Implies x). cbn.
  destruct (weak x); cbn; rewrite IH; [easy|]. now destruct (strong x); [discriminate Implies|].
Qed.

Lemma flat_map_ext_in (f g : A -> list B) l :
  (forall x, In x l -> f x = g x) -> flat_map f l = flat_map g l.
Proof. intros Same. rewrite !flat_map_concat_map. f_equal. now apply map_ext_in. Qed.

Lemma leftmost_app test l x m :
  Forall (fun y => test y = false) l -> test x = true -> leftmost test (l ++ x :: m) = length l.
Proof. induction 1 as [|y l Fails _ IH]; intros Passes; cbn; rewrite ?Fails, ?Passes; auto. Qed.

Lemma through_last_app test l x m :
  test x = true -> Forall (fun y => test y = false) m ->
  through_last test (l ++ x :: m) = S (length l).
Proof.
  intros Passes Later. induction l as [|y l IH]; cbn; [|now rewrite IH].
  replace (through_last test m) with O; [now rewrite Passes|].
  induction Later as [|y m Fails _ IH]; cbn; [easy|]. now rewrite <- IH, Fails.
Qed.

(** ** Sums *)

Lemma total_app (f : A -> Z) l m : total f (l ++ m) = total f l + total f m.
Proof. induction l; cbn; lia. Qed.

Lemma total_repeat (f : A -> Z) x n : total f (repeat x n) = Z.of_nat n * f x.
Proof. induction n; cbn [repeat total]; lia. Qed.

Lemma total_ext_in (f g : A -> Z) l : (forall x, In x l -> f x = g x) -> total f l = total g l.
Proof. induction l; cbn; intros Same; [easy|]. rewrite IHl, Same; auto. Qed.

Lemma total_add (f g : A -> Z) l : total (fun x => f x + g x) l = total f l + total g l.
Proof. induction l; cbn; lia. Qed.

Lemma total_scale c (f : A -> Z) l : total (fun x => c * f x) l = c * total f l.
Proof. induction l; cbn; lia. Qed.

Lemma total_le (f g : A -> Z) l : (forall x, f x <= g x) -> total f l <= total g l.
Proof. intros Le. induction l as [|x l]; cbn; [|specialize (Le x)]; lia. Qed.

Lemma total_nonneg (f : A -> Z) l : (forall x, 0 <= f x) -> 0 <= total f l.
Proof. intros Le. induction l as [|x l]; cbn; [|specialize (Le x)]; lia. Qed.

Lemma count_nonneg test l : 0 <= count test l.
Proof. apply total_nonneg. intros x. now destruct (test x). Qed.

Lemma total_permutation (f : A -> Z) l m : Permutation l m -> total f l = total f m.
Proof. induction 1; cbn; lia. Qed.

Lemma total_filter (f : A -> Z) test l :
  total f (filter test l) = total (fun x => if test x then f x else 0) l.
Proof. induction l as [|x l]; cbn; [|destruct (test x); cbn]; lia. Qed.

Lemma total_map (f : A -> Z) (g : B -> A) (l : list B) :
  total f (map g l) = total (fun x => f (g x)) l.
Proof. induction l; cbn; lia. Qed.

Lemma total_flat_map (f : A -> Z) (g : B -> list A) (l : list B) :
  total f (flat_map g l) = total (fun x => total f (g x)) l.
Proof. induction l; cbn; rewrite ?total_app; lia. Qed.

Lemma size_length l : size l = Z.of_nat (length l).
Proof. unfold size. induction l; cbn [total length]; lia. Qed.

Lemma total_ones_positive (value : A -> Z) l p :
  In p l -> (forall q, In q l -> value q = 1) -> 1 <= total value l.
Proof.
  intros Listed Ones. rewrite (total_ext_in _ _ _ Ones). fold (size l). rewrite size_length.
  destruct l; [easy | cbn [length]; lia].
Qed.

End Lists.

Lemma flat_map_map {A B C} (f : A -> B) (g : B -> list C) l :
  flat_map g (map f l) = flat_map (fun x => g (f x)) l.
Proof. induction l; cbn; congruence. Qed.

Lemma map_flat_map {A B C} (f : A -> list B) (g : B -> C) l :
  map g (flat_map f l) = flat_map (fun x => map g (f x)) l.
Proof. induction l; cbn; rewrite ?map_app; congruence. Qed.

(** ** Ranges of integers *)

Lemma in_interval low high y : In y (interval low high) <-> low <= y <= high.
Proof.
  unfold interval. rewrite in_map_iff. setoid_rewrite in_seq. split.
  - intros (n & Is & Bound). lia.
  - intros Bound. exists (Z.to_nat (y - low)). lia.
Qed.

Lemma NoDup_interval low high : NoDup (interval low high).
Proof. apply NoDup_map_in; [apply seq_NoDup | lia]. Qed.

Lemma interval_empty low high : high < low -> interval low high = [].
Proof. intros. unfold interval. now replace (Z.to_nat _) with O by lia. Qed.

Lemma interval_snoc low high : low <= high -> interval low high = interval low (high - 1) ++ [high].
Proof.
  intros. unfold interval. replace (Z.to_nat _) with (S (Z.to_nat (high - 1 + 1 - low))) by lia.
  rewrite seq_S, map_app. cbn. repeat f_equal. lia.
Qed.

Lemma interval_ind low (P : Z -> Prop) :
  (forall high, high < low -> P high) -> (forall high, low <= high -> P (high - 1) -> P high) ->
  forall high, P high.
Proof.
  intros Empty Longer high. destruct (Z.ltb_spec high low) as [|Bound]; [auto|].
  pattern high. apply Z.le_ind with (n := low); [now intros ? ? -> | | | easy].
  - apply Longer, Empty; lia.
  - intros m ? IH. apply Longer; [lia|]. now replace (Z.succ m - 1) with m by lia.
Qed.

Lemma filter_interval test low high top :
  0 <= low -> (forall y, 0 <= y <= top -> test y = true <-> low <= y <= high) ->
  filter test (interval 0 top) = interval low (Z.min high top).
Proof.
  intros Low. induction top as [top|top ? IH] using (interval_ind 0); intros Test.
  - now rewrite !interval_empty by lia.
  - rewrite interval_snoc, filter_app, IH by (intros; try apply Test; lia).
    specialize (Test top). cbn. destruct (test top).
    + rewrite (interval_snoc low (Z.min high top)) by lia.
      f_equal; f_equal; lia.
    + rewrite app_nil_r. destruct (Z.ltb_spec top low); [now rewrite !interval_empty by lia|].
      f_equal. lia.
Qed.

(** How many of a range lie in another. *)
Lemma count_interval test from to low high :
  (forall y, low <= y <= high -> test y = true <-> from <= y <= to) ->
  count test (interval low high) = Z.max 0 (Z.min to high + 1 - Z.max from low).
Proof.
  unfold count. induction high as [high|high ? IH] using (interval_ind low); intros Test.
  - rewrite interval_empty by lia. cbn. lia.
  - rewrite interval_snoc, total_app, IH by (intros; try apply Test; lia).
    specialize (Test high). cbn. destruct (test high); lia.
Qed.

(** ** Highest and lowest *)

Lemma highest_le l c : highest l <= c <-> 0 <= c /\ Forall (fun x => x <= c) l.
Proof.
  unfold highest. induction l; cbn; [now intuition|].
  rewrite Z.max_lub_iff, Forall_cons_iff. tauto.
Qed.

Lemma le_minimum l c start : c <= fold_right Z.min start l <-> c <= start /\ Forall (Z.le c) l.
Proof. induction l; cbn; [now intuition|]. rewrite Z.min_glb_iff, Forall_cons_iff. tauto. Qed.

Lemma highest_bounds l : 0 <= highest l /\ forall x, In x l -> x <= highest l.
Proof. rewrite <- Forall_forall. now apply highest_le. Qed.

Lemma highest_is l x : 0 <= x -> In x l -> Forall (fun y => y <= x) l -> highest l = x.
Proof. intros. apply Z.le_antisymm; [now apply highest_le | now apply highest_bounds]. Qed.

Lemma lowest_is l x : x <= 0 -> In x l -> Forall (Z.le x) l -> lowest l = x.
Proof.
  intros. apply Z.le_antisymm; [|now apply le_minimum].
  assert (Least : Forall (Z.le (lowest l)) l) by now apply (le_minimum l (lowest l) 0).
  rewrite Forall_forall in Least. auto.
Qed.

Lemma highest_filter l s : s <= highest l -> highest (filter (Z.leb s) l) = highest l.
Proof.
  enough (highest (filter (Z.leb s) l) <= highest l /\
          (s <= highest l -> highest (filter (Z.leb s) l) = highest l)) by tauto.
  unfold highest. induction l; cbn; compare; cbn; lia.
Qed.

(** ** Trees *)

(** A tree holds each node once if each node but the root is a child in just one way. *)
Theorem generation_exactly_once {A} children (node : list A -> Prop) parent (depth : list A -> Z) :
  node [] -> (forall p, node p -> 0 <= depth p /\ (depth p = 0 <-> p = [])) ->
  (forall w, node w -> NoDup (children w)) ->
  (forall w p, node w -> In p (children w) -> node p /\ parent p = w /\ depth p = depth w + 1) ->
  (forall p, node p -> p <> [] -> exists w, node w /\ In p (children w)) ->
  forall n, exactly_once (generation children n) (fun p => node p /\ depth p = Z.of_nat n).
Proof.
  intros Root Depth Once Down Up. induction n as [|n [OnceAbove Above]]; cbn [generation]; split.
  - repeat constructor. easy.
  - intros p. split.
    + intros [<- | []]. split; [easy | now apply Depth].
    + intros [Node Zero]. left. symmetry. now apply Depth.
  - apply (NoDup_flat_map parent); [easy|]. intros w [Node _]%Above.
    split; [auto|]. intros p Child. now apply (Down w p).
  - intros p. rewrite in_flat_map. split.
    + intros (w & [Node ?]%Above & Child). destruct (Down w p Node Child) as (? & _ & ?).
      split; [easy | lia].
    + intros [Node Deep]. destruct (Up p Node) as (w & Parent & Child).
      * intros Empty%(Depth p Node). lia.
      * exists w. rewrite Above. destruct (Down w p Parent Child) as (_ & _ & ?).
        repeat split; auto; lia.
Qed.
