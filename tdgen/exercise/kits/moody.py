"""The Moody chart, large and finely ruled enough to read λ from.

It is a Sketch, because a Plot has no right-hand scale for ε/D. An exercise that shows it defines the words
`decimal_mark`, `laminar`, `critical`, `turbulent`, `transition`, `rough` and `smooth_pipe`.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial

from tdgen.figures.scene import Label, Point, Stroke, circle
from tdgen.figures.sketch import Sketch
from tdgen.hydraulics import LAMINAR_BELOW, TURBULENT_ABOVE, colebrook, laminar, roughness_reynolds, solve

__all__ = ["ROUGH_ABOVE", "SMOOTH_BELOW", "marked_moody_chart", "moody_chart"]

SMOOTH_BELOW, ROUGH_ABOVE = 5, 70
"""The bounds on ε⁺ of `tdgen.hydraulics.regime`."""

_WIDTH, _HEIGHT = 140.0, 104.0
_RE, _LAMBDA = (500.0, 1e8), (0.008, 0.1)
_CURVES = (0.05, 0.03, 0.02, 0.01, 0.005, 0.002, 0.001, 5e-4, 2e-4, 1e-4, 5e-5, 2e-5, 1e-5)
# In thousandths.
_RULED = (*range(8, 30), *range(30, 60, 2), *range(60, 101, 5))
_NUMBERED = (8, 9, 10, 12, 14, 16, 18, 20, 25, 30, 40, 50, 60, 70, 80, 90, 100)
_SMALL = 8.0
_SAMPLES = 40


def moody_chart() -> Sketch:
    sketch = Sketch()
    sketch.items += _chart()
    return sketch


def marked_moody_chart(
    name: str, re: float, relative_roughness: float, others: Mapping[str, Point]
) -> Sketch:
    """With one pipe's own curve and the reading of its λ, and `others` as named points (Re, λ)."""
    sketch, factor = moody_chart(), colebrook(re, relative_roughness)
    x, y = _place(re, factor)
    own = _sampled(partial(colebrook, relative_roughness=relative_roughness), TURBULENT_ABOVE, _RE[1])
    if len(own) > 1:
        sketch.items.append(Stroke(own, 0.6))
    if _on_chart(re, factor):
        sketch.items.append(Stroke([(x, 0), (x, y), (0, y)], 0.4, (1.6, 1)))
    for label, point in {**others, name: (re, factor)}.items():
        if _on_chart(*point):
            x, y = _place(*point)
            across, up = (-3, -3) if label in others else (2.5, 3.2)
            sketch.items.append(Label(x + across, y + up, label, backed=True))
            sketch.items.append(Stroke(circle(x, y, 1), 0.1, fill=0))
    return sketch


def _on_chart(re: float, factor: float) -> bool:
    return _RE[0] <= re <= _RE[1] and _LAMBDA[0] <= factor <= _LAMBDA[1]


def _place(re: float, factor: float) -> Point:
    return (
        _WIDTH * math.log(re / _RE[0]) / math.log(_RE[1] / _RE[0]),
        _HEIGHT * math.log(factor / _LAMBDA[0]) / math.log(_LAMBDA[1] / _LAMBDA[0]),
    )


def _sampled(law: Callable[[float], float], start: float, end: float) -> list[Point]:
    """The part of a falling curve that is on the chart."""
    if law(start) > _LAMBDA[0] > law(end):
        end = solve(lambda re: law(re) - _LAMBDA[0], start, end)
    numbers = (start * (end / start) ** (index / _SAMPLES) for index in range(_SAMPLES + 1))
    return [(x, y) for x, y in (_place(re, law(re)) for re in numbers) if y < _HEIGHT + 0.01]


def _decimal(value: float) -> str:
    return "$" + f"{value:f}".rstrip("0").replace(".", "@decimal_mark{}") + "$"


@cache
def _chart() -> tuple[Stroke | Label, ...]:
    left, right = (_place(re, 1)[0] for re in (LAMINAR_BELOW, TURBULENT_ABOVE))
    return (
        Stroke([(left, 0), (right, 0), (right, _HEIGHT), (left, _HEIGHT)], 0, fill=0.91),
        *_scales(),
        *_laws(),
        Stroke([(0, 0), (_WIDTH, 0), (_WIDTH, _HEIGHT), (0, _HEIGHT), (0, 0)], 0.3),
        Label(left / 2, _HEIGHT + 1, "@laminar", "above", _SMALL),
        Label((left + right) / 2, 16, "@critical", size=_SMALL, upright=True),
        Label((right + _WIDTH) / 2, _HEIGHT + 1, "@turbulent", "above", _SMALL),
        Label(*_place(1.2e7, 0.0114), "@transition", size=_SMALL, backed=True),
        Label(*_place(3e6, 0.085), "@rough", size=_SMALL, backed=True),
        Label(*_place(2.4e6, 0.0085), "@smooth_pipe", size=_SMALL, backed=True),
    )


def _scales() -> Iterator[Stroke | Label]:
    for thousandths in _RULED:
        y, numbered = _place(1, thousandths / 1000)[1], thousandths in _NUMBERED
        yield Stroke(
            [(-numbered, y), (_WIDTH, y)], 0.12 if numbered else 0.08, grey=0.5 if numbered else 0.76
        )
        if numbered:
            yield Label(-1.5, y, _decimal(thousandths / 1000), "left", _SMALL)
    for power in range(2, 9):
        for digit in (d for d in range(1, 10) if _RE[0] <= d * 10**power <= _RE[1]):
            x, numbered = _place(digit * 10**power, 1)[0], digit in (1, 2, 5)
            yield Stroke(
                [(x, -numbered), (x, _HEIGHT)], 0.14 if digit == 1 else 0.08, grey=0.76 - 0.3 * numbered
            )
            if numbered:
                yield Label(x, -1.8, f"$10^{power}$" if digit == 1 else f"${digit}$", "below", _SMALL)
    yield Label(_WIDTH / 2, -6, r"$\mathrm{Re}$", "below")
    yield Label(-11, _HEIGHT / 2, r"$\lambda$", "left")
    yield Label(_WIDTH + 2, _HEIGHT - 3, r"$\varepsilon/D$", "right")


def _laws() -> Iterator[Stroke | Label]:
    yield Stroke(_sampled(laminar, 64 / _LAMBDA[1], LAMINAR_BELOW), 0.4)
    yield Stroke(_sampled(partial(colebrook, relative_roughness=0), TURBULENT_ABOVE, _RE[1]), 0.4)
    for relative in _CURVES:
        points = _sampled(partial(colebrook, relative_roughness=relative), TURBULENT_ABOVE, _RE[1])
        yield Stroke(points, 0.25)
        yield Label(_WIDTH + 1.2, points[-1][1], _decimal(relative), "right", _SMALL)
    for bound in (SMOOTH_BELOW, ROUGH_ABOVE):
        yield Stroke(list(_boundary(bound)), 0.3, (0.1, 0.9))


def _boundary(wall: float) -> Iterator[Point]:
    """Where ε⁺ has this value."""

    def excess(relative: float, re: float) -> float:
        return roughness_reynolds(re, relative) - wall

    for index in range(_SAMPLES + 1):
        re = TURBULENT_ABOVE * (_RE[1] / TURBULENT_ABOVE) ** (index / _SAMPLES)
        factor = colebrook(re, solve(partial(excess, re=re), 0, 0.5))
        if _on_chart(re, factor):
            yield _place(re, factor)
