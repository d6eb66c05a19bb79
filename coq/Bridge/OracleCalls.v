(** The calls to the oracle in python.py. *)

From Factorfree Require Export OracleSeries OracleLines.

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
  rewrite number_of_the_words. unfold python'oracle_count. rewrite counts'count_ok. cbv zeta.
  destruct (_ && _); now apply eventually_always.
Qed.

Lemma python'oracle_series_ok n zeros (words : Z -> list str) :
  (forall k, listing k zeros (words k)) ->
  if (0 <=? n) && (n <=? 50000) && (0 <=? most_zeros n zeros)
  then python'oracle_series the_pattern n zeros returns
       map (fun k => len (words k)) (range 0 (n + 1))
  else python'oracle_series the_pattern n zeros raises.
Proof.
  intros Each. unfold python'oracle_series. rewrite series'series_ok.
  destruct (_ && _); apply eventually_always; intros _; [go | easy]. f_equal. apply map_ext.
  intros k. now rewrite (proj1 (listing_is _ _ _) (Each k)), number_of_the_words.
Qed.

Lemma python'oracle_triangle_ok n (words : Z -> Z -> list str) :
  (forall k m, listing k (Some m) (words k m)) ->
  if (0 <=? n) && (n <=? 2000)
  then python'oracle_triangle the_pattern n returns
       map (fun k => map (fun m => len (words k m)) (range 0 (k + 1))) (range 0 (n + 1))
  else python'oracle_triangle the_pattern n raises.
Proof.
  intros Each. unfold python'oracle_triangle. rewrite table'triangle_ok.
  destruct (_ && _); apply eventually_always; intros _; [go | easy]. f_equal. apply map_ext.
  intros k. apply values_ext; [easy|]. intros m ?.
  rewrite (proj1 (listing_is _ _ _) (Each k m)), number_of_the_words.
  unfold count_of. cbn [most_zeros]. now compare.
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

Lemma python'oracle_rank_ok method n zeros :
  0 <= n <= 20000000 -> 0 <= most_zeros n zeros -> let words := map text (the_words n zeros) in
  python'oracle_total the_pattern n zeros method returns len words /\
  (forall k s, In (k, s) (enumerate words) ->
     python'oracle_rank the_pattern s zeros method returns k /\
     python'oracle_unrank the_pattern n k zeros method returns s) /\
  (forall k, ~ 0 <= k < len words -> python'oracle_unrank the_pattern n k zeros method raises).
Proof.
  intros ? ?. cbv zeta. rewrite number_of_the_words.
  pose proof (ranks'ranks_ok n zeros method) as Made.
  replace (_ && _) with true in Made by lia. destruct Made as (start & Made & Ready).
  unfold python'oracle_total, python'oracle_rank, python'oracle_unrank. rewrite Made. go.
  split; [now apply eventually_always | split].
  2: { intros. apply eventually_always. intros. now rewrite Ranks'unrank_refuses. }
  intros k s (? & ? & Is & ->)%in_enumerate.
  apply map_eq_app in Is as (front & ? & Is & <- & (w & back & -> & <- & _)%map_eq_cons).
  assert (Here : at_place (the_words n zeros) (len (map text front)) w).
  { exists front, back. now rewrite len_map, size_length. }
  destruct (place_bounds _ _ _ Here) as [_ (_ & -> & _)%(in_map text)%in_the_words_iff].
  rewrite Made. go.
  split; [apply eventually_always; intros; now rewrite (Ranks'rank_ok _ _ _ _ _ Ready Here)|].
  exists (S (length w)). intros bound ?. now rewrite (Ranks'unrank_ok _ _ _ _ _ Ready Here).
Qed.

Lemma python'oracle_rank_refuses method zeros :
  (forall s, ~ in_class s -> python'oracle_rank the_pattern s zeros method raises) /\
  (forall w m, zeros = Some m -> zeros_of w <> m ->
     python'oracle_rank the_pattern (text w) zeros method raises) /\
  (forall w, 20000000 < ones_of w -> python'oracle_rank the_pattern (text w) zeros method raises) /\
  (forall n k, ~ (0 <= n <= 20000000 /\ 0 <= most_zeros n zeros) ->
     python'oracle_total the_pattern n zeros method raises /\
     python'oracle_unrank the_pattern n k zeros method raises).
Proof.
  assert (Past : forall n, ~ (0 <= n <= 20000000 /\ 0 <= most_zeros n zeros) ->
    ranks'ranks the_pattern n zeros method = Raise SomeError).
  { intros n ?. pose proof (ranks'ranks_ok n zeros method).
    now replace (_ && _) with false in * by lia. }
  assert (Outside : forall s, ~ In s (map text (the_words (count_from 0 s [49%N]) zeros)) ->
    python'oracle_rank the_pattern s zeros method raises).
  { intros s ?. apply eventually_always. intros _. unfold python'oracle_rank.
    pose proof (ranks'ranks_ok (count_from 0 s [49%N]) zeros method) as Made.
    destruct (_ && _); [destruct Made as (start & -> & _) | now rewrite Made]. go.
    now rewrite Ranks'rank_refuses. }
  split; [|split].
  - intros. apply Outside. rewrite in_the_words_iff. tauto.
  - intros w m -> ?. apply Outside. rewrite in_the_words_iff, len_text, ones_in_text. cbn. lia.
  - unfold python'oracle_total, python'oracle_rank, python'oracle_unrank.
    repeat split; intros; apply eventually_always; intros; now rewrite ?ones_in_text, Past by lia.
Qed.

End OracleCalls.
