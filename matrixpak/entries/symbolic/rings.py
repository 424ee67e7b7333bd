"""SymPy's polynomial rings over the integers, with limits on growth."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, TypeAlias

from sympy import ZZ, Symbol
from sympy.polys.rings import PolyRing

from matrixpak.engines.sizes import digits_of, require_result
from matrixpak.limits import require_within
from matrixpak_spec.values import Term

Polynomial: TypeAlias = Any  # SymPy's PolyElement, which has no type annotations.

# A product may pass through this many times more terms than it keeps.
_WORK_PER_TERM = 20


def _natural_order(name: str) -> tuple[list[tuple[str, int, str]], str]:
    return [(text, len(number), number) for text, number in re.findall(r"(\D+)(\d*)", name)], name


@lru_cache(maxsize=256)
def ring_of(names: frozenset[str]) -> Any:
    # Symbol objects, since SymPy would parse names given as text.
    return PolyRing([Symbol(name) for name in sorted(names, key=_natural_order)], ZZ)


def names_of(ring: Any) -> list[str]:
    return [generator.name for generator in ring.symbols]


def common_ring(rings: Iterable[Any]) -> Any:
    return ring_of(frozenset(name for ring in rings for name in names_of(ring)))


def terms(p: Polynomial) -> list[Term]:
    """In lexicographic order, which is the same in every ring that has p's symbols."""
    names = names_of(p.ring)
    return [(int(c), tuple((s, k) for s, k in zip(names, m) if k)) for m, c in p.terms()]


def times(p: Polynomial, q: Polynomial) -> Polynomial:
    if p == 1 or q == 1:
        return q if p == 1 else p
    what = "the predicted number of terms in a symbolic entry"
    require_within("terms", len(p) * len(q) // _WORK_PER_TERM, what)
    if p and q:
        degree = sum(max(map(max, factor)) for factor in (p, q))
        require_within("exponent", degree, "the degree of a symbolic entry")
        digits = sum(digits_of(int(max(map(abs, factor.values())))) for factor in (p, q))
        require_result(len(p) * len(q) // _WORK_PER_TERM, digits)
    product = p * q
    require_within("terms", len(product), "the number of terms in a symbolic entry")
    return product


def _in_flint(p: Polynomial) -> Any:
    from flint import fmpz_mpoly_ctx

    context = fmpz_mpoly_ctx.get(("x", p.ring.ngens), "lex")
    return context.from_dict({m: int(c) for m, c in p.items()})


def _from_flint(p: Any, ring: Any) -> Polynomial:
    return ring.from_dict({tuple(map(int, m)): int(c) for m, c in p.to_dict().items()})


def irreducible_factors(p: Polynomial) -> tuple[int, list[tuple[Polynomial, int]]]:
    """A whole number, and each factor with its exponent."""
    constant, factors = _in_flint(p).factor()
    return int(constant), [(_from_flint(factor, p.ring), int(k)) for factor, k in factors]


def cancel(top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Lowest terms, with a positive leading coefficient below."""
    if bottom == 1:
        return top, bottom
    # SymPy's heuristic gcd takes time exponential in the number of symbols; FLINT's does not.
    p, q = _in_flint(top), _in_flint(bottom)
    common = p.gcd(q) * (1 if bottom.LC > 0 else -1)
    return _from_flint(p / common, top.ring), _from_flint(q / common, top.ring)
