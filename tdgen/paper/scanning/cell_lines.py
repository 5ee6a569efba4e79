"""The cells' printed lines on a nearly flat page: how far off they are, and whether they show."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import cv2
import numpy as np

from tdgen.paper.layout import Layout, Rect
from tdgen.paper.readings import WHO
from tdgen.paper.scanning.pixels import Picture, around, closed, darkness

LINES_PER_MM = 4
_WIDEST_CELL = 8.0
_FLOOR = 0.08
_SHOWS = 0.2
"""Of a line's usual darkness. A black-and-white scan may keep only dashes of it."""
_SOLID = 110


class Stretch(NamedTuple):
    """Some cells side by side, or a part of a zone."""

    box: Rect
    uprights: Sequence[float]
    """The x of its vertical lines."""


class Shift(NamedTuple):
    mm: float
    weight: float
    """From 0 where no line is seen, to 1."""


def boxes_on(layout: Layout, number: int) -> dict[str, tuple[Rect, ...]]:
    """Every printed box of a page, by question id."""
    page = layout.pages[number - 1]
    boxes = {name: place.cells + place.correction for name, place in layout.questions_on(number).items()}
    return boxes | ({WHO: (page.name_zone, *page.id_cells)} if page.name_zone else {})


def strips(boxes: Iterable[Rect]) -> list[list[Rect]]:
    """The boxes that touch, together."""
    found: list[list[Rect]] = []
    for box in boxes:
        if found and found[-1][-1].y == box.y and abs(found[-1][-1].right - box.x) < 0.01:
            found[-1].append(box)
        else:
            found.append([box])
    return found


def stretches(boxes: Iterable[Rect], longest: float) -> Iterator[Stretch]:
    for strip in strips(boxes):
        whole, uprights = around(*strip), [strip[0].x, *(box.right for box in strip)]
        count = int(np.ceil(whole.width / longest))
        cuts = np.linspace(whole.x, whole.right, count + 1)
        if strip[0].width <= _WIDEST_CELL:
            cuts = np.array(uprights)[np.linspace(0, len(strip), count + 1).round().astype(int)]
        for left, right in zip(cuts[:-1].tolist(), cuts[1:].tolist(), strict=True):
            own = [x for x in uprights if left - 0.01 <= x <= right + 0.01]
            yield Stretch(whole._replace(x=left, width=right - left), own)


class Lines:
    """Of a page at LINES_PER_MM."""

    def __init__(self, page: Picture) -> None:
        level, upright = (darkness(page, closed(page, *size)) for size in ((1, 7), (7, 1)))
        # Handwriting is often darker than the lines, and must not count for more.
        usual = max(float(np.percentile(cv2.blur(level, (25, 1))[:, ::16], 97)), 12)
        self._level, self._upright = (cv2.convertScaleAbs(its, alpha=255 / usual) for its in (level, upright))
        self._upright = cv2.transpose(self._upright)
        self._blots = closed(page, 5, 5) < _SOLID

    def shifts(self, stretch: Stretch, reach: float) -> tuple[Shift, Shift]:
        """To the right, and down."""
        box = stretch.box
        return (
            _best(_profiles(self._upright, stretch.uprights, box.y, box.bottom, reach)),
            _best(_profiles(self._level, (box.y, box.bottom), box.x, box.right, reach)),
        )

    def show(self, stretch: Stretch) -> bool:
        """Whether its lines are where they should be, or under a blot of ink."""
        box = stretch.box
        for lines, blots, places, span in (
            (self._upright, self._blots.T, stretch.uprights, (box.y, box.bottom)),
            (self._level, self._blots, (box.y, box.bottom), (box.x, box.right)),
        ):
            seen = _profiles(lines, places, *span, 0.25) + 255 * _profiles(blots, places, *span, 0.25)
            if len(seen) and seen.max(axis=1).mean() < _SHOWS:
                return False
        return True


def _profiles(lines: Picture, places: Sequence[float], start: float, end: float, reach: float) -> Picture:
    """For each place, the darkness along it at each offset within reach."""
    steps = round(reach * LINES_PER_MM)
    offsets = np.arange(-steps - 1, steps + 1)  # a place is an edge between two pixels
    rows = (np.rint(np.multiply(places, LINES_PER_MM)).astype(int)[:, None] + offsets).clip(0, len(lines) - 1)
    along = slice(round((start + 0.6) * LINES_PER_MM), round((end - 0.6) * LINES_PER_MM))
    return np.asarray(lines[rows, along].mean(axis=2) / 255)


def _best(profiles: Picture) -> Shift:
    """A geometric mean: where one line is lacking, the others are a neighbour's."""
    if not len(profiles):
        return Shift(0.0, 0.0)
    between = (profiles[:, 1:] + profiles[:, :-1]) / 2
    scores = np.exp(np.log(between + _FLOOR).mean(axis=0)) - _FLOOR
    peak = int(scores.argmax())
    if peak in (0, len(scores) - 1):
        return Shift(0.0, 0.0)
    before, top, after = scores[peak - 1 : peak + 2]
    fraction = (after - before) / (2 * (2 * top - before - after) + 1e-9)
    weight = min(2 * (top - scores.min()), 1.0) ** 2
    return Shift(float(peak + fraction - len(scores) // 2) / LINES_PER_MM, float(weight))
