"""What every figure comes down to: strokes and labels, in millimetres, y upwards."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from tdgen.figures.labels import width

Point = tuple[float, float]
Box = tuple[float, float, float, float]
Style = Literal["solid", "dashed", "dashdot", "dotted", "grey", "thin", "guide"]
Side = Literal["centre", "left", "right", "above", "below"]

# Width in mm, dashes in mm, grey level: told apart in black and white.
STYLES: dict[Style, tuple[float, tuple[float, ...], float]] = {
    "solid": (0.45, (), 0),
    "dashed": (0.45, (2.2, 1.2), 0),
    "dashdot": (0.4, (3.2, 1, 0.3, 1), 0),
    "dotted": (0.5, (0.1, 1), 0),
    "grey": (0.8, (), 0.6),
    "thin": (0.2, (), 0),
    "guide": (0.2, (1, 0.8), 0.15),
}
LABEL_SIZE = 9.0


@dataclass(frozen=True)
class Stroke:
    points: Sequence[Point]
    width: float = 0.2
    dash: tuple[float, ...] = ()
    grey: float = 0.0
    fill: float | None = None
    """A grey level, from 0 (black) to 1 (white); a filled stroke is closed."""

    @classmethod
    def styled(cls, points: Sequence[Point], style: Style) -> "Stroke":
        return cls(points, *STYLES[style])


@dataclass(frozen=True)
class Label:
    """Text, with `$math$`, on one side of a point."""

    x: float
    y: float
    text: str
    side: Side = "centre"
    size: float = LABEL_SIZE
    upright: bool = False
    """Read from bottom to top, centred on the point."""
    backed: bool = False
    """On a white ground that hides the grid."""

    def box(self) -> Box:
        across, high = width(self.text, self.size), self.size * 0.37
        if self.upright:
            across, high = high, across
        left = self.x - across * {"left": 1, "right": 0}.get(self.side, 0.5)
        bottom = self.y - high * {"below": 1, "above": 0}.get(self.side, 0.5)
        return left, bottom, left + across, bottom + high

    def baseline(self) -> float:
        """Of a horizontal label: the same for all texts, whatever their descenders."""
        return self.box()[1] + self.size * 0.09


@dataclass(frozen=True)
class Window:
    """Where a graph's axes lie in its scene, and what their ends read in the printed units."""

    box: Box
    x_range: tuple[float, float]
    y_range: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Scene:
    box: Box
    items: Sequence[Stroke | Label]
    window: Window | None = None

    @property
    def size(self) -> Point:
        return self.box[2] - self.box[0], self.box[3] - self.box[1]


def circle(x: float, y: float, radius: float) -> list[Point]:
    sides = 12 if radius < 1.2 else 48
    turns = (2 * math.pi * i / sides for i in range(sides + 1))
    return [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns]


def arrow_head(start: Point, tip: Point, length: float = 2.0) -> Stroke:
    angle = math.atan2(tip[1] - start[1], tip[0] - start[0])
    wings = [
        (tip[0] - length * math.cos(angle + a), tip[1] - length * math.sin(angle + a)) for a in (-0.3, 0.3)
    ]
    return Stroke([tip, *wings], 0.1, fill=0)


def overlap(first: Box, second: Box) -> float:
    """The area that two boxes share."""
    across = min(first[2], second[2]) - max(first[0], second[0])
    return max(across, 0) * max(min(first[3], second[3]) - max(first[1], second[1]), 0)
