(** steps.py and paths.py, with the check on integers that they use. *)

From Factorfree Require Export Strings.

Section Constants.
Context {pattern : Pattern}.

Lemma steps'RISE_ok : steps'RISE = [letter Rise].
Proof. reflexivity. Qed.

Lemma steps'FALL_ok : steps'FALL = [letter Fall].
Proof. reflexivity. Qed.

Lemma steps'MARK_ok : steps'MARK = [letter M].
Proof. reflexivity. Qed.

Lemma steps'gains_ok : steps'gains (j - i) = Ok gain_table.
Proof. reflexivity. Qed.

End Constants.

(** Runs the code up to the next call or test. *)
Ltac run :=
  repeat first
    [ progress cbn [bind some_error negb boxed the_pattern Pattern'j Pattern'i Pattern'd
                    Pattern'word MarkedPath'pattern MarkedPath'steps MarkedPath'ones
                    MarkedPath'label]
    | rewrite steps'gains_ok | rewrite lookup_gain
    | rewrite steps'RISE_ok | rewrite steps'FALL_ok | rewrite steps'MARK_ok ].

Lemma arguments'integer_ok name n least most :
  arguments'integer name n least most =
  if (least <=? n) && match most with Some top => n <=? top | None => true end
  then Ok n else Raise SomeError.
Proof. unfold arguments'integer. destruct most; now compare. Qed.

Lemma Pattern'__init___refuses a b :
  ~ 0 < b < a \/ 1000 < a -> Pattern'__init__ a b = Raise SomeError.
Proof.
  intros. unfold Pattern'__init__, paths'MAX_J. rewrite !arguments'integer_ok.
  compare; cbn [andb bind]; now compare.
Qed.

Section Steps.
Context {pattern : Pattern} {bound : Fuel} {enough : Enough}.
Implicit Types (p : path).

Lemma steps'heights_ok p : steps'heights (steps p) (j - i) = Ok (joints p).
Proof. unfold steps'heights. run. rewrite collect_gains. run. now rewrite accumulate_gains. Qed.

Lemma steps'last_axis_joint_ok p :
  len p <= 1000000 -> steps'last_axis_joint (steps p) (height p) (j - i) = Ok (len (v_of p)).
Proof.
  intros Short. unfold steps'last_axis_joint. run. destruct (axis_spec p) as (Split & _ & Misses).
  match goal with |- context [while_loop _ ?test ?body _] =>
    assert (Loop : forall rho later n,
      p = (v_of p ++ rho) ++ later -> misses 0 rho -> len rho < Z.of_nat n ->
      while_loop n test body (len (v_of p ++ rho), height rho) = Ok (len (v_of p), 0)) end.
  { generalize (v_of p). intros v rho.
    induction rho as [|x rho IH] using rev_ind; intros later [|n] Is Apart Fuel;
      try (exfalso; sizes; fail).
    - now rewrite app_nil_r.
    - apply misses_app in Apart. cbn [while_loop]. run. replace (_ =? 0) with false by sizes. run.
      rewrite app_assoc, <- (app_assoc _ [x]) in Is. cbn [app] in Is.
      rewrite Is at 1. rewrite char_at_app by sizes. run.
      rewrite <- (IH _ n Is) by sizes. do 2 f_equal; sizes. }
  specialize (Loop (rho_of p) [] fuel). rewrite app_nil_r, <- Split, height_rho in Loop.
  rewrite len_steps, Loop; try easy. pose proof enough_fuel. apply (f_equal len) in Split. sizes.
Qed.

Lemma Pattern'__init___ok : j <= 1000 -> Pattern'__init__ j i = Ok the_pattern.
Proof.
  intros. pose proof pattern_climbs. unfold Pattern'__init__, paths'MAX_J, the_pattern.
  rewrite !arguments'integer_ok, text_forbidden. compare. cbn [andb bind]. now compare.
Qed.

Lemma counts_of_steps p :
  let tally x := count_from 0 (steps p) [letter x] in
  tally Rise + tally Fall + tally M = len p /\ tally Rise + tally M * j = ones p /\
  tally Rise - tally Fall + tally M * (j - i) = height p /\ tally M = count is_mark p.
Proof.
  cbn zeta. induction p as [|x p IH]; [easy|]. rewrite len_cons, height_cons.
  change (steps (x :: p)) with (letter x :: steps p). rewrite !count_letter_cons.
  unfold ones, count in *. cbn [total].
  destruct x; cbn [letter M digit letter_M N.eqb Pos.eqb Z.b2z is_mark gain ones_in mark_gain
                   mark_ones one_mark] in *; lia.
Qed.

Lemma steps_or_stray s :
  let tally x := count_from 0 s [letter x] in
  let known := tally Rise + tally Fall + tally M in
  known <= len s /\ (known = len s -> exists p, s = steps p).
Proof.
  cbn zeta. induction s as [|c s [? IH]]; [split; [easy | now exists []]|].
  rewrite !count_letter_cons, len_cons.
  destruct (N.eqb_spec (letter Rise) c), (N.eqb_spec (letter Fall) c), (N.eqb_spec (letter M) c);
    try (subst c; easy); cbn [Z.b2z]; (split; [lia|]); intros; (destruct IH as [p ->]; [lia|]);
    subst; [now exists (Rise :: p) | now exists (Fall :: p) | now exists (M :: p) | lia].
Qed.

Lemma MarkedPath'__init___ok p :
  valid p -> MarkedPath'__init__ the_pattern (steps p) = Ok (boxed p).
Proof.
  intros [Marked Short]. unfold MarkedPath'__init__, paths'MAX_STEPS, marked_path in *. run.
  destruct (counts_of_steps p) as (-> & -> & -> & _).
  rewrite len_steps. now compare.
Qed.

Lemma MarkedPath'__init___refuses s :
  (forall p, valid p -> s <> steps p) -> MarkedPath'__init__ the_pattern s = Raise SomeError.
Proof.
  intros Invalid. unfold MarkedPath'__init__, paths'MAX_STEPS. run. compare; try easy.
  destruct (steps_or_stray s) as [_ [p ->]]; [easy|].
  destruct (counts_of_steps p) as (_ & _ & ? & _). destruct (Invalid p); sizes.
Qed.

Lemma MarkedPath'__init___too_long p :
  1000000 < len p -> MarkedPath'__init__ the_pattern (steps p) = Raise SomeError.
Proof.
  intros Long. apply MarkedPath'__init___refuses. intros q [_ Short] Same%(f_equal len). sizes.
Qed.

Lemma MarkedPath'word_ok p : MarkedPath'word (boxed p) = Ok (text (spelling p)).
Proof. unfold MarkedPath'word. run. now rewrite replace_marks. Qed.

Lemma MarkedPath'sign_ok p : MarkedPath'sign (boxed p) = Ok (sign p).
Proof.
  unfold MarkedPath'sign, sign, modulo. run. destruct (counts_of_steps p) as (_ & _ & _ & ->).
  rewrite Zmod_even. now destruct (Z.even _).
Qed.

Lemma MarkedPath'split_ok p :
  valid p -> MarkedPath'split (boxed p) = Ok (steps (v_of p), steps (rho_of p)).
Proof.
  intros [_ Short]. unfold MarkedPath'split. run. destruct (axis_spec p) as (Split & _).
  destruct (Z.eqb_spec (height p) 0) as [OnAxis|]; run.
  - rewrite (rho_on_axis p OnAxis), app_nil_r in *. now rewrite <- Split.
  - rewrite steps'last_axis_joint_ok by easy. run. apply (f_equal steps) in Split.
    now rewrite Split, steps_app, before_app, after_app by sizes.
Qed.

End Steps.
