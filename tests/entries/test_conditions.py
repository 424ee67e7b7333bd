"""What must not be zero for a symbolic answer survives every route, and symbols stay apart."""

import copy
import itertools
import json
import operator
import pickle
import re
import warnings
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from matrixpak import EntryError, LimitError, Matrix, ShapeError, SymbolWarning, classic, read
from matrixpak.calculator import Calculator, render
from matrixpak.entries.symbolic import symbol
from matrixpak.formats import ReadOptions, parse_text
from matrixpak.steps import explain
from matrixpak.web.jobs import answer

A, B = sympy.symbols("a b")
X, POSITIVE_X = sympy.Symbol("x"), sympy.Symbol("x", positive=True)

WRITTEN = [
    ("a/a", "1", ["a"]),
    ("(a^2-1)/(a-1)", "a + 1", ["a - 1"]),
    ("1/(1/a)", "a", ["a"]),
    ("a^-1*a", "1", ["a"]),
    ("0/a", "0", ["a"]),
    ("0*(1/a)", "0", ["a"]),
    ("(1/a)^0", "1", ["a"]),
    ("1/a-1/a", "0", ["a"]),
    ("a/(-2*a)", "-1/2", ["a"]),
    ("b^(a/a)", "b", ["a"]),
    ("(a-1)/(a^2-1)", "1/(a + 1)", ["a + 1", "a - 1"]),
    ("1/(a/b)", "b/a", ["a", "b"]),
    ("1/a/b", "1/(a*b)", ["a*b"]),
    ("a/a^3", "1/a^2", ["a^2"]),
    ("(2*a)/2", "a", []),
]


def conditions(a):
    return list(map(str, a.conditions))


def ask(job, **members):
    return json.loads(answer(job, json.dumps(members).encode()).body)


def from_file(text, folder):
    (folder / "a.txt").write_text(text, encoding="utf-8")
    return read(folder / "a.txt")


ROUTES = {
    "cell": lambda f, _: Matrix([[f]]),
    "literal": lambda f, _: Matrix.parse(f"[[{f}]]"),
    "wolfram": lambda f, _: Matrix.parse(f"{{{{{f}}}}}"),
    "json": lambda f, _: Matrix.parse(json.dumps({"result": [[f]]})),
    "file": lambda f, folder: from_file(f"[{f}]", folder),
    "frame": lambda f, _: Matrix(pd.DataFrame([[f]])),
    "reading": lambda f, _: Matrix(parse_text(f"[{f}]").rows),
    "pickled reading": lambda f, _: Matrix(pickle.loads(pickle.dumps(parse_text(f"[{f}]"))).rows),
    "copied reading": lambda f, _: Matrix(copy.deepcopy(parse_text(f"[{f}]")).rows),
    "factor": lambda f, _: Matrix([[1]]) * f,
    "pickle": lambda f, _: pickle.loads(pickle.dumps(Matrix([[f]]))),
    "slice": lambda f, _: Matrix([[f, 1]]).T[:1],
    "classic array": lambda f, _: classic.matrix([[f]], 1, 1).value,
    "grid": lambda f, _: Matrix(ask("read", text=f"[{f}]")["cells"]),
}


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize(("formula", "value", "expected"), WRITTEN)
def test_every_divisor_becomes_a_condition(route, formula, value, expected, tmp_path):
    a = ROUTES[route](formula, tmp_path)
    assert (str(a[0, 0]), conditions(a)) == (value, expected)
    assert type(a[0, 0]) in (int, Fraction, type(symbol("a")))


OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
trees = st.recursive(
    st.sampled_from(["a", "b", "a", "0", "1", "2"]),
    lambda parts: (
        st.tuples(parts, st.sampled_from("+-*//"), parts)
        | st.tuples(parts, st.just("^"), st.sampled_from(["-2", "-1", "0", "2"]))
    ),
    max_leaves=7,
)


def text_of(tree):
    return tree if isinstance(tree, str) else f"({''.join(map(text_of, tree))})"


def value_of(tree, point):
    if isinstance(tree, str):
        return Fraction(point.get(tree, tree))
    return OPERATORS.get(tree[1], pow)(value_of(tree[0], point), value_of(tree[2], point))


@settings(max_examples=200)
@given(trees)
def test_a_condition_fails_exactly_where_the_formula_divides_by_zero(tree):
    try:
        stated = [c.to_sympy() for c in Matrix([[f"0*b+{text_of(tree)}"]]).conditions]
    except EntryError:  # It always divides by zero.
        stated = [sympy.S.Zero]
    for a, b in itertools.product(range(-2, 3), repeat=2):
        try:
            is_defined = value_of(tree, {"a": a, "b": b}) is not None
        except ZeroDivisionError:
            is_defined = False
        assert is_defined == all(c.subs({A: a, B: b}) != 0 for c in stated)


