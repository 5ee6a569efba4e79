"""Schematics of installations, in millimetres, y upwards. Later strokes cover earlier ones."""

import itertools
import math
from typing import Literal

from tdgen.figures.scene import Label, Point, Side, Stroke, Style, arrow_head, circle

_WATER = 0.88
_GAP = 1.2
_OFFSETS: dict[Side, Point] = {
    "centre": (0, 0),
    "left": (-1, 0),
    "right": (1, 0),
    "above": (0, 1),
    "below": (0, -1),
}
Heading = Literal["right", "up", "left", "down"]


class Sketch:
    """Texts may hold `$math$` and `@word`. The page crops to what is drawn; keep it under 170 mm wide."""

    def __init__(self) -> None:
        self.items: list[Stroke | Label] = []

    def text(self, x: float, y: float, text: str, side: Side = "centre", *, gap: float = _GAP) -> None:
        if text:
            across, up = _OFFSETS[side]
            self.items.append(Label(x + across * gap, y + up * gap, text, side))

    def line(self, *points: Point, style: Style = "thin") -> None:
        self.items.append(Stroke.styled(points, style))

    def shape(self, *points: Point, fill: float = _WATER, outline: bool = True) -> None:
        """A polygon; `fill` runs from 0 (black) to 1 (white)."""
        self.items.append(Stroke(points, 0.35 if outline else 0, fill=fill))

    def disc(self, x: float, y: float, radius: float, *, fill: float = 1) -> None:
        self.shape(*circle(x, y, radius), fill=fill)

    def arrow(self, start: Point, end: Point) -> None:
        self.items += [Stroke((start, end)), arrow_head(start, end)]

    def pipe(self, *points: Point, width: float = 0.7, flow: bool = True) -> None:
        """With `flow`, an arrow on its longest stretch."""
        self.items.append(Stroke(points, width))
        if flow:
            start, end = max(itertools.pairwise(points), key=lambda pair: math.dist(*pair))
            tip = (0.4 * start[0] + 0.6 * end[0], 0.4 * start[1] + 0.6 * end[1])
            self.items.append(arrow_head(start, tip, 2.6 + 2 * width))

    def tank(
        self, x: float, level: float, *, width: float = 22, depth: float = 8, closed: bool = False
    ) -> None:
        """From `x` rightwards, with its free surface at `level`. Its walls rise 3 mm higher, 7 if closed."""
        right, floor, top = x + width, level - depth, level + (7 if closed else 3)
        self.shape((x, level), (x, floor), (right, floor), (right, level), outline=False)
        self.line((x, level), (right, level))
        walls = [(x, top), (x, floor), (right, floor), (right, top)]
        self.items.append(Stroke(walls + walls[:1] if closed else walls, 0.45))
        self.surface(x + 4, level)

    def surface(self, x: float, level: float) -> None:
        """The triangle that marks a free surface."""
        self.items.append(Stroke([(x, level), (x - 1.1, level + 1.9), (x + 1.1, level + 1.9)], fill=1))

    def pump(
        self, x: float, y: float, label: str = "", side: Side = "above", *, to: Heading = "right"
    ) -> None:
        """Draw it after its pipe. It is 8 mm across."""
        turn = math.pi / 2 * ("right", "up", "left", "down").index(to)
        self.disc(x, y, 4)
        corners = [(x + 4 * math.cos(turn + a), y + 4 * math.sin(turn + a)) for a in (0, 2.2, -2.2)]
        self.shape(*corners, fill=0.45)
        self.text(x, y, label, side, gap=4 + _GAP)

    def valve(
        self, x: float, y: float, label: str = "", side: Side = "above", *, upright: bool = False
    ) -> None:
        corners = [(-2.5, -1.7), (-2.5, 1.7), (2.5, -1.7), (2.5, 1.7)]
        self.shape(*((x + b, y + a) if upright else (x + a, y + b) for a, b in corners), fill=1)
        self.text(x, y, label, side, gap=2 + _GAP)

    def strainer(self, x: float, y: float) -> None:
        """At the foot of a suction pipe."""
        self.shape((x - 2, y), (x + 2, y), (x + 2, y - 3), (x - 2, y - 3), fill=1)
        for offset in (-1, 0, 1):
            self.line((x + offset, y), (x + offset, y - 3))

    def gauge(self, x: float, y: float, label: str = "", side: Side = "above") -> None:
        """A pressure gauge standing on the pipe at this point."""
        self.line((x, y), (x, y + 4))
        self.disc(x, y + 6.2, 2.2)
        self.line((x - 1, y + 5.2), (x + 1.2, y + 7.4))
        self.text(x, y + 6.2, label, side, gap=2.2 + _GAP)

    def node(self, x: float, y: float, label: str = "", side: Side = "above") -> None:
        self.disc(x, y, 0.8, fill=0)
        self.text(x, y, label, side, gap=0.8 + _GAP)

    def level(self, y: float, start: float, end: float, label: str = "", side: Side = "right") -> None:
        """A dashed horizontal, labelled at its `end`."""
        self.line((start, y), (end, y), style="guide")
        self.text(end, y, label, side)

    def dimension(self, start: Point, end: Point, label: str, side: Side = "right") -> None:
        """A double arrow."""
        self.items += [Stroke((start, end)), arrow_head(start, end), arrow_head(end, start)]
        self.text((start[0] + end[0]) / 2, (start[1] + end[1]) / 2, label, side)

    def ground(self, y: float, start: float, end: float) -> None:
        self.items.append(Stroke([(start, y), (end, y)], 0.35))
        for index in range(1, int((end - start) / 2) + 1):
            self.line((start + 2 * index, y), (start + 2 * index - 1.6, y - 1.6))
