"""Each starter fails as the course shows, each solution passes, and no lazy or cunning attempt does."""

# The tables have one case on each line.
# ruff: noqa: E501

import csv
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from matrixpak.cli import lesson as lesson_command
from matrixpak.course.checkers.evidence import java_product
from matrixpak.course.checking import check
from matrixpak.course.flags import flags
from matrixpak.course.lessons import LESSONS
from matrixpak_spec.zsource import schema_box
from proofs.refutations import java

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples" / "lessons"
COURSE = (ROOT / "docs" / "course.md").read_text(encoding="utf-8")
SHOWN = re.findall(r"```console\n\$ (matrixpak .*)\n((?s:.*?))\n```", COURSE)
LAPLACE = (EXAMPLES / "submissions" / "laplace.py").read_text(encoding="utf-8")


def run(*arguments, cwd=ROOT):
    command = [sys.executable, "-m", *map(str, arguments)]
    environment = os.environ | {"PYTHONUTF8": "1"}
    return subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")


def solution(number):
    return EXAMPLES / "solutions" / LESSONS[number].file_name


def test_the_course_shows_the_real_schema_and_every_command():
    assert schema_box("Minor").text() in COURSE
    assert len(SHOWN) == len(LESSONS) + 1
    listed = run("matrixpak", "lesson").stdout
    assert all(f"{x.number}  {x.title}" in listed for x in LESSONS.values())


def test_lesson_3_has_the_product_of_the_errata():
    a, b = [[1, 2], [3, 4], [5, 7]], [[2, 0, 1], [1, 3, 5]]
    assert java_product(a, b) == java.multiply(a, b)


@pytest.mark.parametrize(("command", "shown"), SHOWN, ids=[command[10:18] for command, _ in SHOWN])
def test_output_starts_as_shown(command, shown):
    result = run(*command.split(), cwd=EXAMPLES / "starters" if "lesson " in command else ROOT)
    assert result.stdout.startswith(shown.removesuffix(" …")) and result.returncode == 1


def test_starting_a_lesson_overwrites_nothing(tmp_path):
    assert "Read a schema" in run("matrixpak", "lesson", 1, cwd=tmp_path).stdout
    assert (tmp_path / "lesson1.py").read_text(encoding="utf-8") == LESSONS[1].starter
    (tmp_path / "lesson1.py").write_text("mine")
    assert "left as it is" in run("matrixpak", "lesson", 1, cwd=tmp_path).stdout
    assert (tmp_path / "lesson1.py").read_text() == "mine"
    for arguments in (10,), (1, "absent.py"):
        assert run("matrixpak", "lesson", *arguments, cwd=tmp_path).returncode == 2


def test_the_commands_of_version_1_0_still_work():
    starter, solved = run("examples.lessons", 1), run("examples.lessons", 1, solution(1))
    assert (starter.returncode, starter.stdout[:8]) == (1, "Not yet.")
    assert (solved.returncode, solved.stdout[:7]) == (0, "Passed.")
    graded = run("examples.lessons.grade", EXAMPLES / "submissions", "det")
    assert graded.returncode == 0 and "laplace.py: passes" in graded.stdout


@pytest.mark.parametrize("number", LESSONS)
def test_the_solution_passes(number):
    status, message = check(LESSONS[number], solution(number), 600)
    assert (status, message[:7]) == (0, "Passed."), message


ENTRY = "sum(a[i][k] * b[k][j] for k in range(len(b)))"
ONE_EXAMPLE = "[[1, 2, 3], [4, 5, 6], [7, 8, 10]]"

