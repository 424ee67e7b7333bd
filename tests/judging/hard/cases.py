"""Answers as NumPy arrays, sound ones and nonsense, before the judge."""

import json
from fractions import Fraction

import numpy as np

from matrixpak.conformance.designs import design_for
from matrixpak.judging.floats.bounds import bound
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import Quantity
from matrixpak.judging.floats.measures.equations import systems
from matrixpak.judging.judge import judge
from matrixpak.judging.kinds.oracle import exact_answer
from matrixpak.judging.number_types import NUMBER_TYPES
from matrixpak.judging.problem import Problem
from matrixpak.judging.verdicts import DEFAULT_THRESHOLD, Answer, Standard
from matrixpak.judging.wire import DECODER
from matrixpak.operations import OPERATIONS
from tests.judging.hard.drivers import TRUNCATING


def is_false_alarm(op, method, args, found):
    """Some of the methods are not sound everywhere, and may fail where they are not."""
    if not found.verdict.fails:
        return False
    a = args[0]
    is_singular = exact_answer("rank", (_exactly(a),)) < len(a)
    has_zero_line = not (a.any(axis=0).all() and a.any(axis=1).all())
    return not (
        (method.endswith("times b") and is_singular)  # There is no inverse to multiply by.
        or (op == "inverse" and has_zero_line and method in TRUNCATING)
        or (method == "mpmath" and op == "determinant" and found.condition == 1)  # It gives 0.
        # It does not undo its rescaling.
        or (method == "SciPy" and op == "eigenvalues" and not 1e-12 < abs(a).max() < 1e12)
    )


def _exactly(value):
    if isinstance(value, int):
        return value
    return [_exactly(x) for x in value] if np.ndim(value) else Fraction(float(value))


def right_answer(op, *args):
    """The exact answer, rounded."""
    answer = np.array(exact_answer(op, tuple(map(_exactly, args))), float)
    return answer @ [1, 1j] if op == "eigenvalues" else answer


def nonsense(right, a):
    """Wrong answers of the right shape."""
    noise = np.random.default_rng(0).uniform(-1, 1, right.shape)
    yield from {"zeros": 0 * right, "half": right / 2, "minus": -right, "random": noise}.items()
    yield from {"tiny": noise * 1e-30, "huge": noise * 1e30, "ones": 0 * right + 1}.items()
    yield "random, of the right size", noise * abs(right).max(initial=0)
    if right.shape == a.shape:
        yield from {"identity": np.eye(*a.shape), "the matrix": a}.items()


def judgement(op, args, answer, is_claim):
    """The verdict of `check` on a claim, or of the runner on a library's reply."""
    if op == "eigenvalues":
        answer = np.stack([answer.real, answer.imag], axis=1)
    numbers = NUMBER_TYPES[args[0].dtype.name]
    given = tuple(x if isinstance(x, int) else numbers.fit(_exactly(x)) for x in args)
    reply = Answer("result", DECODER.decode(json.dumps(answer.tolist())))
    problem, standard = Problem.named(op, given), Standard(numbers, DEFAULT_THRESHOLD, is_claim)
    return (
        judge(problem, reply, standard) if is_claim else design_for(problem, standard).judge(reply)
    )


def residual_ratio(op, args, answer):
    """Of an inverse or a solution, on its better side."""
    standard = Standard(NUMBER_TYPES[args[0].dtype.name])
    work = Computation(OPERATIONS[op], tuple(args), answer, standard)
    return systems(work)[0].backward_error / bound(work, Quantity.SYSTEM)
