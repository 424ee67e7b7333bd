(** Running translated code on inputs of unknown size.

    [evaluate] finds the value of a computation. It puts every list in the form [mk n f], applies
    one rule for each construct, and leaves to linear arithmetic that an index is in range.
    So a proof rarely depends on how the Python is spelt. *)
From mathcomp Require Import all_ssreflect all_algebra zify.
From MatrixPak Require Import Python Vocabulary Tables.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * The form of a list *)

Section Lists.
Variables (S T : Type).
Implicit Types (s t : seq T) (f g : nat -> T) (m n k : nat).

Lemma position_nat s k : py.natural (py.position s k) = k.
Proof. by []. Qed.

Lemma range_from m n : py.range m n = mk (n - m) (fun i => Posz (m + i)).
Proof.
rewrite mkE /py.range; congr (map _ (iota _ _)).
by rewrite /py.natural; case E: (_ - _) => [k|k]; lia.
Qed.

Lemma range_mk n : py.range 0%:Z n = mk n Posz.
Proof. by rewrite range_from subn0. Qed.

Lemma range_down_mk n : py.range_down n 0%:Z = mk n (fun i => Posz (n - i)).
Proof. by rewrite /py.range_down subr0 -mkE; apply: mk_ext => // i /= lt; lia. Qed.

Lemma one_mk (x : T) : [:: x] = mk 1 (fun=> x).
Proof. by rewrite mkE. Qed.

Lemma repeat_mk (x : T) n : py.repeat [:: x] n = mk n (fun=> x).
Proof. by elim: n => [|n IH]; rewrite ?mk0 // mk_cons -IH. Qed.

Lemma enumerate_as s n f : s = mk n f -> py.enumerate s = mk n (fun i => (Posz i, f i)).
Proof. by move=> ->; rewrite /py.enumerate /py.len size_mk range_mk zip_mk minnn. Qed.

Lemma zip_as (r : seq S) s m n h f : r = mk m h -> s = mk n f ->
  zip r s = mk (minn m n) (fun i => (h i, f i)).
Proof. by move=> -> ->; apply: zip_mk. Qed.

Lemma map_as (h : T -> S) s n f : s = mk n f -> map h s = mk n (fun i => h (f i)).
Proof. by move=> ->; apply: map_mk. Qed.

Lemma cat_as s t m n f g : s = mk m f -> t = mk n g ->
  s ++ t = mk (m + n) (fun i => if (i < m)%N then f i else g (i - m)%N).
Proof. by move=> -> ->; apply: cat_mk. Qed.

Lemma rcons_as s x n f : s = mk n f ->
  rcons s x = mk n.+1 (fun i => if (i < n)%N then f i else x).
Proof. by move=> ->; rewrite -cats1 one_mk cat_mk addn1. Qed.

Lemma rev_as s n f : s = mk n f -> rev s = mk n (fun i => f (n - i.+1)%N).
Proof. by move=> ->; apply: rev_mk. Qed.

Lemma before_as s n f k : s = mk n f -> (k <= n)%N -> py.before s k = mk k f.
Proof. by move=> -> /minn_idPl e; rewrite /py.before take_mk position_nat e. Qed.

Lemma after_as s n f k : s = mk n f -> py.after s k = mk (n - k) (fun i => f (k + i)%N).
Proof. by move=> ->; apply: drop_mk. Qed.

Lemma position_last n f : (0 < n)%N -> py.position (mk n f) (- 1%:Z) = n.-1.
Proof. by rewrite /py.position /py.len size_mk /=; lia. Qed.

Lemma inner_as s n f k : s = mk n f -> (0 < n)%N ->
  py.between s k (- 1%:Z) = mk (n.-1 - k) (fun i => f (k + i)%N).
Proof.
move=> -> lt; rewrite /py.between /py.before position_last // take_mk drop_mk position_nat.
by apply: mk_ext => //=; lia.
Qed.

Lemma down_from_as s n f k : s = mk n f -> (k < n)%N ->
  py.down_from s k = mk k.+1 (fun i => f (k - i)%N).
Proof.
by move=> -> /minn_idPl e; rewrite /py.down_from /= addn1 take_mk e rev_mk.
Qed.

