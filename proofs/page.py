"""Write the ledger: proofs/README.md for readers, and matrixpak/ledger.json for programs."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from matrixpak.ledger import COQ, FORMAT_VERSION, Status
from matrixpak_spec import CLAUSES, DEFINITION_SIZE, SCHEMAS
from proofs import ROOT
from proofs.agreement import COMPARED, NOT_COMPARED
from proofs.all_sizes.catalogue import SCHEMAS as IN_COQ
from proofs.refutations.catalogue import REFUTATIONS
from proofs.rows import rows
from proofs.theorem import Theorem, Verdict

_ALL_SIZES, _SMALL_SHAPES = "proved for all sizes", "proved at small shapes"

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
    verdicts = Counter(map(_verdict, statuses.values()))
    template = (ROOT / "proofs" / "page.md").read_text(encoding="utf-8")
    return template.format(
        size=DEFINITION_SIZE,
        clause_count=len(CLAUSES),
        all_sizes=verdicts[_ALL_SIZES],
        small_shapes=verdicts[_SMALL_SHAPES],
        tested=verdicts["tested only"],
        compared=len(COMPARED),
        uncompared=_table(
            "Not compared | Why",
            ([", ".join(f"`{x}`" for x in ids), why] for why, ids in NOT_COMPARED.items()),
        ),
        clauses=_table("Clause | Verdict | Method and shapes | Tested only", _clauses(statuses)),
        pins=_table(
            "Schema | In Coq, any claim | Of the right shape | Of another shape", _pins(confirmed)
        ),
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


def _verdict(status: Status) -> str:
    if status.verdict != "proved":
        return status.verdict
    return _ALL_SIZES if status.is_for_all_sizes else _SMALL_SHAPES


def _clauses(statuses: Mapping[str, Status]) -> Iterable[Sequence[str]]:
    for status in statuses.values():
        # The table of methods says once what entries each of the others covers.
        scopes = [
            f"{method}: {scope.partition('; ')[0 if method == COQ else 2]}"
            for method, scope in status.evidence
        ]
        yield [f"`{status.clause}`", _verdict(status), "<br>".join(scopes), status.tested]


def _scopes(theorems: Iterable[Theorem]) -> str:
    return "<br>".join(f"{theorem.method.value}: {theorem.inputs.text}" for theorem in theorems)


def _pins(confirmed: Sequence[Theorem]) -> Iterable[Sequence[str]]:
    for name, schema in SCHEMAS.items():
        if schema.postconditions:
            about = [t for t in confirmed if schema.postconditions[0].id in t.clauses]
            right, other = (_scopes(t for t in about if t.kind == k) for k in ("pins", "shape"))
            in_coq = next((covered.pinned_over for covered in IN_COQ if covered.schema == name), "")
            nothing = "" if in_coq else "tested only"
            yield [name, in_coq, right or nothing, other or nothing]


def _grouped(results: Results, kind: str) -> Iterable[Sequence[str]]:
    groups: dict[tuple[str, str], list[Theorem]] = {}
    for theorem, verdict in results:
        if theorem.kind == kind:
            # Where CrossHair gives up can depend on the version of Python.
            groups.setdefault((theorem.name, verdict.value.partition(":")[0]), []).append(theorem)
    return ([name, _scopes(theorems), verdict] for (name, verdict), theorems in groups.items())
