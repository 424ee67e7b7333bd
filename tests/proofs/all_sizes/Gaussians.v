(** The Gaussian rationals in binary, so that Coq can run the translation quickly. *)
From Coq Require Import ZArith QArith Qcanon Lqa.

Lemma squares_zero (a b : Qc) : (a * a + b * b = 0 -> a = 0 /\ b = 0)%Qc.
Proof.
intros sum; apply Q2Qc_eq_iff in sum; unfold Qcmult, Q2Qc, this in sum;
  rewrite !Qred_correct in sum.
destruct a, b; split; apply Qc_is_canon; simpl; nra.
Qed.

From mathcomp Require Import all_ssreflect all_algebra ssrZ.
From MatrixPak Require Import Python.

Record G := Gaussian { re : Qc; im : Qc }.
Definition g (a b c d : Z) := Gaussian (Q2Qc (a # Z.to_pos b)) (Q2Qc (c # Z.to_pos d)).
Definition parts z := (Qnum (re z), Zpos (Qden (re z)), Qnum (im z), Zpos (Qden (im z))).

Lemma partsK : cancel parts (fun '(a, b, c, d) => g a b c d).
Proof. by case=> -[[? ?] ?] [[? ?] ?]; congr Gaussian; apply: Qc_is_canon; apply: Qred_correct. Qed.

Canonical G_eqType := EqType G (CanEqMixin partsK).
Canonical G_choiceType := ChoiceType G (CanChoiceMixin partsK).

Section Operations.
Local Open Scope Qc_scope.
Definition zero := Gaussian 0 0.
Definition one := Gaussian 1 0.
Definition plus x y := Gaussian (re x + re y) (im x + im y).
Definition negated x := Gaussian (- re x) (- im x).
Definition times x y := Gaussian (re x * re y - im x * im y) (re x * im y + im x * re y).
Definition conjugated x := Gaussian (re x) (- im x).
Definition squared x := re x * re x + im x * im x.
Definition inverted x := Gaussian (re x / squared x) (- im x / squared x).

Lemma squared_zero x : squared x = 0 -> x = zero.
Proof. by case: x => a b /squares_zero /= [-> ->]. Qed.

Lemma invertedK x : x <> zero -> times (inverted x) x = one.
Proof.
move=> nonzero; have : squared x <> 0 by move/squared_zero.
by rewrite /times /inverted /squared; cbn [re im] => ?; congr Gaussian; field.
Qed.
End Operations.

Ltac by_parts := repeat case=> ? ?; rewrite /plus /times /negated /zero /one; cbn [re im];
  congr Gaussian; ring.
Lemma plusA : associative plus. Proof. by_parts. Qed.
Lemma plusC : commutative plus. Proof. by_parts. Qed.
Lemma plus0 : left_id zero plus. Proof. by_parts. Qed.
Lemma plusN : left_inverse zero negated plus. Proof. by_parts. Qed.
Lemma timesA : associative times. Proof. by_parts. Qed.
Lemma timesC : commutative times. Proof. by_parts. Qed.
Lemma times1 : left_id one times. Proof. by_parts. Qed.
Lemma timesD : left_distributive times plus. Proof. by_parts. Qed.

Canonical G_zmodType := ZmodType G (ZmodMixin plusA plusC plus0 plusN).
Canonical G_ringType := RingType G (ComRingMixin timesA timesC times1 timesD isT).
Canonical G_comRingType := ComRingType G timesC.

Lemma invertedV : GRing.Field.axiom inverted. Proof. by move=> x /eqP /invertedK. Qed.
Lemma inverted0 : inverted 0%R = 0%R. Proof. exact/eqP. Qed.

Canonical G_unitRingType := UnitRingType G (FieldUnitMixin invertedV inverted0).
Canonical G_comUnitRingType := [comUnitRingType of G].
Definition G_fieldMixin : GRing.Field.mixin_of G_unitRingType := fun _ nonzero => nonzero.
Canonical G_idomainType := IdomainType G (FieldIdomainMixin G_fieldMixin).
Canonical K := FieldType G G_fieldMixin.

Variant comparison := Same | Different | NoClaim.

Definition compared (T : eqType) (model python : result T) :=
  match model, python with
  | Raise Unmodelled, _ => NoClaim
  | Return x, Return y => if x == y then Same else Different
  | Raise IndexError, Raise IndexError | Raise KeyError, Raise KeyError
  | Raise ValueError, Raise ValueError | Raise StopIteration, Raise StopIteration
  | Raise ZeroDivisionError, Raise ZeroDivisionError => Same
  | _, _ => Different
  end.
