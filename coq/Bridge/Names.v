(** The order of each named tuple's fields, and the text of each enum's members.

    Each lemma has its class's name, so that a failure names the class. *)

From Factorfree Require Export Values.

Lemma cases'Decision_ok : decision_in_order. Proof. now intros []. Qed.
Lemma inverse'Child_ok : child_in_order. Proof. now intros []. Qed.
Lemma inverse'Origin_ok : origin_in_order. Proof. now intros []. Qed.
Lemma spec'words'Pattern_ok : spec_pattern_in_order. Proof. now intros []. Qed.

Lemma landmarks'Kind_ok x : landmarks'Kind'value x = literal (kind_text x).
Proof. now destruct x. Qed.
Lemma cases'Case_ok x : cases'Case'value x = literal (case_text x).
Proof. now destruct x. Qed.
Lemma actions'Action_ok x : actions'Action'value x = literal (action_text x).
Proof. now destruct x. Qed.
