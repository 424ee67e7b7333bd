"""Operations on rational and Gaussian matrices, reduced to an engine's operations on integers.

Each row is multiplied by the least common multiple of its denominators: A = D⁻¹·N with D
diagonal and N integral. Integer and symbolic matrices pass through with D = I.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm, log10, prod
from typing import cast

from matrixpak.engines import Engine, engine_for, is_rational, is_symbolic, numbers, reference
from matrixpak.engines.sizes import (
    digits_of,
    is_surely_small,
    longest,
    minor_digits,
    require_power,
    require_result,
)
from matrixpak.limits import require_shape_within
from matrixpak_spec.gaussian import Gaussian, denominator, gaussian
from matrixpak_spec.values import (
    Entry,
    IntegerRows,
    Quotient,
    Rows,
    Vector,
    cols,
    entry_types,
    holds_integers,
    is_complex,
    ratio,
    rows,
    stored,
)

_CHEAP_CHARPOLY = 24


def clear_rows(a: Rows) -> tuple[Rows, list[int]]:
    """N and the diagonal of D."""
    if type(a) is Quotient:
        return a.numerators, [a.denominator] * len(a)
    if Gaussian in (kinds := entry_types(a)):
        divisors = [lcm(*set(map(denominator, row))) for row in numbers(a)]
        require_result(len(a) * cols(a), digits_of(max(divisors)))
        return [[_divided(x * d, 1) for x in row] for row, d in zip(a, divisors)], divisors
    if Fraction not in kinds or not is_rational(a):
        return a, [1] * len(a)
    integers, divisors = [], []
    for row in a:
        ratios = [x.as_integer_ratio() for x in row]
        divisor = lcm(*{bottom for _, bottom in ratios})
        require_result(len(a) * len(row), digits_of(divisor))
        integers.append([top * (divisor // bottom) for top, bottom in ratios])
        divisors.append(divisor)
    return integers, divisors


def _over(integers: Rows, divisor: int) -> Rows:
    if divisor != 1 and is_complex(integers):
        parts = [[part for z in row for part in (z.real, z.imag)] for row in numbers(integers)]
        least = _over(parts, divisor)
        joined = [[*map(gaussian, row[::2], row[1::2])] for row in cast(IntegerRows, stored(least))]
        return Quotient(cast(IntegerRows, joined), getattr(least, "denominator", 1))
    if divisor == 1 or not holds_integers(integers):
        return integers
    common = divisor
    for row in integers:
        if common == 1:
            break
        common = gcd(common, *row)
    lowest = integers if common == 1 else [[x // common for x in row] for row in integers]
    return lowest if divisor == common else Quotient(lowest, divisor // common)


def _divided(x: Entry, divisor: int) -> Entry:
    """A symbolic entry has had no divisor taken out."""
    if isinstance(x, Gaussian | Fraction):
        return gaussian(Fraction(x.real, divisor), Fraction(x.imag, divisor))
    return ratio(x, divisor) if isinstance(x, int) else x


def _times_columns(a: Rows, factors: Sequence[int]) -> Rows:
    if max(factors) == 1:
        return a
    if type(a) is Quotient:
        return _over(_times_columns(a.numerators, factors), a.denominator)
    return [[x * k for x, k in zip(row, factors)] for row in a]


def _transposed(a: Rows) -> Rows:
    if type(a) is Quotient:
        return Quotient(list(zip(*a.numerators)), a.denominator)
    return reference.transpose(a)


def multiply(a: Rows, b: Rows) -> Rows:
    require_shape_within(rows(a), cols(b))
    if is_symbolic(a) or is_symbolic(b):
        require_result(rows(a) * cols(b), longest(a) + longest(b))
        return reference.multiply(a, b)
    left, row_divisors = clear_rows(a)
    columns, column_divisors = clear_rows(_transposed(b))
    require_result(rows(a) * cols(b), longest(left) + longest(columns))
    product = engine_for(left, columns).multiply(left, reference.transpose(columns))
    if len(set(row_divisors)) == len(set(column_divisors)) == 1:
        return _over(product, row_divisors[0] * column_divisors[0])
    return [
        [_divided(x, d * e) for x, e in zip(row, column_divisors)]
        for row, d in zip(product, row_divisors)
    ]


def power(a: Rows, n: int) -> Rows:
    base = inverse(a) if n < 0 else a
    integers, divisors = clear_rows(base)
    growth = longest(integers) + sum(map(log10, set(divisors))) + log10(2 * rows(a))
    if is_symbolic(a) or not is_surely_small(rows(a) ** 2, growth * min(abs(n), 10**100)):
        require_power(base, abs(n), multiply, _cheap_coefficients)
    engine = engine_for(base)
    return reference.integer_power(a, n) if engine is reference else engine.power(base, abs(n))


def _cheap_coefficients(a: Rows) -> Vector:
    """The characteristic polynomial, or only its first two terms where it is costly."""
    return [1, -reference.trace(a)] if rows(a) > _CHEAP_CHARPOLY or is_symbolic(a) else charpoly(a)


def determinant(a: Rows) -> Entry:
    integers, divisors = clear_rows(a)
    require_result(1, minor_digits(integers, divisors))
    return _divided(engine_for(integers).determinant(integers), prod(divisors))


def _solver(integers: Rows, entries: int) -> Engine:
    """The engine for a solution with so many entries. The FLINT engine limits its own."""
    if (engine := engine_for(integers)) is reference:
        require_result(entries, minor_digits(integers))
    return engine


def inverse(a: Rows) -> Rows:
    """A⁻¹ = N⁻¹·D"""
    integers, divisors = clear_rows(a)
    return _times_columns(_solver(integers, rows(a) ** 2).inverse(integers), divisors)


def adjugate(a: Rows) -> Rows:
    """adj(A) = adj(N)·D / det(D)"""
    integers, divisors = clear_rows(a)
    require_result(rows(a) ** 2, minor_digits(integers, divisors))
    return _over(_times_columns(engine_for(integers).adjugate(integers), divisors), prod(divisors))


def cofactor(a: Rows) -> Rows:
    if engine_for(a) is reference and holds_integers(a):
        require_result(rows(a) ** 2, minor_digits(a))
        return reference.cofactor(a)
    return _transposed(adjugate(a))


def charpoly(a: Rows) -> Vector:
    """Scaling A by d scales the k-th coefficient by dᵏ."""
    integers, divisors = clear_rows(a)
    d = lcm(*divisors)
    require_result(rows(a), minor_digits(integers) + rows(a) * log10(2 * d))
    if d != 1:
        integers = [[x * (d // divisor) for x in row] for row, divisor in zip(integers, divisors)]
    return [_divided(c, d**k) for k, c in enumerate(engine_for(integers).charpoly(integers))]


def rank(a: Rows) -> int:
    integers, _ = clear_rows(a)
    require_result(1, minor_digits(integers))
    return engine_for(integers).rank(integers)


def _reducible(a: Rows) -> Rows:
    """Integer rows with the same reduced form, which is within the limits."""
    integers, _ = clear_rows(a)
    r = rank(integers)
    require_result(r * (cols(a) - r), minor_digits(integers))
    return integers


def rref(a: Rows) -> Rows:
    integers = _reducible(a)
    return engine_for(integers).rref(integers)


def nullspace(a: Rows) -> Rows:
    require_shape_within(cols(a) - min(rows(a), cols(a)), cols(a))
    integers = _reducible(a)
    if (engine := engine_for(integers)) is reference:
        return reference.nullspace(integers)
    return reference.null_basis(engine.rref(integers))


def solve(a: Rows, b: Rows) -> Rows:
    require_shape_within(cols(a), cols(b))
    integers, _ = clear_rows(reference.augment(a, b))
    left, right = [row[: cols(a)] for row in integers], [row[cols(a) :] for row in integers]
    return _solver(integers, cols(a) * cols(b)).solve(left, right)
