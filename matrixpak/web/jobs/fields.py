"""The page's input: fields of a request, and matrices as cells or as text. Never a file name."""

from collections.abc import Collection
from typing import Any, TypeVar

from matrixpak.entries.numerals import exact_text
from matrixpak.entries.scalars import Cancelled, is_rational
from matrixpak.entries.spelling import terminating_text
from matrixpak.formats import ReadOptions, parse_text
from matrixpak.formats.cleaning import normalised
from matrixpak.formats.doubts import about_products
from matrixpak.formats.selection import Axis, Part, Runs, as_typed, typed_runs
from matrixpak.matrix import Matrix
from matrixpak.web.choices import READING, Choice
from matrixpak_spec.errors import MatrixError, ParseError
from matrixpak_spec.values import Entry

T = TypeVar("T")

LARGEST_GRID = 12
_MOST_DIGITS = 100


class MalformedRequest(Exception):
    """Not a request that the page would send."""


class InputError(MatrixError):
    """A matrix that cannot be read. `cell` counts from 0."""

    def __init__(self, message: str, matrix: str, cell: tuple[int, int] | None = None) -> None:
        super().__init__(message)
        self.matrix = matrix
        self.cell = cell


class Fields:
    """A JSON object whose members are checked as they are read. `notes` collects the readers'."""

    def __init__(self, members: object) -> None:
        if not isinstance(members, dict):
            raise MalformedRequest("it is not an object")
        self._members = members
        self.notes: list[str] = []

    def get(self, name: str, kind: type[T], default: T | None = None) -> T:
        value = self._members.get(name, default)
        if type(value) is not kind:
            raise MalformedRequest(f"{name} must be of the type {kind.__name__}")
        return value

    @property
    def digits(self) -> int | None:
        digits = self.get("digits", int, 0)
        if not 0 <= digits <= _MOST_DIGITS:
            raise MalformedRequest(f"digits must be at most {_MOST_DIGITS}")
        return digits or None

    def chosen(self, choice: Choice) -> str:
        if (value := self.get(choice.name, str, "")) not in [x.value for x in choice.options]:
            raise MalformedRequest(f"{choice.name} has no such option")
        return value

    @property
    def options(self) -> ReadOptions:
        meanings: dict[str, Any] = {"": None, "yes": True, "no": False}
        chosen = {choice.name: self.chosen(choice) for choice in READING}
        return ReadOptions(**{name: meanings.get(x, x) for name, x in chosen.items()})

    @property
    def part(self) -> Part:
        """Of a matrix that is given as text. An answer, and a grid, are read whole."""
        rows, columns = (self.get(axis, str, "").strip() or None for axis in ("rows", "columns"))
        return Part(typed_runs("rows", rows), typed_runs("columns", columns), _as_field)

    @property
    def in_force(self) -> list[str]:
        """A choice that was made for one text may drop a line of the next."""
        dropping = (
            c for c in READING if c.name in ("header", "labels") and self.chosen(c) == "yes"
        )
        notes = [
            f"left out the {c.label.lower()} of a table, as chosen; or give --no-{c.name}"
            for c in dropping
        ]
        return notes if self.part.is_whole else [*notes, "read only the chosen rows and columns"]

    def matrices(self, names: Collection[str]) -> dict[str, Matrix]:
        """The notes start anew, since a symbol in one matrix has an i in another read again."""
        self.notes = []
        return {name: self.matrix(name) for name in sorted(names)}

    def matrix(self, name: str) -> Matrix:
        if name not in (matrices := self.get("matrices", dict, {})):
            raise MatrixError(f"there is no matrix called {name[:40]}; add one")
        return self.read_matrix(name, matrices[name])

    def read_matrix(self, name: str, source: object) -> Matrix:
        """`source` is text in any pasted form, or rows of cells. An empty cell is 0."""
        if isinstance(source, str):
            try:
                rows, notes = parse_text(
                    source, self.options._replace(imaginary=None, part=self.part)
                )
            except ParseError as error:
                raise InputError(f"{name}: {error}", name) from None
            self.notes += [f"{name}: {note}" for note in (*notes, *self.in_force)]
            return Matrix(rows)
        if not isinstance(source, list) or not all(map(_is_row_of_cells, source)):
            raise MalformedRequest("a matrix is text, or rows of texts")
        if not self.part.is_whole:
            self.notes.append(f"{name}: read the whole grid; only text is read in part")
        if self.options.decimal == ",":
            source = [[text.replace(",", ".") for text in row] for row in source]
        rows = tuple(
            tuple(_cell(text, name, i, j) for j, text in enumerate(row))
            for i, row in enumerate(source)
        )
        typed = " ".join(text for row in source for text in row)
        self.notes += [f"{name}: {note}" for note in about_products(typed, rows)]
        return Matrix(rows)

    @property
    def claim(self) -> object:
        return self._members.get("claim")


def _as_field(axis: Axis, runs: Runs) -> str:
    """The page turns this into a button."""
    return f"“Only {axis}: {as_typed(runs)}”" if runs else f"“Only {axis}”"


def _is_row_of_cells(row: object) -> bool:
    return isinstance(row, list) and all(isinstance(cell, str) for cell in row)


def _cell(text: str, name: str, i: int, j: int) -> Entry:
    from matrixpak.entries.symbolic import parse_entry

    try:
        return parse_entry(normalised(text).strip() or "0")
    except ParseError as error:
        hint = "; the decimal mark is a point, unless you give --decimal ','" if "," in text else ""
        message = f"{name}, row {i + 1}, column {j + 1}: {error.cause}{hint}"
        raise InputError(message, name, (i, j)) from None


def read(fields: Fields) -> dict[str, object]:
    """Pasted text as the cells of a grid, if it fits one."""
    text = fields.get("text", str)
    rows, notes = parse_text(text, fields.options._replace(part=fields.part))
    notes += tuple(fields.in_force)
    shape = len(rows), len(rows[0])
    if max(shape) > LARGEST_GRID:
        return {"shape": shape, "notes": notes}

    def spell(x: Entry) -> str:
        if isinstance(x, Cancelled):
            return x.formula  # In lowest terms it would lose its conditions.
        is_decimal = "/" not in text and "frac" not in text
        return (terminating_text(x) if is_decimal and is_rational(x) else None) or exact_text(x)

    return {"shape": shape, "notes": notes, "cells": [list(map(spell, row)) for row in rows]}
