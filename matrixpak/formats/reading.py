"""The one way in: a file, its bytes or pasted text, to whichever reader fits the content."""

import os
import re

from matrixpak.formats.brackets import starts_literal
from matrixpak.formats.cleaning import content_start, normalised, require_modest_exponents, unframed
from matrixpak.formats.collector import collector_paused
from matrixpak.formats.files import file_bytes
from matrixpak.formats.literals import read_any_literal
from matrixpak.formats.options import AUTOMATIC, Reading, ReadOptions
from matrixpak.formats.places import INCOMPLETE, error_at
from matrixpak.formats.scanning import LATEX_START
from matrixpak.limits import require_within
from matrixpak_spec.errors import EntryError, ParseError

_MATRIX_MARKET = re.compile(r"^[^\S\n]*+(%++ ?MatrixMarket)", re.IGNORECASE | re.MULTILINE)
_OCTAVE = re.compile(r"^[#%] name: .*+\n[#%] type: ", re.MULTILINE)
_JSON_OBJECT = re.compile(r'(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:')
_R = re.compile(r"\s*+(?:##|#>)?(?:\s*+\[,[0-9]++\]|(?:.*+\n(?:##|#>)?)? *+\[[0-9]++,\] ++\S)")
_R_CODE = re.compile(r"(?:matrix|structure|rbind|cbind)\((?:c\(|[0-9]++:)")
_MATLAB_DISPLAY = re.compile(
    r"\s*+(?:1\.0++e[+-][0-9]++ *+\* *+\n|Columns? [0-9]|Common scale factor "
    r"|(?:Diagonal|Permutation) Matrix *+\n)"
)
_BOX_SIDES = str.maketrans(dict.fromkeys("⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠", " "))


def read_file(path: str | os.PathLike[str], options: ReadOptions = AUTOMATIC) -> Reading:
    """The matrix in a file. The content decides the format; the name does not."""
    return read_bytes(file_bytes(path), options, os.fspath(path))


def read_bytes(data: bytes, options: ReadOptions = AUTOMATIC, name: str | None = None) -> Reading:
    """The matrix in the bytes of a file. `name` is for error messages."""
    require_within("input_bytes", len(data), "the size of the input in bytes")
    try:
        with collector_paused():
            return _read_bytes(data, options.validated())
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
    require_within("input_bytes", len(text), "the length of the text")
    options = options.validated()
    text = normalised(text)
    require_modest_exponents(text)
    text, notes = unframed(text)
    with collector_paused():
        reading = _read_text(text, options)
    return Reading(reading.rows, notes + reading.notes)


def _read_bytes(data: bytes, options: ReadOptions) -> Reading:
    from matrixpak.formats.decoding import decoded, decompressed

    data = decompressed(data)
    if data.startswith(b"\x93NUMPY"):
        from matrixpak.formats.npy import read_npy

        return read_npy(data, options.floats)
    if data.startswith(b"PK\x03\x04"):
        from matrixpak.formats.workbooks import read_workbook

        return read_workbook(data, options)
    text, notes = decoded(data, options.encoding)
    reading = parse_text(text, options)
    return Reading(reading.rows, notes + reading.notes)


def _read_text(text: str, options: ReadOptions) -> Reading:
    start = content_start(text)
    if banner := _MATRIX_MARKET.search(text, 0, start):
        from matrixpak.formats.matrix_market import read_matrix_market

        return read_matrix_market(text, banner.start(1))
    if _OCTAVE.search(text, 0, start):
        from matrixpak.formats.octave import read_octave

        return read_octave(text, options.variable)
    if (omission := text.find("[ reached ")) >= 0:  # R's max.print
        raise error_at(text, omission, INCOMPLETE)
    if _R_CODE.match(text, start):
        raise error_at(text, start, "this is R code; paste the matrix as R prints it")
    if _R.match(text):
        from matrixpak.formats.printed import read_r

        return read_r(text)
    if _MATLAB_DISPLAY.match(text):
        from matrixpak.formats.printed import read_matlab_display

        return read_matlab_display(text)
    if opening := LATEX_START.match(text, start):
        from matrixpak.formats.latex import read_latex

        return read_latex(text, opening)
    if _JSON_OBJECT.match(text, start):
        from matrixpak.formats.json_objects import read_json_object

        return read_json_object(text, start, options)
    if starts_literal(text, start):
        try:
            return read_any_literal(text, start, options)
        except ParseError:
            # A table's header may start with a bracket too, as "[kg],[m]" does.
            if not (options.header and "\n" in text.strip() and text.rstrip()[-1].isdigit()):
                raise
    from matrixpak.formats.delimited import read_delimited

    return read_delimited(text if text.isascii() else text.translate(_BOX_SIDES), options)
