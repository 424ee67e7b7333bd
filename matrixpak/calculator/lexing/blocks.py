"""Brackets that hold matrices, as [A | b] does, and not entries."""

import re
from typing import TypeAlias

from matrixpak.calculator.names import NAME, Names
from matrixpak.calculator.vocabulary import meaning
from matrixpak.formats import parse_text
from matrixpak_spec.errors import ParseError

Span: TypeAlias = tuple[int, int]

# As in MATLAB, `A -B` is two blocks and `A - B` is one.
_BETWEEN_BLOCKS = re.compile(r"\s*+[|,]\s*+|(?<=[\w)'])\s++(?=[-+]?[\w(])")
_CALL = re.compile(rf"({NAME})\(")
_INNER_ROWS = re.compile(r".\[[^\[\]]*;", re.DOTALL)


def outer_level(text: str) -> str:
    """Of the same length, with nothing that could be a separator inside any bracket.

    >>> outer_level("A; [1, 2]")
    'A; (0000)'
    """
    depth, kept = 0, []
    for piece in re.split(r"([][(){}])", text):
        opens, closes = piece in ("(", "[", "{"), piece in (")", "]", "}")
        depth -= closes
        kept.append("0" * len(piece) if depth else "(" if opens else ")" if closes else piece)
        depth += opens
    return "".join(kept)


def blocks(text: str, start: int, end: int, names: Names, is_wanted: bool) -> list[list[Span]]:
    """The rows of blocks in text[start:end], or none if it is a literal.

    Without a bar, [A b] is a row of symbols, unless blocks are wanted here.
    """
    literal = text[start:end]
    computes = names.has_matrix(literal) or any(map(meaning, _CALL.findall(literal)))
    if not (computes or "|" in literal or _INNER_ROWS.search(literal)):
        return []
    outer = outer_level(literal[1:-1])
    has_symbols = any(map(names.is_symbol, re.findall(NAME, outer)))
    if "|" in outer:
        if not (computes or "I" in outer or re.search(r"[\[{]", literal[1:])):
            return []
    elif "|" in literal or (
        not (computes and is_wanted and not has_symbols) and _is_literal(literal)
    ):
        return []
    rows = [_cells(outer, row.span(), start + 1) for row in re.finditer(r"[^;\n]*[^;\s]", outer)]
    cells = [text[a:b] for row in rows for a, b in row]
    if len(rows) == 1 and "|" not in outer and all(x[:1] == "[" and ";" not in x for x in cells):
        return [[cell] for cell in rows[0]]  # Rows, as Python lists them.
    return rows


def _cells(outer: str, row: Span, offset: int) -> list[Span]:
    start = row[1] - len(outer[slice(*row)].lstrip())
    gaps = [x for gap in _BETWEEN_BLOCKS.finditer(outer, start, row[1]) for x in gap.span()]
    edges = [offset + x for x in (start, *gaps, row[1])]
    return list(zip(edges[::2], edges[1::2]))


def _is_literal(text: str) -> bool:
    try:
        parse_text(text)
    except ParseError:
        return False
    return True
