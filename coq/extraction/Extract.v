(** The model as an OCaml program. Its integers stay Coq's own binary ones. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Factorfree Require Import Printed Repaired Labels Words Minimal Factors.

Extraction "extraction/model.ml"
  one_mark M is_delta is_gamma case_tree point_r point_t line_s point_z
  printed repaired parent is_lost sign label_of sons level survivors closed_sum
  minimal_factors climbing_clusters sinking_clusters piece_of uniform uniform_parent uniform_level.
