(** Lists and matrices as functions of natural numbers, the form in which the proofs hold both. *)
From mathcomp Require Import all_ssreflect all_algebra zify.
From MatrixPak Require Import Vocabulary.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

(** [mk n f] is the list [f 0, …, f (n - 1)]. It is sealed, so that no tactic takes it apart. *)
Fact mk_key : unit. Proof. by []. Qed.
Definition mk T n (f : nat -> T) := locked_with mk_key (map f (iota 0 n)).
Arguments mk : simpl never.
Arguments rows : simpl never.
Notation table m n f := (mk m (fun i => mk n (f i))).

Definition all_below n p := all p (iota 0 n).
Definition those_below n p := filter p (iota 0 n).
Arguments all_below : simpl never.
Arguments those_below : simpl never.

Lemma all_belowP n (p : pred nat) : reflect (forall i, (i < n)%N -> p i) (all_below n p).
Proof. by apply: (iffP allP) => h i; have := h i; rewrite mem_iota. Qed.

Lemma mem_those n p i : (i \in those_below n p) = p i && (i < n)%N.
Proof. by rewrite mem_filter mem_iota. Qed.

Lemma those_sorted n p : sorted ltn (those_below n p).
Proof. exact/(sorted_filter ltn_trans)/iota_ltn_sorted. Qed.

Lemma those_uniq n p : uniq (those_below n p).
Proof. exact/filter_uniq/iota_uniq. Qed.

Lemma those_ext n (p q : pred nat) :
  (forall i, (i < n)%N -> p i = q i) -> those_below n p = those_below n q.
Proof. by move=> h; apply: eq_in_filter => i; rewrite mem_iota => /h. Qed.

Lemma sorted_nth s d i k : sorted ltn s -> (i < k < size s)%N -> (nth d s i < nth d s k)%N.
Proof. by move=> so h; apply: (sorted_ltn_nth ltn_trans) => //; rewrite ?inE; lia. Qed.

Section Lists.
Variable T : Type.
Implicit Types f g : nat -> T.

Lemma mkE n f : mk n f = map f (iota 0 n).
Proof. exact: locked_withE. Qed.

Lemma size_mk n f : size (mk n f) = n.
Proof. by rewrite mkE size_mkseq. Qed.

Lemma nth_mk d n f i : (i < n)%N -> nth d (mk n f) i = f i.
Proof. by rewrite mkE; apply: nth_mkseq. Qed.

Lemma mk_nth d (s : seq T) : s = mk (size s) (nth d s).
Proof. by rewrite mkE -[LHS](mkseq_nth d). Qed.

Lemma mk_ext m n f g : m = n -> (forall i, (i < n)%N -> f i = g i) -> mk m f = mk n g.
Proof. by move=> -> h; rewrite !mkE; apply/eq_in_map => i; rewrite mem_iota => /h. Qed.

Lemma mk_from d n f s : size s = n -> (forall i, (i < n)%N -> nth d s i = f i) -> s = mk n f.
Proof. by move=> sz h; rewrite [LHS](mk_nth d); apply: mk_ext. Qed.

Lemma mk0 f : mk 0 f = [::].
Proof. by rewrite mkE. Qed.

Lemma mk_cons n f : mk n.+1 f = f 0%N :: mk n (fun i => f i.+1).
Proof. by rewrite !mkE /= (iotaDl 1 0) -map_comp. Qed.

Lemma mk_rcons n f : mk n.+1 f = rcons (mk n f) (f n).
Proof. by rewrite !mkE -addn1 iotaD map_cat cats1. Qed.

Lemma take_mk k n f : take k (mk n f) = mk (minn k n) f.
Proof. by rewrite !mkE -map_take take_iota. Qed.

Lemma drop_mk k n f : drop k (mk n f) = mk (n - k) (fun i => f (k + i)%N).
Proof.
apply: (@mk_from (f 0%N)) => [|i lt]; first by rewrite size_drop size_mk.
by rewrite nth_drop nth_mk //; lia.
Qed.

Lemma cat_mk m n f g :
  mk m f ++ mk n g = mk (m + n) (fun i => if (i < m)%N then f i else g (i - m)%N).
Proof.
apply: (@mk_from (f 0%N)) => [|i lt]; first by rewrite size_cat !size_mk.
by rewrite nth_cat size_mk; case: ifP => h; rewrite nth_mk //; lia.
Qed.

Lemma rev_mk n f : rev (mk n f) = mk n (fun i => f (n - i.+1)%N).
Proof.
apply: (@mk_from (f 0%N)) => [|i lt]; first by rewrite size_rev size_mk.
by rewrite nth_rev size_mk // nth_mk //; lia.
Qed.

Lemma enum_mk n (h : 'I_n -> T) f : (forall i, h i = f i) -> map h (enum 'I_n) = mk n f.
Proof. by move=> e; rewrite mkE -val_enum_ord -[RHS]map_comp; apply: eq_map. Qed.
End Lists.

Section Rows.
Variable T : Type.

