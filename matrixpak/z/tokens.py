"""Z text as tokens. The LaTeX of fuzz and the Unicode of our pages give the same ones."""

import re
import unicodedata
from collections.abc import Iterator
from difflib import get_close_matches
from itertools import pairwise
from typing import NamedTuple

from lark import Token

from matrixpak.z.directives import IGNORED, Symbols
from matrixpak.z.errors import ZError
from matrixpak_spec.zsource import SYMBOLS

# LaTeX commands beyond those that matrixpak.tex uses.
COMMANDS = SYMBOLS | {
    "Delta": "Δ", "Xi": "Ξ", "theta": "θ", "mu": "μ", "emptyset": "∅", "empty": "∅",
    "subset": "⊂", "bigcup": "⋃", "oplus": "⊕", "circ": "∘", "div": "div", "inv": "∼",
    "limg": "⦇", "rimg": "⦈", "filter": "↾", "surj": "↠", "bij": "⤖", "ffun": "⇻",
    "spot": "•", "bullet": "•", "mid": "|", "cdot": "·", "times": "×", "le": "≤", "ge": "≥",
    "ne": "≠", "Sigma": "Σ", "Pi": "Π", "wedge": "∧", "vee": "∨", "neg": "¬", "odot": "⊙",
    "Rightarrow": "⇒", "Leftrightarrow": "⇔", "to": "→", "det": "det", "max": "max", "min": "min",
}  # fmt: skip

_OTHER_SPELLINGS = {
    "<=>": "⇔", "=>": "⇒", "<=": "≤", ">=": "≥", "/=": "≠", "!=": "≠", "/\\": "∧", "\\/": "∨",
    "|->": "↦", "->": "→", "^=": "≙", "@": "•", "-": "−", "–": "−", "*": "·", "⋅": "·", "∙": "•",
    "⦁": "•", "‥": "..", "…": "..", "∑": "Σ", "∏": "Π", "∆": "Δ", "µ": "μ", "⟹": "⇒", "⟺": "⇔",
    "〈": "⟨", "〉": "⟩", "⩽": "≤", "⩾": "≥", "⌢": "⁀", "^": "⁀", "⧵": "∖", "\\": "∖", "∣": "|",
}  # fmt: skip

_SPELLINGS = {
    "RELATION": "= ≠ < ≤ > ≥ ∈ ∉ ⊆ ⊂ ≼", "PREFIX": "disjoint", "ARROW": "↔ → ⇸ ↣ ⤔ ↠ ⤖ ⇻",
    "OP1": "↦", "OP2": "..", "OP3": "+ ∪ ∖ ⁀", "MINUS": "−", "OP4": "· ∩ ⨾ ∘ ⊙ ↾ div mod",
    "SLASH": "/", "OP5": "⊕", "OP6": "◁ ▷ ⩤ ⩥", "QUANTIFIER": "∀ ∃ ∃₁", "TRUTH": "true false",
    "IFF": "⇔", "IMPLIES": "⇒", "OR": "∨", "AND": "∧", "_NOT": "¬", "_CROSS": "×",
    "_LAMBDA": "λ", "_MU": "μ", "_THETA": "θ", "_LET": "let", "_IF": "if", "_THEN": "then",
    "_ELSE": "else", "_SPOT": "•", "_BAR": "|", "_COLON": ":", "_SEMICOLON": ";", "_COMMA": ",",
    "_DOT": ".", "_ABBREVIATES": "==", "_DEFINES": "≙", "_FREE": "::=", "_BLANK": "_",
    "_LPAR": "(", "_RPAR": ")", "_LBRACE": "{", "_RBRACE": "}", "_LSQB": "[", "_RSQB": "]",
    "_LANGLE": "⟨", "_RANGLE": "⟩", "_LIMAGE": "⦇", "_RIMAGE": "⦈", "_INVERSE": "∼",
}  # fmt: skip
_KINDS = {text: kind for kind, texts in _SPELLINGS.items() for text in texts.split()}

