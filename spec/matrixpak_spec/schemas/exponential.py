"""The matrix exponential e^A, rounded to a number of significant digits."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from matrixpak_spec.enclosure import context, enclose_exponential
from matrixpak_spec.errors import EntryError
from matrixpak_spec.logic import Mismatch, Verdict, has_shape, place
from matrixpak_spec.schema import Schema
from matrixpak_spec.values import Rows, cols, rows

# No enclosure can show that a value is exactly zero or exactly on a tie. Such an entry is
# accepted once its enclosure is this many digits finer than the answer (for a zero: than the
# answer's smallest other entry).
_GUARD_DIGITS = 30

Exponential = Schema[[Rows, int], Rows]("Exponential").published()


@Exponential.pre("Exponential.square", "only a square matrix has an exponential")
def exponential_square(a: Rows, digits: int) -> Verdict:
    return rows(a) == cols(a)


@Exponential.pre("Exponential.digits", "at least one digit must be asked for", EntryError)
def exponential_digits(a: Rows, digits: int) -> Verdict:
    return digits >= 1


@Exponential.post("Exponential.shape")
def exponential_shape(x: Rows, a: Rows, digits: int) -> Verdict:
    return has_shape(x, rows(a), cols(a))


@Exponential.post("Exponential.rounded")
def exponential_rounded(x: Rows, a: Rows, digits: int) -> Verdict:
    rounding = context(digits)
    claims = {
        (i, j): rounding.divide(*map(Decimal, entry.as_integer_ratio()))
        for i, row in enumerate(x)
        for j, entry in enumerate(row)
    }
    smallest = min((claim.adjusted() for claim in claims.values() if claim), default=0)
    precision = digits + 12
    while claims:
        middle, radius = enclose_exponential(a, precision)
        down, up = context(2 * precision, ROUND_FLOOR), context(2 * precision, ROUND_CEILING)
        for (i, j), claim in list(claims.items()):
            low = rounding.plus(down.subtract(middle[i][j], radius[i][j]))
            high = rounding.plus(up.add(middle[i][j], radius[i][j]))
            if claim != x[i][j] or not low <= claim <= high:
                return Mismatch(f"{place(i, j)} is not e^A rounded to {digits} digits", (i, j))
            scale = claim.adjusted() if claim else smallest
            if low == high or radius[i][j].adjusted() < scale - digits - _GUARD_DIGITS:
                del claims[i, j]
        precision *= 2
    return True
