"""Making a matrix, and asking what kind it is."""

from matrixpak_spec.declarations import Reader
from matrixpak_spec.definitions import delta, listed
from matrixpak_spec.logic import Verdict, equal, every_entry, has_shape, same_entries
from matrixpak_spec.schema import Schema
from matrixpak_spec.values import Rows, cols, rows, stored

_POSITIVE = "a matrix needs at least one row and one column"

WellFormed = Schema[[Rows], None]("Matrix").published()
WellFormed.declare(Reader.array, result=Reader.array)


@WellFormed.pre("Matrix.nonempty", _POSITIVE)
def matrix_nonempty(a: Rows) -> Verdict:
    return rows(a) >= 1 and cols(a) >= 1


@WellFormed.pre("Matrix.rectangular", "every row must have the same length")
def matrix_rectangular(a: Rows) -> Verdict:
    return len(set(map(len, stored(a)))) == 1 or has_shape(a, rows(a), cols(a), "the matrix")


Construct = Schema[[Rows, int, int], Rows]("Construct").published()
Construct.declare(Reader.array, Reader.whole, Reader.whole, result=Reader.array)


@Construct.pre("Construct.positive", _POSITIVE)
def construct_positive(array: Rows, m: int, n: int) -> Verdict:
    return m >= 1 and n >= 1


@Construct.pre("Construct.fits", "the array must have the stated size")
def construct_fits(array: Rows, m: int, n: int) -> Verdict:
    return has_shape(array, m, n, "the array")


@Construct.post("Construct.shape")
def construct_shape(x: Rows, array: Rows, m: int, n: int) -> Verdict:
    return has_shape(x, m, n)


@Construct.post("Construct.entries")
def construct_entries(x: Rows, array: Rows, m: int, n: int) -> Verdict:
    return same_entries(x, array)


Zeros = Schema[[int, int], Rows]("Zeros").published()
Zeros.declare(Reader.whole, Reader.whole, result=Reader.array)


@Zeros.pre("Zeros.positive", _POSITIVE)
def zeros_positive(m: int, n: int) -> Verdict:
    return m >= 1 and n >= 1


@Zeros.post("Zeros.shape")
def zeros_shape(x: Rows, m: int, n: int) -> Verdict:
    return has_shape(x, m, n)


@Zeros.post("Zeros.entries")
def zeros_entries(x: Rows, m: int, n: int) -> Verdict:
    return every_entry(x, lambda i, j: 0)


Identity = Schema[[int], Rows]("Identity").published()
Identity.declare(Reader.whole, result=Reader.array)


@Identity.pre("Identity.positive", _POSITIVE)
def identity_positive(n: int) -> Verdict:
    return n >= 1


@Identity.post("Identity.shape")
def identity_shape(x: Rows, n: int) -> Verdict:
    return has_shape(x, n, n)


@Identity.post("Identity.entries")
def identity_entries(x: Rows, n: int) -> Verdict:
    return every_entry(x, delta)


Ones = Schema[[int, int], Rows]("Ones").published()
Ones.declare(Reader.whole, Reader.whole, result=Reader.array)


@Ones.pre("Ones.positive", _POSITIVE)
def ones_positive(m: int, n: int) -> Verdict:
    return m >= 1 and n >= 1


@Ones.post("Ones.shape")
def ones_shape(x: Rows, m: int, n: int) -> Verdict:
    return has_shape(x, m, n)


@Ones.post("Ones.entries")
def ones_entries(x: Rows, m: int, n: int) -> Verdict:
    return every_entry(x, lambda i, j: 1)


Diagonal = Schema[[Rows], Rows]("Diagonal").published()
Diagonal.declare(Reader.matrix, result=Reader.array)


@Diagonal.pre("Diagonal.vector", "a diagonal is one row or one column")
def diagonal_vector(a: Rows) -> Verdict:
    return rows(a) == 1 or cols(a) == 1


@Diagonal.post("Diagonal.shape")
def diagonal_shape(x: Rows, a: Rows) -> Verdict:
    return has_shape(x, rows(a) * cols(a), rows(a) * cols(a))


@Diagonal.post("Diagonal.entries")
def diagonal_entries(x: Rows, a: Rows) -> Verdict:
    d = listed(a)
    return every_entry(x, lambda i, j: d[i] if i == j else 0)


Fill = Schema[[Rows, Rows], Rows]("Fill").published()
Fill.declare(Reader.matrix, Reader.array, result=Reader.array)


@Fill.pre("Fill.fits", "the array must have the size of the matrix")
def fill_fits(a: Rows, array: Rows) -> Verdict:
    return has_shape(array, rows(a), cols(a), "the array")


@Fill.post("Fill.shape")
def fill_shape(x: Rows, a: Rows, array: Rows) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Fill.post("Fill.entries")
def fill_entries(x: Rows, a: Rows, array: Rows) -> Verdict:
    return same_entries(x, array)


IsSquare = Schema[[Rows], bool]("IsSquare").published()
IsSquare.declare(Reader.matrix, result=Reader.truth)


@IsSquare.post("IsSquare.answer")
def is_square_answer(answer: bool, a: Rows) -> Verdict:
    return equal(answer, rows(a) == cols(a))


IsIdentity = Schema[[Rows], bool]("IsIdentity").published()
IsIdentity.declare(Reader.matrix, result=Reader.truth)


@IsIdentity.post("IsIdentity.answer")
def is_identity_answer(answer: bool, a: Rows) -> Verdict:
    return equal(answer, rows(a) == cols(a) and bool(every_entry(a, delta)))