def test_latex_and_unevaluated_sympy():
    assert conditions(Matrix.parse(r"\begin{pmatrix}\frac{a^2-1}{a-1}\end{pmatrix}")) == ["a - 1"]
    assert conditions(Matrix([[(A**2 - 1) / (A - 1)]])) == ["a - 1"]
    for quotient in (sympy.Mul(A, 1 / A, evaluate=False), A * sympy.UnevaluatedExpr(1 / A)):
        assert conditions(Matrix([[quotient]])) == conditions(Matrix([[1]]) / quotient) == ["a"]


def test_a_cell_that_turns_out_to_be_a_header_adds_nothing():
    rows, _ = parse_text("[m/m],[kg/m]\n1,2", ReadOptions(header=True))
    assert (rows, Matrix(rows).conditions) == (((1, 2),), ())


def test_operations_on_numbers_keep_the_conditions():
    a = Matrix.parse("[a/a 1; 0 0]")
    rounded = pickle.loads(pickle.dumps(a.exp()))
    for result in (a.rref(), *a.nullspace(), a.solve([1, 0]), a.minor(0, 0), a**0, rounded):
        assert conditions(result) == ["a"]
        assert repr(result).endswith("# if a ≠ 0") and r"a \neq 0" in result._repr_latex_()
    assert conditions(Matrix([[1]]).solve(["b/b"])) == ["b"]


def test_the_calculator_the_steps_and_the_page_state_them(cli):
    assert cli("calc", "rank(A)", "A=[[a/a]]").stdout == "1\nprovided that a ≠ 0\n"
    outcome = Calculator().evaluate("null([a/a 1])")
    assert json.loads(render(outcome, "json").text)["conditions"] == ["a ≠ 0"]
    assert "Provided that a ≠ 0." in explain("rank([[a/a]])").text()
    assert "Provided that a ≠ 0." in explain("k", k=sympy.Mul(A, 1 / A, evaluate=False)).text()
    assert "Provided that a ≠ 0." in explain("0 * k", k=1 / A).text()
    for source in ("[a/a]", [["a/a"]]):
        assert (
            "Provided" in ask("calculate", expression="rank(A)", matrices={"A": source})["result"]
        )


@pytest.mark.parametrize(
    ("text", "when", "condition"),
    [
        ("[a]", "a = 1", "a - 1 ≠ 0"),
        ("[a 0; 0 a]", "a = 1", "a - 1 ≠ 0"),
        ("[a b; 0 1]", "a = 1 and b = 0", "(a - 1 ≠ 0 or b ≠ 0)"),
        ("[a*b]", "a*b = 1", "a*b - 1 ≠ 0"),
    ],
)
def test_an_identity_for_some_values_only(text, when, condition):
    with pytest.warns(SymbolWarning, match=f"if {re.escape(when)}$"):
        assert Matrix.parse(text).is_identity() is False
    with warnings.catch_warnings(action="error"):
        outcome = Calculator().evaluate(f"is_identity({text})")
        working = explain(f"is_identity({text})").text(200).replace("ab", "a*b")
        page = ask("calculate", expression="is_identity(A)", matrices={"A": text})
    assert json.loads(render(outcome, "json").text) == {"result": False, "conditions": [condition]}
    assert (
        f"exactly when {when}." in working and f"Provided that {condition.strip('()')}." in working
    )
    assert "Provided" in page["result"] and page["notes"][0].endswith(when)


@pytest.mark.parametrize(
    "text",
    ["[a 2; 0 1]", "[a 0]", "[1 1/a; 0 1]", "[a a; 0 1]", "[a*b a; 0 b]", "[(a^2-a)/(a-1)]"],
)
def test_an_identity_for_no_values(text):
    with warnings.catch_warnings(action="error"):
        assert Matrix.parse(text).is_identity() is False
    outcome = Calculator().evaluate(f"is_identity({text})")
    assert (outcome.notes, outcome.conditions) == ((), Matrix.parse(text).conditions)
    assert "in general" not in explain(f"is_identity({text})").text(200)


def test_many_equations_are_cut_short():
    with pytest.warns(SymbolWarning, match="and 136 more"):
        Matrix([[f"x{i}_{j}" for j in range(12)] for i in range(12)]).is_identity()


@pytest.mark.parametrize("other", [POSITIVE_X, sympy.Dummy("x"), sympy.Wild("x")], ids=repr)
@pytest.mark.parametrize(
    "combine",
    [
        lambda x, y: Matrix([[x, y]]),
        lambda x, y: Matrix([[x - y]]),
        lambda x, y: Matrix([[x]]) - Matrix([[y]]),
        lambda x, y: Matrix([[x, 0]]) + Matrix([[0, y]]),
        lambda x, y: Matrix([[x]]) @ pickle.loads(pickle.dumps(Matrix([[y]]))),
        lambda x, y: Matrix([[x]]) / y,
        lambda x, y: Matrix([[x]]).det() - Matrix([[y]]).trace(),
        lambda x, y: Matrix([[x]]) / x + Matrix([[y]]),
        lambda x, y: Matrix([[x]]) / x + Matrix([[y]]) / y,
    ],
)
def test_two_symbols_of_one_name_are_never_merged(combine, other):
    with pytest.raises(EntryError, match="two different SymPy symbols are called x"):
        combine(X, other)
    assert Matrix([[X]]) != Matrix([[other]])


