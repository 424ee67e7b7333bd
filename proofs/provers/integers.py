"""CrossHair: symbolic execution of every path, with Z3 deciding each branch for all integers."""

from matrixpak.exhaustive import for_all_integers
from proofs.inputs import Case, count_unknowns, filled
from proofs.theorem import Outcome, Theorem


def prove(theorem: Theorem, case: Case) -> Outcome:
    def claim(unknowns: tuple[int, ...]) -> bool | None:
        arguments = filled(case, iter(unknowns).__next__)
        return bool(theorem.conclusion(*arguments)) if _is_assumed(theorem, arguments) else None

    return for_all_integers(count_unknowns(case), claim)


def _is_assumed(theorem: Theorem, arguments: Case) -> bool:
    if theorem.nonzero is not None and theorem.nonzero(*arguments) == 0:
        return False
    return bool(theorem.premise(*arguments))
