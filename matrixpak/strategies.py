"""Hypothesis strategies for exact matrices. Each draws a `Matrix`; `.tolist()` gives its rows.

>>> from hypothesis import given
>>> @given(invertible_matrices())
... def check(a):
...     assert (a @ a.inverse()).is_identity()
>>> check()

`entries` is a strategy for integers, fractions or finite floats, and `max_size` bounds each
dimension that is not given. A matrix of a chosen rank is built, not found by filtering, so where
rows depend on others their entries are small sums of drawn ones.
"""

from typing import Any

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from matrixpak.matrix import Matrix

__all__ = [
    "invertible_matrices",
    "matrices",
    "matrices_of_rank",
    "multipliable_pairs",
    "singular_matrices",
    "square_matrices",
]

_ENTRIES = st.integers(-9, 9)
_MAX_SIZE = 6


def _sizes(given: int | None, max_size: int, least: int = 1) -> st.SearchStrategy[int]:
    if (max_size if given is None else given) < least:
        raise InvalidArgument(f"each dimension must be able to reach {least}")
    return st.integers(least, max_size) if given is None else st.just(given)


def _lists(entries: st.SearchStrategy[Any], length: int) -> st.SearchStrategy[list[Any]]:
    return st.lists(entries, min_size=length, max_size=length)


@st.composite
def matrices(
    draw: st.DrawFn,
    rows: int | None = None,
    columns: int | None = None,
    *,
    entries: st.SearchStrategy[Any] = _ENTRIES,
    max_size: int = _MAX_SIZE,
) -> Matrix:
    """Of any shape, or of the given one."""
    m, n = draw(_sizes(rows, max_size)), draw(_sizes(columns, max_size))
    return Matrix(draw(_lists(_lists(entries, n), m)))


@st.composite
def square_matrices(
    draw: st.DrawFn,
    size: int | None = None,
    *,
    entries: st.SearchStrategy[Any] = _ENTRIES,
    max_size: int = _MAX_SIZE,
) -> Matrix:
    n = draw(_sizes(size, max_size))
    return draw(matrices(n, n, entries=entries))


def _independent_rows(a: Matrix) -> list[list[Any]]:
    """The rows of a square or wide matrix, with 1 added to an entry wherever one depends."""
    rows = a.tolist()
    for i, row in enumerate(rows if a.rank() < len(rows) else ()):
        above = rows[:i]
        nudged = ([*row[:j], row[j] + 1, *row[j + 1 :]] for j in range(len(row)))
        rows[i] = next(r for r in (row, *nudged) if Matrix([*above, r]).rank() > i)
    return rows


@st.composite
def matrices_of_rank(
    draw: st.DrawFn,
    rank: int,
    rows: int | None = None,
    columns: int | None = None,
    *,
    entries: st.SearchStrategy[Any] = _ENTRIES,
    max_size: int = _MAX_SIZE,
) -> Matrix:
    if rank < 0:
        raise InvalidArgument("a rank cannot be negative")
    m, n = (draw(_sizes(given, max(max_size, rank), max(rank, 1))) for given in (rows, columns))
    if rank == 0:
        return Matrix.zeros(m, n)
    basis = _independent_rows(draw(matrices(rank, n, entries=entries)))
    weights = draw(_lists(_lists(st.integers(-2, 2), rank), m - rank))
    dependent = (Matrix(weights) @ Matrix(basis)).tolist() if weights else []
    return Matrix(draw(st.permutations(basis + dependent)))


@st.composite
def invertible_matrices(
    draw: st.DrawFn,
    size: int | None = None,
    *,
    entries: st.SearchStrategy[Any] = _ENTRIES,
    max_size: int = _MAX_SIZE,
) -> Matrix:
    n = draw(_sizes(size, max_size))
    return draw(matrices_of_rank(n, n, n, entries=entries))


@st.composite
def singular_matrices(
    draw: st.DrawFn,
    size: int | None = None,
    *,
    entries: st.SearchStrategy[Any] = _ENTRIES,
    max_size: int = _MAX_SIZE,
) -> Matrix:
    n = draw(_sizes(size, max_size))
    return draw(matrices_of_rank(n - draw(st.integers(1, n)), n, n, entries=entries))


@st.composite
def multipliable_pairs(
    draw: st.DrawFn, *, entries: st.SearchStrategy[Any] = _ENTRIES, max_size: int = _MAX_SIZE
) -> tuple[Matrix, Matrix]:
    """(A, B) for which A @ B is defined."""
    a = draw(matrices(entries=entries, max_size=max_size))
    return a, draw(matrices(a.shape[1], entries=entries, max_size=max_size))
