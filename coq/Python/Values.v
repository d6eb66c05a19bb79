(** The words in which Shipped.v is stated: which Python value stands for each of the model's.

    [Pattern'j] is the field j of a Pattern, and so for each other class and field. *)

From Coq Require String.
Import String.StringSyntax.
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

(** No factor stands in s as a block of consecutive letters. *)
Definition has_no_factor (factors : list str) (s : str) : Prop :=
  forall f front back, In f factors -> s <> front ++ f ++ back.

Section Values.
Context {pattern : Pattern}.

Definition the_pattern : paths'Pattern :=
  {| Pattern'j := j; Pattern'i := i; Pattern'd := j - i; Pattern'word := text forbidden |}.
Definition the_spec_pattern : spec'words'Pattern := {| spec'Pattern'j := j; spec'Pattern'i := i |}.

(** ** Paths *)

Definition letter (x : step) : N :=
  match x with Rise => digit true | Fall => digit false | Mark _ => letter_M end.
Definition steps (p : path) : str := map letter p.

(** The MarkedPath that stands for p, and the paths that can have one. *)
Definition boxed (p : path) : paths'MarkedPath :=
  {| MarkedPath'pattern := the_pattern; MarkedPath'steps := steps p;
     MarkedPath'ones := ones p; MarkedPath'label := height p |}.
Definition valid (p : path) : Prop := marked_path p /\ len p <= 1000000.

(** The longest child is valid, and [children] does not refuse w for the size of its answer. *)
Definition within_limits (w : path) : Prop :=
  len w + 1 + height w + (j - i) <= 1000000 /\
  (2 * height w + (j - i + 2) ^ 2) * (2 * ones w + 2 * j) <= 500000000.

(** The paths of a list that spell the word. *)
Definition copies_among (paths : list path) (w : word) : list path :=
  filter (fun p => if word_eq_dec (spelling p) w then true else false) paths.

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
  {| Decision'case := named (fst (case_tree w)); Decision'settled_by := named leaf;
     Decision'a := parameter_a w; Decision'k := height w; Decision'h := h;
     Decision'h_star := if has_mark (rho_of w) then Some h_star else None |}.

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
  {| Child'path := boxed p; Child'jump := ones p - ones w; Child'action := action_of p |}.
Definition origin_of (p : path) : inverse'Origin :=
  {| Origin'parent := boxed (parent p); Origin'jump := ones p - ones (parent p);
     Origin'action := action_of p; Origin'needs_repair := needs_repair p |}.

(** ** The oracle *)

(** The string is a word of the paper's class. *)
Definition in_class (s : str) : Prop := exists w, s = text w /\ in_F w /\ avoids w.

(** The list holds the class's words with n ones, once each and in dictionary order. [Some m] keeps
    just those with m zeros, and [None] keeps all. *)
Definition listing (n : Z) (zeros : option Z) (words : list str) : Prop :=
  in_order words /\ forall s,
  In s words <-> exists w, s = text w /\ in_F w /\ avoids w /\ ones_of w = n /\
                           (zeros = None \/ zeros = Some (zeros_of w)).

(** The most zeros that a word of that list may have. *)
Definition most_zeros (n : Z) (zeros : option Z) : Z :=
  match zeros with Some m => m | None => n end.

(** Each word, followed by a line break. *)
Definition lines (words : list str) : str := flat_map (fun s => s ++ [10%N]) words.

End Values.

(** ** What else a caller sees of these values *)

(** A named tuple can be unpacked, so the order of its fields counts. [inverse'Child'of] takes a
    Child's fields in the order in which its class lists them. *)
Definition decision_in_order : Prop := forall x,
  x = cases'Decision'of (Decision'case x) (Decision'settled_by x) (Decision'a x) (Decision'k x)
                        (Decision'h x) (Decision'h_star x).
Definition child_in_order : Prop := forall x,
  x = inverse'Child'of (Child'path x) (Child'jump x) (Child'action x).
Definition origin_in_order : Prop := forall x,
  x = inverse'Origin'of (Origin'parent x) (Origin'jump x) (Origin'action x) (Origin'needs_repair x).
Definition spec_pattern_in_order : Prop := forall x,
  x = spec'words'Pattern'of (spec'Pattern'j x) (spec'Pattern'i x).

(** A member of an enum is also a str, and prints as that. *)
Definition literal (s : String.string) : str := map Byte.to_N (String.list_byte_of_string s).
Local Open Scope string_scope.

(** The strings that name the two rules. *)
Definition name_of_printed : str := literal "printed".
Definition name_of_repaired : str := literal "repaired".

Definition kind_text x := match x with Kind'DELTA => "Delta" | Kind'GAMMA => "Gamma" end.
Definition action_text x :=
  match x with Action'APPEND => "append" | Action'MIRROR => "mirror" | Action'CUT => "cut" end.
Definition case_text x :=
  match x with
  | Case'ON_AXIS => "on-axis" | Case'UNMARKED_LOW => "unmarked-low"
  | Case'UNMARKED_MIDDLE => "unmarked-middle" | Case'UNMARKED_HIGH => "unmarked-high"
  | Case'UNMARKED_WINS => "unmarked-wins" | Case'MARKED_LOW => "marked-low"
  | Case'MARKED_MIDDLE => "marked-middle" | Case'MARKED_HIGH => "marked-high"
  | Case'TIE_LEFT => "tie-left" | Case'TIE_RIGHT => "tie-right"
  end.
