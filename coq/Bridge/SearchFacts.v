(** Facts about the built-ins that search a list or a string, and about a search with a stack. *)

From Factorfree Require Export BuiltinFacts Values.

(** ** any and all *)

Lemma any_of_map {A B} (show : A -> B) (test : A -> bool) f l :
  (forall x, In x l -> f (show x) = Ok [test x]) -> any_of (map show l) f = Ok (existsb test l).
Proof.
  induction l as [|x l IH]; cbn; intros Each; [easy|]. rewrite Each, IH by auto.
  now destruct (test x).
Qed.

Lemma any_of_pure {A} (test : A -> bool) l : any_of l (fun x => Ok [test x]) = Ok (existsb test l).
Proof. rewrite <- (map_id l) at 1. now apply any_of_map. Qed.

Lemma all_of_pure {A} (test : A -> bool) l : all_of l (fun x => Ok [test x]) = Ok (forallb test l).
Proof. induction l as [|x l IH]; cbn; [easy|]. now destruct (test x). Qed.

(** ** Comprehensions *)

Lemma collect_filter_map {A B} (show : A -> B) (test : A -> bool) f l :
  (forall x, f (show x) = Ok (if test x then [show x] else [])) ->
  collect (map show l) f = Ok (map show (filter test l)).
Proof.
  intros Each. induction l as [|x l IH]; cbn; [easy|]. rewrite Each, IH. now destruct (test x).
Qed.

Lemma collect_raises {A B} (bad : A) (f : A -> result (list B)) l :
  In bad l -> f bad = Raise SomeError ->
  (forall x, In x l -> f x = Raise SomeError \/ exists some, f x = Ok some) ->
  collect l f = Raise SomeError.
Proof.
  intros Listed Bad. induction l as [|x l IH]; [easy|]. cbn [collect In] in *. intros Each.
  destruct Listed as [-> | Later]; [now rewrite Bad|]. rewrite IH by auto.
  destruct (Each x) as [-> | [? ->]]; auto.
Qed.

(** [enumerate], in a form that suits an induction from the front. *)
Fixpoint placed_from {A} (place : Z) (l : list A) : list (Z * A) :=
  match l with [] => [] | x :: rest => (place, x) :: placed_from (place + 1) rest end.

Lemma enumerate_placed {A} (l : list A) : enumerate l = placed_from 0 l.
Proof.
  unfold enumerate, range, len. rewrite Z.sub_0_r, Nat2Z.id.
  change (placed_from 0) with (@placed_from A (Z.of_nat 0)). generalize O.
  induction l as [|x l IH]; intros n; cbn [length seq map combine placed_from]; [easy|].
  now rewrite IH, Nat2Z.inj_succ.
Qed.

Lemma between_middle {A} (l m n : list A) start stop :
  start = len l -> stop = len l + len m -> between (l ++ m ++ n) start stop = m.
Proof.
  intros -> ->. unfold between. rewrite (app_assoc l), before_app by now rewrite len_app.
  unfold from_start, len. compare. now rewrite Nat2Z.id, skipn_app_exact.
Qed.

(** ** The last place of a member *)

Lemma last_place_split l x :
  In x l -> exists front back, l = front ++ x :: back /\ Forall (fun y => (x =? y) = false) back.
Proof.
  induction l as [|y l IH] using rev_ind; [easy|]. rewrite in_app_iff. cbn [In].
  destruct (Z.eq_dec y x) as [-> | ?]; [now exists l, []|].
  intros [(front & back & -> & ?)%IH | ?]; [|tauto]. exists front, (back ++ [y]).
  rewrite <- app_assoc, Forall_app. repeat constructor; [easy | lia].
Qed.

Lemma index_reversed l x :
  In x l -> index (rev l) x = Ok (len l - 1 - Z.of_nat (rightmost (Z.eqb x) l)).
Proof.
  intros Listed. rewrite index_leftmost by now apply -> in_rev.
  apply last_place_split in Listed as (front & back & -> & Later). unfold rightmost, len.
  rewrite rev_app_distr. cbn [rev]. rewrite <- app_assoc. cbn [app].
  rewrite leftmost_app, through_last_app by auto using Forall_rev, Z.eqb_refl.
  rewrite rev_length, app_length. cbn [length]. f_equal. lia.
Qed.

(** ** A string in a string *)

