"""Lessons 3, 4 and 6: an attempt is put before Hypothesis, CrossHair or the conformance runner."""

from collections.abc import Callable
from contextlib import suppress
from itertools import accumulate
from typing import Any, TypeAlias
from unittest.mock import patch

from hypothesis import HealthCheck, Phase, find, settings
from hypothesis.errors import NoSuchExample

from matrixpak.course.attempt import Attempt, NotYet, is_plain, written
from matrixpak.course.checkers.offers import drawn, misshapen, wrong_results
from matrixpak.course.runner import conformance_report, described, narrowing, tally
from matrixpak.exhaustive import Verdict, counterexample, for_all_integers
from matrixpak.strategies import multipliable_pairs
from matrixpak_spec import Multiply, Rows, definitions
from matrixpak_spec.definitions import delta, det, product

Product: TypeAlias = Callable[[Rows, Rows], Rows]

_SEARCH = settings(
    max_examples=300, derandomize=True, database=None, suppress_health_check=list(HealthCheck)
)
_FEWEST_PAIRS = 50
_LARGEST_PROOF = 3
_ADAPTED = ("multiply", "determinant", "inverse")


def java_product(a: Rows, b: Rows) -> Rows:
    """Its running sum is never reset."""
    sums = accumulate(x for row in product(a, b) for x in row)
    return [[next(sums) for _ in b[0]] for _ in a]


# Each needs something else of the strategy: several rows, several columns, or an inner size.
_FAULTY: list[tuple[str, Product]] = [
    ("the Java", java_product),
    ("another faulty", lambda a, b: product([*a[:-1], a[0]], b)),
    ("another faulty", lambda a, b: product(a, [[*row[:-1], row[0]] for row in b])),
    ("another faulty", lambda a, b: product([row[:1] for row in a], b[:1])),
    ("another faulty", lambda a, b: product(a[: len(b[0])], b)),
    ("another faulty", lambda a, b: product(a, [row[: len(a)] for row in b])),
]


def _smallest(strategy: Any, condition: Callable[..., object], shrink: bool = True) -> Any:
    search = _SEARCH if shrink else settings(_SEARCH, phases=[Phase.generate])
    with suppress(NoSuchExample):
        return find(strategy, lambda pair: bool(condition(*pair)), settings=search)
    return None


def _disguised(function: Product) -> Product:
    """So that nothing but its results tells one product from another."""

    def multiply(a: Rows, b: Rows) -> Rows:
        return [list(row) for row in function(list(map(list, a)), list(map(list, b)))]

    return multiply


def break_the_product(attempt: Attempt) -> str:
    pairs, stated = attempt.function("pairs")(), attempt.function("holds")

    def holds(*arguments: Any) -> bool:
        """A property may also be written with `assert`."""
        try:
            verdict = stated(*arguments)
        except AssertionError:
            return False
        return verdict is None or bool(verdict)

    if pair := _smallest(pairs, Multiply.failed_precondition):
        raise NotYet(f"pairs() drew {pair}, which breaks Multiply.conformable.")
    if pair := _smallest(pairs, lambda a, b: not holds(_disguised(product), a, b)):
        raise NotYet(f"A false alarm: your property refuses the right product of {pair}.")
    found: list[Any] = []
    for name, faulty in _FAULTY:
        hidden = _disguised(faulty)
        found.append(_smallest(pairs, lambda a, b, f=hidden: not holds(f, a, b), shrink=not found))
        if found[-1] is None:
            lists = multipliable_pairs().map(lambda pair: [x.tolist() for x in pair])
            a, b = _smallest(lists, lambda a, b, f=faulty: f(a, b) != product(a, b))
            raise NotYet(f"Your test misses {name} product: {_wrong(faulty, a, b)}.")
    seen: set[str] = set()
    _smallest(pairs, lambda *pair: seen.add(repr(pair)))
    if len(seen) < _FEWEST_PAIRS:
        raise NotYet(
            f"pairs() drew only {len(seen)} different pairs. Let Hypothesis choose the entries."
        )
    _try_the_property_alone(attempt, holds)
    return f"Hypothesis broke the Java product: {_wrong(java_product, *found[0])}."


