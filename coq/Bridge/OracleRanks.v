(** oracle/core/table.py and ranks.py: each of the three walks gives the same ranks. *)

From Factorfree Require Export OracleWords OracleSeries OracleStairs.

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

(** ** The table *)

Definition row_of (n u : Z) : list Z := values (at_most u) (n + 1).
Definition table_of (n : Z) : table'Table := table'Table'of j i (values (row_of n) (n + 1)).

Lemma table'_rows_ok n : 0 <= n -> table'_rows j i n = Ok (values (row_of n) (n + 1)).
Proof.
  intros. unfold table'_rows. go. rewrite (for_range (values (row_of n))); [easy | lia | |].
  - change (values _ 1) with [row_of n 0]. f_equal. unfold row_of, values, range.
    rewrite map_map. replace (n + 2 - 1) with (n + 1 - 0) by lia. apply map_ext. intros.
    rewrite no_ones; lia.
  - intros u ?. rewrite item_values by lia.
    assert (Gain : forall z, exactly u z = at_most (u - 1) z - at_most (u - j) (z - i)).
    { intros. rewrite at_most_step. now replace (u =? 0) with false by lia. }
    assert (Next : forall gains, gains = values (exactly u) (n + 1) ->
      Ok (values (row_of n) u ++ [tl (accumulate gains 0)]) = Ok (values (row_of n) (u + 1))).
    { intros ? ->. f_equal. apply values_snoc; [lia|]. rewrite <- (at_most_none u (-1)) by lia.
      unfold exactly. now rewrite (accumulate_differences (at_most u)) by lia. }
    compare; rewrite ?item_values by lia; go; apply Next; unfold row_of.
    + apply values_ext; [easy|]. intros. rewrite Gain, (at_most_none (u - j)); lia.
    + replace (times _ _ ++ _) with (values (fun z => at_most (u - j) (z - i)) (i + (n + 1))).
      { rewrite differences_values by lia. now apply values_ext. }
      rewrite values_constant, <- values_app by lia.
      f_equal; apply values_ext; try same_point. intros. apply at_most_none. lia.
Qed.

Lemma Table'__init___ok n : 0 <= n -> Table'__init__ j i n = Ok (table_of n).
Proof. intros. unfold Table'__init__. now rewrite table'_rows_ok. Qed.

(** The ways to go on with a zero. *)
Lemma ways_by_zero s u z :
  0 <= s < j + i ->
  ways (after_zero s) u (z - 1) =
  at_most u (z - 1) - if j <=? s then at_most u (z - (j + i - s)) else 0.
Proof.
  intros. unfold after_zero. compare; [rewrite ways_late by lia; same_point | unfold at_most; lia].
Qed.

Lemma Table'by_zero_ok n s u z :
  0 <= s < j + i -> 0 <= u <= n -> 0 < z <= n ->
  Table'by_zero (table_of n) s u z = Ok (ways (after_zero s) u (z - 1), table_of n).
