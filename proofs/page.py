"""Write the ledger: proofs/README.md for readers, and matrixpak/ledger.json for programs."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from matrixpak.ledger import FORMAT_VERSION, Status
from matrixpak_spec import CLAUSES, DEFINITION_SIZE, SCHEMAS
from proofs.refutations.catalogue import REFUTATIONS
from proofs.rows import rows
from proofs.theorem import Theorem, Verdict

ROOT = Path(__file__).resolve().parents[1]

Results = Sequence[tuple[Theorem, Verdict]]


def documents(results: Results) -> dict[Path, str]:
    """Only a confirmed theorem counts as evidence."""
    confirmed = [theorem for theorem, verdict in results if verdict is Verdict.CONFIRMED]
    statuses = rows(confirmed)
    return {
        ROOT / "proofs" / "README.md": _page(statuses, confirmed, results),
        ROOT / "matrixpak" / "ledger.json": _data(statuses),
    }


def _data(statuses: Mapping[str, Status]) -> str:
    lines = [
        f"  {json.dumps(id)}: "
        + json.dumps(
            {"verdict": verdict, "evidence": [e._asdict() for e in evidence], "tested": tested},
            ensure_ascii=False,
        )
        for id, verdict, evidence, tested in statuses.values()
    ]
    return f'{{"version": {FORMAT_VERSION}, "clauses": {{\n' + ",\n".join(lines) + "\n}}\n"


def _page(statuses: Mapping[str, Status], confirmed: Sequence[Theorem], results: Results) -> str:
    verdicts = Counter(status.verdict for status in statuses.values())
    template = (ROOT / "proofs" / "page.md").read_text(encoding="utf-8")
    return template.format(
        size=DEFINITION_SIZE,
        clause_count=len(CLAUSES),
        proved=verdicts["proved"],
        tested=verdicts["tested only"],
        clauses=_table("Clause | Verdict | Method and shapes | Tested only", _clauses(statuses)),
        pins=_table("Schema | Of the right shape | Of another shape", _pins(confirmed)),
        laws=_table("Law | Method and shapes | Verdict", _grouped(results, "law")),
        attempts=_table("Claim | Method and shapes | Verdict", _grouped(results, "attempt")),
        controls=_table("False claim | Method and shapes | Verdict", _grouped(results, "control")),
        refutations=_table(
            "Call | Finding", ([f"`{r.call}`", r.finding()[1]] for r in REFUTATIONS)
        ),
    )


def _table(heading: str, lines: Iterable[Sequence[str]]) -> str:
    rule = "|---" * (heading.count("|") + 1) + "|"
    return "\n".join([f"| {heading} |", rule, *(f"| {' | '.join(cells)} |" for cells in lines)])


def _clauses(statuses: Mapping[str, Status]) -> Iterable[Sequence[str]]:
    for id, verdict, evidence, tested in statuses.values():
        # The table of methods says once what entries each covers.
        scopes = [f"{method}: {scope.partition('; ')[2]}" for method, scope in evidence]
        yield [f"`{id}`", verdict, "<br>".join(scopes), tested]


def _scopes(theorems: Iterable[Theorem]) -> str:
    return "<br>".join(f"{theorem.method.value}: {theorem.inputs.text}" for theorem in theorems)


def _pins(confirmed: Sequence[Theorem]) -> Iterable[Sequence[str]]:
    for name, schema in SCHEMAS.items():
        if schema.postconditions:
            about = [t for t in confirmed if schema.postconditions[0].id in t.clauses]
            right, other = (_scopes(t for t in about if t.kind == k) for k in ("pins", "shape"))
            yield [name, right or "tested only", other or "tested only"]


def _grouped(results: Results, kind: str) -> Iterable[Sequence[str]]:
    groups: dict[tuple[str, str], list[Theorem]] = {}
    for theorem, verdict in results:
        if theorem.kind == kind:
            # Where CrossHair gives up can depend on the version of Python.
            groups.setdefault((theorem.name, verdict.value.partition(":")[0]), []).append(theorem)
    return ([name, _scopes(theorems), verdict] for (name, verdict), theorems in groups.items())
