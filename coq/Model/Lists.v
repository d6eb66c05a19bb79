(** Words for talking about lists. Places in a list are counted from 0. *)

From Coq Require Export Bool List ZArith.
Export ListNotations.
#[global] Open Scope Z_scope.

(** The list holds each thing that has the property once, and holds nothing else. *)
Definition exactly_once {A} (l : list A) (property : A -> Prop) : Prop :=
  NoDup l /\ forall x, In x l <-> property x.

Fixpoint total {A} (value : A -> Z) (l : list A) : Z :=
  match l with [] => 0 | x :: rest => value x + total value rest end.

Definition count {A} (test : A -> bool) : list A -> Z := total (fun x => if test x then 1 else 0).

Definition size {A} : list A -> Z := total (fun _ => 1).

(** [low, low + 1, ..., high]. *)
Definition interval (low high : Z) : list Z :=
  map (fun n => low + Z.of_nat n) (seq 0 (Z.to_nat (high + 1 - low))).

(** Both count 0 in, since every path has a joint there. *)
Definition highest : list Z -> Z := fold_right Z.max 0.
Definition lowest : list Z -> Z := fold_right Z.min 0.

(** The place of the first member that passes the test. *)
Fixpoint leftmost {A} (test : A -> bool) (l : list A) : nat :=
  match l with [] => O | x :: rest => if test x then O else S (leftmost test rest) end.

(** How many members there are up to and including the last that passes the test. *)
Fixpoint through_last {A} (test : A -> bool) (l : list A) : nat :=
  match l with
  | [] => O
  | x :: rest => match through_last test rest with O => Nat.b2n (test x) | n => S n end
  end.

Definition rightmost {A} (test : A -> bool) (l : list A) : nat := pred (through_last test l).

(** The nodes at one depth of the tree that grows from the empty list, repeats kept. *)
Fixpoint generation {A} (children : list A -> list (list A)) (depth : nat) : list (list A) :=
  match depth with O => [[]] | S above => flat_map children (generation children above) end.
