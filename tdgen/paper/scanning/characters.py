"""The network's view of each cell of a row, and what the ink itself says against it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from tdgen.paper import network
from tdgen.paper.layout import Rect
from tdgen.paper.network import BLANK, CLASSES, COMMA, OTHER
from tdgen.paper.scanning.cell_lines import strips
from tdgen.paper.scanning.ink import SHOW_THROUGH, Ink
from tdgen.paper.scanning.pixels import PER_MM, around, grown, within
from tdgen.quantities.handwriting import Guesses

Odds = NDArray[np.float64]
"""For each cell, the probability of each of the network's classes."""

_LEAST_KEPT = 1e-7
_OTHER_IS_RARER = 0.1
"""Scribbles and letters, on a real page against the cells of training."""
_OVERWRITTEN, _SUSPECT = 0.45, 0.03
"""A person looks from the first probability of "other" in one cell, and from the second in two or in all."""
_COMMA_DROP, _DROP_WEIGHT, _MOST_DROP_ODDS = 0.33, 14.0, 4.0
"""A stroke that starts this share of the digits' height below their tops is as likely a comma as a digit."""
_LONGEST_STROKE = 15.0
_CORE = 1.5
_MOST_FRAGMENTS = 3.4


@dataclass(frozen=True)
class Try:
    """The first cells of an answer, or those of its correction."""

    cells: Sequence[Rect]
    odds: Odds
    pen: float
    """The darkness of its writing; 0 if it has none."""
    doubt: str | None

    @property
    def written(self) -> list[int]:
        return np.flatnonzero(self.odds[:, BLANK] < 0.5).tolist()


def read_try(ink: Ink, cells: Sequence[Rect], other_pen: float = 0.0) -> Try:
    """`other_pen` is the darkness of the answer's other try, beside which fainter traces are not writing."""
    pen = max((ink[cell].peak for cell in cells if ink[cell].is_writing), default=0.0)
    least = SHOW_THROUGH * max(pen, other_pen)
    inked = [rank for rank, cell in enumerate(cells) if ink[cell].is_writing and ink[cell].peak >= least]
    odds = np.zeros((len(cells), len(CLASSES)))
    odds[:, BLANK] = 1
    if not inked:
        return Try(cells, odds, 0.0, "faint" if ink.has_specks(cells[:5]) or ink.has_specks(cells) else None)
    # A point is no more than a speck, and a small sign may hide on a line.
    near = slice(max(inked[0] - 1, 0), inked[-1] + 2)
    odds[near] = network.read_cells(np.array([_crop(ink, cell) for cell in cells[near]]))
    for rank in set(range(len(cells))) - set(inked):
        is_a_mark = odds[rank, [*range(10), network.MINUS]].sum() < 0.5
        shows_through = ink[cells[rank]].is_writing and not is_a_mark
        is_a_point = rank < inked[-1] and (rank > inked[0] or ink[cells[rank]].peak >= 0.7 * pen)
        if shows_through or (is_a_mark and not is_a_point):
            odds[rank] = np.eye(len(CLASSES))[BLANK]
    odds[:, OTHER] *= _OTHER_IS_RARER
    odds[inked, COMMA] *= _comma_odds(ink, [cells[rank] for rank in inked], odds[inked])
    odds /= odds.sum(axis=1, keepdims=True)
    return Try(cells, odds, pen, _doubt(ink, cells, odds, inked))


def _comma_odds(ink: Ink, cells: Sequence[Rect], odds: Odds) -> Odds:
    """A long comma differs from a 1 only in starting lower than its neighbours. The network sees one cell."""
    tops, heights = np.array([(ink[cell].top, ink[cell].height) for cell in cells]).T
    are_digits, factors = odds[:, :10].sum(axis=1) > 0.9 * odds.sum(axis=1), np.ones(len(cells))
    for rank in range(len(cells)):
        if (others := are_digits & (np.arange(len(cells)) != rank)).any():
            drop = (tops[rank] - np.median(tops[others])) / max(np.median(heights[others]), 3)
            evidence = _DROP_WEIGHT * (drop - _COMMA_DROP)
            factors[rank] = np.exp(np.clip(evidence, -_MOST_DROP_ODDS, _MOST_DROP_ODDS))
    return factors


def guesses_from(odds: Iterable[tuple[str, float]]) -> Guesses:
    """The likeliest first, and short to store."""
    ranked = sorted((its for its in odds if its[1] >= _LEAST_KEPT), key=lambda its: -its[1])
    return tuple((text, round(float(p), 6) if p > 0.1 else float(f"{p:.1e}")) for text, p in ranked)


def without_other(odds: Odds) -> Odds:
    """What is not clearly a character may be any of them."""
    spread = odds[:, :OTHER].copy()
    spread[:, :BLANK] += odds[:, OTHER:] / BLANK
    return spread


def _doubt(ink: Ink, cells: Sequence[Rect], odds: Odds, inked: Sequence[int]) -> str | None:
    traces = [ink[cells[rank]] for rank in inked]
    pen = max(its.peak for its in traces)
    if pen < ink.readable or np.mean([its.strokes for its in traces]) > _MOST_FRAGMENTS + 60 * ink.dust:
        return "faint"
    is_suspect = (odds[:, OTHER] >= _SUSPECT).sum() >= min(2, len(inked))
    if is_suspect or odds[:, OTHER].max() >= _OVERWRITTEN or _is_struck_through(ink, cells, pen):
        return "overwritten"
    unread = [cells[rank] for rank in inked if odds[rank, BLANK] >= 0.5]
    if any(ink.trace(grown(cell, -_CORE), SHOW_THROUGH * pen).size >= 2 for cell in unread):
        return "faint"
    empty = [cell for cell, its in zip(cells, odds, strict=True) if its[BLANK] >= 0.5]
    return "faint" if any(ink.has_specks([cell]) for cell in empty) else None


def _is_struck_through(ink: Ink, cells: Sequence[Rect], pen: float) -> bool:
    """A single line through a digit often escapes the network, which sees one cell at a time."""
    for strip in strips(cells):
        inner = grown(around(*strip), 0, -ink.clearance)
        strokes = (within(ink.darkness, inner) > 255 * max(0.35 * pen, ink.least)).astype(np.uint8)
        # Each printed line gives way to whatever runs up to it from both sides.
        gap = round(ink.clearance * PER_MM)
        for x in (round((cell.x - inner.x) * PER_MM) for cell in strip[1:]):
            left, right = (
                cv2.dilate(strokes[:, [at]], np.ones((9, 1), np.uint8)) for at in (x - gap, x + gap)
            )
            strokes[:, x - gap + 1 : x + gap] = cv2.min(left, right)
        widths = cv2.connectedComponentsWithStats(strokes)[2][1:, cv2.CC_STAT_WIDTH]
        if widths.max(initial=0) > _LONGEST_STROKE * PER_MM:
            return True
    return False


def _crop(ink: Ink, cell: Rect) -> NDArray[np.uint8]:
    patch = within(ink.flat, grown(cell, network.MARGIN_MM))
    size = (network.CROP_WIDTH, network.CROP_HEIGHT)
    return np.asarray(cv2.resize(patch, size, interpolation=cv2.INTER_AREA), np.uint8)
