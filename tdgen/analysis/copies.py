"""Copied answers: numbers that are wrong for a student and right for a classmate."""

import contextlib
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from tdgen.analysis.coincidence import Floats, Integers, Scale, Spread, chance_of
from tdgen.assignment.part import Part
from tdgen.assignment.record import Kind
from tdgen.assignment.td import TD
from tdgen.errors import NoSolution
from tdgen.exercise.questions import NumberQuestion
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import NoVariant
from tdgen.grading.marks import StudentResult, one_for_each_team
from tdgen.grading.verdict import Status, Verdict

LEAST_ODDS = 100
"""A pair is reported when chance would give one as close in under one class in so many."""
GREATEST_ODDS = 1e9
"""Beyond this the figure would only show the model's trust in itself."""
_LEAST_MATCHES = 2
_LEAST_COMPARISONS = 100
# A smaller class is topped up with further draws, to learn how the keys are spread.
_LEAST_SAMPLE = 60
_HAND_ROUNDING = 0.005
# A number is held against the classmate's key, then what they worked out, then anything that they wrote.
_KEY, _WORK, _ANYTHING = 1, 2, 3
# Shared wrong answers may come from a third source, so they only confirm a fit already as rare as this.
_LEAD = 1e-3


@dataclass(frozen=True)
class MatchingAnswer:
    question: str
    typed: str
    own_key: float
    their_key: float
    their_answer: str


@dataclass(frozen=True)
class SimilarPair:
    id: str
    matches: str
    odds: float
    """Chance gives a pair this close in one class in `odds`."""
    answers: Sequence[MatchingAnswer]
    also: Sequence[str] = ()
    """Other classmates who had the very same data as `matches`."""


class _Exercise:
    """The keys and the answers of a whole class."""

    def __init__(self, part: Part, questions: list[NumberQuestion], results: Sequence[StudentResult]) -> None:
        self.part, self.questions, self.results = part, questions, results
        self.labels = [part.label(question) for question in questions]
        self.keys = np.array([self._keys(result.solutions[part.number - 1]) for result in results])
        verdicts = [[result.answers.get(label) for result in results] for label in self.labels]
        typed = np.array([[verdict and verdict.figure for verdict in row] for row in verdicts], dtype=float)
        worked = np.array([list(map(_is_worked, row)) for row in verdicts])
        self.targets = np.array([self.keys.T, np.where(worked, typed, self.keys.T), typed], order="C")
        self.variants = np.unique(self.keys, axis=0, return_inverse=True)[1].ravel()

    def _keys(self, solution: Solution) -> list[float]:
        try:
            # Twelve figures, so that keys which differ by binary noise are the same.
            return [float(f"{question.figure(solution):.12g}") for question in self.questions]
        except NoSolution:  # only an absent student's, after an edit of the exercise
            return [math.nan] * len(self.questions)

    @cached_property
    def spread(self) -> Spread:
        # Moodle deals a few variants to many students: each of those counts once.
        dealt = np.array([bool(r.work and self.part.number in r.work.variants) for r in self.results])
        # So does a sheet that several people hold.
        held = Counter(result.issued.sheet_id for result in self.results)
        dealt |= np.array([held[result.issued.sheet_id] > 1 for result in self.results])
        rows = [*self.keys[~dealt].tolist(), *np.unique(self.keys[dealt], axis=0).tolist()]
        with contextlib.suppress(NoVariant):
            for number in range(len(rows), _LEAST_SAMPLE):
                rows.append(self._keys(self.part.draw("sample", str(number)).solve(self.part.exercise)))
        keys = np.array(rows)
        return Spread(keys[np.isfinite(keys).all(axis=1)])

    def foreign(self, student: int) -> dict[int, float]:
        """By column: the student's numbers that their own data do not explain."""
        answers = self.results[student].answers
        figures = (_foreign_figure(answers.get(label)) for label in self.labels)
        return {column: figure for column, figure in enumerate(figures) if figure}


class _Evidence:
    """One student's foreign numbers in one exercise, against every classmate."""

    def __init__(self, exercise: _Exercise, student: int, foreign: dict[int, float]) -> None:
        self.exercise, self.student = exercise, student
        self.columns, self.figures = tuple(foreign), np.array(list(foreign.values()))
        slack = [
            [0, _HAND_ROUNDING * abs(figure), exercise.questions[column].tolerance.band(figure)]
            for column, figure in foreign.items()
        ]
        self.windows: Floats = np.sort(slack).T + [_half_last_digit(figure) for figure in foreign.values()]
        self._scales: dict[int, Scale] = {}

    @cached_property
    def _chances(self) -> Floats:
        return self.exercise.spread.chances(self.columns, self.figures, self.windows)

    def scale(self, targets: int) -> Scale:
        if targets not in self._scales:
            chances = self._chances
            if targets == _ANYTHING:  # a round guess or a textbook's figure is common, whatever the keys
                others = (self.gaps(slice(None))[-1] <= self.windows[:, :, None]).sum(axis=2) - 1
                chances = np.maximum(chances, others / len(self.exercise.results))
            self._scales[targets] = Scale(chances, self.exercise.spread.twin_rate)
        return self._scales[targets]

    def gaps(self, classmates: Integers | slice, targets: int = _ANYTHING) -> Floats:
        """By target, number and classmate. One who had the same data is no evidence."""
        exercise = self.exercise
        gaps: Floats = np.abs(
            exercise.targets[:targets, :, classmates][:, self.columns] - self.figures[:, None]
        )
        gaps[:, :, exercise.variants[classmates] == exercise.variants[self.student]] = math.inf
        return gaps

    def close(self, classmates: Integers | slice, targets: int) -> NDArray[np.bool_]:
        return self.gaps(classmates, targets) <= self.windows[-1, :, None]

    def scores(self, classmates: Integers, targets: int) -> Integers:
        met = self.gaps(classmates, targets) <= self.windows[:, None, :, None]
        return self.scale(targets).scores(len(self.windows) - met.sum(axis=0))

    def matching(self, source: int) -> Iterator[MatchingAnswer]:
        exercise = self.exercise
        fits = np.asarray(self.close(np.array([source]), _ANYTHING).any(axis=(0, 2)))
        for column, close in zip(self.columns, fits, strict=True):
            if close:
                label = exercise.labels[column]
                theirs = exercise.results[source].answers.get(label)
                yield MatchingAnswer(
                    label,
                    exercise.results[self.student].answers[label].typed,
                    float(exercise.keys[self.student, column]),
                    float(exercise.keys[source, column]),
                    theirs.typed if theirs else "",
                )


