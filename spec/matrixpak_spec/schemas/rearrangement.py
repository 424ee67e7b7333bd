"""Operations that move entries and compute nothing."""

from collections.abc import Sequence

from matrixpak_spec.declarations import Reader
from matrixpak_spec.definitions import conjugate, minor, skip
from matrixpak_spec.errors import PositionError
from matrixpak_spec.gaussian import NumericRows
from matrixpak_spec.logic import Verdict, every_entry, has_shape, same_entries
from matrixpak_spec.schema import Schema
from matrixpak_spec.values import Rows, cols, rows

_ROOM = "a minor needs at least two rows and two columns"

Transpose = Schema[[Rows], Rows]("Transpose").published()
Transpose.declare(Reader.matrix, result=Reader.array)


@Transpose.post("Transpose.shape")
def transpose_shape(x: Rows, a: Rows) -> Verdict:
    return has_shape(x, cols(a), rows(a))


@Transpose.post("Transpose.entries")
def transpose_entries(x: Rows, a: Rows) -> Verdict:
    return every_entry(x, lambda i, j: a[j][i])


Conjugate = Schema[[NumericRows], Rows]("Conjugate").published()
Conjugate.declare(Reader.numeric_matrix, result=Reader.array)


@Conjugate.post("Conjugate.shape")
def conjugate_shape(x: Rows, a: NumericRows) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Conjugate.post("Conjugate.entries")
def conjugate_entries(x: Rows, a: NumericRows) -> Verdict:
    return every_entry(x, lambda i, j: conjugate(a[i][j]))


ConjugateTranspose = Schema[[NumericRows], Rows]("ConjugateTranspose").published()
ConjugateTranspose.declare(Reader.numeric_matrix, result=Reader.array)


@ConjugateTranspose.post("ConjugateTranspose.shape")
def conjugate_transpose_shape(x: Rows, a: NumericRows) -> Verdict:
    return has_shape(x, cols(a), rows(a))


@ConjugateTranspose.post("ConjugateTranspose.entries")
def conjugate_transpose_entries(x: Rows, a: NumericRows) -> Verdict:
    return every_entry(x, lambda i, j: conjugate(a[j][i]))


Beside = Schema[[Rows, Rows], Rows]("Beside").published()
Beside.declare(Reader.matrix, Reader.matrix, result=Reader.array)


@Beside.pre("Beside.conformable", "matrices side by side need the same number of rows")
def beside_conformable(a: Rows, b: Rows) -> Verdict:
    return rows(a) == rows(b)


@Beside.post("Beside.shape")
def beside_shape(x: Rows, a: Rows, b: Rows) -> Verdict:
    return has_shape(x, rows(a), cols(a) + cols(b))


@Beside.post("Beside.entries")
def beside_entries(x: Rows, a: Rows, b: Rows) -> Verdict:
    n = cols(a)
    return every_entry(x, lambda i, j: a[i][j] if j < n else b[i][j - n])


Above = Schema[[Rows, Rows], Rows]("Above").published()
Above.declare(Reader.matrix, Reader.matrix, result=Reader.array)


@Above.pre("Above.conformable", "matrices one above the other need the same number of columns")
def above_conformable(a: Rows, b: Rows) -> Verdict:
    return cols(a) == cols(b)


@Above.post("Above.shape")
def above_shape(x: Rows, a: Rows, b: Rows) -> Verdict:
    return has_shape(x, rows(a) + rows(b), cols(a))


@Above.post("Above.entries")
def above_entries(x: Rows, a: Rows, b: Rows) -> Verdict:
    m = rows(a)
    return every_entry(x, lambda i, j: a[i][j] if i < m else b[i - m][j])


Minor = Schema[[Rows, int, int], Rows]("Minor").published()
Minor.declare(Reader.matrix, Reader.whole, Reader.whole, result=Reader.array)


@Minor.pre("Minor.room", _ROOM)
def minor_room(a: Rows, row: int, col: int) -> Verdict:
    return rows(a) >= 2 and cols(a) >= 2


@Minor.pre("Minor.position", "the row and column must lie inside the matrix", PositionError)
def minor_position(a: Rows, row: int, col: int) -> Verdict:
    return 0 <= row < rows(a) and 0 <= col < cols(a)


@Minor.post("Minor.shape")
def minor_shape(x: Rows, a: Rows, row: int, col: int) -> Verdict:
    return has_shape(x, rows(a) - 1, cols(a) - 1)


@Minor.post("Minor.entries")
def minor_entries(x: Rows, a: Rows, row: int, col: int) -> Verdict:
    return every_entry(x, lambda i, j: a[skip(row, i)][skip(col, j)])


Minors = Schema[[Rows], Sequence[Sequence[Rows]]]("Minors").published()
Minors.declare(Reader.matrix, result=Reader.table)


@Minors.pre("Minors.room", _ROOM)
def minors_room(a: Rows) -> Verdict:
    return rows(a) >= 2 and cols(a) >= 2


@Minors.post("Minors.shape")
def minors_shape(table: Sequence[Sequence[Rows]], a: Rows) -> Verdict:
    return has_shape(table, rows(a), cols(a))


@Minors.post("Minors.entries")
def minors_entries(table: Sequence[Sequence[Rows]], a: Rows) -> Verdict:
    for i, row in enumerate(table):
        for j, x in enumerate(row):
            name = f"minor ({i + 1},{j + 1})"
            fits = has_shape(x, rows(a) - 1, cols(a) - 1, name)
            if not (verdict := fits and same_entries(x, minor(a, i, j), name)):
                return verdict
    return True
