"""Seeded problems for every operation that both `calc` and `check` have."""

import random

from matrixpak import Matrix
from matrixpak.operations import Parameter

_ENTRIES = {
    "whole": ["0", "0", "1", "-1", "2", "3", "-4", "7", "12"],
    "rational": ["0", "1", "-2", "1/2", "-1/3", "22/7", "0.125", "-2.5", "1e6", "3e-5", "1001/999"],
    "complex": ["0", "1", "-2", "i", "-i", "1+i", "2-3i", "1/2+i/3", "0.5i", "-7/3"],
    "symbolic": [
        "0",
        "0",
        "1",
        "-1",
        "2",
        "1/3",
        "k",
        "k",
        "-k",
        "k+1",
        "a*k",
        "1/a",
        "x",
        "k^2-1",
    ],
    "named": ["0", "1", "-2", "a1", "x_2", "λ", "theta", "t", "e", "n", "(t-1)/(t+1)", "t/7", "A"],
}
FIELDS = list(_ENTRIES)


def _drawn(rng, field, rows, cols):
    cells = ([rng.choice(_ENTRIES[field]) for _ in range(cols)] for _ in range(rows))
    return Matrix.parse(f"[{', '.join('[' + ', '.join(row) + ']' for row in cells)}]")


def literal(argument):
    if not isinstance(argument, Matrix):
        return str(argument)
    return f"[{', '.join('[' + ', '.join(map(str, row)) + ']' for row in argument)}]"


def matrix(rng, field, is_square):
    """Dense, singular, triangular or definite. The last two have more operations defined."""
    largest = 3 if field in ("symbolic", "named") else 4
    rows = rng.randint(1, largest)
    cols = rows if is_square else rng.randint(1, largest)
    a = _drawn(rng, field, rows, cols)
    match rng.choice(["dense", "dense", "singular", "triangular", "definite"]):
        case "singular":
            inner = max(min(rows, cols) - 1, 1)
            return _drawn(rng, field, rows, inner) @ _drawn(rng, "whole", inner, cols)
        case "triangular":
            return Matrix([[x * (i <= j) for j, x in enumerate(row)] for i, row in enumerate(a)])
        case "definite" if field not in ("symbolic", "named"):
            return a @ a.H + Matrix.identity(rows)
    return a


def arguments(operation, field, seed):
    """As a person types them, so a position counts from 1."""
    return [literal(x) for x in _arguments(operation, field, seed)]


def _arguments(operation, field, seed):
    rng = random.Random(f"{operation.name} {field} {seed}")
    needs_square = any(clause.id.endswith(".square") for clause in operation.schema.preconditions)
    a = matrix(rng, field, needs_square or rng.random() < 0.3)
    rows, cols = a.shape
    if operation.name == "exponential" and field in ("whole", "rational"):
        a /= 1 + max(abs(x) for row in a for x in row) // 100  # Exponents have a limit.
    match operation.parameters[1:]:
        case (Parameter.EXPONENT,):
            return a, rng.randint(-2, 3)
        case (Parameter.KIND,):
            return a, rng.choice(["1", "2", "inf", "fro"])
        case (Parameter.INDEX, Parameter.INDEX):
            return a, rng.randint(1, rows), rng.randint(1, cols)
        case (Parameter.MATRIX,) if operation.name in ("add", "subtract"):
            return a, _drawn(rng, field, rows, cols)
        case (Parameter.MATRIX,):
            x = _drawn(rng, field, cols, rng.randint(1, 2))
            if not operation.is_system:
                return a, x
            return a, a @ x if rng.random() < 0.6 else _drawn(rng, field, rows, 1)
    return (a,)
