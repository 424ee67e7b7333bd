(** Row spaces and ranks of tables. The rank is the size of the largest minor that is not zero. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Choices.
Variable T : eqType.

Lemma choices_map S (f : T -> S) s k : py.choices (map f s) k = map (map f) (py.choices s k).
Proof. by elim: s k => [|x s IH] [|k] //=; rewrite !IH map_cat -!map_comp. Qed.

Lemma chosen (s t : seq T) k : t \in py.choices s k -> size t = k /\ {subset t <= s}.
Proof.
elim: s k t => [|x s IH] [|k] t //=; rewrite ?inE; try by move/eqP ->.
rewrite mem_cat => /orP [/mapP [u /IH [<- sub] ->]|/IH [-> sub]]; split=> // y; rewrite !inE.
  by case/orP => [->|/sub ->]; rewrite ?orbT.
by move/sub ->; rewrite orbT.
Qed.

Lemma filter_chosen (s : seq T) p : filter p s \in py.choices s (size (filter p s)).
Proof.
elim: s => //= x s; case: (p x) => /= IH; first by rewrite mem_cat map_f.
by case: (filter p s) IH => //= y t IH; rewrite mem_cat IH orbT.
Qed.
End Choices.

Lemma chosen_below n k s i : s \in py.choices (iota 0 n) k -> (i < k)%N -> (nth 0%N s i < n)%N.
Proof. by case/chosen => <- sub /(mem_nth 0%N) /sub; rewrite mem_iota. Qed.

Section Spans.
Variable F : fieldType.
Implicit Types (f g : nat -> nat -> F) (u v w : nat -> F).

Definition spanned k n (B : 'M[F]_(k, n)) v := (\row_(j < n) v j <= B)%MS.

Lemma row_of_mx m n f (i : 'I_m) : row i (mx m n f) = \row_j f i j.
Proof. by entrywise. Qed.

Lemma own_row m n f i : (i < m)%N -> spanned (mx m n f) (f i).
Proof. by move=> lt; rewrite /spanned -(row_of_mx n f (Ordinal lt)) row_sub. Qed.

Lemma all_spanned m n k f (B : 'M_(k, n)) :
  (forall i, (i < m)%N -> spanned B (f i)) -> (mx m n f <= B)%MS.
Proof. by move=> h; apply/row_subP => i; rewrite row_of_mx; apply: h. Qed.

Lemma spanned_zero k n (B : 'M_(k, n)) w : (forall j, (j < n)%N -> w j = 0) -> spanned B w.
Proof.
by move=> h; rewrite /spanned (_ : \row_j _ = 0) ?sub0mx //; apply/rowP => j; rewrite !mxE h.
Qed.

Lemma spanned_sum a b k n (B : 'M_(k, n)) u v w : spanned B u -> spanned B v ->
  (forall j, w j = a * u j + b * v j) -> spanned B w.
Proof.
move=> hu hv h; rewrite /spanned (_ : \row_j _ = a *: \row_j u j + b *: \row_j v j); last
  by entrywise.
by rewrite addmx_sub ?scalemx_sub.
Qed.

Lemma spanned_scale a k n (B : 'M_(k, n)) u w :
  spanned B u -> (forall j, w j = a * u j) -> spanned B w.
Proof. by move=> hu h; apply: (@spanned_sum a 0 _ _ _ _ _ _ hu hu) => j; rewrite mul0r addr0. Qed.

Lemma tr_mx m n f : (mx m n f)^T = mx n m (fun j i => f i j).
Proof. by entrywise. Qed.

(** The rows [I] and the columns [J] of a table. *)
Definition part k f (I J : seq nat) := mx k k (fun j i => f (nth 0%N I i) (nth 0%N J j)).

Lemma rank_of_part m n k f I J : (forall i, (i < k -> nth 0 I i < m)%N) ->
  (forall j, (j < k -> nth 0 J j < n)%N) -> (\rank (part k f I J) <= \rank (mx m n f))%N.
Proof.
move=> hI hJ; apply: (@leq_trans (\rank (mx k n (fun i => f (nth 0%N I i))))).
  rewrite -[X in (_ <= X)%N]mxrank_tr tr_mx; apply/mxrankS/all_spanned => j /hJ.
  exact: (own_row _ (fun j i => f (nth 0%N I i) j)).
by apply/mxrankS/all_spanned => i /hI; apply: own_row.
Qed.

Lemma best_rows m n r f : \rank (mx m n f) = r ->
  exists2 I, I \in py.choices (iota 0 m) r & \rank (mx r n (fun i => f (nth 0%N I i))) = r.
Proof.
move=> <-; set A := mx m n f; pose s := [seq val (maxrankfun A i) | i <- enum 'I_(\rank A)].
pose I := those_below m (fun i => i \in s).
have same : I =i s by move=> i; rewrite mem_those; apply/andb_idr => /mapP [k _ ->]; apply: ltn_ord.
have count : size I = \rank A.
  rewrite (perm_size (uniq_perm (those_uniq _ _) _ same)) ?size_map -?enumT ?size_enum_ord //.
  by rewrite map_inj_uniq ?enum_uniq // => i j /val_inj /maxrankfun_inj.
exists I; first by rewrite -count filter_chosen.
apply/eqP; rewrite eqn_leq rank_leq_row /= -[X in (X <= _)%N](eqP (maxrowsub_free A)).
apply/mxrankS/row_subP => k; rewrite row_rowsub row_of_mx.
have within : val (maxrankfun A k) \in I by rewrite same; apply/mapP; exists k; rewrite ?mem_enum.
rewrite -[nat_of_ord (maxrankfun A k)](nth_index 0%N within).
by apply: (own_row _ (fun i => f (nth 0%N I i))); rewrite -[X in (_ < X)%N]count index_mem.
Qed.

Definition has_minor m n f k :=
  has (fun I => has (fun J => \det (part k f I J) != 0) (py.choices (iota 0 n) k))
      (py.choices (iota 0 m) k).

Lemma no_larger_minor m n f k : has_minor m n f k -> (k <= \rank (mx m n f))%N.
Proof.
case/hasP => I hI /hasP [J hJ]; rewrite -unitfE => /mxrank_unit <-.
by apply: rank_of_part => i; apply: chosen_below.
Qed.

Lemma largest_minor m n f : has_minor m n f (\rank (mx m n f)).
Proof.
have [I hI] := best_rows (erefl (\rank (mx m n f)));
  rewrite -mxrank_tr tr_mx => /best_rows [J hJ full].
apply/hasP; exists I => //; apply/hasP; exists J => //.
by rewrite -unitfE -unitmxE -row_free_unit; apply/eqP.
Qed.

(** The rank of a square table that is the identity on [s], and zero in all other rows. *)
Lemma rank_of_block n f s : uniq s -> all (gtn n) s ->
  (forall c d, (d < n)%N -> c \notin s -> f c d = 0) -> {in s &, forall c d, f c d = (c == d)%:R} ->
  \rank (mx n n f) = size s.
Proof.
move=> distinct /(all_nthP 0%N) within zero unit; apply/eqP; rewrite eqn_leq; apply/andP; split.
  apply: leq_trans (rank_leq_row (mx (size s) n (fun i => f (nth 0%N s i)))).
  apply/mxrankS/all_spanned => c _; have [cs|cs] := boolP (c \in s).
    by rewrite -(nth_index 0%N cs); apply: (own_row _ (fun i => f (nth 0%N s i)));
      rewrite index_mem.
  by apply: spanned_zero => d lt; apply: zero.
apply: leq_trans (rank_of_part f within within); rewrite (_ : part _ _ _ _ = 1%:M) ?mxrank1 //.
by entrywise; rewrite unit ?mem_nth // nth_uniq // eq_sym.
Qed.

Lemma mul_pid m n p j f :
  mx m n f *m pid_mx j = mx m p (fun i c => if (c < n)%N && (c < j)%N then f i c else 0).
Proof.
apply/matrixP => i c; rewrite !mxE; under eq_bigr do rewrite !mxE.
rewrite (@sum_only _ n c (fun k => f i k * ((k == c) && (k < j)%N)%:R)) => [|k _ /negPf ->].
  by rewrite eqxx; case: (c < n)%N; case: (c < j)%N; rewrite ?mulr1 ?mulr0.
by rewrite mulr0.
Qed.

Lemma rank_leftmost m n j f : (j <= n)%N -> \rank (leftmost j (mx m n f)) = \rank (mx m j f).
Proof.
move=> le; rewrite -(mxrankMfree (mx m j f) (B := pid_mx j : 'M_(j, n))); last first.
  by rewrite /row_free rank_pid_mx.
by rewrite /leftmost !mul_pid; congr mxrank; apply: mx_ext => i c _ ->; rewrite andbb.
Qed.

Lemma pivots_of_table m n f :
  pivots (mx m n f) = those_below n (fun j => \rank (mx m j f) < \rank (mx m j.+1 f))%N.
Proof. by apply: those_ext => j lt; rewrite !rank_leftmost // ltnW. Qed.

Lemma pivots_eqmx m k n (A : 'M[F]_(m, n)) (B : 'M_(k, n)) : (A :=: B)%MS -> pivots A = pivots B.
Proof. by move=> e; apply: eq_filter => j; rewrite /leftmost !(eqmxMr _ e). Qed.

Lemma rank_stacked m k n (A : 'M[F]_(m, n)) (B : 'M_(k, n)) :
  (\rank (col_mx A B) == \rank A) = (B <= A)%MS.
Proof. by rewrite -addsmxE eq_sym (mxrank_leqif_sup (addsmxSl A B)) addsmx_sub submx_refl. Qed.

(** Rouché and Capelli's test for a solution. *)
Lemma consistentP m n p (A : 'M[F]_(m, n)) (B : 'M_(m, p)) :
  reflect (exists X, A *m X = B) (\rank (row_mx A B) == \rank A).
Proof.
rewrite -mxrank_tr tr_row_mx -(mxrank_tr A) rank_stacked.
apply: (iffP submxP) => [[X e]|[X <-]]; exists X^T; last exact: trmx_mul.
by rewrite -[B]trmxK e trmx_mul trmxK.
Qed.
End Spans.
