(** Lemma 5, what annihilation leaves, and the part of Theorem 4 that is about words. *)

From Factorfree Require Export Lost Words.

Section Annihilation.
Context {pattern : Pattern}.
Implicit Types (w rest : word) (p : path).

(** ** Occurrences never overlap *)

Definition forbidden_tail : word := repeat true (Z.to_nat (j - 1)) ++ repeat false (Z.to_nat i).

Lemma forbidden_cons : forbidden = true :: forbidden_tail.
Proof.
  pose proof pattern_climbs. unfold forbidden.
  now replace (Z.to_nat j) with (S (Z.to_nat (j - 1))) by lia.
Qed.

Lemma occurrences_cons letter w :
  (exists rest, letter :: w = forbidden ++ rest) /\ occurrences (letter :: w) = 1 + occurrences w \/
  (forall rest, letter :: w <> forbidden ++ rest) /\ occurrences (letter :: w) = occurrences w.
Proof.
  cbn [occurrences]. destruct (word_eq_dec _ _) as [Starts | Other]; [left | right]; split; trivial.
  - exists (skipn (length forbidden) (letter :: w)). rewrite <- Starts at 1.
    now rewrite firstn_skipn.
  - intros rest Is. now rewrite Is, firstn_app_exact in Other.
Qed.

Lemma occurrences_skip letter w :
  (forall rest, letter :: w <> forbidden ++ rest) -> occurrences (letter :: w) = occurrences w.
Proof. intros Other. now destruct (occurrences_cons letter w) as [[[rest []%Other] _] | []]. Qed.

Lemma occurrences_false w : occurrences (false :: w) = occurrences w.
Proof. apply occurrences_skip. now rewrite forbidden_cons. Qed.

(** None starts in a run of ones whose length is not j. *)
Lemma run_of_ones n m u w : repeat true n ++ false :: u = repeat true m ++ false :: w -> n = m.
Proof. revert m. induction n as [|n IH]; intros [|m] [=]; auto. Qed.

Lemma forbidden_run rest : exists w, forbidden ++ rest = repeat true (Z.to_nat j) ++ false :: w.
Proof.
  pose proof pattern_climbs. unfold forbidden. rewrite <- app_assoc.
  replace (Z.to_nat i) with (S (Z.to_nat (i - 1))) by lia. now eexists.
Qed.

Lemma occurrences_run n w :
  (n < Z.to_nat j)%nat -> occurrences (repeat true n ++ false :: w) = occurrences w.
Proof.
  induction n as [|n IH]; intros; [apply occurrences_false|]. rewrite <- IH by lia.
  apply occurrences_skip. intros rest. destruct (forbidden_run rest) as [? ->].
  intros Same%(run_of_ones (S n)). lia.
Qed.

Lemma occurrences_tail rest : occurrences (forbidden_tail ++ rest) = occurrences rest.
Proof.
  pose proof pattern_climbs. unfold forbidden_tail. rewrite <- app_assoc.
  replace (Z.to_nat i) with (S (Z.to_nat (i - 1))) by lia. cbn [repeat app].
  rewrite occurrences_run by lia. induction (Z.to_nat (i - 1)); [easy|].
  cbn [repeat app]. now rewrite occurrences_false.
Qed.

Lemma occurrences_nonneg w : 0 <= occurrences w.
Proof. induction w as [|letter w]; [easy|]. destruct (occurrences_cons letter w); lia. Qed.

Lemma avoids_iff w : avoids w <-> occurrences w = 0.
Proof.
  induction w as [|letter w IH].
  { split; [easy|]. intros _ [|] after; now rewrite forbidden_cons. }
  pose proof (occurrences_nonneg w).
  destruct (occurrences_cons letter w) as [[[rest Starts] ->] | [Other ->]].
  - split; [intros Avoids; now destruct (Avoids [] rest) | lia].
  - rewrite <- IH. split.
    + intros Avoids before after ->. now apply (Avoids (letter :: before) after).
    + intros Avoids [|first before] after; [apply Other|]. now intros [= _ ?%Avoids].
