(** The Python spec lists the markings of a word, and the marked paths of a level. *)

From Factorfree Require Export Annihilation SpecWords.

Lemma pieces_covered front s part : pieces (length front) (front ++ s) part = pieces 0 s part.
Proof. now induction front. Qed.

Section SpecMarkings.
Context {pattern : Pattern}.
Implicit Types (w u rest : word) (p q : path).
Notation plain := (text forbidden).

(** Each way to put the pattern, plain or marked, in front of each of these pieces. *)
Fixpoint remainders (others : list str) : list str :=
  match others with
  | [] => [[]]
  | other :: later =>
      map (app (plain ++ other)) (remainders later) ++
      map (app (letter M :: other)) (remainders later)
  end.

Lemma marking_loop body others :
  (forall paths other, body paths other =
     Ok (flat_map (fun s => [(s ++ plain) ++ other; (s ++ [letter M]) ++ other]) paths)) ->
  forall paths,
  for_loop others body paths = Ok (flat_map (fun s => map (app s) (remainders others)) paths).
Proof.
  intros Body. induction others as [|other later IH]; intros paths; cbn [for_loop remainders].
  - f_equal. induction paths as [|s paths IH]; cbn in *; now rewrite ?app_nil_r, <- ?IH.
  - rewrite Body. cbn [bind]. rewrite IH. f_equal. induction paths as [|s paths Rest]; [easy|].
    cbn [flat_map app]. rewrite Rest, map_app, !map_map, <- (app_assoc (map _ _)).
    f_equal; [|f_equal]; apply map_ext; intros; now rewrite <- !app_assoc.
Qed.

Lemma occurrences_grow u rest : occurrences rest <= occurrences (u ++ rest).
Proof.
  induction u as [|a u IH]; cbn [app]; [lia|]. destruct (occurrences_cons a (u ++ rest)); lia.
Qed.

(** Where no occurrence starts, nothing can be marked. *)
Lemma spelt_plainly u rest : forall p,
  occurrences (u ++ rest) = occurrences rest -> spelling p = u ++ rest ->
  exists q, p = map step_of u ++ q /\ spelling q = rest.
Proof.
  induction u as [|a u IH]; intros p None Spells; [now exists p|]. cbn [app] in *.
  pose proof (occurrences_grow u rest).
  destruct (occurrences_cons a (u ++ rest)) as [[_ ?] | [Other ?]]; [lia|].
  apply spelling_cons in Spells as [(q & -> & Spells) | (q & _ & ?%Other)]; [|easy].
  destruct (IH q) as (r & -> & ?); [lia | easy | now exists r].
Qed.

Lemma spelt_from_pattern p rest :
  spelling p = forbidden ++ rest <->
  (exists q, p = map step_of forbidden ++ q /\ spelling q = rest) \/
  (exists q, p = M :: q /\ spelling q = rest).
Proof.
  split.
  - rewrite forbidden_cons. intros [(q & -> & Spells) | (q & -> & Is)]%spelling_cons.
    + apply spelt_plainly in Spells as (r & -> & ?); [left; now exists r | apply occurrences_tail].
    + rewrite forbidden_cons in Is. apply (app_inv_head (true :: _)) in Is. eauto.
  - intros [(q & -> & <-) | (q & -> & <-)]; [|easy]. unfold spelling at 1. rewrite flat_map_app.
    f_equal. apply spelling_steps.
Qed.

Lemma steps_of_word w : steps (map step_of w) = text w.
Proof. unfold steps. rewrite map_map. apply map_ext. now intros []. Qed.

Lemma exactly_once_behind (front : path) paths (property : path -> Prop) :
  exactly_once paths property ->
  exactly_once (map (app front) paths) (fun p => exists q, p = front ++ q /\ property q).
Proof.
  intros [Once Members]. split; [apply NoDup_map_in; eauto using app_inv_head|].
  intros p. rewrite in_map_iff. setoid_rewrite Members. split; intros (q & ? & ?); eauto.
Qed.

Lemma pieces_give_markings w : exists first others paths,
  pieces 0 (text w) plain = first :: others /\
  map (app first) (remainders others) = map steps paths /\
  exactly_once paths (fun p => spelling p = w).