_OPENING = {"_LPAR": ")", "_LBRACE": "}", "_LSQB": "]", "_LANGLE": "⟩", "_LIMAGE": "⦈"}
_CLOSING = {"_RPAR", "_RBRACE", "_RSQB", "_RANGLE", "_RIMAGE"}
_BOX = {"_SCHEMA", "_AXDEF", "_WHERE", "_END"}
_CAN_END = {"NAME", "NUMBER", "TRUTH", "_INVERSE", "_BLANK", *_CLOSING}
_CAN_START = {"NAME", "NUMBER", "TRUTH", "LABEL", "PREFIX", "QUANTIFIER", "_NOT", "_LET", "_IF"}
_CAN_START |= {"_THETA", "_BLANK", *_OPENING}

_SIGNS = sorted((x for x in [*_KINDS, *_OTHER_SPELLINGS] if not x.isalpha()), key=len, reverse=True)
_TOKEN = re.compile(
    r"(?P<space>(?:\s|~|\\[,;:! ]|\\t\d|\\q?quad\b)+)|(?P<newline>\\\\|\\also\b)"
    r"|(?P<number>[0-9]+)"
    r"|(?P<word>(?:\\[A-Za-z]+|[A-Za-z](?:[A-Za-z0-9]|\\?_(?=[A-Za-z]))*|[ℕℤℙ𝔽∃])"
    r"(?:[?!'′’₀-₉]|_[0-9]|_\{[0-9]\})*)"
    rf"|(?P<sign>\\[{{}}#_]|{'|'.join(map(re.escape, _SIGNS))}|[λμθΔΞΣΠ∅#⋂⋃])"
)
_STROKES = str.maketrans("′’0123456789", "''₀₁₂₃₄₅₆₇₈₉", "_{}")
_ENVIRONMENT = re.compile(r"\\(begin|end)\{(zed|axdef|gendef|schema|syntax)\}(?:\{([^{}]*)\})?")
_LAYOUT = re.compile(
    r"\\math(?:it|rm|sf)\{(\w+)\}|\\label\{[^{}]*\}|(?<!\\)\{\}|[&\"]|(?<!\\)\\t(?:\d+|\{\d+\})"
)
_BEFORE_COMMENT = re.compile(r"(?:%%)?((?:[^\\%]|\\.?)*)")
_DIRECTIVE = re.compile(r"%%([a-z]+)")
_NEW_PARAGRAPH = r"\also"
_ID = r"[A-Za-z]\w*\.\w+"


class Word(NamedTuple):
    kind: str
    text: str
    line: int
    is_spaced: bool = True


def tokens(source: str) -> tuple[list[Token], str]:
    """The tokens, and the text in Unicode into which their positions point."""
    lines = re.split(r"\r\n|\r|\n", source.removeprefix("\ufeff"))
    is_latex = any(_ENVIRONMENT.search(_read_by_fuzz(line)) for line in lines)
    read = _without_closing_punctuation(_latex(lines)) if is_latex else _plain(lines)
    words = _with_newlines_settled(_with_prefixes_joined(read))
    found, text = [], []
    position = 0
    for k, (kind, spelling, line, is_spaced) in enumerate(words):
        if kind == "_LBRACE" and _declares(words, k + 1):
            kind = "_LSET"
        text.append(" " * is_spaced + spelling)
        position += len(text[-1])
        found.append(Token(kind, spelling, position - len(spelling), line, 1, line, 1, position))
    return found, "".join(text)


def _read_by_fuzz(line: str) -> str:
    """The line without its comment. A %% at its very start hides it from LaTeX alone."""
    found = _BEFORE_COMMENT.match(line)
    assert found is not None
    return found[1]


def _latex(lines: list[str]) -> Iterator[Word]:
    """Only what stands in Z's environments. A line of Z ends in two backslashes."""
    opened: tuple[str, int] | None = None
    symbols, is_unchecked = Symbols(_usual_kind), False
    for number, line in enumerate(lines, 1):
        text = _read_by_fuzz(line)
        if not (opened or is_unchecked) and (directive := _DIRECTIVE.match(line)):
            is_unchecked = directive[1] == "unchecked"
            if not is_unchecked:
                symbols.obey(directive[1], text.removeprefix(directive[1]), number)
                continue
        if opened and (label := re.fullmatch(rf"\s*% ({_ID})\s*", line)):
            yield Word("LABEL", label[1], number)
        before, *pieces = _ENVIRONMENT.split(text)
        yield from _latex_words(before, number, symbols) if opened else ()
        for edge, kind, name, rest in zip(*[iter(pieces)] * 4):
            if is_unchecked:
                is_unchecked = edge == "begin"
                continue
            if (edge == "begin") != (opened is None) or (opened and opened[0] != kind):
                raise ZError(f"\\{edge}{{{kind}}} does not match the environment before it", number)
            opened = (kind, number) if edge == "begin" else None
            if kind in ("zed", "syntax"):
                yield Word("_NEWLINE", _NEW_PARAGRAPH, number)
            elif not opened:
                yield Word("_END", "the end of the box", number)
            else:
                yield from _head(kind == "schema", name or "", number)
            yield from _latex_words(rest, number, symbols) if opened else ()
    if opened:
        raise ZError(f"\\begin{{{opened[0]}}} has no \\end{{{opened[0]}}}", opened[1])


