"""Predict the size of a result, and refuse it before any memory is spent on it."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import chain
from math import log10
from typing import cast

from matrixpak.limits import current_limits, require_within
from matrixpak_spec.gaussian import Gaussian, NumericRows
from matrixpak_spec.values import (
    Entry,
    Quotient,
    Rows,
    Vector,
    absolute,
    holds_integers,
    is_complex,
    rows,
    stored,
)

_DIGITS_PER_BIT = log10(2)
_SURELY_SMALL = 10**7
_CLEAR_GROWTH = 30
_GROWTH_SHOWS_BY = 2**20


def require_result(entries: int, digits_each: float) -> None:
    if not is_allowed(entries, digits_each):
        require_within("digits", digits_each, "the predicted number of digits in one number")
        require_within(
            "result_digits", entries * digits_each, "the predicted number of digits in the result"
        )


def digits_of(x: Entry) -> float:
    """Of the longer of numerator and denominator. A symbolic entry limits its own growth."""
    if type(x) is int or isinstance(x, Fraction):
        return max(x.numerator.bit_length(), x.denominator.bit_length()) * _DIGITS_PER_BIT
    return max(digits_of(x.real), digits_of(x.imag)) if type(x) is Gaussian else 0


def longest(a: Rows) -> float:
    """The digits of the longest entry."""
    if type(a) is Quotient:
        return max(longest(a.numerators), digits_of(a.denominator))
    if holds_integers(a):
        return max(map(int.bit_length, chain.from_iterable(a))) * _DIGITS_PER_BIT
    return max(map(digits_of, chain.from_iterable(a)))


def minor_digits(integers: Rows, divisors: Iterable[int] = ()) -> float:
    """A bound on the digits of any minor, and of the product of the row divisors."""
    if not holds_integers(integers):
        if not is_complex(integers):
            return 0  # Symbolic entries have no size.
        numbers = cast(NumericRows, integers)
        sums = [[absolute(z.real) + absolute(z.imag) for z in row] for row in numbers]
        return minor_digits(sums, divisors)
    sizes = sorted([log10(sum(map(abs, row)) or 1) for row in integers], reverse=True)
    return max(sum(sizes[: len(integers[0])]), sum(map(log10, divisors)))


def is_allowed(entries: int, digits_each: float) -> bool:
    limits = current_limits()
    return digits_each <= limits.digits and entries * digits_each <= limits.result_digits


def is_surely_small(entries: int, digits_each: float) -> bool:
    return entries * digits_each <= _SURELY_SMALL and is_allowed(entries, digits_each)


def require_power(
    a: Rows, n: int, multiply: Callable[[Rows, Rows], Rows], charpoly: Callable[[Rows], Vector]
) -> None:
    """Refuse aⁿ if it is too large, yet allow a huge n where powers stay small.

    A huge power is small only when every eigenvalue is zero or a root of unity, and then the
    k-th coefficient of each power's characteristic polynomial is an integer below sizeᵏ. Any
    excess for a^m bounds the growth from below, so squaring stops after a few steps. `charpoly`
    may give just the first coefficients.
    """
    require_within("power_digits", digits_of(n), "the number of digits in the exponent")
    m = 1
    while 2 * m <= n:
        if m <= _GROWTH_SHOWS_BY:
            excess = max(digits_of(c) / k for k, c in enumerate(charpoly(a)) if k)
            if (growth := excess - log10(2 * rows(a))) > _CLEAR_GROWTH:
                nonzero = sum(1 for row in stored(a) for x in row if x != 0)
                require_result(nonzero, growth * min(n // m, 10**100))
                return
        a, m = multiply(a, a), 2 * m
