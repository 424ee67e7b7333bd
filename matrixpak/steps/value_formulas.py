"""Numbers, polynomials and matrices as formulas. What is too long to read is shortened."""

import re
from collections.abc import Callable, Iterable, Sequence

from matrixpak.entries.eigenvalues import Algebraic
from matrixpak.entries.formula_text import simplified_root
from matrixpak.entries.numerals import decimal_text, integer_text
from matrixpak.entries.scalars import is_formula, is_number, is_rational
from matrixpak.formats.output.abbreviation import corners, ends
from matrixpak.steps.formula import (
    Dots,
    Formula,
    Grid,
    Name,
    Numeral,
    Power,
    Ratio,
    Sign,
    SquareRoot,
    Sum,
    negated,
    nodes,
    times,
    total,
)
from matrixpak_spec.gaussian import Gaussian, Numeric, denominator, gaussian
from matrixpak_spec.values import Entry, Rational, Rows, Term

Shown = Entry | Algebraic
Spell = Callable[[Entry], Formula]

MOST_DIGITS = 40
MOST_TERMS = 24
LARGEST_GRID = 16

LAMBDA = Name("λ")
_UNIT = Name("i")
_ONE = Numeral("1")
_KEPT_DIGITS = 6
_KEPT_TERMS = 4
_CORNERS = 7
_DOTS = Dots("⋯"), Dots("⋮"), Dots("⋱")
_SURD = re.compile(r"\(?(?:(-?\d+) (?=[+-] ))?([+-]?) ?(\d*)(i?)(?:√(\d+))?\)?(?:/(\d+))?")


def number(x: Shown) -> Formula:
    """A rational, a symbolic entry, or an exact value that involves an eigenvalue."""
    if is_rational(x):
        size = _numeral(integer_text(abs(x.numerator)))
        if x.denominator != 1:
            size = Ratio(size, _numeral(integer_text(x.denominator)))
        return negated(size) if x < 0 else size
    if isinstance(x, Gaussian):
        return combination([(x.real, None), (x.imag, _UNIT)])
    if isinstance(x, Algebraic):
        return _algebraic(x)
    top, bottom = map(_from_terms, x.as_term_ratio())
    if bottom == _ONE:
        return top
    if isinstance(top, Sum) and len(top.terms) == 1:
        return negated(Ratio(top.terms[0][1], bottom))
    return Ratio(top, bottom)


def factored(x: Entry) -> Formula:
    from matrixpak.entries.symbolic.factoring import factorised

    if not is_formula(x):
        return number(x)
    constant, *sides = factorised(x)
    top, bottom = (
        product_of([*[number(c)] * (c != 1), *(_raised(number(p), k) for p, k in powers)] or [_ONE])
        for c, powers in zip((abs(constant.numerator), constant.denominator), sides)
    )
    size = top if bottom == _ONE else Ratio(top, bottom)
    return negated(size) if constant < 0 else size


def product_of(factors: Sequence[Formula]) -> Formula:
    """Words, unlike letters, would run together without a sign between them."""
    words = (node for node in nodes(factors) if isinstance(node, Name) and len(node.text) > 1)
    return times(*factors, tight=not any(words))


def added(values: Iterable[Entry]) -> Formula:
    """A sum in which a negative number is subtracted."""
    return total(
        ("−", number(-x)) if is_rational(x) and x < 0 else ("+", number(x)) for x in values
    )


def decimal(x: Rational, digits: int, *, exact: bool = True) -> Formula:
    mantissa, _, exponent = decimal_text(x, digits, exact=exact).lstrip("-").partition("e")
    size: Formula = Numeral(mantissa)
    if exponent:
        size = times(size, Power(Numeral("10"), number(int(exponent))))
    return negated(size) if x < 0 else size


def approximation(x: Shown, digits: int) -> Formula:
    """A decimal, complex if need be. A symbolic entry stays as it is."""
    if not isinstance(x, Algebraic):
        return _by_parts(x, digits, exact=True) if is_number(x) else number(x)
    if x.plain is not None:
        return _by_parts(x.plain, digits, exact=True)
    return _by_parts(gaussian(*x.rounded(digits)), digits, exact=False)


def _by_parts(z: Numeric, digits: int, *, exact: bool) -> Formula:
    if not isinstance(z, Gaussian):
        return decimal(z, digits, exact=exact)
    terms: list[tuple[Sign, Formula]] = []
    for part, unit in zip((z.real, z.imag), ([], [_UNIT])):
        if part:
            size = decimal(max(part, -part), digits, exact=exact)
            terms.append(("−" if part < 0 else "+", times(size, *unit, tight=True)))
    return total(terms)