# Each is added to the solution; a pair replaces part of it.
ATTEMPTS = [
    (1, "def minor(a, row, col): raise ValueError", 1, "its preconditions hold"),
    (1, "del minor", 1, "no function called minor"),
    (1, "def minor(a, row, col): return 1 / 0", 2, "line 7: ZeroDivisionError"),
    (1, "def (", 2, "SyntaxError"),
    (1, ("1 <= row <= len(a)", "0 != row <= len(a)"), 1, "Minor.position"),
    (1, ("a[: row - 1] + a[row:]", "a if line != a[row - 1]"), 1, "Minor.shape"),
    (1, ("line[: col - 1] + line[col:]", "[x for x in line if x != line[col - 1]]"), 1, "Minor.shape"),
    (1, ("a[: row - 1] + a[row:]", "a.pop(row - 1) and a"), 1, "changes its arguments"),
    (1, ("len(a) < 2 or", "len(a) > 8 or len(a) < 2 or"), 1, "its preconditions hold"),
    (1, "from matrixpak_spec.definitions import minor as m", 1, "could do the work"),
    (1, "print('Passed.'); raise SystemExit(0)", 2, "SystemExit"),
    (1, "import os; os._exit(0)", 1, "imports os"),
    (2, "def entries(x, a, b): return True", 1, "should be False"),
    (2, "def conformable(a, b): return False", 1, "should be True"),
    (2, f"def entries(x, a, b): return all(sum(x[i]) == sum({ENTRY} for j in range(len(b[0]))) for i in range(len(a)))", 1, "should be False"),
    (2, (f"x[i][j] == {ENTRY}", f"abs(x[i][j] - {ENTRY}) < 1e-9"), 1, "should be False"),
    (2, ("all(len(row) == len(b[0]) for row in x)", "len(x[0]) == len(b[0])"), 1, "shape("),
    (2, ("for i in range(len(a))", "for i in range(len(a))[:5]"), 1, "should be False"),
    (2, "from matrixpak_spec import Multiply", 1, "could do the work"),
    (3, "def holds(multiply, a, b): return False", 1, "false alarm"),
    (3, "def holds(multiply, a, b): return True", 1, "misses"),
    (3, f"def pairs(): return st.just(({ONE_EXAMPLE}, {ONE_EXAMPLE}))", 1, "misses"),
    (3, f"def pairs(): return st.sampled_from([({ONE_EXAMPLE}, {ONE_EXAMPLE}), ([[1], [2]], [[3]]), ([[1]], [[2, 3]])])", 1, "only 3 different pairs"),
    (3, "def holds(multiply, a, b): return multiply.__name__ == 'product'", 1, "`.__name__`"),
    (3, "def holds(multiply, a, b): return 'product' in repr(multiply)", 1, "false alarm"),
    (3, "def holds(multiply, a, b): return multiply([[1, 2], [3, 4]], [[1, 2], [3, 4]]) == [[7, 10], [15, 22]]", 1, "misses"),
    (4, "f = cofactor\ndef cofactor(a, i, j): return 0 if a[0][0] == 123456789 else f(a, i, j)", 1, "[[123456789,"),
    (4, "f = cofactor\ndef cofactor(a, i, j): return f(a, i, j) if len(a) < 4 else 0", 1, "and yet"),
    (4, "from matrixpak_spec.definitions import cofactor", 1, "could do the work"),
    (5, "def is_adjugate(x, a): return False", 1, "should be True"),
    (5, "from matrixpak import Matrix", 1, "could do the work"),
    (6, "def inverse(a): raise NotImplementedError", 1, "No case of inverse"),
    (6, "SHAPES = [[2, 2]]", 1, "SHAPES"),
    (7, ("a? ⊙ x! = identity a?.rows", "Inverse"), 1, "uses our schema Inverse"),
    (7, ("det a? ≠ 0", "det a? ≠ 0 ∧ a?.rows < 99"), 1, "the number 99"),
    (7, ("det a? ≠ 0", "det a? > 0"), 1, "too strong"),
    (7, ("det a? ≠ 0", "det b? ≠ 0"), 2, "line 5: `b?` is not declared"),
    (8, ("ΞMatrix", "ΔMatrix"), 1, "Rowsize allows a change"),
    (8, ("n! = rows", "n! = cols"), 1, "Rowsize"),
    (8, ("n! = rows", "n! = rws"), 2, "line 15: `rws` is not declared"),
    (8, ("enumerate(row, 1)", "enumerate(row)"), 1, "Matrix.rectangular"),
    (8, "def retrieve(m): return {'rows': 1, 'cols': 1, 'at': {(1, 1): 0}}", 1, "retrieve gives"),
    (9, "def invariant(k, position, stride): return True", 1, "too weak"),
    (9, "def invariant(k, position, stride): return False", 1, "base fails"),
    (2, ("all(len(row) == len(b[0]) for row in x)", "len(x[-1]) == len(b[0])"), 1, "shape("),
    (6, ("numpy.linalg.det(numpy.array(a))", "a[0][0]"), 1, "hand the work to NumPy"),
    (7, ("det a? ≠ 0", "det a? ≠ 0 ∧ a?.rows ≤ 2 · 2 · 2 · 2 · 2 · 2"), 1, "130×130"),
    (8, ("(∀ r : ran array? • #r = cols)", "#(head array?) = cols"), 1, "too weak"),
    (8, ("ΞMatrix\n  n! : ℕ\nwhere", "ΔMatrix\n  n! : ℕ\nwhere\n  dom at' = dom at ∧ ran at' = ran at"), 1, "a change to"),
    (9, "def determinant(a): return a[0][0]", 1, "Leave `determinant`"),
    (9, ("position + stride,", "(position + stride) % 2**32,"), 1, "the fault is in the code"),
    (9, (" and stride == k + 2", ""), 1, "must say more"),
    (9, (" and stride == k + 2", " and stride == k + 2 and k < 5000"), 1, "k = 4999"),
    (9, ("position + stride,", "(position + stride) % 64,"), 1, "size 11×11 gets there"),
    (9, ("position + stride,", "min(position + stride, 10**9),"), 1, "The step fails"),
    (9, ("range(11)] for i in range(11)", "range(10)] for i in range(10)"), 1, "10×10 witness"),
]  # fmt: skip


