(** Least squares and the pseudoinverse. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Vocabulary Tables.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.
Import Num.Theory Order.Theory.

Section Conjugation.
Variables (F : fieldType) (c : {rmorphism F -> F}).
Hypothesis conjugation : is_conjugation c.
Local Notation "A ^H" := (star c A) (at level 8, format "A ^H").

Lemma starK m n (A : 'M_(m, n)) : A^H^H = A.
Proof. by entrywise; apply: conjugation.1. Qed.

Lemma star_mul m n p (A : 'M_(m, n)) (B : 'M_(n, p)) : (A *m B)^H = B^H *m A^H.
Proof. by rewrite /star trmx_mul map_mxM. Qed.

Lemma star0 m n : (0 : 'M_(m, n))^H = 0.
Proof. by rewrite /star trmx0 map_mx0. Qed.

Lemma rank_star m n (A : 'M_(m, n)) : \rank A^H = \rank A.
Proof. by rewrite mxrank_map mxrank_tr. Qed.

Lemma definite m n (A : 'M_(m, n)) : A^H *m A = 0 -> A = 0.
Proof.
move/matrixP => zero; apply/matrixP => i j; rewrite mxE; apply: (conjugation.2 _ (A^~ j)).
by have := zero j j; rewrite !mxE; under eq_bigr do rewrite !mxE.
Qed.

Lemma star_cancel m n p (A : 'M_(m, n)) (D : 'M_(n, p)) : A^H *m A *m D = 0 -> A *m D = 0.
Proof. by move=> zero; apply: definite; rewrite star_mul -mulmxA (mulmxA A^H) zero mulmx0. Qed.

(** Aᴴ·A has all the columns of Aᴴ, so the normal equations have a solution. *)
Lemma normal_solution m n (A : 'M_(m, n)) : exists G, A^H *m A *m G = A^H.
Proof.
have /submxP [D e] : (A <= A^H *m A)%MS by rewrite submxE; apply/eqP/star_cancel/mulmx_coker.
by exists D^H; rewrite [in RHS]e !star_mul starK.
Qed.

Lemma shortest_exists m n p (A : 'M_(m, n)) (B : 'M_(m, p)) :
  exists Y, A^H *m A *m A^H *m Y = A^H *m B.
Proof.
have [G eG] := normal_solution A; have [K] := normal_solution A^H; rewrite starK => eK.
by exists (K *m G *m B); rewrite -[in RHS]eG -[X in _ = _ *m X *m G *m B]eK !mulmxA.
Qed.

Lemma shortest_unique m n p (A : 'M_(m, n)) (Y Z : 'M_(m, p)) :
  A^H *m A *m (A^H *m Y) = A^H *m A *m (A^H *m Z) -> A^H *m Y = A^H *m Z.
Proof.
move/eqP; rewrite -subr_eq0 -!mulmxBr => /eqP /star_cancel; rewrite mulmxA -{1}[A]starK.
by move/star_cancel/eqP; rewrite mulmxBr subr_eq0 => /eqP.
Qed.

Lemma hermitian n (M : 'M_n) : M^H *m M = M -> M^H = M.
Proof. by move=> e; rewrite -{1}e star_mul starK. Qed.

(** Penrose's equations say: X solves the normal equations, and lies in the columns of Aᴴ. *)
Theorem pseudoinverseE m n (A : 'M_(m, n)) X :
  is_pseudoinverse c A X <-> A^H *m A *m X = A^H /\ exists Y, A^H *m Y = X.
Proof.
split=> [[inner outer columns rows]|[normal [Y within]]].
  split; first by rewrite -mulmxA -columns -star_mul inner.
  by exists (X^H *m X); rewrite mulmxA -star_mul rows.
have left : (A *m X)^H *m A = A by rewrite -[RHS]starK -normal !star_mul starK mulmxA.
have columns : (A *m X)^H = A *m X by apply: hermitian; rewrite mulmxA left.
have inner : A *m X *m A = A by rewrite -columns.
have right : (X *m A)^H *m X = X by rewrite -{2}within mulmxA -star_mul mulmxA inner.
have rows : (X *m A)^H = X *m A by apply: hermitian; rewrite mulmxA right.
by split=> //; rewrite -rows.
Qed.

Theorem pseudoinverse_unique m n (A : 'M_(m, n)) X X' :
  is_pseudoinverse c A X -> is_pseudoinverse c A X' -> X = X'.
Proof.
move=> /pseudoinverseE [e [Y eY]] /pseudoinverseE [e' [Z eZ]].
by rewrite -eY -eZ; apply: shortest_unique; rewrite eY eZ e e'.
Qed.
End Conjugation.

Lemma real_conjugation (K : realFieldType) : is_conjugation [rmorphism of @idfun K].
Proof.
split=> // n v /psumr_eq0P zero i; apply/eqP; rewrite -sqrf_eq0; apply/eqP/zero => // k _.
exact: sqr_ge0.
Qed.

Lemma complex_conjugation (F : fieldType) (c : {rmorphism F -> F}) (C : numClosedFieldType)
  (f : {rmorphism F -> C}) : (forall x, f (c x) = (f x)^*) -> is_conjugation c.
Proof.
move=> same; split=> [x|n v /(congr1 f)]; first by apply: (fmorph_inj f); rewrite !same conjCK.
rewrite rmorph_sum rmorph0; under eq_bigr do rewrite rmorphM same -normCKC.
move/psumr_eq0P => zero i; apply/eqP; rewrite -(fmorph_eq0 f) -normr_eq0 -sqrf_eq0 zero //.
by move=> k _; rewrite exprn_ge0.
Qed.

(** * The normal equations make the residual shortest *)

Section Shortest.
Variable C : numClosedFieldType.
Local Notation "A ^H" := (star (@conjC C) A) (at level 8, format "A ^H").
Let conjugation : is_conjugation (@conjC C).
Proof. exact: (@complex_conjugation _ _ _ [rmorphism of idfun]). Qed.

Lemma length2E m n (A : 'M[C]_(m, n)) : length2 A = \tr (A^H *m A).
Proof. by apply: eq_bigr => j _; rewrite mxE; apply: eq_bigr => i _; rewrite !mxE normCKC. Qed.

Lemma column_ge0 m n (A : 'M[C]_(m, n)) j : 0 <= \sum_i `|A i j| ^+ 2.
Proof. by apply: sumr_ge0 => i _; rewrite exprn_ge0. Qed.

Lemma length2_ge0 m n (A : 'M[C]_(m, n)) : 0 <= length2 A.
Proof. by apply: sumr_ge0 => j _; apply: column_ge0. Qed.

Lemma length2_le0 m n (A : 'M[C]_(m, n)) : length2 A <= 0 -> A = 0.
Proof.
move=> le; have /psumr_eq0P zero : length2 A = 0 by apply/le_anti; rewrite le length2_ge0.
apply/matrixP => i j; rewrite mxE; apply/eqP; rewrite -normr_eq0 -sqrf_eq0; apply/eqP.
by apply: (psumr_eq0P _ (zero _ j _)) => // k _; rewrite ?column_ge0 ?exprn_ge0.
Qed.

Lemma pythagoras m n p (A : 'M[C]_(m, n)) (B : 'M_(m, p)) X Y : A^H *m A *m X = A^H *m B ->
  length2 (A *m Y - B) = length2 (A *m X - B) + length2 (A *m (Y - X)).
Proof.
move=> normal; set E := A *m X - B; set D := A *m (Y - X).
have -> : A *m Y - B = E + D by rewrite /E /D mulmxBr [RHS]addrC addrA subrK.
have DE : D^H *m E = 0 by rewrite star_mul -mulmxA /E mulmxBr mulmxA normal subrr mulmx0.
have ED : E^H *m D = 0 by rewrite -(starK conjugation D) -star_mul DE star0.
clearbody E D; rewrite !length2E (_ : (E + D)^H = E^H + D^H); last by entrywise; apply: rmorphD.
rewrite mulmxDl !mulmxDr DE ED.
by rewrite addr0 add0r mxtraceD.
Qed.

Theorem normal_equations m n p (A : 'M[C]_(m, n)) (B : 'M_(m, p)) X :
  A^H *m A *m X = A^H *m B <-> forall Y, length2 (A *m X - B) <= length2 (A *m Y - B).
Proof.
split=> [normal Y|least]; first by rewrite (pythagoras Y normal) ler_addl length2_ge0.
have [G eG] := normal_solution conjugation A.
have normal : A^H *m A *m (G *m B) = A^H *m B by rewrite mulmxA eG.
have := least (G *m B); rewrite (pythagoras X normal) ger_addl => /length2_le0 /eqP.
by rewrite mulmxBr subr_eq0 => /eqP same; rewrite -mulmxA same mulmxA.
Qed.
End Shortest.
