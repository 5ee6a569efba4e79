"""Answers that need no work, such as a copied datum or one constant, and how often they earn the marks."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean
from string import ascii_uppercase as LETTERS

from tdgen.exercise import Exercise
from tdgen.exercise.fairness import alternatives
from tdgen.exercise.questions import ChoiceQuestion, NumberQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant

MOST_SHARE = 0.25
# Among few options, a guess cannot be kept under a quarter; it can be kept near to even odds.
_MARGIN_OVER_EVEN_ODDS = 0.1


@dataclass(frozen=True)
class Target:
    """What earns one question's marks in one variant."""

    answers: frozenset[str]
    """The shortcuts that do, by their descriptions."""
    intervals: Sequence[tuple[float, float]] = ()
    """Of a number: the accepted figures."""
    limit: float = MOST_SHARE


@dataclass(frozen=True)
class Shortcut:
    answer: str
    share: float
    """Of the variants in which it earns full marks."""
    limit: float
    variants: int

    @property
    def excess(self) -> float:
        return self.share - self.limit

    @property
    def pays(self) -> bool:
        """Over the limit by more than a small sample explains."""
        return self.excess > 2 * math.sqrt(self.limit * (1 - self.limit) / self.variants)


def target(exercise: Exercise, question: Question, variant: Variant, right: Solution) -> Target | None:
    """None for the kinds that no shortcut is tried on."""
    if isinstance(question, ChoiceQuestion):
        order, key = variant.orders[question.id], question.key(right)
        answers = {f"the letter {LETTERS[order.index(key)]}"}
        if exercise.upstream(question.reads) & exercise.parameters.keys():  # else it is theory
            answers.add(f"the option '{key}'")
        return Target(frozenset(answers), limit=max(MOST_SHARE, 1 / len(order) + _MARGIN_OVER_EVEN_ODDS))
    if not isinstance(question, NumberQuestion):
        return None
    keys = [question.figure(solution) for solution in (right, *alternatives(exercise, right))]
    intervals = _merged(
        [(key - question.tolerance.band(key), key + question.tolerance.band(key)) for key in keys]
    )
    copied = (
        what
        for what, figure in _data(question, right)
        if any(low <= figure <= high for low, high in intervals)
    )
    return Target(frozenset(copied), intervals)


def _data(question: NumberQuestion, right: Solution) -> Iterator[tuple[str, float]]:
    """Every figure that can be copied from the sheet: as printed, and in the question's unit."""
    for name, given in right.graph.parameters.items():
        value = right[name]
        if isinstance(value, tuple):
            found = {f"column {rank} of {name}": item for rank, item in enumerate(value, 1)}
            found |= {f"the last of {name}": value[-1], f"the greatest of {name}": max(value)}
            found |= {f"the least of {name}": min(value), f"the mean of {name}": fmean(value)}
        else:
            found = {} if isinstance(value, str) else {name: value}
        for what, number in found.items():
            yield f"copying {what}", number / given.unit.factor
            if given.unit.dimension == question.unit.dimension:
                yield f"copying {what}", number / question.unit.factor


def _merged(intervals: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    merged: list[tuple[float, float]] = []
    for low, high in sorted(intervals):
        if merged and low <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(high, merged[-1][1])
        else:
            merged.append((low, high))
    return merged


def best_shortcut(targets: Sequence[Target]) -> Shortcut:
    """`targets` are those of one question, in at least one variant."""
    counts = Counter(answer for its in targets for answer in sorted(its.answers))
    if intervals := [interval for its in targets for interval in its.intervals]:
        constant, count = _most_covered(intervals)
        counts[f"the constant {constant:.4g}"] = count
    [(answer, count)] = counts.most_common(1)
    return Shortcut(answer, count / len(targets), targets[0].limit, len(targets))


def _most_covered(intervals: Sequence[tuple[float, float]]) -> tuple[float, int]:
    """A figure that lies in the most intervals, and in how many."""
    ends = sorted([(low, False) for low, _ in intervals] + [(high, True) for _, high in intervals])
    best, depth = (0.0, 0), 0
    for rank, (figure, closes) in enumerate(ends):
        depth += -1 if closes else 1
        if depth > best[1]:
            best = (figure + ends[rank + 1][0]) / 2, depth
    return best
