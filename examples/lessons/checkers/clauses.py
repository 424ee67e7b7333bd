"""Checkers that compare an attempt with the specification on many small inputs."""

from collections.abc import Iterator
from itertools import count, product
from random import Random
from typing import Any

from examples.lessons.checkers.attempt import Attempt, NotYet
from matrixpak import Matrix
from matrixpak_spec import Minor, Multiply

SHAPES = sorted(product(range(1, 5), range(1, 5)), key=sum)


def _numbered(rows: int, cols: int, start: int = 1) -> list[list[int]]:
    numbers = count(start)
    return [[next(numbers) for _ in range(cols)] for _ in range(rows)]


def _near_misses(x: Matrix) -> Iterator[Matrix]:
    """Other matrices of the same shape."""
    found = [0 * x, -x, 2 * x, x[::-1], *([x.T] if x.is_square() else [])]
    for (i, j), change in product(product(*map(range, x.shape)), (1, -1)):
        rows = x.tolist()
        rows[i][j] += change
        found.append(Matrix(rows))
    return (other for other in found if other != x)


def read_a_schema(attempt: Attempt) -> str:
    calls = [(_numbered(*shape), i, j) for shape in SHAPES for i in range(6) for j in range(6)]
    # Valid input first: its counterexamples are the more telling.
    calls.sort(key=lambda call: bool(Minor.failed_precondition(call[0], call[1] - 1, call[2] - 1)))
    for a, row, col in calls:
        broken = Minor.failed_precondition(a, row - 1, col - 1)
        try:
            x = attempt.call("minor", a, row, col)
            said = f"gives {x}"
            failure = broken or Minor.failed_postcondition(x, a, row - 1, col - 1)
        except ValueError:
            if broken:
                continue
            raise NotYet(f"minor({a}, {row}, {col}) refuses, but its preconditions hold.") from None
        if failure:
            raise NotYet(f"minor({a}, {row}, {col}) {said}.\n{failure}")
    return f"It agrees with Minor on {len(calls)} calls. That is a test, not a proof."


def write_a_contract(attempt: Attempt) -> str:
    for left, right in product(SHAPES, repeat=2):
        a, b = _numbered(*left), _numbered(*right, start=2)
        conformable = Multiply.failed_precondition(a, b) is None
        attempt.must_say(conformable, "conformable", a=a, b=b)
        if not conformable:
            continue
        x = Matrix(a) @ Matrix(b)
        for shape in SHAPES:
            attempt.must_say(shape == x.shape, "shape", x=_numbered(*shape), a=a, b=b)
        for candidate in (x, *_near_misses(x)):
            attempt.must_say(candidate == x, "entries", x=candidate.tolist(), a=a, b=b)
    return "Your clauses accept every right product tried, and refuse every wrong one."


def pin_the_adjugate(attempt: Attempt) -> str:
    random = Random(0)
    inputs: list[Any] = [[[0]], [[3]], [[1, 2], [2, 4]]]
    inputs += [
        [[random.randint(-1, 2) for _ in range(n)] for _ in range(n)] for n in (2, 3, 4) * 60
    ]
    for a in sorted(inputs, key=lambda a: abs(len(a) - 2)):
        adjugate = Matrix(a).adjugate()
        # Where the rank is low, A·X = 0 = X·A has solutions that are no multiple of the adjugate.
        kernels = product(Matrix(a).nullspace(), Matrix(a).T.nullspace())
        for x in (adjugate, *_near_misses(adjugate), *(u @ v.T for u, v in kernels)):
            attempt.must_say(x == adjugate, "is_adjugate", x=x.tolist(), a=a)
    return f"On {len(inputs)} matrices it accepts the adjugate and no near miss."
