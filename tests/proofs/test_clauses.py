"""Each clause refuses what it should under its own id, and says where the fault is."""

import re
from decimal import Context, Decimal
from fractions import Fraction

import pytest
from flint import fmpz

from matrixpak.engines import reference
from matrixpak_spec import CLAUSES, SCHEMAS
from matrixpak_spec.errors import EntryError
from matrixpak_spec.roots import Root, Space
from matrixpak_spec.zsource import boxes

B = [[1, 2], [3, 4]]
ROW, COLUMN = [[1, 2]], [[1], [2]]
TALL = [[1, 0], [0, 1], [0, 1]]
STEPS = [[1, 0], [0, 2]]
FLAT = [[1, 2], [2, 4]]
UNIT = reference.identity(5)
SINGULAR = [*UNIT[:4], UNIT[0]]
TWO = Root((1, -2), 2, 0, 0, 2, 2)
DOUBLE = [[2, 0], [0, 2]]

MORE = {"Power.square": [1], "Exponential.square": [1], "Diagonalize.square": [[2, 2]]}

PRECONDITIONS = [
    *(("Ones.positive", size, (1, 1)) for size in [(0, 1), (1, 0)]),
    *(("Diagonal.vector", (B,), (a,)) for a in (ROW, COLUMN)),
    ("Beside.conformable", (B, ROW), (B, COLUMN)),
    ("Above.conformable", (B, COLUMN), (B, ROW)),
    *(("Dot.vectors", pair, (ROW, COLUMN)) for pair in [(B, B), (ROW, [[1]]), ([[1] * 4], B)]),
    ("Cross.vectors", (ROW, ROW), ([[1, 2, 3]], [[1]] * 3)),
    ("Diagonalize.length", (DOUBLE, [2]), (DOUBLE, [2, 2])),
    *(
        ("Diagonalize.complete", x, (DOUBLE, [2, 2]))
        for x in [(B, [1, 4]), ([[2, 1], [0, 2]], [2, 2])]
    ),
    ("Diagonalize.complete", (STEPS, [1, 1]), (STEPS, [1, 2])),
    ("Matrix.nonempty", ([],), ([[1]],)),
    ("Matrix.nonempty", ([[]],), (ROW,)),
    ("Matrix.rectangular", ([[1], [2, 3]],), (COLUMN,)),
    ("Construct.positive", ([], 0, 1), ([[1]], 1, 1)),
    ("Construct.positive", ([[]], 1, 0), (ROW, 1, 2)),
    *(("Zeros.positive", size, (1, 1)) for size in [(0, 1), (1, 0), (-1, 1), (1, -1)]),
    *(("Identity.positive", (n,), (1,)) for n in (0, -1)),
    *(("Construct.positive", ([], *size), (B, 2, 2)) for size in [(-1, 1), (1, -1)]),
    *(
        (f"{name}.conformable", (B, b), (B, B))
        for name in ("Add", "Subtract")
        for b in (ROW, COLUMN)
    ),
    *(
        (f"{name}.conformable", (a, B), (B, B))
        for name in ("Add", "Subtract")
        for a in (ROW, COLUMN)
    ),
    *(("Multiply.conformable", (a, a), (ROW, COLUMN)) for a in (ROW, COLUMN)),
    *(("Solve.conformable", sides, (B, COLUMN)) for sides in [(ROW, COLUMN), (B, ROW)]),
    *(
        (id, (a, *more), (DOUBLE, *more))
        for id in CLAUSES
        if id.endswith(".square")
        for more in [MORE.get(id, [])]
        for a in (ROW, COLUMN)
    ),
    ("Parse.rectangular", ("[[1]-[2 3]]",), ("[[1 2]-[3 4]]",)),
    ("Parse.grammatical", ("[[1 2]",), ("[[1 2]]",)),
    *(("Minor.room", (a, 0, 0), (B, 0, 0)) for a in (ROW, COLUMN)),
    *(("Minors.room", (a,), (B,)) for a in (ROW, COLUMN)),
    *(("Minor.position", (B, *at), (B, 1, 1)) for at in [(-1, 0), (0, -1), (2, 0), (0, 2)]),
    *(("Minor.position", (B, *at), (B, 0, 0)) for at in [(3, 0), (0, 3)]),
    *(("Divide.nonzero", (B, 0), (B, k)) for k in (1, -1)),
    *(("Power.nonsingular", (FLAT, -1), (a, -1)) for a in (B, DOUBLE)),
    *(("Power.nonsingular", (a, -2), (a, 2)) for a in (FLAT, SINGULAR)),
    ("Power.nonsingular", (SINGULAR, -1), (UNIT, -1)),
    ("Inverse.nonsingular", (FLAT,), (DOUBLE,)),
    ("Construct.fits", (B, 2, 1), (B, 2, 2)),
    ("Fill.fits", (B, ROW), (B, B)),
    ("Solve.consistent", (SINGULAR, [[1, 1]] * 4 + [[1, 2]]), (SINGULAR, [[1, 1]] * 5)),
    ("Power.nonsingular", (FLAT, -1), (FLAT, 0)),
    ("Power.nonsingular", (SINGULAR, -1), (SINGULAR, 0)),
    ("Inverse.nonsingular", (FLAT,), (B,)),
    ("Inverse.nonsingular", (SINGULAR,), (UNIT,)),
    ("Solve.consistent", (FLAT, [[1], [3]]), (FLAT, COLUMN)),
    ("Solve.consistent", (SINGULAR, [[1]] * 4 + [[2]]), (SINGULAR, [[1]] * 5)),
    ("Exponential.digits", (B, 0), (B, 1)),
    *(("LeastSquares.conformable", sides, (B, COLUMN)) for sides in [(ROW, COLUMN), (B, ROW)]),
    *(
        (f"{name}.hermitian", (a,), ([[2, 1j], [-1j, 2]],))
        for name in ("Ldl", "Cholesky", "Eigh")
        for a in (B, [[2, 1j], [1j, 2]], [[2 + 1j]])
    ),
    *(
        (f"{name}.definite", (a,), (good,))
        for name in ("Ldl", "Cholesky")
        for a, good in [
            (FLAT, DOUBLE),
            ([[-1, 0], [0, -1]], DOUBLE),
            ([[0, 0], [0, 1]], DOUBLE),
            ([[1, 1j], [-1j, 1]], [[1, 1j], [-1j, 2]]),
            ([*UNIT[:4], [0] * 5], UNIT),
            ([*UNIT[:3], [0, 0, 0, 1, 2j], [0, 0, 0, -2j, 3]], UNIT),
        ]
    ),
    *(("Surds.squares", (ROW, s, 3), (ROW, [1, 2], 3)) for s in ([1], [1, 0], [-1, 1], [1] * 3)),
    ("Surds.digits", (ROW, [1, 2], 0), (ROW, [1, 2], 1)),
    *((f"{name}.kind", (B, "3"), (B, "inf")) for name in ("Norm", "Condition")),
    *(("Condition.rank", (a, "1"), (b, "1")) for a, b in [(FLAT, ROW), (SINGULAR, UNIT[:4])]),
]

