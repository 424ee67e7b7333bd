"""Eigenvectors in decimals: NumPy's are right, and are no longer once they are moved."""

import numpy
import pytest

from matrixpak import Matrix
from matrixpak.calculator import Calculator, render

RIGHT, WRONG = 0, 1
A = "[5 10; 10 33]"
VALUES, VECTORS = numpy.linalg.eig([[5, 10], [10, 33]])
FAMILIES = ["real", "symmetric", "complex", "hermitian", "repeated", "singular", "sparse"]


def drawn(family, seed):
    """A matrix of whole numbers, and what NumPy gives for it."""
    rng = numpy.random.default_rng([seed, FAMILIES.index(family)])
    n = rng.integers(2, 7)
    a, b = rng.integers(-9, 10, (2, n, n))
    z = a + 1j * b
    a = {
        "real": a,
        "symmetric": a + a.T,
        "complex": z,
        "hermitian": z + z.conj().T,
        "repeated": numpy.outer(z[0], z[0].conj()) + 2 * numpy.eye(n),
        "singular": a[:, 1:] @ a[:, 1:].T,
        "sparse": a * (b > 3) + numpy.diag(20 * numpy.arange(n)),
    }[family]
    solver = numpy.linalg.eigh if family in ("hermitian", "repeated") else numpy.linalg.eig
    return a, solver(a), rng


def numpys_are_right_and_moved_ones_are_wrong(check, family, seed):
    a, result, rng = drawn(family, seed)
    (values, vectors), text = result, str(a.tolist())
    signs = rng.choice([-1, 1], len(a))
    for claim in (vectors, vectors * signs, vectors.tolist(), repr(result), repr(tuple(result))):
        assert check("eigvecs", text, claim=str(claim)).said.startswith("right"), (text, claim)
    short = check("eigvecs", text, "--digits", 4, claim=str(vectors.round(4)))
    assert short.said.startswith("right"), text
    # Move one vector straight out of its eigenspace, by 3 units of the last decimal that counts.
    k = rng.integers(len(a))
    away = (a - values[k] * numpy.eye(len(a))).conj().T @ rng.normal(size=len(a))
    away *= abs(away).sum() / numpy.linalg.norm(away) ** 2  # So some entry misses by at least 1.
    for decimals, size, options in [(8, 3e-8, ()), (4, 3e-4, ("--digits", 4)), (17, 3e-12, ())]:
        moved = vectors.astype(away.dtype)
        moved[:, k] += size * away
        claim = str(moved.round(decimals).tolist())
        assert check("eigvecs", text, *options, claim=claim).status == WRONG, (text, claim)
    twice = vectors.copy()
    twice[:, k] = -twice[:, k - 1]
    assert check("eigvecs", text, claim=str(twice)).status == WRONG, text


@pytest.mark.parametrize("family", FAMILIES)
def test_numpys_eigenvectors(check, family):
    numpys_are_right_and_moved_ones_are_wrong(check, family, 0)


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
def test_numpys_eigenvectors_for_many_matrices(check, family):
    for seed in range(1, 6):
        numpys_are_right_and_moved_ones_are_wrong(check, family, seed)


