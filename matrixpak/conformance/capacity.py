"""Whether a sound method could overflow or underflow on an input."""

from math import lcm, log2

from matrixpak.conformance.floats.norms import bits
from matrixpak.conformance.number_types import Numbers
from matrixpak.conformance.verdicts import Arguments
from matrixpak_spec.grammar import NOTATION, numeral_ratio, numerals
from matrixpak_spec.values import Rows, cols, ratio, rows

_MOVING = {"transpose", "minor", "is_square", "is_identity", "format", "parse"}
_SUMMING = {"add", "subtract", "trace"}


def _matrices(args: Arguments) -> list[Rows]:
    if isinstance(text := args[0], str):
        written = numerals(text) if NOTATION.fullmatch(text) else []
        return [[[ratio(*numeral_ratio(x)) for row in written for x in row] or [0]]]
    return [x for x in args if not isinstance(x, int)]


def _extremes(a: Rows) -> tuple[float, float]:
    """log₂ of the smallest and the largest entry that is not zero."""
    sizes = [abs(x) for row in a for x in row if x] or [1]
    return bits(min(sizes)), bits(max(sizes))


def _minors(a: Rows) -> tuple[float, float]:
    """log₂ of how small and how large a product of two minors gets, as in Bareiss's method."""
    order = min(rows(a), cols(a))
    low = high = 0.0
    for lines in (a, list(zip(*a))):
        lengths = sorted(bits(sum(x * x for x in line)) / 2 for line in lines if any(line))
        kept = max(order - 1, 1)
        low = min(low, 2 * sum(min(x, 0) for x in lengths[:kept]))
        high = max(high, 2 * sum(max(x, 0) for x in lengths[-kept:]))
    return low, high + 1


def _reach(name: str, matrices: list[Rows]) -> tuple[float, float]:
    """log₂ of the smallest and the largest value that a method may have to hold."""
    a = matrices[0]
    lows, highs = zip(*map(_extremes, matrices))
    terms = log2(max(rows(a), cols(a)))
    if name in _MOVING:
        return lows[0], highs[0]
    if name in _SUMMING:
        return min(lows), max(highs) + (terms if name == "trace" else 1)
    if name == "multiply":
        return min(*lows, sum(lows)), max(*highs, sum(highs) + terms)
    if name in ("charpoly", "eigenvalues"):
        order = max(rows(a), 2)
        return min(order * highs[0], 2 * lows[0]), order * (highs[0] + terms + 1)
    low, high = _minors(a)
    if name == "solve":
        return low + min(highs[1], 0), high + max(highs[1], 0) + terms
    return low, high


def leaves_float_range(name: str, args: Arguments, numbers: Numbers) -> bool:
    if name == "power" and args[1] >= 0:
        return False  # Its bound knows better.
    low, high = _reach(name, _matrices(args))
    guard = 0 if name in _MOVING or name in _SUMMING else numbers.precision
    return high > numbers.max_exponent - 1 or low - guard < 2 - numbers.max_exponent


def overflows(name: str, args: Arguments, width: int) -> bool:
    """Whether signed integers of this many bits, or fractions of them, may not suffice."""
    matrices = _matrices(args)
    scale = lcm(*(x.denominator for a in matrices for row in a for x in row))
    whole: list[Rows] = [[[x * scale for x in row] for row in a] for a in matrices]
    high = _reach(name, whole)[1]
    if name == "power":
        norm = max(sum(map(abs, row)) for row in whole[0])
        growth = bits(norm or 1) if args[1] >= 0 else high
        high = max(2 * abs(args[1]), 1) * max(growth, log2(scale))
    elif name not in _MOVING:
        high = max(high, 2 * rows(whole[0]) * log2(scale))
    return max(high, log2(scale)) >= width - 1
