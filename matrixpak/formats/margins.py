"""What stands above and to the left of a table's numbers: titles, a header and row labels.

Nothing is skipped in silence, and nothing is skipped that could be a damaged row of numbers.
"""

import re
from collections.abc import Sequence

from matrixpak.formats.cells import named_refusal
from matrixpak.formats.marks import looks_numeric
from matrixpak.formats.options import ReadOptions
from matrixpak.formats.places import quoted
from matrixpak.formats.records import SPACE, Record
from matrixpak_spec.errors import ParseError

_WORD = re.compile(
    r"(?![-+$€£(\[{'\"`=]*+[0-9.`]).*?[^\W\d]|.*?[^\W\d]{4}"
    r"|[0-9]{4}-[0-9]{2}(?:-[0-9]{2}.*)?$|[0-9]{1,2}([./])[0-9]{1,2}\1[0-9]{4}$|#$",
    re.DOTALL,
)
_TOTAL = re.compile(r"(?i:(?:grand |sub)?totals?|sum|summe|gesamt|totale|合計|合计|итого):?")
_MOST_NOTES = 5


def is_word(cell: str) -> bool:
    """Whether the cell is a name or a date, not a number, a damaged number or a missing one."""
    return _WORD.match(cell[:200]) is not None and named_refusal(cell) is None


def used_width(cells: Sequence[str]) -> int:
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return width


def split_heading(
    records: list[Record], options: ReadOptions, notes: list[str]
) -> tuple[Record | None, list[Record]]:
    """The header, if there is one, and the records below it."""
    filled = [record for record in records if any(record.cells)]
    if not filled:
        raise ParseError("there is no matrix: the input has no numbers")
    start = 0 if options.header is False else _first_data_row(filled)
    heading, rest = filled[:start], filled[start:]
    width = used_width(filled[-1].cells)
    header = heading.pop() if heading and _names_columns(heading, width) else None
    if header is None and rest and options.header is not False:
        if options.header or _is_header_of_numbers(rest):
            header = rest.pop(0)
        elif len(rest) > 1 and _counts(rest[0].cells[: used_width(rest[0].cells)], 0):
            notes.append(
                f"read line {rest[0].line} (0, 1, ...) as a row of the matrix; "
                "give --header if it numbers the columns, or --no-header to confirm"
            )
    if not rest:
        last = filled[-1]
        raise last.error(0, f"there is no row of numbers; found {quoted(_shown(last))}")
    notes += [f"skipped line {r.line} ({quoted(_shown(r))})" for r in heading[:_MOST_NOTES]]
    if len(heading) > _MOST_NOTES:
        notes.append(f"skipped more text down to line {heading[-1].line}")
    if header is not None and options.header is None:
        notes.append(f"skipped the header on line {header.line} ({quoted(_shown(header))})")
    return header, [record for record in records if record.line >= rest[0].line]


def _shown(record: Record) -> str:
    return record.delimiter.join(record.cells[: used_width(record.cells)])


def _is_text(record: Record) -> bool:
    return not any(map(looks_numeric, record.cells)) and any(map(is_word, record.cells))


def _first_data_row(filled: list[Record]) -> int:
    """A line such as "Exported,2024" or "Table 1" is a title only where it cannot be a row."""
    last = filled[-1]
    width, labelled = used_width(last.cells), is_word(last.cells[0])
    start = 0
    for index, record in enumerate(filled):
        if _is_text(record):
            start = index + 1
        elif not is_word(record.cells[0]) or record is last:
            break
        else:
            set_apart = filled[index + 1].line > record.line + max(record.text.count("\n"), 1)
            if used_width(record.cells) == width and (labelled or not set_apart):
                break
            if set_apart or (record.text and record.delimiter == SPACE and not labelled):
                start = index + 1
    return start


def _names_columns(heading: list[Record], width: int) -> bool:
    """Whether the last line of text is a header. R and pandas leave the labels' column unnamed."""
    record = heading[-1]
    used = used_width(record.cells)
    if not _is_text(record):
        return False
    if record.text and record.delimiter == SPACE:
        return used in (width, width - 1)
    return (
        used >= width
        or used == width - 1 > 1
        or (used == width - 1 and len(record.cells) == 1 and _is_quoted(record))
    )


