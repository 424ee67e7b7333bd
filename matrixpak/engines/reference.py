"""The reference engine: short, plain, and the very code that the proofs run.

Down to `adjugate`, every function needs only + − × and never looks at an entry's value, so it
runs unchanged on integers, fractions, symbolic integers and polynomials. The rest need a field.
The module keeps to the subset of Python that proofs/all_sizes translates for Coq.
"""

from collections.abc import Sequence
from fractions import Fraction
from operator import mul

from matrixpak_spec.definitions import conjugate as conjugate_of
from matrixpak_spec.values import Entry, Rows, Vector, cols


def construct(array: Rows, m: int, n: int) -> Rows:
    return tuple(map(tuple, array))


def fill(a: Rows, array: Rows) -> Rows:
    return tuple(map(tuple, array))


def zeros(m: int, n: int) -> Rows:
    return [[0] * n for _ in range(m)]


def identity(n: int) -> list[list[Entry]]:
    return [[1 if i == j else 0 for j in range(n)] for i in range(n)]


def is_square(a: Rows) -> bool:
    return len(a) == cols(a)


def transpose(a: Rows) -> Rows:
    return list(zip(*a))


def conjugate(a: Rows) -> Rows:
    return [[conjugate_of(x) for x in row] for row in a]


def conjugate_transpose(a: Rows) -> Rows:
    return transpose(conjugate(a))


def minor(a: Rows, row: int, col: int) -> Rows:
    return [[x for j, x in enumerate(r) if j != col] for i, r in enumerate(a) if i != row]


def minors(a: Rows) -> Sequence[Sequence[Rows]]:
    return [[minor(a, i, j) for j in range(cols(a))] for i in range(len(a))]


def add(a: Rows, b: Rows) -> Rows:
    return [[x + y for x, y in zip(left, right)] for left, right in zip(a, b)]


def subtract(a: Rows, b: Rows) -> Rows:
    return [[x - y for x, y in zip(left, right)] for left, right in zip(a, b)]


def scale(a: Rows, k: Entry) -> Rows:
    return [[k * x for x in row] for row in a]


def trace(a: Rows) -> Entry:
    return sum(row[i] for i, row in enumerate(a))


def dot(u: Vector, v: Vector) -> Entry:
    """The sum of products, over the length of the shorter vector."""
    total: Entry = sum(map(mul, u, v))
    return total


def multiply(a: Rows, b: Rows) -> Rows:
    columns = transpose(b)
    return [[dot(row, column) for column in columns] for row in a]


def power(a: Rows, n: int) -> Rows:
    """aⁿ for n ≥ 0, by squaring once for each binary digit of n.

    >>> power([[1, 1], [1, 0]], 10)
    [[89, 55], [55, 34]]
    """
    result: Rows = identity(len(a))
    for digit in format(n, "b"):
        result = multiply(result, result)
        if digit == "1":
            result = multiply(result, a)
    return result


def charpoly(a: Rows) -> Vector:
    """The coefficients of det(xI − a), highest first, without division.

    The leading block M grows by a column C, a row R and a corner c at a time. The new polynomial
    is the old one times the series 1, −c, −RC, −RMC, −RM²C, …, cut off at the new degree.
    S. J. Berkowitz, Information Processing Letters 18 (1984), 147–150.

    >>> charpoly([[1, 2], [3, 4]])
    [1, -5, -2]
    """
    coefficients: list[Entry] = [1]
    for k, row in enumerate(a):
        series = [1, -row[k]]
        column = [above[k] for above in a[:k]]
        for step in range(k):
            if step:
                column = [dot(above, column) for above in a[:k]]
            series.append(-dot(row, column))
        coefficients = [dot(series[i::-1], coefficients) for i in range(k + 2)]
    return coefficients


def determinant(a: Rows) -> Entry:
    """The characteristic polynomial at 0 is det(−a)."""
    sign: int = (-1) ** len(a)
    return sign * charpoly(a)[-1]


def adjugate(a: Rows) -> Rows:
    """By Cayley–Hamilton, adj(−a) is the characteristic polynomial less its constant, over x, at a.

    >>> adjugate([[1, 2], [2, 4]])
    [[4, -2], [-2, 1]]
    """
    unit = identity(len(a))
    result: Rows = unit
    for coefficient in charpoly(a)[1:-1]:
        result = add(multiply(result, a), scale(unit, coefficient))
    return scale(result, (-1) ** (len(a) - 1))


def cofactor(a: Rows) -> Rows:
    return transpose(adjugate(a))


def is_identity(a: Rows) -> bool:
    return [list(row) for row in a] == identity(len(a))


def divide(a: Rows, k: Entry) -> Rows:
    return scale(a, Fraction(1) / k)


def inverse(a: Rows) -> Rows:
    return divide(adjugate(a), determinant(a))


