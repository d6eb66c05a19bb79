(** oracle/core/table.py and walks.py: each of the three walks gives the same counts. *)

From Factorfree Require Export OracleTerms OracleStairs.

Notation walk := (table'Table + staircase_walk'StaircaseWalk + terms'TermsWalk)%type.

Definition to_walk (n : Z) (zeros : option Z) : Z :=
  if most_zeros n zeros <=? n then most_zeros n zeros else 0.

Lemma walks'zeros_to_walk_ok n zeros : walks'zeros_to_walk n zeros = Ok (to_walk n zeros).
Proof. unfold to_walk. destruct zeros; cbn [most_zeros]; [easy | now rewrite Z.leb_refl]. Qed.

Section OracleWalks.
Context {pattern : Pattern}.
Let Climbs := pattern_climbs.

(** Whether the walk is exact. *)
Variable e : bool.

(** ** The table *)

Definition row_of (m u : Z) : list Z := values (number e 0 u) (m + 1).
Definition table_of (n m : Z) : table'Table := table'Table'of j i (values (row_of m) (n + 1)).

Lemma table'_rows_ok n m :
  0 <= n -> 0 <= m -> table'_rows j i n m e = Ok (Ok (values (fun u => (u, row_of m u)) (n + 1))).
Proof.
  intros. unfold table'_rows. go. replace (if e then _ else _) with (row_of m 0).
  2: { unfold row_of, number. fold at_most. destruct e.
       - rewrite values_constant. apply values_ext; [easy|]. intros. rewrite !no_ones; lia.
       - unfold values, range. rewrite map_map. replace (m + 2 - 1) with (m + 1 - 0) by lia.
         apply map_ext. intros. rewrite no_ones; lia. }
  rewrite (for_range (fun u => (values (fun u => (u, row_of m u)) u, row_of m (u - 1),
                                map (row_of m) (range (Z.max 0 (u - j)) (u - 1)))));
    [easy | lia | now rewrite (range_nil _ (1 - 1)) by lia |].
  intros u ?. change [row_of m (u - 1)] with (map (row_of m) [u - 1]).
  rewrite <- map_app, <- range_snoc, Z.sub_add, Z.add_simpl_r by lia.
  assert (Next : forall gain,
    (forall z, gain z = number e 0 (u - 1) z - number e 0 (u - j) (z - i)) ->
    tl (accumulate (values gain (m + 1)) 0) = row_of m u).
  { intros gain Gain. rewrite <- (number_none e 0 u (-1)) by lia.
    rewrite (values_ext _ (fun z => number e 0 u z - number e 0 u (z - 1)) _ (m + 1))
      by (easy || (intros; now rewrite Gain, number_step by lia)).
    now rewrite (accumulate_differences (number e 0 u)) by lia. }
  compare.
  - unfold row_of at 2 3. rewrite Next, values_snoc, !Z.max_l; [easy || lia..|].
    intros. rewrite (number_none e 0 (u - j)); lia.
  - rewrite !Z.max_r, (range_cons (u - j)) by lia. cbn [map pop_first]. go.
    replace (times _ _ ++ _) with (values (fun z => number e 0 (u - j) (z - i)) (i + (m + 1))).
    2: { rewrite values_constant, <- values_app by lia.
         f_equal; apply values_ext; try same_point. intros. apply number_none. lia. }
    unfold row_of at 2 3. rewrite differences_values, Next, values_snoc by (easy || lia).
    do 4 f_equal. lia.
Qed.

Lemma Table'__init___ok n m : 0 <= n -> 0 <= m -> Table'__init__ j i n m e = Ok (table_of n m).
Proof.
  intros. unfold Table'__init__. rewrite table'_rows_ok by easy. go.
  rewrite (collect_map snd) by now intros []. unfold values. now rewrite map_map.
Qed.

Lemma Table'by_zero_ok n m s u z :
  0 <= s < j + i -> 0 <= u <= n -> 0 < z <= m ->
  Table'by_zero (table_of n m) s u z = Ok (number e (after_zero s) u (z - 1), table_of n m).
Proof.
  intros. rewrite number_by_zero by easy. unfold Table'by_zero.
  cbn [table_of Table'j Table'i Table'rows]. rewrite item_values by lia. go. unfold row_of.
  compare; rewrite !item_values by lia; go; rewrite ?(number_none e 0 u (z - (j + i - s))) by lia;
    same_point.
Qed.

(** ** Any walk *)

(** The walk has not gone past the state s with u ones and z zeros left. *)
Definition ready (w : walk) (s u z : Z) : Prop :=
  match w with
  | inl (inl x) => exists n m, x = table_of n m /\ u <= n /\ z <= m
  | inl (inr x) => exists a b, walks_at e a b x /\ u <= a /\ z <= b
  | inr x => exists a b c d, x = terms'TermsWalk'of e (terms_of a b) (terms_of c d) /\
                             u <= a /\ z - 1 <= b /\ u <= c /\ z - Z.min i (j + i - s) <= d
  end.

Lemma TermsWalk'by_zero_ok x s u z :
  ready (inr x) s u z -> 0 <= s < j + i ->
  exists next, TermsWalk'by_zero x s u z = Ok (number e (after_zero s) u (z - 1), next) /\
               ready (inr next) s u z.
Proof.
  intros (a & b & c & d & -> & ?) ?. rewrite number_by_zero by easy. unfold TermsWalk'by_zero. go.
  rewrite Terms'lowered_ok by lia. go. cbn [terms_of Terms'j Terms'i].
  compare; rewrite ?Terms'lowered_ok by lia; go; rewrite !Terms'words_ok, ?Z.sub_0_r;
    eexists; (split; [reflexivity|]); do 4 eexists; (split; [reflexivity | lia]).
Qed.

Lemma ready_on w s u z s' u' z' :
  ready w s u z -> u' <= u -> z' <= z ->
  z' - Z.min i (j + i - s') <= z - Z.min i (j + i - s) -> ready w s' u' z'.
Proof.
  destruct w as [[x | x] | x]; cbn [ready].
  1, 2: intros (a & b & ? & ?) **; exists a, b; (split; [easy | lia]).
  intros (a & b & c & d & ? & ?) **. exists a, b, c, d. split; [easy | lia].
Qed.

Lemma ready_less w u z u' z' : ready w 0 u z -> u' <= u -> z' <= z -> ready w 0 u' z'.
Proof. intros Ready **. apply (ready_on _ _ _ _ _ _ _ Ready); lia. Qed.

Lemma ready_later w s u z :
  ready w s u z -> 0 <= s < j + i ->
  ready w (after_zero s) u (z - 1) /\ ready w (after_one s) (u - 1) z.
Proof.
  intros Ready ?. unfold after_zero, after_one.
  split; apply (ready_on _ _ _ _ _ _ _ Ready); compare; lia.
Qed.

Definition asked (w : walk) (s u z : Z) : result (Z * walk) :=
  match w with
  | inl (inl x) => do t <- Table'by_zero x s u z; Ok (let '(k, y) := t in (k, inl (inl y)))
  | inl (inr x) => do t <- StaircaseWalk'by_zero x s u z; Ok (let '(k, y) := t in (k, inl (inr y)))
  | inr x => do t <- TermsWalk'by_zero x s u z; Ok (let '(k, y) := t in (k, inr y))
  end.

