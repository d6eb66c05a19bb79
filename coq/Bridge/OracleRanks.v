(** oracle/core/ranks.py: any walk gives the same ranks. *)

From Factorfree Require Export OracleWords OracleWalks.

Lemma text_repeated x k : text (repeat x (Z.to_nat k)) = times [digit x] k.
Proof. rewrite times_one. induction (Z.to_nat k); cbn; now f_equal. Qed.

Lemma join_nothing (parts : list str) : join [] parts = concat parts.
Proof. now destruct parts. Qed.

Lemma stem_of_word w :
  rstrip (text w) [48%N] =
  match w with
  | [] => []
  | x :: v => if ones_of w =? 0 then [] else digit x :: rstrip (text v) [48%N]
  end.
Proof.
  induction w as [|x v IH]; [easy|]. destruct (counts_cons x v) as (-> & _ & ? & _).
  cbn [text map rstrip]. fold (text v). rewrite IH. destruct v; [now destruct x|].
  destruct x; cbn [Z.b2z]; now compare.
Qed.

Section OracleRanks.
Context {pattern : Pattern}.
Let Climbs := pattern_climbs.

Section OneList.
Variables (n : Z) (zeros : option Z).
Let m := most_zeros n zeros.
Let e := is_fixed zeros.

Definition ranks_of : walk -> ranks'Ranks :=
  ranks'Ranks'of the_pattern n m e (count_of n zeros)
                 (values after_zero (j + i)) (values after_one (j + i)).
Definition starts (w : walk) : Prop := m <= n -> ready e w 0 n m.

Lemma ranks'ranks_ok method :
  if (0 <=? n) && (n <=? 20000000) && (0 <=? m)
  then exists w, ranks'ranks the_pattern n zeros method = Ok (ranks_of w) /\ starts w
  else ranks'ranks the_pattern n zeros method = Raise SomeError.
