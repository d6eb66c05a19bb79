(** The tree for marks of any gain. Those that climb are [Marks], and the others are [Sinks]. *)

From Factorfree Require Export Repaired.

(** Any finite set of kinds of mark, each of which falls by its [drop], which may be 0. *)
Class Sinks := {
  sink : Type;
  sinks : list sink;
  drop : sink -> nat;
  sinks_listed : exactly_once sinks (fun _ => True)
}.

Inductive move {marks : Marks} {sunk : Sinks} := Step (x : step) | Sink (s : sink).
Notation node := (list move).

Section Uniform.
Context {marks : Marks} {sunk : Sinks}.

Definition is_sink (m : move) : bool := match m with Sink _ => true | Step _ => false end.
Definition is_fall (m : move) : bool := match m with Step Fall => true | _ => false end.
Definition has_sink : node -> bool := existsb is_sink.

(** The path with falls in the place of each sink. It ends at the same height. *)
Definition steps_of (m : move) : path :=
  match m with Step x => [x] | Sink s => repeat Fall (drop s) end.
Definition unfused : node -> path := flat_map steps_of.
Definition is_node (p : node) : Prop := marked_path (unfused p).

(** What is left after n falls, if p starts with so many. *)
Fixpoint after_falls (n : nat) (p : node) : option node :=
  match n, p with
  | O, _ => Some p
  | S fewer, m :: rest => if is_fall m then after_falls fewer rest else None
  | S _, [] => None
  end.

(** Each way to put s in the place of its falls, with no sink after it. *)
Fixpoint fuse (s : sink) (p : node) : list node :=
  match after_falls (drop s) p with
  | Some rest => if has_sink rest then [] else [Sink s :: rest]
  | None => []
  end ++ match p with [] => [] | m :: rest => map (cons m) (fuse s rest) end.

Definition uniform (p : node) : list node :=
  (if has_sink p then [] else map (map Step) (repaired (unfused p)))
  ++ flat_map (fun s => fuse s p) sinks.

(** Puts back the falls for the last sink. *)
Fixpoint unfuse (p : node) : node :=
  match p with
  | [] => []
  | m :: rest => if has_sink rest then m :: unfuse rest else map Step (steps_of m) ++ rest
  end.

Definition uniform_parent (p : node) : node :=
  if has_sink p then unfuse p else map Step (parent (unfused p)).

(** Each action adds one climb or one sink. *)
Definition depth_of : node -> Z := count (fun m => negb (is_fall m)).

End Uniform.
