"""What people type means what they mean, and a name with a value always wins."""

# The tables have one case on each line.
# ruff: noqa: E501

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from matrixpak import Matrix, MatrixError
from matrixpak.calculator import Calculator, render
from matrixpak.calculator.vocabulary import IDIOMS
from matrixpak.formats import FORMATS
from matrixpak.operations import FUNCTIONS
from matrixpak.steps.working import Attempt
from matrixpak.web.choices import reworded

GIVEN = "A = [1 2; 3 4]; B = [0 1; 1 0]; C = [2 1; 1 2]; S = [1 k; k 1]; y = [5; 6]; u = [1, 2, 3]; v = [4, 5, 6]; w = [1, 2];"

# Each result, and the ways to ask for it.
SPELLINGS = {
    "[[2 4]-[6 8]]": ["2A", "2 A", "A·2", "(1+1)A", "4/2A", r"\frac{4}{2} \cdot A"],
    "[[2 1]-[4 3]]": ["AB", "A B", "A×B", "A·B", "A x B", "A.B", "(A)(B)", "A[0 1; 1 0]", "np.dot(A, B)", "A.Inverse[B]"],
    "[[6 6]-[14 14]]": ["A(B+C)", "AB + AC"],
    "[[1 3]-[2 4]]": ["A^T", "A.T", "Aᵀ", "A^{T}", "A^t", "A.'", r"A^\top", "A transpose", "A.transpose()", "Transpose[A]"],
    "[[10 14]-[14 20]]": ["A^TA", "AᵀA", "A'A", "A^T A"],
    "[[-2 1]-[3/2 -1/2]]": ["A^{-1}", "A⁻¹", "inverse of A", "inv A", "A.inv()", "A.I", "np.linalg.inv(A)", "Inverse[{{1,2},{3,4}}]", r"A\I", "A^{-T}^T"],
    "[[7 10]-[15 22]]": ["A²", "AA", "5A + 2I", "MatrixPower[A, 2]", "(1 2; 3 4)^2", "M = A; M M"],
    "-2": ["det A", "Det[A]", "|A|", "detA", "det[1 2; 3 4]", "|1 2; 3 4|", "det(1 2; 3 4)", "-det A det B", "-det AB", "-|A||B|", "Matrix([[1,2],[3,4]]).det()"],
    "[[-4]-[9/2]]": [r"A\y", r"A\[5, 6]", "Ax == y", "A*x = y", "solve(Ax = y)", "solve Ax = y", "LinearSolve[A, y]", "A^-1 y", "rref([A|y])[:, 3]"],
    "2": ["A[1,2]", "A(1, 2)", "A[1][2]", "A[[1,2]]", "u(2)", "rank A", "dim col A", "A(1, end)"],
    "[[5]-[11]]": ["A*w", "Aw", "A*[1, 2]", "A*(1, 2)", "A(w + w)/2", "{{1,2},{3,4}}.{1,2}"],
    "[[0 2]-[3 3]]": ["A - I", "-(I - A)", "A - eye(2)", "A - I_2", "A - I2", "A - diag(1, 1)", "A - I^2 I'"],
    "[[1 2 5]-[3 4 6]]": ["[A|y]", "[A | [5, 6]]", "hcat(A, y)", "[1 2 | 5; 3 4 | 6]", "[[1,2|5],[3,4|6]]", "np.hstack((A, y))", "vcat([1 2 5], [3 4 6])"],
    "[[1 0 -2 1]-[0 1 3/2 -1/2]]": ["rref([A|I])", "rref([A I])", "rref([A, eye(2)])", "row reduce [A | I]", "RowReduce([A|I])"],
    "32": ["dot(u, v)", "u·v", "u.v", "u @ v", "<u, v>", "(1,2,3)·(4,5,6)", "u.dot(v)"],
    "[[-3 6 -3]]": ["cross(u, v)", "u×v", "u x v", "<1,2,3>×<4,5,6>"],
    "-3": ["u·v×[1, 0, 0]", "cofactor(A, 1, 2)", "det([w y])*3/4", "det([w | y])*3/4"],
    "1": ["u·u/|u||u|", "dot(u,u)/norm(u)norm(u)", "u·2v/64", "rank(transpose([y y]))", "dim subs(null([1 k]), k=2)"],
    "14": ["|u|^2", "||u||²", "norm(u) norm(u)"],
    "5": ["tr A", "tr(A)", "Tr[A]", "|-5|", "|[3, 4]|", "np.linalg.norm([3 0; 0 4])"],
    "[[-2]-[1]]": ["ker([1 2; 2 4])", "null space of [1 2; 2 4]", "Nul [1 2; 2 4]"],
    "[[1]-[2]]": ["colspace([1 2; 2 4])", "rowspace([1 2; 2 4])", "span(w, 2w)", "diag([1 0; 5 2])"],
    "[[1 1]-[1 1]]": ["ones(2)", "ones((2, 2))", "subs(S, k=1)", "subs(S, k, 1)", "S.subs(k, 1)", "kron([1 1], [1; 1])"],
    "[[1 0]-[0 3]]": ["diagonalize(C).d", "P = diagonalize(C).p; P⁻¹CP", "diag([1, 3])"],
    "λ^2 - 5*λ - 2": ["det(A - λI)", "|λI - A|", "det(A - λ*eye(2))", "charpoly(A, λ)"],
    "[[k 2*k]-[3*k 4*k]]": ["k*A", "kA", "[k 2k; 3k 4k]", "[k²/k 2k; k(k+3)-k² 2(k+k)]"],
    "true": ["A*I == A", "A A⁻¹ = I", "A² - 5A - 2I == 0", "(AB)^T == B^T A^T", "|I_2| == 1", "is_symmetric(C)", "det([a b; c d]) == ad - bc"],
    "false": ["A*B == B*A", "is_diagonalizable([1 1; 0 1])", "is_invertible([1 2; 2 4])", "A == y"],
}  # fmt: skip


