"""Telling a table's names from its numbers, damaged ones included."""

import re
from collections.abc import Sequence

from matrixpak.formats.cells import named_refusal
from matrixpak.formats.tables.marks import is_complex, looks_numeric

# Backticks hold a formula in Markdown output.
_WORD = re.compile(
    # A letter, unless the cell starts as an amount or with a minus sign in the wrong encoding;
    r"(?!`)(?:(?![-+$€£(\[{'\"=À-ÿˆ’]*+[0-9.]).*?[^\W\d]"
    # a long word;
    r"|.*?[^\W\d]{4})"
    # a date; the heading of a column of row numbers.
    r"|[0-9]{4}-[0-9]{2}(?:-[0-9]{2}.*)?$|[0-9]{1,2}([./])[0-9]{1,2}\1[0-9]{4}$|#$",
    re.DOTALL,
)
_LONGEST_LOOK = 200
_WHOLE = re.compile(r"[0-9]{1,18}")
_YEAR = re.compile(r"(?:19|20)[0-9]{2}")
_TOTAL = re.compile(r"(?i:(?:grand |sub)?totals?|sum|summe|gesamt|totale|合計|合计|итого):?")
_LABELS_NAME = re.compile(
    r"#|idx?|index|no\.?|nr|rows?|names?|labels?|key|from|to|origin|node|country|region|unnamed: 0"
    r"|[^\W\d]\w*+[ _]id|from ?/ ?to|\w++ ?\\ ?\w++",
    re.IGNORECASE,
)


def is_word(cell: str) -> bool:
    """Whether the cell is a name or a date, not a number, a damaged number or a missing one.

    >>> [is_word(cell) for cell in ("x1", "2024-01-31", "NaN", "1e", "5 kg")]
    [True, True, False, False, False]
    """
    is_name = _WORD.match(cell[:_LONGEST_LOOK]) is not None and named_refusal(cell) is None
    return is_name and not is_complex(cell)


def is_text(cells: Sequence[str]) -> bool:
    return not any(map(looks_numeric, cells)) and any(map(is_word, cells))


def only_names(cells: Sequence[str]) -> bool:
    """Stricter than `is_text`, which a label before missing values passes."""
    return any(cells) and all(is_word(cell) for cell in cells if cell)


def is_total(cell: str) -> bool:
    return _TOTAL.fullmatch(cell) is not None


def counts_from(first: int, cells: Sequence[str], fewest: int = 2) -> bool:
    return len(cells) >= fewest and all(cell == str(n) for n, cell in enumerate(cells, first))


def is_whole(cell: str) -> bool:
    return _WHOLE.fullmatch(cell) is not None


def are_years(cells: Sequence[str]) -> bool:
    """Whether there are several, all years, and in order."""
    if len(cells) < 2 or not all(map(_YEAR.fullmatch, cells)):
        return False
    return sorted(set(cells)) in (list(cells), list(reversed(cells)))


def names_labels(cell: str) -> bool:
    """Whether the cell is a usual name for a column of row labels."""
    return _LABELS_NAME.fullmatch(cell) is not None
