(** The schemas of construction.py. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables Running Generated Clauses Definitions Engine.
From MatrixPak Require Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Theorem Matrix_refuses : Statements.Matrix_refuses.
Proof. by move=> R a; rewrite -[Matrix'pre _ _]cats0 -[a_matrix a]cats0; apply: demands_matrix. Qed.

Theorem Matrix_rows : Statements.Matrix_rows.
Proof.
move=> R a; have [_ [[b1 e1 nonempty] /= later]] := Matrix_refuses a; move: e1 => /= -> /=.
split=> [|[m [n [A e]]]].
  case: b1 nonempty => // -[/(_ isT) sizes _]; have [_ [[b2 /= -> [fits _]] _]] := later sizes.
  case: b2 fits => // /(_ isT) + _; case: (height a) (width a) sizes => [? []|m [[]|n _]] //.
  by move/(has_sizeP 0); exists m, n.
have sizes : (0 < height a /\ 0 < width a)%N by rewrite e height_rows width_rows.
have [_ [[b2 /= -> [_ fits]] _]] := later sizes.
by rewrite (nonempty.2 sizes) fits // e height_rows width_rows has_size_rows.
Qed.

Theorem Construct_refuses : Statements.Construct_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Construct_result : Statements.Construct_result.
Proof. by move=> R m n A; split=> [|x]; [run; rewrite rowsE | shaped X; run]. Qed.

Theorem Zeros_refuses : Statements.Zeros_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Zeros_result : Statements.Zeros_result.
Proof.
move=> R m n; split=> [|x]; last by entries_are_given.
by run; rewrite repeat_mk map_mk (table_rows _ _ (fun _ _ => 0)); congr rows; entrywise.
Qed.

Theorem Identity_refuses : Statements.Identity_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Identity_result : Statements.Identity_result.
Proof. by move=> R n; split=> [|x]; [run | entries_are_given]. Qed.

Theorem Fill_refuses : Statements.Fill_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Fill_result : Statements.Fill_result.
Proof. by move=> R m n A B; split=> [|x]; [run; rewrite rowsE | shaped X; run]. Qed.

Theorem IsSquare_refuses : Statements.IsSquare_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem IsSquare_result : Statements.IsSquare_result.
Proof. by move=> R m n A; split=> [|x]; last unfold_schema; run. Qed.

Theorem IsIdentity_refuses : Statements.IsIdentity_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem IsIdentity_result : Statements.IsIdentity_result.
Proof.
move=> R m n A; split=> [|x]; first by run; rewrite -rowsE.
unfold_schema; run; congr (x == _); case: (m.+1 =P n.+1) => [[e]|differ].
  by move: A; rewrite -e => A; rewrite eq_rows; congr (A == _); entrywise.
by apply/esym/eqP => /(congr1 (@width _)); rewrite !width_rows; lia.
Qed.