def _latex_words(text: str, line: int, symbols: Symbols) -> Iterator[Word]:
    text = _LAYOUT.sub(lambda found: found[1] or " ", text)
    if re.search(r"(?<![\\_])\{", text):
        raise ZError(r"in LaTeX, the braces of a set are \{ and \}", line)
    for word in _words(text, line, symbols):
        yield word
        if word.kind == "_NEWLINE":  # To fuzz, a minus sign after it continues the line.
            yield Word("INDENT", "", line)


def _without_closing_punctuation(words: Iterator[Word]) -> Iterator[Word]:
    """A full stop or a comma may end a paragraph, as part of the sentence around it."""
    for word, following in pairwise([*words, Word("", "", 0)]):
        is_last = following.kind == "_END" or following.text == _NEW_PARAGRAPH
        if not (is_last and word.kind in ("_DOT", "_COMMA")):
            yield word


def _plain(lines: list[str]) -> Iterator[Word]:
    """Boxes as our pages draw them, or between the lines `schema NAME`, `where` and `end`."""
    opened, margin = 0, None
    for number, whole in enumerate(lines, 1):
        if whole.startswith("%%") and _read_by_fuzz(whole).strip():
            raise ZError(
                "a line that starts with %% is read only in LaTeX; "
                "remove the %%, or leave one % for a comment",
                number,
            )
        line = re.sub(r"^\s*│", "", whole.partition("%")[0]).expandtabs().rstrip()
        bare, depth = line.strip(), len(line) - len(line.lstrip())
        if head := re.fullmatch(
            r"(?:┌─*|(schema)\b)\s*([^─]*?)\s*─*|(╷|axdef|╒═*)\s*([^═]*?)\s*═*", bare
        ):
            if opened:
                raise ZError("this box has no end", opened)
            opened, margin = number, None
            yield from _head(head[3] is None, head[2] or head[4] or "", number)
        elif bare == "where" or re.fullmatch("├─*", bare):
            margin = None
            yield Word("_WHERE", "where", number)
        elif bare == "end" or re.fullmatch("└─*|╵", bare):
            opened = 0
            yield Word("_END", "the end of the box", number)
        elif label := re.match(rf"\[({_ID})\]|where\b", bare):
            margin = None
            yield Word("LABEL", label[1], number) if label[1] else Word("_WHERE", "where", number)
            yield from _words(bare[label.end() :], number)
            yield Word("_NEWLINE", "", number)
        elif bare:
            margin = depth if margin is None else min(margin, depth)
            yield from [Word("INDENT", "", number)] * (depth > margin)
            yield from _words(line, number)
            yield Word("_NEWLINE", "", number)
    if opened:
        raise ZError("this box has no end: close it with └─, or a line `end`", opened)


def _head(is_schema: bool, name: str, line: int) -> Iterator[Word]:
    yield Word("_SCHEMA" if is_schema else "_AXDEF", "the start of a box", line)
    yield from _words(name, line)
    if is_schema:
        if not name.strip():
            raise ZError("the schema needs a name", line)
        yield Word("_BODY", "the end of the name", line)