Lemma zip_all_as (a : seq (seq T)) m n (f : nat -> nat -> T) : a = table m n f -> (0 < m)%N ->
  py.zip_all a = table n m (fun j i => f i j).
Proof.
move=> ->; case: m => // m _; elim: m f => [|m IH] f.
  by rewrite mk_cons mk0 /= map_mk; apply: mk_ext => // j _; rewrite mk_cons mk0.
have := IH (fun i => f i.+1); rewrite [mk m.+2 _]mk_cons mk_cons /= => ->.
by rewrite zip_mk minnn map_mk; apply: mk_ext => // j _; rewrite [RHS]mk_cons.
Qed.

Lemma kept_mk n (p : pred nat) f :
  py.kept (mk n (fun i => if p i then Some (f i) else None)) = map f (those_below n p).
Proof. by rewrite mkE /py.kept /those_below; elim: (iota _ _) => //= i l ->; case: (p i). Qed.

Lemma len_as s n f : s = mk n f -> py.len s = n.
Proof. by move=> ->; rewrite /py.len size_mk. Qed.

(** * One rule for each construct *)

Lemma bind_rule (e : result S) (next : S -> result T) x r :
  e = Return x -> next x = r -> bind e next = r.
Proof. by move=> ->. Qed.

Lemma bind_return (x : S) (next : S -> result T) : bind (Return x) next = next x.
Proof. by []. Qed.

Lemma bind_exists (e : result S) (next : S -> result T) x (P : T -> Prop) : e = Return x ->
  (exists2 y, next x = Return y & P y) -> exists2 y, bind e next = Return y & P y.
Proof. by move=> ->. Qed.

Lemma value_rule (e : result T) x y : e = Return x -> x = y -> e = Return y.
Proof. by move=> -> ->. Qed.

Lemma if_rule (c : bool) (yes no : result T) x y :
  (c -> yes = Return x) -> (~~ c -> no = Return y) ->
  (if c then yes else no) = Return (if c then x else y).
Proof. by case: c => [->|_ ->]. Qed.

Lemma get_rule s n f k : s = mk n f -> (k < n)%N -> py.get s k = Return (f k).
Proof. by move=> -> lt; rewrite /py.get /= (drop_nth (f k)) ?size_mk //= nth_mk. Qed.

Lemma last_rule s n f : s = mk n f -> (0 < n)%N -> py.get s (- 1%:Z) = Return (f n.-1).
Proof.
by move=> -> lt; rewrite /py.get position_last //; apply: (@get_rule _ n f) => //; lia.
Qed.

Lemma pop_rule s n f k : s = mk n f -> (k < n)%N ->
  py.pop s k = Return (f k, mk n.-1 (fun i => f (bump k i))).
Proof.
move=> -> lt; rewrite /py.pop (get_rule erefl lt) /= take_mk drop_mk cat_mk.
by congr (Return (_, _)); apply: mk_ext => [|i h];
  [lia | case: ifP => ?; congr f; rewrite /bump; lia].
Qed.

Lemma only_rule s f : s = mk 1 f -> py.only s = Return (f 0%N).
Proof. by move=> ->; rewrite mkE. Qed.

Lemma each_in (I : eqType) (l : seq I) (f : I -> T) body (g : I -> S) :
  {in l, forall i, body (f i) = Return (g i)} -> py.each (map f l) body = Return (map g l).
Proof.
elim: l => //= i l IH h; rewrite h ?mem_head // IH // => j jl.
by apply: h; rewrite inE jl orbT.
Qed.

Lemma each_rule s n f body (g : nat -> S) : s = mk n f ->
  (forall i, (i < n)%N -> body (f i) = Return (g i)) -> py.each s body = Return (mk n g).
Proof. by move=> -> h; rewrite !mkE; apply: each_in => i; rewrite mem_iota => /h. Qed.

Lemma loop_rcons s x (state : S) body :
  py.loop (rcons s x) state body = do last <- py.loop s state body; body last x.
Proof. by elim: s state => [|y s IH] state /=; case: (body _ _) => /=. Qed.

(** [invariant k] holds of the state after [k] turns. *)
Lemma loop_invariant (invariant : nat -> S -> Prop) s n f state body :
  s = mk n f -> invariant 0%N state ->
  (forall k x, (k < n)%N -> invariant k x ->
     exists2 y, body x (f k) = Return y & invariant k.+1 y) ->
  exists2 y, py.loop s state body = Return y & invariant n y.
