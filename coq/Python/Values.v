(** The words in which Shipped.v is stated: which Python value stands for each of the model's.

    [paths'Pattern'of] builds a Pattern from its fields, in the order in which its class lists
    them, and so for each other class. *)

From Factorfree Require Export Printed Repaired Words Clusters Builtins Source.

(** ** Calls *)

(** A [while] is translated with a bound on its turns. These hold for each large enough bound, so
    they say that the call ends. *)
Definition eventually (holds : Fuel -> Prop) : Prop :=
  exists least, forall bound, (least <= bound)%nat -> holds bound.
Notation "call 'returns' value" := (eventually (fun bound => call = Ok value)) (at level 70).
Notation "call 'raises'" := (eventually (fun bound => call = Raise SomeError)) (at level 70).

(** ** Words and patterns *)

(** The code points of "1", "0" and "M". *)
Definition digit (one : bool) : N := if one then 49%N else 48%N.
Definition letter_M : N := 77%N.

Definition text (w : word) : str := map digit w.

Section Values.
Context {pattern : Pattern}.

Definition the_pattern : paths'Pattern := paths'Pattern'of j i (j - i) (text forbidden).
Definition the_spec_pattern : spec'words'Pattern := spec'words'Pattern'of j i.

(** ** Paths *)

Definition letter (x : step) : N :=
  match x with Rise => digit true | Fall => digit false | Mark _ => letter_M end.
Definition steps (p : path) : str := map letter p.

(** The MarkedPath that stands for p, and the paths that can have one. *)
Definition boxed (p : path) : paths'MarkedPath :=
  paths'MarkedPath'of the_pattern (steps p) (ones p) (height p).
Definition valid (p : path) : Prop := marked_path p /\ len p <= 1000000.

(** The longest child is valid, and [children] does not refuse w for the size of its answer. *)
Definition within_limits (w : path) : Prop :=
  len w + 1 + height w + (j - i) <= 1000000 /\
  (2 * height w + (j - i + 2) ^ 2) * (2 * ones w + 2 * j) <= 500000000.

(** ** The case tree *)

Definition named (c : case) : cases'Case :=
  match c with
  | OnAxis => Case'ON_AXIS | UnmarkedLow => Case'UNMARKED_LOW
  | UnmarkedMiddle => Case'UNMARKED_MIDDLE | UnmarkedHigh => Case'UNMARKED_HIGH
  | UnmarkedWins => Case'UNMARKED_WINS | MarkedLow => Case'MARKED_LOW
  | MarkedMiddle => Case'MARKED_MIDDLE | MarkedHigh => Case'MARKED_HIGH
  | TieLeft => Case'TIE_LEFT | TieRight => Case'TIE_RIGHT
  end.

(** The case, the leaf at which it is settled, and a, k, h and h*. *)
Definition decision (w : path) : cases'Decision :=
  let h := highest (heights_of (unmarked_peaks 0 (rho_of w))) in
  let h_star := highest (heights_of (marked_peaks 0 (rho_of w))) in
  let leaf := match fst (case_tree w) with
              | UnmarkedWins | TieLeft => fst (by_unmarked_peak (height w) h)
              | TieRight => fst (by_marked_peak (height w) h_star)
              | other => other
              end in
  cases'Decision'of (named (fst (case_tree w))) (named leaf) (parameter_a w) (height w) h
                    (if has_mark (rho_of w) then Some h_star else None).

(** ** Children and parents. The model has no names for the actions, so these read them off. *)

(** What follows v, if the last climb starts below the axis. Otherwise the path was appended. *)
Definition last_dip (p : path) : option path :=
  let stem := before_last_climb p in
  if 0 <=? height stem then None else Some (skipn (length (v_of stem)) (through_last_climb p)).

Definition action_on (dip : path) : actions'Action :=
  if has_mark dip then Action'CUT else Action'MIRROR.
Definition action_of (p : path) : actions'Action :=
  match last_dip p with Some dip => action_on dip | None => Action'APPEND end.
Definition needs_repair (p : path) : bool :=
  match last_dip p with Some dip => is_lost_dip dip | None => false end.

Definition child_of (w p : path) : inverse'Child :=
  inverse'Child'of (boxed p) (ones p - ones w) (action_of p).
Definition origin_of (p : path) : inverse'Origin :=
  inverse'Origin'of (boxed (parent p)) (ones p - ones (parent p)) (action_of p) (needs_repair p).

End Values.
