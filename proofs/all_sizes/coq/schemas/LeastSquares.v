(** The schemas LeastSquares and Pseudoinverse of systems.py. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables Running Generated Clauses Definitions Engine
  Spans Echelon Ranks Reduction Penrose.
From MatrixPak Require Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Theorem Conjugation_real : Statements.Conjugation_real.
Proof. exact: real_conjugation. Qed.

Theorem Conjugation_complex : Statements.Conjugation_complex.
Proof. exact: complex_conjugation. Qed.

Lemma least_squares_ok (F : fieldType) (c : {rmorphism F -> F}) m n p (A : 'M_(m.+1, n.+1))
  (B : 'M_(m.+1, p)) (H := star c A) : is_conjugation c ->
  exists2 Y, reference'least_squares F c (rows A) (rows B) = Return (rows (H *m Y))
  & H *m A *m (H *m Y) = H *m B.
Proof.
move=> conjugation; have /solve_ok [//|Y solved [normal _]] := shortest_exists conjugation A B.
exists Y; last by rewrite mulmxA.
by rewrite /reference'least_squares; step; rewrite map_trmx; do 3 step; rewrite solved; run.
Qed.

Theorem LeastSquares_refuses : Statements.LeastSquares_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem LeastSquares_result : Statements.LeastSquares_result.
Proof.
move=> F c m n p A B P conjugation /(pseudoinverseE conjugation) [normalP [Z withinP]].
have only Y : star c A *m A *m (star c A *m Y) = star c A *m B -> star c A *m Y = P *m B.
  move=> normal; rewrite -withinP -mulmxA; apply: shortest_unique => //.
  by rewrite normal (mulmxA _ Z) withinP mulmxA normalP.
split=> [|claim]; first by have [Y -> /only ->] := least_squares_ok A B conjugation.
shaped X; run; rewrite -(rank_star c A) mulmxA.
apply/andP/eqP => [[/eqP normal /consistentP [Y within]]|->]; first
  by rewrite -within only // within.
split; first by rewrite mulmxA normalP.
by apply/consistentP; exists (Z *m B); rewrite mulmxA withinP.
Qed.

Theorem LeastSquares_relation : Statements.LeastSquares_relation.
Proof.
move=> R c m n p A B x; drop_conventions; apply: (shape_accepted 0) => [|X ->]; first by run.
rewrite (_ : holds _ = Return (star c A *m A *m X == star c A *m B)); last by run; rewrite mulmxA.
by rewrite returns_true; split=> /eqP.
Qed.

Theorem LeastSquares_least : Statements.LeastSquares_least.
Proof. exact: normal_equations. Qed.

Theorem Pseudoinverse_refuses : Statements.Pseudoinverse_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Pseudoinverse_result : Statements.Pseudoinverse_result.
Proof.
move=> F c m n A conjugation; have [Y computed] := least_squares_ok A 1%:M conjugation.
rewrite mulmx1 => normal.
have penrose : is_pseudoinverse c A (star c A *m Y) by apply/pseudoinverseE => //; split=> //;
  exists Y.
exists (star c A *m Y) => //; split=> [|claim]; first by rewrite /reference'pseudoinverse; step.
shaped X; run; apply/and4P/eqP => [[/eqP ? /eqP ? /eqP ? /eqP ?]|->].
  exact: pseudoinverse_unique penrose.
by case: penrose; split; apply/eqP.
Qed.
