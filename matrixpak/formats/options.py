"""What goes into a reader, and what comes out."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple, TypeAlias

from matrixpak.formats.places import quoted
from matrixpak.formats.selection import WHOLE, Part
from matrixpak_spec.errors import EntryError, ParseError
from matrixpak_spec.values import Entry

Row: TypeAlias = tuple[Entry, ...]
Grid: TypeAlias = tuple[Row, ...]

_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


class ReadOptions(NamedTuple):
    """Settles what a reader would otherwise work out. docs/formats.md explains each field."""

    header: bool | None = None
    labels: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | int | None = None
    variable: str | None = None
    floats: str = "binary"
    imaginary: bool | None = None
    part: Part = WHOLE

    def validated(self) -> "ReadOptions":
        """These options with the delimiter's name replaced by its character."""
        for name in ("header", "labels", "imaginary"):
            if getattr(self, name) is not None and not isinstance(getattr(self, name), bool):
                raise EntryError(f"{name} must be True, False or None")
        if self.decimal not in (None, ".", ","):
            raise EntryError("the decimal mark must be '.' or ','")
        require_float_mode(self.floats)
        if self.delimiter is None:
            return self
        delimiter = _DELIMITER_NAMES.get(self.delimiter, self.delimiter)
        if len(delimiter) != 1 or delimiter.isalnum() or delimiter in '"+-./\r\n':
            raise EntryError(
                "the delimiter must be tab, space, or one character that is no part of a number"
            )
        return self._replace(delimiter=delimiter)


AUTOMATIC = ReadOptions()


class Reading(NamedTuple):
    """The rows that were read, and a sentence for each thing skipped or assumed."""

    rows: Grid
    notes: tuple[str, ...] = ()

    def cropped(self, part: Part) -> "Reading":
        """A part of a matrix that did not come from a table, and so has no names or lines."""
        if part.is_whole:
            return self

        def find(name: str) -> int:
            raise ParseError(f"no column is called {quoted(name)}: only a table has names")

        rows = chain(*part.ranges("rows", len(self.rows), find))
        columns = [*chain(*part.ranges("columns", len(self.rows[0]), find))]
        return Reading(tuple(tuple(self.rows[i][j] for j in columns) for i in rows), self.notes)


class ReadWarning(UserWarning):
    """A reader skipped something, or chose between two plausible readings."""


def require_float_mode(floats: str) -> None:
    if floats not in ("binary", "decimal"):
        raise EntryError(f"floats must be 'binary' or 'decimal', not {floats!r}")


def chosen_variable(names: Sequence[str], name: str | None, kind: str = "variable") -> str:
    """The variable that --variable names, or else a file's only one."""
    listed = ", ".join(map(quoted, names[:10]))
    if name is None and len(names) > 1:
        raise ParseError(f"there are several variables ({listed}); choose one with --variable")
    if name is not None and name not in names:
        raise ParseError(f"there is no {kind} {quoted(name)}, only {listed}")
    return names[0] if name is None else name