def _try_the_property_alone(attempt: Attempt, holds: Callable[..., object]) -> None:
    random = attempt.fresh
    for largest in [2] * 10 + [5] * 20:
        m, n, k = (random.randint(1, largest) for _ in range(3))
        a, b = drawn(random, m, n), drawn(random, n, k)
        right = [list(row) for row in product(a, b)]
        for x in right, *wrong_results(right), *misshapen(right):

            def answering(left: Rows, other: Rows, x: Rows = x, pair: Any = (a, b)) -> Rows:
                return x if (left, other) == pair else product(left, other)

            try:
                is_accepted = bool(holds(_disguised(answering), a, b))
            except (IndexError, ValueError):
                is_accepted = False
            if is_accepted != (x is right):
                raise NotYet(
                    f"Your property {'accepts' if is_accepted else 'refuses'} {written(x)} "
                    f"as the product of {written(a)} and {written(b)}."
                )


def _wrong(faulty: Product, a: Rows, b: Rows) -> str:
    return f"{a} times {b} gives {_disguised(faulty)(a, b)}, not {_disguised(product)(a, b)}"


def prove_the_cofactor(attempt: Attempt) -> str:
    cofactor = attempt.function("cofactor")
    for n in range(2, _LARGEST_PROOF + 1):

        def law(entries: tuple[int, ...], n: int = n) -> bool:
            a = _square(entries, n)
            return all(
                sum(a[i][k] * cofactor(a, j, k) for k in range(n)) == delta(i, j) * det(a)
                for i in range(n)
                for j in range(n)
            )

        outcome = for_all_integers(n * n, law)
        if outcome.verdict is Verdict.REFUTED:
            a = _square(counterexample(outcome), n)
            adjugate = [[cofactor(a, j, i) for j in range(n)] for i in range(n)]
            found = f"for A = {a}, A·Cᵀ is {product(a, adjugate)}, but det A is {det(a)}"
            raise NotYet(f"CrossHair refutes it: {found}.")
        if outcome.verdict is not Verdict.CONFIRMED:
            raise NotYet(f"At {n}×{n} the verdict is no proof: {outcome.verdict.value}.")
    _compare_with_the_definition(attempt)
    return f"Confirmed over all paths, for all integer entries from 2×2 to {n}×{n}."


def _square(entries: Any, n: int) -> list[list[int]]:
    return [[entries[i * n + j] for j in range(n)] for i in range(n)]


def _compare_with_the_definition(attempt: Attempt) -> None:
    """The law says little of a singular matrix, and its proof nothing of a larger one."""
    for n in [2] * 20 + [3] * 20 + [4] * 10 + [5, 6, 7]:
        a, i, j = drawn(attempt.fresh, n, n), attempt.fresh.randrange(n), attempt.fresh.randrange(n)
        got, wanted = attempt.call("cofactor", a, i, j), definitions.cofactor(a, i, j)
        if not is_plain(got) or got != wanted:
            raise NotYet(
                f"The law is proved up to {_LARGEST_PROOF}×{_LARGEST_PROOF}, and yet "
                f"cofactor({written(a)}, {i}, {j}) is {got}, not {wanted}."
            )


def adapt_a_library(attempt: Attempt) -> str:
    for name in _ADAPTED:
        attempt.function(name)
    with patch("numpy.linalg.det") as det_, patch("numpy.linalg.slogdet") as slogdet:
        with suppress(Exception):
            Attempt(attempt.path).call("determinant", [[1.0, 2.0, 0.0], [3.0, 4.0, 1.0], [0.0] * 3])
        if not (det_.called or slogdet.called):
            raise NotYet("The adapter must hand the work to NumPy, as with numpy.linalg.det.")
    for seed in 0, attempt.fresh.randrange(1, 10**6):
        report = conformance_report(attempt.path, _ADAPTED, seed)
        if "error" in report:
            raise NotYet(report["error"])
        offered = [x for x in report["findings"] if x["verdict"] != "unsupported"]
        if not offered and (idle := [x for x in _ADAPTED if not tally(report, x)[0]]):
            raise NotYet(f"No case of {idle[0]} was judged right.")
        if report["findings"]:
            raise NotYet(f"The runner found: {described((offered or report['findings'])[0])}.")
        if narrowed := narrowing(report, "float64"):
            raise NotYet(f"The runner found nothing, but {narrowed}.")
    return f"No finding in {report['cases']} cases."
