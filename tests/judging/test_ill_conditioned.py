"""Where the forward bound decides nothing: sound answers must not fail, and nonsense must."""

from fractions import Fraction

import numpy as np
import pytest

from matrixpak import Matrix
from tests.judging.hard import cases, drivers, matrices
from tests.support import float_ruling

SINGULAR = [[1, 2, 3], [4, 5, 6], [7, 8, 9]]
ONES = [[1, 1, 1]] * 3
IDENTITY = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
MIXED = [[1e-16, 0], [0, 1e8]]
FRANK = [[(16 - max(i, j)) * (j >= i - 1) for j in range(16)] for i in range(16)]


def hilbert(n, width=0):
    return [[Fraction(1, i + j + 1) for j in range(width or n)] for i in range(n)]


def exactly(value):
    if np.ndim(value):
        return [exactly(x) for x in value]
    return value if isinstance(value, int | Fraction) else Fraction(float(value))


def claim(op, args, value, numbers="float64", **options):
    return float_ruling(op, [exactly(x) for x in args], exactly(value), numbers, **options)


@pytest.fixture(autouse=True)
def quiet_numpy():
    with np.errstate(all="ignore"):
        yield


def survivors(op, *args):
    """The kinds of nonsense that are not called wrong, with their verdicts."""
    answers = cases.nonsense(cases.right_answer(op, *args), args[0])
    found = {name: cases.judgement(op, args, np.array(y), True).verdict for name, y in answers}
    return {name: verdict for name, verdict in found.items() if not verdict.fails}


@pytest.mark.parametrize(("numbers", "n"), [("float64", 8), ("float64", 10), ("float32", 5)])
@pytest.mark.parametrize("scale", [1, 2.0**-70, 2.0**60])
def test_all_nonsense_is_wrong_while_a_digit_can_be_had(numbers, n, scale):
    a = matrices.matrix("hilbert", n, numbers) * np.array(scale, numbers)
    assert claim("inverse", [a], np.linalg.inv(a), numbers).verdict == "pass"
    assert survivors("inverse", a) == {}
    assert survivors("solve", a, np.eye(n, 1, dtype=numbers)) == {}


@pytest.mark.parametrize("family", ["hilbert", "vandermonde"])
@pytest.mark.parametrize("n", [13, 20])
def test_past_the_precision_only_multiples_of_the_inverse_are_in_doubt(family, n):
    a = matrices.matrix(family, n, "float64")
    assert claim("inverse", [a], np.linalg.inv(a)).verdict == "pass"
    assert survivors("inverse", a) == {"half": "undecidable", "minus": "undecidable"}


@pytest.mark.parametrize("op", ["determinant", "adjugate", "cofactor"])
def test_minors_of_a_hilbert_matrix(op):
    a = matrices.matrix("hilbert", 10, "float64")
    assert survivors(op, a) == {}
    good = np.linalg.det(a) * (1 if op == "determinant" else np.linalg.inv(a))
    assert claim(op, [a], good).verdict == "pass"


