"""The axiomatic definitions of the Z source, word for word. Some cost n!; none is tuned.

All but `rank` and `pivot_columns` need only + − ×, so they run on any commutative ring.
"""

from itertools import combinations
from math import prod

from matrixpak_spec.values import Entry, Rows, Vector, cols, rows


def delta(i: int, j: int) -> int:
    return 1 if i == j else 0


def identity(n: int) -> Rows:
    return [[delta(i, j) for j in range(n)] for i in range(n)]


def transpose(a: Rows) -> Rows:
    return list(zip(*a))


def conjugate(x: Entry) -> Entry:
    """What has no imaginary part to speak of, such as a symbol, is real."""
    return x if isinstance(x, int) or not hasattr(x, "conjugate") else x.conjugate()


def star(a: Rows) -> Rows:
    """The conjugate transpose."""
    return [list(map(conjugate, column)) for column in zip(*a)]


def diagonal(d: Vector, m: int = 0, n: int = 0) -> Rows:
    """Square unless a shape is given."""
    return [
        [d[i] if i == j < len(d) else 0 for j in range(n or len(d))] for i in range(m or len(d))
    ]


def gram(a: Rows) -> Rows:
    """The smaller of Aᴴ·A and A·Aᴴ."""
    return product(star(a), a) if cols(a) <= rows(a) else product(a, star(a))


def product(a: Rows, b: Rows) -> Rows:
    return [
        [sum(a[i][k] * b[k][j] for k in range(cols(a))) for j in range(cols(b))]
        for i in range(rows(a))
    ]


def power(a: Rows, n: int) -> Rows:
    return identity(rows(a)) if n == 0 else product(a, power(a, n - 1))


def skip(gap: int, k: int) -> int:
    """The k-th index once `gap` is struck out."""
    return k if k < gap else k + 1


def minor(a: Rows, i: int, j: int) -> Rows:
    return [[*row[:j], *row[j + 1 :]] for row in [*a[:i], *a[i + 1 :]]]


def cofactor(a: Rows, i: int, j: int) -> Entry:
    return 1 if len(a) == 1 else (-1) ** (i + j) * det(minor(a, i, j))


def det(a: Rows) -> Entry:
    """Laplace expansion on the first row."""
    if len(a) == 1:
        return a[0][0]
    return sum([entry * cofactor(a, 0, j) for j, entry in enumerate(a[0])])


def beside(a: Rows, b: Rows) -> Rows:
    return [[*left, *right] for left, right in zip(a, b)]


def listed(a: Rows) -> Vector:
    return [x for row in a for x in row]


def rank(a: Rows) -> int:
    """The size of the largest square submatrix whose determinant is not zero."""
    for size in range(min(rows(a), cols(a)), 0, -1):
        for kept_rows in combinations(a, size):
            for kept_columns in combinations(transpose(kept_rows), size):
                if det(kept_columns) != 0:
                    return size
    return 0


def pivot_columns(a: Rows) -> list[int]:
    """The columns that are independent of those to their left."""
    ranks = [0] + [rank([row[: j + 1] for row in a]) for j in range(cols(a))]
    return [j for j in range(cols(a)) if ranks[j + 1] > ranks[j]]


def shifted(x: Entry, a: Rows) -> Rows:
    """x·I − a"""
    return [[x * delta(i, j) - entry for j, entry in enumerate(row)] for i, row in enumerate(a)]


def evaluate(coefficients: Vector, x: Entry) -> Entry:
    """A polynomial, highest coefficient first, at x."""
    return sum(c * prod([x] * k) for k, c in enumerate(reversed(coefficients)))


def evaluate_at_matrix(coefficients: Vector, a: Rows) -> Rows:
    terms = [(c, power(a, k)) for k, c in enumerate(reversed(coefficients))]
    return [[sum(c * m[i][j] for c, m in terms) for j in range(cols(a))] for i in range(rows(a))]
