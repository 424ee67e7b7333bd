"""The errata as HTML. A link to a fault's Python opens that code in place."""

import ast
import posixpath
import re
from itertools import takewhile

from markdown_it.token import Token
from markupsafe import Markup

from matrixpak.shipped import is_shipped, shipped_text
from matrixpak.web.specification_view import MARKDOWN, highlighted
from matrixpak_spec import CLAUSES, SCHEMAS

_LISTING = Markup(
    '<button class="listing" type="button" popovertarget="{id}">{label}</button>'
    '<span id="{id}" popover><b>{path}</b><span class="python">{code}</span></span>'
)


def errata_html() -> Markup:
    tokens = MARKDOWN.parse(shipped_text("spec/ERRATA.md"))
    for index, token in enumerate(tokens):
        if token.type in ("heading_open", "heading_close"):  # The page has its own h1.
            token.tag = f"h{int(token.tag[1]) + 1}"
        token.children = token.children and _with_live_links(token.children, f"listing-{index}")
    html = MARKDOWN.renderer.render(tokens, MARKDOWN.options, {})
    html = html.replace("<table>", '<div class="scroll" tabindex="0"><table>')
    html = html.replace("</table>", "</table></div>")
    return Markup(re.sub(r"<code>(\w+)\.(\w+)</code>", _clause_link, html))


def _with_live_links(tokens: list[Token], prefix: str) -> list[Token]:
    kept: list[Token] = []
    remaining = iter(tokens)
    for token in remaining:
        if token.type != "link_open":
            kept.append(token)
            continue
        inside = takewhile(lambda part: part.type != "link_close", remaining)
        label = "".join(part.content for part in inside)
        html = _link(str(token.attrs["href"]), label, f"{prefix}-{len(kept)}")
        kept.append(Token("html_inline", "", 0, content=str(html)))
    return kept


def _link(target: str, label: str, id: str) -> Markup:
    """A file that the page does not have is named, and not linked."""
    relative, _, anchor = target.partition("#")
    if relative == "README.md":
        name = next((name for name in SCHEMAS if name.lower() == anchor), "")
        return Markup('<a href="#specification/{}">{}</a>').format(name, label)
    if "://" in target:
        return Markup('<a href="{}">{}</a>').format(target, label)
    path = posixpath.normpath(f"spec/{relative or 'ERRATA.md'}")
    if not (path.endswith(".py") and is_shipped(path)):
        return Markup("{} (<code>{}</code> in the source)").format(label, path)
    code = highlighted(_definition(shipped_text(path), label))
    return _LISTING.format(id=id, label=label, path=path, code=code)


def _definition(module: str, name: str) -> str:
    """The function of that name, or else the whole module."""
    for node in ast.parse(module).body:
        if isinstance(node, ast.FunctionDef) and node.name == name:
            return ast.get_source_segment(module, node) or module
    return module


def _clause_link(match: re.Match[str]) -> str:
    if f"{match[1]}.{match[2]}" not in CLAUSES:
        return match[0]
    return f'<a href="#specification/{match[1]}">{match[0]}</a>'
