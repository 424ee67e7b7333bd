"""Claims as people and other programs write them: right ones, wrong ones, and unreadable ones."""

# ruff: noqa: E501

import json
import re
from fractions import Fraction
from pathlib import Path

import numpy
import pytest
import sympy

from matrixpak import Matrix
from matrixpak.calculator import Calculator, render
from matrixpak.judging.claims.checking import judge_claim
from matrixpak.judging.judge import judge
from matrixpak.judging.problem import Claim, Problem
from matrixpak.judging.verdicts import EXACT, Answer

RIGHT, WRONG, UNREADABLE = 0, 1, 2
A, TURN, GOLDEN, SYMBOLS = "[1 2; 3 4]", "[0 -1; 1 0]", "[1 1; 1 0]", "[a b; c d]"
TWO_SURDS = "[0 8 0 0; 1 0 0 0; 0 0 0 -3; 0 0 1 0]"
CUBIC, DEFECTIVE = "[0 1 0; 0 0 1; 2 0 0]", "[2 1; 0 2]"
ODD = "[1 2 0; 0 1 3; 1 0 1]"
SYSTEM = ("solve", A, "[5; 6]")
MANY = "Infinitely many solutions. A particular solution:\n{}\n" + (
    "plus any combination of the columns of this null-space basis:\n{}"
)
INVERSE = "[d/(a*d-b*c), -b/(a*d-b*c); -c/(a*d-b*c), a/(a*d-b*c)]"

