"""For a table that is not all numbers: which rows and columns to choose, in the user's terms."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from matrixpak.formats.selection import Axis, Part, Run, Runs, runs_of
from matrixpak.formats.tables.marks import looks_numeric
from matrixpak.formats.tables.records import Record
from matrixpak.formats.tables.words import is_text, is_total
from matrixpak_spec.errors import ParseError

_MOST_HEADER_ROWS = 5
_MOST_RUNS = 10


@contextmanager
def advising(
    part: Part, records: list[Record], body: list[Record], columns: Sequence[int] = ()
) -> Iterator[None]:
    """Adds to an error how the numbers alone could be read."""
    try:
        yield
    except ParseError as error:
        if part.spell is not None and error.line is not None and len(body) > 1:
            if choice := choice_of_numbers(part, records, body, columns):
                error.cause += f"; to read only the block of numbers, give {choice}"
            else:
                options = f"{part.spell('rows', ())} or {part.spell('columns', ())}"
                error.cause += f"; to read only a part of the table, give {options}"
        raise


def choice_of_numbers(
    part: Part, records: list[Record], body: list[Record], columns: Sequence[int]
) -> str:
    """The options that leave out further headers, columns of text, totals and a footer."""
    rows = _rows_of_numbers([record for record in body if any(record.cells)])
    if part.spell is None or not rows:
        return ""
    kept = [index for index in columns if _holds_numbers(index, records, rows)]
    choices: dict[Axis, Runs] = {}
    if len(rows) < sum(any(record.cells) for record in body):
        lines = [record.line - 1 for record in rows]
        choices["rows"] = runs_of(lines) if part.rows else (Run(lines[0], lines[-1]),)
    if 0 < len(kept) < len(columns):
        choices["columns"] = runs_of(map(rows[0].place, kept))
    if any(len(runs) > _MOST_RUNS for runs in choices.values()):
        return ""
    return " and ".join(part.spell(axis, runs) for axis, runs in choices.items())


def _rows_of_numbers(rows: list[Record]) -> list[Record]:
    end = len(rows)
    while end and (is_text(rows[end - 1].cells) or is_total(rows[end - 1].label)):
        end -= 1
    tops = [i for i in range(min(end, _MOST_HEADER_ROWS)) if is_text(rows[i].cells)]
    return rows[max(tops, default=-1) + 1 : end]


def _holds_numbers(index: int, records: list[Record], rows: list[Record]) -> bool:
    """A column with the word Total in it holds totals, or else the labels of the rows."""
    place, width = rows[0].place(index), len((rows[0].whole or rows[0]).cells)
    for record in records:
        # R leaves out the name above the labels.
        cells = ["", *record.cells] if len(record.cells) == width - 1 else record.cells
        if any(map(is_total, cells[place : place + 1])):
            return False
    return any(looks_numeric(record.cells[index]) for record in rows)
