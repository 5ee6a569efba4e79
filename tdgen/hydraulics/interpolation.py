"""The honest ways to draw a curve through a table.

Each is kept as cubic pieces and evaluated in plain Python, many times faster than scipy on one point.
Outside the table the first or last piece carries on.
"""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial
from itertools import pairwise

from tdgen.errors import TdgenError
from tdgen.hydraulics.curve import EXTRAPOLATION, Curve
from tdgen.locale import say, say_count

Column = tuple[float, ...]
Piece = tuple[float, float, float, float, float]  # x₀, then a + b·t + c·t² + d·t³ with t = x − x₀


def pchip(flows: Iterable[float], values: Iterable[float]) -> Curve:
    """The smooth curve that never overshoots its points (PCHIP), as one draws it by hand.

    >>> pchip([0, 0.01, 0.02, 0.03], [38, 40, 35, 20]).peak()
    (0.01, 40.0)
    """
    return _build(_pchip_pieces, tuple(flows), tuple(values))


def segments(flows: Iterable[float], values: Iterable[float]) -> Curve:
    """Straight lines from point to point.

    >>> segments([0, 0.01, 0.02], [40, 36, 20])(0.015)
    28.0
    """
    return _build(_straight_pieces, tuple(flows), tuple(values))


def spline(flows: Iterable[float], values: Iterable[float]) -> Curve:
    """The cubic spline (not-a-knot) through the points.

    >>> round(spline([0, 1, 2, 3], [27, 26, 19, 0])(1.5), 6)
    23.625
    """
    return _build(_spline_pieces, tuple(flows), tuple(values))


def parabola(flows: Iterable[float], values: Iterable[float]) -> Curve:
    """a + b·Q + c·Q² fitted by least squares, as a spreadsheet's trend line is.

    >>> round(parabola([0, 1, 2, 3], [10, 9, 6, 1])(1.5), 6)
    7.75
    """
    return _build(_parabola_pieces, tuple(flows), tuple(values))


@lru_cache(maxsize=512)
def _build(method: Callable[[Column, Column], list[Piece]], flows: Column, values: Column) -> Curve:
    _check_table(flows, values)
    flows, values = tuple(map(float, flows)), tuple(map(float, values))
    pieces = tuple(method(flows, values))
    joints = tuple(piece[0] for piece in pieces[1:])
    function = partial(_evaluate, joints, pieces)
    candidates = list(flows)
    if method in (_spline_pieces, _parabola_pieces):  # the others peak on a point of the table
        for piece, end in zip(pieces, (*joints, flows[-1]), strict=True):
            candidates.extend(_level_points(piece, end))
    # The falling branch of a flat top starts at its right end.
    peak_flow = max(sorted(candidates, reverse=True), key=lambda q: float(f"{function(q):.13g}"))
    return Curve(function, flows[0], flows[-1], EXTRAPOLATION * flows[-1], peak_flow)


def _check_table(flows: Column, values: Column) -> None:
    if len(flows) != len(values):
        raise TdgenError(
            say_count(
                "the table has {n} flows but {values} values; give one value per flow",
                len(flows),
                values=len(values),
            )
        )
    if len(flows) < 3:
        raise TdgenError(say("a curve needs at least 3 points, and the table has {flows}", flows=len(flows)))
    if not all(map(math.isfinite, flows + values)):
        raise TdgenError(say("the table holds a value that is not a finite number"))
    if flows[0] < 0:
        raise TdgenError(
            say("the table starts at a negative flow ({flows:g} m³/s); start at 0 or more", flows=flows[0])
        )
    for before, after in pairwise(flows):
        if after <= before:
            raise TdgenError(
                say(
                    "the table's flows must increase, but {after:g} m³/s follows {before:g} m³/s",
                    after=after,
                    before=before,
                )
            )


def _evaluate(joints: Column, pieces: tuple[Piece, ...], x: float) -> float:
    x0, a, b, c, d = pieces[bisect_right(joints, x)]
    t = x - x0
    return a + t * (b + t * (c + t * d))


def _level_points(piece: Piece, end: float) -> Iterator[float]:
    """Where b + 2c·t + 3d·t² = 0 inside the piece, in the form that stays exact as d tends to 0."""
    x0, _, b, c, d = piece
    discriminant = c * c - 3 * b * d
    if discriminant > 0:
        s = -(c + math.copysign(math.sqrt(discriminant), c))
        roots = (b / s, s / (3 * d)) if d else (b / s,)
        yield from (x0 + t for t in roots if 0 < t < end - x0)


def _widths_and_slopes(x: Column, y: Column) -> tuple[list[float], list[float]]:
    widths = [b - a for a, b in pairwise(x)]
    return widths, [(b - a) / width for (a, b), width in zip(pairwise(y), widths, strict=True)]


def _straight_pieces(x: Column, y: Column) -> list[Piece]:
    return [(x[i], y[i], slope, 0.0, 0.0) for i, slope in enumerate(_widths_and_slopes(x, y)[1])]


def _pchip_pieces(x: Column, y: Column) -> list[Piece]:
    # The same slopes as scipy's PchipInterpolator, whose constructor costs more than ten solves.
    h, m = _widths_and_slopes(x, y)
    slopes = [_end_slope(h[0], h[1], m[0], m[1])]
    for (h0, h1), (m0, m1) in zip(pairwise(h), pairwise(m), strict=True):
        w0, w1 = 2 * h1 + h0, h1 + 2 * h0
        slopes.append((w0 + w1) / (w0 / m0 + w1 / m1) if m0 * m1 > 0 else 0.0)
    slopes.append(_end_slope(h[-1], h[-2], m[-1], m[-2]))
    return [
        (x[i], y[i], s0, (3 * m[i] - 2 * s0 - s1) / h[i], (s0 + s1 - 2 * m[i]) / h[i] ** 2)
        for i, (s0, s1) in enumerate(pairwise(slopes))
    ]


def _end_slope(h0: float, h1: float, m0: float, m1: float) -> float:
    slope = ((2 * h0 + h1) * m0 - h0 * m1) / (h0 + h1)
    if slope * m0 <= 0:
        return 0.0
    return 3 * m0 if m0 * m1 <= 0 and abs(slope) > 3 * abs(m0) else slope


def _spline_pieces(x: Column, y: Column) -> list[Piece]:
    # The same as scipy's CubicSpline, which is slow to import: no joint between the two pieces at each end.
    if len(x) == 3:
        return _parabola_pieces(x, y)
    import numpy

    h, m = _widths_and_slopes(x, y)
    rows, sums = numpy.zeros((len(x), len(x))), [0.0] * len(x)
    rows[0, :3], rows[-1, -3:] = (h[1], -h[0] - h[1], h[0]), (h[-1], -h[-2] - h[-1], h[-2])
    for i in range(1, len(h)):
        rows[i, i - 1 : i + 2], sums[i] = (h[i - 1], 2 * (h[i - 1] + h[i]), h[i]), 3 * (m[i] - m[i - 1])
    bends = numpy.linalg.solve(rows, sums).tolist()  # half the second derivative at each point
    return [
        (x[i], y[i], m[i] - h[i] * (2 * c0 + c1) / 3, c0, (c1 - c0) / (3 * h[i]))
        for i, (c0, c1) in enumerate(pairwise(bends))
    ]


def _parabola_pieces(x: Column, y: Column) -> list[Piece]:
    import numpy

    c, b, a = numpy.polyfit([q - x[0] for q in x], y, 2).tolist()
    return [(x[0], a, b, c, 0.0)]
