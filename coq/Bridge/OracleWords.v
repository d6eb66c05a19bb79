(** oracle/core/membership.py and states.py, and the one list of which the oracle speaks. *)

From Factorfree Require Export OracleCounts SpecWords Sorting.

Lemma sorted_after x l : in_order (map text l) -> in_order (map text (map (cons x) l)).
Proof.
  induction l as [|w l IH]; [easy|]. intros [? First]%sorted_cons.
  apply (sorted_cons text (x :: w) (map (cons x) l)). split; [auto|].
  intros ? (v & <- & ?%First)%in_map_iff. now destruct x.
Qed.

Lemma len_text w : len (text w) = ones_of w + zeros_of w.
Proof.
  unfold text. rewrite len_map. induction w as [|x w IH]; [easy|].
  pose proof (counts_cons x w). rewrite len_cons. lia.
Qed.

Section OracleWords.
Context {pattern : Pattern}.
Let Climbs := pattern_climbs.

Lemma membership'is_member_ok s : exists answer,
  membership'is_member s [text forbidden] [48%N; 49%N] true = Ok answer /\
  (answer = true <-> in_class s).
Proof.
  unfold membership'is_member, in_class. destruct (rstrip s _) eqn:Stripped; cbn [non_empty].
  2: { exists false. split; [easy | split; [easy|]]. intros (w & -> & _).
       now rewrite rstrip_text in Stripped. }
  apply binary_by_rstrip in Stripped as [w ->]. rewrite any_of_pure, len_text, zeros_in_text.
  assert (Own : (exists v, text w = text v /\ in_F v /\ avoids v) <-> in_F w /\ avoids w).
  { split; [now intros (v & ->%text_one_to_one & ?) | eauto]. }
  unfold in_F in *. compare; eexists; (split; [reflexivity|]); rewrite Own; [intuition lia|].
  rewrite <- has_no_pattern, <- holds_no_factor_iff. intuition lia.
Qed.

Lemma membership'checked_index_ok k total :
  membership'checked_index k total = if (0 <=? k) && (k <? total) then Ok k else Raise SomeError.
Proof. unfold membership'checked_index. now compare. Qed.

Lemma states'state_after_zero_ok s : states'state_after_zero j s = Ok (after_zero s).
Proof. reflexivity. Qed.

Lemma states'state_after_one_ok s : states'state_after_one j s = Ok (after_one s).
Proof. unfold states'state_after_one, after_one. compare; f_equal; lia. Qed.

(** ** The list *)

Lemma endings_in_order s u z : in_order (map text (endings s u z)).
Proof.
  unfold endings. generalize (Z.to_nat (u + z + 1)). intros depth. revert s u z.
  induction depth; intros; cbn [listed]; [|destruct (_ || _)]; [constructor..|].
  apply sorted_app; [destruct (u =? 0); repeat constructor | apply sorted_app |];
    auto using sorted_after.
  - now intros ? ? (? & <- & _)%in_map_iff (? & <- & _)%in_map_iff.
  - destruct (u =? 0); [|easy].
    now intros ? ? [<- | []] [(? & <- & _)%in_map_iff | (? & <- & _)%in_map_iff]%in_app_iff.
Qed.

Definition the_words (n : Z) (zeros : option Z) : list word :=
  match zeros with
  | None => kept false 0 n n
  | Some m => if m <=? n then kept true 0 n m else []
  end.

Lemma listing_is n zeros words : listing n zeros words <-> words = map text (the_words n zeros).
Proof.
  assert (Own : listing n zeros (map text (the_words n zeros))).
  { split.
    - destruct zeros as [m|]; cbn [the_words kept]; [destruct (m <=? n); [|constructor]|];
        auto using sorted_filter, endings_in_order.
    - assert (Members : forall w, In w (the_words n zeros) <->
        in_F w /\ avoids w /\ ones_of w = n /\ (zeros = None \/ zeros = Some (zeros_of w))).
      { intros w. unfold in_F. destruct zeros as [m|]; cbn [the_words kept].
        - assert (Some m = Some (zeros_of w) <-> m = zeros_of w) as -> by (split; congruence).
          destruct (Z.leb_spec m n); [rewrite filter_In, (proj2 (endings_from_start n m))|];
            intuition (easy || lia).
        - rewrite (proj2 (endings_from_start n n)). intuition lia. }
      intros s. rewrite in_map_iff. setoid_rewrite Members. split; intros (w & ? & ?); eauto. }
  split; [|now intros ->]. destruct Own as [? Own]. intros [? Members].
  apply sorted_is_unique; [easy..|]. intros s. now rewrite Own, Members.
Qed.

Lemma the_words_kept n zeros :
  let m := most_zeros n zeros in
  the_words n zeros = if m <=? n then kept (is_fixed zeros) 0 n m else [].
Proof. destruct zeros; cbn [the_words most_zeros]; now compare. Qed.

Lemma number_of_the_words n zeros : len (map text (the_words n zeros)) = count_of n zeros.
Proof.
  rewrite len_map, the_words_kept. unfold len, count_of. rewrite <- size_length.
  compare; [apply size_kept; lia | easy].
Qed.

End OracleWords.