# The clause, a wrong result, the inputs, and words of the message.
POSTCONDITIONS = [
    ("Add.shape", None, (B, B), "not a sequence of rows"),
    ("Add.shape", [1, 2], (B, B), "not a sequence of rows"),
    ("Add.shape", ["ab", "cd"], (B, B), "not a sequence of rows"),
    ("Add.shape", [], (B, B), "is 0×0, not 2×2"),
    ("Add.shape", [[1, 2, 3]], (B, B), "is 1×3, not 2×2"),
    ("Add.shape", [[1, 2], [3]], (B, B), "row 2 of the result has length 1, not 2"),
    ("Add.entries", [[2, 5], [6, 8]], (B, B), "entry (1,2) of the result is 5, not 4"),
    ("Add.shape", [[1, 2], [3, 4, 5]], (B, B), "row 2 of the result has length 3, not 2"),
    ("Add.shape", [[1, 2], [3, 4], [5]], (B, B), "row 3 of the result has length 1, not 2"),
    *(("IsSquare.answer", True, (a,), "") for a in (ROW, COLUMN)),
    *(("IsIdentity.answer", True, (a,), "") for a in ([[1, 0]], [[1], [0]], B)),
    ("IsIdentity.answer", False, (UNIT,), ""),
    ("Minors.entries", [[[[4]], [[0]]], [[[2]], [[1]]]], (B,), "of minor (1,2) is 0"),
    ("Minors.entries", [[[[0]], [[3]]], [[[2]], [[1]]]], (B,), "of minor (1,1) is 0"),
    ("Minors.entries", [[[[4]], [[3]]], [[[0]], [[1]]]], (B,), "of minor (2,1) is 0"),
    (
        "Cross.entries",
        [[-3, -3, -3]],
        ([[1, 2, 3]], [[4, 5, 6]]),
        "entry (1,2) of the result is -3",
    ),
    ("Conjugate.entries", [[1j]], ([[1j]],), "is i, not -i"),
    ("ConjugateTranspose.entries", [[1], [1j]], ([[1, 1j]],), "entry (2,1)"),
    ("Lu.permutation", ([0, 0], [[1, 0], [3, 1]], [[1, 2], [0, -2]]), (B,), "each row once"),
    ("Lu.lower", ([0, 1], [[1, 0], [3, -2]], [[1, 2], [0, 1]]), (B,), "entry (2,2) of L"),
    ("Lu.upper", ([0, 1], [[1, 0], [0, 1]], B), (B,), "below the diagonal"),
    ("Lu.standard", ([1, 0], [[1], [Fraction(1, 2)]], [[2]]), (COLUMN,), "column 1 is not"),
    ("Lu.standard", ([1, 0], [[1], [0]], [[0]]), ([[0], [0]],), "row 2 was moved"),
    ("Lu.standard", ([0, 2, 1], [[1, 0], [0, 1], [0, 1]], [[1, 0], [0, 1]]), (TALL,), "column 2"),
    ("Lu.shape", ([0], [[1, 0]], [[2], [0]]), ([[2]],), ""),
    ("Cholesky.product", ([[1, 0], [1j, 1]], [1, 1]), ([[1, 1j], [-1j, 2]],), "entry (1,2)"),
    ("Cholesky.standard", ([[-2]], [1]), ([[4]],), "of L"),
    ("Qr.orthonormal", (COLUMN, [[1]], [1]), (COLUMN,), "Qᴴ·Q"),
    ("Qr.standard", ([[-1]], [[-2]], [1]), ([[2]],), "Gram and Schmidt"),
    ("Qr.shape", ([[1]], [[1, 0]], [1]), ([[1]],), "R"),
    ("Qr.shape", ([[1, 0]], [[1]], [1]), ([[1]],), "Q"),
    ("SingularValues.descending", [Root((1, -k), k, 0, 0, 1, 1) for k in (1, 4)], (STEPS,), ""),
    ("Qr.standard", ([[1]], [[2]], [1]), ([[2]],), "column 1"),
    ("Qr.standard", ([[0, 1], [1, 0]], [[0, 0], [0, 0]], [1, 1]), ([[0, 0], [0, 0]],), "column 1"),
    ("Svd.nonnegative", ([[1]], [-2], [[1]]), ([[-2]],), "negative"),
    ("Svd.orthonormal", ([[2]], [1], [[1]]), ([[2]],), "Uᴴ·U"),
    ("Eigh.real", ([1j], [[1]]), ([[1]],), "not real"),
    ("Eigh.orthonormal", ([2, 2], [[1, 1], [0, 1]]), (DOUBLE,), "Vᴴ·V"),
    ("LeastSquares.shortest", [[1], [0]], (ROW, [[1]]), ""),
    ("Pseudoinverse.inner", [[0, 0], [0, 0]], ([[1, 0], [0, 0]],), "A·X·A"),
    ("Pseudoinverse.outer", [[1, 0], [0, 1]], ([[1, 0], [0, 0]],), "X·A·X"),
    ("Pseudoinverse.columns", [[1, 0]], (COLUMN,), "(A·X)ᴴ"),
    ("Pseudoinverse.rows", [[1], [0]], (ROW,), "(X·A)ᴴ"),
    ("Trace.sum", 4, (B,), "is 4, not 5"),
    ("Charpoly.degree", [0, 1, -1], ([[1]],), "is 3, not 2"),
    ("Determinant.laplace", None, (UNIT,), "not of the declared type"),
    ("Determinant.laplace", float("nan"), (UNIT,), "not of the declared type"),
    ("Determinant.laplace", float("inf"), (UNIT,), "not of the declared type"),
    ("Power.natural", SINGULAR, (UNIT, 0), "entry (5,1)"),
    ("Power.natural", B, (B, 0), "entry (1,2)"),
    ("Power.negative", B, (B, -1), "entry (1,1)"),
    ("Power.negative", SINGULAR, (UNIT, -1), "entry (5,1)"),
    ("Charpoly.values", [1, 0], ([[1]],), "its value at 0"),
    ("Charpoly.values", [2, -1], ([[1]],), "its value at 1"),
    ("Rref.staircase", [[0, 1], [1, 0]], (B,), "row 2 does not start to the right of row 1"),
    ("Rref.staircase", [[1, 0], [1, 1]], (B,), "row 2"),
    ("Rref.staircase", [[0, 0], [1, 2]], (FLAT,), "row 2"),
    ("Rref.staircase", [UNIT[k] for k in (0, 1, 3, 2, 4)], (UNIT,), "row 4 does not start"),
    ("Rref.rowspace", [[1, 0], [0, 1]], (FLAT,), "row space"),
    ("Solve.basic", [[3], [-1]], (FLAT, COLUMN), "entry (2,1), a free variable"),
    ("Eigenvalues.conjugates", [TWO._replace(minimal=(-1, 2))], (DOUBLE,), "eigenvalue 1,"),
    ("Eigenvalues.conjugates", [TWO, TWO], (DOUBLE,), "eigenvalue 1,"),
    ("Eigenvalues.separate", [Root((1, -k), k, 0, 1, 1, 1) for k in (1, 2)], (B,), ""),
    ("Eigenvalues.algebraic", [Root((1, -3), 3, 0, 0, 1, 1)], ([[2]],), ""),
    ("Eigenvalues.algebraic", [Root((1, -3), 3, 0, 0, 2, 2)], (DOUBLE,), ""),
    ("Eigenvalues.algebraic", [Root((1, 0), 0, 0, 0, 2, 1)], ([[0]],), ""),
    ("Eigenvectors.dimension", [Space(TWO, [[[1], [0]]] * 3)], (DOUBLE,), ""),
    ("Rref.reduced", [[1, 1], [0, 1]], (B,), "entry (1,2), in a pivot column, is not 0"),
    ("Rref.rowspace", [[1, 3], [0, 0]], (FLAT,), "row space"),
    ("Rref.rowspace", UNIT, (SINGULAR,), "row space"),
    ("Nullspace.independent", [[1, 0], [2, 0]], ([[0, 0]],), "rank of the vectors"),
    ("Nullspace.independent", [UNIT[0]] * 5, ([[0] * 5],), "rank of the vectors"),
    ("Solve.basic", [[-1], [1]], (FLAT, COLUMN), "entry (2,1), a free variable"),
    ("Solve.basic", [[1]] * 5, (SINGULAR, [[1]] * 5), "entry (5,1), a free variable"),
    ("Format.grammatical", "[[1]-[2 3]]", (B,), ""),
    ("Format.roundtrip", "[[1 2]-[3 5]]", (B,), "entry (2,2) is 4"),
    ("Format.plain", "[[2/4]]", ([[Fraction(1, 2)]],), ""),
    ("Eigenvalues.conjugates", [TWO._replace(minimal=(2, -4))], (DOUBLE,), "eigenvalue 1,"),
    ("Eigenvalues.conjugates", [TWO, Root((1, 0), 0, 0, 0, 0, 0)], (DOUBLE,), "eigenvalue 2,"),
    ("Eigenvalues.conjugates", [TWO, TWO._replace(geometric=1)], (DOUBLE,), ""),
    ("Eigenvalues.algebraic", [Root((1, -1), 1, 0, 0, 1, 1)], ([[2]],), ""),
    ("Eigenvectors.standard", [Space(TWO, [[[0], [1]], [[1], [0]]])], (DOUBLE,), ""),
    ("Eigenvectors.standard", [Space(TWO, [[[1], [0]], [[1], [1]]])], (DOUBLE,), ""),
    ("Exponential.rounded", [[Fraction(2719, 1000)]], ([[1]], 4), "entry (1,1)"),
    ("Exponential.rounded", [[Fraction(27181, 10000)]], ([[1]], 4), "entry (1,1)"),
]