Qed.

(** ** Lemma 5 *)

Lemma sign_cons x p : sign (x :: p) = (if is_mark x then -1 else 1) * sign p.
Proof.
  unfold sign, count. cbn [total]. rewrite Z.even_add.
  now destruct (is_mark x), (Z.even (total _ _)).
Qed.

Lemma signs_cons x l : total sign (map (cons x) l) = (if is_mark x then -1 else 1) * total sign l.
Proof. rewrite total_map, <- total_scale. apply total_ext_in. intros. apply sign_cons. Qed.

Definition step_of (letter : bool) : step := if letter then Rise else Fall.

Lemma spelling_cons p letter w :
  spelling p = letter :: w <->
  (exists q, p = step_of letter :: q /\ spelling q = w) \/
  (exists q, p = M :: q /\ letter :: w = forbidden ++ spelling q).
Proof.
  split.
  - destruct p as [|[| |[]] q]; [easy | intros [= <- <-]; eauto.. | intros <-; eauto].
  - intros [(q & -> & <-) | (q & -> & ->)]; [now destruct letter | easy].
Qed.

Lemma spelling_nil p : spelling p = [] <-> p = [].
Proof. destruct p as [|[] p]; try easy. cbn. now rewrite forbidden_cons. Qed.

(** Each occurrence can be marked or not, independently. *)
Theorem markings w :
  exists l, exactly_once l (fun p => spelling p = w) /\ size l = 2 ^ occurrences w /\
            total sign l = if occurrences w =? 0 then 1 else 0.
Proof.
  induction w as [w IH] using (induction_ltof1 _ (@length bool)). unfold ltof in IH.
  destruct w as [|letter w].
  { exists [[]]. repeat split; try (repeat constructor; easy); [now intros [<- | []] |].
    intros ->%spelling_nil. now left. }
  destruct (IH w) as (plain & Plain%(exactly_once_cons (step_of letter)) & Size & Sign); [auto|].
  assert (Unmarked : is_mark (step_of letter) = false) by now destruct letter.
  destruct (occurrences_cons letter w) as [[[rest Starts] ->] | [Other ->]].
  - pose proof Starts as Tail. rewrite forbidden_cons in Tail. injection Tail as _ Tail.
    destruct (IH rest) as (marked & Marked%(exactly_once_cons M) & Size' & Sign').
    { rewrite Tail. cbn [length]. rewrite app_length. lia. }
    assert (Same : occurrences w = occurrences rest) by now rewrite Tail, occurrences_tail.
    pose proof (occurrences_nonneg w).
    exists (map (cons (step_of letter)) plain ++ map (cons M) marked). split; [|split].
    + eapply exactly_once_iff; [apply (exactly_once_app _ _ _ _ Plain Marked)|].
      * intros p (? & -> & _) (? & ? & _). now destruct letter.
      * intros p. rewrite spelling_cons, Starts. apply or_iff_compat_l.
        split; intros (q & ? & Is); exists q; [now subst | now apply app_inv_head in Is].
    + unfold size in *. rewrite total_app, !total_map, Size, Size', Z.pow_add_r, Same; lia.
    + rewrite total_app, !signs_cons, Unmarked, Sign, Sign', Same. cbn [is_mark M]. compare; lia.
  - exists (map (cons (step_of letter)) plain). split; [|split].
    + apply (exactly_once_iff _ _ _ Plain). intros p. rewrite spelling_cons.
      split; [auto | now intros [? | (q & _ & ?%Other)]].
    + unfold size in *. now rewrite total_map.
    + rewrite signs_cons, Unmarked. lia.
Qed.

(** ** Annihilation *)

Lemma spelling_counts p :
  ones_of (spelling p) = ones p /\ zeros_of (spelling p) = ones p - height p.
