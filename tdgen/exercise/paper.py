"""The graph paper of a sheet: its size, its scales, and whether an answer can be read on it."""

import math
from collections.abc import Iterator, Mapping

from tdgen.exercise.draws import round_up
from tdgen.exercise.plot import Axis, Plot
from tdgen.exercise.questions import NumberQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.quantities import parse_unit

PAPER_CENTIMETRES = (16, 10)
_LEAST_BAND_MM = 1.0


def paper_span(axis: Axis, centimetres: int) -> tuple[float, float]:
    """Where the axis starts and what one centimetre stands for, in its unit: both easy to plot by hand."""
    factor = parse_unit(axis.unit).factor
    low, high = axis.low / factor, axis.high / factor
    each = round_up((high - low) / centimetres)
    while (start := math.floor(low / (2 * each) + 1e-9) * 2 * each) + each * centimetres < high * (1 - 1e-9):
        each = round_up(each * 1.01)
    return start, each


def unreadable(right: Solution, questions: Mapping[str, Question]) -> Iterator[str]:
    """The answers that are read on the paper, and whose tolerance is finer there than a pencil."""
    exercise = right.exercise
    plots = {name: right.run(exercise.figures[name], name) for name in {tap.figure for tap in exercise.taps}}
    for tap in exercise.taps:
        if not isinstance(plot := plots[tap.figure], Plot):
            continue
        for name, axis, centimetres in zip((tap.x, tap.y), (plot.x, plot.y), PAPER_CENTIMETRES, strict=True):
            if isinstance(question := questions[name], NumberQuestion) and not axis.log:
                band = question.tolerance.band(question.figure(right)) * question.unit.factor
                per_mm = paper_span(axis, centimetres)[1] * parse_unit(axis.unit).factor / 10
                if band < _LEAST_BAND_MM * per_mm:
                    yield f"the tolerance of {name} is under a millimetre on the graph paper"
