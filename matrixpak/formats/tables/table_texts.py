"""Lines of numbers: a plain table, or one of the formats that only resemble one."""

import re

from matrixpak.formats.listed import bannerless
from matrixpak.formats.options import Reading, ReadOptions
from matrixpak.formats.tables.delimited import read_delimited
from matrixpak.formats.tables.phylip import read_phylip
from matrixpak_spec.errors import LimitError, ParseError

_BOX_SIDES = str.maketrans(dict.fromkeys("⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠", " "))
# The line of the type and sizes, then the line of Fortran formats.
_BOEING = re.compile(
    r"^[rcpiq][suhzr][ae](?: ++[0-9]++){3,4} *+\n *+\( *+[0-9]*+ *+i[0-9]",
    re.IGNORECASE | re.MULTILINE,
)
_BOEING_HEADER = 500


def read_table_text(text: str, start: int, options: ReadOptions, name: str | None) -> Reading:
    if _BOEING.search(text, 0, _BOEING_HEADER):
        raise ParseError(
            "this is a Harwell–Boeing or Rutherford–Boeing file; convert it to Matrix Market"
        )
    banner = bannerless.missing_banner(text)
    is_mtx = bannerless.is_named_matrix_market(name)
    if banner and is_mtx:
        return bannerless.read_without_banner(text, banner).cropped(options.part)
    unboxed = text if text.isascii() else text.translate(_BOX_SIDES)
    try:
        rows, notes = read_delimited(unboxed, options)
    except (ParseError, LimitError) as error:  # Wrapped rows may be too many lines for a table.
        if not options.part.is_whole:  # Its numbers count the lines and cells of a table.
            raise
        if distances := read_phylip(text, start):
            return distances
        if banner:
            raise bannerless.refusal_without(banner) from None
        if is_mtx and isinstance(error, ParseError):
            error.cause += "; the file has no Matrix Market banner"
        raise
    if is_mtx:
        notes += (bannerless.READ_AS_TABLE,)
    elif banner and options.header is None:
        notes += bannerless.about_table(text, banner)
    return Reading(rows, notes)
