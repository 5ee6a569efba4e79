"""Finding room for a graph's labels, clear of its curves and of each other."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence

from tdgen.figures.scene import Box, Label, Point, overlap

_CELL = 1.0
_MARGIN = 0.35


class Board:
    """Remembers where ink is, on a grid of millimetre cells."""

    def __init__(self, width: float, height: float) -> None:
        self.frame = (0.3, 0.3, width - 0.3, height - 0.3)
        self.ink: dict[tuple[int, int], float] = {}
        self.boxes: list[Box] = []

    def stroke(self, points: Sequence[Point], weight: float = 1.0) -> None:
        for (x, y), (next_x, next_y) in itertools.pairwise(points):
            dx, dy = next_x - x, next_y - y
            steps = math.trunc(max(abs(dx), abs(dy)) / _CELL) + 1
            for step in range(steps + 1):
                cell = math.trunc(x + dx * step / steps), math.trunc(y + dy * step / steps)
                if self.ink.get(cell, 0) < weight:
                    self.ink[cell] = weight

    def block(self, x: float, y: float, radius: float) -> None:
        self.boxes.append((x - radius, y - radius, x + radius, y + radius))

    def place(self, candidates: Iterable[Label]) -> Label:
        """The first that touches nothing, or else the one that hides least."""
        best: tuple[float, Label] | None = None
        for rank, label in enumerate(candidates):
            cost = self._cost(_padded(label.box()))
            if best is None or cost + 0.03 * rank < best[0]:
                best = cost + 0.03 * rank, label
            if best[0] <= 0.03 * (rank + 1) or not cost:  # no later one can do better
                break
        assert best
        self.boxes.append(_padded(best[1].box()))
        return best[1]

    def _cost(self, box: Box) -> float:
        outside = (box[2] - box[0]) * (box[3] - box[1]) - overlap(box, self.frame)
        left, bottom, right, top = box
        near = [
            its for its in self.boxes if its[0] < right and left < its[2] and its[1] < top and bottom < its[3]
        ]
        covered = sum(overlap(box, other) for other in near) + (outside if outside > 1e-6 else 0)
        if covered:
            return 100 + 10 * covered
        columns, rows = range(int(box[0]), int(box[2]) + 1), range(int(box[1]), int(box[3]) + 1)
        return sum(filter(None, map(self.ink.get, itertools.product(columns, rows))))


def _padded(box: Box) -> Box:
    return box[0] - _MARGIN, box[1] - _MARGIN, box[2] + _MARGIN, box[3] + _MARGIN


def around(x: float, y: float, text: str, gaps: Sequence[float], size: float) -> Iterator[Label]:
    """Places all round a point, nearest first."""
    left, bottom, right, top = Label(0, 0, text, size=size).box()
    for gap in gaps:
        for degrees in (90, 45, 0, 135, -90, -45, 180, -135, 68, 22, 112, -68):
            dx, dy = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
            stretch = 1 / max(abs(dx), abs(dy))
            centre = (
                x + dx * (gap + stretch * (right - left) / 2),
                y + dy * (gap + stretch * (top - bottom) / 2),
            )
            yield Label(*centre, text, size=size, backed=True)
