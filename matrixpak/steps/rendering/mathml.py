"""HTML with MathML Core. Each term is its own formula, so that a long line can wrap.

Brackets are ordinary stretchy operators, and their classes let a style sheet draw them instead.
"""

from collections.abc import Iterable, Sequence
from html import escape

from matrixpak.steps.document import Block, Equation, Prose, Section, Stage
from matrixpak.steps.formula import Formula, Grid
from matrixpak.steps.rendering.bracketing import Notation

_INVISIBLE_TIMES = "\N{INVISIBLE TIMES}"


def _element(tag: str, content: str | Iterable[str], *classes: str) -> str:
    listed = " ".join(filter(None, classes))
    attribute = f' class="{listed}"' if listed else ""
    return f"<{tag}{attribute}>{''.join(content)}</{tag}>"


class MathmlNotation(Notation[str]):
    def numeral(self, digits: str) -> str:
        return _element("mn", digits)

    def word(self, text: str, upright: bool = False) -> str:
        if upright:
            return f'<mi mathvariant="normal">{escape(text)}</mi>'
        return _element("mi", escape(text))

    def operator(self, symbol: str, prefix: bool = False) -> str:
        if symbol in ("⋯", "⋮", "⋱"):
            return _element("mtext", symbol)
        form = "prefix" if prefix else "infix"
        glyph = {"": _INVISIBLE_TIMES, "·": "⋅"}.get(symbol, symbol)
        return f'<mo form="{form}" stretchy="false">{glyph}</mo>'

    def row(self, parts: Sequence[str]) -> str:
        return _element("mrow", parts)

    def bracketed(self, inner: str, tall: bool) -> str:
        if tall:
            return _element("mrow", ["<mo>(</mo>", inner, "<mo>)</mo>"], "drawn round")
        return self.row(['<mo stretchy="false">(</mo>', inner, '<mo stretchy="false">)</mo>'])

    def ratio(self, top: str, bottom: str) -> str:
        return _element("mfrac", [top, bottom])

    def superscript(self, base: str, script: str) -> str:
        return _element("msup", [base, script])

    def subscript(self, base: str, index: str) -> str:
        return _element("msub", [base, _element("mn", index)])

    def square_root(self, radicand: str) -> str:
        return _element("msqrt", radicand)

    def grid(self, cells: list[list[str]], grid: Grid) -> str:
        def cell(i: int, j: int) -> str:
            classes = "marked" * ((i, j) in grid.marked), "split" * (j == grid.split)
            return _element("mtd", cells[i][j], *classes)

        rows = (_element("mtr", (cell(i, j) for j in range(len(r)))) for i, r in enumerate(cells))
        left, right = "||" if grid.bars else "[]"
        parts = [_element("mo", left), _element("mtable", rows), _element("mo", right)]
        return _element("mrow", parts, "drawn", "bars" if grid.bars else "square")


_NOTATION = MathmlNotation()


def _math(content: str, display: bool = True) -> str:
    style = ' displaystyle="true"' if display else ""
    return f"<math{style}>{content}</math>"


def formula(node: Formula) -> str:
    return _math(_NOTATION.of(node))


def _sentence(prose: Prose) -> str:
    return "".join(
        escape(part) if isinstance(part, str) else _math(_NOTATION.of(part), display=False)
        for part in prose.parts
    )


def _equation(equation: Equation) -> str:
    left, *sides = (
        _element("span", map(_math, side), "side") for side in _NOTATION.sides(equation)
    )
    remark = _element("span", escape(equation.remark), "remark") if equation.remark else ""
    return _element("div", [left, _element("span", [*sides, remark], "sides")], "equation")


def _stage(stage: Stage) -> str:
    moves = (_math(_NOTATION.of(move), display=False) for move in stage.moves)
    return _element("div", [_element("span", moves, "moves"), formula(stage.matrix)], "stage")


def render_blocks(blocks: Iterable[Block]) -> str:
    def html(block: Block) -> str:
        if isinstance(block, Prose):
            return _element("p", _sentence(block))
        return _stage(block) if isinstance(block, Stage) else _equation(block)

    return "\n".join(map(html, blocks))


def render(sections: Sequence[Section]) -> str:
    return "\n".join(
        _element("section", [_element("h3", _sentence(title)), render_blocks(blocks)], "step")
        for title, blocks in sections
    )
