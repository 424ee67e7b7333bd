(** The schemas of determinants.py. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables Running Generated Clauses Definitions Engine
  Berkowitz.
From MatrixPak Require Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Theorem Determinant_refuses : Statements.Determinant_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Determinant_result : Statements.Determinant_result.
Proof. by move=> R n A; split=> [|x]; last unfold_schema; run. Qed.

Theorem Cofactor_refuses : Statements.Cofactor_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Cofactor_result : Statements.Cofactor_result.
Proof. by move=> R n A; split=> [|x]; [run | entries_are_given]. Qed.

Theorem Adjugate_refuses : Statements.Adjugate_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Adjugate_result : Statements.Adjugate_result.
Proof. by move=> R n A; split=> [|x]; [run | entries_are_given]. Qed.

Theorem Inverse_refuses : Statements.Inverse_refuses.
Proof.
move=> F a; matrices; precondition => -[?]; subst.
by precondition=> //; rewrite invertible_rows.
Qed.

Theorem Inverse_result : Statements.Inverse_result.
Proof.
move=> F n A unit; split=> [|x]; first by run.
by shaped X; run; rewrite identity_mx inverse_equation.
Qed.

Theorem Charpoly_refuses : Statements.Charpoly_refuses.
Proof. by move=> ? *; preconditions. Qed.

Lemma charpoly_verdict (R : comRingType) n (A : 'M[R]_n.+1) s :
  holds (Charpoly'post R s (rows A)) = Return
    ((size s == n.+2) && all_below n.+2 (fun x => (Poly (rev s)).[x%:R] == (char_poly A).[x%:R])).
Proof.
unfold_schema; run; rewrite addn1; congr (_ && _).
by apply: eq_all => x; rewrite negbK char_poly_at.
Qed.

Theorem Charpoly_result : Statements.Charpoly_result.
Proof.
move=> R n A r; rewrite /r; split; first by run; rewrite -coefficients_mk.
rewrite charpoly_verdict revK polyseqK size_rev size_char_poly eqxx; congr Return.
by apply/all_belowP.
Qed.

(** The difference of two answers has degree n at most, and n + 1 roots. *)
Theorem Charpoly_only : Statements.Charpoly_only.
Proof.
move=> D n A /charf0P distinct; have [computed accepted] := Charpoly_result A.
split=> // s; case: eqP => [-> //|other]; rewrite charpoly_verdict; congr Return.
apply/negP => /andP [/eqP count /all_belowP agree]; apply: other.
suff /eqP : Poly (rev s) - char_poly A = 0.
  rewrite subr_eq0 => /eqP same; rewrite -[s]revK; congr rev.
  by apply: (@eq_from_nth _ 0) => [|i _]; rewrite ?size_rev ?size_char_poly // -same coef_Poly.
apply: (@roots_geq_poly_eq0 _ _ [seq i%:R | i <- iota 0 n.+2]).
- rewrite all_map; apply/(all_belowP n.+2) => i /agree.
  by rewrite /= /root hornerD hornerN subr_eq0.
- rewrite map_inj_uniq ?iota_uniq // => i j.
  wlog le : i j / (j <= i)%N => [h|]; first by case: (leqP j i) => [|/ltnW] /h // h' /esym /h'.
  by move/eqP; rewrite -subr_eq0 -natrB // distinct; lia.
rewrite size_map size_iota (leq_trans (size_add _ _)) // size_opp size_char_poly geq_max leqnn.
by rewrite (leq_trans (size_Poly _)) // size_rev count.
Qed.