Proof.
  unfold ranks'ranks, counts'MAX_COUNTED_ONES. rewrite arguments'integer_ok.
  destruct ((0 <=? n) && _) eqn:?; [go | easy]. rewrite counts'count_ok. fold m. cbn [andb].
  replace (_ && _) with (0 <=? m) by lia. destruct (Z.leb_spec 0 m); [go | easy].
  rewrite (collect_values after_zero), (collect_values after_one), walks'zeros_to_walk_ok
    by (intros; now rewrite ?states'state_after_zero_ok, ?states'state_after_one_ok).
  go. replace (negb _) with e by now destruct zeros.
  destruct (walks'walk_from_ok e n (to_walk n zeros) method) as (w & -> & Ready);
    [lia | unfold to_walk; compare; lia |].
  exists w. split; [easy|]. intros ?. revert Ready. unfold to_walk. fold m. now compare.
Qed.

Lemma in_the_words_iff s :
  In s (map text (the_words n zeros)) <->
  in_class s /\ count_from 0 s [49%N] = n /\ (e = true -> len s = n + m).
Proof.
  rewrite (proj2 (proj2 (listing_is n zeros _) eq_refl)).
  assert (Zeros : forall w, ones_of w = n ->
    zeros = None \/ zeros = Some (zeros_of w) <-> (e = true -> len (text w) = n + m)).
  { intros w ?. rewrite len_text. unfold e, m. destruct zeros; cbn; [|intuition easy].
    split; [intros [[=] | [= ->]]; lia | right; f_equal; lia]. }
  unfold in_class. split.
  - intros (w & -> & ? & ? & Ones & ?). rewrite ones_in_text, <- Zeros by easy. eauto 7.
  - intros ((w & -> & ? & ?) & Ones & Long). rewrite ones_in_text in Ones.
    rewrite <- Zeros in Long by easy. eauto 7.
Qed.

Lemma Ranks'rank_refuses start s :
  ~ In s (map text (the_words n zeros)) -> Ranks'rank (ranks_of start) s = Raise SomeError.
Proof.
  rewrite in_the_words_iff. intros Outside. unfold Ranks'rank, ranks_of. go.
  destruct (membership'is_member_ok s) as ([] & -> & Member); [go | easy].
  destruct (Z.eqb_spec (count_from 0 s [49%N]) n); [|easy].
  destruct e; go; compare; (easy || (destruct Outside; intuition easy)).
Qed.

Lemma at_place_kept start k w :
  starts start -> at_place (the_words n zeros) k w ->
  ready e start 0 n m /\ at_place (kept e 0 n m) k w.
Proof. rewrite the_words_kept. fold m e. compare; [auto | now intros _ [_ []]%place_bounds]. Qed.

Lemma Ranks'rank_ok start k w :
  starts start -> at_place (the_words n zeros) k w -> Ranks'rank (ranks_of start) (text w) = Ok k.
Proof.
  intros Ready Here. unfold Ranks'rank, ranks_of. go.
  destruct (place_bounds _ _ _ Here) as [_ (Member & Ones & Long)%(in_map text)%in_the_words_iff].
  destruct (membership'is_member_ok (text w)) as (answer & -> & [_ Has]). rewrite Has by easy. go.
  rewrite Ones, Z.eqb_refl. replace (if negb e then _ else _) with true by (destruct e; cbn; lia).
  go. apply (at_place_kept _ _ _ Ready) in Here as [Starts Here].
  match goal with |- context [for_loop _ ?b] => set (body := b) end.
  set (stem := fun w => rstrip (text w) [48%N]).
  enough (Walk : forall w s u z start k place,
    0 <= s <= j + i -> ready e start s u z -> at_place (kept e s u z) k w -> exists rest,
    for_loop (chars (stem w)) body (u, z, start, s, place) =
    Ok (rest, place + k - if e then 0 else len (text w) - len (stem w))).
  { edestruct (Walk w 0 n m start k) as [[[[] ?] ?] Is]; [lia | easy..|].
    unfold stem, states'START in *. rewrite Is. go. f_equal. lia. }
  clearbody e. clear -Climbs. induction w as [w IH] using (induction_ltof1 _ (@length _)).
  intros s u z start k place ? Ready Here. unfold stem. rewrite stem_of_word.
  destruct (place_bounds _ _ _ Here) as [_ ->%kept_ones]; [|easy].
  destruct (Z.eqb_spec u 0) as [-> | More].
  { apply place_last in Here as [Is ?]. exists (0, z, start, s).
    assert (len (text w) = Z.max 0 (if e then z else k))
      by (subst w; unfold len, text; rewrite map_length, repeat_length; lia).
    destruct w, e; cbn [chars map for_loop]; change (len []) with 0; do 2 f_equal; lia. }
  destruct (place_live _ _ _ _ _ _ Here) as (? & ? & ?). pose proof (after_bounds s).
  assert (Rest : forall x v, w = x :: v -> forall s u z start place k' goal,
    0 <= s <= j + i -> ready e start s u z -> at_place (kept e s u z) k' v -> goal = place + k' ->
    exists rest, for_loop (chars (stem v)) body (u, z, start, s, place) =
      Ok (rest, goal - if e then 0 else len (text (x :: v)) - len (digit x :: stem v))).
  { intros x v -> **. subst goal. edestruct (IH v) as [rest ->]; [unfold ltof; cbn; lia | eauto..|].
    exists rest. cbn [text map]. rewrite !len_cons. unfold text. do 2 f_equal.
    destruct e; lia. }
  destruct (place_step e s u z k w) as (v & [(-> & _ & Next) | (-> & _ & Next)]);
    [easy || lia..| |]; cbn [chars map for_loop]; unfold body at 1.
  - change (same _ _) with true. rewrite item_values by lia. go.
    apply (Rest false v eq_refl _ _ _ _ _ k); [lia | apply ready_later | ..]; (easy || lia).
  - change (same _ _) with false. rewrite (item_values after_one) by lia. go.
    fold (asked start s u z). destruct (Z.eqb_spec z 0) as [-> |]; go.
    + rewrite number_none, Z.sub_0_r in Next by lia.
      apply (Rest true v eq_refl _ _ _ _ _ k); [lia | apply ready_later | ..]; (easy || lia).
    + destruct (any_walk e start s u z) as (next & -> & ?); [easy || lia..|]. go.
      eapply (Rest true v eq_refl); [lia | apply ready_later | exact Next |]; (easy || lia).
Qed.

Lemma Ranks'unrank_refuses {bound : Fuel} start k :
  ~ 0 <= k < count_of n zeros -> Ranks'unrank (ranks_of start) k = Raise SomeError.
Proof.
  intros. unfold Ranks'unrank, ranks_of. go. rewrite membership'checked_index_ok. now compare.
Qed.

Lemma Ranks'unrank_ok {bound : Fuel} start k w :
  starts start -> at_place (the_words n zeros) k w -> (length w < bound)%nat ->
  Ranks'unrank (ranks_of start) k = Ok (text w).
Proof.
  intros Ready Here Long. unfold Ranks'unrank, ranks_of, states'START. go.
  destruct (place_bounds _ _ _ Here) as [Range _].
  apply (at_place_kept _ _ _ Ready) in Here as [? Here].
  pose proof (number_of_the_words n zeros) as Total. rewrite len_map in Total.
  rewrite size_length in Range. unfold len in Total.
  rewrite membership'checked_index_ok. replace (_ && _) with true by lia. go.
  match goal with |- context [while_loop _ ?t ?b] => set (test := t); set (body := b) end.
  enough (Walk : forall turns w s u z start k letters, (length w < turns)%nat ->
    0 <= s <= j + i -> ready e start s u z -> at_place (kept e s u z) k w ->
    exists u' z' start' k' s' all,
    while_loop turns test body (u, z, start, k, s, letters) = Ok (u', z', start', k', s', all) /\
    (concat all ++ times [49%N] u') ++ times [48%N] (if e then z' else k') =
    concat letters ++ text w).
  { destruct (Walk fuel w 0 n m start k []) as (? & ? & ? & ? & ? & ? & -> & Is); try (easy || lia).
    go. now rewrite join_nothing, Is. }
  clearbody e. clear -Climbs.
  induction turns as [|turns IH]; intros w s u z start k letters Long ? Ready Here; [lia|].
  cbn [while_loop]. unfold test at 1. go. destruct (Z.eqb_spec u 0) as [-> | More]; go.
  { apply place_last in Here as [-> _]. do 6 eexists. split; [reflexivity|].
    now rewrite text_repeated, <- app_assoc. }
  destruct (Z.eqb_spec z 0) as [-> |]; go.
  { apply place_no_zeros in Here as [-> ->]; [|easy]. do 6 eexists. split; [reflexivity|].
    destruct e; now rewrite text_repeated, app_nil_r. }
  destruct (place_live _ _ _ _ _ _ Here) as (? & ? & ?). pose proof (after_bounds s).
  unfold body at 1. fold (asked start s u z).
  destruct (any_walk e start s u z) as (next & -> & ?); [easy || lia..|]. go.
  rewrite !item_values by lia.
  assert (Snoc : forall x v,
    concat letters ++ text (x :: v) = concat (letters ++ [[digit x]]) ++ text v).
  { intros. now rewrite concat_app, <- app_assoc. }
  destruct (place_step e s u z k w) as (v & [(-> & ? & Next) | (-> & ? & Next)]);
    [easy || lia..| |]; compare; cbn [length] in Long; rewrite Snoc;
    (apply (IH v); [lia | lia | apply ready_later; (easy || lia) | easy]).
Qed.

End OneList.
End OracleRanks.