# For each problem: right claims, wrong claims, and claims that cannot be understood.
# fmt: off
CLAIMS = {
    SYSTEM: (
        ["[-4, 9/2]", "-4,4.5", "[-4.   4.5]", "array([-4. ,  4.5])", '{"result": [-4, 4.5]}',
         "x = [-4 4.5]", "(-4, 9/2)", "{-4, 9/2}", "-4 4.5", "[-4; sqrt(81)/2]", "[1] -4.0  4.5"],
        ["[[-4, 9/2]]", "[9/2, -4]", "[-4, 9/2, 0]", r"\begin{pmatrix}-4 & 4.5\end{pmatrix}",
         '{"result": [[-4, 4.5]]}', "no solution", "[-4; sqrt(2)]", MANY.format("-4\n9/2", "1\n1")],
        ["[x, y]", "[-4, pi]", "x.csv", "answer", "out/x", "", "[-4, ±4.5]", "pi\n4.5"],
    ),
    ("solve", A, "[5, 6]"): (["[-4, 9/2]", "[-4; 9/2]"], ["[4, 9/2]", "no solution"], []),
    ("solve", "[1 1; 1 -1]", "[3; 1]"): (
        ["x=2, y=1", "y=1, x=2", "x=2 y=1", "x ≈ 2, y ≈ 1", "x1=2; x2=1", "x_2 = 1\nx_1 = 2\n", "x₁ = 2 and x₂ = 1.",
         "x[1] = 1, x[0] = 2", "x(1) = 2, x(2) = 1", "{x: 2, y: 1}", '{"y": 1.0, "x": 2.0}',
         "{{x -> 2, y -> 1}}", "(y, x) = (1, 2)", "x = y + 1, y = 1", "pears = 2, apples = 1",
         r"$x_{1} = \frac{4}{2},\ x_{2} = 1$", r"\begin{cases} x &= 2 \\ y &= 1 \end{cases}"],
        ["x=1, y=2", "y=2, x=1", "x2=2, x1=1", "x=2", "x=2, y=1, z=0", "x=2+t, y=1", "x=y=1"],
        ["x=2, x=1", "x1=2, x3=1", "x=y, y=x", "x=2, y=", "x=pi, y=1", "x+y=3, x-y=1", "x=two, y=1"],
    ),
    ("solve", "[1 2 3]", "6"): (
        ["x=1, y=1, z=1", "x = 6-2y-3z", "x = 6-2s-3t, y = s, z = t for all s, t", "(6-2s-3t, s, t)",
         "x = 6-2y-3z, where y and z are free", "x1 = 6-2x2-3x3, x2, x3 ∈ ℝ", "{(6-2*y-3*z, y, z)}",
         "z = t, x = 6-2y-3z, y = y", "x = 6-2√2 s-3i t, y = √2 s, z = i t", "y = 3 - x/2 - 3z/2"],
        ["x = 6-3y-2z", "x = 6-2t, y = t, z = 0", "x = 5-2y-3z", "x = 6, y free, z free",
         "x = 6-2t-3t, y = t, z = t", "(6-2s, s, t)"],
        ["x = 6-2s*t-3t, y = s*t, z = t", "x = 6-2/s, y = 1/s, z = 0", "(6-2s^2-3t, s^2, t)"],
    ),
    ("solve", "[1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1]", "[1, 2, 3, 4]"): (
        ["x=1, y=2, z=3, w=4", "w=1, x=2, y=3, z=4", "y=2, x=1, t=4, z=3", "d=4, b=2, a=1, c=3"],
        ["x=2, y=1, z=3, w=4", "d=1, c=2, b=3, a=4"], [],
    ),
    ("solve", "[[k, 1]]", "[[1]]"): (
        ["x = t, y = 1 - k*t", "x = (1 - y)/k, provided that k ≠ 0",
         MANY.format("[[1/k]\n [  0]]", "[[-1/k]\n [   1]]") + "\nprovided that k ≠ 0"],
        ["x = t, y = 1 + k*t", "x = (1 - y)/k, provided that k ≠ 1"], [],
    ),
    ("solve", "[3 0; 0 3]", "[1, 2]", "--digits=3"): (["y=.667, x=.333"], ["x=.333, y=.666"], []),
    ("lstsq", "[1 0; 0 1; 1 1]", "[1, 1, 5]"): (["a = 2, b = 2"], ["a = 1, b = 1"], []),
    ("solve", "[1; 1]", "[1; a]"): (["no solution"], ["1"], []),
    ("determinant", "[[-2]]"): (["det(A) = -2", "Out[1]= -2"], ["2"], ["+-2", "|-2|", "1+1 = -2"]),
    ("characteristic_polynomial", A): (
        ["x^2+-5x+-2", "p(x) = x^2-5x-2 = 0", "det(xI - A) = x^2-5x-2"],
        [],
        ["x^2=5x+2", "(x+1)(x+7) = x^2-5x-2"],
    ),
    ("eigvals", "[1 -2; 2 1]"): (
        ["1+-2i", "1 +- 2i", "[1+-2i, 1+2i]", "[1+2i 0; 0 1-2i]"], ["1+-3i", "[1 0; 0 1]"], [],
    ),
    ("eig", "[2 1 0; 0 3 0; 0 0 4]"): (["[2 0 0; 0 4 0; 0 0 3]"], ["[2 0 0; 0 3 0; 0 0 3]"], []),
    ("nullspace", A): (["{(0,0)}"], ["{(0,1)}"], []),
    ("solve", A, "[[5, 6]]"): (["no answer"], ["[-4, 9/2]"], []),
    ("solve", "[1 1]", "2"): (
        ["[1, 1]", "[sqrt(2), 2 - sqrt(2)]", MANY.format("1\n1", "-3\n3"),
         '{"result": [[0], [2]], "nullspace": [[1, -1]]}'],
        ["[1, 2]", MANY.format("1\n2", "-1\n1"), MANY.format("1\n1", "1\n1"),
         MANY.format("1\n1", "0\n0"), '{"result": [[0], [2]], "nullspace": []}'],
        ["Infinitely many solutions.\n1\n1", MANY.format("1\n1", "none")],
    ),
    ("multiply", A, "[1, 1]"): (["[3, 7]", "[3; 7]"], ["[4, 6]", "[[3, 7]]"], []),
    ("multiply", "[1, 1]", A): (["[4, 6]"], ["[4; 6]", "[3, 7]"], []),
    ("transpose", "[1 2 3]"): (["[1; 2; 3]"], ["[1 2 3]", "1,2,3", "[[1 2 3]]"], []),
    ("transpose", "[[1, 2, 3]]"): ([], ["[1, 2, 3]"], []),
    ("transpose", "[1; 2; 3]"): (["[1, 2, 3]"], ["[1; 2; 3]"], []),
    ("inverse", A): (
        ["[-2 1; 1.5 -.5]"],
        ["[-2, 1, 1.5, -.5]"],
        ["[-2 1; 1.5 e]", "[-2 x/x; 1.5 -.5]", "x 1\n1.5 -.5"],
    ),
    ("expm", "[1]"): (["2.718281828", "2.718281828459045"], ["2.718281828459046", "3"], ["e"]),
    ("null", "[1 1 1]"): (
        ["[1 -1 0; 0 1 -1]", "[1 0; -1 1; 0 -1]", "span{(1, -1, 0), (0, 1, -1)}",
         "[Matrix([\n[-1],\n[ 1],\n[ 0]]), Matrix([\n[-1],\n[ 0],\n[ 1]])]",
         "[1/√2 -1/√2 0; 1/√6 1/√6 -2/√6]"],
        ["[1, -1, 0]", "[1 -1 0; 2 -2 0]", "[1 -1 0; √2 -√2 0]", "[1 -1; -1 1]", "none",
         "[1 -1 0; 0 1 -1; 1 0 -1]", "[1 0 1; -1 1 0; 0 -1 -1]"],
        ["[t, -t, 0]"],
    ),
    ("null", "[1 2; 2 4]"): (["[-2, 1]", "[[2, -1]]", "2\n-1"], ["[-2 1; -2 1]", "[0, 0]"], []),
    ("null", "[0 0; 0 0]"): (["[1 2; 3 4]"], ["[1 2; 2 4]", "[1, 0]"], []),
    ("null", A): (["[]", "{}", "array([], shape=(2, 0), dtype=float64)"], ["[0, 0]"], ["nil"]),
    ("det", A): (
        ["-2", "4 - 6 + sqrt(0)", r"-\frac{4}{2}", "np.float64(-2.0)", "$-2$", "(-2+0j)", "[-2]"],
        ["2", "sqrt(2)"],
        ["pi", "e", "x", "-2x", "-2 3", "1/0", "nan", "__import__('os')"],
    ),
    ("det", SYMBOLS): (
        ["a*d-b*c", "a*d - b*c", "d a - c b", "-b*c + a*d", "'a*d - b*c'"],
        ["a*d+b*c", "a", "0"],
        ["a*d-b*e", "ad-bc", "sqrt(a)"],
    ),
    ("inverse", SYMBOLS): (
        [INVERSE, f"{INVERSE}\nprovided that a*d ≠ b*c", f"{INVERSE} provided that 2*b*c != 2*a*d"],
        [f"{INVERSE}\nprovided that a*d + b*c ≠ 0", f"{INVERSE}\nprovided that a ≠ 0"],
        [f"{INVERSE}\nprovided that 0 ≠ 0", f"{INVERSE}\nprovided that k ≠ 0"],
    ),
    ("charpoly", A): (
        ["x^2 - 5*x - 2", "λ² − 5λ − 2", r"\lambda^{2} - 5 \lambda - 2", "t**2 -5*t -2", "1 -5 -2",
         "p(x) = (x - 1)(x - 4) - 6", "x^2 - 5x - 2 = 0", "[1; -5; -2]"],
        ["-x^2 + 5x + 2", "[-1, 5, 2]", "det(A - xI) = -x^2 + 5x + 2",
         "x^2 + 5*x - 2", "2x^2 - 10x - 4", "x", "[-2, -5, 1]",
         '{"result": ["1", "-5", "-2"], "polynomial": "x^2 - 5*x + 2"}'],
        ["x^2 - 5*y - 2", "x^2 - 5*x - pi", "1/x", "[1, x, -2]", "e", A],
    ),
    ("charpoly", "[1 x; 0 1]"): (["x^2 - 2*x + 1", "(t - 1)^2"], ["x^2 - 2*x", "t^2 + x"], []),
    ("charpoly", ODD): (
        ["(1-λ)^3+6", "(λ-1)^3-6", "-λ^3 + 3λ^2 - 3λ + 7 = 0", "[-1, 3, -3, 7]", "7 - 3x + 3x^2 - x^3",
         "det(A - λI) = (1-λ)^3+6", "|A - λI| = (1-λ)^3+6", "det(λI - A) = (λ-1)^3-6",
         r"p(\lambda) = \det(A - \lambda I) = -(\lambda-1)^3+6"],
        ["(1-λ)^3+5", "(1-λ)^3-6", "2(1-λ)^3+12", "[-1, -3, 3, -7]", "-λ^2+3λ-3",
         "det(λI - A) = (1-λ)^3+6", "det(A - λI) = (λ-1)^3-6",
         '{"result": [-1, 3, -3, 7], "polynomial": "(x-1)^3-6"}'],
        [],
    ),
    ("charpoly", "[a 1 0; 0 b 0; 0 0 2]"): (["(a-λ)(b-λ)(2-λ)"], ["(a-λ)(b+λ)(λ-2)"], []),
    ("charpoly", "[1/3]", "--numbers=float64"): (["0.3333333333333333 - x"], ["0.33 - x"], []),
    ("charpoly", "[i]"): (["i - x"], ["-i - x"], []),
    ("charpoly", "[x]"): (["t - x", "[1, -x]"], ["t + x"], ["2*x"]),
    ("is_identity", "[a 0; 0 1]"): (
        ["false", "false\nprovided that a ≠ 1"], ["true", "false\nprovided that a ≠ 2"], []
    ),
    ("eig", TURN): (
        ["[i, -i]", "±i", "[-I, I]", "1j, -1j", "[0.+1.j 0.-1.j]", "[0 1; 0 -1]", "i\n-i",
         "sqrt(-1); -sqrt(-1)", "array([0.+1.j, 0.-1.j])", "{-I: 1, I: 1}", "[1] 0+1i 0-1i",
         "0.0000 + 1.0000i\n0.0000 - 1.0000i", "λ1 = i, λ2 = -i", " (0+1j)\n (0-1j)", "i and -i"],
        ["[i, i]", "i", "[0, 1]", "[0; 1]", "[1 0; -1 0]", "[i, -i, 0]"],
        ["[i, -k]", "[i 1; 0 -i]", "[pi, e]"],
    ),
    ("eig", "[1 -2; 2 1]"): (["1+2i, 1-2i", "1 ± 2 i", "[1 + 2i 1 - 2i]"], ["[1, 2]", "2 ± i"], []),
    ("eig", "[1 0; 0 2]"): (
        ["[1, 2]", "[[2], [1]]", "[1 0; 2 0]"], ["[1 2; 0 0]", "[1 0; 0 2]"], []
    ),
    ("eig", "[3]"): (["3", "[3, 0]"], ["[3, 3]", "[3; 0]"], []),
    ("eig", GOLDEN): (
        ["(1+√5)/2, (1-√5)/2", "[1/2 + sqrt(5)/2, 1/2 - sqrt(5)/2]", r"\frac{1 \pm \sqrt{5}}{2}",
         r"\frac{1+\sqrt{5}}{2}, \frac{1-\sqrt{5}}{2}", "{(1 + Sqrt[5])/2, 2/(-1 - Sqrt[5])}",
         "(1 +/- 5**0.5)/2", "sqrt((3 + sqrt(5))/2)\n(1 - √5)/2", "[1.618033989, -0.6180339887]"],
        ["(1+√5)/2, (1+√5)/2", "(1 ± √6)/2", "1 ± √5/2", "[1.618033988, -0.6180339887]",
         "(1 ± √5)/2 + 1e-60"],
        ["1/2√5, 1", "phi, -1/phi", "(1 ± √5/2"],
    ),
    ("eig", TWO_SURDS): (
        ["[2√2, i√3, -sqrt(8), -sqrt(-3)]", "±2√2, ±√3 i", "[2√2 -2√2 i√3 -i√3]"],
        ["±2√2, ±√3", "±2√3, ±i√2"],
        [],
    ),
    ("eig", CUBIC): (["∛2, 2^(1/3)(-1 ± i√3)/2"], ["∛2, ∛2, ∛2"], []),
    ("eig", DEFECTIVE): (["2, 2", "{2: 2}", "2 (multiplicity 2)"], ["2", "{2: 3}"], []),
    ("eig", "[1 0; 0 1.000000000001]"): (["1, 1.000000000001"], ["1, 1", "[1 0; 1 0]"], []),
    ("eig", "[a b; 0 d]"): (["[d, a]", "a, d"], ["[a, b]", "[a, a]"], ["[a, x]", "±sqrt(a)"]),
    ("eig", "[a b; b a]"): (["a ± b"], ["a ± 2*b"], []),
    ("eig", "[i 0; 0 1]"): (["[i, 1]"], ["[-i, 1]"], []),
    ("eigvecs", "[2 1; 0 3]"): (["[1 1; 0 1]", "[(1, 0), (2, 2)]"], ["[1 2; 0 1]", "[1, 0]"], []),
    ("eigvecs", TURN): (["[i -i; 1 1]"], ["[i i; 1 1]", "[0 i; 0 1]", "[0.707 0.707; 0.707i 1]"], []),
    ("is_square", A): (["true", "Yes", '{"result": true}'], ["False"], ["maybe", "no.txt"]),
    ("parse", "[[1]-[2]]"): (["[1; 2]"], ["[1 2]"], []),
    ("format", A): (["[[1 2]-[3 4]]"], ["[[1 2]-[3 5]]", "[1 2; 3 4]"], ["out.txt", "out"]),
}
# fmt: on


