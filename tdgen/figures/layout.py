"""From an exercise's Plot or Sketch to a scene that any format can draw."""

import itertools
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial

from tdgen.figures.grid import axis_items
from tdgen.figures.label_placement import Board, around
from tdgen.figures.labels import width as text_width
from tdgen.figures.plot import Mark, Plot, Trace
from tdgen.figures.scales import Scale, plot_scale
from tdgen.figures.scene import LABEL_SIZE, Label, Point, Scene, Stroke, Window, arrow_head, circle
from tdgen.figures.sketch import Sketch
from tdgen.quantities import format_number

PLOT_WIDTH = 132.0
_SMALL = (30.0, 21.0)
_READING_SIZE = 8.0
_WORD = re.compile(r"@(\w+)")
Item = Stroke | Label
Words = Callable[[str], str]


def spelled(word: Words, text: str) -> str:
    return _WORD.sub(lambda match: word(match[1]), text)


def scene_of(figure: Plot | Sketch, word: Words, language: str) -> Scene:
    spell = partial(spelled, word)
    if isinstance(figure, Sketch):
        return _cropped([replace(i, text=spell(i.text)) if isinstance(i, Label) else i for i in figure.items])
    plot = replace(
        figure,
        x=replace(figure.x, symbol=spell(figure.x.symbol)),
        y=replace(figure.y, symbol=spell(figure.y.symbol)),
        traces=[replace(t, label=spell(t.label), tag=spell(t.tag)) for t in figure.traces],
        marks=[replace(mark, label=spell(mark.label)) for mark in figure.marks],
    )
    if plot.small:
        return _small(plot, language)
    x, y = plot_scale(plot.x, PLOT_WIDTH), plot_scale(plot.y, plot.height)
    legend, bottom = _legend(plot.traces, x.length)
    axes = frame(x, y, language)
    return replace(
        axes,
        box=(axes.box[0], bottom, *axes.box[2:]),
        items=[*axes.items, *_content(plot, x, y, language), *legend],
    )


@lru_cache(maxsize=256)
def frame(x: Scale, y: Scale, language: str) -> Scene:
    drawn = [*axis_items(x, False, y.length, language), *axis_items(y, True, x.length, language)]
    labels = [item for item in drawn if isinstance(item, Label)]
    left = min(label.box()[0] for label in labels if label.side == "left") - 3
    items: list[Item] = [
        *sorted((item for item in drawn if isinstance(item, Stroke)), key=lambda stroke: -stroke.grey),
        Stroke([(0, 0), (x.length, 0), (x.length, y.length), (0, y.length), (0, 0)], 0.25),
        *labels,
        Label(x.length / 2, -5.5, x.title, "below"),
        Label(left, y.length / 2, y.title, upright=True),
    ]
    window = Window((0, 0, x.length, y.length), (x.low, x.high), (y.low, y.high))
    return Scene((left - 2, -9.5, x.length + 4, y.length + 2), items, window)


def _small(plot: Plot, language: str) -> Scene:
    x, y = (
        Scale("", 1, axis.low, axis.high, 0, 0, length)
        for axis, length in zip((plot.x, plot.y), _SMALL, strict=True)
    )
    origin = x.place(max(plot.x.low, 0)), y.place(max(plot.y.low, 0))
    items: list[Item] = []
    for start, tip in (
        ((0, origin[1]), (x.length + 2, origin[1])),
        ((origin[0], 0), (origin[0], y.length + 3)),
    ):
        items += [Stroke([start, tip], 0.25), arrow_head(start, tip, 1.6)]
    items += [
        Label(x.length, origin[1] - 0.8, plot.x.symbol, "below"),
        Label(origin[0] - 1, y.length + 1, plot.y.symbol, "left"),
    ]
    return _cropped([*items, *_content(plot, x, y, language)])


def _cropped(items: Sequence[Item]) -> Scene:
    corners = [
        point
        for item in items
        for point in (item.points if isinstance(item, Stroke) else (item.box()[:2], item.box()[2:]))
    ]
    xs, ys = zip(*corners, strict=True)
    return Scene((min(xs) - 0.6, min(ys) - 0.6, max(xs) + 0.6, max(ys) + 0.6), items)


