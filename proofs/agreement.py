"""Does each Python clause say what its Z predicate says? Run both on the same values."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from matrixpak.z.bindings import by_variable
from matrixpak.z.comparison.cases import Case
from matrixpak.z.comparison.claims import claims
from matrixpak.z.comparison.ours import our_inputs, our_outputs
from matrixpak.z.document import Document
from matrixpak.z.evaluator import Evaluator
from matrixpak.z.samples import matrix
from matrixpak.z.truth import Level
from matrixpak.z.values import Value
from matrixpak_spec import CLAUSES, SCHEMAS, Clause

# Why the evaluator cannot run these schemas or clauses.
_BEYOND = {
    "The grammar is a relation on all texts": ["Parse", "Format"],
    "They speak of the algebraic numbers, or search an infinite set": [
        *(f"Eigenvalues.{x}" for x in ("enclosed", "separate", "algebraic", "rational")),
        "Eigenvectors.values",
        "SingularValues",
    ],
    "They speak of limits": ["Exponential.rounded", "Surds.rounded"],
    "They take a text, and speak of limits": ["Norm", "Condition"],
}
NOT_COMPARED = {
    reason: [id for id in CLAUSES if id in names or id.partition(".")[0] in names]
    for reason, names in _BEYOND.items()
}
COMPARED = [id for id in CLAUSES if not any(id in ids for ids in NOT_COMPARED.values())]


class Disagreement(NamedTuple):
    clause: str
    in_python: bool
    in_z: Level
    values: tuple[Any, ...]


class Pairing:
    """One schema in both languages. `seen` has the verdicts on which each clause has agreed."""

    def __init__(self, name: str, document: Document) -> None:
        self.name, self.schema = name, SCHEMAS[name]
        self.text = document.schemas[name].text
        self.predicates = dict(self.text.predicates)
        self.evaluator = Evaluator()
        self.seen: dict[str, set[bool]] = defaultdict(set)

    def disagreements(self, case: Case) -> Iterator[Disagreement]:
        """On the inputs, and then on the right result and spoilt ones."""
        if self.name == "Matrix":
            yield from self._along(
                self.schema.clauses, case.inputs, dict(matrix(*case.inputs).fields)
            )
            return
        given = our_inputs(self.name, case.inputs)
        yield from self._along(self.schema.preconditions, case.inputs, given)
        for claim in [] if case.right is None else claims(case, case.right):
            values = given | our_outputs(self.name, claim)
            named = by_variable(self.text, values)
            if all(self.evaluator.decide(x, named).certain() for x in self.text.declared):
                yield from self._along(self.schema.postconditions, (claim, *case.inputs), values)
            elif self.schema.failed_postcondition(claim, *case.inputs) is None:
                yield Disagreement(f"{self.name}'s declarations", True, Level.FALSE, (claim,))

    def _along(
        self, clauses: list[Clause[...]], arguments: tuple[Any, ...], values: dict[str, Value]
    ) -> Iterator[Disagreement]:
        """Up to the first false clause, since each may assume those before it."""
        for clause in clauses:
            in_python = bool(clause(*arguments))
            if clause.id in COMPARED:
                named = by_variable(self.text, values)
                in_z = self.evaluator.decide(self.predicates[clause.id], named).level
                if in_z is Level.UNDEFINED or (in_z > 0) != in_python:
                    yield Disagreement(clause.id, in_python, in_z, arguments)
                    return
                self.seen[clause.id].add(in_python)
            if not in_python:
                return
