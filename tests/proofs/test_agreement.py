"""Each Z predicate and its Python clause agree, and a slip on either side is caught."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from matrixpak.z.comparison.cases import Case, cases, drawn_case
from matrixpak.z.document import read_as_ours, specification
from matrixpak_spec import CLAUSES, definitions
from matrixpak_spec.logic import every_entry
from matrixpak_spec.zsource import latex
from proofs.agreement import COMPARED, Pairing

pytestmark = pytest.mark.slow

NAMES = list(dict.fromkeys(id.partition(".")[0] for id in COMPARED))
ARRAYS = st.lists(st.lists(st.integers(-2, 2), max_size=3), max_size=3)


@pytest.mark.parametrize("name", [name for name in NAMES if name != "Matrix"])
def test_z_and_python_agree(name):
    pairing = Pairing(name, specification())
    for case in cases(name, Random(0), 24):
        assert list(pairing.disagreements(case)) == []

    @settings(max_examples=12)
    @given(st.integers(0, 2**32))
    def on_drawn_cases(seed):
        assert list(pairing.disagreements(drawn_case(name, Random(seed), (1, 3)))) == []

    on_drawn_cases()
    assert list(pairing.disagreements(drawn_case(name, Random(1), (4, 4)))) == []
    own = [id for id in COMPARED if id.startswith(f"{name}.")]
    assert {id: pairing.seen[id] for id in own} == {id: {True, False} for id in own}


def test_z_and_python_agree_on_what_a_matrix_is():
    pairing = Pairing("Matrix", specification())

    @settings(max_examples=200)
    @given(ARRAYS)
    def on_drawn_arrays(a):
        assert list(pairing.disagreements(Case((a,), None))) == []

    on_drawn_arrays()
    assert list(pairing.seen.values()) == [{True, False}] * 2


def first_disagreement(id, document, drawn):
    pairing = Pairing(id.partition(".")[0], document)
    return next((x.clause for case in drawn for x in pairing.disagreements(case)), None)


def drawn_for(id):
    return list(cases(id.partition(".")[0], Random(0), 24))


@pytest.mark.parametrize(
    ("id", "old", "new"),
    [
        ("Multiply.conformable", "a?.cols = b?.rows", "a?.rows = b?.cols"),
        ("Adjugate.entries", "cofactor(a?, j, i)", "cofactor(a?, i, j)"),
        ("Determinant.laplace", "raise(embed(-1), i + j)", "raise(embed(-1), i)"),
        ("Minor.entries", r"\IF k < gap", r"\IF k \leq gap"),
        ("Minor.position", r"row? \in 1 \upto", r"row? \in 0 \upto"),
        ("Rref.staircase", "lead(x!, i - 1) < lead(x!, i)", r"lead(x!, i - 1) \leq lead(x!, i)"),
        ("Rank.largest", r"\# r = \# c \geq 1", r"\# r = \# c = 1"),
        ("LeastSquares.normal", r"grid((flip~a).at \comp bar)", "flip~a"),
        ("Power.natural", r"power(a, n + 1) = a \mmul", r"power(a, n + 1) = a \mmul a \mmul"),
    ],
)
def test_a_slip_in_the_z_is_caught(id, old, new):
    assert latex().count(old) == 1
    assert first_disagreement(id, read_as_ours(latex().replace(old, new)), drawn_for(id)) == id


@pytest.mark.parametrize(
    ("id", "slip"),
    [
        ("Add.conformable", lambda a, b: len(a) == len(b)),
        ("Add.entries", lambda x, a, b: sum(map(sum, x)) == sum(map(sum, [*a, *b]))),
        ("Transpose.entries", lambda x, a: every_entry(x[:1], lambda i, j: a[j][i])),
        ("Inverse.nonsingular", lambda a: any(map(any, a))),
        ("Power.nonsingular", lambda a, n: n > 0 or definitions.det(a) != 0),
        ("Nullspace.independent", lambda basis, a: True),
        ("Lu.standard", lambda f, a: len(f.u) == min(len(a), len(a[0]))),
    ],
)
def test_a_slip_in_a_python_clause_is_caught(monkeypatch, id, slip):
    drawn = drawn_for(id)
    monkeypatch.setattr(CLAUSES[id], "definition", slip)
    assert first_disagreement(id, specification(), drawn) == id


def test_a_slip_in_a_python_definition_is_caught(monkeypatch):
    drawn = drawn_for("Determinant")
    monkeypatch.setattr(
        definitions, "cofactor", lambda a, i, j: definitions.det(definitions.minor(a, i, j))
    )
    assert first_disagreement("Determinant", specification(), drawn) == "Determinant.laplace"