def _is_quoted(record: Record) -> bool:
    return record.text.lstrip().startswith('"')


def _counts(cells: Sequence[str], first: int, fewest: int = 2) -> bool:
    return len(cells) >= fewest and all(cell == str(n) for n, cell in enumerate(cells, first))


def _is_header_of_numbers(rest: list[Record]) -> bool:
    """Whether the first row is a header such as ",0,1,2": numbers beside an empty corner."""
    top, body = rest[0], rest[1:]
    if not body:
        return False
    names = top.cells[: used_width(top.cells)]
    width = used_width(body[0].cells)
    corner = max(width - len(names), next(i for i, name in enumerate(names) if name))
    if len(names) == width:
        names = names[corner:]
    elif corner != 1 or not (top.delimiter == SPACE and top.text.startswith(SPACE)):
        return False
    labels = [record.cells[corner - 1] if len(record.cells) >= corner else "" for record in body]
    if corner == 0 or not all(labels):
        return False
    if all(map(is_word, labels)):
        return True
    return any(_counts(names, n, 1) and _counts(labels, n, 1) for n in (0, 1))


def find_labels(
    header: Record | None,
    body: list[Record],
    columns: range,
    options: ReadOptions,
    notes: list[str],
) -> int:
    """How many of the first columns hold row labels."""
    if header is not None and options.header is None:
        _refuse_total(header, used_width(header.cells) - 1, "column", "--header")
    if options.labels is False:
        return 0
    first = [record.cells[columns.start] for record in body]
    count = int(options.labels or _are_words(first) or _has_no_name(header, body, columns))
    while 0 < count < len(columns) - 1 and _are_words([r.cells[columns[count]] for r in body]):
        count += 1
    if count and options.labels is None:
        _refuse_total(body[-1], columns.start, "row", "--labels")
    if count > bool(options.labels):
        where = "column" if count == 1 else f"{count} columns"
        notes.append(f"skipped the row labels in the first {where} ({quoted(first[0])}, ...)")
    elif not count and len(columns) > 1 and _may_be_index(first, header, len(columns)):
        notes.append(
            f"read the first column ({first[0]}, {first[1]}, ...) as part of the matrix; "
            "give --labels if it numbers the rows, or --no-labels to confirm"
        )
    return count


def _are_words(cells: Sequence[str]) -> bool:
    return not any(map(looks_numeric, cells)) and 2 * sum(map(is_word, cells)) > len(cells)


def _has_no_name(header: Record | None, body: list[Record], columns: range) -> bool:
    """Whether the header leaves the first column unnamed, as it does above labels."""
    if header is None:
        return False
    if used_width(header.cells) == columns.stop:
        return header.cells[columns.start] in ("", "#", "Unnamed: 0")
    if used_width(header.cells) != columns.stop - 1:
        return False
    first = [record.cells[0] for record in body]
    if _is_quoted(header) and all(map(_is_quoted, body)):
        return True
    if header.delimiter == SPACE:
        # A printed frame's header is indented and ends above the last column; a title is not.
        ends_together = len(header.text.rstrip()) == len(body[0].text.rstrip())
        return header.text.startswith(SPACE) and ends_together
    if _counts(first, 0) or _counts(first, 1):
        return True
    raise header.error(
        columns.stop - 1,
        "the header has one name fewer than the rows have cells; "
        "give --labels if the first column holds labels, or --no-labels",
    )


def _may_be_index(first: Sequence[str], header: Record | None, width: int) -> bool:
    one_column_too_many = width == len(first) + 1
    if _counts(first, 0):
        return header is not None or one_column_too_many or len(first) > 2
    return _counts(first, 1) and header is not None and (one_column_too_many or len(first) > 2)


def _refuse_total(record: Record, index: int, what: str, option: str) -> None:
    if _TOTAL.fullmatch(name := record.cells[index]):
        cause = f"the {what} {quoted(name)} looks like totals; delete it, or keep it with {option}"
        raise record.error(index, cause)
