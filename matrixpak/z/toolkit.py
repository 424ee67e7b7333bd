"""Z's mathematical toolkit, and the field that stands for the given set F.

Everything about matrices is read from matrixpak.tex, and is not here.
"""

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from itertools import chain, combinations, permutations, product
from math import inf
from typing import NamedTuple

from matrixpak.z.errors import OverLimit, Undefined
from matrixpak.z.types import NUMBER as N
from matrixpak.z.types import PREDICATE, Given, SetOf, Type, pair, relation
from matrixpak.z.values import (
    LARGEST_SET,
    Finite,
    Lazy,
    Set,
    Value,
    finite,
    is_sequence,
    lazy_function,
    listed,
    sequence,
    shown,
)
from matrixpak_spec.gaussian import Gaussian, I

LARGEST_NUMBER_BYTES = 4000

FORMALS = X, Y, W = Given("X"), Given("Y"), Given("W")


class Tool(NamedTuple):
    takes: tuple[Type, ...]
    gives: Type
    compute: Callable[..., Value]


def is_integer(x: Value) -> bool:
    return not isinstance(x, Gaussian) and getattr(x, "denominator", None) == 1


def _integer(x: Value) -> int:
    if not is_integer(x):
        raise Undefined(f"{shown(x)} is not an integer")
    return int(x)


def _modest(x: Value) -> Value:
    """By its size in memory, which an unknown of CrossHair's can tell without taking a value."""
    for part in (x.real, x.imag) if isinstance(x, Gaussian) else (x,):
        for n in (part.numerator, part.denominator) if isinstance(part, Fraction) else (part,):
            if n.__sizeof__() > LARGEST_NUMBER_BYTES:
                raise OverLimit("a number has thousands of digits")
    return x


def _nonzero(x: Value) -> Value:
    if x == 0:
        raise Undefined("it divides by zero")
    return x


def _ordered(compare: Callable[[Value, Value], bool], x: Value, y: Value) -> bool:
    """Only rationals have an order."""
    return not isinstance(x, Gaussian) and not isinstance(y, Gaussian) and bool(compare(x, y))


@lru_cache(256)
def _interval(low: int, high: int) -> Finite:
    if high - low >= LARGEST_SET:
        raise OverLimit(f"a set has more than {LARGEST_SET:,} members")
    return finite(range(low, high + 1))


def _are_listed(*sets: Set) -> bool:
    return all(s.members() is not None for s in sets)


def _filtered(s: Set, keeps: Callable[[Value], bool]) -> Set:
    if _are_listed(s):
        return finite(filter(keeps, s))
    image = lambda x: [y for y in s.image(x) if keeps((x, y))]  # noqa: E731
    return Lazy(lambda x: keeps(x) and x in s, function=image)


def _union(s: Set, t: Set) -> Set:
    if _are_listed(s, t):
        return finite(chain(s, t))
    image = lambda x: list(finite([*s.image(x), *t.image(x)]))  # noqa: E731
    return Lazy(lambda x: x in s or x in t, function=image)


def _intersection(s: Set, t: Set) -> Set:
    return _filtered(t, s.__contains__) if _are_listed(t) else _filtered(s, t.__contains__)


def cross(*sets: Set) -> Set:
    listing = partial(product, *sets) if _are_listed(*sets) else None
    lazy = Lazy(lambda x: all(map(operator.contains, sets, x)), listing)
    return finite(lazy) if all(isinstance(s, Finite) and len(s) < 30 for s in sets) else lazy


def _is_subset(s: Set, t: Set) -> bool:
    return s is t or all(x in t for x in s)


def _subsets(s: Set, least: int = 0) -> Set:
    def listing() -> Iterator[Finite]:
        members = list(finite(s))
        sizes = range(least, len(members) + 1)
        return map(finite, chain.from_iterable(combinations(members, k) for k in sizes))

    def test(t: Set) -> bool:
        return _is_subset(t, s) and (not least or len(finite(t)) >= least)

    return Lazy(test, listing if _are_listed(s) else None)


def _finite_subsets(s: Set, least: int = 0) -> Set:
    subsets = _subsets(s, least)
    return subsets if _are_listed(s) else Lazy(lambda t: finite(t) in subsets)


def _is_injective(r: Finite) -> bool:
    return len(finite(y for _, y in r)) == len(r)


def _arrow(demands: str, source: Set, target: Set) -> Set:
    """`demands` are letters: a function, total, injective, onto."""

    def test(given: Set) -> bool:
        r = finite(given)
        return (
            all(x in source and y in target for x, y in r)
            and ("f" not in demands or r.table is not None)
            and ("t" not in demands or _is_subset(source, _domain(r)))
            and ("i" not in demands or _is_injective(r))
            and ("o" not in demands or _is_subset(target, _range(r)))
        )

    def listing() -> Iterable[Value]:
        if "t" not in demands:
            return _subsets(cross(source, target))
        keys = list(finite(source))
        return (finite(zip(keys, values)) for values in product(finite(target), repeat=len(keys)))

    return Lazy(test, (lambda: filter(test, listing())) if _are_listed(source, target) else None)


