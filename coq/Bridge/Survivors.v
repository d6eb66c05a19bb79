(** tree.py: [survivors] sums the signs of a level's paths, word by word. *)

From Factorfree Require Export Walk Claims SpecWords.

Section Survivors.
Context {pattern : Pattern}.
Implicit Types (p : path) (paths : list path) (w : word).

(** The copies of a word that are left when those of opposite signs have cancelled. *)
Definition left_in paths w : Z := total sign (copies_among paths w).

Lemma left_snoc paths p w :
  left_in (paths ++ [p]) w = left_in paths w + if word_eq_dec (spelling p) w then sign p else 0.
Proof.
  unfold left_in, copies_among. rewrite filter_app, total_app. cbn [filter].
  destruct (word_eq_dec _ _); cbn [total]; lia.
Qed.

Lemma left_has_a_copy paths w : left_in paths w <> 0 -> In w (map spelling paths).
Proof.
  unfold left_in. destruct (copies_among paths w) as [|p others] eqn:Copies; [easy|]. intros _.
  destruct (proj1 (in_copies_among paths w p)) as [? <-]; [rewrite Copies; now left|].
  now apply in_map.
Qed.

Lemma left_of_permutation paths others w :
  Permutation paths others -> left_in paths w = left_in others w.
Proof.
  intros. unfold left_in, copies_among. rewrite !total_filter. now apply total_permutation.
Qed.

Lemma tallied paths : exists words,
  fold_left (fun counter p => tally counter (text (spelling p)) (sign p)) paths [] =
  entries text (left_in paths) words /\
  in_order (map text words) /\ forall w, left_in paths w <> 0 -> In w words.
Proof.
  induction paths as [|p paths (words & Is & Sorted & All)] using rev_ind.
  { exists []. now repeat constructor. }
  rewrite fold_left_app, Is. cbn [fold_left].
  destruct (tally_entries text text_one_to_one (left_in paths) (left_in (paths ++ [p]))
                          (spelling p) (sign p) words) as (more & -> & ? & Members);
    intros; rewrite ?left_snoc.
  - now destruct (word_eq_dec _ _).
  - destruct (word_eq_dec _ _); [congruence | lia].
  - easy.
  - destruct (Z.eq_dec (left_in paths (spelling p)) 0) as [| ?%All]; easy.
  - exists more. split; [easy | split; [easy|]]. intros w. rewrite Members, left_snoc.
    destruct (word_eq_dec _ _); [now left | right; apply All; lia].
Qed.

Lemma for_fold {S A B} (show : A -> B) (next : S -> A -> S) body l :
  (forall state x, body state (show x) = Ok (next state x)) ->
  forall state, for_loop (map show l) body state = Ok (fold_left next l state).
Proof. intros Body. induction l; intros; cbn; rewrite ?Body; cbn; auto. Qed.

Lemma tree'survivors_ok repair n :
  j <= 1000 -> 0 <= n <= 12 ->
  let left := left_in (level (cutting (chosen_by repair)) n) in
  exists words,
  tree'survivors the_pattern n (inl (shipped repair)) returns entries text left words /\
  in_order (map text words) /\ exactly_once words (fun w => left w <> 0).
Proof.
  intros Small Few left. assert (Low : 0 <= n <= 20) by lia.
  assert (Same : forall w, left_in (yielded repair n) w = left w)
    by (intros; now apply left_of_permutation, yielded_level).
  destruct (tallied (yielded repair n)) as (words & Tallied & Sorted & All).
  set (test w := negb (left w =? 0)). apply (sorted_filter _ test) in Sorted.
  exists (filter test words). split; [|split; [easy | split]].
  - apply (eventually_weaken _ _ (tree'level_ok Small repair n Low)). intros bound Level.
    unfold tree'survivors, tree'MAX_SURVIVOR_LEVEL. rewrite arguments'integer_ok.
    replace (_ && _) with true by lia. run. rewrite Level. run.
    rewrite (for_fold boxed (fun counter p => tally counter (text (spelling p)) (sign p)))
      by (intros; now rewrite MarkedPath'word_ok, MarkedPath'sign_ok).
    rewrite Tallied. unfold entries. erewrite map_ext by (intros; now rewrite Same). run.
    now rewrite (collect_filter_map _ test).
  - now apply (sorted_has_no_repeats text).
  - intros w. rewrite filter_In. unfold test. rewrite negb_true_iff, Z.eqb_neq, <- Same.
    intuition auto.
Qed.

Lemma tree'survivors_refuses {bound : Fuel} n rule :
  ~ 0 <= n <= 12 -> tree'survivors the_pattern n rule = Raise SomeError.
Proof.
  intros. unfold tree'survivors, tree'MAX_SURVIVOR_LEVEL. rewrite arguments'integer_ok.
  now replace (_ && _) with false by lia.
Qed.

Lemma tree'survivors_by_other_name_refuses {bound : Fuel} n s :
  s <> name_of_printed -> s <> name_of_repaired ->
  tree'survivors the_pattern n (inr s) = Raise SomeError.
Proof.
  intros. unfold tree'survivors, tree'level.
  rewrite rules'as_rule_refuses, arguments'integer_ok by easy. now destruct (_ && _).
Qed.

Lemma python'survivors_ok repair n (value : word -> Z) (listed : word -> Prop) :
  j <= 1000 -> 0 <= n <= 12 ->
  let left := left_in (level (cutting (chosen_by repair)) n) in
  (forall w, left w <> 0 <-> listed w) -> (forall w, listed w -> left w = value w) ->
  exists words,
  python'survivors the_pattern n (shipped repair) returns map (fun w => (text w, value w)) words /\
  in_order (map text words) /\ exactly_once words listed.
Proof.
  intros Small Few left Which Value.
  destruct (tree'survivors_ok repair n Small Few) as (words & Call & ? & Listed).
  apply exactly_once_iff with (Q := listed) in Listed; [|easy]. exists words. split; [|easy].
  apply (eventually_weaken _ _ Call). unfold python'survivors. intros bound ->. cbn [bind]. f_equal.
  apply map_ext_in. intros w ?%Listed. f_equal. now apply Value.
Qed.

Lemma left_by_repair n w :
  let wanted := in_F w /\ ones_of w = n /\ avoids w in
  (left_in (level repaired n) w <> 0 <-> wanted) /\ (wanted -> left_in (level repaired n) w = 1).
Proof.
  destruct (left_in_level n _ (repaired_level n) w) as [One Zero]. unfold left_in.
  cbv zeta. rewrite avoids_iff in *. unfold in_F in *. lia.
Qed.

Lemma left_by_any_rule children n w :
  let wanted := ones_of w = n /\ survivors children w <> 0 in
  (left_in (level children n) w <> 0 <-> wanted) /\
  (wanted -> left_in (level children n) w = survivors children w).
Proof.
  split; [split|]; [|now intros [<- ?]..]. intros Left.
  enough (ones_of w = n) as <- by easy.
  apply left_has_a_copy, in_map_iff in Left as (p & <- & [_ ?]%filter_In).
  destruct (spelling_counts p). lia.
Qed.

End Survivors.
