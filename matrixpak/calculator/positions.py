"""An entry, a row, a column or a block of a matrix, as in A[1, 2] and A(:, 1)."""

from matrixpak.entries.numerals import parse_number
from matrixpak.matrix import Matrix
from matrixpak_spec import Entry
from matrixpak_spec.errors import EntryError, PositionError

_PRODUCT = "for a product, write * before the bracket"


def picked(a: Matrix, index: str) -> tuple[Entry | Matrix, str]:
    """The part, and a note on how the index was read. `index` has its brackets."""
    parts = [part.strip() for part in index.strip("[]()").split(",")]
    if index[0] == "[" and any(":" in part and part != ":" for part in parts):
        raise EntryError("a range is written A(1:2, :), and counts from 1 with both its ends")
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
