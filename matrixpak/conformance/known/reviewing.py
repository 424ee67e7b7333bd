"""Whether the failures that match known differences are markedly worse than their baselines."""

from collections.abc import Iterator
from itertools import product

from matrixpak.conformance.known.baselines import (
    BANDS,
    ERROR_MARGIN,
    Baseline,
    band_of,
    is_as_bad,
)
from matrixpak.conformance.known.entries import Difference
from matrixpak.conformance.known.observations import INPUT_CLASSES, Observation
from matrixpak.conformance.running.tallies import Regression, Selection, Tally


def review(tally: Tally, selection: Selection) -> None:
    """Count each pending failure as known, unless it is in excess for every entry that it fits."""
    pending, tally.pending = tally.pending, []
    accepting: dict[int, Difference] = {}
    excesses: list[tuple[Regression, list[int]]] = []
    for entry in dict.fromkeys(d for failed in pending for d in failed.outcome.differences):
        matched = {
            k: failed.outcome.observation
            for k, failed in enumerate(pending)
            if failed.outcome.observation and entry in failed.outcome.differences
        }
        found = list(_excesses(entry, matched, tally, selection))
        excesses += found
        for k in matched.keys() - {k for _, excess in found for k in excess}:
            accepting.setdefault(k, entry)
    tally.regressions += [
        regression for regression, excess in excesses if not accepting.keys() >= set(excess)
    ]
    for k, failed in enumerate(pending):
        tally.settle(failed, accepted_by=accepting.get(k))


def _excesses(
    entry: Difference, matched: dict[int, Observation], tally: Tally, selection: Selection
) -> Iterator[tuple[Regression, list[int]]]:
    baseline, left = entry.baseline, dict(matched)
    assert baseline is not None
    cases = _comparable_cases(baseline, tally, selection)
    for input_class, band in product(INPUT_CLASSES, BANDS):
        alike = [
            k
            for k, seen in left.items()
            if seen.input_class == input_class
            and is_as_bad(band_of(seen.error / ERROR_MARGIN), band)
        ]
        recorded = baseline.failed(input_class, band)
        # A search seeks out failures, so their number means nothing.
        drawn = [k for k in alike if left[k].family != "explored"]
        if not recorded and (selection.cases or selection.seed in baseline.seeds):
            excess = alike  # Chance explains nothing where the cases are the recorded ones.
        elif len(drawn) > baseline.most_by_chance(input_class, band, cases):
            excess = alike
        else:
            excess = [] if recorded else sorted(set(alike) - set(drawn))
        if excess:
            error = min(left.pop(k).error for k in excess)
            found = Regression(
                entry, tally.label, input_class, error, len(excess), tally.sent, recorded
            )
            yield found, excess


def _comparable_cases(baseline: Baseline, tally: Tally, selection: Selection) -> int:
    """A fault may sit in the small matrices alone, or in the first families. So cases that this
    run left out, and the baseline's did not, count as if they had passed."""
    if selection.cases or baseline.reaches_past(selection.max_size) or not tally.is_finished:
        return tally.planned
    return tally.sent
