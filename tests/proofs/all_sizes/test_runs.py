"""The run fails for the right reasons, and for no others."""

import runpy
import shutil
import sys

import pytest

from matrixpak import checked, ledger
from matrixpak.engines import reference
from matrixpak_spec import CLAUSES, SCHEMAS
from proofs import ROOT, command, small_shapes
from proofs.all_sizes import audit, build, catalogue, compiler, controls, loaded
from proofs.all_sizes import command as all_sizes
from proofs.all_sizes.compiler import Rejection
from tests.proofs.all_sizes.coq_support import require_coq

ENGINE = "matrixpak/engines/reference.py"


@pytest.fixture
def no_coq(monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: None)
    monkeypatch.setattr(small_shapes, "run", lambda only, jobs, write: [])


@pytest.mark.parametrize("flag", ["--all-sizes", "--write"])
def test_without_coq_the_install_command_is_given(no_coq, capsys, flag):
    assert command.main([flag]) == 2
    assert "apt-get install coq libcoq-mathcomp-algebra" in capsys.readouterr().err


def test_without_coq_the_rest_runs_and_says_so(no_coq, capsys):
    assert command.main([]) == 0
    said = capsys.readouterr().out
    assert "Left out: the proofs for all sizes" in said and "Every proof" not in said


def test_a_failed_proof_fails_the_command_and_leaves_the_ledger(monkeypatch):
    asked = []
    monkeypatch.setattr(compiler, "why_unavailable", lambda: "")
    monkeypatch.setattr(all_sizes, "run", lambda root, jobs, keep: ["a fault"])
    monkeypatch.setattr(small_shapes, "run", lambda only, jobs, write: asked.append(write) or [])
    assert [command.main(flags) for flags in ([], ["--all-sizes"], ["--write"])] == [1, 1, 1]
    assert asked == [False, False]


def test_keep_overwrites_nothing(tmp_path, capsys):
    (tmp_path / "Statements.v").write_text("mine")
    with pytest.raises(SystemExit):
        command.main(["--all-sizes", "--keep", str(tmp_path)])
    assert "holds files" in capsys.readouterr().err


def test_the_ledger_names_coq_for_exactly_the_translated_clauses():
    program = catalogue.translated(ROOT)
    translated = {clause.id for clauses in program.schemas.values() for clause in clauses}
    assert {id for id in CLAUSES if ledger.status(id).is_for_all_sizes} == translated


def test_matrix_runs_the_functions_that_are_proved():
    singular = [[1, 2], [2, 4]]
    inputs = {
        "construct": (singular, 2, 2),
        "zeros": (2, 2),
        "identity": (2,),
        "minor": (singular, 0, 1),
        "inverse": ([[1, 2], [3, 4]],),
        "integer_power": ([[1, 2], [3, 4]], -2),
        **dict.fromkeys(["scale", "divide"], (singular, 2)),
    }
    bound = {
        f.schema.name: f for f in vars(checked).values() if callable(f) and hasattr(f, "schema")
    }
    called, unused = set(), []
    for covered in catalogue.SCHEMAS[1:]:
        count = len(SCHEMAS[covered.schema].declaration.inputs)
        sys.setprofile(lambda frame, event, _: called.add(frame.f_code))
        try:
            bound[covered.schema](*inputs.get(covered.function, [singular] * count))
        finally:
            sys.setprofile(None)
        unused += [covered.function] * (getattr(reference, covered.function).__code__ not in called)
        called.clear()
    assert unused == []


def test_the_planted_determinant_is_first_wrong_at_size_11(tmp_path):
    (control,) = [c for c in controls.CONTROLS if "10×10" in c.fault]
    controls.edited_copy(ROOT, tmp_path, control.path, control.old, control.new)
    planted = runpy.run_path(str(tmp_path / ENGINE))["determinant"]
    assert [planted(reference.identity(n)) for n in range(1, 12)] == [1] * 10 + [-1]


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("reference.dot.__code__ = reference.trace.__code__", "reference.dot"),
        ("import matrixpak_spec as s; s.Mismatch.__bool__ = lambda x: True", "Mismatch.__bool__"),
        ("reference.sum = max", "reference.sum"),
        ("reference.mul = max", "reference.mul"),
        ("import matrixpak_spec; matrixpak_spec.Solve.postconditions.pop()", "schema Solve"),
    ],
)
def test_a_patch_from_another_module_is_seen(tmp_path, line, name):
    path = "matrixpak/engines/__init__.py"
    controls.edited_copy(ROOT, tmp_path, path, "\nclass Engine(", f"\n{line}\nclass Engine(")
    (difference,) = loaded.differences(tmp_path)
    assert name in difference


