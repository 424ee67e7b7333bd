"""Which decimal mark a table uses."""

import re
from collections.abc import Iterator

from matrixpak.formats.places import quoted
from matrixpak.formats.tables.marks import fitting_marks, has_marks, in_plain_form, two_readings
from matrixpak.formats.tables.records import Record

_THOUSANDS_POINT = re.compile(r"[+-]?[1-9][0-9]{0,2}\.[0-9]{3}")


def _cells(record: Record, columns: range) -> list[str]:
    return record.cells[columns.start : columns.stop]


def _deciding_cells(body: list[Record], columns: range) -> Iterator[tuple[Record, int, str]]:
    """The cells whose value depends on the decimal mark."""
    for record in body:
        for index, cell in zip(columns, _cells(record, columns)):
            if ("," in cell or "." in cell) and fitting_marks(cell):
                yield record, index, cell


def decimal_mark(
    records: list[Record], body: list[Record], columns: range, notes: list[str]
) -> str:
    marked = next((record for record in body if has_marks(_cells(record, columns))), None)
    if marked is None and body[0].delimiter not in ";\t" and not _suggest_commas(records, body):
        return "."
    undecided = None
    for record, index, cell in _deciding_cells(body, columns):
        if len(marks := fitting_marks(cell)) == 1:
            decimal = marks[0]
            break
        if undecided is None or ("," in cell and "," not in undecided[2]):
            undecided = record, index, cell
    else:
        decimal = "."
        if undecided and "," in undecided[2]:
            raise undecided[0].error(undecided[1], two_readings(undecided[2]))
        if (
            undecided
            and _THOUSANDS_POINT.fullmatch(undecided[2])
            and _suggest_commas(records, body)
        ):
            notes.append(
                f"read the point in {quoted(undecided[2])} as a decimal point; "
                "give --decimal ',' if it marks thousands, or --decimal '.' to confirm"
            )
    if marked is not None:
        cell = next(cell for cell in _cells(marked, columns) if has_marks([cell]))
        notes.append(
            f"read {quoted(cell)} on line {marked.line} as {in_plain_form(cell, decimal)}; "
            f"give --decimal {decimal!r} to confirm"
        )
    return decimal


def _suggest_commas(records: list[Record], body: list[Record]) -> bool:
    """Semicolons go with decimal commas, and a cell outside the matrix may have one."""
    with_commas = (record for record in records if "," in "".join(record.cells))
    cells = (cell for record in with_commas for cell in record.cells)
    return body[0].delimiter == ";" or any(fitting_marks(cell) == [","] for cell in cells)
