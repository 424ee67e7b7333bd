"""Polynomial identities: one run on indeterminates stands for the run on any entries.

That is sound as long as no branch depends on a value. So an entry answers a comparison only when
both sides are the same polynomial, and refuses every other question.
"""

import operator
from collections.abc import Callable
from random import Random
from typing import Any

from sympy import ZZ
from sympy.polys.rings import PolyRing

from proofs.inputs import Case, count_unknowns, filled
from proofs.provers.unknown import Undecided, Unknown
from proofs.theorem import Outcome, Theorem, Verdict


def _arithmetic(operation: Callable[[Any, Any], Any]) -> Callable[..., "Indeterminate"]:
    def method(self: "Indeterminate", other: object) -> "Indeterminate":
        if isinstance(other, Indeterminate):
            return Indeterminate(operation(self._polynomial, other._polynomial))
        if type(other) is int:
            return Indeterminate(operation(self._polynomial, other))
        raise Undecided(f"an entry meets a {type(other).__name__}")

    return method


class Indeterminate(Unknown):
    """A polynomial with integer coefficients that offers + − × alone."""

    def __init__(self, polynomial: Any) -> None:
        self._polynomial = polynomial

    __add__ = __radd__ = _arithmetic(operator.add)
    __mul__ = __rmul__ = _arithmetic(operator.mul)
    __sub__ = _arithmetic(operator.sub)
    __rsub__ = _arithmetic(lambda x, y: y - x)

    def __neg__(self) -> "Indeterminate":
        return Indeterminate(-self._polynomial)

    def __eq__(self, other: object) -> bool:
        if (self - other)._polynomial:
            raise Undecided("the code compares two different polynomials")
        return True


def prove(theorem: Theorem, case: Case) -> Outcome:
    """It ignores `nonzero`, and so proves more than was asked."""
    ring = PolyRing(f"x:{count_unknowns(case) or 1}", ZZ)
    arguments = filled(case, map(Indeterminate, ring.gens).__next__)
    try:
        if not theorem.premise(*arguments):
            return Outcome(Verdict.VACUOUS)
        return Outcome(Verdict.CONFIRMED if theorem.conclusion(*arguments) else Verdict.REFUTED)
    except (Undecided, Exception) as reason:
        return _refutation(theorem, case) or Outcome(Verdict.UNDECIDED, str(reason))


def _refutation(theorem: Theorem, case: Case) -> Outcome | None:
    """Different polynomials mean a wrong result or a branch. Numbers can tell which."""
    random = Random(0)
    arguments = filled(case, lambda: random.randint(-99, 99))
    try:
        if not theorem.premise(*arguments) or theorem.conclusion(*arguments):
            return None
    except Exception as error:
        return Outcome(Verdict.REFUTED, f"{error!r} for {arguments}")
    return Outcome(Verdict.REFUTED, f"false for {arguments}")
