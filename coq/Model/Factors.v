(** The uniform tree of a set of factors: its marks are their clusters, up to some length. *)

From Coq Require Import Eqdep_dec Lia.
From Factorfree Require Export Uniform Clusters.
From Factorfree Require Import Finite.

(** The members of a list that pass a test, each with the proof that it does. *)
Definition passing {A} (test : A -> bool) : list A -> list {x | test x = true} :=
  flat_map (fun x => match bool_dec (test x) true with
                     | left passes => [exist _ x passes]
                     | right _ => []
                     end).

Lemma passing_listed {A} (test : A -> bool) l :
  NoDup l -> (forall x, test x = true -> In x l) -> exactly_once (passing test l) (fun _ => True).
Proof.
  intros Once All. split.
  - apply (NoDup_flat_map (@proj1_sig _ _)); [easy|]. intros x _.
    destruct (bool_dec _ _); (split; [now repeat constructor|]); [now intros ? [<- | []] | easy].
  - intros [x passes]. split; [easy|]. intros _. apply in_flat_map. exists x. split; [auto|].
    destruct (bool_dec _ _); [left; f_equal; apply UIP_dec, bool_dec | easy].
Qed.

Definition gain_of (w : marking) : Z := ones_of (letters w) - zeros_of (letters w).

Section Factors.
Context (factors : list word) (longest : nat).

Definition is_kind (climbing : bool) (w : marking) : bool :=
  is_marking factors w && (length w <=? longest)%nat && is_cluster w
  && eqb (0 <? gain_of w) climbing.

Definition kinds_of (climbing : bool) :=
  passing (is_kind climbing) (markings_up_to factors longest).

Lemma kinds_of_listed climbing : exactly_once (kinds_of climbing) (fun _ => True).
Proof.
  apply passing_listed; [apply markings_up_to_listed|].
  intros w [[[? ?%Nat.leb_le]%andb_prop _]%andb_prop _]%andb_prop. now apply markings_up_to_listed.
Qed.

Lemma climbing_kind (k : {w | is_kind true w = true}) :
  1 <= gain_of (proj1_sig k) /\ 1 <= ones_of (letters (proj1_sig k)).
Proof.
  destruct k as [w Kind]. cbn. apply andb_prop in Kind as [_ ?%eqb_prop%Z.ltb_lt].
  enough (0 <= zeros_of (letters w)) by (unfold gain_of in *; lia).
  unfold zeros_of, count. clear. induction (letters w) as [|[]]; cbn [total negb]; lia.
Qed.

Definition climbing_clusters : Marks := {|
  kinds := kinds_of true;
  mark_gain k := gain_of (proj1_sig k);
  mark_ones k := ones_of (letters (proj1_sig k));
  kinds_listed := kinds_of_listed true;
  marks_climb := climbing_kind
|}.

Definition sinking_clusters : Sinks := {|
  sinks := kinds_of false;
  drop s := Z.to_nat (- gain_of (proj1_sig s));
  sinks_listed := kinds_of_listed false
|}.

#[local] Existing Instances climbing_clusters sinking_clusters.

Definition piece_of (m : move) : marking :=
  match m with
  | Step Rise => [(true, O)]
  | Step Fall => [(false, O)]
  | Step (Mark k) => proj1_sig k
  | Sink s => proj1_sig s
  end.

Definition marking_of (p : node) : marking := concat (map piece_of p).

(** Each node of the tree, to the depth [longest], as a marked word. Repeats are kept. *)
Definition spelt_nodes : list marking :=
  map marking_of (flat_map (generation uniform) (seq 0 (S longest))).

End Factors.

(** The nodes with n ones. Such a word has at most 2n letters, and so has each of its clusters. *)
Definition uniform_level (factors : list word) (n : Z) : list marking :=
  filter (fun w => ones_of (letters w) =? n) (spelt_nodes factors (Z.to_nat (2 * n))).

Definition uniform_survivors (factors : list word) (w : word) : Z :=
  total sign_of_marking
        (filter (fun copy => if word_eq_dec (letters copy) w then true else false)
                (uniform_level factors (ones_of w))).
