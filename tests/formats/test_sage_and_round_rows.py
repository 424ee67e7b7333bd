"""Sage's matrix(), and rows in round brackets."""

from fractions import Fraction

import pytest

from matrixpak.calculator import Calculator
from matrixpak.formats import parse_text
from matrixpak_spec.errors import ParseError

WIDE = ((1, 2, 3), (4, 5, 6))


@pytest.mark.parametrize(
    "text",
    [
        "matrix(QQ, [[1, 2, 3], [4, 5, 6]])",
        "matrix (QQ, [[1, 2, 3], [4, 5, 6]])",
        "Matrix(ZZ,[[1,2,3],[4,5,6]])",
        "matrix(QQ, 2, 3, [1, 2, 3, 4, 5, 6])",
        "matrix(QQ,2,3,[1, 2, 3, 4, 5, 6])",
        "matrix(RDF, 2, [1.0, 2, 3, 4, 5, 6])",
        "matrix(2, [1, 2, 3, 4, 5, 6])",
        "matrix(SR, 2, 3, [[1, 2, 3], [4, 5, 6]])",
        "matrix(QQ, 2, [(1, 2, 3), (4, 5, 6)], sparse=True)",
        "Matrix(Rationals(), 2, 3, [1, 2, 3, 4, 5, 6]);",
        "sage: A = matrix( QQ ,\n  [[1, 2, 3],\n   [4, 5, 6]])",
        "sage: A = matrix(QQ, [[1, 2, 3],\n....:   [4, 5, 6]])",
        "(1 2 3)\n(4 5 6)",
        "( 1  2  3 )\r\n( 4  5  6 )\r\n",
        "(1, 2, 3),\n(4, 5, 6)",
        "(1,2,3)\n\n(4,5,6)\n",
        "A = (1 2 3)  # first (of two)\n    (4 5 6)",
        "((2/2) 2 3)\n(4 5 (5+1))",
    ],
)
def test_each_form_gives_the_rows(text):
    assert parse_text(text) == (WIDE, ())


def test_sage_makes_a_row_of_a_flat_list():
    assert parse_text("Matrix(QQ, [1/2, 2])").rows == ((Fraction(1, 2), 2),)


def test_the_calculator_reads_sage():
    assert Calculator().evaluate("det(matrix(QQ, 2, [1, 2, 3, 4]))").value == -2


@pytest.mark.parametrize("rows", ["[ 1 -2]\n[ 3  4]", "[1, -2]\r\n [3, 4]", "(1 -2)\n(3 4)"])
def test_rows_on_lines_are_a_matrix_in_the_calculator_and_no_product(rows):
    assert Calculator().evaluate(f"det({rows})").value == 10


@pytest.mark.parametrize(
    "ring",
    ["GF(5)", "Zmod(26)", "Integers(7)", "GF(2^3, 'a')", "R", "GF(2)['x']", "QQ['x'].quotient(f)"],
)
@pytest.mark.parametrize("entries", ["[[1, 2], [3, 4]]", "2, 2, [1, 2, 3, 4]"])
def test_another_arithmetic_is_refused(ring, entries):
    for read in parse_text, Calculator().evaluate:
        with pytest.raises(ParseError, match="its arithmetic may differ"):
            read(f"matrix({ring}, {entries})")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("matrix(ZZ, [[1/2, 1]])", "'1/2' is not in ZZ"),
        ("matrix(QQ, [[1 + 2*I, 1]])", "is not in QQ"),
        ("matrix(QQ, 2, [1, 2, 3])", "cannot be filled with 3 entries"),
        ("matrix(QQ, 0, [1, 2, 3])", "cannot be filled"),
        ("matrix(QQ, 3, [[1, 2, 3], [4, 5, 6]])", "cannot be filled"),
        ("Matrix(3, [1, 2, 3])", "cannot be filled"),
        ("matrix(QQ, [1, 2], [3, 4])", "not understood"),
        ("matrix([[1, 2], [3, 4]], ring=GF(5))", "ring=GF"),
        ("matrix(QQ, [[1, 2], [3, 4]]).change_ring(GF(5))", "is code"),
        ("matrix(GF(5), 2, 2, range(4))", "is code"),
        ("(1 2)\n(3 4 5)", "line 2.*3 entries"),
        ("(3)\n(4)", "accountant"),
        ("(1,234)\n(2,500.50)", "accountant"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(ParseError, match=cause):
        parse_text(text)


def test_complex_numbers_in_brackets_are_not_rows():
    assert [len(row) for row in parse_text("(1+2j) (3+4j)\n(5+6j) (7+8j)").rows] == [2, 2]
    assert [len(row) for row in parse_text("(1+2j)\n(5+6j)").rows] == [1, 1]
