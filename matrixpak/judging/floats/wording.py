"""An assessment in words, for `check`, the page and the runner. Entries count from 1 here."""

from fractions import Fraction
from typing import Any

import numpy as np

from matrixpak.entries.spelling import by_parts
from matrixpak.judging.floats.arrays import WIDE, exact_number, largest, worst_position
from matrixpak.judging.floats.assessment import Assessment, comparable_reference, relative_error
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import Error, Quantity
from matrixpak.judging.floats.measures.equations import systems
from matrixpak.judging.kinds import kind_of
from matrixpak.judging.number_text import figure, short_text
from matrixpak.judging.verdicts import Judgement, Reason, Verdict
from matrixpak_spec.logic import place

# Errors that show best as the entry that is furthest off.
_OF_EQUATIONS = Quantity.SYSTEM, Quantity.EQUATIONS, Quantity.LEAST_SQUARES


def number_text(z: Any, digits: int = 17) -> str:
    """As the float prints, at any scale."""
    if isinstance(z, bool | np.bool_):
        return str(bool(z)).lower()
    if z and not -(10**6) < WIDE.mag(z) < 10**6:
        return str(WIDE.nstr(z, 6))
    spell = short_text if digits >= 17 else lambda x: figure(Fraction(x), digits)
    return by_parts(exact_number(z), spell)


def worst_entry(work: Computation, error: Error) -> tuple[tuple[int, ...], Any, Any] | None:
    """Its index, what it is and what it should be, if there is one right result."""
    is_by_entry = error.entries is not None and not error.detail
    if not (is_by_entry or error.quantity in _OF_EQUATIONS):
        return None
    if (right := comparable_reference(work)) is None:
        return None
    errors = work.answer - right if error.entries is None else error.entries
    at = worst_position(errors.reshape(right.shape))
    found = work.answer.item(at)
    return at, bool(found) if right.dtype == bool else found, right.item(at)


def fault(work: Computation, error: Error) -> tuple[str, tuple[int, int] | None]:
    """What is wrong, and where."""
    if error.quantity is Quantity.NO_ANSWER:
        return f"it answered, although {error.detail}", None
    if error.quantity is Quantity.REFUSAL:
        return "valid input was refused", None
    if error.quantity is Quantity.NOT_FINITE:
        return Reason.NOT_FINITE.value, None
    if worst := worst_entry(work, error):
        at, found, right = worst
        name, position = kind_of(work.problem).entry(*(0, 0, *at)[-2:])
        return f"{name} is {number_text(found)}, not {number_text(right)}", position
    if error.size == np.inf:
        return error.detail, None
    sentence = f"{error.detail} by {figure(error.size)} of its size"
    if error.entries is None:
        return sentence, None
    i, j = worst_position(error.entries)
    return f"{sentence}, most at {place(i, j)}", (i, j)


def as_judgement(found: Assessment) -> Judgement:
    work, verdict, error, ratio, allowance = found
    if error is None:
        return Judgement(verdict, failure=work.refusal)
    judgement = Judgement(verdict, error.clause, "", ratio, error.condition)
    if verdict is Verdict.PASS:
        return judgement
    if allowance is not None:
        held = work.refusal.clause.id if work.refusal else judgement.clause
        return judgement._replace(clause=held, sentence=allowance.sentence)
    with np.errstate(all="ignore"):
        sentence, position = fault(work, error)
    if verdict is Verdict.INACCURATE and ratio is not None and not work.standard.digits:
        sentence += f"; the error is {ratio:.3g} times what a stable method may lose"
    reason = Reason.NOT_FINITE if error.quantity is Quantity.NOT_FINITE else None
    return judgement._replace(sentence=str(sentence), position=position, reason=reason)


def passed(found: Assessment) -> str:
    """Why a result passes."""
    if found.ratio is None:
        return "the claim meets every clause"
    threshold = found.work.standard.threshold
    sentence = f"the error ratio is {found.ratio:.3g}, within the threshold of {threshold:g}"
    return f"{sentence}: {found.allowance.sentence}" if found.allowance else sentence


def figures(found: Assessment) -> str:
    """The actual error, and the residual if that is what was judged."""
    work, error, lines = found.work, found.error, []
    with np.errstate(all="ignore"):
        right = comparable_reference(work)
        if error is not None and error.quantity is Quantity.RANK:
            return f"the exact rank is {work.a.rank}"
        if right is not None and right.dtype != bool:
            is_relative = largest(right) > 0
            size = relative_error(work) if is_relative else largest(work.answer)
            lines.append(
                f"{'relative' if is_relative else 'absolute'} error {number_text(size, 3)}"
            )
        if work.has(systems):
            lines.append(f"relative residual {figure(work.once(systems)[0].backward_error)}")
        elif right is None and error is not None and error.size < np.inf:
            lines.append(f"relative residual {figure(error.size)}")
    return ", ".join(lines)
