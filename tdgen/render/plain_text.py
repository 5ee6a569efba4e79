"""Blocks as plain text."""

import textwrap
from collections.abc import Sequence
from functools import lru_cache

from markdown_it.token import Token

from tdgen.figures.labels import plain
from tdgen.render.blocks import Block, Conclusion, Grid, Prose, Working, numerically
from tdgen.render.markdown import convert, flattened

_WIDTH = 96
_MARKS = {"softbreak": " ", "paragraph_close": "\n", "list_item_open": "- ", "tr_close": "\n"}


def _write(tokens: Sequence[Token]) -> str:
    marks = _MARKS | {"td_close": "  ", "th_close": "  "}
    return "".join(t.content if t.type == "text" else marks.get(t.type, "") for t in flattened(tokens))


def _math(source: str, displayed: bool = False) -> str:
    return " ".join(plain(f"${source}$").split())


@lru_cache(maxsize=1024)
def plain_text(markdown: str, language: str) -> str:
    return convert(markdown, language, _write, _math).strip()


def text_blocks(blocks: Sequence[Block], language: str) -> str:
    """Figures are left out."""
    lines: list[str] = []
    for block in blocks:
        match block:
            case Prose():
                lines += [
                    textwrap.fill(line, _WIDTH) for line in plain_text(block.markdown, language).split("\n")
                ]
            case Working():
                lines += [f"    {_math(block.formula)}"] if block.formula else []
                lines += [f"    {numerically(language)} {_math(block.numbers)}"] if block.numbers else []
                lines += [f"    {'=> ' * block.boxed}{_math(block.result)}"] if block.result else []
            case Grid():
                rows = [[plain_text(cell, language) for cell in row] for row in block.rows]
                widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
                lines += ["    " + "  ".join(map(str.rjust, row, widths)) for row in rows]
            case Conclusion():
                lines.append(f"    => {plain_text(block.markdown, language)}")
    return "\n".join(lines)