Proof.
  induction w as [w IH] using (induction_ltof1 _ (@length bool)). unfold ltof in IH.
  destruct w as [|a w].
  { exists [], [], [[]]. repeat split; try (repeat constructor; easy); [now intros [<- | []]|].
    intros ->%spelling_nil. now left. }
  cbn [text map pieces]. fold (text w). destruct (startswith _ _) eqn:Starts.
  - apply startswith_split in Starts as [back Is].
    apply (map_eq_app digit (a :: w)) in Is as (u & rest & Is & ->%text_one_to_one & _).
    assert (w = forbidden_tail ++ rest) as Tail by (rewrite forbidden_cons in Is; now injection Is).
    destruct (IH rest) as (first & others & paths & Pieces & Ends & Listed).
    { rewrite Tail. pose proof (len_app forbidden_tail rest). unfold len in *. cbn [length]. lia. }
    exists [], (first :: others), (map (app (map step_of forbidden)) paths ++ map (app [M]) paths).
    split; [|split].
    + replace (pred _) with (length (text forbidden_tail)) by now rewrite forbidden_cons.
      now rewrite Tail, text_of_app, pieces_covered, Pieces.
    + rewrite (map_ext (app []) (fun s => s)), map_id, map_app, !map_map by easy. cbn [remainders].
      f_equal; erewrite (map_ext _ _ (fun q => steps_app _ q)), <- (map_map steps), <- Ends;
        rewrite map_map; apply map_ext; intros; now rewrite ?steps_of_word, <- ?app_assoc.
    + rewrite Is. eapply exactly_once_iff; [|intros p; symmetry; apply spelt_from_pattern].
      apply exactly_once_app; [now apply exactly_once_behind.. |].
      rewrite forbidden_cons. now intros p (? & -> & _) (? & ? & _).
  - destruct (IH w) as (first & others & paths & -> & Ends & Listed); [auto|].
    exists (digit a :: first), others, (map (cons (step_of a)) paths). split; [easy | split].
    + apply (f_equal (map (cons (digit a)))) in Ends. rewrite !map_map in *. now destruct a.
    + eapply exactly_once_iff; [apply exactly_once_cons, Listed|]. intros p. rewrite spelling_cons.
      split; [auto|]. intros [? | (q & _ & Is)]; [easy|].
      apply not_true_iff_false in Starts as []. apply startswith_split. exists (text (spelling q)).
      now rewrite <- text_of_app, <- Is.
Qed.

Lemma spec'paths'markings_ok w : exists paths,
  spec'paths'markings the_spec_pattern (text w) = Ok (map steps paths) /\
  exactly_once paths (fun p => spelling p = w).
Proof.
  destruct (pieces_give_markings w) as (first & others & paths & Pieces & Ends & Listed).
  exists paths. split; [|easy]. unfold spec'paths'markings, split_at.
  rewrite spec'Pattern'word_ok, spec'words'binary_ok. cbn [bind]. rewrite Pieces.
  replace (non_empty plain) with true by now rewrite forbidden_cons. cbn [bind first_and_rest].
  rewrite marking_loop; [cbn [bind flat_map]; now rewrite app_nil_r, Ends|].
  intros so_far other. now erewrite collect_flat_map by reflexivity.
Qed.

Lemma spec'paths'markings_refuses s :
  (forall w, s <> text w) -> spec'paths'markings the_spec_pattern s = Raise SomeError.
Proof. intros. unfold spec'paths'markings. now rewrite spec'words'binary_refuses. Qed.

Lemma markings_loop body words :
  (forall so_far w found, spec'paths'markings the_spec_pattern (text w) = Ok found ->
                          body so_far (text w) = Ok (so_far ++ found)) ->
  NoDup words -> exists paths,
  (forall so_far, for_loop (map text words) body so_far = Ok (so_far ++ map steps paths)) /\
  exactly_once paths (fun p => In (spelling p) words).
Proof.
  intros Body. induction 1 as [|w words Fresh _ (later & Loop & Later)].
  - exists []. split; [intros; cbn; now rewrite app_nil_r | now repeat constructor].
  - destruct (spec'paths'markings_ok w) as (paths & Call & Listed). exists (paths ++ later). split.
    + intros. cbn [map for_loop]. rewrite (Body _ _ _ Call). cbn [bind].
      now rewrite Loop, map_app, app_assoc.
    + eapply exactly_once_iff; [apply (exactly_once_app _ _ _ _ Listed Later); congruence|].
      cbn [In]. intuition congruence.
Qed.

Lemma spec'paths'marked_paths_ok n : exists paths,
  spec'paths'marked_paths the_spec_pattern n returns Ok (map steps paths) /\
  exactly_once paths (fun p => marked_path p /\ ones p = n).
Proof.
  destruct (spec'words'words_in_f_ok n []) as (words & Call & _ & Once & Members).
  unfold spec'paths'marked_paths.
  match goal with |- context [for_loop _ ?body _] =>
    destruct (markings_loop body words) as (paths & Loop & Listed) end;
    [cbv zeta; now intros ? ? ? -> | easy |].
  exists paths. split.
  - apply (eventually_weaken _ _ Call). cbn [text map]. intros bound ->. cbn [bind some_error].
    now rewrite Loop.
  - apply (exactly_once_iff _ _ _ Listed). intros p. rewrite Members, completes_empty.
    destruct (spelling_counts p). unfold in_F, marked_path. lia.
Qed.

End SpecMarkings.
