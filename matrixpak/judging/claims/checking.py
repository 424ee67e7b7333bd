"""Read a claim, and put it to the judge. The command line and the page both come through here."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from math import log2

from matrixpak.entries.conditions import Condition, condition_text
from matrixpak.entries.numerals import require_digits
from matrixpak.judging.claims.contrast import is_long_float, with_decimals
from matrixpak.judging.claims.expressions import is_irrational
from matrixpak.judging.claims.provisos import split_conditions, with_conditions
from matrixpak.judging.claims.rounded import parts
from matrixpak.judging.claims.source import Source
from matrixpak.judging.judge import Judge, judge
from matrixpak.judging.kinds import kind_of
from matrixpak.judging.kinds.base import Statement
from matrixpak.judging.number_types import FLOAT64, GAUSSIAN, RATIONAL, Numbers
from matrixpak.judging.problem import Claim, Problem
from matrixpak.judging.verdicts import (
    EXACT,
    Answer,
    Judgement,
    Reason,
    Standard,
    Verdict,
)
from matrixpak.judging.wire import WIRE_DIGITS, Malformed, each_number
from matrixpak.matrix import Matrix, rank_condition
from matrixpak.operations import Parameter
from matrixpak_spec.errors import EntryError, InconsistentSystemError, ParseError
from matrixpak_spec.gaussian import gaussian

_NO_ANSWER = re.compile(r"(?:there is )?no (?:answer|solutions?)\.?", re.IGNORECASE)
_TURNED = "read argument {}, a list, as a column"
_MATRIX_MARKET_DIGITS = 17
# Three factors, each rounded once, and a little more.
_ROUNDED_ONCE = 4.0
# The float judge computes with 256 bits.
_MOST_MEASURED_DIGITS = 60
_FITS = "the factors fit to {} digits, but it is not decided whether each digit is right"


def read_claim(
    problem: Problem, source: Source | None, flat: Collection[int] = (), role: str = "the claim"
) -> tuple[Problem, Claim]:
    """The claim, and the problem as the claim understands it. None says that there is no answer.

    `flat` has the positions of the arguments that were written as lists, and may be columns.
    `role` is what the notes call the claim.
    """
    if source is None or _NO_ANSWER.fullmatch(source.bare):
        return _without_answer(problem, flat)
    if source.text is not None and not source.text.strip():
        raise ParseError("it is empty")
    problem, turned = problem.with_columns(flat)
    options = source.options._replace(imaginary=not problem.symbols & {"i", "I", "im"})
    source = replace(source, options=options)
    source, conditions = split_conditions(source, problem.symbols)
    claim = kind_of(problem).read(source)
    if (meant := kind_of(problem).as_meant(claim, flat)) is not problem:
        problem, turned = meant, 0
    numerals = source.numerals()
    usual = claim.usual_digits
    if (usual, True) not in numerals and source.bare.startswith("%%MatrixMarket"):
        usual = _MATRIX_MARKET_DIGITS
    notes = [] if turned is None else [_TURNED.format(turned + 1)]
    notes += problem.operation.remarks(*problem.operands)
    return problem, claim._replace(
        conditions=conditions,
        lengths=tuple(dict.fromkeys(n for n, _ in sorted(numerals, key=lambda x: x[::-1])[::-1])),
        has_decimals=any(is_decimal for _, is_decimal in numerals),
        # Only digits that are written out are claimed: 1 does not stand for 1.000000000.
        usual_digits=usual if (usual, True) in numerals else None,
        notes=(*notes, *(f"{role}: {note}" for note in claim.notes)),
    )


def _without_answer(problem: Problem, flat: Iterable[int]) -> tuple[Problem, Claim]:
    """A list is a column in a system, as in `calc`. Elsewhere, that rows do not fit is true too."""
    fitting, turned = problem.with_columns(flat)
    if turned is None:
        return problem, Claim(None)
    if problem.operation.is_system:
        return fitting, Claim(None, notes=(_TURNED.format(turned + 1),))
    return problem, Claim(None, notes=(f"read argument {turned + 1} as a row; a column would fit",))


def judge_claim(problem: Problem, claim: Claim, standard: Standard = EXACT) -> Judgement:
    """Any valid solution or basis is right. A float standard is for what the claim leaves open."""
    if standard.numbers.is_float and (stated := float_statements(problem, claim)):
        rulings = [judge_float(*statement, standard) for statement in stated]
        return max(rulings, key=lambda r: (r.verdict.fails, r.verdict is Verdict.UNDECIDABLE))
    if standard.digits is not None:
        require_digits(standard.digits)
    found = judge(problem, Answer("result", claim), standard)
    if found.reason is Reason.TOO_MANY_CHOICES and problem.operation.factoring and standard.digits:
        found = _by_residual(problem, claim, standard.digits)
    refusal, failure = problem.refusal, found.failure
    if refusal and problem.is_symbolic and refusal.clause.error is InconsistentSystemError:
        found = _unless_solvable(found, rank_condition(Matrix.hcat(*problem.matrices)))
    if failure and not refusal and (claim.has_decimals or _has_floats(failure.values[:1])):
        found = found._replace(sentence=with_decimals(found.sentence))
    if found.verdict in (Verdict.PASS, Verdict.INACCURATE) and problem.symbols and not refusal:
        found = with_conditions(found, kind_of(problem), claim.conditions)
    met = problem.operation.schema.preconditions
    met = met[: met.index(refusal.clause)] if refusal else met
    return found._replace(held=(*(c.id for c in met if c.applies(*problem.inputs)), *found.held))


def _unless_solvable(found: Judgement, condition: Condition | None) -> Judgement:
    """A system with symbols may have no solution in general, and one for some of their values."""
    if condition is None:
        return found
    proviso = f"there is no solution provided that {condition_text(condition)}"
    return found._replace(notes=(*found.notes, proviso))


def _by_residual(problem: Problem, claim: Claim, digits: int) -> Judgement:
    """One choice of factors among many is wrong if it misses by more than its rounding can."""
    digits = min(digits, _MOST_MEASURED_DIGITS)
    numbers = FLOAT64._replace(precision=max(int(log2(10) * digits - log2(5)), 1))
    ((_, value),) = float_statements(problem, claim)
    referee = Judge(problem, Standard(numbers, _ROUNDED_ONCE, is_claim=True, digits=digits))
    if (found := referee.judge_decoded(value)).verdict.fails:
        return found._replace(verdict=Verdict.WRONG)
    return Judgement(Verdict.UNDECIDABLE, "", _FITS.format(digits))


def _has_imaginary_part(value: object) -> bool:
    found: list[bool] = []
    each_number(value, lambda z: found.append(bool(z.imag)))
    return any(found)


def _has_floats(value: object) -> bool:
    return any(map(_has_floats, value)) if isinstance(value, list | tuple) else is_long_float(value)


def float_statements(problem: Problem, claim: Claim) -> list[Statement]:
    """What the claim says that a float standard can judge. Nothing, if it is all exact."""
    if problem.is_symbolic:
        raise EntryError("floating point has no symbols; leave out --numbers")
    if claim.value is None:
        return [Statement(problem, None)]
    return [
        Statement(
            asked,
            each_number(x, lambda y: gaussian(*parts(y, WIRE_DIGITS)) if is_irrational(y) else y),
        )
        for asked, x in kind_of(problem).statements(claim)
    ]


def judge_float(problem: Problem, value: object, standard: Standard) -> Judgement:
    """A value in the protocol's form, or None for a refusal. The sentence gives its error.

    >>> problem, standard = Problem.named("determinant", [[[1, 2], [3, 4]]]), Standard(FLOAT64)
    >>> [str(judge_float(problem, d, standard).verdict) for d in (-2 - 4e-16, -2.000001)]
    ['pass', 'inaccurate']
    """
    if not problem.operation.in_protocol:
        raise EntryError(f"there is no floating-point bound for {problem.operation.name}")
    kind, is_complex = kind_of(problem), problem.is_complex or _has_imaginary_part(value)
    numbers = standard.numbers.complex if is_complex else standard.numbers
    problem, notes = fitted(problem, numbers)
    referee = Judge(problem, standard._replace(numbers=numbers, is_claim=True))
    if value is None or not referee.is_measured:
        found = referee.judge(Answer("refused" if value is None else "result", value))
    else:
        found = _measured(referee, kind.as_reply(value))
    return found._replace(sentence=found.sentence or "the claim meets every clause", notes=notes)


def _measured(referee: Judge, reply: object) -> Judgement:
    from matrixpak.judging.floats.assessment import assess
    from matrixpak.judging.floats.wording import as_judgement, figures, passed

    try:
        # A number that is too large for the type can still be measured.
        exactly = GAUSSIAN if referee.is_complex else RATIONAL
        got = (
            referee.kind.decode(reply, exactly)
            if referee.is_infinite(reply)
            else referee.decode(reply)
        )
        assessment = assess(referee.computation(referee.kind.as_numbers(got)))
    except Malformed:
        return referee.judge(Answer("result", reply))
    found = as_judgement(assessment)
    sentence, measured = found.sentence or passed(assessment), figures(assessment)
    return found._replace(sentence=f"{sentence} ({measured})" if measured else sentence)


def fitted(problem: Problem, numbers: Numbers) -> tuple[Problem, tuple[str, ...]]:
    """The problem as a library would see it, and notes on what had to be rounded."""
    arguments, notes = list(problem.inputs[: len(problem.operation.parameters)]), []
    for k, rows in enumerate(arguments):
        if problem.operation.parameters[k] is not Parameter.MATRIX:
            continue
        what = f"argument {k + 1}"
        try:
            arguments[k] = numbers.fit(rows)
        except OverflowError:
            raise EntryError(f"{what} has an entry that is too large for {numbers.name}") from None
        if changed := sum(x != y for pair in zip(rows, arguments[k]) for x, y in zip(*pair)):
            entries = "1 entry" if changed == 1 else f"{changed:,} entries"
            notes.append(f"{what}: {entries} rounded to {numbers.name} first, as a library would")
    return Problem(problem.operation, tuple(arguments)), tuple(notes)