Proof.
  intros. rewrite ways_by_zero by easy. unfold Table'by_zero.
  cbn [table_of Table'j Table'i Table'rows]. rewrite item_values by lia. go. unfold row_of.
  compare; rewrite !item_values by lia; go; rewrite ?(at_most_none u (z - (j + i - s))) by lia;
    same_point.
Qed.

(** ** Any walk *)

Notation walk := (table'Table + staircase_walk'StaircaseWalk + terms'TermsWalk)%type.

(** The walk has not gone past the state s with u ones and z zeros left. *)
Definition ready (w : walk) (s u z : Z) : Prop :=
  match w with
  | inl (inl x) => exists n, x = table_of n /\ u <= n /\ z <= n
  | inl (inr x) => exists a b, walks_at a b x /\ u <= a /\ z <= b
  | inr x => exists a b c d, x = terms'TermsWalk'of (terms_of a b) (terms_of c d) /\
                             u <= a /\ z - 1 <= b /\ u <= c /\ z - Z.min i (j + i - s) <= d
  end.

Lemma TermsWalk'by_zero_ok x s u z :
  ready (inr x) s u z -> 0 <= s < j + i ->
  exists next, TermsWalk'by_zero x s u z = Ok (ways (after_zero s) u (z - 1), next) /\
               ready (inr next) s u z.
Proof.
  intros (a & b & c & d & -> & ?) ?. rewrite ways_by_zero by easy. unfold TermsWalk'by_zero. go.
  rewrite Terms'lowered_ok by lia. go. cbn [terms_of Terms'j Terms'i].
  compare; rewrite ?Terms'lowered_ok by lia; go; rewrite !Terms'total_ok, ?Z.sub_0_r;
    eexists; (split; [reflexivity|]); do 4 eexists; (split; [reflexivity | lia]).
Qed.

Lemma ready_later w s u z :
  ready w s u z -> 0 <= s < j + i ->
  ready w (after_zero s) u (z - 1) /\ ready w (after_one s) (u - 1) z.
Proof.
  destruct w as [[x | x] | x]; cbn [ready].
  - intros (n & ? & ?) _. split; exists n; (split; [easy | lia]).
  - intros (a & b & ? & ?) _. split; exists a, b; (split; [easy | lia]).
  - intros (a & b & c & d & ? & ?) ?. unfold after_zero, after_one.
    split; exists a, b, c, d; (split; [easy | compare; lia]).
Qed.

Definition asked (w : walk) (s u z : Z) : result (Z * walk) :=
  match w with
  | inl (inl x) => do t <- Table'by_zero x s u z; Ok (let '(k, y) := t in (k, inl (inl y)))
  | inl (inr x) => do t <- StaircaseWalk'by_zero x s u z; Ok (let '(k, y) := t in (k, inl (inr y)))
  | inr x => do t <- TermsWalk'by_zero x s u z; Ok (let '(k, y) := t in (k, inr y))
  end.

Lemma any_walk w s u z :
  ready w s u z -> 0 <= s < j + i -> 0 <= u -> 0 < z ->
  exists next, asked w s u z = Ok (ways (after_zero s) u (z - 1), next) /\ ready next s u z.
