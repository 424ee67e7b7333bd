"""The lines that start with %%. LaTeX takes them for comments, but fuzz reads them."""

import re
from collections.abc import Callable
from difflib import get_close_matches

from matrixpak.z.errors import ZError

IGNORED = "IGNORED"

# These shorten the types in fuzz's messages, and change no meaning.
_ABOUT_MESSAGES = ("type", "tame")
_REFUSED = {
    "postop": "postfix operators of your own cannot be evaluated; write a function",
    "prerel": "prefix relations of your own cannot be evaluated; write x \\in S",
    **dict.fromkeys(("ingen", "pregen"), "generic symbols of your own cannot be evaluated"),
    **dict.fromkeys(("pname", "token", "debug", "line"), "it is only for fuzz's own prelude"),
}
_NAMES = ["inop", "inrel", "ignore", "unchecked", *_ABOUT_MESSAGES, *_REFUSED]

_SYMBOL = re.compile(r"\\[A-Za-z]+|[A-Za-z](?:[A-Za-z0-9]|\\_)*|[-+*.=<>]+|\\#|[0-9]+|\S")
_PRIORITIES = {"MINUS": 3, "SLASH": 4} | {f"OP{n}": n for n in range(1, 7)}


class Symbols:
    """The kinds of token that directives have given to symbols so far.

    `usual_kind` says what a symbol is without them: "NAME" if it is new.
    """

    def __init__(self, usual_kind: Callable[[str], str]) -> None:
        self._usual_kind = usual_kind
        self.kinds: dict[str, str] = {}

    def at(self, text: str, position: int) -> str:
        """The symbol that starts here, if a directive has named it, and else ""."""
        found = _SYMBOL.match(text, position) if self.kinds else None
        return found[0] if found and found[0] in self.kinds else ""

    def obey(self, name: str, arguments: str, line: int) -> None:
        """For any directive but %%unchecked, which is about paragraphs."""
        symbols = _SYMBOL.findall(arguments)
        if name not in _NAMES:
            close = get_close_matches(name, _NAMES, 1)
            hint = f"did you mean %%{close[0]}?" if close else "a comment starts with one %"
            raise ZError(f"fuzz has no directive %%{name[:40]}; {hint}", line)
        if name in _REFUSED:
            raise ZError(f"%%{name} is not read, since {_REFUSED[name]}", line)
        kind = {"inrel": "RELATION", "ignore": IGNORED}.get(name, "")
        if name == "inop" and symbols and (kind := f"OP{symbols.pop()}") not in _PRIORITIES:
            raise ZError("%%inop ends in a priority from 1 to 6, as in %%inop \\diamond 3", line)
        if not symbols:
            raise ZError(f"%%{name} needs a symbol after it", line)
        if name not in _ABOUT_MESSAGES:
            for symbol in symbols:
                self._declare(symbol, kind, name, line)

    def _declare(self, symbol: str, kind: str, directive: str, line: int) -> None:
        usual = self._usual_kind(symbol)
        if usual == kind or _PRIORITIES.get(usual, 0) == _PRIORITIES.get(kind):
            self.kinds.pop(symbol, None)
        elif usual == "NAME" or (usual.startswith("OP") and kind in _PRIORITIES):
            self.kinds[symbol] = kind
        else:
            raise ZError(f"%%{directive} cannot change `{symbol}`, which is built in", line)
