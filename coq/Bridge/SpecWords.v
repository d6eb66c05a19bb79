(** The words of the Python spec are the model's: the class F, and the words that avoid factors. *)

From Factorfree Require Export Sorting Strings.

(** ** The strings that stand for words *)

Lemma text_of_app u w : text (u ++ w) = text u ++ text w.
Proof. apply map_app. Qed.

Lemma text_one_to_one u : forall w, text u = text w -> u = w.
Proof.
  induction u as [|a u IH]; intros [|b w] [=]; [easy|]. f_equal; [now destruct a, b | auto].
Qed.

Lemma ones_in_text w : count_from 0 (text w) [49%N] = ones_of w.
Proof.
  unfold text. induction w as [|a w IH]; [easy|]. cbn [map]. rewrite count_letter_cons, IH.
  now destruct a.
Qed.

Lemma zeros_in_text w : count_from 0 (text w) [48%N] = zeros_of w.
Proof.
  unfold text. induction w as [|a w IH]; [easy|]. cbn [map]. rewrite count_letter_cons, IH.
  now destruct a.
Qed.

Lemma binary_is_text s :
  forallb (fun c => if same c [48%N] then same c [48%N] else same c [49%N]) (chars s) = true <->
  exists w, s = text w.
Proof.
  split; [|intros [w ->]; now induction w as [|[] w IH]].
  induction s as [|c s IH]; [now exists []|]. cbn [chars map forallb].
  intros [Binary [w ->]%IH]%andb_true_iff. unfold same in Binary.
  cbn [startswith] in Binary. rewrite (N.eqb_sym 48), (N.eqb_sym 49) in Binary.
  destruct (N.eqb_spec c 48) as [-> | _]; [now exists (false :: w)|].
  destruct (N.eqb_spec c 49) as [-> | _]; [now exists (true :: w) | easy].
Qed.

Lemma rstrip_text w others : rstrip (text w) (48%N :: 49%N :: others) = [].
Proof. unfold text. induction w as [|[] w IH]; cbn [map rstrip]; now rewrite ?IH. Qed.

Lemma spec'words'binary_ok w : spec'words'binary (text w) = Ok (text w).
Proof. unfold spec'words'binary. now rewrite rstrip_text. Qed.

Lemma binary_by_rstrip s : rstrip s [48%N; 49%N] = [] <-> exists w, s = text w.
Proof.
  split; [|intros [w ->]; apply rstrip_text]. induction s as [|c s IH]; [now exists []|].
  cbn [rstrip existsb]. destruct (rstrip s _); [|easy]. destruct IH as [w ->]; [easy|].
  destruct (N.eqb_spec c 48) as [-> |]; [now exists (false :: w)|].
  destruct (N.eqb_spec c 49) as [-> |]; [now exists (true :: w) | easy].
Qed.

Lemma spec'words'binary_refuses s :
  (forall w, s <> text w) -> spec'words'binary s = Raise SomeError.
Proof.
  intros Stray. unfold spec'words'binary. destruct (rstrip s _) eqn:Stripped; [|easy].
  now apply binary_by_rstrip in Stripped as [w ?%Stray].
Qed.

(** ** Membership of F *)

Lemma spec'words'is_in_f_ok s :
  exists answer, spec'words'is_in_f s = Ok answer /\
                 (answer = true <-> exists w, s = text w /\ in_F w).
Proof.
  unfold spec'words'is_in_f, in_F. cbv zeta. rewrite all_of_pure. cbn [bind].
  destruct (forallb _ _) eqn:Binary; eexists; (split; [reflexivity|]).
  - apply binary_is_text in Binary as [w ->]. rewrite zeros_in_text, ones_in_text, Z.leb_le.
    split; [eauto | now intros (u & ->%text_one_to_one & ?)].
  - split; [easy|]. intros (w & ? & _). rewrite <- Binary. apply binary_is_text. eauto.
Qed.

Lemma python'is_in_f_ok (s : str) :
  exists answer, python'is_in_f s returns answer /\
                 (answer = true <-> exists w, s = text w /\ in_F w).
Proof.
  destruct (spec'words'is_in_f_ok s) as (answer & Call & Meaning). exists answer. split; [|easy].
  apply eventually_always. intros _. unfold python'is_in_f. now rewrite Call.
Qed.

(** ** The search for the words of F with n ones *)

Section WordSearch.
Context (n : Z).

Definition has_all_ones (w : word) : bool := ones_of w =? n.
Definition one_letter_longer (w : word) : list word :=
  (if zeros_of w <? n then [w ++ [false]] else []) ++
  (if has_all_ones w then [] else [w ++ [true]]).

(** The search stays among the words with at most n of each letter, so it is this deep at most. *)
Definition has_room (depth : nat) (w : word) : Prop :=
  ones_of w <= n /\ zeros_of w <= n /\ 2 * n - ones_of w - zeros_of w < Z.of_nat depth.

Definition completes (prefix w : word) : Prop :=
  (exists rest, w = prefix ++ rest) /\ in_F w /\ ones_of w = n.

Lemma letter_counts_app u w :
  ones_of (u ++ w) = ones_of u + ones_of w /\ zeros_of (u ++ w) = zeros_of u + zeros_of w.
Proof. split; apply total_app. Qed.

Lemma completes_bounds prefix w : completes prefix w -> ones_of prefix <= n /\ zeros_of prefix <= n.
Proof.
  unfold completes, in_F. intros ([rest ->] & ?). pose proof (letter_counts_app prefix rest).
  assert (0 <= ones_of rest /\ 0 <= zeros_of rest) by (split; apply count_nonneg). lia.
Qed.

Lemma in_one_letter_longer w u :
  ones_of w <= n -> zeros_of w <= n ->
  In u (one_letter_longer w) <-> exists a, u = w ++ [a] /\ ones_of u <= n /\ zeros_of u <= n.
Proof.
  intros. unfold one_letter_longer, has_all_ones. rewrite in_app_iff.
  pose proof (letter_counts_app w [false]) as Zero. pose proof (letter_counts_app w [true]) as One.
  cbn in Zero, One. split.
  - intros [Listed | Listed]; revert Listed; compare; try easy; intros [<- | []]; eexists;
      (split; [reflexivity | lia]).
  - intros ([] & -> & ?); [right | left]; compare; now left.
Qed.

Lemma room_shrinks depth w u :
  has_room (S depth) w -> In u (one_letter_longer w) -> has_room depth u.
Proof.
  unfold has_room. intros ? (a & -> & ?)%in_one_letter_longer; try easy.
  pose proof (letter_counts_app w [a]) as Counts. destruct a; cbn in Counts; lia.
Qed.

(** A word that completes w is w itself, or completes w with one more letter. *)
Lemma completes_cases w u :
  ones_of w <= n -> zeros_of w <= n ->
  completes w u <->
  (u = w /\ has_all_ones w = true) \/ exists v, In v (one_letter_longer w) /\ completes v u.
Proof.
  intros. unfold has_all_ones. setoid_rewrite in_one_letter_longer; try easy. split.
  - intros ([[|a rest] ->] & InF & Ones); [left; rewrite app_nil_r in *; split; [easy | lia]|].
    assert (Longer : completes (w ++ [a]) (w ++ a :: rest)).
    { split; [exists rest; now rewrite <- app_assoc | easy]. }
    right. exists (w ++ [a]). eauto using completes_bounds.
  - intros [[-> ?] | (v & (a & -> & _) & [rest ->] & ?)].
    + split; [exists []; now rewrite app_nil_r | unfold in_F; lia].
    + split; [rewrite <- app_assoc; eauto | easy].
Qed.

Lemma word_search_finds depth : forall w,
  has_room depth w ->
  exactly_once (depth_first has_all_ones one_letter_longer depth w) (completes w).
Proof.
  induction depth as [|depth IH]; intros w Room; [unfold has_room in Room; lia|].
  assert (Below := fun v Next => IH v (room_shrinks depth w v Room Next)).
  destruct Room as (? & ? & _).
  eapply exactly_once_iff; [|intros u; symmetry; now apply completes_cases].
  apply exactly_once_app.
  - destruct (has_all_ones w); (split; [now repeat constructor | cbn; intuition congruence]).
  - split.
    + (* The next letter tells in which branch a word was found. *)
      apply (NoDup_flat_map (firstn (S (length w)))).
      * unfold one_letter_longer. destruct (_ <? _), (has_all_ones w); repeat constructor; try easy.
        now intros [?%app_inv_head | []].
      * intros v Next. split; [now apply Below|]. intros u [[rest ->] _]%Below; [|easy].
        apply in_one_letter_longer in Next as (a & -> & _); try easy.
        now rewrite <- (last_length w a), firstn_app_exact.
    + intros u. rewrite in_flat_map. split; intros (v & Next & ?); exists v; split; try easy;
        now apply (Below v Next).
  - intros u [-> _] (v & (a & -> & _)%in_one_letter_longer & [rest Is] & _); try easy.
    rewrite <- app_assoc, <- (app_nil_r w) in Is at 1. now apply app_inv_head in Is.
Qed.

(** A word comes first, then all that follows it with a 0, and then all that follows it with a 1. *)
Lemma word_search_is_sorted depth : forall w,
  has_room depth w -> in_order (map text (depth_first has_all_ones one_letter_longer depth w)).
Proof.
  induction depth as [|depth IH]; intros w Room; [constructor|]. cbn [depth_first].
  assert (Next := fun v => room_shrinks depth w v Room).
  assert (Longer : forall a u, In (w ++ [a]) (one_letter_longer w) ->
    In u (depth_first has_all_ones one_letter_longer depth (w ++ [a])) ->
    exists rest, text u = text w ++ digit a :: rest).
  { intros a u ?%Next [[rest ->] _]%word_search_finds; [|easy]. exists (text rest).
    now rewrite <- app_assoc, text_of_app. }
  apply sorted_app; [destruct (has_all_ones w); repeat constructor | |].
  - revert Next Longer. unfold one_letter_longer at 1 2 5.
    destruct (_ <? _), (has_all_ones w); cbn [app flat_map In]; rewrite ?app_nil_r; intros;
      [auto | | constructor | auto].
    apply sorted_app; auto. intros u v [? ->]%Longer [? ->]%Longer; auto.
    now rewrite earlier_after_prefix.
  - intros u v Root (next & Listed & Below)%in_flat_map.
    assert (u = w) as -> by (destruct (has_all_ones w); now destruct Root).
    destruct Room as (? & ? & _). pose proof Listed as (a & -> & _)%in_one_letter_longer; try easy.
    destruct (Longer a v Listed Below) as [? ->].
    rewrite <- (app_nil_r (text w)) at 1. now rewrite earlier_after_prefix.
Qed.

End WordSearch.

Lemma spec'words'words_in_f_ok n prefix :
  exists words, spec'words'words_in_f n (text prefix) returns Ok (map text words) /\
                in_order (map text words) /\ exactly_once words (completes n prefix).
Proof.
  set (depth := S (Z.to_nat (2 * n - ones_of prefix - zeros_of prefix))).
  set (roots := if Z.max (zeros_of prefix) (ones_of prefix) <=? n then [prefix] else []).
  exists (flat_map (depth_first (has_all_ones n) (one_letter_longer n) depth) roots). split.
  - exists (S (list_sum (map (turns (one_letter_longer n) depth) roots))). intros bound Large.
    unfold spec'words'words_in_f. rewrite spec'words'binary_ok. cbn [bind]. cbv zeta.
    rewrite zeros_in_text, ones_in_text.
    replace (if _ <=? n then _ else _) with (rev (map text roots)) by (unfold roots; now compare).
    rewrite (stack_search text (has_all_ones n) (one_letter_longer n) (has_room n))
      with (depth := depth); try easy.
    + unfold has_room. lia.
    + apply room_shrinks.
    + intros ? found pending w _. rewrite pop_last. cbn [bind]. rewrite zeros_in_text, ones_in_text.
      unfold one_letter_longer, has_all_ones.
      compare; cbn [map rev app]; now rewrite ?text_of_app, ?app_nil_r, <- ?app_assoc.
    + unfold roots. compare; [|easy]. intros w [<- | []]. unfold has_room. lia.
  - unfold roots. compare; cbn [flat_map].
    + rewrite app_nil_r.
      split; [apply word_search_is_sorted | apply word_search_finds]; unfold has_room; lia.
    + split; [constructor|]. split; [constructor|]. split; [easy|]. intros ?%completes_bounds. lia.
Qed.

Lemma python'words_with_prefix_ok n prefix :
  exists words, python'words_with_prefix n (text prefix) returns map text words /\
                in_order (map text words) /\ exactly_once words (completes n prefix).
Proof.
  destruct (spec'words'words_in_f_ok n prefix) as (words & Call & Listed). exists words.
  split; [|easy]. apply (eventually_weaken _ _ Call). unfold python'words_with_prefix.
  now intros bound ->.
Qed.

Lemma spec'words'words_in_f_refuses {bound : Fuel} n s :
  (forall w, s <> text w) -> spec'words'words_in_f n s = Ok (Raise SomeError).
Proof. intros. unfold spec'words'words_in_f. now rewrite spec'words'binary_refuses. Qed.

Lemma completes_empty n w : completes n [] w <-> in_F w /\ ones_of w = n.
Proof. split; [now intros [] | split; [now exists w | easy]]. Qed.

Lemma python'words_in_f_ok n :
  exists words, python'words_in_f n returns map text words /\ in_order (map text words) /\
                exactly_once words (fun w => in_F w /\ ones_of w = n).
Proof.
  destruct (spec'words'words_in_f_ok n []) as (words & Call & ? & Listed). exists words.
  split; [|split; [easy | apply (exactly_once_iff _ _ _ Listed), completes_empty]].
  apply (eventually_weaken _ _ Call). unfold python'words_in_f. cbn [text map]. now intros bound ->.
Qed.

(** ** Avoiding factors *)

Definition holds_no_factor (factors : list str) (s : str) : bool :=
  negb (existsb (contains s) factors).

Lemma holds_no_factor_iff factors s : holds_no_factor factors s = true <-> has_no_factor factors s.
Proof.
  unfold holds_no_factor, has_no_factor.
  rewrite negb_true_iff, <- not_true_iff_false, existsb_exists. setoid_rewrite contains_split.
  split.
  - intros None f front back ? ?. eauto 6.
  - intros None (f & Listed & front & back & Is). now apply (None f front back).
Qed.

Lemma spec'words'avoids_ok s factors : spec'words'avoids s factors = Ok (holds_no_factor factors s).
Proof. unfold spec'words'avoids. cbv zeta. now rewrite any_of_pure. Qed.

Lemma spec'words'avoiding_by_ones_ok factors n :
  exists words, spec'words'avoiding_by_ones factors n returns map text words /\
  in_order (map text words) /\
  exactly_once words (fun w => in_F w /\ ones_of w = n /\ has_no_factor factors (text w)).
Proof.
  destruct (spec'words'words_in_f_ok n []) as (words & Call & ? & Listed).
  set (test w := holds_no_factor factors (text w)). exists (filter test words). split; [|split].
  - apply (eventually_weaken _ _ Call). unfold spec'words'avoiding_by_ones. cbn [text map].
    intros bound ->. cbn [bind some_error]. rewrite (collect_filter_map _ test); [easy|].
    intros w. now rewrite spec'words'avoids_ok.
  - now apply sorted_filter.
  - eapply exactly_once_iff; [apply exactly_once_filter, Listed|]. intros w. unfold test.
    rewrite completes_empty, holds_no_factor_iff. tauto.
Qed.

Section SpecWords.
Context {pattern : Pattern}.

Lemma spec'Pattern'word_ok : spec'Pattern'word the_spec_pattern = Ok (text forbidden).
Proof. now rewrite text_forbidden. Qed.

Lemma has_no_pattern w : has_no_factor [text forbidden] (text w) <-> avoids w.
Proof.
  split.
  - intros None front back ->. apply (None _ (text front) (text back) (or_introl eq_refl)).
    now rewrite !text_of_app.
  - intros Avoids f front back [<- | []] Is. apply map_eq_app in Is as (u & rest & -> & _ & Is).
    apply map_eq_app in Is as (g & v & -> & ->%text_one_to_one & _). now apply (Avoids u v).
Qed.

End SpecWords.
