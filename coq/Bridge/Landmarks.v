(** landmarks.py: the class of a path, its peaks, and z. *)

From Factorfree Require Export Steps.

Section Landmarks.
Context {pattern : Pattern} {bound : Fuel} {enough : Enough}.
Implicit Types (p w rho phi : path).

Lemma landmarks'classify_ok w :
  valid w ->
  landmarks'classify (boxed w) =
  Ok (if starts_with_fall (rho_of w) then Kind'GAMMA else Kind'DELTA).
Proof.
  intros Valid. unfold landmarks'classify. run. destruct (Z.eqb_spec (height w) 0); run.
  - now rewrite rho_on_axis.
  - rewrite MarkedPath'split_ok by easy. pose proof (height_rho w).
    now destruct (rho_of w) as [|[] ?]; [sizes|..].
Qed.

Lemma maximum_joints p : maximum (joints p) = Ok (summit p) /\ In (summit p) (joints p).
Proof. apply (maximum_highest _ 0); [destruct p; now left | easy]. Qed.

(** Whichever mark r is, the line s is at the height of a joint, so z is the highest of all. *)
Lemma landmarks'cut_points_ok phi :
  has_mark phi = true -> exists r t s,
  landmarks'cut_points (steps phi) (j - i) =
  Ok (landmarks'CutPoints'of r t s (Z.of_nat (point_z phi))).
Proof.
  intros Marked. unfold landmarks'cut_points. run. rewrite contains_mark, Marked. run.
  apply existsb_exists in Marked as (x & Listed & Mark).
  rewrite point_z_highest, steps'heights_ok. run.
  assert (Length : length (joints phi) = S (length phi)) by apply joints_length.
  assert (Places : forall n y, In (n, y) (enumerate (chars (steps phi))) -> 0 <= n < len phi).
  { intros n y (? & ? & Lengths%(f_equal len) & ->)%in_enumerate. unfold chars in *. sizes. }
  rewrite (collect_flat_map (fun '(n, y) =>
             if same y [letter M] then [(nth (Z.to_nat n) (joints phi) 0, n)] else [])).
  2: { intros [n y] ?%Places. rewrite (item_nth _ _ 0) by sizes. now destruct (same _ _). }
  run. set (marks := flat_map _ _).
  assert (exists mark, In mark marks) as [mark Marks].
  { apply (in_map letter), (in_map (fun c => [c])), in_split in Listed as (front & back & ?).
    eexists. apply in_flat_map. exists (len front, [letter x]).
    split; [apply in_enumerate; eauto | destruct x; try easy; now left]. }
  destruct (best_spec (fun _ _ => True) pair_less marks mark) as ([top r] & -> & Top & _); auto.
  { intros a b. now destruct (pair_less a b). }
  assert (Inside : 0 <= r < len phi).
  { apply in_flat_map in Top as ([m y] & ?%Places & Top). destruct (same _ _); [|easy].
    now destruct Top as [[= _ <-] | []]. }
  run. unfold index_from. rewrite <- (Z2Nat.id (r + 1)), after_nat by lia.
  pose proof (skipn_length (Z.to_nat (r + 1)) (joints phi)) as Later.
  pose proof (firstn_skipn (Z.to_nat (r + 1)) (joints phi)) as Whole.
  destruct (skipn _ _) as [|next later]; [cbn [length] in Later; sizes|].
  destruct (maximum_spec (next :: later) next) as (s & -> & Line & _); [now left|]. run.
  rewrite (index_leftmost _ _ Line). run. rewrite (collect_filter (Z.leb s)) by easy. run.
  destruct (maximum_joints phi) as [_ Summit]. destruct (highest_bounds (joints phi)) as [_ Bound].
  rewrite (maximum_is _ (summit phi)).
  - run. rewrite (index_leftmost _ _ Summit). run. eauto.
  - apply filter_In. split; [easy|]. apply Z.leb_le, Bound. rewrite <- Whole. apply in_or_app. auto.
  - intros y [? _]%filter_In. now apply Bound.
Qed.

Lemma landmarks'cut_points_refuses phi d :
  has_mark phi = false -> landmarks'cut_points (steps phi) d = Raise SomeError.
Proof. intros Unmarked. unfold landmarks'cut_points. run. now rewrite contains_mark, Unmarked. Qed.

(** ** The peaks *)

Definition top_of (peaks : list (option Z)) : Z := highest (heights_of peaks).

Lemma top_of_cons peak rest :
  top_of (peak :: rest) = match peak with Some b => Z.max b (top_of rest) | None => top_of rest end.
