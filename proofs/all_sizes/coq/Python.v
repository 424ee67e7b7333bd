(** What the translated Python means. This file is trusted, and holds no proofs.

    A list, a tuple or a range is a [seq]. A Python [int] is an [int], and may be negative.
    An entry is an element of a ring [R]. Text is [tt], since no verdict depends on it. *)
From Coq Require String.
From mathcomp Require Import all_ssreflect all_algebra.
Export String.StringSyntax.
Delimit Scope string_scope with string.
Bind Scope string_scope with String.string.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** [Unmodelled] stands where Python would leave the model, as [2 ** -1] gives a float,
    or where recursion goes deeper than the translator allows for. Inside a generator or a [map],
    Python treats [StopIteration] specially; the theorems show that it is never raised. *)
Variant exception :=
  IndexError | KeyError | ValueError | ZeroDivisionError | StopIteration | Unmodelled.
Variant result A := Return of A | Raise of exception.
Arguments Raise {A}.

(** Run [e]. If it raises nothing, go on with its value. *)
Definition bind A B (e : result A) (next : A -> result B) :=
  match e with Return x => next x | Raise error => Raise error end.
Notation "'do' x <- e ; next" := (bind e (fun x => next))
  (at level 200, x name, e at level 100, next at level 200,
   format "'[v' 'do'  x  <-  e ; '/' next ']'").

(** A clause has an id, says whether it is a convention, and gives a verdict. *)
Record clause := Clause { clause_id : String.string; is_convention : bool; verdict : result bool }.

Module py.

Section Loops.
Variables (A B : Type).

(** [[body(x) for x in s]] *)
Fixpoint each (s : seq A) (body : A -> result B) :=
  if s is x :: rest then do y <- body x; do ys <- each rest body; Return (y :: ys)
  else Return [::].

(** [for x in s], where the body changes the variables that make up [state]. *)
Fixpoint loop (s : seq A) (state : B) (body : B -> A -> result B) :=
  if s is x :: rest then do next <- body state x; loop rest next body else Return state.

(** [for x in s], where the body may [return]. Also [next], [all] and [any] of a generator. *)
Fixpoint first (s : seq A) (body : A -> result (option B)) :=
  if s is x :: rest then do found <- body x; if found then Return found else first rest body
  else Return None.
End Loops.

(** The items of a comprehension that passed its [if]. *)
Definition kept A (s : seq (option A)) := pmap id s.
Definition or_raise A error (x : option A) := if x is Some v then Return v else Raise error.

(** max(n, 0) *)
Definition natural (n : int) := if n is Posz k then k else 0%N.
Definition range (low high : int) := [seq low + Posz k | k <- iota 0 (natural (high - low))].
(** [range(high, low, -1)] *)
Definition range_down (high low : int) := [seq high - Posz k | k <- iota 0 (natural (high - low))].

Section Sequences.
Variable A : Type.
Implicit Types (s : seq A) (i : int).

Definition len s := Posz (size s).
(** A negative index counts from the end. *)
Definition position s i := if i < 0 then i + len s else i.
(** [s[i]] *)
Definition get s i :=
  or_raise IndexError (if position s i is Posz k then ohead (drop k s) else None).
(** [s[:i]], [s[i:]], [s[low:high]] and [s[i::-1]] *)
Definition before s i := take (natural (position s i)) s.
Definition after s i := drop (natural (position s i)) s.
Definition between s low high := drop (natural (position s low)) (before s high).
Definition down_from s i := rev (take (natural (position s i + 1)) s).
(** The value of [s.pop(i)], and what is left of [s]. *)
Definition pop s i :=
  do x <- get s i; let k := natural (position s i) in Return (x, take k s ++ drop k.+1 s).
(** [(x,) = s] *)
Definition only s := if s is [:: x] then Return x else Raise ValueError.
(** [s * n] *)
Definition repeat s n := flatten (nseq (natural n) s).
Definition enumerate s := zip (range 0 (len s)) s.

(** [zip] of all the rows, which stops at the shortest. *)
Fixpoint zip_all (rows : seq (seq A)) : seq (seq A) :=
  match rows with
  | [::] => [::]
  | [:: row] => [seq [:: x] | x <- row]
  | row :: rest => [seq p.1 :: p.2 | p <- zip row (zip_all rest)]
  end.

Fixpoint choices s (k : nat) : seq (seq A) :=
  match k, s with
  | 0%N, _ => [:: [::]]
  | _, [::] => [::]
  | j.+1, x :: rest => [seq x :: chosen | chosen <- choices rest j] ++ choices rest k
  end.
Definition combinations s k := if k is Posz n then Return (choices s n) else Raise ValueError.

(** A dictionary is its items, in the order in which their keys were first set. *)
Definition lookup (d : seq (int * A)) key := ohead [seq item.2 | item <- d & item.1 == key].
Definition store (d : seq (int * A)) (new : int * A) :=
  if lookup d new.1 then [seq if item.1 == new.1 then new else item | item <- d] else rcons d new.
Definition dict := foldl store [::].
End Sequences.

(** A set of integers is a list without repeats. Only [sorted] may read its order. *)
Definition set (s : seq int) := undup s.
Definition without (s t : seq int) := [seq x <- s | x \notin t].
Definition sorted (s : seq int) := sort <=%R s.
Definition count (s : seq int) x := Posz (count_mem x s).

(** The characters of [format(n, "b")]: [true] for "1", and [false] for "0" and "-". *)
Fixpoint bits (fuel n : nat) :=
  if (fuel, n./2) is (less.+1, _.+1) then rcons (bits less n./2) (odd n) else [:: odd n].
Definition binary (n : int) := nseq (n < 0)%R false ++ bits `|n| `|n|.

Definition pow (x n : int) := if n is Posz k then Return (x ^+ k) else Raise Unmodelled.
Definition min (x y : int) := if y < x then y else x.
Definition max (x y : int) := if x < y then y else x.

(** An [int] where an entry is wanted. *)
Definition entry (R : ringType) (n : int) : R := n%:~R.
Definition sum (R : ringType) (s : seq R) := foldl +%R 0 s.
Definition prod (R : ringType) (s : seq R) := foldl *%R 1 s.
(** [Fraction(1) / x] *)
Definition reciprocal (F : fieldType) (x : F) :=
  if x == 0 then Raise ZeroDivisionError else Return x^-1.

End py.