def _foreign_figure(verdict: Verdict | None) -> float | None:
    if (
        verdict is None
        or verdict.status in (Status.CORRECT, Status.MISTAKE, Status.UNIT)
        or verdict.reason == "drift"
    ):
        return None
    return verdict.figure if 1e-100 < abs(verdict.figure or 0) < 1e100 else None


def _is_worked(verdict: Verdict | None) -> bool:
    """An answer known to come from the student's own data. Any other may itself be a copy."""
    if verdict is None or verdict.figure is None or verdict.reason == "decided":
        return False
    return verdict.status in (Status.CORRECT, Status.CARRIED, Status.MISTAKE, Status.UNIT)


def _half_last_digit(figure: float) -> float:
    """Of a number taken to have from two to six significant figures."""
    mantissa, exponent = f"{abs(figure):.5e}".split("e")
    digits = max(2, len(mantissa.replace(".", "").rstrip("0")))
    return 0.5001 * 10.0 ** (int(exponent) - digits + 1)


def similar_pairs(td: TD, results: Sequence[StudentResult]) -> list[SimilarPair]:
    """The surest first. A student appears twice if different exercises come from different classmates.

    A team goes by the id of its first member.
    """
    results = one_for_each_team(results)
    if len(results) < 2 or all(result.issued.kind is Kind.COMMON for result in results):
        return []
    exercises = [
        _Exercise(part, numbers, results)
        for part in td.parts
        if not part.fixed and (numbers := [q for q in part.questions if isinstance(q, NumberQuestion)])
    ]
    suspects = [
        student
        for student in range(len(results))
        if sum(len(exercise.foreign(student)) for exercise in exercises) >= _LEAST_MATCHES
    ]
    comparisons = max(len(suspects) * (len(results) - 1), _LEAST_COMPARISONS)
    pairs = [pair for student in suspects for pair in _sources(student, exercises, comparisons)]
    return sorted(pairs, key=lambda pair: -pair.odds)


def _evidence(student: int, exercises: Sequence[_Exercise]) -> list[_Evidence]:
    return [_Evidence(its, student, foreign) for its in exercises if (foreign := its.foreign(student))]


def _sources(student: int, exercises: Sequence[_Exercise], comparisons: int) -> Iterator[SimilarPair]:
    left, results = _evidence(student, exercises), exercises[0].results
    while left and (classmates := _candidates(left)).size:
        source = int(classmates[np.argmax(sum(evidence.scores(classmates, _WORK) for evidence in left))])
        scores, chance = _fit(left, source, _WORK)
        if chance > _LEAD:
            return
        if sum(_fit(_evidence(source, exercises), student, _WORK)[0]) >= sum(scores):
            # The classmate may be the one who copied, so what they wrote proves nothing.
            scores, chance = _fit(left, source, _KEY)
        elif chance * comparisons * LEAST_ODDS > 1:
            scores, chance = _fit(left, source, _ANYTHING)
        if chance * comparisons * LEAST_ODDS > 1:
            return
        copied = [evidence for evidence, score in zip(left, scores, strict=True) if score]
        twins = np.all([e.exercise.variants == e.exercise.variants[source] for e in copied], axis=0)
        yield SimilarPair(
            results[student].student.id,
            results[source].student.id,
            float(f"{1 / max(chance * comparisons, 1 / GREATEST_ODDS):.2g}"),
            [answer for evidence in copied for answer in evidence.matching(source)],
            [results[other].student.id for other in np.flatnonzero(twins).tolist() if other != source],
        )
        left = [evidence for evidence in left if evidence not in copied]


def _candidates(found: Sequence[_Evidence]) -> Integers:
    """The classmates whom enough numbers fit, one at least being their key."""
    close = np.concatenate([evidence.close(slice(None), _WORK) for evidence in found], axis=1)
    return np.flatnonzero(close[0].any(axis=0) & (close.any(axis=0).sum(axis=0) >= _LEAST_MATCHES))


def _fit(found: Sequence[_Evidence], source: int, targets: int) -> tuple[list[int], float]:
    """The score in each exercise, and the chance of such a total with any one classmate."""
    scores = [int(evidence.scores(np.array([source]), targets)[0]) for evidence in found]
    if not any(scores):
        return scores, 1.0
    return scores, chance_of(sum(scores), [evidence.scale(targets) for evidence in found], targets)
