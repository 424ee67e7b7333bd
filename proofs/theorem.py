"""What a theorem is, and what a prover may say of it."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import Literal

from matrixpak.exhaustive import Outcome as Outcome
from matrixpak.exhaustive import Verdict as Verdict
from matrixpak_spec import Entry
from proofs.inputs import Inputs


class Method(Enum):
    INTEGERS = "CrossHair"
    POLYNOMIALS = "polynomial identity"
    CASES = "case analysis"

    @property
    def entries(self) -> str:
        return {
            Method.INTEGERS: "all integer entries",
            Method.POLYNOMIALS: "all entries from any commutative ring",
            Method.CASES: "all rational entries",
        }[self]


def always(*values: object) -> bool:
    return True


@dataclass(frozen=True)
class Theorem:
    """For all `inputs` where `nonzero` is not 0 and `premise` holds, `conclusion` holds.

    An exception from any of the three fails it. `clauses` are the ledger rows that it supports.
    """

    name: str
    kind: Literal["meets", "refuses", "pins", "shape", "law", "attempt", "control"]
    method: Method
    inputs: Inputs
    conclusion: Callable[..., object]
    premise: Callable[..., object] = always
    nonzero: Callable[..., Entry] | None = None
    clauses: tuple[str, ...] = ()

    def is_satisfied_by(self, verdict: Verdict) -> bool:
        """A control is a false claim that must be refuted. An attempt need only not be false."""
        if self.kind == "attempt":
            return verdict not in (Verdict.REFUTED, Verdict.VACUOUS)
        return verdict is (Verdict.REFUTED if self.kind == "control" else Verdict.CONFIRMED)

    def __str__(self) -> str:
        return f"{self.name} [{self.method.value}; {self.inputs.text}]"
