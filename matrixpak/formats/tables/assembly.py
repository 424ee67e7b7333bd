"""From the records of a table, in a text file or a workbook, to its matrix."""

from collections import Counter
from itertools import groupby

from matrixpak.formats.cells import any_number, named_refusal, plain_numbers, refusal
from matrixpak.formats.options import Reading, ReadOptions, Row
from matrixpak.formats.places import quoted, ragged
from matrixpak.formats.tables.advice import advising
from matrixpak.formats.tables.chosen_columns import crop_to_columns
from matrixpak.formats.tables.chosen_rows import split_chosen
from matrixpak.formats.tables.decimal_mark import decimal_mark
from matrixpak.formats.tables.headings import split_heading
from matrixpak.formats.tables.marks import fitting_marks, in_plain_form
from matrixpak.formats.tables.records import RECALCULATE, Record
from matrixpak.formats.tables.row_labels import (
    count_chosen_labels,
    count_labels,
    with_remarks_filled,
    without_remarks,
)
from matrixpak.formats.tables.totals import about_sums, refuse_totals
from matrixpak.formats.tables.words import is_word
from matrixpak.limits import require_shape_within
from matrixpak_spec.errors import ParseError
from matrixpak_spec.gaussian import Numeric


def read_table(records: list[Record], options: ReadOptions) -> Reading:
    notes: list[str] = []
    part = options.part
    with advising(part, records, records):
        header, rest = (split_chosen if part.rows else split_heading)(records, options, notes)
    body = _without_gaps(rest, notes)
    if part.columns:
        header, body = crop_to_columns(records, header, body, options, notes)
        _require_computed(body)
        columns = range(count_chosen_labels(header, body, options, notes), len(body[0].cells))
    else:
        _require_computed(body)
        body = with_remarks_filled(header, body)
        columns = _columns_of_entries(header, body, options, notes)
    refuse_totals(records, header, body, columns, options)
    if not columns:
        raise body[0].error(0, "there are only row labels, and no numbers")
    require_shape_within(len(body), len(columns))
    decimal = options.decimal or decimal_mark(records, body, columns, notes)
    with advising(part, records, body, columns):
        try:
            rows = tuple(_row(record, columns, decimal) for record in body)
        except ParseError as error:
            is_top = header is None and error.line == body[0].line and len(body) > 1
            if is_top and not part.rows and _is_corner(body[0]):
                error.cause += "; give --header if this line names the columns"
            raise
    has_labels = options.labels is None and is_word(body[-1].label)
    has_header = options.header is None and header is not None
    notes += about_sums(rows, part, has_labels=has_labels, has_header=has_header)
    return Reading(rows, tuple(notes))


def _require_computed(body: list[Record]) -> None:
    for record in body:
        for index in range(len(record.cells)) if record.uncomputed else ():
            if record.place(index) in record.uncomputed:
                cause = f"this formula has no stored value that was computed; {RECALCULATE}"
                raise record.error(index, cause)


def _columns_of_entries(
    header: Record | None, body: list[Record], options: ReadOptions, notes: list[str]
) -> range:
    with advising(options.part, body, body):
        _require_equal_lengths(body, may_have_header=header is None and not options.part.rows)
        columns = _filled_columns(header, body, notes)
    columns = columns[count_labels(header, body, columns, options, notes) :]
    return without_remarks(header, body, columns, notes)


def _is_corner(record: Record) -> bool:
    return not record.cells[0] or is_word(record.cells[0])


def _without_gaps(records: list[Record], notes: list[str]) -> list[Record]:
    blocks = [list(run) for filled, run in groupby(records, lambda r: any(r.cells)) if filled]
    body = [record for block in blocks for record in block]
    if bare := next((r for r in records if r.cells and not any(r.cells)), None):
        notes.append(f"skipped line {bare.line}, whose cells are all empty")
    elif len(blocks) > 1 and (len(body[0].cells) == 1 or min(map(len, blocks)) > 1):
        notes.append(f"read on past the blank line above line {blocks[1][0].line}")
    return body


def _require_equal_lengths(body: list[Record], *, may_have_header: bool) -> None:
    """Rows may differ only in trailing delimiters."""
    widths = [len(record.used) for record in body]
    if len(set(widths)) == 1:
        return
    counts = Counter(widths)
    width = max(counts, key=lambda width: (counts[width], width))
    for record, used in zip(body, widths):
        if used < width <= len(record.cells):
            raise record.error(used, refusal(""))
        if used != width:
            _refuse_by_name(record, 0)
            if is_word(record.cells[0]) and not is_word(body[0].cells[0]):
                raise record.error(0, f"found {quoted(record.cells[0])} among the rows of numbers")
            cause = ragged(used, width)
            if may_have_header and record is body[0] and used < width:
                cause += "; give --header if it holds names or sizes"
            raise record.error(min(used, width), cause)


def _filled_columns(header: Record | None, body: list[Record], notes: list[str]) -> range:
    """The columns between the empty ones at either side, unless the header names those."""
    width = len(body[0].used)
    first = next(i for i in range(width) if any(record.cells[i] for record in body))
    if header is not None and len(header.cells) >= width:
        for index, name in enumerate(header.cells):
            if name and not first <= index < width and index < len(body[0].cells):
                raise body[0].error(index, f"the column {quoted(name)} has no values")
        if len(header.used) > width and not header.is_spaced:
            raise body[0].error(width, ragged(width, len(header.used)))
    if body[0].text and (first or all(len(record.cells) > width for record in body)):
        notes.append(f"skipped an empty column at the {'start' if first else 'end'} of each row")
    return range(first, width)


def _row(record: Record, columns: range, decimal: str) -> Row:
    cells = record.cells[columns.start : columns.stop]
    if decimal == ".":
        row = plain_numbers(cells)
    else:
        pointless = "." not in "".join(cells)
        row = plain_numbers([cell.replace(",", ".") for cell in cells]) if pointless else None
    return row or tuple(_entry(record, index, decimal) for index in columns)


def _entry(record: Record, index: int, decimal: str) -> Numeric:
    cell = record.cells[index]
    try:
        value = any_number(in_plain_form(cell, decimal) or "")
    except ParseError as error:
        raise record.error(index, error.cause) from None
    if value is not None:
        return value
    if fitting_marks(cell):
        raise record.error(index, f"{quoted(cell)} does not fit the decimal mark {decimal!r}")
    # An error's column counts characters, and a choice of columns counts cells.
    place = f" (cell {record.place(index) + 1} of the row)" if record.text and is_word(cell) else ""
    raise record.error(index, refusal(cell) + place)


def _refuse_by_name(record: Record, start: int) -> None:
    for index, cell in enumerate(record.used[start:], start):
        if cell not in ("+", "-") and (cause := named_refusal(cell)):
            raise record.error(index, cause)
