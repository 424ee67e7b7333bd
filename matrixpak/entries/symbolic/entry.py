"""A symbolic entry: a ratio of polynomials in lowest terms that is not a constant."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import compress
from typing import Any

from matrixpak.entries.formula_text import power_text, sum_text
from matrixpak.entries.imaginary import mixed
from matrixpak.entries.symbolic.origins import Origins, agree, merged, warn_of_adoption
from matrixpak.entries.symbolic.rings import (
    Polynomial,
    cancel,
    common_ring,
    names_of,
    ring_of,
    terms,
    times,
)
from matrixpak_spec.errors import SingularMatrixError
from matrixpak_spec.gaussian import Gaussian
from matrixpak_spec.values import Entry, Rational, Rows, Term, ratio


def symbol(name: str, origin: Any = None) -> "Symbolic":
    """`origin` is the SymPy symbol that it stands for."""
    ring = ring_of(frozenset([name]))
    return Symbolic(ring.gens[0], ring.one, None if origin is None else {name: origin})


def in_one_ring(a: Rows) -> Rows:
    """The same entries, ready for arithmetic without a change of ring at every step."""
    formulas = [x for row in a for x in row if isinstance(x, Symbolic)]
    ring, origins = common_ring({x.ring for x in formulas}), _shared_origins(formulas)
    return [
        [Symbolic(*_parts(x, ring), origins) if isinstance(x, Symbolic) else x for x in row]
        for row in a
    ]


def _shared_origins(formulas: Sequence["Symbolic"]) -> Origins:
    if origins := merged(x._origins for x in formulas):
        for x in formulas:
            warn_of_adoption(x.symbols - x._origins.keys(), origins)
    return origins


def _parts(x: "Symbolic | Rational", ring: Any) -> tuple[Polynomial, Polynomial]:
    if isinstance(x, Symbolic):
        return x._top.set_ring(ring), x._bottom.set_ring(ring)
    return ring(x.numerator), ring(x.denominator)


def _entry(top: Polynomial, bottom: Polynomial, origins: Origins) -> Entry:
    if bottom == 0:
        raise SingularMatrixError("division by zero")
    top, bottom = cancel(top, bottom)
    if top.is_ground and bottom.is_ground:
        return ratio(int(top.LC), int(bottom.LC))
    return Symbolic(top, bottom, origins)


def _operator(rule: Callable[..., tuple[Polynomial, Polynomial]]) -> Callable[..., Entry]:
    """An arithmetic method from its rule on p/q and r/s."""

    def method(self: "Symbolic", other: object) -> Entry:
        if isinstance(other, Gaussian):
            raise mixed()
        if not isinstance(other, Symbolic | int | Fraction):
            return NotImplemented  # type: ignore[no-any-return]
        ring, origins = self.ring, self._origins
        if isinstance(other, Symbolic):
            ring = ring if other.ring is ring else common_ring([ring, other.ring])
            origins = _shared_origins([self, other])
        return _entry(*rule(*_parts(self, ring), *_parts(other, ring)), origins)

    return method


def _sum(
    p: Polynomial, q: Polynomial, r: Polynomial, s: Polynomial
) -> tuple[Polynomial, Polynomial]:
    if q == s:
        return p + r, q
    only_in_q, only_in_s = cancel(q, s)
    return times(p, only_in_s) + times(r, only_in_q), times(q, only_in_s)


class Symbolic:
    """Arithmetic that gives a constant returns an int or a Fraction instead.

    >>> a, b = symbol("a"), symbol("b")
    >>> (a * a - b * b) / (a + b), a / a
    (a - b, 1)
    """

    __slots__ = ("_bottom", "_origins", "_top")

    def __init__(self, top: Polynomial, bottom: Polynomial, origins: Origins | None = None) -> None:
        self._top = top
        self._bottom = bottom
        self._origins: Origins = (
            {name: origins[name] for name in self.symbols if name in origins} if origins else {}
        )

    __add__ = __radd__ = _operator(_sum)
    __sub__ = _operator(lambda p, q, r, s: _sum(p, q, -r, s))
    __rsub__ = _operator(lambda p, q, r, s: _sum(-p, q, r, s))
    __mul__ = __rmul__ = _operator(lambda p, q, r, s: (times(p, r), times(q, s)))
    __truediv__ = _operator(lambda p, q, r, s: (times(p, s), times(q, r)))
    __rtruediv__ = _operator(lambda p, q, r, s: (times(q, r), times(p, s)))

    def __neg__(self) -> "Symbolic":
        return Symbolic(-self._top, self._bottom, self._origins)

    def __pow__(self, n: int) -> Entry:
        base = self if n >= 0 else 1 / self
        result: Entry = 1
        for digit in format(abs(n), "b"):
            result = result * result * base if digit == "1" else result * result
        return result

    @property
    def ring(self) -> Any:
        return self._top.ring

    @property
    def parts(self) -> tuple[Polynomial, Polynomial, Origins]:
        return self._top, self._bottom, self._origins

    @property
    def symbols(self) -> set[str]:
        is_used = map(any, zip(*self._top, *self._bottom))
        return {generator.name for generator in compress(self.ring.symbols, is_used)}

    def as_term_ratio(self) -> tuple[list[Term], list[Term]]:
        """The terms of numerator and denominator: how the specification reads this entry."""
        return terms(self._top), terms(self._bottom)

    def zeros_and_poles(self) -> tuple[Entry, Entry]:
        """Numerator and denominator, each without its constant factor."""
        top, bottom = (
            _entry(p.primitive()[1], self.ring.one, self._origins)
            for p in (self._top, self._bottom)
        )
        return (top if self._top.LC > 0 else -top), bottom

    def to_sympy(self) -> Any:
        symbols = [self._origins.get(own.name, own) for own in self.ring.symbols]
        return self._top.as_expr(*symbols) / self._bottom.as_expr(*symbols)

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Symbolic):
            return NotImplemented  # So that a SymPy expression gets its turn.
        return self.as_term_ratio() == other.as_term_ratio() and agree(
            self._origins, other._origins
        )

    def __hash__(self) -> int:
        return hash(tuple(map(tuple, self.as_term_ratio())))

    def __reduce__(self) -> tuple[Any, ...]:
        parts = ({m: int(c) for m, c in p.items()} for p in (self._top, self._bottom))
        return _unpickle, (names_of(self.ring), *parts, self._origins)

    def _written(self, factor: Callable[[str, int], str], times: str) -> list[str]:
        return [
            sum_text(((c, times.join(factor(*p) for p in powers)) for c, powers in part), times)
            for part in self.as_term_ratio()
        ]

    def __repr__(self) -> str:
        top, bottom = self._written(power_text, "*")
        if bottom == "1":
            return top
        top = f"({top})" if " " in top else top
        return f"{top}/({bottom})" if " " in bottom or "*" in bottom else f"{top}/{bottom}"

    def latex(self) -> str:
        top, bottom = self._written(_latex_factor, " ")
        return top if bottom == "1" else rf"\frac{{{top}}}{{{bottom}}}"


def _latex_factor(name: str, exponent: int) -> str:
    if indexed := re.fullmatch(r"(\w)(\d+)", name):
        name = f"{indexed[1]}_{{{indexed[2]}}}"
    elif len(name) > 1:
        name = r"\mathit{" + name.replace("_", r"\_") + "}"
    return name if exponent == 1 else f"{name}^{{{exponent}}}"


def _unpickle(
    names: list[str], top: dict[Any, int], bottom: dict[Any, int], origins: Origins | None = None
) -> Symbolic:
    ring = ring_of(frozenset(names))
    return Symbolic(ring.from_dict(top), ring.from_dict(bottom), origins)