def _sequences(s: Set, least: int = 0) -> Set:
    return Lazy(lambda t: is_sequence(t) and len(finite(t)) >= least and all(x in s for _, x in t))


def _injective_sequences(s: Set) -> Set:
    def listing() -> Iterator[Finite]:
        members = list(finite(s))
        orders = (permutations(members, k) for k in range(len(members) + 1))
        return map(sequence, chain.from_iterable(orders))

    test = lambda t: t in _sequences(s) and _is_injective(finite(t))  # noqa: E731
    return Lazy(test, listing if _are_listed(s) else None)


def _domain(r: Set) -> Set:
    return finite(x for x, _ in r) if _are_listed(r) else Lazy(lambda x: bool(r.image(x)))


def _range(r: Set) -> Set:
    return finite(y for _, y in r)


def _composed(r: Set, s: Set) -> Set:
    if _are_listed(r):
        return finite((x, z) for x, y in r for z in s.image(y))
    return lazy_function(lambda x: list(finite(z for y in r.image(x) for z in s.image(y))))


def _restricted(s: Set, r: Set) -> Set:
    if _are_listed(s) and not _are_listed(r):
        return finite((x, y) for x in s for y in r.image(x))
    return _filtered(r, lambda p: p[0] in s)


def _identity(s: Set) -> Set:
    if _are_listed(s):
        return finite((x, x) for x in s)
    return lazy_function(lambda x: [x] * (x in s))


def _extreme(pick: Callable[[Sequence[int]], int], s: Set) -> int:
    if not (members := [_integer(x) for x in finite(s)]):
        raise Undefined("the set is empty")
    return pick(members)


def _items(s: Set) -> list[Value]:
    if not (items := listed(s)):
        raise Undefined("the sequence is empty")
    return items


def _squashed(f: Set) -> Finite:
    table = finite(f).table
    if table is None or any(_integer(k) < 1 for k in table):
        raise Undefined("it needs a function on positive integers")
    return sequence(table[k] for k in sorted(table))


def _are_disjoint(family: Set) -> bool:
    return not any(x in t for (_, s), (_, t) in combinations(finite(family), 2) for x in s)


def _common(sets: Set) -> Set:
    first, *others = list(finite(sets)) or [Lazy(lambda x: True)]
    return _filtered(first, lambda x: all(x in s for s in others))


_SX, _SY, _XY, _SEQ = SetOf(X), SetOf(Y), relation(X, Y), relation(N, X)
_ARROWS = {"↔": "", "⇸": "f", "⇻": "f", "→": "ft", "⤔": "fi", "↣": "fti", "↠": "fto", "⤖": "ftio"}

