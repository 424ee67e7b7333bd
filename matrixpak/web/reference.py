"""The specification and the errata, arranged for the page."""

import re
from pathlib import Path
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from matrixpak import ledger
from matrixpak_spec import CLAUSES, SCHEMAS, Clause
from matrixpak_spec.zsource import Box, boxes

_HERE = Path(__file__).parent
# The wheel has a copy beside this module; a checkout has the original.
_ERRATA = (_HERE / "ERRATA.md", _HERE.parents[1] / "spec" / "ERRATA.md")
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


class Row(NamedTuple):
    """A predicate in Z, beside its Python and its row in the proof ledger."""

    clause: Clause[...]
    z: str
    python: Markup
    status: ledger.Status


class Topic(NamedTuple):
    """A schema and the definitions that lead up to it, or a chapter of definitions alone."""

    name: str
    chapter: str
    definitions: list[Box]
    schema: Box | None
    rows: list[Row]


def topics() -> list[Topic]:
    found: list[Topic] = []
    waiting: list[Box] = []
    for box in boxes():
        if waiting and waiting[0].chapter != box.chapter:
            found.append(Topic("Definitions", waiting[0].chapter, waiting, None, []))
            waiting = []
        if box.name in SCHEMAS:
            found.append(Topic(box.name, box.chapter, waiting, box, _rows(box)))
            waiting = []
        else:
            waiting.append(box)
    return found


def _rows(box: Box) -> list[Row]:
    lines = {predicate.id: "\n".join(predicate.lines) for predicate in box.predicates}
    return [
        Row(clause, lines[clause.id], _highlighted(clause.source), ledger.status(clause.id))
        for clause in SCHEMAS[box.name].clauses
    ]


def _highlighted(source: str) -> Markup:
    return Markup(highlight(source, PythonLexer(), HtmlFormatter(nowrap=True)).rstrip())


def inline_html(markdown: str) -> Markup:
    return Markup(_MARKDOWN.renderInline(markdown))


def errata_html() -> Markup:
    sources = (path.read_text(encoding="utf-8") for path in _ERRATA if path.is_file())
    tokens = _MARKDOWN.parse(next(sources, "This installation lacks the file ERRATA.md."))
    for token in tokens:
        if token.type in ("heading_open", "heading_close"):  # The page has its own h1.
            token.tag = f"h{int(token.tag[1]) + 1}"
        _redirect_links(token.children or [])
    html = _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {})
    html = html.replace("<table>", '<div class="scroll" tabindex="0"><table>')
    html = html.replace("</table>", "</table></div>")
    return Markup(re.sub(r"<code>(\w+)\.(\w+)</code>", _clause_link, html))


def _redirect_links(tokens: list[Token]) -> None:
    """Of the files that the errata link to, the page has the specification alone."""
    tag = "a"
    for token in tokens:
        if token.type == "link_open":
            target = str(token.attrs["href"])
            path, _, anchor = target.partition("#")
            tag = "a" if path == "README.md" or "://" in path else "span"
            if path == "README.md":
                name = next((name for name in SCHEMAS if name.lower() == anchor), "")
                token.attrs = {"href": f"#specification/{name}"}
            elif tag == "span":
                token.attrs = {"title": f"In the source: spec/{target}".replace("spec/../", "")}
        if token.type in ("link_open", "link_close"):
            token.tag = tag


def _clause_link(match: re.Match[str]) -> str:
    if f"{match[1]}.{match[2]}" not in CLAUSES:
        return match[0]
    return f'<a href="#specification/{match[1]}">{match[0]}</a>'
