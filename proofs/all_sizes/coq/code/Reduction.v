(** Gauss–Jordan elimination in reference.py, and what is read from its result. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables Running Generated Clauses Definitions Engine
  Spans Echelon.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma lookup_none T (d : seq (int * T)) key : key \notin unzip1 d -> py.lookup d key = None.
Proof. by rewrite /py.lookup; elim: d => //= x d IH; rewrite inE eq_sym; case: eqP. Qed.

Lemma dict_uniq T (s : seq (int * T)) : uniq (unzip1 s) -> py.dict s = s.
Proof.
elim/last_ind: s => // s e IH; rewrite /unzip1 map_rcons rcons_uniq => /andP [new /IH].
by rewrite /py.dict foldl_rcons => ->; rewrite /py.store lookup_none.
Qed.

Lemma lookup_map T (g : nat -> T) s (c : nat) :
  py.lookup [seq (Posz k, g k) | k <- s] c = if c \in s then Some (g c) else None.
Proof.
rewrite /py.lookup; elim: s => //= k s IH; rewrite inE eqz_nat eq_sym.
by case: eqP => [->|].
Qed.

Section Reduction.
Variable F : fieldType.

Theorem rref_ok m n (A : 'M[F]_(m, n)) : (0 < m)%N -> exists leads x,
  [/\ reference'rref F (rows A) = Return (table m n x), reduced m n leads x & (mx m n x :=: A)%MS].
Proof.
move=> tall; rewrite /reference'rref (cols_rule erefl tall) bind_return; tidy.
set body := (X in py.loop _ _ X).
(* After j columns, the rows that are done are the first of a table x, and the others wait. *)
pose invariant j state := exists leads x, let r := size leads in
  [/\ state = (table r n x, mk (m - r) (fun i => mk n (x (r + i)%N))),
      reduced m j leads x & (mx m n x :=: A)%MS].
have [||_ -> [leads [x [-> red span]]]] :=
  @loop_invariant _ _ invariant _ n Posz ([::], rows A) body (range_mk n).
- by exists [::], (at_ A); rewrite /= mk0 subn0 mx_at -rowsE.
- move=> j _ jn [leads [x [-> red span]]]; have := few red; set r := size leads => rm.
  rewrite /body; tidy; eapply bind_exists; first evaluate.
  tidy; set k := least _ _; case: (leastP _ _ : least_spec _ _ k) => _ nonzero zero.
  case: ltnP nonzero => [lt /(_ isT) nonzero|ge _]; last first.
    eexists; first reflexivity.
    exists leads, x; split=> //; apply: skip_column => // i hi.
    by rewrite -(@subnKC r i); [apply/eqP/negPn/zero|]; lia.
  eexists; first evaluate.
  exists (rcons leads j), (pivoted x r k j); rewrite size_rcons -/r; split.
  + congr pair; last first.
      apply: mk_ext => [|i _]; [lia | apply: mk_ext => // c hc].
      by rewrite /pivoted /origin !ifN ?addKn ?mxE ?at_mx //; lia.
    rewrite cats1 mk_rcons; congr rcons; last by apply: mk_ext => // c hc; rewrite /pivoted eqxx.
    by apply: mk_ext => // i lt'; apply: mk_ext => // c hc; rewrite /pivoted /origin lt' ltn_eqF.
  + by apply: pivot_column => //; lia.
  by apply: eqmx_trans span; apply: pivoted_span => //; lia.
exists leads, x; split=> //=; rewrite cat_mk; congr Return; have := few red => ?.
by apply: mk_ext => [|i _]; [lia | case: ltnP => // ?; rewrite subnKC].
Qed.

Section Reduced.
Variables (m n : nat) (leads : seq nat) (x : nat -> nat -> F).
Hypothesis red : reduced m n leads x.

Lemma lead_of_row i : (i < m)%N -> least n (fun c => x i c != 0) = nth n leads i.
Proof.
move=> hi; apply: least_is; case: (ltnP i (size leads)) => ir.
  rewrite (set_nth_default 0%N) //; split=> [|_|c lt]; first exact/ltnW/(lead_within red).
    by rewrite (unit_column red) // eqxx oner_neq0.
  by rewrite (zero_before red) ?eqxx.
by rewrite nth_default //; split=> [||c lt]; rewrite ?ltnn // (zero_below red) ?eqxx ?ir.
Qed.

Let bound := [seq (Posz c, mk n (x (index c leads))) | c <- leads].

Lemma pivot_rows_ok : reference'pivot_rows F (table m n x) = Return bound.
Proof.
have rm := few red; rewrite /reference'pivot_rows.
erewrite (each_rule (g := fun i =>
  if (i < size leads)%N then Some (Posz (nth 0%N leads i), mk n (x i)) else None));
  [|listed|move=> i hi]; last first.
  cbv beta; rewrite {1}mkE has_map has_find size_iota -/(least _ _) (lead_of_row hi).
  case: (ltnP i (size leads)) => ir; last by rewrite nth_default ?ltnn.
  have within := lead_within red ir; rewrite (set_nth_default 0%N) // within.
  by step; rewrite (lead_of_row hi) (set_nth_default 0%N) // within.
run; rewrite kept_mk [those_below _ _](filter_iota_ltn 0 rm) -mkE (_ : mk _ _ = bound).
  by rewrite dict_uniq // /unzip1 -map_comp map_inj_uniq ?(leads_uniq red) // => ? ? [].
rewrite /bound [in X in _ = map _ X](mk_nth 0%N leads) map_mk.
by apply: mk_ext => // i ir; rewrite index_uniq ?(leads_uniq red).
Qed.

Lemma null_basis_ok : (0 < m)%N ->
  reference'null_basis F (table m n x)
    = Return (table (size (free n leads)) n (null_vector n leads x)).
Proof.
move=> tall; rewrite /reference'null_basis pivot_rows_ok; do 2 step.
erewrite (each_rule (g := fun c => if c \notin leads
  then Some (mk n (fun j => (j == c)%:R - placed leads x j c)) else None)); [|listed|move=> c hc].
  by run; rewrite kept_mk -/(free n leads) [in LHS](mk_nth 0%N (free n leads)) map_mk.
rewrite /bound lookup_map; case: (boolP (c \in leads)) => //= unbound.
erewrite each_rule; [reflexivity | listed | move=> j hj].
rewrite lookup_map /placed; case: (boolP (j \in leads)) => /= hl; last by rewrite subr0.
by run; case: eqP hl unbound => [-> ->|] //; rewrite sub0r.
Qed.

Lemma basic_solution_ok (k : nat) : (0 < m)%N -> reference'basic_solution F (table m n x) k
  = Return (mk k (fun j => mk (n - k) (fun c => placed leads x j (k + c)))).
Proof.
move=> tall; rewrite /reference'basic_solution pivot_rows_ok; run; apply: mk_ext => // j _.
by rewrite lookup_map /placed; case: ifP => _ /=; rewrite ?repeat_mk ?map_mk; apply: drop_mk.
Qed.
End Reduced.

Lemma rank_ok a m n (A : 'M[F]_(m, n)) : a = rows A -> (0 < m)%N ->
  reference'rank F a = Return (Posz (\rank A)).
Proof.
move=> -> /(rref_ok A) [leads [x [e red <-]]].
by rewrite /reference'rank e /= (pivot_rows_ok red) /= /py.len size_map (rank_of_reduced red).
Qed.

(** X solves the system, and its free variables are 0. *)
Definition basic m n p (A : 'M[F]_(m, n)) (B : 'M_(m, p)) (X : 'M_(n, p)) :=
  A *m X = B /\ forall (c : 'I_n) j, val c \notin pivots A -> X c j = 0.

Theorem solve_ok m n p (A : 'M[F]_(m, n)) (B : 'M_(m, p)) : (0 < m)%N -> (exists Y, A *m Y = B) ->
  exists2 X, reference'solve F (rows A) (rows B) = Return (rows X) & basic A B X.
Proof.
move=> tall /consistentP /eqP consistent; have [leads [x [e red span]]] :=
  rref_ok (row_mx A B) tall.
exists (mx n p (fun j c => placed leads x j (n + c))).
  rewrite /reference'solve; step; rewrite joined_rows e; do 2 step.
  by rewrite (basic_solution_ok red) // addKn -table_rows.
have left j : (j <= n)%N -> \rank (leftmost j A) = count (gtn j) leads.
  move=> le; rewrite -(rank_of_leftmost red) (eqmxMr _ span) -!/(leftmost _ _).
  rewrite -(mx_at (row_mx A B)) -{1}(mx_at A) !rank_leftmost //; last lia.
  congr mxrank; apply: mx_ext => i c hi hc; have cn : (c < n)%N by lia.
  by rewrite (at_ord A hi cn) -(row_mxEl A B) -atE.
have /allP small : all (gtn n) leads.
  by rewrite all_count -left // /leftmost pid_mx_1 mulmx1 -consistent -span (rank_of_reduced red).
split=> [|c j unbound].
  have /(placed_absorbs red) /matrixP fixed : (row_mx A B <= mx m (n + p) x)%MS by rewrite span.
  apply/matrixP => i j; rewrite -(row_mxEr A B) -fixed !mxE big_split_ord /= [X in _ + X]big1 =>
    [|k _].
    by rewrite addr0; apply: eq_bigr => k _; rewrite row_mxEl !mxE.
  by rewrite [X in _ * X]mxE /placed ifN ?mulr0 //; apply/negP => /small /=; lia.
rewrite mxE /placed ifN //; apply: contra unbound.
rewrite -(pivots_of_reduced red) !mem_those ltn_ord !(rank_of_leftmost red) !left ?ltn_ord
  1?(ltnW (ltn_ord c)) //.
by case/andP => ->.
Qed.

Theorem basic_unique m n p (A : 'M[F]_(m, n)) (B : 'M_(m, p)) X Y : (0 < m)%N ->
  basic A B X -> basic A B Y -> X = Y.
Proof.
move=> /(rref_ok A) [leads [x [_ red span]]];
  rewrite /basic -(pivots_eqmx span) (pivots_of_reduced red).
move=> [eX zX] [eY zY]; apply/subr0_eq/(no_other_solution red (A := A)); rewrite ?span //.
  by rewrite mulmxBr eX eY subrr.
by move=> c j unbound; rewrite !mxE zX ?zY ?subrr.
Qed.
End Reduction.
