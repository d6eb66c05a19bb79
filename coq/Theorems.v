(** Each numbered result of docs/note/note.tex, except for its generating function.

    The statements use only the definitions in Model/, and hold for every pattern 0 < i < j and
    every level. Those in the first section hold for any finite set of marks that climb. *)

From Factorfree Require Import Lists Paths Printed Repaired Labels Exponents Choices Words.
From Factorfree Require Import Uniform Clusters Minimal Factors.
From Factorfree Require Import Productions Pruning NoChoice Counting Spelling Reduction.

Section AnyMarks.
Context {marks : Marks}.

(** Lemmas 2 and 3. A body is a dip without its first fall. [body_of] is a bijection from the
    cuttable arches to the bodies. It keeps the end, the number of ones and the number of marks. *)
Theorem arches_and_bodies :
  (forall phi, cuttable phi = true ->
     is_body (body_of phi) /\ arch_of (body_of phi) = phi /\ height (body_of phi) = height phi /\
     ones (body_of phi) = ones phi /\ count is_mark (body_of phi) = count is_mark phi) /\
  (forall body, is_body body -> cuttable (arch_of body) = true /\ body_of (arch_of body) = body).
Proof.
  split; [|exact arch_of_body]. intros phi (? & ? & Keeps)%body_of_cuttable.
  unfold height, ones, count. now rewrite !Keeps.
Qed.

(** Lemma 4. The last climb tells the action: (a) an appended child, (b) a cut one, and (c) there
    is no third kind. *)
Theorem last_climb_tells_the_action :
  (forall w x y, marked_path w -> is_climb x = true -> 0 <= y <= height w + gain x ->
     uncut (w ++ x :: falls y) = w ++ x :: falls y /\ before_last_climb (w ++ x :: falls y) = w) /\
  (forall v body g, height v = 0 -> is_body body ->
     uncut (v ++ Fall :: body ++ falls g) = v ++ arch_of body) /\
  (forall p, marked_path p -> p <> [] ->
     (exists w, marked_path w /\ exists x y,
        p = w ++ x :: falls y /\ is_climb x = true /\ 0 <= y <= height w + gain x) \/
     (exists v body g,
        p = v ++ Fall :: body ++ falls g /\ height v = 0 /\ is_body body /\ 0 <= g < height body)).
Proof.
  split; [|exact (conj uncut_body appended_or_body)].
  intros w x y ? ? ?. apply uncut_appended; [easy | now exists x, y].
Qed.

(** Theorem 1. The repaired tree holds each marked path exactly once, at the level of its ones. *)
Theorem repaired_holds_each_path_once n :
  exactly_once (level repaired n) (fun p => marked_path p /\ ones p = n).
Proof. exact (repaired_level n). Qed.

(** The same by depth, which is the number of climbs. So no node lies deeper than [level] looks. *)
Theorem repaired_by_climbs depth :
  exactly_once (generation repaired depth)
               (fun p => marked_path p /\ count is_climb p = Z.of_nat depth).
Proof. exact (repaired_depth depth). Qed.

(** The repair appends each climb, and cuts just those appended children whose phi is cuttable. *)
Theorem repair_cuts_exactly w p :
  In p (repaired w) <->
  exists x q, is_climb x = true /\ In q (append w x) /\
              (p = q \/ cuttable (rho_of q) = true /\ In p (cut leftmost_highest q)).
Proof. exact (in_repaired w p). Qed.

End AnyMarks.

Section ThePattern.
Context {pattern : Pattern}.

(** Lemma 1. Each marked path meets exactly one of the paper's definitions. It is a Gamma-path just
    when rho starts with a fall. *)
Theorem two_classes w :
  marked_path w ->
  is_gamma w = starts_with_fall (rho_of w) /\ is_delta w = negb (starts_with_fall (rho_of w)).
Proof. exact (classes w). Qed.

(** Lemma 6. On a Delta-path the case tree gives a = min(H - k, d - 1). *)
Theorem case_tree_closed_form w :
  marked_path w -> is_delta w = true ->
  parameter_a w = Z.min (summit (rho_of w) - height w) (j - i - 1).
