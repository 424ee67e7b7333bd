"""Borrowed text whose source cannot be run here, and what a refusal advises."""

# The tables have one case on each line.
# ruff: noqa: E501

import pytest

from matrixpak import MatrixError
from matrixpak.calculator import Calculator, render
from matrixpak.calculator.borrowed import tables
from matrixpak.steps.working import Attempt

GIVEN = "M = {{1, 2}, {3, 4}}; N = np.array([[1, 2], [3, 4]]); P = [1 2; 3 4];"


def outcome(line):
    calculator = Calculator()
    attempt = Attempt(calculator, calculator.prepare(f"{GIVEN} {line}")[0])
    if attempt.error:
        raise attempt.error
    assert attempt.working().text() and attempt.working().mathml()
    return attempt.outcome


def shown(line):
    return render(outcome(line), "report").text


# Worked from the definitions in Wolfram's reference.
WOLFRAM = {
    "Abs[-3]": "3",
    "Adjugate[M]": "[[4 -2]-[-3 1]]",
    "CharacteristicPolynomial[{{1, 2, 0}, {0, 1, 3}, {1, 0, 1}}, x]": "-x^3 + 3*x^2 - 3*x + 7",
    "CharacteristicPolynomial[M, x]": "x^2 - 5*x - 2",
    "CholeskyDecomposition[{{4, 2 I}, {-2 I, 2}}]": "[[2 i]-[0 1]]",
    "Conjugate[{1, I}].{1, I}": "2",
    "ConjugateTranspose[{{1, I}}]": "[[1]-[-i]]",
    "Cross[{I, 0, 0}, {0, I, 0}]": "[[0 0 -1]]",
    "Det[M]": "-2",
    "Diagonal[M].{1, 1}": "5",
    "DiagonalizableMatrixQ[{{1, 1}, {0, 1}}]": "false",
    "DiagonalMatrix[{1, 2}]": "[[1 0]-[0 2]]",
    "Dimensions[{1, 2, 3}]": "[[3]]",
    "Dot[{1, I}, {1, I}]": "0",
    "Eigenvalues[DiagonalMatrix[{1, -3, 2}]]": "[[-3.000000000 0]-[2.000000000 0]-[1.000000000 0]]",
    "Expand[(x + 1)^2]": "x^2 + 2*x + 1",
    "Factor[2]": "2",
    "IdentityMatrix[2]": "[[1 0]-[0 1]]",
    "Inverse[M].M": "[[1 0]-[0 1]]",
    "KroneckerProduct[{{1, 2}}, {{1}, {3}}]": "[[1 2]-[3 6]]",
    "LeastSquares[{{1}, {1}}, {1, 3}]": "[[2]]",
    "LinearSolve[M, {5, 11}].{1, 1}": "3",
    "MatrixExp[{{0}}]": "[[1.000000000]]",
    "MatrixPower[M, 2]": "[[7 10]-[15 22]]",
    "MatrixRank[M]": "2",
    "Norm[{1, -2, 3}, 1]": "6",
    "Norm[{1, -2, 3}, Infinity]": "3",
    "Norm[{{1, -2, 3}}, 1]": "3",
    "Norm[{{3, 0}, {0, 4}}]": "4",
    'Norm[{{3, 0}, {0, 4}}, "Frobenius"]': "5",
    "Normalize[{3, 4}]": "[[3/5 4/5]]",
    "PseudoInverse[{{1, 1}}]": "[[1/2]-[1/2]]",
    "RowReduce[M]": "[[1 0]-[0 1]]",
    "Simplify[x - x]": "0",
    "SingularValueList[{{3, 0}, {0, 0}}]": "[[3]]",
    "Tr[M]": "5",
    "Transpose[M]": "[[1 3]-[2 4]]",
    "{1, I}.{1, I}": "0",
    "{1, 1}.M.{1, 1}": "10",
    "M + 1": "[[2 3]-[4 5]]",
    "2 M": "[[2 4]-[6 8]]",
    "{{1, 2}}[[1]]": "[[1 2]]",
    "M[[2]].{1, 1}": "7",
    "M[[2, 1]]": "3",
}
OTHERS = {
    "np.linalg.norm([1, 2, 3], 1)": "6",
    "np.dot([1, 1j], [1, 1j])": "0",
    "[1, 1j] @ [1, 1j]": "0",
    "[1; i] @ [1; i]": "0",
    "(P @ [1, 1]) @ [1, 1]": "10",
    "[1, 1j].dot([1, 1j])": "0",
    "scipy.linalg.cholesky([[4, 2], [2, 2]])": "[[2 1]-[0 1]]",
    "torch.dot(torch.tensor([1, 1j]), torch.tensor([1, 1j]))": "0",
    "torch.linalg.norm(torch.tensor([1, -2]), ord=1)": "3",
    "det(matrix(QQ, [[1, 2], [3, 4]]))": "-2",
    "matrix(QQ, 2, 2, [1, 2, 3, 4]).det()": "-2",
    "matrix(ZZ, [[1, 2], [3, 4]])^2 * matrix(QQ, [[1], [0]])": "[[7]-[15]]",
    "matrix(QQ, [[1, 2], [3, 4]])[0, 1]": "2",
    "det((1, 2)\n(3, 4))": "-2",
    "(1 2)\n(3 4) * P": "[[7 10]-[15 22]]",
    "P(:)": "[[1]-[3]-[2]-[4]]",
}
# Ours, also on what another system has written.
OURS = {
    "norm([1, 2, 3], 1)": "3",
    "dot([1, i], [1, i])": "2",
    "[1, i]·[1, i]": "2",
    "cholesky([[4, 2], [2, 2]])": "[[2 0]-[1 1]]",
    "cholesky(matrix(c(4, 2, 2, 2), 2))": "[[2 0]-[1 1]]",
    "charpoly({{1}}, x)": "x - 1",
    "P[1, 2]": "2",
    "P[1] @ [1, 1]": "3",
    "(1 + 2)\n(3 - 1)": "6",
    "Matrix([[2]]).inverse()": "[[1/2]]",
    "N(1, 2)": "2",
    "np.trace(N) * P * P": "[[35 50]-[75 110]]",
    **dict.fromkeys(("P*P", "P**2", "N N", "N^2", "N²", "M²", "M*P", "M·M"), "[[7 10]-[15 22]]"),
}


