"""Sums, multiples, products and powers."""

from matrixpak_spec.checks.powers import is_power
from matrixpak_spec.checks.projection import Projection, projected_rank
from matrixpak_spec.declarations import Reader
from matrixpak_spec.definitions import conjugate, delta, det, listed, power, product
from matrixpak_spec.errors import SingularMatrixError
from matrixpak_spec.logic import Verdict, equal, every_entry, has_shape, same_entries
from matrixpak_spec.schema import Schema
from matrixpak_spec.values import Entry, Rows, cols, rows

Add = Schema[[Rows, Rows], Rows]("Add").published()
Add.declare(Reader.matrix, Reader.matrix, result=Reader.array)


@Add.pre("Add.conformable", "only matrices of the same shape can be added")
def add_conformable(a: Rows, b: Rows) -> Verdict:
    return rows(a) == rows(b) and cols(a) == cols(b)


@Add.post("Add.shape")
def add_shape(x: Rows, a: Rows, b: Rows) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Add.post("Add.entries")
def add_entries(x: Rows, a: Rows, b: Rows) -> Verdict:
    return every_entry(x, lambda i, j: a[i][j] + b[i][j])


Subtract = Schema[[Rows, Rows], Rows]("Subtract").published()
Subtract.declare(Reader.matrix, Reader.matrix, result=Reader.array)


@Subtract.pre("Subtract.conformable", "only matrices of the same shape can be subtracted")
def subtract_conformable(a: Rows, b: Rows) -> Verdict:
    return rows(a) == rows(b) and cols(a) == cols(b)


@Subtract.post("Subtract.shape")
def subtract_shape(x: Rows, a: Rows, b: Rows) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Subtract.post("Subtract.entries")
def subtract_entries(x: Rows, a: Rows, b: Rows) -> Verdict:
    return every_entry(x, lambda i, j: a[i][j] - b[i][j])


Scale = Schema[[Rows, Entry], Rows]("Scale").published()
Scale.declare(Reader.matrix, Reader.entry, result=Reader.array)


@Scale.post("Scale.shape")
def scale_shape(x: Rows, a: Rows, k: Entry) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Scale.post("Scale.entries")
def scale_entries(x: Rows, a: Rows, k: Entry) -> Verdict:
    return every_entry(x, lambda i, j: k * a[i][j])


Divide = Schema[[Rows, Entry], Rows]("Divide").published()
Divide.declare(Reader.matrix, Reader.entry, result=Reader.array)


@Divide.pre("Divide.nonzero", "division by zero", SingularMatrixError)
def divide_nonzero(a: Rows, k: Entry) -> Verdict:
    return bool(k != 0)


@Divide.post("Divide.shape")
def divide_shape(x: Rows, a: Rows, k: Entry) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Divide.post("Divide.entries")
def divide_entries(x: Rows, a: Rows, k: Entry) -> Verdict:
    return same_entries([[k * entry for entry in row] for row in x], a, "k·X")


Multiply = Schema[[Rows, Rows], Rows]("Multiply").published()
Multiply.declare(Reader.matrix, Reader.matrix, result=Reader.array)


@Multiply.pre("Multiply.conformable", "the left factor needs as many columns as the right has rows")
def multiply_conformable(a: Rows, b: Rows) -> Verdict:
    return cols(a) == rows(b)


@Multiply.post("Multiply.shape")
def multiply_shape(x: Rows, a: Rows, b: Rows) -> Verdict:
    return has_shape(x, rows(a), cols(b))


@Multiply.post("Multiply.entries")
def multiply_entries(x: Rows, a: Rows, b: Rows) -> Verdict:
    return same_entries(x, product(a, b))


@multiply_entries.at_large_sizes
def multiply_entries_by_freivalds(x: Rows, a: Rows, b: Rows) -> Verdict:
    mod = Projection()
    return mod.same_matrix(mod.product(x), mod.product(a, b), (rows(x), cols(x)))


Power = Schema[[Rows, int], Rows]("Power").published()
Power.declare(Reader.matrix, Reader.whole, result=Reader.array)


