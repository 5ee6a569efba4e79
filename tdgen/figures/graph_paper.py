"""The graph paper of a sheet: its size and its scales."""

import math

from tdgen.figures.plot import Axis
from tdgen.quantities import parse_unit, round_up

PAPER_CENTIMETRES = (16, 10)


def paper_span(axis: Axis, centimetres: int) -> tuple[float, float]:
    """Where the axis starts and what one centimetre stands for, in its unit: both easy to plot by hand."""
    factor = parse_unit(axis.unit).factor
    low, high = axis.low / factor, axis.high / factor
    each = round_up((high - low) / centimetres)
    while (start := math.floor(low / (2 * each) + 1e-9) * 2 * each) + each * centimetres < high * (1 - 1e-9):
        each = round_up(each * 1.01)
    return start, each
