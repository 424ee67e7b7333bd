"""Symbolic entries, against SymPy's own expressions."""

import pickle
import subprocess
import sys

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from matrixpak import (
    ContractViolation,
    EntryError,
    LimitError,
    Matrix,
    MatrixError,
    ParseError,
    ReadWarning,
    SingularMatrixError,
)
from matrixpak.engines import reference
from matrixpak.entries.symbolic import parse_entry, symbol

GENERIC = Matrix.parse("[[a b]-[c d]]")
cells = st.sampled_from(["0", "0", "1", "-2", "1/2", "a", "b", "-c", "a*b", "a^2-1", "x10/3"])


def squares(cells, largest):
    def of_size(n):
        return st.lists(st.lists(cells, min_size=n, max_size=n), min_size=n, max_size=n)

    return st.integers(1, largest).flatmap(of_size).map(Matrix)


def same(ours, theirs):
    difference = (ours if isinstance(ours, Matrix) else Matrix([[ours]])).to_sympy() - theirs
    field = sympy.QQ.frac_field(*sympy.symbols("a b c d x10"))
    return not any(map(field.from_sympy, difference))


def test_the_generic_two_by_two():
    assert str(GENERIC.det()) == "a*d - b*c"
    assert str(GENERIC.adjugate()) == "[[d -b]-[-c a]]"
    assert list(map(str, GENERIC.charpoly())) == ["1", "-a - d", "a*d - b*c"]
    assert repr(GENERIC.inverse()).endswith("# if a*d - b*c ≠ 0")


@settings(max_examples=25)
@given(squares(cells, 5))
def test_polynomial_operations(a):
    theirs = a.to_sympy()
    assert same(a @ a.T - 2 * a, theirs * theirs.T - 2 * theirs)
    assert same(a**3, theirs**3)
    assert same(a.det(), sympy.Matrix([theirs.det(method="laplace")]))
    assert same(Matrix([a.charpoly()]), sympy.Matrix([theirs.charpoly("t").all_coeffs()]))
    assert a @ a.cofactor().T == a.det() * Matrix.identity(len(a))


@settings(max_examples=25)
@given(squares(cells | st.just("1/(a+b)"), 3))
def test_inverse_and_round_trips(a):
    if a.det() == 0:
        with pytest.raises(SingularMatrixError):
            a.inverse()
        return
    inverse = a.inverse()
    assert same(inverse, a.to_sympy().inv())
    assert Matrix.parse(str(inverse)) == pickle.loads(pickle.dumps(inverse)) == inverse


def test_a_condition_outlives_the_symbols_that_cancel():
    unit = GENERIC.inverse() @ GENERIC
    assert unit.is_identity()
    assert unit.conditions == (GENERIC**-2).conditions == (GENERIC.det(),)
    assert (Matrix([["a"]]) / (2 * symbol("a"))).conditions == (symbol("a"),)
    assert Matrix([["1/a"]]).inverse().conditions == (symbol("a"),)
    assert Matrix.parse("[[1 a]-[0 1]]").inverse().conditions == ()


@pytest.mark.parametrize("size", [2, 6])
def test_a_broken_engine_is_caught_on_symbols(monkeypatch, size):
    a = Matrix([[f"x{abs(i - j)}" for j in range(size)] for i in range(size)])
    sound = reference.determinant
    monkeypatch.setattr(reference, "determinant", lambda a: sound(a) + a[0][0] - a[0][1])
    with pytest.raises(ContractViolation):
        a.det()


@pytest.mark.parametrize("name", ["eigenvalues", "eigenvectors", "exp"])
def test_what_depends_on_the_values_is_refused(name):
    with pytest.raises(EntryError, match="needs numbers"):
        getattr(GENERIC, name)()


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os')",
        "a.b",
        "sin(x)",
        "2ab",
        "a/(b-b)",
        "a^b",
        "nan",
        "1.5f",
        "1.5(3)",
        "f(x)",
        "x½",
    ],
)
def test_text_that_is_no_formula(text):
    with pytest.raises(ParseError):
        parse_entry(text)


def test_names_that_sympy_would_interpret_are_plain_symbols():
    assert str(Matrix.parse("[[E S]-[lambda N]]").det()) == "E*N - S*lambda"


@pytest.mark.parametrize("text", ["(a+b+c+d+e+f)^900", "a^99999999999", "9^9^9^9*a"])
def test_runaway_formulas(text):
    with pytest.raises(LimitError):
        parse_entry(text)


def test_sympy_is_imported_only_for_symbols():
    code = (
        "import sys; from matrixpak.calculator import Calculator; import matrixpak.cli;"
        "Calculator().evaluate('eig(inv([[1 2]-[3 4]]))'); sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_cauchy_determinant():
    x, y = ([symbol(f"{letter}{k}") for k in range(3)] for letter in "xy")
    expected = 1
    for i in range(3):
        for j in range(3):
            expected *= ((x[i] - x[j]) * (y[i] - y[j]) if i < j else 1) / (x[i] + y[j])
    assert Matrix([[1 / (p + q) for q in y] for p in x]).det() == expected


@pytest.mark.parametrize("function", ["cos", "Sin", "exp", "ln", "log10", "sqrt", "abs", "arctanh"])
@pytest.mark.parametrize(
    "form",
    [
        "[F t -F t; 1 2 3 4]",
        "[2*F 1]",
        "[F² t]",
        "[[F t, 1]]",
        "{{F, 1}}",
        '{"result": [["F"]]}',
        r"\begin{pmatrix} \F t \end{pmatrix}",
        r"\begin{pmatrix} rF(t) \end{pmatrix}",
        r"\begin{pmatrix} \operatorname{F} t \end{pmatrix}",
    ],
)
def test_the_name_of_a_function_is_never_a_symbol(form, function):
    with pytest.raises(ParseError, match="functions are not offered"):
        Matrix.parse(form.replace("F", function))


def test_the_name_of_a_function_is_no_entry_in_python_but_may_label_a_column():
    with pytest.raises(MatrixError, match="cos is a function"):
        Matrix([["cos", "t"]])
    with pytest.warns(ReadWarning, match="header"):
        assert Matrix.parse("log,cos\n1,2\n3,4") == Matrix([[1, 2], [3, 4]])


def test_a_longer_name_is_a_symbol_with_a_note_if_it_looks_like_a_call():
    with pytest.warns(ReadWarning, match="cosθ as one symbol"):
        assert Matrix.parse("[cosθ 1]").shape == (1, 2)
    a = Matrix([["cosine", "x_log", "l*n", "a*b*s"]])
    assert Matrix.parse(a.format("latex")) == a
