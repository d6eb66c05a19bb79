(** Proposition 2: the labels, jumps and signs of each production of both rules. *)

From Factorfree Require Export Cuts Exponents.

Section Productions.
Context {marks : Marks}.

Lemma allowance_closed rho : allowance rho = Z.min (clearance rho) (floor_of rho).
Proof.
  unfold allowance, clearance, floor_of.
  pose proof (proj1 (highest_bounds (firstn (leftmost_highest rho) (joints rho)))).
  induction (skipn _ _); cbn [fold_right]; lia.
Qed.

Lemma number_cut_allowed repair w x :
  number_cut repair w x =
  if starts_with_fall (rho_of w) then 0 else allowed repair (rho_of w) (height w + gain x).
Proof. unfold number_cut, allowed. now rewrite allowance_closed. Qed.

Lemma count_with_falls m p :
  count (fun q => height q =? m) (with_falls p) = if (0 <=? m) && (m <=? height p) then 1 else 0.
Proof.
  unfold count, with_falls. rewrite total_map.
  fold (count (fun y => height (p ++ falls y) =? m) (interval 0 (height p))).
  rewrite (count_interval _ (height p - m) (height p - m)) by (intros; heights).
  compare; cbn [andb]; lia.
Qed.

Lemma in_repaired w p :
  In p (repaired w) <->
  exists x q, is_climb x = true /\ In q (append w x) /\
              (p = q \/ cuttable (rho_of q) = true /\ In p (cut leftmost_highest q)).
Proof.
  unfold repaired, cutting, production. rewrite in_flat_map. setoid_rewrite (proj2 climbs_listed).
  setoid_rewrite in_app_iff. setoid_rewrite in_flat_map. setoid_rewrite filter_In. split.
  - intros (x & ? & [? | (q & [? ?] & ?)]); eauto 7.
  - intros (x & q & ? & ? & [-> | [? ?]]); eauto 7.
Qed.

Context (repair : bool) (w : path) (x : step) (Marked : marked_path w) (Climb : is_climb x = true).

Lemma number_cut_bounds : 0 <= number_cut repair w x <= height w + gain x.
Proof.
  rewrite number_cut_allowed. pose proof (allowed_bounds repair w x Marked Climb).
  pose proof (gain_climb x Climb). destruct (starts_with_fall _); heights.
Qed.

Lemma chosen_lowest q :
  In q (append w x) ->
  chosen_by repair (rho_of q) = true <-> 1 <= height q <= number_cut repair w x.
Proof.
  intros (y & -> & ?)%in_append. rewrite chosen_iff, number_cut_allowed by easy.
  replace (height (w ++ _)) with (height w + gain x - y) by heights.
  destruct (starts_with_fall _); lia.
Qed.

(** The appended child that ends at e is cut if 1 <= e <= b, and then gives each label below e. *)
Lemma production_exponent m :
  count (fun p => height p =? m) (production (chosen_by repair) w x) = exponent repair w x m.
Proof.
  pose proof number_cut_bounds. unfold production, exponent, count.
  rewrite total_app, total_flat_map, total_filter. fold (count (fun p => height p =? m)).
  unfold append at 1. rewrite count_with_falls.
  replace (height (w ++ [x])) with (height w + gain x) by heights.
  rewrite (total_ext_in _ (fun q =>
    if (0 <=? m) && (m <? height q) && (height q <=? number_cut repair w x) then 1 else 0)).
  - rewrite append_eq, total_map. destruct (Z.leb_spec 0 m); cbn [andb].
    + set (t := height w + gain x) in *. set (b := number_cut repair w x) in *.
      fold (count (fun y => (m <? height (w ++ x :: falls y)) && (height (w ++ x :: falls y) <=? b))
                  (interval 0 t)).
      rewrite (count_interval _ (t - b) (t - m - 1)) by (unfold t; intros; heights).
      compare; lia.
    + now induction (interval _ _).
  - intros q Appended%chosen_lowest. destruct (chosen_by repair _) eqn:Chosen.
    + destruct (cut_child_shape q) as (p & -> & End & _); [now apply (chosen_cuttable repair)|].
      rewrite count_with_falls, End. compare; cbn [andb]; lia.
    + compare; cbn [andb]; lia.
Qed.

Lemma production_jump_and_sign p :
  In p (production (chosen_by repair) w x) ->
  ones p = ones w + ones_in x /\ sign p = if is_mark x then - sign w else sign w.
Proof.
  intros Child. unfold ones, sign, count.
  rewrite !(production_total _ (chosen_cuttable repair) w x p), Z.even_add by easy.
  split; [easy|]. now destruct (is_mark x), (Z.even (total _ w)).
Qed.

End Productions.
