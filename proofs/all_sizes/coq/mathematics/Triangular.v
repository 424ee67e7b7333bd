(** LU factors with the first pivot that can be: how they are reached, and that they are unique. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Vocabulary Tables Echelon.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition permutes m (p : nat -> nat) :=
  (forall i, i < m -> p i < m)%N /\ (forall i j, i < m -> j < m -> p i = p j -> i = j)%N.

Lemma as_permutation m p : permutes m p -> exists s : 'S_m, forall i, s i = p i :> nat.
Proof.
case=> within distinct; pose f (i : 'I_m) := Ordinal (within i (ltn_ord i)).
have inj : injective f by move=> i j [/distinct e]; apply/val_inj/e.
by exists (perm inj) => i; rewrite permE.
Qed.

Lemma of_permutation m (s : 'S_m) : exists2 p, permutes m p & forall i, s i = p i :> nat.
Proof.
pose p i := if insub i is Some k then val (s k) else 0%N.
have e (i : 'I_m) : s i = p i :> nat by rewrite /p valK.
exists p => //; split=> [i hi|i j hi hj]; rewrite -(e (Ordinal hi)) // -(e (Ordinal hj)).
by move/val_inj/perm_inj => [].
Qed.

Lemma permutes_onto m p r : permutes m p -> (r < m)%N -> exists2 i, (i < m)%N & p i = r.
Proof.
by case/as_permutation => s e lt; exists (s^-1 (Ordinal lt))%g; rewrite // -e permKV.
Qed.

Section Triangular.
Variables (F : fieldType) (m n : nat) (a : nat -> nat -> F).
Implicit Types (p : nat -> nat) (l u z : nat -> nat -> F).

Record factors k p l u : Prop := Factors {
  order : permutes m p;
  is_lower : forall i j, (i < m)%N -> (j < k)%N -> (i <= j)%N -> l i j = (i == j)%:R;
  is_upper : forall i j, (i < k)%N -> (j < n)%N -> (j < i)%N -> u i j = 0;
  product : forall i c, (i < m)%N -> (c < n)%N -> \sum_(t < k) l i t * u t c = a (p i) c }.

(** Row [j] has passed row [i] only to be a pivot that row [i] could not be.
    Where there is no pivot, nothing is subtracted. *)
Definition in_order k p l u j i :=
  ((p i < p j)%N ==> [&& (j < k)%N, u j j != 0 & l i j == 0]) &&
  ((j < k)%N && (u j j == 0) ==> (l i j == 0)).
Definition standard k p l u := forall j i, (j < i < m)%N -> in_order k p l u j i.

(** * Elimination keeps L and U in one table *)

Definition lower z i j := if (j < i)%N then z i j else (i == j)%:R.
Definition upper z i j := if (j < i)%N then 0 else z i j.

Record eliminated j p z : Prop := Eliminated {
  moved : permutes m p;
  waiting_sorted : forall i i', (j <= i)%N -> (i < i' < m)%N -> (p i < p i')%N;
  first_pivots : forall t i, (t < j)%N -> (t < i < m)%N -> in_order j p z z t i;
  so_far : forall i c, (i < m)%N -> (c < n)%N -> a (p i) c =
    \sum_(t < j) (if (t < i)%N then z i t * upper z t c else 0)
    + (if (c < i)%N && (c < j)%N then 0 else z i c) }.

Lemma nothing_eliminated : eliminated 0 id a.
Proof. by split=> // [i i' _ /andP []|i c _ _] //; rewrite big_ord0 add0r andbF. Qed.

Definition subtracted z j k i c :=
  let row := z (origin j k i) in let multiplier := row j / z (j + k)%N j in
  if (i <= j)%N || (c < j)%N then row c
  else if c == j then multiplier else row c - multiplier * z (j + k)%N c.

Lemma eliminate_column j k p z : eliminated j p z -> (j + k < m)%N ->
  (forall i, (j <= i < j + k)%N -> z i j = 0) ->
  (z (j + k)%N j = 0 -> k = 0%N /\ forall i, (j <= i < m)%N -> z i j = 0) ->
  eliminated j.+1 (fun i => p (origin j k i)) (subtracted z j k).
Proof.
case=> [[within distinct] sorted first sum] lt skipped none; set o := origin j k.
have spec i : (i < m -> [/\ o i < m, i < j -> o i = i & j <= i -> j <= o i])%N :=
  origin_spec lt (i := i).
have oj : o j = (j + k)%N by rewrite /o /origin ltnn eqxx.
have kept i c : (i <= j)%N || (c < j)%N -> subtracted z j k i c = z (o i) c
  by rewrite /subtracted => ->.
split.
- split=> [i /spec [/within] //|i i' hi hi'].
  have [[? _ _] [? _ _]] := (spec _ hi, spec _ hi'); move/distinct; rewrite /o /origin /bump.
  by do ?case: ifP => ?; lia.
- move=> i i' ? ?; apply: sorted; rewrite /o /origin /bump; do ?case: ifP => ?; lia.
- move=> t i tj ti; have [|oi _ ge] := spec i; first lia.
  rewrite ltnS leq_eqVlt in tj; case/predU1P: tj ti => [-> ji|tj ti].
    rewrite /in_order ltnSn (kept j) ?leqnn // oj /subtracted -/o ltnn eqxx ifN; last lia.
    rewrite mulf_eq0 invr_eq0 /=; apply/andP; split; last by apply/implyP => ->; rewrite orbT.
    apply/implyP => passed; have before : (o i < j + k)%N.
      by case: (ltngtP (o i) (j + k)) passed => [//|after|->]; [have := sorted (j + k)%N (o i)|];
        lia.
    rewrite (skipped (o i)) ?eqxx ?andbT; last lia.
    by apply/eqP => /none []; lia.
  have [|_ ot _] := spec t; first lia.
  have [|_ same _] := spec i; first lia.
  have := first t (o i) tj; rewrite /in_order !kept ?ot ?tj ?orbT // ltnS (ltnW tj); apply; lia.
move=> i c hi hc; have [oi same ge] := spec i hi; rewrite big_ord_recr /= (sum (o i)) // -addrA.
congr (_ + _).
  apply: eq_bigr => t _; have tj := ltn_ord t; have [|_ ot _] := spec t; first lia.
  by rewrite /upper !kept ?ot ?tj ?orbT ?(ltnW tj) //; congr (if _ then _ else _); lia.
rewrite /upper (kept j) ?leqnn // oj; case: (ltnP j i) => ji; last first.
  by rewrite add0r kept ?ji //; congr (if _ then _ else _); lia.
rewrite /subtracted -/o ltnn eqxx (leqNgt i) ji /=; case: (ltngtP c j) => cj.
- by rewrite mulr0 add0r !ifT //; lia.
- by rewrite !ifN 1?addrC ?subrK //; lia.
rewrite cj ji ltnSn andbF addr0; have [/none [_ ->]|nonzero] := eqVneq (z (j + k)%N j) 0.
- by rewrite !mul0r.
- lia.
by rewrite divfK.
Qed.

Lemma all_eliminated p z (k := minn m n) : eliminated k p z ->
  factors k p (lower z) (upper z) /\ standard k p (lower z) (upper z).
Proof.
case=> perm sorted first sum; split.
  split=> // [i j _ _|i j _ _|i c hi hc];
    [by rewrite /lower leqNgt => /negPf -> | by rewrite /upper => -> |].
  rewrite sum // (eq_bigr (fun t :
    'I_k => (if (t < i)%N then z i t * upper z t c else 0) + (t == i :> nat)%:R * upper z t c)).
    rewrite big_split; congr (_ + _).
    rewrite (@sum_only _ k i (fun t => (t == i)%:R * upper z t c)) => [|t _ /negPf ->];
      last exact: mul0r.
    by rewrite eqxx mul1r /upper; do ?case: ifP => ? //; lia.
  by move=> t _; rewrite /lower eq_sym; case: ltngtP; rewrite ?mul0r ?add0r ?addr0.
move=> j i ji; case: (ltnP j k) => jk.
  by have := first j i jk ji; rewrite /in_order /upper /lower ltnn; case/andP: ji => ->.
by have := sorted j i jk ji; rewrite /in_order; lia.
Qed.

(** * The convention allows one result: by induction on the column *)

Section Unique.
Let k := minn m n.

(** The same rows come first, with the same rows of U and the same multipliers. *)
Definition agree j p l u p' l' u' := forall t, (t < j)%N -> (t < m)%N ->
  p t = p' t /\ ((t < k)%N -> (forall c, (c < n)%N -> u t c = u' t c) /\
                  forall i i', (i < m)%N -> (i' < m)%N -> p i = p' i' -> l i t = l' i' t).

Lemma agree_sym j p l u p' l' u' : agree j p l u p' l' u' -> agree j p' l' u' p l u.
Proof.
move=> same t tj tm; have [-> rest] := same t tj tm; split=> // /rest [eu el].
by split=> [c /eu|i i' hi hi' /esym /el ->].
Qed.

(** What is left of a row of A after [j] columns. Later terms vanish on row [j] and column [j]. *)
Lemma split_sum p l u j i c : factors k p l u -> (j < k)%N -> (i < m)%N -> (c < n)%N ->
  (i == j) || (c == j) -> a (p i) c = \sum_(t < j) l i t * u t c + l i j * u j c.
Proof.
case=> _ lo up prod jk hi hc edge; rewrite -prod //.
transitivity (\sum_(t < j.+1) l i t * u t c); last by rewrite big_ord_recr.
rewrite [RHS](big_ord_widen k (fun t => l i t * u t c)) // [RHS]big_mkcond; apply: eq_bigr => t _.
have tk := ltn_ord t; case: ltnP => // jt; case/orP: edge => /eqP e.
  by rewrite lo ?ltn_eqF ?mul0r //; lia.
by rewrite up ?mulr0 //; lia.
Qed.

Lemma same_rest p l u p' l' u' j i i' c : factors k p l u -> factors k p' l' u' ->
  agree j p l u p' l' u' -> (j < k)%N -> (i < m)%N -> (i' < m)%N -> (c < n)%N -> p i = p' i' ->
  (i == j) && (i' == j) || (c == j) -> l i j * u j c = l' i' j * u' j c.
Proof.
move=> f f' same jk hi hi' hc e edge; apply: (@addrI _ (\sum_(t < j) l i t * u t c)).
rewrite -(split_sum f) // ?e ?(split_sum f' jk) //; try lia.
congr (_ + _); apply: eq_bigr => t _; have tj := ltn_ord t.
have [|_ [|eu el]] := same t tj; try lia.
by rewrite eu // (el i i').
Qed.

Lemma no_earlier_pivot p l u p' l' u' j : factors k p l u -> factors k p' l' u' ->
  standard k p' l' u' -> agree j p l u p' l' u' -> (j < m)%N -> (p' j <= p j)%N.
Proof.
move=> f f' std same jm; rewrite leqNgt; apply/negP => passed.
have [i' hi' e'] := permutes_onto (order f') ((order f).1 j jm).
have [i hi e] := permutes_onto (order f) ((order f').1 j jm).
have later : (j < i' < m)%N.
  case: (ltngtP j i') e' => [//|ij|<-]; last lia.
  by have [<- _] := same i' ij hi'; move/(order f).2; lia.
have /andP [+ _] := std j i' later; rewrite e' passed => /and3P [jk /eqP pivot /eqP zero];
  apply: pivot.
have jn : (j < n)%N by lia.
have := same_rest f f' same jk hi jm jn e; have := same_rest f f' same jk jm hi' jn (esym e').
rewrite eqxx !orbT zero (is_lower f jm) // (is_lower f' jm) // eqxx !mul1r mul0r.
by move=> -> // <- //; rewrite mulr0.
Qed.

Theorem factors_unique p l u p' l' u' : factors k p l u -> factors k p' l' u' ->
  standard k p l u -> standard k p' l' u' ->
  [/\ mk m p = mk m p', mx m k l = mx m k l' & mx k n u = mx k n u'].
Proof.
move=> f f' std std'; suff all j : agree j p l u p' l' u'.
  have order i : (i < m)%N -> p i = p' i by move=> hi; have [] := all m i hi hi.
  split; [exact: mk_ext | apply: mx_ext => i t hi tk | apply: mx_ext => t c tk hc].
    by have [|_ /(_ tk) [_]] := all k t tk; [lia | apply=> //; apply: order].
  by have [|_ /(_ tk) [+ _]] := all k t tk; [lia | apply].
elim: j => // j same t; rewrite ltnS leq_eqVlt => /predU1P [-> {t} jm|]; last exact: same.
have e : p j = p' j.
  apply/anti_leq; rewrite (no_earlier_pivot f f' std' same) //.
  by rewrite (no_earlier_pivot f' f std (agree_sym same)).
split=> // jk; have jn : (j < n)%N by lia.
have row c : (c < n)%N -> u j c = u' j c.
  move=> hc; have := same_rest f f' same jk jm jm hc e.
  by rewrite (is_lower f) // (is_lower f') // eqxx !mul1r; apply.
split=> // i i' hi hi' ei.
have early t : (t <= j)%N -> (i == t) = (i' == t).
  move=> tj; have tm : (t < m)%N by lia.
  have et : p t = p' t by case: (ltngtP t j) tj => [/same /(_ tm) []||->].
  by have := (order f).2 i t hi tm; have := (order f').2 i' t hi' tm; do 2 case: eqP => ?; subst;
    lia.
case: (leqP i j) => ij.
  by have := early i ij; rewrite eqxx => /esym /eqP ->; rewrite (is_lower f) // (is_lower f').
have ij' : (j < i')%N by have := early i'; lia.
have [zero|nonzero] := eqVneq (u j j) 0.
  have /andP [_] : in_order k p l u j i by apply: std; lia.
  have /andP [_] : in_order k p' l' u' j i' by apply: std'; lia.
  by rewrite -row // jk zero eqxx => /eqP -> /eqP ->.
by apply: (mulIf nonzero); rewrite (same_rest f f' same jk hi hi' jn ei) ?row // eqxx orbT.
Qed.
End Unique.
End Triangular.
