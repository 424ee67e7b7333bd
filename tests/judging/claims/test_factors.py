"""Claims of factors, norms and complex results: any valid one is right."""

# ruff: noqa: E501

import json

import numpy
import pytest
import scipy.linalg

RIGHT, WRONG, UNREADABLE = 0, 1, 2
A, TALL, DEFINITE = "[1 2; 3 4]", "[3 1; 4 1; 0 1]", "[4 2; 2 3]"

# The problem, and claims that are right, wrong and unreadable.
# fmt: off
CLAIMS = [
    (("lu", A),
     ["L = [1 0; 3 1]; U = [1 2; 0 -2]", "P = [0 1; 1 0], L = [1 0; 1/3 1], U = [3 4; 0 2/3]",
      "p = [2, 1]\nL = [1 0; 1/3 1]\nU = [3 4; 0 2/3]",
      '{"p": [0, 1], "q": [1, 0], "l": [[1, 0], [2, 1]], "u": [[2, 1], [0, 1]]}'],
     ["L = [1 0; 1/3 1]; U = [3 4; 0 2/3]", "L = [1 0; 3 -2]; U = [1 2; 0 1]",
      "L = [1 0; 0 1]; U = [1 2; 3 4]", "p = [1, 1]; L = [1 0; 3 1]; U = [1 2; 0 -2]", "no answer"],
     ["L = [1 0; 3 1]", A, "L = [1]; U = [1]; X = [1]"]),
    (("qr", "[1; 1]"),
     ["Q = [1/sqrt(2); 1/sqrt(2)]; R = [sqrt(2)]", "Q = [-√2/2; -√2/2]; R = [-√2]",
      "Q = [√2/2 √2/2; √2/2 -√2/2]; R = [√2; 0]", "Q = [i/√2; i/√2]; R = [-√2*i]"],
     ["Q = [1; 1]; R = [1]", "Q = [1 0; 0 1]; R = [1; 1]", "Q = [√2/2; √2/2]; R = [-√2]"], []),
    (("chol", DEFINITE), ["[2 0; 1 sqrt(2)]", "L = [-2 0; -1 √2]"], ["[2 1; 0 √2]", "[2 0; 1 2]"], []),
    (("chol", "[1 2; 2 1]"), ["no answer"], ["[1 0; 2 √3*i]"], []),
    (("ldl", DEFINITE), ["L = [1 0; 1/2 1]; D = [4, 2]", "L = [1 0; 1/2 1]; D = [4 0; 0 2]"],
     ["L = [2 0; 1 1]; D = [1, 2]"], ["L = [1 0; 1/2 1]; D = [4 1; 0 2]"]),
    (("svd", "[1 1; 1 1]"),
     ["U = [√2/2 √2/2; √2/2 -√2/2]; S = [2, 0]; V = [√2/2 -√2/2; √2/2 √2/2]"],
     ["U = [√2/2 0; √2/2 0]; S = [2, 0]; V = [√2/2 -√2/2; √2/2 √2/2]",
      "U = [-√2/2 √2/2; -√2/2 -√2/2]; S = [-2, 0]; V = [√2/2 -√2/2; √2/2 √2/2]"], []),
    (("svd", "[3; 4]"),
     ["U = [3/5 -4/5; 4/5 3/5]; S = [5; 0]; V = [1]", "U = [3/5, 4/5]; S = 5; V = 1"],
     ["U = [3/5 -4/5; 4/5 3/5]; S = [5; 1]; V = [1]"], []),
    (("qr", "[3 4]"), ["Q = -1; R = [-3, -4]"], [], []),
    (("chol", "[2 1; 1 2]", "--digits", 4), ["[sqrt(2) 0; 0.7071 1.225]", "[-1.414 0; -√2/2 √6/2]"],
     ["[sqrt(2) 0; 0.7072 1.225]", "[sqrt(2.00001) 0; 0.7071 1.225]"], []),
    (("lu", "[0 0 1 12]", "--digits", 2), ["L = [1]; U = [0 0 1 12]"], ["L = [1]; U = [0 0 1 53]"], []),
    (("lu", "[0; 0]", "--digits", 1), [], ["L = [1; 0]; U = [4]"], []),
    (("qr", "[0 3; 0 4]", "--digits", 2), [], ["Q = [1 0; 0 1]; R = [0 3; 0 9]"], []),
    (("eigh", "[1000 0; 0 1]", "--digits", 4), [], ["values = [1000 -9]; vectors = [1 0; 0 1]"], []),
    (("svd", "[3 0; 4 5]", "--digits", 3), [],
     ["U = [1 0; 0 1]; S = [3 5]; V = [1 0; 0 1]", "U = [1 0; 0 1]; S = [6.71 2.24]; V = [1 0; 0 1]"], []),
    (("lu", "[1 1e-20; 0 1]", "--numbers", "float32"), [], ["L = [1 0; 5 1]; U = [1 2; 0 4]"], []),
    (("qr", "[1 1e-170; 0 1]", "--numbers", "float64"), [], ["Q = [5 5; 5 5]; R = [1 2; 3 4]"], []),
    (("svd", "[3e300; 4e300]", "--numbers", "float64"), [], ["U = [1 2; 3 4]; S = [-7]; V = [9]"], []),
    (("chol", "[7e300]", "--numbers", "float64"), ["2.6457513110645906e+150"], ["2.6e150"], []),
    (("eigh", "[0 -i; i 0]"), ["values = [1, -1]; vectors = [√2/2 √2/2; √2*i/2 -√2*i/2]"],
     ["values = [-1, 1]; vectors = [√2/2 √2/2; √2*i/2 -√2*i/2]", "D = [1, -1]; V = [1 1; i -i]"], []),
    (("svdvals", A), ["[sqrt(15 - sqrt(221)), sqrt(15 + sqrt(221))]", "5.464985704, 0.3659661906"],
     ["[sqrt(15 + sqrt(221))]", "5.464985704, 0.3659661907"], []),
    (("norm", A, "fro"), ["sqrt(30)"], ["30", "-sqrt(30)", "5.477225576"], []),
    (("norm", "[1+i; 1]", "1"), ["1 + √2"], ["3"], []),
    (("cond", "[1 2; 2 4]"), ["no answer"], ["1"], []),
    (("lstsq", "[1 1; 1 1]", "[1, 3]"), ["[1, 1]", "[2; 0]"], ["[1, 0]", "no solution"], []),
    (("pinv", "[1 i]"), ["[1/2; -i/2]"], ["[1/2; i/2]", "[1; 0]"], []),
    (("det", "[1 2i; 3 4]"), ["4-6i", "4 - 6*I", "(4-6j)"], ["4+6i", "4"], []),
    (("det", A), [], ["i"], []),
    (("eig", "[i 1; 0 2]"), ["i, 2"], ["-i, 2", "±i"], []),
]
# fmt: on


