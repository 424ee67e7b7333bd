r"""One claimed value, such as (1 + √5)/2, 1 ± 2j or \frac{a d}{2}. The text never reaches eval."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from fractions import Fraction
from functools import cache, reduce
from itertools import product
from math import inf
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from lark import Lark, Token, Tree, UnexpectedInput

from matrixpak.entries import scalars
from matrixpak.entries.numerals import parse_number
from matrixpak.entries.scalars import is_formula, is_number, is_rational
from matrixpak.formats.cells import named_refusal
from matrixpak.formats.places import quoted
from matrixpak.limits import require_within
from matrixpak_spec.errors import EntryError, ParseError, SingularMatrixError
from matrixpak_spec.gaussian import Gaussian, I
from matrixpak_spec.values import Entry

if TYPE_CHECKING:
    from typing_extensions import TypeIs

    from matrixpak.engines.roots.algebraic import Irrational

Claimed: TypeAlias = "Entry | Irrational"
_Node: TypeAlias = Tree[Token] | Token

_GRAMMAR = r"""
?sum: product (SIGN product)*
?product: signed (TIMES signed)*
?signed: SIGN signed | adjacent
?adjacent: power+
?power: rooted ("^" exponent)?
?exponent: SIGN exponent -> signed | power
?rooted: RADICAL radicand | atom
?radicand: SIGN radicand -> signed | rooted
?atom: NUMBER | NAME | group | "÷" group group -> fraction
group: "(" sum ")"
SIGN: /[-+±∓]/
TIMES: /[*\/]/
RADICAL: /[√∛∜]/
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?/
NAME: /[^\W\d]\w*/
%ignore /\s+/
"""
UNITS = ("i", "I", "j", "J", "im", "ⅈ")
_INDICES = {"√": 2, "∛": 3, "∜": 4}
_MOST_DOUBLE_SIGNS = 6
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_MODULE = r"(?:\b[A-Za-z]++\.)?"
_ARGUMENT = r"\s*+([-+0-9.eE]++)\s*+"
_REWRITES: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (r"""["'`$~]|\\[,;:! ]|\\(?:left|right|displaystyle|q?quad)(?![a-z])""", " "),
    (r"\\(?:times|cdot)(?![a-z])|[×·⋅]", "*"),
    (r"÷", "/"),
    (r"\*\*", "^"),
    (r"\\pm(?![a-z])|\+/-|\+-(?=\s)|(?:\A|(?<=[({]))\s*+\+-", "±"),
    (r"\\mp(?![a-z])", "∓"),
    (r"\\[dt]?frac\s*+([0-9])\s*+([0-9])", r"÷{\1}{\2}"),
    (r"\\[dt]?frac(?![a-z])", "÷"),
    (r"\\sqrt\s*+\[3\]", "∛"),
    (r"\\sqrt\s*+\[4\]", "∜"),
    (r"\\sqrt(?!\s*+\[)", "√"),
    (r"Sqrt\[([^\[\]]*+)\]", r"√(\1)"),
    (rf"{_MODULE}(?<!\\)[Ss]qrt(?=\s*+[(0-9])", "√"),
    (rf"{_MODULE}cbrt(?=\()", "∛"),
    (rf"{_MODULE}\b(?:Fraction|Rational)\({_ARGUMENT},{_ARGUMENT}\)", r"(\1/\2)"),
    (rf"{_MODULE}\b(?:complex|mpc)\({_ARGUMENT},{_ARGUMENT}\)", r"(\1+\2*√-1)"),
    (rf"{_MODULE}\b(?:(?:float|complex|int)[0-9]++|Fraction|Decimal|Integer|mpf)(?=\()", ""),
    (r"\\(?:mathit|mathrm|operatorname)\{((?>(?:\w|\\_)+))\}", r" \1 "),
    (r"\\_", "_"),
    (r"_\{(\w++)\}", r"_\1 "),
    (r"\\(?=[A-Za-z])", " "),
    (r"[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]++", lambda match: f"^({match[0].translate(_SUPERSCRIPTS)})"),
    # A space shows where the denominator of 1/2 x ends.
    (r"(/\s*+[0-9.]++)\s++(?=[^\W\d]|[√(])", r"\1*"),
    (r"\{", "("),
    (r"\}", ")"),
]


class UnknownName(ParseError):
    """A claim has letters that mean nothing in its problem."""


