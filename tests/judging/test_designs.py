"""Wider meanings that libraries document, and what the ends of the range do not excuse."""

from fractions import Fraction

import pytest

from matrixpak.conformance.designs import design_for
from matrixpak.judging.number_types import COMPLEX128, FLOAT32, FLOAT64
from matrixpak.judging.problem import Problem
from matrixpak.judging.verdicts import Answer, Standard
from matrixpak.judging.wire import each_number, in_parts
from matrixpak_spec.gaussian import I

A = [[1, 2], [3, 4]]


def ruling(op, args, result, numbers=FLOAT64):
    args = [x if isinstance(x, int | str) else numbers.fit(x) for x in args]
    reply = each_number(result, in_parts(lambda x: repr(float(x))))
    return design_for(Problem.named(op, args), Standard(numbers)).judge(Answer("result", reply))


def scaled(a, exponent):
    return [[x * Fraction(10) ** exponent for x in row] for row in a]


@pytest.mark.parametrize(
    ("op", "args", "result", "words"),
    [
        ("is_identity", [[[1, 0, 0], [0, 1, 0]]], True, "oblong"),
        ("multiply", [A, [[2]]], [[2, 4], [6, 8]], "scalar"),
        ("multiply", [[[I]], A], [[I, 2 * I], [3 * I, 4 * I]], "scalar"),
        ("charpoly", [[[1, 2]]], [1, -3, 2], "roots"),
        ("charpoly", [[[I], [2]]], [1, -2 - I, 2 * I], "roots"),
        ("norm", [[[1, -2]], "1"], 3, "vector"),
        ("inverse", [[[1], [1]]], [[0.5, 0.5]], "the pseudoinverse"),
        ("inverse", [[[1], [1]]], [[1, 0]], "a left inverse"),
        ("inverse", [[[1, 1]]], [[1], [0]], "a right inverse"),
    ],
)
def test_a_wider_meaning_is_named(op, args, result, words):
    found = ruling(op, args, result, COMPLEX128 if "i" in str(args[0]) else FLOAT64)
    assert found.verdict == "known" and words in found.sentence


@pytest.mark.parametrize(
    ("op", "args", "result"),
    [
        ("is_identity", [[[1, 0, 1], [0, 1, 0]]], True),
        ("multiply", [A, [[2]]], [[2, 4], [6, 9]]),
        ("charpoly", [[[1, 2]]], [1, -3, 3]),
        ("norm", [[[1, -2]], "1"], 1),
    ],
)
def test_another_answer_is_no_design(op, args, result):
    assert ruling(op, args, result).verdict.fails


@pytest.mark.parametrize(("numbers", "exponent"), [(FLOAT32, -25), (FLOAT32, 25), (FLOAT64, -200)])
def test_a_wrong_finite_answer_at_an_extreme_scale_is_wrong(numbers, exponent):
    a, unit = scaled(A, exponent), Fraction(10) ** exponent
    answers = {
        "solve": ([a, scaled([[1], [1]], exponent)], [[0.5], [0.25]]),
        "inverse": ([a], scaled(A, -exponent)),
        "eigenvalues": ([a], [[unit, 0], [4 * unit, 0]]),
        "singular_values": ([a], [4 * unit, unit]),
        "qr": ([a], {"q": [[1, 0], [0, 1]], "r": scaled([[1, 2], [0, 4]], exponent)}),
        "norm": ([a, "fro"], 50 * unit),
        "power": ([a, 2], A),
        "charpoly": ([a], [1, 1, 1]),
    }
    verdicts = {op: ruling(op, *answers[op], numbers).verdict for op in answers}
    assert verdicts == dict.fromkeys(answers, "wrong")


@pytest.mark.parametrize(
    ("op", "args", "result"),
    [
        ("norm", [scaled(A, -200), "fro"], 0),
        ("inverse", [scaled(A, 200)], [[0, 0], [0, 0]]),
        # By Cramer's rule, whose determinant keeps only a few digits here.
        ("solve", [scaled(A, -161), scaled([[1], [1]], -161)], [[-1.025], [0.975]]),
    ],
)
def test_what_the_range_does_to_a_sound_method_is_undecidable(op, args, result):
    assert ruling(op, args, result).verdict == "undecidable"


@pytest.mark.parametrize(
    ("op", "args", "result"),
    [
        ("rank", [scaled(A, -200)], 17),
        ("solve", [scaled([[1]], -200), scaled([[3]], -200)], [[0]]),
        ("exponential", [[[-800]]], [[10**9]]),
        ("eigenvalues", [scaled(A, -300)], [[1, 0], [2, 0]]),
        ("singular_values", [scaled(A, -300)], [2, 1]),
        ("inverse", [scaled(A, -300)], [[1]]),
    ],
)
def test_the_range_excuses_nothing_impossible(op, args, result):
    assert ruling(op, args, result).verdict == "wrong"


def test_zero_is_the_rounding_of_an_answer_below_the_range():
    assert ruling("determinant", [scaled(A, -200)], 0).passes
    assert ruling("power", [scaled(A, -200), 2], [[0, 0], [0, 0]]).passes
    a = [[Fraction("1e-165"), Fraction("-1e-162")], [Fraction("1e-164"), 0]]
    result = [1, Fraction("-1.0000000000000009e-165") + I * Fraction("1e-180"), 0]
    assert ruling("charpoly", [a], result, COMPLEX128).passes


@pytest.mark.parametrize(("ulps", "verdict"), [(50, "pass"), (150, "pass"), (400, "inaccurate")])
def test_an_inverse_by_the_svd_may_stop_short(ulps, verdict):
    small, error = Fraction(1, 2**42), Fraction(ulps, 2**53)
    result = [[1, error - small], [-small, 1]]
    assert ruling("inverse", [[[1, small], [small, 1]]], result).verdict == verdict
