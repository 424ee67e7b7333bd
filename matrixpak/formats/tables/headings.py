"""What stands above a table's numbers: titles and a header.

Nothing is skipped in silence, and nothing is skipped that could be a damaged row of numbers.
"""

from matrixpak.formats.options import ReadOptions
from matrixpak.formats.places import quoted
from matrixpak.formats.selection import Part, Run
from matrixpak.formats.tables.marks import looks_numeric
from matrixpak.formats.tables.number_headers import (
    is_header_of_numbers,
    may_be_header,
    may_be_second_header,
)
from matrixpak.formats.tables.records import SPACE, Record
from matrixpak.formats.tables.words import is_text, is_word
from matrixpak_spec.errors import ParseError

_MOST_NOTES = 5
_GIVE_HEADER = "give --header if it names the columns, or --no-header to confirm"


def split_heading(
    records: list[Record], options: ReadOptions, notes: list[str]
) -> tuple[Record | None, list[Record]]:
    """The header, if there is one, and the records below it."""
    filled = [record for record in records if any(record.cells)]
    if not filled:
        raise ParseError("there is no matrix: the input has no numbers")
    start = 0 if options.header is False else _first_data_row(filled)
    titles, rest = filled[:start], filled[start:]
    header = None
    if titles and rest and names_columns(titles[-1], rest, options):
        header = titles.pop()
        if may_be_second_header(rest):
            notes.append(second_header_doubt(rest, options.part))
    elif options.header or (options.header is None and is_header_of_numbers(rest)):
        header = rest.pop(0) if rest else None
    elif options.header is None and may_be_header(rest):
        notes.append(header_doubt(rest[0]))
    if not rest:
        raise filled[-1].error(0, f"there is no row of numbers; found {shown(filled[-1])}")
    notes += [f"skipped line {title.line} ({shown(title)})" for title in titles[:_MOST_NOTES]]
    if len(titles) > _MOST_NOTES:
        notes.append(f"skipped more text down to line {titles[-1].line}")
    if header is not None and (titles or not options.header):
        notes.append(f"skipped the header on line {header.line} ({shown(header)})")
    return header, [record for record in records if record.line >= rest[0].line]


def header_doubt(record: Record, advice: str = _GIVE_HEADER) -> str:
    return f"read line {record.line} ({shown(record)}) as a row of the matrix; {advice}"


def second_header_doubt(rows: list[Record], part: Part) -> str:
    below = (Run(rows[1].line - 1, None),)
    remedy = "delete it" if part.spell is None else f"give {part.spell('rows', below)}"
    return header_doubt(rows[0], f"{remedy} if it is a second header")


def shown(record: Record) -> str:
    return quoted(record.delimiter.join(record.used).strip(SPACE))


def _is_set_apart(record: Record, below: Record) -> bool:
    return below.line > record.line + max(record.text.count("\n"), 1)


def _first_data_row(filled: list[Record]) -> int:
    """A line such as "Exported,2024" or "Table 1" is a title only where it cannot be a row."""
    last = next((record for record in reversed(filled) if not is_text(record.cells)), filled[-1])
    width, labelled = len(last.used), is_word(last.cells[0])
    start = 0
    for index, record in enumerate(filled):
        if is_text(record.cells):
            start = index + 1
            continue
        if record is last or not is_word(record.cells[0]):
            break
        if sum(map(looks_numeric, record.cells)) > sum(map(is_word, record.cells)):
            break
        set_apart = _is_set_apart(record, filled[index + 1])
        if len(record.used) == width and (labelled or not set_apart):
            break
        if set_apart or (record.is_spaced and not labelled):
            start = index + 1
    return start


def names_columns(record: Record, rows: list[Record], options: ReadOptions) -> bool:
    """Whether the last line of text is a header. R and pandas leave the labels' column unnamed."""
    row = rows[0]
    names, width = len(record.used), len(row.used)
    if not is_text(record.cells):
        return False
    if options.header and names > 1 and not _is_set_apart(record, row):
        return True
    like_title = names < width and _is_set_apart(record, row) and record.text[:1].isalpha()
    if like_title and (is_header_of_numbers(rows) or may_be_header(rows)):
        return False
    if record.is_spaced:
        return names in (width, width - 1)
    return names >= width or (names == width - 1 and (names > 1 or record.starts_quoted))
