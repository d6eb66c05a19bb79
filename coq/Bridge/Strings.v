(** The strings that stand for paths, and the tactics that the other files here share.

    Each lemma about a Python function has that function's name and then _ok. *)

From Factorfree Require Export Paper SearchFacts.

(** No loop over a path outlasts the longest path. *)
Class Enough {bound : Fuel} : Prop := enough_fuel : 1000000 < Z.of_nat fuel.

Lemma eventually_enough (holds : Fuel -> Prop) :
  (forall bound, @Enough bound -> holds bound) -> eventually holds.
Proof.
  intros Holds. exists (Z.to_nat 1000001). intros bound ?. apply Holds. unfold Enough, fuel. lia.
Qed.

Section Strings.
Context {pattern : Pattern}.
Implicit Types (p q front back : path).

Lemma steps_app p q : steps (p ++ q) = steps p ++ steps q.
Proof. apply map_app. Qed.

Lemma len_steps p : len (steps p) = len p.
Proof. apply len_map. Qed.

Lemma len_falls y : len (falls y) = Z.max 0 y.
Proof. unfold len, falls. rewrite repeat_length. lia. Qed.

Lemma joints_length start p : length (joints_from start p) = S (length p).
Proof. rewrite joints_last, app_length, starts_length. cbn. lia. Qed.

Lemma joint_between front back : item (joints (front ++ back)) (len front) = Ok (height front).
Proof.
  rewrite joints_split, joints_head. apply item_app. unfold len. now rewrite starts_length.
Qed.

Lemma joint_at_end p : item (joints p) (-1) = Ok (height p).
Proof. unfold joints. rewrite joints_last. apply item_last. Qed.

(** The place of the last joint at a height, found by searching from the end. *)
Lemma last_joint_at p h :
  In h (joints p) ->
  exists later, index (rev (joints p)) h = Ok later /\
                len (steps p) - later = Z.of_nat (rightmost (Z.eqb h) (joints p)).
Proof.
  intros Listed. eexists. split; [now apply index_reversed|].
  rewrite len_steps. unfold len, joints. rewrite joints_length. lia.
Qed.

Lemma minimum_of_joints p :
  minimum (joints p) = Ok (lowest (joints p)) /\ In (lowest (joints p)) (joints p).
Proof.
  pose proof (joints_meet [] p) as Start.
  destruct (minimum_spec (joints p) 0 Start) as (low & -> & Listed & Low).
  now rewrite (lowest_is _ low); [| apply Low | | apply Forall_forall].
Qed.

Lemma char_at_app p x q place :
  place = len p -> char_at (steps (p ++ x :: q)) place = Ok [letter x].
Proof.
  intros. unfold char_at, chars, steps. rewrite !map_app. apply item_app. now rewrite !len_map.
Qed.

Lemma char_at_last p x : char_at (steps (p ++ [x])) (-1) = Ok [letter x].
Proof. unfold char_at, chars, steps. rewrite !map_app. apply item_last. Qed.

Lemma before_last_step p x : before (steps (p ++ [x])) (-1) = steps p.
Proof. rewrite steps_app, before_last. apply removelast_last. Qed.

Lemma times_falls y : times [letter Fall] y = steps (falls y).
Proof. unfold falls. rewrite times_one. induction (Z.to_nat y); cbn; now f_equal. Qed.

Lemma rstrip_falls n : rstrip (steps (repeat Fall n)) [letter Fall] = [].
Proof. unfold steps. induction n as [|n IH]; [easy|]. cbn [repeat map rstrip]. now rewrite IH. Qed.

Lemma rstrip_after_climb p x y :
  is_climb x = true -> rstrip (steps (p ++ x :: falls y)) [letter Fall] = steps (p ++ [x]).
Proof.
  intros Climb. induction p as [|z p IH]; cbn [app steps map rstrip].
  - fold (steps (falls y)). unfold falls. rewrite rstrip_falls. now destruct x.
  - unfold steps in IH. rewrite IH. now destruct p.
Qed.

Lemma contains_mark p : contains (steps p) [letter M] = has_mark p.
Proof. now induction p as [|[] p IH]. Qed.

Lemma text_forbidden : text forbidden = times [letter Rise] j ++ times [letter Fall] i.
Proof.
  unfold text, forbidden. rewrite map_app, !times_one.
  f_equal; induction (Z.to_nat _); cbn; now f_equal.
Qed.

Lemma replace_marks p : replace_from 0 (steps p) [letter M] (text forbidden) = text (spelling p).
Proof.
  unfold steps, spelling, text. rewrite replace_letter, flat_map_map, map_flat_map.
  apply flat_map_ext. now intros [].
Qed.

(** The dictionary from each step to its gain, and the heights that are summed from it. *)
Definition gain_table := [([letter Rise], 1); ([letter Fall], -1); ([letter M], j - i)].

Lemma lookup_gain x : lookup gain_table [letter x] = Ok (gain x).
Proof. now destruct x. Qed.

Lemma collect_gains p :
  collect (chars (steps p)) (fun key => do found <- lookup gain_table key; Ok [found]) =
  Ok (map gain p).
Proof.
  induction p as [|x p IH]; [easy|]. cbn [steps chars map collect].
  fold (steps p) (chars (steps p)). now rewrite lookup_gain, IH.
Qed.

Lemma accumulate_gains p : forall start, accumulate (map gain p) start = joints_from start p.
Proof. induction p; intros; cbn [map accumulate joints_from]; congruence. Qed.

End Strings.

#[global] Hint Rewrite @len_nil @len_cons @len_app @len_map @len_steps @len_falls : height.

(** Decides a claim about heights and lengths. *)
Ltac sizes := unfold valid in *; spread; unfold len in *; trivial; try lia.