# Other libraries may give these, though we do not.
UNCONVENTIONAL = [
    ("Lu", ([0, 1], [[1, 0], [2, 1]], [[1], [0]]), (COLUMN,)),
    ("Qr", ([[1, 0], [0, 1]], [[1], [0]], [1, 1]), ([[1], [0]],)),
    ("Solve", [[-1], [1]], (FLAT, COLUMN)),
    ("Nullspace", [[2, -1]], (FLAT,)),
    ("Format", "[[2/4]]", ([[Fraction(1, 2)]],)),
]


def cases(table):
    return [pytest.param(*row, id=row[0]) for row in table]


@pytest.mark.parametrize(("id", "wrong", "right"), cases(PRECONDITIONS))
def test_a_precondition_at_its_boundary(id, wrong, right):
    schema = SCHEMAS[id.partition(".")[0]]
    assert schema.failed_precondition(*wrong).clause.id == id
    assert schema.failed_precondition(*right) is None


@pytest.mark.parametrize(("id", "result", "inputs", "words"), cases(POSTCONDITIONS))
def test_a_wrong_result_is_named_and_placed(id, result, inputs, words):
    failure = SCHEMAS[id.partition(".")[0]].failed_postcondition(result, *inputs)
    assert failure.clause.id == id
    assert words in failure.summary


