"""Make sure that each statement is there and is proved, and that nothing was assumed."""

import re
from collections.abc import Collection, Iterator
from pathlib import Path

from proofs.all_sizes.compiler import Rejection, compile_file, without_comments

# Coq lists the axioms that the statements rest on. This finds those that nothing uses yet, too.
_FORBIDDEN = re.compile(
    r"\b(Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?|Declare|Load|bypass_check"
    r"|(?:Guard|Positivity|Universe)\s+Checking)\b"
)


def faults_in_text(folder: Path, required: Collection[str]) -> Iterator[str]:
    """What can be seen without Coq."""
    texts = {
        path.name: without_comments(path.read_text(encoding="utf-8"))
        for path in sorted(folder.glob("*.v"))
    }
    for name, text in texts.items():
        for found in _FORBIDDEN.finditer(text):
            line = text.count("\n", 0, found.start()) + 1
            yield f"{name}:{line}: `{found[0]}` is not allowed, since it can stand in for a proof"
    stated = set(re.findall(r"^Definition (\w+)", texts.get("Statements.v", ""), re.M))
    for name in sorted(set(required) - stated):
        yield f"the statement {name} is missing from Statements.v"
    for name in sorted(stated - set(required)):
        yield f"the statement {name} is not listed in catalogue.py, so nothing would check it"


def check_proofs(folder: Path, files: Collection[str], required: Collection[str]) -> None:
    """Each statement has a theorem of its name. Coq compares them, and lists what they assume."""
    lines = [
        f"From MatrixPak Require Import {name}." for name in sorted(set(files) - {"Statements"})
    ]
    lines.append("From MatrixPak Require Statements.")
    lines += [f"Definition {x}_proof : MatrixPak.Statements.{x} := {x}." for x in required]
    lines.append(f"Definition everything := ({', '.join(f'{x}_proof' for x in required)}).")
    lines.append("Print Assumptions everything.\n")
    (folder / "Audit.v").write_text("\n".join(lines), encoding="utf-8")
    assumed = compile_file(folder, "Audit").strip()
    if assumed != "Closed under the global context":
        raise Rejection("Audit", "everything", f"the proofs rest on assumptions:\n{assumed}")
