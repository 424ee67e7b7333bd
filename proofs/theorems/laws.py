"""Laws of matrix algebra, of the reference engine."""

from collections.abc import Callable, Iterator
from itertools import product

from matrixpak.engines import rational
from matrixpak.engines.reference import (
    add,
    adjugate,
    charpoly,
    determinant,
    identity,
    inverse,
    multiply,
    power,
    rank,
    rref,
    scale,
    trace,
    transpose,
    zeros,
)
from matrixpak_spec import Entry, Rows, definitions
from proofs.inputs import Inputs, factors, rectangles, shape, size, squares, with_scalar
from proofs.theorem import Method, Theorem
from proofs.theorems.common import determinant_of_first, invertible, same


def determinant_of_transpose(a: Rows) -> bool:
    return same(determinant(transpose(a)), determinant(a))


def determinant_of_product(a: Rows, b: Rows) -> bool:
    return same(determinant(multiply(a, b)), determinant(a) * determinant(b))


def adjugate_identity(a: Rows) -> bool:
    wanted = scale(identity(len(a)), determinant(a))
    return same(multiply(a, adjugate(a)), wanted) and same(multiply(adjugate(a), a), wanted)


def transpose_of_product(a: Rows, b: Rows) -> bool:
    return same(transpose(multiply(a, b)), multiply(transpose(b), transpose(a)))


def sum_of_exponents(a: Rows, m: int, n: int) -> bool:
    return same(power(a, m + n), multiply(power(a, m), power(a, n)))


def associativity(a: Rows, b: Rows, c: Rows) -> bool:
    return same(multiply(multiply(a, b), c), multiply(a, multiply(b, c)))


def distributivity(a: Rows, b: Rows, c: Rows) -> bool:
    return same(multiply(a, add(b, c)), add(multiply(a, b), multiply(a, c)))


def trace_of_product(a: Rows, b: Rows) -> bool:
    return same(trace(multiply(a, b)), trace(multiply(b, a)))


def cayley_hamilton(a: Rows) -> bool:
    return same(definitions.evaluate_at_matrix(charpoly(a), a), zeros(len(a), len(a)))


def charpoly_everywhere(a: Rows, x: Entry) -> bool:
    return same(definitions.evaluate(charpoly(a), x), definitions.det(definitions.shifted(x, a)))


def two_sided_inverse(a: Rows) -> bool:
    unit = identity(len(a))
    return same(multiply(a, inverse(a)), unit) and same(multiply(inverse(a), a), unit)


def rank_and_nullity(a: Rows) -> bool:
    return rank(a) + len(rational.nullspace(a)) == len(a[0])


def rank_of_transpose(a: Rows) -> bool:
    return rank(transpose(a)) == rank(a)


def reducing_twice(a: Rows) -> bool:
    return same(rref(rref(a)), rref(a))


def _two_exponents(top: int, most: int) -> Inputs:
    exponents = [(m, n) for m, n in product(range(most + 1), repeat=2) if m + n <= most]
    return squares(top).each(lambda a: exponents, f", m, n ≥ 0 and m + n ≤ {most}")


def _with_summand(top: int) -> Inputs:
    return factors(top).each(lambda a, b: [(b,)])


def _both_ways(top: int) -> Inputs:
    return rectangles(top).each(lambda a: [(shape(*reversed(size(a))),)])


# A law, its inputs for CrossHair if any, and its inputs as a polynomial identity.
_RING_LAWS: list[tuple[str, Callable[..., bool], Inputs | None, Inputs]] = [
    ("det(Aᵀ) = det(A)", determinant_of_transpose, squares(4), squares(6)),
    ("det(AB) = det(A)·det(B)", determinant_of_product, squares(4, 2), squares(4, 2)),
    ("A·adj(A) = adj(A)·A = det(A)·I", adjugate_identity, squares(4), squares(6)),
    ("(AB)ᵀ = BᵀAᵀ", transpose_of_product, factors(4), factors(6)),
    ("Aᵐ⁺ⁿ = AᵐAⁿ", sum_of_exponents, _two_exponents(4, 4), _two_exponents(4, 6)),
    ("(AB)C = A(BC)", associativity, None, factors(4, 3)),
    ("A(B + C) = AB + AC", distributivity, None, _with_summand(4)),
    ("tr(AB) = tr(BA)", trace_of_product, None, _both_ways(6)),
    ("charpoly(A) at A is 0", cayley_hamilton, None, squares(5)),
    ("charpoly(A) at x is det(xI − A)", charpoly_everywhere, None, with_scalar(squares(6))),
]


def _theorems() -> Iterator[Theorem]:
    for name, law, on_integers, on_polynomials in _RING_LAWS:
        if on_integers is not None:
            yield Theorem(name, "law", Method.INTEGERS, on_integers, law)
        yield Theorem(name, "law", Method.POLYNOMIALS, on_polynomials, law)
    by, regular, det = Method.CASES, invertible(squares(6)), determinant_of_first
    yield Theorem("A·A⁻¹ = A⁻¹·A = I", "law", by, regular, two_sided_inverse, nonzero=det)
    yield Theorem("rank + nullity = columns", "law", by, rectangles(4), rank_and_nullity)
    yield Theorem("rank(Aᵀ) = rank(A)", "law", by, rectangles(3), rank_of_transpose)
    yield Theorem("rref(rref(A)) = rref(A)", "law", by, rectangles(4), reducing_twice)


THEOREMS = list(_theorems())
