"""Claims that are rounded to decimal places, as NumPy prints, and not to significant digits."""

from fractions import Fraction
from typing import Any

from matrixpak.entries.scalars import is_number
from matrixpak.judging.problem import Claim
from matrixpak.judging.wire import each_number
from matrixpak_spec.gaussian import gaussian
from matrixpak_spec.values import absolute

# Irrational results are known here to a few more digits than this.
_MOST_DIGITS = 15


def places_of(claim: Claim, value: object) -> int | None:
    """The decimal places of the claim's `value`, unless its text shows more, as 0.500 does."""
    numbers: list[Any] = []
    each_number(value, numbers.append)
    if not claim.has_decimals or not numbers or not all(map(is_number, numbers)):
        return None
    parts = [x for z in numbers for x in (z.real, z.imag)]
    largest = max(map(absolute, parts))
    for places in range(1, _MOST_DIGITS + 1):
        if all(x * 10**places % 1 == 0 for x in parts):
            shows_them = 10 ** (max(claim.lengths) - 1) <= largest * 10**places < 10**_MOST_DIGITS
            return places if shows_them else None
    return None


def rounded_to_places(value: object, places: int) -> Any:
    def rounded(z: Any) -> object:
        return gaussian(round(Fraction(z.real), places), round(Fraction(z.imag), places))

    return each_number(value, rounded)


def places_text(places: int) -> str:
    return "1 decimal place" if places == 1 else f"{places} decimal places"
