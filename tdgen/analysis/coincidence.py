"""How often some numbers would fit another student's sheet by chance.

A classmate's data are drawn independently of anything an honest student writes. So a fit is given a score
(a log likelihood ratio, in whole steps), and the spread of the keys gives the chance of every score.
"""

import math
from collections import Counter
from collections.abc import Sequence
from functools import reduce

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.intp]

_STEPS = 2  # of score, for each factor e
# How a copied number stands to its source: the same digits, rounded by hand, within tolerance, unrelated.
_CLOSENESS, _UNRELATED = np.array([[0.6], [0.15], [0.1]]), 0.15


class Spread:
    """How the keys of one exercise vary from sheet to sheet."""

    def __init__(self, keys: Floats) -> None:
        """A row for each sheet of a sample, a column for each question."""
        self.size = len(keys)
        pairs = self.size * (self.size - 1) / 2
        self.ordered = np.sort(keys, axis=0)
        self.tie_rates = np.array([(_ties(column[:, None]) + 1) / (pairs + 1) for column in keys.T])
        self.twin_rate = _ties(keys) / max(pairs, 1)
        self.logarithmic = np.asarray((keys > 0).all(axis=0))
        self.scaled = np.where(self.logarithmic, np.log(np.where(keys > 0, keys, 1)), keys)
        self._densities: dict[tuple[int, ...], Floats] = {}

    def chances(self, columns: tuple[int, ...], figures: Floats, windows: Floats) -> Floats:
        """That a classmate's key falls in each window, once the earlier keys are known."""
        index = list(columns)
        widths = 2 * windows / np.where(self.logarithmic[index], np.abs(figures), 1)
        smooth = widths * self._peak_densities(columns)
        crowd = np.empty_like(windows)
        for rank, column in enumerate(columns):
            keys, figure, window = self.ordered[:, column], figures[rank], windows[:, rank]
            crowd[:, rank] = keys.searchsorted(figure + window, "right") - keys.searchsorted(figure - window)
        return np.clip(np.maximum(smooth, (crowd - 1) / self.size), self.tie_rates[index], 1)

    def _peak_densities(self, columns: tuple[int, ...]) -> Floats:
        """Of what a regression on the earlier keys leaves unexplained: nothing, for P after Q and H."""
        if columns not in self._densities:
            deviations = []
            for rank, column in enumerate(columns):
                known = np.column_stack([np.ones(self.size), self.scaled[:, list(columns[:rank])]])
                keys = self.scaled[:, column]
                rest = keys - known @ np.linalg.lstsq(known, keys, rcond=None)[0]
                robust = 1.4826 * np.median(np.abs(rest - np.median(rest)))
                deviations.append(max(min(rest.std(), robust), 1e-12))
            self._densities[columns] = 1 / (math.sqrt(2 * math.pi) * np.array(deviations))
        return self._densities[columns]


def _ties(rows: Floats) -> int:
    counts = Counter(map(tuple, rows.tolist()))
    return sum(count * (count - 1) // 2 for count in counts.values())


class Scale:
    """What a fit is worth, for one student's numbers in one exercise."""

    def __init__(self, chances: Floats, twin_rate: float) -> None:
        """`chances` has a row for each of three ever wider windows, a column for each number."""
        count = chances.shape[1]
        ratios = np.cumsum((_CLOSENESS / chances)[::-1], axis=0)[::-1]
        points = np.rint(_STEPS * np.log1p(ratios / _UNRELATED))
        self._points = np.vstack([points, np.zeros(count)]).astype(np.intp)
        self._chances = np.diff(chances, axis=0, prepend=0, append=1)
        self._par = round(-_STEPS * (count * math.log(_UNRELATED) + math.log(0.5)))
        # With few possible sheets, one misread datum can give all of a classmate's answers at once.
        self._twin_rate = twin_rate
        self._ceiling = round(-_STEPS * math.log(twin_rate)) if twin_rate else None

    def scores(self, closeness: Integers) -> Integers:
        """`closeness` is the narrowest window met, or 3 for none, by target, number and classmate."""
        numbers = np.arange(closeness.shape[1])[:, None]
        return self._kept(self._points[closeness, numbers].sum(axis=1).max(axis=0))

    def distribution(self, targets: int) -> Floats:
        """The chance of each score, or a little more."""
        each = map(np.bincount, self._points.T, self._chances.T)
        sums = reduce(np.convolve, each)
        chances = (targets * np.bincount(self._kept(np.arange(len(sums))), sums)).astype(np.float64)
        chances[-1] += self._twin_rate
        return np.minimum(chances, 1)

    def _kept(self, points: Integers) -> Integers:
        """An exercise that does not fit counts for nothing: a copier need not have copied them all."""
        return np.asarray(np.clip(points - self._par, 0, self._ceiling))


def chance_of(score: int, scales: Sequence[Scale], targets: int) -> float:
    """That a classmate's sheet scores this much or more. Exercises are drawn independently."""
    return float(reduce(np.convolve, (scale.distribution(targets) for scale in scales))[score:].sum())
