"""Blocks as LaTeX."""

from collections.abc import Callable, Sequence
from typing import Any

from markdown_it.token import Token
from pylatex import Enumerate, Itemize, NoEscape, UnsafeCommand
from pylatex.utils import bold

from tdgen.render.blocks import Block, Conclusion, Drawing, Grid, Prose, Working, numerically
from tdgen.render.latex.escaping import latex_text
from tdgen.render.latex.scene import latex_scene
from tdgen.render.latex.tables import grid
from tdgen.render.markdown import convert, flattened

_BREAKS = {"softbreak": "\n", "hardbreak": "\\newline\n"}


def _list(listing: Itemize | Enumerate, items: Sequence[str]) -> str:
    for item in items:
        listing.add_item(NoEscape(item))
    return f"{listing.dumps()}\n"


# What each Markdown element makes of its children; the others pass them on to their parent.
_ELEMENTS: dict[str, Callable[[list[Any]], Any]] = {
    "paragraph": lambda pieces: "".join(pieces) + "\n\n",
    "em": lambda pieces: UnsafeCommand("emph", "".join(pieces)).dumps(),
    "strong": lambda pieces: bold("".join(pieces), escape=False),
    "list_item": "".join,
    "bullet_list": lambda items: _list(Itemize(), items),
    "ordered_list": lambda items: _list(Enumerate(), items),
    "th": "".join,
    "td": "".join,
    "tr": tuple,
    "table": grid,
}


def _write(tokens: Sequence[Token]) -> str:
    levels: list[list[Any]] = [[]]
    for token in flattened(tokens):
        if token.nesting == 0:
            levels[-1].append(
                latex_text(token.content) if token.type == "text" else _BREAKS.get(token.type, "")
            )
        elif token.nesting > 0:
            levels.append([])
        else:
            children, build = levels.pop(), _ELEMENTS.get(token.type.removesuffix("_close"))
            levels[-1] += [build(children)] if build else children
    return "".join(levels[0])


def _math(source: str, displayed: bool) -> str:
    return rf"\tdline{{{source}}}" if displayed else rf"\({source}\)"


def inline(markdown: str, language: str) -> str:
    if markdown.count("$") == 2 and markdown[0] == markdown[-1] == "$":
        return _math(markdown[1:-1], False)
    return convert(markdown, language, _write, _math, inline=True)


def _working(block: Working, language: str) -> str:
    lines = [rf"\tdline{{{block.formula}}}"] if block.formula else []
    if block.numbers:
        lines.append(rf"\tdnumbers{{{latex_text(numerically(language))}}}{{{block.numbers}}}")
    if block.result:
        lines.append(
            rf"\tdresult{{\(\displaystyle {block.result}\)}}"
            if block.boxed
            else rf"\tdline{{{block.result}}}"
        )
    return "\n".join(lines) + "\n"


def latex_blocks(blocks: Sequence[Block], language: str) -> str:
    pieces = []
    for block in blocks:
        match block:
            case Prose():
                pieces.append(convert(block.markdown, language, _write, _math))
            case Working():
                pieces.append(_working(block, language))
            case Grid():
                pieces.append(
                    grid([[inline(c, language) for c in row] for row in block.rows], block.sideways)
                )
            case Drawing():
                pieces.append(f"\\tdcentre{{{latex_scene(block.scene)}}}\n")
            case Conclusion():
                pieces.append(f"\\tdresult{{{inline(block.markdown, language)}}}\n")
    return "".join(pieces).rstrip()
