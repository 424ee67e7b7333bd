"""Inputs for one of our schemas, small ones first, with the right result where there is one."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from random import Random
from typing import Any, NamedTuple, TypeAlias

from matrixpak import checked
from matrixpak_spec import SCHEMAS, Entry, Schema
from matrixpak_spec.declarations import Reader
from matrixpak_spec.definitions import conjugate, diagonal, star
from matrixpak_spec.definitions import product as times
from matrixpak_spec.gaussian import I
from matrixpak_spec.schemas.factorisations import EighFactors, SvdFactors

Lists: TypeAlias = list[list[Entry]]

ORACLES: dict[str, Callable[..., Any]] = {
    function.schema.name: function
    for function in vars(checked).values()
    if isinstance(getattr(function, "schema", None), Schema)
}

_POOLS: list[list[Entry]] = [
    [0, 1],
    [-1, 0, 1, 2],
    [*range(-9, 10)],
    [0, 1, -2, Fraction(1, 2), Fraction(-5, 3)],
    [0, 1, -1, I, 2 - I],
]


class Case(NamedTuple):
    """`right` is None if the preconditions refuse the inputs."""

    inputs: tuple[Any, ...]
    right: Any


def plain(x: Any) -> Any:
    """Nested lists, inside any named tuple."""
    if hasattr(x, "_fields"):
        return type(x)(
            *(tuple(y) if hasattr(x, "minimal") and k == 0 else plain(y) for k, y in enumerate(x))
        )
    return [plain(y) for y in x] if hasattr(x, "__len__") else x


def solved(name: str, inputs: tuple[Any, ...]) -> Case | None:
    """None for an SVD or an eigendecomposition that exists, since we compute neither."""
    if SCHEMAS[name].failed_precondition(*inputs):
        return Case(inputs, None)
    return Case(inputs, plain(ORACLES[name](*inputs))) if name in ORACLES else None


def size_of(x: Any) -> int:
    """The longest side of any matrix in it."""
    return max([len(x) * (type(x) is list), *map(size_of, x)]) if hasattr(x, "__len__") else 0


def cases(name: str, random: Random, count: int) -> Iterator[Case]:
    """Every small shape with plain entries, and then `count` drawn inputs up to 4×4."""
    readers = readers_of(name)
    for inputs in _plain_inputs(readers):
        yield from filter(None, [solved(name, inputs)])
    for k in range(count):
        yield drawn_case(name, random, (1, 2 + (k > count / 4) + (k > count * 0.9)))


def drawn_case(
    name: str, random: Random, sizes: tuple[int, int], pool: list[Entry] | None = None
) -> Case:
    """Its entries come from the `pool`, if there is one."""
    while True:
        if name not in ORACLES and random.random() < 0.7:
            return _from_factors(name, random, sizes, pool)
        if case := solved(name, _Drawing(random, sizes, pool).inputs(name)):
            return case


def readers_of(name: str) -> list[object]:
    declaration = SCHEMAS[name].declaration
    assert declaration is not None
    return list(declaration.inputs)


def _plain_inputs(readers: list[object]) -> Iterator[tuple[Any, ...]]:
    sides = (1, 2, 3) if len(readers) == 1 else (1, 2)
    shapes = sorted(product(sides, repeat=2), key=sum)
    matrices = [diagonal([x] * min(m, n), m, n) for m, n in shapes for x in (1, 0)]
    options: dict[object, list[Any]] = {
        Reader.whole: [1, 0, 2, -1],
        Reader.entry: [1, 0],
        Reader.rationals: [[1], [0], [1, 4]],
        Reader.vector: [[1], [0], [1, 1], [0, 0]],
        Reader.array: [*matrices, [], [[]], [[1, 2], [3]], [[1], [2, 3]], [[1, 2, 3], [4, 5]]],
    }
    yield from product(*(options.get(reader, matrices) for reader in readers))
    if readers[0] is Reader.whole:
        return
    if set(readers[1:]) == {Reader.whole}:  # Every position of every shape.
        shapes = sorted(product((1, 2, 3), repeat=2), key=sum)
    # No entry of these is zero, and their rank is full.
    dense = [[[(i + 1) ** j + j for j in range(n)] for i in range(m)] for m, n in shapes]
    yield from product(dense, *(options.get(reader, dense)[:4] for reader in readers[1:]))
    if len(readers) == 1:
        yield from ((a,) for a in _near_identities())


def _near_identities() -> Iterator[Lists]:
    for n in 2, 3:
        for position in product(range(n), repeat=2):
            yield [[(i == j) + int((i, j) == position) for j in range(n)] for i in range(n)]
    yield [[1, 1, -1], [-1, 1, 1], [1, -1, 1]]  # It has the diagonal and the sums of one.


class _Drawing:
    def __init__(self, random: Random, sizes: tuple[int, int], pool: list[Entry] | None) -> None:
        self.random, self.sizes, self.pool = random, sizes, pool or random.choice(_POOLS)

    def side(self) -> int:
        return self.random.randint(*self.sizes)

    def entries(self, m: int, n: int) -> Lists:
        return [[self.random.choice(self.pool) for _ in range(n)] for _ in range(m)]

    def inputs(self, name: str) -> tuple[Any, ...]:
        wants = " ".join(clause.id for clause in SCHEMAS[name].clauses)
        m, n = self.side(), self.side()
        n = m if self.random.random() < (0.8 if ".square" in wants else 0.3) else n
        if ".vector" in wants and self.random.random() < 0.8:
            return self._vectors(len(readers_of(name)), self.random.choice([m, 3]))
        if ".complete" in wants and self.random.random() < 0.8:
            return self._triangle_and_diagonal(m)
        a = self._first(m, n, 0.7 if ".hermitian" in wants else 0.1)
        first, *others = readers_of(name)
        if first is Reader.whole:
            return (m, n)[: 1 + len(others)]
        fitting = iter([m, n] if first is Reader.array else [])
        return (a, *(self._other(reader, a, next(fitting, None)) for reader in others))

    def _vectors(self, count: int, length: int) -> tuple[Lists, ...]:
        shapes = [(1, length), (length, 1)]
        return tuple(self.entries(*self.random.choice(shapes)) for _ in range(count))

    def _triangle_and_diagonal(self, n: int) -> tuple[Lists, list[Entry]]:
        a = [[x * (i <= j) for j, x in enumerate(r)] for i, r in enumerate(self.entries(n, n))]
        return a, self.random.sample([row[i] for i, row in enumerate(a)], n)

    def _first(self, m: int, n: int, hermitian: float) -> Lists:
        a, choice = self.entries(m, n), self.random.random()
        if m == n and self.random.random() < hermitian:
            shift = self.random.choice([0, 1, 1, -2])
            square = times(star(a), a)
            return [[x + shift * (i == j) for j, x in enumerate(r)] for i, r in enumerate(square)]
        if choice < 0.25:
            inner = self.random.randint(1, max(1, min(m, n) - 1))
            return [list(row) for row in times(self.entries(m, inner), self.entries(inner, n))]
        if choice < 0.35:
            return [[0, *row[1:]] if k < m - (choice < 0.3) else row for k, row in enumerate(a)]
        if choice < 0.45:  # An identity, but for one entry at most.
            unit = [list(row) for row in diagonal([1] * min(m, n), m, n)]
            unit[self.random.randrange(m)][self.random.randrange(n)] = a[0][0]
            return unit
        return a

    def _other(self, reader: object, a: Lists, fitting: int | None) -> Any:
        m, n, random = len(a), len(a[0]), self.random
        if reader is Reader.whole:
            usual = fitting or random.randrange(max(m, n))
            return usual if random.random() < 0.7 else random.randint(-3, 4)
        if reader is Reader.entry:
            return random.choice(self.pool)
        if reader is Reader.vector:
            return self.entries(1, self.side())[0]
        if reader is Reader.rationals:
            return [Fraction(random.randint(0, 9), 4) for _ in range(n + (random.random() < 0.1))]
        shape = random.choice([(m, n), (m, n), (n, self.side()), (m, self.side()), None])
        if shape is None:
            return [list(row) for row in times(a, self.entries(n, self.side()))]
        return self.entries(*shape)


def _unitary(random: Random, n: int) -> Lists:
    """A reflection."""
    pool: list[Entry] = [1, -2, 3, I]
    v = [random.choice(pool) for _ in range(n)]
    scale = Fraction(2) / sum(x * conjugate(x) for x in v)
    return [[(i == j) - scale * x * conjugate(y) for j, y in enumerate(v)] for i, x in enumerate(v)]


def _from_factors(
    name: str, random: Random, sizes: tuple[int, int], pool: list[Entry] | None
) -> Case:
    m = random.randint(*sizes)
    n = m if name == "Eigh" else random.randint(*sizes)
    u = _unitary(random, m)
    s: list[Any] = [random.randint(-3 * (name == "Eigh"), 3) for _ in range(min(m, n))]
    if reals := [
        x for x in pool or () if isinstance(x, int | Fraction) and (x > 0 or name == "Eigh")
    ]:
        s = [random.choice(reals) for _ in s]
    v = u if name == "Eigh" else _unitary(random, n)
    a = plain(times(times(u, diagonal(s, m, n)), star(v)))
    return Case((a,), EighFactors(s, u) if name == "Eigh" else SvdFactors(u, s, v))
