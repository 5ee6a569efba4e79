"""Blocks as HTML with MathML: the same texts as on paper."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from html import escape

from latex2mathml.converter import convert as latex_to_mathml
from markdown_it.token import Token

from tdgen.render.blocks import Block, Conclusion, Drawing, Grid, Prose, Working
from tdgen.render.markdown import PARSER, convert
from tdgen.render.svg import svg
from tdgen.render.wording import say


def _write(tokens: Sequence[Token]) -> str:
    return str(PARSER.renderer.render(tokens, PARSER.options, {}))


@lru_cache(maxsize=8192)
def mathml(source: str, displayed: bool = False) -> str:
    if displayed:
        return '<span class="formula">' + mathml(rf"\displaystyle {source}") + "</span>"
    return str(latex_to_mathml(source))


def inline_html(markdown: str, language: str) -> str:
    return convert(markdown, language, _write, mathml, inline=True)


def inline_svg(drawing: Drawing) -> str:
    return svg(drawing.scene, drawing.description)


def html_blocks(
    blocks: Sequence[Block], language: str, picture: Callable[[Drawing], str] = inline_svg
) -> str:
    """`picture` gives the element for a figure."""
    pieces = []
    for block in blocks:
        match block:
            case Prose():
                pieces.append(convert(block.markdown, language, _write, mathml))
            case Working():
                pieces.append(_working(block, language))
            case Grid():
                pieces.append(_table(block, language))
            case Drawing():
                pieces.append(f"<figure>{picture(block)}</figure>")
            case Conclusion():
                pieces.append(f'<p class="result">{inline_html(block.markdown, language)}</p>')
    return "\n".join(pieces)


def _working(block: Working, language: str) -> str:
    lines = [f"<p>{mathml(block.formula, True)}</p>"] if block.formula else []
    if block.numbers:
        lines.append(f"<p>{escape(say('numbers', language))} {mathml(block.numbers, True)}</p>")
    if block.result:
        lines.append(f'<p class="{"result" if block.boxed else "value"}">{mathml(block.result, True)}</p>')
    return f'<div class="working">{"".join(lines)}</div>'


def _table(grid: Grid, language: str) -> str:
    """With the headers on top and few columns where that is possible, which suits a narrow screen."""
    columns = list(zip(*grid.rows, strict=True))
    head, *rows = columns if grid.sideways else [(), *columns]
    titles = "".join(f'<th scope="col">{inline_html(cell, language)}</th>' for cell in head)
    first = "<td>{}</td>" if grid.sideways else '<th scope="row">{}</th>'
    body = "".join(
        f"<tr>{first.format(inline_html(row[0], language))}"
        + "".join(f"<td>{inline_html(cell, language)}</td>" for cell in row[1:])
        + "</tr>"
        for row in rows
    )
    top = f"<thead><tr>{titles}</tr></thead>" if titles else ""
    return f'<table class="data">{top}<tbody>{body}</tbody></table>'
