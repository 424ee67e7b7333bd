(** The reduced row echelon form: how it is reached, that it is unique, and what it solves. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Vocabulary Tables Spans.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Echelon.
Variable F : fieldType.
Implicit Types (x y : nat -> nat -> F) (leads : seq nat).

(** The first [j] columns of the [m] rows [x] are reduced, with pivots in the columns [leads]. *)
Record reduced m j leads x : Prop := Reduced {
  increasing : sorted ltn leads;
  within : all (gtn j) leads;
  few : (size leads <= m)%N;
  zero_before : forall i c, (i < size leads)%N -> (c < nth 0 leads i)%N -> x i c = 0;
  zero_below : forall i c, (size leads <= i < m)%N -> (c < j)%N -> x i c = 0;
  unit_column : forall i k, (i < m)%N -> (k < size leads)%N ->
    x i (nth 0%N leads k) = (i == k)%:R }.

Lemma lead_within m j leads x k : reduced m j leads x -> (k < size leads -> nth 0 leads k < j)%N.
Proof. by move/within/(all_nthP 0%N); apply. Qed.

(** * One column of Gauss–Jordan elimination *)

Lemma skip_column m j leads x : reduced m j leads x ->
  (forall i, (size leads <= i < m)%N -> x i j = 0) -> reduced m j.+1 leads x.
Proof.
case=> so wi fe be lo un zero; split=> //; first by apply: sub_all wi => c /ltnW.
by move=> i c hi; rewrite ltnS leq_eqVlt => /predU1P [->|]; [apply: zero | apply: lo].
Qed.

(** Row [r + k] moves up to place [r]. [origin r k i] is where row [i] then comes from. *)
Definition origin r k i := (if i < r then i else if i == r then r + k else r + bump k (i - r.+1))%N.

Definition pivoted x r k j i c :=
  let pivot := (x (r + k)%N j)^-1 * x (r + k)%N c in
  if i == r then pivot else x (origin r k i) c - x (origin r k i) j * pivot.

Lemma origin_spec m r k i : (r + k < m)%N -> (i < m)%N ->
  [/\ origin r k i < m, i < r -> origin r k i = i & r <= i -> r <= origin r k i]%N.
Proof. by rewrite /origin /bump => ? ?; do 2 try case: ifP => ?; split; lia. Qed.

Lemma origin_onto m r k i : (r + k < m)%N -> (i < m)%N ->
  exists2 i', (i' < m)%N & i = origin r k i'.
Proof.
move=> ? ?; exists (if i < r then i else if i == r + k then r else if i < r + k then i.+1 else i)%N.
  by do ?case: ifP => ?; lia.
by rewrite /origin /bump; case: (ltnP i r) => ?; case: (ltngtP i (r + k)) => ?; do ?case: ifP => ?;
  lia.
Qed.

Lemma pivot_column m j leads x k (r := size leads) : reduced m j leads x ->
  (r + k < m)%N -> x (r + k)%N j != 0 -> reduced m j.+1 (rcons leads j) (pivoted x r k j).
Proof.
move=> red lt nonzero; have lead := lead_within red; case: red => so wi fe be lo un.
have left i c : (c < j)%N -> pivoted x r k j i c = if i == r then 0 else x (origin r k i) c.
  by move=> cj; rewrite /pivoted (lo (r + k)%N c) ?mulr0 ?subr0 //; lia.
have column i : pivoted x r k j i j = (i == r)%:R.
  by rewrite /pivoted mulVf // mulr1 subrr; case: ifP.
have below i c : (r <= i < m)%N -> (c < j)%N -> pivoted x r k j i c = 0.
  move=> hi cj; have [|? _ ?] := origin_spec lt (i := i); first lia.
  by rewrite left //; case: ifP => // _; apply: lo; lia.
split; rewrite ?size_rcons -/r.
- by rewrite (sorted_pairwise ltn_trans) pairwise_rcons wi -(sorted_pairwise ltn_trans).
- by rewrite all_rcons /= ltnSn; apply: sub_all wi => c /ltnW.
- lia.
- move=> i c hi; rewrite nth_rcons -/r; case: (ltngtP i r) hi => [ir _ ci|?|-> _]; [|lia|].
    by rewrite left ?(ltn_trans ci) ?lead // ltn_eqF // /origin ir be.
  by apply: below; lia.
- move=> i c hi; rewrite ltnS leq_eqVlt => /predU1P [->|]; last by apply: below; lia.
  by rewrite column gtn_eqF //; lia.
move=> i t hi ht; rewrite nth_rcons -/r; case: (ltngtP t r) ht => [tr _|?|-> _];
  [|lia|exact: column].
case: (ltnP i r) => ir; last by rewrite below ?lead ?gtn_eqF //; lia.
by rewrite left ?lead // (ltn_eqF ir) /origin ir un.
Qed.

Lemma pivoted_span m n x r k j : (r + k < m)%N -> x (r + k)%N j != 0 ->
  (mx m n (pivoted x r k j) :=: mx m n x)%MS.
