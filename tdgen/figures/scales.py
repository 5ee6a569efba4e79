"""Round scales for graphs."""

import math
from dataclasses import dataclass

from tdgen.figures.graph_paper import paper_span
from tdgen.figures.plot import Axis
from tdgen.quantities import parse_unit, round_up, unit_latex

_PLOT_STEPS = (1, 2, 5)


@dataclass(frozen=True)
class Scale:
    """An axis with round ends, in the printed unit, `length` mm long."""

    title: str
    factor: float
    low: float
    high: float
    step: float
    """Between two labels."""
    divisions: int
    """Grid lines from one label to the next."""
    length: float
    log: bool = False

    def place(self, value: float) -> float:
        """Of an SI value, in mm from the origin."""
        figure = value / self.factor
        if self.log:
            return self.length * math.log(max(figure, 1e-300) / self.low) / math.log(self.high / self.low)
        return self.length * (figure - self.low) / (self.high - self.low)


def title(axis: Axis) -> str:
    return axis.symbol + (f" (${unit_latex(axis.unit)}$)" if axis.unit else "")


def plot_scale(axis: Axis, length: float) -> Scale:
    name, factor = title(axis), parse_unit(axis.unit).factor
    low, high = axis.low / factor, axis.high / factor
    if axis.log:
        return Scale(name, factor, low, high, 0, 0, length, log=True)
    step = round_up((high - low) / max(4, length // 11), _PLOT_STEPS)
    ends = (math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step)
    return Scale(name, factor, *ends, step, 2, length)


def paper_scale(axis: Axis, centimetres: int) -> Scale:
    """True millimetre paper, at a scale that is easy to plot by hand."""
    if axis.log:
        return plot_scale(axis, 10 * centimetres)
    name, factor = title(axis), parse_unit(axis.unit).factor
    start, each, _ = paper_span(axis, centimetres)
    return Scale(name, factor, start, start + each * centimetres, 2 * each, 20, 10 * centimetres)
