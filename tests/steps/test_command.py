"""calc --steps, and the steps command."""

import json

from matrixpak.cli.calc import Method
from matrixpak.steps.task import METHODS

INVERSE = "calc", "inv([[7 2]-[8 1]])"


def test_the_flag_offers_every_method():
    assert tuple(Method) == METHODS


def test_formats_select_the_notation(cli):
    assert "adj(A) = cof(A)^T" in cli(*INVERSE, "--steps").stdout
    assert cli(*INVERSE, "--steps", "-f", "markdown").stdout.startswith("### Given\n\n$$")
    assert cli(*INVERSE, "--steps", "-f", "latex").stdout.startswith("\\subsection*{Given}")


def test_a_method_implies_steps(cli):
    assert "R₂ ← R₂ - 8R₁" in cli(*INVERSE, "--method", "row-reduction").stdout


def test_data_formats_stay_data(cli):
    reply = json.loads(cli(*INVERSE, "--steps", "--format", "json").stdout)
    assert reply["result"] == [["-1/9", "2/9"], ["8/9", "-7/9"]] and "adjugate" in reply["steps"]
    done = cli(*INVERSE, "--steps", "--format", "report")
    assert done.stdout == "[[-1/9 2/9]-[8/9 -7/9]]\n" and "adjugate" in done.stderr


def test_a_shortened_result_follows_in_full(cli):
    assert cli("calc", "det([2])^200", "--steps").stdout.endswith(f"\n{2**200}\n")


def test_a_refusal_shows_why_and_gives_no_result(cli):
    done = cli("calc", "inv([1 2; 2 4])", "--steps")
    assert (done.returncode, done.stdout) == (2, "")
    assert "The determinant is 0" in done.stderr and "Inverse.nonsingular" in done.stderr


def test_steps_on_and_off(cli):
    done = cli("calc", input="steps on\ntrace([1 2; 3 4])\nsteps off\nans + 1\nsteps maybe\n")
    assert "trace(A) = 1 + 4 = 5" in done.stdout and done.stdout.endswith("= 5\n6\n")
    assert "steps takes on, off" in done.stderr


def test_steps_are_imported_only_when_asked_for(cli):
    imports = cli(*INVERSE, PYTHONPROFILEIMPORTTIME="1").stderr
    assert "matrixpak.calculator" in imports
    assert "matrixpak.steps" not in imports and "matrixpak.web" not in imports