@Power.pre("Power.square", "only a square matrix has powers")
def power_square(a: Rows, n: int) -> Verdict:
    return rows(a) == cols(a)


@Power.pre(
    "Power.nonsingular",
    "a singular matrix has no negative powers",
    SingularMatrixError,
    when=lambda a, n: n < 0,
)
def power_nonsingular(a: Rows, n: int) -> Verdict:
    return n >= 0 or bool(det(a) != 0)


@power_nonsingular.at_large_sizes
def power_nonsingular_by_elimination(a: Rows, n: int) -> Verdict:
    return n >= 0 or projected_rank(a) == rows(a)


@Power.post("Power.shape")
def power_shape(x: Rows, a: Rows, n: int) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Power.post("Power.natural", when=lambda a, n: n >= 0)
def power_natural(x: Rows, a: Rows, n: int) -> Verdict:
    return n < 0 or same_entries(x, power(a, n))


@power_natural.at_large_sizes
def power_natural_by_freivalds(x: Rows, a: Rows, n: int) -> Verdict:
    return n < 0 or is_power(x, a, n)


@Power.post("Power.negative", when=lambda a, n: n < 0)
def power_negative(x: Rows, a: Rows, n: int) -> Verdict:
    return n >= 0 or every_entry(product(power(a, -n), x), delta, "A⁻ⁿ·X")


@power_negative.at_large_sizes
def power_negative_by_freivalds(x: Rows, a: Rows, n: int) -> Verdict:
    return n >= 0 or is_power(x, a, n)


Trace = Schema[[Rows], Entry]("Trace").published()
Trace.declare(Reader.matrix, result=Reader.entry)


@Trace.pre("Trace.square", "only a square matrix has a trace")
def trace_square(a: Rows) -> Verdict:
    return rows(a) == cols(a)


@Trace.post("Trace.sum")
def trace_sum(t: Entry, a: Rows) -> Verdict:
    return equal(t, sum(a[i][i] for i in range(rows(a))))


Dot = Schema[[Rows, Rows], Entry]("Dot").published()
Dot.declare(Reader.matrix, Reader.matrix, result=Reader.entry)


@Dot.pre("Dot.vectors", "a dot product needs two vectors of the same length")
def dot_vectors(a: Rows, b: Rows) -> Verdict:
    are_vectors = 1 in (rows(a), cols(a)) and 1 in (rows(b), cols(b))
    return are_vectors and rows(a) * cols(a) == rows(b) * cols(b)


@Dot.post("Dot.sum")
def dot_sum(d: Entry, a: Rows, b: Rows) -> Verdict:
    return equal(d, sum(conjugate(x) * y for x, y in zip(listed(a), listed(b))))


Cross = Schema[[Rows, Rows], Rows]("Cross").published()
Cross.declare(Reader.matrix, Reader.matrix, result=Reader.array)


@Cross.pre("Cross.vectors", "a cross product needs two vectors of three entries")
def cross_vectors(a: Rows, b: Rows) -> Verdict:
    return rows(a) * cols(a) == rows(b) * cols(b) == 3


@Cross.post("Cross.shape")
def cross_shape(x: Rows, a: Rows, b: Rows) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Cross.post("Cross.entries")
def cross_entries(x: Rows, a: Rows, b: Rows) -> Verdict:
    u, v = listed(a), listed(b)
    wanted = [u[k - 2] * v[k - 1] - u[k - 1] * v[k - 2] for k in range(3)]
    return every_entry(x, lambda i, j: wanted[i + j])


Kronecker = Schema[[Rows, Rows], Rows]("Kronecker").published()
Kronecker.declare(Reader.matrix, Reader.matrix, result=Reader.array)


@Kronecker.post("Kronecker.shape")
def kronecker_shape(x: Rows, a: Rows, b: Rows) -> Verdict:
    return has_shape(x, rows(a) * rows(b), cols(a) * cols(b))


@Kronecker.post("Kronecker.entries")
def kronecker_entries(x: Rows, a: Rows, b: Rows) -> Verdict:
    m, n = rows(b), cols(b)
    return every_entry(x, lambda i, j: a[i // m][j // n] * b[i % m][j % n])
