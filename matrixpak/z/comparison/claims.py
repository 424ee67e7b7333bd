"""Results to offer a schema: near misses of the right one, and what a slip would give instead."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import product
from typing import Any

from matrixpak import checked
from matrixpak.z.comparison.cases import ORACLES, Case, Lists, plain, size_of
from matrixpak_spec import MatrixError
from matrixpak_spec.definitions import conjugate, diagonal, transpose
from matrixpak_spec.gaussian import I
from matrixpak_spec.schemas.factorisations import CholeskyFactor, LdlFactors, LuFactors, QrFactors

# Operations whose results are easily taken for each other's.
_RELATIVES = [
    ["Transpose", "ConjugateTranspose", "Cofactor", "Adjugate", "Pseudoinverse", "Rref"],
    ["Add", "Subtract", "Multiply", "LeastSquares"],
    ["Determinant", "Trace", "Rank"],
]


def depth(x: Any) -> int:
    """0 for a number, 1 for a list of them, 2 for rows. An empty list is taken for no rows."""
    return 0 if type(x) is not list else 1 + depth(x[0]) if x else 2


def claims(case: Case, like: Any) -> list[Any]:
    """The right result first. `like` is any result of the operation, to show their form."""
    found = [*_alternatives(case, like), *_relatives(case.inputs, like)]
    if case.right is None:
        found += stock_claims(like, size_of(case.inputs))
    else:
        found = [case.right, *near_misses(case.right), *_along_kernels(case), *found]
    return list({repr(x): x for x in found}.values())


def near_misses(x: Any) -> Iterator[Any]:
    """A few of these may be x itself."""
    if hasattr(x, "_fields"):
        for name, part in x._asdict().items():
            changed = near_misses(list(part) if type(part) is tuple else part)
            yield from (
                x._replace(**{name: type(part)(y) if type(part) is tuple else y}) for y in changed
            )
    elif type(x) is bool:
        yield not x
    elif type(x) is not list:
        yield from (x + 1, x - 1, -x, 0, 2 * x, conjugate(x), x + I, x + Fraction(1, 10**30))
    elif depth(x) == 2 and x and x[0] and not hasattr(x[0][0], "_fields"):
        yield from _near_rows(x)
    else:
        yield from (x[:-1], x[::-1], [*x, *x[-1:]], [*x[:1], *x], x[1:] + x[:1])
        if depth(x) == 1 and not hasattr(x[0], "_fields"):
            yield from ([0, *x], [*x, 0], [-y for y in x], [2 * y for y in x])
        for k in range(len(x)):
            changes = list(near_misses(x[k]))
            picked = changes if k in (0, len(x) - 1) and depth(x) < 3 else changes[k % 3 :: 7]
            yield from ([*x[:k], y, *x[k + 1 :]] for y in picked)


def _with(x: Lists, changes: dict[tuple[int, int], Any]) -> Lists:
    return [[y + changes.get((i, j), 0) for j, y in enumerate(row)] for i, row in enumerate(x)]


def _near_rows(x: Lists) -> Iterator[Lists]:
    m, n = len(x), len(x[0])
    yield from (_with(x, {position: 1}) for position in product(range(m), range(n)))
    yield from (_with(x, {(m - 1, n - 1): y}) for y in (-1, I, Fraction(1, 10**30)))
    yield from ([[k * y for y in row] for row in x] for k in (0, -1, 2))
    yield [[conjugate(y) for y in row] for row in x]
    if m > 1 and n > 1:  # The sums of rows and of columns stay the same.
        yield _with(x, {(0, 0): 1, (0, n - 1): -1, (m - 1, 0): -1, (m - 1, n - 1): 1})
    across = plain(transpose(x))
    yield across
    yield from _row_changes(x)
    yield from (plain(transpose(y)) for y in _row_changes(across) if y)
    for k in sorted({0, m // 2, m - 1}):
        yield from ([*x[:k], row, *x[k + 1 :]] for row in (x[k][:-1], [*x[k], 0]))


def _row_changes(x: Lists) -> Iterator[Lists]:
    first, last = x[0], x[-1]
    zero: list[Any] = [0] * len(last)
    yield from (x[:-1], [*x, last], [*x, zero], x[::-1], [*x[:-1], first], [*x[:-1], zero])
    yield [[2 * y for y in first], *x[1:]]
    yield [[y + z for y, z in zip(first, last)], *x[1:]]
    if len(x) > 1:
        yield _with(x, {(0, 0): 1, (len(x) - 1, 0): -1})


def _along_kernels(case: Case) -> Iterator[Lists]:
    """Changes that a product with the first input cannot see, on one side or on both."""
    a, x = case.inputs[0], case.right
    if depth(a) != 2 or depth(x) != 2:
        return
    right, left = (plain(checked.nullspace(b))[:1] for b in (a, transpose(a)))
    if not x:
        yield [[1] * len(a[0])]
        return
    columns = [*right, [sum(row) for row in x]]
    rows = [*left, [sum(column) for column in zip(*x)], [1] * len(x[0])]
    for u, v in product(columns, rows):
        if (len(u), len(v)) == (len(x), len(x[0])):
            yield [[p * q for q in v] for p in u]
            yield [[y + p * q for y, q in zip(row, v)] for row, p in zip(x, u)]


def _relatives(inputs: tuple[Any, ...], like: Any) -> Iterator[Any]:
    matrices = [x for x in inputs if depth(x) == 2]
    found = [*matrices, *([] if depth(like) != 1 else [x[0] for x in matrices if x])]
    ragged = [x for x in matrices if all(x) and len(set(map(len, x))) > 1]
    found += [[row[: min(map(len, x))] for row in x] for x in ragged]
    for name in (name for group in _RELATIVES for name in group):
        for given in (matrices[:1], matrices, matrices[::-1]):
            with suppress(MatrixError):
                found.append(plain(ORACLES[name](*given)))
    first = like[0] if depth(like) == 1 else like
    is_alike = type(like) is not bool and not hasattr(first, "_fields")
    return (x for x in found if is_alike and depth(x) == depth(like))


def _alternatives(case: Case, like: Any) -> Iterator[Any]:
    """Other factors, which are often valid, though not the ones that our conventions pick."""
    a, x = case.inputs[0], case.right

    def first_column_times(rows: Lists, k: int) -> Lists:
        return [[k * row[0], *row[1:]] for row in rows]

    if isinstance(like, LuFactors):
        p, lower, upper = plain(checked.lu(a[::-1]))
        yield LuFactors([len(a) - 1 - i for i in p], lower, upper)
    if isinstance(x, QrFactors):
        q, r, squares = plain(x)
        yield QrFactors(first_column_times(q, -1), [[-y for y in r[0]], *r[1:]], squares)
    if isinstance(x, CholeskyFactor):
        yield x._replace(l=first_column_times(plain(x.l), -1))
    if isinstance(like, LdlFactors | CholeskyFactor) and x is None:
        _, lower, upper = plain(checked.lu(a))
        yield type(like)(lower, [row[j] for j, row in enumerate(upper)])


def stock_claims(like: Any, size: int) -> Iterator[Any]:
    """For inputs that have no result."""
    sides = range(1, min(size, 3) + 2)
    if hasattr(like, "_fields"):
        yield like
    elif depth(like) == 0:
        yield from (True, False) if type(like) is bool else (0, 1, -1, 2)
    elif depth(like) == 1:
        yield from ([x] + [0] * n for n in (0, *sides) for x in (0, 1))
    else:
        shapes = list(product(sides, repeat=2))
        tables = [plain(diagonal([x] * min(m, n), m, n)) for m, n in shapes for x in (0, 1)]
        yield from tables if depth(like) == 2 else ([[[[[0]]] * n] * m for m, n in shapes])