Proof.
  pose proof pattern_climbs. unfold ones_of, zeros_of, count, spelling, forbidden.
  induction p as [|x p IH]; [easy|]. cbn [flat_map]. rewrite !total_app, ones_cons, height_cons.
  destruct x; rewrite ?total_app, ?total_repeat;
    cbn [total negb gain ones_in mark_gain mark_ones one_mark]; lia.
Qed.

Lemma copies_listed children node w :
  in_F w ->
  (forall n, exactly_once (level children n) (fun p => (marked_path p /\ node p) /\ ones p = n)) ->
  exactly_once (copies children w) (fun p => spelling p = w /\ node p).
Proof.
  intros InF Levels. eapply exactly_once_iff; [apply exactly_once_filter, Levels|].
  intros p. cbn beta. destruct (spelling_counts p). unfold in_F, marked_path in *.
  destruct (word_eq_dec _ _) as [<- |]; intuition (lia || congruence).
Qed.

Lemma repaired_copies w : in_F w -> exactly_once (copies repaired w) (fun p => spelling p = w).
Proof.
  intros InF. eapply exactly_once_iff; [apply (copies_listed _ (fun _ => True) w InF)|]; [|tauto].
  intros n. apply (exactly_once_iff _ _ _ (repaired_level n)). tauto.
Qed.

Lemma printed_copies w :
  in_F w -> exactly_once (copies printed w) (fun p => spelling p = w /\ is_lost p = false).
Proof. intros InF. apply (copies_listed _ (fun p => is_lost p = false) w InF), printed_level. Qed.

Lemma all_markings w l :
  exactly_once l (fun p => spelling p = w) ->
  size l = 2 ^ occurrences w /\ total sign l = if occurrences w =? 0 then 1 else 0.
Proof.
  intros Listed. destruct (markings w) as (known & Known & <- & <-).
  split; eapply total_permutation, exactly_once_permutation; eauto.
Qed.

Lemma constructs_if_all_markings children :
  (forall w, in_F w -> exactly_once (copies children w) (fun p => spelling p = w)) ->
  constructs children.
Proof.
  intros All w [_ Left]%All%all_markings. unfold survivors. rewrite avoids_iff, Left. now compare.
Qed.

Theorem repaired_constructs : constructs repaired.
Proof. apply constructs_if_all_markings, repaired_copies. Qed.

(** ** Theorem 4 *)

Lemma spelling_steps w : spelling (map step_of w) = w /\ has_mark (map step_of w) = false.
Proof. induction w as [|[] w [IH ?]]; (split; [cbn; f_equal|]; easy). Qed.

Lemma sign_unmarked p : has_mark p = false -> sign p = 1.
Proof. induction p as [|[] p IH]; intros; rewrite ?sign_cons, ?IH; easy. Qed.

(** A word with one occurrence has two markings. If the marked one is lost, the other is left. *)
Lemma lone_occurrence_survives p :
  marked_path p -> is_lost p = true -> occurrences (spelling p) = 1 ->
  in_F (spelling p) /\ ~ avoids (spelling p) /\ survivors printed (spelling p) = 1.
Proof.
  intros Marked Lost Once. destruct (spelling_counts p) as [? ?]. set (w := spelling p) in *.
  assert (InF : in_F w) by (unfold in_F, marked_path in *; lia).
  split; [easy | split; [rewrite avoids_iff; lia|]].
  destruct (spelling_steps w) as [Spells Unmarked]. pose proof (unmarked_never_lost _ Unmarked).
  destruct (markings w) as (l & [_ All] & Size & _). rewrite Once, size_length in Size.
  assert (Both : incl l [p; map step_of w]).
  { apply NoDup_length_incl; [|cbn in *; lia | intros q [<- | [<- | []]]; now apply All].
    repeat constructor; [intros [? | []]; congruence | easy]. }
  unfold survivors. rewrite (total_permutation _ _ [map step_of w]).
  - cbn [total]. now rewrite sign_unmarked.
  - apply (exactly_once_permutation _ _ _ (printed_copies w InF)).
    split; [repeat constructor; easy|].
    intros q. split; [now intros [<- | []]|].
    intros [[<- | ?]%All%Both ?]; [congruence | easy].
