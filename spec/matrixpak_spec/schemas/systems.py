"""Rank, row reduction, linear systems and least squares."""

from collections.abc import Sequence

from matrixpak_spec.checks.projection import Projection, projected_rank, rank_at_least, same_product
from matrixpak_spec.declarations import Reader
from matrixpak_spec.definitions import beside, delta, pivot_columns, product, rank, star, transpose
from matrixpak_spec.errors import InconsistentSystemError
from matrixpak_spec.gaussian import NumericRows
from matrixpak_spec.logic import (
    Mismatch,
    Verdict,
    equal,
    every_entry,
    has_shape,
    place,
    same_entries,
)
from matrixpak_spec.schema import Schema
from matrixpak_spec.values import Rows, cols, rows, stored

Rank = Schema[[Rows], int]("Rank").published()
Rank.declare(Reader.matrix, result=Reader.whole)


@Rank.post("Rank.largest")
def rank_largest(r: int, a: Rows) -> Verdict:
    return equal(r, rank(a))


@rank_largest.at_large_sizes
def rank_by_elimination(r: int, a: Rows) -> Verdict:
    return equal(r, projected_rank(a))


Rref = Schema[[Rows], Rows]("Rref").published()
Rref.declare(Reader.matrix, result=Reader.array)


@Rref.post("Rref.shape")
def rref_shape(x: Rows, a: Rows) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Rref.post("Rref.staircase")
def rref_staircase(x: Rows, a: Rows) -> Verdict:
    leads = _leads(x)
    for i in range(1, rows(x)):
        if leads[i] < cols(x) and leads[i] <= leads[i - 1]:
            return Mismatch(f"row {i + 1} does not start to the right of row {i}", (i, leads[i]))
    return True


@Rref.post("Rref.reduced")
def rref_reduced(x: Rows, a: Rows) -> Verdict:
    one = getattr(x, "denominator", 1)
    for k, j in enumerate(_leads(x)):
        for i, row in enumerate(stored(x)):
            if j < cols(x) and row[j] != one * delta(i, k):
                return Mismatch(f"{place(i, j)}, in a pivot column, is not {delta(i, k)}", (i, j))
    return True


@Rref.post("Rref.rowspace")
def rref_rowspace(x: Rows, a: Rows) -> Verdict:
    return rank(a) == rank(x) == rank([*a, *x]) or _OTHER_ROW_SPACE


@rref_rowspace.at_large_sizes
def rref_rowspace_by_elimination(x: Rows, a: Rows) -> Verdict:
    # As X is reduced, a row in its row space is the combination given by its own pivot entries.
    mod = Projection()
    leads = [j for j in _leads(x) if j < cols(x)]
    residues = mod.matrix(a)
    weights = [[row[j] for j in leads] + [0] * (rows(x) - len(leads)) for row in residues]
    spans = mod.same_matrix(mod.product(weights, x), mod.product(residues), (rows(a), cols(a)))
    return bool(spans and mod.rank(residues) == len(leads)) or _OTHER_ROW_SPACE


_OTHER_ROW_SPACE = Mismatch("the rows of the result do not span the row space of the input")


def _leads(x: Rows) -> list[int]:
    """The column of each row's first non-zero entry; past the last column for a zero row."""
    return [next((j for j, e in enumerate(row) if e != 0), len(row)) for row in stored(x)]


# The result is a sequence of vectors, which may be empty.
Nullspace = Schema[[Rows], Rows]("Nullspace").published()
Nullspace.declare(Reader.matrix, result=Reader.array)


@Nullspace.post("Nullspace.length")
def nullspace_length(basis: Rows, a: Rows) -> Verdict:
    return has_shape(basis, len(basis), cols(a), "the basis")


@Nullspace.post("Nullspace.annihilated")
def nullspace_annihilated(basis: Rows, a: Rows) -> Verdict:
    return not basis or every_entry(product(a, transpose(basis)), lambda i, j: 0, "A·N")


@nullspace_annihilated.at_large_sizes
def nullspace_annihilated_by_freivalds(basis: Rows, a: Rows) -> Verdict:
    if not basis:
        return True
    mod = Projection()
    image = mod.product(a, transpose(mod.matrix(basis)))
    return mod.same_matrix(image, lambda u, v: 0, (rows(a), len(basis)), "A·N")


@Nullspace.post("Nullspace.dimension")
def nullspace_dimension(basis: Rows, a: Rows) -> Verdict:
    return equal(len(basis), cols(a) - rank(a), "the number of vectors")