@pytest.mark.parametrize(
    ("problem", "claim", "status"),
    [(p, c, status) for p, *groups in CLAIMS for status, cs in enumerate(groups) for c in cs],
)
def test_a_claim_gets_its_verdict(check, problem, claim, status):
    result = check(*problem, claim=claim)
    assert result.status == status and not result.said.startswith("undecidable"), result


def test_rounded_factors_may_have_any_signs(check):
    claim = "Q = [-0.6 0.157; -0.8 -0.118; 0 0.981]; R = [-5 -1.4; 0 1.02]"
    assert check("qr", TALL, "--digits", 3, claim=claim).said.startswith("right")
    assert check("qr", TALL, "--digits", 3, claim=claim.replace("157", "158")).status == WRONG
    assert check("qr", TALL, claim=claim).said.startswith("inexact")


def test_rounded_vectors_that_fit_are_not_called_right(check):
    claim = "U = [0.316 0.949; 0.949 -0.316]; S = [6.71 2.24]; V = [0.707 0.707; 0.707 -0.707]"
    assert check("svd", "[3 0; 4 5]", "--digits", 3, claim=claim).said.startswith("undecidable")


@pytest.mark.parametrize(("kind", "of_vector", "of_row"), [("1", "6", "3"), ("inf", "3", "6")])
def test_a_list_has_the_norm_of_a_vector_or_of_a_row_and_a_note_says_which(
    check, kind, of_vector, of_row
):
    for vector in ("np.array([1, -2, 3])", "{1, -2, 3}"):
        assert check("norm", vector, kind, claim=of_vector).status == RIGHT
        assert check("norm", vector, kind, claim=of_row).status == WRONG
    for flat in ("[1 -2 3]", "[1, -2, 3]", "1,-2,3"):
        status, _, notes = check("norm", flat, kind, claim=of_vector)
        assert (status, notes) == (RIGHT, "note: read argument 1, a list, as a column\n")
        status, _, notes = check("norm", flat, kind, claim=of_row)
        assert status == RIGHT and "took the row as a matrix" in notes
        for claim in ("2", "4", "5", "7", "-6", "6i", "6.001"):
            assert check("norm", flat, kind, claim=claim).status == WRONG
        assert check("norm", flat, kind, "--numbers", "float64", claim=of_vector).status == RIGHT
    assert check("norm", "[[1, -2, 3]]", kind, claim=of_vector).status == WRONG
    assert check("norm", "[1; -2; 3]", kind, claim=of_row).status == WRONG


