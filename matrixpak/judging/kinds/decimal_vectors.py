"""Eigenvectors in decimals. Each must be the rounding of a true one, of any sign or phase."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import cache
from itertools import cycle
from typing import Any, NamedTuple

from matrixpak.entries.eigenvalues import Eigenspace
from matrixpak.entries.scalars import is_number
from matrixpak.judging.claims.boxes import Box, certain_rank, real_parts
from matrixpak.judging.claims.contrast import is_decimal
from matrixpak.judging.claims.rounded import rounding_interval
from matrixpak.judging.kinds.eigenvalue_lists import DIMENSION, EQUATION, VALUES
from matrixpak.judging.kinds.vector_formulas import image
from matrixpak.judging.problem import broken
from matrixpak.judging.verdicts import PASSED, Judgement
from matrixpak.matrix import Matrix
from matrixpak_spec.gaussian import Numeric, gaussian, squared_modulus
from matrixpak_spec.values import Rational, Rows, absolute

NUMPY_DECIMALS = 8
# NumPy drops the zeros at the end of a number, and gives smaller ones than this an exponent.
_DROPPED_ZEROS = 2
_LEAST_WITHOUT_EXPONENT = Fraction(1, 10**4)
# A unit vector that was computed in float64 is printed with more decimals than are right.
_FLOAT_DECIMALS = 12
_FLOAT_NOISE = Fraction(1, 2 * 10**_FLOAT_DECIMALS)
_GUARD_DIGITS = 20


class Precision(NamedTuple):
    """Numbers are rounded to significant digits, or as by NumPy to decimal places."""

    digits: int
    places: int

    @classmethod
    def of(cls, parts: Iterable[Rational]) -> "Precision":
        """The most that any number shows, since the others may have dropped their last zeros."""
        digits = places = 0
        for x in filter(is_decimal, filter(None, parts)):
            with localcontext(prec=x.numerator.bit_length() + x.denominator.bit_length()):
                _, shown, exponent = (Decimal(x.numerator) / x.denominator).normalize().as_tuple()
            digits, places = max(digits, len(shown)), max(places, -int(exponent))
        return cls(digits, places)


def precision_of(rows: Rows) -> Precision:
    return Precision.of(_written_parts(rows))


class _Rounding:
    """How an array was rounded: as it shows, but to no fewer than the `asked` digits or places."""

    def __init__(self, rows: Rows, asked: int) -> None:
        self.asked = asked
        self.shown = Precision.of(parts := _written_parts(rows))
        # NumPy may print the real parts with exponents, and the imaginary ones without.
        apart = Precision.of(parts[::2]), Precision.of(parts[1::2])
        self._by_part = [own if max(own) >= asked else self.shown for own in apart]

    def box(self, v: Sequence[Any], noise: Rational, by_places: bool = True) -> Box:
        """What may have been rounded to v, or lies within `noise` of it."""
        most = max(self.shown.digits, self.asked)
        parts = real_parts([_approximated(x, most + _GUARD_DIGITS) for x in v])
        # Even a number that stands for itself needs some room, as the true ones are approximated.
        noise = max(
            noise, Fraction(max(map(absolute, parts)) or 1, 10 ** (most + _GUARD_DIGITS // 2))
        )
        box = Box([], [])
        for x, (digits, places) in zip(parts, cycle(self._by_part)):
            least = max(noise, Fraction(1, 2 * 10 ** max(places, self.asked)) if by_places else 0)
            low, high = rounding_interval(x, max(digits, self.asked))
            low, high = min(low, x - least), max(high, x + least)
            box.centres.append(Fraction(low + high, 2))
            box.radii.append(Fraction(high - low, 2))
        return box


def are_like_numpys(readings: list[Rows], values: list[Any]) -> bool:
    """Whether one of the readings is of unit vectors, in as many decimals as NumPy prints."""
    return any(
        max(precision_of([*vectors, values])) >= NUMPY_DECIMALS - _DROPPED_ZEROS
        and _are_unit_vectors(vectors, NUMPY_DECIMALS)
        for vectors in readings
    )


def _are_unit_vectors(vectors: Rows, asked: int) -> bool:
    rounding = _Rounding(vectors, asked)
    return all(rounding.box(v, _FLOAT_NOISE).meets_unit_sphere() for v in vectors)


def judge_decimals(
    a: Matrix, spaces: list[Eigenspace], vectors: Rows, values: list[Any] | None, asked: int
) -> Judgement:
    """There is a vector for each repeat of an eigenvalue. Without `values`, a basis will do."""
    rounding = _Rounding(vectors, asked)
    are_floats = asked <= _FLOAT_DECIMALS and _are_unit_vectors(vectors, asked)
    boxes = [rounding.box(v, _FLOAT_NOISE if are_floats else 0, _is_long(v)) for v in vectors]
    working = max(rounding.shown.digits, asked) + 2 * _GUARD_DIGITS
    eigenvalues = [_approximated(space.eigenvalue, working) for space in spaces]
    options = [list(range(len(spaces)))] * len(vectors)
    if values is not None:
        options = _rounded_from(values, eigenvalues, asked, are_floats)
        if [] in options:
            return broken(VALUES, f"value {options.index([]) + 1} is not a rounded eigenvalue")

    @cache
    def basis(k: int) -> list[list[Numeric]]:
        return [[_approximated(x, working) for x in v] for v in spaces[k].basis]

    for j, box in enumerate(boxes):
        near = _with_small_residual(a, box, {k: eigenvalues[k] for k in options[j]})
        options[j] = [k for k in near if box.meets_span(basis(k), 2 * working)]
        if not options[j]:
            of_value = "" if values is None else f" of value {j + 1}"
            return broken(EQUATION, f"vector {j + 1} is not an eigenvector{of_value}, even rounded")
    dimensions = [len(space.basis) for space in spaces]
    has_repeats = len(vectors) > sum(dimensions)
    counts = [z.algebraic_multiplicity for z, _ in spaces] if has_repeats else dimensions
    groups = _matched(options, counts) if len(vectors) == sum(counts) else None
    if groups is None or any(
        dimensions[k] > 1 and certain_rank([boxes[j] for j in group]) < dimensions[k]
        for k, group in groups.items()
    ):
        full = f"a full set has {sum(dimensions)} that are independent to these digits"
        return broken(DIMENSION, f"each is a rounded eigenvector, but {full}")
    sentence = f"each vector is an eigenvector, rounded to {asked} or more digits"
    if are_floats and min(rounding.shown) > _FLOAT_DECIMALS:
        sentence = f"each vector is an eigenvector, in its first {_FLOAT_DECIMALS} decimals"
    held = (DIMENSION, EQUATION) if values is None else (VALUES, DIMENSION, EQUATION)
    defect = "the matrix is defective, so some of the vectors repeat others"
    notes = (defect,) if has_repeats else ()
    return PASSED._replace(sentence=sentence, held=held, digits=asked, notes=notes)


def _approximated(x: Any, digits: int) -> Numeric:
    return x if is_number(x) else gaussian(*x.rounded(digits))


def _size(z: Numeric) -> Rational:
    """At least the modulus."""
    return absolute(z.real) + absolute(z.imag)


def _written_parts(rows: Rows) -> list[Rational]:
    return real_parts([z for row in rows for z in row if is_number(z)])


def _is_long(v: Sequence[Any]) -> bool:
    """Decimal places say too little of a short vector: (0.001, 0.002) would fit almost any."""
    return bool(4 * sum(squared_modulus(_approximated(x, 2)) for x in v) >= 1)


def _rounded_from(
    values: list[Any], eigenvalues: list[Numeric], asked: int, are_floats: bool
) -> list[list[int]]:
    """For each claimed value, the positions of the eigenvalues that it may stand for."""
    rounding = _Rounding([values], asked)
    smallest = min((_size(z) for z in eigenvalues if z), default=0)
    by_places = max(map(_size, eigenvalues)) >= _LEAST_WITHOUT_EXPONENT

    def fits(x: Any, z: Numeric) -> bool:
        noise = _FLOAT_NOISE * (_size(z) or smallest) if are_floats else 0
        return rounding.box([x], noise, by_places).holds([z])

    return [[k for k, z in enumerate(eigenvalues) if fits(x, z)] for x in values]


def _with_small_residual(a: Matrix, box: Box, eigenvalues: dict[int, Numeric]) -> list[int]:
    """Those for which the box may hold an eigenvector. It spares most eigenspaces a full test."""
    v = list(map(gaussian, box.centres[::2], box.centres[1::2]))
    if not any(v):
        return []
    product, radius = image(a, v), 2 * max(box.radii)
    norm = max(sum(map(_size, row)) for row in a.entries)  # type: ignore[arg-type]
    return [
        k
        for k, z in eigenvalues.items()
        if all(_size(y - z * x) <= (norm + _size(z)) * radius for x, y in zip(v, product))
    ]


def _matched(options: list[list[int]], counts: list[int]) -> dict[int, list[int]] | None:
    """The vectors of each eigenspace, so that space k gets counts[k], by augmenting paths."""
    groups: dict[int, list[int]] = defaultdict(list)

    def place(j: int, seen: set[int]) -> bool:
        for k in options[j]:
            if k in seen:
                continue
            seen.add(k)
            if len(groups[k]) == counts[k]:
                if (moved := next((i for i in groups[k] if place(i, seen)), None)) is None:
                    continue
                groups[k].remove(moved)
            groups[k].append(j)
            return True
        return False

    return groups if all(place(j, set()) for j in range(len(options))) else None
