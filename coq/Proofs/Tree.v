(** Lemma 4, and Theorems 1 and 2 for any rule that cuts some of the cuttable arches. *)

From Factorfree Require Export Rotation.

Section Tree.
Context {marks : Marks}.
Implicit Types (p q w v phi body : path).

(** q is w, a climb and some falls. *)
Definition appended w q : Prop :=
  exists x y, q = w ++ x :: falls y /\ is_climb x = true /\ 0 <= y <= height w + gain x.

(** p is one of the children that come from cutting or mirroring q. *)
Definition was_cut q p : Prop :=
  cuttable (rho_of q) = true /\
  exists g, p = v_of q ++ Fall :: body_of (rho_of q) ++ falls g /\ 0 <= g < height q.

(** ** The lists of children *)

Lemma climbs_listed : exactly_once climbs (fun x => is_climb x = true).
Proof.
  destruct kinds_listed as [Once All]. split.
  - constructor; [now intros (? & ? & _)%in_map_iff | apply NoDup_map_in; congruence].
  - intros x. cbn. rewrite in_map_iff. split; [now intros [<- | (? & <- & _)]|].
    destruct x as [| |k]; [auto | easy |]. right. exists k. now rewrite All.
Qed.

Lemma with_falls_listed p :
  exactly_once (with_falls p) (fun q => exists y, q = p ++ falls y /\ 0 <= y <= height p).
Proof.
  split.
  - apply NoDup_map_in; [apply NoDup_interval|].
    intros y z ?%in_interval ?%in_interval Same%(f_equal height). heights.
  - intros q. unfold with_falls. rewrite in_map_iff. setoid_rewrite in_interval.
    split; intros (y & ? & ?); now exists y.
Qed.

Lemma append_eq w x :
  append w x = map (fun y => w ++ x :: falls y) (interval 0 (height w + gain x)).
Proof.
  unfold append, with_falls. replace (height (w ++ [x])) with (height w + gain x) by heights.
  apply map_ext. intros y. now rewrite <- app_assoc.
Qed.

Lemma in_append w x q :
  In q (append w x) <-> exists y, q = w ++ x :: falls y /\ 0 <= y <= height w + gain x.
Proof.
  rewrite append_eq, in_map_iff. setoid_rewrite in_interval.
  split; intros (y & ? & ?); now exists y.
Qed.

Lemma in_cut q p : cuttable (rho_of q) = true -> In p (cut leftmost_highest q) <-> was_cut q p.
Proof.
  intros Cuttable. rewrite cut_cuttable, (proj2 (with_falls_listed _)) by easy. unfold was_cut.
  pose proof (height_body_of _ Cuttable). pose proof (height_rho q).
  destruct (axis_spec q) as (_ & ? & _). setoid_rewrite <- app_assoc.
  split; [intros (g & ? & ?); split; [easy|] | intros (_ & g & ? & ?)]; exists g; heights.
Qed.

(** ** Lemma 4: the last climb tells the action *)

Lemma last_climb p x y :
  is_climb x = true ->
  through_last_climb (p ++ x :: falls y) = p ++ [x] /\ before_last_climb (p ++ x :: falls y) = p.
Proof.
  intros Climb. unfold before_last_climb.
  enough (through_last_climb (p ++ x :: falls y) = p ++ [x]) as -> by now rewrite removelast_last.
  unfold through_last_climb. rewrite through_last_app; [|easy|].
  - now rewrite <- Nat.add_1_r, firstn_app_2.
  - apply Forall_forall. now intros ? ->%repeat_spec.
Qed.

Lemma falls_or_last_climb p :
  exists y, 0 <= y /\ (p = falls y \/ exists s x, p = s ++ x :: falls y /\ is_climb x = true).
Proof.
  induction p as [|x p (y & ? & [-> | (s & last & -> & ?)])].
  - exists 0. split; [|left]; easy.
  - destruct (step_cases x) as [-> | [? _]]; [exists (y + 1) | exists y]; (split; [lia|]).
    + left. unfold falls. now replace (Z.to_nat (y + 1)) with (S (Z.to_nat y)) by lia.
    + right. now exists [], x.
  - exists y. split; [easy|]. right. now exists (x :: s), last.
Qed.

Lemma last_climb_exists p :
  marked_path p -> p <> [] -> exists s x y, p = s ++ x :: falls y /\ is_climb x = true /\ 0 <= y.
Proof.
  intros ? NotRoot. destruct (falls_or_last_climb p) as (y & ? & [-> | (s & x & ? & ?)]); eauto 6.
  replace y with 0 in NotRoot by heights. easy.
