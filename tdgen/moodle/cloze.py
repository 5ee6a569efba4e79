"""The syntax of Moodle's embedded answers, such as `{2:NUMERICAL:=12.3:0.25~%50%24.6:0.5#hint}`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Literal

GapType = Literal["NUMERICAL", "SHORTANSWER", "MULTICHOICE", "MULTICHOICE_V"]

_HEAVIEST = 10_000
_OPENS_A_GAP = re.compile(r"\{(?=\d*:|#)")


@dataclass(frozen=True)
class Alternative:
    """The first one that matches gives the mark. The feedback is HTML, and so is the answer of a choice."""

    answer: str
    credit: float = 0.0
    feedback: str = ""


def interval(centre: float, band: float = 0.0) -> str:
    """A numerical answer and its absolute tolerance."""
    figures = next((n for n in range(8, 17) if abs(float(f"{centre:.{n}g}") - centre) <= band * 1e-6), 17)
    return f"{centre + 0.0:.{figures}g}:{band * (1 + 2e-6):.8g}"


def gap(weight: int, kind: GapType, alternatives: Sequence[Alternative]) -> str:
    return f"{{{weight}:{kind}:{'~'.join(map(_written, alternatives))}}}"


def _written(alternative: Alternative) -> str:
    share = "=" if alternative.credit == 1 else f"%{round(100 * alternative.credit)}%"
    feedback = f"#{_escaped(alternative.feedback)}" if alternative.feedback else ""
    return share + _escaped(alternative.answer) + feedback


def _escaped(html: str) -> str:
    """Moodle decodes entities once, then drops the backslash before a brace or a hash."""
    html = re.sub(r"\\(?=[}#~]|$)", "&#92;", " ".join(re.split(r"[ \t\r\n]+", html)))
    return html.replace("&", "&amp;").replace("#", r"\#").replace("}", r"\}").replace("~", "&#126;")


def inert(html: str) -> str:
    """Text outside the gaps, in which no brace can be taken for one."""
    return _OPENS_A_GAP.sub("&#123;", html)


def whole_weights(points: Sequence[float]) -> list[int]:
    """The points themselves where they are whole, or else the smallest whole numbers in their proportions."""
    total = sum(points)
    if not total:
        return [1] * len(points)  # Moodle divides by their sum
    for scale in chain([1.0], (weight / total for weight in range(1, _HEAVIEST + 1))):
        weights = [round(its * scale) for its in points]
        if any(weights) and all(abs(its * scale - w) < 1e-6 for its, w in zip(points, weights, strict=True)):
            break
    return weights
