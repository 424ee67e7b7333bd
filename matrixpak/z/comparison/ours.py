"""Our own schemas, as the evaluator sees them."""

from typing import Any

from matrixpak.operations import BY_ANY_NAME
from matrixpak.z.bindings import decorated, input_values, output_values
from matrixpak.z.comparison.cases import ORACLES
from matrixpak.z.document import specification
from matrixpak.z.values import Value
from matrixpak_spec import SCHEMAS, MatrixError
from matrixpak_spec.errors import EntryError
from matrixpak_spec.schemas.factorisations import LuFactors

# The others speak of text, of limits or of algebraic numbers, which the evaluator lacks.
_BEYOND = {
    "Eigenvalues",
    "Eigenvectors",
    "Exponential",
    "Surds",
    "SingularValues",
    "Norm",
    "Condition",
}
COMPARABLE = [name for name in SCHEMAS if name in {*ORACLES, "Svd", "Eigh"} - _BEYOND]


def schema_named(operation: str) -> str:
    """The schema of an operation, by any name of either."""
    names = {key: known.schema.name for key, known in BY_ANY_NAME.items()}
    names |= {name.lower(): name for name in SCHEMAS} | {"fillmatrix": "Fill"}
    if (name := names.get(operation.lower())) in COMPARABLE:
        return str(name)
    choices = ", ".join(name.lower() for name in COMPARABLE)
    if name is None:
        raise EntryError(f"no operation is called {operation[:40]!r}; choose from {choices}")
    raise MatrixError(f"the Z of {name} is beyond the evaluator; choose from {choices}")


def our_inputs(name: str, inputs: tuple[Any, ...]) -> dict[str, Value]:
    return input_values(decorated(specification().schemas[name].text, "?"), inputs)


def our_outputs(name: str, result: Any) -> dict[str, Value]:
    if isinstance(result, LuFactors):
        result = result._replace(p=[i + 1 for i in result.p])
    return output_values(decorated(specification().schemas[name].text, "!"), result)
