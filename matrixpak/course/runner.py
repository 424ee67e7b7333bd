"""The conformance runner, as the course uses it: no case may be left out."""

import json
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

Report: TypeAlias = dict[str, Any]

# Past the formulas that a student would write out, and within reach of Laplace's expansion.
LARGEST = 6


def conformance_report(module: Path, operations: Sequence[str], seed: int, *options: str) -> Report:
    """The runner's JSON report, or {"error": …} if it could not run."""
    command = [
        sys.executable,
        "-B",
        "-m",
        "matrixpak",
        "conform",
        f"--python={module}",
        "--complete",
    ]
    command += ["--ops", ",".join(operations), "--max-size", str(LARGEST), "--seed", str(seed)]
    with TemporaryDirectory() as folder:
        command += [*options, "--json", f"{folder}/report"]
        said = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        with suppress(FileNotFoundError), open(f"{folder}/report", encoding="utf-8") as report:
            return dict(json.load(report))
    return {"error": said.stderr.strip().rpartition("\n")[2].removeprefix("error: ")}


def described(finding: Report) -> str:
    arguments, got, expected = (json.dumps(finding[key]) for key in ("args", "got", "expected"))
    return f"{finding['op']} {arguments} gives {got}, not {expected} ({finding['clause']})"


def narrowing(report: Report, numbers: str) -> str:
    """How the module has asked to be judged on less than everything, if it has."""
    if report["shapes"] or report["unchecked"]:
        return (
            f"it declares {'SHAPES' if report['shapes'] else 'UNCHECKED'}, which leaves cases out"
        )
    if (declared := report["adapter"]["numbers"]) != numbers:
        return f"its NUMBERS are {declared}, and not {numbers}"
    return ""


def tally(report: Report, operation: str) -> tuple[int, int]:
    """The cases that passed, and all the cases."""
    verdicts = report.get("operations", {}).get(operation, {}).get("verdicts", {})
    return verdicts.get("pass", 0), sum(verdicts.values())
