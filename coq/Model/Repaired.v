(** The repair, the inverse of both rules, and the paths that the printed rule loses. *)

From Factorfree Require Export Paths.

Section Repaired.
Context {marks : Marks}.

(** The height H of the highest joint, and the place z of the leftmost joint at that height. *)
Definition summit (phi : path) : Z := highest (joints phi).
Definition leftmost_highest (phi : path) : nat := leftmost (Z.eqb (summit phi)) (joints phi).
Definition rightmost_lowest (p : path) : nat := rightmost (Z.eqb (lowest (joints p))) (joints p).

(** An arch that ends at e, with z at least e above each earlier joint and no later one below e. *)
Definition cuttable (phi : path) : bool :=
  let e := height phi in
  let z := leftmost_highest phi in
  (1 <=? e) && forallb (Z.ltb 0) (tl (joints phi))
  && forallb (Z.geb (summit phi - e)) (firstn z (joints phi))
  && forallb (Z.leb e) (skipn z (joints phi)).

(** Append the climb x, and cut each appended child whose phi is chosen. *)
Definition production (chosen : path -> bool) (w : path) (x : step) : list path :=
  append w x ++ flat_map (cut leftmost_highest) (filter (fun q => chosen (rho_of q)) (append w x)).

Definition cutting (chosen : path -> bool) : rule :=
  fun w => flat_map (production chosen w) climbs.

Definition repaired : rule := cutting cuttable.

(** What the paper's choice of cuts comes to: e = 1, or only falls follow z. *)
Definition cut_in_print (phi : path) : bool :=
  cuttable phi && ((height phi =? 1) || negb (existsb is_climb (skipn (leftmost_highest phi) phi))).

(** ** The inverse *)

(** Starts at 0, ends above 0, and has no other joint above 0. *)
Definition is_body (p : path) : Prop :=
  1 <= height p /\ Forall (fun joint => joint <= 0) (removelast (joints p)).

(** The map B: what follows the first fall, once phi is mirrored or cut. *)
Definition body_of (phi : path) : path :=
  tl (if has_mark phi then cut_and_paste (leftmost_highest phi) phi else mirror phi).

Definition arch_of (body : path) : path :=
  if has_mark body then skipn (rightmost_lowest body) body ++ firstn (rightmost_lowest body) body
  else Rise :: complement (removelast body).

Definition through_last_climb (p : path) : path := firstn (through_last is_climb p) p.
Definition before_last_climb (p : path) : path := removelast (through_last_climb p).

(** The appended child that p is, or from which p was cut. *)
Definition uncut (p : path) : path :=
  if 0 <=? height (before_last_climb p) then p
  else let v := v_of (before_last_climb p) in
       v ++ arch_of (skipn (S (length v)) (through_last_climb p)).

Definition parent (p : path) : path := before_last_climb (uncut p).

(** ** Lost paths *)

(** The maximal runs of joints below the axis, each with the steps into and out of it. *)
Fixpoint dips_from (start : Z) (so_far p : path) : list path :=
  match p with
  | [] => []
  | x :: rest =>
      let next := start + gain x in
      if next <? 0 then dips_from next (so_far ++ [x]) rest
      else if start <? 0 then (so_far ++ [x]) :: dips_from next [] rest
      else dips_from next [] rest
  end.
Definition dips : path -> list path := dips_from 0 [].

(** The dip ends strictly above the axis, and has a climb before its last lowest joint. *)
Definition is_lost_dip (dip : path) : bool :=
  (0 <? height dip) && existsb is_climb (firstn (rightmost_lowest (tl dip)) (tl dip)).

Definition is_lost (p : path) : bool := existsb is_lost_dip (dips p).

End Repaired.
