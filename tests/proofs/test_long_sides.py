"""Sides over 256, where CPython stops sharing equal integers and `is` parts from `==`."""

import pytest

from matrixpak.engines import reference
from matrixpak_spec import CLAUSES, SCHEMAS
from matrixpak_spec.roots import Root, Space, companion

N = 258
UNIT = [[int(i == j) for j in range(N)] for i in range(N)]
ONE = Root((1, -1), 1, 0, 0, N, N)
SECOND = {"Power": [-1], "Exponential": [1], "Diagonalize": [[1] * N], "Minor": [N - 1, N - 1]} | {
    name: [UNIT] for name in ("Add", "Subtract", "Multiply", "Solve")
}
ABOUT_SHAPE = [name for name in SCHEMAS if name in SECOND or f"{name}.square" in CLAUSES]


@pytest.mark.parametrize("name", ABOUT_SHAPE)
def test_the_preconditions_hold(name):
    assert SCHEMAS[name].failed_precondition(UNIT, *SECOND.get(name, ())) is None


def test_the_reference_engine():
    assert reference.identity(N) == UNIT
    assert reference.is_square(UNIT) and reference.is_identity(UNIT)
    assert reference.minor(UNIT, N - 1, N - 1) == [row[:-1] for row in UNIT[:-1]]
    assert reference.null_basis([[0] * N]) == UNIT


RESULTS = {
    "Identity": (UNIT, N),
    "IsSquare": (True, UNIT),
    "IsIdentity": (True, UNIT),
    "Rref": ([*UNIT, [0] * N, [0] * N], [*UNIT, *UNIT[:2]]),
    "Eigenvalues": ([ONE], UNIT),
}


@pytest.mark.parametrize("name", RESULTS)
def test_a_right_result_is_accepted(name):
    assert SCHEMAS[name].failed_postcondition(*RESULTS[name]) is None


def test_a_full_eigenspace_is_accepted():
    spaces = [Space(ONE, [[[x] for x in row] for row in UNIT])]
    assert CLAUSES["Eigenvectors.dimension"](spaces, UNIT)
    assert CLAUSES["Eigenvectors.standard"](spaces, UNIT)


def test_a_short_row_is_named():
    assert "row 2 " in SCHEMAS["Matrix"].failed_precondition([UNIT[0], [1]]).summary


def test_many_eigenvalues_come_with_their_conjugates():
    conjugates = [Root((1, *[0] * (N - 1), -2), 0, 0, 0, 1, 1)] * N
    rationals = [Root((1, -k), k, 0, 0, 1, 1) for k in range(N)]
    assert CLAUSES["Eigenvalues.conjugates"](conjugates + rationals, UNIT)


def test_a_long_companion():
    assert companion((1, *[0] * (N + 1)))[-1][-2] == 1