def attempt(line):
    calculator = Calculator()
    expression, _ = calculator.prepare(f"{GIVEN} {line}")
    return Attempt(calculator, expression)


def outcome(line):
    if (found := attempt(line)).error:
        raise found.error
    assert found.working().text() and found.working().mathml()
    return found.outcome


@pytest.mark.parametrize(("typed", "expected"), [(x, y) for y, xs in SPELLINGS.items() for x in xs])
def test_a_spelling(typed, expected):
    assert render(outcome(typed), "report").text == expected


def test_e_to_a_matrix_is_the_exponential():
    assert outcome("e^A").value == outcome("e^{A}").value == Matrix([[1, 2], [3, 4]]).exp()


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("T = 2; A^T", "[[7 10]-[15 22]]"),
        ("t = 2; A^t", "[[7 10]-[15 22]]"),
        ("T = 2; A.T", "[[1 3]-[2 4]]"),
        ("I = 3; I*A", "[[3 6]-[9 12]]"),
        ("AB = 7; AB", "7"),
        ("A² = 7; A²", "7"),
        ("e = 2; e^3", "8"),
        ("det = 2; det*det(A)", "-4"),
        ("det = 5; det (A)", "-2"),
        ("mod = 2; pi = 3; mod*pi", "6"),
        ("F = lu(A); (F).u", "[[1 2]-[0 -2]]"),
        ("[A y]", "[[A y]]"),
    ],
)
def test_a_name_with_a_value_wins(typed, expected):
    assert render(outcome(typed), "report").text == expected


@pytest.mark.parametrize(
    ("typed", "note"),
    [
        ("1/2A", "as (a/b)·c"),
        ("[1/2k 1]", "as (1/2)·k"),
        ("tr A*B", "only to what stands before"),
        ("1/2|A|", "as (a/b)·c"),
        ("det AB", "whole product"),
        ("p*A", "p has no value"),
        ("A*w", "list as a column"),
        ("u'v", "dot(u, v)"),
        ("A[1,2]", "counting from 1"),
        ("[a ab; b 1]", "for the product write a*b"),
        ("[A y]", "[A | B] joins"),
        ("exp(A)", "not entry by entry"),
        ("det(S) == 0", "equal if k = 1 or k = -1"),
        ("rank(S)", "for k = 1 or k = -1"),
        ("dot([i, 1], w)", "conjugated"),
    ],
)
def test_a_doubtful_reading_has_a_note(typed, note):
    assert note in " ".join(outcome(typed).notes)