Qed.

(** Lemma 4(a). *)
Lemma uncut_appended w q :
  marked_path w -> appended w q -> uncut q = q /\ before_last_climb q = w.
Proof.
  intros ? (x & y & -> & Climb & _). unfold uncut. destruct (last_climb w x y Climb) as [_ ->].
  unfold marked_path in *. now compare.
Qed.

(** Lemma 4(b). *)
Lemma uncut_body v body g :
  height v = 0 -> is_body body -> uncut (v ++ Fall :: body ++ falls g) = v ++ arch_of body.
Proof.
  intros OnAxis (p & x & -> & Below & Low & Climb)%body_last.
  replace (v ++ _) with ((v ++ Fall :: p) ++ x :: falls g) by now rewrite <- !app_assoc.
  unfold uncut. destruct (last_climb (v ++ Fall :: p) x g Climb) as [-> ->].
  replace (0 <=? _) with false by heights.
  destruct (axis_split v (Fall :: p)) as [-> _];
    [easy | heights; apply (misses_below _ _ 0); easy|].
  replace (_ ++ [x]) with ((v ++ [Fall]) ++ p ++ [x]) at 1 by now rewrite <- !app_assoc.
  now rewrite <- (last_length v Fall), skipn_app_exact.
Qed.

Lemma uncut_cut q p : was_cut q p -> uncut p = q /\ p <> q.
Proof.
  intros (Cuttable & g & -> & _). destruct (axis_spec q) as (Split & OnAxis & _).
  destruct (body_of_cuttable _ Cuttable) as (Body & Back & _). split.
  - now rewrite uncut_body, Back.
  - rewrite Split at 3. intros Same%app_inv_head. apply cuttable_arch in Cuttable.
    rewrite <- Same in Cuttable. heights.
Qed.

(** For Lemma 4(c): a path that ends below the axis left it for the last time by a fall. *)
Lemma dip_exists p :
  height p < 0 ->
  exists v rest, p = v ++ Fall :: rest /\ height v = 0 /\ below 0 rest /\ height rest <= 0.
Proof.
  induction p as [|x p IH] using rev_ind; intros; [heights|].
  destruct (Z.ltb_spec (height p) 0) as [(v & rest & -> & ?)%IH|].
  - exists v, (rest ++ [x]). rewrite <- app_assoc. heights.
  - exists p, []. destruct (step_cases x) as [-> | ?]; heights.
Qed.

(** Lemma 4(c). *)
Lemma appended_or_body p :
  marked_path p -> p <> [] ->
  (exists w, marked_path w /\ appended w p) \/
  (exists v body g, p = v ++ Fall :: body ++ falls g /\
                    height v = 0 /\ is_body body /\ 0 <= g < height body).
Proof.
  intros Marked NotRoot. destruct (last_climb_exists p Marked NotRoot) as (s & x & y & -> & ? & ?).
  destruct (Z.ltb_spec (height s) 0) as [(v & rest & -> & ?)%dip_exists|]; [right | left].
  - exists v, (rest ++ [x]), y. rewrite is_body_iff, <- !app_assoc. heights.
  - exists s. split; [easy|]. exists x, y. heights.
Qed.

(** An arch after v is an appended child, and phi is its rho. *)
Lemma arch_appended v phi :
  height v = 0 -> above 1 phi -> 1 <= height phi ->
  v_of (v ++ phi) = v /\ rho_of (v ++ phi) = phi /\ exists w, marked_path w /\
  appended w (v ++ phi).
Proof.
  intros OnAxis Above ?.
  destruct (axis_split v phi) as [-> ->]; [easy | eapply misses_above; eauto; lia|].
  destruct (last_climb_exists phi) as (rho & x & y & -> & ? & ?); [heights | intros ->; heights |].
  apply above_app in Above as [Rho%above_height _]. repeat split.
  exists (v ++ rho). split; [heights|]. exists x, y. rewrite <- app_assoc. heights.
Qed.

(** ** Any choice of cuts *)

Definition cuts_only_cuttable (chosen : path -> bool) : Prop :=
  forall phi, chosen phi = true -> cuttable phi = true.

Section Choice.
Context (chosen : path -> bool) (Cuts : cuts_only_cuttable chosen).

Lemma in_production w x p :
  In p (production chosen w x) <->
  exists q, In q (append w x) /\ (p = q \/ chosen (rho_of q) = true /\ was_cut q p).
Proof.
  unfold production. rewrite in_app_iff, in_flat_map. setoid_rewrite filter_In. split.
  - intros [? | (q & [? ?] & Cut%in_cut)]; eauto.
  - intros (q & ? & [-> | [? Cut%in_cut]]); eauto.