def unknown_name(name: str, symbols: Collection[str]) -> UnknownName:
    known = f"its symbols are {', '.join(sorted(symbols)[:12])}" if symbols else "it has none"
    hint = f"; a product is written {'*'.join(name)}" if set(name) <= set(symbols) else ""
    cause = f"{quoted(name)} is not a symbol of the problem ({known}){hint}"
    return UnknownName(named_refusal(name) or cause)


def is_irrational(x: object) -> "TypeIs[Irrational]":
    """Without importing FLINT, which most claims do not need."""
    return hasattr(type(x), "as_root")


class Expression:
    """Text that has been parsed, and has a value once its names have.

    >>> Expression("(1 ± sqrt(9))/2").values(())
    [2, -1]
    """

    def __init__(self, text: str) -> None:
        self.text = text.strip()
        plain = text
        for pattern, replacement in _REWRITES:
            plain = re.sub(pattern, replacement, plain)
        try:
            self._tree: Tree[Token] = Tree("group", [_parser().parse(plain)])
        except UnexpectedInput:
            cause = f"{quoted(self.text)} is not a number, or a formula such as (1 + sqrt(5))/2"
            raise ParseError(cause) from None
        self._tokens = [
            child
            for branch in self._tree.iter_subtrees()
            for child in branch.children
            if isinstance(child, Token)
        ]

    def foreign_names(self, symbols: Collection[str]) -> set[str]:
        names = {str(token) for token in self._tokens if token.type == "NAME"}
        return {name for name in names if _symbol_called(name, symbols) is None}

    def is_linear_in(self, names: Collection[str]) -> bool:
        """Whether it is written as a constant plus multiples of these names."""
        degrees: dict[int, float] = {id(t): t.type == "NAME" and t in names for t in self._tokens}
        for branch in self._tree.iter_subtrees():
            degrees[id(branch)] = _degree(branch, [degrees[id(x)] for x in branch.children])
        return degrees[id(self._tree)] <= 1

    def values(
        self, symbols: Collection[str], bound: Mapping[str, Entry] | None = None
    ) -> list[Claimed]:
        """One value for each choice of ±. With a ∓, the upper signs go together."""
        double = [token for token in self._tokens if token in ("±", "∓")]
        if len(double) > _MOST_DOUBLE_SIGNS:
            raise ParseError(f"{quoted(self.text)} has too many ± signs")
        choices: Iterator[tuple[int, ...]] = product((1, -1), repeat=len(double))
        if "∓" in double:
            choices = (tuple(k if token == "±" else -k for token in double) for k in (1, -1))
        places = [token.start_pos for token in double]
        try:
            return [
                _Evaluation(symbols, bound or {}, dict(zip(places, signs))).of(self._tree)
                for signs in choices
            ]
        except RecursionError:
            raise ParseError(f"{quoted(self.text)} is nested too deeply") from None
        except (EntryError, SingularMatrixError) as error:
            raise ParseError(f"{quoted(self.text)}: {error}") from None

    def value(self, symbols: Collection[str], bound: Mapping[str, Entry] | None = None) -> Claimed:
        first, *others = self.values(symbols, bound)
        if others:
            raise ParseError(f"{quoted(self.text)} is several values, where one is needed")
        return first


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start="sum", parser="lalr")


def _degree(branch: Tree[Token], below: list[float]) -> float:
    """From the degrees of its children. A name in a power, a root or a divisor makes it inf."""
    match branch.data:
        case "sum" | "signed" | "group":
            return max(below)
        case "adjacent":
            return sum(below)
        case "product":
            divisors = (d for sign, d in zip(branch.children, below[1:]) if sign == "/")
            return inf if any(divisors) else sum(below)
        case "fraction":
            return inf if below[1] else below[0]
    return inf if any(below) else 0


def _symbol_called(name: str, symbols: Collection[str]) -> str | None:
    """LaTeX writes the symbol a1 as a_{1}."""
    return next((s for s in (name, name.replace("_", "")) if s in symbols), None)


