(** The Delta-paths, the Gamma-paths and the lost paths of the Python spec are the model's.

    They agree on every path, even one that ends below the axis. *)

From Factorfree Require Export SpecWords.

Section SpecPaths.
Context {pattern : Pattern}.
Implicit Types (p front back : path).

(** ** Joints *)

Lemma spec'paths'joints_ok p : spec'paths'joints the_spec_pattern (steps p) = Ok (joints p).
Proof.
  unfold spec'paths'joints. cbv zeta.
  replace (collect _ _) with (Ok (map gain p)) by (symmetry; apply collect_gains).
  cbn [bind some_error]. now rewrite accumulate_gains.
Qed.

Lemma collect_stray (f : str -> result (list Z)) s :
  (forall c, (exists x, c = letter x /\ f [c] = Ok [gain x]) \/ f [c] = Raise KeyError) ->
  (forall p, s <> steps p) -> collect (chars s) f = Raise KeyError.
Proof.
  intros Each. unfold chars. induction s as [|c s IH]; intros Stray; [now destruct (Stray [])|].
  cbn [map collect]. destruct (Each c) as [(x & -> & ->) | ->]; [|easy].
  rewrite IH; [easy|]. intros p ->. now apply (Stray (x :: p)).
Qed.

Lemma spec'paths'joints_refuses s :
  (forall p, s <> steps p) -> spec'paths'joints the_spec_pattern s = Raise SomeError.
Proof.
  intros Stray. unfold spec'paths'joints. cbv zeta. rewrite collect_stray; [easy | | easy].
  intros c. destruct (N.eq_dec 49 c) as [<- | ?]; [left; now exists Rise|].
  destruct (N.eq_dec 48 c) as [<- | ?]; [left; now exists Fall|].
  destruct (N.eq_dec 77 c) as [<- | ?]; [left; now exists M|].
  right. unfold lookup. cbn [fold_left fst]. now rewrite !not_same by congruence.
Qed.

Lemma spec'paths'rightmost_suffix_ok p :
  spec'paths'rightmost_suffix the_spec_pattern (steps p) = Ok (steps (rho_of p)).
Proof.
  unfold spec'paths'rightmost_suffix. rewrite spec'paths'joints_ok. cbn [bind].
  destruct (last_joint_at p 0 (joints_meet [] p)) as (later & -> & Place). cbn [bind].
  rewrite Place, after_nat. unfold steps. now rewrite skipn_map.
Qed.

(** ** Words and peaks *)

Lemma replace_no_digit w c new :
  (forall a, N.eqb c (digit a) = false) -> replace_from 0 (text w) [c] new = text w.
Proof.
  intros Other. rewrite replace_letter. unfold text.
  induction w as [|a w IH]; cbn [map flat_map]; [easy|]. now rewrite Other, IH.
Qed.

Lemma rstrip_steps p others : rstrip (steps p) (48%N :: 49%N :: 77%N :: others) = [].
Proof. unfold steps. induction p as [|[] p IH]; cbn [map rstrip]; now rewrite ?IH. Qed.

Lemma spec'paths'word_of_ok p :
  spec'paths'word_of the_spec_pattern (steps p) = Ok (text (spelling p)).
Proof.
  unfold spec'paths'word_of. rewrite rstrip_steps, spec'Pattern'word_ok. cbn [bind non_empty].
  change [77%N] with [letter M]. now rewrite replace_marks, !replace_no_digit by now intros [].
Qed.

Lemma collect_marked_peaks f p : forall place start,
  (forall front x back, p = front ++ x :: back ->
   f (place + len front, [letter x]) = Ok (if is_mark x then [start + height front + j] else [])) ->
  collect (placed_from place (chars (steps p))) f = Ok (heights_of (marked_peaks start p)).
Proof.
  unfold chars, steps. induction p as [|x p IH]; intros place start Each; [easy|].
  cbn [map placed_from collect]. rewrite (IH _ (start + gain x)).
  - specialize (Each [] x p eq_refl). rewrite !Z.add_0_r in Each. rewrite Each. now destruct x.
  - intros front y back ->. specialize (Each (x :: front) y back eq_refl).
    now rewrite len_cons, height_cons, !Z.add_assoc in Each.
Qed.

Lemma spec'paths'marked_peaks_ok p :
  spec'paths'marked_peaks the_spec_pattern (steps p) = Ok (heights_of (marked_peaks 0 p)).