# fmt: off
CLAIMS = [
    ("inverse", [MIXED], [[1e16, 0], [0, 1e-8]], "pass"),
    ("inverse", [MIXED], [[-1e16, 0], [0, 1e-8]], "wrong"),
    ("inverse", [MIXED], [[0, 0], [0, 1e-8]], "undecidable"),
    ("inverse", [[[1e-200, 2e-200], [3e-200, 4e-200]]], [[0, 0], [0, 0]], "wrong"),
    ("inverse", [[[1e200, 2e200], [3e200, 4e200]]], [[1, 0], [0, 1]], "wrong"),
    ("inverse", [[[1, 0], [0, 1e-8]]], [[-1, 0], [0, 1e8]], "wrong"),
    ("inverse", [[[1, 1], [0, 1e-8]]], [[-1, -1e8], [0, 1e8]], "undecidable"),
    ("inverse", [[[1e300, 0], [0, 1e300]]], [[1, 2], [3, 4]], "wrong"),
    ("inverse", [hilbert(14)], 1e9 * np.linalg.inv(np.array(hilbert(14), float)), "wrong"),
    ("determinant", [[[1e-300, 0], [0, 1e-300]]], 12345, "wrong"),
    ("solve", [[[1], [1]], [[0], [2]]], [[1]], "not-refused"),
    ("solve", [[[1, 2], [3, 4]], [[5, 5e20], [6, 6e20]]], [[0, -4e20], [0, 4.5e20]], "wrong"),
    ("solve", [[[1, 2], [3, 4]], [[5, 5e20], [6, 6e20]]], [[-4, -4e20], [4.5, 4.5e20]], "pass"),
    ("solve", [[[1, 1]], [[1, 1e20]]], [[0, 1e20], [0, 0]], "wrong"),
    ("nullspace", [[[1e-13, 1]]], [[1, 0.04]], "wrong"),
    ("nullspace", [[[1e-13, 1]]], [[1, -1.0000001e-13]], "pass"),
    ("nullspace", [[[1, 0, 0], [0, 1e-9, 0]]], [[0, 1, 0]], "undecidable"),
    ("nullspace", [[[1, 1, 1]]], [[1, -1, 0], [1, -1, 1e-17]], "wrong"),
    ("inverse", [SINGULAR], IDENTITY, "not-refused"),
    ("inverse", [SINGULAR], [[0] * 3] * 3, "not-refused"),
    ("inverse", [SINGULAR], np.array(ONES) * 1e16, "not-refused"),
    ("inverse", [SINGULAR], np.outer([1, -2, 1], [1, -2, 1]) * 4.5e15, "undecidable"),
    ("inverse", [SINGULAR], np.linalg.pinv(SINGULAR), "undecidable"),
    ("inverse", [hilbert(13)], np.linalg.pinv(np.array(hilbert(13), float)), "undecidable"),
    ("inverse", [hilbert(13)], Matrix(hilbert(13)).inverse().entries, "pass"),
    ("inverse", [hilbert(3)], [[10**400] * 3] * 3, "wrong"),
    ("inverse", [hilbert(13)], [[10**400] * 13] * 13, "wrong"),
    ("power", [hilbert(10), -2], np.eye(10), "wrong"),
    ("power", [hilbert(10), -3], np.zeros((10, 10)), "wrong"),
    ("power", [SINGULAR, -2], IDENTITY, "not-refused"),
    ("solve", [SINGULAR, [[6], [15], [24]]], [[0], [3], [1e-16]], "pass"),
    ("solve", [SINGULAR, [[6], [15], [24]]], [[1], [5], [2]], "wrong"),
    ("solve", [SINGULAR, [[6], [15], [24]]], [[0], [0], [0]], "wrong"),
    ("solve", [SINGULAR, [[1], [0], [0]]], [[1], [5], [2]], "not-refused"),
    ("solve", [hilbert(12, 14), np.eye(12, 1)], np.ones((14, 1)), "wrong"),
    ("determinant", [hilbert(13)], 1e-60, "wrong"),
    ("determinant", [hilbert(13)], 0, "undecidable"),
    ("determinant", [[[1e-200, 0], [0, 1e-200]]], 0, "pass"),
    ("determinant", [[[1e-200, 0], [0, 1e-200]]], 5, "wrong"),
    ("adjugate", [hilbert(14)], np.zeros((14, 14)), "wrong"),
    ("rank", [hilbert(13)], 11, "undecidable"),
    ("rank", [hilbert(13)], 2, "wrong"),
    ("rref", [SINGULAR], [[1, 0, -1 + 2**-52], [0, 1, 2], [0, 0, 0]], "pass"),
    ("rref", [SINGULAR], IDENTITY, "undecidable"),
    ("rref", [SINGULAR], SINGULAR, "wrong"),
    ("rref", [SINGULAR], [[1, 0, 1], [0, 1, 2], [0, 0, 0]], "wrong"),
    ("rref", [hilbert(13)], np.zeros((13, 13)), "wrong"),
    ("nullspace", [SINGULAR], [], "undecidable"),
    ("nullspace", [SINGULAR], [[1, 1, 1]], "wrong"),
    ("nullspace", [SINGULAR], [[0, 0, 0]], "wrong"),
    ("nullspace", [hilbert(13)], [[1] * 13], "wrong"),
    ("eigenvalues", [FRANK], [[0, 0]] * 16, "wrong"),
    ("eigenvalues", [FRANK], [[FRANK[i][i], 0] for i in range(16)], "wrong"),
    ("eigenvalues", [FRANK], [[z.real, z.imag] for z in np.linalg.eigvals(FRANK)], "pass"),
]
# fmt: on


