"""Text that pdfLaTeX cannot set, shaped by matplotlib and drawn as outlines."""

import warnings
from functools import cache, lru_cache

import numpy as np
from matplotlib import font_manager
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

_FONT = "DejaVu Sans"  # matplotlib's own, so it is the same everywhere
_UNITS_PER_EM = 100
_SIZE = 92  # DejaVu looks larger than Latin Modern at the same size
_OPERATORS = {Path.MOVETO: "m", Path.LINETO: "l", Path.CURVE4: "c"}


@lru_cache(maxsize=1024)
def outlined(text: str) -> str:
    """A box of the current font's size, which a PDF reader can still search and copy."""
    families = [_FONT, *dict.fromkeys(filter(None, map(_other_font, text)))]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a letter that no font has prints as its script's sign
        outline, codes = text_to_path.get_text_path(FontProperties(family=families), text)
    if not len(outline):
        return " "
    path = Path(outline, codes).transformed(Affine2D().scale(_SIZE / text_to_path.FONT_SCALE))
    operations, last = [], (0.0, 0.0)
    for vertices, code in path.iter_segments(curves=True, simplify=False):
        points = list(vertices)
        if code == Path.CURVE3:  # PDF has cubic curves only
            (cx, cy), (x, y) = points[:2], points[2:]
            points = [
                (last[0] + 2 * cx) / 3,
                (last[1] + 2 * cy) / 3,
                (x + 2 * cx) / 3,
                (y + 2 * cy) / 3,
                x,
                y,
            ]
            code = Path.CURVE4
        last = points[-2], points[-1]
        numbers = " ".join(f"{value:.1f}" for value in points)
        operations.append("h" if code == Path.CLOSEPOLY else f"{numbers} {_OPERATORS[code]}")
    width = (np.asarray(path.vertices)[:, 0].max() + 6) / _UNITS_PER_EM
    drawing = "\n".join(operations)
    return rf"\tdoutline{{{width:.3f}}}{{{text.encode('utf-16-be').hex()}}}{{{drawing}}}"


@cache
def _other_font(char: str) -> str | None:
    """An installed font that has the character, when matplotlib's own lacks it."""
    if font_manager.get_font(font_manager.findfont(_FONT)).get_char_index(ord(char)):
        return None
    for entry in sorted(font_manager.fontManager.ttflist, key=lambda font: font.name):
        try:
            if "Last Resort" not in entry.name and font_manager.get_font(entry.fname).get_char_index(
                ord(char)
            ):
                return entry.name
        except (OSError, RuntimeError):
            continue
    return None
