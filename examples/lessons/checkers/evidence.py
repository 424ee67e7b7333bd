"""Checkers that put an attempt before Hypothesis, CrossHair or the conformance runner."""

import json
import re
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from tempfile import TemporaryDirectory
from typing import Any

from hypothesis import HealthCheck, find, settings
from hypothesis.errors import NoSuchExample

from examples.lessons.checkers.attempt import Attempt, NotYet
from matrixpak.strategies import multipliable_pairs
from matrixpak_spec import Multiply, Rows
from matrixpak_spec.definitions import delta, det, product
from proofs.refutations import java

_SEARCH = settings(
    max_examples=300, derandomize=True, database=None, suppress_health_check=list(HealthCheck)
)
_LARGEST_PROOF = 3
_ADAPTED = ("multiply", "determinant", "inverse")


def _smallest(strategy: Any, condition: Callable[..., object]) -> Any:
    with suppress(NoSuchExample):
        return find(strategy, lambda pair: bool(condition(*pair)), settings=_SEARCH)
    return None


def _wrong_in_the_last_row(a: Rows, b: Rows) -> Rows:
    return product([*a[:-1], a[0]], b)


def break_the_product(attempt: Attempt) -> str:
    pairs, holds = attempt.function("pairs")(), attempt.function("holds")
    if pair := _smallest(pairs, Multiply.failed_precondition):
        raise NotYet(f"pairs() drew {pair}, which breaks Multiply.conformable.")
    if pair := _smallest(pairs, lambda a, b: not holds(product, a, b)):
        raise NotYet(f"A false alarm: your property refuses the right product of {pair}.")
    found = []
    for name, faulty in (("the Java", java.multiply), ("another faulty", _wrong_in_the_last_row)):
        found.append(_smallest(pairs, lambda a, b, f=faulty: not holds(f, a, b)))
        if found[-1] is None:
            lists = multipliable_pairs().map(lambda pair: [x.tolist() for x in pair])
            a, b = _smallest(lists, lambda a, b, f=faulty: f(a, b) != product(a, b))
            raise NotYet(f"Your test misses {name} product: {_wrong(faulty, a, b)}.")
    return f"Hypothesis broke the Java product: {_wrong(java.multiply, *found[0])}."


def _wrong(faulty: Callable[[Rows, Rows], Rows], a: Rows, b: Rows) -> str:
    return f"{a} times {b} gives {faulty(a, b)}, not {product(a, b)}"


def prove_the_cofactor(attempt: Attempt) -> str:
    from proofs.inputs import Inputs, shape
    from proofs.provers.integers import prove
    from proofs.theorem import Method, Theorem, Verdict

    cofactor = attempt.function("cofactor")

    def law(a: Rows) -> bool:
        indices = range(len(a))
        return all(
            sum(a[i][k] * cofactor(a, j, k) for k in indices) == delta(i, j) * det(a)
            for i in indices
            for j in indices
        )

    for n in range(2, _LARGEST_PROOF + 1):
        case = (shape(n, n),)
        outcome = prove(Theorem("law", "law", Method.INTEGERS, Inputs("", (case,)), law), case)
        if outcome.verdict is Verdict.REFUTED:
            raise NotYet(_refutation(outcome.detail, n, cofactor))
        if outcome.verdict is not Verdict.CONFIRMED:
            raise NotYet(f"At {n}×{n} the verdict is no proof: {outcome.verdict.value}.")
    return f"Confirmed over all paths, for all integer entries from 2×2 to {n}×{n}."


def _refutation(message: str, n: int, cofactor: Any) -> str:
    numbers = list(map(int, re.findall(r"-?\d+", message.rpartition("claim(")[2])))
    a = [numbers[i * n : (i + 1) * n] for i in range(n)]
    adjugate = [[cofactor(a, j, i) for j in range(n)] for i in range(n)]
    return (
        f"CrossHair refutes it: for A = {a}, A·Cᵀ is {product(a, adjugate)}, but det A is {det(a)}."
    )


def conformance_report(module: str, operations: tuple[str, ...], *options: str) -> dict[str, Any]:
    """The runner's JSON report, or {"error": …} if it could not run."""
    command = [sys.executable, "-m", "matrixpak", "conform", "--python", module, *options]
    with TemporaryDirectory() as folder:
        command += ["--ops", ",".join(operations), "--max-size", "4", "--json", f"{folder}/report"]
        said = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        with suppress(FileNotFoundError), open(f"{folder}/report", encoding="utf-8") as report:
            return dict(json.load(report))
    return {"error": said.stderr.strip().rpartition("\n")[2]}


def describe(finding: dict[str, Any]) -> str:
    arguments, got, expected = (json.dumps(finding[key]) for key in ("args", "got", "expected"))
    return f"{finding['op']} {arguments} gives {got}, not {expected} ({finding['clause']})"


def adapt_a_library(attempt: Attempt) -> str:
    for name in _ADAPTED:
        attempt.function(name)
    report = conformance_report(str(attempt.path), _ADAPTED)
    if "error" in report:
        raise NotYet(report["error"])
    if report["findings"]:
        raise NotYet(f"The runner found: {describe(report['findings'][0])}.")
    if idle := [name for name in _ADAPTED if not passes(report, name)]:
        raise NotYet(f"No case of {idle[0]} was judged right.")
    return f"No finding in {report['cases']} cases."


def passes(report: dict[str, Any], operation: str) -> int:
    verdicts = report["operations"].get(operation, {}).get("verdicts", {})
    return int(verdicts.get("pass", 0))
