"""A determinant modulo a prime, verified with the help of a prover that is not trusted.

Cut A into blocks. Its determinant is the product of those of the pivot blocks S₁, S₂, …, where Sₖ
is the Schur complement of the first k − 1 blocks in the leading k. The prover states every Sₖ.
Then, for a random v, it must find u with (leading k blocks)·(u, v) = (0, Sₖ·v). If the earlier
pivot blocks are invertible, only one u gives the zeros, and the rest is the true complement times
v. So a wrong Sₖ passes with a chance of at most 2/p, with that of the last test.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate
from math import prod
from typing import NamedTuple, TypeAlias

from matrixpak_spec.checks import modular
from matrixpak_spec.checks.modular import Residues
from matrixpak_spec.values import IntegerRows


class Certificate(NamedTuple):
    """`complete` gives u for the k-th of the `pivots` and a vector v."""

    pivots: Sequence[Residues]
    complete: Callable[[int, list[int]], Sequence[int]]


# It gets the matrix and the prime, once the result is fixed, and may decline.
Prover: TypeAlias = Callable[[IntegerRows, int], Certificate | None]

_prover: Prover | None = None


def accept_help(prover: Prover) -> None:
    """It is asked for every large determinant from now on, whoever has computed that."""
    global _prover
    _prover = prover


def certified_determinant(
    a: IntegerRows, prime: int, random_vector: Callable[[int], list[int]]
) -> int | None:
    """None if there is no certificate, or it fails. That says nothing of the determinant."""
    a = tuple(map(tuple, a))
    try:
        if _prover is None or (certificate := _prover(a, prime)) is None:
            return None
        # Copies, so that the prover cannot change them once it has seen a vector.
        pivots = [[_residues(row, prime) for row in block] for block in certificate.pivots]
        is_square = all(block and {len(row) for row in block} == {len(block)} for block in pivots)
        if not is_square or sum(map(len, pivots)) != len(a):
            return None
        asked = [random_vector(len(block)) for block in pivots]
        vectors = [
            _residues(certificate.complete(k, list(v)), prime) + v for k, v in enumerate(asked)
        ]
    except Exception:  # A prover's fault is none of the result's.
        return None
    ends = list(accumulate(map(len, pivots)))
    determinants = [modular.eliminate(block, prime).determinant for block in pivots]
    if list(map(len, vectors)) != ends or not all(determinants[:-1]):
        return None
    # A block of rows is in the equations of all later blocks too. One random sum tests them all.
    total = [0] * len(a)
    for k, weight in reversed(list(enumerate(random_vector(len(pivots))))):
        total[: ends[k]] = [(x + weight * y) % prime for x, y in zip(total, vectors[k])]
        wanted = [weight * x % prime for x in modular.apply(pivots[k], asked[k], prime)]
        if modular.apply(a[ends[k] - len(wanted) : ends[k]], total, prime) != wanted:
            return None
    return prod(determinants) % prime


def _residues(values: Sequence[int], prime: int) -> list[int]:
    return [int.__mod__(x, prime) for x in values]
