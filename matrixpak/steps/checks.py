"""Which schemas an evaluation was held to."""

from typing import Any

from matrixpak.calculator.results import Applied
from matrixpak.matrix import Matrix
from matrixpak_spec import Divide, Identity, Scale, Schema, Zeros

_WITHOUT_A_CALL: dict[str, Schema[..., Any]] = {
    "TIMES": Scale,
    "MINUS": Scale,
    "DIVIDE": Divide,
    "identity": Identity,
    "zeros": Zeros,
}


def schema_of(step: Applied) -> Schema[..., Any] | None:
    """None for a name, a literal, or arithmetic on numbers alone."""
    if step.call is not None:
        return step.call.operation.schema
    kind, token = step.instruction.kind, step.instruction.token
    if kind == "call":
        return _WITHOUT_A_CALL.get(str(token))
    involves_matrix = any(isinstance(x, Matrix) for x in (*step.operands, step.value))
    return _WITHOUT_A_CALL.get(token.type) if involves_matrix else None
