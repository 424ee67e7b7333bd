"""How bad and how common a known fault was, and how much more of it chance can explain."""

from collections import Counter
from collections.abc import Iterable
from itertools import count
from math import exp, inf, lgamma, log
from typing import Any, NamedTuple

from matrixpak.conformance.known.observations import INPUT_CLASSES, Observation

# Failures are counted in bands of relative error. Each is named by its upper end, worst first.
BANDS = "1", "1e-2", "1e-4", "1e-6", "1e-8", "1e-10", "1e-12", "1e-14"

# An error or a rate is markedly worse only past these multiples of the recorded one.
ERROR_MARGIN = 10
_RATE_MARGIN = 1.5

# How often one count may pass its limit by chance. A run compares some tens of counts.
_FALSE_ALARMS = 1e-4


def band_of(error: float) -> str:
    return next(band for band in reversed(BANDS) if error <= float(band))


def is_as_bad(band: str, other: str) -> bool:
    return float(band) >= float(other)


class Count(NamedTuple):
    input_class: str
    band: str
    failed: int


class Baseline(NamedTuple):
    """The failures among so many `cases`, in runs with this `max_size`.

    `seeds` are those of the runs that showed the fault.
    """

    seeds: tuple[int, ...]
    cases: int
    counts: tuple[Count, ...]
    max_size: int | None = None

    def failed(self, input_class: str, band: str) -> int:
        """In this band or a worse one."""
        alike = (c for c in self.counts if c.input_class == input_class)
        return sum(c.failed for c in alike if is_as_bad(c.band, band))

    def reaches_past(self, max_size: int | None) -> bool:
        return (self.max_size or inf) > (max_size or inf)

    def has_precedent(self, seen: Observation) -> bool:
        return self.failed(seen.input_class, band_of(seen.error / ERROR_MARGIN)) > 0

    def most_by_chance(self, input_class: str, band: str, cases: int) -> int:
        """Among so many cases. One is added, since a rare failure may not have been drawn."""
        rate = _RATE_MARGIN * (self.failed(input_class, band) + 1) / self.cases
        return _poisson_quantile(rate * max(cases, 1), 1 - _FALSE_ALARMS)

    def as_json(self) -> dict[str, Any]:
        failed: dict[str, dict[str, int]] = {}
        for input_class, band, number in self.counts:
            failed.setdefault(input_class, {})[band] = number
        size = {} if self.max_size is None else {"max_size": self.max_size}
        return {"seeds": list(self.seeds), **size, "cases": self.cases, "failed": failed}


def _poisson_quantile(mean: float, probability: float) -> int:
    total = 0.0
    for k in count():
        total += exp(k * log(mean) - mean - lgamma(k + 1))
        if total >= probability:
            break
    return k


def counted(observations: Iterable[Observation]) -> tuple[Count, ...]:
    found = Counter((seen.input_class, band_of(seen.error)) for seen in observations)
    keys = ((input_class, band) for input_class in INPUT_CLASSES for band in BANDS)
    return tuple(Count(*key, found[key]) for key in keys if found[key])


def read_baseline(value: Any) -> Baseline:
    """ValueError says what is amiss."""
    required = {"seeds", "cases", "failed"}
    if not isinstance(value, dict) or value.keys() - {"max_size"} != required:
        raise ValueError('it has "seeds", "cases", "failed" and perhaps "max_size", and no more')
    seeds, cases, failed = value["seeds"], value["cases"], value["failed"]
    if not isinstance(seeds, list) or any(type(seed) is not int for seed in seeds):
        raise ValueError('"seeds" is a list of whole numbers')
    for field in ("cases", "max_size"):
        if not _is_within(value.get(field, 1), 1, 10**9):
            raise ValueError(f'"{field}" is a whole number above 0')
    if not isinstance(failed, dict) or not all(isinstance(x, dict) for x in failed.values()):
        raise ValueError('"failed" is like {"ordinary": {"1e-8": 12}}')
    counts = tuple(Count(name, *pair) for name in failed for pair in failed[name].items())
    for input_class, band, number in counts:
        if input_class not in INPUT_CLASSES:
            raise ValueError(f"{input_class!r} is not one of {', '.join(INPUT_CLASSES)}")
        if band not in BANDS:
            raise ValueError(f"the error {band!r} is not one of {', '.join(BANDS)}")
        if not _is_within(number, 0, cases):
            raise ValueError(f'the count for {input_class} input is not from 0 to "cases"')
    return Baseline(tuple(seeds), cases, counts, value.get("max_size"))


def _is_within(value: object, least: int, most: int) -> bool:
    return type(value) is int and least <= value <= most
