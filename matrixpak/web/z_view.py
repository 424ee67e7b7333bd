"""What the editor for Z offers: symbols, a start for each operation, and the guide."""

from typing import NamedTuple

from markupsafe import Markup

from matrixpak.shipped import shipped_text
from matrixpak.web.specification_view import MARKDOWN
from matrixpak.z.comparison.ours import COMPARABLE
from matrixpak_spec.zsource import schema_box

SYMBOLS = {
    "∀": "for all", "∃": "there is", "•": "such that", "∧": "and", "∨": "or", "¬": "not",
    "⇒": "implies", "⇔": "if and only if", "≠": "is not", "≤": "at most", "≥": "at least",
    "∈": "is in", "∉": "is not in", "⊆": "is a subset of", "..": "up to", "·": "times",
    "⊙": "matrix product", "λ": "function", "Σ": "sum", "Π": "product", "ℕ": "natural numbers",
    "ℤ": "integers", "×": "pairs", "→": "total function", "⇸": "partial function", "↦": "maps to",
    "∪": "union", "∖": "without", "⟨": "open a sequence", "⟩": "close a sequence", "⁀": "join",
    "Δ": "changes the state", "Ξ": "keeps the state",
}  # fmt: skip


class Start(NamedTuple):
    """Our declarations, for which the user writes the predicates."""

    name: str
    text: str


def starts() -> list[Start]:
    found = []
    for name in sorted(COMPARABLE):
        declared = "".join(f"  {line}\n" for line in schema_box(name).declarations)
        found.append(Start(name, f"schema My{name}\n{declared}where\n  true\nend\n"))
    return found


def guide() -> Markup:
    html = MARKDOWN.render(shipped_text("docs/notation.md").partition("\n")[2])
    html = html.replace("<table>", '<div class="scroll" tabindex="0"><table>')
    return Markup(html.replace("</table>", "</table></div>"))
