"""The expression language, and how each kind of result is written."""

import json
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from matrixpak import LimitError, Matrix, MatrixError
from matrixpak.calculator import Calculator, render


def shown(expression, format="report", digits=None):
    calculator = Calculator(A=Matrix([[1, 2], [3, 4]]), k=3)
    return render(calculator.evaluate(expression, digits), format, digits).text


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("1 + 2*3 - 4/8", "13/2"),
        ("10 - 3 - 2", "5"),
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("2**-1 × 0.1e1", "1/2"),
        ("[[1 2]]-[[3 4]]", "[[-2 -2]]"),
        ("[[1 -2]-[-3 4]] - [1 0; 0 1]", "[[0 -2]-[-3 3]]"),
        ("A'*A", "[[10 14]-[14 20]]"),
        ("-A'^2", "[[-7 -15]-[-10 -22]]"),
        ("k*A/2", "[[3/2 3]-[9/2 6]]"),
        ("A^-1 * A", "[[1 0]-[0 1]]"),
        ("A^(4/2) - power(A, 2)", "[[0 0]-[0 0]]"),
        ("minor([[1 2 3]-[4 5 6]], 1, 3)", "[[4 5]]"),
        ("adjoint(A) - det(A)*inverse(A) + identity(2) + zeros(2, 2)", "[[1 0]-[0 1]]"),
        ("{{1, 2}} * [[3], [4]]  # a comment", "[[11]]"),
        ("[[1 2]] * null([[1 2]])", "[[0]]"),
        ("is_identity(A)", "false"),
        ("det([[a b]-[c d]])^2 / trace([[a]])", "(a^2*d^2 - 2*a*b*c*d + b^2*c^2)/a"),
        ("+".join(["1"] * 5000), "5000"),
    ],
    ids=lambda text: text[:30],
)
def test_values(expression, expected):
    assert shown(expression) == expected


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("", "ends too early"),
        ("det(A", "column 6: .*'\\)' is missing"),
        ("A 2", "column 3: an operator"),
        ("A + * A", "column 5: found '\\*'"),
        ("A $ A", "column 3: '\\$'"),
        ("1 + det([[1 2]-[3]])", "column 16: this row has 1 entr"),
        ("X * A", "the name X has no value"),
        ("AT", "the transpose is A'"),
        ("A^2'", "write \\(A\\^2\\)'"),
        ("A^0.5", "whole number"),
        ("2^A", "whole number"),
        ("A + 1", "cannot be added"),
        ("1/A", "no division by a matrix"),
        ("1/(k-3)", "/ at column 2: division by zero"),
        ("dett(A)", "did you mean det"),
        ("det(A, A)", "write det\\(A\\)"),
        ("det(2)", "needs a matrix"),
        ("minor(A, 0, 1)", "row\\? = 0"),
        ("2*expm(A)", "expm must come last"),
        ("eig(A) + 1", "only matrices and numbers"),
        ("solve([[1 2]-[2 4]], [[1]-[3]])", "no solution"),
        ("__import__(A)", "no function"),
    ],
)
def test_errors_name_the_cause_and_the_place(expression, message):
    with pytest.raises(MatrixError, match=message):
        shown(expression)


@pytest.mark.parametrize(
    "expression", ["1e999999999", "9^9^9^9", "A^99999999999", "(" * 20_000, "[" * 20_000], ids=len
)
def test_limits(expression):
    with pytest.raises(LimitError):
        shown(expression)


@given(
    st.lists(
        st.sampled_from([*"A+-*/^'(),2 0x", "det(", "inv(", "null(", "eig(", "[[a]]", "[1;2]"])
    )
)
def test_any_text_gives_a_value_or_a_matrix_error(pieces):
    try:
        text = shown("".join(pieces), "json")
    except MatrixError as error:
        assert str(error)
    else:
        assert "result" in json.loads(text)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("det(A)/3", {"result": "-2/3"}),
        ("rank(A)", {"result": "2"}),
        ("is_square(A)", {"result": True}),
        ("charpoly(A)", {"result": ["1", "-5", "-2"], "polynomial": "x^2 - 5*x - 2"}),
        ("null(A)", {"result": []}),
        ("null([[1 2 3]])", {"result": [["-2", "1", "0"], ["-3", "0", "1"]]}),
        ("solve([[1 2]], [[3]])", {"result": [["3"], ["0"]], "nullspace": [["-2", "1"]]}),
        ("inv([[a]])", {"result": [["1/a"]], "conditions": ["a ≠ 0"]}),
        ("trace(inv([[a]])*[[a]])", {"result": "1", "conditions": ["a ≠ 0"]}),
        ("expm([[1]])", {"result": [["2.718281828"]]}),
    ],
)
def test_json(expression, expected):
    assert json.loads(shown(expression, "json")) == expected


def test_eigenvalues_show_the_decimal_beside_the_exact_form():
    assert "(5 + √33)/2  5.372281323" in shown("eig(A)", "aligned")
    assert "defective: 1 independent eigenvector, not 2" in shown("eig([[2 1]-[0 2]])", "aligned")
    (value,) = json.loads(shown("eigenvectors([[2 1]-[0 2]])", "json"))["result"]
    assert (value["exact"], value["eigenvectors"]) == ("2", [["1", "0"]])
    assert shown("eig([[0 1]-[-1 0]])", "csv", 2) == "0,-1.0\n0,1.0"


def test_the_variable_of_a_polynomial_is_not_one_of_its_symbols():
    assert shown("charpoly([[x 1]-[1 y]])", "aligned") == "t^2 - (x + y)*t + x*y - 1"


def test_a_letter_in_a_literal_is_a_symbol_even_when_bound():
    outcome = Calculator(k=3).evaluate("det([[k]])")
    assert (str(outcome.value), len(outcome.notes)) == ("k", 1)


@pytest.mark.parametrize(
    ("expression", "digits", "expected"),
    [("2/3", 3, "0.667"), ("0.125", 2, "0.12"), ("0.135", 2, "0.14"), ("9.996", 3, "10.0")],
)
def test_digits_are_correctly_rounded(expression, digits, expected):
    assert shown(expression, digits=digits) == expected


@given(st.fractions().filter(bool), st.integers(1, 40))
def test_rounding_agrees_with_the_decimal_module(value, digits):
    from decimal import Context

    expected = Context(prec=digits).divide(value.numerator, value.denominator)
    assert Fraction(shown(str(value), digits=digits)) == expected