@pytest.mark.parametrize(
    ("matrix", "claim", "options", "verdict"),
    [
        (A, VECTORS, (), "right: each vector is an eigenvector, rounded to 8"),
        (A, VECTORS.tolist(), (), "right: each vector is an eigenvector, in its first 12"),
        (A, VECTORS[:, ::-1].T, (), "right"),
        (A, f"w = {VALUES}\nv = {VECTORS}", (), "right"),
        (A, f"w = {VALUES[::-1]}\nv = {VECTORS}", (), "wrong"),
        (A, f"w = {VALUES + 2e-8}\nv = {VECTORS}", (), "wrong"),
        (A, VECTORS[:, :1], (), "wrong"),
        (A, VECTORS.round(4), (), "inexact"),
        (A, VECTORS.round(4), ("--digits", 8), "inexact"),
        (A, VECTORS.tolist(), ("--digits", 20), "wrong"),
        (A, VECTORS.tolist(), ("--numbers", "float64"), "pass"),
        (A, (VECTORS + 1e-6).tolist(), ("--numbers", "float64"), "inaccurate"),
        (A, "[-3.120465053 0.3204650534; 1 1]", (), "right"),
        (A, "[-3.12 0.320; 1 1]", ("--digits", 3), "right"),
        (A, "[0.00000001 0.00000002; 0.00000003 0.00000001]", (), "wrong"),
        (A, "[0.0 0.30517743; 0.0 0.95229551]", (), "wrong"),
        ("[2 1; 1 2]", "[0.707 0.707; 0.707 -0.707]", (), "right"),
        ("[2 1; 1 2]", "[0.707 0.707; 0.708 -0.707]", ("--digits", 3), "wrong"),
        ("[2 1; 1 2]", "[1 1; 1.00000000000001 -1]", (), "wrong"),
        ("[2 1; 0 2]", numpy.linalg.eig([[2, 1], [0, 2]])[1], (), "right"),
        ("[2 1; 0 2]", "[1 0.70710678; 0 0.70710678]", (), "wrong"),
        ("[1 1 1; 1 1 1; 1 1 1]", "[.577 .707 .706; .577 -.707 -.707; .577 0 .002]",
         ("--digits", 3), "wrong"),
        ("[0 0 0; 0 0 0; 1 1e300 1e300]", "[1 0 0; 0 0.70710678 0; 0 -0.70710678 1]", (), "right"),
        ("[1e15 0; 0 1]", "w = [1000000000000000.0, 1.00001234]; v = [1 0; 0 1]", (), "wrong"),
    ],
)  # fmt: skip
def test_a_claim_gets_its_verdict(check, matrix, claim, options, verdict):
    assert check("eigvecs", matrix, *options, claim=str(claim)).said.startswith(verdict)


def test_saved_arrays_are_read_and_single_precision_is_named(check):
    numpy.save("vectors", VECTORS)
    numpy.savez("both", eigenvalues=VALUES, eigenvectors=VECTORS)
    numpy.save("single", VECTORS.astype("float32"))
    for claim in ("vectors.npy", "both.npz"):
        assert check("eigvecs", A, claim=claim).status == RIGHT
    assert "add --numbers float32." in check("eigvecs", A, claim="single.npy").said
    assert check("eigvecs", A, "--numbers", "float32", claim="single.npy").status == RIGHT


@pytest.mark.parametrize("format", ["aligned", "json"])
@pytest.mark.parametrize(
    "matrix",
    [
        Matrix((numpy.random.default_rng(0).integers(-9, 10, (6, 6, 2)) @ [1, 1j]).tolist()),
        Matrix.identity(2).kron(Matrix.parse("[1 2i 0; 3 1+i 1; i 0 -2]")),
    ],
    ids=["distinct", "repeated"],
)
def test_calcs_table_for_a_complex_matrix(check, matrix, format):
    text = render(Calculator(A=matrix).evaluate("eigvecs(A)"), format).text
    assert check("eigvecs", matrix, claim=text).status == RIGHT
    assert check("eigvecs", matrix, claim=text.replace("*λ^2", "*λ^3")).status == WRONG


def test_two_formulas_for_one_vector_are_no_basis(check):
    matrix = Matrix.identity(2).kron(Matrix.parse("[0 1 0; 0 0 1; 2 0 0]"))
    text = render(Calculator(A=matrix).evaluate("eigvecs(A)"), "aligned").text
    table = "\n".join(line for line in text.splitlines() if "v " not in line)
    first = "\nfor a root λ of p1, v = (1, λ, λ^2, 0, 0, 0)\nfor a root λ of p1, v = "
    assert check("eigvecs", matrix, claim=f"{table}{first}(λ, λ^2, 2, 1, λ, λ^2)").status == RIGHT
    assert check("eigvecs", matrix, claim=f"{table}{first}(λ, λ^2, 2, 0, 0, 0)").status == WRONG
