(** Facts about lists without repeats. Finite.v needs them, and nothing is defined here. *)

From Coq Require Import Permutation.
From Factorfree Require Export Lists.

Section Repeats.
Context {A B : Type}.
Implicit Types (l m : list A) (test : A -> bool).

Lemma NoDup_app l m : NoDup l -> NoDup m -> (forall x, In x l -> ~ In x m) -> NoDup (l ++ m).
Proof.
  induction 1 as [|x l Fresh _ IH]; cbn; intros Once Apart; [easy|].
  constructor; [rewrite in_app_iff; firstorder | auto].
Qed.

(** A left inverse keeps the parts apart. *)
Lemma NoDup_flat_map (source : A -> B) (f : B -> list A) (l : list B) :
  NoDup l -> (forall x, In x l -> NoDup (f x) /\ forall y, In y (f x) -> source y = x) ->
  NoDup (flat_map f l).
Proof.
  induction 1 as [|x l Fresh _ IH]; cbn; intros Parts; [constructor|].
  apply NoDup_app; [apply Parts; auto | auto |].
  intros y Here (other & Listed & There)%in_flat_map.
  apply Parts in Here, There; auto. congruence.
Qed.

Lemma NoDup_map_in (f : B -> A) (l : list B) :
  NoDup l -> (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup (map f l).
Proof.
  induction 1 as [|x l Fresh _ IH]; cbn; intros Injective; constructor; auto.
  intros (y & Same & Listed)%in_map_iff. apply Injective in Same; auto. congruence.
Qed.

Lemma exactly_once_iff l P Q : exactly_once l P -> (forall x, P x <-> Q x) -> exactly_once l Q.
Proof. intros [Once Members] Same. split; [easy|]. intros x. now rewrite Members. Qed.

Lemma exactly_once_filter l P test :
  exactly_once l P -> exactly_once (filter test l) (fun x => P x /\ test x = true).
Proof.
  intros [Once Members]. split; [now apply NoDup_filter|]. intros x. now rewrite filter_In, Members.
Qed.

Lemma exactly_once_app l m P Q :
  exactly_once l P -> exactly_once m Q -> (forall x, P x -> ~ Q x) ->
  exactly_once (l ++ m) (fun x => P x \/ Q x).
Proof.
  intros [OnceL InL] [OnceM InM] Apart. split.
  - apply NoDup_app; auto. intros x. rewrite InL, InM. apply Apart.
  - intros x. now rewrite in_app_iff, InL, InM.
Qed.

Lemma exactly_once_permutation l m P : exactly_once l P -> exactly_once m P -> Permutation l m.
Proof.
  intros [OnceL InL] [OnceM InM]. apply NoDup_Permutation; auto. intros x. now rewrite InL, InM.
Qed.

End Repeats.

Lemma exactly_once_cons {A} (x : A) l P :
  exactly_once l P -> exactly_once (map (cons x) l) (fun p => exists rest, p = x :: rest /\ P rest).
Proof.
  intros [Once Members]. split; [apply NoDup_map_in; congruence|].
  intros p. rewrite in_map_iff. setoid_rewrite Members. firstorder.
Qed.
