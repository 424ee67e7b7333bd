(** The schema Lu of factorisations.py. *)
From mathcomp Require Import all_ssreflect all_fingroup all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables Running Generated Clauses Definitions Engine
  Echelon Triangular.
From MatrixPak Require Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Engine.
Variable F : fieldType.

Lemma eliminated_ok row pivot n (f g : nat -> F) (j : nat) :
  row = mk n f -> pivot = mk n g -> (j < n)%N -> g j != 0 ->
  reference'_eliminated F row pivot j = Return
    (mk n (fun c => if (c < j)%N then f c else if c == j then f j / g j else f c - f j / g j * g
      c)).
Proof.
move=> -> -> lt nonzero; run; etransitivity; first by listed.
apply: mk_ext => [|c hc]; first lia.
case: (ltngtP c j) => [//|jc|->]; last by rewrite subnn.
by rewrite ifN; [congr (f _ - _ * g _)|]; lia.
Qed.

Hint Extern 0 (reference'_eliminated _ _ _ _ = _) => call eliminated_ok : calls.

Theorem lu_ok m n (a : nat -> nat -> F) (k := minn m n) : (0 < m)%N -> exists p z,
  reference'lu F (rows (mx m n a))
  = Return (mk m (fun i => Posz (p i)), table m k (lower z), table k n (upper z))
  /\ eliminated m n a k p z.
Proof.
move=> tall; rewrite /reference'lu (cols_rule erefl tall) bind_return; tidy; rewrite -/k.
set body := (X in py.loop _ _ X); pose item p (z : nat -> nat -> F) (i : nat) :=
  (Posz (p i), mk n (z i)).
pose invariant j state := exists p z,
  state = (mk j (item p z), mk (m - j) (fun i => item p z (j + i)%N)) /\ eliminated m n a j p z.
have [||_ -> [p [z [-> done]]]] :=
  @loop_invariant _ _ invariant _ k Posz ([::], py.enumerate (rows (mx m n a))) body (range_mk k).
- by exists id, a; rewrite mk0 subn0; split; [congr pair; listed | apply: nothing_eliminated].
- move=> j _ jk [p [z [-> so_far]]]; have [jm jn] : (j < m /\ j < n)%N by lia.
  rewrite /body /item; tidy; eapply bind_exists; first evaluate.
  tidy; set first := least _ _; case: (leastP _ _ : least_spec _ _ first) => _ nonzero zero.
  pose f := if (first < m - j)%N then first else 0%N.
  have -> : odflt 0%:Z (if (first < m - j)%N then Some (Posz first) else None) = f by rewrite /f;
    case: ifP.
  have lt : (j + f < m)%N by rewrite /f; arithmetic.
  have skipped i : (j <= i < j + first)%N -> z i j = 0.
    by move=> ?; rewrite -(@subnKC j i); [apply/eqP/negPn/zero|]; lia.
  have before i : (j <= i < j + f)%N -> z i j = 0 by move=> hi; apply: skipped; move: hi;
    rewrite /f; arithmetic.
  have none : z (j + f)%N j = 0 -> f = 0%N /\ forall i, (j <= i < m)%N -> z i j = 0.
    by rewrite /f; case: ltnP nonzero => [_ /(_ isT) /eqP //|? _ _]; split=> // i ?; apply: skipped;
      lia.
  clearbody f; eexists; first evaluate.
  exists (fun i => p (origin j f i)), (subtracted z j f); split; last exact: eliminate_column.
  congr pair.
    rewrite mk_rcons /item /subtracted /origin ltnn eqxx leqnn; congr rcons.
    by apply: mk_ext => // i ij; rewrite ij (ltnW ij).
  have moved i : origin j f (j.+1 + i) = (j + bump f i)%N by rewrite /origin addKn; arithmetic.
  case: ifPn => [_|/negPn /eqP /none [_ zeros]]; (apply: mk_ext => [|i hi]; first lia);
    rewrite /item /subtracted moved (_ : (j.+1 + i <= j)%N = false) //=; try lia.
  congr pair; apply: mk_ext => // c _; rewrite (zeros (j + bump f i)%N); last arithmetic.
  by rewrite !mul0r subr0; case: ltngtP => // ->; apply: zeros; arithmetic.
exists p, z; split=> //; rewrite bind_return; tidy.
have -> : mk k (item p z) ++ mk (m - k) (fun i => item p z (k + i)%N) = mk m (item p z).
  by rewrite cat_mk; apply: mk_ext => [|i _]; [lia | case: ltnP => // ?; rewrite subnKC].
by rewrite /item; run.
Qed.
End Engine.

(** * The clauses *)

Section Clauses.
Variable F : fieldType.
Implicit Types l u : nat -> nat -> F.

Lemma is_zero_at_rule m n x (s : seq (nat * nat)) what :
  all (fun ij => (ij.1 < m) && (ij.2 < n))%N s ->
  factorisations'_is_zero_at F [seq (Posz ij.1, Posz ij.2) | ij <- s] (rows (mx m n x)) what
  = Return (all (fun ij => x ij.1 ij.2 == 0) s).
Proof.
move/allP => within; rewrite /factorisations'_is_zero_at; erewrite verdicts_in => [|ij]; first
  by run.
by case/within/andP => ? ?; run; case: eqP.
Qed.

(** The positions (i, g i t), for each row i and each t below [count i]. *)
Lemma zero_on_rows m n x count (g : nat -> nat -> nat) what :
  (forall i t, i < m -> t < count i -> g i t < n)%N ->
  factorisations'_is_zero_at F
    (flatten (mk m (fun i => mk (count i) (fun t => (Posz i, Posz (g i t))))))
    (rows (mx m n x)) what = Return
      (all_below m (fun i => all_below (count i) (fun t => x i (g i t) == 0))).
Proof.
move=> within; pose s := [seq (i, g i t) | i <- iota 0 m, t <- iota 0 (count i)].
have each (p : pred (nat * nat)) :
  all p s = all_below m (fun i => all_below (count i) (fun t => p (i, g i t))).
  by rewrite /s /all_below; elim: (iota 0 m) => //= i r <-; rewrite all_cat all_map.
rewrite (_ : flatten _ = [seq (Posz ij.1, Posz ij.2) | ij <- s]).
  by rewrite is_zero_at_rule each //; apply/all_belowP => i hi; apply/all_belowP => t ht;
    rewrite /= hi within.
by rewrite map_allpairs mkE; congr flatten; apply: eq_map => i; rewrite mkE.
Qed.

Lemma all_hold_rule n (p : nat -> bool) : logic'all_hold F (mk n p) = Return (all_below n p).
Proof.
run; rewrite (_ : all_below _ _ = all_below n p); first by case: all_below.
by apply: eq_all => i; rewrite negbK.
Qed.

Hint Extern 0 (logic'all_hold _ _ = _) => apply all_hold_rule : calls.
Hint Extern 0 (factorisations'_is_zero_at _ _ _ _ = _) => eapply zero_on_rows; intros; lia : calls.

Lemma permutation_verdict (m : nat) (p : seq int) :
  py.sorted p == py.range 0%:Z m <-> exists2 q, p = mk m (fun i => Posz (q i)) & permutes m q.
Proof.
have inj : injective Posz by move=> ? ? [].
have -> : (py.sorted p == py.range 0%:Z m) = perm_eq p (map Posz (iota 0 m)).
  rewrite range_mk mkE -{1}(@sorted_sort _ <=%R Order.POrderTheory.le_trans (map Posz (iota 0 m))).
    exact/eqP/Order.TotalTheory.perm_sort_leP.
  by rewrite sorted_map; apply: iota_sorted.
split=> [same|[q -> [within distinct]]].
  have count : size p = m by rewrite (perm_size same) size_map size_iota.
  have entry i : (i < m)%N -> p`_i = absz (p`_i)%R /\ (absz (p`_i)%R < m)%N.
    by rewrite -{1}count => /(mem_nth 0); rewrite (perm_mem same) => /mapP [k + ->];
      rewrite mem_iota.
  exists (fun i => absz (p`_i)%R); first by apply: (mk_from (d := 0)) => // i /entry [].
  split=> [i /entry [] //|i j hi hj e]; apply/eqP.
  rewrite -(nth_uniq 0 (s := p)) ?count ?(perm_uniq same) ?map_inj_uniq ?iota_uniq //.
  by rewrite (entry i hi).1 (entry j hj).1 e.
rewrite -(map_mk Posz) perm_map // mkE.
have different : uniq (map q (iota 0 m)).
  by rewrite map_inj_in_uniq ?iota_uniq // => i j; rewrite !mem_iota; apply: distinct.
apply: uniq_perm different (iota_uniq _ _) (uniq_min_size different _ _).2; last
  by rewrite size_map.
by move=> r /mapP [i + ->]; rewrite !mem_iota; apply: within.
Qed.

Variables (m n : nat) (a : nat -> nat -> F).
Let A := rows (mx m.+1 n.+1 a).
Let thin := minn m.+1 n.+1.

Lemma shape_verdict p L U : factorisations'lu_shape F (p, L, U) A
  = Return [&& (thin <= size U <= m.+1)%N, has_size L m.+1 (size U) & has_size U (size U) n.+1].
Proof.
rewrite /A /factorisations'lu_shape /py.len; run; rewrite -/thin.
case: (boolP (_ <= _ <= _)%N) => //= outside.
by apply/negP => /and3P [_ /eqP [e] _]; lia.
Qed.

(** All but the convention, which comes last. *)
Lemma factors_verdict k p l u (f := (p, rows (mx m.+1 k l), rows (mx k n.+1 u))) :
  (thin <= k <= m.+1)%N ->
  exists2 ok : bool,
    forall later, holds (without_conventions (Lu'post F f A) ++ later)
      = if ok then holds later else Return false
  & ok <-> exists2 q, p = mk m.+1 (fun i => Posz (q i)) & factors m.+1 n.+1 a k q l u.
Proof.
move=> sizes; have pos : (0 < k)%N by lia.
have shape : factorisations'lu_shape F f A = Return true
  by rewrite shape_verdict size_rows sizes !has_size_rows.
have order : factorisations'lu_permutation F f A = Return (py.sorted p == py.range 0%:Z m.+1).
  by rewrite /f /A; run; rewrite orbF.
drop_conventions; cbn [cat].
case perm: (py.sorted p == _) in order; last first.
  exists false => [later|]; first by rewrite 2!holds_cons shape order.
  by split=> // -[q e [? _ _ _]]; rewrite -perm; apply/permutation_verdict; exists q.
have [q e [within distinct]] := (permutation_verdict _ _).1 perm.
have [lower e1 lowerP] : exists2 b : bool, factorisations'lu_lower F f A = Return b &
    b <-> forall i j, (i < m.+1)%N -> (j < k)%N -> (i <= j)%N -> l i j = (i == j)%:R.
  rewrite /f; eexists; first evaluate.
  rewrite if_and; split=> [/andP [/all_belowP zero /all_belowP one] i j hi hj|unit].
    rewrite leq_eqVlt => /predU1P [->|ij]; first by rewrite eqxx; apply/eqP/one.
    by rewrite ltn_eqF // -(@subnKC (i + 1) j); [apply/eqP/(all_belowP _ _ (zero i hi))|]; lia.
  apply/andP; split; apply/all_belowP => i hi; last by rewrite unit ?(eqxx i) //; lia.
  by apply/all_belowP => t ht; rewrite unit ?ltn_eqF //; lia.
have [upper e2 upperP] : exists2 b : bool, factorisations'lu_upper F f A = Return b &
    b <-> forall i j, (i < k)%N -> (j < n.+1)%N -> (j < i)%N -> u i j = 0.
  rewrite /f; eexists; first evaluate.
  split=> [/all_belowP zero i j hi hj ji|zero]; first by apply/eqP/(all_belowP _ _ (zero i hi));
    lia.
  by apply/all_belowP => i hi; apply/all_belowP => j hj; rewrite zero //; lia.
have [product e3 productP] : exists2 b : bool, factorisations'lu_product F f A = Return b &
    b <-> forall i c, (i < m.+1)%N -> (c < n.+1)%N -> \sum_(t < k) l i t * u t c = a (q i) c.
  rewrite /f /A e; eexists; first evaluate.
  rewrite mul_mx; split=> [/eqP same i c hi hc|same]; last exact/eqP/mx_ext.
  by have := congr1 (fun M => at_ M i c) same; rewrite !at_mx.
exists [&& lower, upper & product] => [later|].
  by rewrite !holds_cons shape order e1 e2 e3; case: (lower) (upper) (product) => [] [] [].
split=> [/and3P [/lowerP ? /upperP ? /productP ?]|[q' e' [_ /lowerP -> /upperP -> same]]]; first
  by exists q.
apply/productP => i c hi hc; rewrite same //.
by have := congr1 (fun s => s`_i) e; rewrite e' !nth_mk // => -[->].
Qed.

Lemma standard_verdict k q l u : (thin <= k <= m.+1)%N -> exists2 ok : bool,
  factorisations'lu_standard F (mk m.+1 (fun i => Posz (q i)), rows (mx m.+1 k l),
    rows (mx k n.+1 u)) A = Return ok
  & ok <-> standard m.+1 thin q l u /\ k = thin.
Proof.
move=> sizes; rewrite /A; eexists; first evaluate.
rewrite if_and eqz_nat -/thin; set turns := all_below _ _.
suff same : turns <-> standard m.+1 thin q l u by split=> [/andP [/same ? /eqP]|[/same -> ->]];
  rewrite ?eqxx.
have -> : turns = all_below m.+1
  (fun j => all_below (m.+1 - (j + 1)) (fun t => in_order thin q l u j (j + 1 + t))).
  apply: eq_all => j; apply: eq_all => t; rewrite /in_order.
  by case: (q _ < q _)%N; case: (j < thin)%N; case: (u j j == _); case: (l _ j == _).
split=> [/all_belowP h j i ji|h]; last by apply/all_belowP => j ?; apply/all_belowP => t ?;
  apply: h; lia.
by rewrite -(@subnKC (j + 1) i); [apply: (all_belowP _ _ (h j _))|]; lia.
Qed.
End Clauses.

Lemma factorsE (F : fieldType) m n k (a l u : nat -> nat -> F) q (s : 'S_m) :
  permutes m q -> (forall i, s i = q i :> nat) ->
  factors m n a k q l u <-> is_lu (mx m n a) s (mx m k l) (mx k n u).
Proof.
move=> perm same; rewrite /is_lu mul_mx; split=> [[_ lo up prod]|[lo up /matrixP prod]].
  by split=> [i j|i j|]; [rewrite mxE; apply: lo | rewrite mxE; apply: up | entrywise;
    rewrite prod ?same].
split=> // i j hi hj; [move: (lo (Ordinal hi) (Ordinal hj)) | move: (up (Ordinal hi) (Ordinal hj)) |
  move: (prod (Ordinal hi) (Ordinal hj))]; by rewrite !mxE ?same.
Qed.

Lemma indices_mk m (s : 'S_m) (q : nat -> nat) :
  (forall i, s i = q i :> nat) -> indices s = mk m (fun i => Posz (q i)).
Proof. by move=> same; apply: enum_mk => i; rewrite same. Qed.

Theorem Lu_refuses : Statements.Lu_refuses.
Proof. by move=> ? *; preconditions. Qed.

Theorem Lu_relation : Statements.Lu_relation.
Proof.
move=> F m n A [[p L] U]; have [a ->] := mx_onto A; split=> [|[k [s [L' [U' [-> sizes]]]]]]; last first.
  have [[l ->] [u ->]] := (mx_onto L', mx_onto U'); have [q perm same] := of_permutation s.
  have [|ok verdict [_ okP]] := @factors_verdict F m n a k (indices s) l u; first lia.
  move/(factorsE _ _ _ _ _ perm same) => f; rewrite -[without_conventions _]cats0 verdict okP //.
  by exists q; rewrite ?(indices_mk same).
have := shape_verdict m n a p L U; case: and3P => [[sizes fitsL fitsU] _|_ shape]; last first.
  by drop_conventions; rewrite holds_cons shape.
have [[L' eL] [U' eU]] := (has_sizeP 0 fitsL, has_sizeP 0 fitsU).
move: (size U) sizes L' U' eL eU => {fitsL fitsU} k sizes L' U' -> ->.
have [[l ->] [u ->]] := (mx_onto L', mx_onto U').
have [[] verdict [okP _]] := factors_verdict a p l u sizes;
  rewrite -[without_conventions _]cats0 verdict // => _.
have [//|q -> f] := okP; have [s same] := as_permutation (order f).
exists k, s, (mx _ _ l), (mx _ _ u); rewrite (indices_mk same); split=> //; first lia.
exact/(factorsE _ _ _ _ _ (order f) same).
Qed.

Theorem Lu_result : Statements.Lu_result.
Proof.
move=> F m n A; have [a ->] := mx_onto A; have [//|p [z [computed /all_eliminated []]]] :=
  @lu_ok F m.+1 n.+1 a.
rewrite minnSS in computed * => ours std; have [s same] := as_permutation (order ours).
exists s, (mx _ _ (lower z)), (mx _ _ (upper z)); split;
  first exact/(factorsE _ _ _ _ _ (order ours) same).
rewrite (indices_mk same); split=> [|[[p' L] U]]; first by rewrite computed !table_rows.
have split f (post := Lu'post F f (rows (mx m.+1 n.+1 a))) :
  post = without_conventions post ++ [:: last (Clause "" true (Return true)) post] by [].
case: eqP => [->|other].
  have sizes : (minn m.+1 n.+1 <= (minn m n).+1 <= m.+1)%N by lia.
  have [ok verdict [_ okP]] :=
    factors_verdict a (mk m.+1 (fun i => Posz (p i))) (lower z) (upper z) sizes.
  have [ok' e [_ ok'P]] := standard_verdict a p (lower z) (upper z) sizes.
  by rewrite split verdict okP ?[last _ _]/= ?holds_cons ?e ?ok'P ?minnSS //; exists p.
have := shape_verdict m n a p' L U; case: and3P => [[sizes fitsL fitsU] _|_ shape]; last first.
  by rewrite /Lu'post holds_cons shape.
have [[L' eL] [U' eU]] := (has_sizeP 0 fitsL, has_sizeP 0 fitsU).
move: (size U) sizes L' U' eL eU other => {fitsL fitsU} k sizes L' U' -> ->.
have [[l ->] [u ->]] := (mx_onto L', mx_onto U') => other.
have [[] verdict [okP _]] := factors_verdict a p' l u sizes; rewrite split verdict //.
have [//|q e theirs] := okP; rewrite e in other *.
have [[] e' [okP' _]] := standard_verdict a q l u sizes; rewrite [last _ _]/= holds_cons e' //.
have [//|std' ?] := okP'; subst k; case: other; rewrite -minnSS in ours std *.
by have [eq -> ->] := factors_unique theirs ours std' std; rewrite -!(map_mk Posz) eq.
Qed.
