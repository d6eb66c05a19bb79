(** Marked paths, and the three actions on them. *)

From Factorfree Require Export Lists.

(** Any finite set of kinds of mark, each of which climbs. The paper has one kind. *)
Class Marks := {
  kind : Type;
  kinds : list kind;
  mark_gain : kind -> Z;
  mark_ones : kind -> Z;
  kinds_listed : exactly_once kinds (fun _ => True);
  marks_climb : forall k, 1 <= mark_gain k /\ 1 <= mark_ones k
}.

Inductive step {marks : Marks} := Rise | Fall | Mark (k : kind).
Notation path := (list step).

Section Paths.
Context {marks : Marks}.

Definition gain (x : step) : Z := match x with Rise => 1 | Fall => -1 | Mark k => mark_gain k end.
Definition ones_in (x : step) : Z := match x with Rise => 1 | Fall => 0 | Mark k => mark_ones k end.
Definition is_climb (x : step) : bool := match x with Fall => false | _ => true end.
Definition is_mark (x : step) : bool := match x with Mark _ => true | _ => false end.
Definition climbs : list step := Rise :: map Mark kinds.
Definition falls (n : Z) : path := repeat Fall (Z.to_nat n).

(** The final height, which is the paper's label k. *)
Definition height : path -> Z := total gain.
Definition ones : path -> Z := total ones_in.
Definition has_mark : path -> bool := existsb is_mark.
Definition sign (p : path) : Z := if Z.even (count is_mark p) then 1 else -1.
Definition starts_with_fall (p : path) : bool := match p with Fall :: _ => true | _ => false end.

Definition marked_path (p : path) : Prop := 0 <= height p.

(** The heights of a path's ends and of the points between its steps. *)
Fixpoint joints_from (start : Z) (p : path) : list Z :=
  start :: match p with [] => [] | x :: rest => joints_from (start + gain x) rest end.
Definition joints : path -> list Z := joints_from 0.

(** A path is v ++ rho, where the two meet at its last joint on the axis. *)
Definition v_of (p : path) : path := firstn (rightmost (Z.eqb 0) (joints p)) p.
Definition rho_of (p : path) : path := skipn (rightmost (Z.eqb 0) (joints p)) p.

(** ** The actions *)

(** The path, followed by each number of falls that leaves its end on or above the axis. *)
Definition with_falls (p : path) : list path := map (fun y => p ++ falls y) (interval 0 (height p)).
Definition append (w : path) (x : step) : list path := with_falls (w ++ [x]).

Definition complement : path -> path :=
  map (fun x => match x with Rise => Fall | Fall => Rise | Mark k => Mark k end).
Definition mirror (phi : path) : path := complement phi ++ [Rise].

(** With phi = beta ++ alpha, split after z steps, this is a fall, then alpha, then beta. *)
Definition cut_and_paste (z : nat) (phi : path) : path := Fall :: skipn z phi ++ firstn z phi.

(** The children that come from an appended child v ++ phi, given a way to find z. *)
Definition cut (find_z : path -> nat) (appended : path) : list path :=
  let phi := rho_of appended in
  with_falls (v_of appended ++ if has_mark phi then cut_and_paste (find_z phi) phi else mirror phi).

(** ** Trees *)

Definition rule := path -> list path.

(** The nodes with n ones, repeats kept. A child has more ones than its parent, so none of them
    is deeper than n. *)
Definition level (children : rule) (n : Z) : list path :=
  filter (fun p => ones p =? n)
         (flat_map (fun depth => generation children (Z.to_nat depth)) (interval 0 n)).

End Paths.
