"""The working of characteristic polynomials, eigenvalues and eigenvectors."""

from collections.abc import Sequence
from itertools import chain
from typing import cast

from matrixpak.engines import numbers, reference
from matrixpak.entries.eigenvalues import Algebraic, Eigenvalue
from matrixpak.entries.numerals import DEFAULT_DIGITS
from matrixpak.entries.scalars import free_variable
from matrixpak.steps.chapters.determinants import expanded
from matrixpak.steps.chapters.systems import homogeneous
from matrixpak.steps.document import Equation, equal, say
from matrixpak.steps.formula import (
    Formula,
    Name,
    Power,
    Ratio,
    Relation,
    SquareRoot,
    applied,
    indexed,
    minus,
    plus,
    times,
)
from matrixpak.steps.quadratics import Quadratic
from matrixpak.steps.statements import named_basis
from matrixpak.steps.task import LARGEST_SYMBOLIC, Blocks, Task, Worked, confirm
from matrixpak.steps.value_formulas import LAMBDA, approximation, column, matrix, number, polynomial
from matrixpak_spec.gaussian import Gaussian
from matrixpak_spec.values import Rows, Vector, is_complex

_IDENTITY = Name("I")
_DISCRIMINANT = Name("Δ")


def charpoly(task: Task) -> Blocks:
    yield from _characteristic(task, task.result, Name(free_variable(chain(*task.a))))


def _characteristic(task: Task, checked: Vector, variable: Name) -> Blocks:
    from matrixpak.entries.symbolic import symbol

    n, x = len(task.a), symbol(variable.text)
    shifted_name = minus(times(variable, _IDENTITY, tight=True), task.name)
    label = applied("det", shifted_name)
    # Symbols and i do not mix, so i is expanded as a symbol.
    unit = symbol("i") if is_complex(task.a) else 0
    a = [[z.real + z.imag * unit if isinstance(z, Gaussian) else z for z in row] for row in task.a]
    shifted = reference.subtract(reference.scale(reference.identity(n), x), a)
    yield say("The characteristic polynomial is ", label, ".")
    yield equal(shifted_name, matrix(shifted))
    if n > LARGEST_SYMBOLIC:
        yield say("Expanding it takes too many terms to read at this size. It comes to:")
        yield equal(label, polynomial(checked, variable))
        return
    if is_complex(task.a):
        confirm(list(reference.charpoly(task.a)), list(checked))
        yield from expanded(label, shifted, number(reference.determinant(shifted)))
        yield say("With ", Relation(Power(Name("i"), number(2)), "=", number(-1)), ":")
        yield equal(label, polynomial(checked, variable))
        return
    value = sum(c * x**k for k, c in enumerate(reversed(checked)))
    *blocks, last = expanded(label, shifted, number(value))
    assert isinstance(last, Equation)
    yield from blocks
    yield equal(*last.sides, polynomial(checked, variable))


def _roots(task: Task, values: Sequence[Eigenvalue]) -> Blocks:
    coefficients = task.arguments[0].charpoly()
    yield from _characteristic(task, coefficients, LAMBDA)
    factors: dict[Vector, list[tuple[Formula, Eigenvalue]]] = {}
    for k, value in enumerate(values, 1):
        factors.setdefault(value.minimal_polynomial, []).append((indexed("λ", k), value))
    powers = [
        _repeated(polynomial(minimal, LAMBDA), roots[0][1].algebraic_multiplicity)
        for minimal, roots in factors.items()
    ]
    factored = equal(polynomial(coefficients, LAMBDA), times(*powers, tight=True))
    if len(factored.sides) == 1:
        yield say("The eigenvalues are its roots.")
    else:
        field = "rational numbers" + " and i" * is_complex(task.a)
        yield say(f"The eigenvalues are its roots. Factor it as far as {field} allow.")
        yield factored
    for minimal, roots in factors.items():
        yield from _roots_of_factor(minimal, roots)


def _repeated(factor: Formula, count: int) -> Formula:
    return factor if count == 1 else Power(factor, number(count))


def _roots_of_factor(minimal: Vector, roots: list[tuple[Formula, Eigenvalue]]) -> Blocks:
    equation = Relation(polynomial(minimal, LAMBDA), "=", number(0))
    count = roots[0][1].algebraic_multiplicity
    remark = f"algebraic multiplicity {count}" if count > 1 else ""
    if len(minimal) == 2:
        yield say("From ", equation, ":")
        yield equal(roots[0][0], number(roots[0][1]), remark=remark)
    elif roots[0][1].is_surd:
        _, b, c = minimal
        yield say("Solve ", equation, " by the quadratic formula.")
        squared = minus(Power(number(b), number(2)), times(number(4), number(c)))
        yield equal(_DISCRIMINANT, squared, number(b * b - 4 * c))
        root = SquareRoot(_DISCRIMINANT)
        for top, (name, value) in zip((minus(number(-b), root), plus(number(-b), root)), roots):
            formula = Ratio(top, number(2))
            yield equal(name, formula, number(value), remark=remark)
    else:
        yield say(
            "No rational factor divides ", equation.left, ". Its roots are isolated numerically, "
            "and every digit shown is correctly rounded.",
        )  # fmt: skip
        for name, value in roots:
            yield Equation((name,), approximation(value, DEFAULT_DIGITS), remark)


def eigenvectors(task: Task) -> Blocks:
    yield from _roots(task, [value for value, _ in task.result])
    for k, (value, basis) in enumerate(task.result, 1):
        name = indexed("λ", k)
        shifted_name = minus(task.name, times(name, _IDENTITY, tight=True))
        system = Relation(times(shifted_name, Name("x"), tight=True), "=", number(0))
        yield say("The eigenvectors of ", name, " solve ", system, ".")
        if value.plain is not None:
            unit = reference.identity(len(task.a))
            shifted = reference.subtract(task.a, reference.scale(unit, value.plain))
            yield from homogeneous(shifted, named_basis(k, basis))
            continue
        if len(value.minimal_polynomial) == 3:
            root = Quadratic.root_of(value)
            rows = [
                [-root + x if i == j else x for j, x in enumerate(row)]
                for i, row in enumerate(numbers(task.a))
            ]
            if not value.is_surd:
                yield say("Here ", Relation(LAMBDA, "=", name), ".")
            yield from homogeneous(cast(Rows, rows), named_basis(k, basis))
            continue
        general = any(isinstance(x, Algebraic) and not x.is_surd for v in basis for x in v)
        yield say(
            "The row reduction has irrational entries and is left out. It gives",
            *([", with ", Relation(LAMBDA, "=", name), ":"] if general else [":"]),
        )
        for label, vector in named_basis(k, basis).items():
            yield equal(label, column(vector))


def diagonalize(task: Task) -> Blocks:
    a = task.arguments[0]
    yield from eigenvectors(task._replace(result=a.eigenvectors()))
    if task.result is None:
        yield say(f"There are fewer than {len(a)} independent eigenvectors, so there is no P.")
        return
    yield say("The eigenvectors are the columns of P, and D has their eigenvalues in that order.")
    yield from (equal(Name(name), matrix(x.entries)) for name, x in zip("PD", task.result))


_ROOTS = "The eigenvalues are the roots of the characteristic polynomial."

WORKED = {
    "charpoly": Worked("Characteristic polynomial", charpoly),
    "eigenvalues": Worked("Eigenvalues", lambda task: _roots(task, task.result), _ROOTS),
    "eigenvectors": Worked("Eigenvectors", eigenvectors),
    "diagonalize": Worked("Diagonalization", diagonalize, refusal="Diagonalize.complete"),
}
