"""Errors, ratios and floats as a message shows them."""

from fractions import Fraction

from matrixpak.entries.numerals import decimal_text, round_significant
from matrixpak_spec.values import Rational


def ratio_text(ratio: float | None) -> str:
    return "" if ratio is None else "∞" if ratio >= 1e300 else f"{ratio:.2g}"


def figure(x: Fraction | float, digits: int = 3) -> str:
    """At any scale."""
    if isinstance(x, float) or x == 0 or 1e-300 < abs(x) < 1e300:
        return f"{float(x):.{digits}g}"
    return decimal_text(round_significant(x, digits), digits)


def short_text(x: Rational) -> str:
    """As the float prints, if it is one."""
    if not x or (
        x.denominator.bit_count() == 1 and 1e-300 < abs(Fraction(x)) < 1e300 and float(x) == x
    ):
        return repr(float(x)).removesuffix(".0")
    return decimal_text(round_significant(x, 17), 17)
