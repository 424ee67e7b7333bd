"""Whether a claimed decimal is a correct rounding, and of what."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import TypeAlias, cast

from matrixpak.engines import is_rational as is_rational_rows
from matrixpak.entries.numerals import round_parts, round_significant, significand
from matrixpak.entries.scalars import is_formula, is_number
from matrixpak.judging.claims.expressions import Claimed, is_irrational
from matrixpak_spec.gaussian import Numeric, NumericRows, embedded, gaussian
from matrixpak_spec.values import Entry, Rational, RationalRows, Rows, Vector, absolute

# Weights w and a bound b, for the inequality w·t ≤ b.
_Inequality: TypeAlias = tuple[tuple[Rational, ...], Rational]
_MOST_INEQUALITIES = 20_000


class TooManyChoices(Exception):
    """The search for a vector that rounds to the claim would take too long."""


def parts(x: Claimed, digits: int) -> tuple[Rational, Rational]:
    """The real and imaginary part of a number, correctly rounded."""
    if is_irrational(x):
        return x.rounded(digits)
    rounded = round_parts(cast(Numeric, x), digits)
    return rounded.real, rounded.imag


def exact_parts(x: Claimed) -> tuple[Rational, Rational] | None:
    """The real and imaginary part, if both are rational."""
    if not is_irrational(x):
        return (x.real, x.imag) if is_number(x) else None
    from matrixpak.engines.roots.algebraic import rational_parts

    return rational_parts(x)


def stands_for(claimed: Claimed, exact: Claimed, digits: int | None) -> bool:
    """Whether the claimed value is the exact one, or its correct rounding to `digits` digits."""
    if digits is not None and not is_formula(exact):
        return exact_parts(claimed) == parts(exact, digits) or claimed == exact
    return claimed == exact


def unrounded(claimed: Vector, exact: Vector, digits: int) -> list[Entry]:
    """The claim, with the exact value in place of each entry that is its correct rounding."""
    if len(claimed) != len(exact):
        return list(claimed)
    return [y if stands_for(x, y, digits) else x for x, y in zip(claimed, exact)]


def unrounded_member(
    claimed: Vector, base: Sequence[Numeric], directions: NumericRows, digits: int
) -> list[Entry]:
    """A vector base + Σ tₖ·directionₖ that rounds to the claimed one; failing that, the claim.

    Each direction ends in a 1, at a place where the others and the base have 0.
    """
    if len(claimed) != len(base) or any(map(is_irrational, claimed)):
        return list(claimed)
    rows = [cast(Sequence[Numeric], claimed), base, *directions]
    if not all(is_number(x) for row in rows for x in row):
        # Formulas have no intervals to search, so the free entries are taken as exact.
        weights = _free_entries(claimed, directions)
        return _member(claimed, base, directions, weights, digits) or list(claimed)
    if is_rational_rows(rows):
        return _real_member(rows[0], rows[1], rows[2:], digits)
    # Each part is a real unknown, and each direction counts with its multiple by i.
    first, _, second, _, *others = zip(*embedded(list(zip(*rows))))
    found = cast(list[Rational], _real_member(first, second, others, digits))
    return list(map(gaussian, found[::2], found[1::2]))


def _real_member(
    claimed: Sequence[Rational], base: Sequence[Rational], directions: RationalRows, digits: int
) -> list[Entry]:
    found = _member(claimed, base, directions, _free_entries(claimed, directions), digits)
    if found is not None:
        return found
    inequalities: list[_Inequality] = []
    for i, x in enumerate(claimed):
        low, high = rounding_interval(x, digits)
        inequalities.append((tuple(d[i] for d in directions), high - base[i]))
        inequalities.append((tuple(-d[i] for d in directions), base[i] - low))
    weights = _solution(inequalities)
    found = None if weights is None else _member(claimed, base, directions, weights, digits)
    return found or list(claimed)


def _free_entries(claimed: Vector, directions: Rows) -> list[Entry]:
    return [claimed[max(i for i, x in enumerate(direction) if x)] for direction in directions]


def _member(
    claimed: Vector, base: Vector, directions: Rows, weights: Vector, digits: int
) -> list[Entry] | None:
    """The vector with these weights, if it rounds to the claimed one."""
    v = [x + sum(t * d[i] for t, d in zip(weights, directions)) for i, x in enumerate(base)]
    return v if all(stands_for(x, y, digits) for x, y in zip(claimed, v)) else None


def may_have_product(left: NumericRows, right: NumericRows, a: NumericRows, digits: int) -> bool:
    """False if no factors that round to these can multiply to `a`, by interval arithmetic."""

    def size(z: Numeric) -> Rational:
        return absolute(z.real) + absolute(z.imag)

    @cache
    def radius(z: Numeric) -> Rational:
        ends = ((x, *rounding_interval(x, digits)) for x in (z.real, z.imag))
        return sum(max(x - low, high - x) for x, low, high in ends)

    def may_fit(row: Sequence[Numeric], column: Sequence[Numeric], entry: Numeric) -> bool:
        pairs = list(zip(row, column))
        slack = sum(size(x) * radius(y) + radius(x) * (size(y) + radius(y)) for x, y in pairs)
        return size(sum(x * y for x, y in pairs) - entry) <= slack

    columns = list(zip(*right))
    return all(may_fit(row, *pair) for row, wanted in zip(left, a) for pair in zip(columns, wanted))


def rounding_interval(x: Rational, digits: int) -> tuple[Rational, Rational]:
    if x == 0 or round_significant(x, digits) != x:
        return x, x
    mantissa, exponent = significand(x, digits)
    outward = Fraction(10) ** exponent / 2
    inward = outward / 10 if abs(mantissa) == 10 ** (digits - 1) else outward
    return (x - inward, x + outward) if x > 0 else (x - outward, x + inward)


def _solution(inequalities: list[_Inequality]) -> list[Rational] | None:
    """A point well inside a bounded polytope, by Fourier–Motzkin elimination."""
    if not inequalities[0][0]:
        return [] if all(bound >= 0 for _, bound in inequalities) else None
    rest = [(w[:-1], bound) for w, bound in inequalities if w[-1] == 0]
    # Each of these says that the last unknown is at most, or at least, bound − w·t.
    upper, lower = (
        [
            (tuple(Fraction(x) / w[-1] for x in w[:-1]), Fraction(bound) / w[-1])
            for w, bound in inequalities
            if side * w[-1] > 0
        ]
        for side in (1, -1)
    )
    if len(upper) * len(lower) > _MOST_INEQUALITIES:
        raise TooManyChoices
    rest += [(tuple(x - y for x, y in zip(u, v)), p - q) for u, p in upper for v, q in lower]
    tightest = dict(sorted(rest, key=lambda inequality: -inequality[1]))
    if (t := _solution(list(tightest.items()))) is None:
        return None
    highs, lows = (
        [b - sum(x * y for x, y in zip(w, t)) for w, b in side] for side in (upper, lower)
    )
    return [*t, (min(highs) + max(lows)) / 2]
