"""The catalogue as pytest cases, one for each operation and family."""

import atexit
from collections.abc import Callable, Sequence

import pytest

from matrixpak.conformance.catalogue import CASES, recipes
from matrixpak.conformance.reports.escaping import printable
from matrixpak.conformance.reports.facts import by_cause, facts_of
from matrixpak.conformance.running.attempts import Attempt
from matrixpak.conformance.running.runner import tallies_for
from matrixpak.conformance.running.tallies import Results, Selection, Tally
from matrixpak.conformance.running.trials import Session, Settings
from matrixpak.judging.verdicts import RunError


def suite(settings: Settings, selection: Selection, target: Sequence[str]) -> Callable[..., None]:
    """`target` names the adapter on the command line, if that can."""
    session = Session(settings)
    atexit.register(session.connection.close)
    hello = session.start()
    wanted = selection.operations or hello.operations
    absent = [name for name in wanted if name not in hello.operations]
    missing = Results(settings, selection, hello, 0, {}, absent).missing
    tallies = {t.label: t for t in tallies_for([op for op in wanted if op not in absent], hello)}
    if not tallies and not missing:
        skipped = f"; list {', '.join(hello.passed_over)} in OPERATIONS" * bool(hello.passed_over)
        raise RunError(f"the adapter offers none of the operations to test{skipped}")
    families = [
        (label, plan.family)
        for label, tally in tallies.items()
        for plan in CASES[tally.op].plans(hello.numbers)
    ]

    @pytest.mark.parametrize(("op", "family"), [*families, *((op, "offered") for op in missing)])
    def test(op: str, family: str) -> None:
        if op in missing:
            pytest.fail(f"the library does not offer {op}", pytrace=False)
        tally, largest = Tally(tallies[op].op, tallies[op].method), selection.max_size
        attempt = Attempt(session, tally)
        for recipe in recipes(tally.op, hello.numbers):
            if recipe.plan.family == family:
                case = recipe.case_within(hello.sizes, hello.numbers, selection.seed)
                if case and (largest is None or case.size <= largest):
                    attempt.run(case)
        attempt.finish()
        own = Selection(cases=(f"{tally.op}/{family}",), seed=selection.seed)
        results = Results(settings, own, hello, session.width, {op: tally}, [])
        if findings := by_cause(facts_of(results, target)):
            pytest.fail(printable("\n\n".join(f.as_text() for f in findings)), pytrace=False)
        if not results.judged:
            pytest.skip(
                printable(next((why for _, why in tally.reasons), "no case of these sizes"))
            )

    return test
