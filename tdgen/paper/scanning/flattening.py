"""Straightening a page, and undoing its curl: it is bent until every printed line is at its place."""

from collections.abc import Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from tdgen.paper.layout import Layout, Rect
from tdgen.paper.scanning.cell_lines import LINES_PER_MM, Lines, boxes_on, stretches
from tdgen.paper.scanning.finding import Placement
from tdgen.paper.scanning.pixels import Picture, Points, projected, reduced

_GRID = 3.0
"""In mm, between the points at which the bending is worked out."""
_PASSES = ((80.0, 5.0, 70.0), (30.0, 3.0, 40.0), (15.0, 1.25, 20.0))
"""Coarse to fine, in mm: the longest stretch of cells, how far its lines are sought, how gently it bends."""
_SHORTEST_AT_FIRST = 20.0
"""A lone box looks like too much else, until its neighbours have been found."""
_CHECKED_STRETCH = 15.0
_NOISE = 0.03


@dataclass(frozen=True)
class Flattening:
    source: Picture
    grid: Points
    """For points all over the page, where they are in `source`."""
    layout: Layout
    number: int
    misaligned: frozenset[str]
    """The questions whose lines were not all found."""

    @property
    def aligned_share(self) -> float:
        return 1 - len(self.misaligned) / max(len(boxes_on(self.layout, self.number)), 1)

    @property
    def resolution(self) -> float:
        """The source's pixels to the millimetre, where the page is smallest and in its poorer direction."""
        steps = (np.linalg.norm(np.diff(self.grid, axis=axis), axis=2) for axis in (0, 1))
        return min(float(np.percentile(its, 10)) for its in steps) / _GRID

    def picture(self, per_mm: float) -> Picture:
        return _sampled(*_fit_for(self.source, self.grid, per_mm), self.layout, per_mm)


def flatten(lit: Picture, placement: Placement, layout: Layout, number: int) -> Flattening:
    xs, ys = (_grid_line(side) for side in (layout.width, layout.height))
    points = np.stack(np.meshgrid(xs, ys), axis=2)
    by_question = boxes_on(layout, number)
    boxes = [box for its in by_question.values() for box in its]
    if not boxes:
        return Flattening(lit, projected(points, placement.matrix), layout, number, frozenset())
    small, small_grid = _fit_for(lit, projected(points, placement.matrix), LINES_PER_MM)
    to_small = cv2.findHomography(points[::9, ::9].reshape(-1, 2), small_grid[::9, ::9].reshape(-1, 2))[0]

    def lines() -> Lines:
        return Lines(_sampled(small, projected(points, to_small), layout, LINES_PER_MM))

    anchors = _anchors(placement)
    # Far from the landmarks, the first pass may reach only some of the rows.
    for longest, reach, gentleness in _PASSES[:1] * (placement.landmarks < 5) + _PASSES:
        measures = np.concatenate([anchors, _measures(lines(), boxes, longest, reach)])
        for axis in (0, 1):
            shifts, weights = measures[:, 2 + axis], measures[:, 4 + axis]
            points[..., axis] += _smoothed(measures[:, :2], shifts, weights, gentleness, xs, ys)
        anchors[:, 2:4] = 0
    last = lines()
    misaligned = (
        name for name, its in by_question.items() if not all(map(last.show, stretches(its, _CHECKED_STRETCH)))
    )
    return Flattening(lit, projected(points, placement.matrix), layout, number, frozenset(misaligned))


def _grid_line(side: float) -> Points:
    count = round(side / _GRID)
    return (np.arange(count) + 0.5) * side / count


def _fit_for(source: Picture, grid: Points, per_mm: float) -> tuple[Picture, Points]:
    """Reduced, if sampling it so coarsely would skip thin lines."""
    finest = float(np.median(np.linalg.norm(np.diff(grid, axis=0), axis=2))) / _GRID
    if finest < 1.5 * per_mm:
        return source, grid
    small = reduced(source, 1 / round(finest / per_mm))
    return small, (grid + 0.5) * np.divide(small.shape[::-1], source.shape[::-1]) - 0.5


def _sampled(source: Picture, grid: Points, layout: Layout, per_mm: float) -> Picture:
    size = (round(layout.width * per_mm), round(layout.height * per_mm))
    xs, ys = (cv2.resize(grid[..., axis].astype(np.float32), size) for axis in (0, 1))
    return cv2.remap(source, xs, ys, cv2.INTER_LINEAR, borderValue=255)


def _anchors(placement: Placement) -> Points:
    """The landmarks, as `_measures` gives stretches."""
    found = projected(placement.seen, np.linalg.inv(placement.matrix))
    printed, seen = (its.reshape(-1, 4, 2).mean(axis=1) for its in (placement.printed, found))
    return np.hstack([printed, seen - printed, np.ones_like(printed)])


def _measures(lines: Lines, boxes: Sequence[Rect], longest: float, reach: float) -> Points:
    """Rows of x and y, the shifts along both, and their weights."""
    rows = []
    for stretch in stretches(boxes, longest):
        box = stretch.box
        if reach < _PASSES[0][1] or box.width >= _SHORTEST_AT_FIRST:
            right, down = lines.shifts(stretch, reach)
            middle = (box.x + box.width / 2, box.y + box.height / 2)
            rows.append((*middle, right.mm, down.mm, right.weight, down.weight))
    return np.reshape(rows, (-1, 6))


def _smoothed(at: Points, shifts: Points, weights: Points, scale: float, xs: Points, ys: Points) -> Points:
    """A smooth surface through the shifts (a Gaussian process) that lets go of those that stray from it."""

    def bell(one: Points, other: Points) -> Points:
        return np.asarray(np.exp(-0.5 * np.square((one[:, None] - other) / scale)))

    x, y = at.T
    kernel, trust = bell(x, x) * bell(y, y), weights
    for tolerance in (scale / 30, scale / 60, scale / 100, scale / 100):
        amounts = np.linalg.solve(kernel + np.diag(_NOISE / (trust + 1e-6)), shifts)
        trust = weights / (1 + np.square((kernel @ amounts - shifts) / tolerance)) ** 2
    return np.asarray((bell(ys, y) * amounts) @ bell(x, xs))
