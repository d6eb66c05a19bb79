(** oracle/core/tails.py and lines.py: the list, for tails of any length. *)

From Factorfree Require Export OracleRanks.

Lemma tails'may_end_ok u z needs_all : tails'may_end u z needs_all = Ok (may_end needs_all u z).
Proof. unfold tails'may_end, may_end. now destruct (u =? 0), (z =? 0). Qed.

Lemma lines'words_of_ok words : lines'words_of (lines (map text words)) = Ok (map text words).
Proof.
  unfold lines'words_of. cbn [split_at non_empty bind].
  replace (pieces _ _ _) with (map text words ++ [[]]); [now rewrite before_last, removelast_last|].
  induction words as [|w words IH]; [easy|]. unfold lines in *. cbn [map flat_map app]. rewrite IH.
  generalize (flat_map (fun s => s ++ [10%N]) (map text words)). intros rest.
  induction w as [|x w Shorter]; [easy|]. unfold text in *. cbn [map app pieces].
  rewrite <- Shorter. now destruct x.
Qed.

Section OracleLines.
Context {pattern : Pattern}.
Let Climbs := pattern_climbs.
Variable needs_all : bool.

(** ** Tails *)

Definition tails_after (s u z : Z) : list str :=
  map (fun w => text w ++ [10%N]) (kept needs_all s u z).
Definition tails_of (n : Z) : tails'Tails :=
  tails'Tails'of j i needs_all n
    (if n <? 0 then [] else
     values (fun lacking => values (fun u => tails_after (j + i - lacking) u (n - u)) (n + 1))
            (Z.min (j + i) (n + 1) + 1)).

Ltac tail := go; cbn [tails_of Tails'j Tails'i Tails'needs_all_zeros Tails'length].

Lemma Tails'following_ok n s u z :
  0 <= s <= j + i -> 0 <= u -> 0 <= z -> u + z = n ->
  Tails'following (tails_of n) s u = Ok (tails_after s u z).
Proof.
  intros. unfold Tails'following, tails_of. go. replace (n <? 0) with false by lia.
  do 2 (rewrite item_values by lia; go). replace (n - u) with z by lia. f_equal.
  destruct (Z.le_gt_cases (j + i - s) (n + 1)); [same_point|].
  unfold tails_after, kept. now rewrite (endings_alike _ s) by lia.
Qed.

Lemma Tails'_longer_list_ok n s u z :
  0 <= s <= j + i -> 0 <= u -> 0 <= z -> u + z = n + 1 ->
  Tails'_longer_list (tails_of n) s u z = Ok (tails_after s u z).
Proof.
  intros. unfold Tails'_longer_list. tail.
  destruct (Z.eqb_spec s (j + i)); [unfold tails_after; now rewrite kept_none by lia|].
  pose proof (after_bounds s).
  assert (Step : tails_after s u z = (if may_end needs_all u z then [[10%N]] else [])
    ++ map (app [48%N]) (tails_after (after_zero s) u (z - 1))
    ++ map (app [49%N]) (tails_after (after_one s) (u - 1) z)).
  { unfold tails_after. rewrite kept_step, !map_app, !map_map by easy.
    now destruct (may_end _ _ _). }
  rewrite Step, tails'may_end_ok, states'state_after_zero_ok, states'state_after_one_ok. go.
  destruct (may_end _ _ _), (Z.eqb_spec z 0), (Z.eqb_spec u 0); go;
    rewrite ?(Tails'following_ok n _ u (z - 1)), ?(Tails'following_ok n _ (u - 1) z) by lia; go;
    rewrite ?(collect_map (app [48%N])), ?(collect_map (app [49%N])) by easy; go;
    unfold tails_after; rewrite ?(kept_none _ _ u (z - 1)), ?(kept_none _ _ (u - 1) z) by lia;
    cbn [map app]; now rewrite ?app_nil_r.
Qed.

Lemma Tails'longer_ok n : -1 <= n -> Tails'longer (tails_of n) = Ok (tails_of (n + 1)).
Proof.
  intros. unfold Tails'longer. tail. unfold tails_of at 2. replace (n + 1 <? 0) with false by lia.
  erewrite collect_values; [reflexivity|]. intros lacking ?.
  erewrite collect_values; [reflexivity|].
  intros u ?. now rewrite Tails'_longer_list_ok by lia.
Qed.

(** ** The search *)

