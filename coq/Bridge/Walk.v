(** tree.py and guard.py: [level] walks depth first, and lists the nodes of the model's level. *)

From Factorfree Require Export Pruning Rules.

Lemma depth_first_generations {A} wanted (children : list A -> list (list A)) depth : forall start,
  Permutation (flat_map (depth_first wanted children depth) (generation children start))
              (filter wanted (flat_map (generation children) (seq start depth))).
Proof.
  induction depth as [|depth IH]; intros start; [now induction (generation children start)|].
  cbn [seq flat_map]. rewrite filter_app, <- IH. cbn [generation].
  induction (generation children start) as [|w l Rest]; [easy|].
  cbn [flat_map filter]. rewrite Rest, flat_map_app. cbn [depth_first].
  destruct (wanted w); cbn [app]; now rewrite Permutation_app_swap_app.
Qed.

Lemma rules'as_rule_ok :
  (forall rule, rules'as_rule (inl rule) = Ok rule) /\
  rules'as_rule (inr name_of_printed) = Ok rules'printed /\
  rules'as_rule (inr name_of_repaired) = Ok rules'repaired.
Proof. easy. Qed.

Lemma rules'as_rule_refuses s :
  s <> name_of_printed -> s <> name_of_repaired -> rules'as_rule (inr s) = Raise SomeError.
Proof. intros. unfold rules'as_rule. now rewrite !not_same. Qed.

Section Walk.
Context {pattern : Pattern} (Small : j <= 1000) (repair : bool) (n : Z) (Low : 0 <= n <= 20).
Implicit Types (p w : path).

Notation made := (production (chosen_by repair)).
Notation kept := (pruned (cutting (chosen_by repair)) n).
Notation at_level := (fun p => ones p =? n).
Notation deepest := (Z.to_nat (n + 1)).

Definition yielded : list path := flat_map (depth_first at_level kept deepest) [[]].
Definition popped : nat := list_sum (map (turns kept deepest) [[]]).

Lemma yielded_level : Permutation yielded (level (cutting (chosen_by repair)) n).
Proof.
  rewrite level_pruned; [| easy | intros ? w p _; apply (child_deeper _ (chosen_cuttable repair))].
  unfold level, interval, yielded. rewrite flat_map_map, Z.sub_0_r.
  rewrite (flat_map_ext (fun _ => generation _ _) (generation kept)) by (intros; f_equal; lia).
  apply (depth_first_generations _ kept _ 0).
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
  pose proof (gain_bounds x). rewrite rules'one_production_ok by (easy || intuition lia).
  run. rewrite for_nothing; [easy|].
  intros child (p & <- & ?%ones_made)%in_map_iff. cbn [child_of Child'path]. run. now compare.
Qed.

Lemma push_children w body :
  marked_path w -> ones w <= n ->
  (forall pending jump children,
     guard'production (shipped repair) (boxed w) jump = Ok children ->
     body pending jump = Ok (pending ++ rev (map Child'path children))) ->
  forall pending, for_loop (rev (map ones_in (climbs_within w))) body pending =
                  Ok (pending ++ rev (map boxed (kept w))).
Proof.
  intros ? ? Body. rewrite kept_children.
  assert (Climbs : Forall (fun x => is_climb x = true) (climbs_within w))
    by now apply Forall_forall; intros x [?%climbs_listed _]%filter_In.
  induction (climbs_within w) as [|x l IH] using rev_ind; intros pending.
  - cbn. now rewrite app_nil_r.
  - apply Forall_app in Climbs as [? ?%Forall_inv]. rewrite (map_app ones_in), rev_app_distr.
    cbn [map rev app for_loop]. erewrite Body by now apply guard'production_ok.
    run. rewrite IH, flat_map_app by easy. cbn [flat_map].
    now rewrite app_nil_r, map_app, rev_app_distr, map_map, app_assoc.
Qed.

Lemma tree'_walk_ok :
  (popped < fuel)%nat -> tree'_walk (shipped repair) (boxed []) n = Ok (Ok (map boxed yielded)).
Proof.
  intros Fuel. unfold tree'_walk. cbn zeta. change [boxed []] with (rev (map boxed [[]])).
  set (fits depth w := marked_path w /\ n - Z.of_nat depth < ones w <= n).
  rewrite (stack_search boxed at_level kept fits) with (depth := deepest); try easy; unfold fits.
  - lia.
  - intros depth w p ? [Child ?]%filter_In.
    pose proof (child_deeper _ (chosen_cuttable repair) w p Child).
    split; [now apply (child_marked _ (chosen_cuttable repair) w) | lia].
  - intros ? found pending w ?. rewrite pop_last. run. rewrite guard'jumps_within_ok. run.
    rewrite push_children; try easy; [destruct (_ =? n); cbn [map]; now rewrite ?app_nil_r|].
    intros ? ? ? ->. run. now rewrite (collect_map Child'path), map_rev.
  - intros w [<- | []]. change (ones []) with 0. split; [easy | lia].
Qed.

End WithFuel.

Lemma tree'level_ok :
  tree'level the_pattern n (inl (shipped repair)) returns Ok (map boxed yielded).
Proof.
  exists (S popped + Z.to_nat 1000001)%nat. intros bound Large.
  assert (@Enough bound) by (unfold Enough, fuel; lia). unfold tree'level, tree'MAX_LEVEL.
  rewrite (proj1 rules'as_rule_ok). cbn [bind].
  rewrite (MarkedPath'__init___ok []), arguments'integer_ok by easy. compare. cbn [andb bind].
  now rewrite tree'_walk_ok by (unfold fuel; lia).
Qed.

End Walk.

Lemma tree'level_refuses {pattern : Pattern} {bound : Fuel} n rule :
  ~ 0 <= n <= 20 -> tree'level the_pattern n rule = Raise SomeError.
Proof.
  intros Past. unfold tree'level, tree'MAX_LEVEL.
  rewrite (MarkedPath'__init___ok []), arguments'integer_ok by easy.
  replace (_ && _) with false by lia. unfold rules'as_rule.
  destruct rule; [easy|]. now repeat destruct (same _ _).
Qed.

Lemma level_in_print {pattern : Pattern} n : level (cutting cut_in_print) n = level printed n.
Proof.
  unfold level. f_equal. apply flat_map_ext. intros depth.
  induction (Z.to_nat depth) as [|d IH]; [easy|]. cbn [generation]. rewrite IH.
  apply flat_map_ext_in. intros w [[Marked _] _]%printed_depth. now rewrite printed_eq.
Qed.