@nullspace_dimension.at_large_sizes
def nullspace_dimension_by_elimination(basis: Rows, a: Rows) -> Verdict:
    return equal(len(basis), cols(a) - projected_rank(a), "the number of vectors")


@Nullspace.post("Nullspace.independent")
def nullspace_independent(basis: Rows, a: Rows) -> Verdict:
    return not basis or equal(rank(basis), len(basis), "the rank of the vectors")


@nullspace_independent.at_large_sizes
def nullspace_independent_by_elimination(basis: Rows, a: Rows) -> Verdict:
    return not basis or equal(projected_rank(basis), len(basis), "the rank of the vectors")


@Nullspace.post("Nullspace.standard", convention=True)
def nullspace_standard(basis: Rows, a: Rows) -> Verdict:
    return _unit_on_free_columns(basis, pivot_columns(a))


@nullspace_standard.at_large_sizes
def nullspace_standard_by_elimination(basis: Rows, a: Rows) -> Verdict:
    return not basis or _unit_on_free_columns(basis, Projection().eliminate(a).pivots)


def _unit_on_free_columns(basis: Rows, pivots: Sequence[int]) -> Verdict:
    bound = set(pivots)
    free_parts = [[entry for j, entry in enumerate(v) if j not in bound] for v in basis]
    return every_entry(free_parts, delta, "the free variables")


ColumnSpace = Schema[[Rows], Rows]("ColumnSpace").published()
ColumnSpace.declare(Reader.matrix, result=Reader.array)


@ColumnSpace.post("ColumnSpace.length")
def column_space_length(basis: Rows, a: Rows) -> Verdict:
    return has_shape(basis, len(basis), rows(a), "the basis")


@ColumnSpace.post("ColumnSpace.dimension")
def column_space_dimension(basis: Rows, a: Rows) -> Verdict:
    return equal(len(basis), rank(a), "the number of vectors")


@column_space_dimension.at_large_sizes
def column_space_dimension_by_elimination(basis: Rows, a: Rows) -> Verdict:
    return equal(len(basis), projected_rank(a), "the number of vectors")


@ColumnSpace.post("ColumnSpace.spanning")
def column_space_spanning(basis: Rows, a: Rows) -> Verdict:
    return not basis or rank(basis) == rank([*transpose(a), *basis]) == len(basis) or _OTHER_SPAN


@column_space_spanning.at_large_sizes
def column_space_spanning_by_elimination(basis: Rows, a: Rows) -> Verdict:
    pivots = Projection().eliminate(transpose(basis), a).pivots if basis else []
    return list(pivots) == list(range(len(basis))) or _OTHER_SPAN


_OTHER_SPAN = Mismatch("the vectors are not a basis of the column space")


@ColumnSpace.post("ColumnSpace.standard", convention=True)
def column_space_standard(basis: Rows, a: Rows) -> Verdict:
    return _are_columns(basis, a, pivot_columns(a))


@column_space_standard.at_large_sizes
def column_space_standard_by_elimination(basis: Rows, a: Rows) -> Verdict:
    return _are_columns(basis, a, Projection().eliminate(a).pivots)


def _are_columns(basis: Rows, a: Rows, pivots: Sequence[int]) -> Verdict:
    return every_entry(basis, lambda k, i: a[i][pivots[k]], "the basis")


Solve = Schema[[Rows, Rows], Rows]("Solve").published()
Solve.declare(Reader.matrix, Reader.matrix, result=Reader.array)


@Solve.pre("Solve.conformable", "the right-hand side needs as many rows as the matrix")
def solve_conformable(a: Rows, b: Rows) -> Verdict:
    return rows(a) == rows(b)


@Solve.pre(
    "Solve.consistent", "the system is inconsistent: it has no solution", InconsistentSystemError
)
def solve_consistent(a: Rows, b: Rows) -> Verdict:
    return rank(beside(a, b)) == rank(a)


@solve_consistent.at_large_sizes
def solve_consistent_by_elimination(a: Rows, b: Rows) -> Verdict:
    if rows(a) <= cols(a) and rank_at_least(a) == rows(a):
        return True
    return all(j < cols(a) for j in Projection().eliminate(a, b).pivots)


@Solve.post("Solve.shape")
def solve_shape(x: Rows, a: Rows, b: Rows) -> Verdict:
    return has_shape(x, cols(a), cols(b))


@Solve.post("Solve.product")
def solve_product(x: Rows, a: Rows, b: Rows) -> Verdict:
    return same_entries(product(a, x), b, "A·X")


@solve_product.at_large_sizes
def solve_product_by_freivalds(x: Rows, a: Rows, b: Rows) -> Verdict:
    return same_product([a, x], [b], "A·X")


