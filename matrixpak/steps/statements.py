"""Any value that the calculator can give, stated as equations."""

from collections.abc import Sequence

from matrixpak.calculator.factor_tables import is_short
from matrixpak.calculator.results import (
    Basis,
    Eigenvector,
    Factored,
    Factors,
    Magnitudes,
    Polynomial,
    Spectrum,
    Unit,
    Value,
)
from matrixpak.entries.conditions import MOST_STATED, AnyOf, Condition
from matrixpak.entries.eigenvalues import degree_shown
from matrixpak.entries.magnitudes import Magnitude
from matrixpak.entries.numerals import DEFAULT_DIGITS, round_parts
from matrixpak.entries.scalars import free_variable, is_number
from matrixpak.formats.output.abbreviation import corners, ends
from matrixpak.matrix import GeneralSolution, Matrix, RoundedMatrix, SurdMatrix
from matrixpak.steps.document import Equation, equal, say, series
from matrixpak.steps.formula import (
    Dots,
    Formula,
    Name,
    Numeral,
    Relation,
    indexed,
    is_shortened,
    nodes,
    plus,
)
from matrixpak.steps.task import Blocks
from matrixpak.steps.value_formulas import (
    LAMBDA,
    LARGEST_GRID,
    approximation,
    decimal,
    factored,
    grid,
    matrix,
    number,
    polynomial,
    product_of,
    surd,
    surd_matrix,
)
from matrixpak_spec.values import Entry, Vector

_MORE = Dots("⋯")
_GLANCE_DIGITS = 5


def stated(label: Formula, value: Value, digits: int | None = None) -> Blocks:
    """With `digits`, rationals are shown as decimals."""
    if isinstance(value, Factors):
        yield say(f"{value.equation}, with:")
        yield from (_matrix(Name(name.upper()), a, digits) for name, a in value.parts.items())
    elif isinstance(value, Magnitudes):
        for k, x in enumerate(value.values[:LARGEST_GRID], 1):
            yield from stated(indexed("σ", k), x, digits)
        yield from _rest(len(value.values), "singular values")
    elif isinstance(value, Magnitude):
        exact = [plus(*(surd(1, x) for x in value.surds))] if value.surds else []
        shown = digits or DEFAULT_DIGITS
        yield Equation((label, *exact), decimal(value.rounded(shown)[0], shown, exact=False))
    elif isinstance(value, Factored):
        yield equal(label, _factored(value.value))
    elif isinstance(value, str | Unit):
        return
    elif isinstance(value, bool):
        yield say(label, f" is {'true' if value else 'false'}.")
    elif isinstance(value, Matrix):
        yield _matrix(label, value, digits)
    elif isinstance(value, Polynomial):
        yield _polynomial(label, value.coefficients, digits)
    elif isinstance(value, Basis) and not value.vectors:
        yield say(label, " holds only the zero vector, so its basis is empty.")
    elif isinstance(value, Basis):
        yield say(label, " has the basis:")
        yield from _vectors(value.vectors, digits)
    elif isinstance(value, GeneralSolution):
        yield say("There are infinitely many solutions. One is:")
        yield _matrix(label, value.particular, digits)
        where = " to each column" if value.particular.shape[1] > 1 else ""
        yield say(f"For the others, add{where} any combination of:")
        yield from _vectors(value.nullspace, digits)
    elif isinstance(value, Spectrum):
        yield from _spectrum(value, digits)
    else:
        yield _scalar(label, value, digits)


def provisos(conditions: Sequence[Condition]) -> Blocks:
    if single := [*dict.fromkeys(_nonzero(c) for c in conditions if not isinstance(c, AnyOf))]:
        yield say("Provided that ", *series(single), ".")
    for choice in (c for c in conditions if isinstance(c, AnyOf)):
        yield say("Provided that ", *listed(list(map(_nonzero, choice.expressions)), "or"), ".")


def _factored(x: Entry | Matrix) -> Formula:
    if not isinstance(x, Matrix):
        return factored(x)
    is_small = max(x.shape) <= LARGEST_GRID
    return grid(map(factored, row) for row in x) if is_small else matrix(x.entries)


def _nonzero(x: Entry) -> Formula:
    from matrixpak.entries.symbolic.factoring import distinct_factors

    factors = [*map(number, distinct_factors(x))] or [number(x)]
    return Relation(product_of(factors), "≠", number(0))


def listed(formulas: list[Formula], word: str = "and") -> list[Formula | str]:
    """A series that does not go on for long."""
    if len(formulas) <= MOST_STATED:
        return series(formulas, word)
    parts: list[Formula | str] = [part for f in formulas[:MOST_STATED] for part in (f, ", ")]
    return [*parts, f"{word} {len(formulas) - MOST_STATED} more like them"]


