(** tree.py and guard.py: [level] walks depth first, and lists the nodes of the model's level. *)

From Factorfree Require Export Pruning Rules.

Lemma Permutation_filter {A} (test : A -> bool) l m :
  Permutation l m -> Permutation (filter test l) (filter test m).
Proof. induction 1; cbn [filter]; repeat destruct (test _); eauto using Permutation. Qed.

Section DepthFirst.
Context {A : Type} (children : list A -> list (list A)).

(** The trees under these nodes, to some depth, with each node before its descendants. *)
Fixpoint preorder (depth : nat) (nodes : list (list A)) : list (list A) :=
  match depth with
  | O => []
  | S lower => flat_map (fun w => w :: preorder lower (children w)) nodes
  end.

Lemma preorder_app depth l m : preorder depth (l ++ m) = preorder depth l ++ preorder depth m.
Proof. destruct depth; [easy | apply flat_map_app]. Qed.

Lemma preorder_generations depth : forall start,
  Permutation (preorder depth (generation children start))
              (flat_map (generation children) (seq start depth)).
Proof.
  induction depth as [|depth IH]; intros start; [easy|]. cbn [preorder seq flat_map].
  rewrite <- IH. cbn [generation].
  induction (generation children start) as [|w l Rest]; [now destruct depth|].
  cbn [flat_map app]. rewrite Rest, preorder_app. apply perm_skip, Permutation_app_swap_app.
Qed.

End DepthFirst.

Section Walk.
Context {pattern : Pattern} (Small : j <= 1000) (repair : bool) (n : Z) (Low : 0 <= n <= 20).
Implicit Types (p w : path).

Notation made := (production (chosen_by repair)).
Notation kept := (pruned (cutting (chosen_by repair)) n).
Notation at_level := (filter (fun p => ones p =? n)).

Definition visited : list path := preorder kept (Z.to_nat (n + 1)) [[]].

Lemma visited_level : Permutation (at_level visited) (level (cutting (chosen_by repair)) n).
Proof.
  rewrite level_pruned; [| easy | intros ? w p _; apply (child_deeper _ (chosen_cuttable repair))].
  unfold level, interval, visited. rewrite flat_map_map, Z.sub_0_r.
  rewrite (flat_map_ext _ (generation kept)) by (intros; f_equal; lia).
  apply Permutation_filter, (preorder_generations kept _ 0).
Qed.

Lemma ones_made w x p : In p (made w x) -> ones p = ones w + ones_in x.
Proof. intros Child. now apply (production_total _ (chosen_cuttable repair) w x p). Qed.

Lemma kept_of_production w x :
  filter (fun p => ones p <=? n) (made w x) = if ones_in x <=? n - ones w then made w x else [].
Proof.
  pose proof (ones_made w x) as Ones. induction (made w x) as [|p l IH]; [now compare|].
  cbn [filter In] in *. rewrite IH, (Ones p) by auto. now compare.
Qed.

Lemma len_and_height p : len p + height p <= 2 * ones p.
Proof.
  pose proof pattern_climbs. induction p as [|x p IH]; [easy|].
  rewrite len_cons, height_cons, ones_cons.
  destruct x; cbn [gain ones_in mark_gain mark_ones one_mark]; lia.
Qed.

Definition climbs_within w : list step := filter (fun x => ones_in x <=? n - ones w) climbs.

Lemma kept_children w : kept w = flat_map (made w) (climbs_within w).
Proof.
  unfold pruned, cutting, climbs_within. induction climbs as [|x l IH]; [easy|].
  cbn [flat_map filter]. rewrite filter_app, IH, kept_of_production. now compare.
Qed.

Lemma guard'jumps_within_ok w : guard'jumps_within (boxed w) n = Ok (map ones_in (climbs_within w)).
Proof.
  pose proof pattern_climbs. unfold guard'jumps_within, climbs_within. run.
  cbn [climbs kinds one_mark map filter ones_in mark_ones]. now compare.
Qed.

Section WithFuel.
Context {bound : Fuel} {enough : Enough}.

Lemma guard'production_ok w x :
  marked_path w -> ones w <= n -> is_climb x = true ->
  guard'production (shipped repair) (boxed w) (ones_in x) = Ok (map (child_of w) (made w x)).
Proof.
  intros. pose proof (len_and_height w). pose proof pattern_climbs. unfold guard'production.
  rewrite rules'one_production_ok by (easy || lia). run. rewrite for_nothing; [easy|].
  intros child (p & <- & ?%ones_made)%in_map_iff. cbn [child_of Child'path]. run. now compare.
Qed.

Lemma tree'_walk_ok :
  (length visited < fuel)%nat ->
  tree'_walk (shipped repair) (boxed []) n = Ok (Ok (map boxed (at_level visited))).
Proof.
  intros Fuel. unfold tree'_walk. f_equal. cbn zeta.
  match goal with |- context [while_loop _ ?test ?body _] =>
    set (turn := body); set (more := test) end.
  assert (Turn : forall w found pending, marked_path w -> ones w <= n ->
    turn (found, pending ++ [boxed w]) =
    Ok (found ++ map boxed (at_level [w]), pending ++ rev (map boxed (kept w)))).
  { intros w found pending ? ?. unfold turn. rewrite pop_last. run.
    rewrite guard'jumps_within_ok, kept_children. run. cbn [filter].
    match goal with |- context [for_loop _ ?body _] =>
      replace (for_loop _ body _)
        with (Ok (pending ++ rev (map boxed (flat_map (made w) (climbs_within w))))) end.
    - destruct (_ =? n); cbn [map]; now rewrite ?app_nil_r.
    - assert (Climbs : Forall (fun x => is_climb x = true) (climbs_within w))
        by now apply Forall_forall; intros x [?%climbs_listed _]%filter_In.
      revert pending. induction (climbs_within w) as [|x l IH] using rev_ind; intros pending.
      + cbn. now rewrite app_nil_r.
      + apply Forall_app in Climbs as [? ?%Forall_inv]. rewrite (map_app ones_in), rev_app_distr.
        cbn [map rev app for_loop]. rewrite guard'production_ok by easy. run.
        rewrite (collect_map Child'path) by easy. run. rewrite <- IH, flat_map_app by easy.
        cbn [flat_map].
        now rewrite app_nil_r, map_app, rev_app_distr, map_rev, map_map, app_assoc. }
  assert (Loop : forall depth nodes found pending left,
    (forall w, In w nodes -> marked_path w /\ n - Z.of_nat depth < ones w <= n) ->
    while_loop (length (preorder kept depth nodes) + left) more turn
               (found, pending ++ rev (map boxed nodes)) =
    while_loop left more turn (found ++ map boxed (at_level (preorder kept depth nodes)), pending)).
  { induction depth as [|depth Deeper]; induction nodes as [|w nodes Later];
      intros found pending left Nodes; try (cbn; now rewrite !app_nil_r);
      destruct (Nodes w (or_introl eq_refl)); [lia|].
    change (preorder _ _ _)
      with ([w] ++ preorder kept depth (kept w) ++ preorder kept (S depth) nodes).
    rewrite !app_length, <- !Nat.add_assoc, !filter_app, !map_app.
    cbn [map rev length Nat.add while_loop].
    rewrite app_assoc. replace (more _) with (Ok true) by now destruct (pending ++ rev _).
    run. rewrite Turn by easy. run. rewrite Deeper, Later, <- !app_assoc; auto using in_cons.
    intros p [Child ?]%filter_In. pose proof (child_deeper _ (chosen_cuttable repair) w p Child).
    split; [now apply (child_marked _ (chosen_cuttable repair) w) | lia]. }
  replace fuel with (length visited + S (fuel - S (length visited)))%nat by lia.
  change [boxed []] with ([] ++ rev (map boxed [[]])). unfold visited. rewrite Loop; [easy|].
  intros w [<- | []]. change (ones []) with 0. split; [easy | lia].
Qed.

End WithFuel.

Lemma tree'level_ok :
  tree'level the_pattern n (shipped repair) returns Ok (map boxed (at_level visited)).
Proof.
  exists (S (length visited) + Z.to_nat 1000001)%nat. intros bound Large.
  assert (@Enough bound) by (unfold Enough, fuel; lia). unfold tree'level, tree'MAX_LEVEL.
  rewrite (MarkedPath'__init___ok []), arguments'integer_ok by easy. compare. cbn [andb bind].
  now rewrite tree'_walk_ok by (unfold fuel; lia).
Qed.

End Walk.

Lemma level_in_print {pattern : Pattern} n : level (cutting cut_in_print) n = level printed n.
Proof.
  unfold level. f_equal. apply flat_map_ext. intros depth.
  induction (Z.to_nat depth) as [|d IH]; [easy|]. cbn [generation]. rewrite IH.
  apply flat_map_ext_in. intros w [[Marked _] _]%printed_depth. now rewrite printed_eq.
Qed.
