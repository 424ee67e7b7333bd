"""Arithmetic on single entries, exact and within the limits."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import log10
from typing import TYPE_CHECKING, cast, overload

from matrixpak.engines.sizes import digits_of, require_result
from matrixpak.limits import require_within
from matrixpak_spec.errors import EntryError, SingularMatrixError
from matrixpak_spec.gaussian import Gaussian, Numeric, squared_modulus
from matrixpak_spec.values import Entry, Rational

if TYPE_CHECKING:
    from typing_extensions import TypeIs

    from matrixpak.entries.symbolic import Symbolic


class SymbolWarning(UserWarning):
    """An answer depends on the values of the symbols, or on which symbol a name stands for."""


class Cancelled:
    """An entry as it was read, with the divisors that cancelled out of it, as in a/a.

    It is also the int, Fraction or formula `plain`. So readers pass it on like any other entry,
    and a Matrix made from their rows turns its divisors into conditions.
    """

    plain: Entry
    divisors: tuple[Entry, ...]
    formula: str  # As it was written; empty if it was not text.


def is_rational(value: object) -> "TypeIs[Rational]":
    return isinstance(value, int | Fraction)


def is_number(value: object) -> "TypeIs[Numeric]":
    return isinstance(value, int | Fraction | Gaussian)


def is_formula(value: object) -> "TypeIs[Symbolic]":
    """Without importing SymPy, which numbers do not need."""
    return hasattr(value, "as_term_ratio")


def as_formula(x: Entry) -> "Symbolic":
    """The specification allows any symbolic entry, and we have one kind."""
    return cast("Symbolic", x)


def symbols_in(rows: Iterable[Iterable[object]]) -> frozenset[str]:
    return frozenset(name for row in rows for x in row if is_formula(x) for name in x.symbols)


def free_variable(entries: Iterable[Entry]) -> str:
    """A letter for a polynomial's variable that is no symbol in the entries."""
    taken = symbols_in([entries])
    return next((letter for letter in "xtλ" if letter not in taken), "_x")


def with_conditions(x: Entry) -> tuple[Entry, list[Entry]]:
    """The plain entry, and the expressions that must not be zero for it."""
    if isinstance(x, Cancelled):
        return x.plain, [*poles(x.plain), *x.divisors]
    return x, poles(x)


@overload
def tidy(x: Rational) -> Rational: ...
@overload
def tidy(x: Entry) -> Entry: ...
def tidy(x: Entry) -> Entry:
    """A whole Fraction as an int."""
    return x.numerator if type(x) is Fraction and x.denominator == 1 else x


def add(x: Entry, y: Entry) -> Entry:
    return tidy(x + y)


def multiply(x: Entry, y: Entry) -> Entry:
    require_result(1, digits_of(x) + digits_of(y))
    return tidy(x * y)


def divide(x: Entry, y: Entry) -> Entry:
    if y == 0:
        raise SingularMatrixError("division by zero")
    return multiply(x, Fraction(1) / y)


def not_an_exponent(n: object) -> EntryError:
    why = "; roots are not offered, so write a decimal in place of a surd" * is_rational(n)
    if is_formula(n):
        why = "; symbolic exponents are not offered, but diagonalize(A) gives A^n = P·D^n·P⁻¹"
    return EntryError(f"an exponent must be a whole number{why}")


def power(x: Entry, n: Entry) -> Entry:
    if type(n) is not int:
        raise not_an_exponent(n)
    require_within("power_digits", digits_of(n), "the number of digits in the exponent")
    if n < 0:
        x, n = divide(1, x), -n
    if isinstance(x, int | Fraction):
        require_result(1, log10(max(abs(x.numerator), x.denominator)) * min(n, 10**100))
    if isinstance(x, Gaussian) and x**4 != 1:
        require_result(1, (digits_of(x) + digits_of(squared_modulus(x))) * min(n, 10**100))
    return tidy(x**n)


def divisors(operation: Callable[[Entry, Entry], Entry], x: Entry, y: Entry) -> list[Entry]:
    """The symbolic expression, if any, that one of the operations above has divided by."""
    if operation is divide:
        return zeros(y)
    return zeros(x) if operation is power and is_rational(y) and y < 0 else []


def zeros(x: Entry) -> list[Entry]:
    """The symbolic expression, if any, whose vanishing makes x zero."""
    return [*filter(is_formula, x.zeros_and_poles()[:1])] if is_formula(x) else []


def poles(x: Entry) -> list[Entry]:
    """The symbolic expression, if any, whose vanishing leaves x undefined."""
    return [*filter(is_formula, x.zeros_and_poles()[1:])] if is_formula(x) else []
