"""Conversions between Python numbers and FLINT's, so that FLINT's never reach a user."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import chain
from typing import cast

from flint import arb, fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_mat

from matrixpak_spec.values import (
    IntegerRows,
    Quotient,
    Rational,
    RationalRows,
    Rows,
    cols,
    ratio,
    rows,
)


def to_fmpq(x: Rational) -> fmpq:
    return fmpq(x.numerator, x.denominator)


def from_fmpq(x: fmpq) -> Rational:
    return ratio(int(x.p), int(x.q))


def to_fmpz_mat(a: Rows) -> fmpz_mat:
    """FLINT itself refuses an entry that is no integer."""
    return fmpz_mat(rows(a), cols(a), list(chain.from_iterable(cast(IntegerRows, a))))


def to_fmpq_mat(a: RationalRows) -> fmpq_mat:
    if type(a) is Quotient:
        return fmpq_mat(to_fmpz_mat(a.numerators)) / a.denominator
    entries = [x if type(x) is int else to_fmpq(x) for row in a for x in row]
    return fmpq_mat(rows(a), cols(a), entries)


def split(entries: Iterable[int], width: int) -> list[tuple[int, ...]]:
    return list(zip(*[iter(entries)] * width))


def from_fmpz_mat(m: fmpz_mat, denominator: int | fmpz = 1) -> RationalRows:
    if denominator < 0:
        m, denominator = -m, -denominator
    numerators = split(map(int, m.entries()), m.ncols())
    return numerators if denominator == 1 else Quotient(numerators, int(denominator))


def from_fmpq_mat(m: fmpq_mat) -> RationalRows:
    return from_fmpz_mat(*m.numer_denom())


def to_fmpq_poly(highest_first: Iterable[Rational]) -> fmpq_poly:
    return fmpq_poly([to_fmpq(c) for c in highest_first][::-1])


def from_fmpq_poly(p: fmpq_poly) -> tuple[Rational, ...]:
    return tuple(from_fmpq(c) for c in reversed(p.coeffs()))


def from_exact_arb(x: arb) -> Fraction:
    mantissa, exponent = map(int, x.man_exp())
    return Fraction(mantissa << max(exponent, 0), 1 << max(-exponent, 0))


def polynomial_at(p: fmpq_poly, a: fmpq_mat) -> fmpq_mat:
    value = a * 0
    for c in reversed(p.coeffs()):
        value = value * a
        for i in range(a.nrows()):
            value[i, i] += c
    return value
