"""Other libraries' complaints about a binary file, as one clear error."""

from collections.abc import Iterator
from contextlib import contextmanager

from matrixpak.formats.places import quoted
from matrixpak.quiet import warnings_ignored
from matrixpak_spec.errors import MatrixError, ParseError


@contextmanager
def reported_as_damage(what: str) -> Iterator[None]:
    """zipfile, openpyxl and SciPy let out whatever their lower layers raise."""
    try:
        with warnings_ignored():  # Of styles and versions, not of values.
            yield
    except MatrixError:
        raise
    except Exception as error:
        raise ParseError(f"{what} is damaged: {quoted(str(error))}") from error
