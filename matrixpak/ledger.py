"""How far each clause is proved: the rows of proofs/README.md, which `python -m proofs` writes."""

import json
from functools import cache
from importlib.resources import files
from typing import Literal, NamedTuple

from matrixpak_spec import CLAUSES

FORMAT_VERSION = 1

# The one method whose proofs hold for all sizes of matrix.
COQ = "Coq"


class Evidence(NamedTuple):
    """One method, and the inputs for which it gave an exhaustive verdict."""

    method: str
    scope: str


class Status(NamedTuple):
    """`proved` holds for the reference engine, the clause's definition, and `evidence` alone.

    `tested` names what no proof covers. Show it, or `summary`, wherever the verdict is shown.
    """

    clause: str
    verdict: Literal["proved", "tested only"]
    evidence: tuple[Evidence, ...]
    tested: str

    @property
    def is_for_all_sizes(self) -> bool:
        return any(method == COQ for method, _ in self.evidence)

    @property
    def summary(self) -> str:
        """Plain sentences that can stand alone."""
        proofs = [f"Proved by {method}: {scope}." for method, scope in self.evidence]
        if self.is_for_all_sizes and self.evidence[1:]:
            others = " and ".join(dict.fromkeys(method for method, _ in self.evidence[1:]))
            proofs[1:] = [f"At small shapes, also by {others}."]
        if proofs:
            proofs.append("A proof is of the reference engine and this definition.")
        return " ".join([*proofs, f"Tested only: {self.tested}."])


def status(clause_id: str) -> Status:
    """The ledger's row for a clause. An unknown id is a KeyError.

    A clause that is newer than the ledger counts as tested only.

    >>> status("Exponential.rounded").verdict
    'tested only'
    """
    return _rows().get(clause_id) or Status(CLAUSES[clause_id].id, "tested only", (), "every input")


@cache
def _rows() -> dict[str, Status]:
    ledger = json.loads(files("matrixpak").joinpath("ledger.json").read_text(encoding="utf-8"))
    return {
        id: Status(id, row["verdict"], tuple(Evidence(**e) for e in row["evidence"]), row["tested"])
        for id, row in ledger["clauses"].items()
    }
