(** Characteristic polynomials and adjugates without division. *)
From mathcomp Require Import all_ssreflect all_algebra zify.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * The adjugate by Horner's rule *)

Section Adjugate.
Variables (R : comRingType) (n : nat) (M : 'M[R]_n).

(** The library's [^+] needs a size of the form [n.+1], and Berkowitz starts from size 0. *)
Definition mxpower t := iter t (mulmx M) 1%:M.
(** Of the characteristic polynomial, highest first. *)
Definition coefficients := rev (char_poly M).
Fixpoint horner_sum i := if i is i.+1 then horner_sum i *m M + (coefficients`_i)%:M else 0.
(** The coefficient of xʲ in adj(xI − M). *)
Definition adj_coefficient j := \matrix_(r, c) (\adj (char_poly_mx M) r c)`_j.

Lemma size_coefficients : size coefficients = n.+1.
Proof. by rewrite size_rev size_char_poly. Qed.

Lemma coefficientsE i : (i <= n)%N -> coefficients`_i = (char_poly M)`_(n - i).
Proof. by move=> h; rewrite nth_rev size_char_poly. Qed.

Lemma first_coefficient : coefficients`_0 = 1.
Proof.
by rewrite coefficientsE // subn0 -(monicP (char_poly_monic M)) lead_coefE size_char_poly.
Qed.

Lemma mxpowerSr t : mxpower t *m M = mxpower t.+1.
Proof. by elim: t => [|t IH] /=; rewrite ?mul1mx ?mulmx1 // -mulmxA IH. Qed.

Lemma horner_sumE i : horner_sum i = \sum_(j < i) coefficients`_j *: mxpower (i - j.+1).
Proof.
elim: i => [|i IH] /=; first by rewrite big_ord0.
rewrite big_ord_recr /= subnn scalemx1 IH mulmx_suml; congr (_ + _).
by apply: eq_bigr => j _; rewrite -scalemxAl mxpowerSr -subSn.
Qed.

(** Compare coefficients in adj(xI − M)·(xI − M) = det(xI − M)·I. *)
Lemma adj_recurrence j : adj_coefficient j = adj_coefficient j.+1 *m M + ((char_poly M)`_j.+1)%:M.
Proof.
have := mul_adj_mx (char_poly_mx M); rewrite -/(char_poly M) /adj_coefficient.
move: (\adj _) => B; rewrite mulmxBr mul_mx_scalar => /matrixP h.
apply/matrixP => r c; have /(congr1 (fun p : {poly R} => p`_j.+1)) := h r c.
rewrite !mxE coefB coefXM coefMn coef_sum /= => <-; rewrite addrC.
rewrite [X in _ + X](eq_bigr (fun k => (B r k * map_mx polyC M k c)`_j.+1)) ?subrK // => k _.
by rewrite !mxE coefMC.
Qed.

Lemma adj_coefficient_top : adj_coefficient n = 0.
Proof.
pose N := (\max_(p : 'I_n * 'I_n) size (\adj (char_poly_mx M) p.1 p.2))%N.
suff h d j : (n <= j)%N -> (N <= j + d)%N -> adj_coefficient j = 0.
  by apply: (h N) => //; apply: leq_addl.
elim: d j => [|d IH] j nj.
  rewrite addn0 => Nj; apply/matrixP => r c; rewrite [LHS]mxE [RHS]mxE nth_default //.
  exact: leq_trans (leq_bigmax (r, c)) Nj.
rewrite -addSnnS => Nj; rewrite adj_recurrence IH ?(leqW nj) // mul0mx add0r.
by rewrite nth_default ?size_char_poly // raddf0.
Qed.

Lemma adj_coefficientE i : (i <= n)%N -> adj_coefficient (n - i) = horner_sum i.
Proof.
elim: i => [|i IH] h /=; first by rewrite subn0 adj_coefficient_top.
by rewrite adj_recurrence subnSK // IH ?coefficientsE // ltnW.
Qed.

Lemma char_poly_mx_at x : map_mx (horner_eval x) (char_poly_mx M) = x%:M - M.
Proof.
apply/matrixP => r c; rewrite !mxE horner_evalE.
by rewrite hornerD hornerN hornerMn hornerX hornerC.
Qed.

Lemma char_poly_at x : (char_poly M).[x] = \det (x%:M - M).
Proof. by rewrite -char_poly_mx_at det_map_mx. Qed.

Theorem adjugate_by_horner : \adj M = (-1) ^+ n.-1 *: horner_sum n.
Proof.
rewrite -adj_coefficientE // subnn.
have -> : adj_coefficient 0 = map_mx (horner_eval 0) (\adj (char_poly_mx M)).
  by apply/matrixP => r c; rewrite [LHS]mxE [RHS]mxE horner_evalE horner_coef0.
by rewrite map_mx_adj -adjZ char_poly_mx_at raddf0 sub0r scaleN1r opprK.
Qed.
End Adjugate.

(** * One step of Berkowitz's method: M grows by a column C, a row W and a corner c *)

Section Border.
Variables (R : comRingType) (n : nat) (M : 'M[R]_n) (C : 'cV[R]_n) (W : 'rV[R]_n) (c : R).
Let A := block_mx M C W c%:M.
Let Q := map_mx polyC W *m \adj (char_poly_mx M) *m map_mx polyC C.

Lemma char_poly_bordered : char_poly A = ('X - c%:P) * char_poly M - Q 0 0.
Proof.
apply: (monic_rreg (char_poly_monic M)); rewrite /=; set p := char_poly M.
pose U := block_mx 1%:M (\adj (char_poly_mx M) *m map_mx polyC C) 0 p%:M.
have dU : \det U = p by rewrite det_ublock det1 det_scalar1 mul1r.
rewrite -{1}dU -det_mulmx {1}/char_poly_mx map_block_mx (scalar_mx_block n 1).
rewrite opp_block_mx add_block_mx !sub0r -/(char_poly_mx M) mulmx_block.
rewrite !mulmx0 !addr0 !mulmx1 !mulmxA mul_mx_adj mul_scalar_mx !mul_mx_scalar scalerN subrr.
rewrite det_lblock mulrC det_mx11 !mulNmx -/Q; congr (_ * _).
by move: Q => q; rewrite !mxE /= !mulr1n addrC mulrC.
Qed.

Lemma border_coefficient j : (Q 0 0)`_j = (W *m adj_coefficient M j *m C) 0 0.
Proof.
rewrite /Q /adj_coefficient; move: (\adj _) => B; rewrite !mxE coef_sum; apply: eq_bigr => k _.
rewrite !mxE coefMC coef_sum; congr (_ * _).
by apply: eq_bigr => l _; rewrite !mxE coefCM.
Qed.

(** 1, −c, −WC, −WMC, −WM²C, … *)
Definition series t :=
  match t with 0%N => 1 | 1%N => - c | t.+2 => - (W *m (mxpower M t *m C)) 0 0 end.

Theorem berkowitz_step i : (i <= n.+1)%N ->
  (coefficients A)`_i = \sum_(j < i.+1) series (i - j) * (coefficients M)`_j.
Proof.
case: i => [_|i h]; first by rewrite big_ord1 !first_coefficient mulr1.
rewrite coefficientsE ?addn1 // char_poly_bordered addn1 subSS coefB mulrBl coefB coefXM coefCM.
rewrite border_coefficient adj_coefficientE // !big_ord_recr /= subnn subSnn /= mul1r mulNr.
rewrite -coefficientsE // [RHS]addrC [X in _ = _ + X]addrC addrA; congr (_ - _ + _).
  case: eqP => e; first by rewrite nth_default // size_coefficients; lia.
  by rewrite coefficientsE ?subnS //; lia.
rewrite horner_sumE mulmx_sumr mulmx_suml summxE -sumrN; apply: eq_bigr => j _.
have -> : (i.+1 - j = (i - j.+1).+2)%N by have := ltn_ord j; lia.
by rewrite /= -scalemxAr -scalemxAl mxE mulmxA mulNr mulrC.
Qed.
End Border.