class _Evaluation:
    """One method for each rule of the grammar."""

    def __init__(
        self, symbols: Collection[str], bound: Mapping[str, Entry], signs: Mapping[int | None, int]
    ) -> None:
        self.symbols = symbols
        self.bound = bound
        self.signs = signs

    def of(self, node: _Node) -> Claimed:
        if isinstance(node, Tree):
            return cast(Claimed, getattr(self, node.data)(*node.children))
        return parse_number(str(node)) if node.type == "NUMBER" else self.name(str(node))

    def name(self, name: str) -> Claimed:
        if name in self.bound:
            return self.bound[name]
        if (known := _symbol_called(name, self.symbols)) is not None:
            from matrixpak.entries.symbolic import symbol

            return symbol(known)
        if name in UNITS:
            return I
        raise unknown_name(name, self.symbols)

    def group(self, inner: _Node) -> Claimed:
        return self.of(inner)

    def signed(self, sign: Token, operand: _Node) -> Claimed:
        is_minus = sign == "-" or self.signs.get(sign.start_pos) == -1
        return -self.of(operand) if is_minus else self.of(operand)

    def sum(self, first: _Node, *rest: Any) -> Claimed:
        terms = map(self.signed, rest[::2], rest[1::2])
        return reduce(lambda x, y: _apply(scalars.add, x, y), terms, self.of(first))

    def product(self, first: _Node, *rest: Any) -> Claimed:
        value = self.of(first)
        for operator, operand in zip(rest[::2], rest[1::2]):
            if operator == "/" and _rule(operand, "signed") == "adjacent":
                raise EntryError("it does not show where its denominator ends; add parentheses")
            value = (_times if operator == "*" else _over)(value, self.of(operand))
        return value

    def adjacent(self, *factors: _Node) -> Claimed:
        values = [self.of(factor) for factor in factors]
        for factor, left, right in zip(factors[1:], values, values[1:]):
            rule = _rule(factor, "power")
            # 2 3 may be two values, and 2\frac{1}{2} a mixed number.
            is_doubtful = rule in ("group", "fraction") and is_rational(left) and is_rational(right)
            if rule == "NUMBER" or is_doubtful:
                raise EntryError("two numbers have no comma or operator between them")
        return reduce(_times, values)

    def fraction(self, top: _Node, bottom: _Node) -> Claimed:
        return _over(self.of(top), self.of(bottom))

    def power(self, base: _Node, exponent: _Node) -> Claimed:
        x, n = self.of(base), self.of(exponent)
        if not is_rational(n):
            raise EntryError("an exponent must be a rational number")
        x = _radical(x, n.denominator)
        if not is_irrational(x):
            return scalars.power(x, n.numerator)
        require_within("exponent", abs(n.numerator) * _size(x), "the length of a power of a root")
        return x**n.numerator

    def rooted(self, sign: Token, radicand: _Node) -> Claimed:
        x = self.of(radicand)
        if sign == "∛" and _is_negative(x):  # ∛ is the real root; ^(1/3) is the principal one.
            return -_radical(-x, 3)
        return _radical(x, _INDICES[sign])


def _rule(node: _Node, skipped: str) -> str:
    """The rule or token that a node is, looking through a sign or to the base of a power."""
    while isinstance(node, Tree) and node.data == skipped:
        node = node.children[-1 if skipped == "signed" else 0]
    return str(node.data if isinstance(node, Tree) else node.type)


def _size(x: "Irrational") -> int:
    """About the number of digits in an irrational's coefficients."""
    bits = max(x.polynomial.numer().height_bits(), x.polynomial.denom().bit_length())
    return int(bits // 3 + 1)


_NO_ROOTS_OF_SYMBOLS = "roots and the imaginary unit cannot be judged together with symbols"


def _radical(x: Claimed, n: int) -> Claimed:
    if n == 1:
        return x
    if not (is_number(x) or is_irrational(x)):
        raise EntryError(_NO_ROOTS_OF_SYMBOLS)
    from matrixpak.engines.roots.algebraic import radical

    return radical(x, n)


def _is_negative(x: Claimed) -> bool:
    if is_irrational(x):
        return bool(x.is_real and x.rounded(1)[0] < 0)
    return is_rational(x) and bool(x < 0)


def _apply(operation: Callable[[Entry, Entry], Entry], x: Claimed, y: Claimed) -> Claimed:
    if any(map(is_irrational, (x, y))) and any(is_formula(z) for z in (x, y)):
        raise EntryError(_NO_ROOTS_OF_SYMBOLS)
    return operation(cast(Entry, x), cast(Entry, y))


def _times(x: Claimed, y: Claimed) -> Claimed:
    if is_irrational(x) or is_irrational(y):
        return _apply(lambda p, q: p * q, x, y)
    return scalars.multiply(x, y)


def _over(x: Claimed, y: Claimed) -> Claimed:
    if y == 0:
        raise EntryError("division by zero")
    return _times(x, Fraction(1) / y)


def is_real(x: object) -> bool:
    return x.is_real if is_irrational(x) else not isinstance(x, Gaussian)
