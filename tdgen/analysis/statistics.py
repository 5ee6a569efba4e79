"""What a class's marks and answers say about the teaching. The absent count in none of it."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from tdgen.assignment.part import Part
from tdgen.assignment.td import TD
from tdgen.exercise.questions import NumberQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.grading.diagnosis import Story
from tdgen.grading.marks import StudentResult, one_for_each_team
from tdgen.grading.verdict import Status

LEAST_FOR_DISCRIMINATION = 10
NEAR_BANDS = 2
"""An answer has just missed when it is within so many times the tolerance."""
_LEAST_ALIKE = 3
_MANY = 0.05
# In logarithms of the factor: the width of a cluster, and of the stretch beside it that it must stand out of.
_CLUSTER, _SURROUNDINGS = 0.03, 0.25
_FLUKE = 0.02


@dataclass(frozen=True)
class Marks:
    count: int
    mean: float
    quartiles: Sequence[float]
    """The lowest mark, the three quartiles and the highest."""
    passed: int
    """How many have half of the total or more."""


@dataclass(frozen=True)
class Cluster:
    """Unexplained wrong answers that are all the key times one factor."""

    factor: float
    count: int


@dataclass(frozen=True)
class QuestionStatistics:
    part: Part
    question: Question
    success: float
    """The share of the question's points that the class earned."""
    discrimination: float | None
    """The correlation with the points earned on the other questions."""
    statuses: Mapping[Status, int]
    clusters: Sequence[Cluster]
    just_below: int
    just_above: int

    @property
    def label(self) -> str:
        return self.part.label(self.question)

    @property
    def just_missed(self) -> int:
        return self.just_below + self.just_above

    @property
    def many_just_missed(self) -> bool:
        answered = sum(self.statuses.values()) - self.statuses.get(Status.BLANK, 0)
        return self.just_missed >= max(_LEAST_ALIKE, _MANY * answered)


@dataclass(frozen=True)
class MistakeCount:
    part: Part
    story: Story
    students: int
    labels: Sequence[str]
    example: Solution
    """On the data of one student who made it."""


@dataclass(frozen=True)
class ClassStatistics:
    marks: Marks
    histogram: Sequence[int]
    """Equal bins from zero to the total; each holds its lower edge, and the last its upper edge too."""
    groups: Mapping[str, Marks]
    questions: Sequence[QuestionStatistics]
    mistakes: Sequence[MistakeCount]
    """The commonest first."""


def class_statistics(td: TD, results: Sequence[StudentResult]) -> ClassStatistics | None:
    """None when nobody was graded."""
    graded = [result for result in results if result.mark is not None]
    if not graded:
        return None
    total, marks = td.settings.total, [result.mark or 0.0 for result in graded]
    by_group = defaultdict(list)
    for result, mark in zip(graded, marks, strict=True):
        by_group[result.student.group].append(mark)
    bins = 20 if len(graded) >= 60 else 10
    filled = Counter(min(int(mark / total * bins + 1e-9), bins - 1) for mark in marks)
    earned = np.array([sum(result.earned) for result in graded])
    return ClassStatistics(
        _summary(marks, total),
        [filled[index] for index in range(bins)],
        # Shorter first, so that G2 comes before G10.
        {name: _summary(by_group[name], total) for name in sorted(by_group, key=lambda g: (len(g), g))},
        [_question(part, question, graded, earned) for part in td.parts for question in part.questions],
        sorted((m for part in td.parts for m in _mistakes(part, graded)), key=lambda m: -m.students),
    )


def _summary(marks: Sequence[float], total: float) -> Marks:
    quartiles = np.percentile(marks, [0, 25, 50, 75, 100]).tolist()
    return Marks(len(marks), sum(marks) / len(marks), quartiles, sum(mark >= total / 2 for mark in marks))


def _question(
    part: Part, question: Question, graded: Sequence[StudentResult], earned: np.ndarray
) -> QuestionStatistics:
    label = part.label(question)
    verdicts = [result.answers[label] for result in graded]
    credits = np.array([verdict.credit for verdict in verdicts])
    factors, above = [], []
    for result in one_for_each_team(graded):
        verdict = result.answers[label]
        unexplained = verdict.status == Status.WRONG or (verdict.reason == "near" and not verdict.sources)
        if isinstance(question, NumberQuestion) and unexplained and verdict.figure is not None:
            key = question.figure(result.solutions[part.number - 1])
            if question.tolerance.accepts(verdict.figure, key):
                continue  # right, but the instructor decided otherwise
            if question.tolerance.accepts(verdict.figure, key, NEAR_BANDS):
                above.append(verdict.figure > key)
            elif key and 1e-30 < abs(verdict.figure / key) < 1e30:
                factors.append(verdict.figure / key)
    return QuestionStatistics(
        part,
        question,
        float(credits.mean()),
        _correlation(credits, earned - question.points * credits),
        Counter(verdict.status for verdict in verdicts),
        factor_clusters(factors),
        len(above) - sum(above),
        sum(above),
    )


def _correlation(credits: np.ndarray, rest: np.ndarray) -> float | None:
    if len(credits) < LEAST_FOR_DISCRIMINATION or min(credits.std(), rest.std()) < 1e-9:
        return None
    return float(np.corrcoef(credits, rest)[0, 1])


def factor_clusters(factors: Sequence[float]) -> list[Cluster]:
    """The largest first. A crowd no denser than the wrong answers on either side of it is not one."""
    found = [
        Cluster(sign * math.exp(middle), count)
        for sign in (1, -1)
        for middle, count in _crowds(sorted(math.log(sign * f) for f in factors if sign * f > 0))
    ]
    return sorted(found, key=lambda cluster: -cluster.count)


def _crowds(logs: Sequence[float]) -> Iterator[tuple[float, int]]:
    windows = [(start, bisect_right(logs, low + _CLUSTER)) for start, low in enumerate(logs)]
    taken: set[int] = set()
    for start, end in sorted(windows, key=lambda window: window[0] - window[1]):
        if end - start < _LEAST_ALIKE or not taken.isdisjoint(range(start, end)):
            continue
        below = start - bisect_left(logs, logs[start] - _SURROUNDINGS)
        above = bisect_right(logs, logs[start] + _CLUSTER + _SURROUNDINGS) - end
        expected = (max(below, above) + 0.5) * _CLUSTER / _SURROUNDINGS
        # The first answer only places the window, so it is not counted.
        if len(logs) * _at_least(end - start - 1, expected) < _FLUKE:
            taken.update(range(start, end))
            yield logs[(start + end) // 2], end - start


def _at_least(count: int, expected: float) -> float:
    """An upper bound on the tail of a Poisson law."""
    if count <= expected:
        return 1.0
    exactly = math.exp(count * math.log(expected) - expected - math.lgamma(count + 1))
    return exactly / (1 - expected / (count + 1))


def _mistakes(part: Part, graded: Sequence[StudentResult]) -> Iterator[MistakeCount]:
    labels = [part.label(question) for question in part.questions]
    makers: dict[Story, dict[str, StudentResult]] = defaultdict(dict)
    places = defaultdict(set)
    for result in graded:
        for label in labels:
            if diagnosis := result.answers[label].diagnosis:
                makers[diagnosis.stories[0]][result.student.id] = result
                places[diagnosis.stories[0]].add(label)
    for story, students in makers.items():
        example = next(iter(students.values())).solutions[part.number - 1]
        yield MistakeCount(part, story, len(students), sorted(places[story], key=labels.index), example)
