"""Read one symbolic entry, such as (a*d - b*c)/2. The text never reaches SymPy or eval."""

import re
from functools import cache
from typing import cast

from lark import Lark, Token, Transformer, UnexpectedInput, v_args

from matrixpak.entries import scalars
from matrixpak.entries.function_names import FUNCTION_NAME, not_an_entry
from matrixpak.entries.imaginary import has_unit, note_symbol, takes_as_unit
from matrixpak.entries.numerals import parse_number
from matrixpak.entries.shorthand import with_signs
from matrixpak.entries.symbolic.divisors import Part
from matrixpak.entries.symbolic.entry import symbol
from matrixpak_spec.errors import EntryError, ParseError, SingularMatrixError
from matrixpak_spec.gaussian import I
from matrixpak_spec.values import Entry

# Other tools print these for values that are not indeterminates.
_NOT_SYMBOLS = {
    "nan",
    "inf",
    "infinity",
    "na",
    "none",
    "null",
    "true",
    "false",
    "pi",
    "π",
    "oo",
    "zoo",
}

_NAME = re.compile(r"[^\W\d_][^\W⁰¹²³⁴⁵⁶⁷⁸⁹]*+")
_CALL = re.compile(r"[^\W\d]\w*+\(")

_GRAMMAR = r"""
?sum: product | sum "+" product -> add | sum "-" product -> subtract
?product: signed | product "*" signed -> multiply | product "/" signed -> divide
?signed: power | "-" signed -> negate | "+" signed
?power: atom | atom ("^" | "**") signed -> raise_to
?atom: NUMBER -> number | IMAGINARY -> imaginary | NAME -> name | "(" sum ")"
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?/
IMAGINARY.2: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?(im|[ijIJ])\b/
NAME: /[^\W\d_]\w*/
%ignore /\s+/
"""


def symbol_name(name: str) -> str:
    plain = name.isidentifier() and name[0] != "_" and all(c.isalpha() or c.isascii() for c in name)
    if not plain or name.lower() in _NOT_SYMBOLS:
        raise EntryError(f"{name[:40]!r} is neither a rational number nor a name for a symbol")
    return name


@v_args(inline=True)
class _Evaluate(Transformer[Token, Part]):
    def number(self, token: Token) -> Part:
        return Part(parse_number(str(token)))

    def name(self, token: Token) -> Part:
        if (token in ("I", "im") and has_unit()) or (token == "i" and takes_as_unit()):
            return Part(I)
        note_symbol()
        return Part(symbol(symbol_name(str(token))))

    def imaginary(self, token: Token) -> Part:
        return Part(parse_number(token.rstrip("imjIJ")) * I)

    def negate(self, x: Part) -> Part:
        return x._replace(value=-x.value)

    def add(self, x: Part, y: Part) -> Part:
        return x.combined(scalars.add, y)

    def subtract(self, x: Part, y: Part) -> Part:
        return x.combined(scalars.add, self.negate(y))

    def multiply(self, x: Part, y: Part) -> Part:
        return x.combined(scalars.multiply, y)

    def divide(self, x: Part, y: Part) -> Part:
        return x.combined(scalars.divide, y)

    def raise_to(self, x: Part, n: Part) -> Part:
        return x.combined(scalars.power, n)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start="sum", parser="lalr", transformer=_Evaluate())


def parse_entry(text: str) -> Entry:
    """
    >>> parse_entry("(a + 1)^2 / 2")
    (a^2 + 2*a + 1)/2
    """
    for name in _NAME.finditer(text):
        if FUNCTION_NAME.fullmatch(name[0]):
            raise ParseError(not_an_entry(name[0]), column=name.start() + 1)
    try:
        return cast(Part, _parser().parse(with_signs(text))).entry(text)
    except UnexpectedInput as error:
        cause = f"{text[:40]!r} is neither a number nor a formula such as 2*a + b^2"
        if call := _CALL.search(text):
            cause += f"; a function such as {call[0][:20]}…) cannot be an entry"
        raise ParseError(
            cause, column=min(max(error.pos_in_stream or 0, 0), len(text)) + 1
        ) from None
    except (EntryError, SingularMatrixError) as error:
        raise ParseError(str(error), column=1) from None