OPERATORS = {
    "+": Tool((N, N), N, lambda x, y: _modest(x + y)),
    "−": Tool((N, N), N, lambda x, y: _modest(x - y)),
    "negative": Tool((N,), N, operator.neg),
    "·": Tool((N, N), N, lambda x, y: _modest(x * y)),
    "/": Tool((N, N), N, lambda x, y: _modest(x * (Fraction(1) / _nonzero(y)))),
    "div": Tool((N, N), N, lambda x, y: _integer(x) // _nonzero(_integer(y))),
    "mod": Tool((N, N), N, lambda x, y: _integer(x) % _nonzero(_integer(y))),
    "..": Tool((N, N), SetOf(N), lambda x, y: _interval(_integer(x), _integer(y))),
    "<": Tool((N, N), PREDICATE, partial(_ordered, operator.lt)),
    "≤": Tool((N, N), PREDICATE, partial(_ordered, operator.le)),
    "⊆": Tool((_SX, _SX), PREDICATE, _is_subset),
    "⊂": Tool((_SX, _SX), PREDICATE, lambda s, t: _is_subset(s, t) and not _is_subset(t, s)),
    "disjoint": Tool((relation(X, _SY),), PREDICATE, _are_disjoint),
    "∪": Tool((_SX, _SX), _SX, _union),
    "∩": Tool((_SX, _SX), _SX, _intersection),
    "∖": Tool((_SX, _SX), _SX, lambda s, t: _filtered(s, lambda x: x not in t)),
    "⁀": Tool((_SEQ, _SEQ), _SEQ, lambda s, t: sequence(listed(s) + listed(t))),
    "↾": Tool((_SEQ, _SX), _SEQ, lambda s, t: sequence(x for x in listed(s) if x in t)),
    "⨾": Tool((_XY, relation(Y, W)), relation(X, W), _composed),
    "∘": Tool((relation(Y, W), _XY), relation(X, W), lambda s, r: _composed(r, s)),
    "⊕": Tool((_XY, _XY), _XY, lambda r, s: _union(_filtered(r, lambda p: not s.image(p[0])), s)),
    "◁": Tool((_SX, _XY), _XY, _restricted),
    "⩤": Tool((_SX, _XY), _XY, lambda s, r: _filtered(r, lambda p: p[0] not in s)),
    "▷": Tool((_XY, _SY), _XY, lambda r, s: _filtered(r, lambda p: p[1] in s)),
    "⩥": Tool((_XY, _SY), _XY, lambda r, s: _filtered(r, lambda p: p[1] not in s)),
    "∼": Tool((_XY,), relation(Y, X), lambda r: finite((y, x) for x, y in r)),
    "⦇⦈": Tool((_XY, _SX), _SY, lambda r, s: _range(_restricted(s, r))),
    **{sign: Tool((_SX, _SY), SetOf(_XY), partial(_arrow, x)) for sign, x in _ARROWS.items()},
}

# The checker gives these their types, since they take any number of operands.
DISPLAYS: dict[str, Callable[..., Value]] = {
    "×": cross,
    "{}": lambda *items: finite(items),
    "⟨⟩": lambda *items: sequence(items),
}

_FUNCTIONS = {
    "#": Tool((_SX,), N, lambda s: len(finite(s))),
    "dom": Tool((_XY,), _SX, _domain),
    "ran": Tool((_XY,), _SY, _range),
    "id": Tool((_SX,), relation(X, X), _identity),
    "ℙ": Tool((_SX,), SetOf(_SX), _subsets),
    "ℙ₁": Tool((_SX,), SetOf(_SX), partial(_subsets, least=1)),
    "𝔽": Tool((_SX,), SetOf(_SX), _finite_subsets),
    "𝔽₁": Tool((_SX,), SetOf(_SX), partial(_finite_subsets, least=1)),
    "seq": Tool((_SX,), SetOf(_SEQ), _sequences),
    "seq₁": Tool((_SX,), SetOf(_SEQ), partial(_sequences, least=1)),
    "iseq": Tool((_SX,), SetOf(_SEQ), _injective_sequences),
    "⋃": Tool((SetOf(_SX),), _SX, lambda sets: finite(chain.from_iterable(sets))),
    "⋂": Tool((SetOf(_SX),), _SX, _common),
    "min": Tool((SetOf(N),), N, partial(_extreme, min)),
    "max": Tool((SetOf(N),), N, partial(_extreme, max)),
    "succ": Tool((N,), N, lambda n: n + 1),
    "first": Tool((pair(X, Y),), X, operator.itemgetter(0)),
    "second": Tool((pair(X, Y),), Y, operator.itemgetter(1)),
    "head": Tool((_SEQ,), X, lambda s: _items(s)[0]),
    "last": Tool((_SEQ,), X, lambda s: _items(s)[-1]),
    "tail": Tool((_SEQ,), _SEQ, lambda s: sequence(_items(s)[1:])),
    "front": Tool((_SEQ,), _SEQ, lambda s: sequence(_items(s)[:-1])),
    "rev": Tool((_SEQ,), _SEQ, lambda s: sequence(listed(s)[::-1])),
    "squash": Tool((_SEQ,), _SEQ, _squashed),
}


def _total(compute: Callable[[Value], Value]) -> Lazy:
    return lazy_function(lambda x: [compute(x)])


def _integers_from(least: float) -> Lazy:
    return Lazy(lambda x: is_integer(x) and (least == -inf or x >= least), least_integer=least)


NAMES: dict[str, tuple[Type, Value]] = {
    "ℤ": (SetOf(N), _integers_from(-inf)),
    "ℕ": (SetOf(N), _integers_from(0)),
    "ℕ₁": (SetOf(N), _integers_from(1)),
    "∅": (_SX, finite([])),
    **{name: (relation(t.takes[0], t.gives), _total(t.compute)) for name, t in _FUNCTIONS.items()},
}

EVERYTHING = Lazy(lambda x: True)

# matrixpak.tex gives laws for these, and no definitions. The Gaussian rationals obey the laws.
FIELD: dict[str, Value] = {
    "F": EVERYTHING,
    "G": EVERYTHING,
    "Q": Lazy(lambda x: not isinstance(x, Gaussian)),
    "embed": lazy_function(lambda n: [n] * is_integer(n)),
    "unit": I,
    "bar": _total(lambda x: x.conjugate() if isinstance(x, Gaussian) else x),
    "re": _total(lambda x: x.real if isinstance(x, Gaussian) else x),
    "im": _total(lambda x: x.imag if isinstance(x, Gaussian) else 0),
}
