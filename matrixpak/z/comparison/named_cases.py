"""Inputs and results that hold the constants of a user's schema, and their neighbours."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, combinations, islice, pairwise, product
from math import isqrt
from random import Random
from typing import Any, NamedTuple, TypeAlias

from matrixpak.limits import using_limits
from matrixpak.z.comparison.cases import Case, Lists, drawn_case, readers_of, solved
from matrixpak.z.comparison.claims import depth, near_misses, stock_claims
from matrixpak.z.comparison.constants import Constants
from matrixpak_spec import SCHEMAS
from matrixpak_spec.declarations import Reader
from matrixpak_spec.errors import LimitError
from matrixpak_spec.gaussian import Gaussian, I, Numeric, gaussian

Inputs: TypeAlias = tuple[Any, ...]
Path: TypeAlias = tuple[int, ...]

LONGEST_SIDE = 32
MOST_NUMBERS = 12

# The cases that every schema gets are full of these.
_COMMON = (-1, 0, 1, 2)
_LIMITS = {"entries": 4 * LONGEST_SIDE**2, "result_digits": 100_000}
_VALID_PER_SIZE, _INVALID_PER_SIZE, _DRAWN_PER_NUMBER = 16, 4, 8


class Trial(NamedTuple):
    """A case that is made for a number. It is None if it would be too large."""

    number: Numeric
    case: Case | None
    is_about_size: bool = False


class NamedCases:
    """`small` are cases of the operation, the smallest first, into which the numbers are put."""

    def __init__(
        self, name: str, constants: Constants, small: Sequence[Case], random: Random
    ) -> None:
        self.name, self.random, self.matrices = name, random, constants.matrices
        self.readers = readers_of(name)
        named = [gaussian(x.real, x.imag) for x in (*constants.sizes, *constants.numbers)]
        named = [x for x in dict.fromkeys(named) if x not in _COMMON]
        self.numbers, self.left_out = named[:MOST_NUMBERS], named[MOST_NUMBERS:]
        self.sizes = [x for x in self.numbers if type(x) is int and x > 0]
        self.between = _midpoints(constants.numbers)[:MOST_NUMBERS]
        self.bases = _one_of_each_shape(case.inputs for case in small if case.right is not None)

    def trials(self) -> Iterator[Trial]:
        """Those that are most likely to show a difference come first."""
        for x in self.numbers:
            yield from self._as_entry(x, x, self.bases, every_shape=False)
        for x in sorted(self.sizes):
            yield from self._as_size(x)
        for a in self.matrices[:MOST_NUMBERS]:
            yield from self._as_matrix(a)
        for x in self.numbers:
            for near in dict.fromkeys([x + 1, x - 1, -x, Fraction(1) / x, x * I]):
                yield from self._as_entry(x, near, self.bases[:3], every_shape=False)
            yield from self._drawn(x)
        for x in [*self.between, *_combinations(self.numbers)]:
            yield from self._as_entry(x, x, self.bases[:1], every_shape=False)
        for x in self.numbers:
            yield from self._as_entry(x, x, self.bases, every_shape=True)
            yield from self._as_entry_at_each_size(x)

    def claims(self, case: Case, like: Any, x: Numeric) -> list[Any]:
        """The right result, a few near misses, and results that hold the number."""
        found = [case.right, *islice(near_misses(case.right), 2)] if case.right is not None else []
        found = found or list(islice(stock_claims(like, 1), 2))
        if type(like) is not bool and not hasattr(like, "_fields"):
            paths = list(_paths(found[0]))
            for y, path in product((x, x + 1, x - 1), paths[:1] + paths[1:][-1:]):
                found.append(_replaced(found[0], [path], y))
        return list({repr(claim): claim for claim in found}.values())

    def _is_valid(self, inputs: Inputs) -> bool:
        return SCHEMAS[self.name].failed_precondition(*inputs) is None

    def _trial(self, x: Numeric, inputs: Inputs, is_about_size: bool = False) -> Trial | None:
        try:
            with using_limits(**_LIMITS):
                case = solved(self.name, inputs)
        except LimitError:
            return Trial(x, None, is_about_size)
        return case and Trial(x, case, is_about_size)

    def _as_entry(
        self, x: Numeric, entry: Numeric, bases: Sequence[Inputs], every_shape: bool
    ) -> Iterator[Trial]:
        """At each position, and at all positions of a matrix. Also as a position or an exponent."""
        entry, covered = gaussian(entry.real, entry.imag), set[Path]()
        for base in bases:
            paths = [path for path in _paths(base) if _takes(self.readers[path[0]], entry)]
            groups = [[path] for path in paths if every_shape or path not in covered]
            if groups:
                wholes = ([path for path in paths if path[0] == k] for k in range(len(base)))
                groups += [group for group in wholes if len(group) > 1]
            for group in groups:
                is_count = self.readers[group[0][0]] is Reader.whole
                if trial := self._trial(x, _replaced(base, group, entry), is_count):
                    yield trial
                    if trial.case is None or trial.case.right is not None:
                        covered.update(group[:1] if len(group) == 1 else [])

    def _as_size(self, n: int) -> Iterator[Trial]:
        if n >= LONGEST_SIDE:
            yield Trial(n, None, True)
        sides = [k for k in (n, n + 1, n - 1) if k <= LONGEST_SIDE]
        shapes = [(k, k) for k in sides]
        shapes += product(sides, [1, 2, 3, *(k for k in self.sizes if k <= LONGEST_SIDE)])
        # The number may also count the entries.
        shapes += [
            (k, n // k) for k in range(2, LONGEST_SIDE + 1) if n % k == 0 and k <= n <= k * k
        ]
        shapes = list(dict.fromkeys(x for shape in shapes for x in (shape, shape[::-1])))
        allowances = {True: _VALID_PER_SIZE, False: _INVALID_PER_SIZE}
        for inputs in self._of_shapes(shapes, n):
            if allowances[is_valid := self._is_valid(inputs)]:
                allowances[is_valid] -= 1
                yield from filter(None, [self._trial(n, inputs, True)])
        # Some operations need inputs of a special form, which only the drawing knows.
        for k in sides[:2]:
            drawn = (self._drawn_trial(n, (k, k), None) for _ in range(_DRAWN_PER_NUMBER))
            valid = (x for x in drawn if x.case is None or x.case.right is not None)
            yield from (x._replace(is_about_size=True) for x in islice(valid, 1))

    def _of_shapes(self, shapes: Sequence[tuple[int, int]], n: int) -> Iterator[Inputs]:
        """Each input in turn has each shape, and the others have shapes that may fit it."""
        for m, k in shapes:
            fitting = list(dict.fromkeys([(m, k), (k, 1), (m, 1), (1, m)]))
            for chosen in range(len(self.readers)):
                options = [
                    _values(reader, [(m, k)] if i == chosen else fitting, [m, k, m - 1, k - 1, n])
                    for i, reader in enumerate(self.readers)
                ]
                yield next(filter(self._is_valid, product(*options)), next(product(*options)))
                if self.readers[-1] is Reader.whole:  # The other inputs have no shape.
                    break

    def _as_matrix(self, a: list[list[Any]]) -> Iterator[Trial]:
        m, n = len(a), len(a[0])
        fitting = [(m, n), (n, 1), (m, 1), (1, m)]
        for chosen, own in enumerate(self.readers):
            if own in (Reader.matrix, Reader.array) and max(m, n) <= LONGEST_SIDE:
                options = [_values(reader, fitting, [m, n, 0]) for reader in self.readers]
                options[chosen] = [a]
                yield from filter(None, (self._trial(a[0][0], x) for x in product(*options)))

    def _drawn(self, x: Numeric) -> Iterator[Trial]:
        """Several of the numbers together."""
        for k in range(_DRAWN_PER_NUMBER):
            pool = [x, x, 0, 1] if k % 2 else [x, *self.numbers, 1]
            yield self._drawn_trial(x, (1, 3), pool)

    def _as_entry_at_each_size(self, x: Numeric) -> Iterator[Trial]:
        """At all positions of a matrix, and at those whose indices are named."""
        indices = {n - 1 for n in (1, 2, *self.sizes)}
        for n in (n for n in self.sizes if n <= LONGEST_SIDE):
            base = next(self._of_shapes([(n, n)], n))
            for k in (k for k, a in enumerate(base) if depth(a) == 2):
                everywhere = [(k, *path) for path in _paths(base[k])]
                for paths in everywhere, [at for at in everywhere if indices.issuperset(at[1:])]:
                    yield from filter(None, [self._trial(x, _replaced(base, paths, x))])

    def _drawn_trial(self, x: Numeric, sizes: tuple[int, int], pool: list[Any] | None) -> Trial:
        try:
            with using_limits(**_LIMITS):
                return Trial(x, drawn_case(self.name, self.random, sizes, pool))
        except LimitError:
            return Trial(x, None)


def _takes(reader: object, x: Numeric) -> bool:
    if reader is Reader.whole:
        return type(x) is int
    return reader is not Reader.rationals or not isinstance(x, Gaussian)


def _values(reader: object, shapes: Sequence[tuple[int, int]], counts: list[int]) -> list[Any]:
    if reader is Reader.whole:
        return list(dict.fromkeys(counts))
    if reader is Reader.entry:
        return [3]
    if reader in (Reader.vector, Reader.rationals):
        return [[*range(1, k + 1)] for k in dict.fromkeys(chain.from_iterable(shapes))]
    return [_dense(m, n, 2) for m, n in shapes] + [_dense(m, n, 1) for m, n in shapes if m == n]


def _dense(m: int, n: int, slope: int) -> Lists:
    """No entry is zero, and the diagonal dominates. With a slope of 1, it is positive definite."""
    return [[1 + (i + slope * j) % 3 + 3 * n * (i == j) for j in range(n)] for i in range(m)]


def _midpoints(numbers: Iterable[Numeric]) -> list[Numeric]:
    """Between neighbours that are at most 1 apart, where no integer lies."""
    reals = sorted({x for x in numbers if not isinstance(x, Gaussian)})
    return [
        Fraction(x + y, 2)
        for x, y in pairwise(reals)
        if y - x <= 1 and not (x in _COMMON and y in _COMMON)
    ]


def _combinations(numbers: Sequence[Numeric]) -> list[Numeric]:
    """What a definition may make of them, as x + 3 = 10 does of x when the sum has a name."""
    made: list[Numeric] = [isqrt(x) for x in numbers if type(x) is int and x > 0]
    for x, y in combinations(numbers[:4], 2):
        made += [x + y, x - y, y - x, x * y, x * (Fraction(1) / y), y * (Fraction(1) / x)]
    return [x for x in dict.fromkeys(made) if x not in (*numbers, *_COMMON)]


def _one_of_each_shape(inputs: Iterable[Inputs]) -> list[Inputs]:
    found: dict[tuple[Path, ...], Inputs] = {}
    for x in inputs:
        found.setdefault(tuple(_paths(x)), x)
    return list(found.values())


def _paths(x: Any) -> Iterator[Path]:
    """The indices that lead to each number in nested lists."""
    if type(x) in (list, tuple):
        yield from ((k, *path) for k, item in enumerate(x) for path in _paths(item))
    elif not hasattr(x, "_fields"):
        yield ()


def _replaced(x: Any, paths: Sequence[Path], new: Numeric) -> Any:
    if not paths or () in paths:
        return new if paths else x
    return type(x)(
        _replaced(item, [path[1:] for path in paths if path[0] == k], new)
        for k, item in enumerate(x)
    )
