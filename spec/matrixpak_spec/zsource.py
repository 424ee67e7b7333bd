"""Read the Z source, and turn its LaTeX markup into Unicode."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

SYMBOLS = {
    "atmost": "≼", "cap": "∩", "defs": "≙",
    "bigcap": "⋂", "cadd": "+", "cat": "⁀", "cmul": "·", "comp": "⨾", "cross": "×", "cup": "∪",
    "disjoint": "disjoint", "dom": "dom", "dres": "◁", "ELSE": "else", "exists": "∃",
    "fadd": "+", "fdiv": "/", "finset": "𝔽", "fleq": "≤", "fless": "<", "fmul": "·",
    "fone": "1",
    "forall": "∀", "fprod": "Π", "fsub": "−", "fsum": "Σ", "fun": "→", "fzero": "0", "geq": "≥",
    "id": "id", "IF": "if", "iff": "⇔", "implies": "⇒", "in": "∈", "inj": "↣", "iseq": "iseq",
    "lambda": "λ", "land": "∧", "langle": "⟨", "leq": "≤", "LET": "let", "lnot": "¬", "lor": "∨",
    "mapsto": "↦", "mmul": "⊙", "mod": "mod",
    "nat": "ℕ", "ndres": "⩤", "neq": "≠", "notin": "∉",
    "nrres": "⩥", "num": "ℤ", "pfun": "⇸", "pinj": "⤔", "power": "ℙ", "ran": "ran",
    "rangle": "⟩", "rel": "↔", "rres": "▷", "seq": "seq", "setminus": "∖", "subseteq": "⊆",
    "THEN": "then", "upto": "..", "{": "{", "}": "}", "#": "#", "_": "_",
}  # fmt: skip

_SPACING = [("⟨ ", "⟨"), (" ⟩", "⟩"), ("# ", "#"), ("_1", "₁"), ("~", " "), ("@", "•"), ("-", "−")]
_BLOCK = re.compile(
    r"\\section\{(?P<title>.*?)\}"
    r"|\\begin\{(?P<kind>zed|axdef|gendef|schema)\}(?:\{(?P<name>\w+)\}|(?P<formals>\[\w\]\n))?"
    r"(?P<body>.*?)\\end\{(?P=kind)\}",
    re.DOTALL,
)
_CLAUSE_ID = re.compile(r"% (\w+\.\w+)")


class Predicate(NamedTuple):
    """A predicate's lines. Those of a schema have a clause id; those of a definition do not."""

    id: str | None
    lines: list[str]


class Box(NamedTuple):
    """A Z paragraph, with its chapter and the prose (in Markdown) that introduces it."""

    chapter: str
    prose: str
    kind: str
    name: str
    declarations: list[str]
    predicates: list[Predicate]

    def text(self) -> str:
        """The paragraph, drawn with its box."""
        if self.kind == "zed":
            return "\n".join(self.declarations)
        tops = {
            "schema": f"┌─ {self.name} ".ljust(40, "─"),
            "gendef": f"╒═ {self.name} ".ljust(40, "═"),
        }
        lines = [tops.get(self.kind, "╷"), *(f"│ {line}" for line in self.declarations)]
        if self.predicates:
            lines.append("├" + "─" * 16)
        for predicate in self.predicates:
            if predicate.id:
                lines.append(f"│ [{predicate.id}]")
            lines += [f"│ {'  ' * bool(predicate.id)}{line}" for line in predicate.lines]
        return "\n".join([*lines, "╵" if self.kind == "axdef" else "└" + "─" * 39])


def to_unicode(markup: str) -> str:
    r"""
    >>> to_unicode(r"\forall i: 1 \upto n @ f~i \neq \fzero")
    '∀ i : 1 .. n • f i ≠ 0'
    """
    text = re.sub(r"\\t(\d) ", lambda tab: "    " * int(tab[1]), markup)
    text = re.sub(r"\\([A-Za-z]+|[{}#_])", lambda command: SYMBOLS[command[1]], text)
    for old, new in _SPACING:
        text = text.replace(old, new)
    return re.sub(r"(?<=[^\s:]): ", " : ", text)


def _predicates(markup: str) -> list[Predicate]:
    predicates: list[Predicate] = []
    pending = None
    for raw in filter(None, map(str.strip, markup.splitlines())):
        if label := _CLAUSE_ID.fullmatch(raw):
            pending = label[1]
            continue
        line = to_unicode(raw.removesuffix(r"\\").removesuffix(r"\also").rstrip())
        if line.startswith(" "):
            predicates[-1].lines.append(line)
        else:
            predicates.append(Predicate(pending, [line]))
            pending = None
    return predicates


def _prose(markup: str) -> str:
    text = re.sub(r"\\verb\|(.*?)\|", r"`\1`", " ".join(markup.split()))
    return re.sub(r"\$(.*?)\$", r"`\1`", text)


def latex() -> str:
    return Path(__file__).with_name("matrixpak.tex").read_text(encoding="utf-8")


@cache
def boxes() -> list[Box]:
    """Every Z paragraph, in the order of the source."""
    source = latex()
    found, chapter, end = [], "", 0
    for block in _BLOCK.finditer(source):
        if block["title"]:
            chapter = block["title"]
        else:
            declared, _, constrained = block["body"].partition(r"\where")
            declarations = [line for part in _predicates(declared) for line in part.lines]
            name = block["name"] or (block["formals"] or "").strip()
            prose = _prose(source[end : block.start()])
            found.append(
                Box(chapter, prose, block["kind"], name, declarations, _predicates(constrained))
            )
        end = block.end()
    return found


def schema_box(name: str) -> Box:
    return next(box for box in boxes() if box.kind == "schema" and box.name == name)


def z_line(clause_id: str) -> str:
    """A clause's predicate on one line. A clause from outside this specification has none."""
    for box in boxes():
        for predicate in box.predicates:
            if predicate.id == clause_id:
                return " ".join(line.strip() for line in predicate.lines)
    return "(not in the Z source)"
