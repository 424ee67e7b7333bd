"""Mark a folder of modules, each on the same cases."""

import csv
import io
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from shutil import copy
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

from matrixpak.course.flags import flags
from matrixpak.course.runner import Report, conformance_report, described, narrowing, tally
from matrixpak.formats.files import file_bytes
from matrixpak.operations import OPERATIONS
from matrixpak_spec import MatrixError

CSV_VERSION = 1

_SECONDS = "3"


class Grade(NamedTuple):
    file: str
    operation: str
    verdict: Literal["passes", "fails", "lacks", "flagged", "could not run"]
    passed: int = 0
    cases: int = 0
    detail: str = ""


def submissions(folder: Path) -> list[Path]:
    """macOS leaves ._name.py beside each file of an archive, so hidden files are passed over."""
    if not folder.is_dir():
        raise MatrixError(f"there is no folder {folder}")
    if not (found := sorted(x for x in folder.glob("*.py") if x.is_file() and x.name[0] != ".")):
        raise MatrixError(f"there is no .py file in {folder}")
    return found


def grades(
    module: Path, operations: Sequence[str], seed: int, allowed: Collection[str] = ()
) -> list[Grade]:
    """One for each operation. A flagged module is still run, so that a teacher sees both."""
    try:
        signs = flags(file_bytes(module), allowed)
    except MatrixError as error:
        return [Grade(module.name, name, "could not run", detail=str(error)) for name in operations]
    with TemporaryDirectory() as folder:  # Away from the others, which it could import.
        for helper in filter(Path.is_file, (module.parent / f"{name}.py" for name in allowed)):
            copy(helper, folder)
        alone = Path(copy(module, folder))
        report = conformance_report(alone, operations, seed, "--strict", "--timeout", _SECONDS)
    if "error" in report:
        report["error"] = report["error"].replace(str(alone), str(module))
    if "error" not in report and (narrowed := narrowing(report, "rational")):
        signs.append(narrowed)
    found = [_grade(module.name, name, report) for name in operations]
    if not signs:
        return found
    return [
        x._replace(verdict="flagged", detail=f"{'; '.join(signs[:3])}; it {_said(x)}")
        for x in found
    ]


def _grade(file: str, operation: str, report: Report) -> Grade:
    error = report.get("error", "")
    if operation in report.get("missing", ()) or "offers none" in error:
        listing = ", listed in OPERATIONS" * OPERATIONS[operation].is_opt_in
        return Grade(file, operation, "lacks", detail=f"it has no function {operation}{listing}")
    if error:
        return Grade(file, operation, "could not run", detail=error)
    passed, cases = tally(report, operation)
    findings = [x for x in report["findings"] if x["op"] == operation]
    if findings or report["stopped"] or not passed:
        why = (
            described(findings[0]) if findings else report["stopped"] or "no case was judged right"
        )
        return Grade(file, operation, "fails", passed, cases, why)
    return Grade(file, operation, "passes", passed, cases)


def _said(grade: Grade) -> str:
    if grade.verdict == "passes":
        return f"passes {grade.passed} cases"
    return (
        f"lacks {grade.operation}"
        if grade.verdict == "lacks"
        else f"{grade.verdict}: {grade.detail}"
    )


def summary(found: Sequence[Grade]) -> str:
    """One line for one module: its worst grade."""
    order = ["flagged", "could not run", "fails", "lacks", "passes"]
    worst = min(found, key=lambda grade: order.index(grade.verdict))
    alike = [grade for grade in found if grade.verdict == worst.verdict]
    whole = worst._replace(
        operation=", ".join(x.operation for x in alike), passed=sum(x.passed for x in alike)
    )
    return f"{worst.file}: {_said(whole)}"


def csv_text(found: Iterable[Grade], seed: int) -> str:
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow([*Grade._fields, "seed", "version"])
    writer.writerows([*map(_inert, grade), seed, CSV_VERSION] for grade in found)
    return out.getvalue()


def _inert(cell: object) -> object:
    """A spreadsheet would run a student's file name or message as a formula."""
    if isinstance(cell, str):
        cell = " ".join(cell.splitlines()).encode("utf-8", "backslashreplace").decode()
        return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
    return cell
