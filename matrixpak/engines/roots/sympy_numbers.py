"""Algebraic numbers to and from SymPy's, exactly."""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any, TypeAlias

import sympy
from sympy.polys.polyerrors import NotAlgebraic

from matrixpak.engines.precision import numerics_lock
from matrixpak.engines.roots import discs
from matrixpak.engines.roots.algebraic import Number, radical, value_at
from matrixpak.engines.roots.discs import Polynomial
from matrixpak_spec.gaussian import I, Numeric
from matrixpak_spec.roots import Root, discs_are_apart
from matrixpak_spec.values import Rational

Expression: TypeAlias = Any  # SymPy has no type annotations.

_X = sympy.Symbol("x")

_OPERATORS = {sympy.Add: operator.add, sympy.Mul: operator.mul}
_FUNCTIONS: dict[Any, Callable[[Any], Number]] = {
    sympy.conjugate: lambda z: z.conjugate(),
    sympy.re: lambda z: (z + z.conjugate()) * Fraction(1, 2),
    sympy.im: lambda z: (z.conjugate() - z) * (I / 2),
    sympy.Abs: lambda z: radical(z * z.conjugate(), 2),
}


def to_sympy(coefficients: Polynomial, root: Root) -> Expression:
    """The polynomial at the root, which is a square root up to degree 2, and else a `CRootOf`."""
    with numerics_lock:
        z = _root_to_sympy(discs.over_rationals(root))
        terms = (_numeric(c) * z**k for k, c in enumerate(reversed(coefficients)))
        return sympy.expand_mul(sympy.Add(*terms))


def square_root_to_sympy(x: Rational | Root) -> Expression:
    with numerics_lock:
        return sympy.sqrt(_root_to_sympy(x) if isinstance(x, Root) else _numeric(x))


def from_sympy(x: Expression) -> "Number | None":
    """None unless it is known to be an algebraic number. A float counts at its exact value."""
    with numerics_lock:
        return _value(x)


def _numeric(z: Numeric) -> Expression:
    return sympy.Rational(z.real) + sympy.I * sympy.Rational(z.imag)


def _fraction(x: Expression) -> Fraction:
    return Fraction(*map(int, sympy.Rational(x).as_numer_denom()))


@lru_cache(maxsize=256)
def _root_to_sympy(root: Root) -> Expression:
    if root.degree == 1:
        return _numeric(-root.minimal[1])
    if root.degree == 2:
        _, b, c = (z.real for z in root.minimal)
        middle = Fraction(-b, 2)
        is_upper = root.imaginary > 0 if root.imaginary else root.real > middle
        return _numeric(middle) + (1 if is_upper else -1) * sympy.sqrt(_numeric(middle**2 - c))
    # SymPy numbers the real roots first, and the others in an order that only it can tell.
    polynomial = sympy.Poly(list(map(_numeric, root.minimal)), _X)
    reals = sum(not disc.imaginary for disc in discs.isolate([root.minimal]))
    indices = range(reals, root.degree) if root.imaginary else range(reals)
    wanted = value_at((1, 0), root)
    return next(z for k in indices if _value(z := sympy.CRootOf(polynomial, k)) == wanted)


def _value(x: Expression) -> "Number | None":
    if not getattr(x, "is_number", False):
        return None
    if x.is_Rational or x.is_Float:
        return _fraction(x)
    if x is sympy.I:
        return I
    if isinstance(x, sympy.CRootOf):
        return _located(x.poly, lambda tolerance: x.eval_rational(tolerance, tolerance))
    if x.is_Pow and x.exp.is_Rational:
        if (base := _value(x.base)) is None:
            return None
        power = radical(base, int(x.exp.q)) ** abs(int(x.exp.p))
        return power if x.exp >= 0 else Fraction(1) / power
    if x.func in _FUNCTIONS:
        return None if (z := _value(x.args[0])) is None else _FUNCTIONS[x.func](z)
    if x.func in _OPERATORS:
        parts = [_value(part) for part in x.args]
        return None if any(part is None for part in parts) else reduce(_OPERATORS[x.func], parts)
    return _by_minimal_polynomial(x)


def _by_minimal_polynomial(x: Expression) -> "Number | None":
    """For such as cos(π/7). SymPy's search for that polynomial is too slow for whole formulas."""
    try:
        polynomial = sympy.minimal_polynomial(x, _X, polys=True)
    except (NotAlgebraic, NotImplementedError):
        return None

    def approximation(tolerance: Expression) -> Expression:
        bits = int((abs(x.evalf(3)) + 1) / tolerance).bit_length()
        return x.evalf(bits + 15)  # A digit for each bit is ample.

    return _located(polynomial, approximation)


def _located(polynomial: Any, approximation: Callable[[Expression], Expression]) -> Number:
    """The root of an irreducible polynomial, given each of its parts to within any tolerance."""
    minimal = tuple(map(_fraction, polynomial.monic().all_coeffs()))
    near = discs.isolate([minimal])
    tolerance = max(map(discs.magnitude, near))
    while len(near) > 1:
        tolerance /= 8
        real, imaginary = map(_fraction, approximation(_numeric(tolerance)).as_real_imag())
        around = Root(minimal, real, imaginary, 2 * tolerance, 1, 1)
        near = [disc for disc in near if not discs_are_apart(disc, around)]
    return value_at((1, 0), near[0])