def factors_of(name, a):
    u, s, vh = numpy.linalg.svd(a)
    p, lower, upper = scipy.linalg.lu(a)
    return {
        "qr": dict(zip("qr", numpy.linalg.qr(a))),
        "svd": {"u": u, "s": s, "v": vh.conj().T},
        "lu": {"p": p.real.T, "l": lower, "u": upper},
        "eigh": dict(zip(["values", "vectors"], numpy.linalg.eigh(a))),
    }[name]


@pytest.mark.parametrize("dtype", ["float64", "float32", "complex128", "complex64"])
@pytest.mark.parametrize("name", ["qr", "svd", "lu", "eigh"])
def test_a_librarys_factors_pass_as_floats(check, name, dtype):
    real, imag = numpy.random.default_rng(1).normal(size=(2, 6, 6))
    a = (real + 1j * imag if "complex" in dtype else real).astype(dtype)
    numpy.save("a", a := a + a.conj().T)
    numpy.savez("right", **(parts := factors_of(name, a)))
    numpy.savez("wrong", **parts | {last: parts[last] * 1.02 for last in list(parts)[-1:]})
    assert check(name, "a.npy", "--numbers", dtype, claim="right.npz").said.startswith("pass")
    assert check(name, "a.npy", "--numbers", dtype, claim="wrong.npz").status == WRONG
    assert check(name, "a.npy", claim="right.npz").said.count("--numbers float") > 0
    if "float" in dtype:
        text = json.dumps({part: x.tolist() for part, x in parts.items()})
        assert check(name, "a.npy", "--numbers", dtype, claim=text).status == RIGHT


@pytest.mark.parametrize("digits", [1, 2, 4])
def test_rounded_factors_of_a_singular_matrix_are_not_called_wrong(check, digits):
    a = numpy.array([[0, 3, 1], [0, 7, 2], [0, -5, 9]])
    for name in ("lu", "qr"):
        rounded = numpy.vectorize(lambda x: float(f"{x:.{digits}g}"))
        parts = {part: rounded(x).tolist() for part, x in factors_of(name, a).items()}
        assert check(name, a.tolist(), "--digits", digits, claim=json.dumps(parts)).status == RIGHT


@pytest.mark.parametrize("op", ["chol", "ldl"])
def test_definiteness_in_symbols_is_refused_in_words(check, op):
    status, error, _ = check(op, "[a 1; 1 2]", claim="L = [1 0; 0 1]; D = [1 1]")
    assert status == 2 and "a is not a number" in error
