"""A quick enclosure of e^A, with one error bound for all entries. It settles most dense matrices.

It sums the Taylor series of a halved A and squares it back, as `enclosure` does, but on integers,
with each row packed into one. An entry far smaller than the largest is left in doubt.
"""

from decimal import Decimal
from fractions import Fraction
from math import ceil, factorial, isqrt, log10
from operator import mul
from typing import NamedTuple

from matrixpak_spec.checks.enclosure import Enclosure, reachable, terms_needed
from matrixpak_spec.values import IntegerRows, RationalRows, absolute

# A is halved until its norm is below 2 to the minus this.
_SMALLNESS = 2


class _Ball(NamedTuple):
    """The matrices (`middle` + E)·10^`exponent` with ‖E‖ ≤ `radius`, in the norm of row sums."""

    middle: IntegerRows
    radius: int
    exponent: int

    @property
    def norm(self) -> int:
        return max(sum(map(abs, row)) for row in self.middle)

    def times(self, other: "_Ball") -> "_Ball":
        left, right = self.norm, other.norm
        radius = left * other.radius + self.radius * (right + other.radius)
        middle = _product(self.middle, other.middle, max(left, 1) * right)
        return _Ball(middle, radius, self.exponent + other.exponent)

    def cut(self, digits: int) -> "_Ball":
        """Without its last digits. Each entry moves by less than 1."""
        if digits <= 0:
            return self
        scale = 10**digits
        middle = [[x // scale for x in row] for row in self.middle]
        return _Ball(middle, self.radius // scale + 1 + len(middle), self.exponent + digits)


def _product(a: IntegerRows, b: IntegerRows, bound: int) -> IntegerRows:
    """No entry of b or of the product exceeds `bound`. A bias keeps the slots from borrowing."""
    slot = bound.bit_length() // 8 + 1
    bias, size = 1 << (8 * slot - 1), slot * len(b)
    biases = int.from_bytes(bias.to_bytes(slot) * len(b))
    packed = [
        int.from_bytes(b"".join([(x + bias).to_bytes(slot) for x in row])) - biases for row in b
    ]
    sums = (sum(map(mul, row, packed), biases).to_bytes(size) for row in a)
    return [
        [int.from_bytes(data[k : k + slot]) - bias for k in range(0, size, slot)] for data in sums
    ]


def _series(x: _Ball, terms: int) -> _Ball:
    """Σ xᵏ/k! for k below `terms` or a few more, by Paterson and Stockmeyer's grouping."""
    places, n, step = -x.exponent, len(x.middle), isqrt(terms) + 1
    unit = _Ball([[10**places * (i == j) for j in range(n)] for i in range(n)], 0, -places)
    powers = [unit, x]
    while len(powers) <= step:
        powers.append(powers[-1].times(x).cut(places))
    total = None
    for start in reversed(range(0, terms, step)):
        # Horner's rule in x^step. A group is Σ x^j·start!/(start + j)!.
        parts = [*powers[:step], *([total.times(powers[step]).cut(places)] if total else [])]
        divisors = [factorial(start + j) // factorial(start) for j in range(len(parts))]
        middle = [
            [sum(map(int.__floordiv__, entries, divisors)) for entries in zip(*rows)]
            for rows in zip(*(part.middle for part in parts))
        ]
        total = _Ball(middle, sum(part.radius + n for part in parts), -places)
    assert total is not None
    return total


def enclose_quickly(a: RationalRows, digits: int) -> Enclosure:
    n, norm = len(a), max(sum(map(absolute, row)) for row in a)
    halvings = ceil(norm).bit_length() + _SMALLNESS
    # A squaring loses about as many digits as its sums cancel.
    places = digits + 2 * len(str(n)) + ceil(halvings * (0.3 + log10(n) / 4))
    scale = Fraction(10**places, 2**halvings)
    top, bottom = scale.as_integer_ratio()
    middle = [[x.numerator * top // (x.denominator * bottom) for x in row] for row in a]
    ball = _series(_Ball(middle, n, -places), terms_needed(_SMALLNESS, places))
    ball = ball._replace(radius=ball.radius + 3)  # The tail is under twice its first term.
    for _ in range(halvings):
        ball = ball.times(ball)
        ball = ball.cut(int(log10(ball.norm + ball.radius)) - places)
    radius, zero = Decimal(ball.radius), Decimal(0)
    reaches = reachable(a)  # Where no path joins i to j, every term is exactly 0.
    return Enclosure(
        [
            [Decimal(x) if j in reach else zero for j, x in enumerate(row)]
            for row, reach in zip(ball.middle, reaches)
        ],
        [[radius if j in reach else zero for j in range(n)] for reach in reaches],
        ball.exponent,
    )