def _content(plot: Plot, x: Scale, y: Scale, language: str) -> list[Item]:
    board = Board(x.length, y.length)
    strokes: list[Item] = []
    dots: list[Item] = []
    tagged = []
    for trace in plot.traces:
        points = [(x.place(a), y.place(b)) for a, b in trace.points]
        if trace.style is None:
            for a, b in (p for p in points if -0.01 <= p[0] <= x.length + 0.01 and 0 <= p[1] <= y.length):
                dots.append(_open_dot(a, b))
                board.block(a, b, 0.7)
            continue
        pieces = _clipped(points, x.length, y.length)
        for piece in pieces:
            strokes.append(Stroke.styled(piece, trace.style))
            board.stroke(piece, 0.4 if trace.style == "guide" else 1)
        if pieces and trace.arrow:
            strokes.append(arrow_head(pieces[-1][-2], pieces[-1][-1]))
        if pieces and trace.tag:
            tagged.append((trace.tag, pieces[-1]))
    marks = [(mark, x.place(mark.x), y.place(mark.y)) for mark in plot.marks]
    for mark, a, b in marks:
        for axis in mark.read:
            guide = [(a, 0.0) if axis == "x" else (0.0, b), (a, b)]
            strokes.append(Stroke.styled(guide, "guide"))
            board.stroke(guide, 0.4)
        if mark.dot:
            dots.append(Stroke(circle(a, b, 0.95), 0.1, fill=0))
            board.block(a, b, 1)
    labels = [board.place(around(a, b, m.label, (1.6, 3, 5, 8), LABEL_SIZE)) for m, a, b in marks if m.label]
    for mark, a, b in marks if not plot.small else ():
        labels += [board.place(_readings(mark, axis, a, b, x, y, language)) for axis in mark.read]
    labels += [board.place(_along(tag, piece)) for tag, piece in tagged]
    return [*strokes, *labels, *dots]


def _open_dot(x: float, y: float) -> Stroke:
    return Stroke(circle(x, y, 0.7), 0.25, fill=1)


def _readings(
    mark: Mark, axis: str, a: float, b: float, x: Scale, y: Scale, language: str
) -> Iterator[Label]:
    """Places for a point's value along its guide, from the axis inwards."""
    value = mark.x / x.factor if axis == "x" else mark.y / y.factor
    text = f"${format_number(value, language, figures=3, style='latex')}$"
    half = text_width(text, _READING_SIZE) / 2 + 1.1
    for step in range(12):
        for sign in (1, -1):
            place = (a + sign * half, 2.6 + 3.8 * step) if axis == "x" else (half + 5 * step, b + sign * 2.5)
            yield Label(*place, text, size=_READING_SIZE, backed=True)


def _along(tag: str, piece: Sequence[Point]) -> Iterator[Label]:
    """Places beside a curve, from its end backwards; beside a straight line, from its middle."""
    shares = (
        (0.5, 0.65, 0.35, 0.8, 0.2, 0.92, 0.08) if len(piece) == 2 else (0.96, 0.9, 0.8, 0.7, 0.55, 0.4, 0.2)
    )
    for gap in (1.3, 2.6):
        for share in shares:
            index, rest = divmod(share * (len(piece) - 1), 1)
            (x0, y0), (x1, y1) = piece[int(index)], piece[int(index) + 1]
            yield from itertools.islice(
                around(x0 + rest * (x1 - x0), y0 + rest * (y1 - y0), tag, (gap,), LABEL_SIZE), 8
            )


def _clipped(points: Sequence[Point], width: float, height: float) -> list[list[Point]]:
    """The stretches of a line that lie inside the axes."""
    pieces: list[list[Point]] = []
    for (x0, y0), (x1, y1) in itertools.pairwise(points):
        enter, leave = _inside(x0, x1, width, *_inside(y0, y1, height, 0.0, 1.0))
        if enter < leave and math.isfinite(x0 + y0 + x1 + y1):
            first = x0 + enter * (x1 - x0), y0 + enter * (y1 - y0)
            last = x0 + leave * (x1 - x0), y0 + leave * (y1 - y0)
            if pieces and math.dist(pieces[-1][-1], first) < 1e-6:
                pieces[-1].append(last)
            else:
                pieces.append([first, last])
    return pieces


def _inside(start: float, end: float, size: float, enter: float, leave: float) -> tuple[float, float]:
    """Narrows the shares of a segment's length to those between which one coordinate is from 0 to `size`."""
    if 0 <= start <= size and 0 <= end <= size:
        return enter, leave
    if start == end:
        return enter, -1
    low, high = sorted(((-1e-6 - start) / (end - start), (size + 1e-6 - start) / (end - start)))
    return max(enter, low), min(leave, high)


def _legend(traces: Sequence[Trace], width: float) -> tuple[list[Item], float]:
    """Centred rows under the axes, and the height at which they end."""
    rows: list[list[tuple[Trace, float]]] = []
    for trace in (trace for trace in traces if trace.label):
        room = 15 + text_width(trace.label, 8.5)
        if not rows or sum(taken for _, taken in rows[-1]) + room > width + 12:
            rows.append([])
        rows[-1].append((trace, room))
    items: list[Item] = []
    for rank, row in enumerate(rows):
        left, level = (width + 4 - sum(room for _, room in row)) / 2, -12.5 - 4.6 * rank
        for trace, room in row:
            sample = [(left, level), (left + 9, level)]
            items.append(Stroke.styled(sample, trace.style) if trace.style else _open_dot(left + 7, level))
            items.append(Label(left + 10.5, level, trace.label, "right", 8.5))
            left += room
    return items, -10 - 4.6 * len(rows)
