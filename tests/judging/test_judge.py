"""The judge itself, on answers whose verdict is known."""

import struct
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from matrixpak import EntryError
from matrixpak.conformance.designs import design_for
from matrixpak.judging.number_types import FLOAT32, FLOAT64, NUMBER_TYPES
from matrixpak.judging.problem import Problem
from matrixpak.judging.verdicts import Answer, Standard
from matrixpak.judging.wire import DECODER
from tests.support import float_ruling

A = [[1, 2], [3, 4]]
SINGULAR = [[3, 2, 1], [2, 2, 0], [1, 0, 1]]
MIXED = [[1e-16, 0, 0], [0, 1e8, 0], [0, 0, 1e8]]
NEARLY = [[1, 1], [1, 1 + 2**-50]]
ZERO_ROW = [[1, 2], [0, 0]]
REFUSED = None

# fmt: off
CASES = [
    ("float64", "multiply", [[[1e21]], [[1]]], "[[1e+21]]", "pass"),
    ("float64", "multiply", [[[1e-150], [1]], [[1e-150]]], "[[1e-300], [5]]", "wrong"),
    ("float64", "multiply", [[[1e-200], [1]], [[1e-200]]], "[[0], [1e-200]]", "pass"),
    ("float64", "add", [[[1e308, 1]], [[0, 1]]], "[[1e308, 3]]", "wrong"),
    ("float64", "add", [[[0]], [[0]]], "[[-0.0]]", "pass"),
    ("float64", "add", [[[1e-20]], [[0]]], "[[0]]", "wrong"),
    ("float64", "add", [[[1e308]], [[1e308]]], '[["Infinity"]]', "undecidable"),
    ("float64", "add", [A, [[1, 1]]], "[[2, 3], [4, 5]]", "known"),
    ("float64", "add", [A, [[1, 1]]], "[[2, 3]]", "not-refused"),
    ("float64", "add", [A, [[1, 1, 1]]], "[[NaN]]", "not-refused"),
    ("float32", "transpose", [[[0.1]]], "[[0.1]]", "pass"),
    ("float32", "transpose", [[[0.1]]], "[[0.10000001]]", "wrong"),
    ("float64", "rank", [A], "2.0", "pass"),
    ("float64", "rank", [A], "true", "wrong"),
    ("float64", "rank", [SINGULAR], "3", "undecidable"),
    ("float64", "rank", [SINGULAR], "1", "wrong"),
    ("float64", "rank", [[[1, 1], [1, 1]]], "2", "wrong"),
    ("float64", "rank", [NEARLY], "1", "undecidable"),
    ("float64", "determinant", [A], "-2.0000000000000004", "pass"),
    ("float64", "determinant", [A], "-2.000000001", "inaccurate"),
    ("float64", "determinant", [A], "2", "wrong"),
    ("float64", "determinant", [A], "[-2]", "wrong"),
    ("float64", "determinant", [MIXED], "1e-16", "wrong"),
    ("float64", "determinant", [SINGULAR], "3e-16", "pass"),
    ("float64", "determinant", [SINGULAR], "1e-6", "wrong"),
    ("float64", "determinant", [SINGULAR], REFUSED, "wrong"),
    ("float64", "determinant", [NEARLY], "0", "undecidable"),
    ("float64", "determinant", [NEARLY], "1", "wrong"),
    ("float64", "determinant", [[[1e-200, 0], [0, 1e-200]]], "0", "pass"),
    ("float64", "inverse", [A], REFUSED, "wrong"),
    ("float64", "inverse", [A], "[[NaN, 1], [1.5, -0.5]]", "wrong"),
    ("float64", "inverse", [A], "[[-2, 1], [1.5]]", "wrong"),
    ("float64", "inverse", [A], "[]", "wrong"),
    ("float64", "inverse", [NEARLY], REFUSED, "undecidable"),
    ("float64", "inverse", [SINGULAR], "[[1e15, 1, 1], [1, 1, 1], [1, 1, 1]]", "undecidable"),
    ("float64", "inverse", [ZERO_ROW], '[["-INF", null], [NaN, -Infinity]]', "pass"),
    ("float64", "inverse", [ZERO_ROW], "[[0.2, 0], [0.4, 0]]", "not-refused"),
    ("float64", "inverse", [ZERO_ROW], "[[1, -2e16], [0, 1e16]]", "undecidable"),
    ("float64", "inverse", [[[0]]], "[[1e300]]", "not-refused"),
    ("float64", "solve", [[[1], [1]], [[1], [3]]], "[[2]]", "known"),
    ("float64", "solve", [[[1], [1]], [[1], [3]]], "[[1]]", "not-refused"),
    ("float64", "solve", [[[1, 1]], [[2]]], "[[0.9999999999999999], [1]]", "pass"),
    ("float64", "solve", [[[1, 1]], [[2]]], "[[0.5], [1]]", "wrong"),
    ("float64", "nullspace", [[[1, 1]]], "[[-0.7071067811865475, 0.7071067811865476]]", "pass"),
    ("float64", "nullspace", [[[1, 1]]], "[[0, 0]]", "wrong"),
    ("float64", "charpoly", [A], "[]", "wrong"),
    ("float64", "eigenvalues", [[[1, 1], [0, 1]]], "[[1, 1e-8], [1, -1e-8]]", "pass"),
    ("float64", "eigenvalues", [[[1, 0], [0, 1]]], "[[1, 1e-8], [1, -1e-8]]", "inaccurate"),
    ("float64", "eigenvalues", [[[1, 0], [0, 2]]], "[2, 1]", "pass"),
    ("float64", "eigenvalues", [[[1, 0], [0, 2]]], "[2, 2]", "wrong"),
    ("rational", "eigenvalues", [[[0, 2], [1, 0]]], "[1.4142135623731, -1.4142135623731]", "pass"),
    ("rational", "solve", [[[1, 1]], [[2]]], '[["7/2"], [-1.5]]', "pass"),
    ("rational", "nullspace", [[[1, 1, 1]]], "[[2, -2, 0], [1, 1, -2]]", "pass"),
    ("rational", "determinant", [[[10**30 + 1]]], str(10**30 + 1), "pass"),
    ("rational", "determinant", [[[10**30 + 1]]], "1e30", "wrong"),
    ("rational", "determinant", [A], '"1e999999999"', "wrong"),
    ("rational", "inverse", [SINGULAR], str(SINGULAR), "not-refused"),
    ("rational", "format", [A], '"[ [1.0 2] - [3 8/2] ]"', "pass"),
    ("integer", "inverse", [A], "[[-2, 1], [1, 0]]", "undecidable"),
    ("integer", "inverse", [[[1, 1], [0, 1]]], "[[1, 1], [0, 1]]", "wrong"),
]
# fmt: on