Proof.
move=> -> start turn; elim: {-2}n (leqnn n) => [|k IH] lt; first by rewrite mk0; exists state.
by rewrite mk_rcons loop_rcons; have [x -> /(turn _ _ lt)] := IH (ltnW lt).
Qed.

(** [after k] is the state after [k] turns. *)
Lemma loop_rule (after : nat -> S) s n f state body : s = mk n f -> state = after 0%N ->
  (forall k, (k < n)%N -> body (after k) (f k) = Return (after k.+1)) ->
  py.loop s state body = Return (after n).
Proof.
move=> e start turn.
have [|_ -> -> //] := @loop_invariant (fun k x => x = after k) s n f state body e start.
by move=> k _ /turn h ->; exists (after k.+1).
Qed.

(** A search gives the value at the first index that passes. *)
Lemma first_in (I : eqType) d (l : seq I) (f : I -> T) body (p : pred I) (g : I -> S) :
  {in l, forall i, body (f i) = Return (if p i then Some (g i) else None)} ->
  py.first (map f l) body = Return (if has p l then Some (g (nth d l (find p l))) else None).
Proof.
elim: l => //= i l IH h; rewrite h ?mem_head //; case: (p i) => //=.
by apply: IH => j jl; apply: h; rewrite inE jl orbT.
Qed.

(** The least [i] below [n] that passes, or [n]. *)
Definition least n (p : pred nat) := find p (iota 0 n).

Variant least_spec n (p : pred nat) k : Prop :=
  Least of (k <= n)%N & ((k < n)%N -> p k) & (forall i, (i < k)%N -> ~~ p i).

Lemma leastP n p : least_spec n p (least n p).
Proof.
have := find_size p (iota 0 n); rewrite size_iota -/(least n p) => le; split=> // [lt|i lt].
  by have := @nth_find _ 0%N p (iota 0 n); rewrite has_find size_iota nth_iota //; apply.
by have := before_find 0%N lt; rewrite nth_iota ?add0n => [->|]; last lia.
Qed.

Lemma least_is n (p : pred nat) k : least_spec n p k -> least n p = k.
Proof.
case: (leastP n p) => le pass fail [le' pass' fail'].
case: (ltngtP (least n p) k) => // lt; first by have := fail' _ lt; rewrite pass //; lia.
by have := fail _ lt; rewrite pass' //; lia.
Qed.

Lemma first_rule s n f body (p : pred nat) (g : nat -> S) : s = mk n f ->
  (forall i, (i < n)%N -> body (f i) = Return (if p i then Some (g i) else None)) ->
  py.first s body = Return (if (least n p < n)%N then Some (g (least n p)) else None).
Proof.
move=> -> h; rewrite mkE (@first_in _ 0%N _ _ _ p g) => [|i]; last by rewrite mem_iota => /h.
by rewrite has_find size_iota; case: ifP => // lt; rewrite nth_iota.
Qed.

(** A loop of a clause, which returns a false verdict at the first fault. *)
Definition unless (ok : bool) := if ok then None else Some false.

Lemma verdicts_in (I : eqType) (l : seq I) (f : I -> T) body (p : pred I) :
  {in l, forall i, body (f i) = Return (unless (p i))} ->
  py.first (map f l) body = Return (unless (all p l)).
Proof.
elim: l => //= i l IH h; rewrite h ?mem_head //; case: (p i) => //=.
by apply: IH => j jl; apply: h; rewrite inE jl orbT.
Qed.

Lemma verdicts_rule s n f body (p : pred nat) : s = mk n f ->
  (forall i, (i < n)%N -> body (f i) = Return (unless (p i))) ->
  py.first s body = Return (unless (all_below n p)).
Proof. by move=> -> h; rewrite mkE; apply: verdicts_in => i; rewrite mem_iota => /h. Qed.

Lemma after_verdicts ok (early : bool -> result T) rest :
  (if unless ok is Some x then early x else rest) = if ok then rest else early false.
Proof. by case: ok. Qed.

Lemma after_search (c : bool) (y : S) (early : S -> result T) rest :
  (if (if c then Some y else None) is Some x then early x else rest) = if c then early y else rest.
Proof. by case: c. Qed.
End Lists.
Arguments least : simpl never.

Lemma unless_fault (c x : bool) : (c -> x = false) -> (if c then Some x else None) = unless (~~ c).
Proof. by case: c => // ->. Qed.

Lemma unless_faults (c : bool) rest ok :
  rest = unless ok -> (if c then Some false else rest) = unless (~~ c && ok).
Proof. by case: c. Qed.

Lemma reciprocal_rule (F : fieldType) (x : F) : x != 0 -> py.reciprocal x = Return x^-1.
Proof. by rewrite /py.reciprocal => /negPf ->. Qed.

(** * Numbers *)

Lemma min_nat (m n : nat) : py.min m n = minn m n.
Proof. by rewrite /py.min; case: ifP; lia. Qed.

Lemma if_nat (c : bool) (m n : nat) : (if c then Posz m else Posz n) = Posz (if c then m else n).
Proof. by case: c. Qed.

Lemma if_bit (c : bool) : (if c then 1 else 0)%N = c.
Proof. by case: c. Qed.

Lemma if_true (c : bool) : (if c then true else false) = c.
Proof. by case: c. Qed.

Lemma if_and (c d : bool) : (if c then d else false) = c && d.
Proof. by []. Qed.

Section Entries.
Variable R : ringType.

Lemma entry_nat (n : nat) : py.entry R n = n%:R.
Proof. by []. Qed.

Lemma entry_sign n : py.entry R ((- 1%:Z) ^+ n) = (-1) ^+ n.
Proof. exact: rmorph_sign. Qed.

Lemma sum_mk n (f : nat -> R) : py.sum (mk n f) = \sum_(i < n) f i.
Proof.
elim: n => [|n IH]; first by rewrite mk0 big_ord0.
by rewrite mk_rcons big_ord_recr /= -IH /py.sum foldl_rcons.
Qed.

Lemma prod_repeat (x : R) (n : nat) : py.prod (py.repeat [:: x] n) = x ^+ n.
Proof.
rewrite repeat_mk; elim: n => [|n IH]; first by rewrite mk0.
by rewrite mk_rcons exprSr -IH /py.prod foldl_rcons.
Qed.
End Entries.

(** * The tactics *)

Ltac split_ifs :=
  repeat match goal with |- context [match ?c with true => _ | false => _ end] =>
    lazymatch c with context [match _ with true => _ | false => _ end] => fail | _ =>
      destruct c eqn:? end
  end.

Ltac arithmetic := solve [assumption | reflexivity | auto 2 with nocore | unfold bump; split_ifs;
  lia].

(** Solve [s = mk ?n ?f]. *)
Ltac listed :=
  lazymatch goal with
  | |- mk _ _ = _ => reflexivity
  | |- rows (mx _ _ _) = _ => symmetry; apply table_rows
  | |- rows _ = _ => apply rowsE
  | |- [:: _] = _ => apply one_mk
  | |- py.range 0%:Z _ = _ => apply range_mk
  | |- py.range _ _ = _ => apply range_from
  | |- py.range_down _ _ = _ => apply range_down_mk
  | |- py.repeat _ _ = _ => apply repeat_mk
  | |- py.enumerate _ = _ => eapply enumerate_as; listed
  | |- zip _ _ = _ => etransitivity; [eapply zip_as; listed | rewrite ?minnn; reflexivity]
  | |- map _ _ = _ => eapply map_as; listed
  | |- _ ++ _ = _ => eapply cat_as; listed
  | |- rcons _ _ = _ => eapply rcons_as; listed
  | |- rev _ = _ => eapply rev_as; listed
  | |- py.before _ _ = _ => eapply before_as; [listed | arithmetic]
  | |- py.after _ _ = _ => eapply after_as; listed
  | |- py.between _ _ _ = _ => eapply inner_as; [listed | arithmetic]
  | |- py.down_from _ _ = _ => eapply down_from_as; [listed | arithmetic]
  | |- py.zip_all _ = _ => eapply zip_all_as; [listed | arithmetic]
  | |- _ => eassumption
  end.

(** Write each [int] that is plainly not negative as a natural number. *)
Ltac tidy :=
  cbv beta iota zeta;
  repeat match goal with
  | |- context [(_, _).1] => progress cbn [fst snd]
  | |- context [(_, _).2] => progress cbn [fst snd]
  | |- context [py.len (rows ?A)] => rewrite [py.len (rows A)](congr1 Posz (size_rows A))
  | |- context [@py.len ?T ?s] => erewrite (@len_as T s) by listed
  | |- context [Posz ?m + Posz ?n] => rewrite -[Posz m + Posz n]/(Posz (m + n))
  | |- context [Posz ?m - Posz ?n] => rewrite (@subzn m n); last arithmetic
  | |- context [Posz ?m == Posz ?n] => rewrite (eqz_nat m n)
  | |- context [Posz ?m < Posz ?n] => rewrite (ltz_nat m n)
  | |- context [Posz ?m <= Posz ?n] => rewrite (lez_nat m n)
  | |- context [py.min (Posz ?m) (Posz ?n)] => rewrite (min_nat m n)
  | |- context [match ?c with true => Posz ?m | false => Posz ?n end] =>
      rewrite (if_nat c m n) ?if_bit
  | |- context [py.entry _ (Posz ?n)] => rewrite (entry_nat _ n)
  | |- context [py.entry _ (_ ^+ ?n)] => rewrite (entry_sign _ n)
  | |- context [py.sum (mk ?n ?f)] => rewrite (sum_mk n f)
  | |- context [py.prod (py.repeat _ (Posz _))] => rewrite prod_repeat
  end.

Ltac as_verdict :=
  lazymatch goal with
  | |- match _ with true => None | false => _ end = _ => reflexivity
  | |- match _ with true => _ | false => None end = _ => eapply unless_fault; by [|move/negbTE]
  | |- _ => eapply unless_faults; as_verdict
  end.

Ltac head_of e := lazymatch e with ?f _ => head_of f | _ => e end.

(** What is known of each function is added to [calls]. Any other function is unfolded. *)
Create HintDb calls discriminated.

(** Solve [e = Return ?x]. *)
Ltac evaluate :=
  tidy;
  lazymatch goal with
  | |- Return _ = _ => reflexivity
  | |- bind _ _ = _ => eapply bind_rule; [evaluate | evaluate]
  | |- match _ with Some _ => _ | None => _ end = _ =>
      first [rewrite after_verdicts | rewrite after_search]; evaluate
  | |- match _ with true => _ | false => _ end = _ => eapply if_rule; intro; evaluate
  | |- py.get _ (- _) = _ => eapply last_rule; [listed | arithmetic]
  | |- py.get _ _ = _ => eapply get_rule; [listed | arithmetic]
  | |- py.pop _ _ = _ => eapply pop_rule; [listed | arithmetic]
  | |- py.only _ = _ => eapply only_rule; listed
  | |- py.pow _ (Posz _) = _ => unfold py.pow; reflexivity
  | |- py.reciprocal _ = _ => eapply reciprocal_rule; solve [auto]
  | |- py.each _ _ = _ => eapply each_rule; [listed | turn ltac:(fun _ => reflexivity)]
  | |- @py.first _ bool _ _ = _ => eapply verdicts_rule; [listed | turn ltac:(fun _ => as_verdict)]
  | |- py.first _ _ = _ => eapply first_rule; [listed | turn ltac:(fun _ => reflexivity)]
  | |- py.loop _ _ _ = _ => fail "a loop needs an invariant"
  | |- ?e = _ =>
      let f := head_of e in
      tryif is_var f then solve [auto] else first [solve [auto 1 with calls nocore] | unfold f;
        evaluate]
  end
with turn finish := intros ? ?; eapply value_rule; [evaluate | finish ()].

(** Take the first step of a sequence. *)
Ltac step := tidy; eapply bind_rule; [evaluate | tidy].

(** Reduce [e = Return y] to an equation between the value of [e] and [y]. *)
Ltac run := eapply value_rule; [evaluate | rewrite ?if_true ?if_and].

(** Solve [a = rows ?A]. *)
Ltac as_matrix :=
  lazymatch goal with |- rows _ = _ => reflexivity | |- _ => apply table_rows end.

(** Use a lemma whose premises give the form of each argument, and its least size. *)
Ltac call lemma :=
  eapply lemma;
  lazymatch goal with
  | |- _ = rows _ => as_matrix
  | |- _ = mk _ _ => listed
  | |- _ => idtac
  end; arithmetic.
