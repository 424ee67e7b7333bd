"""Randomised checks: an equation between exact values is tested modulo a fresh random prime.

Reduction modulo p preserves + − × ÷, so a true equation stays true. A false one becomes true
only if p divides the difference, or a random vector or point falls on a root. spec/README.md
bounds that chance by 2⁻⁴⁰.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from math import prod
from operator import mul
from typing import TypeAlias

from matrixpak_spec.checks import modular
from matrixpak_spec.checks.certificates import certified_determinant
from matrixpak_spec.checks.modular import Elimination, Residues
from matrixpak_spec.checks.primes import random_prime, system_random
from matrixpak_spec.display import show
from matrixpak_spec.gaussian import Gaussian
from matrixpak_spec.logic import Mismatch, Verdict, place
from matrixpak_spec.values import (
    Entry,
    Frozen,
    IntegerRows,
    Quotient,
    Rows,
    Term,
    cols,
    holds_integers,
    rows,
)

_CHEAP_PRIME = 4093

# A matrix M, known only through (u, v) ↦ uᵀ·M·v modulo the prime.
Form: TypeAlias = Callable[[list[int], list[int]], int]


class Projection:
    """A random map from entries to the integers modulo a prime.

    A symbolic entry offers `as_term_ratio()`, the Terms of its numerator and denominator, and
    each of its symbols gets a random value. The prime is 4k + 1, so that i has a value too.
    """

    def __init__(self, prime: int | None = None) -> None:
        self.prime = prime or random_prime()
        self._reciprocals = {1: 1}
        self._point: dict[str, int] = {}

    def random_vector(self, length: int) -> list[int]:
        # 14 spare bytes leave a bias of 2^-112 after reduction.
        size = (self.prime.bit_length() + 7) // 8 + 14
        data = system_random.randbytes(size * length)
        return [int.from_bytes(data[k : k + size]) % self.prime for k in range(0, len(data), size)]

    @cached_property
    def _unit(self) -> int:
        """A square root of −1."""
        roots = (pow(x, self.prime // 4, self.prime) for x in range(2, self.prime))
        return next(root for root in roots if root * root % self.prime == self.prime - 1)

    def entry(self, x: Entry) -> int:
        if type(x) is Gaussian:
            return (self.entry(x.real) + self._unit * self.entry(x.imag)) % self.prime
        if type(x) is int:
            return x % self.prime
        if hasattr(x, "as_integer_ratio"):
            top, bottom = x.as_integer_ratio()
        elif hasattr(x, "as_term_ratio"):
            top, bottom = map(self._polynomial, x.as_term_ratio())
        elif hasattr(x, "numerator") and hasattr(x, "denominator"):
            top, bottom = int(x.numerator), int(x.denominator)
        else:
            raise TypeError(f"{show(x)} is not a number")
        scaled: int = top * (self._reciprocals.get(bottom) or self._reciprocal(bottom))
        return scaled % self.prime

    def _reciprocal(self, n: int) -> int:
        if n not in self._reciprocals:
            self._reciprocals[n] = pow(n, -1, self.prime)
        return self._reciprocals[n]

    def _polynomial(self, terms: Iterable[Term]) -> int:
        return sum(c * prod(self._symbol(s, k) for s, k in powers) for c, powers in terms)

    def _symbol(self, name: str, exponent: int) -> int:
        if name not in self._point:
            (self._point[name],) = self.random_vector(1)
        return pow(self._point[name], exponent, self.prime)

    def matrix(self, a: Rows) -> Residues:
        prime = self.prime
        if type(a) is Quotient:
            scale = self._reciprocal(a.denominator)
            return [[x * scale % prime for x in row] for row in self.matrix(a.numerators)]
        return [[x % prime if type(x) is int else self.entry(x) for x in row] for row in a]

    def eliminate(self, *blocks: Rows) -> Elimination:
        """Eliminate the matrix made of `blocks` side by side."""
        residues, *others = map(self.matrix, blocks)
        for other in others:
            residues = [[*left, *right] for left, right in zip(residues, other)]
        return modular.eliminate(residues, self.prime)

    def rank(self, a: Rows) -> int:
        return len(self.eliminate(a).pivots)

    def determinant(self, a: Rows) -> int:
        integers = a if holds_integers(a) else self.matrix(a)
        certified = certified_determinant(integers, self.prime, self.random_vector)
        return self.eliminate(integers).determinant if certified is None else certified

    def characteristic(self, x: int, a: Rows) -> int:
        """det(xI − A)"""
        shifted = modular.add_to_diagonal(self.matrix(a), -x, self.prime)
        determinant = modular.eliminate(shifted, self.prime).determinant
        return (-determinant if len(a) % 2 else determinant) % self.prime

    def product(self, *factors: Rows) -> Form:
        """The product of `factors`, at the cost of one matrix–vector product for each."""
        scale = 1
        matrices: list[IntegerRows] = []
        integers: dict[int, IntegerRows] = {}  # By identity, since a power repeats one factor.
        for a in reversed(factors):
            if type(a) is Quotient:
                scale *= self._reciprocal(a.denominator)
                a = a.numerators
            if id(a) not in integers:
                integers[id(a)] = a if holds_integers(a) else self.matrix(a)
            matrices.append(integers[id(a)])

        def form(u: list[int], v: list[int]) -> int:
            for matrix in matrices:
                v = modular.apply(matrix, v, self.prime)
            total: int = sum(map(mul, u, v))
            return total * scale % self.prime

        return form

    def adjugate(self, a: Rows) -> Form:
        """uᵀ·adj(A)·v = −det([[A v]-[uᵀ 0]]), which holds for singular A too."""
        residues = self.matrix(a)

        def form(u: list[int], v: list[int]) -> int:
            bordered = [*([*row, x] for row, x in zip(residues, v)), [*u, 0]]
            return -modular.eliminate(bordered, self.prime).determinant % self.prime

        return form

    def same_matrix(
        self, got: Form, wanted: Form, shape: tuple[int, int], of: str = "the result"
    ) -> Verdict:
        """Freivalds's test. On a difference, halve the vectors until one entry is left."""
        vectors = [self.random_vector(length) for length in shape]
        if got(*vectors) == wanted(*vectors):
            return True
        position = []
        for axis, length in enumerate(shape):
            low, high, full = 0, length, vectors[axis]
            while high - low > 1:
                middle = (low + high) // 2
                vectors[axis] = _only(full, low, middle)
                low, high = (low, middle) if got(*vectors) != wanted(*vectors) else (middle, high)
            vectors[axis] = _only(full, low, high)
            position.append(low)
        i, j = position
        return Mismatch(f"{place(i, j)} of {of} is wrong", (i, j))


def same_product(factors: Sequence[Rows], others: Sequence[Rows], of: str) -> Verdict:
    mod, shape = Projection(), (rows(factors[0]), cols(factors[-1]))
    return mod.same_matrix(mod.product(*factors), mod.product(*others), shape, of)


def rank_at_least(a: Rows) -> int:
    """A lower bound that is certain, since reduction modulo any prime can only lower a rank."""
    if isinstance(a, Frozen) and a.rank_at_least is not None:
        return a.rank_at_least
    try:
        bound = Projection(_CHEAP_PRIME).rank(a)
    except ValueError:  # The prime divides a denominator.
        bound = 0
    if isinstance(a, Frozen):
        a.rank_at_least = bound
    return bound


def projected_rank(a: Rows) -> int:
    """A full rank is usually shown by the cheap bound, and then needs no large prime."""
    full = min(rows(a), cols(a))
    return full if rank_at_least(a) == full else Projection().rank(a)


def _only(v: list[int], low: int, high: int) -> list[int]:
    return [0] * low + v[low:high] + [0] * (len(v) - high)
