"""The graph paper of a sheet: its size and its scales."""

import math
from typing import NamedTuple

from tdgen.figures.plot import Axis
from tdgen.quantities import parse_unit, round_up

PAPER_CENTIMETRES = (18, 10)
"""The width, and the height that every paper can count on."""
TALLEST_PAPER = 24
_LEAST_CENTIMETRES = 4


class Span(NamedTuple):
    """An axis on millimetre paper, in its printed unit."""

    start: float
    each: float
    """What one centimetre stands for."""
    centimetres: int
    """How many the axis needs."""


def paper_span(axis: Axis, centimetres: int) -> Span:
    """The finest scale that a hand can plot, and at which the axis fits in so many centimetres."""
    factor = parse_unit(axis.unit).factor
    low, high = axis.low / factor, axis.high / factor
    each = round_up((high - low) / centimetres)
    while (start := math.floor(low / (2 * each) + 1e-9) * 2 * each) + each * centimetres < high * (1 - 1e-9):
        each = round_up(each * 1.01)
    # Up to a numbered line, so that the end tells no more about an answer than the scale does.
    needed = 2 * math.ceil((high - start) / (2 * each) - 1e-6)
    return Span(start, each, min(max(needed, _LEAST_CENTIMETRES), centimetres))


def upright_spans(axis: Axis) -> list[Span]:
    """The scale that is sure to fit, then each finer one that a taller paper would allow."""
    spans = [paper_span(axis, PAPER_CENTIMETRES[1])]
    for centimetres in range(PAPER_CENTIMETRES[1] + 1, TALLEST_PAPER + 1):
        if (span := paper_span(axis, centimetres)).each < spans[-1].each:
            spans.append(span)
    return spans
