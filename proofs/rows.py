"""The ledger's row for each clause: what the theorems cover, and what they leave to tests."""

from collections.abc import Sequence
from inspect import unwrap

from matrixpak import checked
from matrixpak.engines import factorisations, rational
from matrixpak.ledger import COQ, Evidence, Status
from matrixpak_spec import CLAUSES, DEFINITION_SIZE, Clause, Schema
from proofs.all_sizes.catalogue import SCHEMAS
from proofs.theorem import Theorem

_EIGENVALUES = (
    "every input. From degree 4, no clause checks that a minimal polynomial is irreducible; the"
    " order and the size of the discs are not pinned"
)

# The schemas whose clauses may lack a theorem, and what their rows then say.
_UNPROVED = {
    "Parse": "every input, since no method here follows text",
    "Format": "every input, since no method here follows text",
    "Eigenvalues": _EIGENVALUES,
    "Eigenvectors": _EIGENVALUES,
    "Exponential": "every input",
    **dict.fromkeys(("Surds", "SingularValues", "Norm", "Condition"), "every input"),
    **dict.fromkeys(("Ones", "Diagonal", "Beside", "Above", "ColumnSpace"), "every input"),
    **dict.fromkeys(("Dot", "Cross", "Kronecker", "Diagonalize"), "every input"),
    **dict.fromkeys(("Svd", "Eigh"), "every input; MatrixPak only judges such a result"),
}

_IN_COQ = {covered.schema: covered for covered in SCHEMAS}

# `checked` may also hold helpers, which are bound to no schema.
_THROUGH_RATIONAL = {
    function.schema.name
    for function in vars(checked).values()
    if isinstance(getattr(function, "schema", None), Schema)
    and unwrap(function).__module__ in (rational.__name__, factorisations.__name__)
}


def rows(theorems: Sequence[Theorem]) -> dict[str, Status]:
    """On the footing that the theorems are confirmed. A clause that nothing covers gets no row."""
    found = {}
    for id, clause in CLAUSES.items():
        evidence = tuple(
            Evidence(theorem.method.value, f"{theorem.method.entries}; {theorem.inputs.text}")
            for theorem in theorems
            if id in theorem.clauses and theorem.kind in ("meets", "refuses")
        )
        if covered := _IN_COQ.get(_schema_name(clause)):
            entries = covered.inputs if clause.kind == "pre" else covered.entries
            evidence = (Evidence(COQ, f"entries from {entries}; all sizes"), *evidence)
        if evidence:
            found[id] = Status(id, "proved", evidence, _left_to_tests(clause))
        elif _schema_name(clause) in _UNPROVED:
            found[id] = Status(id, "tested only", (), _UNPROVED[_schema_name(clause)])
    return found


def _schema_name(clause: Clause[...]) -> str:
    return clause.id.partition(".")[0]


def _left_to_tests(clause: Clause[...]) -> str:
    left = ["reading the inputs" if _schema_name(clause) in _IN_COQ else "other inputs"]
    if clause.kind == "post" and _schema_name(clause) in _THROUGH_RATIONAL:
        left += ["the FLINT engine", "clearing denominators"]
    if clause.large is not None:
        left.append(f"the clause's randomised form above size {DEFINITION_SIZE}")
    if clause.shortcut_test is not None:
        left.append("the clause's exact shortcut")
    return "; ".join(left)
