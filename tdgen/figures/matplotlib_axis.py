"""matplotlib lays an axis out, and this backend keeps what it draws as strokes and labels.

They then go into the LaTeX source or the page itself, so a `.tex` needs no other file and its
figures use the document's fonts.
"""

import math
import threading
from functools import cache
from typing import Any

from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure

from tdgen.figures.scales import Scale
from tdgen.figures.scene import Label, Stroke
from tdgen.quantities import format_number

_DOTS_PER_INCH = 25.4  # one display unit is one millimetre
_CANVAS = 254.0
_TICK_LABEL_SIZE = 8.0
_IN_USE = threading.Lock()


class _StrokeBackend(RendererBase):
    def __init__(self, vertical: bool) -> None:
        super().__init__()
        self.vertical = vertical
        self.items: list[Stroke | Label] = []

    def draw_path(self, gc: Any, path: Any, transform: Any, rgbFace: Any = None) -> None:
        points = [(round(float(x), 3), round(float(y), 3)) for x, y in transform.transform(path.vertices)]
        self.items.append(Stroke(points, self.points_to_pixels(gc.get_linewidth()), grey=gc.get_rgb()[0]))

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        x, y = map(float, mtext.get_transform().transform(mtext.get_unitless_position()))
        self.items.append(Label(x, y, f"${s}$", "left" if self.vertical else "below", _TICK_LABEL_SIZE))

    def get_text_width_height_descent(self, s: str, prop: Any, ismath: Any) -> tuple[float, float, float]:
        return 1.0, 1.0, 0.0  # labels are anchored, so their size does not matter here

    def points_to_pixels(self, points: Any) -> Any:
        return points * _DOTS_PER_INCH / 72

    def flipy(self) -> bool:
        return False


@cache
def _axes() -> Axes:
    """One for the whole run: making it costs more than all that is drawn on it."""
    axes = Figure((_CANVAS / _DOTS_PER_INCH,) * 2, dpi=_DOTS_PER_INCH).add_axes((0, 0, 1, 1))
    axes.tick_params(length=3, width=0.6, pad=2, direction="out")
    return axes


def axis_items(scale: Scale, vertical: bool, across: float, language: str) -> list[Stroke | Label]:
    backend = _StrokeBackend(vertical)
    with _IN_USE:
        axes = _axes()
        size = (across, scale.length) if vertical else (scale.length, across)
        axes.set_position((0, 0, size[0] / _CANVAS, size[1] / _CANVAS))
        axis = axes.yaxis if vertical else axes.xaxis
        name = "y" if vertical else "x"
        axes.set(**{f"{name}scale": "linear"})
        axes.set(**{f"{name}lim": (scale.low, scale.high)})
        axes.set(**{f"{name}scale": "log" if scale.log else "linear"})
        major, minor = _locators(scale)
        axis.set_major_locator(major)
        axis.set_minor_locator(ticker.NullLocator())
        axis.set_major_formatter(lambda value, _: _tick_label(value, scale, language))
        axis.grid(True, color="0.5" if scale.divisions > 2 else "0.78", linewidth=0.4)
        axis.draw(backend)
    # A tick object for each fine line would take longer than all the rest of a sheet.
    fine = [scale.place(value * scale.factor) for value in minor.tick_values(scale.low, scale.high)]
    lines = [_fine_line(place, scale, vertical, across) for place in fine if 0 < place < scale.length]
    return [*sorted(lines, key=lambda line: -line.grey), *backend.items]


def _locators(scale: Scale) -> tuple[ticker.Locator, ticker.Locator]:
    if not scale.log:
        return ticker.MultipleLocator(scale.step), ticker.MultipleLocator(scale.step / scale.divisions)
    labelled = (1,) if scale.high / scale.low > 200 else (1, 1.5, 2, 3, 4, 5, 6, 8)
    return ticker.LogLocator(subs=labelled, numticks=20), ticker.LogLocator(subs="all", numticks=20)


def _tick_label(value: float, scale: Scale, language: str) -> str:
    if scale.log and scale.high / scale.low > 200:
        return f"10^{{{round(math.log10(value))}}}"
    return format_number(round(value, 12), language, figures=None, style="latex")


def _fine_line(place: float, scale: Scale, vertical: bool, across: float) -> Stroke:
    place = round(place, 3)
    width, grey = 0.1, 0.88
    if scale.divisions > 2:
        width, grey = (0.14, 0.5) if place % 10 == 0 else (0.1, 0.66) if place % 5 == 0 else (0.06, 0.8)
    return Stroke(
        [(0, place), (across, place)] if vertical else [(place, 0), (place, across)], width, grey=grey
    )
