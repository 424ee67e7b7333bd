"""For which values of its symbols a matrix keeps the rank and the pivots that it has in general."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from math import prod

from matrixpak.engines import assembly, rational, reference
from matrixpak.entries.conditions import MOST_STATED, AnyOf, Condition
from matrixpak.entries.scalars import as_formula, is_formula, poles, zeros
from matrixpak.entries.symbolic.contradiction import contradict
from matrixpak.entries.symbolic.factoring import distinct_factors
from matrixpak_spec.values import Entry, Rows, cols

# With more minors than this, a condition may exclude more values than it must.
_MOST_MINORS = 400


def rank_condition(a: Rows, assumed: Sequence[Entry]) -> Condition | None:
    """The rank is the general one where some largest minor is not zero. None if always."""
    common, rests = _common_and_rests(a, assumed)
    if len(rests) > 1:
        return AnyOf(tuple(common * x for x in rests[:MOST_STATED]))
    return x if is_formula(x := common * prod(rests)) else None


def pivot_conditions(a: Rows, assumed: Sequence[Entry]) -> list[Entry]:
    """A reduced form holds where the pivot columns stay independent. One minor has to do."""
    if not (pivots := assembly.pivot_columns(a)):
        return []
    common, rests = _common_and_rests([[row[j] for j in pivots] for row in a], assumed)
    return zeros(common * prod(rests[:1]))


def _common_and_rests(a: Rows, assumed: Sequence[Entry]) -> tuple[Entry, list[Entry]]:
    """The largest minors are all zero where `common` is, or where all the `rests` are."""
    minors: list[Entry] = []
    for minor in _largest_minors(a):
        if minor != 0:
            if not zeros(minor):
                return 1, []
            minors += zeros(minor)
    if not minors:
        return 1, []
    excluded = {factor for x in assumed for factor in distinct_factors(x)}
    factored = [
        [f for f in distinct_factors(x) if f not in excluded] for x in dict.fromkeys(minors)
    ]
    shared = [f for f in factored[0] if all(f in others for others in factored)]
    rests: list[Entry] = [prod(f for f in factors if f not in shared) for factors in factored]
    if not all(map(is_formula, rests)) or _never_all_zero(rests, [*assumed, *shared]):
        return prod(shared), []
    rests = sorted(dict.fromkeys(rests), key=lambda x: len(str(x)))
    # A multiple of another is zero wherever that one is.
    kept = [x for k, x in enumerate(rests) if all(poles(as_formula(x) / y) for y in rests[:k])]
    return prod(shared), kept


def _never_all_zero(coprime: list[Entry], assumed: list[Entry]) -> bool:
    symbols = {name for x in coprime for name in as_formula(x).symbols}
    return len(symbols) == 1 or contradict(coprime, assumed)


def _largest_minors(a: Rows) -> Iterator[Entry]:
    """The first is not zero."""
    if not (columns := assembly.pivot_columns(a)):
        return
    size, rows = len(columns), assembly.pivot_columns(reference.transpose(a))
    choices = (
        (i, j)
        for i in combinations(range(len(a)), size)
        for j in combinations(range(cols(a)), size)
    )
    others = (x for x in islice(choices, _MOST_MINORS) if x != (tuple(rows), tuple(columns)))
    for kept_rows, kept_columns in [(rows, columns), *others]:
        yield rational.determinant([[a[i][j] for j in kept_columns] for i in kept_rows])
