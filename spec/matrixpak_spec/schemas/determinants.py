"""The determinant, and what is defined through it."""

from matrixpak_spec.checks import modular
from matrixpak_spec.checks.integers import is_inverse, small_determinant
from matrixpak_spec.checks.projection import Projection, projected_rank
from matrixpak_spec.declarations import Reader
from matrixpak_spec.definitions import cofactor, delta, det, evaluate, product, shifted
from matrixpak_spec.display import show
from matrixpak_spec.errors import SingularMatrixError
from matrixpak_spec.logic import Mismatch, Verdict, equal, every_entry, has_shape
from matrixpak_spec.schema import Schema
from matrixpak_spec.values import Entry, Rows, Vector, cols, holds_integers, rows

Determinant = Schema[[Rows], Entry]("Determinant").published()
Determinant.declare(Reader.matrix, result=Reader.entry)


@Determinant.pre("Determinant.square", "only a square matrix has a determinant")
def determinant_square(a: Rows) -> Verdict:
    return rows(a) == cols(a)


@Determinant.post("Determinant.laplace")
def determinant_laplace(d: Entry, a: Rows) -> Verdict:
    return equal(d, det(a))


@determinant_laplace.shortcut
def determinant_of_fractions(d: Entry, a: Rows) -> bool:
    """On integers the definition is quick enough, and is what CrossHair can follow."""
    return not holds_integers(a) and (exact := small_determinant(a)) is not None and d == exact


@determinant_laplace.at_large_sizes
def determinant_by_elimination(d: Entry, a: Rows) -> Verdict:
    if (exact := small_determinant(a)) is not None:
        return equal(d, exact)
    mod = Projection()
    return mod.entry(d) == mod.determinant(a) or (
        Mismatch(f"the result, {show(d)}, is not the determinant")
    )


Cofactor = Schema[[Rows], Rows]("Cofactor").published()
Cofactor.declare(Reader.matrix, result=Reader.array)


@Cofactor.pre("Cofactor.square", "only a square matrix has cofactors")
def cofactor_square(a: Rows) -> Verdict:
    return rows(a) == cols(a)


@Cofactor.post("Cofactor.shape")
def cofactor_shape(x: Rows, a: Rows) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Cofactor.post("Cofactor.entries")
def cofactor_entries(x: Rows, a: Rows) -> Verdict:
    return every_entry(x, lambda i, j: cofactor(a, i, j))


@cofactor_entries.at_large_sizes
def cofactor_entries_by_bordering(x: Rows, a: Rows) -> Verdict:
    mod = Projection()
    adjugate = mod.adjugate(a)
    return mod.same_matrix(mod.product(x), lambda u, v: adjugate(v, u), (rows(a), cols(a)))


Adjugate = Schema[[Rows], Rows]("Adjugate").published()
Adjugate.declare(Reader.matrix, result=Reader.array)


@Adjugate.pre("Adjugate.square", "only a square matrix has an adjugate")
def adjugate_square(a: Rows) -> Verdict:
    return rows(a) == cols(a)


@Adjugate.post("Adjugate.shape")
def adjugate_shape(x: Rows, a: Rows) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Adjugate.post("Adjugate.entries")
def adjugate_entries(x: Rows, a: Rows) -> Verdict:
    return every_entry(x, lambda i, j: cofactor(a, j, i))


@adjugate_entries.at_large_sizes
def adjugate_entries_by_bordering(x: Rows, a: Rows) -> Verdict:
    mod = Projection()
    return mod.same_matrix(mod.product(x), mod.adjugate(a), (rows(a), cols(a)))


Inverse = Schema[[Rows], Rows]("Inverse").published()
Inverse.declare(Reader.matrix, result=Reader.array)


@Inverse.pre("Inverse.square", "only a square matrix has an inverse")
def inverse_square(a: Rows) -> Verdict:
    return rows(a) == cols(a)


@Inverse.pre(
    "Inverse.nonsingular", "the matrix is singular, so it has no inverse", SingularMatrixError
)
def inverse_nonsingular(a: Rows) -> Verdict:
    return bool(det(a) != 0)


@inverse_nonsingular.shortcut
def inverse_nonsingular_on_integers(a: Rows) -> bool:
    return bool(small_determinant(a))


@inverse_nonsingular.at_large_sizes
def inverse_nonsingular_by_elimination(a: Rows) -> Verdict:
    return projected_rank(a) == rows(a)


@Inverse.post("Inverse.shape")
def inverse_shape(x: Rows, a: Rows) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Inverse.post("Inverse.product")
def inverse_product(x: Rows, a: Rows) -> Verdict:
    return every_entry(product(a, x), delta, "A·X")


@inverse_product.shortcut
def inverse_product_on_integers(x: Rows, a: Rows) -> bool:
    return is_inverse(x, a)


@inverse_product.at_large_sizes
def inverse_product_by_freivalds(x: Rows, a: Rows) -> Verdict:
    mod = Projection()
    return mod.same_matrix(mod.product(a, x), mod.product(), (rows(a), cols(a)), "A·X")


Charpoly = Schema[[Rows], Vector]("Charpoly").published()
Charpoly.declare(Reader.matrix, result=Reader.vector)


@Charpoly.pre("Charpoly.square", "only a square matrix has a characteristic polynomial")
def charpoly_square(a: Rows) -> Verdict:
    return rows(a) == cols(a)


@Charpoly.post("Charpoly.degree")
def charpoly_degree(p: Vector, a: Rows) -> Verdict:
    return equal(len(p), rows(a) + 1, "the number of coefficients")


@Charpoly.post("Charpoly.values")
def charpoly_values(p: Vector, a: Rows) -> Verdict:
    # Polynomials of degree n that agree at n + 1 points agree everywhere.
    for x in range(rows(a) + 1):
        if not (verdict := equal(evaluate(p, x), det(shifted(x, a)), f"its value at {x}")):
            return verdict
    return True


@charpoly_values.at_large_sizes
def charpoly_values_at_a_random_point(p: Vector, a: Rows) -> Verdict:
    mod = Projection()
    (x,) = mod.random_vector(1)
    return modular.evaluate(mod.matrix([p])[0], x, mod.prime) == mod.characteristic(x, a) or (
        Mismatch("it differs from det(xI − A) at a random point")
    )
