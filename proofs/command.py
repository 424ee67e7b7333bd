"""Run the proofs and the refutations, and check that the ledger says what they found."""

import argparse
import os
from collections.abc import Iterator, Sequence
from functools import partial

from matrixpak_spec import CLAUSES
from proofs.catalogue import THEOREMS, prove_numbered
from proofs.page import ROOT, Results, documents
from proofs.refutations.catalogue import REFUTATIONS
from proofs.rows import rows
from proofs.runner import run_isolated


def main(arguments: Sequence[str] | None = None) -> int:
    options = _options(arguments)
    numbers = [k for k, t in enumerate(THEOREMS) if options.only.lower() in str(t).lower()]
    if not numbers:
        print(f"No theorem mentions {options.only!r}.")
        return 2
    results = _prove(numbers, options.jobs)
    failed = sum(not theorem.is_satisfied_by(verdict) for theorem, verdict in results)
    faults = [f"{failed} of {len(results)} claims did not get the right verdict"] if failed else []
    if not options.only:
        faults += [*_unrefuted(), *_without_rows()]
        faults = faults or list(_update_ledger(results, options.write))
    for fault in faults:
        print(f"FAILED: {fault}")
    if not faults:
        ledger = (
            "" if options.only else f", {len(REFUTATIONS)} counterexamples hold, ledger current"
        )
        print(f"All {len(results)} claims got the right verdict{ledger}.")
    return 1 if faults else 0


def _options(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m proofs", description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--write", action="store_true", help="rewrite the ledger if all is well")
    mode.add_argument(
        "--only", default="", metavar="TEXT", help="prove only the claims whose line has TEXT"
    )
    cores = min(os.cpu_count() or 1, 8)
    parser.add_argument("--jobs", type=int, default=cores, help="processes to run at a time")
    options = parser.parse_args(arguments)
    if options.jobs < 1:
        parser.error("--jobs must be 1 or more")
    return options


def _prove(numbers: Sequence[int], workers: int) -> Results:
    results = []
    outcomes = run_isolated([partial(prove_numbered, k) for k in numbers], workers)
    for k, (verdict, detail) in zip(numbers, outcomes):
        theorem = THEOREMS[k]
        role = f"{theorem.kind}: " if theorem.kind in ("attempt", "control") else ""
        if theorem.is_satisfied_by(verdict):
            print(f"ok      {role}{theorem}: {verdict.value}", flush=True)
        else:
            print(f"FAILED  {role}{theorem}: {verdict.value}\n        {detail}", flush=True)
        results.append((theorem, verdict))
    return results


def _unrefuted() -> Iterator[str]:
    for refutation in REFUTATIONS:
        if (found := refutation.finding()[0]) != refutation.expected:
            yield f"{refutation.call} gives {found!r}, not {refutation.expected!r}"


def _without_rows() -> Iterator[str]:
    for id in sorted(CLAUSES.keys() - rows(THEOREMS).keys()):
        yield f"{id} has no row: give it a theorem, or list its schema in proofs/rows.py"


def _update_ledger(results: Results, write: bool) -> Iterator[str]:
    for path, text in documents(results).items():
        if write:
            path.write_text(text, encoding="utf-8", newline="\n")
        elif not path.is_file() or path.read_text(encoding="utf-8") != text:
            yield f"{path.relative_to(ROOT)} is stale: run python -m proofs --write"
