"""Blocks as LaTeX."""

from collections.abc import Sequence
from functools import lru_cache

from markdown_it.token import Token
from pylatex import NoEscape, Tabular

from tdgen.render.blocks import Block, Conclusion, Drawing, Grid, Prose, Working, numerically
from tdgen.render.latex.escaping import latex_text
from tdgen.render.latex.scene import latex_scene
from tdgen.render.markdown import convert, flattened

_TAGS = {
    "paragraph_close": "\n\n",
    "softbreak": "\n",
    "hardbreak": "\\newline\n",
    "em_open": r"\emph{",
    "strong_open": r"\textbf{",
    "em_close": "}",
    "strong_close": "}",
    "bullet_list_open": "\\begin{itemize}\n",
    "bullet_list_close": "\\end{itemize}\n",
    "ordered_list_open": "\\begin{enumerate}\n",
    "ordered_list_close": "\\end{enumerate}\n",
    "list_item_open": r"\item ",
}


def _write(tokens: Sequence[Token]) -> str:
    pieces: list[str] = []
    rows: list[list[str]] = []
    start = 0
    for token in flattened(tokens):
        if token.type == "tr_open":
            rows.append([])
        elif token.type in ("th_open", "td_open"):
            start = len(pieces)
        elif token.type in ("th_close", "td_close"):
            rows[-1].append("".join(pieces[start:]))
            del pieces[start:]
        elif token.type == "table_close":
            pieces.append(_table(rows, sideways=False))
            rows = []
        else:
            pieces.append(latex_text(token.content) if token.type == "text" else _TAGS.get(token.type, ""))
    return "".join(pieces)


def _math(source: str, displayed: bool) -> str:
    return rf"\tdline{{{source}}}" if displayed else rf"\({source}\)"


def inline(markdown: str, language: str) -> str:
    if markdown.count("$") == 2 and markdown[0] == markdown[-1] == "$":
        return _math(markdown[1:-1], False)
    return convert(markdown, language, _write, _math, inline=True)


@lru_cache(maxsize=128)
def _table_frame(rows: int, columns: int, sideways: bool) -> list[str]:
    """What stands between the cells of every table of this shape."""
    table = Tabular(("|l|" + "c|" * (columns - 1)) if sideways else "|" + "c|" * columns)
    table.add_hline()
    for _ in range(rows):
        table.add_row([NoEscape("\0")] * columns)
        table.add_hline()
    return f"\\par\\nobreak\\tdcentre{{{table.dumps()}}}\n".split("\0")


def _table(rows: Sequence[Sequence[str]], sideways: bool) -> str:
    cells = [cell for row in rows for cell in row]
    frame = _table_frame(len(rows), len(rows[0]), sideways)
    return "".join(between + cell for between, cell in zip(frame, [*cells, ""], strict=True))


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
                    _table([[inline(c, language) for c in row] for row in block.rows], block.sideways)
                )
            case Drawing():
                pieces.append(f"\\tdcentre{{{latex_scene(block.scene)}}}\n")
            case Conclusion():
                pieces.append(f"\\tdresult{{{inline(block.markdown, language)}}}\n")
    return "".join(pieces).rstrip()