Proof. now destruct peak. Qed.

Lemma top_of_bound peaks : 0 <= top_of peaks.
Proof. exact (proj1 (highest_bounds _)). Qed.

(** The last value of unmarked_first, if it is [flag] when the highest peaks so far are h and h*. *)
Definition first_of (flag : bool) (h h_star : Z) (unmarked marked : list (option Z)) : bool :=
  if h <? top_of unmarked
  then (h_star <? top_of marked) &&
       (leftmost (is_at (top_of unmarked)) unmarked <? leftmost (is_at (top_of marked)) marked)%nat
  else if h_star <? top_of marked then 0 <? h else flag.

Lemma first_of_peak flag h h_star b unmarked marked :
  0 <= h ->
  first_of flag h h_star (Some b :: unmarked) (None :: marked) =
  if h <? b then first_of false b h_star unmarked marked
  else first_of flag h h_star unmarked marked.
Proof.
  unfold first_of. rewrite !top_of_cons. cbn [leftmost is_at]. intros.
  destruct (Z.max_spec b (top_of unmarked)) as [[? ->] | [? ->]]; now compare.
Qed.

Lemma first_of_mark flag h h_star b unmarked marked :
  first_of flag h h_star (None :: unmarked) (Some b :: marked) =
  if h_star <? b then first_of (0 <? h) h b unmarked marked
  else first_of flag h h_star unmarked marked.
Proof.
  unfold first_of. rewrite !top_of_cons. cbn [leftmost is_at].
  destruct (Z.max_spec b (top_of marked)) as [[? ->] | [? ->]]; now compare.
Qed.

Lemma landmarks'peaks_ok rho :
  let unmarked := unmarked_peaks 0 rho in let marked := marked_peaks 0 rho in
  landmarks'peaks (steps rho) j i =
  Ok (landmarks'Peaks'of (top_of unmarked)
                         (if top_of marked =? 0 then None else Some (top_of marked))
                         (first_of false 0 0 unmarked marked)).
Proof.
  unfold landmarks'peaks. run.
  (* The loop sees an unmarked peak one step later than the model does. *)
  match goal with |- context [for_loop _ ?body _] =>
    assert (Loop : forall p h h_star start flag previous, 0 <= h -> 0 <= h_star ->
      let seen := same previous [letter Rise] && starts_with_fall p && (h <? start) in
      let unmarked := unmarked_peaks start p in let marked := marked_peaks start p in
      exists final last,
      for_loop (chars (steps p)) body (h, h_star, start, flag, previous) =
      Ok (Z.max (if seen then start else h) (top_of unmarked), Z.max h_star (top_of marked), final,
          first_of (flag && negb seen) (if seen then start else h) h_star unmarked marked, last))
  end.
  { cbn zeta. induction p as [|x p IH]; intros h h_star start flag previous ? ?.
    - exists start, previous. unfold first_of. cbn. rewrite andb_false_r, andb_true_r. cbn.
      compare. repeat f_equal; lia.
    - cbn [steps chars map for_loop]. fold (steps p) (chars (steps p)). run.
      pose proof (top_of_bound (unmarked_peaks (start + gain x) p)).
      pose proof (top_of_bound (marked_peaks (start + gain x) p)).
      cbn [unmarked_peaks marked_peaks].
      replace (same [letter x] [letter Fall]) with (negb (is_climb x)) by now destruct x.
      replace (same [letter x] [letter M]) with (is_mark x) by now destruct x.
      destruct x; cbn [is_climb is_mark negb starts_with_fall];
        rewrite ?andb_false_r, ?andb_true_r;
        [ | destruct (same previous _); [destruct (Z.ltb_spec h start)|]
          | destruct (Z.ltb_spec h_star (start + j))]; run;
        (edestruct IH as (final & last & ->); [lia.. |]); exists final, last; clear IH;
        cbn [letter digit letter_M same startswith N.eqb Pos.eqb andb negb gain] in *.
      1: destruct (starts_with_fall p); cbn [andb negb].
      all: rewrite !top_of_cons, ?first_of_peak, ?first_of_mark by easy; compare; cbn [negb].
      all: rewrite ?andb_true_r, ?andb_false_r; repeat (reflexivity || lia || f_equal). }
  destruct (Loop rho 0 0 0 false []) as (final & last & ->); [lia.. |]. run.
  cbn [same startswith andb]. rewrite !Z.max_r by apply top_of_bound. now destruct (_ =? 0).
Qed.

End Landmarks.
