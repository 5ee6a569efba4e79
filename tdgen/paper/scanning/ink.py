"""Telling the student's ink from the paper's grain, from dust, and from what shows through from the back."""

from collections.abc import Sequence
from typing import NamedTuple

import cv2
import numpy as np

from tdgen.paper.layout import Rect
from tdgen.paper.outlines import OUTLINE_PER_MM, packed_outline
from tdgen.paper.scanning.pixels import PER_MM, Picture, around, closed, darkness, grown, reduced, within

SPECK = 0.9
"""In mm. Nothing smaller is writing, but for a decimal point."""
SHOW_THROUGH = 0.3
"""A trace with less than this share of the pen's darkness is from the back, or rubbed out."""
_FAINTEST_TRACE, _FAINTEST_READ = 0.055, 0.13
_PEAK_PIXELS = 6
_WIDEST_STROKE = 2 * PER_MM
_SOLID = 128
_DARKEST_GRID, _GRID_LENGTH = 60, 12 * PER_MM + 1


class Trace(NamedTuple):
    """The ink in a box."""

    peak: float = 0.0
    """Its darkness, from 0 to 1."""
    width: float = 0.0
    """In mm, of its longest stroke…"""
    height: float = 0.0
    area: float = 0.0
    """…and in mm², of them all."""
    strokes: int = 0
    """However small."""
    top: float = 0.0
    """In mm below the box's, of its longest stroke."""

    @property
    def size(self) -> float:
        return max(self.width, self.height)

    @property
    def is_writing(self) -> bool:
        return self.size >= SPECK


class Ink:
    """Of a flat page, whose printed boxes are `boxes`."""

    def __init__(self, flat: Picture, boxes: Sequence[Rect], blur: float) -> None:
        self.flat = flat
        self.clearance = min(max(0.2 + 2.4 * blur, 0.6), 1.1)
        """In mm: how far a printed line darkens the paper."""
        self.darkness = _strokes(flat)
        """From 0 to 255."""
        peaks = [_peak(within(self.darkness, self.inside(box))) for box in boxes if box.width < 10]
        # Most cells are empty, if only those for corrections.
        self.least = max(_FAINTEST_TRACE, 1.7 * float(np.percentile(peaks or [0], 35)))
        """The faintest darkness that stands out from this paper."""
        self.readable = max(_FAINTEST_READ, 1.5 * self.least)
        self._traces = {box: self.trace(self.inside(box)) for box in boxes}
        unwritten = [(box, its) for box, its in self._traces.items() if its.size < 2]
        area = sum(box.width * box.height for box, _ in unwritten)
        self.dust = sum(min(its.strokes, 2) for _, its in unwritten) / max(area, 1)
        """Specks to the mm²."""

    def __getitem__(self, box: Rect) -> Trace:
        """Within one of the printed boxes."""
        return self._traces[box]

    def inside(self, box: Rect) -> Rect:
        return grown(box, -self.clearance)

    def trace(self, box: Rect, least: float = 0.0) -> Trace:
        return measured(within(self.darkness, box), max(self.least, least))

    def has_specks(self, boxes: Sequence[Rect]) -> bool:
        """More than dust explains: all that a black-and-white scan leaves of pencil."""
        specks = sum(self[box].strokes for box in boxes if not self[box].is_writing)
        expected = self.dust * sum(box.width * box.height for box in boxes)
        return bool(specks >= 2.5 + expected + 3.5 * np.sqrt(expected))

    def outline(self, boxes: Sequence[Rect]) -> str:
        whole = around(*boxes)
        ink = np.zeros(within(self.darkness, whole).shape, np.uint8)
        pen = max(self[box].peak for box in boxes)
        for box in boxes:
            if self[box].size >= 2 and self[box].peak >= SHOW_THROUGH * pen:
                inner = grown(box, -1.0)  # the same on a sharp scan and on a blurred one
                strokes = within(self.darkness, inner) > 255 * max(0.4 * self[box].peak, 0.7 * self.least)
                within(ink, inner._replace(x=inner.x - whole.x, y=inner.y - whole.y))[strokes] = 255
        return packed_outline(reduced(ink, OUTLINE_PER_MM / PER_MM) > 50)


def measured(patch: Picture, least: float) -> Trace:
    """`patch` is darkness."""
    if not patch.size or patch.max() < 255 * least:
        return Trace()
    peak = _peak(patch)
    strokes = (patch >= 255 * max(0.75 * least, 0.4 * peak)).astype(np.uint8)
    _, labels, boxes, _ = cv2.connectedComponentsWithStats(strokes)
    boxes = boxes[np.unique(labels[(patch >= 255 * least) & (labels > 0)])]
    top, width, height = map(float, boxes[boxes[:, 2:4].max(axis=1).argmax(), 1:4] / PER_MM)
    return Trace(peak, width, height, float(boxes[:, 4].sum()) / PER_MM**2, len(boxes), top)


def _peak(patch: Picture) -> float:
    rank = max(patch.size - _PEAK_PIXELS, 0)
    return float(np.partition(patch, rank, axis=None)[rank]) / 255


def _strokes(flat: Picture) -> Picture:
    """Darkness, less shadows and smudges, which are wide, and the back's grid, whose lines are long."""
    smooth = cv2.GaussianBlur(flat, (5, 5), 1)
    thin = darkness(smooth, closed(smooth, _WIDEST_STROKE, _WIDEST_STROKE))
    grid = cv2.max(
        *(
            cv2.morphologyEx(thin, cv2.MORPH_OPEN, np.ones(size, np.uint8))
            for size in ((_GRID_LENGTH, 1), (1, _GRID_LENGTH))
        )
    )
    solid = cv2.threshold(cv2.bitwise_not(smooth), _SOLID, 255, cv2.THRESH_TOZERO)[1]
    return cv2.max(cv2.subtract(thin, cv2.threshold(grid, _DARKEST_GRID, 0, cv2.THRESH_TRUNC)[1]), solid)