def integer_power(a: Rows, n: int) -> Rows:
    return power(inverse(a), -n) if n < 0 else power(a, n)


def rref(a: Rows) -> Rows:
    """Gauss–Jordan elimination.

    >>> rref([[2, 4], [1, 2]]) == [[1, 2], [0, 0]]
    True
    """
    done: list[Vector] = []
    waiting = list(a)
    for j in range(cols(a)):
        found = next((i for i, row in enumerate(waiting) if row[j] != 0), None)
        if found is not None:
            row = waiting.pop(found)
            (pivot,) = divide([row], row[j])
            done = [*_cleared(done, pivot, j), pivot]
            waiting = _cleared(waiting, pivot, j)
    return done + waiting


def _cleared(a: Rows, pivot: Vector, j: int) -> list[Vector]:
    return [[x - row[j] * p for x, p in zip(row, pivot)] for row in a]


def pivot_rows(reduced: Rows) -> dict[int, Vector]:
    """The non-zero rows of a reduced matrix, by the column in which each leads."""
    return {next(j for j, x in enumerate(row) if x != 0): row for row in reduced if any(row)}


def rank(a: Rows) -> int:
    return len(pivot_rows(rref(a)))


def null_basis(reduced: Rows) -> Rows:
    """One vector for each free column of a reduced matrix."""
    bound = pivot_rows(reduced)
    columns = range(cols(reduced))
    return [
        [-bound[j][free] if j in bound else int(j == free) for j in columns]
        for free in columns
        if free not in bound
    ]


def nullspace(a: Rows) -> Rows:
    return null_basis(rref(a))


def basic_solution(reduced: Rows, unknowns: int) -> Rows:
    """The solution with free variables at 0, from the reduced form of a consistent [a | b]."""
    bound = pivot_rows(reduced)
    zero = [0] * cols(reduced)
    return [bound.get(j, zero)[unknowns:] for j in range(unknowns)]


def augment(a: Rows, b: Rows) -> Rows:
    return [[*left, *right] for left, right in zip(a, b)]


def solve(a: Rows, b: Rows) -> Rows:
    return basic_solution(rref(augment(a, b)), cols(a))


def lu(a: Rows) -> tuple[list[int], Rows, Rows]:
    """Each pivot row is the first that can be. A multiplier is kept where it made a zero.

    >>> lu([[0, 1], [2, 3]]) == ([1, 0], [[1, 0], [0, 1]], [[2, 3], [0, 1]])
    True
    """
    size = min(len(a), cols(a))
    done: list[tuple[int, Vector]] = []
    waiting = list(enumerate(a))
    for j in range(size):
        found = next((k for k, (_, row) in enumerate(waiting) if row[j] != 0), 0)
        origin, pivot = waiting.pop(found)
        done.append((origin, pivot))
        if pivot[j] != 0:
            waiting = [(i, _eliminated(row, pivot, j)) for i, row in waiting]
    packed = [row for _, row in done + waiting]
    lower = [[r[j] if j < i else int(i == j) for j in range(size)] for i, r in enumerate(packed)]
    upper = [[0 if j < i else x for j, x in enumerate(r)] for i, r in enumerate(packed[:size])]
    return [i for i, _ in done + waiting], lower, upper


def _eliminated(row: Vector, pivot: Vector, j: int) -> Vector:
    multiplier = row[j] * (Fraction(1) / pivot[j])
    return [*row[:j], multiplier, *[x - multiplier * p for x, p in zip(row, pivot)][j + 1 :]]


def qr(a: Rows) -> tuple[Rows, Rows, Vector]:
    """Gram–Schmidt without square roots: orthogonal columns, their weights and squared lengths."""
    basis: list[Vector] = []
    for column in transpose(a)[: len(a)]:
        rests = [_without(basis, v) for v in [column, *identity(len(a))]]
        basis.append(next(rest for rest in rests if any(rest)))
    weights = [[_share(w, column) for column in transpose(a)] for w in basis]
    return transpose(basis), weights, [dot(conjugate([w])[0], w) for w in basis]


def _share(w: Vector, v: Vector) -> Entry:
    """How many times w goes into v."""
    (across,) = conjugate([w])
    return dot(across, v) * (Fraction(1) / dot(across, w))


def _without(basis: Rows, v: Vector) -> Vector:
    for w in basis:
        share = _share(w, v)
        v = [x - share * y for x, y in zip(v, w)]
    return v


def least_squares(a: Rows, b: Rows) -> Rows:
    """The shortest solution of Aᴴ·A·X = Aᴴ·B is the one of the form Aᴴ·Y."""
    across = conjugate_transpose(a)
    square = multiply(multiply(across, a), across)
    return multiply(across, solve(square, multiply(across, b)))


def pseudoinverse(a: Rows) -> Rows:
    return least_squares(a, identity(len(a)))
