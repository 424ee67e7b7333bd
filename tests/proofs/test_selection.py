"""`python -m proofs --only TEXT` runs the matching claims, or says why it cannot."""

import runpy

import pytest

from matrixpak import checked
from matrixpak.engines import rational
from matrixpak_spec import CLAUSES, SCHEMAS
from proofs import command, rows, small_shapes
from proofs.catalogue import THEOREMS
from proofs.theorem import Outcome, Verdict


@pytest.fixture
def asked(monkeypatch):
    """The theorems that would have run. Each gets the verdict that it needs."""
    theorems = []

    def run_isolated(jobs, workers):
        theorems[:] = [THEOREMS[job.args[0]] for job in jobs]
        for theorem in theorems:
            yield Outcome(Verdict.REFUTED if theorem.kind == "control" else Verdict.CONFIRMED)

    monkeypatch.setattr(small_shapes, "run_isolated", run_isolated)
    return theorems


@pytest.mark.parametrize("flags", [[], ["--small-shapes"], ["--jobs", "3"]])
def test_every_schema_and_clause_is_run_or_explained(asked, capsys, flags):
    for name in [*SCHEMAS, *CLAUSES]:
        asked.clear()
        status = command.main(["--only", name, *flags])
        supporting = [t for t in THEOREMS if name in t.clauses or t.name.startswith(f"{name} ")]
        assert all(theorem in asked for theorem in supporting)
        assert status == (0 if asked else 2)
        assert (f"{name} has no claim" in capsys.readouterr().err) == (not asked)


def test_a_misspelt_name_gets_a_hint(asked, capsys):
    assert command.main(["--only", "Tarce"]) == 2
    assert "Did you mean Trace?" in capsys.readouterr().err and not asked


@pytest.mark.parametrize(
    "flags", [[""], [" "], ["Trace", "--write"], ["Trace", "--all-sizes"], ["Trace", "--keep", "x"]]
)
def test_a_selection_that_cannot_be_honoured_is_refused(asked, flags):
    with pytest.raises(SystemExit, match="2"):
        command.main(["--only", *flags])
    assert not asked


def test_without_the_provers_the_install_command_is_given(asked, monkeypatch, capsys):
    monkeypatch.setattr(command, "find_spec", lambda name: None)
    assert command.main(["--only", "Trace"]) == 2
    assert "pip install" in capsys.readouterr().err and not asked


def test_a_function_without_a_schema_leaves_the_rows_alone(monkeypatch):
    monkeypatch.setattr(checked, "helper", rational.rank, raising=False)
    assert runpy.run_path(rows.__file__)["rows"](THEOREMS) == rows.rows(THEOREMS)