Lemma startswith_split part : forall s, startswith s part = true <-> exists back, s = part ++ back.
Proof.
  induction part as [|c part IH]; intros s; cbn; [split; eauto|].
  destruct s as [|x s]; [split; [easy | now intros []]|]. rewrite andb_true_iff, N.eqb_eq, IH.
  split; [intros (-> & back & ->) | intros (back & [= -> ->])]; eauto.
Qed.

Lemma contains_split s part :
  contains s part = true <-> exists front back, s = front ++ part ++ back.
Proof.
  split.
  - induction s as [|c s IH]; cbn [contains];
      intros [[back ->]%startswith_split | Later]%orb_true_iff; try now exists [], back.
    + easy.
    + destruct (IH Later) as (front & back & ->). now exists (c :: front), back.
  - intros (front & back & ->). induction front as [|c front IH]; cbn [app contains].
    + assert (Here : startswith (part ++ back) part = true) by (apply startswith_split; eauto).
      destruct (part ++ back); cbn [contains]; now rewrite Here.
    + now rewrite IH, orb_true_r.
Qed.

(** ** Calls that end *)

Lemma eventually_always (holds : Fuel -> Prop) : (forall bound, holds bound) -> eventually holds.
Proof. now exists O. Qed.

Lemma eventually_weaken (known wanted : Fuel -> Prop) :
  eventually known -> (forall bound, known bound -> wanted bound) -> eventually wanted.
Proof. intros [least Known] Follows. exists least. auto. Qed.

(** ** A loop that pops a node, yields it if it is wanted, and pushes the next nodes *)

Section StackSearch.
Context {A B : Type} (show : A -> B) (wanted : A -> bool) (next : A -> list A).

Fixpoint depth_first (depth : nat) (x : A) : list A :=
  match depth with
  | O => []
  | S less => (if wanted x then [x] else []) ++ flat_map (depth_first less) (next x)
  end.

(** The number of nodes that are popped on the way. *)
Fixpoint turns (depth : nat) (x : A) : nat :=
  match depth with O => O | S less => S (list_sum (map (turns less) (next x))) end.

(** [fits depth x] says that the search may meet x, and that it ends within that depth of x. *)
Context (fits : nat -> A -> Prop) (test : list B * list B -> result bool).
Context (body : list B * list B -> result (list B * list B)).
Hypothesis Ends : forall x, ~ fits O x.
Hypothesis Shrinks : forall depth x y, fits (S depth) x -> In y (next x) -> fits depth y.
Hypothesis Test : forall found pending, test (found, pending) = Ok (non_empty pending).
Hypothesis Body : forall depth found pending x,
  fits depth x ->
  body (found, pending ++ [show x]) =
  Ok (found ++ map show (if wanted x then [x] else []), pending ++ rev (map show (next x))).

Lemma clears_stack depth : forall nodes spare found pending,
  (forall x, In x nodes -> fits depth x) ->
  while_loop (list_sum (map (turns depth) nodes) + spare) test body
             (found, pending ++ rev (map show nodes)) =
  while_loop spare test body (found ++ map show (flat_map (depth_first depth) nodes), pending).
Proof.
  induction depth as [|depth Deeper]; induction nodes as [|x nodes Later];
    intros spare found pending Fit; try (cbn; now rewrite !app_nil_r);
    pose proof (Fit x (or_introl eq_refl)) as Fits; [now apply Ends in Fits|].
  change (list_sum _) with
    (S (list_sum (map (turns depth) (next x))) + list_sum (map (turns (S depth)) nodes))%nat.
  rewrite <- Nat.add_assoc. cbn [Nat.add while_loop map rev flat_map].
  rewrite app_assoc, Test, (Body _ _ _ _ Fits).
  replace (non_empty _) with true by now destruct (pending ++ rev _).
  cbn [bind]. rewrite Deeper, Later by eauto using in_cons.
  cbn [depth_first]. now rewrite !map_app, <- !app_assoc.
Qed.

Lemma stack_search depth roots n :
  (forall x, In x roots -> fits depth x) -> (list_sum (map (turns depth) roots) < n)%nat ->
  while_loop n test body ([], rev (map show roots)) =
  Ok (map show (flat_map (depth_first depth) roots), []).
Proof.
  intros Fit Large. set (needed := list_sum _) in Large.
  replace n with (needed + S (n - S needed))%nat by lia.
  rewrite <- (app_nil_l (rev _)). unfold needed at 1. rewrite clears_stack by easy.
  cbn [while_loop]. now rewrite Test.
Qed.

End StackSearch.