def test_a_stray_copy_of_a_proof_is_not_passed_over(tmp_path):
    sources = shutil.copytree(build.SOURCES, tmp_path / "sources")
    shutil.copy(sources / "code" / "Engine.v", sources)
    with pytest.raises(build.Unproved, match="two files called Engine"):
        build.prepare(ROOT, tmp_path / "coq", sources)


STATED = "Definition Sum := 1 + 1 = 2.\n"
PROVED = "From MatrixPak Require Statements.\nTheorem Sum : Statements.Sum.\nProof. easy. Qed.\n"


def small_project(folder, statements=STATED, proofs=PROVED):
    (folder / "Statements.v").write_text(statements)
    (folder / "Proofs.v").write_text(proofs)
    return list(audit.faults_in_text(folder, ["Sum"]))


@pytest.mark.parametrize(
    "addition",
    [
        "Lemma unused : False. Admitted.",
        "Axiom unused : False.",
        "Local Parameter unused : False.",
        "Unset Guard\n  Checking.",
        '(* "*)" *) Conjecture unused : False.',
    ],
)
def test_an_assumption_is_found_even_if_nothing_uses_it(tmp_path, addition):
    (fault,) = small_project(tmp_path, proofs=PROVED + addition)
    assert fault.startswith("Proofs.v:4: ")


def test_a_comment_may_speak_of_axioms(tmp_path):
    assert small_project(tmp_path, proofs=PROVED + "(* No (* nested *) Axiom here. *)") == []


@pytest.mark.parametrize(
    ("statements", "fault"),
    [
        ("", "Sum is missing"),
        (f"(*\n{STATED}*)", "Sum is missing"),
        (STATED + "Definition More := True.", "More is not listed"),
    ],
)
def test_the_statements_are_those_listed(tmp_path, statements, fault):
    assert fault in small_project(tmp_path, statements)[0]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("proofs", "reason"),
    [
        (PROVED, None),
        (PROVED.replace("easy. Qed", "Admitted"), "rest on assumptions"),
        (
            "Require Import Classical.\n"
            + PROVED.replace("easy", "apply NNPP; intros no; now apply no"),
            "classic",
        ),
        (PROVED + "Hypothesis unused : False.", "unused"),
        (PROVED.replace("Theorem Sum", "Theorem Other"), "Sum was not found"),
        (PROVED.replace("Statements.Sum", "True"), "expected to have type"),
    ],
)
def test_coq_audits_the_proofs(tmp_path, proofs, reason):
    require_coq()
    small_project(tmp_path, proofs=proofs)
    try:
        compiler.compile_all(tmp_path, ["Statements", "Proofs"], jobs=1)
        audit.check_proofs(tmp_path, ["Statements", "Proofs"], ["Sum"])
    except Rejection as rejection:
        assert reason and reason in " ".join(str(rejection).split())
    else:
        assert reason is None


@pytest.mark.slow
def test_harmless_edits_break_no_proof(tmp_path):
    require_coq()
    controls.edited_copy(ROOT, tmp_path, ENGINE, "range(k + 2)", "range(2 + k)")
    text = (tmp_path / ENGINE).read_text(encoding="utf-8")
    for old, new in [
        ("series", "terms"),
        ("if step:", "if step > 0:"),
        ("sign * charpoly(a)[-1]", "charpoly(a)[-1] * sign"),
        ("[x + y for", "[y + x for"),
        ("[k * x for", "[x * k for"),
        ("1 if i == j else 0", "0 if i != j else 1"),
        (
            "    total: Entry = sum(map(mul, u, v))\n    return total",
            "    return sum(x * y for x, y in zip(u, v))",
        ),
        ("result = multiply(result, a)", "result = multiply(a, result)"),
    ]:
        assert old in text
        text = text.replace(old, new)
    (tmp_path / ENGINE).write_text(text, encoding="utf-8")
    build.prepare(tmp_path, folder := tmp_path / "coq")
    compiler.compile_all(folder, compiler.closure(compiler.imports(folder), "Engine"), jobs=1)
    assert (folder / "Engine.vo").exists() and "terms'" in (folder / "Generated.v").read_text()
