(* Answers questions with the extracted model, one line for each line of input.

     path J I STEPS       class, case, a, the points r t s z, the printed children, the repaired
                          children, the parent, whether it is lost, its sign, and for each rule
                          its label and then its sons by a rise and by a mark
     level J I N          the printed tree's nodes with N ones, and the repaired tree's
     survivors J I WORD   the signed number of its copies in the printed tree, and in the repaired
     sum J I WEIGHT N M   the closed sum, in binary

     minimal F,G,...      those of the factors that are kept
     nodes F,G,... N      the nodes with N ones in the uniform tree of those that are kept
     node L F,G,... NODE  in that tree, with clusters of up to L letters: the children, and the
                          parent

   Fields are separated by tabs. *)

let rec positive n =
  if n = 1 then Model.XH
  else if n land 1 = 1 then Model.XI (positive (n / 2))
  else Model.XO (positive (n / 2))

let integer text =
  match int_of_string text with
  | 0 -> Model.Z0
  | n when n > 0 -> Model.Zpos (positive n)
  | n -> Model.Zneg (positive (-n))

let rec bits = function Model.XH -> "1" | Model.XO n -> bits n ^ "0" | Model.XI n -> bits n ^ "1"
let binary = function Model.Z0 -> "0" | Model.Zpos n -> bits n | Model.Zneg n -> "-" ^ bits n

let decimal = function
  | Model.Zneg n -> "-" ^ string_of_int (int_of_string ("0b" ^ bits n))
  | n -> string_of_int (int_of_string ("0b" ^ binary n))

let place n = decimal (Model.Z.of_nat n)

let read pattern steps =
  let step = function '1' -> Model.Rise | '0' -> Model.Fall | _ -> Model.m pattern in
  List.of_seq (Seq.map step (String.to_seq steps))

let spell path =
  let letter = function Model.Rise -> '1' | Model.Fall -> '0' | Model.Mark _ -> 'M' in
  String.of_seq (Seq.map letter (List.to_seq path))

let in_order texts = String.concat " " (List.sort compare texts)
let sorted paths = in_order (List.rev_map spell paths)

let case_name = function
  | Model.OnAxis -> "on-axis"
  | Model.UnmarkedLow -> "unmarked-low"
  | Model.UnmarkedMiddle -> "unmarked-middle"
  | Model.UnmarkedHigh -> "unmarked-high"
  | Model.UnmarkedWins -> "unmarked-wins"
  | Model.MarkedLow -> "marked-low"
  | Model.MarkedMiddle -> "marked-middle"
  | Model.MarkedHigh -> "marked-high"
  | Model.TieLeft -> "tie-left"
  | Model.TieRight -> "tie-right"

let label_name = function
  | Model.Gamma k -> decimal k
  | Model.Delta (k, summit, c) -> String.concat "," (List.map decimal [ k; summit; c ])

let labels pattern repair path =
  let marks = Model.one_mark pattern in
  let label = Model.label_of marks repair path in
  let sons climb = in_order (List.map label_name (Model.sons marks repair label climb)) in
  [ label_name label; sons Model.Rise ^ "; " ^ sons (Model.m pattern) ]

let about_path pattern path =
  let open Model in
  let marks = one_mark pattern in
  let rho = rho_of marks path and delta = is_delta pattern path in
  let case, a = case_tree pattern path in
  let only condition text = if condition then text else "" in
  [
    only delta "Delta" ^ only (is_gamma pattern path) "Gamma";
    only delta (case_name case);
    only delta (decimal a);
    only (delta && has_mark marks rho)
      (String.concat " "
         [
           place (point_r pattern rho);
           place (point_t pattern rho);
           decimal (line_s pattern rho);
           place (point_z pattern rho);
         ]);
    sorted (printed pattern path);
    sorted (repaired marks path);
    spell (parent marks path);
    only (is_lost marks path) "lost";
    decimal (sign marks path);
  ]
  @ labels pattern false path @ labels pattern true path

