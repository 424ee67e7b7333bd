"""A formula as a product of factors that are irreducible over the rationals."""

from collections.abc import Callable
from math import prod
from typing import NamedTuple, TypeAlias

from matrixpak.entries.scalars import as_formula, is_formula
from matrixpak.entries.symbolic.entry import Symbolic
from matrixpak.entries.symbolic.rings import irreducible_factors
from matrixpak_spec.errors import ContractViolation
from matrixpak_spec.values import Entry, Rational, ratio

Powers: TypeAlias = list[tuple[Symbolic, int]]

# A condition is factored unasked, so only where that is sure to be quick.
_HIGHEST_DEGREE, _MOST_TERMS = 100, 1000


class Factorisation(NamedTuple):
    """`constant` times the powers on `top`, over those on the `bottom`."""

    constant: Rational
    top: Powers
    bottom: Powers

    def __str__(self) -> str:
        top, bottom = self._sides(str, "{}^{}".format, "*")
        if not bottom:
            return top
        is_product = len(self.bottom) + (self.constant.denominator > 1) > 1
        return f"{top}/({bottom})" if is_product else f"{top}/{bottom}"

    def latex(self) -> str:
        top, bottom = self._sides(Symbolic.latex, "{}^{{{}}}".format, " ")
        return rf"\frac{{{top}}}{{{bottom}}}" if bottom else top

    def _sides(
        self, spell: Callable[[Symbolic], str], raised: Callable[[str, int], str], times: str
    ) -> tuple[str, str]:
        is_alone = self.constant == 1 and not self.bottom and [k for _, k in self.top] == [1]

        def side(constant: int, powers: Powers) -> str:
            parts = [str(constant)] * (constant != 1)
            for x, k in powers:
                text = spell(x) if is_alone or len(x.parts[0]) == 1 else f"({spell(x)})"
                parts.append(text if k == 1 else raised(text, k))
            return times.join(parts)

        top = side(abs(self.constant.numerator), self.top) or "1"
        return "-" * (self.constant < 0) + top, side(self.constant.denominator, self.bottom)


def factorised(x: Symbolic) -> Factorisation:
    """
    >>> from matrixpak.entries.symbolic import parse_entry
    >>> print(factorised(parse_entry("(2 - 2*k^2) / (3*k^2)")))
    -2*(k - 1)*(k + 1)/(3*k^2)
    """
    *sides, origins = x.parts
    constants, powers = [], []
    for constant, factors in map(irreducible_factors, sides):
        constants.append(constant)
        entries = [(Symbolic(p, x.ring.one, origins), k) for p, k in factors]
        powers.append(sorted(entries, key=lambda power: _order(power[0])))
    found = Factorisation(ratio(*constants), *powers)
    top, bottom = (prod(y**k for y, k in side) for side in powers)
    if found.constant * top != x * bottom:
        raise ContractViolation("the factors do not multiply to the formula")
    return found


def _order(x: Symbolic) -> tuple[object, ...]:
    terms = x.as_term_ratio()[0]
    degree = max(sum(k for _, k in powers) for _, powers in terms)
    return len(terms) > 1, degree, sorted(x.symbols), [c for c, _ in terms]


def distinct_factors(x: Entry) -> list[Symbolic]:
    """Of a polynomial, each once. It is zero exactly where one of them is."""
    if not is_formula(x):
        return []
    top = as_formula(x).parts[0]
    if len(top) > _MOST_TERMS or max(map(sum, top)) > _HIGHEST_DEGREE:
        return [x]
    return [factor for factor, _ in factorised(x).top]