@pytest.mark.parametrize(("name", "result", "inputs"), cases(UNCONVENTIONAL))
def test_a_convention_can_be_waived(name, result, inputs):
    assert SCHEMAS[name].failed_postcondition(result, *inputs).clause.convention
    assert SCHEMAS[name].failed_postcondition(result, *inputs, conventions=False) is None


@pytest.mark.parametrize("digits", [1, 40])
@pytest.mark.parametrize("side", [1, -1])
def test_an_exponential_beside_a_tie_is_decided(digits, side):
    step = Fraction(1, 10 ** (digits - 1))
    tie = 1 + step / 2
    value, fine = tie + side * step / 10**25, Context(prec=200)
    a = [[Fraction(fine.ln(fine.divide(*map(Decimal, value.as_integer_ratio()))))]]
    judge = SCHEMAS["Exponential"].failed_postcondition
    assert judge([[tie + side * step / 2]], a, digits) is None
    assert judge([[tie - side * step / 2]], a, digits) is not None


@pytest.mark.parametrize("corner", [0, Fraction(1, 10**25)])
def test_an_exponential_entry_that_cancels_is_told_from_one_that_nearly_does(corner):
    a = [[0, 1, corner - 1], [0, 0, 2], [0, 0, 0]]
    judge = SCHEMAS["Exponential"].failed_postcondition
    assert judge([[1, 1, corner], [0, 1, 2], [0, 0, 1]], a, 1) is None
    assert (judge([[1, 1, 0], [0, 1, 2], [0, 0, 1]], a, 1) is None) == (corner == 0)


