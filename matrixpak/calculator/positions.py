"""An entry, a row, a column or a block of a matrix, as in A[1, 2] and A(:, 1)."""

from matrixpak.calculator.borrowed.dialects import Dialect
from matrixpak.entries.numerals import parse_number
from matrixpak.matrix import Matrix
from matrixpak_spec import Entry
from matrixpak_spec.errors import EntryError, PositionError

_PRODUCT = "for a product, write * before the bracket"


def _parts(index: str) -> list[str]:
    return [part.strip() for part in index.strip("[]()").split(",")]


def picked(a: Matrix, index: str) -> tuple[Entry | Matrix, str]:
    """The part, and a note on how the index was read. `index` has its brackets."""
    parts = _parts(index)
    if index[0] == "[" and any(":" in part and part != ":" for part in parts):
        raise EntryError("a range is written A(1:2, :), and counts from 1 with both its ends")
    if index[0] == "(" and parts == [":"]:
        return Matrix([[x] for column in a.T for x in column]), "read (:) as all the columns in one"
    if len(parts) == 1:
        if 1 not in a.shape and index[0] == "(":
            raise EntryError(f"an entry is A(1, 2), and a row A(1, :); {_PRODUCT}")
        parts = ["1", *parts] if len(a) == 1 else [*parts, "1" if a.shape[1] == 1 else ":"]
    rows, columns = map(_positions, parts, a.shape, ("row", "column"))
    is_entry = not any(":" in part for part in parts)
    note = f"read {index} as a position, counting from 1" + f"; {_PRODUCT}" * is_entry
    return a[rows, columns][0, 0] if is_entry else a[rows, columns], note


def _positions(part: str, count: int, name: str) -> slice:
    first, colon, last = part.replace("end", str(count)).partition(":")
    ends = [int(parse_number(x)) for x in (first or "1", last or (str(count) if colon else first))]
    if not 1 <= ends[0] <= ends[1] <= count:
        raise PositionError(f"the matrix has {name}s 1 to {count}, counting from 1; {_PRODUCT}")
    return slice(ends[0] - 1, ends[1])


def is_borrowed(index: str, dialect: Dialect) -> bool:
    """Whether that system has such brackets. Wolfram has only double ones."""
    return index.startswith("[[" if dialect.has_flat_arrays and not dialect.is_python else "[")


def picked_as_in(
    dialect: Dialect, a: Matrix, is_flat: bool, index: str
) -> tuple[Entry | Matrix, bool, str]:
    """The part, whether it is flat, and a note. A flat array is given as a row."""
    parts = _parts(index)
    if dialect.is_python and (index.startswith("[[") or "end" in index):
        raise EntryError(f"in {dialect.name}, write an index as in A[0, -1] or A[1:3, :]")
    if is_flat and len(parts) > 1:
        raise PositionError("a flat array has one position")
    if len(parts) == 1 and not dialect.has_flat_arrays:
        raise PositionError(f"in {dialect.name}, give both positions, as in A[1, 1]")
    ranges = sum(":" in part for part in parts) + (len(parts) == 1 and not is_flat)
    parts = [":", *parts] if is_flat else [*parts, ":"][:2]
    positions = _from_zero if dialect.is_python else _positions
    rows, columns = map(positions, parts, a.shape, ("row", "column"))
    note = f"read {index} as a position, counting from {int(not dialect.is_python)}"
    part = a[rows, columns] if ranges else a[rows, columns][0, 0]
    return part, ranges == 1 and dialect.has_flat_arrays, f"{note} as {dialect.name} does"


def _from_zero(part: str, count: int, name: str) -> slice:
    """A range leaves out its end, and a negative position counts from the back."""
    first, colon, last = part.partition(":")
    start, stop = (int(parse_number(x)) if x else None for x in (first, last))
    if start is not None and not colon:
        chosen = range(start % count, start % count + 1) if -count <= start < count else range(0)
    else:
        chosen = range(count)[start:stop]
    if not chosen:
        raise PositionError(f"the matrix has {name}s 0 to {count - 1}, counting from 0")
    return slice(chosen.start, chosen.stop)
