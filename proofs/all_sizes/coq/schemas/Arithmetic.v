(** The schemas of arithmetic.py. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables Running Generated Clauses Definitions Engine.
From MatrixPak Require Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Theorem Add_refuses : Statements.Add_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Add_result : Statements.Add_result.
Proof. by move=> R m n A B; split=> [|x]; [run | entries_are_given]. Qed.

Theorem Subtract_refuses : Statements.Subtract_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Subtract_result : Statements.Subtract_result.
Proof. by move=> R m n A B; split=> [|x]; [run | entries_are_given]. Qed.

Theorem Scale_refuses : Statements.Scale_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Scale_result : Statements.Scale_result.
Proof. by move=> R m n A k; split=> [|x]; [run | entries_are_given]. Qed.

Theorem Divide_refuses : Statements.Divide_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Divide_result : Statements.Divide_result.
Proof.
move=> F m n A k nonzero; split=> [|x]; first by run.
shaped X; run; rewrite (_ : mx _ _ _ = k *: X); last by entrywise.
exact: (can2_eq (scalerK nonzero) (scalerKV nonzero)).
Qed.

Theorem Multiply_refuses : Statements.Multiply_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Multiply_result : Statements.Multiply_result.
Proof. by move=> R m n p A B; split=> [|x]; [run | shaped X; run]. Qed.

Theorem Power_refuses : Statements.Power_refuses.
Proof.
move=> F a k; matrices; precondition => -[?]; subst.
precondition=> //; rewrite invertible_rows; case: ifP; intuition congruence.
Qed.

Theorem Power_natural : Statements.Power_natural.
Proof.
move=> R n A k; split=> [|x]; first by run.
by shaped X; rewrite !holds_cons /arithmetic'power_natural /arithmetic'power_negative /=; run.
Qed.

Theorem Power_result : Statements.Power_result.
Proof.
move=> F n A [k _|k [//|unit]]; first exact: Power_natural.
have -> : A ^ Negz k = invmx A ^+ k.+1 by rewrite -[invmx A]/(A^-1) exprVn.
split=> [|x]; first by rewrite /reference'integer_power /= -[- _]/(Posz k.+1); run.
shaped X; rewrite !holds_cons /arithmetic'power_natural /arithmetic'power_negative /=.
rewrite -[- Negz k]/(Posz k.+1); run; rewrite identity_mx -[invmx A]/(A^-1) exprVn.
by apply: inverse_equation; apply: unitrX.
Qed.

Theorem Trace_refuses : Statements.Trace_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Trace_result : Statements.Trace_result.
Proof.
move=> R n A; have trace : \sum_(i < n.+1) at_ A i i = \tr A by apply: eq_bigr => i; rewrite atE.
by split=> [|x]; last unfold_schema; run; rewrite trace.
Qed.
