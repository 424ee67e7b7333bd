"""The columns of a table that the user chose, by position, by name or by a spreadsheet's letter."""

import re
from collections import Counter
from collections.abc import Callable
from functools import reduce
from itertools import chain

from matrixpak.formats.cleaning import normalised
from matrixpak.formats.options import ReadOptions
from matrixpak.formats.places import counted, quoted
from matrixpak.formats.selection import Part, Run
from matrixpak.formats.tables.headings import header_doubt, second_header_doubt, shown
from matrixpak.formats.tables.marks import looks_numeric
from matrixpak.formats.tables.number_headers import (
    is_header_of_numbers,
    may_be_header,
    may_be_second_header,
    with_corner,
)
from matrixpak.formats.tables.records import Record
from matrixpak.formats.tables.row_labels import has_row_labels
from matrixpak.formats.tables.words import is_word, only_names
from matrixpak_spec.errors import ParseError

_LETTERS = re.compile(r"[A-Z]{1,2}")
_MOST_LISTED = 10


def crop_to_columns(
    records: list[Record],
    header: Record | None,
    body: list[Record],
    options: ReadOptions,
    notes: list[str],
) -> tuple[Record | None, list[Record]]:
    """The header and the body with only the chosen cells. Names are looked for above the body."""
    part = options.part
    names = [normalised(end) for end in chain(*part.columns) if isinstance(end, str)]
    may_have_header = header is None and options.header is None and not part.rows and len(body) > 1
    if may_have_header and set(names) & set(body[0].cells):
        header, *body = body
        notes.append(f"skipped the header on line {header.line} ({shown(header)})")
    usual = _usual_row(body)
    heading = [record for record in records if record.line < body[0].line and record is not header]
    if header is not None and len(header.cells) == len(usual.used) - 1:
        # Whether the name that is left out is the first one only matters for finding names.
        header = _aligned(header, body, options) if names else with_corner(header)
    find = _finder(names, header, heading, usual, notes)
    width = max(len(record.used) for record in (*body, header or usual))
    places = tuple(chain(*_ranges(part, width, find, [*heading, header or body[0]])))
    notes += _about_uneven_rows(body, usual, max(places))
    if not part.rows and options.header is not False and len(body) > 1:
        header, body = _split_hidden_header(header, body, places, part, notes)
    return header and header.cropped(places), [record.cropped(places) for record in body]


def _split_hidden_header(
    header: Record | None, body: list[Record], places: tuple[int, ...], part: Part, notes: list[str]
) -> tuple[Record | None, list[Record]]:
    """The other columns may have hidden a header, as "note" does in id,2020,note,2021."""
    with_labels = [record.cropped(tuple(sorted({0, *places}))) for record in body]
    top, second = (record.cropped(places).cells for record in body[:2])
    if header is not None:
        doubt = second_header_doubt(body, part) if may_be_second_header(with_labels) else None
    elif (only_names(top) and not only_names(second)) or is_header_of_numbers(with_labels):
        notes.append(f"skipped the header on line {body[0].line} ({shown(body[0])})")
        return body[0], body[1:]
    else:
        doubt = header_doubt(body[0]) if may_be_header(with_labels) else None
    if doubt is not None and doubt not in notes:
        notes.append(doubt)
    return header, body


def _usual_row(body: list[Record]) -> Record:
    """One of the commonest length. In a tie the shorter wins, since a stray delimiter adds one."""
    counts = Counter(len(record.cells) for record in body)
    return max(body, key=lambda r: (counts[len(r.cells)], -len(r.cells), len(r.used)))


def _aligned(header: Record, body: list[Record], options: ReadOptions) -> Record:
    """A header of one name too few. R and pandas leave out the first, above the labels."""
    has_labels = options.labels
    if has_labels is None:
        has_labels = has_row_labels(header, body, range(len(header.cells) + 1))
    return with_corner(header) if has_labels else header


def _finder(
    names: list[str], header: Record | None, heading: list[Record], usual: Record, notes: list[str]
) -> Callable[[str], int]:
    """From a name to its column. The header has the first say, and then any line above it."""
    headers = [header] if header is not None and _lines_up(header, usual) else []
    others = [record for record in heading if _lines_up(record, usual)]

    def places(name: str) -> set[int]:
        for rows in headers, others:
            if found := {i for row in rows for i, cell in enumerate(row.cells) if cell == name}:
                return found
        return set()

    if names and all(map(_LETTERS.fullmatch, names)) and not any(map(places, names)):
        if usual.text or header is not None:
            notes.append(f"took {names[0]} as a spreadsheet's letter for a column, not as a name")
        return lambda letters: reduce(lambda n, x: 26 * n + ord(x) - ord("A") + 1, letters, 0) - 1

    def find(name: str) -> int:
        found = places(normalised(name))
        if len(found) == 1:
            return found.pop()
        if found:
            raise ParseError(f"several columns are called {quoted(name)}; choose by position")
        known = [quoted(cell) for row in headers for cell in row.used[:_MOST_LISTED] if cell]
        rest = f"the header starts {', '.join(known)}" if known else "no header fits the rows"
        raise ParseError(f"no column is called {quoted(name)}; {rest}")

    return find


def _lines_up(record: Record, usual: Record) -> bool:
    """Between spaces, a name of two words would move all the later ones."""
    if record.is_spaced:
        return len(record.cells) == len(usual.cells)
    return len(record.cells) >= len(usual.used) - 1


def _ranges(part: Part, width: int, find: Callable[[str], int], tops: list[Record]) -> list[range]:
    """A number far beyond the last column may be meant as a name, such as a year."""
    try:
        return part.ranges("columns", width, find)
    except ParseError as error:
        ends = [end for end in chain(*part.columns) if isinstance(end, int) and end >= width]
        numerals = {str(end + origin) for end in ends for origin in (0, 1)}
        if part.spell and (name := next((x for r in tops for x in r.cells if x in numerals), "")):
            example = part.spell("columns", (Run(name, name),))
            error.cause += f"; a name that is a number is written as in {example}"
        raise


def _about_uneven_rows(body: list[Record], usual: Record, last: int) -> list[str]:
    """A delimiter inside a name moves the cells after it, and so a word among the numbers."""
    width = len(usual.cells)
    uneven = [record for record in body if not len(record.used) <= width <= len(record.cells)]
    for record in uneven:
        for index, (cell, model) in enumerate(zip(record.cells[: last + 1], usual.cells)):
            if len(record.used) > width and is_word(cell) and looks_numeric(model):
                cause = (
                    f"this row has {len(record.used)} cells where line {usual.line} has {width}, "
                    "so its columns are in doubt; put a name that holds the delimiter in quotes"
                )
                raise record.error(index, cause)
    return [
        f"line {record.line} has {counted(len(record.used), 'cell', 'cells')} where "
        f"line {usual.line} has {width}; counted its columns from the left"
        for record in uneven[:1]
    ]
