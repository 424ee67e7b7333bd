"""The working in each of the calculator's output formats."""

import json

from matrixpak.calculator import render
from matrixpak.calculator.results import Spectrum
from matrixpak.formats import Written
from matrixpak.steps.rendering.text import WIDTH
from matrixpak.steps.working import Attempt

DOCUMENT_FORMATS = ("aligned", "markdown", "latex")

_WIDEST = 120


def written(
    attempt: Attempt, format: str, digits: int | None, screen: tuple[int, int] | None = None
) -> Written:
    """A data format stays data: JSON gains a member, and the others get the working as a note."""
    working, outcome = attempt.working(), attempt.outcome
    text = working.text(min(screen[0], _WIDEST) if screen else WIDTH)
    if format not in DOCUMENT_FORMATS:
        data, notes = render(outcome, format, digits)
        if format == "json":
            return Written(
                json.dumps(json.loads(data) | {"steps": text}, ensure_ascii=False), notes
            )
        return Written(data, (*notes, f"{format} has no room for the working, which is:\n{text}"))
    if format != "aligned":
        text = working.latex() if format == "latex" else working.markdown()
    if not attempt.is_shortened:
        return Written(text)
    if format != "aligned" and isinstance(outcome.value, Spectrum):
        return Written(text, ("the result is shortened; the formats aligned and json have it all",))
    whole, notes = render(outcome, format, digits, screen)
    whole = f"\\[\n{whole}\n\\]" if format == "latex" else whole
    return Written(f"{text}\n\nThe result, as it is written without steps:\n\n{whole}", notes)
