"""A solution that names its unknowns, such as `x = 2, y = 1` or `x1 = 3 - t, x2 = t`."""

import re
from collections.abc import Collection, Mapping
from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple

from matrixpak.formats.places import quoted
from matrixpak.judging.claims.expressions import UNITS, Claimed, Expression, unknown_name
from matrixpak.judging.claims.lists import outside_brackets, split_cells
from matrixpak_spec.errors import ParseError

_NAME = r"[^\W\d]\w*+"
_NAMES = rf"{_NAME}(?:(?:, *+| and ){_NAME}){{0,200}}"
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
# Spellings from LaTeX, SymPy and Wolfram, as plain equations and words.
_TIDIED = [
    (r"\\\\", "\n"),
    (r"```\w*+|[$`]|\\(?:begin|end)\{(?:cases|aligned|align\*?)\}|&|\\[,;: ]|\\q?quad", " "),
    (r"\\text\{([^{}]*+)\}", r" \1 "),
    (r"_\{(\w++)\}", r"_\1"),
    (r"\\in(?![a-z])|∈", " in "),
    (r"\\mathbb\{([RCQ])\}", r"\1"),
    (r"[^\S\n]++", " "),
    (r"(?i)\A\s*+(?:infinitely many solutions|(?:general )?solution)[:.]", ""),
    (r"(?s)\A\s*+(?:\{\{(.*)\}\}|\[\{(.*)\}\]|[\[{](.*)[\]}])\s*+\Z", r"\1\2\3"),
    (r"""['"]""", ""),
    (r"->|→|:=?|==|≈", "="),
    (r"(?<=[^\W\d])[\[(]([0-9]++)[\])](?= ?=)", r"\1"),
    (r"= *+\n\s*+", "= "),
    (r"\.\s*+\Z", ""),
]
_FREE = re.compile(
    rf"(?:^|[,;(]| (?=where|with|for|and)) *+(?:(?:where|with|and|for(?: all| any)?) )?"
    rf"({_NAMES}) (?:(?:is|are) )?(?:an? )?"
    r"(?:(?:free|arbitrary|any|real)(?>(?: (?:real|complex|number|variable|parameter|value)s?)*)"
    r"|in [RCQℝℂℚ]|= free)\)?(?= *+(?:[,;\n]|and |\Z))"
    rf"| for (?:all|any) (?:real )?({_NAMES})\Z",
    re.MULTILINE,
)
_TUPLES = re.compile(rf"\s*+[(\[] ?({_NAMES}) ?[)\]] ?= ?[(\[](.*)[)\]]\s*+")
_EQUATION = re.compile(rf"(?:{_NAME} ?= ?)+(?=.)")
_ASSIGNMENT = re.compile(r"[=:→≈]|->")
# Longer text is a table of numbers.
_LONGEST = 200_000
_NUMBERED = re.compile(r"(\D+?)_?([0-9]{1,9})")
# A letter that is no constant, or the name of a Greek one, perhaps with a number.
_PARAMETER = re.compile(r"(?:(?![eEπ])[^\W\d_]|alpha|beta|gamma|lambda|mu|tau)_?[0-9]*+")


class Solution(NamedTuple):
    """The unknowns in the order of the columns, with every free variable at 0.

    `directions` has, for each free variable, what it adds to them.
    """

    values: list[Claimed]
    directions: list[list[Claimed]]
    notes: tuple[str, ...]


def read_unknowns(text: str, symbols: Collection[str], count: int) -> Solution | None:
    """None if the text is not of this form. The system has `count` unknowns.

    >>> read_unknowns("y = t, x = 3 - 2t", (), 2)[:2]
    ([3, 0], [[-2, 1]])
    """
    if len(text) > _LONGEST or not _ASSIGNMENT.search(text):
        return None
    text = text.translate(_SUBSCRIPTS)
    for pattern, replacement in _TIDIED:
        text = re.sub(pattern, replacement, text)
    declared = [name for found in _FREE.findall(text) for name in _names("".join(found))]
    equations = _equations(_FREE.sub("", text))
    # A list on the right is the whole solution, as in x = [2; 1] or a member of some JSON.
    if not equations or any(right.startswith(("[", "{")) for right in equations.values()):
        return None
    declared += [name for name, right in equations.items() if right == name]  # As in y = y.
    try:
        formulas = {name: Expression(x) for name, x in equations.items() if name not in declared}
    except ParseError:
        if len(equations) == 1:  # Such as x = 2 1.
            return None
        raise
    parameters = _parameters(formulas, symbols, declared)
    free = list(dict.fromkeys([*declared, *parameters]))
    if len(equations) == 1 and not free:
        return None  # A single value, which the reader of matrices takes.
    # A free variable is an unknown, as in x = 3 - y, or only a parameter, as in y = t.
    for others in ([], [name for name in free if name not in parameters], free):
        if len(names := list(dict.fromkeys([*equations, *others]))) >= count:
            break
    unknowns = _in_column_order(names)
    found = _solution(unknowns, formulas, free, symbols)
    order = f"took the unknowns in the order {', '.join(unknowns)}"
    return found._replace(notes=(order, *found.notes))


