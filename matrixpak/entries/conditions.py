"""When an answer about symbolic entries holds, and how that is said."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from matrixpak.entries.scalars import as_formula, tidy, zeros
from matrixpak_spec.values import Entry, Rows, cols

MOST_STATED = 8

# An entry, and the value that it would have to take.
Equation: TypeAlias = tuple[Entry, Entry]


class AnyOf(NamedTuple):
    """The condition that these expressions are not all zero. Any other is one expression."""

    expressions: tuple[Entry, ...]


Condition: TypeAlias = Entry | AnyOf


def identity_equations(a: Rows, conditions: Sequence[Entry]) -> list[Equation]:
    """What would make `a` an identity. Empty if it is one, or if no values can make it one."""
    if len(a) != cols(a):
        return []
    wanted = ((x, int(i == j)) for i, row in enumerate(a) for j, x in enumerate(row))
    return open_equations(wanted, conditions)


def open_equations(wanted: Iterable[Equation], conditions: Sequence[Entry]) -> list[Equation]:
    """Those that do not hold in general. Empty also if no values can make them all hold."""
    equations: dict[Entry, Equation] = {}
    for x, value in wanted:
        if x != value:
            if not (difference := zeros(x - value)):
                return []
            equations.setdefault(difference[0], (x, value))
    if not equations:
        return []
    from matrixpak.entries.symbolic.contradiction import contradict

    return [] if contradict([*equations], conditions) else [*equations.values()]


def unless(equations: Iterable[Equation]) -> Entry | AnyOf:
    """The condition that the equations do not all hold."""
    differences = tuple(zeros(x - value)[0] for x, value in equations)
    return AnyOf(differences) if len(differences) > 1 else differences[0]


def equations_text(equations: Sequence[Equation]) -> str:
    stated = [f"{x} = {value}" for x, value in equations[:MOST_STATED]]
    if len(equations) > MOST_STATED:
        stated.append(f"{len(equations) - MOST_STATED} more such equations hold")
    return " and ".join(stated)


def identity_remark(equations: Sequence[Equation]) -> str:
    return f"the matrix is not an identity in general, but it is one if {equations_text(equations)}"


def zeros_text(x: Entry) -> str:
    """Where a polynomial is zero, such as "k = 1 or k = -1"."""
    from matrixpak.entries.symbolic.factoring import distinct_factors

    def solved(factor: Entry) -> str:
        match as_formula(factor).as_term_ratio()[0]:
            case [(c, ((name, 1),)), (constant, ())]:
                return f"{name} = {tidy(Fraction(-constant, c))}"
        return f"{factor} = 0"

    return " or ".join(map(solved, distinct_factors(x)))


def exceptions_remark(conditions: Sequence[Condition]) -> str:
    """What to do about the values that the conditions leave out."""
    single = [x for x in conditions if not isinstance(x, AnyOf)]
    where = " or ".join(map(zeros_text, single)) if single == [*conditions] else "other values"
    return f"for {where} the answer may differ; put the values in first, with subs"


def condition_text(condition: Entry | AnyOf) -> str:
    """Factored, so that it shows which values it excludes."""
    from matrixpak.entries.symbolic.factoring import Factorisation, distinct_factors

    if isinstance(condition, AnyOf):
        return f"({' or '.join(map(condition_text, condition.expressions))})"
    factors = [(x, 1) for x in distinct_factors(condition)]
    return f"{Factorisation(1, factors, []) if factors else condition} ≠ 0"
