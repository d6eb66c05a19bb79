(** cases.py: the case tree for the parameter a. *)

From Factorfree Require Export Landmarks.

Section Cases.
Context {pattern : Pattern} {bound : Fuel} {enough : Enough}.
Implicit Types (p w : path).

Lemma cases'by_unmarked_peak_ok k h :
  cases'by_unmarked_peak j i k h =
  Ok (named (fst (by_unmarked_peak k h)), snd (by_unmarked_peak k h)).
Proof. unfold cases'by_unmarked_peak, by_unmarked_peak. compare; cbn; do 2 f_equal; lia. Qed.

Lemma cases'by_marked_peak_ok k h :
  cases'by_marked_peak j i k h = Ok (named (fst (by_marked_peak k h)), snd (by_marked_peak k h)).
Proof. unfold cases'by_marked_peak, by_marked_peak. compare; cbn; do 2 f_equal; lia. Qed.

Lemma marked_peak_of_arch p : forall start,
  0 <= start -> above (- start) p -> has_mark p = true -> j <= top_of (marked_peaks start p).
Proof.
  induction p as [|x p IH]; intros start ? Above Marks; [easy|]. destruct Above as [? ?].
  cbn [marked_peaks]. rewrite top_of_cons.
  destruct x; cbn [is_mark]; [apply IH | apply IH | lia]; heights.
Qed.

Lemma cases'decide_ok w :
  let unmarked := unmarked_peaks 0 (rho_of w) in let marked := marked_peaks 0 (rho_of w) in
  starts_with_fall (rho_of w) = false ->
  cases'decide j i (height w) (top_of unmarked)
               (if top_of marked =? 0 then None else Some (top_of marked))
               (first_of false 0 0 unmarked marked) = Ok (decision w).
Proof.
  intros unmarked marked Class. pose proof pattern_climbs.
  assert (Marks : if has_mark (rho_of w) then j <= top_of marked else top_of marked = 0).
  { destruct (has_mark _) eqn:Marks.
    - apply marked_peak_of_arch; [lia | apply rho_above in Class; heights | easy].
    - unfold top_of, marked. now rewrite no_marked_peaks. }
  replace (top_of marked =? 0) with (negb (has_mark (rho_of w))) by (destruct (has_mark _); lia).
  unfold cases'decide, decision, parameter_a, case_tree, first_of.
  fold unmarked marked (top_of unmarked) (top_of marked).
  destruct (has_mark (rho_of w)); run; rewrite cases'by_unmarked_peak_ok, ?cases'by_marked_peak_ok.
  all: unfold by_unmarked_peak, by_marked_peak; compare; cbn [andb]; now try destruct (_ <? _)%nat.
Qed.

Lemma cases'case_of_a_ok w :
  valid w ->
  cases'case_of_a (boxed w) =
  if starts_with_fall (rho_of w) then Raise SomeError else Ok (decision w).
Proof.
  intros Valid. unfold cases'case_of_a. rewrite MarkedPath'split_ok by easy. run.
  replace (startswith _ _) with (starts_with_fall (rho_of w)) by now destruct (rho_of w) as [|[] ?].
  destruct (starts_with_fall _) eqn:Class; [easy|]. rewrite landmarks'peaks_ok. run.
  cbn [Peaks'h Peaks'h_star Peaks'unmarked_first]. now rewrite cases'decide_ok.
Qed.

Lemma cases'falls_before_cut_ok d k a :
  0 <= k + a -> cases'falls_before_cut d k a = Ok (interval (k + a) (k + d - 1)).
Proof. intros. unfold cases'falls_before_cut. now rewrite range_interval, Z.max_l. Qed.

End Cases.