@pytest.mark.parametrize(
    ("problem", "claim", "status"),
    [
        (problem, claim, status)
        for problem, groups in CLAIMS.items()
        for status, group in enumerate(groups)
        for claim in group
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_claim_gets_its_verdict(check, problem, claim, status):
    result = check(*problem, claim=claim)
    assert result.status == status, result


@pytest.mark.parametrize("numbers", ["exact", "float64"])
def test_one_dimensional_arrays_are_columns(check, numbers):
    a, x = numpy.eye(30) * 2, numpy.arange(30.0) * 1001
    for name, array in {"a": a, "b": a @ x, "x": x, "row": x[None], "none": a[:, :0]}.items():
        numpy.save(name, array)
    Path("x.json").write_text(json.dumps(x.tolist()))
    Path("x.csv").write_text(",".join(map(str, x)))
    options = "--numbers", numbers
    for claim in ("x.npy", "x.json", "x.csv", str(x), repr(x)):
        assert check("solve", "a.npy", "b.npy", *options, claim=claim).status == RIGHT, claim
    assert check("solve", "a.npy", "b.npy", *options, claim="row.npy").status == WRONG
    assert check("multiply", "a.npy", "x.npy", *options, claim="b.npy").status == RIGHT
    assert check("null", "a.npy", *options, claim="none.npy").status == RIGHT


@pytest.mark.parametrize("seed", range(6))
def test_numpys_eigenvalues_pass_as_floats_however_they_are_given(check, seed):
    a = numpy.random.default_rng(seed).integers(-9, 9, (5, 5))
    values = numpy.linalg.eigvals(a).astype(complex)
    numpy.savetxt("saved.txt", values)
    numpy.save("values", values)
    with numpy.printoptions(precision=17):
        for claim in (str(values), repr(values), str(list(values)), "saved.txt", "values.npy"):
            assert check("eig", a, "--numbers", "float64", claim=claim).status == RIGHT, claim
            assert "add --numbers float64." in check("eig", a, claim=claim).said
        assert check("eig", a, "--numbers", "float64", claim=str(values + 0.01)).status == WRONG


@pytest.mark.parametrize(
    "text", [GOLDEN, TWO_SURDS, "[0 1 0; 0 0 1; 1 1 0]", "[1 2 0; 2 1 1; 0 1 3]"]
)
def test_sympys_radicals_are_judged_exactly(check, text):
    values = Matrix.parse(text).to_sympy().eigenvals(multiple=True)
    for write in (str, sympy.latex):
        assert check("eig", text, claim=write(values)).status == RIGHT
        assert check("eig", text, claim=write([values[0] + 1, *values[1:]])).status == WRONG


@pytest.mark.parametrize(
    ("call", "format", "old", "new", "status"),
    [
        (f"eig({DEFECTIVE})", "aligned", "2          1", "2          2", WRONG),
        (f"eig({DEFECTIVE})", "aligned", "1 independent", "2 independent", WRONG),
        (f"eig({DEFECTIVE})", "json", "true", "false", WRONG),
        (f"eig({GOLDEN})", "aligned", "1.618033989", "1.618033988", WRONG),
        (f"eig({GOLDEN})", "aligned", "(1 - √5)", "(1 + √5)", WRONG),
        (f"eig({GOLDEN})", "json", '["1", "-1", "-1"]', '["1", "-1", "1"]', WRONG),
        (f"eig({GOLDEN})", "json", '"radius": "', '"radius": "9e9", "was": "', WRONG),
        (f"eig({GOLDEN})", "json", '"radius": "', '"radius": "0", "was": "', WRONG),
        (f"eig({GOLDEN})", "json", '"radius": "', '"radius": "0.5", "was": "', RIGHT),
        (f"eig({GOLDEN})", "json", '"exact": "(1 - √5)/2"', '"exact": []', UNREADABLE),
        (f"eig({CUBIC})", "aligned", "x^3 - 2", "x^3 - 3", WRONG),
        (f"eig({CUBIC})", "aligned", "x^3 - 2", "0", WRONG),
        (f"eig({CUBIC})", "aligned", " - 1.09", " + 1.09", WRONG),
        (f"eig({CUBIC})", "aligned", "p1 = x^3 - 2", "", UNREADABLE),
        (f"eig({CUBIC})", "aligned", "p1 = x^3 - 2", "p1 = x^3 - 2\nand 7", UNREADABLE),
        (f"eigvecs({CUBIC})", "aligned", "1/2*λ,", "1/3*λ,", WRONG),
        (f"eigvecs({CUBIC})", "aligned", "0.7937005260,", "0.7937005261,", WRONG),
        ("eigvecs([1 0; 0 1])", "aligned", "(0, 1)", "(2, 0)", WRONG),
        ("eigvecs([1 0; 0 1])", "aligned", "(0, 1)", "(2, 7)", RIGHT),
    ],
)
def test_all_that_a_table_says_is_judged(check, call, format, old, new, status):
    text = render(Calculator().evaluate(call), format).text
    name, matrix = call[:-1].split("(")
    assert old in text and check(name, matrix, claim=text.replace(old, new)).status == status


@pytest.mark.parametrize(
    ("problem", "digits", "right", "wrong"),
    [
        (("det", "[2/3]"), 3, "0.667", "0.666"),
        (("det", "[161/5]"), 2, "32", "33"),
        (("det", "[1/8]"), 2, "0.12", "0.13"),
        (("inverse", "[3 0; 0 7]"), 2, "[1/3 0; 0 0.14]", "[0.33 0; 0.001 0.14]"),
        (("charpoly", "[1/3]"), 4, "x - 0.3333", "x - 0.3334"),
        (("eig", GOLDEN), 4, "1.618, -0.6180", "1.618, -0.6181"),
        (("null", "[1 3]"), 3, "[0.949, -0.316]", "[0.949, -0.318]"),
        (
            ("null", "[1 1 1]"),
            3,
            "[.707 -.707 0; .408 .408 -.817]",
            "[.707 -.707 0; .408 .408 -.819]",
        ),
        (("null", "[3 -1 7]"), 3, "[0.333 1 0; -2.33 0 1]", "[0.333 1 0; 0.667 2 0]"),
        (("solve", "[3 3]", "2"), 3, "[0.333, 0.333]", "[0.333, 0.335]"),
        (("expm", "[1]"), 4, "2.718", "2.719"),
    ],
)
def test_digits_mean_correctly_rounded(check, problem, digits, right, wrong):
    assert check(*problem, "--digits", digits, claim=right).status == RIGHT
    assert check(*problem, "--digits", digits, claim=wrong).status == WRONG
    status, said, _ = check(*problem, claim=right)
    assert status == WRONG and said.startswith("inexact") and f"add --digits {digits}" in said


@pytest.mark.parametrize("kind", ["float64", "float32"])
def test_floats_are_shown_as_decimals_and_their_flag_is_named(check, kind):
    a = numpy.array([[3, 1], [1, 7]]) / 7
    text, floats = "[3/7 1/7; 1/7 1]", a.astype(kind)
    for problem, value in {
        ("det", text): numpy.linalg.det(floats),
        ("inverse", text): numpy.linalg.inv(floats),
        ("charpoly", text): numpy.poly(floats),
        ("eig", text): numpy.linalg.eigvalsh(floats),
        ("solve", text, "[1, 1/3]"): numpy.linalg.solve(floats, numpy.array([1, 1 / 3], kind)),
        ("null", "[3 7]"): numpy.array([7 / 11, -3 / 11], kind),
    }.items():
        numpy.save("claim", value.astype(kind))
        for claim in ("claim.npy", str(value.tolist())):
            status, said, _ = check(*problem, claim=claim)
            assert status == WRONG and f"add --numbers {kind}." in said, said
            assert not re.search(r"/[0-9]{9}", said), said
            assert check(*problem, "--numbers", kind, claim=claim).status == RIGHT


def test_no_flag_is_suggested_for_a_plain_mistake(check):
    for matrix, claim in [(A, "-2.5"), ("[10000001]", "10000002"), ("[1/3]", "1000000/3000001")]:
        said = check("det", matrix, claim=claim).said
        assert said.startswith("wrong") and "--" not in said


def test_strict_fails_an_undecidable_claim(check):
    problem = "rank", "[1 1; 1 1.0000000000000002]", "--numbers", "float64"
    for options, status in [((), 0), (("--strict",), 1)]:
        result = check(*problem, *options, claim="1")
        assert result.status == status and result.said.startswith("undecidable")
    assert check(*problem, "--strict", claim="2").status == RIGHT


def test_only_clauses_that_apply_are_said_to_hold(check):
    assert check("power", "[1 1; 1 1]", 2, claim="[2 2; 2 2]").said.splitlines() == [
        "right: Power.square, Power.shape, Power.natural hold",
        "  Power.nonsingular, Power.negative do not apply to this input",
    ]
    said = check("eig", TURN, claim="±i").said
    assert said == "right: Eigenvalues.square, Eigenvalues.algebraic hold\n"


def test_claims_can_be_given_as_values():
    problem = Problem.named("inverse", [Matrix.parse(A)])
    found = judge_claim(problem, Claim(Matrix.parse("[-2 1; 1.5 0]").entries))
    assert found.differences == (((1, 1), 0, Fraction(-1, 2)),)
    assert judge_claim(problem, Claim(Matrix.parse(A).inverse().entries)).passes


@pytest.mark.parametrize(
    ("operation", "matrix", "claim", "proviso"),
    [
        ("det", "[[a/a]]", "1", "a"),
        ("inv", "[[a]]", "1/a", "a"),
        ("is_identity", "[[a]]", "no", "a - 1"),
    ],
)
def test_a_right_claim_without_its_proviso_is_told_of_it(check, operation, matrix, claim, proviso):
    status, _, notes = check(operation, matrix, claim=claim)
    assert (status, notes) == (RIGHT, f"note: provided that {proviso} ≠ 0\n")


def test_a_list_is_a_column_even_if_only_rounding_makes_the_system_consistent(check):
    system = "[1 0; 0 1; 1 1]", "[0.1; 0.2; 0.30000000000000004]", "--numbers=float64"
    assert check("solve", *system, claim="[0.1, 0.2]").said.startswith("undecidable")


def test_the_other_convention_is_named_and_kept_in_the_differences(check):
    assert "right as det(A − λI)" in check("charpoly", ODD, claim="(1-λ)^3+6").said
    assert "coefficient 4: claimed 6, exact 7" in check("charpoly", ODD, claim="(1-λ)^3+5").said


def test_a_library_has_one_convention_for_the_polynomial():
    problem = Problem.named("charpoly", [Matrix.parse(ODD)])
    assert judge(problem, Answer("result", ["1", "-3", "3", "-7"]), EXACT).passes
    assert judge(problem, Answer("result", ["-1", "3", "-3", "7"]), EXACT).verdict.fails


@pytest.mark.parametrize(
    ("problem", "claim"),
    [
        (("null", "[a a]"), "[sqrt(2); -sqrt(2)]"),
        (("solve", "[a 1]", "[1]"), "[1; sqrt(2)]"),
        (("lu", "[a 1; 0 1]"), "L = [1 0; sqrt(2) 1]; U = [a 1; 0 1]"),
    ],
)
def test_roots_beside_symbols_are_refused(check, problem, claim):
    status, said, _ = check(*problem, claim=claim)
    assert status == UNREADABLE and "roots and symbols cannot be mixed" in said