Lemma any_walk w s u z :
  ready w s u z -> 0 <= s < j + i -> 0 <= u -> 0 < z ->
  exists next, asked w s u z = Ok (number e (after_zero s) u (z - 1), next) /\ ready next s u z.
Proof.
  intros Ready ? ? ?. destruct w as [[x | x] | x]; cbn [asked].
  - exists (inl (inl x)). split; [|easy]. destruct Ready as (n & m & -> & ?).
    now rewrite Table'by_zero_ok by lia.
  - destruct Ready as (a & b & ? & ?).
    destruct (StaircaseWalk'by_zero_ok e a b x s u z) as (y & -> & ?); [easy || lia..|].
    exists (inl (inr y)). split; [easy|]. exists u, z. split; [easy | lia].
  - destruct (TermsWalk'by_zero_ok x s u z) as (y & -> & ?); [easy..|]. now exists (inr y).
Qed.

Lemma walks'walk_from_ok n m method :
  0 <= n -> 0 <= m -> exists w, walks'walk_from j i n m e method = Ok w /\ ready w 0 n m.
Proof.
  intros. unfold walks'walk_from. rewrite Table'__init___ok, terms'terms_at_ok by easy.
  destruct (staircase_walk'staircase_walk_ok e n m) as (? & -> & ?).
  destruct method; eexists; (split; [reflexivity|]);
    [exists n, m | exists n, m | exists n, m, n, m]; (split; [easy | lia]).
Qed.

End OracleWalks.

Lemma table'triangle_ok {pattern : Pattern} n :
  table'triangle the_pattern n =
  Ok (if (0 <=? n) && (n <=? 2000)
      then Ok (values (fun u => values (exactly u) (u + 1)) (n + 1)) else Raise SomeError).
Proof.
  unfold table'triangle, table'MAX_TRIANGLE_ONES. rewrite arguments'integer_ok.
  destruct (_ && _) eqn:?; [go | easy]. rewrite table'_rows_ok by lia. go.
  rewrite (for_append (fun '(u, row) => before row (u + 1))) by now intros ? [].
  unfold values at 1. rewrite map_map. cbn [bind app]. do 2 f_equal. apply values_ext; [easy|].
  intros. apply before_values. lia.
Qed.