def named_basis(k: int, basis: Sequence[Eigenvector]) -> dict[Name, Eigenvector]:
    """The eigenvectors of the k-th eigenvalue."""
    if len(basis) == 1:
        return {indexed("v", k): basis[0]}
    return {Name("v", f"{k},{index}"): vector for index, vector in enumerate(basis, 1)}


def _is_rounded(x: Entry, digits: int) -> bool:
    return is_number(x) and round_parts(x, digits) != x


def _scalar(label: Formula, x: Entry, digits: int | None) -> Equation:
    if digits is None and is_shortened(number(x)):
        digits = DEFAULT_DIGITS
    if digits is None:
        return equal(label, number(x))
    if _is_rounded(x, digits):
        return equal(label, number(x))._replace(rounded=approximation(x, digits))
    return equal(label, number(x), approximation(x, digits))


def _polynomial(label: Formula, coefficients: Vector, digits: int | None) -> Equation:
    variable = Name(free_variable(coefficients))
    exact = equal(label, polynomial(coefficients, variable))
    if digits is None:
        return exact
    decimals = polynomial(coefficients, variable, lambda c: approximation(c, digits))
    if any(_is_rounded(c, digits) for c in coefficients):
        return exact._replace(rounded=decimals)
    return equal(*exact.sides, decimals)


def _matrix(label: Formula, a: Matrix, digits: int | None) -> Equation:
    remark = "{}×{}".format(*a.shape) if max(a.shape) > LARGEST_GRID else ""
    if isinstance(a, SurdMatrix) and digits is None and is_short(a):
        return equal(label, surd_matrix(a.surds()))
    if isinstance(a, RoundedMatrix):
        return Equation((label,), matrix(a.entries, a.digits, exact=False), remark)
    # A matrix that is too large to look through is not claimed to be exact.
    if digits and (remark or any(_is_rounded(x, digits) for row in a for x in row)):
        return Equation((label,), matrix(a.entries, digits), remark)
    shown = matrix(a.entries, digits)
    if any(isinstance(node, Numeral) and is_shortened(node) for node in nodes(shown)):
        # A fraction with its middle digits left out would not even show its size.
        return Equation((label,), matrix(a.entries, _GLANCE_DIGITS), remark, stands_in=True)
    return equal(label, shown, remark=remark)


def _vectors(vectors: Sequence[Matrix], digits: int | None) -> Blocks:
    for k, vector in enumerate(vectors[:LARGEST_GRID], 1):
        yield _matrix(indexed("v", k), vector, digits)
    yield from _rest(len(vectors), "vectors")


def _rest(count: int, what: str) -> Blocks:
    if count > LARGEST_GRID:
        yield say(_MORE, f" and more: {count} {what} in all.")


def _spectrum(spectrum: Spectrum, asked: int | None) -> Blocks:
    digits = asked or DEFAULT_DIGITS
    polynomials: dict[Vector, Name] = {}
    for k, (value, basis) in enumerate(spectrum.spaces[:LARGEST_GRID], 1):
        name, minimal, degree = indexed("λ", k), value.minimal_polynomial, degree_shown(value)
        counts = value.algebraic_multiplicity, value.geometric_multiplicity
        remark = "multiplicity: algebraic {}, geometric {}".format(*counts) * (counts != (1, 1))
        if degree > 2 and minimal not in polynomials:
            polynomials[minimal] = indexed("p", len(polynomials) + 1)
            yield equal(polynomials[minimal], polynomial(minimal, LAMBDA))
        if degree > 2:
            remark = f"a root of p{polynomials[minimal].index}; {remark}".removesuffix("; ")
            yield Equation((name,), approximation(value, digits), remark)
        elif degree == 2:
            yield Equation((name, number(value)), approximation(value, digits), remark)
        else:
            yield _scalar(name, -minimal[1], asked)._replace(remark=remark)
        for label, vector in named_basis(k, (basis or ())[:LARGEST_GRID]).items():
            yield _eigenvector(label, [[x] for x in vector], degree, digits)
        yield from _rest(len(basis or ()), "vectors")
    yield from _rest(len(spectrum.spaces), "distinct eigenvalues")
    if any(value.is_defective for value, _ in spectrum.spaces):
        yield say("The matrix is defective: it lacks a full set of eigenvectors.")


def _eigenvector(label: Formula, v: Sequence[Eigenvector], degree: int, digits: int) -> Equation:
    if degree == 1:
        return equal(label, matrix(v))
    shown = ends(len(v), LARGEST_GRID), ends(1, 1)
    rounded = grid(corners(v, *shown, lambda x: approximation(x, digits), [Dots("⋮")] * 3))
    return Equation((label, matrix(v)) if degree == 2 else (label,), rounded)
