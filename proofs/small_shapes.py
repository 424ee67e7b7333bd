"""Run the proofs at small shapes and the refutations, and check the ledger against them."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from functools import partial

from matrixpak_spec import CLAUSES, SCHEMAS
from proofs import ROOT
from proofs.catalogue import THEOREMS, prove_numbered
from proofs.page import Results, documents
from proofs.refutations.catalogue import REFUTATIONS
from proofs.rows import rows
from proofs.runner import run_isolated


def matching(text: str) -> list[int]:
    """The theorems that have the text in their title, or that support the clause of this id."""
    wanted = text.strip().lower()
    return [
        k
        for k, theorem in enumerate(THEOREMS)
        if wanted in str(theorem).lower() or wanted in map(str.lower, theorem.clauses)
    ]


def why_unmatched(text: str) -> str:
    names = {name.lower(): name for name in (*SCHEMAS, *CLAUSES)}
    if known := names.get(text.strip().lower()):
        return f"{known} has no claim at small shapes; proofs/README.md says how it is checked."
    close = get_close_matches(text.lower(), names, 1)
    hint = f" Did you mean {names[close[0]]}?" if close else ""
    return f"No claim at small shapes mentions {text!r}.{hint}"


def run(only: str, jobs: int, write: bool) -> list[str]:
    """The faults. With `only`, the refutations and the ledger are left out."""
    results = _prove(matching(only), jobs)
    failed = sum(not theorem.is_satisfied_by(verdict) for theorem, verdict in results)
    faults = [f"{failed} of {len(results)} claims did not get the right verdict"] if failed else []
    if not only:
        faults += [*_unrefuted(), *_without_rows()]
        faults = faults or list(_update_ledger(results, write))
    if not faults:
        ledger = "" if only else f", {len(REFUTATIONS)} counterexamples hold, ledger current"
        print(f"All {len(results)} claims at small shapes got the right verdict{ledger}.")
    return faults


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
