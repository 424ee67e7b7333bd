"""Blocks, products of vectors, column spaces and diagonalization, against SymPy."""

import numpy
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from matrixpak import DefectiveMatrixError, EntryError, Matrix
from matrixpak.steps import explain

ENTRIES = st.sampled_from([0, 1, -2, 3, "1/2", "2+i"])
SIDES = st.integers(1, 5)


def grids(m, n):
    return st.lists(st.lists(ENTRIES, min_size=n, max_size=n), min_size=m, max_size=m).map(Matrix)


def ours(theirs):
    return Matrix(theirs.applyfunc(sympy.expand_complex))


@settings(max_examples=25)
@given(st.data(), SIDES, SIDES)
def test_against_sympy(data, m, n):
    a, b, u, v = (data.draw(grids(*shape)) for shape in [(m, n), (m, n), (3, 1), (3, 1)])
    x, y, p, q = (z.to_sympy() for z in (a, b, u, v))
    assert (a.hcat(b), a.vcat(b)) == (ours(x.row_join(y)), ours(x.col_join(y)))
    assert a.kron(v) == ours(sympy.kronecker_product(x, q))
    assert (Matrix([[u.dot(v)]]), u.cross(v)) == (ours(p.H * q), ours(p.cross(q)))
    assert (Matrix.diag(u), Matrix.ones(m, n)) == (ours(sympy.diag(*p)), ours(sympy.ones(m, n)))
    assert a.column_space() == [ours(x[:, j]) for j in x.to_DM().to_field().rref()[1]]


@settings(max_examples=25)
@given(st.data(), SIDES)
def test_diagonalize_finds_the_diagonal_that_was_hidden(data, n):
    d, change = data.draw(grids(1, n)), data.draw(grids(n, n)) + Matrix.eye(n) * 20
    a = change @ Matrix.diag(d) @ change.inv()
    p, found = a.diagonalize()
    assert p @ found @ p.inv() == a
    assert sorted(str(found[k, k]) for k in range(n)) == sorted(map(str, d[0]))


def test_what_cannot_be_diagonalized():
    assert Matrix([[0, -1], [1, 0]]).diagonalize().d == Matrix.diag([-1j, 1j])
    with pytest.raises(DefectiveMatrixError):
        Matrix([[1, 1], [0, 1]]).diagonalize()
    with pytest.raises(EntryError, match="irrational"):
        Matrix([[1, 1], [1, 0]]).diagonalize()


@settings(max_examples=25)
@given(grids(2, 2))
def test_the_eigenvectors_of_a_quadratic_are_worked(a):
    assert "left out" not in explain("eigvecs(A)", A=a).text()


def test_numpy_compares_with_a_tolerance_and_stays_exact_elsewhere():
    a = Matrix([[3, 1], [1, 2j]])
    x = numpy.linalg.inv(a.to_numpy(complex))
    assert numpy.allclose(x, a.inv()) and numpy.isclose(a.inv(), b=x).all()
    assert not numpy.allclose(x + 1e-3, a.inv())
    assert numpy.trace(Matrix([["1/3"]])) * 3 == 1
    assert numpy.concatenate([a, a]).shape == (4, 2)
