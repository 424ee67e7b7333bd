"""Matrices that are put together from others: blocks, products of entries, and bases."""

from matrixpak.engines import rational, reference
from matrixpak.engines.sizes import longest, require_result
from matrixpak.limits import require_shape_within
from matrixpak_spec.values import Entry, Rows, Vector, cols, rows


def _listed(a: Rows) -> Vector:
    return [x for row in a for x in row]


def ones(m: int, n: int) -> Rows:
    require_shape_within(m, n)
    return [[1] * n for _ in range(m)]


def diagonal(a: Rows) -> Rows:
    d = _listed(a)
    require_shape_within(len(d), len(d))
    return [[*[0] * i, x, *[0] * (len(d) - i - 1)] for i, x in enumerate(d)]


def beside(a: Rows, b: Rows) -> Rows:
    require_shape_within(rows(a), cols(a) + cols(b))
    return reference.augment(a, b)


def above(a: Rows, b: Rows) -> Rows:
    require_shape_within(rows(a) + rows(b), cols(a))
    return [*a, *b]


def dot(a: Rows, b: Rows) -> Entry:
    require_result(1, longest(a) + longest(b))
    return reference.dot(_listed(reference.conjugate(a)), _listed(b))


def cross(a: Rows, b: Rows) -> Rows:
    require_result(3, longest(a) + longest(b))
    (p, q, r), (x, y, z) = _listed(a), _listed(b)
    row = [[q * z - r * y, r * x - p * z, p * y - q * x]]
    return row if rows(a) == 1 else reference.transpose(row)


def kronecker(a: Rows, b: Rows) -> Rows:
    m, n = rows(a) * rows(b), cols(a) * cols(b)
    require_shape_within(m, n)
    require_result(m * n, longest(a) + longest(b))
    return [[x * y for x in outer for y in inner] for outer in a for inner in b]


def pivot_columns(a: Rows) -> list[int]:
    return list(reference.pivot_rows(rational.rref(a)))


def column_space(a: Rows) -> Rows:
    return [[row[j] for row in a] for j in pivot_columns(a)]


def diagonalize(a: Rows, d: Vector) -> Rows:
    def eigenvectors(x: Entry) -> Rows:
        return rational.nullspace(reference.subtract(a, diagonal([[x] * len(a)])))

    spaces = {x: iter(eigenvectors(x)) for x in set(d)}
    return reference.transpose([next(spaces[x]) for x in d])
