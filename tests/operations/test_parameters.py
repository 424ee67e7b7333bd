"""An answer about symbols is right for all the values that its conditions allow."""

import warnings
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from matrixpak import InconsistentSystemError, Matrix, SingularMatrixError, SymbolWarning
from matrixpak.entries.substitution import Substitution
from matrixpak.matrix import null_basis, pivot_conditions, rank_condition

ENTRIES = ["0", "1", "2", "a", "b", "a-1", "a+b", "a*b", "a^2", "1/a"]
NAMES = frozenset("ab")


@st.composite
def symbolic(draw):
    m, n = draw(st.integers(1, 3)), draw(st.integers(1, 3))
    return Matrix([[draw(st.sampled_from(ENTRIES)) for _ in range(n)] for _ in range(m)])


def allows(put, conditions):
    try:
        put.conditions(c for c in conditions if c is not None)
    except SingularMatrixError:
        return False
    return True


def at(put, a):
    return Matrix([[put.entry(x) for x in row] for row in a])


@settings(max_examples=40)
@given(symbolic())
def test_the_conditions_are_enough_and_that_of_the_rank_is_exact(a):
    with warnings.catch_warnings(action="ignore"):
        rank, reduced, kernel, columns = a.rank(), a.rref(), null_basis(a), a.column_space()
    same_rank, b = rank_condition(a), a @ Matrix.ones(a.shape[1], 1)
    solution = a.solve(b)
    assert set(pivot_conditions(a)) <= set(reduced.conditions) & set(solution.conditions)
    for values in product((-1, 0, 1, 2), repeat=2):
        put = Substitution(dict(zip("ab", values)), NAMES)
        if allows(put, a.conditions):
            numeric = at(put, a)
            assert (numeric.rank() == rank) == allows(put, [same_rank])
            if allows(put, reduced.conditions):
                assert at(put, reduced) == numeric.rref()
                assert [at(put, v) for v in kernel] == numeric.nullspace()
                assert [at(put, v) for v in columns] == numeric.column_space()
                assert at(put, solution) == numeric.solve(at(put, b))


def test_what_cannot_hold_a_condition_warns_of_it():
    a = Matrix.parse("[1 k; k 1]")
    for ask, answer in (a.rank, 2), (a.nullspace, []):
        with pytest.warns(SymbolWarning, match=r"provided that \(k - 1\)\*\(k \+ 1\) ≠ 0"):
            assert ask() == answer
    with pytest.raises(InconsistentSystemError, match="provided that k - 2 ≠ 0; for k = 2"):
        Matrix([[1, 2], [2, 4]]).solve([1, "k"])


def test_subs():
    a = Matrix.parse("[a b; 1/a 1]")
    assert a.subs(a="b", b="a") == Matrix.parse("[b a; 1/b 1]")
    assert a.subs({"a": 2}, b=0.5) == Matrix.parse("[2 1/2; 1/2 1]")
    assert list(map(str, a.subs(a="b + 1").conditions)) == ["b + 1"]
    with pytest.raises(SingularMatrixError, match="only if a ≠ 0"):
        Matrix.parse("[a/a]").subs(a=0)
