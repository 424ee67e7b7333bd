"""What people leave out of a formula: the sign in 2k, and the caret in k²."""

import re
from collections.abc import Collection

from matrixpak.entries.function_names import FUNCTION_NAME
from matrixpak_spec.errors import EntryError

GREEK_NAMES = (
    "alpha", "beta", "gamma", "delta", "epsilon", "theta", "kappa", "lambda", "mu", "rho", "sigma",
    "tau", "phi", "psi", "omega",
)  # fmt: skip
# A name that can only be meant as a scalar. π is a number.
LETTER = rf"(?:{'|'.join(GREEK_NAMES)}|[a-zα-ορ-ωϑϕϵ])"
RAISED = "[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]++"
# As in cosθ, sin2t and sqrt2, where a function's brackets are left out.
BARE_CALL = re.compile(rf"({FUNCTION_NAME.pattern})_?(?:[0-9]++|[0-9]*+{LETTER}[0-9]*+)")

_LOWERED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")
_SUM = r"\((?=[^()]*?[^\W\d])[^()]*?[\w)] ?[-+]"
# Each match ends where a sign is left out. These are more likely slips, or other notations:
# 0x, 1o, 2.5e, C's 1.5f, and 0.31(ns).
_PRODUCTS = re.compile(
    rf"(?<![\w.])(?!0[^.])(?:[0-9]++|[0-9]*+\.[0-9]*+(?![fdm]))(?![ijelo]\b)"
    rf"(?={LETTER}(?![\w.])|{_SUM})"
    rf"|\)(?={LETTER}(?![\w.(])|{_SUM})"
)
# k(k + 1) is a product, since a function does not take itself as f(x) takes x.
_FACTORED = re.compile(rf"(?<![\w.])({LETTER})(?=\([^()]*?(?:\b\1(?:\^[0-9]++)? ?[-+]|[-+] ?\1\b))")
_UNWRITTEN = "\0"
# In 1/k(k + 1) and e^2t, the last factor may belong below the line or in the exponent.
_AMBIGUOUS = re.compile(
    r"/(?:[0-9.]++\0\(|(?:\([^()]*+\)|[^\W\d]\w*+)[\^0-9]*+\0)|\be\^-?[0-9.]++\0"
)


def lowered(raised: str) -> str:
    return raised.translate(_LOWERED)


def with_signs(formula: str) -> str:
    """
    >>> with_signs("2k(k+1)(k²-1) + 1e-3 + 2i + f(x)")
    '2*k*(k+1)*(k^2-1) + 1e-3 + 2i + f(x)'
    """
    formula = re.sub(RAISED, lambda found: f"^{lowered(found[0])}", formula)
    marked = formula
    for pattern in (_PRODUCTS, _FACTORED) * (_UNWRITTEN not in formula):
        marked = pattern.sub(lambda found: found[0] + _UNWRITTEN, marked)
    if _AMBIGUOUS.search(marked):
        raise EntryError(f"{formula[:40]!r} has two readings; write * or brackets")
    return formula if marked is formula else marked.replace(_UNWRITTEN, "*")


def joined_symbols(symbols: Collection[str]) -> list[str]:
    """A note on each symbol such as ab, that stands beside a and b, and on each such as cosθ."""
    notes = []
    for name in sorted(symbols):
        if call := BARE_CALL.fullmatch(name):
            notes.append(f"read {name} as one symbol, and not as the function {call[1]}")
        elif len(name) > 1 and all(letter in symbols for letter in name):
            notes.append(f"read {name} as one symbol; for the product write {'*'.join(name)}")
    return notes
