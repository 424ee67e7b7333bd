"""A pasted bracket literal: the options that bear on it, its contract and its notes."""

import re

from matrixpak.engines import is_symbolic
from matrixpak.formats import doubts
from matrixpak.formats.options import Reading, ReadOptions
from matrixpak.formats.pasted.brackets import read_literal
from matrixpak.formats.pasted.scanning import blanked
from matrixpak_spec import Parse
from matrixpak_spec.grammar import NOTATION

_COMMA_BETWEEN_DIGITS = re.compile(r"(?<=[0-9]),(?=[0-9])")
_BREAK_IN_ROW = re.compile(r"[0-9.] *+\n\s*+[-+0-9]")
_COMMA_BETWEEN_ROWS = re.compile(r"[\])}]\s*+,")
# The commas of Rational(1,2) and of Matrix(2,2,[...]) leave no doubt.
_ARGUMENTS = re.compile(r"(?<=\w)\((?:[A-Za-z]++,)?[-0-9, ]++")
# NumPy gives every entry both parts, and pads the shorter real parts: [1. +2.j 3.5+0.j].
_NUMPY_ENTRY = re.compile(r"[0-9]\.[0-9]*+(?:e[+-][0-9]++)?[+-][0-9]++\.[0-9e+-]*+j")
_NUMPY_PADDING = re.compile(r"(?<=[0-9.])( ++)([+-][0-9]++\.[0-9e+-]*+j)")


def read_any_literal(text: str, start: int, options: ReadOptions) -> Reading:
    notes: tuple[str, ...] = ()
    # --decimal may be meant for a file named beside this literal: [[1,2],[3,4]] stays a list.
    if options.decimal == "," and not _COMMA_BETWEEN_ROWS.search(text):
        text, changes = _COMMA_BETWEEN_DIGITS.subn(".", text)
        notes = ("read the commas between digits as decimal commas",) if changes else ()
    text = _without_numpy_padding(text) if "j" in text else text
    text = _without_bars(text) if "|" in text else text
    reading = read_literal(text, start)
    if (notation := NOTATION.match(text, start)) and not is_symbolic(reading.rows):
        Parse.ensure(reading.rows, notation[0])
    if options.delimiter is None:
        listed = _ARGUMENTS.sub(blanked, text) if "(" in text else text
        notes += doubts.about_commas(listed, start) + doubts.about_spaces(text)
    notes += doubts.about_parentheses(text)
    notes += doubts.about_imaginary_unit(text, reading.rows)
    if is_symbolic(reading.rows):
        notes += doubts.about_products(text, reading.rows)
    if len(reading.rows) == 1 and "," not in text and _BREAK_IN_ROW.search(text, start):
        notes += ("read the lines inside one pair of brackets as one row",)
    if '"' in text or "'" in text:
        notes += doubts.about_names(reading.rows)
    return Reading(reading.rows, reading.notes + notes)


def _without_bars(text: str) -> str:
    """An augmented matrix has one bar in each row, between two entries."""
    rows = [row for row in re.split(r"[][{};\n]", text) if row.strip(" ,-")]
    if all(len(sides := row.split("|")) == 2 and all(map(str.strip, sides)) for row in rows):
        return text.replace("|", "," if "," in rows[0] else " ")
    return text


def _without_numpy_padding(text: str) -> str:
    """In MATLAB, [1.5 +2.5j] has two entries. NumPy pads them all only if their widths differ."""
    widths = {imaginary.index(".") for _, imaginary in _NUMPY_PADDING.findall(text)}
    if not _NUMPY_ENTRY.search(text) and (len(widths) < 2 or ";" in text or "]-" in text):
        return text
    joined = _NUMPY_PADDING.sub(r"\2\1", text)
    return joined if len(_NUMPY_ENTRY.findall(joined)) * 2 == joined.count(".") else text