@pytest.mark.parametrize("typed", ["(1/2)A", "2A", "det A", "A(B+C)", "A^T", "[2k 1]"])
def test_a_plain_reading_has_none(typed):
    assert outcome(typed).notes == ()


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("jordan(A)", "Jordan form is not offered; diagonalize"),
        ("A mod 5", "modular arithmetic"),
        ("A % 5", "modular arithmetic"),
        ("sqrt(2)A", "surds are not offered"),
        ("[cos(t) 1]", "functions are not offered"),
        ("A^n", "symbolic exponents"),
        ("[2^n]", "symbolic exponents"),
        ("[1/k(k+1) 1]", "two readings"),
        ("[1/(k+1)(k-1) 1]", "two readings"),
        ("[e^2t]", "two readings"),
        *((f"[{slip} 1]", "neither a number") for slip in ("2.5e", "0x", "1o", "12(est)", "|-2|")),
        ("A/B", "A*inv(B)"),
        ("A.*B", "entry-by-entry"),
        ("np.multiply(A, B)", "a library's multiply"),
        ("A[0, 1]", "counting from 1"),
        ("A[0:1, :]", "a range is written"),
        ("A*[[1, 2]]", "as many columns"),
        ("det(I)", "eye(3)"),
        ("det(a)", "did you mean A?"),
        ("r(A)", "no function r"),
        ("AD", "D = ["),
        ("tranpose(A)", "did you mean transpose?"),
        ("frobnicate(A)", "help lists"),
        ("kernal(A)", "did you mean kernel?"),
        ("A.reshape(4, 1)", "paste the matrix that it prints"),
        ("np.pi * A", "π is not offered"),
        ("matrices(A)", "help lists"),
        ("matrix ([[1, 2]])", "a matrix is written [1 2; 3 4]"),
        ("[cos t -sin t; sin t cos t]", "cos is a function"),
        *(
            (typed, "functions are not offered")
            for typed in (r"\cos t", "cot t", "[c s; t 1]*cost")
        ),
        ("[V, D] = eig(A)", "diagonalize(A).p"),
        ("diagonalize(A)", "eigvecs(A)"),
        ("diagonalize([1 1; 0 1])", "eigenspace of dimension 1"),
        ("subs(rank(S), k=1)", "holds only if (k - 1)*(k + 1) ≠ 0"),
        ("subs(S, m=1)", "the symbols are k"),
    ],
)
def test_a_refusal_shows_a_way(typed, message):
    assert message in str(attempt(typed).error)


def test_the_advice_on_the_svd_holds_for_complex_matrices():
    advised = re.search(r"eigvecs\(.*?\)", str(attempt("svd(A)").error))[0]
    squares = outcome(f"A = [3i 0; 0 2]; {advised}").value.spaces
    assert [value.rational for value, _ in squares] == [4, 9]


def test_factor_and_the_proviso_of_a_rank():
    assert render(outcome("factor(det(C - λI))")).text == "(λ - 3)*(λ - 1)"
    shown = render(outcome("factor([2k²-2 1/(k²+k)])")).text
    assert shown == "2*(k - 1)*(k + 1)  1/(k*(k + 1))\nprovided that k*(k + 1) ≠ 0"
    assert render(outcome("rank(S)")).text == "2\nprovided that (k - 1)*(k + 1) ≠ 0"
    assert render(outcome("subs(inv(S), k=2) + subs(S, k=1)/3")).text == "0  1\n1  0"


def test_the_command_line(cli):
    assert cli("calc", "A = [1 2; 3 4]; |A|").stdout == "-2\n"
    assert cli("calc", "AB = BA", "A=[1 2; 3 4]", "B=[0 1; 1 0]").stdout == "false\n"
    assert cli("calc", "Av", "A=[1 2; 3 4]", "v=[1, 2]").stdout.split() == ["5", "11"]
    assert (
        cli("calc", input="A = [1 2; 3 4]; B = [0 1; 1 0]\nAB = BA\nAB == BA").stdout
        == "false\n" * 2
    )
    script = "".join(f"help {name}\n" for name in ("det", *FUNCTIONS, *IDIOMS))
    helped = cli("calc", input=script)
    assert helped.stdout.startswith("det(A): the determinant") and not helped.stderr


def test_the_page_names_no_flag():
    said = reworded("give --delimiter space --decimal '.' or --no-header; x--header stays")
    assert (
        said
        == "choose “Between entries: space” and “Decimal mark: point” or “First line: entries”; x--header stays"
    )


PIECES = [
    *"ABSIuwyke2 ()[]{}|,;^'*+-/.\\=²ᵀ<>",
    "det",
    "^T",
    "subs",
    "factor",
    "diag",
    "⁻¹",
    "[1,2]",
    "null",
    "eig",
]


@pytest.mark.slow
@settings(max_examples=1500)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=7), st.sampled_from(FORMATS))
def test_no_text_crashes(pieces, format):
    try:
        found = attempt("".join(pieces))
        assert found.working().latex() or found.error
        assert found.error or render(found.outcome, format).text
    except MatrixError as error:
        assert str(error) and not isinstance(error, AssertionError)
