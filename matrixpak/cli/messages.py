"""What the commands say on standard error, and their exit statuses."""

import re
import sys

from matrixpak_spec.errors import ContractViolation

WRONG = 1
BAD_INPUT = 2

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """`text` with the characters that would drive a terminal written out as escapes."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def note(text: str) -> None:
    print(f"note: {printable(text)}", file=sys.stderr)


def complain(error: BaseException) -> None:
    if isinstance(error, ContractViolation):
        text = f"a result failed its contract, which is a bug in MatrixPak: {error}"
    else:
        text = "there is not enough memory" if isinstance(error, MemoryError) else str(error)
    print(f"error: {printable(text)}", file=sys.stderr)
