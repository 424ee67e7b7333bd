"""The numbers that round to a claimed vector form a box. Does a subspace pass through it?"""

from collections.abc import Sequence
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import NamedTuple

from matrixpak.judging.claims.rounded import TooManyChoices
from matrixpak_spec.gaussian import I, Numeric, NumericRows
from matrixpak_spec.values import Rational, absolute

# A point on the rim is a tie, which cannot round both ways as in (0.707, 0.708) for (1, 1).
_RIM = 1 - 1e-6
_MOST_REWEIGHTINGS = 5000
_FLOAT_NOISE = 1e-14


class Box(NamedTuple):
    """An interval of positive width for each of the `real_parts` of a vector."""

    centres: list[Fraction]
    radii: list[Fraction]

    def holds(self, v: Sequence[Numeric]) -> bool:
        return all(abs(x - c) <= r for x, c, r in zip(real_parts(v), *self))

    def meets_unit_sphere(self) -> bool:
        sides = list(zip(self.centres, self.radii))
        nearest = sum((abs(c) - r) ** 2 for c, r in sides if abs(c) > r)
        return nearest <= 1 <= sum((abs(c) + r) ** 2 for c, r in sides)

    def meets_span(self, basis: NumericRows, digits: int) -> bool:
        """`digits` is the working precision. It must be well beyond the width of the box."""
        directions = [real_parts([x * unit for x in v]) for v in basis for unit in (1, I)]
        # Vectors of a basis with large entries may be nearly parallel.
        cancelling = max(int(absolute(x)).bit_length() for v in directions for x in v)
        with localcontext(prec=digits + cancelling):
            centre, scaled = self._in_radii(self.centres), map(self._in_radii, directions)
            orthonormal: list[list[Decimal]] = []
            for direction in scaled:
                rest = _without_projection(direction, orthonormal)
                length = sum((x * x for x in rest), Decimal()).sqrt()
                orthonormal.append([x / length for x in rest])
            miss = _without_projection(centre, orthonormal)
            if sum(x * x for x in miss) > len(miss):
                return False
        return _fits_in_cube(miss, orthonormal)

    def _in_radii(self, parts: Sequence[Rational]) -> list[Decimal]:
        """In these units the box is a cube of radius 1."""
        ratios = (x / radius for x, radius in zip(parts, self.radii))
        return [Decimal(x.numerator) / x.denominator for x in ratios]


def real_parts(v: Sequence[Numeric]) -> list[Rational]:
    """The real and the imaginary part of each entry in turn."""
    return [part for z in v for part in (z.real, z.imag)]


def _without_projection(v: list[Decimal], orthonormal: list[list[Decimal]]) -> list[Decimal]:
    for q in orthonormal:
        weight = sum(x * y for x, y in zip(v, q))
        v = [x - weight * y for x, y in zip(v, q)]
    return v


def _fits_in_cube(miss: list[Decimal], directions: list[list[Decimal]]) -> bool:
    """Whether a step along the directions brings each entry of `miss` under 1.

    This is Lawson's algorithm. Each weighted least-squares fit bounds the least possible maximum
    from both sides: by its own maximum, and by its weighted root mean square.
    """
    import numpy

    b, a = numpy.array(miss, float), numpy.array(directions, float).T
    weights = numpy.full(len(b), 1 / len(b))
    for _ in range(_MOST_REWEIGHTINGS):
        roots = numpy.sqrt(weights)
        errors = abs(b - a @ numpy.linalg.lstsq(a * roots[:, None], b * roots, rcond=None)[0])
        if errors.max() < _RIM:
            return True
        if weights @ errors**2 >= _RIM**2:
            return False
        weights = weights * errors + _FLOAT_NOISE
        weights /= weights.sum()
    raise TooManyChoices


def certain_rank(boxes: Sequence[Box]) -> int:
    """A rank that vectors have wherever in these boxes they lie, by Weyl's inequality."""
    import numpy

    sizes = [max(map(abs, box.centres)) for box in boxes]
    centres, radii = (
        numpy.array([[float(x / size) for x in row] for row, size in zip(rows, sizes)])
        for rows in zip(*boxes)
    )
    singular_values = numpy.linalg.svd(centres.view(complex), compute_uv=False)
    return int(sum(singular_values > numpy.linalg.norm(radii) + _FLOAT_NOISE))