def judge(problem, answer, standard):
    return design_for(problem, standard).judge(answer)


def exactly(x, numbers):
    is_matrix = isinstance(x, list)
    return numbers.fit([list(map(Fraction, row)) for row in x]) if is_matrix else x


@pytest.mark.parametrize(("numbers", "op", "args", "reply", "verdict"), CASES)
def test_verdicts(numbers, op, args, reply, verdict):
    kind = NUMBER_TYPES[numbers]
    answer = Answer("refused", "") if reply is REFUSED else Answer("result", DECODER.decode(reply))
    found = judge(Problem.named(op, [exactly(x, kind) for x in args]), answer, Standard(kind, 30))
    assert found.verdict == verdict


json_values = st.recursive(
    st.sampled_from([None, True, "1", "0", "-2.5", "1e308", "1e-320", "x", "", "[[1]]", {}]),
    lambda inner: st.lists(inner, max_size=3),
    max_leaves=8,
)


@given(json_values)
def test_no_reply_breaks_the_judge(value):
    for numbers, op, args, *_ in CASES:
        kind = NUMBER_TYPES[numbers]
        given_args = tuple(exactly(x, kind) for x in args)
        found = judge(Problem.named(op, given_args), Answer("result", value), Standard(kind, 30))
        assert found.verdict == "pass" or found.sentence


@given(st.floats(-3e38, 3e38) | st.floats(-1e-37, 1e-37))
def test_rounding_agrees_with_the_hardware(x):
    single = FLOAT32.nearest(Fraction(x))
    assert single == struct.unpack("f", struct.pack("f", x))[0]
    assert float(FLOAT32.text(single)) == single
    assert float(FLOAT64.text(FLOAT64.nearest(Fraction(x)))) == x


def test_the_ratio_of_a_claim_follows_the_formula():
    error = Fraction(1, 2**30)
    claim = [[-2, 1], [Fraction(3, 2) + error, Fraction(-1, 2)]]
    ruling = float_ruling("inverse", [A], claim)
    # Y·A misses I by the error times (1, 2) in its second row, and that is the better side.
    backward = float(error) * 5**0.5 / (5.465 * 2.5**0.5 + 1)
    assert ruling.ratio == pytest.approx(backward / ((1 + 2**0.5 / 4) * 2**-53), rel=0.01)
    assert ruling[:2] == ("inaccurate", "Inverse.product")
    assert (ruling.position, ruling.condition) == ((1, 0), pytest.approx(14.93, rel=0.01))
    assert float_ruling("inverse", [A], claim, threshold=1e6).verdict == "pass"
    assert float_ruling("inverse", [A], claim, "float32").verdict == "pass"


def test_a_claim_rounds_its_input_first_and_says_so():
    tenth = Fraction(1, 10)
    ruling = float_ruling("subtract", [[[1 + tenth**9]], [[1]]], [[0]], "float32")
    assert ruling.verdict == "pass"
    assert ruling.notes == ("argument 1: 1 entry rounded to float32 first, as a library would",)
    with pytest.raises(EntryError, match="too large for float32"):
        float_ruling("trace", [[[10**40]]], 0, "float32")
