"""Faults planted in a copy of the Python. The run must stop at each, and in the right place."""

import shutil
import tempfile
from pathlib import Path
from typing import NamedTuple

from proofs.all_sizes.build import Unproved, prove_again
from proofs.all_sizes.compiler import Rejection
from proofs.all_sizes.translator.model import Refusal

_ENGINE = "matrixpak/engines/reference.py"
_SPEC = "spec/matrixpak_spec/"


class Control(NamedTuple):
    """`old` becomes `new` in `path`. `stop` is the lemma of `file` that fails, or a message."""

    fault: str
    path: str
    old: str
    new: str
    stop: str
    file: str = "Generated"


CONTROLS = [
    Control(
        "a changed sign",
        _ENGINE,
        ".append(-dot(",
        ".append(dot(",
        "charpoly_of_table",
        "Engine",
    ),
    Control(
        "a determinant that is right up to 10×10",
        _ENGINE,
        "(-1) ** len(a)",
        "(-1) ** min(len(a), 10)",
        "determinant_ok",
        "Engine",
    ),
    Control(
        "`cols` counts the rows",
        f"{_SPEC}values.py",
        "len(stored(a)[0])",
        "len(stored(a))",
        "cols_rule",
        "Clauses",
    ),
    Control(
        "a precondition admits a negative position",
        f"{_SPEC}schemas/rearrangement.py",
        "0 <= row < rows(a)",
        "row < rows(a)",
        "Minor_refuses",
        "Rearrangement",
    ),
    Control(
        "a postcondition checks the first row only",
        f"{_SPEC}schemas/determinants.py",
        "every_entry(product(a, x), delta",
        "every_entry(product(a[:1], x), delta",
        "Inverse_result",
        "Determinants",
    ),
    Control(
        "a postcondition is made a mere convention",
        f"{_SPEC}schemas/determinants.py",
        '("Inverse.product")',
        '("Inverse.product", convention=True)',
        "Conventions",
        "Clauses",
    ),
    Control(
        "`mul` is imported to mean addition",
        _ENGINE,
        "from operator import mul",
        "from operator import add as mul",
        "operator.add is not among the allowed imports",
    ),
    Control(
        "a later line rebinds a function",
        _ENGINE,
        "def adjugate(",
        "determinant = trace\n\n\ndef adjugate(",
        "the engine's top level holds only",
    ),
    Control(
        "the caller's list is edited through an alias",
        _ENGINE,
        " = list(a)",
        " = a",
        "is changed in place, so it needs a fresh list",
    ),
    Control(
        "rows that may be tuples are compared with lists",
        _ENGINE,
        "[list(row) for row in a] ==",
        "list(a) ==",
        "== works on numbers, bools and lists of them",
    ),
    Control(
        "another module replaces a function",
        "matrixpak/engines/__init__.py",
        "\nclass Engine(",
        "\nreference.determinant = reference.trace\n\n\nclass Engine(",
        "reference.determinant is not, once imported, what its source says",
    ),
]


def edited_copy(root: Path, copy: Path, path: str, old: str, new: str) -> None:
    for package in "matrixpak", _SPEC:
        shutil.copytree(
            root / package, copy / package, ignore=shutil.ignore_patterns("__pycache__")
        )
    text = (copy / path).read_text(encoding="utf-8")
    if text.count(old) != 1:
        raise LookupError(f"`{old}` no longer stands once in {path}: mend its entry in controls.py")
    (copy / path).write_text(text.replace(old, new), encoding="utf-8")


def outcome(control: Control, root: Path, proved: Path) -> tuple[bool, str]:
    """Whether the fault was stopped as it should be, and by what. `proved` holds the sound run."""
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, "project")
        try:
            edited_copy(root, copy, control.path, control.old, control.new)
        except LookupError as error:
            return False, str(error)
        try:
            prove_again(copy, Path(scratch, "coq"), proved, control.file)
        except Rejection as rejection:
            return rejection.lemma == control.stop, f"Coq rejects {rejection.lemma or rejection}"
        except (Refusal, Unproved) as refusal:
            return control.stop in str(refusal), str(refusal).partition("\n")[0]
    return False, "nothing stopped it"
