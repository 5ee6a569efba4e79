"""Markdown with `$math$`, parsed once for the whole class: only the math differs between students."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from markdown_it import MarkdownIt
from markdown_it.token import Token

from tdgen.locale import typeset

PARSER = MarkdownIt("zero").enable(["emphasis", "list", "table", "escape", "newline"])
_MATH = re.compile(r"\$\$(.+?)\$\$|(?<!\\)\$(.+?)(?<!\\)\$", re.DOTALL)
_HOLE = "\ufffc"
Writer = Callable[[Sequence[Token]], str]


@lru_cache(maxsize=1024)
def convert(
    markdown: str, language: str, write: Writer, math: Callable[[str, bool], str], *, inline: bool = False
) -> str:
    """`write` turns tokens into the format; `math` does each formula, told whether it is displayed."""
    formulas = [math(m[1] or m[2], m[1] is not None) for m in _MATH.finditer(markdown)]
    pieces = _written(_MATH.sub(_HOLE, markdown.replace(_HOLE, "")), language, write, inline)
    return "".join(piece + formula for piece, formula in zip(pieces, [*formulas, ""], strict=False))


@lru_cache(maxsize=4096)
def _written(text: str, language: str, write: Writer, inline: bool) -> list[str]:
    text = typeset(text, language)
    return write(PARSER.parseInline(text) if inline else PARSER.parse(text)).split(_HOLE)


def flattened(tokens: Sequence[Token]) -> Iterator[Token]:
    for token in tokens:
        yield from token.children or [] if token.type == "inline" else [token]
