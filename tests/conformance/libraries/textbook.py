"""A plain, correct library with every operation. The planted faults are edits to this text."""

import re
from fractions import Fraction

NUMBERS = "rational"


def require(condition):
    if not condition:
        raise ValueError("bad input")


def size(a):
    require(len(a) == len(a[0]))
    return len(a)


def eye(n):
    return [[int(i == j) for j in range(n)] for i in range(n)]


def add(a, b):
    require(len(a) == len(b) and len(a[0]) == len(b[0]))
    return [[x + y for x, y in zip(r, s)] for r, s in zip(a, b)]


def subtract(a, b):
    return add(a, [[-y for y in row] for row in b])


def transpose(a):
    return [list(column) for column in zip(*a)]


def multiply(a, b):
    require(len(a[0]) == len(b))
    return [[sum(x * y for x, y in zip(r, c)) for c in zip(*b)] for r in a]


def power(a, n):
    result = eye(size(a))
    if n < 0:
        a, n = inverse(a), -n
    while n:
        if n % 2:
            result = multiply(result, a)
        n //= 2
        a = multiply(a, a) if n else a
    return result


def minor(a, row, column):
    require(0 <= row < len(a) and 0 <= column < len(a[0]))
    require(len(a) > 1 and len(a[0]) > 1)
    return [r[:column] + r[column + 1 :] for i, r in enumerate(a) if i != row]


def eliminate(a, width):
    rows, pivots, product = list(a), [], 1
    for j in range(width):
        k = len(pivots)
        if k == len(rows):
            break
        best = max(range(k, len(rows)), key=lambda i: abs(rows[i][j]))
        pivot = rows[best][j]
        if pivot == 0:
            continue
        rows[k], rows[best] = rows[best], rows[k]
        product *= pivot if best == k else -pivot
        rows[k] = [x / pivot for x in rows[k]]
        for i, row in enumerate(rows):
            if i != k and row[j]:
                rows[i] = [x - row[j] * y for x, y in zip(row, rows[k])]
        pivots.append(j)
    return rows, pivots, product


def determinant(a):
    _, pivots, product = eliminate(a, size(a))
    return product if len(pivots) == len(a) else 0


def cofactor(a):
    n = size(a)
    if n == 1:
        return [[1]]
    return [[(-1) ** (i + j) * determinant(minor(a, i, j)) for j in range(n)] for i in range(n)]


def adjugate(a):
    return transpose(cofactor(a))


def solve(a, b):
    require(len(a) == len(b))
    n = len(a[0])
    rows, pivots, _ = eliminate([r + s for r, s in zip(a, b)], n)
    require(not any(any(row[n:]) for row in rows[len(pivots) :]))
    solved = dict(zip(pivots, rows))
    return [solved[j][n:] if j in solved else [0] * len(b[0]) for j in range(n)]


def inverse(a):
    return solve(a, eye(size(a)))


def is_square(a):
    return len(a) == len(a[0])


def is_identity(a):
    return a == eye(len(a))


def format(a):
    return "[" + "-".join("[" + " ".join(map(str, row)) + "]" for row in a) + "]"


def parse(text):
    require(re.fullmatch(r"\s*\[\s*\[[^][]*\](\s*-\s*\[[^][]*\])*\s*\]\s*", text))
    rows = [[Fraction(x) for x in row.split()] for row in re.findall(r"\[([^][]*)\]", text)]
    require(all(row and len(row) == len(rows[0]) for row in rows))
    return rows


def rank(a):
    return len(eliminate(a, len(a[0]))[1])


def rref(a):
    return eliminate(a, len(a[0]))[0]


def nullspace(a):
    n = len(a[0])
    rows, pivots, _ = eliminate(a, n)
    solved = dict(zip(pivots, rows))
    free = [j for j in range(n) if j not in solved]
    return [[-solved[j][f] if j in solved else int(j == f) for j in range(n)] for f in free]


def trace(a):
    return sum(a[i][i] for i in range(size(a)))


def charpoly(a):
    n = size(a)
    m, coefficients = eye(n), [1]
    for k in range(1, n + 1):
        m = multiply(a, m)
        coefficients.append(-trace(m) / k)
        m = add(m, [[coefficients[-1] * x for x in row] for row in eye(n)])
    return coefficients


def eigenvalues(a):
    import numpy

    return [complex(z) for z in numpy.linalg.eigvals(numpy.array(a, float))]
