"""Every exact value sympifies exactly, and equals that SymPy value from either side."""

import pytest
import sympy
from sympy import CRootOf, I, Rational, sqrt, sympify
from sympy.abc import a, b, x

from matrixpak import Matrix


def companion(polynomial):
    return Matrix(sympy.Matrix.companion(sympy.Poly(polynomial, x).monic()))


def assert_same(ours, theirs):
    assert ours == theirs and theirs == ours
    assert not (ours != theirs or theirs != ours)
    assert sympify(ours) == theirs and not sympify(ours).has(sympy.Float)


def assert_near(ours, theirs):
    assert complex(sympy.N(theirs, 20)) == pytest.approx(complex(ours), rel=1e-13)


@pytest.mark.parametrize(
    "polynomial",
    [
        x**5 - x - 1,
        x**3 - 2,
        x**4 + 3 * x**2 + 1,  # All on the imaginary axis.
        3 * x**3 - x + 7,
        x**3 - 4 * x - 8,  # SymPy writes its roots as 2·CRootOf(x³ − x − 1).
        x**3 - 2 * (10**8 * x - 1) ** 2,  # Two roots agree to 12 digits.
    ],
    ids=str,
)
def test_each_eigenvalue_equals_its_own_root_and_no_other(polynomial):
    ours = companion(polynomial).eigenvalues()
    theirs = [CRootOf(polynomial, k) for k in range(len(ours))]
    assert set(map(sympify, ours)) == set(theirs)
    for value in ours:
        (same,) = (root for root in theirs if value == root)
        assert [root for root in theirs if root == value] == [same]
        assert_same(value, same)
        assert_near(value, same)


@pytest.mark.parametrize(
    "text", ["[1 2; 3 4]", "[1 2 0; 0 1 3; 1 0 1]", "[i 1; 1 2]", "[i 0; 1 1/2]", "[i 2; 1 i]"]
)
def test_eigenvectors_sympify_exactly(text):
    for value, basis in Matrix.parse(text).eigenvectors():
        for number in (value, *basis[0]):
            assert_same(number, sympify(number))
            assert_near(number, sympify(number))
            assert number != sympify(number) + Rational(1, 10**40)


def test_on_the_left_an_eigenvalue_equals_any_formula_for_it():
    heptagon = companion(8 * x**3 - 4 * x**2 - 4 * x + 1).eigenvalues()
    assert [value == sympy.cos(sympy.pi / 7) for value in heptagon] == [False, False, True]
    assert companion(x**2 - x - 1).eigenvalues()[1] == sympy.GoldenRatio
    assert companion(x**2 - 2).eigenvalues()[0] == CRootOf(x**2 - 2, 0)
    assert companion(x**3 - 2).eigenvalues()[-1] == sympy.Abs(CRootOf(x**3 - 2, 1))
    assert companion(4 * x**3 + 1).eigenvalues()[0] == sympy.re(CRootOf(x**3 - 2, 1))
    assert companion(x**4 + 1).eigenvalues()[-1] == sympy.exp(I * sympy.pi / 4)
    for other in sympy.pi, sympy.oo, sympy.nan, sympy.exp(1), sympy.sin(1), sympy.eye(1), x:
        assert heptagon[0] != other


def test_an_eigenvalue_is_ordered_against_a_root():
    value, root = companion(x**5 - x - 1).eigenvalues()[-1], CRootOf(x**5 - x - 1, 0)
    assert value <= root and value < root + Rational(1, 10**40) and not value < root


@pytest.mark.parametrize("text", ["[1 2; 3 4]", "[1 2 0; 0 1 3; 1 0 2]", "[1+i 2; 3 1+2i]"])
def test_norms_and_singular_values_sympify_exactly(text):
    matrix = Matrix.parse(text)
    sizes = [matrix.norm(kind) for kind in (1, 2, "fro")]
    for size in (*sizes, matrix.condition(), *matrix.singular_values()):
        assert_same(size, sympify(size))
        assert_near(size, sympify(size))


def test_a_sum_of_many_roots_equals_its_sympy_form():
    column = [[k + 1j] for k in (1, 2, 4, 6, 10, 14, 16, 20, 24)]
    assert_same(Matrix(column).norm(1), sum(sqrt(int(z.real) ** 2 + 1) for (z,) in column))


@pytest.mark.parametrize(
    "rows", [[[1, Rational(1, 3)]], [[I / 2 + 1], [2]], [[a, 1 / b], [a * b + 1, 0]]], ids=str
)
def test_a_matrix_and_its_entries_sympify_exactly(rows):
    ours, theirs = Matrix(rows), sympy.Matrix(rows)
    assert_same(ours, theirs)
    assert ours != 2 * theirs and 2 * theirs != ours
    for entry, expression in zip((y for row in ours for y in row), theirs):
        assert_same(entry, expression)


def test_a_factor_with_square_roots_sympifies_to_its_exact_entries():
    rows = [[1, 2], [1, 5]]
    for ours, theirs in zip(Matrix(rows).qr(), sympy.Matrix(rows).QRdecomposition()):
        assert_same(ours, theirs)


@pytest.mark.parametrize("scalar", [Rational(1, 2), sympy.Integer(3), a, a + 1, 2 * a, I])
def test_a_sympy_scalar_times_a_matrix_is_a_matrix(scalar):
    product = scalar * Matrix([[1, 2]])
    assert type(product) is Matrix and product == Matrix([[scalar, 2 * scalar]])


@pytest.mark.parametrize("kind", [sympy.Matrix, sympy.ImmutableMatrix])
def test_a_sympy_matrix_times_ours_is_a_sympy_matrix(kind):
    assert kind([[1, 2]]) * Matrix([[3], [4]]) == sympy.Matrix([[11]])
