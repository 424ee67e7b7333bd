(** The words that the statements use. This file is trusted, and holds no proofs. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra.
From MatrixPak Require Import Python.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** * Matrices as Python holds them *)

Definition rows T m n (A : 'M[T]_(m, n)) := [seq [seq A i j | j <- enum 'I_n] | i <- enum 'I_m].
Definition indices m (s : 'S_m) := [seq Posz (s i) | i <- enum 'I_m].
Definition height T (a : seq (seq T)) := size a.
Definition width T (a : seq (seq T)) := size (head [::] a).
Definition has_size T (a : seq (seq T)) (m n : int) :=
  (Posz (size a) == m) && all (fun row => Posz (size row) == n) a.

(** * Preconditions *)

Variant meaning := Meaning of String.string & Prop.
Notation "id 'means' P" := (Meaning id P) (at level 100).

(** These are the clauses, in order. Each, given those before it, raises nothing,
    and is true exactly when its meaning is. *)
Fixpoint demands (clauses : seq clause) (meanings : seq meaning) :=
  match clauses, meanings with
  | [::], [::] => True
  | c :: later, (id means P) :: rest =>
      clause_id c = id /\ (exists2 b : bool, verdict c = Return b & b <-> P)
      /\ (P -> demands later rest)
  | _, _ => False
  end.

Definition a_matrix T (a : seq (seq T)) :=
  [:: "Matrix.nonempty" means (0 < height a /\ 0 < width a)%N;
      "Matrix.rectangular" means has_size a (height a) (width a)].
Definition square T (a : seq (seq T)) := height a = width a.
Definition same_shape T (a b : seq (seq T)) := height a = height b /\ width a = width b.
Definition invertible (F : fieldType) (a : seq (seq F)) :=
  exists n (A : 'M_n), a = rows A /\ A \in unitmx.
Definition solvable (F : fieldType) (a b : seq (seq F)) :=
  exists m n p (A : 'M_(m, n)) (X : 'M_(n, p)), a = rows A /\ b = rows (A *m X).

(** * Postconditions *)

(** The clauses are tried in order, up to the first that is false. *)
Fixpoint holds (clauses : seq clause) :=
  if clauses is c :: later then do ok <- verdict c; if ok then holds later else Return false
  else Return true.
Definition without_conventions := filter (fun c => ~~ is_convention c).

(** The engine raises nothing and returns [r]. The postconditions raise nothing on any claim [x]
    of its type, be it ragged or empty, and they accept [r] and nothing else. *)
Definition exactly (T : eqType) (r : T) (engine : result T) (post : T -> seq clause) :=
  engine = Return r /\ forall x, holds (post x) = Return (x == r).

(** Without their conventions, the postconditions accept just the valid claims. *)
Definition accepts T (post : T -> seq clause) (valid : T -> Prop) :=
  forall x, holds (without_conventions (post x)) = Return true <-> valid x.

(** * Mathematics that the library lacks *)

Section Mathematics.
Variable F : fieldType.

(** [A] with zeros from column [j] on, and the columns at which that gains in rank. *)
Definition leftmost m n j (A : 'M[F]_(m, n)) : 'M_(m, n) := A *m pid_mx j.
Definition pivots m n (A : 'M[F]_(m, n)) :=
  [seq j <- iota 0 n | \rank (leftmost j A) < \rank (leftmost j.+1 A)]%N.

(** Reduced row echelon form. Row [i] leads in the [i]th of the columns [leads], or is zero. *)
Definition reduced_echelon m n (X : 'M[F]_(m, n)) := exists leads : seq nat,
  [/\ sorted ltn leads, all (gtn n) leads, (size leads <= m)%N,
      forall (i : 'I_m) (j : 'I_n), (j < nth n leads i)%N -> X i j = 0 &
      forall (i : 'I_m) (j : 'I_n) k, j = nth n leads k :> nat -> X i j = (i == k :> nat)%:R].

Definition is_lu m n k (A : 'M[F]_(m, n)) (s : 'S_m) (L : 'M_(m, k)) (U : 'M_(k, n)) :=
  [/\ forall (i : 'I_m) (j : 'I_k), (i <= j)%N -> L i j = (i == j :> nat)%:R,
      forall (i : 'I_k) (j : 'I_n), (j < i)%N -> U i j = 0 & L *m U = row_perm s A].

(** It undoes itself, and only the zero vector has length zero. *)
Definition is_conjugation (c : {rmorphism F -> F}) :=
  involutive c /\ forall n (v : 'I_n -> F), \sum_i c (v i) * v i = 0 -> forall i, v i = 0.
End Mathematics.

Definition star T (c : T -> T) m n (A : 'M[T]_(m, n)) := map_mx c A^T.

(** Penrose's four equations. *)
Definition is_pseudoinverse (F : fieldType) (c : F -> F) m n (A : 'M_(m, n)) (X : 'M_(n, m)) :=
  [/\ A *m X *m A = A, X *m A *m X = X, star c (A *m X) = A *m X & star c (X *m A) = X *m A].

(** The square of the Frobenius norm. *)
Definition length2 (C : numClosedFieldType) m n (A : 'M[C]_(m, n)) := \sum_j \sum_i `|A i j| ^+ 2.