@Solve.post("Solve.basic", convention=True)
def solve_basic(x: Rows, a: Rows, b: Rows) -> Verdict:
    return _zero_outside(x, pivot_columns(a))


@solve_basic.at_large_sizes
def solve_basic_by_elimination(x: Rows, a: Rows, b: Rows) -> Verdict:
    if rows(a) >= cols(a) and rank_at_least(a) == cols(a):
        return True
    return _zero_outside(x, Projection().eliminate(a).pivots)


def _zero_outside(x: Rows, pivots: Sequence[int]) -> Verdict:
    for i in sorted(set(range(rows(x))) - set(pivots)):
        for j, entry in enumerate(stored(x)[i]):
            if entry != 0:
                return Mismatch(f"{place(i, j)}, a free variable, is not 0", (i, j))
    return True


LeastSquares = Schema[[NumericRows, NumericRows], Rows]("LeastSquares").published()
LeastSquares.declare(Reader.numeric_matrix, Reader.numeric_matrix, result=Reader.array)


@LeastSquares.pre(
    "LeastSquares.conformable", "the right-hand side needs as many rows as the matrix"
)
def least_squares_conformable(a: NumericRows, b: NumericRows) -> Verdict:
    return rows(a) == rows(b)


@LeastSquares.post("LeastSquares.shape")
def least_squares_shape(x: Rows, a: NumericRows, b: NumericRows) -> Verdict:
    return has_shape(x, cols(a), cols(b))


@LeastSquares.post("LeastSquares.normal")
def least_squares_normal(x: Rows, a: NumericRows, b: NumericRows) -> Verdict:
    return same_entries(product(star(a), product(a, x)), product(star(a), b), "Aᴴ·A·X")


@least_squares_normal.at_large_sizes
def least_squares_normal_by_freivalds(x: Rows, a: NumericRows, b: NumericRows) -> Verdict:
    return same_product([across := star(a), a, x], [across, b], "Aᴴ·A·X")


@LeastSquares.post("LeastSquares.shortest", convention=True)
def least_squares_shortest(x: Rows, a: NumericRows, b: NumericRows) -> Verdict:
    return rank(beside(star(a), x)) == rank(a)


@least_squares_shortest.at_large_sizes
def least_squares_shortest_by_elimination(x: Rows, a: NumericRows, b: NumericRows) -> Verdict:
    return solve_consistent_by_elimination(star(a), x)


Pseudoinverse = Schema[[NumericRows], Rows]("Pseudoinverse").published()
Pseudoinverse.declare(Reader.numeric_matrix, result=Reader.array)


@Pseudoinverse.post("Pseudoinverse.shape")
def pseudoinverse_shape(x: Rows, a: NumericRows) -> Verdict:
    return has_shape(x, cols(a), rows(a))


@Pseudoinverse.post("Pseudoinverse.inner")
def pseudoinverse_inner(x: Rows, a: NumericRows) -> Verdict:
    return same_entries(product(product(a, x), a), a, "A·X·A")


@pseudoinverse_inner.at_large_sizes
def pseudoinverse_inner_by_freivalds(x: Rows, a: NumericRows) -> Verdict:
    return same_product([a, x, a], [a], "A·X·A")


@Pseudoinverse.post("Pseudoinverse.outer")
def pseudoinverse_outer(x: Rows, a: NumericRows) -> Verdict:
    return same_entries(product(product(x, a), x), x, "X·A·X")


@pseudoinverse_outer.at_large_sizes
def pseudoinverse_outer_by_freivalds(x: Rows, a: NumericRows) -> Verdict:
    return same_product([x, a, x], [x], "X·A·X")


@Pseudoinverse.post("Pseudoinverse.columns")
def pseudoinverse_columns(x: Rows, a: NumericRows) -> Verdict:
    return same_entries(star(product(a, x)), product(a, x), "(A·X)ᴴ")


@pseudoinverse_columns.at_large_sizes
def pseudoinverse_columns_by_freivalds(x: Rows, a: NumericRows) -> Verdict:
    return same_product([star(x), star(a)], [a, x], "(A·X)ᴴ")


@Pseudoinverse.post("Pseudoinverse.rows")
def pseudoinverse_rows(x: Rows, a: NumericRows) -> Verdict:
    return same_entries(star(product(x, a)), product(x, a), "(X·A)ᴴ")


@pseudoinverse_rows.at_large_sizes
def pseudoinverse_rows_by_freivalds(x: Rows, a: NumericRows) -> Verdict:
    return same_product([star(a), star(x)], [x, a], "(X·A)ᴴ")
