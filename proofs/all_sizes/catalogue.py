"""What Coq proves: the schemas, each with its function of the engine, and the other statements."""

from pathlib import Path
from typing import NamedTuple

from proofs.all_sizes.translator.modules import ENGINE, Origin
from proofs.all_sizes.translator.program import Program

RING = "any commutative ring"
FIELD = "any field"
CONJUGATION = "any field with a conjugation"


class Covered(NamedTuple):
    """The postconditions are proved over `entries`, and the preconditions over `inputs`."""

    schema: str
    chapter: str
    function: str
    entries: str = RING
    inputs: str = RING
    more: tuple[str, ...] = ()

    @property
    def pinned_over(self) -> str:
        """Where the postconditions are proved to allow one result."""
        return "any integral domain of characteristic 0" if "only" in self.more else self.entries

    @property
    def statements(self) -> list[str]:
        """Their names in Statements.v."""
        kinds = ["refuses", *(["result"] if self.function else []), *self.more]
        return [f"{self.schema}_{kind}" for kind in kinds]


SCHEMAS = [
    Covered("Matrix", "construction", "", more=("rows",)),
    Covered("Construct", "construction", "construct"),
    Covered("Zeros", "construction", "zeros"),
    Covered("Identity", "construction", "identity"),
    Covered("Fill", "construction", "fill"),
    Covered("IsSquare", "construction", "is_square"),
    Covered("IsIdentity", "construction", "is_identity"),
    Covered("Transpose", "rearrangement", "transpose"),
    Covered("Conjugate", "rearrangement", "conjugate"),
    Covered("ConjugateTranspose", "rearrangement", "conjugate_transpose"),
    Covered("Minor", "rearrangement", "minor"),
    Covered("Minors", "rearrangement", "minors"),
    Covered("Add", "arithmetic", "add"),
    Covered("Subtract", "arithmetic", "subtract"),
    Covered("Scale", "arithmetic", "scale"),
    Covered("Divide", "arithmetic", "divide", FIELD),
    Covered("Multiply", "arithmetic", "multiply"),
    Covered("Power", "arithmetic", "integer_power", FIELD, FIELD, ("natural",)),
    Covered("Trace", "arithmetic", "trace"),
    Covered("Determinant", "determinants", "determinant"),
    Covered("Cofactor", "determinants", "cofactor"),
    Covered("Adjugate", "determinants", "adjugate"),
    Covered("Inverse", "determinants", "inverse", FIELD, FIELD),
    Covered("Charpoly", "determinants", "charpoly", more=("only",)),
    Covered("Rank", "systems", "rank", FIELD),
    Covered("Rref", "systems", "rref", FIELD),
    Covered("Nullspace", "systems", "nullspace", FIELD, more=("relation",)),
    Covered("Solve", "systems", "solve", FIELD, FIELD, ("relation",)),
    Covered("LeastSquares", "systems", "least_squares", CONJUGATION, more=("relation", "least")),
    Covered("Pseudoinverse", "systems", "pseudoinverse", CONJUGATION),
    Covered("Lu", "factorisations", "lu", FIELD, more=("relation",)),
]

STATEMENTS = [
    *(f"Definitions_{x}" for x in ("rearranging", "product", "square", "evaluate", "rank")),
    *(name for covered in SCHEMAS for name in covered.statements),
    "Conventions",
    "Conjugation_real",
    "Conjugation_complex",
    *(f"Clearing_{x}" for x in ("square", "systems", "product", "charpoly")),
    *(f"Large_{x}" for x in ("reduction", "bordered", "freivalds", "point")),
]


def translated(root: Path) -> Program:
    """The Python under `root`, as it is now."""
    program = Program(root)
    for covered in SCHEMAS:
        variable = "WellFormed" if covered.schema == "Matrix" else covered.schema
        program.add_schema(Origin(f"matrixpak_spec.schemas.{covered.chapter}", variable))
        if covered.function:
            program.add_function(Origin(ENGINE, covered.function))
            program.require_any_sequences(Origin(ENGINE, covered.function))
    program.add_conventions()
    return program
