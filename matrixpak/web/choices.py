"""The page's counterparts of the command line's flags, and messages that name them instead."""

import re
from typing import NamedTuple


class Option(NamedTuple):
    value: str
    text: str
    flag: str = ""


class Choice(NamedTuple):
    """`name` is its field in a request and in a link. The first option is the default."""

    name: str
    label: str
    options: list[Option]

    def phrase(self, option: Option) -> str:
        """The page turns this into a button."""
        return f"“{self.label}: {option.text}”"


def _either(name: str, label: str, yes: str, no: str) -> Choice:
    options = Option("yes", yes, f"--{name}"), Option("no", no, f"--no-{name}")
    return Choice(name, label, [_AUTOMATIC, *options])


_AUTOMATIC = Option("", "automatic")
_MARKS = {".": "point", ",": "comma", ";": "semicolon"}
_MOST_DIGITS = 40

READING = [
    Choice(
        "decimal",
        "Decimal mark",
        [_AUTOMATIC, *(Option(x, _MARKS[x], f"--decimal {x!r}") for x in ".,")],
    ),
    Choice(
        "delimiter",
        "Between entries",
        [
            _AUTOMATIC,
            *(Option(x, _MARKS[x], f"--delimiter {x!r}") for x in ",;"),
            *(Option(x, x, f"--delimiter {x}") for x in ("space", "tab")),
        ],
    ),
    _either("header", "First line", "names", "entries"),
    _either("labels", "First column", "labels", "entries"),
    _either("imaginary", "The letter i", "√−1", "a symbol"),
]
ROUNDING = Choice(
    "rounding",
    "My answer is",
    [
        Option("", "exact"),
        Option("float64", "in double precision", "--numbers float64"),
        Option("float32", "in single precision", "--numbers float32"),
        *(
            Option(str(n), f"rounded to {n} digit{'s' * (n > 1)}", f"--digits {n}")
            for n in range(1, _MOST_DIGITS + 1)
        ),
    ],
)

_PHRASES = {x.flag: c.phrase(x) for c in (*READING, ROUNDING) for x in c.options if x.flag}
_FLAG = re.compile(rf"(?<![\w'-])({'|'.join(map(re.escape, _PHRASES))})(?![\w-])")
_OTHER_WORDS = {
    " (imaginary=False in Python)": "",
    "choose one with --variable": "paste only one of them",
    "leave out --numbers": f"choose {ROUNDING.phrase(ROUNDING.options[0])}",
    "--numbers float64 or float32": "--numbers float64 or --numbers float32",
    "help lists the functions": "the buttons show the functions",
}


def reworded(message: str) -> str:
    """
    >>> reworded("give --decimal ',' for the first")
    'choose “Decimal mark: comma” for the first'
    """
    for words, ours in _OTHER_WORDS.items():
        message = message.replace(words, ours)
    message = _FLAG.sub(lambda found: _PHRASES[found[1]], message).replace("” “", "” and “")
    return re.sub(r"\b(?:give|add) (?=“)", "choose ", message)