@pytest.mark.parametrize("at", [(0, 2), (2, 1), (1, 0)])
@pytest.mark.parametrize("error", [1, 1j])
def test_a_wrong_entry_of_a_complex_exponential_is_located(at, error):
    a, x = [[0, 1j, 0], [0, 0, 0], [0, 0, 0]], [[1, 1j, 0], [0, 1, 0], [0, 0, 1]]
    x[at[0]][at[1]] += error
    assert SCHEMAS["Exponential"].failed_postcondition(x, a, 3).position == at


def test_a_tiny_entry_of_an_exponential_is_no_zero():
    tiny = Fraction(1, 10**70)
    a = [[0, 1, tiny - 1, 0], [0, 0, 2, 0], [0, 0, 0, 0], [0, 0, 0, -150]]
    x = [[1, 1, 0, 0], [0, 1, 2, 0], [0, 0, 1, 0], [0, 0, 0, Fraction(7, 10**66)]]
    assert SCHEMAS["Exponential"].failed_postcondition(x, a, 1).position == (0, 2)


@pytest.mark.parametrize(("inputs", "place"), [((None, B), "input 1"), ((B, None), "input 2")])
def test_an_input_of_another_type_is_told_by_its_place(inputs, place):
    with pytest.raises(EntryError, match=f"{place} of Add"):
        SCHEMAS["Add"].failed_precondition(*inputs)