Proof.
  unfold spec'paths'marked_peaks. rewrite spec'paths'joints_ok. cbn [bind].
  rewrite enumerate_placed, (collect_marked_peaks _ p 0 0); [easy|].
  intros front x back ->. rewrite Z.add_0_l, joint_between. now destruct x.
Qed.

(** ** Definitions 3.1 and 3.2 *)

Lemma word_starts_with_one x p :
  startswith (text (spelling (x :: p))) [49%N] = negb (starts_with_fall (x :: p)).
Proof.
  destruct x; [easy | easy |]. cbn [spelling flat_map]. unfold forbidden.
  pose proof pattern_climbs. destruct (Z.to_nat j) eqn:?; [lia | easy].
Qed.

Lemma lowest_after_start x p :
  exists low, minimum (after (joints (x :: p)) 1) = Ok low /\
              (0 <? low) = forallb (Z.ltb 0) (tl (joints (x :: p))).
Proof.
  change (after (joints (x :: p)) 1) with (tl (joints (x :: p))).
  destruct (minimum_spec (tl (joints (x :: p))) (gain x)) as (low & -> & Listed & Low).
  { destruct p; now left. }
  exists low. split; [easy|]. apply eq_true_iff_eq. rewrite forallb_forall.
  split; [intros ? y ?%Low; lia | auto].
Qed.

Lemma spec'paths'is_delta_ok p : spec'paths'is_delta the_spec_pattern (steps p) = Ok (is_delta p).
Proof.
  unfold spec'paths'is_delta, is_delta. rewrite spec'paths'rightmost_suffix_ok. cbn [bind].
  rewrite spec'paths'word_of_ok, spec'paths'joints_ok, spec'paths'marked_peaks_ok. cbn [bind].
  rewrite all_of_pure. pose proof (height_rho p) as Label.
  pose proof (rho_on_axis p) as OnAxis. pose proof (rho_above p) as Arch.
  destruct (rho_of p) as [|x rest]; [now rewrite <- Label|].
  destruct (Z.eqb_spec (height p) 0) as [?%OnAxis | _]; [easy|].
  replace (same (steps (x :: rest)) []) with false by easy. rewrite word_starts_with_one.
  destruct (starts_with_fall _); [now destruct (0 <? height p)|].
  destruct (above_end _ _ (Arch eq_refl)); [easy|]. replace (0 <? height p) with true by lia.
  destruct (lowest_after_start x rest) as (low & -> & <-). cbn [bind]. now destruct (0 <? low).
Qed.

Lemma python'is_delta_ok p : python'is_delta the_spec_pattern (steps p) returns is_delta p.
Proof.
  apply eventually_always. intros _. unfold python'is_delta. now rewrite spec'paths'is_delta_ok.
Qed.

Lemma spec'paths'is_gamma_ok p : spec'paths'is_gamma the_spec_pattern (steps p) = Ok (is_gamma p).
Proof.
  unfold spec'paths'is_gamma, is_gamma. rewrite spec'paths'rightmost_suffix_ok. cbn [bind].
  rewrite spec'paths'joints_ok, spec'paths'marked_peaks_ok. cbn [bind].
  rewrite joint_at_end, height_rho, any_of_pure. cbn [bind].
  replace (startswith _ _) with (starts_with_fall (rho_of p)) by now destruct (rho_of p) as [|[]].
  now destruct (starts_with_fall _), (0 <? height p).
Qed.

Lemma python'is_gamma_ok p : python'is_gamma the_spec_pattern (steps p) returns is_gamma p.
Proof.
  apply eventually_always. intros _. unfold python'is_gamma. now rewrite spec'paths'is_gamma_ok.
Qed.

(** ** Dips *)

