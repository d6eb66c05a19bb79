(** The calls to the oracle in python.py. *)

From Factorfree Require Export OracleLines.

Section OracleCalls.
Context {pattern : Pattern}.

Lemma python'oracle_has_ok s : exists answer,
  python'oracle_has the_pattern s returns answer /\ (answer = true <-> in_class s).
Proof.
  destruct (membership'is_member_ok s) as (answer & Is & ?). exists answer. split; [|easy].
  apply eventually_always. intros _. unfold python'oracle_has. go. now rewrite Is.
Qed.

Lemma python'oracle_count_ok n zeros :
  let m := most_zeros n zeros in
  if (0 <=? n) && (0 <=? m) && ((n <=? 20000000) || (n <? m))
  then python'oracle_count the_pattern n zeros returns len (map text (the_words n zeros))
  else python'oracle_count the_pattern n zeros raises.
Proof.
  rewrite number_of_the_words. unfold python'oracle_count. destruct zeros; cbn [most_zeros];
    rewrite ?counts'count_ok, ?counts'count_with_zeros_ok; compare; now apply eventually_always.
Qed.

Lemma python'oracle_series_ok n (words : Z -> list str) :
  (forall k, listing k None (words k)) ->
  if (0 <=? n) && (n <=? 50000)
  then python'oracle_series the_pattern n returns map (fun k => len (words k)) (range 0 (n + 1))
  else python'oracle_series the_pattern n raises.
Proof.
  intros Each. unfold python'oracle_series. rewrite series'series_ok.
  destruct (_ && _); apply eventually_always; intros _; [go | easy]. f_equal. apply map_ext.
  intros k. now rewrite (proj1 (listing_is _ _ _) (Each k)), number_of_the_words.
Qed.

Lemma python'oracle_iterate_ok n zeros :
  let words := map text (the_words n zeros) in
  if (0 <=? n) && (0 <=? most_zeros n zeros) && (n <=? 100000)
  then python'oracle_iterate the_pattern n zeros returns words /\
       python'oracle_write the_pattern n zeros returns lines words
  else python'oracle_iterate the_pattern n zeros raises /\
       python'oracle_write the_pattern n zeros raises.
Proof.
  unfold python'oracle_iterate, python'oracle_write. cbv zeta. destruct (_ && _) eqn:Limits.
  2: { split; apply eventually_always; intros bound; (rewrite lines'blocks_refuses; [easy|]);
         destruct zeros as [m|]; cbn [most_zeros] in Limits; try lia;
         (destruct (Z.ltb_spec m 0); [eauto | lia]). }
  destruct (lines'blocks_ok n zeros) as (groups & Run & Words); [lia | intros ? ->; cbn in *; lia|].
  split; apply (eventually_weaken _ _ Run); intros bound ->; go; clear Run.
  - revert Words. generalize (the_words n zeros).
    induction groups as [|group groups IH]; [now intros ? <-|]. cbn [concat map collect].
    intros ? (first & others & -> & <- & Others)%eq_sym%map_eq_app. rewrite lines'words_of_ok. go.
    rewrite (collect_map (fun s => s)), map_id, map_app by easy. go.
    specialize (IH others (eq_sym Others)). destruct (collect _ _); [|easy]. now injection IH as ->.
  - rewrite join_nothing, <- Words. f_equal. clear Words. unfold lines.
    induction groups as [|group groups IH]; [easy|]. cbn [map concat]. now rewrite flat_map_app, IH.
Qed.

Lemma python'oracle_rank_ok method n :
  0 <= n <= 20000000 -> let words := map text (the_words n None) in
  python'oracle_total the_pattern n method returns len words /\
  (forall k s, In (k, s) (enumerate words) ->
     python'oracle_rank the_pattern s method returns k /\
     python'oracle_unrank the_pattern n k method returns s) /\
  (forall k, ~ 0 <= k < len words -> python'oracle_unrank the_pattern n k method raises).
Proof.
  intros ?. cbv zeta. rewrite number_of_the_words. pose proof (ranks'ranks_ok n method) as Made.
  replace (_ && _) with true in Made by lia. destruct Made as (start & Made & Ready).
  unfold python'oracle_total, python'oracle_rank, python'oracle_unrank. rewrite Made. go.
  split; [now apply eventually_always | split].
  2: { intros. apply eventually_always. intros. now rewrite Ranks'unrank_refuses. }
  intros k s (? & ? & Is & ->)%in_enumerate.
  apply map_eq_app in Is as (front & ? & Is & <- & (w & back & -> & <- & _)%map_eq_cons).
  assert (Here : at_place (endings 0 n n) (len (map text front)) w).
  { exists front, back. now rewrite len_map, size_length. }
  destruct (place_bounds _ _ _ Here) as [_ [_ ->]%(in_map text)%in_endings_iff]. rewrite Made. go.
  split; [apply eventually_always; intros; now rewrite (Ranks'rank_ok _ _ _ _ Ready Here)|].
  exists (S (length w)). intros bound ?. now rewrite (Ranks'unrank_ok _ _ _ _ Ready Here).
Qed.

Lemma python'oracle_rank_refuses method :
  (forall s, ~ in_class s -> python'oracle_rank the_pattern s method raises) /\
  (forall w, 20000000 < ones_of w -> python'oracle_rank the_pattern (text w) method raises) /\
  (forall n k, ~ 0 <= n <= 20000000 -> python'oracle_total the_pattern n method raises /\
                                       python'oracle_unrank the_pattern n k method raises).
Proof.
  unfold python'oracle_total, python'oracle_rank, python'oracle_unrank.
  assert (Past : forall n, ~ 0 <= n <= 20000000 ->
    ranks'ranks the_pattern n method = Raise SomeError).
  { intros n ?. pose proof (ranks'ranks_ok n method). now replace (_ && _) with false in * by lia. }
  repeat split; intros; apply eventually_always; intros;
    rewrite ?ones_in_text; try now rewrite Past by lia.
  pose proof (ranks'ranks_ok (count_from 0 s [49%N]) method) as Made.
  destruct (_ && _); [destruct Made as (start & -> & _) | now rewrite Made]. go.
  rewrite Ranks'rank_refuses; [easy|]. rewrite in_endings_iff. tauto.
Qed.

End OracleCalls.
