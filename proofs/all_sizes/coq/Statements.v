(** All that is proved for all sizes. Vocabulary.v defines the words.

    [reference'f], [definitions'f], [S'pre] and [S'post] are the shipped Python, as translated on
    this run. A size is written [n.+1] because a matrix has at least one row and one column. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra.
From MatrixPak Require Import Python Vocabulary Generated.
Local Open Scope ring_scope.
Import Num.Theory.
Implicit Types (R : comRingType) (F : fieldType) (m n p : nat).
Local Notation "R ^[ m , n ]" := 'M[R]_(m.+1, n.+1) (at level 2).

(** * The definitions of the specification mean what the library's do *)

Definition Definitions_rearranging := forall R c m n p (A : R^[m, n]) (B : R^[m, p]) i j,
  [/\ definitions'identity R n = Return (rows (1%:M : 'M_n)),
      definitions'transpose R (rows A) = Return (rows A^T),
      definitions'star R c (rows A) = Return (rows (star c A)),
      definitions'beside R (rows A) (rows B) = Return (rows (row_mx A B)) &
      definitions'minor R (rows A) (i : 'I_m.+1) (j : 'I_n.+1) = Return (rows (row' i (col' j A)))].
Definition Definitions_product := forall R m n p (A : R^[m, n]) (B : R^[n, p]),
  definitions'product R (rows A) (rows B) = Return (rows (A *m B)).
Definition Definitions_square := forall R n (A : R^[n, n]) (k : nat) (i j : 'I_n.+1) x,
  [/\ definitions'power R (rows A) k = Return (rows (A ^+ k)),
      definitions'det R (rows A) = Return (\det A),
      definitions'cofactor R (rows A) i j = Return (cofactor A i j) &
      bind (definitions'shifted R x (rows A)) (definitions'det R) = Return (char_poly A).[x]].
Definition Definitions_evaluate := forall R s x,
  definitions'evaluate R s x = Return (Poly (rev s)).[x].
Definition Definitions_rank := forall F m n (A : F^[m, n]),
  definitions'rank F (rows A) = Return (Posz (\rank A)) /\
  definitions'pivot_columns F (rows A) = Return (map Posz (pivots A)).

(** Another library need not keep to a convention. No other clause is one. *)
Definition Conventions := conventions =
  [:: "Nullspace.standard"; "Solve.basic"; "LeastSquares.shortest"; "Lu.standard"]%string.

(** * Construction *)

Definition Matrix_refuses := forall R a, demands (Matrix'pre R a) (a_matrix a).
Definition Matrix_rows := forall R a,
  holds (Matrix'pre R a) = Return true <-> exists m n (A : R^[m, n]), a = rows A.

Definition Construct_refuses := forall R a (m n : int), demands (Construct'pre R a m n)
  [:: "Construct.positive" means 0 < m /\ 0 < n; "Construct.fits" means has_size a m n].
Definition Construct_result := forall R m n (A : R^[m, n]), exactly (rows A)
  (reference'construct R (rows A) m.+1 n.+1) (fun x => Construct'post R x (rows A) m.+1 n.+1).

Definition Zeros_refuses := forall R (m n : int),
  demands (Zeros'pre R m n) [:: "Zeros.positive" means 0 < m /\ 0 < n].
Definition Zeros_result := forall R m n, exactly (rows (0 : R^[m, n]))
  (reference'zeros R m.+1 n.+1) (fun x => Zeros'post R x m.+1 n.+1).

Definition Identity_refuses := forall R (n : int),
  demands (Identity'pre R n) [:: "Identity.positive" means 0 < n].
Definition Identity_result := forall R n, exactly (rows (1%:M : R^[n, n]))
  (reference'identity R n.+1) (fun x => Identity'post R x n.+1).

Definition Fill_refuses := forall R a b, demands (Fill'pre R a b)
  (a_matrix a ++ [:: "Fill.fits" means has_size b (height a) (width a)]).
Definition Fill_result := forall R m n (A B : R^[m, n]), exactly (rows B)
  (reference'fill R (rows A) (rows B)) (fun x => Fill'post R x (rows A) (rows B)).

Definition IsSquare_refuses := forall R a, demands (IsSquare'pre R a) (a_matrix a).
Definition IsSquare_result := forall R m n (A : R^[m, n]), exactly (m == n)
  (reference'is_square R (rows A)) (fun x => IsSquare'post R x (rows A)).

Definition IsIdentity_refuses := forall R a, demands (IsIdentity'pre R a) (a_matrix a).
Definition IsIdentity_result := forall R m n (A : R^[m, n]),
  exactly (rows A == rows (1%:M : R^[m, m]))
  (reference'is_identity R (rows A)) (fun x => IsIdentity'post R x (rows A)).

(** * Rearrangement *)

Definition Transpose_refuses := forall R a, demands (Transpose'pre R a) (a_matrix a).
Definition Transpose_result := forall R m n (A : R^[m, n]), exactly (rows A^T)
  (reference'transpose R (rows A)) (fun x => Transpose'post R x (rows A)).

Definition Conjugate_refuses := forall R a, demands (Conjugate'pre R a) (a_matrix a).
Definition Conjugate_result := forall R c m n (A : R^[m, n]), exactly (rows (map_mx c A))
  (reference'conjugate R c (rows A)) (fun x => Conjugate'post R c x (rows A)).

Definition ConjugateTranspose_refuses := forall R a,
  demands (ConjugateTranspose'pre R a) (a_matrix a).
Definition ConjugateTranspose_result := forall R c m n (A : R^[m, n]), exactly (rows (star c A))
  (reference'conjugate_transpose R c (rows A)) (fun x => ConjugateTranspose'post R c x (rows A)).

Definition Minor_refuses := forall R a i j, demands (Minor'pre R a i j) (a_matrix a ++
  [:: "Minor.room" means (1 < height a /\ 1 < width a)%N;
      "Minor.position" means 0 <= i < Posz (height a) /\ 0 <= j < Posz (width a)]).
Definition Minor_result := forall R m n (A : R^[m.+1, n.+1]) i j, exactly (rows (row' i (col' j A)))
  (reference'minor R (rows A) i j) (fun x => Minor'post R x (rows A) i j).

Definition Minors_refuses := forall R a, demands (Minors'pre R a)
  (a_matrix a ++ [:: "Minors.room" means (1 < height a /\ 1 < width a)%N]).
Definition Minors_result := forall R m n (A : R^[m.+1, n.+1]),
  exactly (rows (\matrix_(i, j) rows (row' i (col' j A))))
  (reference'minors R (rows A)) (fun x => Minors'post R x (rows A)).

(** * Arithmetic *)

Definition Add_refuses := forall R a b, demands (Add'pre R a b)
  (a_matrix a ++ a_matrix b ++ [:: "Add.conformable" means same_shape a b]).
Definition Add_result := forall R m n (A B : R^[m, n]), exactly (rows (A + B))
  (reference'add R (rows A) (rows B)) (fun x => Add'post R x (rows A) (rows B)).

Definition Subtract_refuses := forall R a b, demands (Subtract'pre R a b)
  (a_matrix a ++ a_matrix b ++ [:: "Subtract.conformable" means same_shape a b]).
Definition Subtract_result := forall R m n (A B : R^[m, n]), exactly (rows (A - B))
  (reference'subtract R (rows A) (rows B)) (fun x => Subtract'post R x (rows A) (rows B)).

Definition Scale_refuses := forall R a k, demands (Scale'pre R a k) (a_matrix a).
Definition Scale_result := forall R m n (A : R^[m, n]) k, exactly (rows (k *: A))
  (reference'scale R (rows A) k) (fun x => Scale'post R x (rows A) k).

Definition Divide_refuses := forall R a k, demands (Divide'pre R a k)
  (a_matrix a ++ [:: "Divide.nonzero" means k != 0]).
Definition Divide_result := forall F m n (A : F^[m, n]) k, k != 0 -> exactly (rows (k^-1 *: A))
  (reference'divide F (rows A) k) (fun x => Divide'post F x (rows A) k).

Definition Multiply_refuses := forall R a b, demands (Multiply'pre R a b)
  (a_matrix a ++ a_matrix b ++ [:: "Multiply.conformable" means width a = height b]).
Definition Multiply_result := forall R m n p (A : R^[m, n]) (B : R^[n, p]), exactly (rows (A *m B))
  (reference'multiply R (rows A) (rows B)) (fun x => Multiply'post R x (rows A) (rows B)).

Definition Power_refuses := forall F a k, demands (Power'pre F a k) (a_matrix a ++
  [:: "Power.square" means square a; "Power.nonsingular" means 0 <= k \/ invertible a]).
Definition Power_result := forall F n (A : F^[n, n]) k, 0 <= k \/ A \in unitmx ->
  exactly (rows (A ^ k)) (reference'integer_power F (rows A) k)
    (fun x => Power'post F x (rows A) k).
Definition Power_natural := forall R n (A : R^[n, n]) (k : nat), exactly (rows (A ^+ k))
  (reference'power R (rows A) k) (fun x => Power'post R x (rows A) k).

Definition Trace_refuses := forall R a, demands (Trace'pre R a)
  (a_matrix a ++ [:: "Trace.square" means square a]).
Definition Trace_result := forall R n (A : R^[n, n]), exactly (\tr A)
  (reference'trace R (rows A)) (fun x => Trace'post R x (rows A)).

(** * Determinants *)

Definition Determinant_refuses := forall R a, demands (Determinant'pre R a)
  (a_matrix a ++ [:: "Determinant.square" means square a]).
Definition Determinant_result := forall R n (A : R^[n, n]), exactly (\det A)
  (reference'determinant R (rows A)) (fun x => Determinant'post R x (rows A)).

Definition Cofactor_refuses := forall R a, demands (Cofactor'pre R a)
  (a_matrix a ++ [:: "Cofactor.square" means square a]).
Definition Cofactor_result := forall R n (A : R^[n, n]), exactly (rows (\adj A)^T)
  (reference'cofactor R (rows A)) (fun x => Cofactor'post R x (rows A)).

Definition Adjugate_refuses := forall R a, demands (Adjugate'pre R a)
  (a_matrix a ++ [:: "Adjugate.square" means square a]).
Definition Adjugate_result := forall R n (A : R^[n, n]), exactly (rows (\adj A))
  (reference'adjugate R (rows A)) (fun x => Adjugate'post R x (rows A)).

Definition Inverse_refuses := forall F a, demands (Inverse'pre F a)
  (a_matrix a ++ [:: "Inverse.square" means square a; "Inverse.nonsingular" means invertible a]).
Definition Inverse_result := forall F n (A : F^[n, n]), A \in unitmx -> exactly (rows (invmx A))
  (reference'inverse F (rows A)) (fun x => Inverse'post F x (rows A)).

(** The clause compares values at 0, 1, 2, …. That pins a polynomial only if those points differ. *)
Definition Charpoly_refuses := forall R a, demands (Charpoly'pre R a)
  (a_matrix a ++ [:: "Charpoly.square" means square a]).
Definition Charpoly_result := forall R n (A : R^[n, n]) (r := rev (char_poly A)),
  reference'charpoly R (rows A) = Return r /\ holds (Charpoly'post R r (rows A)) = Return true.
Definition Charpoly_only := forall (D : idomainType) n (A : D^[n, n]), [char D] =i pred0 ->
  exactly (rev (char_poly A)) (reference'charpoly D (rows A)) (fun x => Charpoly'post D x (rows A)).

(** * Systems. [(X == A)%MS] says that the rows of X and of A span one space *)

Definition Rank_refuses := forall R a, demands (Rank'pre R a) (a_matrix a).
Definition Rank_result := forall F m n (A : F^[m, n]), exactly (Posz (\rank A))
  (reference'rank F (rows A)) (fun x => Rank'post F x (rows A)).

Definition Rref_refuses := forall R a, demands (Rref'pre R a) (a_matrix a).
Definition Rref_result := forall F m n (A : F^[m, n]), exists X : F^[m, n],
  [/\ reduced_echelon X, (X == A)%MS &
      exactly (rows X) (reference'rref F (rows A)) (fun x => Rref'post F x (rows A))].

Definition Nullspace_refuses := forall R a, demands (Nullspace'pre R a) (a_matrix a).
Definition Nullspace_result := forall F m n (A : F^[m, n]), exists k (N : 'M_(k, n.+1)),
  row_free N && (N == kermx A^T)%MS /\
  exactly (rows N) (reference'nullspace F (rows A)) (fun x => Nullspace'post F x (rows A)).
Definition Nullspace_relation := forall F m n (A : F^[m, n]),
  accepts (fun x => Nullspace'post F x (rows A))
  (fun x => exists k (N : 'M_(k, n.+1)), x = rows N /\ row_free N && (N == kermx A^T)%MS).

Definition Solve_refuses := forall F a b, demands (Solve'pre F a b) (a_matrix a ++ a_matrix b ++
  [:: "Solve.conformable" means height a = height b; "Solve.consistent" means solvable a b]).
Definition Solve_result := forall F m n p (A : F^[m, n]) (B : F^[m, p]),
  (exists Y, A *m Y = B) -> exists X : F^[n, p], A *m X = B /\
  exactly (rows X) (reference'solve F (rows A) (rows B))
    (fun x => Solve'post F x (rows A) (rows B)).
Definition Solve_relation := forall F m n p (A : F^[m, n]) (B : F^[m, p]),
  accepts (fun x => Solve'post F x (rows A) (rows B))
  (fun x => exists X, x = rows X /\ A *m X = B).

Definition LeastSquares_refuses := forall R a b, demands (LeastSquares'pre R a b)
  (a_matrix a ++ a_matrix b ++ [:: "LeastSquares.conformable" means height a = height b]).
Definition LeastSquares_result := forall F c m n p (A : F^[m, n]) (B : F^[m, p]) P,
  is_conjugation c -> is_pseudoinverse c A P -> exactly (rows (P *m B))
  (reference'least_squares F c (rows A) (rows B))
    (fun x => LeastSquares'post F c x (rows A) (rows B)).
Definition LeastSquares_relation := forall R c m n p (A : R^[m, n]) (B : R^[m, p]),
  accepts (fun x => LeastSquares'post R c x (rows A) (rows B))
  (fun x => exists X, x = rows X /\ star c A *m A *m X = star c A *m B).
(** Among all complex matrices, those equations hold of just the ones that leave least. *)
Definition LeastSquares_least :=
  forall (C : numClosedFieldType) m n p (A : 'M[C]_(m, n)) (B : 'M_(m, p)) X,
  star conjC A *m A *m X = star conjC A *m B
  <-> forall Y, length2 (A *m X - B) <= length2 (A *m Y - B).

Definition Pseudoinverse_refuses := forall R a, demands (Pseudoinverse'pre R a) (a_matrix a).
Definition Pseudoinverse_result := forall F c m n (A : F^[m, n]), is_conjugation c ->
  exists2 X, is_pseudoinverse c A X & exactly (rows X)
  (reference'pseudoinverse F c (rows A)) (fun x => Pseudoinverse'post F c x (rows A)).

(** Real and complex fields have a conjugation: the rationals, say, or the Gaussian rationals. *)
Definition Conjugation_real := forall K : realFieldType, is_conjugation [rmorphism of @idfun K].
Definition Conjugation_complex :=
  forall F (c : {rmorphism F -> F}) (C : numClosedFieldType) (f : {rmorphism F -> C}),
  (forall x, f (c x) = (f x)^*) -> is_conjugation c.

(** * LU *)

Definition Lu_refuses := forall R a, demands (Lu'pre R a) (a_matrix a).
Definition Lu_result := forall F m n (A : F^[m, n]), exists s (L : F^[m, minn m n]) U,
  is_lu A s L U /\
  exactly (indices s, rows L, rows U) (reference'lu F (rows A)) (fun x => Lu'post F x (rows A)).
Definition Lu_relation := forall F m n (A : F^[m, n]), accepts (fun x => Lu'post F x (rows A))
  (fun x => exists k s (L : 'M_(m.+1, k)) U,
     [/\ x = (indices s, rows L, rows U), (minn m n < k <= m.+1)%N & is_lu A s L U]).

(** * The way to large sizes. This is mathematics alone: the Python that uses it is only tested *)

(** Denominators are cleared by rows: [D] is diagonal there, but need only be invertible. *)
Definition Clearing_square := forall F n (A D : 'M[F]_n) (N := D *m A), D \in unitmx ->
  [/\ \det A = \det N / \det D, \adj A = (\det D)^-1 *: (\adj N *m D) &
      A \in unitmx -> invmx A = invmx N *m D].
Definition Clearing_systems :=
  forall F m n p (A : 'M[F]_(m, n)) (B : 'M_(m, p)) D X, D \in unitmx ->
  [/\ (D *m A == A)%MS, \rank (D *m A) = \rank A, pivots (D *m A) = pivots A &
      D *m A *m X = D *m B <-> A *m X = B].
Definition Clearing_product :=
  forall F m n p (A : 'M[F]_(m, n)) (B : 'M_(n, p)) (d : 'rV_m) (e : 'rV_p) i j,
  d 0 i != 0 -> e 0 j != 0 ->
  (A *m B) i j = ((diag_mx d *m A) *m (B *m diag_mx e)) i j / (d 0 i * e 0 j).
Definition Clearing_charpoly := forall R n (A : 'M[R]_n) d k, (k <= n)%N ->
  (rev (char_poly (d *: A)))`_k = d ^+ k * (rev (char_poly A))`_k.

(** Reduction modulo a prime is such an [f]. It keeps a determinant, and cannot raise a rank. *)
Definition Large_reduction :=
  forall R (F K : fieldType) (f : {rmorphism R -> F}) (exact : {rmorphism R -> K}),
  injective exact -> (forall n (A : 'M_n), \det (map_mx f A) = f (\det A)) /\
  forall m n (A : 'M_(m, n)), (\rank (map_mx f A) <= \rank (map_mx exact A))%N.
Definition Large_bordered := forall R n (A : 'M[R]_n) (u : 'rV_n) (v : 'cV_n),
  (u *m \adj A *m v) 0 0 = - \det (block_mx A v u 0).
(** Over a field of q elements, at most 2/q of all pairs of vectors fool Freivalds's test. *)
Definition Large_freivalds := forall (K : finFieldType) m n (X Y : 'M[K]_(m, n)), X != Y ->
  (#|[set uv : 'rV_m * 'cV_n | uv.1 *m X *m uv.2 == uv.1 *m Y *m uv.2]| * #|K|
   <= 2 * #|{: 'rV[K]_m * 'cV[K]_n}|)%N.
(** Two polynomials of degree at most n agree at no more than n points. *)
Definition Large_point := forall (K : finFieldType) n (s t : {poly K}),
  s != t -> (size s <= n.+1)%N -> (size t <= n.+1)%N -> (#|[set x | s.[x] == t.[x]]| <= n)%N.
