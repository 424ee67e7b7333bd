"""Factorisations. Most are relations: any valid one passes, and a convention picks ours.

The entries have no square roots, so QR and Cholesky keep the squares of their scales apart.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from matrixpak_spec.checks.definite import has_positive_minors
from matrixpak_spec.checks.projection import Projection, projected_rank, same_product
from matrixpak_spec.checks.surds import is_rounded_root
from matrixpak_spec.declarations import Reader, record
from matrixpak_spec.definitions import (
    conjugate,
    delta,
    det,
    diagonal,
    identity,
    pivot_columns,
    product,
    rank,
    shifted,
    star,
)
from matrixpak_spec.display import show
from matrixpak_spec.errors import DefectiveMatrixError, DefinitenessError, EntryError
from matrixpak_spec.gaussian import NumericRows
from matrixpak_spec.logic import (
    Mismatch,
    Verdict,
    all_hold,
    equal,
    every_entry,
    has_shape,
    place,
    same_entries,
)
from matrixpak_spec.schema import Schema
from matrixpak_spec.values import Entry, Rational, Rows, Vector, cols, rows


class LuFactors(NamedTuple):
    """Row p[i] of A is row i of L·U."""

    p: Sequence[int]
    l: Rows
    u: Rows


Lu = Schema[[Rows], LuFactors]("Lu").published()
Lu.declare(Reader.matrix, result=record(LuFactors, Reader.indices, Reader.array, Reader.array))


@Lu.post("Lu.shape")
def lu_shape(f: LuFactors, a: Rows) -> Verdict:
    k = _inner_size(len(f.u), a)
    return has_shape(f.l, rows(a), k, "L") and has_shape(f.u, k, cols(a), "U")


@Lu.post("Lu.permutation")
def lu_permutation(f: LuFactors, a: Rows) -> Verdict:
    return sorted(f.p) == list(range(rows(a))) or Mismatch("p does not name each row once")


@Lu.post("Lu.lower")
def lu_lower(f: LuFactors, a: Rows) -> Verdict:
    return _is_lower(f.l, "L") and _has_unit_diagonal(f.l, "L")


@Lu.post("Lu.upper")
def lu_upper(f: LuFactors, a: Rows) -> Verdict:
    return _is_upper(f.u, "U")


@Lu.post("Lu.product")
def lu_product(f: LuFactors, a: Rows) -> Verdict:
    return same_entries(product(f.l, f.u), [a[i] for i in f.p], "L·U")


@lu_product.at_large_sizes
def lu_product_by_freivalds(f: LuFactors, a: Rows) -> Verdict:
    return same_product([f.l, f.u], [[a[i] for i in f.p]], "L·U")


@Lu.post("Lu.standard", convention=True)
def lu_standard(f: LuFactors, a: Rows) -> Verdict:
    p, k = f.p, min(rows(a), cols(a))
    for j in range(rows(a)):
        has_pivot = j < k and f.u[j][j] != 0
        for i in range(j + 1, rows(a)):
            if p[i] < p[j] and not has_pivot:
                return Mismatch(f"row {p[j] + 1} was moved up without being a pivot")
            if j < k and f.l[i][j] != 0 and (p[i] < p[j] or not has_pivot):
                return Mismatch(f"the pivot of column {j + 1} is not the first that can be")
    return equal(len(f.u), k, "the number of rows of U")


def _inner_size(k: int, a: Rows) -> int:
    """k, if it lies between the thin and the full size; else the thin one."""
    return k if min(rows(a), cols(a)) <= k <= rows(a) else min(rows(a), cols(a))


def _is_upper(x: Rows, name: str) -> Verdict:
    return _is_zero_at([(i, j) for i in range(rows(x)) for j in range(min(i, cols(x)))], x, name)


def _is_lower(x: Rows, name: str) -> Verdict:
    return _is_zero_at([(i, j) for i in range(rows(x)) for j in range(i + 1, cols(x))], x, name)


def _is_zero_at(positions: list[tuple[int, int]], x: Rows, name: str) -> Verdict:
    for i, j in positions:
        if x[i][j] != 0:
            side = "below" if i > j else "above"
            return Mismatch(f"{place(i, j)} of {name}, {side} the diagonal, is not 0", (i, j))
    return True


def _has_unit_diagonal(x: Rows, name: str) -> Verdict:
    return all_hold([equal(x[j][j], 1, f"{place(j, j)} of {name}") for j in range(cols(x))])


def is_hermitian(a: Rows) -> Verdict:
    return same_entries(star(a), a, "the conjugate transpose")


NOT_HERMITIAN = "the matrix must be symmetric, or Hermitian if it is complex"
_NOT_DEFINITE = "the matrix is not positive definite"


Diagonalize = Schema[[NumericRows, Vector], Rows]("Diagonalize").published()
Diagonalize.declare(Reader.numeric_matrix, Reader.vector, result=Reader.array)


@Diagonalize.pre("Diagonalize.square", "only a square matrix can be diagonalized")
def diagonalize_square(a: NumericRows, d: Vector) -> Verdict:
    return rows(a) == cols(a)


@Diagonalize.pre("Diagonalize.length", "the diagonal needs one number for each row")
def diagonalize_length(a: NumericRows, d: Vector) -> Verdict:
    return len(d) == rows(a)


@Diagonalize.pre("Diagonalize.complete", "the matrix cannot be diagonalized", DefectiveMatrixError)
def diagonalize_complete(a: NumericRows, d: Vector) -> Verdict:
    return _are_complete(d, {x: rank(shifted(x, a)) for x in d})


@diagonalize_complete.at_large_sizes
def diagonalize_complete_by_elimination(a: NumericRows, d: Vector) -> Verdict:
    return _are_complete(d, {x: projected_rank(shifted(x, a)) for x in dict.fromkeys(d)})


def _are_complete(d: Vector, ranks: dict[Entry, int]) -> Verdict:
    for x, r in ranks.items():
        if (found := len(d) - r) != (count := d.count(x)):
            space = f"an eigenspace of dimension {found}"
            return Mismatch(f"the eigenvalue {show(x)} has multiplicity {count}, but {space}")
    return True


@Diagonalize.post("Diagonalize.shape")
def diagonalize_shape(p: Rows, a: NumericRows, d: Vector) -> Verdict:
    return has_shape(p, rows(a), rows(a), "P")


@Diagonalize.post("Diagonalize.independent")
def diagonalize_independent(p: Rows, a: NumericRows, d: Vector) -> Verdict:
    return equal(rank(p), rows(a), "the rank of P")


@diagonalize_independent.at_large_sizes
def diagonalize_independent_by_elimination(p: Rows, a: NumericRows, d: Vector) -> Verdict:
    return equal(projected_rank(p), rows(a), "the rank of P")


@Diagonalize.post("Diagonalize.product")
def diagonalize_product(p: Rows, a: NumericRows, d: Vector) -> Verdict:
    return same_entries(product(a, p), product(p, diagonal(d)), "A·P")


@diagonalize_product.at_large_sizes
def diagonalize_product_by_freivalds(p: Rows, a: NumericRows, d: Vector) -> Verdict:
    return same_product([a, p], [p, diagonal(d)], "A·P")


@Diagonalize.post("Diagonalize.standard", convention=True)
def diagonalize_standard(p: Rows, a: NumericRows, d: Vector) -> Verdict:
    return _are_standard(p, d, {x: pivot_columns(shifted(x, a)) for x in d})


@diagonalize_standard.at_large_sizes
def diagonalize_standard_by_elimination(p: Rows, a: NumericRows, d: Vector) -> Verdict:
    mod = Projection()
    return _are_standard(p, d, {x: mod.eliminate(shifted(x, a)).pivots for x in set(d)})


def _are_standard(p: Rows, d: Vector, pivots: dict[Entry, Sequence[int]]) -> Verdict:
    for x, bound in pivots.items():
        free = [[y for y, z in zip(row, d) if z == x] for i, row in enumerate(p) if i not in bound]
        if not every_entry(free, delta):
            return Mismatch(f"the eigenvectors of {show(x)} are not the standard ones")
    return True


class LdlFactors(NamedTuple):
    """A = L·diag(d)·Lᴴ"""

    l: Rows
    d: Vector


Ldl = Schema[[NumericRows], LdlFactors]("Ldl").published()
Ldl.declare(Reader.numeric_matrix, result=record(LdlFactors, Reader.array, Reader.vector))


@Ldl.pre("Ldl.square", "only a square matrix has an LDL factorisation")
def ldl_square(a: NumericRows) -> Verdict:
    return rows(a) == cols(a)


@Ldl.pre("Ldl.hermitian", NOT_HERMITIAN, DefinitenessError)
def ldl_hermitian(a: NumericRows) -> Verdict:
    return is_hermitian(a)


@Ldl.pre("Ldl.definite", _NOT_DEFINITE, DefinitenessError)
def ldl_definite(a: NumericRows) -> Verdict:
    return _are_positive([det([row[:k] for row in a[:k]]) for k in range(1, rows(a) + 1)])


ldl_definite.at_large_sizes(has_positive_minors)


@Ldl.post("Ldl.shape")
def ldl_shape(f: LdlFactors, a: NumericRows) -> Verdict:
    return has_shape(f.l, rows(a), rows(a), "L") and equal(len(f.d), rows(a), "the size of D")


@Ldl.post("Ldl.lower")
def ldl_lower(f: LdlFactors, a: NumericRows) -> Verdict:
    return _is_lower(f.l, "L") and _has_unit_diagonal(f.l, "L")


@Ldl.post("Ldl.product")
def ldl_product(f: LdlFactors, a: NumericRows) -> Verdict:
    return same_entries(product(product(f.l, diagonal(f.d)), star(f.l)), a, "L·D·Lᴴ")


@ldl_product.at_large_sizes
def ldl_product_by_freivalds(f: LdlFactors, a: NumericRows) -> Verdict:
    return same_product([f.l, diagonal(f.d), star(f.l)], [a], "L·D·Lᴴ")


def _are_positive(values: Iterable[Any]) -> bool:
    return all(x == x.real and x.real > 0 for x in values)


class CholeskyFactor(NamedTuple):
    """The factor is `l` with column j times √squares[j]. For a factor as it stands, those are 1."""

    l: Rows
    squares: Sequence[Rational]


Cholesky = Schema[[NumericRows], CholeskyFactor]("Cholesky").published()
Cholesky.declare(
    Reader.numeric_matrix, result=record(CholeskyFactor, Reader.array, Reader.rationals)
)


@Cholesky.pre("Cholesky.square", "only a square matrix has a Cholesky factor")
def cholesky_square(a: NumericRows) -> Verdict:
    return rows(a) == cols(a)


@Cholesky.pre("Cholesky.hermitian", NOT_HERMITIAN, DefinitenessError)
def cholesky_hermitian(a: NumericRows) -> Verdict:
    return is_hermitian(a)


@Cholesky.pre("Cholesky.definite", _NOT_DEFINITE, DefinitenessError)
def cholesky_definite(a: NumericRows) -> Verdict:
    return _are_positive([det([row[:k] for row in a[:k]]) for k in range(1, rows(a) + 1)])


cholesky_definite.at_large_sizes(has_positive_minors)


@Cholesky.post("Cholesky.shape")
def cholesky_shape(f: CholeskyFactor, a: NumericRows) -> Verdict:
    return has_shape(f.l, rows(a), rows(a), "L") and _are_scales(f.squares, rows(a))


@Cholesky.post("Cholesky.lower")
def cholesky_lower(f: CholeskyFactor, a: NumericRows) -> Verdict:
    return _is_lower(f.l, "L")


@Cholesky.post("Cholesky.product")
def cholesky_product(f: CholeskyFactor, a: NumericRows) -> Verdict:
    return same_entries(product(product(f.l, diagonal(f.squares)), star(f.l)), a, "L·Lᴴ")


@cholesky_product.at_large_sizes
def cholesky_product_by_freivalds(f: CholeskyFactor, a: NumericRows) -> Verdict:
    return same_product([f.l, diagonal(f.squares), star(f.l)], [a], "L·Lᴴ")


@Cholesky.post("Cholesky.standard", convention=True)
def cholesky_standard(f: CholeskyFactor, a: NumericRows) -> Verdict:
    return _has_unit_diagonal(f.l, "L")


def _are_scales(squares: Sequence[Rational], count: int) -> Verdict:
    fit = len(squares) == count and _are_positive(squares)
    return fit or Mismatch(f"there are not {count} positive squares")


class QrFactors(NamedTuple):
    """Q is `q` with column j over √squares[j], and R is `r` with row j times that root."""

    q: Rows
    r: Rows
    squares: Sequence[Rational]


Qr = Schema[[NumericRows], QrFactors]("Qr").published()
Qr.declare(
    Reader.numeric_matrix, result=record(QrFactors, Reader.array, Reader.array, Reader.rationals)
)


@Qr.post("Qr.shape")
def qr_shape(f: QrFactors, a: NumericRows) -> Verdict:
    k = _inner_size(len(f.r), a)
    fit = has_shape(f.q, rows(a), k, "Q") and has_shape(f.r, k, cols(a), "R")
    return fit and _are_scales(f.squares, k)


@Qr.post("Qr.upper")
def qr_upper(f: QrFactors, a: NumericRows) -> Verdict:
    return _is_upper(f.r, "R")


@Qr.post("Qr.orthonormal")
def qr_orthonormal(f: QrFactors, a: NumericRows) -> Verdict:
    return same_entries(product(star(f.q), f.q), diagonal(f.squares), "Qᴴ·Q")


@qr_orthonormal.at_large_sizes
def qr_orthonormal_by_freivalds(f: QrFactors, a: NumericRows) -> Verdict:
    return same_product([star(f.q), f.q], [diagonal(f.squares)], "Qᴴ·Q")


@Qr.post("Qr.product")
def qr_product(f: QrFactors, a: NumericRows) -> Verdict:
    return same_entries(product(f.q, f.r), a, "Q·R")


@qr_product.at_large_sizes
def qr_product_by_freivalds(f: QrFactors, a: NumericRows) -> Verdict:
    return same_product([f.q, f.r], [a], "Q·R")


@Qr.post("Qr.standard", convention=True)
def qr_standard(f: QrFactors, a: NumericRows) -> Verdict:
    for j, square in enumerate(f.squares):
        if f.r[j][j : j + 1] and f.r[j][j] == 1:
            continue
        # Otherwise the column is what is left of the first unit vector outside the span so far.
        lead = next(i for i, row in enumerate(f.q) if row[j] != 0)
        shares = (
            sum(x * conjugate(x) * (Fraction(1) / s) for x, s in zip(row[: j + 1], f.squares))
            for row in f.q[: lead + 1]
        )
        if any(f.r[j][j : j + 1]) or f.q[lead][j] != square or any(x != 1 for x in shares):
            return Mismatch(f"column {j + 1} of Q is not the one of Gram and Schmidt")
    return equal(len(f.r), min(rows(a), cols(a)), "the number of rows of R")


Surds = Schema[[NumericRows, Sequence[Rational], int], NumericRows]("Surds").published()
Surds.declare(Reader.numeric_matrix, Reader.rationals, Reader.whole, result=Reader.numeric_matrix)


@Surds.pre("Surds.squares", "each column needs a positive square", EntryError)
def surds_squares(a: NumericRows, squares: Sequence[Rational], digits: int) -> Verdict:
    return _are_scales(squares, cols(a))


@Surds.pre("Surds.digits", "at least one digit must be asked for", EntryError)
def surds_digits(a: NumericRows, squares: Sequence[Rational], digits: int) -> Verdict:
    return digits >= 1


@Surds.post("Surds.shape")
def surds_shape(
    x: NumericRows, a: NumericRows, squares: Sequence[Rational], digits: int
) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Surds.post("Surds.rounded")
def surds_rounded(
    x: NumericRows, a: NumericRows, squares: Sequence[Rational], digits: int
) -> Verdict:
    for i, pair in enumerate(zip(x, a)):
        for j, (y, z, s) in enumerate(zip(*pair, squares)):
            if not all(
                is_rounded_root(*p, s, digits) for p in ((y.real, z.real), (y.imag, z.imag))
            ):
                return Mismatch(
                    f"{place(i, j)} is not rounded correctly to {digits} digits", (i, j)
                )
    return True


class SvdFactors(NamedTuple):
    """A = U·S·Vᴴ, where S has `s` on its diagonal and the shape that fits."""

    u: Rows
    s: Vector
    v: Rows


Svd = Schema[[NumericRows], SvdFactors]("Svd").published()
Svd.declare(
    Reader.numeric_matrix, result=record(SvdFactors, Reader.array, Reader.rationals, Reader.array)
)


@Svd.post("Svd.shape")
def svd_shape(f: SvdFactors, a: NumericRows) -> Verdict:
    k = min(rows(a), cols(a))
    return equal(len(f.s), k, "the number of singular values") and all_hold(
        has_shape(x, n, len(x[0]) if x and k <= len(x[0]) <= n else k, name)
        for x, n, name in ((f.u, rows(a), "U"), (f.v, cols(a), "V"))
    )


@Svd.post("Svd.nonnegative")
def svd_nonnegative(f: SvdFactors, a: NumericRows) -> Verdict:
    return _are_positive([x for x in f.s if x != 0]) or Mismatch("a singular value is negative")


@Svd.post("Svd.orthonormal")
def svd_orthonormal(f: SvdFactors, a: NumericRows) -> Verdict:
    sides = (f.u, "Uᴴ·U"), (f.v, "Vᴴ·V")
    return all_hold(same_entries(product(star(x), x), identity(cols(x)), of) for x, of in sides)


@svd_orthonormal.at_large_sizes
def svd_orthonormal_by_freivalds(f: SvdFactors, a: NumericRows) -> Verdict:
    sides = (f.u, "Uᴴ·U"), (f.v, "Vᴴ·V")
    return all_hold(same_product([star(x), x], [identity(cols(x))], of) for x, of in sides)


@Svd.post("Svd.product")
def svd_product(f: SvdFactors, a: NumericRows) -> Verdict:
    middle = diagonal(f.s, cols(f.u), cols(f.v))
    return same_entries(product(product(f.u, middle), star(f.v)), a, "U·S·Vᴴ")


@svd_product.at_large_sizes
def svd_product_by_freivalds(f: SvdFactors, a: NumericRows) -> Verdict:
    return same_product([f.u, diagonal(f.s, cols(f.u), cols(f.v)), star(f.v)], [a], "U·S·Vᴴ")


class EighFactors(NamedTuple):
    """A·V = V·diag(values)"""

    values: Vector
    vectors: Rows


Eigh = Schema[[NumericRows], EighFactors]("Eigh").published()
Eigh.declare(Reader.numeric_matrix, result=record(EighFactors, Reader.vector, Reader.array))


@Eigh.pre("Eigh.square", "only a square matrix has eigenvalues")
def eigh_square(a: NumericRows) -> Verdict:
    return rows(a) == cols(a)


@Eigh.pre("Eigh.hermitian", NOT_HERMITIAN, DefinitenessError)
def eigh_hermitian(a: NumericRows) -> Verdict:
    return is_hermitian(a)


@Eigh.post("Eigh.shape")
def eigh_shape(f: EighFactors, a: NumericRows) -> Verdict:
    fit = equal(len(f.values), rows(a), "the number of eigenvalues")
    return fit and has_shape(f.vectors, rows(a), rows(a), "V")


@Eigh.post("Eigh.real")
def eigh_real(f: EighFactors, a: NumericRows) -> Verdict:
    return all(conjugate(x) == x for x in f.values) or Mismatch("an eigenvalue is not real")


@Eigh.post("Eigh.orthonormal")
def eigh_orthonormal(f: EighFactors, a: NumericRows) -> Verdict:
    return same_entries(product(star(f.vectors), f.vectors), identity(rows(a)), "Vᴴ·V")


@eigh_orthonormal.at_large_sizes
def eigh_orthonormal_by_freivalds(f: EighFactors, a: NumericRows) -> Verdict:
    return same_product([star(f.vectors), f.vectors], [identity(rows(a))], "Vᴴ·V")


@Eigh.post("Eigh.equation")
def eigh_equation(f: EighFactors, a: NumericRows) -> Verdict:
    return same_entries(product(a, f.vectors), product(f.vectors, diagonal(f.values)), "A·V")


@eigh_equation.at_large_sizes
def eigh_equation_by_freivalds(f: EighFactors, a: NumericRows) -> Verdict:
    return same_product([a, f.vectors], [f.vectors, diagonal(f.values)], "A·V")