@pytest.mark.parametrize("x", [X, POSITIVE_X, sympy.Dummy("x")], ids=["plain", "positive", "dummy"])
def test_sympy_gets_its_own_symbols_back(x):
    theirs = sympy.Matrix([[x, 1], [B, 2]])
    ours = pickle.loads(pickle.dumps(Matrix(theirs)))
    assert ours.to_sympy() == theirs and Matrix.parse(str(ours)) == ours
    assert sympy.simplify(ours.inverse().to_sympy() - theirs.inv()).is_zero_matrix
    assert ours.inverse().conditions[0].to_sympy().free_symbols == {x, B}


def test_a_symbol_that_is_gone_is_in_nobodys_way():
    assert (Matrix([[POSITIVE_X, B]])[:, 1:] + Matrix([[X]])).to_sympy()[0] == B + X


def test_a_name_in_text_becomes_the_symbol_that_it_meets():
    with pytest.warns(SymbolWarning, match="positive=True"):
        assert (Matrix([[POSITIVE_X]]) * "x").to_sympy()[0] == POSITIVE_X**2
    with warnings.catch_warnings(action="error"):
        assert (Matrix([[X]]) * "x").to_sympy()[0] == X**2


@pytest.mark.parametrize(
    ("arguments", "script"),
    [
        (["det(A)", "A=[1 k;k 4]", "k=3"], ""),
        (["det(A)", "k=3", "A=a.txt"], ""),
        ([], "A = [1 k;k 4]\nk = 3\ndet(A)"),
        (["k=3"], "load A a.txt\ndet(A)"),
        ([], "d = det([1 k;k 4])\nk = 3\nd"),
    ],
)
def test_a_variable_does_not_reach_into_a_matrix(cli, tmp_path, arguments, script):
    (tmp_path / "a.txt").write_text("[1 k;k 4]", encoding="utf-8")
    result = cli("calc", *arguments, input=script)
    assert result.stdout == "-k^2 + 4\n"
    assert result.stderr.startswith("note: k inside a matrix is a symbol, not the variable k; subs")


def test_the_page_and_the_steps_say_so_too():
    reply = ask("calculate", expression="det(A)", matrices={"A": [["B"]], "B": [["3"]]})
    assert reply["notes"] == [
        "B inside a matrix is a symbol, not the variable B; [A | B] joins matrices"
    ]
    assert "not the variable k" in explain("det(A)", A="[k/k]", k=3).text()


@pytest.mark.parametrize(
    "flat",
    [
        lambda: (5, 6),
        lambda: range(5, 7),
        lambda: (k for k in (5, 6)),
        lambda: {"x": 5, "y": 6}.values(),
        lambda: np.array([5.0, 6.0]),
        lambda: pd.Series([5, 6], index=["y", "x"]),
        lambda: [np.int8(5), np.float32(6)],
        lambda: [sympy.Integer(5), sympy.Float(6)],
        lambda: sympy.Array([5, 6]),
        lambda: sympy.Matrix([5, 6]),
        lambda: ["5*a/a", Fraction(6)],
        lambda: ([k] for k in (5, 6)),
    ],
)
def test_a_flat_sequence_is_a_column(flat):
    a, x = Matrix([[1, 2], [3, 4]]), Matrix([[-4], ["9/2"]])
    assert a.solve(flat()) == a.general_solution(flat()).particular == x
    assert explain("solve(A, b)", A=a, b=flat()).value == x


@pytest.mark.parametrize(
    ("b", "error", "said"),
    [
        ([[5, 6]], ShapeError, "rows"),
        ([5, [6]], EntryError, "row 0"),
        ({5, 6}, EntryError, "set"),
        ([], ShapeError, "row"),
        (itertools.count(), LimitError, "limit"),
    ],
)
def test_what_is_no_column(b, error, said):
    with pytest.raises(error, match=said):
        Matrix([[1, 2], [3, 4]]).solve(b)


def test_the_calculator_turns_a_row_only_where_it_could_not_be_solved():
    outcome = Calculator().evaluate("solve([1 2;3 4], [5, 6])")
    assert outcome.value == Matrix([[-4], ["9/2"]]) and "as a column" in outcome.notes[0]
    assert "Write B^T beside A" in explain("solve([1 2;3 4], [5, 6])").text()
    outcome = Calculator().evaluate("solve([2], [4, 6])")
    assert (outcome.value, outcome.notes) == (Matrix([[2, 3]]), ())
    with pytest.raises(ShapeError):
        Calculator().evaluate("solve([1 2;3 4], [5, 6, 7])")
