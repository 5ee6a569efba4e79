"""Which boxes of a choice are ticked: with a cross, a check mark, or filled in."""

from collections.abc import Sequence
from string import ascii_uppercase as LETTERS
from typing import NamedTuple

import cv2
import numpy as np

from tdgen.paper.layout import Rect
from tdgen.paper.scanning.ink import SHOW_THROUGH, Ink
from tdgen.paper.scanning.pixels import PER_MM, Picture, grown, within

_SMALLEST_TICK, _FLATTEST_TICK = 1.7, 1.2
"""In mm. Less is a pen that rested there, or the tail of another stroke."""
_FILLED = 0.85
_MOST_COVERED = 0.68
_MOST_CROSSINGS = 2.15
_MOST_AREAS = 5
_BEYOND, _STRAIGHT = 1.1, 0.3


class Ticks(NamedTuple):
    letters: str
    pen: float
    doubt: str | None
    is_one_stroke: bool = False


def read_ticks(ink: Ink, boxes: Sequence[Rect], other_pen: float = 0.0) -> Ticks:
    pen = max((ink[box].peak for box in boxes if ink[box].is_writing), default=0.0)
    least = SHOW_THROUGH * max(pen, other_pen)
    inked = [box for box in boxes if ink[box].is_writing and ink[box].peak >= least]
    if not inked:
        return Ticks("", 0.0, "faint" if any(ink.has_specks([box]) for box in boxes) else None)
    plain = [box for box in inked if ink[box].size >= _SMALLEST_TICK or ink[box].area >= 1]
    letters = " ".join(LETTERS[boxes.index(box)] for box in plain or inked)
    if len(plain) > 1:
        return Ticks(letters, pen, "several_ticks")
    if not plain or pen < ink.readable:
        return Ticks(letters, pen, "faint")
    box = plain[0]
    level = 255 * max(0.5 * ink[box].peak, ink.least)
    strokes = (within(ink.darkness, ink.inside(box)) > level).astype(np.uint8)
    sides = within(ink.darkness, grown(box, _BEYOND, -ink.clearance))[:, [0, -1]].max(axis=0) > level
    is_barred = sides.all() and strokes.mean(axis=1).max() > 0.6
    is_unclear = ink[box].height < _FLATTEST_TICK or is_barred or _is_scribbled(strokes)
    return Ticks(letters, pen, "overwritten" if is_unclear else None, _thickness(strokes) < _STRAIGHT)


def _is_scribbled(strokes: Picture) -> bool:
    """More strokes than a cross has, short of a box neatly filled."""
    areas = cv2.connectedComponentsWithStats(1 - strokes, connectivity=4)[2][1:, cv2.CC_STAT_AREA]
    if (areas >= 3).sum() > _MOST_AREAS:
        return True
    covered = float(strokes.mean())
    if covered >= _FILLED or cv2.erode(strokes, np.ones((2 * PER_MM,) * 2, np.uint8), borderValue=0).any():
        return False
    return covered > _MOST_COVERED or max(_crossings(strokes), _crossings(strokes.T)) > _MOST_CROSSINGS


def _thickness(strokes: Picture) -> float:
    """In mm: the ink's spread across its main direction."""
    points = np.argwhere(strokes) / PER_MM
    return float(np.sqrt(abs(np.linalg.eigvalsh(np.cov(points.T))[0]))) if len(points) > 2 else 0.0


def _crossings(strokes: Picture) -> float:
    """How many strokes a straight line meets, on average."""
    starts = (np.diff(strokes.astype(np.int8), prepend=0) == 1).sum(axis=1)
    return float(starts[starts > 0].mean()) if starts.any() else 0.0