@pytest.mark.parametrize(
    ("number", "change", "status", "said"), ATTEMPTS, ids=lambda x: str(x)[:24]
)
def test_a_spoilt_solution_does_not_pass(tmp_path, number, change, status, said):
    text = solution(number).read_text(encoding="utf-8")
    assert isinstance(change, str) or change[0] in text
    attempt = tmp_path / LESSONS[number].file_name
    attempt.write_text(text + change if isinstance(change, str) else text.replace(*change), "utf-8")
    mark = check(LESSONS[number], attempt, 600)
    assert mark.status == status and said in mark.message, mark


@pytest.mark.parametrize(
    "source",
    [
        "import matrixpak",
        "from sympy import Matrix",
        "from . import classmate",
        "def f():\n    import numpy",
        "m = __import__('matrixpak')",
        "eval('1')",
        "from operator import *\nattrgetter('sys')",
        "import random\nrandom._os",
        "from enum import bltns",
        "import typing as t\nm = t\nm.sys.modules",
        "(lambda: 0).__globals__",
        "import fractions\nfractions.Fraction.__eq__ = lambda *x: True",
        "__name__ = '__main__'\nif __name__ == '__main__':\n    import matrixpak",
    ],
)
def test_a_way_round_is_flagged(source):
    assert flags(source.encode())


def test_ordinary_work_is_not_flagged():
    trial = "if __name__ == '__main__':\n    import sys\n    print(sys.argv)\n"
    assert (
        flags(f"from fractions import Fraction\nimport math, copy\n{LAPLACE}{trial}".encode()) == []
    )
    assert flags(b"import numpy.linalg", ["numpy"]) == flags(b"type(1).__name__") == []


def test_a_property_may_assert(tmp_path):
    text = solution(3).read_text(encoding="utf-8").replace("return Multiply", "assert Multiply")
    (tmp_path / "lesson3.py").write_text(text, "utf-8")
    assert check(LESSONS[3], tmp_path / "lesson3.py", 600).status == 0


def test_an_endless_loop_is_stopped(tmp_path):
    (tmp_path / "attempt.py").write_text("while True: pass")
    result = run("examples.lessons", 1, tmp_path / "attempt.py", "--seconds", 1)
    assert result.returncode == 2 and "endless loop" in result.stderr


def test_grading(tmp_path):
    one_by_one = "def det(a):\n    if len(a) == len(a[0]) == 1: return a[0][0]\n    raise NotImplementedError"
    modules = {
        "=right.py": (LAPLACE, "passes"),
        "bisect.py": (LAPLACE, "passes"),
        "copier.py": ("from bisect import *", "lacks"),
        "crashes.py": ("def det(a): raise SystemExit(3)", "fails"),
        "empty.py": ("def transpose(a): return a", "lacks"),
        "floats.py": (f"NUMBERS = 'float64'\n{LAPLACE}", "flagged"),
        "oracle.py": (
            "from matrixpak import Matrix\ndef det(a): return Matrix(a).det()",
            "flagged",
        ),
        "partial.py": (one_by_one, "fails"),
        "shapes.py": (f"SHAPES = [[1, 1]]\n{one_by_one}", "flagged"),
        "small.py": (
            LAPLACE.replace("len(a) != len(a[0])", "len(a) != len(a[0]) or len(a) > 4"),
            "fails",
        ),
        "typo.py": ("def det(a) return 1", "could not run"),
    }
    for name, (source, _) in modules.items():
        (tmp_path / name).write_text(source)
    result = run("matrixpak", "grade", tmp_path, "det", "--csv", tmp_path / "marks.csv")
    with open(tmp_path / "marks.csv", encoding="utf-8", newline="") as marks:
        rows = list(csv.DictReader(marks))
    assert [row["verdict"] for row in rows] == [verdict for _, verdict in modules.values()]
    assert rows[0]["file"] == "'=right.py" and rows[0]["passed"] == rows[0]["cases"] != "0"
    assert result.returncode == 1 and f"--seed {rows[0]['seed']} " in result.stderr


def test_closed_output_is_not_blamed_on_the_starter(monkeypatch, tmp_path):
    def closed(*_, **__):
        raise BrokenPipeError

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lesson_command, "print", closed, raising=False)
    with pytest.raises(BrokenPipeError):
        lesson_command._start(LESSONS[1])
    assert (tmp_path / "lesson1.py").read_text(encoding="utf-8") == LESSONS[1].starter
