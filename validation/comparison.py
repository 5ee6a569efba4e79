"""The outcome of one comparison."""

import math
from collections.abc import Iterable
from typing import NamedTuple


class Comparison(NamedTuple):
    name: str
    cases: int
    worst: float
    limit: float

    @property
    def passed(self) -> bool:
        return self.cases > 0 and self.worst <= self.limit


def worst_gap(pairs: Iterable[tuple[float, float]], flow: float) -> float:
    """Of pairs (ours, theirs). A branch or pump that barely flows is judged against 1 % of `flow`."""
    gaps = (abs(ours - theirs) / max(abs(theirs), 0.01 * flow) for ours, theirs in pairs)
    return max(math.inf if math.isnan(gap) else gap for gap in gaps)


def summarise(name: str, deviations: Iterable[float], limit: float) -> Comparison:
    values = [math.inf if math.isnan(value) else abs(value) for value in deviations]
    return Comparison(name, len(values), max(values, default=0.0), limit)
