"""The empty axes that a sheet prints for a plot. How tall they are is left to the page."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from tdgen.figures.graph_paper import PAPER_CENTIMETRES, TALLEST_PAPER, Span, paper_span, upright_spans
from tdgen.figures.labels import width
from tdgen.figures.layout import Words, frame, spelled
from tdgen.figures.plot import Axis, Plot
from tdgen.figures.scales import paper_scale, title
from tdgen.figures.scene import Label, Scene, Side, Stroke
from tdgen.quantities import format_number

_SIZE = 10.0
_LOWEST = 8


@dataclass(frozen=True)
class Upright:
    title: str
    scales: Sequence[tuple[int, Scene]]
    """Each with the height in cm that it needs, from the coarsest to the finest."""


@dataclass(frozen=True)
class BlankPaper:
    """Millimetre paper, with the origin of every scene at its lower left corner."""

    across: Scene
    """The horizontal axis; or the whole of a chart or a logarithmic paper, which has its own grid."""
    left: Upright | None = None
    right: Upright | None = None

    @property
    def heights(self) -> tuple[int, int]:
        """The least and the greatest, in cm."""
        if not self.left:
            return (math.ceil(self.across.size[1] / 10 - 0.4),) * 2  # it reaches down where numbers would be
        return max(_LOWEST, *(side.scales[0][0] for side in (self.left, self.right) if side)), TALLEST_PAPER


def paper_of(plot: Plot, word: Words, language: str) -> BlankPaper:
    def named(axis: Axis) -> Axis:
        return replace(axis, symbol=spelled(word, axis.symbol))

    def upright(axis: Axis, side: Side) -> Upright:
        scales = [(span.centimetres, _axis(span, side, "", language)) for span in upright_spans(axis)]
        return Upright(title(named(axis)), scales)

    wide, high = PAPER_CENTIMETRES
    if plot.x.log or plot.y.log:
        return BlankPaper(frame(paper_scale(named(plot.x), wide), paper_scale(named(plot.y), high), language))
    across = _axis(paper_span(plot.x, wide), "below", title(named(plot.x)), language)
    return BlankPaper(across, upright(plot.y, "left"), upright(plot.right, "right") if plot.right else None)


@lru_cache(maxsize=512)
def _axis(span: Span, side: Side, name: str, language: str) -> Scene:
    """Drawn and numbered as far as the plot goes."""
    length, edge = 10.0 * span.centimetres, 10.0 * PAPER_CENTIMETRES[0]

    def at(along: float, out: float) -> tuple[float, float]:
        return {"below": (along, -out), "left": (-out, along), "right": (edge + out, along)}[side]

    strokes, labels = [Stroke([at(0, 0), at(length, 0)], 0.35)], []
    for centimetre in range(span.centimetres + 1):
        strokes.append(Stroke([at(10 * centimetre, 0), at(10 * centimetre, 0.9)], 0.25))
        if centimetre % 2 == 0:
            value = round(span.start + centimetre * span.each, 12)
            text = f"${format_number(value, language, figures=None, style='latex')}$"
            labels.append(Label(*at(10 * centimetre, 1.2), text, side, _SIZE))
    if name:  # after the last number if there is room, and else above it
        half = width(name, _SIZE) / 2
        beside = Label(length + 6 + half, -1.2, name, "below", _SIZE)
        above = Label(length - 1 - half, 1.5, name, "above", _SIZE, backed=True)
        labels.append(beside if beside.x + half < edge + 2 else above)
    return Scene((0, 0, 0, 0), [*strokes, *labels])
