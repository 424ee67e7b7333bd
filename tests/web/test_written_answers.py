"""The page reads an answer as `matrixpak check` does."""

import pytest

from matrixpak.web.jobs.checking import check
from matrixpak.web.jobs.fields import Fields

UNIT_VECTORS = [["-0.95229551", "-0.30517743"], ["0.30517743", "-0.95229551"]]


@pytest.mark.parametrize(
    ("operation", "arguments", "a", "right", "wrong"),
    [
        ("charpoly", ["A"], "[1 2 0; 0 1 3; 1 0 1]", "(1-λ)^3+6", "(1-λ)^3+5"),
        ("norm", ["A", "1"], "[1 2 3]", "6", "5"),
        ("solve", ["A", "b"], "[1 1; 1 -1]", "y=1, x=2", "x=1, y=2"),
        ("eigenvectors", ["A"], "[5 10; 10 33]", UNIT_VECTORS, UNIT_VECTORS[::-1]),
    ],
)
def test_an_answer_as_people_write_it(operation, arguments, a, right, wrong):
    problem = {"operation": operation, "arguments": arguments, "matrices": {"A": a, "b": "[3; 1]"}}
    outcomes = [check(Fields(problem | {"claim": x}))["outcome"] for x in (right, wrong)]
    assert outcomes == ["right", "wrong"]