Qed.

Lemma in_cutting w p :
  In p (cutting chosen w) <->
  exists q, appended w q /\ (p = q \/ chosen (rho_of q) = true /\ was_cut q p).
Proof.
  unfold cutting, appended. rewrite in_flat_map. setoid_rewrite (proj2 climbs_listed).
  setoid_rewrite in_production. setoid_rewrite in_append. split.
  - intros (x & ? & q & (y & ? & ?) & ?). eauto 7.
  - intros (q & (x & y & ? & ? & ?) & ?). eauto 7.
Qed.

Theorem parent_child w p : marked_path w -> In p (cutting chosen w) -> parent p = w.
Proof.
  intros Marked (q & Appended & Action)%in_cutting. unfold parent.
  destruct (uncut_appended w q Marked Appended) as [Stays ?].
  destruct Action as [-> | [_ [-> _]%uncut_cut]]; [now rewrite Stays | easy].
Qed.

(** A child's totals are its parent's and those of one climb, as long as falls count for nothing. *)
Lemma production_total w x p value :
  In p (production chosen w x) -> value Fall = 0 -> total value p = total value w + value x.
Proof.
  intros (q & (y & Is & _)%in_append & Action)%in_production Free.
  apply (f_equal (total value)) in Is. rewrite total_app in Is. cbn [total] in Is.
  rewrite total_falls in Is. destruct Action as [-> | (_ & Cuttable & g & -> & _)]; [lia|].
  rewrite (proj1 (axis_spec q)), total_app in Is. rewrite total_app. cbn [total].
  rewrite total_app, total_falls. destruct (body_of_cuttable _ Cuttable) as (_ & _ & ->). lia.
Qed.

Lemma child_marked w p : In p (cutting chosen w) -> marked_path p.
Proof.
  intros (q & (x & y & Is & ?) & [-> | (_ & Cuttable & g & -> & ?)])%in_cutting; [subst; heights|].
  pose proof (height_body_of _ Cuttable). pose proof (height_rho q).
  destruct (axis_spec q) as (_ & ? & _). heights.
Qed.

Lemma child_deeper w p :
  In p (cutting chosen w) -> count is_climb p = count is_climb w + 1 /\ ones w < ones p.
Proof.
  intros (x & Climb%climbs_listed & Child)%in_flat_map. unfold count, ones.
  rewrite !(production_total w x p), Climb by easy. apply gain_climb in Climb. lia.
Qed.

(** The inverse recovers the climb and the appended child, and the height tells the falls. *)
Theorem NoDup_cutting w : marked_path w -> NoDup (cutting chosen w).
Proof.
  intros Marked. apply (NoDup_flat_map (fun p => nth (length w) (uncut p) Fall));
    [apply climbs_listed|]. intros x Climb%climbs_listed.
  assert (Stays : forall q, In q (append w x) -> uncut q = q).
  { intros q (y & ? & ?)%in_append. apply (uncut_appended w); [easy | now exists x, y]. }
  split.
  - apply NoDup_app; [apply with_falls_listed | |].
    + apply (NoDup_flat_map uncut); [apply NoDup_filter, with_falls_listed|].
      intros q [_ ?]%filter_In. split; [apply with_falls_listed|].
      intros p Cut%in_cut; [now apply uncut_cut | auto].
    + intros p Same%Stays (q & [_ ?]%filter_In & Cut%in_cut)%in_flat_map; [|auto].
      apply uncut_cut in Cut as []. congruence.
  - intros p (q & Appended & Action)%in_production.
    replace (uncut p) with q by (destruct Action as [-> | [_ []%uncut_cut]]; symmetry; auto).
    apply in_append in Appended as (y & -> & _). apply nth_middle.
Qed.

Theorem invertible w :
  marked_path w ->
  NoDup (cutting chosen w) /\ forall p, In p (cutting chosen w) -> marked_path p /\ parent p = w.
Proof. eauto 6 using NoDup_cutting, child_marked, parent_child. Qed.

End Choice.

Lemma repair_cuts_cuttable : cuts_only_cuttable cuttable.
Proof. easy. Qed.

Lemma fewer_cuts chosen w : cuts_only_cuttable chosen -> incl (cutting chosen w) (repaired w).
Proof.
  intros Cuts p (q & ? & Action)%(in_cutting _ Cuts). apply (in_cutting _ repair_cuts_cuttable).
  destruct Action as [? | [? ?]]; eauto 6.
Qed.

