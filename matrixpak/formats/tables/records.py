"""Lines of a table, split into cells."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

from matrixpak.formats.cells import NUMBER, SPREADSHEET_ERROR, UNSIGNED
from matrixpak.formats.tables.marks import looks_numeric
from matrixpak.formats.tables.words import is_word
from matrixpak.limits import current_limits, require_shape_within
from matrixpak_spec.errors import ParseError

SPACE = " "
RECALCULATE = (
    "recalculate the workbook (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save it"
)

_COMMENT = re.compile(rf"\s*+(?!{SPREADSHEET_ERROR}|[#%][,;\t])(?:[#%!]|//)")
_TRAILING_COMMENT = re.compile(r"(?<=[0-9.]) ++[#%] ++[^\W\d].*")
# MATLAB, Octave and Julia print 1 + 2i, and pandas and R may print 1+ 2i.
_SPACED_PARTS = re.compile(rf"(?<=[0-9.]) *+([+-]) ++({UNSIGNED}(?:im|[ij]))(?!\S)")
_RULE = re.compile(r"\s*+(?:[-=_]{4,}+|\+[-=+]++)\s*+")
_LINE = re.compile(r"(?: *+\n){1,10000}|[^\n]*+\n?")
_DELIMITERS = ("\t", ";", "|", ",", SPACE)
_MOST_LABELS = 5
_SAMPLE_LINES = 50
_SAMPLE_CHARACTERS = 400
# A header, labels and padding are no part of the matrix, whose own shape is checked later.
_MARGIN = 50


class Record(NamedTuple):
    """One row of a table. A row of a workbook has no `text`."""

    line: int
    cells: list[str]
    text: str = ""
    delimiter: str = SPACE
    uncomputed: frozenset[int] = frozenset()  # The places of formulas that have no value.
    # If only some columns were kept: the row as it was, and their places in it.
    whole: "Record | None" = None
    places: tuple[int, ...] = ()

    def cropped(self, places: tuple[int, ...]) -> "Record":
        cells = [self.cells[place] if place < len(self.cells) else "" for place in places]
        return self._replace(cells=cells, whole=self, places=places)

    def place(self, index: int) -> int:
        """The column of the table that the cell `index` stands in."""
        return self.places[index] if self.places else index

    @property
    def label(self) -> str:
        """The first cell that is not empty, whether or not its column was kept."""
        return next(filter(None, (self.whole or self).cells), "")

    @property
    def used(self) -> list[str]:
        """The cells up to the last one that is not empty."""
        width = len(self.cells)
        while width and not self.cells[width - 1]:
            width -= 1
        return self.cells[:width]

    @property
    def is_spaced(self) -> bool:
        return bool(self.text) and self.delimiter == SPACE

    @property
    def starts_quoted(self) -> bool:
        return self.text.lstrip().startswith('"')

    def error(self, index: int, cause: str) -> ParseError:
        """An error at the cell `index`, or just past the last cell."""
        index = self.place(index)
        if not self.text:
            return ParseError(cause, self.line, index + 1)
        starts = [field.start() for field in _fields(self.text, 0, self.delimiter)]
        start = starts[index] if index < len(starts) else len(self.text.rstrip("\n"))
        return ParseError(cause, self.line, start + 1)


def is_comment(line: str) -> bool:
    return _COMMENT.match(line) is not None


def detect_delimiter(text: str, decimal: str | None, *, has_text_columns: bool = False) -> str:
    """The delimiter under which most of the first and last lines are rows of numbers.

    Among columns of text, only a title such as "Table 1" may be such a row. Then numbers count.
    """
    head = text.lstrip().split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]
    tail = text.rstrip().rsplit("\n", _SAMPLE_LINES)[-_SAMPLE_LINES:]
    lines = [line for line in head + tail if line.strip() and not is_comment(line)]
    lines = [_TRAILING_COMMENT.sub("", line) for line in dict.fromkeys(lines)]
    candidates = [
        mark
        for mark in _DELIMITERS
        if mark == SPACE or (any(mark in line for line in lines) and _may_part(mark, decimal, text))
    ]

    def score(delimiter: str) -> tuple[int, int]:
        rows = [_sample_cells(line, delimiter) for line in lines]
        full = sum(_is_row_of_numbers(row, delimiter) for row in rows)
        if full > (len(rows) // 2 if has_text_columns else 0):
            return full, 0  # A tie goes to the earlier delimiter.
        return 0, sum(looks_numeric(cell, delimiter) for row in rows for cell in row)

    return max(candidates, key=score)


def _is_row_of_numbers(cells: list[str], delimiter: str) -> bool:
    """Whether there are several cells, and all but empty ones and labels are numbers."""
    labels = int(is_word(cells[0]))
    if delimiter not in (",", SPACE):  # Those two also stand inside labels.
        labels = max(n * is_word(cell) for n, cell in enumerate(cells[:_MOST_LABELS], 1))
    entries = [cell for cell in cells[labels:] if cell] if len(cells) > 1 else []
    return bool(entries) and all(looks_numeric(cell, delimiter) for cell in entries)


def _may_part(mark: str, decimal: str | None, text: str) -> bool:
    return mark != "," or decimal != "," or '"' in text


def _sample_cells(line: str, delimiter: str) -> list[str]:
    cells = _split(line[:_SAMPLE_CHARACTERS], delimiter)
    if len(line) <= _SAMPLE_CHARACTERS:
        return cells
    return cells[:-1] if len(cells) > 2 else _split(line, delimiter)[:_SAMPLE_LINES]


def split_records(text: str, delimiter: str, notes: list[str]) -> list[Record]:
    """Every line but comments and rules. A run of blank lines is one record with no cells."""
    records: list[Record] = []
    comments: list[tuple[int, str]] = []
    offset, number, height = 0, 1, 0
    while offset < len(text):
        line = _next_line(text, offset, delimiter)
        if is_comment(line):
            comments.append((number, line))
        elif line.isspace() and delimiter not in line.replace(SPACE, ""):
            if records and records[-1].cells:
                records.append(Record(number, []))
        elif not _RULE.fullmatch(line):
            height += 1
            kept = _TRAILING_COMMENT.sub("", line) if "#" in line or "%" in line else line
            records.append(Record(number, _split(kept, delimiter), line, delimiter))
            require_room(height, len(records[-1].cells))
        offset += len(line)
        number += line.count("\n")
    width = next((len(record.cells) for record in reversed(records) if record.cells), 0)
    rowlike = (number for number, line in comments if _resembles_row(line, delimiter, width))
    notes += [f"skipped line {number} as a comment" for number in islice(rowlike, 1)]
    return records


def require_room(rows: int, columns: int) -> None:
    require_shape_within(max(rows - _MARGIN, 1), max(columns - _MARGIN, 1), so_far=True)


def _resembles_row(line: str, delimiter: str, width: int) -> bool:
    cells = _split(line, delimiter)
    return len(cells) == width > 1 and all(map(NUMBER.fullmatch, cells[1:]))


def _next_line(text: str, offset: int, delimiter: str) -> str:
    """The line at `offset`, with any further lines that a quoted cell takes in."""
    match = _LINE.match(text, offset)
    assert match is not None
    if delimiter == SPACE or match[0].count('"') % 2 == 0 or is_comment(match[0]):
        return match[0]
    *_, last = _fields(text, offset, delimiter)
    return text[offset : last.end() + 1]


def _split(line: str, delimiter: str) -> list[str]:
    most = min(current_limits().dimension + _MARGIN + 1, len(line) + 1)  # More would be refused.
    if '"' in line:
        fields = islice(_fields(line, 0, delimiter), most)
        return [field[field.lastindex or 0].strip() for field in fields]
    if delimiter == SPACE:
        has_unit = "i" in line or "j" in line
        return (_SPACED_PARTS.sub(r"\1\2", line) if has_unit else line).split(None, most)
    return list(map(str.strip, line.split(delimiter, most)))


def _fields(text: str, offset: int, delimiter: str) -> Iterator[re.Match[str]]:
    # The csv module gives no positions, and caps a field's length for the whole process.
    pattern = _field_pattern(delimiter)
    if delimiter == SPACE:
        yield from pattern.finditer(text, offset)
        return
    while field := pattern.match(text, offset):
        yield field
        if not text.startswith(delimiter, field.end()):
            return
        offset = field.end() + 1


@cache
def _field_pattern(delimiter: str) -> re.Pattern[str]:
    if delimiter == SPACE:
        return re.compile(r'"([^"\n]*+)"(?!\S)|(\S++)')
    mark = re.escape(delimiter)
    return re.compile(rf' *+"((?>(?:[^"]++|"")*))" *+(?![^{mark}\n])|([^{mark}\n]*+)')
