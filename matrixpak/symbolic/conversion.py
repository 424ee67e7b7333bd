"""SymPy expressions as entries."""

from functools import reduce
from typing import Any

from matrixpak import scalars
from matrixpak.symbolic.grammar import named_symbol
from matrixpak_spec.errors import EntryError
from matrixpak_spec.values import Entry, ratio


def from_sympy(expression: Any) -> Entry:
    """A polynomial or a ratio of polynomials with rational coefficients."""
    if expression.is_Rational:
        return ratio(int(expression.p), int(expression.q))
    if expression.is_Symbol and expression.is_commutative and not expression.is_Dummy:
        return named_symbol(expression.name)
    if expression.is_Add or expression.is_Mul:
        combine = scalars.add if expression.is_Add else scalars.multiply
        return reduce(combine, map(from_sympy, expression.args))
    if expression.is_Pow and expression.exp.is_Integer:
        return scalars.power(from_sympy(expression.base), int(expression.exp))
    raise EntryError(f"{str(expression)[:40]} is not a ratio of polynomials over the rationals")
