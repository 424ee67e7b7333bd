"""What stands beside a table's numbers: row labels and totals."""

import re
from collections.abc import Sequence

from matrixpak.formats.options import ReadOptions
from matrixpak.formats.places import quoted
from matrixpak.formats.records import SPACE, Record
from matrixpak.formats.words import counts_from, is_text, is_word

_TOTAL = re.compile(r"(?i:(?:grand |sub)?totals?|sum|summe|gesamt|totale|合計|合计|итого):?")
_INDEX_NAMES = ("#", "id", "idx", "index", "no", "no.", "nr", "row")


def without_remarks(
    header: Record | None, body: list[Record], columns: range, notes: list[str]
) -> range:
    """The columns without the named ones at the right that hold only words."""
    while header is not None and len(body) > 1 and len(columns) > 1:
        last = [record.cells[columns[-1]] for record in body]
        if not all(map(is_word, last)):
            break
        notes.append(f"skipped column {columns.stop}, which holds text ({quoted(last[0])}, ...)")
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
    if header is not None and options.header is None:
        _refuse_total(header, len(header.used) - 1, "column", "--header")
    if options.labels is False:
        return 0
    first = [record.cells[columns.start] for record in body]
    count = int(options.labels or _are_words(first) or _is_index(first, header, body, columns))
    while 0 < count < len(columns) - 1 and _continues_labels(header, body, columns[count]):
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
    return is_text(cells) and 2 * sum(map(is_word, cells)) > len(cells)


def _continues_labels(header: Record | None, body: list[Record], column: int) -> bool:
    if header is not None and len(header.used) == len(body[0].used) and not header.cells[column]:
        return not any(header.cells[:column])
    return _are_words([record.cells[column] for record in body])


def _is_index(first: list[str], header: Record | None, body: list[Record], columns: range) -> bool:
    """Whether a first column of numbers only labels the rows, as R and pandas write it."""
    counting = counts_from(0, first) or counts_from(1, first)
    all_quoted = all(record.starts_quoted for record in body)
    if header is None:
        return counting and all_quoted and not body[0].text.rstrip().endswith('"')
    if len(header.used) == columns.stop:
        name = header.cells[columns.start]
        numbered = counts_from(0, header.used[columns.start + 1 :]) or name.lower() in _INDEX_NAMES
        return name in ("", "Unnamed: 0") or (numbered and counting)
    if len(header.used) != columns.stop - 1:
        return False
    if header.starts_quoted and all_quoted:
        return True
    if header.is_spaced:
        # A printed frame's header is indented and ends above the last column; a title is not.
        ends_together = len(header.text.rstrip()) == len(body[0].text.rstrip())
        indented = header.text.startswith(SPACE)
        return (indented and (ends_together or counting)) or (counting and header.cells[0] == "V1")
    if counting:
        return True
    raise header.error(
        columns.stop - 1,
        "the header has one name fewer than the rows have cells; "
        "give --labels if the first column holds labels, or --no-labels",
    )


def _may_be_index(first: Sequence[str], header: Record | None, width: int) -> bool:
    suspicious = width == len(first) + 1 or len(first) > 2
    if counts_from(0, first):
        return header is not None or suspicious
    return counts_from(1, first) and header is not None and suspicious


def _refuse_total(record: Record, index: int, what: str, option: str) -> None:
    if _TOTAL.fullmatch(name := record.cells[index]):
        cause = f"the {what} {quoted(name)} looks like totals; delete it, or keep it with {option}"
        raise record.error(index, cause)