Proof.
move=> lt nonzero; have rm : (r < m)%N by lia.
apply/eqmxP/andP; split; apply: all_spanned => i hi.
  have pivot : spanned (mx m n x) (pivoted x r k j r).
    by apply: (spanned_scale (a := (x (r + k)%N j)^-1) (own_row n x lt)) => c;
      rewrite /pivoted eqxx.
  have [-> //|other] := eqVneq i r; have [from _ _] := origin_spec lt hi.
  apply: (@spanned_sum _ 1 (- x (origin r k i) j) _ _ _ _ _ _ (own_row n x from) pivot) => c.
  by rewrite /pivoted eqxx (negPf other) mul1r mulNr.
have [i' hi' ->] := origin_onto lt hi; have pivot := own_row n (pivoted x r k j) rm.
have [->|other] := eqVneq i' r.
  apply: (spanned_scale (a := x (r + k)%N j) pivot) => c.
  by rewrite /pivoted /origin ltnn eqxx mulVKf.
apply: (@spanned_sum _ 1 (x (origin r k i') j) _ _ _ _ _ _ (own_row n (pivoted x r k j) hi') pivot)
  => c.
by rewrite /pivoted eqxx (negPf other) mul1r subrK.
Qed.

(** * What a reduced matrix tells *)

(** Each row is put where it leads. As a matrix, this projects onto the row space. *)
Definition placed leads x c d := if c \in leads then x (index c leads) d else 0.

Definition free n leads := those_below n (fun c => c \notin leads).

(** The vector of a free column is that column of I − P, where P holds the placed rows. *)
Definition null_vector n leads x i j :=
  let c := nth 0%N (free n leads) i in (j == c)%:R - placed leads x j c.

Lemma free_within n leads t : (t < size (free n leads) -> nth 0 (free n leads) t < n)%N.
Proof. by move/(mem_nth 0%N); rewrite mem_those => /andP []. Qed.

Lemma null_vector_at_free n leads x i t (s := free n leads) : (i < size s)%N -> (t < size s)%N ->
  null_vector n leads x i (nth 0%N s t) = (i == t)%:R.
Proof.
move=> hi ht; have := mem_nth 0%N ht; rewrite mem_those /null_vector /placed => /andP [/negPf -> _].
by rewrite subr0 nth_uniq ?those_uniq // eq_sym.
Qed.

Lemma reduced_ext m n leads x y : reduced m n leads x ->
  (forall i c, (i < m)%N -> (c < n)%N -> x i c = y i c) -> reduced m n leads y.
Proof.
move=> red same; have lead := lead_within red; case: red => so wi fe be lo un.
split=> // [i c hi hc|i c hi hc|i k hi hk]; rewrite -same; auto; try lia.
by have := lead i; lia.
Qed.

Section Reduced.
Variables (m n : nat) (leads : seq nat) (x : nat -> nat -> F).
Hypothesis red : reduced m n leads x.
Let X := mx m n x.
Let P := mx n n (placed leads x).

Lemma leads_uniq : uniq leads.
Proof. exact: (sorted_uniq ltn_trans ltnn (increasing red)). Qed.

Lemma index_within c : c \in leads -> (index c leads < m)%N.
Proof. by rewrite -index_mem => lt; apply: leq_trans lt (few red). Qed.

Lemma entry_at_lead i c : (i < m)%N -> c \in leads -> x i c = (i == index c leads)%:R.
Proof. by move=> hi hc; rewrite -{1}(nth_index 0%N hc) (unit_column red) ?index_mem. Qed.

Lemma placed_at_lead c d : d \in leads -> placed leads x c d = (c == d)%:R.
Proof.
rewrite /placed => hd; case: ifP => hc; last by case: eqP hc hd => // -> ->.
by rewrite entry_at_lead ?index_within // -(nth_uniq 0%N _ _ leads_uniq) ?index_mem ?nth_index.
Qed.

Lemma placed_upper c d : (d < c)%N -> placed leads x c d = 0.
Proof.
by rewrite /placed; case: ifP => // hc lt; rewrite (zero_before red) ?index_mem ?nth_index.
Qed.

Lemma placed_fixes : X *m P = X.
Proof.
rewrite mul_mx; apply: mx_ext => i d hi hd; case: (ltnP i (size leads)) => ir.
  rewrite (@sum_only _ n (nth 0%N leads i) (fun c => x i c * placed leads x c d)) => [|c _ other].
    by rewrite (lead_within red) // /placed mem_nth // index_uniq ?leads_uniq // (unit_column red)
      // eqxx mul1r.
  rewrite /placed; case: ifP => hc; rewrite ?mulr0 // entry_at_lead //.
  by case: (i =P _) other => [->|]; rewrite ?nth_index ?eqxx ?mul0r.
by rewrite big1 => [|c _]; rewrite (zero_below red) ?ir ?mul0r.
Qed.

Lemma placed_span : (P :=: X)%MS.
Proof.
apply/eqmxP/andP; split; last by rewrite -placed_fixes submxMl.
apply: all_spanned => c _; rewrite /placed; case: (boolP (c \in leads)) => [/index_within|_].
  exact: own_row.
exact: spanned_zero.
Qed.

Lemma placed_absorbs k (B : 'M_(k, n)) : (B <= X)%MS -> B *m P = B.
Proof. by case/submxP => D ->; rewrite -mulmxA placed_fixes. Qed.

Lemma rank_of_leftmost j : \rank (leftmost j X) = count (gtn j) leads.
Proof.
have /allP small := within red.
rewrite /leftmost -(eqmxMr _ placed_span) mul_pid -size_filter; apply: rank_of_block.
- exact: filter_uniq leads_uniq.
- by apply/allP => c; rewrite mem_filter => /andP [_ /small].
- move=> c d ->; rewrite mem_filter /=; case: ifP => // dj; case: ltnP => /= [_|jc _].
    by rewrite /placed => /negPf ->.
  by apply: placed_upper; lia.
by move=> c d _; rewrite mem_filter => /andP [/= -> hd]; rewrite [(d < n)%N]small ?placed_at_lead.
Qed.

Lemma rank_of_reduced : \rank X = size leads.
Proof.
by have := rank_of_leftmost n;
  rewrite /leftmost pid_mx_1 mulmx1 -size_filter (all_filterP (within red)).
Qed.

Lemma pivots_of_reduced : pivots X = leads.
Proof.
apply: (irr_sorted_eq ltn_trans ltnn (those_sorted _ _) (increasing red)) => j.
rewrite mem_those !rank_of_leftmost.
have -> : count (gtn j.+1) leads = (count (gtn j) leads + count_mem j leads)%N.
  by elim: (leads) => //= c s ->; lia.
rewrite count_uniq_mem ?leads_uniq //; case: (boolP (j \in leads)) => [/(allP (within red)) /=|];
  lia.
Qed.

(** A solution of A·D = 0 is fixed by its free variables. *)
Lemma no_other_solution k p (A : 'M_(k, n)) (D : 'M_(n, p)) : (X <= A)%MS -> A *m D = 0 ->
  (forall (c : 'I_n) j, val c \notin leads -> D c j = 0) -> D = 0.
Proof.
rewrite -placed_span => /submxP [B e] zero free.
have /matrixP PD : P *m D = 0 by rewrite e -mulmxA zero mulmx0.
apply/matrixP => c j; have [hc|/free ->] := boolP (val c \in leads); last by rewrite mxE.
rewrite -PD mxE (bigD1 c) //= big1 ?addr0 => [|d other]; rewrite mxE.
  by rewrite placed_at_lead // eqxx mul1r.
have [hd|/free ->] := boolP (val d \in leads); last by rewrite mulr0.
by rewrite placed_at_lead // eq_sym val_eqE (negPf other) mul0r.
Qed.

Lemma size_free : size (free n leads) = (n - \rank X)%N.
Proof.
suff /perm_size : perm_eq (those_below n (fun c => c \in leads)) leads.
  rewrite rank_of_reduced !size_filter => <-.
  by rewrite -[X in (X - _)%N](size_iota 0 n) -(count_predC (fun c => c \in leads)) addKn.
apply: uniq_perm (those_uniq _ _) leads_uniq _ => c.
by rewrite mem_those; apply/andb_idr/(allP (within red)).
Qed.

Lemma null_vectors_annihilated k (A : 'M_(k, n)) : (A <= X)%MS ->
  A *m (mx (size (free n leads)) n (null_vector n leads x))^T = 0.
Proof.
move/placed_absorbs/matrixP => fixed; apply/matrixP => i t; rewrite !mxE.
pose c := Ordinal (free_within (ltn_ord t)).
under eq_bigr do rewrite !mxE mulrBr -{1}atE.
rewrite sumrB (sum_pick_right (at_ A i) (ltn_ord c)) atE -fixed mxE.
by under eq_bigr do rewrite mxE; rewrite subrr.
Qed.

Lemma reduced_is_echelon : reduced_echelon X.
Proof.
exists leads; split; try by case: red.
  move=> i j; rewrite mxE; case: (ltnP i (size leads)) => ir.
    by rewrite (set_nth_default 0%N) //; apply: (zero_before red).
  by rewrite (zero_below red) ?ir ?ltn_ord.
move=> i j k; rewrite mxE; case: (ltnP k (size leads)) => kr.
  by rewrite (set_nth_default 0%N) // => ->; apply: (unit_column red).
by rewrite nth_default //; have := ltn_ord j; lia.
Qed.
End Reduced.

Theorem reduced_unique m n leads x leads' y : reduced m n leads x -> reduced m n leads' y ->
  (mx m n x :=: mx m n y)%MS -> mx m n x = mx m n y.
Proof.
move=> rx ry e; move: (ry).
have -> : leads' = leads by rewrite -(pivots_of_reduced rx) -(pivots_of_reduced ry) (pivots_eqmx e).
move=> {ry}ry; rewrite -(placed_absorbs ry (B := mx m n x)) ?e // -[RHS](placed_fixes ry) !mul_mx.
apply: mx_ext => i d hi _; apply: eq_bigr => c _; rewrite /placed; case: ifP => hc;
  rewrite ?mulr0 //.
by rewrite (entry_at_lead rx) // (entry_at_lead ry hi hc).
Qed.
End Echelon.
