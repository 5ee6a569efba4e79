"""One axis of a graph as strokes and labels: its grid lines, ticks and figures."""

import math
from collections.abc import Sequence
from functools import lru_cache

from tdgen.figures.scales import Scale
from tdgen.figures.scene import Label, Point, Stroke
from tdgen.quantities import format_number

_POINT = 25.4 / 72
_TICK, _LABEL_GAP, _LABEL_SIZE = 3 * _POINT, 5 * _POINT, 8.0
_MANY_DECADES = 200


@lru_cache(maxsize=1024)
def axis_items(scale: Scale, vertical: bool, across: float, language: str) -> tuple[Stroke | Label, ...]:
    """The graph is `across` mm deep."""

    def point(value: float, depth: float) -> Point:
        place = round(scale.place(value * scale.factor), 3)
        return (round(depth, 3), place) if vertical else (place, round(depth, 3))

    labelled, fine = _graduations(scale)
    items: list[Stroke | Label] = []
    for value in fine:
        if 0 < (place := point(value, 0)[vertical]) < scale.length:
            width, grey = _fine_style(place, scale)
            items.append(Stroke([point(value, 0), point(value, across)], width, grey=grey))
    grey = 0.5 if scale.divisions > 2 else 0.78
    for value in labelled:
        items += [
            Stroke([point(value, 0), point(value, across)], 0.4 * _POINT, grey=grey),
            Stroke([point(value, 0), point(value, -_TICK)], 0.6 * _POINT),
            Label(
                *point(value, -_LABEL_GAP),
                _figure(value, scale, language),
                "left" if vertical else "below",
                _LABEL_SIZE,
            ),
        ]
    return tuple(items)


def _graduations(scale: Scale) -> tuple[list[float], list[float]]:
    """The values that have a label, and those that have a fine line."""
    if not scale.log:
        return _multiples(scale, scale.step), _multiples(scale, scale.step / scale.divisions)
    labelled = (1,) if scale.high / scale.low > _MANY_DECADES else (1, 1.5, 2, 3, 4, 5, 6, 8)
    return _in_each_decade(scale, labelled), _in_each_decade(scale, range(1, 10))


def _multiples(scale: Scale, step: float) -> list[float]:
    first, last = math.ceil(scale.low / step - 1e-9), math.floor(scale.high / step + 1e-9)
    return [count * step for count in range(first, last + 1)]


def _in_each_decade(scale: Scale, figures: Sequence[float]) -> list[float]:
    decades = range(math.floor(math.log10(scale.low)), math.ceil(math.log10(scale.high)) + 1)
    values = (figure * 10.0**decade for decade in decades for figure in figures)
    return [value for value in values if scale.low * (1 - 1e-9) <= value <= scale.high * (1 + 1e-9)]


def _figure(value: float, scale: Scale, language: str) -> str:
    if scale.log and scale.high / scale.low > _MANY_DECADES:
        return f"$10^{{{round(math.log10(value))}}}$"
    return f"${format_number(round(value, 12), language, figures=None, style='latex')}$"


def _fine_style(place: float, scale: Scale) -> tuple[float, float]:
    """Width and grey. Millimetre paper marks every fifth and tenth line."""
    if scale.divisions <= 2:
        return 0.1, 0.88
    return (0.14, 0.5) if place % 10 == 0 else (0.1, 0.66) if place % 5 == 0 else (0.06, 0.8)
