"""A textbook library and its adapter in one: matrixpak conform --python gauss_jordan.py

Each function is named after an operation, takes lists of rows, and raises to refuse.
"""

NUMBERS = "float64"  # Or "rational", the default, to get the same code run on Fractions.


def _reduce(rows, width):
    """Gauss–Jordan with partial pivoting on the first `width` columns, in place.

    Returns the pivot columns, and the signed product of the pivots.
    """
    pivots, product = [], 1
    for j in range(width):
        k = len(pivots)
        best = max(range(k, len(rows)), key=lambda i: abs(rows[i][j]), default=None)
        if best is None or rows[best][j] == 0:
            continue
        rows[k], rows[best] = rows[best], rows[k]
        pivot = rows[k][j]
        product *= pivot if best == k else -pivot
        rows[k] = [x / pivot for x in rows[k]]
        for i, row in enumerate(rows):
            if i != k:
                rows[i] = [x - row[j] * y for x, y in zip(row, rows[k])]
        pivots.append(j)
    return pivots, product


def _size(a):
    if len(a) != len(a[0]):
        raise ValueError("the matrix is not square")
    return len(a)


def multiply(a, b):
    return [[sum(x * y for x, y in zip(r, c, strict=True)) for c in zip(*b)] for r in a]


def determinant(a):
    pivots, product = _reduce(a, _size(a))
    return product if len(pivots) == len(a) else 0


def solve(a, b):
    n = len(a[0])
    rows = [left + right for left, right in zip(a, b, strict=True)]
    pivots, _ = _reduce(rows, n)
    if any(any(row[n:]) for row in rows[len(pivots) :]):
        raise ValueError("the system is inconsistent")
    solved = dict(zip(pivots, rows))
    return [solved[j][n:] if j in solved else [0] * len(b[0]) for j in range(n)]


def inverse(a):
    n = _size(a)
    return solve(a, [[int(i == j) for j in range(n)] for i in range(n)])


def rref(a):
    _reduce(a, len(a[0]))
    return a


def rank(a):
    return len(_reduce(a, len(a[0]))[0])


def nullspace(a):
    n = len(a[0])
    solved = dict(zip(_reduce(a, n)[0], a))
    free = [j for j in range(n) if j not in solved]
    return [[-solved[j][f] if j in solved else int(j == f) for j in range(n)] for f in free]
