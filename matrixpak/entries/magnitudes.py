"""Norms, singular values and condition numbers that are not rational, as a user holds them."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import prod
from typing import TYPE_CHECKING, Any, TypeAlias

from matrixpak.entries.eigenvalues import ExactNumber, is_sympy
from matrixpak.entries.formula_text import root_text
from matrixpak.entries.numerals import (
    DEFAULT_DIGITS,
    decimal_text,
    exact_text,
    require_digits,
    round_significant,
)
from matrixpak_spec.checks.surds import compare_sums, like_terms_joined, rational_root, root_bounds
from matrixpak_spec.roots import Root
from matrixpak_spec.values import Rational

if TYPE_CHECKING:
    from matrixpak.engines.roots.algebraic import Number

Square: TypeAlias = Rational | Root

_MOST_TERMS_WRITTEN = 4


@dataclass(frozen=True, repr=False, eq=False)
class Magnitude(ExactNumber):
    """A positive real number: a product of sums of square roots, over one more root.

    >>> size = magnitude([2, 8, 1])
    >>> size, size.decimal(4), size > 5
    (<1 + 3√2 ≈ 5.242640687>, '5.243', True)
    """

    sums: tuple[tuple[Square, ...], ...]
    divisor: Square = 1

    def rounded(self, digits: int = DEFAULT_DIGITS) -> tuple[Rational, Rational]:
        """The real and the imaginary part, as for an eigenvalue."""
        require_digits(digits)
        bits = first = 4 * digits + 16
        while True:
            low, high = (round_significant(x, digits) for x in self._bounds(bits))
            if low == high:
                return low, 0
            # A ratio of two irrational singular values may be rational, and lie on a tie.
            if bits == 8 * first and self.divisor != 1 and self.exact() == Fraction(low + high, 2):
                return round_significant(Fraction(low + high, 2), digits), 0
            bits *= 2

    def _bounds(self, bits: int) -> tuple[Rational, Rational]:
        sums = [[*map(sum, zip(*(_root_bounds(x, bits) for x in terms)))] for terms in self.sums]
        low, high = (prod(side) for side in zip(*sums))
        least, most = _root_bounds(self.divisor, bits)
        return low / most, high / least

    def exact(self) -> "Number":
        from matrixpak.engines.roots.algebraic import radical, value_at

        def root(x: Square) -> "Number":
            return radical(value_at((1, 0), x) if isinstance(x, Root) else x, 2)

        total: Number = Fraction(1) / root(self.divisor)
        for terms in self.sums:
            total *= sum(map(root, terms[1:]), root(terms[0]))
        return total

    def _expanded(self) -> list[Rational] | None:
        """The squares of its terms once it is multiplied out, if all are rational."""
        sums = [[x for x in terms if not isinstance(x, Root)] for terms in self.sums]
        is_plain = self.divisor == 1 and list(map(tuple, sums)) == list(self.sums)
        return list(map(prod, product(*sums))) if is_plain else None

    def __eq__(self, other: object) -> bool:
        """A sum of n roots may have degree 2ⁿ, so two such sums are compared term by term."""
        if isinstance(other, Magnitude) and (s := self._expanded()) and (t := other._expanded()):
            return compare_sums(s, t) == 0
        return (is_sympy(other) and other == self._sympy_()) or super().__eq__(other)

    def __hash__(self) -> int:
        """Positive terms cannot cancel, so only a quotient may be rational."""
        return self._irrational_hash() if self.divisor == 1 else super().__hash__()

    def _sympy_(self) -> Any:
        from matrixpak.engines.roots.sympy_numbers import square_root_to_sympy as root

        if squares := self._expanded():
            return sum(map(root, squares))
        return prod(sum(map(root, terms)) for terms in self.sums) / root(self.divisor)

    @property
    def surds(self) -> tuple[Rational, ...]:
        """The squares of its terms, if it is a short sum of roots of rationals."""
        squares = tuple(x for terms in self.sums for x in terms if not isinstance(x, Root))
        return (
            squares if self.sums == (squares[:_MOST_TERMS_WRITTEN],) and self.divisor == 1 else ()
        )

    def __str__(self) -> str:
        """The exact form, if it has a short one, or else a decimal."""
        return " + ".join(root_text(1, x) for x in self.surds) or self.decimal()

    def __repr__(self) -> str:
        return f"<{f'{self} ' * bool(self.surds)}≈ {self.decimal()}>"


class RationalMagnitude(Fraction):
    """A Fraction that can also be asked for its digits, as a `Magnitude` can."""

    def rounded(self, digits: int = DEFAULT_DIGITS) -> tuple[Rational, Rational]:
        require_digits(digits)
        return round_significant(self, digits), 0

    def decimal(self, digits: int = DEFAULT_DIGITS) -> str:
        require_digits(digits)
        return decimal_text(self, digits)

    def __repr__(self) -> str:
        return exact_text(self)


def _root_bounds(x: Square, bits: int) -> tuple[Fraction, Fraction]:
    if not isinstance(x, Root):
        return root_bounds(x, bits)
    from matrixpak.engines.roots.discs import doubling, refined

    discs = (refined(x, finer) if x.radius * 2**bits > x.real else x for finer in doubling(bits))
    disc = next(disc for disc in discs if disc.radius * 2 ** (bits // 2) < disc.real)
    low, high = disc.real - disc.radius, disc.real + disc.radius
    return root_bounds(low, bits)[0], root_bounds(high, bits)[1]


def magnitude(*sums: Sequence[Square], divisor: Square = 1) -> RationalMagnitude | Magnitude:
    """The product of the sums of the roots of these squares, over the root of `divisor`."""
    divisor, joined = _plain(divisor), []
    for terms in sums:
        squares = [x for x in map(_plain, terms) if not isinstance(x, Root)]
        joined.append(tuple(like_terms_joined(squares) if len(squares) == len(terms) else terms))
    lone = [terms[0] for terms in joined if len(terms) == 1 and not isinstance(terms[0], Root)]
    if not all(joined):
        return RationalMagnitude()
    if len(lone) < len(joined) or isinstance(divisor, Root):
        return Magnitude(tuple(joined), divisor)
    square = Fraction(prod(lone)) / divisor
    return (
        Magnitude(((square,),))
        if (root := rational_root(square)) is None
        else RationalMagnitude(root)
    )


def _plain(x: Square) -> Square:
    return -x.minimal[1].real if isinstance(x, Root) and x.degree == 1 else x