@pytest.mark.parametrize(("op", "args", "value", "verdict"), CLAIMS)
def test_claims_get_their_verdict_and_their_figures(op, args, value, verdict):
    ruling = claim(op, args, value)
    assert ruling.verdict == verdict
    has_figure = any(x in ruling.sentence for x in ("relative error", "relative residual", "exact"))
    assert has_figure or ruling.clause == "Nullspace.independent"


def test_the_figures_are_the_actual_ones():
    ruling = claim("inverse", [[[2, 0], [0, 4]]], [[0.5, 0], [0, 0.375]])
    assert ruling.sentence.endswith("(relative error 0.25, relative residual 0.2)")
    assert claim("trace", [[[1, 2], [3, -1]]], 1e-17).sentence.endswith("(absolute error 1e-17)")
    ruling = claim("eigenvalues", [[[1, 0], [0, 4]]], [[4, 0], [1, 0.5]])
    assert ruling.sentence.endswith("(relative error 0.125)")


def test_an_accurate_inverse_needs_no_small_residual():
    right = Matrix(np.array(hilbert(10), float)).inverse().entries
    printed = [[float(f"{float(x):.5g}") for x in row] for row in right]
    assert claim("inverse", [hilbert(10)], printed).verdict == "pass"


def test_underflow_in_bareiss_excuses_a_library_but_no_claim():
    a = matrices.matrix("hilbert", 10, "float64") * (1.1 * 2.0**-44)
    assert claim("inverse", [a], cases.right_answer("inverse", a) / 2).verdict == "wrong"
    a = matrices.matrix("frank", 3, "float64") * (1.1 * 2.0**-268)
    damaged = drivers.SOUND["inverse"]["Bareiss"](a)
    assert "leaves the range" in cases.judgement("inverse", (a,), damaged, False).sentence
    assert claim("inverse", [a], damaged).verdict == "wrong"


def test_a_determinant_that_underflows_midway_is_excused_in_a_library_only():
    a = matrices.matrix("hilbert", 10, "float64") * 2.0**-49
    zero = np.array(drivers.SOUND["determinant"]["Bareiss"](a))
    verdicts = [cases.judgement("determinant", (a,), zero, c).verdict for c in (False, True)]
    assert (zero, verdicts) == (0, ["undecidable", "wrong"])


def test_a_low_threshold_settles_no_doubt():
    a = np.array(hilbert(13), float)
    assert claim("inverse", [a], np.linalg.inv(a), threshold=1e-9).verdict == "undecidable"


@pytest.mark.slow
@pytest.mark.parametrize("numbers", ["float64", "float32"])
@pytest.mark.parametrize("n", [4, 11])
def test_no_false_alarm_on_sound_methods(numbers, n):
    judged = 0
    for family in matrices.FAMILIES:
        for op, *args in matrices.requests(matrices.matrix(family, n, numbers)):
            for method, answer in drivers.sound_answers(op, *args):
                found = cases.judgement(op, args, answer, is_claim=False)
                assert not cases.is_false_alarm(op, method, args, found), (family, op, method)
                judged += 1
    assert judged > 1500