Qed.

Lemma occurrences_forbidden : occurrences forbidden = 1.
Proof.
  rewrite forbidden_cons.
  destruct (occurrences_cons true forbidden_tail) as [[_ ->] | [Other _]].
  - now rewrite <- (app_nil_r forbidden_tail), occurrences_tail.
  - destruct (Other []). now rewrite app_nil_r, forbidden_cons.
Qed.

Lemma occurrences_0010 w : occurrences (false :: false :: true :: false :: w) = occurrences w.
Proof. pose proof pattern_climbs. rewrite !occurrences_false. apply (occurrences_run 1). lia. Qed.

Lemma occurrences_one_more : occurrences (true :: forbidden) = 1.
Proof.
  rewrite occurrences_skip; [apply occurrences_forbidden|]. intros rest.
  rewrite <- (app_nil_r forbidden) at 1.
  destruct (forbidden_run []) as [? ->], (forbidden_run rest) as [? ->].
  intros Same%(run_of_ones (S (Z.to_nat j))). lia.
Qed.

(** The witnesses are 00101M and, if the mark gains 3 or more, 0010M. *)
Theorem first_survivor n :
  2 <= j - i /\ n = j + 2 \/ 3 <= j - i /\ n = j + 1 ->
  exists w, in_F w /\ ones_of w = n /\ ~ avoids w /\ survivors printed w = 1.
Proof.
  intros Level.
  enough (exists p, (marked_path p /\ ones p = n) /\ is_lost p = true /\
  occurrences (spelling p) = 1)
    as (p & [Marked <-] & Lost & Once).
  { exists (spelling p). destruct (spelling_counts p), (lone_occurrence_survives p); tauto. }
  destruct Level as [[? ->] | [? ->]];
    [exists (Fall :: [Fall; Rise; Fall] ++ [Rise; M]) | exists (Fall :: [Fall; Rise; Fall] ++ [M])].
  all: split; [|split; [apply lost_witness; unfold seam|]].
  all: unfold M; spread; rewrite ?ones_cons; change (ones []) with 0;
       cbn [ones_in mark_gain mark_ones one_mark]; try lia; trivial.
  all: cbn [spelling flat_map app]; rewrite app_nil_r, occurrences_0010.
  - apply occurrences_one_more.
  - apply occurrences_forbidden.
Qed.

(** Below the first loss the printed tree has every marking. *)
Lemma printed_copies_below w :
  in_F w -> j - i = 1 \/ ones_of w < (if j - i =? 2 then j + 2 else j + 1) ->
  exactly_once (copies printed w) (fun p => spelling p = w).
Proof.
  intros InF Early. apply (exactly_once_iff _ _ _ (printed_copies w InF)). intros p.
  split; [tauto|]. intros <-. split; [easy|]. destruct (is_lost p) eqn:Lost; [|easy].
  destruct (spelling_counts p). unfold in_F in InF.
  apply nothing_lost_sooner in Lost; [revert Early; compare | unfold marked_path]; lia.
Qed.

Theorem printed_constructs_iff : constructs printed <-> j - i = 1.
Proof.
  pose proof pattern_climbs. split.
  - intros Constructs. destruct (Z.eq_dec (j - i) 1); [easy|].
    destruct (first_survivor (j + 2)) as (w & InF & _ & Contains & Left); [lia|].
    apply (Constructs w InF) in Contains. lia.
  - intros One. apply constructs_if_all_markings. auto using printed_copies_below.
Qed.

End Annihilation.
