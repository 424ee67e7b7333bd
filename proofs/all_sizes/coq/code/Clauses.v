(** What clauses are made of: logic.py, the schema Matrix, and lists of clauses. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables Running Generated.
From MatrixPak Require Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma each_pure S T (g : S -> T) s : py.each s (fun x => Return (g x)) = Return (map g s).
Proof. by elim: s => //= x s ->. Qed.

Lemma first_pure S T (p : pred S) (g : S -> T) s :
  py.first s (fun x => if p x then Return (Some (g x)) else Return None)
  = Return (ohead [seq g x | x <- s & p x]).
Proof. by elim: s => //= x s; case: (p x). Qed.

Lemma one_value (s : seq int) x : all (pred1 x) s -> (size (undup s) <= 1)%N.
Proof.
by move/allP => h; apply: (@uniq_leq_size _ _ [:: x] (undup_uniq s)) => y;
  rewrite mem_undup inE => /h.
Qed.

Section Logic.
Variable R : comRingType.

Lemma cols_rule a m n (A : 'M[R]_(m, n)) : a = rows A -> (0 < m)%N ->
  values'cols R a = Return (Posz n).
Proof. by move=> -> ?; run. Qed.

(** On any list of lists. Most of the work is to see that the messages raise nothing. *)
Lemma has_shape_rule T (x : seq (seq T)) m n what :
  logic'has_shape R x m n what = Return (has_size x m n).
Proof.
rewrite /logic'has_shape (first_pure pred0 (fun=> tt)) filter_pred0 each_pure /=; set widths :=
  map _ x.
have -> : has_size x m n = (py.len widths == m) && (py.count widths n == m).
  rewrite /has_size /py.len size_map; case: eqP => //= <-.
  by rewrite all_count /py.count count_map.
case: ifP => // _; have E := mk_nth 0 widths; clearbody widths; case: ifP => [many|_]; last first.
  by case: widths E.
have found : (least (size widths) (fun i => widths`_i != n)%R < size widths)%N.
  case: (leastP (size widths) (fun i => widths`_i != n)) => _ _ same; rewrite ltnNge.
  apply: contraTN many => ge; rewrite ltz_nat -leqNgt (@one_value _ n) //.
  by apply/(all_nthP 0) => i lt; apply/negPn/same/(leq_trans lt).
by step; rewrite found /=; run.
Qed.

Lemma every_entry_rule x m n (X : 'M[R]_(m, n)) wanted (g : nat -> nat -> R) what : x = rows X ->
  (forall i, (i < m)%N -> forall j, (j < n)%N -> wanted (Posz i) (Posz j) = Return (g i j)) ->
  logic'every_entry R x wanted what = Return (X == mx m n g).
Proof.
move=> -> known; run; rewrite eq_mx.
by apply: eq_all => i; apply: eq_all => j; rewrite negbK.
Qed.
End Logic.

#[export] Hint Extern 0 (values'cols _ _ = _) => call cols_rule : calls.
#[export] Hint Extern 0 (logic'has_shape _ _ _ _ _ = _) => apply has_shape_rule : calls.
#[export] Hint Extern 0 (logic'every_entry _ _ _ _ = _) =>
  eapply every_entry_rule; [as_matrix | do 2 intro; turn ltac:(fun _ => reflexivity)] : calls.

Lemma same_entries_rule (R : comRingType) x y m n (X Y : 'M[R]_(m, n)) what :
  x = rows X -> y = rows Y -> logic'same_entries R x y what = Return (X == Y).
Proof. by move=> -> ->; run; rewrite mx_at. Qed.

Lemma equal_rule R (T : eqType) (x y : T) what : logic'equal R x y what = Return (x == y).
Proof. by run. Qed.

#[export] Hint Extern 0 (logic'same_entries _ _ _ _ = _) => call same_entries_rule : calls.
#[export] Hint Extern 0 (logic'equal _ _ _ _ = _) => apply equal_rule : calls.

(** * Postconditions *)

Theorem Conventions : Statements.Conventions.
Proof. by []. Qed.

Lemma holds_cons id c v later :
  holds (Clause id c v :: later) = do ok <- v; if ok then holds later else Return false.
Proof. by []. Qed.

#[export] Hint Extern 0 (holds (_ :: _) = _) => rewrite holds_cons; evaluate : calls.
#[export] Hint Extern 0 (holds [::] = _) => exact (erefl (Return true)) : calls.

(** A claim of the wrong shape stops at the first clause. Any other is a matrix. *)
Lemma shape_first (T : eqType) (d : T) m n (Y : 'M[T]_(m, n)) x id c v later :
  v = Return (has_size x m n) -> (forall X, x = rows X -> holds later = Return (X == Y)) ->
  holds (Clause id c v :: later) = Return (x == rows Y).
Proof.
move=> -> rest; rewrite holds_cons /=; case: ifPn => [/(has_sizeP d) [X e]|bad].
  by rewrite (rest X e) e eq_rows.
by case: eqP bad => // ->; rewrite has_size_rows.
Qed.

Lemma shape_accepted (T : eqType) (d : T) (m n : nat) (valid : 'M[T]_(m, n) -> Prop) x id c v later :
  v = Return (has_size x m n) ->
  (forall X, x = rows X -> holds later = Return true <-> valid X) ->
  holds (Clause id c v :: later) = Return true <-> exists X, x = rows X /\ valid X.
Proof.
move=> -> rest; rewrite holds_cons /=; split=> [|[X [e /(rest X e)]]]; last by rewrite e has_size_rows.
by case: ifP => // /(has_sizeP d) [X e] /(rest X e); exists X.
Qed.

Lemma returns_true (b : bool) : Return b = Return true <-> b.
Proof. by split=> [[]|->]. Qed.

Ltac unfold_schema := match goal with |- context [holds ?s] => let f := head_of s in unfold f end.
Ltac drop_conventions :=
  match goal with |- context [without_conventions ?s] => let f := head_of s in unfold f end;
  cbn [without_conventions filter is_convention negb].

(** Go on with a claim [X] of the right shape. *)
Ltac shaped X := unfold_schema; apply: (shape_first 0) => [|X ->]; first by run.

(** * Preconditions *)

Lemma demands_cons id c v (P : Prop) (b : bool) clauses meanings :
  v = Return b -> (b <-> P) -> (P -> demands clauses meanings) ->
  demands (Clause id c v :: clauses) ((id means P) :: meanings).
Proof. by move=> e same later; do !split=> //; exists b. Qed.

Lemma demands_matrix (R : comRingType) a clauses meanings :
  (forall m n (A : 'M[R]_(m.+1, n.+1)), a = rows A -> demands clauses meanings) ->
  demands (Matrix'pre R a ++ clauses) (a_matrix a ++ meanings).
Proof.
case: a => [|row rest] later.
  by apply: (@demands_cons _ _ _ _ false) => [//||[]//]; split=> // -[].
apply: (@demands_cons _ _ _ _ (0 < size row)%N) => [//||[_ wide]]; first by split=> // -[].
apply: (@demands_cons _ _ _ _ (has_size (row :: rest) (size rest).+1 (size row))) => [|//|].
  rewrite /construction'matrix_rectangular [values'stored _ _]/values'stored
    [bind (Return _) _]/bind each_pure.
  rewrite [bind (Return _) _]/bind; case: ifP => [|_]; last exact: has_shape_rule.
  rewrite /py.set; case E: (undup _) => [|w []] // _; congr Return.
  have same y : y \in map (@py.len R) (row :: rest) -> y = w by rewrite -mem_undup E inE => /eqP.
  apply/esym/andP; split=> //; apply/allP => r hr.
  by rewrite [Posz _]same ?map_f // [X in _ == X]same ?map_f ?mem_head.
by move: wide; rewrite /height /width /=; case: (size row) => // n _ /(has_sizeP 0) [A /later].
Qed.

(** Each input that is declared a matrix is one from here on. *)
Ltac matrices :=
  match goal with |- demands ?s _ => let f := head_of s in unfold f end;
  try match goal with |- demands _ (a_matrix ?a) => rewrite -[a_matrix a]cats0 end;
  repeat (apply: demands_matrix; let e := fresh in intros ? ? ? e; rewrite ?e; clear e);
  rewrite /square /same_shape ?height_rows ?width_rows.

(** Evaluate the next precondition, and leave its meaning to be shown unless that is arithmetic. *)
Ltac precondition := eapply demands_cons; [evaluate | try solve [done | arithmetic] | ].
Ltac preconditions := matrices; repeat (precondition; intro); done.

(** The whole proof for a schema whose second clause gives each entry. *)
Ltac entries_are_given :=
  let X := fresh "X" in shaped X; run; congr (X == _); entrywise.

(** * Facts that several schemas need *)

Lemma rows_sizes T m n p q (A : 'M[T]_(m.+1, n)) (B : 'M_(p, q)) :
  rows A = rows B -> p = m.+1 /\ q = n.
Proof.
move=> e; have tall : p = m.+1 by rewrite -(size_rows A) e size_rows.
by move: B e; rewrite tall => B e; rewrite -(width_rows A) e width_rows.
Qed.

Lemma invertible_rows (F : fieldType) n (A : 'M[F]_n.+1) : invertible (rows A) <-> \det A != 0.
Proof.
rewrite -unitfE -unitmxE; split=> [[k [B [e]]]|]; last by exists n.+1, A.
by have [size _] := rows_sizes e; move: B e; rewrite size => B /rows_inj ->.
Qed.

Lemma identity_mx (R : ringType) n : mx n n (fun i j => (i == j)%:R) = 1%:M :> 'M[R]_n.
Proof. by entrywise. Qed.

Lemma inverse_equation (F : fieldType) n (A X : 'M[F]_n) :
  A \in unitmx -> (A *m X == 1%:M) = (X == invmx A).
Proof. by move=> unit; rewrite (can2_eq (mulKmx unit) (mulKVmx unit)) mulmx1. Qed.
