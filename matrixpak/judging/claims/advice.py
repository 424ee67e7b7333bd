"""What to tell someone whose claim fails, and may only have been rounded."""

from collections.abc import Iterator

from matrixpak.entries.scalars import is_number
from matrixpak.judging.claims.checking import float_statements, judge_float
from matrixpak.judging.claims.contrast import is_decimal, is_long_float
from matrixpak.judging.claims.decimal_places import places_of, places_text
from matrixpak.judging.claims.rounded import parts
from matrixpak.judging.number_types import FLOAT32, FLOAT64, Numbers
from matrixpak.judging.problem import Claim, Problem
from matrixpak.judging.verdicts import Difference, Judgement, Standard, Verdict
from matrixpak_spec.errors import MatrixError
from matrixpak_spec.gaussian import squared_modulus
from matrixpak_spec.values import Rational, absolute

_FLOAT32_DIGITS = 9
_FEWEST_PRINTED_DIGITS = 6
# Whole numbers from here on may have been rounded by float32.
_LARGE = 2**24
_SIGNIFICANT_DIGITS = "give each number N significant digits, and add --digits N"


def advice(problem: Problem, claim: Claim, found: Judgement) -> list[str]:
    """The options under which a claim that is not exact would pass, as sentences."""
    lines = []
    if found.verdict is Verdict.INACCURATE:
        how = f"add --digits {found.digits}" if found.digits else _SIGNIFICANT_DIGITS
        lines.append(f"To accept a correctly rounded answer, {how}.")
    # A float is printed with more digits than someone who rounds by hand would write.
    is_long = not claim.lengths or claim.lengths[0] >= _FEWEST_PRINTED_DIGITS
    if lines and not is_long:
        return lines
    can_round = problem.operation.in_protocol and not problem.is_symbolic and not problem.refusal
    if not can_round or found.failure is None:
        return lines
    stated = float_statements(problem, claim)
    numbers = list(_numbers([value for _, value in stated]))
    if not _may_be_floats(numbers, claim.has_decimals):
        return lines

    def verdicts(kind: Numbers) -> set[str]:
        try:
            return {str(judge_float(*each, Standard(kind)).verdict) for each in stated}
        except MatrixError:  # An input is beyond the type's range.
            return {"refused"}

    is_single = all(map(_fits_float32, numbers))
    passing = {"pass", "undecidable"} if is_long else {"pass"}
    if (double := verdicts(FLOAT64)) <= passing:
        small = "The differences are small. " if double == {"pass"} else "It may be rounding. "
        lines.append(f"{small}To allow for rounding, add --numbers float64.")
    elif verdicts(FLOAT32) == {"pass"} or (is_single and verdicts(FLOAT32) <= passing):
        # Only our own choice of factors has been compared place by place.
        places = places_of(claim, numbers) if problem.operation.factoring else None
        if not lines and places and places <= _FLOAT32_DIGITS:
            lines.append(f"It may be right, and only rounded to {places_text(places)}.")
        lines.append(
            "To allow for rounding in single precision, add --numbers float32. "
            "It is not close enough to pass if you add --numbers float64."
        )
    elif not lines and found.differences and all(map(_is_small, found.differences)):
        lines.append(
            "The differences are small, but too large to pass if you add --numbers float64 or "
            "float32. If the numbers were printed short, give all their digits."
        )
    return lines


def _numbers(value: object) -> Iterator[Rational]:
    if isinstance(value, list | dict):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _numbers(part)
    elif is_number(value):
        yield from (value.real, value.imag)


def _may_be_floats(numbers: list[Rational], has_decimals: bool) -> bool:
    """Small whole numbers and fractions such as 1/3 were meant exactly."""
    if not all(map(is_decimal, numbers)):
        return False
    is_long = (is_long_float(x) or (absolute(x) >= _LARGE and x % 2 == 0) for x in numbers)
    return bool(numbers) and (has_decimals or any(is_long))


def _fits_float32(x: Rational) -> bool:
    """Whether it is a float32, or has no more digits than one prints."""
    odd = abs(x.numerator) // (x.numerator & -x.numerator or 1)
    return (
        bool(odd < _LARGE and x.denominator.bit_count() == 1) or parts(x, _FLOAT32_DIGITS)[0] == x
    )


def _is_small(difference: Difference) -> bool:
    _, claimed, exact = difference
    return is_number(claimed) and squared_modulus(claimed - exact) * 10**6 < squared_modulus(
        exact or 1
    )