def _words(text: str, line: int, symbols: Symbols | None = None) -> Iterator[Word]:
    position, is_spaced, text = 0, True, re.sub(r"~+(?=')", "", text)
    if decimal := re.search(r"(?<![\w.])[0-9]+\.[0-9]+", text):
        raise ZError(
            f"Z has no decimals such as {decimal[0][:20]}; write a fraction, as 1 / 2", line
        )
    if re.search(r"\^(?:[0-9{]|\(?[-−])", text):
        raise ZError("Z has no ^ for a power; write raise(x, n), or power(a, n) of a matrix", line)
    while position < len(text):
        if symbols and (symbol := symbols.at(text, position)):
            if symbols.kinds[symbol] != IGNORED:
                yield Word(symbols.kinds[symbol], _usual_text(symbol), line, is_spaced)
            position, is_spaced = position + len(symbol), False
            continue
        if not (found := _TOKEN.match(text, position)):
            name = unicodedata.name(text[position], "without a name").lower()
            raise ZError(f"the character {text[position]!r} ({name}) is not Z", line)
        position = found.end()
        if found.lastgroup != "space":
            yield Word(*_classified(found, line), line, is_spaced)
        is_spaced = found.lastgroup == "space"


def _classified(found: re.Match[str], line: int) -> tuple[str, str]:
    text = found[0]
    if found.lastgroup == "newline":
        return "_NEWLINE", text
    if text == r"\where":
        return "_WHERE", "where"
    if found.lastgroup == "word":
        stem = re.sub(r"(?:[?!'′’₀-₉]|_[0-9]|_\{[0-9]\})+$", "", text)
        strokes = text[len(stem) :].translate(_STROKES)
        text = (_command(stem, line) if stem[0] == "\\" else stem.replace("\\", "")) + strokes
    else:
        text = _OTHER_SPELLINGS.get(text) or text.removeprefix("\\")
    return "NUMBER" if text.isdecimal() else _KINDS.get(text, "NAME"), text


def _usual_text(symbol: str) -> str:
    """In Unicode. A symbol that is new stays as it was written."""
    if symbol.startswith("\\"):
        return COMMANDS.get(symbol[1:], symbol)
    return _OTHER_SPELLINGS.get(symbol, symbol)


def _usual_kind(symbol: str) -> str:
    if symbol in (r"\also", r"\where") or symbol.isdecimal():
        return "reserved"
    return _KINDS.get(_usual_text(symbol), "NAME")


def _command(command: str, line: int) -> str:
    if command[1:] not in COMMANDS:
        close = get_close_matches(command[1:], COMMANDS, 1, 0.75)
        hint = f"; did you mean \\{close[0]}?" if close else ""
        raise ZError(
            f"the command {command[:40]} is not in the Z that can be evaluated{hint}", line
        )
    return COMMANDS[command[1:]]


def _with_prefixes_joined(words: Iterator[Word]) -> Iterator[Word]:
    """ΔS and ΞS are names."""
    for word in words:
        if word.kind == "NAME" and word.text in ("Δ", "Ξ"):
            if (name := next(words, word)) is word or name.kind != "NAME":
                raise ZError(f"{word.text} needs the name of a schema after it", word.line)
            word = word._replace(text=word.text + name.text)
        yield word


def _with_newlines_settled(words: Iterator[Word]) -> list[Word]:
    """A newline separates two phrases, unless it is in brackets or next to an infix symbol."""
    kept: list[Word] = []
    brackets: list[Word] = []
    is_broken = is_indented = False
    for word in words:
        if word.kind in ("_NEWLINE", "INDENT"):
            is_broken |= word.kind == "_NEWLINE"
            is_indented = word.kind == "INDENT"
            continue
        starts = word.kind in _CAN_START or (word.kind == "MINUS" and not is_indented)
        if is_broken and starts and not brackets and kept and kept[-1].kind in _CAN_END:
            kept.append(Word("_NEWLINE", "the end of the line", kept[-1].line))
        if brackets and word.kind in _BOX | {"LABEL"}:
            break
        if word.kind in _OPENING:
            brackets.append(word)
        elif word.kind in _CLOSING and brackets and _OPENING[brackets[-1].kind] == word.text:
            brackets.pop()
        kept.append(word)
        is_broken = is_indented = False
    if brackets:
        raise ZError(
            f"this {brackets[-1].text} has no {_OPENING[brackets[-1].kind]}", brackets[-1].line
        )
    return kept


def _declares(words: list[Word], k: int) -> bool:
    """Whether a brace before word `k` opens a comprehension, as in {x, y : S}, or a list."""
    while [word.kind for word in words[k : k + 2]] == ["NAME", "_COMMA"]:
        k += 2
    kinds = [word.kind for word in words[k : k + 2]]
    return kinds[:1] == ["NAME"] and kinds[-1] in ("_COLON", "_BAR", "_SEMICOLON", "_SPOT")
