(** The schemas of rearrangement.py. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables Running Generated Clauses Definitions Engine.
From MatrixPak Require Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Theorem Transpose_refuses : Statements.Transpose_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Transpose_result : Statements.Transpose_result.
Proof. by move=> R m n A; split=> [|x]; [run | entries_are_given]. Qed.

Theorem Conjugate_refuses : Statements.Conjugate_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Conjugate_result : Statements.Conjugate_result.
Proof. by move=> R c m n A; split=> [|x]; [run | entries_are_given]. Qed.

Theorem ConjugateTranspose_refuses : Statements.ConjugateTranspose_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem ConjugateTranspose_result : Statements.ConjugateTranspose_result.
Proof. by move=> R c m n A; split=> [|x]; [run; rewrite map_trmx | entries_are_given]. Qed.

Theorem Minor_refuses : Statements.Minor_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Minor_result : Statements.Minor_result.
Proof.
move=> R m n A r c; have ? := ltn_ord r; have ? := ltn_ord c; rewrite -struckE.
split=> [|x]; first by run.
unfold_schema; apply: (shape_first 0) => [|X ->]; first by run; rewrite !subn1.
rewrite /= in X *; run; congr (X == _); apply: mx_ext => i j _ _.
by congr at_; rewrite /bump; case: ifP; lia.
Qed.

Theorem Minors_refuses : Statements.Minors_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Minors_result : Statements.Minors_result.
Proof.
move=> R m n A; set minors := \matrix_(i, j) _.
have -> : minors = mx m.+2 n.+2 (fun i j => rows (struck A i j)) by entrywise; rewrite struckE.
split=> [|x]; first by run; rewrite table_rows.
unfold_schema; apply: (shape_first [::]) => [|X ->]; first by run.
pose t i j := nth [::] (nth [::] (rows X) i) j.
have -> : X = mx m.+2 n.+2 t.
  apply/matrixP => i j; rewrite mxE /t (nth_map i) ?size_enum_ord // (nth_map j) ?size_enum_ord //.
  by rewrite !nth_ord_enum.
clearbody t; pose right i j := t i j == rows (struck A i j).
rewrite holds_cons /rearrangement'minors_entries.
erewrite (verdicts_rule (p := fun i => all_below n.+2 (right i))); [|listed|move=> i hi].
  run; apply/all_belowP/eqP => [h|/matrixP h i hi].
    by apply: mx_ext => i j /h /all_belowP h' /h' /eqP.
  by apply/all_belowP => j hj; have := h (Ordinal hi) (Ordinal hj); rewrite !mxE => /eqP.
cbv beta iota; erewrite (verdicts_rule (p := right i)); [by run | listed | move=> j hj].
do 3 step; rewrite !subn1 /right; case: ifPn => [/(has_sizeP 0) [Y ->]|bad].
  by run; rewrite eq_rows; case: eqP.
by case: eqP bad => // ->; rewrite has_size_rows.
Qed.
