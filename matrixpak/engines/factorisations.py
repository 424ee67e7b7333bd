"""Factorisations, least squares and the pseudoinverse, for matrices of any size.

Small ones go to the reference engine. Large ones come down to one fraction-free LU, and to the
products and solutions of `rational`.
"""

from collections.abc import Sequence
from fractions import Fraction

from matrixpak.engines import engine_for, numbers, rational, reference
from matrixpak.engines.sizes import longest, minor_digits, require_result
from matrixpak.entries.numerals import rounded_root
from matrixpak.limits import require_shape_within
from matrixpak_spec.gaussian import NumericRows, gaussian
from matrixpak_spec.schemas.factorisations import CholeskyFactor, LdlFactors, LuFactors, QrFactors
from matrixpak_spec.values import Rational, Rows, cols, rows


def _is_small(a: Rows) -> bool:
    return engine_for(a) is reference


def lu(a: Rows) -> LuFactors:
    """With A = D⁻¹·N and P·N = L·U, the factors of A are L and U with the divisors put back."""
    integers, divisors = rational.clear_rows(a)
    require_result(rows(a) * cols(a), minor_digits(integers))
    if _is_small(a):
        return LuFactors(*reference.lu(a))
    from matrixpak.engines.gaussian import fraction_free_lu

    order, lower, upper = fraction_free_lu(integers)
    d = [divisors[i] for i in order]
    if max(d) > 1:
        lower = [[x * Fraction(e, f) for x, e in zip(row, d)] for row, f in zip(lower, d)]
        upper = [[x * Fraction(1, f) for x in row] for row, f in zip(upper, d)]
    return LuFactors(order, lower, upper)


def ldl(a: NumericRows) -> LdlFactors:
    """A definite matrix needs no exchange of rows, and its U is D·Lᴴ."""
    _, lower, upper = lu(a)
    return LdlFactors(lower, [row[j] for j, row in enumerate(upper)])


def cholesky(a: NumericRows) -> CholeskyFactor:
    lower, d = ldl(a)
    return CholeskyFactor(lower, [x.real for x in numbers([d])[0]])


def qr(a: NumericRows) -> QrFactors:
    """For independent columns B, elimination takes [Bᴴ·B | Bᴴ] to [D·R | Qᴴ]."""
    if _is_small(a):
        require_result(rows(a) * cols(a), 2 * min(rows(a), cols(a)) * longest(a))
        q, r, lengths = reference.qr(a)
    else:
        across = reference.conjugate_transpose(_independent_columns(a))
        square = rational.multiply(across, reference.conjugate_transpose(across))
        upper = lu(reference.augment(square, across)).u
        across, lengths = [row[len(upper) :] for row in upper], [r[j] for j, r in enumerate(upper)]
        shares = zip(rational.multiply(across, a), lengths)
        q, r = (
            reference.conjugate_transpose(across),
            [reference.divide([x], s)[0] for x, s in shares],
        )
    return QrFactors(q, r, [x.real for x in numbers([lengths])[0]])


def _pivots(a: Rows) -> list[int]:
    if rational.rank(a) == cols(a):
        return list(range(cols(a)))
    return list(reference.pivot_rows(rational.rref(a)))


def _independent_columns(a: Rows) -> Rows:
    """The leading columns, each dependent one replaced by the first unit vector that is not."""
    k, units = min(rows(a), cols(a)), reference.identity(rows(a))
    columns = list(reference.transpose(a)[:k])
    while lacking := set(range(k)) - set(_pivots(reference.transpose(columns))):
        j = min(lacking)
        columns[j] = units[_pivots(reference.transpose([*columns[:j], *units]))[j] - j]
    return reference.transpose(columns)


def least_squares(a: Rows, b: Rows) -> Rows:
    """The reference engine's formula, without the bases where A is one of them itself."""
    require_shape_within(cols(a), cols(b))
    if _is_small(a) and _is_small(b):
        require_result(cols(a) * cols(b), 4 * min(rows(a), cols(a)) * longest(a) + longest(b))
        return reference.least_squares(a, b)
    if not (rank := rational.rank(a)):
        return reference.zeros(cols(a), cols(b))
    across, multiply = reference.conjugate_transpose(a), rational.multiply
    if rank < rows(a):
        left = [across[j] for j in _pivots(a)]
        a, b = multiply(left, a), multiply(left, b)
    if rank == cols(a):
        return rational.solve(a, b)
    right = reference.transpose([reference.conjugate([row])[0] for row in a])
    return multiply(right, rational.solve(multiply(a, right), b))


def pseudoinverse(a: Rows) -> Rows:
    if rows(a) == cols(a) == rational.rank(a):
        return rational.inverse(a)
    if _is_small(a):
        require_shape_within(cols(a), rows(a))
        require_result(cols(a) * rows(a), 4 * min(rows(a), cols(a)) * longest(a) + 1)
        return reference.pseudoinverse(a)
    if rows(a) > cols(a):  # The identity of the longer side may be vast.
        return reference.transpose(pseudoinverse(reference.transpose(a)))
    return least_squares(a, reference.identity(rows(a)))


def surds(a: NumericRows, squares: Sequence[Rational], digits: int) -> NumericRows:
    require_result(rows(a) * cols(a), digits)

    def part(x: Rational, square: Rational) -> Rational:
        return rounded_root(x * x * square, digits) * (1 if x > 0 else -1)

    return [[gaussian(part(z.real, s), part(z.imag, s)) for z, s in zip(r, squares)] for r in a]
