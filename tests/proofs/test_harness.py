"""Each way in which a proof can fall short is reported."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import product

import pytest

import matrixpak_spec as spec
from matrixpak import exhaustive, ledger
from matrixpak.engines import reference
from proofs import command, page, small_shapes
from proofs.catalogue import THEOREMS, prove_numbered
from proofs.inputs import Inputs, shape, squares
from proofs.provers import cases, prove
from proofs.refutations.catalogue import REFUTATIONS
from proofs.runner import run_isolated
from proofs.theorem import Method, Outcome, Theorem, Verdict
from proofs.theorems.common import same
from proofs.theorems.postconditions import meets

TWO = Inputs("2×2", ((shape(2, 2),),))
BRANCHING = [Method.INTEGERS, Method.CASES]


def shipped(name, method):
    return next(t for t in THEOREMS if t.name.startswith(name) and t.method is method)


def verdict(method, conclusion, **more):
    return prove(Theorem("claim", "law", method, TWO, conclusion, **more)).verdict


@pytest.mark.parametrize("method", Method)
def test_a_broken_engine_is_refuted(method, monkeypatch):
    monkeypatch.setattr(reference, "mul", lambda x, y: x + y)
    assert prove(meets(spec.Adjugate, reference.adjugate, method, squares(3))).verdict is (
        Verdict.REFUTED
    )


@pytest.mark.parametrize("method", Method)
def test_a_fault_at_one_value_is_never_confirmed(method):
    def trace(a):
        return 0 if a[0][1] == 123456789 else reference.trace(a)

    wanted = Verdict.UNDECIDED if method is Method.POLYNOMIALS else Verdict.REFUTED
    assert prove(meets(spec.Trace, trace, method, TWO)).verdict is wanted


def test_an_identity_needs_no_search(monkeypatch):
    monkeypatch.setattr(exhaustive, "SOLVER_STEPS", 1000)
    assert prove(shipped("det(AB)", Method.INTEGERS)).verdict is Verdict.CONFIRMED


def test_the_search_goes_on_if_multiplying_out_takes_too_long(monkeypatch):
    monkeypatch.setitem(exhaustive._EXPANSION, "max_steps", 1)
    assert verdict(Method.INTEGERS, lambda a: a[0][0] + 1 > a[0][0]) is Verdict.CONFIRMED
    assert verdict(Method.INTEGERS, lambda a: a[0][0] + 1 != a[0][1]) is Verdict.REFUTED


@pytest.mark.parametrize("method", BRANCHING)
def test_a_weak_postcondition_is_refuted(method, monkeypatch):
    monkeypatch.setattr(spec.CLAUSES["Adjugate.entries"], "definition", lambda x, a: True)
    assert prove(shipped("Adjugate allows one result", method)).verdict is Verdict.REFUTED


@pytest.mark.parametrize("method", Method)
def test_a_precondition_that_nothing_meets_is_vacuous(method, monkeypatch):
    monkeypatch.setattr(spec.CLAUSES["Trace.square"], "definition", lambda a: len(a) != 2)
    assert prove(meets(spec.Trace, reference.trace, method, squares(3))).verdict is Verdict.VACUOUS


def test_a_precondition_that_refuses_nothing_is_refuted(monkeypatch):
    monkeypatch.setattr(spec.CLAUSES["Minor.position"], "definition", lambda a, row, col: True)
    assert prove(shipped("Minor refuses", Method.INTEGERS)).verdict is Verdict.REFUTED


def test_a_realised_unknown_is_no_proof():
    assert verdict(Method.INTEGERS, lambda a: hex(a[0][0]) != "") is Verdict.REALISED


@pytest.mark.parametrize("method", [Method.POLYNOMIALS, Method.CASES])
@pytest.mark.parametrize("read", [int, hash, str, lambda x: x < 0])
def test_an_entry_cannot_be_read(method, read):
    assert verdict(method, lambda a: read(a[0][0]) is not None) is Verdict.UNDECIDED


@pytest.mark.parametrize("method", BRANCHING)
def test_a_spent_budget_is_no_proof(method, monkeypatch):
    monkeypatch.setattr(exhaustive, "MOST_PATHS", 2)
    monkeypatch.setattr(cases, "MOST_REGIONS", 2)
    theorem = meets(spec.IsIdentity, reference.is_identity, method, TWO)
    assert prove(theorem).verdict is Verdict.EXHAUSTED


def test_a_timeout_is_no_proof():
    slow = THEOREMS.index(shipped("Rref meets", Method.CASES))
    (outcome,) = run_isolated([partial(prove_numbered, slow)], workers=1, seconds=0.01)
    assert outcome.verdict is Verdict.EXHAUSTED


def test_completing_squares_loses_no_input():
    def survives(a, point):
        reference.least_squares(a, [[1], [0]])  # Splits the inputs by sums of squares first.
        return not same(a, point)

    for a, b, c, d in product([0, 1, -2], repeat=4):
        assert verdict(Method.CASES, partial(survives, point=[[a, b], [c, d]])) is Verdict.REFUTED


@pytest.mark.parametrize(
    ("claim", "wanted"),
    [
        (lambda x, y: x * x + y * y + 1 > 0, Verdict.CONFIRMED),
        (lambda x, y: x * x + x * y + y * y > 0 or x == y == 0, Verdict.CONFIRMED),
        (lambda x, y: not -x * x - y * y > 0, Verdict.CONFIRMED),
        (lambda x, y: not (x > 0 and y > 0) or x / y > 0, Verdict.CONFIRMED),
        (lambda x, y: x * x + y * y > 0, Verdict.REFUTED),
        (lambda x, y: x * y == 0 or x * y > 0, Verdict.REFUTED),
        (lambda x, y: x * x + 3 * x * y + y * y > 0 or x == y == 0, Verdict.UNDECIDED),
        (lambda x, y: x * x - 2 * y * y != 0 or x == 0, Verdict.UNDECIDED),
    ],
)
def test_signs_are_decided_or_left_open(claim, wanted):
    assert verdict(Method.CASES, lambda a: claim(*a[0])) is wanted


def test_case_analysis_loses_no_input():
    def survives(a, point):
        reference.rref(a)  # Splits the inputs by pivots first.
        return not same(a, point)

    for a, b, c, d in product([0, 1, Fraction(-1, 2)], repeat=4):
        assert verdict(Method.CASES, partial(survives, point=[[a, b], [c, d]])) is Verdict.REFUTED


@pytest.mark.parametrize("refutation", REFUTATIONS, ids=lambda r: r.function.__name__)
def test_the_reports_faults_are_refuted(refutation):
    assert refutation.finding()[0] == refutation.expected


def test_a_right_function_is_not_refuted():
    product_rows = [r for r in REFUTATIONS if r.expected == "Multiply.entries"]
    findings = {r._replace(function=reference.multiply).finding()[0] for r in product_rows}
    assert findings == {"conforms"}


def test_the_shipped_ledger_has_every_clause():
    assert ledger._rows().keys() == spec.CLAUSES.keys()
    for id in spec.CLAUSES:
        status = ledger.status(id)
        assert (status.verdict == "proved") == bool(status.evidence)


@pytest.fixture
def verdicts(monkeypatch):
    """What the command is told of each theorem, in place of running it."""
    by_kind = {"attempt": Verdict.REALISED, "control": Verdict.REFUTED}
    told = [by_kind.get(theorem.kind, Verdict.CONFIRMED) for theorem in THEOREMS]
    monkeypatch.setattr(small_shapes, "run_isolated", lambda jobs, workers: map(Outcome, told))
    return told


@pytest.mark.parametrize("shortfall", [v for v in Verdict if v is not Verdict.CONFIRMED])
def test_the_command_fails_on_any_shortfall(verdicts, shortfall):
    assert command.main(["--small-shapes"]) == 0
    verdicts[0] = shortfall
    assert command.main(["--small-shapes"]) == 1


def test_the_command_fails_if_a_false_claim_is_confirmed(verdicts):
    verdicts[-1] = Verdict.CONFIRMED
    assert command.main(["--small-shapes"]) == 1


def test_the_command_fails_on_a_stale_ledger(verdicts, monkeypatch, capsys):
    smaller = replace(THEOREMS[0], inputs=TWO)
    monkeypatch.setattr(small_shapes, "THEOREMS", [smaller, *THEOREMS[1:]])
    assert command.main(["--small-shapes"]) == 1
    assert "README.md is stale" in capsys.readouterr().out


def test_the_command_fails_on_a_clause_without_a_row(verdicts, monkeypatch, capsys):
    monkeypatch.setitem(page.CLAUSES, "Qr.new", spec.Clause("Qr.new", "post", lambda: True))
    assert command.main(["--small-shapes"]) == 1
    assert "Qr.new has no row" in capsys.readouterr().out