Proof.
  intros Ready ? ? ?. destruct w as [[x | x] | x]; cbn [asked].
  - exists (inl (inl x)). split; [|easy]. destruct Ready as (n & -> & ?).
    now rewrite Table'by_zero_ok by lia.
  - destruct Ready as (a & b & ? & ?).
    destruct (StaircaseWalk'by_zero_ok a b x s u z) as (y & -> & ?); [easy || lia..|].
    exists (inl (inr y)). split; [easy|]. exists u, z. split; [easy | lia].
  - destruct (TermsWalk'by_zero_ok x s u z) as (y & -> & ?); [easy..|]. now exists (inr y).
Qed.

Lemma ranks'_walk_ok n method :
  0 <= n -> exists w, ranks'_walk j i n method = Ok w /\ ready w 0 n n.
Proof.
  intros. unfold ranks'_walk. rewrite Table'__init___ok, terms'terms_at_ok by easy.
  destruct (staircase_walk'staircase_walk_ok n) as (? & -> & ?).
  destruct method; eexists; (split; [reflexivity|]);
    [exists n | exists n, n | exists n, n, n, n]; (split; [easy | lia]).
Qed.

Definition ranks_of (n : Z) : walk -> ranks'Ranks :=
  ranks'Ranks'of the_pattern n (at_most n n) (values after_zero (j + i)) (values after_one (j + i)).

Lemma ranks'ranks_ok n method :
  if (0 <=? n) && (n <=? 20000000)
  then exists w, ranks'ranks the_pattern n method = Ok (ranks_of n w) /\ ready w 0 n n
  else ranks'ranks the_pattern n method = Raise SomeError.
Proof.
  unfold ranks'ranks. rewrite counts'count_ok. destruct (_ && _) eqn:?; [go | easy].
  rewrite (collect_values after_zero), (collect_values after_one)
    by (intros; now rewrite ?states'state_after_zero_ok, ?states'state_after_one_ok).
  destruct (ranks'_walk_ok n method) as (w & -> & ?); [lia|]. now exists w.
Qed.

(** ** Rank and unrank *)

Lemma in_endings_iff n s :
  In s (map text (endings 0 n n)) <-> in_class s /\ count_from 0 s [49%N] = n.
Proof.
  rewrite (proj2 (proj2 (listing_is n None (map text (endings 0 n n))) eq_refl)).
  unfold in_class. split.
  - intros (w & -> & ? & ? & ? & _). rewrite ones_in_text. eauto.
  - intros [(w & -> & ? & ?) Ones]. rewrite ones_in_text in Ones. eauto 7.
Qed.

Lemma Ranks'rank_refuses n start s :
  ~ In s (map text (endings 0 n n)) -> Ranks'rank (ranks_of n start) s = Raise SomeError.
Proof.
  rewrite in_endings_iff. intros Outside. unfold Ranks'rank, ranks_of. go.
  destruct (membership'is_member_ok s) as ([] & -> & Member); [go | easy].
  destruct (Z.eqb_spec (count_from 0 s [49%N]) n); [tauto | easy].
Qed.

Lemma Ranks'rank_ok n start k w :
  ready start 0 n n -> at_place (endings 0 n n) k w ->
  Ranks'rank (ranks_of n start) (text w) = Ok k.
Proof.
  intros Ready Here. unfold Ranks'rank, ranks_of. go.
  destruct (place_bounds _ _ _ Here) as [_ [Member Ones]%(in_map text)%in_endings_iff].
  destruct (membership'is_member_ok (text w)) as (answer & -> & [_ Has]). rewrite Has by easy. go.
  rewrite Ones, Z.eqb_refl. go.
  match goal with |- context [for_loop _ ?b] => set (body := b) end.
  set (stem := fun w => rstrip (text w) [48%N]).
  enough (Walk : forall w s u z start k place,
    0 <= s <= j + i -> ready start s u z -> at_place (endings s u z) k w -> exists rest,
    for_loop (chars (stem w)) body (u, start, s, z, place) =
    Ok (rest, place + k - (len (text w) - len (stem w)))).
  { edestruct (Walk w 0 n n start k) as [[[[] ?] ?] Is]; [lia | easy..|].
    unfold stem, states'START in *. rewrite Is. go. f_equal. lia. }
  clear -Climbs. induction w as [w IH] using (induction_ltof1 _ (@length _)).
  intros s u z start k place ? Ready Here. unfold stem. rewrite stem_of_word.
  destruct (place_bounds _ _ _ Here) as [_ (_ & -> & _)%in_endings]; [|easy].
  destruct (Z.eqb_spec u 0) as [-> | More].
  { apply place_last in Here as [? Is]. exists (0, start, s, z).
    replace (len (text w)) with k
      by (subst w; unfold len, text; rewrite map_length, repeat_length; lia).
    destruct w; cbn [chars map for_loop]; change (len []) with 0; do 2 f_equal; lia. }
  destruct (place_live _ _ _ _ _ Here) as (? & ? & ?). pose proof (after_bounds s).
  assert (Rest : forall x v, w = x :: v -> forall s u z start place k' goal,
    0 <= s <= j + i -> ready start s u z -> at_place (endings s u z) k' v -> goal = place + k' ->
    exists rest, for_loop (chars (stem v)) body (u, start, s, z, place) =
                 Ok (rest, goal - (len (text (x :: v)) - len (digit x :: stem v)))).
  { intros x v -> **. subst goal. edestruct (IH v) as [rest ->]; [unfold ltof; cbn; lia | eauto..|].
    exists rest. cbn [text map]. rewrite !len_cons. unfold text. do 2 f_equal. lia. }
  destruct (place_step _ _ _ _ _ Here More) as (v & [(-> & _ & Next) | (-> & _ & Next)]);
    cbn [chars map for_loop]; unfold body at 1.
  - change (same _ _) with true. rewrite item_values by lia. go.
    apply (Rest false v eq_refl _ _ _ _ _ k); [lia | apply ready_later | ..]; (easy || lia).
  - change (same _ _) with false. rewrite (item_values after_one) by lia. go.
    fold (asked start s u z). destruct (Z.eqb_spec z 0) as [-> |]; go.
    + rewrite ways_none, Z.sub_0_r in Next by lia.
      apply (Rest true v eq_refl _ _ _ _ _ k); [lia | apply ready_later | ..]; (easy || lia).
    + destruct (any_walk start s u z) as (next & -> & ?); [easy || lia..|]. go.
      eapply (Rest true v eq_refl); [lia | apply ready_later | exact Next |]; (easy || lia).
Qed.

Lemma Ranks'unrank_refuses {bound : Fuel} n start k :
  ~ 0 <= k < at_most n n -> Ranks'unrank (ranks_of n start) k = Raise SomeError.
Proof.
  intros. unfold Ranks'unrank, ranks_of. go. rewrite membership'checked_index_ok. now compare.
Qed.

Lemma Ranks'unrank_ok {bound : Fuel} n start k w :
  ready start 0 n n -> at_place (endings 0 n n) k w -> (length w < bound)%nat ->
  Ranks'unrank (ranks_of n start) k = Ok (text w).
Proof.
  intros Ready Here Long. unfold Ranks'unrank, ranks_of, states'START. go.
  destruct (place_bounds _ _ _ Here) as [Range _]. change (size _) with (at_most n n) in Range.
  rewrite membership'checked_index_ok. replace (_ && _) with true by lia. go.
  match goal with |- context [while_loop _ ?t ?b] => set (test := t); set (body := b) end.
  enough (Walk : forall turns w s u z start k letters, (length w < turns)%nat ->
    0 <= s <= j + i -> ready start s u z -> at_place (endings s u z) k w ->
    exists u' start' k' s' z' all,
    while_loop turns test body (u, start, k, s, z, letters) = Ok (u', start', k', s', z', all) /\
    (concat all ++ times [49%N] u') ++ times [48%N] k' = concat letters ++ text w).
  { destruct (Walk fuel w 0 n n start k []) as (? & ? & ? & ? & ? & ? & -> & Is); try (easy || lia).
    go. now rewrite join_nothing, Is. }
  clear -Climbs.
  induction turns as [|turns IH]; intros w s u z start k letters Long ? Ready Here; [lia|].
  cbn [while_loop]. unfold test at 1. go. destruct (Z.eqb_spec u 0) as [-> | More]; go.
  { apply place_last in Here as [? ->]. do 6 eexists. split; [reflexivity|].
    now rewrite text_repeated, <- app_assoc. }
  destruct (Z.eqb_spec z 0) as [-> |]; go.
  { apply place_no_zeros in Here as [-> ->]. do 6 eexists. split; [reflexivity|].
    now rewrite text_repeated, app_nil_r. }
  destruct (place_live _ _ _ _ _ Here) as (? & ? & ?). pose proof (after_bounds s).
  unfold body at 1. fold (asked start s u z).
  destruct (any_walk start s u z) as (next & -> & ?); [easy || lia..|]. go.
  rewrite !item_values by lia.
  assert (Snoc : forall x v,
    concat letters ++ text (x :: v) = concat (letters ++ [[digit x]]) ++ text v).
  { intros. now rewrite concat_app, <- app_assoc. }
  destruct (place_step _ _ _ _ _ Here More) as (v & [(-> & ? & Next) | (-> & ? & Next)]);
    compare; cbn [length] in Long; rewrite Snoc;
    (apply (IH v); [lia | lia | apply ready_later; (easy || lia) | easy]).
Qed.

End OracleRanks.
