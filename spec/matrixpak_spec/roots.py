"""Algebraic numbers as the clauses see them: a polynomial and a disc that holds one root."""

from collections.abc import Sequence
from math import lcm
from typing import NamedTuple

from matrixpak_spec.values import Rational, Rows


class Root(NamedTuple):
    """An eigenvalue: the root of `minimal` (monic, highest coefficient first) in a disc."""

    minimal: tuple[Rational, ...]
    real: Rational
    imaginary: Rational
    radius: Rational
    algebraic: int
    geometric: int

    @property
    def degree(self) -> int:
        return len(self.minimal) - 1


class Space(NamedTuple):
    """An eigenspace. Entry i of a basis vector v is the polynomial v[i] at the eigenvalue."""

    value: Root
    basis: Sequence[Rows]


def disc_holds_a_root(root: Root) -> bool:
    """Some root of a polynomial p of degree n lies within n·|p(z)/p′(z)| of any point z.

    That follows from p′(z)/p(z) = Σ 1/(z − rootᵢ). It is evaluated exactly, on integers.
    """
    scale = lcm(root.real.denominator, root.imaginary.denominator)
    x, y = int(root.real * scale), int(root.imaginary * scale)
    common = lcm(*(c.denominator for c in root.minimal))
    value, slope, weight = (0, 0), (0, 0), 1
    for c in root.minimal:
        slope = (slope[0] * x - slope[1] * y + value[0], slope[0] * y + slope[1] * x + value[1])
        term = c.numerator * (common // c.denominator) * weight
        value = (value[0] * x - value[1] * y + term, value[0] * y + value[1] * x)
        weight *= scale
    reach = (root.radius.numerator * scale) ** 2 * (slope[0] ** 2 + slope[1] ** 2)
    needed = (root.radius.denominator * root.degree) ** 2 * (value[0] ** 2 + value[1] ** 2)
    return root.radius >= 0 and needed <= reach


def discs_are_apart(r: Root, s: Root) -> bool:
    return (r.real - s.real) ** 2 + (r.imaginary - s.imaginary) ** 2 > (r.radius + s.radius) ** 2


def companion(minimal: Sequence[Rational]) -> Rows:
    """Multiplication by λ, on rows of coefficients of a polynomial in λ, highest first."""
    degree = len(minimal) - 1
    return [
        [-c for c in minimal[1:]],
        *([int(j == i) for j in range(degree)] for i in range(degree - 1)),
    ]