Definition places_not_below (place : Z) (heights : list Z) : list Z :=
  flat_map (fun '(here, h) => if 0 <=? h then [here] else []) (placed_from place heights).

(** The parts of s, longer than one step, that lie between neighbours in a list of places. *)
Definition long_parts (s : str) (places : list Z) : list str :=
  flat_map (fun '(start, stop) => if start + 1 <? stop then [between s start stop] else [])
           (pairwise places).

Lemma places_not_below_cons place h heights :
  places_not_below place (h :: heights) =
  (if 0 <=? h then [place] else []) ++ places_not_below (place + 1) heights.
Proof. reflexivity. Qed.

Lemma long_parts_cons s start stop places :
  long_parts s (start :: stop :: places) =
  (if start + 1 <? stop then [between s start stop] else []) ++ long_parts s (stop :: places).
Proof. reflexivity. Qed.

(** The last joint that was not below the axis is the end of [front]. *)
Lemma long_parts_dips p : forall whole front so_far start last next,
  whole = front ++ so_far ++ p -> last = len front -> next = len front + len so_far + 1 ->
  (start < 0 <-> 0 < len so_far) ->
  long_parts (steps whole) (last :: places_not_below next (tl (joints_from start p))) =
  map steps (dips_from start so_far p).
Proof.
  induction p as [|x p IH]; intros whole front so_far start last next Whole -> -> Dipping; [easy|].
  cbn [joints_from tl dips_from]. rewrite joints_head, places_not_below_cons, Z.leb_antisym.
  change (x :: p) with ([x] ++ p) in Whole. rewrite (app_assoc so_far) in Whole.
  destruct (Z.ltb_spec (start + gain x) 0); cbn [negb app]; [apply (IH _ front); sizes|].
  rewrite long_parts_cons, (IH _ (front ++ so_far ++ [x]) []);
    [| now rewrite Whole, app_assoc | sizes ..].
  rewrite Whole, steps_app, steps_app, between_middle by sizes. now compare.
Qed.

Lemma spec'construction'dips_ok p :
  spec'construction'dips the_spec_pattern (steps p) = Ok (map steps (dips p)).
Proof.
  unfold spec'construction'dips. rewrite spec'paths'joints_ok. cbn [bind]. rewrite enumerate_placed.
  replace (collect (placed_from _ _) _) with (Ok (places_not_below 0 (joints p)))
    by (symmetry; apply collect_flat_map; now intros []).
  cbn [bind]. replace (collect _ _) with (Ok (long_parts (steps p) (places_not_below 0 (joints p))))
    by (symmetry; apply collect_flat_map; now intros []).
  cbn [bind]. f_equal. unfold joints. rewrite joints_head. now apply (long_parts_dips p p [] []).
Qed.

Lemma dips_start_with_fall p dip : In dip (dips p) -> starts_with_fall dip = true.
Proof.
  enough (Any : forall start so_far,
    (if start <? 0 then starts_with_fall so_far = true else so_far = []) ->
    In dip (dips_from start so_far p) -> starts_with_fall dip = true) by now apply Any.
  induction p as [|x p IH]; intros start so_far Known; [easy|].
  assert (start < 0 \/ start + gain x < 0 -> starts_with_fall (so_far ++ [x]) = true).
  { revert Known. compare; [now destruct so_far|]. intros -> ?.
    destruct (step_cases x) as [-> | ?]; [easy | lia]. }
  cbn [dips_from]. compare; [| intros [<- | Later]; [auto | revert Later] |];
    apply IH; compare; auto.
Qed.

(** ** Lost paths *)

(** The model seeks the last lowest joint after the first fall, and the spec in the whole dip. *)
Lemma lowest_after_fall p : rightmost_lowest (Fall :: p) = S (rightmost_lowest p).
Proof.
  destruct (trough_exists p) as (alpha & beta & -> & Trough).
  rewrite app_comm_cons, !trough_place; heights.
Qed.

Lemma spec'construction'is_lost_dip_ok dip :
  starts_with_fall dip = true ->
  spec'construction'is_lost_dip the_spec_pattern (steps dip) = Ok (is_lost_dip dip).
Proof.
  intros Falls. unfold spec'construction'is_lost_dip, is_lost_dip.
  rewrite spec'paths'joints_ok. cbn [bind].
  destruct (minimum_of_joints dip) as [-> Lowest]. cbn [bind].
  destruct (last_joint_at dip _ Lowest) as (later & -> & Place). cbn [bind].
  rewrite joint_at_end, Place, before_nat. cbn [bind]. destruct (0 <? height dip); [|easy].
  unfold chars, steps. rewrite firstn_map, map_map, (any_of_map _ is_climb) by now intros [].
  fold (rightmost_lowest dip). destruct dip as [|[] p]; try easy. now rewrite lowest_after_fall.
Qed.

Lemma spec'construction'is_lost_ok p :
  spec'construction'is_lost the_spec_pattern (steps p) = Ok (is_lost p).
Proof.
  unfold spec'construction'is_lost. rewrite spec'construction'dips_ok. cbn [bind].
  rewrite (any_of_map _ is_lost_dip); [easy|]. intros dip Falls%dips_start_with_fall.
  now rewrite spec'construction'is_lost_dip_ok.
Qed.

Lemma python'is_lost_ok p : python'is_lost the_spec_pattern (steps p) returns is_lost p.
Proof.
  apply eventually_always. intros _. unfold python'is_lost.
  now rewrite spec'construction'is_lost_ok.
Qed.

End SpecPaths.
