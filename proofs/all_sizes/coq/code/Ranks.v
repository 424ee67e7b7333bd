(** The rank and the pivot columns of definitions.py are those of the library. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables Running Generated Spans Clauses Definitions.
From MatrixPak Require Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

(** A search in which every find has the same value. *)
Lemma search_in S T (I : eqType) (l : seq I) (f : I -> T) body (p : pred I) (v : S) :
  {in l, forall i, body (f i) = Return (if p i then Some v else None)} ->
  py.first (map f l) body = Return (if has p l then Some v else None).
Proof. by case: l => // d l; apply: (first_in d (g := fun=> v)). Qed.

Lemma choices_of_mk T n (f : nat -> T) (k : nat) :
  py.combinations (mk n f) k = Return (map (map f) (py.choices (iota 0 n) k)).
Proof. by rewrite mkE /= choices_map. Qed.

Lemma chosen_mk T n k (f : nat -> T) s :
  s \in py.choices (iota 0 n) k -> map f s = mk k (fun i => f (nth 0%N s i)).
Proof. by case/chosen => <- _; rewrite -map_mk -mk_nth. Qed.

Section Ranks.
Variable F : fieldType.

Lemma rank_rule a m n (A : 'M[F]_(m, n)) : a = rows A -> (0 < m)%N ->
  definitions'rank F a = Return (Posz (\rank A)).
Proof.
move=> -> tall; have [f ->] := mx_onto A; rewrite /definitions'rank; do 2 step.
pose size i := (minn m n - i)%N; pose found i := has_minor m n f (size i).
erewrite (first_rule (p := found) (g := fun i => Posz (size i))); [|listed|move=> i lt].
  have small : (\rank (mx m n f) <= minn m n)%N by rewrite leq_min rank_leq_row rank_leq_col.
  rewrite (@least_is _ _ (minn m n - \rank (mx m n f))).
    by run; rewrite /size; arithmetic.
  split=> [|_|i lt]; [exact: leq_subr | by rewrite /found /size subKn ?largest_minor |].
  by apply/negP => /no_larger_minor; rewrite /size; move: (\rank _) lt; lia.
have pos : (0 < size i)%N by rewrite /size; lia.
rewrite /found /has_minor -/(size i) -table_rows choices_of_mk; move: (size i) pos => k pos; step.
erewrite search_in => [|I hI]; first by run.
rewrite (chosen_mk _ hI); step; rewrite tr_mx -table_rows choices_of_mk; step.
erewrite search_in => [|J hJ]; first by run.
by rewrite (chosen_mk _ hJ); run.
Qed.

Hint Extern 0 (definitions'rank _ _ = _) => call rank_rule : calls.

Lemma pivot_columns_rule a m n (A : 'M[F]_(m, n)) : a = rows A -> (0 < m)%N ->
  definitions'pivot_columns F a = Return (map Posz (pivots A)).
Proof.
move=> -> tall; have [f ->] := mx_onto A; rewrite pivots_of_table /definitions'pivot_columns; step.
apply: (bind_rule (x := mk n (fun j => Posz (\rank (mx m j.+1 f))))).
  eapply each_rule; [listed | move=> j lt; step].
  by rewrite addn1 (mk_ext erefl (fun i _ => before_as (erefl (mk n (f i))) lt)); run.
tidy; have -> : [:: 0%:Z] ++ mk n (fun j => Posz (\rank (mx m j.+1 f))) = mk n.+1
  (fun j => Posz (\rank (mx m j f))).
  by rewrite mk_cons (thinmx0 (mx m 0 f)) mxrank0.
by run; rewrite kept_mk; congr map; apply: those_ext => j _; rewrite addn1.
Qed.
End Ranks.

#[export] Hint Extern 0 (definitions'rank _ _ = _) => call rank_rule : calls.
#[export] Hint Extern 0 (definitions'pivot_columns _ _ = _) => call pivot_columns_rule : calls.

Theorem Definitions_rank : Statements.Definitions_rank.
Proof. by move=> F m n A; split; run. Qed.
