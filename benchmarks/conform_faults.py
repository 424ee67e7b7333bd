"""Install published releases with known faults, and see that a default run finds each.

    python benchmarks/conform_faults.py [FOLDER]

Needs pip and npm. FOLDER keeps the installations and the JSON reports. Exits 1 on a miss.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

ADAPTERS = Path(__file__).parents[1] / "examples/adapters"
LARGEST = 4


class Fault(NamedTuple):
    """`is_it` tells this fault from the release's other findings in the same operation."""

    op: str
    description: str
    is_it: Callable[[dict], bool]


def is_diagonal(finding: dict) -> bool:
    a = finding["args"][0]
    return all(i == j or Fraction(x) == 0 for i, row in enumerate(a) for j, x in enumerate(row))


def says(word: str) -> Callable[[dict], bool]:
    return lambda finding: word in json.dumps(finding["got"])


def has_negative_entry(finding: dict) -> bool:
    return finding["verdict"] == "wrong" and "-" in json.dumps(finding["args"])


FAULTS = {
    "mathjs 4.4.1": [Fault("inverse", "refuses an invertible matrix", says("determinant is zero"))],
    "mathjs 15.3.0": [
        Fault("determinant", "wrong on a mixed diagonal", is_diagonal),
        Fault("power", "exponent wraps", lambda finding: finding["args"][1] >= 2**31),
    ],
    "ml-matrix 6.15.1": [Fault("rref", "misses a negative pivot", has_negative_entry)],
    "mpmath 1.3.0": [Fault("determinant", "raises on a singular matrix", says("TypeError"))],
    "mpmath 1.4.1": [Fault("determinant", "zero on a mixed diagonal", is_diagonal)],
    "symengine 0.16.0": [
        Fault("inverse", "aborts", lambda finding: finding["clause"] == "Inverse.nonsingular")
    ],
}


def findings(release: str, folder: Path) -> list[dict]:
    name, version = release.split()
    folder.mkdir(parents=True, exist_ok=True)
    if (script := ADAPTERS / f"{name}.mjs").exists():
        shutil.copy(script, folder)
        install = ["npm", "install", "--silent", "--prefix", ".", f"{name}@{version}"]
        adapter = ["--", "node", script.name]
    else:
        install = [sys.executable, "-m", "pip", "install", "-qU", "-t", ".", f"{name}=={version}"]
        adapter = [name]
    subprocess.run(install, cwd=folder, check=True, capture_output=True)
    path = os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))
    command = [sys.executable, "-m", "matrixpak", "conform", "--json", "report.json", *adapter]
    (folder / "report.json").unlink(missing_ok=True)
    subprocess.run(command, cwd=folder, env=os.environ | {"PYTHONPATH": path}, capture_output=True)
    report = json.loads((folder / "report.json").read_text())
    assert report["adapter"]["version"] == version, report["adapter"]
    return report["findings"]


def is_small(finding: dict) -> bool:
    a = finding["args"][0]
    return max(len(a), len(a[0])) <= LARGEST


def main(root: Path) -> int:
    missed = 0
    for release, faults in FAULTS.items():
        found = findings(release, root / release.replace(" ", "-"))
        for fault in faults:
            hits = [f for f in found if f["op"] == fault.op and fault.is_it(f) and is_small(f)]
            missed += not hits
            outcome = hits[0]["replay"] if hits else "MISSED"
            print(f"{release} {fault.op}, {fault.description}: {outcome}", flush=True)
    return int(missed > 0)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(Path(sys.argv[1] if sys.argv[1:] else scratch).resolve()))