(** A path that ends with a body is cut from the arch that B takes to that body. *)
Theorem has_parent p : marked_path p -> p <> [] -> exists w, marked_path w /\ In p (repaired w).
Proof.
  intros Marked NotRoot. setoid_rewrite (in_cutting _ repair_cuts_cuttable).
  destruct (appended_or_body p Marked NotRoot)
    as [(w & ? & ?) | (v & body & g & -> & OnAxis & Body & ?)]; [eauto 6|].
  destruct (arch_of_body _ Body) as [Cuttable Back]. pose proof (height_body_of _ Cuttable) as Same.
  destruct (cuttable_arch _ Cuttable) as [Above High].
  destruct (arch_appended v _ OnAxis Above High) as (V & Rho & w & ? & ?).
  exists w. split; [easy|]. exists (v ++ arch_of body). split; [easy|]. right.
  unfold was_cut. rewrite V, Rho, Back in *. repeat split; try easy. exists g. heights.
Qed.

(** ** From children to levels *)

Lemma climbs_le_ones p : 0 <= count is_climb p <= ones p.
Proof.
  split; [apply count_nonneg|]. apply total_le. intros x.
  destruct (step_cases x) as [-> | [Climb _]]; [easy|]. rewrite Climb. now apply gain_climb.
Qed.

Lemma no_climb_is_root p : marked_path p -> count is_climb p = 0 -> p = [].
Proof.
  intros Marked. destruct p as [|first rest]; [easy|].
  destruct (last_climb_exists _ Marked) as (s & x & y & -> & Climb & _); [easy|].
  pose proof (count_nonneg is_climb s). unfold count in *. rewrite total_app. cbn [total].
  rewrite total_falls, Climb. cbn [is_climb]. lia.
Qed.

(** A rule's tree holds the paths that are [kept], if [kept] says just which cuts it makes. *)
Theorem depth_exactly_once (children : rule) chosen (kept : path -> Prop) :
  cuts_only_cuttable chosen -> (forall w, marked_path w -> children w = cutting chosen w) ->
  kept [] ->
  (forall w p, marked_path w -> In p (repaired w) ->
  kept p <-> kept w /\ In p (cutting chosen w)) ->
  forall depth, exactly_once (generation children depth)
                  (fun p => (marked_path p /\ kept p) /\ count is_climb p = Z.of_nat depth).
Proof.
  intros Cuts Same Root Kept. apply (generation_exactly_once _ _ parent).
  - easy.
  - intros p [? _]. split; [apply count_nonneg|].
    split; [now apply no_climb_is_root | now intros ->].
  - intros w [? _]. rewrite Same by easy. now apply NoDup_cutting.
  - intros w p [Marked ?]. rewrite Same by easy. intros Child. repeat split.
    + now apply (child_marked _ Cuts w).
    + apply (Kept w p Marked); [now apply (fewer_cuts chosen) | easy].
    + now apply (parent_child _ Cuts).
    + now apply (child_deeper _ Cuts).
  - intros p [Marked IsKept] NotRoot. destruct (has_parent p Marked NotRoot) as (w & ? & ?).
    exists w. rewrite Same by easy. now apply (Kept w p) in IsKept.
Qed.

Lemma level_exactly_once (children : rule) (node : path -> Prop) :
  (forall depth, exactly_once (generation children depth)
                              (fun p => node p /\ count is_climb p = Z.of_nat depth)) ->
  forall n, exactly_once (level children n) (fun p => node p /\ ones p = n).
Proof.
  intros Depths n. unfold level. split.
  - apply NoDup_filter, (NoDup_flat_map (count is_climb)); [apply NoDup_interval|].
    intros depth ?%in_interval. split; [apply Depths|]. intros p [_ ?]%Depths. lia.
  - intros p. rewrite filter_In, in_flat_map, Z.eqb_eq. split.
    + now intros [(depth & _ & [? _]%Depths) ?].
    + intros [? ?]. split; [|easy]. pose proof (climbs_le_ones p). exists (count is_climb p).
      split; [apply in_interval | apply Depths; split; [easy|]]; lia.
Qed.

Theorem repaired_depth depth :
  exactly_once (generation repaired depth)
               (fun p => marked_path p /\ count is_climb p = Z.of_nat depth).
Proof.
  eapply exactly_once_iff; [apply (depth_exactly_once repaired cuttable (fun _ => True))|];
    now try tauto.
Qed.

Theorem repaired_level n : exactly_once (level repaired n) (fun p => marked_path p /\ ones p = n).
Proof. apply level_exactly_once, repaired_depth. Qed.

End Tree.
