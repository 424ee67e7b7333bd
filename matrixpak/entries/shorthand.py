"""What people leave out of a formula: the sign in 2k, and the caret in k²."""

import re
from collections.abc import Collection

GREEK_NAMES = (
    "alpha", "beta", "gamma", "delta", "epsilon", "theta", "kappa", "lambda", "mu", "rho", "sigma",
    "tau", "phi", "psi", "omega",
)  # fmt: skip
# A name that can only be meant as a scalar. π is a number.
LETTER = rf"(?:{'|'.join(GREEK_NAMES)}|[a-zα-ορ-ωϑϕϵ])"
RAISED = "[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]++"

_LOWERED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")
_BRACKETED_LETTER = r"\([^()]*?[^\W\d]"
# Each match ends where a sign is left out. 1.5f is a float of C's, and 1.5(3) an uncertainty.
_PRODUCTS = re.compile(
    rf"(?<![\w.])(?:[0-9]++|[0-9]*+\.[0-9]*+(?![fdm]))(?![ij]|e[-+]?[0-9])"
    rf"(?={LETTER}(?![\w.])|{_BRACKETED_LETTER})"
    rf"|\)(?={LETTER}(?![\w.(])|{_BRACKETED_LETTER})"
)
# k(k + 1) is a product, since a function does not take itself as f(x) takes x.
_FACTORED = re.compile(rf"(?<![\w.])({LETTER})(?=\([^()]*?(?:\b\1(?:\^[0-9]++)? ?[-+]|[-+] ?\1\b))")


def lowered(raised: str) -> str:
    return raised.translate(_LOWERED)


def with_signs(formula: str) -> str:
    """
    >>> with_signs("2k(k+1)(k²-1) + 1e-3 + 2i + f(x)")
    '2*k*(k+1)*(k^2-1) + 1e-3 + 2i + f(x)'
    """
    formula = re.sub(RAISED, lambda found: f"^{lowered(found[0])}", formula)
    return _FACTORED.sub(r"\g<0>*", _PRODUCTS.sub(r"\g<0>*", formula))


def joined_symbols(symbols: Collection[str]) -> list[str]:
    """A note on each symbol such as ab, that stands beside a and b."""
    return [
        f"read {name} as one symbol; for the product write {'*'.join(name)}"
        for name in sorted(symbols)
        if len(name) > 1 and all(letter in symbols for letter in name)
    ]