Lemma lines'_search_ok ones zeros :
  0 <= ones -> 0 <= zeros -> exists groups,
  lines'_search the_pattern ones zeros needs_all returns Ok (map lines groups) /\
  concat groups = map text (if zeros <=? ones then kept needs_all 0 ones zeros else []).
Proof.
  intros. unfold lines'_search, states'START. go. rewrite !quotient_ok by lia. go.
  set (longest := Z.min _ _). clearbody longest.
  change (tails'Tails'of _ _ _ _ _) with (tails_of (-1)).
  match goal with |- context [while_loop _ ?t ?b] => set (test := t); set (body := b) end.
  destruct (zeros <=? ones).
  2: { exists []. split; [|easy]. exists 1%nat. now intros [|bound] ?. }
  (* A node is pushed only if it is live. Either way, its turns leave just its words behind. *)
  set (node := fun (stem : list str) (letter : str) s u z =>
         if (u <? 0) || (z <? 0) || (s =? j + i) then [] else [(len stem, letter, s, u, z)]).
  enough (Search : forall depth s u z, u + z < Z.of_nat depth -> 0 <= s <= j + i ->
    forall found n steps pending stem letter stale, -1 <= n ->
    exists turns n' steps' later groups, -1 <= n' /\
    concat groups = map (fun w => concat (stem ++ [letter]) ++ text w) (kept needs_all s u z) /\
    forall spare,
    while_loop (turns + spare) test body
               (found, tails_of n, steps, stem ++ stale, pending ++ node stem letter s u z) =
    while_loop spare test body
               (found ++ map lines groups, tails_of n', steps', stem ++ later, pending)).
  { destruct (Search (Z.to_nat (ones + zeros + 1)) 0 ones zeros ltac:(lia) ltac:(lia)
                     [] (-1) 0 [] [] [] []) as (turns & ? & ? & ? & groups & _ & Words & Run);
      [easy|].
    exists groups. split; [|easy]. exists (S turns). intros bound ?.
    specialize (Run (S (bound - S turns))). unfold node in Run.
    replace (_ || _) with false in Run by lia. replace (turns + _)%nat with bound in Run by lia.
    cbn [app] in Run. change (len []) with 0 in Run. unfold fuel. now rewrite Run. }
  clear -Climbs.
  induction depth as [|depth IH]; intros s u z ? ? found old steps pending stem letter stale ?;
    (assert ((u < 0 \/ z < 0 \/ s = j + i) \/ 0 <= u /\ 0 <= z /\ s < j + i) as [Out | Live] by lia;
     [exists O, old, steps, stale, []; unfold node; rewrite kept_none by easy;
      replace (_ || _) with true by lia; now rewrite !app_nil_r|]); [lia|].
  assert (0 <= after_zero s <= j + i /\ 0 <= after_one s <= j + i) as [Zero One]
    by (pose proof (after_bounds s); lia).
  pose proof (after_bounds s). set (so_far := stem ++ [letter]).
  assert (Pop : forall turns letters,
    while_loop (S turns) test body
               (found, tails_of old, steps, letters, pending ++ node stem letter s u z) =
    bind (body (found, tails_of old, steps, letters, pending ++ [(len stem, letter, s, u, z)]))
         (while_loop turns test body)).
  { intros. unfold node. replace (_ || _) with false by lia. now destruct pending. }
  assert (exists n, -1 <= n /\
    (if if old <? longest then 8 * old ^ 2 <? steps else old <? longest
     then do t <- Tails'longer (tails_of old); Ok t else Ok (tails_of old)) = Ok (tails_of n))
    as (n & ? & Grown).
  { rewrite Tails'longer_ok by easy.
    destruct (if old <? _ then _ else _); [exists (old + 1) | exists old]; (split; [lia | easy]). }
  destruct (Z.eq_dec (u + z) n) as [Short | Long].
  - set (words := map _ _).
    exists 1%nat, n, (steps + 1), [letter], (if non_empty words then [words] else []).
    split; [easy|]. split; [destruct words; cbn; now rewrite ?app_nil_r|].
    intros. cbn [Nat.add]. rewrite Pop. unfold body at 1. tail. rewrite Grown, pop_last. tail.
    rewrite before_app, join_nothing by easy. fold so_far.
    replace (_ =? n) with true by lia. rewrite (Tails'following_ok n s u z) by lia. go.
    unfold words, tails_after. destruct (kept _ _ _ _) as [|w others]; cbn [map non_empty bind];
      [now rewrite app_nil_r|].
    do 7 f_equal. unfold lines. cbn [join flat_map]. rewrite !flat_map_map, <- !app_assoc.
    do 3 f_equal. apply flat_map_ext. intros. apply app_assoc.
  - set (own := if may_end needs_all u z then [[concat so_far]] else []).
    set (by_one := node so_far [49%N] (after_one s) (u - 1) z).
    destruct (IH (after_zero s) u (z - 1) ltac:(lia) Zero
                 (found ++ map lines own) n (steps + 1) (pending ++ by_one) so_far [48%N] [])
      as (first & n1 & steps1 & stale1 & zeros & ? & Zeros & RunZeros); [easy|].
    destruct (IH (after_one s) (u - 1) z ltac:(lia) One
                 ((found ++ map lines own) ++ map lines zeros) n1 steps1 pending
                 so_far [49%N] stale1)
      as (second & n2 & steps2 & later & ones & ? & Ones & RunOnes); [easy|].
    exists (S (first + second)), n2, steps2, ([letter] ++ later), (own ++ zeros ++ ones).
    split; [easy | split].
    { rewrite !concat_app, Zeros, Ones, (kept_step _ s), !map_app, !map_map by lia.
      f_equal; [unfold own; destruct (may_end _ _ _); cbn; now rewrite ?app_nil_r|].
      f_equal; apply map_ext; intros; now rewrite (concat_app so_far), <- app_assoc. }
    intros. cbn [Nat.add]. rewrite Pop, <- Nat.add_assoc, !map_app, !app_assoc. fold so_far.
    rewrite <- RunOnes. fold by_one. rewrite <- RunZeros.
    change (while_loop ?k test body ?x) with (bind (Ok x) (while_loop k test body)). f_equal.
    unfold body. tail. rewrite Grown, pop_last. tail. rewrite before_app, join_nothing by easy.
    fold so_far. replace (_ =? n) with false by lia.
    rewrite tails'may_end_ok, states'state_after_zero_ok, states'state_after_one_ok.
    unfold by_one, node, own. replace (len so_far) with (len stem + 1)
      by now unfold so_far; rewrite len_app.
    replace (_ || (after_one s =? _)) with (u =? 0) by lia.
    replace (_ || (after_zero s =? _)) with ((z =? 0) || negb (s + 1 <? j + i))
      by (unfold after_zero; destruct (Z.leb_spec j s); lia).
    destruct (may_end _ _ _), (u =? 0), (z =? 0), (s + 1 <? j + i);
      cbn [bind negb orb map lines flat_map]; now rewrite ?app_nil_r.
Qed.

End OracleLines.

Lemma lines'blocks_ok {pattern : Pattern} n zeros :
  0 <= n <= 100000 -> (forall m, zeros = Some m -> 0 <= m) -> exists groups,
  lines'blocks the_pattern n zeros returns Ok (map lines groups) /\
  concat groups = map text (the_words n zeros).
Proof.
  intros ? Zeros. unfold lines'blocks, lines'MAX_LISTED_SIZE. rewrite arguments'integer_ok.
  replace (_ && _) with true by lia. go. set (most := match zeros with Some m => m | None => n end).
  assert (0 <= most) by (destruct zeros; [now apply Zeros | easy]).
  replace (match zeros with Some _ => do _ <- _; _ | None => _ end) with (Ok most)
    by (destruct zeros; [rewrite arguments'integer_ok; now compare | easy]).
  go. set (needs_all := negb _).
  destruct (lines'_search_ok needs_all n most) as (groups & Run & Words); [easy..|].
  exists groups. split; [apply (eventually_weaken _ _ Run); now intros ? ->|].
  rewrite Words. destruct zeros; [easy|]. unfold most. now rewrite Z.leb_refl.
Qed.

Lemma lines'blocks_refuses {pattern : Pattern} {bound : Fuel} n zeros :
  ~ 0 <= n <= 100000 \/ (exists m, zeros = Some m /\ m < 0) ->
  lines'blocks the_pattern n zeros = Raise SomeError.
Proof.
  unfold lines'blocks, lines'MAX_LISTED_SIZE. rewrite arguments'integer_ok.
  intros [? | (m & -> & ?)]; rewrite ?arguments'integer_ok; now compare.
Qed.
