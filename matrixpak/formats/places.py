"""Errors that say where, and the user's text quoted safely."""

from matrixpak_spec.errors import ParseError

INCOMPLETE = "the matrix is incomplete: part of it was left out when it was printed"


def line_of(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def error_at(text: str, offset: int, cause: str, clause: str | None = None) -> ParseError:
    error = ParseError(cause, line_of(text, offset), offset - text.rfind("\n", 0, offset))
    error.clause = clause
    return error


def quoted(text: str) -> str:
    """A short quotation, with control characters escaped."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def counted(count: int, singular: str = "entry", plural: str = "entries") -> str:
    return f"{count:,} {singular if count == 1 else plural}"


def ragged(found: int, expected: int) -> str:
    return f"this row has {counted(found)} where {expected:,} are expected".replace(
        "where 1 are", "where 1 is"
    )
