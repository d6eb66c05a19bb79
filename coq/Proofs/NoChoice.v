(** Proposition 1: whatever z and a are, the paper's actions never give 00101M. *)

From Factorfree Require Export Annihilation Choices.

Section NoChoice.
Context {pattern : Pattern} (z : path -> path -> nat) (a : path -> Z) (Steep : 2 <= j - i).

Let unreached : path := [Fall; Fall; Rise; Fall; Rise; M].

Ltac gains := unfold M in *; spread; rewrite ?gain_mark in *; try lia.

Lemma ends_with_mark p y q : p ++ falls y = q ++ [M] -> p = q ++ [M].
Proof.
  unfold falls. destruct (Z.to_nat y); [now rewrite app_nil_r|]. cbn [repeat].
  rewrite repeat_cons, app_assoc. now intros []%app_inj_tail.
Qed.

Lemma never_appended w x : marked_path w -> ~ In unreached (append w x).
Proof.
  intros Marked (p & Is & _)%with_falls_listed. symmetry in Is.
  apply (ends_with_mark _ _ [Fall; Fall; Rise; Fall; Rise]), app_inj_tail in Is as [-> _]. gains.
Qed.

(** The path does not return to the axis, so v is empty and phi is a rotation of 0101M. *)
Lemma cut_only_from find_z q :
  In unreached (cut find_z q) ->
  q = [Rise; M; Fall; Rise; Fall] \/ q = [M; Fall; Rise; Fall; Rise].
Proof.
  intros (g & Is & _)%with_falls_listed. symmetry in Is.
  apply (ends_with_mark _ _ [Fall; Fall; Rise; Fall; Rise]) in Is.
  destruct (axis_spec q) as (Split & OnAxis & Misses).
  destruct (has_mark (rho_of q)).
  2: { unfold mirror in Is. rewrite app_assoc in Is. now apply app_inj_tail in Is. }
  unfold cut_and_paste in Is.
  rewrite <- (firstn_skipn (find_z (rho_of q)) (rho_of q)) in Split, Misses.
  set (beta := firstn _ _) in *. set (alpha := skipn _ _) in *. set (v := v_of q) in *.
  clearbody beta alpha v. subst q. cbn [app] in Is.
  destruct v as [|? v].
  - injection Is as Is.
    do 5 (destruct alpha as [|? alpha]; [cbn [app] in Is; subst; auto; exfalso; gains|];
          injection Is as -> Is).
    apply app_eq_nil in Is as [-> ->]. exfalso. gains.
  - exfalso. injection Is as -> Is.
    do 5 (destruct v as [|? v]; [gains|]; injection Is as -> Is). now destruct v.
Qed.

Theorem never_a_child w : ~ In unreached (printed_with z a w).
Proof.
  unfold printed_with, first_production_with, second_production_with.
  assert (Classed : is_delta w = true \/ is_gamma w = true -> marked_path w).
  { unfold is_delta, is_gamma, marked_path. destruct (Z.ltb_spec 0 (height w)); cbn [andb]; lia. }
  pose proof (never_appended w Rise). pose proof (never_appended w M).
  destruct (is_delta w); [|destruct (is_gamma w)]; rewrite ?in_app_iff; [|tauto | cbn; tauto].
  assert (Marked : marked_path w) by auto.
  intros [[? | Cut%cut_only_from] | [? | (y & _ & Cut%cut_only_from)%in_flat_map]]; try tauto.
  - (* Both rotations end at j - i, and the first production cuts at 1. *)
    destruct Cut as [Is%(f_equal height) | Is%(f_equal height)]; gains.
  - (* In both rotations the last climb is a rise. *)
    destruct (last_climb w M y eq_refl) as [Last _].
    destruct Cut as [Is | Is]; rewrite Is in Last; apply (f_equal (fun p => last p Fall)) in Last;
      now rewrite last_last in Last.
Qed.

(** No z or a is consulted on the way to a path with no mark. *)
Lemma unmarked_stay depth : forall p,
  In p (generation printed depth) -> count is_mark p = 0 ->
  In p (generation (printed_with z a) depth).
Proof.
  induction depth as [|depth IH]; [easy|]. intros p (w & Node & Child)%in_flat_map Unmarked.
  pose proof (proj1 (proj1 (proj1 (proj2 (printed_depth depth) w) Node))) as Marked.
  pose proof (count_nonneg is_mark w). unfold count in *.
  pose proof (fun x => production_total _ (chosen_cuttable false) w x p) as Marks.
  apply in_app_iff in Child as [Child | Child].
  2: { rewrite second_production_eq in Child by easy. rewrite (Marks M) in Unmarked by easy.
       cbn in Unmarked. lia. }
  pose proof Child as Cutting. rewrite first_production_eq in Cutting by easy.
  rewrite (Marks Rise) in Unmarked by easy.
  cbn [is_mark] in Unmarked. apply in_flat_map. exists w. split; [apply IH; easy || lia|].
  apply in_app_iff. left. unfold first_production, first_production_with, cut in *.
  destruct (has_mark (rho_of _)) eqn:HasMark; [exfalso | easy].
  apply existsb_exists in HasMark as (x & (before & after & Is)%in_split & IsMark).
  destruct (axis_spec (w ++ Rise :: falls (height w))) as [Split _]. rewrite Is in Split.
  apply (f_equal (count is_mark)) in Split. revert Split.
  pose proof (count_nonneg is_mark before). pose proof (count_nonneg is_mark after).
  pose proof (count_nonneg is_mark (v_of (w ++ Rise :: falls (height w)))).
  unfold count in *. rewrite !total_app. cbn [total]. rewrite total_falls, IsMark.
  cbn [is_mark]. lia.
Qed.

Lemma no_marks_counted p : has_mark p = false -> count is_mark p = 0.
Proof. induction p as [|[] p IH]; easy || exact IH. Qed.

(** The word has two markings. The tree has the one with no mark, and lacks the other. *)
Theorem word_survives :
  let w := spelling unreached in
  in_F w /\ ~ avoids w /\ 1 <= survivors (printed_with z a) w.
Proof.
  intros w. destruct (spelling_counts unreached) as [Ones Zeros]. fold w in Ones, Zeros.
  assert (Once : occurrences w = 1).
  { unfold w, unreached, M. cbn [spelling flat_map app].
    rewrite app_nil_r, occurrences_0010. apply occurrences_one_more. }
  assert (InF : in_F w) by (unfold in_F, unreached in *; gains).
  split; [easy | split; [rewrite avoids_iff; lia|]].
  destruct (spelling_steps w) as [Spells Unmarked]. set (plain := map step_of w) in *.
  destruct (markings w) as (l & [_ All] & Size & _). rewrite Once, size_length in Size.
  assert (Both : incl l [unreached; plain]).
  { apply NoDup_length_incl; [|cbn in *; lia | intros q [<- | [<- | []]]; now apply All].
    repeat constructor; [intros [Is | []]; now rewrite Is in Unmarked | easy]. }
  apply (total_ones_positive _ _ plain).
  - assert (Printed : In plain (copies printed w))
      by (apply printed_copies; auto using unmarked_never_lost).
    apply filter_In in Printed as [[(depth & ? & ?)%in_flat_map ?]%filter_In ?].
    apply filter_In. split; [|easy]. apply filter_In. split; [|easy]. apply in_flat_map.
    exists depth. auto using unmarked_stay, no_marks_counted.
  - intros q [[(depth & _ & Node)%in_flat_map _]%filter_In Copy]%filter_In.
    destruct (word_eq_dec _ _) as [[<- | [<- | []]]%All%Both|]; [|now apply sign_unmarked | easy].
    destruct (Z.to_nat depth); [now destruct Node|].
    now apply in_flat_map in Node as (? & _ & ?%never_a_child).
Qed.

End NoChoice.
