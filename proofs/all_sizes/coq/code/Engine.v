(** reference.py, down to the inverse, computes what the library means. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables Running Generated Clauses Berkowitz
  Definitions.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Entrywise.
Variable R : comRingType.
Implicit Types a b : seq (seq R).

(** The value is a table, and has the entries of the matrix. *)
Ltac by_entries := run; rewrite table_rows; congr rows; entrywise.

Lemma identity_ok (n : nat) : reference'identity R n = Return (rows (1%:M : 'M_n)).
Proof. by by_entries; rewrite -val_eqE /=; case: eqP. Qed.

Lemma transpose_ok a m n (A : 'M_(m, n)) : a = rows A -> (0 < m)%N ->
  reference'transpose R a = Return (rows A^T).
Proof. by move=> -> ?; run; rewrite zip_all_rows. Qed.

Lemma conjugate_ok c a m n (A : 'M_(m, n)) : a = rows A ->
  reference'conjugate R c a = Return (rows (map_mx c A)).
Proof. by move=> ->; by_entries. Qed.

Lemma add_ok a b m n (A B : 'M_(m, n)) : a = rows A -> b = rows B ->
  reference'add R a b = Return (rows (A + B)).
Proof. by move=> -> ->; by_entries; rewrite // addrC. Qed.

Lemma subtract_ok a b m n (A B : 'M_(m, n)) : a = rows A -> b = rows B ->
  reference'subtract R a b = Return (rows (A - B)).
Proof. by move=> -> ->; by_entries. Qed.

Lemma scale_ok a m n (A : 'M_(m, n)) k : a = rows A ->
  reference'scale R a k = Return (rows (k *: A)).
Proof. by move=> ->; by_entries; rewrite // mulrC. Qed.

Lemma those_but n k : (k < n)%N -> those_below n (fun i => i != k) = mk n.-1 (bump k).
Proof.
move=> lt; apply: (irr_sorted_eq ltn_trans ltnn (those_sorted _ _)).
  rewrite mkE; apply: (homo_sorted (e := ltn)) (iota_ltn_sorted _ _) => i j; rewrite /bump /=; lia.
move=> i; rewrite mem_those mkE; apply/idP/mapP => [h|[j]]; last by rewrite mem_iota /bump; lia.
by exists (unbump k i); rewrite ?mem_iota /bump /unbump; lia.
Qed.

Lemma minor_ok a m n (A : 'M_(m, n)) (r c : nat) : a = rows A -> (r < m)%N -> (c < n)%N ->
  reference'minor R a r c = Return (rows (struck A r c)).
Proof.
move=> -> hr hc; run; rewrite kept_mk those_but // map_mk -table_rows.
by apply: mk_ext => // i _; rewrite kept_mk those_but // map_mk.
Qed.

Lemma dot_ok u v m n f g : u = mk m f -> v = mk n g ->
  reference'dot R u v = Return (\sum_(i < minn m n) f i * g i).
Proof. by move=> -> ->; run. Qed.
End Entrywise.

#[export] Hint Extern 0 (reference'identity _ _ = _) => apply identity_ok : calls.
#[export] Hint Extern 0 (reference'transpose _ _ = _) => call transpose_ok : calls.
#[export] Hint Extern 0 (reference'conjugate _ _ _ = _) => call conjugate_ok : calls.
#[export] Hint Extern 0 (reference'add _ _ _ = _) => call add_ok : calls.
#[export] Hint Extern 0 (reference'subtract _ _ _ = _) => call subtract_ok : calls.
#[export] Hint Extern 0 (reference'scale _ _ _ = _) => call scale_ok : calls.
#[export] Hint Extern 0 (reference'minor _ _ _ _ = _) => call minor_ok : calls.
#[export] Hint Extern 0 (reference'dot _ _ _ = _) => call dot_ok : calls.

Lemma multiply_ok (R : comRingType) a b m n p (A : 'M[R]_(m, n)) (B : 'M_(n, p)) :
  a = rows A -> b = rows B -> (0 < n)%N -> reference'multiply R a b = Return (rows (A *m B)).
Proof.
move=> -> -> ?; run; rewrite minnn table_rows; congr rows; entrywise.
by apply: eq_bigr => k _; rewrite !atE mxE.
Qed.

#[export] Hint Extern 0 (reference'multiply _ _ _ = _) => call multiply_ok : calls.

Lemma power_ok (R : comRingType) a n (A : 'M[R]_n.+1) (k : nat) : a = rows A ->
  reference'power R a k = Return (rows (A ^+ k)).
Proof.
move=> ->; rewrite /reference'power; step; set body := (X in py.loop _ _ X).
have turn e digit : body (rows (A ^+ e)) digit = Return (rows (A ^+ (digit + e.*2))).
  by rewrite /body; case: digit; run; rewrite !mulmxE -?exprD -?exprSr -?exprS addnn.
suff digits fuel e : (e <= fuel)%N ->
    py.loop (py.bits fuel e) (rows (A ^+ 0)) body = Return (rows (A ^+ e)) by apply: digits.
clearbody body; elim: fuel e => [|fuel IH] e le; first by case: e le => //= _; rewrite turn.
rewrite /= -[in RHS](odd_double_half e); case E: e./2 => [|half]; first by rewrite /= turn.
by rewrite loop_rcons IH /= ?turn //; lia.
Qed.

Section Charpoly.
Variables (R : comRingType) (f : nat -> nat -> R).
(** The leading block of size [k], and the column and the row that border it. *)
Let M k := mx k k f.
Let C k := \col_(i < k) f i k.
Let W k := \row_(j < k) f k j.
Let column k t i := at_ (mxpower (M k) t *m C k) i 0.

Lemma grown k : coefficients (M k.+1) = coefficients (block_mx (M k) (C k) (W k) (f k k)%:M).
Proof.
rewrite -addn1; congr coefficients; apply/matrixP => i j; rewrite !mxE.
by case: splitP => i' ->; rewrite mxE; case: splitP => j' ->; rewrite !mxE ?ord1 ?addn0.
Qed.

Lemma coefficients_mk n (A : 'M[R]_n) : coefficients A = mk n.+1 (nth 0 (coefficients A)).
Proof. by rewrite -(size_coefficients A) -mk_nth. Qed.

Lemma column_step k t i : (i < k)%N -> column k t.+1 i = \sum_(j < k) f i j * column k t j.
Proof.
move=> lt; rewrite /column (at_ord _ lt (ltn0Sn 0)) /= -mulmxA mxE; apply: eq_bigr => j _.
by rewrite -[X in _ * X]atE mxE.
Qed.

Lemma charpoly_of_table n : reference'charpoly R (table n n f) = Return (coefficients (M n)).
Proof.
rewrite /reference'charpoly; tidy.
eapply (loop_rule (after := fun k => coefficients (M k))); first listed.
  by rewrite coefficients_mk mk_cons mk0 first_coefficient.
move=> k lt; have le := ltnW lt; pose s := series (M k) (C k) (W k) (f k k).
do 2 step; eapply bind_rule.
  (* After t turns, the series has t + 2 terms, and the column is M^(t - 1)·C. *)
  eapply (loop_rule (after := fun t => (mk t.+2 s, mk k (column k t.-1)))); first listed.
    congr pair; first by rewrite !mk_cons mk0.
    by apply: mk_ext => // i hi; rewrite /column (at_ord _ hi (ltn0Sn 0)) mul1mx mxE.
  move=> t _; tidy; apply: (bind_rule (x := mk k (column k t))).
    run; case: t => //= t.
    by apply: mk_ext => // i hi; rewrite column_step // (minn_idPr le).
  run; rewrite [mk t.+3 s]mk_rcons (minn_idPr le) /= mxE; congr (rcons _ (- _), _).
  by apply: eq_bigr => j _; rewrite -[X in _ = _ * X]atE mxE.
tidy; rewrite coefficients_mk; run; rewrite [RHS]coefficients_mk; apply: mk_ext => [|i hi];
  first lia.
rewrite grown berkowitz_step //.
rewrite (big_ord_widen i.+1 (fun j => s (i - j)%N * (coefficients (M k))`_j)) ?geq_minl //.
rewrite big_mkcond; apply: eq_bigr => j _; rewrite leq_min ltn_ord /=; case: ltnP => // h.
by rewrite nth_default ?size_coefficients ?mulr0.
Qed.
End Charpoly.

Lemma charpoly_ok (R : comRingType) a n (A : 'M[R]_n) : a = rows A ->
  reference'charpoly R a = Return (mk n.+1 (nth 0 (coefficients A))).
Proof. by move=> ->; rewrite rowsE charpoly_of_table mx_at -coefficients_mk. Qed.

#[export] Hint Extern 0 (reference'power _ _ _ = _) => call power_ok : calls.
#[export] Hint Extern 0 (reference'charpoly _ _ = _) => call charpoly_ok : calls.

Lemma determinant_ok (R : comRingType) a n (A : 'M[R]_n) : a = rows A ->
  reference'determinant R a = Return (\det A).
Proof. by move=> ->; run; rewrite coefficientsE //= subnn char_poly_det ?[_ * (-1) ^+ n]mulrC signrMK. Qed.

Lemma adjugate_ok (R : comRingType) a n (A : 'M[R]_n.+1) : a = rows A ->
  reference'adjugate R a = Return (rows (\adj A)).
Proof.
move=> ->; rewrite /reference'adjugate; do 2 step; eapply bind_rule.
  eapply (loop_rule (after := fun i => rows (horner_sum A i.+1))); first listed.
    by rewrite /= mul0mx add0r first_coefficient.
  by move=> i _; run; rewrite scalemx1.
by run; rewrite adjugate_by_horner !subn1.
Qed.

#[export] Hint Extern 0 (reference'determinant _ _ = _) => call determinant_ok : calls.
#[export] Hint Extern 0 (reference'adjugate _ _ = _) => call adjugate_ok : calls.

Lemma inverse_ok (F : fieldType) a n (A : 'M[F]_n.+1) : a = rows A -> A \in unitmx ->
  reference'inverse F a = Return (rows (invmx A)).
Proof.
move=> -> unit; have nonzero : \det A != 0 by rewrite -unitfE.
by run; rewrite /invmx unit.
Qed.

#[export] Hint Extern 0 (reference'inverse _ _ = _) => call inverse_ok : calls.
