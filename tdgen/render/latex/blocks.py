"""Blocks as LaTeX."""

import math
import re
from collections.abc import Callable, Sequence
from typing import Any

from markdown_it.token import Token
from pylatex import Enumerate, Itemize, NoEscape, UnsafeCommand
from pylatex.utils import bold

from tdgen.figures.scene import Scene
from tdgen.render.blocks import Block, Conclusion, Drawing, Grid, Prose, Working, numerically
from tdgen.render.latex.escaping import latex_text
from tdgen.render.latex.scene import latex_scene
from tdgen.render.latex.tables import grid
from tdgen.render.markdown import convert, flattened

_PARAGRAPH = "\\tdpar\n"
_LAST_TABLE = re.compile(r"(.*)\\tdcentre\{(.*\\end\{tabular\})\}\n", re.DOTALL)
_BREAKS = {"softbreak": "\n", "hardbreak": "\\newline\n"}


def _centred(latex: str) -> str:
    return f"\\tdcentre{{{latex}}}\n"


def _list(listing: Itemize | Enumerate, items: Sequence[str]) -> str:
    for item in items:
        listing.add_item(NoEscape(item))
    return f"{listing.dumps()}\n"


# What each Markdown element makes of its children; the others pass them on to their parent.
_ELEMENTS: dict[str, Callable[[list[Any]], Any]] = {
    "paragraph": lambda pieces: "".join(pieces) + _PARAGRAPH,
    "em": lambda pieces: UnsafeCommand("emph", "".join(pieces)).dumps(),
    "strong": lambda pieces: bold("".join(pieces), escape=False),
    "list_item": "".join,
    "bullet_list": lambda items: _list(Itemize(), items),
    "ordered_list": lambda items: _list(Enumerate(), items),
    "th": "".join,
    "td": "".join,
    "tr": tuple,
    "table": lambda rows: _centred(grid(rows)) + _PARAGRAPH,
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
    return "".join(levels[0]).replace(_PARAGRAPH + r"\tdcentre", r"\tdcentre")  # no page ends before a table


def _math(source: str, displayed: bool) -> str:
    return rf"\tdline{{{source}}}" if displayed else rf"\({source}\)"


def inline(markdown: str, language: str) -> str:
    if markdown.count("$") == 2 and markdown[0] == markdown[-1] == "$":
        return _math(markdown[1:-1], False)
    return convert(markdown, language, _write, _math, inline=True)


def _working(block: Working, language: str) -> str:
    formula, numbers, result = (
        its and rf"\(\displaystyle {its}\)" for its in (block.formula, block.numbers, block.result)
    )
    pieces = (
        formula,
        numbers and rf"\mbox{{{latex_text(numerically(language))}}}~{numbers}",
        rf"\tdresult{{{result}}}" if result and block.boxed else result,
    )
    return "\\tdwork{" + "\\tdthen\n".join(filter(None, pieces)) + "}\n"


def _grid(block: Grid, language: str) -> str:
    return grid([[inline(cell, language) for cell in row] for row in block.rows], block.sideways)


def _beside(table: str, scene: Scene) -> str:
    return f"\\tdbeside{{{table}}}{{{math.ceil(scene.size[0])}}}{{{latex_scene(scene)}}}\n"


def latex_blocks(blocks: Sequence[Block], language: str, *, tight: bool = False) -> str:
    """It leaves its last paragraph open. If `tight`, a Markdown table may go beside a drawing too."""
    pieces, rest = [], list(blocks)
    while rest:
        match block := rest.pop(0), rest[:1]:
            case Prose(markdown), following:
                prose = convert(markdown, language, _write, _math).removesuffix(_PARAGRAPH)
                match tight and _LAST_TABLE.fullmatch(prose), following:
                    case re.Match() as found, [Drawing(scene)] if not scene.window:
                        prose = found[1] + _beside(found[2], scene)
                        del rest[0]
                pieces.append(prose)
            case Working() as working, _:
                pieces.append(_working(working, language))
            case Grid() as table, [Drawing(scene)] if not scene.window:  # a graph keeps its size
                pieces.append(_beside(_grid(table, language), scene))
                del rest[0]
            case Grid() as table, _:
                pieces.append(_centred(_grid(table, language)))
            case Drawing(scene), _:
                pieces.append(_centred(latex_scene(scene)))
            case Conclusion(markdown), _:
                pieces.append(f"\\tdwork{{\\tdresult{{{inline(markdown, language)}}}}}\n")
        if rest and _may_part(block, rest[0]):
            pieces.append(_PARAGRAPH)
    return "".join(pieces).rstrip()


def _may_part(block: Block, following: Block) -> bool:
    """Whether a page can end between them. A table, a formula or a result stays with what brings it in."""
    if isinstance(block, Working) and isinstance(following, Working):
        return bool(following.formula)
    return isinstance(following, Prose | Drawing)