let word text = List.of_seq (Seq.map (( = ) '1') (String.to_seq text))
let word_name w = String.concat "" (List.map (fun letter -> if letter then "1" else "0") w)

(* Leaves out the children that are past level n. By level_pruned, that level is the same. *)
let both_rules pattern n =
  let marks = Model.one_mark pattern in
  let within child = Model.Z.leb (Model.ones marks child) n in
  let pruned rule path = List.filter within (rule path) in
  List.map pruned [ Model.printed pattern; Model.repaired marks ]

let minimal factors =
  let given = if factors = "" then [] else String.split_on_char ',' factors in
  Model.minimal_factors (List.map word given)

let rec natural n = if n = 0 then Model.O else Model.S (natural (n - 1))
let rec of_natural = function Model.O -> 0 | Model.S n -> 1 + of_natural n

let bracketed piece =
  let ends = List.mapi (fun at (_, n) -> at + of_natural n - 1) piece in
  let closes at = List.exists2 (fun (_, n) last -> n <> Model.O && last = at) piece ends in
  let cell at (letter, n) =
    (if n = Model.O then "" else "[")
    ^ (if letter then "1" else "0")
    ^ if closes at then "]" else ""
  in
  String.concat "" (List.mapi cell piece)

(* The text between each two points at which no bracket is open. *)
let pieces text =
  let read (found, piece, depth) c =
    let piece = piece ^ String.make 1 c in
    let depth = depth + match c with '[' -> 1 | ']' -> -1 | _ -> 0 in
    if depth = 0 then (piece :: found, "", 0) else (found, piece, depth)
  in
  let found, _, _ = Seq.fold_left read ([], "", 0) (String.to_seq text) in
  List.rev found

let about_nodes longest factors =
  let open Model in
  let factors = minimal factors in
  let longest = natural (int_of_string longest) in
  let marks = climbing_clusters factors longest and sunk = sinking_clusters factors longest in
  let name move = bracketed (piece_of factors longest move) in
  let moves = Hashtbl.create 64 in
  let learn move = Hashtbl.add moves (name move) move in
  List.iter (fun step -> learn (Step step)) (Fall :: climbs marks);
  List.iter (fun sink -> learn (Sink sink)) sunk.sinks0;
  let spell node = String.concat "" (List.map name node) in
  fun text ->
    let node = List.map (Hashtbl.find moves) (pieces text) in
    let children = List.rev_map spell (uniform marks sunk node) in
    [ in_order children; spell (uniform_parent marks sunk node) ]

let trees = Hashtbl.create 8

let answer line =
  match String.split_on_char ' ' line with
  | [ "node"; longest; factors; text ] ->
      if not (Hashtbl.mem trees (longest, factors)) then
        Hashtbl.add trees (longest, factors) (about_nodes longest factors);
      Hashtbl.find trees (longest, factors) text
  | [ "minimal"; factors ] -> [ in_order (List.map word_name (minimal factors)) ]
  | [ "nodes"; factors; n ] ->
      [ in_order (List.rev_map bracketed (Model.uniform_level (minimal factors) (integer n))) ]
  | question :: j :: i :: arguments -> (
      let pattern = { Model.j = integer j; i = integer i } in
      let marks = Model.one_mark pattern in
      match (question, arguments) with
      | "path", [ steps ] -> about_path pattern (read pattern steps)
      | "level", [ n ] ->
          let nodes rule = sorted (Model.level marks rule (integer n)) in
          List.map nodes (both_rules pattern (integer n))
      | "survivors", [ letters ] ->
          let left rule = decimal (Model.survivors pattern rule (word letters)) in
          List.map left (both_rules pattern (Model.ones_of (word letters)))
      | "sum", [ weight; n; m ] ->
          [ binary (Model.closed_sum pattern (integer weight) (integer n) (integer m)) ]
      | _ -> failwith line)
  | _ -> failwith line

let () =
  try
    while true do
      print_endline (String.concat "\t" (answer (read_line ())))
    done
  with End_of_file -> ()
