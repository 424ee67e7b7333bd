"""Rows in round brackets, one to a line, as a textbook's matrix is often typed."""

import re

from matrixpak.formats.cells import COMPLEX
from matrixpak.formats.pasted.bracket_rows import Span
from matrixpak.formats.pasted.scanning import COMMENT

_ROW = re.compile(rf"(\([^\n#%]*\))[^\S\n]*+[,;.]?[^\S\n]*+(?:{COMMENT})?(?:\n\s*+|\Z)")
_SEVERAL_ENTRIES = re.compile(r"[^\s(](?:,|\s++[^\s)])")
_AMOUNT = re.compile(r"\( *+[0-9]{1,3}(?:[, ][0-9]{3})*(?:\.[0-9]++)? *+\)")


def round_rows(text: str, start: int) -> list[Span]:
    """Where each row stands, with its brackets. Empty if the text is not such rows.

    A column of single numbers is a table: (1+2j) is NumPy's, and (1,234) may be negative.

    >>> round_rows("(1 2)\\n(3 4)", 0), round_rows("(1,234)\\n(56)", 0)
    ([(0, 5), (6, 11)], [])
    """
    rows, offset = [], start
    while (row := _ROW.match(text, offset)) and _is_one_group(row[1]):
        rows.append(row)
        offset = row.end()
    if offset < len(text) or len(rows) < 2 or not _SEVERAL_ENTRIES.search(rows[0][1]):
        return []
    if all(_AMOUNT.fullmatch(row[1]) or COMPLEX.fullmatch(row[1]) for row in rows):
        return []
    return [row.span(1) for row in rows]


def _is_one_group(line: str) -> bool:
    """Whether the first bracket is closed by the last, unlike in (1+2j) (3+4j)."""
    depth = 0
    for bracket in re.findall(r"[()]", line[1:-1]):
        depth += 1 if bracket == "(" else -1
        if depth < 0:
            return False
    return depth == 0
