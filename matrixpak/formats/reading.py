"""The one way in: a file, its bytes or pasted text, to whichever reader fits the content."""

import os
import re

from matrixpak.entries.imaginary import settled
from matrixpak.formats.cleaning import (
    content_start,
    normalised,
    require_modest_exponents,
    unframed,
    with_rare_breaks_settled,
)
from matrixpak.formats.collector import collector_paused
from matrixpak.formats.doubts import about_parentheses
from matrixpak.formats.files import file_bytes
from matrixpak.formats.options import AUTOMATIC, Reading, ReadOptions
from matrixpak.formats.pasted.brackets import starts_literal
from matrixpak.formats.pasted.literals import read_any_literal
from matrixpak.formats.pasted.scanning import LATEX_START, R_CALL
from matrixpak.formats.pasted.source_code import code_refusal, is_code
from matrixpak.formats.places import INCOMPLETE, error_at
from matrixpak.limits import require_within
from matrixpak_spec.errors import EntryError, ParseError

_MATRIX_MARKET = re.compile(
    r"^[^\S\n]*+(?=%++ ?MatrixMarket"
    r"|[%# ]*+Matrix[ _-]?Market ++(?:matrix|vector) ++(?:array|coordinate))",
    re.IGNORECASE | re.MULTILINE,
)
_ROW = re.compile(r"(?=.*[0-9])[^#=(\[]++")
_LONGEST_BANNER = 80
_BINARY_SAMPLE = 128
_OCTAVE = re.compile(r"^[#%] name: .*+\n[#%] type: ", re.MULTILINE)
_JSON_OBJECT = re.compile(r'(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:')
_R = re.compile(r"\s*+(?:##|#>)?(?:\s*+\[,[0-9]++\]|(?:.*+\n(?:##|#>)?)? *+\[[0-9]++,\] ++\S)")
_MATLAB_DISPLAY = re.compile(
    r"\s*+(?:1\.0++e[+-][0-9]++ *+\* *+\n|Columns? [0-9]|Common scale factor "
    r"|(?:Diagonal|Permutation) Matrix *+\n)"
)


def read_file(path: str | os.PathLike[str], options: ReadOptions = AUTOMATIC) -> Reading:
    """The matrix in a file. The content decides the format, and the name .mtx settles a doubt."""
    return read_bytes(file_bytes(path), options, os.fspath(path))


def read_bytes(data: bytes, options: ReadOptions = AUTOMATIC, name: str | None = None) -> Reading:
    """The matrix in the bytes of a file. `name` is the file's, and appears in errors."""
    require_within("input_bytes", len(data), "the size of the input in bytes")
    try:
        with collector_paused():
            return _read_bytes(data, options.validated(), name)
    except ParseError as error:
        if name is not None:
            error.source = name if name.isprintable() else repr(name)
        raise


def parse_text(text: str, options: ReadOptions = AUTOMATIC) -> Reading:
    """The matrix in pasted text, in any of the forms of docs/formats.md.

    >>> parse_text("A = [1 2; 3 4]").rows
    ((1, 2), (3, 4))
    >>> parse_text("x;y\\n1;2").notes
    ("skipped the header on line 1 ('x;y')",)
    """
    if not isinstance(text, str):
        raise EntryError(f"expected text, not {type(text).__name__}")
    return _parsed(text, options.validated(), None)


def _parsed(text: str, options: ReadOptions, name: str | None) -> Reading:
    require_within("input_bytes", len(text), "the length of the text")
    text, in_comments = with_rare_breaks_settled(text)
    text = normalised(text)
    require_modest_exponents(text)
    text, notes = unframed(text)
    with collector_paused():
        reading, about_i = settled(lambda: _read_text(text, options, name), options.imaginary)
    return Reading(reading.rows, in_comments + notes + reading.notes + about_i)


def _read_bytes(data: bytes, options: ReadOptions, name: str | None) -> Reading:
    from matrixpak.formats.decoding import decoded, decompressed

    data = decompressed(data)
    if data.startswith(b"\x93NUMPY"):
        from matrixpak.formats.binary.npy import read_npy

        return read_npy(data, options.floats).cropped(options.part)
    if data.startswith(b"PK\x03\x04"):
        from matrixpak.formats.binary.archives import read_zip

        return read_zip(data, options)
    if b"\0" in data[:_BINARY_SAMPLE] or data.startswith(b"MATLAB"):
        from matrixpak.formats.binary.mat_files import is_mat_file, read_mat_file

        if is_mat_file(data):
            return read_mat_file(data, options).cropped(options.part)
    text, notes = decoded(data, options.encoding)
    reading = _parsed(text, options, name)
    return Reading(reading.rows, notes + reading.notes)


def _read_text(text: str, options: ReadOptions, name: str | None) -> Reading:
    start = content_start(text)
    if reading := _read_notation(text, start, options):
        return reading.cropped(options.part)
    from matrixpak.formats.tables.table_texts import read_table_text

    try:
        return read_table_text(text, start, options, name)
    except ParseError:
        if is_code(text[start:]) and not _heads_table(text[start:]):
            raise code_refusal(text, start, len(text)) from None
        raise


def _read_notation(text: str, start: int, options: ReadOptions) -> Reading | None:
    """The matrix, or None if the text can only be a table."""
    banner = _MATRIX_MARKET.search(text, 0, start + _LONGEST_BANNER)
    if banner and banner.start() <= start:
        from matrixpak.formats.listed.matrix_market import read_matrix_market

        return read_matrix_market(text, banner.end())
    if _OCTAVE.search(text, 0, start):
        from matrixpak.formats.listed.octave import read_octave

        return read_octave(text, options.variable)
    if (omission := text.find("[ reached ")) >= 0:  # R's max.print
        raise error_at(text, omission, INCOMPLETE)
    if _R.match(text):
        from matrixpak.formats.pasted.printed import read_r

        return read_r(text)
    if _MATLAB_DISPLAY.match(text):
        from matrixpak.formats.pasted.printed import read_matlab_display

        return read_matlab_display(text)
    if opening := LATEX_START.match(text, start):
        from matrixpak.formats.pasted.latex_matrices import read_latex

        rows, notes = read_latex(text, opening)
        return Reading(rows, notes + about_parentheses(text))
    if _JSON_OBJECT.match(text, start):
        from matrixpak.formats.pasted.json_objects import read_json_object

        return read_json_object(text, start, options)
    if starts_literal(text, start):
        try:
            return read_any_literal(text, start, options)
        except ParseError:
            # A table's header may start with a bracket too, as "[kg],[m]" does.
            last = text.rstrip()[-1]
            is_chosen = not options.part.is_whole and last not in "])};"
            if "\n" not in text.strip() or not (is_chosen or (options.header and last.isdigit())):
                raise
    elif R_CALL.match(text, start) and not _heads_table(text[start:]):
        from matrixpak.formats.pasted.r_calls import read_r_call

        return read_r_call(text, start)
    return None


def _heads_table(text: str) -> bool:
    """Whether a first line such as "f(x),g(x)" has rows below it, and not more code."""
    first, *others = text.strip().split("\n")
    if not others or first.count("(") != first.count(")"):
        return False
    return any(_ROW.fullmatch(line) for line in others)
