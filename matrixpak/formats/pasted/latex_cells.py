"""One cell of LaTeX, rewritten as a number or a formula."""

import re

from matrixpak.entries.function_names import FUNCTION_NAME, not_an_entry
from matrixpak.formats.cells import named_refusal, number
from matrixpak.formats.pasted.formula_cells import read_entry
from matrixpak.formats.pasted.scanning import closing
from matrixpak.formats.places import quoted
from matrixpak_spec.errors import ParseError
from matrixpak_spec.values import Entry

_GREEK = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|rho|sigma|tau|"
    "upsilon|phi|chi|psi|omega"
)
_REWRITES = tuple(
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?<=[0-9])(?:\\,|\{\\,\})(?=[0-9]{3}(?![0-9]))", ""),
        (r"\\h?phantom\s*+\{[^{}]*+\}|\\[,;:! ]|[~$]", " "),
        (
            r"\\(?:left|right|displaystyle|q?quad)(?![a-z])",
            " ",
        ),
        (r"\\(?:times|cdot)(?![a-z])", "*"),
        (r"\\[dtcs]?frac\s*+([0-9])\s*+([0-9])", r"\\frac{\1}{\2}"),
        (r"\\(?:[dtcs]|nice)frac", r"\\frac"),
        (r"\\(?:mathbf|num|textbf)\s*+\{([-+0-9.eE]++)\}", r" \1"),
        (r"\\infty", "∞"),
        (r"\s++", " "),
    )
)
_FRACTION = re.compile(r"([+-]?) ?\\frac ?\{ ?([^{} ]++) ?\} ?\{ ?([^{} ]++) ?\}")
_SCIENTIFIC = re.compile(r"([+-]? ?[0-9.]++) ?\* ?10 ?\^ ?(?:\{ ?([+-]?[0-9]++) ?\}|([0-9]))")
_SPACED_SIGN = re.compile(r"^([+-]) ")
_MIXED_NUMBER = re.compile(r"(?<![\w^])[0-9]++ ?\\frac ?\{[0-9 ]++\} ?\{[0-9 ]++\}")
# Letters side by side are a product, unless they spell a function. Those of a long name do neither.
_FUNCTION = re.compile(
    rf"(?:\\(?:mathit|mathrm|operatorname)|_)\{{[\w\\]++\}}|(?P<name>{FUNCTION_NAME.pattern})"
)
_TOKEN = re.compile(
    r"(?P<name>(?:\\(?:mathit|mathrm|operatorname)\{(?P<word>(?>(?:\w|\\_)+))\}"
    rf"|\\(?P<greek>(?i:{_GREEK}))(?![A-Za-z])|(?P<letter>[^\W\d_]))"
    r"(?:_(?:\{(?P<long>\w++)\}|(?P<short>[^\W_])))?)"
    r"|(?P<number>(?<=\^)[0-9]|[0-9.]++(?:[eE][+-]?[0-9]++)?)|\\[A-Za-z]++|\S"
)


def read_latex_cell(cell: str) -> Entry:
    r"""The entry that a cell shows.

    >>> read_latex_cell(r"- \frac{1}{2}"), read_latex_cell(r"1.5 \times 10^{3}")
    (Fraction(-1, 2), 1500)
    """
    if (value := number(cell.strip())) is not None:
        return value
    for pattern, replacement in _REWRITES:
        cell = pattern.sub(replacement, cell)
    cell = cell.strip()
    spelled = cell
    if match := _FRACTION.fullmatch(cell):
        spelled = f"{match[1]}{match[2]}/{match[3]}" if "/" not in cell else cell
    elif match := _SCIENTIFIC.fullmatch(cell):
        spelled = f"{match[1]}e{match[2] or match[3]}"
    value = number(_SPACED_SIGN.sub(r"\1", spelled))
    if value is not None:
        return value
    if cause := named_refusal(cell):
        raise ParseError(cause)
    if function := next(filter(None, _FUNCTION.findall(cell)), None):
        raise ParseError(not_an_entry(function))
    if _MIXED_NUMBER.search(cell):
        raise ParseError(f"{quoted(cell)} may be a sum or a product; write one fraction")
    formula = _formula(cell)
    closing(f"({formula})", 0)  # For the limit on nesting.
    return read_entry(formula)


def _formula(cell: str) -> str:
    """The cell with braces as parentheses, and with the products that LaTeX leaves unwritten."""
    parts: list[str] = []
    closers: list[str] = []
    previous = ""  # "number", "operand", or "" where an operand is awaited
    fraction_part = ""  # what closes the brace that \frac awaits
    for token in _TOKEN.finditer(cell.replace("^ ", "^")):
        mark, kind = token[0], token.lastgroup
        if fraction_part and mark != "{":
            raise ParseError(f"\\frac needs two arguments in braces, in {quoted(cell)}")
        if kind == previous == "number":
            raise ParseError(f"{quoted(cell)} has two numbers with nothing between them")
        if previous and (kind or mark in ("(", "{", "\\frac")):
            if parts[-2:-1] == ["/"]:
                raise ParseError(f"{quoted(cell)} does not show where its denominator ends")
            parts.append("*")
        previous = "number" if kind == "number" else "operand" if kind or mark == ")" else ""
        if mark == "\\frac":
            parts.append("(")
            fraction_part = ")/"
        elif mark == "{":
            parts.append("(")
            closers.append(fraction_part or ")")
            fraction_part = ""
        elif mark == "}" and closers:
            parts.append(closers.pop())
            fraction_part, previous = ("))", "") if parts[-1] == ")/" else ("", "operand")
        elif kind == "name":
            stem = (token["word"] or token["greek"] or token["letter"]).replace("\\_", "_")
            parts.append(stem + (token["long"] or token["short"] or ""))
        elif kind or mark in "+-*/^()":
            parts.append(mark)
        else:
            raise ParseError(f"{quoted(mark)} is not understood in {quoted(cell)}")
    return "".join(parts)
