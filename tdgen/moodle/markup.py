r"""Blocks as HTML for a stock Moodle: formulas in \( \) for its MathJax filter, figures as attached PNGs."""

import re
from collections.abc import Sequence
from html import escape

from markdown_it.token import Token

from tdgen.figures.labels import plain, runs
from tdgen.moodle.cloze import inert
from tdgen.render.blocks import Block, Conclusion, Drawing, Grid, Prose, Working, numerically
from tdgen.render.images.png import png
from tdgen.render.markdown import PARSER, convert

_PIXELS_PER_MM = 4.4
# Moodle has no style sheet of ours, so the little layout there is goes in attributes.
_SCROLLS = 'style="overflow-x:auto;overflow-y:hidden;margin:0 0 .8em;padding:2px 0"'
_BOXED = 'style="display:inline-block;border:1px solid;padding:.3em .6em"'
_CELL = 'style="border:1px solid #888;padding:.2em .6em;text-align:center;white-space:nowrap"'
_SCRIPTS = {-1: "<sub>{}</sub>", 0: "{}", 1: "<sup>{}</sup>"}


def _write(tokens: Sequence[Token]) -> str:
    return _ruled(inert(str(PARSER.renderer.render(tokens, PARSER.options, {}))))


def _ruled(html: str) -> str:
    """With lines in its tables, which scroll on a narrow screen."""
    html = html.replace("<table>", f'<div {_SCROLLS}><table style="border-collapse:collapse;margin:auto">')
    html = re.sub(r'<(t[dh](?: scope="\w+")?)(?: style="[^"]*")?>', rf"<\1 {_CELL}>", html)
    return html.replace("</table>", "</table></div>")


def tex(source: str, displayed: bool = False) -> str:
    return r"\(" + (r"\displaystyle " if displayed else "") + inert(escape(source, quote=False)) + r"\)"


def _without_mathjax(source: str, displayed: bool) -> str:
    return "".join(
        _SCRIPTS[run.level].format(f"<i>{escape(run.text)}</i>" if run.italic else escape(run.text))
        for run in runs(f"${source}$")
    )


def popup_html(markdown: str, language: str) -> str:
    """For a gap's feedback, which appears after MathJax has been over the page."""
    return convert(markdown, language, _write, _without_mathjax, inline=True)


class Markup:
    """Writes one text field of a question, and keeps the pictures that it uses."""

    def __init__(self, language: str) -> None:
        self.language = language
        self.files: dict[str, bytes] = {}

    def inline(self, markdown: str) -> str:
        return convert(markdown, self.language, _write, tex, inline=True)

    def blocks(self, blocks: Sequence[Block], lead: str = "") -> str:
        """`lead` is HTML that opens the first paragraph."""
        html = "\n".join(map(self._block, blocks))
        if not lead:
            return html
        rest = f" {html[3:]}" if html.startswith("<p>") else f"</p>\n{html}"
        return f'<p style="margin-top:1.4em">{lead}{rest}'

    def picture(self, drawing: Drawing) -> str:
        name = f"figure{len(self.files) + 1}.png"  # the author's name for it could give the answer away
        self.files[name] = png(drawing.scene)
        width, height = (round(length * _PIXELS_PER_MM) for length in drawing.scene.size)
        return (
            f'<img src="@@PLUGINFILE@@/{name}" alt="{inert(escape(plain(drawing.description)))}" '
            f'width="{width}" height="{height}" style="max-width:100%;height:auto">'
        )

    def _block(self, block: Block) -> str:
        match block:
            case Prose():
                return convert(block.markdown, self.language, _write, tex).strip()
            case Working():
                return self._working(block)
            case Grid():
                return self._table(block)
            case Drawing():
                return f'<p style="text-align:center">{self.picture(block)}</p>'
            case Conclusion():
                return f"<div {_SCROLLS}><span {_BOXED}>{self.inline(block.markdown)}</span></div>"

    def _working(self, block: Working) -> str:
        result = block.result and tex(block.result, True)
        lines = (
            block.formula and tex(block.formula, True),
            block.numbers and f"{numerically(self.language)} {tex(block.numbers, True)}",
            f"<span {_BOXED}>{result}</span>" if result and block.boxed else result,
        )
        return "\n".join(f"<div {_SCROLLS}>{line}</div>" for line in lines if line)

    def _table(self, grid: Grid) -> str:
        def cell(text: str, row: int, column: int) -> str:
            if column if grid.sideways else row:
                return f"<td>{self.inline(text)}</td>"
            return f'<th scope="{"row" if grid.sideways else "col"}">{self.inline(text)}</th>'

        rows = "".join(
            f"<tr>{''.join(cell(text, row, column) for column, text in enumerate(cells))}</tr>"
            for row, cells in enumerate(grid.rows)
        )
        return _ruled(f"<table>{rows}</table>")
