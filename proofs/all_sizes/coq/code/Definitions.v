(** definitions.py computes what the library means. Ranks are in Ranks.v. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables Running Generated Clauses Berkowitz.
From MatrixPak Require Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Rearranging.
Variable R : comRingType.
Implicit Types a b : seq (seq R).

Lemma identity_rule (n : nat) : definitions'identity R n = Return (rows (1%:M : 'M_n)).
Proof. by run; rewrite table_rows; congr rows; entrywise. Qed.

Lemma zip_all_rows m n (A : 'M[R]_(m, n)) : (0 < m)%N -> py.zip_all (rows A) = rows A^T.
Proof. by move=> ?; rewrite (zip_all_as (rowsE A)) // table_rows; congr rows; entrywise. Qed.

Lemma transpose_rule a m n (A : 'M_(m, n)) : a = rows A -> (0 < m)%N ->
  definitions'transpose R a = Return (rows A^T).
Proof. by move=> -> ?; rewrite -zip_all_rows. Qed.

Lemma star_rule c a m n (A : 'M_(m, n)) : a = rows A -> (0 < m)%N ->
  definitions'star R c a = Return (rows (star c A)).
Proof. by move=> -> ?; run; rewrite table_rows; congr rows; entrywise. Qed.

Lemma joined_rows m n p (A : 'M[R]_(m, n)) (B : 'M_(m, p)) :
  mk m (fun i => mk n (at_ A i) ++ mk p (at_ B i)) = rows (row_mx A B).
Proof.
rewrite (mk_ext erefl (fun i _ => cat_mk _ _ _ _)).
by apply/esym/rows_table => i j; rewrite mxE; case: splitP => k ->; rewrite ?addKn atE.
Qed.

Lemma beside_rule a b m n p (A : 'M_(m, n)) (B : 'M_(m, p)) : a = rows A -> b = rows B ->
  definitions'beside R a b = Return (rows (row_mx A B)).
Proof. by move=> -> ->; run; apply: joined_rows. Qed.

(** [bump k i] is the [i]th index once [k] is struck out. *)
Definition struck m n (A : 'M[R]_(m, n)) r c :=
  mx m.-1 n.-1 (fun i j => at_ A (bump r i) (bump c j)).

Lemma struckE m n (A : 'M[R]_(m, n)) (r : 'I_m) (c : 'I_n) : struck A r c = row' r (col' c A).
Proof. by apply/matrixP => i j; rewrite !mxE -atE. Qed.

Lemma cut_mk T n (f : nat -> T) k : (k < n)%N ->
  py.before (mk n f) k ++ py.after (mk n f) (k + 1)%N = mk n.-1 (fun i => f (bump k i)).
Proof.
move=> lt; etransitivity; first by listed.
by apply: mk_ext => [|i h]; [lia | case: ifP => ?; congr f; rewrite /bump; lia].
Qed.

Lemma minor_rule a m n (A : 'M_(m, n)) (r c : nat) : a = rows A -> (r < m)%N -> (c < n)%N ->
  definitions'minor R a r c = Return (rows (struck A r c)).
Proof.
move=> -> hr hc; rewrite /definitions'minor (rowsE A); tidy; rewrite cut_mk //; run.
by rewrite -table_rows; apply: mk_ext => // i _; rewrite cut_mk.
Qed.

Lemma product_rule a b m n p (A : 'M_(m, n)) (B : 'M_(n, p)) :
  a = rows A -> b = rows B -> (0 < n)%N -> definitions'product R a b = Return (rows (A *m B)).
Proof. by move=> -> -> ?; run; rewrite table_rows -mul_mx !mx_at. Qed.

Lemma shifted_rule x a n (A : 'M_n) : a = rows A ->
  definitions'shifted R x a = Return (rows (x%:M - A)).
Proof. by move=> ->; run; rewrite table_rows; congr rows; entrywise; rewrite mulr_natr. Qed.

Lemma evaluate_rule s x : definitions'evaluate R s x = Return (Poly (rev s)).[x].
Proof.
rewrite /definitions'evaluate; move: (rev s) => t; rewrite (horner_coef_wide _ (size_Poly t)).
rewrite [t in py.enumerate t](mk_nth 0); run.
by apply: eq_bigr => i _; rewrite coef_Poly.
Qed.
End Rearranging.

#[export] Hint Extern 0 (definitions'identity _ _ = _) => apply identity_rule : calls.
#[export] Hint Extern 0 (definitions'transpose _ _ = _) => call transpose_rule : calls.
#[export] Hint Extern 0 (definitions'star _ _ _ = _) => call star_rule : calls.
#[export] Hint Extern 0 (definitions'beside _ _ _ = _) => call beside_rule : calls.
#[export] Hint Extern 0 (definitions'minor _ _ _ _ = _) => call minor_rule : calls.
#[export] Hint Extern 0 (definitions'product _ _ _ = _) => call product_rule : calls.
#[export] Hint Extern 0 (definitions'shifted _ _ _ = _) => call shifted_rule : calls.
#[export] Hint Extern 0 (definitions'evaluate _ _ _ = _) => apply evaluate_rule : calls.

Section Recursive.
Variable R : comRingType.

Lemma power_rule a n (A : 'M[R]_n.+1) (k : nat) : a = rows A ->
  definitions'power R a k = Return (rows (A ^+ k)).
Proof.
move=> ->; rewrite /definitions'power; set fuel := (_ * _)%N; have : (k < fuel)%N by lia.
clearbody fuel; elim: k fuel => [|k IH] [|less] // enough; cbn [definitions'power'fuelled]; tidy.
  by rewrite eqxx; run.
by rewrite subn1 IH // exprS [_ == _]/=; run.
Qed.

(** Laplace's expansion is the determinant: by induction on the size, for both functions at once. *)
Lemma cofactor_from_det n (A : 'M[R]_n.+1) fuel (i j : nat) : (i <= n)%N -> (j <= n)%N ->
  (forall B : 'M_n, (0 < n)%N -> definitions'det'fuelled R fuel (rows B) = Return (\det B)) ->
  definitions'cofactor'fuelled R fuel.+1 (rows A) i j
    = Return ((-1) ^+ (i + j) * \det (struck A i j)).
Proof.
move=> hi hj smaller; cbn [definitions'cofactor'fuelled]; tidy; case: ifP => [/eqP [n0]|big].
  by move: A hi hj; rewrite n0 !leqn0 => A /eqP -> /eqP ->; rewrite det_mx00 mulr1.
by do 2 step; rewrite smaller; [run | lia].
Qed.

Lemma det_with_fuel n (A : 'M[R]_n) fuel : (0 < n)%N -> (2 * n <= fuel.+1)%N ->
  definitions'det'fuelled R fuel (rows A) = Return (\det A).
Proof.
elim: n A fuel => // n IH A [|fuel] _ enough; first lia.
cbn [definitions'det'fuelled]; tidy.
case: ifP => [/eqP [n0]|big].
  by move: A; rewrite n0 => A; run; rewrite det_mx11 -atE.
case: fuel enough => [|fuel] enough; first lia.
step; eapply bind_rule.
  eapply each_rule; first listed.
  move=> j lt; cbv beta iota; rewrite cofactor_from_det //= => B pos; apply: IH; lia.
run; rewrite (expand_det_row _ ord0); apply: eq_bigr => j _.
by rewrite /cofactor -struckE -atE.
Qed.

Lemma det_rule a n (A : 'M[R]_n) : a = rows A -> (0 < n)%N -> definitions'det R a = Return (\det A).
Proof. by move=> -> ?; apply: det_with_fuel; rewrite ?size_rows; lia. Qed.

Lemma cofactor_rule a n (A : 'M[R]_n.+1) (i j : nat) : a = rows A -> (i <= n)%N -> (j <= n)%N ->
  definitions'cofactor R a i j = Return (at_ (\adj A) j i).
Proof.
move=> -> hi hj; rewrite /definitions'cofactor size_rows -!addnA add1n mulnS add2n.
rewrite cofactor_from_det // => [|B ?]; last by apply: det_with_fuel; lia.
by rewrite (@at_ord _ n.+1 n.+1 _ _ _ hj hi) mxE /cofactor -struckE.
Qed.
End Recursive.

#[export] Hint Extern 0 (definitions'power _ _ _ = _) => call power_rule : calls.
#[export] Hint Extern 0 (definitions'det _ _ = _) => call det_rule : calls.
#[export] Hint Extern 0 (definitions'cofactor _ _ _ _ = _) => call cofactor_rule : calls.

Theorem Definitions_rearranging : Statements.Definitions_rearranging.
Proof.
by move=> R c m n p A B i j; have ? := ltn_ord i; have ? := ltn_ord j; split; run; rewrite ?struckE.
Qed.

Theorem Definitions_product : Statements.Definitions_product.
Proof. by move=> R m n p A B; run. Qed.

Theorem Definitions_square : Statements.Definitions_square.
Proof.
move=> R n A k i j x; have ? := ltn_ord i; have ? := ltn_ord j.
by split; run; rewrite ?char_poly_at ?atE ?mxE.
Qed.

Theorem Definitions_evaluate : Statements.Definitions_evaluate.
Proof. exact: evaluate_rule. Qed.
