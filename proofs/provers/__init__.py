"""The methods of proof. Each module's `prove` takes one case of a theorem and gives an Outcome."""

from proofs.provers import cases, integers, polynomials
from proofs.stand_ins import stand_ins
from proofs.theorem import Method, Outcome, Theorem, Verdict

_PROVERS = {
    Method.INTEGERS: integers.prove,
    Method.POLYNOMIALS: polynomials.prove,
    Method.CASES: cases.prove,
}


def prove(theorem: Theorem) -> Outcome:
    """CONFIRMED if every case is; otherwise the outcome of the first case that is not."""
    if not theorem.inputs.cases:
        return Outcome(Verdict.VACUOUS)
    with stand_ins():
        for case in theorem.inputs.cases:
            verdict, detail = _PROVERS[theorem.method](theorem, case)
            if verdict is not Verdict.CONFIRMED:
                return Outcome(verdict, f"at {case}: {detail}".removesuffix(": "))
    return Outcome(Verdict.CONFIRMED)
