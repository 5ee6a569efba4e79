"""Writing beside the cells, such as a ninth digit or a power of ten. The printed words must not pass for it.

Their places are those of `_layouts/answer-pages.tex`, in Computer Modern of 10 pt.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from tdgen.paper.layout import AnswerKind, AnswerPlace, Layout, Rect
from tdgen.paper.layout_rows import CORRECTION, FIRST_TRY, LEFT, RIGHT
from tdgen.paper.scanning.cell_lines import boxes_on
from tdgen.paper.scanning.ink import SHOW_THROUGH, SPECK, Ink, measured
from tdgen.paper.scanning.pixels import around, grown, within

_OVERFLOW = {AnswerKind.CHOICE: (3.5, 3.5), AnswerKind.ZONE: (3.0, 3.0)}
_USUAL_OVERFLOW = (1.5, 2.6)
"""How far a character may stick out of its cell, sideways and upright, in mm."""
_WATCHED = (13.0, 3.5)
_SMALLEST_STRAY = 1.5
_FAINTEST_STRAY = 0.2
_MARGIN_TEXT = 165.0
_UNIT_ROOM = 10.8
_SIGNS = {
    "m": (2.93, 1.55, 0.0),
    "sr": (1.38, 1.55, 0.0),
    "an": (1.85, 1.55, 0.0),
    "t": (1.37, 2.2, 0.0),
    "i": (0.98, 2.4, 0.0),
    "khJ": (1.87, 2.45, 0.0),
    "LP": (2.3, 2.45, 0.0),
    "W": (3.61, 2.45, 0.0),
    "/": (1.76, 2.65, -0.9),
    "%": (2.93, 2.65, -0.2),
    "²³⁴⁵": (1.58, 3.0, 1.2),
}
"""Of the usual units: the width, and the heights of the top and the bottom."""


class Margins:
    def __init__(self, ink: Ink, layout: Layout, number: int) -> None:
        self._ink, self._stray = ink, ink.darkness.copy()
        places = layout.questions_on(number).values()
        boxes = [box for its in boxes_on(layout, number).values() for box in its]
        known = [grown(box, ink.clearance) for box in (*boxes, *(mark.box for mark in layout.marks))]
        known += [grown(box, ink.clearance - 0.2) for box in _printed_words(layout, number)]
        for place in places:
            overflow = _OVERFLOW.get(place.kind, _USUAL_OVERFLOW)
            known += [grown(box, *overflow) for box in place.cells + place.correction if ink[box].is_writing]
        for box in known:
            within(self._stray, box)[:] = 0

    def has_writing(self, cells: Sequence[Rect], pen: float, *, on_the_left: bool = True) -> bool:
        """Around these cells, whose own ink has the darkness `pen`."""
        whole = around(*cells)
        watched = grown(whole, *_WATCHED)
        left = watched.x if on_the_left else whole.x
        least = max(self._ink.readable, SHOW_THROUGH * pen, min(_FAINTEST_STRAY, 0.7 * (pen or 1)))
        patch = within(self._stray, watched._replace(x=left, width=watched.right - left))
        return measured(patch, least).size >= _SMALLEST_STRAY

    def has_more_after(self, last: Rect, pen: float) -> bool:
        """After a full row, the least that shows around the unit is enough."""
        patch = within(self._stray, last._replace(x=last.right))
        return measured(patch, max(self._ink.readable, 0.6 * pen)).size >= SPECK

    def is_entered_from_the_left(self, cell: Rect, pen: float) -> bool:
        """By a minus sign before the cells, or by the tail of a stroke."""
        gap = within(self._ink.darkness, Rect(cell.x - 1.25, cell.y + 1, 0.5, cell.height - 2))
        return bool(np.min(gap.max(axis=0)) > 255 * max(0.6 * pen, self._ink.readable))

    def is_run_through(self, cell: Rect) -> bool:
        """From above it to below it: by a crease, a streak, or a stroke across several answers."""
        ink, inner = self._ink, self._ink.inside(cell)
        beyond = (inner._replace(y=y, height=0.25) for y in (cell.y - 1.1, cell.bottom + 0.85))
        level = 255 * max(0.7 * ink[cell].peak, ink.readable)
        # Commas hang from their cells, so one may have ink above it and below.
        is_unbroken = (within(ink.darkness, inner).max(axis=1) > level / 2).mean() > 0.9
        return bool(is_unbroken and all(within(ink.darkness, box).max() > level for box in beyond))


def _printed_words(layout: Layout, number: int) -> Iterator[Rect]:
    yield Rect(_MARGIN_TEXT, 0, layout.width - _MARGIN_TEXT, layout.height)
    yield Rect(0, 0, layout.width, 34.9)
    yield Rect(0, 283, layout.width, layout.height - 283)
    for heading in layout.pages[number - 1].headings:
        yield Rect(LEFT, heading.baseline - 3.4, RIGHT - LEFT, 4.6)
    for place in layout.questions_on(number).values():
        yield from _words_beside(place)


def _words_beside(place: AnswerPlace) -> Iterator[Rect]:
    first, last = place.cells[0], place.cells[-1]
    baseline = first.y + first.height / 2 + 1.2
    yield Rect(LEFT, baseline - 3.2, FIRST_TRY - 1.5 - LEFT, 4.6)
    if place.unit:
        yield from _unit(place.unit, last.right + 1.6, baseline)
    for cell in place.correction:
        if cell.x == first.x:
            yield Rect(LEFT, cell.y + cell.height / 2 - 1.5, FIRST_TRY - 2.7 - LEFT, 3)
    if place.kind is AnswerKind.CHOICE:
        for cell in place.cells + place.correction:
            yield Rect(cell.x - 5.8, cell.y + cell.height / 2 - 1.4, 4.2, 3.3)
    elif place.kind is AnswerKind.PROOF:
        yield from (Rect(cell.x, cell.y - 4.3, cell.width, 3.3) for cell in place.cells)
        yield Rect(CORRECTION + 2.8, first.y - 0.3, RIGHT - CORRECTION - 2.6, 20.6)


def _unit(text: str, x: float, baseline: float) -> Iterator[Rect]:
    """Sign by sign where their sizes are known: this is where a ninth digit goes."""
    sizes = [next((size for signs, size in _SIGNS.items() if sign in signs), None) for sign in text]
    known = [size for size in sizes if size]
    if len(known) < len(sizes) or sum(width for width, _, _ in known) > _UNIT_ROOM:
        known = [(min(3.7 * len(text), _UNIT_ROOM), 3.1, -1.0)]
    for width, top, bottom in known:
        yield Rect(x, baseline - top, width, top - bottom)
        x += width
