"""Predict the size of a result, and refuse it before any memory is spent on it."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import chain
from math import log10

from matrixpak.limits import current_limits, require_within
from matrixpak_spec.values import Entry, Quotient, Rows, rows, stored

_DIGITS_PER_BIT = log10(2)


def require_result(entries: int, digits_each: float) -> None:
    limits = current_limits()
    if digits_each > limits.digits or entries * digits_each > limits.result_digits:
        require_within("digits", digits_each, "the predicted number of digits in one number")
        require_within(
            "result_digits", entries * digits_each, "the predicted number of digits in the result"
        )


def digits_of(x: Entry) -> float:
    """Of the longer of numerator and denominator. A symbolic entry limits its own growth."""
    if type(x) is int or isinstance(x, Fraction):
        return max(x.numerator.bit_length(), x.denominator.bit_length()) * _DIGITS_PER_BIT
    return 0


def longest(a: Rows) -> float:
    """The digits of the longest entry."""
    if type(a) is Quotient:
        return max(longest(a.numerators), digits_of(a.denominator))
    try:
        return max(map(int.bit_length, chain.from_iterable(a))) * _DIGITS_PER_BIT
    except TypeError:  # Not all are integers.
        return max(map(digits_of, chain.from_iterable(a)))


def minor_digits(integers: Rows, divisors: Iterable[int] = ()) -> float:
    """A bound on the digits of any minor, and of the product of the row divisors."""
    try:
        sizes = sorted([log10(sum(map(abs, row)) or 1) for row in integers], reverse=True)
    except TypeError:  # Symbolic entries have no size.
        return 0
    return max(sum(sizes[: len(integers[0])]), sum(map(log10, divisors)))


def require_power(a: Rows, n: int, multiply: Callable[[Rows, Rows], Rows]) -> None:
    """Refuse aⁿ if it is too large, yet allow a huge n where powers stay small.

    A huge power is small only when every eigenvalue is zero or a root of unity, and then the
    trace of each power is an integer no larger than the size. Otherwise the trace of a^m gives a
    lower bound on the growth, so squaring stops after a few steps.
    """
    require_within("power_digits", digits_of(n), "the number of digits in the exponent")
    size, m = rows(a), 1
    while 2 * m <= n:
        trace = sum(row[i] for i, row in enumerate(stored(a)))
        if type(a) is Quotient:
            trace = Fraction(trace, a.denominator)
        if (growth := digits_of(trace) - log10(2 * size)) > 30:
            nonzero = sum(1 for row in stored(a) for x in row if x != 0)
            require_result(nonzero, growth * min(n // m, 10**100))
            return
        a, m = multiply(a, a), 2 * m