def read_parametric(text: str, symbols: Collection[str]) -> Solution:
    """A list of values with free variables in it, such as (3 - t, t)."""
    cells = (cell for row in split_cells(text, True) for cell in row)
    formulas = {str(k): Expression(cell) for k, cell in enumerate(cells)}
    return _solution(list(formulas), formulas, _parameters(formulas, symbols), symbols)


def _names(text: str) -> list[str]:
    return re.split(r", *| and ", text)


def _equations(text: str) -> dict[str, str] | None:
    """The right side for each name."""
    if tuples := _TUPLES.fullmatch(text):
        names, values = _names(tuples[1]), outside_brackets(tuples[2], ",;")
        if len(names) != len(values):
            raise ParseError(f"it has {len(names)} names for {len(values)} values")
        text = ",".join(f"{name}={value}" for name, value in zip(names, values))
    # A space alone parts two equations too, as in x=2 y=1.
    text = re.sub(rf" and |(?<=[\w).]) (?={_NAME} ?=)", ",", text)
    equations: dict[str, str] = {}
    for part in filter(None, map(str.strip, outside_brackets(text, ",;\n"))):
        if not (left := _EQUATION.match(part)):
            return None
        for name in re.findall(_NAME, left[0]):
            if name in equations:
                raise ParseError(f"{name} is given a value twice")
            equations[name] = part[left.end() :].strip()
    return equations


def _parameters(
    formulas: Mapping[str, Expression], symbols: Collection[str], declared: Collection[str] = ()
) -> list[str]:
    """The names in the formulas that have no value."""
    names = {name for x in formulas.values() for name in x.foreign_names(symbols)}
    names -= {*formulas, *UNITS}
    if strangers := [name for name in names - {*declared} if not _PARAMETER.fullmatch(name)]:
        raise unknown_name(min(strangers), symbols)
    return sorted(names)


def _in_column_order(names: list[str]) -> list[str]:
    """By number or by the alphabet. Names with neither stay as they were written."""
    numbered = [found for name in names if (found := _NUMBERED.fullmatch(name))]
    if len(numbered) == len(names) and len({found[1] for found in numbered}) == 1:
        by_number = {int(found[2]): found[0] for found in numbered}
        start = 0 if 0 in by_number else 1
        if sorted(by_number) != list(range(start, start + len(names))):
            raise ParseError(f"the unknowns {', '.join(names)} skip or repeat a number")
        return [by_number[k] for k in sorted(by_number)]
    if any(len(name) > 1 for name in names):
        return names
    first = [name for name in "xyz" if name in names]
    # Books have both w, x, y, z and x, y, z, w.
    if "x" in names and names[0] in first:
        return [*first, *(name for name in names if name not in first)]
    return sorted(names)


def _solution(
    unknowns: list[str],
    formulas: Mapping[str, Expression],
    free: list[str],
    symbols: Collection[str],
) -> Solution:
    """One formula may use another's name, as in x = 3 - y, y = t."""
    for formula in formulas.values():
        if not formula.is_linear_in({*free, *formulas}):
            raise ParseError(f"{quoted(formula.text)} is not linear in the free variables")
    used = {name: formula.foreign_names(symbols) for name, formula in formulas.items()}
    try:
        order = [name for name in TopologicalSorter(used).static_order() if name in formulas]
    except CycleError as error:
        raise ParseError(f"{error.args[1][0]} is given in terms of itself") from None

    def values(nonzero: str | None) -> list[Any]:
        found: dict[str, Any] = {name: int(name == nonzero) for name in free}
        for name in order:
            known = {other: found[other] for other in used[name] if other in found}
            found[name] = formulas[name].value(symbols, known)
        return [found[name] for name in unknowns]

    base = values(None)
    steps = {name: [x - y for x, y in zip(values(name), base)] for name in free}
    steps = {name: step for name, step in steps.items() if any(step)}
    notes = (f"took {', '.join(steps)} as free",) if steps else ()
    return Solution(base, list(steps.values()), notes)