Lemma rows_table m n (A : 'M[T]_(m, n)) (f : nat -> nat -> T) :
  (forall i j, A i j = f i j) -> rows A = table m n f.
Proof. by move=> e; apply enum_mk => i; apply enum_mk. Qed.

Lemma size_rows m n (A : 'M[T]_(m, n)) : size (rows A) = m.
Proof. by rewrite size_map size_enum_ord. Qed.

Lemma height_rows m n (A : 'M[T]_(m, n)) : height (rows A) = m.
Proof. exact: size_rows. Qed.

Lemma width_rows m n (A : 'M[T]_(m.+1, n)) : width (rows A) = n.
Proof. by rewrite /width /rows enum_ordS /= size_map size_enum_ord. Qed.

Definition mx m n (f : nat -> nat -> T) := \matrix_(i < m, j < n) f i j.

Lemma table_rows m n (f : nat -> nat -> T) : table m n f = rows (mx m n f).
Proof. by apply/esym/rows_table => i j; rewrite mxE. Qed.

Lemma mx_ext m n (f g : nat -> nat -> T) :
  (forall i j, (i < m)%N -> (j < n)%N -> f i j = g i j) -> mx m n f = mx m n g.
Proof. by move=> h; apply/matrixP => i j; rewrite !mxE h. Qed.

Lemma rows_inj m n : injective (@rows T m n).
Proof.
move=> A B /eq_in_map e; apply/matrixP => i j.
by have /eq_in_map -> // := e i (mem_enum _ _); rewrite mem_enum.
Qed.

Lemma has_size_rows m n (A : 'M[T]_(m, n)) : has_size (rows A) m n.
Proof.
rewrite /has_size size_rows eqxx all_map; apply/allP => i _.
by rewrite /= size_map size_enum_ord.
Qed.

Lemma has_sizeP (d : T) a (m n : nat) : has_size a m n -> exists A : 'M[T]_(m, n), a = rows A.
Proof.
case/andP => /eqP [sz] /(all_nthP [::]) h; exists (mx m n (fun i => nth d (nth [::] a i))).
rewrite -table_rows; apply (mk_from (d := [::])) => // i; rewrite -sz => /h /eqP [<-].
exact: mk_nth.
Qed.
End Rows.

Lemma map_mk S T (g : S -> T) n f : map g (mk n f) = mk n (fun i => g (f i)).
Proof. by rewrite !mkE -map_comp. Qed.

Lemma zip_mk S T m n (f : nat -> S) (g : nat -> T) :
  zip (mk m f) (mk n g) = mk (minn m n) (fun i => (f i, g i)).
Proof. by elim: m n f g => [|m IH] [|n] f g; rewrite ?minnSS ?mk0 ?mk_cons //= IH. Qed.

Lemma eq_rows (T : eqType) m n (A B : 'M[T]_(m, n)) : (rows A == rows B) = (A == B).
Proof. exact/inj_eq/rows_inj. Qed.

Section Entries.
Variable R : ringType.

(** An entry by its position, or 0 outside the matrix. *)
Definition at_ m n (A : 'M[R]_(m, n)) (i j : nat) :=
  if (insub i, insub j) is (Some i, Some j) then A i j else 0.

Lemma atE m n (A : 'M_(m, n)) (i : 'I_m) (j : 'I_n) : at_ A i j = A i j.
Proof. by rewrite /at_ !valK. Qed.

Lemma at_ord m n (A : 'M_(m, n)) i j (hi : (i < m)%N) (hj : (j < n)%N) :
  at_ A i j = A (Ordinal hi) (Ordinal hj).
Proof. by rewrite -atE. Qed.

Lemma at_mx m n f i j : (i < m)%N -> (j < n)%N -> at_ (mx m n f) i j = f i j.
Proof. by move=> hi hj; rewrite (at_ord _ hi hj) mxE. Qed.

Lemma mx_at m n (A : 'M_(m, n)) : mx m n (at_ A) = A.
Proof. by apply/matrixP => i j; rewrite mxE atE. Qed.

Lemma mx_onto m n (A : 'M[R]_(m, n)) : exists f, A = mx m n f.
Proof. by exists (at_ A); rewrite mx_at. Qed.

Lemma rowsE m n (A : 'M_(m, n)) : rows A = table m n (at_ A).
Proof. by rewrite table_rows mx_at. Qed.

Lemma eq_mx m n (A : 'M_(m, n)) g :
  (A == mx m n g) = all_below m (fun i => all_below n (fun j => at_ A i j == g i j)).
Proof.
apply/eqP/all_belowP => [-> i hi|h]; first by apply/all_belowP => j hj; rewrite at_mx.
by apply/matrixP => i j; rewrite mxE -atE; apply/eqP/(all_belowP _ _ (h _ _)).
Qed.

Lemma mul_mx m n p (f g : nat -> nat -> R) :
  mx m n f *m mx n p g = mx m p (fun i j => \sum_(k < n) f i k * g k j).
Proof. by apply/matrixP => i j; rewrite !mxE; apply: eq_bigr => k _; rewrite !mxE. Qed.

(** A sum in which only term [k] counts. *)
Lemma sum_only (n k : nat) (f : nat -> R) : (forall i, (i < n)%N -> i != k -> f i = 0) ->
  \sum_(i < n) f i = if (k < n)%N then f k else 0.
Proof.
move=> h; case: ltnP => [lt|ge]; last by apply: big1 => i _; apply: h; have := ltn_ord i; lia.
by rewrite (bigD1 (Ordinal lt)) //= big1 ?addr0 // => i; apply: h.
Qed.

Lemma sum_pick n k (f : nat -> R) : (k < n)%N -> \sum_(i < n) (i == k :> nat)%:R * f i = f k.
Proof.
move=> lt; rewrite (@sum_only n k (fun i => (i == k)%:R * f i)) ?lt ?eqxx ?mul1r //.
by move=> i _ /negPf ->; rewrite mul0r.
Qed.

Lemma sum_pick_right n k (f : nat -> R) :
  (k < n)%N -> \sum_(i < n) f i * (i == k :> nat)%:R = f k.
Proof. by move=> lt; rewrite -(sum_pick f lt); apply: eq_bigr => i _; rewrite commr_nat. Qed.
End Entries.
Arguments at_ : simpl never.

(** Two matrices are equal, since their entries plainly are. *)
Ltac entrywise := apply/matrixP => ? ?; rewrite ?(mxE, atE).