def named(text: str) -> Name:
    """A letter's digits become its index, as in a12."""
    match = re.fullmatch(r"([^\W\d_])([0-9]+)", text)
    return Name(match[1], match[2]) if match else Name(text)


def combination(
    terms: Iterable[tuple[Entry, Formula | None]], tight: bool = True, spell: Spell = number
) -> Formula:
    """A sum of coefficient·formula, without zero terms or factors of 1. None stands for 1."""
    signed: list[tuple[Sign, Formula]] = []
    for coefficient, formula in terms:
        if coefficient == 0:
            continue
        size = spell(coefficient)
        negative = isinstance(size, Sum) and size.terms[0][0] == "−"
        size = spell(-coefficient) if negative else size
        if formula is not None:
            size = formula if size == _ONE else times(size, formula, tight=tight)
        signed.append(("−" if negative else "+", size))
    return total(signed)


def polynomial(coefficients: Sequence[Entry], variable: Name, spell: Spell = number) -> Formula:
    """Coefficients are highest first."""
    degrees = reversed(range(len(coefficients)))
    return _cut(
        [(c, _raised(variable, k) if k else None) for c, k in zip(coefficients, degrees)],
        spell=spell,
    )


def matrix(
    rows: Sequence[Sequence[Shown]], digits: int | None = None, *, exact: bool = True
) -> Grid:
    def spell(x: Shown) -> Formula:
        return _by_parts(x, digits, exact=exact) if digits and is_number(x) else number(x)

    room = LARGEST_GRID if max(len(rows), len(rows[0])) <= LARGEST_GRID else _CORNERS
    return grid(corners(rows, ends(len(rows), room), ends(len(rows[0]), room), spell, _DOTS))


def surd(factor: Numeric, square: Rational) -> Formula:
    c, inside = simplified_root(factor, square)
    if inside == 1:
        return number(c)
    bottom = denominator(c)
    top = combination([(c * bottom, SquareRoot(number(inside)))])
    if isinstance(top, Sum) and bottom > 1:
        return negated(Ratio(top.terms[0][1], number(bottom)))
    return Ratio(top, number(bottom)) if bottom > 1 else top


def surd_matrix(rows: Iterable[Iterable[tuple[Numeric, Rational]]]) -> Grid:
    return grid([surd(*x) for x in row] for row in rows)


def determinant(rows: Rows) -> Grid:
    return Grid(matrix(rows).rows, bars=True)


def column(entries: Iterable[Shown]) -> Grid:
    return matrix([[x] for x in entries])


def grid(cells: Iterable[Iterable[Formula]]) -> Grid:
    return Grid(tuple(map(tuple, cells)))


def _numeral(digits: str) -> Formula:
    if len(digits) > MOST_DIGITS:
        digits = f"{digits[:_KEPT_DIGITS]}…{digits[-_KEPT_DIGITS:]}"
    return Numeral(digits)


def _raised(base: Formula, exponent: int) -> Formula:
    return base if exponent == 1 else Power(base, number(exponent))


def _cut(
    terms: list[tuple[Entry, Formula | None]], tight: bool = True, spell: Spell = number
) -> Formula:
    terms = [term for term in terms if term[0] != 0]
    if len(terms) > MOST_TERMS:
        terms = [*terms[:_KEPT_TERMS], (1, _DOTS[0]), terms[-1]]
    return combination(terms, tight, spell)


def _from_terms(terms: Sequence[Term]) -> Formula:
    # Words, unlike letters, would run together without a sign between them.
    tight = all(len(named(name).text) == 1 for _, powers in terms for name, _ in powers)

    def monomial(powers: Iterable[tuple[str, int]]) -> Formula | None:
        factors = [_raised(named(name), k) for name, k in powers]
        return times(*factors, tight=tight) if factors else None

    return _cut([(c, monomial(powers)) for c, powers in terms], tight)


def _algebraic(x: Algebraic) -> Formula:
    """The form that `str` gives: a rational, a surd, or a polynomial in the eigenvalue."""
    if x.plain is not None:
        return number(x.plain)
    if not x.is_surd or not (surd := _SURD.fullmatch(str(x))):
        return polynomial(x.coefficients, LAMBDA)
    whole, sign, multiple, imaginary, radicand, denominator = surd.groups("")
    factors = [
        *([_numeral(multiple)] if multiple else []),
        *([_UNIT] if imaginary else []),
        *([SquareRoot(_numeral(radicand))] if radicand else []),
    ]
    terms: list[tuple[Sign, Formula]] = [("−" if sign == "-" else "+", times(*factors, tight=True))]
    if whole:
        terms.insert(0, ("−" if whole[0] == "-" else "+", _numeral(whole.lstrip("-"))))
    return Ratio(total(terms), _numeral(denominator)) if denominator else total(terms)
