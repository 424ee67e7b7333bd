"""Hold someone's exact answer to the specification, and say where it is wrong."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from matrixpak.matrix import Matrix
from matrixpak.numerals import DEFAULT_DIGITS
from matrixpak.operations import Operation
from matrixpak_spec import CLAUSES, Failure, Mismatch
from matrixpak_spec.display import show
from matrixpak_spec.errors import EntryError

_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_NO_VECTORS = ("[]", "none", '{"result": []}')


class Difference(NamedTuple):
    """An entry of the claim that is not the exact one. The position counts from 0."""

    position: tuple[int, int]
    claimed: Any
    exact: Any


class ClaimReport(NamedTuple):
    """`failure` is None for a right claim. `exact` is the right result of a wrong one, if any."""

    failure: Failure | None
    exact: Any = None
    differences: tuple[Difference, ...] = ()


def claim_from_words(operation: Operation, text: str) -> Any | None:
    """A claim that is no matrix or number: a truth value, a text, or an empty basis."""
    if operation.result == "boolean":
        if text.strip().lower() not in _TRUTH:
            raise EntryError(f"a claim about {operation.name} is true or false")
        return _TRUTH[text.strip().lower()]
    if operation.result == "basis" and text.strip().lower() in _NO_VECTORS:
        return []
    return text if operation.result == "text" else None


def claim_from_matrix(operation: Operation, arguments: Sequence[Any], claim: Matrix) -> Any:
    """The claim in the form that the operation's clauses take."""
    rows, cols = claim.shape
    if operation.result in ("scalar", "count"):
        if (rows, cols) != (1, 1):
            raise EntryError(f"a claim about {operation.name} is one number, not {rows}×{cols}")
        return claim[0, 0]
    if operation.result == "polynomial":
        if min(rows, cols) != 1:
            raise EntryError("a claim about charpoly is one row of coefficients, highest first")
        return [x for row in claim for x in row]
    if operation.result == "basis":
        return (claim.T if rows == arguments[0].shape[1] else claim).tolist()
    if operation.result == "eigenvalues":
        if cols == 2 and rows == len(arguments[0]):
            return claim.tolist()
        if min(rows, cols) != 1:
            raise EntryError("claim eigenvalues as a list, or as rows of real and imaginary part")
        return [[x, 0] for row in claim for x in row]
    if operation.result == "eigenvectors":
        raise EntryError("to check an eigenvector v of λ, check that multiply A v is λ·v")
    return claim.entries


def check_claim(
    operation: Operation, arguments: Sequence[Any], claim: Any, digits: int | None = None
) -> ClaimReport:
    """Any valid solution or basis is right. A claim about refused input is wrong."""
    precision = [digits or DEFAULT_DIGITS] if operation.result == "rounded" else []
    inputs = [x.entries if isinstance(x, Matrix) else x for x in (*arguments, *precision)]
    if failure := operation.schema.failed_precondition(*inputs):
        return ClaimReport(failure)
    # First, so that its limits also protect the clauses.
    exact = operation.run(*arguments, *precision)
    if operation.result == "eigenvalues":
        failure = _wrong_eigenvalues(claim, arguments[0])
    else:
        failure = operation.schema.failed_postcondition(claim, *inputs, conventions=False)
    if failure is None:
        return ClaimReport(None)
    several_are_right = operation.name == "solve" and arguments[0].nullspace()
    if not isinstance(exact, Matrix) or several_are_right or Matrix(claim).shape != exact.shape:
        return ClaimReport(failure, exact)
    differences = [
        Difference((i, j), x, y)
        for i, (claimed, right) in enumerate(zip(claim, exact))
        for j, (x, y) in enumerate(zip(claimed, right))
        if x != y
    ]
    return ClaimReport(failure, exact, tuple(differences))


def _wrong_eigenvalues(pairs: Sequence[Sequence[Any]], a: Matrix) -> Failure | None:
    """The claimed values are right when Π (x − λ) is the characteristic polynomial."""
    product: list[tuple[Any, Any]] = [(1, 0)]
    for x, y in pairs:
        product = [
            (re - (x * p - y * q), im - (x * q + y * p))
            for (re, im), (p, q) in zip([*product, (0, 0)], [(0, 0), *product])
        ]
    if product == [(c, 0) for c in a.charpoly()]:
        return None
    detail = f"the values, with repeats, are not the roots of the polynomial {show(a.charpoly())}"
    return Failure(CLAUSES["Eigenvalues.algebraic"], Mismatch(detail), (pairs, a.entries))
