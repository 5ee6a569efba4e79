"""Blocks as HTML with MathML: the same texts as on paper."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markdown_it.token import Token

from tdgen.render.blocks import Block, Conclusion, Drawing, Grid, Prose, Working, numerically
from tdgen.render.images.svg import svg
from tdgen.render.markdown import PARSER, convert

_MATHML = "http://www.w3.org/1998/Math/MathML"
_RELATIONS = frozenset("=≈<>≤≥⩽⩾")
_SIGNS = frozenset("+−")
_LONG = 14
"""Symbols that fit on one line of a phone."""
_DECIMAL_COMMA = re.compile(r"(?<=\d)\{,\}(?=\d)")
_POINT_IN_NUMBER = re.compile(r"(<mn>\d+)\.")
_MATH_AND_MARKS = re.compile(r"(\(?)<math .*?</math>([).,]*)")
_HEADER_CELL = re.compile(r"<th(?: [^>]*)?>(.*?)</th>")
_ONE_UPRIGHT_LETTER = re.compile(r"\\mathrm\{(\w)\}")


def _write(tokens: Sequence[Token]) -> str:
    html = str(PARSER.renderer.render(tokens, PARSER.options, {}))
    # A strict content policy refuses style attributes.
    return re.sub(r'(<t[hd]) style="text-align:(\w+)"', r'\1 align="\2"', html)


@lru_cache(maxsize=8192)
def mathml(source: str, displayed: bool = False) -> str:
    """Browsers never break a formula, so a long one comes as several, cut before its = and + signs."""
    large = displayed or source.startswith(r"\displaystyle")
    # The converter leaves a lone upright letter in italics, but not one in a group.
    source = _ONE_UPRIGHT_LETTER.sub(r"\\mathrm{{\1}}", source.removeprefix(r"\displaystyle"))
    source, commas = _DECIMAL_COMMA.subn(".", source)  # or it would read two numbers
    style = ' displaystyle="true"' if large else ""
    html = "<wbr>".join(
        f'<math xmlns="{_MATHML}"{style}><mrow>{"".join(map(_markup, line))}</mrow></math>'
        for line in _lines(list(convert_to_element(source)[0]))
    )
    html = html.replace("=</mo><mo>−", '=</mo><mo form="prefix">−')
    html = _POINT_IN_NUMBER.sub(r"\1,", html) if commas else html
    return f'<span class="formula">{html}</span>' if displayed or "<wbr>" in html else html


def _markup(element: Element) -> str:
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in element.items())
    text = escape(unescape(element.text or ""))
    if text == "/" and not attributes:  # set tight, as TeX does
        attributes = ' lspace="0" rspace="0"'
    return f"<{element.tag}{attributes}>{text}{''.join(map(_markup, element))}</{element.tag}>"


def _length(elements: Sequence[Element]) -> float:
    """Roughly, in symbols."""
    total = 0.0
    for element in elements:
        if element.tag == "mfrac":
            total += max(_length([row]) for row in element)
        else:
            total += len(unescape(element.text or "")) + _length(list(element))
    return total


def _cut(elements: Sequence[Element], signs: frozenset[str]) -> list[list[Element]]:
    pieces: list[list[Element]] = [[]]
    depth = 0
    for element in elements:
        text = unescape(element.text or "")
        depth += (text in ("(", "[")) - (text in (")", "]"))
        if (
            text in signs
            and not depth
            and pieces[-1]
            and unescape(pieces[-1][-1].text or "") not in _RELATIONS
        ):
            element.set("form", "infix")
            pieces.append([])
        pieces[-1].append(element)
    return pieces


def _lines(elements: list[Element]) -> list[list[Element]]:
    if _length(elements) <= _LONG:
        return [elements]
    symbol, *sides = _cut(elements, _RELATIONS)
    if sides and _length(symbol) < 5:  # a lone symbol stays with its value
        symbol += sides.pop(0)
    return [
        line
        for side in (symbol, *sides)
        for line in (_cut(side, _SIGNS) if _length(side) > _LONG else [side])
    ]


def inline_html(markdown: str, language: str) -> str:
    return _together(convert(markdown, language, _write, mathml, inline=True))


def _together(html: str) -> str:
    """A browser would otherwise break the line between a formula and its bracket or comma."""
    return _MATH_AND_MARKS.sub(
        lambda m: f'<span class="together">{m[0]}</span>' if m[1] or m[2] else m[0], html
    )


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
                pieces.append(_together(convert(block.markdown, language, _write, mathml)))
            case Working():
                pieces.append(_working(block, language))
            case Grid():
                pieces.append(_table(block, language))
            case Drawing():
                pieces.append(f"<figure>{picture(block)}</figure>")
            case Conclusion():
                pieces.append(f'<p class="result">{inline_html(block.markdown, language)}</p>')
    return _HEADER_CELL.sub(_spoken_header, "\n".join(pieces))


def _spoken_header(cell: re.Match[str]) -> str:
    """An empty cell heads nothing, and a lone symbol is empty to a screen reader that knows no MathML."""
    if not (letters := re.sub(r"<[^>]*>", "", cell[1]).strip()):
        return "<td></td>"
    if re.sub(r"<math .*?</math>|<[^>]*>", "", cell[1]).strip():
        return cell[0]
    return cell[0].replace("<math ", f'<math aria-label="{letters}" ', 1)


def _working(block: Working, language: str) -> str:
    lines = [f"<p>{mathml(block.formula, True)}</p>"] if block.formula else []
    if block.numbers:
        lines.append(f"<p>{escape(numerically(language))} {mathml(block.numbers, True)}</p>")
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