@pytest.mark.parametrize(("typed", "expected"), (WOLFRAM | OTHERS | OURS).items())
def test_a_value(typed, expected):
    assert shown(typed) == expected


def test_each_of_wolframs_functions_has_a_case():
    offered = {name for name, entry in tables.WOLFRAM.items() if callable(entry)}
    assert offered <= {typed.partition("[")[0] for typed in WOLFRAM}


@pytest.mark.parametrize(
    ("typed", "advice", "followed"),
    [
        ("N * N", "A @ B", "N @ N"),
        ("inv(N) * P", "A @ B", "inv(N) @ P"),
        ("np.multiply(P, P)", "A @ B", "P @ P"),
        ("N ** 2", "matrix_power(A, n)", "matrix_power(N, 2)"),
        ("N == N", "equal(A, B)", "equal(N, N)"),
        ("N / N", "A @ inv(B)", "N @ inv(N)"),
        ("exp(N)", "expm(A)", "expm(N)"),
        ("norm(N)", "norm(A, fro)", "norm(N, fro)"),
        ("dot(array([1j]), array([1j]))", "np.vdot(u, v)", "np.vdot(array([1j]), array([1j]))"),
        ("np.linalg.qr(N)", "qr(A)", "qr(N)"),
        ("np.linalg.eig(N)", "eigvecs(A)", "eigvecs(N)"),
        ("np.linalg.svd(N)", "svdvals(A)", "svdvals(N)"),
        ("np.linalg.lstsq(N, [1, 2])", "lstsq(A, b)", "lstsq(N, [1, 2])"),
        ("np.linalg.norm(N, axis=0)", "norm(A, kind)", "norm(N, 1)"),
        ("np.linalg.inv([P[1], P[2]])", "np.vstack((u, v))", "np.vstack((P[1], P[2]))"),
        ("np.array([3/4j])", "3j/4", "np.array([3j/4])"),
        ("scipy.linalg.lu(N)", "lu(A)", "lu(N)"),
        ("scipy.linalg.null_space(N)", "null(A)", "null(N)"),
        ("la.cholesky(N @ N.T)", "cholesky(A)", "cholesky(N @ N.T)"),
        ("M * M", "A.B", "M.M"),
        ("M Inverse[M]", "A.B", "M.Inverse[M]"),
        ("M^-1", "MatrixPower[A, n]", "MatrixPower[M, -1]"),
        ("M - x I", "eye(n)", "M - x eye(2)"),
        ("I * Matrix([1, 2])", "write i", "i * Matrix([1, 2])"),
        ("Exp[M]", "MatrixExp[A]", "MatrixExp[M]"),
        ("NullSpace[M]", "null(A)", "null(M)"),
        ("Eigenvectors[M]", "eigvecs(A)", "eigvecs(M)"),
        ("LUDecomposition[M]", "lu(A)", "lu(M)"),
        ("QRDecomposition[M]", "qr(A)", "qr(M)"),
        ("Identity[2]", "identity(n)", "identity(2)"),
        ("matrix(QQ, [[1, 2]]).kernel()", "null(A')", "null(matrix(QQ, [[1, 2]])')"),
        ("matrix([1, 2], [3, 4])^2", "matrix_power(A, n)", "matrix_power(matrix([1, 2], [3, 4]), 2)"),
    ],
)  # fmt: skip
def test_a_refusal_names_a_spelling_that_works(typed, advice, followed):
    with pytest.raises(MatrixError) as refusal:
        outcome(typed)
    assert advice in str(refusal.value)
    assert render(outcome(followed)).text


def test_a_dialect_lasts_at_the_prompt_but_an_argument_is_data(cli, tmp_path):
    script = cli("calc", input="A = np.array([[1, 2], [3, 4]])\n2*A\nans * ans\nA[0, 1]")
    assert script.stdout == "2  4\n6  8\n2\n" and "write A @ B" in script.stderr
    for literal in ("np.array([[1, 2], [3, 4]])", "{{1, 2}, {3, 4}}", "Matrix([[1, 2], [3, 4]])"):
        assert cli("calc", "(A^2)[1, 1]", f"A={literal}").stdout == "7\n"
    assert cli("calc", "np.linalg.norm(v, 1)", "v=np.array([1, 2, 3])").stdout == "6\n"
    assert cli("calc", "v @ v", "v=np.array([1, 1j])").stdout == "0\n"
    (file := tmp_path / "a.txt").write_text("array([[1, 2], [3, 4]])")
    assert cli("calc", "A*A", f"A={file}").stdout.split() == ["7", "10", "15", "22"]


@pytest.mark.parametrize("line", ["t(rbind(1:2, 3:4))", "t([1 2; 3 4]) %*% P", "t(P + P) %*% P"])
def test_the_transpose_of_r_is_no_multiple_by_a_symbol(line):
    with pytest.raises(MatrixError, match="write A' for the transpose"):
        outcome(line)