Proof.
  intros Marked. destruct (classes w Marked) as [_ ->]. rewrite negb_true_iff.
  now apply parameter_a_closed.
Qed.

(** Lemma 7. The paper's z is the leftmost highest joint of phi. *)
Theorem z_is_leftmost_highest phi : point_z phi = leftmost_highest phi.
Proof. exact (point_z_highest phi). Qed.

(** Lemma 8. The printed rule cuts exactly the cuttable phi in which e = 1 or z ends the last
    climb. *)
Theorem printed_cuts w : marked_path w -> printed w = cutting cut_in_print w.
Proof. exact (printed_eq w). Qed.

(** Its children have each label m as often as rule (5) or rule (11) says. *)
Theorem printed_exponents w m :
  let labelled := count (fun p => height p =? m) in
  marked_path w -> 0 <= m ->
  labelled (first_production w) =
    (if height w + 1 <? m then 0 else if is_gamma w then 1 else Z.max 1 (2 - m)) /\
  labelled (second_production w) =
    (if height w + (j - i) <? m then 0 else if is_gamma w then 1
     else Z.max 1 (j - i - parameter_a w + 1 - m)).
Proof. exact (exponents w m). Qed.

(** In both rules the first production jumps one level and keeps the sign. The second jumps j
    levels and changes it. *)
Theorem jumps_and_signs w p :
  marked_path w ->
  (In p (first_production w) \/ In p (production cuttable w Rise) ->
     ones p = ones w + 1 /\ sign p = sign w) /\
  (In p (second_production w) \/ In p (production cuttable w M) ->
     ones p = ones w + j /\ sign p = - sign w).
Proof.
  intros. rewrite first_production_eq, second_production_eq by easy.
  split; intros [Child%(production_jump_and_sign false) | Child%(production_jump_and_sign true)];
    exact Child.
Qed.

(** Lemma 9. A node's label determines its children's labels, production by production. *)
Theorem labels_suffice w :
  marked_path w ->
  (forall x, is_climb x = true ->
     map (label_of true) (production cuttable w x) = sons true (label_of true w) x) /\
  map (label_of false) (first_production w) = sons false (label_of false w) Rise /\
  map (label_of false) (second_production w) = sons false (label_of false w) M.
Proof.
  intros. rewrite first_production_eq, second_production_eq by easy. repeat split; intros.
  - now apply (labels_of_production true).
  - now apply (labels_of_production false).
  - now apply (labels_of_production false).
Qed.

(** Lemma 5. In the repaired tree a word with C occurrences has 2^C copies. If C >= 1, their signs
    cancel. *)
Theorem copies_cancel w :
  in_F w ->
  size (copies repaired w) = 2 ^ occurrences w /\
  survivors repaired w = (if occurrences w =? 0 then 1 else 0).
Proof. intros InF. exact (all_markings w _ (repaired_copies w InF)). Qed.

(** So annihilation leaves each word of F that avoids the pattern once, and nothing else. *)
Theorem repaired_is_a_construction : constructs repaired.
Proof. exact repaired_constructs. Qed.

(** Theorem 2. The actions of both rules are uniquely invertible: no two actions on one node give
    the same child, and the child alone gives the node back. *)
Theorem actions_uniquely_invertible children w :
  children = printed \/ children = repaired -> marked_path w ->
  NoDup (children w) /\ forall p, In p (children w) -> marked_path p /\ parent p = w.
Proof.
  intros [-> | ->] Marked; [rewrite printed_eq by easy|].
  - exact (invertible _ (chosen_cuttable false) w Marked).
  - exact (invertible _ (chosen_cuttable true) w Marked).
Qed.

(** Each printed action is one of the repair's. *)
Theorem repair_keeps_printed w : marked_path w -> incl (printed w) (repaired w).
Proof. intros Marked. rewrite printed_eq by easy. apply fewer_cuts, (chosen_cuttable false). Qed.

(** Theorem 3. The printed tree lacks a path just when one of its dips ends strictly above the axis
    and has a climb before its last lowest joint. It holds each other path once. *)
Theorem printed_loses_exactly n :
  exactly_once (level printed n) (fun p => (marked_path p /\ is_lost p = false) /\ ones p = n).
Proof. exact (printed_level n). Qed.

(** Theorem 4. The printed construction is right exactly when j - i = 1. *)
Theorem printed_is_right_iff : constructs printed <-> j - i = 1.
Proof. exact printed_constructs_iff. Qed.

(** Otherwise a forbidden word survives, at j + 2 ones if j - i = 2 and at j + 1 if it is more. *)
Theorem forbidden_word_survives :
  2 <= j - i ->
  exists w, in_F w /\ ones_of w = (if j - i =? 2 then j + 2 else j + 1) /\
            ~ avoids w /\ survivors printed w = 1.
Proof. intros. apply first_survivor. compare; lia. Qed.

(** No path is lost at a lower level, nor at any level if j - i = 1. *)
Theorem no_loss_sooner p :
  marked_path p -> is_lost p = true ->
  2 <= j - i /\ (if j - i =? 2 then j + 2 else j + 1) <= ones p.
Proof. intros Marked Lost%(nothing_lost_sooner p Marked). compare; lia. Qed.

(** Up to that level, and at every level if j - i = 1, Lemma 5 holds of the printed tree too. *)
Theorem printed_copies_cancel w :
  in_F w -> j - i = 1 \/ ones_of w < (if j - i =? 2 then j + 2 else j + 1) ->
  size (copies printed w) = 2 ^ occurrences w /\
  survivors printed w = (if occurrences w =? 0 then 1 else 0).
Proof. intros InF Early. exact (all_markings w _ (printed_copies_below w InF Early)). Qed.

(** Theorem 5. The size of a level. *)
Theorem size_of_a_level n : size (level repaired n) = closed_sum 1 n n.
Proof. exact (level_size n). Qed.

(** The number of words with n ones and at most m zeros that avoid the pattern. *)
Theorem count_of_words n m :
  exists words, exactly_once words (fun w => avoids w /\ ones_of w = n /\ zeros_of w <= m) /\
                size words = closed_sum (-1) n m.
Proof. exact (number_of_words n m). Qed.

(** Proposition 1. With the paper's z and a, the rule that leaves them open is the printed rule. *)
Theorem printed_is_one_choice : printed_with (fun _ => point_z) parameter_a = printed.
Proof. reflexivity. Qed.

(** If j - i >= 2, then with any z and any a, no path has the child 00101M. So a copy of that
    word is left, though it holds the pattern. *)
Theorem no_choice_helps (z : path -> path -> nat) (a : path -> Z) :
  let p := [Fall; Fall; Rise; Fall; Rise; M] in
  2 <= j - i ->
  (forall w, ~ In p (printed_with z a w)) /\
  (in_F (spelling p) /\ ~ avoids (spelling p) /\ 1 <= survivors (printed_with z a) (spelling p)) /\
  ~ constructs (printed_with z a).
Proof.
  intros p Steep. pose proof (word_survives z a Steep) as Left.
  split; [exact (never_a_child z a Steep) | split; [exact Left|]].
  destruct Left as (InF & Holds & Left). intros Constructs.
  now rewrite (proj2 (Constructs _ InF) Holds) in Left.
Qed.

(** Proposition 2. Each rule cuts the appended children that end at 1, ..., b. *)
Theorem lowest_children_are_cut w x q :
  marked_path w -> is_climb x = true -> In q (append w x) ->
  (cut_in_print (rho_of q) = true <-> 1 <= height q <= number_cut false w x) /\
  (cuttable (rho_of q) = true <-> 1 <= height q <= number_cut true w x).
Proof. split; [now apply (chosen_lowest false) | now apply (chosen_lowest true)]. Qed.

(** So in both productions of both rules, each label m in range occurs 1 + max(b - m, 0) times. *)
Theorem corrected_rule w m :
  let labelled := count (fun p => height p =? m) in
  marked_path w ->
  labelled (first_production w) = exponent false w Rise m /\
  labelled (second_production w) = exponent false w M m /\
  labelled (production cuttable w Rise) = exponent true w Rise m /\
  labelled (production cuttable w M) = exponent true w M m.
Proof.
  intros. rewrite first_production_eq, second_production_eq by easy.
  repeat split; now apply (production_exponent false) || apply (production_exponent true).
Qed.

End ThePattern.

(** Theorem 4 for 1110, by running the model. At 5 ones the printed tree counts 254 words and the
    repaired tree 252, which is how many a search through all words of F finds. *)
Example printed_counts_254_for_252 :
  let pattern := {| j := 3; i := 1; pattern_climbs := conj eq_refl eq_refl |} in
  total sign (level printed 5) = 254 /\ total sign (level repaired 5) = 252 /\
  count (fun w => (ones_of w =? 5) && (occurrences w =? 0))
        (flat_map words_of_length (seq 5 6)) = 252.
Proof. intros. rewrite printed_pruned, repaired_pruned by easy. now vm_compute. Qed.

Section AnyGains.
Context {marks : Marks} {sunk : Sinks}.

(** Theorem 6. For any finite set of marks, with any gains, the uniform tree holds each sequence of
    steps that ends on or above the axis exactly once. Its depth is its climbs and sinks. *)
Theorem uniform_holds_each_node_once depth :
  exactly_once (generation uniform depth) (fun p => is_node p /\ depth_of p = Z.of_nat depth).
Proof. exact (uniform_depth depth). Qed.

(** Append, mirror, cut and fuse are uniquely invertible. *)
Theorem uniform_actions_invertible w :
  is_node w -> NoDup (uniform w) /\ forall p, In p (uniform w) -> is_node p /\ uniform_parent p = w.
Proof.
  intros Node. split; [now apply NoDup_uniform | now intros p ?%(uniform_child _ _ Node)].
Qed.

End AnyGains.

Section AnyFactors.
Context (factors : list word).

(** Theorem 7. With the clusters for marks, level n holds each way to mark occurrences in a word of
    F with n ones, exactly once. *)
Theorem uniform_holds_each_marked_word_once n :
  exactly_once (uniform_level factors n) (fun w =>
    is_marking factors w = true /\ in_F (letters w) /\ ones_of (letters w) = n).
Proof. exact (uniform_level_listed factors n). Qed.

(** If no factor is empty or begins another, annihilation leaves just the words that avoid them. *)
Theorem uniform_is_a_construction w :
  ~ In [] factors -> (forall f more, In f factors -> In (f ++ more) factors -> more = []) ->
  in_F w ->
  (avoids_all factors w /\ uniform_survivors factors w = 1) \/
  (~ avoids_all factors w /\ uniform_survivors factors w = 0).
Proof. intros. rewrite uniform_survivors_net by easy. now apply net_copies. Qed.

(** Lemma 10. The minimal factors are the given ones that hold no other, once each. A word avoids
    them just when it avoids all the given ones. *)
Theorem minimal_factors_suffice :
  exactly_once (minimal_factors factors) (fun f =>
    In f factors /\
    forall other before after, In other factors -> f = before ++ other ++ after -> other = f) /\
  forall w, avoids_all (minimal_factors factors) w <-> avoids_all factors w.
Proof. exact (conj (minimal_listed factors) (avoids_minimal factors)). Qed.

End AnyFactors.

(** So for any factors that are not empty, the tree of the minimal ones leaves just the words that
    avoid them all. *)
Theorem uniform_constructs_any_factors factors w :
  ~ In [] factors -> in_F w ->
  (avoids_all factors w /\ uniform_survivors (minimal_factors factors) w = 1) \/
  (~ avoids_all factors w /\ uniform_survivors (minimal_factors factors) w = 0).
Proof.
  intros Nonempty InF. rewrite <- avoids_minimal. apply uniform_is_a_construction; [| |easy].
  - now intros [? _]%minimal_listed.
  - apply minimal_begins_none.
Qed.
