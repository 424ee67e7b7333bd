(** The schemas of systems.py, from Rank to Solve. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables Running Generated Clauses Definitions Engine
  Spans Echelon Ranks Reduction.
From MatrixPak Require Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Theorem Rank_refuses : Statements.Rank_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Rank_result : Statements.Rank_result.
Proof. by move=> F m n A; split=> [|x]; [apply: rank_ok | unfold_schema; run]. Qed.

(** * Rref *)

Section Rref.
Variables (F : fieldType) (m n : nat) (x : nat -> nat -> F).
Let lead i := least n (fun c => x i c != 0).

Lemma leads_rule : systems'_leads F (rows (mx m n x)) = Return (mk m (fun i => Posz (lead i))).
Proof.
run; apply: mk_ext => // i _; have [+ _ _] := leastP n (fun c => x i c != 0).
by rewrite -!/(lead i); case: (ltnP (lead i)) => //=; lia.
Qed.

Definition staircase := forall i, (i.+1 < m -> lead i.+1 < n -> lead i < lead i.+1)%N.
Definition unit_columns := forall k i, (k < m)%N -> (i < m)%N -> (lead k < n)%N ->
  x i (lead k) = (i == k)%:R.

Lemma reducedE : staircase /\ unit_columns <-> exists leads, reduced m n leads x.
Proof.
split=> [[stairs units]|[leads red]]; last first.
  have leading k : (k < m -> lead k < n -> k < size leads /\ lead k = nth 0 leads k)%N.
    move=> hk; rewrite /lead (lead_of_row red hk); case: (ltnP k (size leads)) => [lt|ge].
      by rewrite (set_nth_default 0%N).
    by rewrite nth_default ?ltnn.
  split=> [i hi /(leading _ hi) [ir ->]|k i hk hi /(leading _ hk) [kr ->]];
    last exact: (unit_column red).
  rewrite /lead (lead_of_row red) ?(set_nth_default 0%N n) ?sorted_nth ?(increasing red) //; lia.
pose r := least m (fun i => n <= lead i)%N; have [rm empty] := leastP m (fun i => n <= lead i)%N.
rewrite -/r in rm empty * => leading.
have zero i c : (c < lead i)%N -> x i c = 0.
  by have [_ _ before] := leastP n (fun c => x i c != 0); move/before/negPn/eqP.
have rest i : (r <= i < m -> n <= lead i)%N.
  elim: i => [|i IH] hi; first by move: empty; rewrite (_ : r = 0%N); lia.
  by have [e|] := eqVneq r i.+1; [move: empty; rewrite e | have := stairs i]; lia.
exists (mk r lead); split; rewrite ?size_mk //.
- apply/(sortedP 0%N) => i; rewrite size_mk => hi; rewrite /= !nth_mk //; last lia.
  by apply: stairs; have := leading _ hi; lia.
- by rewrite mkE all_map; apply/(all_belowP r) => i /leading /=; lia.
- by move=> i c ir; rewrite nth_mk //; apply: zero.
- by move=> i c /rest ? ?; apply: zero; lia.
by move=> i k hi kr; rewrite nth_mk // units //; have := leading _ kr; lia.
Qed.

Lemma staircase_verdict a : (0 < m)%N ->
  exists2 b : bool, systems'rref_staircase F (rows (mx m n x)) a = Return b & b <-> staircase.
Proof.
move=> tall; rewrite /systems'rref_staircase leads_rule; eexists; first by run.
by split=> [/all_belowP h i hi|h]; last apply/all_belowP => i; have := h i; rewrite addKn add1n;
  arithmetic.
Qed.

Lemma unit_columns_verdict a : (0 < m)%N ->
  exists2 b : bool, systems'rref_reduced F (rows (mx m n x)) a = Return b & b <-> unit_columns.
Proof.
move=> tall; rewrite /systems'rref_reduced leads_rule; eexists; first by run.
split=> [/all_belowP h k i /h /all_belowP h' /h' + lt|h]; first by rewrite lt mul1r negbK => /eqP.
apply/all_belowP => k hk; apply/all_belowP => i hi; case: ifP => // lt.
by rewrite mul1r negbK h.
Qed.
End Rref.

Lemma stacked_rows (R : ringType) m k n (A : 'M[R]_(m, n)) (B : 'M_(k, n)) :
  rows A ++ rows B = rows (col_mx A B).
Proof.
rewrite (rowsE A) (rowsE B) cat_mk; apply/esym/enum_mk => i; case: splitP => i' e.
  by apply: enum_mk => j; rewrite e atE -(col_mxEu A B); congr (col_mx A B _ j); apply: val_inj.
by apply: enum_mk => j; rewrite e addKn atE -(col_mxEd A B); congr (col_mx A B _ j); apply: val_inj.
Qed.

Lemma rowspace_verdict (F : fieldType) m n (A X : 'M[F]_(m.+1, n)) :
  systems'rref_rowspace F (rows X) (rows A) = Return (X == A)%MS.
Proof.
rewrite /systems'rref_rowspace stacked_rows; run; rewrite orbF; case: eqP => [same|differ].
  rewrite -same eq_sym rank_stacked; case XA: (X <= A)%MS => //=.
  by rewrite -(mxrank_leqif_sup XA).2 same eqxx.
by apply/esym/negP => /eqmx_rank /esym.
Qed.

Theorem Rref_refuses : Statements.Rref_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Rref_result : Statements.Rref_result.
Proof.
move=> F m n A; have [//|leads [x [computed red span]]] := rref_ok A.
exists (mx _ _ x); split; [exact: reduced_is_echelon red | exact/eqmxP |].
split=> [|claim]; first by rewrite computed table_rows.
shaped Y; have [y ->] := mx_onto Y.
have [//|b1 e1 stairs] := @staircase_verdict F m.+1 n.+1 y (rows A).
have [//|b2 e2 units] := @unit_columns_verdict F m.+1 n.+1 y (rows A).
rewrite !holds_cons e1 e2 rowspace_verdict; run;
  apply/and3P/eqP => [[/stairs s /units u /eqmxP same]|same].
  have [leads' red'] := (reducedE _ _ _).1 (conj s u).
  by apply: reduced_unique red' red _; apply: eqmx_trans same (eqmx_sym span).
have [|/stairs ? /units ?] := (reducedE m.+1 n.+1 y).2; last by split=> //; rewrite same;
  apply/eqmxP.
exists leads; apply: reduced_ext red _ => i c hi hc.
by rewrite -(at_mx x hi hc) -same at_mx.
Qed.

(** * Nullspace *)

Lemma mem_ints (s : seq nat) (c : nat) : (Posz c \in py.set (map Posz s)) = (c \in s).
Proof. by rewrite mem_undup mem_map // => ? ? []. Qed.

Lemma basis_of_kernel (F : fieldType) m n k (A : 'M[F]_(m, n)) (N : 'M_(k, n)) :
  [&& A *m N^T == 0, k == (n - \rank A)%N & \rank N == k] = row_free N && (N == kermx A^T)%MS.
Proof.
rewrite -trmx_eq0 trmx_mul trmxK -sub_kermx /row_free; case: (\rank N =P k) => [full|];
  rewrite ?andbF //=.
case sub: (N <= _)%MS => //=.
by rewrite -(mxrank_leqif_sup sub).2 mxrank_ker mxrank_tr full andbT.
Qed.

Section Nullspace.
Variables (F : fieldType) (m n k : nat) (A : 'M[F]_(m.+1, n.+1)) (N : 'M[F]_(k, n.+1)).

Lemma basis_verdict later :
  holds (without_conventions (Nullspace'post F (rows N) (rows A)) ++ later)
  = if row_free N && (N == kermx A^T)%MS then holds later else Return false.
Proof.
have small := rank_leq_col A; rewrite -basis_of_kernel /Nullspace'post.
cbn [without_conventions filter is_convention negb cat]; rewrite !holds_cons.
have -> : systems'nullspace_length F (rows N) (rows A) = Return true by run; apply: has_size_rows.
have -> : systems'nullspace_annihilated F (rows N) (rows A) = Return (A *m N^T == 0).
  run; case: (posnP k) => [none|some]; last by rewrite ifN; [congr (_ == _); entrywise | lia].
  by rewrite ifT; [apply/esym/eqP/matrixP => i [j lt]; exfalso|]; lia.
have -> : systems'nullspace_dimension F (rows N) (rows A) = Return (k == (n.+1 - \rank A)%N) by run.
have -> : systems'nullspace_independent F (rows N) (rows A) = Return (\rank N == k).
  by run; have := rank_leq_row N; arithmetic.
by rewrite !bind_return; do 2 case: (_ == _) => //.
Qed.

Let free := free n.+1 (pivots A).

Lemma standard_verdict : systems'nullspace_standard F (rows N) (rows A)
  = Return (mx k (size free) (fun i t => at_ N i (nth 0%N free t)) == mx _ _
    (fun i t => (i == t)%:R)).
Proof.
rewrite /systems'nullspace_standard; step; rewrite /systems'_unit_on_free_columns; step.
rewrite (_ : mk k _ = mk k (fun i => mk (size free) (fun t => at_ N i (nth 0%N free t)))); first
  by run.
apply: mk_ext => // i _; rewrite kept_mk -(map_mk (at_ N i)) -mk_nth; congr map.
by apply: those_ext => c _; rewrite mem_ints.
Qed.
End Nullspace.

Theorem Nullspace_refuses : Statements.Nullspace_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Nullspace_relation : Statements.Nullspace_relation.
Proof.
move=> F m n A x; have verdict k (N : 'M_(k, n.+1)) :
    holds (without_conventions (Nullspace'post F (rows N) (rows A))) = Return true
    <-> row_free N && (N == kermx A^T)%MS.
  by rewrite -[without_conventions _]cats0 basis_verdict; case: ifP.
split=> [|[k [N [-> /verdict //]]]].
have [/(has_sizeP 0) [N e]|ragged] := boolP (has_size x (size x) n.+1).
  by rewrite {1}e => /verdict; exists (size x), N.
have misshapen : systems'nullspace_length F x (rows A) = Return false by run; apply/negbTE.
by drop_conventions; rewrite holds_cons misshapen.
Qed.

Theorem Nullspace_result : Statements.Nullspace_result.
Proof.
move=> F m n A; have [//|leads [x [computed red span]]] := rref_ok A.
have pivotsE : pivots A = leads by rewrite -(pivots_eqmx span) (pivots_of_reduced red).
pose s := free n.+1 leads; pose N := mx (size s) n.+1 (null_vector n.+1 leads x).
have count : size s = (n.+1 - \rank A)%N by rewrite -span (size_free red).
have kernel : A *m N^T = 0 by apply: (null_vectors_annihilated red); rewrite span.
have units i t : (i < size s)%N -> (t < size s)%N -> at_ N i (nth 0%N s t) = (i == t)%:R.
  by move=> hi ht; rewrite at_mx ?null_vector_at_free ?free_within.
have independent : \rank N == size s.
  rewrite eqn_leq rank_leq_row -(mx_at N) /=.
  apply: leq_trans (rank_of_part (k := size s) (I := iota 0 (size s)) (J := s) _ _ _).
  - rewrite (_ : part _ _ _ _ = 1%:M) ?mxrank1 //.
    by entrywise; rewrite nth_iota // add0n units // eq_sym.
  - by move=> i hi; rewrite nth_iota.
  exact: free_within.
exists (size s), N; split; first by rewrite -basis_of_kernel kernel -count !eqxx.
split=> [|claim].
  by rewrite /reference'nullspace computed bind_return (null_basis_ok red) // table_rows.
have [/(has_sizeP 0) [M e]|ragged] := boolP (has_size claim (size claim) n.+1); last first.
  have -> : (claim == rows N) = false by case: eqP ragged => // ->; rewrite size_rows has_size_rows.
  by unfold_schema; rewrite holds_cons; eapply bind_rule; [evaluate | rewrite (negPf ragged)].
move: (size claim) M e => k M -> {claim}.
have -> : Nullspace'post F (rows M) (rows A)
  = without_conventions (Nullspace'post F (rows M) (rows A))
  ++ drop 4 (Nullspace'post F (rows M) (rows A)) by [].
rewrite basis_verdict -basis_of_kernel -count [drop _ _]/= holds_cons standard_verdict pivotsE -/s.
have [same|differ] := eqVneq k (size s); last first.
  rewrite andbF; case: (rows M =P rows N) differ => // e.
  by rewrite -{1}(size_rows M) e size_rows eqxx.
move: M; rewrite same => M; rewrite eq_rows; run; apply/andP/eqP => [[/and3P [/eqP zero _ _]]|->].
  move/eqP/matrixP => unit; apply/trmx_inj/subr0_eq/(no_other_solution red (A := A)).
  - by rewrite span.
  - by rewrite mulmxBr zero kernel subrr.
  move=> c i unbound; have within : val c \in s by rewrite mem_those unbound ltn_ord.
  have ht : (index (val c) s < size s)%N by rewrite index_mem.
  have := unit i (Ordinal ht); rewrite ![mx _ _ _ _ _]mxE -units //= nth_index // !atE => e.
  by rewrite [LHS]mxE [X in _ + X]mxE ![_^T _ _]mxE e subrr.
by split; [rewrite kernel !eqxx | apply/eqP/mx_ext].
Qed.

(** * Solve *)

Lemma solvable_rows (F : fieldType) m n p (A : 'M[F]_(m.+1, n)) (B : 'M_(m.+1, p)) :
  solvable (rows A) (rows B) <-> exists X, A *m X = B.
Proof.
split=> [[m' [n' [p' [A' [X [eA eB]]]]]]|[X <-]]; last by exists m.+1, n, p, A, X.
have [[? ?] [_ ?]] := (rows_sizes eA, rows_sizes eB); subst.
by exists X; rewrite (rows_inj eA) (rows_inj eB).
Qed.

Theorem Solve_refuses : Statements.Solve_refuses.
Proof.
move=> F a b; matrices; precondition => -[?]; subst.
by precondition=> //; rewrite solvable_rows; split=> /consistentP.
Qed.

Theorem Solve_relation : Statements.Solve_relation.
Proof.
move=> F m n p A B x; drop_conventions; apply: (shape_accepted 0) => [|X ->]; first by run.
rewrite (_ : holds _ = Return (A *m X == B)); last by run.
by rewrite returns_true; split=> /eqP.
Qed.

Lemma zero_outside_rule (F : fieldType) n p (X : 'M[F]_(n, p)) s :
  systems'_zero_outside F (rows X) (map Posz s)
  = Return (all (fun c => all_below p (fun j => at_ X c j == 0)) (free n s)).
Proof.
rewrite /systems'_zero_outside; step; rewrite (_ : py.sorted _ = map Posz (free n s)).
  erewrite verdicts_in => [|c]; first by run.
  rewrite mem_those => /andP [_ lt]; run; congr unless.
  by apply: eq_all => j; rewrite negbK.
rewrite range_mk mkE {1}/py.set undup_id ?map_inj_uniq ?iota_uniq //; last by move=> ? ? [].
rewrite /py.without filter_map (eq_filter (a2 := fun c => c \notin s)) => [|c]; last
  by rewrite /= mem_ints.
apply: (sorted_sort Order.POrderTheory.le_trans); rewrite sorted_map.
by apply: sub_sorted (those_sorted _ _) => i j /ltnW.
Qed.

Theorem Solve_result : Statements.Solve_result.
Proof.
move=> F m n p A B /solve_ok [//|X computed solves]; exists X; split; first by case: solves.
split=> // claim; shaped Y.
rewrite !holds_cons /systems'solve_basic (pivot_columns_rule erefl) // bind_return
  zero_outside_rule.
run; apply/andP/eqP => [[/eqP product /allP zero]|->].
  apply: basic_unique solves => //; split=> // c j unbound; rewrite -atE.
  by apply/eqP/(all_belowP _ _ (zero c _)); rewrite // mem_those unbound ltn_ord.
case: solves => -> zero; split=> //; apply/allP => c; rewrite mem_those => /andP [unbound hc].
by apply/all_belowP => j hj; rewrite (at_ord _ hc hj) zero.
Qed.
