(** The mathematics of clearing denominators, and of the checks at large sizes. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Vocabulary Tables Berkowitz Spans.
From MatrixPak Require Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Clearing denominators *)

Lemma eqmx_unit (F : fieldType) m n (A : 'M[F]_(m, n)) D : D \in unitmx -> (D *m A :=: A)%MS.
Proof. by rewrite -row_full_unit; apply: eqmxMfull. Qed.

(** First over the fractions of polynomials, where xI + A is invertible; then at x = 0. *)
Lemma adj_mul_regular (D : idomainType) n (A B : 'M[D]_n) :
  \det A != 0 -> \det B != 0 -> \adj (A *m B) = \adj B *m \adj A.
Proof.
move=> a b; apply/eqP; rewrite -subr_eq0; set E := _ - _.
have : A *m B *m E = 0.
  rewrite mulmxBr mul_mx_adj mulmxA -(mulmxA A) mul_mx_adj mul_mx_scalar -scalemxAl mul_mx_adj.
  by rewrite scale_scalar_mx det_mulmx mulrC subrr.
move/(congr1 (mulmx (\adj (A *m B)))); rewrite mulmxA mul_adj_mx mul_scalar_mx mulmx0 => /eqP.
by rewrite scalemx_eq0 det_mulmx mulf_eq0 (negPf a) (negPf b).
Qed.

Lemma adj_mul (D : idomainType) n (A B : 'M[D]_n) : \adj (A *m B) = \adj B *m \adj A.
Proof.
have regular (M : 'M[D]_n) : \det (char_poly_mx (- M)) != 0 by apply/monic_neq0/char_poly_monic.
have /(congr1 (map_mx (horner_eval 0))) := adj_mul_regular (regular A) (regular B).
by rewrite !(map_mxM, map_mx_adj) !char_poly_mx_at raddf0 !sub0r !opprK.
Qed.

Theorem Clearing_square : Statements.Clearing_square.
Proof.
move=> F n A D N unit; have nonzero : \det D != 0 by rewrite -unitfE.
split=> [||invertible]; first by rewrite det_mulmx (mulrC (\det D)) mulfK.
  by rewrite adj_mul -mulmxA mul_adj_mx mul_mx_scalar scalerK.
by rewrite -[RHS](mulmxK invertible) -(mulmxA _ D) mulVmx ?mul1mx // unitmx_mul unit.
Qed.

Theorem Clearing_systems : Statements.Clearing_systems.
Proof.
move=> F m n p A B D X unit; have same := eqmx_unit A unit.
split; [exact/eqmxP | by rewrite same | exact: pivots_eqmx | rewrite -mulmxA].
by split=> [/(can_inj (mulKmx unit))|->].
Qed.

Theorem Clearing_product : Statements.Clearing_product.
Proof.
move=> F m n p A B d e i j ? ?; rewrite mulmxA -(mulmxA _ A); move: (A *m B) => M.
by rewrite mul_mx_diag mul_diag_mx !mxE (mulrC (d 0 i)) -(mulrA (M i j)) mulfK ?mulf_neq0.
Qed.

(** Each term of the determinant is a product of factors of the form a·x − b, or b alone. *)
Definition scaled (R : comRingType) d n (p q : {poly R}) :=
  (size p <= n.+1)%N /\ forall k, q`_k = d ^+ (n - k) * p`_k.

Lemma scaled_factor (R : comRingType) (d a b : R) n p q : scaled d n p q ->
  scaled d n.+1 ((a *: 'X - b%:P) * p) ((a *: 'X - (d * b)%:P) * q).
Proof.
case=> /leq_sizeP small same; split.
  apply/leq_sizeP => -[//|k] lt.
  by rewrite mulrBl -scalerAl coefB coefZ coefXM coefCM /= !small ?mulr0 ?subrr //; lia.
move=> k; rewrite !mulrBl -!scalerAl !coefB !coefZ !coefXM !coefCM !same mulrBr; congr (_ - _).
  by case: k => [|k] /=; rewrite ?mulr0 // mulrCA.
case: (leqP k n) => [le|/small ->]; last by rewrite !mulr0.
by rewrite subSn // exprS mulrACA.
Qed.

Theorem Clearing_charpoly : Statements.Clearing_charpoly.
Proof.
move=> R n A d k le; rewrite !coefficientsE // !coef_sum mulr_sumr; apply: eq_bigr => s _.
suff [_] : scaled d n (\prod_i char_poly_mx A i (s i)) (\prod_i char_poly_mx (d *: A) i (s i)).
  by rewrite !mulr_sign; case: (odd_perm s) => same; rewrite ?coefN ?mulrN same subKn.
suff any (r : seq 'I_n) : scaled d (size r) (\prod_(i <- r) char_poly_mx A i (s i))
    (\prod_(i <- r) char_poly_mx (d *: A) i (s i)).
  by have := any (enum 'I_n); rewrite size_enum_ord !big_enum.
elim: r => [|i r IH]; first by rewrite !big_nil; split=> [|j]; rewrite ?size_poly1 ?mul1r.
by rewrite !big_cons !mxE -scaler_nat; apply: scaled_factor.
Qed.

(** * The checks *)

Theorem Large_reduction : Statements.Large_reduction.
Proof.
move=> R F K f exact inj; split=> [n A|m n A]; first exact: det_map_mx.
have [a ->] := mx_onto A.
have image (L : fieldType) (g : R -> L) p q b : map_mx g (mx p q b) = mx p q (fun i j => g (b i j)).
  by entrywise.
rewrite !image; apply: no_larger_minor; apply: sub_has (largest_minor _ _ _) => I.
apply: sub_has => J /=; rewrite /part -!image !det_map_mx (raddf_eq0 _ inj).
by apply: contraNneq => ->; rewrite rmorph0.
Qed.

(** The step of Berkowitz's method for the negated matrix, at x = 0. *)
Theorem Large_bordered : Statements.Large_bordered.
Proof.
move=> R n A u v; have /(congr1 (horner_eval 0)) := char_poly_bordered (- A) (- v) (- u) 0.
have constant p q (M : 'M[R]_(p, q)) : map_mx (horner_eval 0) (map_mx polyC M) = M.
  by entrywise; apply: hornerC.
set Q := _ *m _ *m _; rewrite rmorphB rmorphM /=.
have -> : horner_eval 0 (Q 0 0) = (u *m \adj A *m v) 0 0.
  transitivity (map_mx (horner_eval 0) Q 0 0); first by rewrite [RHS]mxE.
  by rewrite !map_mxM map_mx_adj !constant char_poly_mx_at raddf0 sub0r opprK mulmxN !mulNmx opprK.
rewrite !horner_evalE hornerXsubC subrr mul0r sub0r char_poly_at !raddf0 sub0r opp_block_mx.
by rewrite !opprK oppr0 => ->; rewrite opprK.
Qed.

Section Freivalds.
Variable K : finFieldType.

(** If [f] is linear and takes the value 1, its kernel is a 1/q part of the space. *)
Lemma kernel_share m n (f : 'M[K]_(m, n) -> K) e : (forall w k, f (w + k *: e) = f w + k) ->
  (#|[set w | f w == 0%R]| * #|K| <= #|{: 'M[K]_(m, n)}|)%N.
Proof.
move=> shift; rewrite -(cardsT K) -cardsX; apply: (leq_card_in (fun wk => wk.1 + wk.2 *: e)).
move=> [w k] [w' k']; rewrite !inE /= !andbT => /eqP z /eqP z' same.
have := congr1 f same; rewrite !shift z z' !add0r => kk.
by move: same; rewrite kk => /addIr ->.
Qed.

Lemma few_orthogonal n (r : 'rV[K]_n) : r != 0 ->
  (#|[set v : 'cV_n | (r *m v) 0%R 0%R == 0%R]| * #|K| <= #|{: 'cV[K]_n}|)%N.
Proof.
case/rV0Pn => j nonzero; apply: (@kernel_share _ _ _ ((r 0 j)^-1 *: delta_mx j 0)) => v k.
by rewrite mulmxDr -!scalemxAr -colE [LHS]mxE; congr (_ + _); rewrite !mxE mulVf ?mulr1.
Qed.

Lemma few_annihilate m n (D : 'M[K]_(m, n)) : D != 0 ->
  (#|[set u : 'rV_m | u *m D == 0%R]| * #|K| <= #|{: 'rV[K]_m}|)%N.
Proof.
case/matrix0Pn => i [j nonzero].
apply: leq_trans (@kernel_share _ _ (fun u => (u *m D) 0 j) ((D i j)^-1 *: delta_mx 0 i) _).
  rewrite leq_mul2r subset_leq_card ?orbT //; apply/subsetP => u.
  by rewrite !inE => /eqP ->; rewrite mxE.
move=> u k; rewrite mulmxDl -!scalemxAl -rowE [LHS]mxE; congr (_ + _).
by rewrite !mxE mulVf ?mulr1.
Qed.
End Freivalds.

(** Either u annihilates X − Y, or v is orthogonal to u·(X − Y). Each is rare. *)
Theorem Large_freivalds : Statements.Large_freivalds.
Proof.
move=> K m n X Y; rewrite -subr_eq0 => /few_annihilate; set D := X - Y => rare.
pose V := #|{: 'cV[K]_n}|.
have -> : #|[set uv : 'rV_m * 'cV_n | uv.1 *m X *m uv.2 == uv.1 *m Y *m uv.2]|
    = (\sum_(u : 'rV_m) #|[set v : 'cV_n | (u *m D *m v) 0%R 0%R == 0%R]|)%N.
  under eq_bigr do rewrite -sum1dep_card.
  rewrite pair_big_dep -sum1dep_card; apply: eq_bigl => -[u v] /=.
  rewrite -subr_eq0 -mulmxBl -mulmxBr -/D; move: (_ *m v) => M.
  by apply/eqP/eqP => [->|zero]; rewrite ?mxE // [M]mx11_scalar zero raddf0.
rewrite big_distrl card_prod -/V /=.
apply: (@leq_trans (\sum_(u : 'rV_m) ((u *m D == 0%R) * #|K| * V + V))%N).
  apply: leq_sum => u _; case: eqP => [_|/eqP /few_orthogonal //].
  by rewrite mul1n mulnC (leq_trans _ (leq_addr _ _)) // leq_mul2l max_card orbT.
rewrite big_split /= sum_nat_const -!big_distrl /= mul2n -addnn leq_add2r leq_mul2r.
by rewrite -big_mkcond /= sum1dep_card rare orbT.
Qed.

Theorem Large_point : Statements.Large_point.
Proof.
move=> K n s t; rewrite -subr_eq0 => nonzero hs ht; rewrite cardE -ltnS.
apply: leq_trans (max_poly_roots nonzero _ (enum_uniq _)) _.
  by apply/allP => x; rewrite mem_enum inE /root hornerD hornerN subr_eq0.
by rewrite (leq_trans (size_add _ _)) // size_opp geq_max hs.
Qed.
