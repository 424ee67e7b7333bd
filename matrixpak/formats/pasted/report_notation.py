"""The notation [[1 2]-[3 4]] of the 2003 report, read and written under its contracts."""

from matrixpak.engines import is_symbolic
from matrixpak.entries.imaginary import settled
from matrixpak.entries.spelling import entry_text
from matrixpak.formats.cleaning import require_modest_exponents
from matrixpak.formats.options import Grid
from matrixpak.formats.pasted.brackets import read_literal, starts_literal
from matrixpak.formats.pasted.scanning import skip_space
from matrixpak_spec import Format, Parse, implements
from matrixpak_spec.errors import ParseError
from matrixpak_spec.values import Rows


def parse_notation(text: str) -> Grid:
    """Text in the notation and in no other form. `parse_text` is the lenient reader.

    >>> parse_notation("[[1 -2]-[0.5 1/3]]")
    ((1, -2), (Fraction(1, 2), Fraction(1, 3)))
    """
    require_modest_exponents(text)
    try:
        return tuple(map(tuple, _parse(text)))
    except ParseError as error:
        if error.line is None and starts_literal(text, start := skip_space(text, 0)):
            read_literal(text, start)  # Where it fails too, it names the line and column.
        raise


def format_notation(rows: Rows) -> str:
    """Numbers in lowest terms, and formulas. Formulas are outside the contract."""
    return _spelled(rows) if is_symbolic(rows) else _format(rows)


def join_notation(cells: list[list[str]]) -> str:
    return "[" + "-".join(f"[{' '.join(map(unsplit, row))}]" for row in cells) + "]"


def unsplit(cell: str) -> str:
    """A formula in parentheses, where its spaces would part it."""
    return f"({cell})" if " " in cell else cell


@implements(Parse)
def _parse(text: str) -> Rows:
    return settled(lambda: read_literal(text, skip_space(text, 0)).rows, True)[0]


def _spelled(rows: Rows) -> str:
    return join_notation([[entry_text(entry) for entry in row] for row in rows])


_format = implements(Format)(_spelled)
