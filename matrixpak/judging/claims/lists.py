"""Part a list or a table of formulas into cells, without reading the cells."""

import re
from typing import TypeAlias

from matrixpak.formats.pasted.scanning import may_be_wrapped
from matrixpak.limits import require_within
from matrixpak_spec.errors import ParseError

Cells: TypeAlias = list[list[str]]
_Nested: TypeAlias = "str | list[_Nested]"

_ENVIRONMENT = re.compile(
    r"(?:\\left[(\[])?\\begin\{(?:[pbB]?matrix\}|array\}\{\w*+\})(.*)\\end\{\w++\}(?:\\right[)\]])?",
    re.DOTALL,
)
_MARKDOWN_RULE = re.compile(r"^[ |:]*+-[-|: ]*\|[-|: ]*+$", re.MULTILINE)
_WRAPPER = re.compile(r"(?:[A-Za-z]++\.)?(?:array|Matrix|tensor|span|c)\s*+(?=[({])")
_TIDIED = [
    (r"\\(?:left|right)(?![a-z])|\\(?=[{}])", ""),
    (r"\\[,;:! ]|\\q?quad|\$", " "),
    (r"(?m)^ *+\[[0-9]++\] (?=\s*+[-0-9])", ""),  # R counts the entries of a vector.
    (r",\s*+dtype=[\w.]++", ""),
    (r"\]-\[", "], ["),
    (r",\s++", ", "),
    (r",? ++(?:and|or) ++", ", "),
    (r"(?:λ|\\?lambda)[\w{}₀-₉]*+\s*+=", ""),
    (r"\s*+\((?:(?:algebraic )?multiplicity |[×x] ?)([0-9]++)\)", r": \1"),
    # NumPy pads the real part of a complex number: [1. +2.j  1.5-2.j].
    (r"(?<![\w.])([0-9]++\.[0-9]*+) ++(?=[-+][0-9]++\.[0-9]*+j)", r"\1"),
]
_OPERATORS = ("+", "-", "*", "/", "^", ":", "±", "∓", "+/-", "×", "·")


def split_cells(text: str, spaces_part: bool) -> Cells:
    """Rows of cells, as brackets, commas, semicolons and lines part them.

    >>> split_cells("[1 + 2i  √2; 0 -i]", True), split_cells("{1 + 2 I, 3}", True)
    ([['1 + 2i', '√2'], ['0', '-i']], [['1 + 2 I', '3']])
    """
    if latex := _ENVIRONMENT.fullmatch(text):
        return _rectangular([row.split("&") for row in latex[1].split("\\\\") if row.strip()])
    if rule := _MARKDOWN_RULE.search(text):
        lines = filter(str.strip, text[rule.end() :].splitlines())
        return _rectangular([line.strip().strip("|").split("|") for line in lines])
    for pattern, replacement in _TIDIED:
        text = re.sub(pattern, replacement, text)
    if text.startswith("[") and text.count("[") == 1 and may_be_wrapped(text):
        text = text if ";" in text else text.replace("\n", " ")
    items = _items(text, spaces_part and "\\" not in text, 0)
    while len(items) == 1 and isinstance(items[0], list):
        items = items[0]
    if all(isinstance(item, str) for item in items):
        return _rectangular([_leaves(items)])
    return _rectangular([_leaves(item) for item in items])


def _rectangular(rows: Cells) -> Cells:
    if not rows or not all(rows):
        raise ParseError("there are no values in it")
    if len(set(map(len, rows))) > 1:
        raise ParseError("its rows differ in length")
    return rows


def _leaves(item: _Nested) -> list[str]:
    return [item] if isinstance(item, str) else [leaf for part in item for leaf in _leaves(part)]


def _items(body: str, spaces_part: bool, depth: int) -> list[_Nested]:
    require_within("nesting", depth, "the depth of nested brackets")
    rows: list[list[_Nested]] = [
        [_item(cell.strip(), spaces_part, depth) for cell in _cells(row, spaces_part)]
        for row in outside_brackets(body, ";\n")
        if row.strip()
    ]
    return rows[0] if len(rows) == 1 else list(rows)


def _item(cell: str, spaces_part: bool, depth: int) -> _Nested:
    wrapper = _WRAPPER.match(cell)
    group = cell[wrapper.end() :] if wrapper else cell
    if not group.startswith(("[", "{", "(")) or len(outside_brackets(group[:-1], None)) > 1:
        return cell
    inside = group[1:-1]
    if group[-1] != {"[": "]", "{": "}", "(": ")"}[group[0]]:
        return cell
    is_formula = group[0] == "(" and not wrapper and len(outside_brackets(inside, ",;")) == 1
    return cell if is_formula else _items(inside, spaces_part, depth + 1)


def _cells(row: str, spaces_part: bool) -> list[str]:
    """As in MATLAB, `a - b` is one cell and `a -b` is two."""
    if len(cells := outside_brackets(row, ",")) > 1:
        return cells if cells[-1].strip() else cells[:-1]
    if not spaces_part:
        return cells
    cells, is_open = [], False
    for word in filter(None, outside_brackets(row, " \t")):
        if cells and (is_open or word in _OPERATORS or word[0] in "*/^:"):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
        is_open = word.endswith(_OPERATORS)
    return cells


def outside_brackets(text: str, marks: str | None) -> list[str]:
    """Split at the marks that no bracket encloses; for None, wherever a bracket closes."""
    parts, start, depth = [], 0, 0
    for k, character in enumerate(text):
        depth += (character in "[({") - (character in "])}")
        if depth == 0 and character in (marks or "])}"):
            parts.append(text[start:k])
            start = k + 1
    return [*parts, text[start:]]
