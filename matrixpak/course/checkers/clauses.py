"""Lessons 1, 2 and 5: an attempt is compared with the specification on many inputs."""

from itertools import product
from random import Random
from typing import Any

from matrixpak.course.attempt import Attempt, NotYet, is_plain, written
from matrixpak.course.checkers.offers import SHAPES, drawn, misshapen, numbered, wrong_results
from matrixpak.matrix import Matrix
from matrixpak_spec import Minor, Multiply


def read_a_schema(attempt: Attempt) -> str:
    positions = [*range(6), -1, -2, -4]
    calls = [(numbered(*shape), i, j) for shape in SHAPES for i in positions for j in positions]
    # Valid input first: its counterexamples are the more telling.
    calls.sort(key=lambda call: bool(Minor.failed_precondition(call[0], call[1] - 1, call[2] - 1)))
    random = attempt.fresh
    for largest in [2] * 100 + [4] * 200 + [14] * 200:
        m, n = random.randint(1, largest), random.randint(1, largest)
        calls.append((drawn(random, m, n), random.randint(0, m + 1), random.randint(0, n + 1)))
    for a, row, col in calls:
        broken = Minor.failed_precondition(a, row - 1, col - 1)
        call = f"minor({written(a)}, {row}, {col})"
        try:
            x = attempt.call("minor", a, row, col)
        except ValueError:
            if broken:
                continue
            raise NotYet(f"{call} refuses, but its preconditions hold.") from None
        if failure := broken or Minor.failed_postcondition(x, a, row - 1, col - 1):
            raise NotYet(f"{call} gives {written(x)}.\n{failure}")
        if not is_plain(x):
            raise NotYet(f"{call} must give plain lists of the entries.")
    return f"It agrees with Minor on {len(calls)} calls. That is a test, not a proof."


def write_a_contract(attempt: Attempt) -> str:
    pairs = [
        (numbered(*left), numbered(*right, start=2)) for left, right in product(SHAPES, repeat=2)
    ]
    random = attempt.fresh
    for largest in [3] * 60 + [9] * 30:
        m, n, k = (random.randint(1, largest) for _ in range(3))
        pairs.append((drawn(random, m, n), drawn(random, random.choice([n, n, n, m]), k)))
    for a, b in pairs:
        conformable = Multiply.failed_precondition(a, b) is None
        attempt.must_say(conformable, "conformable", a=a, b=b)
        if not conformable:
            continue
        x = (Matrix(a) @ Matrix(b)).tolist()
        for shape in [*SHAPES, (len(x), len(x[0]))]:
            attempt.must_say(shape == (len(x), len(x[0])), "shape", x=numbered(*shape), a=a, b=b)
        for candidate in misshapen(x):
            attempt.must_say(False, "shape", x=candidate, a=a, b=b)
        for candidate in x, *wrong_results(x), x:
            attempt.must_say(candidate is x, "entries", x=candidate, a=a, b=b)
    return "Your clauses accept every right product tried, and refuse every wrong one."


def pin_the_adjugate(attempt: Attempt) -> str:
    random = Random(0)
    inputs: list[Any] = [[[0]], [[3]], [[1, 2], [2, 4]]]
    inputs += [
        [[random.randint(-1, 2) for _ in range(n)] for _ in range(n)] for n in (2, 3, 4) * 30
    ]
    inputs.sort(key=lambda a: abs(len(a) - 2))
    inputs += [drawn(attempt.fresh, n, n) for n in (1, 2, 3, 4) * 10 + (5, 5)]
    for a in inputs:
        adjugate = Matrix(a).adjugate().tolist()
        # Where the rank is low, A·X = 0 = X·A has solutions that are no multiple of the adjugate.
        kernels = product(Matrix(a).nullspace(), Matrix(a).T.nullspace())
        others = [(u @ v.T).tolist() for u, v in kernels]
        zero = [[0] * len(a) for _ in a]
        for x in adjugate, zero, *wrong_results(adjugate), *others, adjugate:
            attempt.must_say(x == adjugate, "is_adjugate", x=x, a=a)
    return f"On {len(inputs)} matrices it accepts the adjugate and no near miss."