def test_a_ragged_matrix_is_told_which_row():
    assert "row 2" in SCHEMAS["Matrix"].failed_precondition([[1], [2, 3]]).summary


def test_a_parser_may_give_another_type_of_integer():
    judge = SCHEMAS["Parse"].failed_postcondition
    assert judge([[fmpz(2), fmpz(-3)]], "[[4/2 -3]]") is None
    assert judge([[fmpz(3)]], "[[4/2]]") is not None


def test_every_predicate_has_a_clause_and_every_costly_clause_a_second_form():
    assert set(CLAUSES) == {p.id for box in boxes() if box.kind == "schema" for p in box.predicates}
    costly = re.compile(r"\b(det|cofactor|rank|power|product|pivot_columns)\(")
    for id, clause in CLAUSES.items():
        assert bool(costly.search(clause.source)) == (clause.large is not None), id


def test_a_repeated_irrational_eigenvalue_above_the_switch():
    """Three blocks with the eigenvalues ±√2."""
    a = [[(j == i ^ 1) * (1 + i % 2) for j in range(6)] for i in range(6)]
    values = [Root((1, 0, -2), Fraction(7 * k, 5), 0, Fraction(1, 10), 3, 3) for k in (-1, 1)]
    assert SCHEMAS["Eigenvalues"].failed_postcondition(values, a) is None


def test_an_empty_sum_of_roots_is_the_norm_of_zero():
    assert SCHEMAS["Norm"].failed_postcondition(([], []), [[0]], "1") is None
    assert SCHEMAS["Norm"].failed_postcondition(([], []), [[1]], "1") is not None


def test_an_unknown_norm_is_told_the_known_ones():
    assert "1, 2, inf and fro" in SCHEMAS["Norm"].failed_precondition(B, "3").summary


def test_a_triple_eigenvalue_above_the_switch():
    a = [[2 * (i == j > 1) for j in range(5)] for i in range(5)]
    values = [Root((1, 0), 0, 0, 0, 2, 2), TWO._replace(algebraic=3, geometric=3)]
    assert SCHEMAS["Eigenvalues"].failed_postcondition(values, a) is None
