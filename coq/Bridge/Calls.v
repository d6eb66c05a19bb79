(** What Shipped.v needs to get from the lemmas here to its statements. *)

From Factorfree Require Export Names Survivors SpecPaths SpecMarkings.

Ltac fuelled := apply eventually_enough; intros ? ?.

(** Goes into the function of python.py that is called. *)
Ltac call :=
  fuelled;
  match goal with |- ?called = _ =>
    let rec head term := match term with ?f _ => head f | _ => term end in
    let name := head called in unfold name
  end.

Lemma python'level_ok {pattern : Pattern} repair n (node : path -> Prop) :
  j <= 1000 -> 0 <= n <= 20 -> exactly_once (level (cutting (chosen_by repair)) n) node ->
  exists paths,
  python'level the_pattern n (shipped repair) returns map boxed paths /\ exactly_once paths node.
Proof.
  intros Small Low [Once All]. destruct (tree'level_ok Small repair n Low) as [least Ends].
  pose proof (yielded_level repair n Low) as Same. eexists. split.
  - exists least. intros bound Large. unfold python'level. now rewrite (Ends bound Large).
  - split; [now rewrite Same | intros p; now rewrite Same].
Qed.

Lemma within_wide_limits {pattern : Pattern} w :
  j <= 100 -> marked_path w -> ones w <= 5000 -> within_limits w.
Proof.
  intros. pose proof (len_and_height w). pose proof (height_le_ones w). pose proof pattern_climbs.
  unfold within_limits, marked_path, len in *. split; [lia|].
  transitivity (30000 * 10200); [apply Z.mul_le_mono_nonneg; nia | easy].
Qed.
