"""What stands beside a table's numbers: row labels and remarks."""

from collections.abc import Sequence

from matrixpak.formats.cells import is_missing
from matrixpak.formats.options import ReadOptions
from matrixpak.formats.places import quoted
from matrixpak.formats.tables.marks import looks_numeric
from matrixpak.formats.tables.number_headers import has_labels_below, with_corner
from matrixpak.formats.tables.records import SPACE, Record
from matrixpak.formats.tables.words import (
    are_years,
    counts_from,
    is_text,
    is_whole,
    is_word,
    names_labels,
)

_ADVICE = "give --labels if it numbers the rows, or --no-labels to confirm"
_INDEX_NAMES = ("#", "id", "idx", "index", "no", "no.", "nr", "row")


def with_remarks_filled(header: Record | None, body: list[Record]) -> list[Record]:
    """The rows with a dash for each missing remark in the last column, so that none is short."""
    if header is None:
        return body
    last = max(len(record.used) for record in body) - 1
    if any(len(record.cells) <= last for record in body) or len(header.used) < last:
        return body
    if not _only_words([record.cells[last] for record in body]):
        return body
    return [r._replace(cells=[*r.cells[:last], r.cells[last] or "-"]) for r in body]


def without_remarks(
    header: Record | None, body: list[Record], columns: range, notes: list[str]
) -> range:
    """The columns without the named ones at the right that hold only words."""
    while header is not None and len(body) > 1 and len(columns) > 1:
        last = [record.cells[columns[-1]] for record in body]
        if not _only_words(last):
            break
        word = quoted(next(filter(is_word, last)))
        notes.append(f"skipped column {columns.stop}, which holds text ({word}, ...)")
        columns = columns[:-1]
    return columns


def count_labels(
    header: Record | None,
    body: list[Record],
    columns: range,
    options: ReadOptions,
    notes: list[str],
) -> int:
    """How many of the first columns hold row labels."""
    if options.labels is False:
        return 0
    first = [record.cells[columns.start] for record in body]
    count = int(options.labels or has_row_labels(header, body, columns))
    while 0 < count < len(columns) - 1 and _continues_labels(header, body, columns[count]):
        count += 1
    if count > bool(options.labels):
        where = "column" if count == 1 else f"{count} columns"
        notes.append(f"skipped the row labels in the first {where} ({quoted(first[0])}, ...)")
    if count < len(columns) - 1 and options.labels is None:
        notes += _doubts(header, body, columns[count:], after_labels=count > 0)
    return count


def has_row_labels(header: Record | None, body: list[Record], columns: range) -> bool:
    first = [record.cells[columns.start] for record in body]
    are_words = _are_words(first) or (header is not None and _are_named_words(first))
    return are_words or _is_index(first, header, body, columns)


def count_chosen_labels(
    header: Record | None, body: list[Record], options: ReadOptions, notes: list[str]
) -> int:
    """The same among columns that the user chose. No guess takes a column of numbers from them."""
    if options.labels is False:
        return 0
    top, width = body[0], len(body[0].cells)
    count = int(bool(options.labels) and top.place(0) == 0)
    while count < width - 1 and _are_named_words([record.cells[count] for record in body]):
        count += 1
    if count:
        notes.append(f"skipped the row labels in the chosen columns ({quoted(top.cells[0])}, ...)")
    elif header is not None and top.place(0) == 0 and not header.cells[0]:
        notes.append("read the first column, which has no name, as part of the matrix; " + _ADVICE)
    return count


def _doubts(
    header: Record | None, body: list[Record], columns: range, *, after_labels: bool
) -> list[str]:
    """A note if the matrix's first column may be one of labels."""
    cells = [record.cells[columns.start] for record in body]
    shown = f"({', '.join(cell[:20] for cell in cells[:2])}, ...)"
    named = header is not None and _is_named_as_labels(header, cells, columns)
    if after_labels:
        note = f"read column {columns.start + 1} {shown} as part of the matrix; "
        return [note + "delete it if it holds labels"] * named
    note = f"read the first column {shown} as part of the matrix; "
    set_off = _only_first_is_quoted(body) and all(map(is_whole, cells))
    return [note + _ADVICE] * (named or set_off or _may_be_index(cells, header, len(columns)))


def _is_named_as_labels(header: Record, cells: list[str], columns: range) -> bool:
    if len(header.used) != columns.stop:
        return False
    name, *others = header.used[columns.start :]
    if is_word(name) and all(map(looks_numeric, others)):
        return True
    return names_labels(name) or are_years(cells) or (len(cells) > 1 and cells == others)


def _are_words(cells: Sequence[str]) -> bool:
    return is_text(cells) and 2 * sum(map(is_word, cells)) > len(cells)


def _are_named_words(cells: Sequence[str]) -> bool:
    """Under a header, a label may be missing."""
    return is_text(cells) and _are_words([cell for cell in cells if not is_missing(cell)])


def _only_words(cells: Sequence[str]) -> bool:
    return all(is_word(cell) or is_missing(cell) for cell in cells) and any(map(is_word, cells))


def _continues_labels(header: Record | None, body: list[Record], column: int) -> bool:
    if header is not None and len(header.used) == len(body[0].used) and not header.cells[column]:
        return not any(header.cells[:column])
    cells = [record.cells[column] for record in body]
    if header is None:
        return _are_words(cells)
    is_named = len(header.used) == len(body[0].used) and names_labels(header.cells[column])
    return _are_named_words(cells) or (is_named and any(map(is_word, cells)))


def _is_index(first: list[str], header: Record | None, body: list[Record], columns: range) -> bool:
    """Whether a first column of numbers only labels the rows, as R and pandas write it."""
    counting = counts_from(0, first) or counts_from(1, first)
    all_quoted = all(record.starts_quoted for record in body)
    if header is None:
        return counting and _only_first_is_quoted(body)
    if len(header.used) == columns.stop:
        name = header.cells[columns.start]
        numbered = counts_from(0, header.used[columns.start + 1 :]) or name.lower() in _INDEX_NAMES
        if name in ("", "Unnamed: 0") or (numbered and counting):
            return True
        if len(columns) > 2 and (counting or names_labels(name) or are_years(first)):
            second = [record.cells[columns[1]] for record in body]
            if _are_named_words(second):
                return True
        return has_labels_below(header, columns.start, body)
    if len(header.used) != columns.stop - 1:
        return False
    if (header.starts_quoted and all_quoted) or has_labels_below(with_corner(header), 0, body):
        return True
    if header.is_spaced:
        # A printed frame's header is indented and ends above the last column; a title is not.
        ends_together = len(header.text.rstrip()) == len(body[0].text.rstrip())
        indented = header.text.startswith(SPACE)
        if indented and (ends_together or counting):
            return True
        return counting and header.cells[0] == "V1"
    if counting:
        return True
    raise header.error(
        columns.stop - 1,
        "the header has one name fewer than the rows have cells; "
        "give --labels if the first column holds labels, or --no-labels",
    )


def _only_first_is_quoted(body: list[Record]) -> bool:
    return all(record.starts_quoted for record in body) and not body[0].text.rstrip().endswith('"')


def _may_be_index(first: Sequence[str], header: Record | None, width: int) -> bool:
    suspicious = width == len(first) + 1 or len(first) > 2
    if counts_from(0, first):
        return header is not None or suspicious
    return counts_from(1, first) and header is not None and suspicious
