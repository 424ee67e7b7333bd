"""Every theorem, in the order in which they run."""

from proofs.provers import prove
from proofs.theorem import Outcome
from proofs.theorems import attempts, controls, laws, postconditions, preconditions, uniqueness

THEOREMS = [
    theorem
    for module in (postconditions, preconditions, uniqueness, laws, attempts, controls)
    for theorem in module.THEOREMS
]


def prove_numbered(number: int) -> Outcome:
    """Theorems hold closures, so another process is sent a number."""
    return prove(THEOREMS[number])
