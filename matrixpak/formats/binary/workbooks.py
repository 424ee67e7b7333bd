"""Excel workbooks, through openpyxl, with each number taken from its stored digits."""

import io
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from matrixpak.formats.binary.calculation import calculation_of
from matrixpak.formats.binary.damage import reported_as_damage
from matrixpak.formats.cleaning import normalised
from matrixpak.formats.options import Reading, ReadOptions
from matrixpak.formats.places import quoted
from matrixpak.formats.tables.assembly import read_table
from matrixpak.formats.tables.marks import looks_numeric
from matrixpak.formats.tables.records import Record, require_room
from matrixpak_spec.errors import ParseError

_DOUBLE_DIGITS = 17


def read_workbook(data: bytes, options: ReadOptions) -> Reading:
    with reported_as_damage("the workbook"):
        title, records, notes = _chosen_sheet(_opened(data), options)
    try:
        reading = read_table(records, options)
    except ParseError as error:
        if error.line and error.column:
            from openpyxl.utils import get_column_letter

            cell = f"{get_column_letter(error.column)}{error.line}"
            error.cause = f"in cell {cell} of the sheet {quoted(title)}, {error.cause}"
        raise
    return Reading(reading.rows, (*notes, *reading.notes))


def _opened(data: bytes) -> Any:
    try:
        import openpyxl
    except ImportError:
        raise ParseError("reading .xlsx needs the xlsx extra: pip install openpyxl") from None
    return openpyxl.load_workbook(io.BytesIO(data), read_only=True, keep_links=False)


def _chosen_sheet(workbook: Any, options: ReadOptions) -> tuple[str, list[Record], list[str]]:
    sheets = workbook.worksheets
    titles = ", ".join(quoted(sheet.title) for sheet in sheets[:10])
    if options.sheet is not None:
        named = [sheet for sheet in sheets if sheet.title == options.sheet]
        numbered = [sheet for n, sheet in enumerate(sheets, 1) if str(n) == str(options.sheet)]
        for sheet in named + numbered:
            return sheet.title, *_records(workbook, sheet)
        raise ParseError(f"there is no sheet {quoted(str(options.sheet))}, only {titles}")
    for sheet in sorted(sheets, key=lambda sheet: sheet.sheet_state != "visible"):
        records, notes = _records(workbook, sheet)
        if len(sheets) == 1:
            return sheet.title, records, notes
        if any(any(map(looks_numeric, row.cells)) for row in records):
            note = f"read the sheet {quoted(sheet.title)} of {titles}; --sheet chooses another"
            return sheet.title, records, [note, *notes]
    raise ParseError("there is no matrix: no sheet of the workbook has a number")


def _records(workbook: Any, sheet: Any) -> tuple[list[Record], list[str]]:
    """A sheet's rows, and the notes on its formulas."""
    calculation = calculation_of(workbook._archive)
    records: list[Record] = []
    results: set[str | None] = set()
    width = 0
    for line, cells in _stored_rows(workbook, sheet):
        texts = {cell["column"] - 1: _text(cell) for cell in cells}
        formulas = [cell for cell in cells if cell["formula"]]
        # LibreOffice computes array formulas even where it keeps the placeholders of the others.
        results |= {
            cell["stored"]
            for cell in formulas
            if not (cell["in_array"] and calculation.is_from_libreoffice)
        }
        uncomputed = frozenset(
            cell["column"] - 1
            for cell in formulas
            if not calculation.has_computed(cell["stored"], is_text=cell["is_text"])
        )
        # Standing as numbers, these are not taken for a header or for empty cells.
        texts |= dict.fromkeys(uncomputed, "0")
        used = max((index + 1 for index, text in texts.items() if text), default=0)
        if not used:
            continue
        width = max(width, used)
        require_room(len(records), width)
        if records and line > records[-1].line + 1:
            records.append(Record(line - 1, [""]))
        records.append(Record(line, [texts.get(i, "") for i in range(used)], uncomputed=uncomputed))
    for record in records:
        record.cells.extend([""] * (width - len(record.cells)))
    return records, calculation.doubts(results)


def _stored_rows(workbook: Any, sheet: Any) -> Iterator[tuple[int, list[dict[str, Any]]]]:
    # openpyxl's public cells have already been through float(), so its row parser is extended.
    from openpyxl.utils import range_boundaries
    from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

    # An array formula is written in the first cell of its range only. By column, its last row.
    array_ends: dict[int, int] = {}

    class StoredText(WorkSheetParser):  # type: ignore[misc]
        def parse_cell(self, element: Any) -> dict[str, Any]:
            stored, formula = element.findtext(VALUE_TAG), element.find(FORMULA_TAG)
            kind = element.get("t", "n")
            if kind == "n" and stored:
                element.find(VALUE_TAG).text = "0"
            if formula is not None and formula.get("t") in ("array", "dataTable"):
                left, _, right, bottom = range_boundaries(formula.get("ref"))
                array_ends.update(dict.fromkeys(range(left, right + 1), bottom))
            cell: dict[str, Any] = super().parse_cell(element)
            in_array = cell["row"] <= array_ends.get(cell["column"], 0)
            return cell | {
                "stored": cell["value"] if kind == "inlineStr" else stored,
                "formula": formula is not None or in_array,
                "in_array": in_array,
                "is_text": kind != "n",
            }

    with sheet._get_source() as source:
        dates = workbook._date_formats
        yield from StoredText(source, sheet._shared_strings, True, date_formats=dates).parse()


def _text(cell: dict[str, Any]) -> str:
    kind, value = cell["data_type"], cell["value"]
    if value is None:
        return ""
    if kind == "n":
        return stored_number(cell["stored"].strip())
    if kind == "d":
        return f"a date or time, stored as {cell['stored']}"
    return normalised(str(value)).strip()


def stored_number(stored: str) -> str:
    """The stored digits as a cell that reads the same under either decimal mark.

    Excel spells 1.1 with 17 digits, as 1.1000000000000001. That padding is undone.

    >>> stored_number("1.1000000000000001"), stored_number("1.234")
    ('11e-1', '1234e-3')
    """
    if "." not in stored:
        return stored
    value = Decimal(stored)
    if len(value.as_tuple().digits) <= _DOUBLE_DIGITS:
        double = float(stored)
        if Decimal(f"{double:.{_DOUBLE_DIGITS}g}") == value:
            value = Decimal(repr(double))
    sign, digits, exponent = value.as_tuple()
    return f"{'-' * sign}{''.join(map(str, digits))}e{exponent}"
