(** The words that paths spell, annihilation, and the closed sums. A letter 1 is [true]. *)

From Factorfree Require Export Printed.

Notation word := (list bool).
Definition word_eq_dec : forall u w : word, {u = w} + {u <> w} := list_eq_dec bool_dec.
Definition ones_of : word -> Z := count (fun letter => letter).
Definition zeros_of : word -> Z := count negb.
Definition in_F (w : word) : Prop := zeros_of w <= ones_of w.

Fixpoint factorial (n : nat) : Z := match n with O => 1 | S m => Z.of_nat n * factorial m end.

(** The binomial coefficient C(a + b, b). *)
Definition shuffles (a b : Z) : Z :=
  factorial (Z.to_nat (a + b)) / (factorial (Z.to_nat a) * factorial (Z.to_nat b)).

Section Words.
Context {pattern : Pattern}.

Definition forbidden : word := repeat true (Z.to_nat j) ++ repeat false (Z.to_nat i).
Definition avoids (w : word) : Prop := forall before after, w <> before ++ forbidden ++ after.

(** The paper's C. *)
Fixpoint occurrences (w : word) : Z :=
  match w with
  | [] => 0
  | _ :: rest =>
      (if word_eq_dec (firstn (length forbidden) w) forbidden then 1 else 0) + occurrences rest
  end.

Definition spelling : path -> word :=
  flat_map (fun x => match x with Rise => [true] | Fall => [false] | Mark _ => forbidden end).

(** The nodes that spell a word, and what is left when those of opposite sign cancel. *)
Definition copies (children : rule) (w : word) : list path :=
  filter (fun p => if word_eq_dec (spelling p) w then true else false) (level children (ones_of w)).
Definition survivors (children : rule) (w : word) : Z := total sign (copies children w).

(** Annihilation leaves each word of F that avoids the pattern once, and no other. *)
Definition constructs (children : rule) : Prop :=
  forall w, in_F w ->
  (avoids w -> survivors children w = 1) /\ (~ avoids w -> survivors children w = 0).

(** The sum over r of weight^r C(u + r, r) C(u + r + z + 1, z), with u = n - rj and z = m - ri. *)
Definition closed_sum (weight n m : Z) : Z :=
  total (fun r => let u := n - r * j in let z := m - r * i in
                  weight ^ r * (shuffles u r * shuffles (u + r + 1) z))
        (interval 0 (Z.min (n / j) (m / i))).

End Words.
