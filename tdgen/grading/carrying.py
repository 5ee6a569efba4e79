"""Errors carried forward: solving the rest of an exercise from a student's own earlier answers.

The marker adds each answer to `EarlierAnswers` once it has its verdict. When a later answer is not the key,
it asks for the `continuations`: the solutions that this student may have reached from those answers.
"""

import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from tdgen.exercise.graph import Graph
from tdgen.exercise.nodes import Rule
from tdgen.exercise.questions import NumberQuestion, Quantity, Question
from tdgen.exercise.solution import Solution
from tdgen.grading.verdict import Status, Verdict
from tdgen.quantities import read_quantity, usual_units

# A right answer further than this from the key is more than rounding, and later ones may drift with it.
_DRIFT = 0.005
_MOST_ERRORS_COMBINED = 3
_MOST_READINGS = 4
_NUMERAL = re.compile(r"\d+(?:[.,]\d+)?")


@dataclass(frozen=True, eq=False)
class StudentValue:
    """One reading of an earlier answer, as the value of a step."""

    question: str
    step: str
    value: Any
    is_error: bool
    """False for an answer that earned its marks, though it is a little off the key."""


StudentValues = tuple[StudentValue, ...]


class Continuation(NamedTuple):
    """The exercise, solved on from some of the student's values."""

    used: StudentValues
    solution: Solution
    needs_close_fit: bool
    """It is a long shot, so the tolerance is not granted a second time: it takes another honest method, or
    sets aside the student's latest wrong answer."""


@cache
def inputs_of(graph: Graph, names: tuple[str, ...]) -> frozenset[str]:
    """All that these may be computed from, by the reference or by another honest method."""
    reference = graph.upstream(names)
    rules = (rule for method in graph.methods.values() for name, rule in method.items() if name in reference)
    return frozenset(reference | graph.upstream(name for rule in rules for name in rule.arguments))


class EarlierAnswers:
    """One student's answers so far in one exercise. `inputs` is always `inputs_of` the question at hand."""

    def __init__(self, right: Solution) -> None:
        self.right = right
        self._right_steps: set[str] = set()
        self._answers: list[list[StudentValue]] = []
        """For each answer that is not simply the key: its readings, the natural one first."""
        self._solutions: dict[tuple[StudentValues, int], Solution] = {}

    def add(self, question: Question, meanings: Sequence[Any], verdict: Verdict, *, forgiven: bool) -> None:
        """`forgiven`: the instructor gave full credit, so going on from it is no error."""
        if verdict.status == Status.CORRECT and question.id in self.right.graph.steps:
            self._right_steps.add(question.id)
        is_error = not (verdict.status == Status.CORRECT or verdict.reason == "drift" or forgiven)
        usable = self._usable_meanings(question, meanings, verdict)
        values = dict.fromkeys(question.step_value(meaning, self.right) for meaning in usable)
        if readings := [
            StudentValue(question.id, question.step, v, is_error)
            for v in values
            if v or (v == 0 and verdict.explained)
        ]:
            self._answers.append(readings[:_MOST_READINGS])

    def _usable_meanings(self, question: Question, meanings: Sequence[Any], verdict: Verdict) -> list[Any]:
        """Those that the student may have gone on from."""
        if verdict.status == Status.CORRECT:
            return [meanings[0]] if _has_drifted(question, meanings[0], self.right) else []
        if verdict.status in (Status.CARRIED, Status.MISTAKE, Status.PARTIAL):
            return [meanings[0]]  # the verdict shows which reading was meant
        guesses = [*meanings, *_other_figures(question, meanings, verdict.shown, self.right)]
        plausible = [meaning for meaning in guesses if question.is_plausible(meaning, self.right)]
        return [meanings[0], *plausible] if verdict.status == Status.UNIT or verdict.explained else plausible

    def _solution_from(self, used: StudentValues) -> Solution:
        """What the student got right stays right, whatever error came before it."""
        if (key := (used, len(self._right_steps))) not in self._solutions:
            values = {step: self.right[step] for step in self._right_steps}
            self._solutions[key] = self.right.assuming(values | {its.step: its.value for its in used})
        return self._solutions[key]

    def continuations(self, question: Question, inputs: frozenset[str]) -> Iterator[Continuation]:
        """The simplest first: few errors, and the reference method."""
        answers = [its for its in self._answers if its[0].step in inputs and its[0].question != question.id]
        latest_error = next((readings for readings in reversed(answers) if readings[0].is_error), ())
        combinations = [(used, set(latest_error).isdisjoint(used)) for used in _combinations(answers)]
        for used, sets_aside in combinations:
            yield Continuation(used, self._solution_from(used), sets_aside)
        for used, sets_aside in combinations:
            for rules, starts_from_answers in self._other_methods(used, inputs):
                solution = self._solution_from(used).replacing(rules)
                yield Continuation(used, solution, sets_aside or not starts_from_answers)

    def _other_methods(
        self, used: StudentValues, inputs: frozenset[str]
    ) -> Iterator[tuple[Mapping[str, Rule], bool]]:
        """Those that change the result, and whether they work from the student's values."""
        graph, answered = self.right.graph, {its.step for its in used}
        affected = graph.downstream(answered)
        for rules in graph.methods.values():
            changed = inputs.intersection(rules) - answered
            starts_from_answers = any(
                name in affected or not affected.isdisjoint(rules[name].arguments) for name in changed
            )
            if starts_from_answers or (changed and any(its.is_error for its in used)):
                yield rules, starts_from_answers


def _combinations(answers: Sequence[Sequence[StudentValue]]) -> Iterator[StudentValues]:
    """Which answers the student went on from, under which reading. They may have corrected the others."""
    drifted = tuple(readings[0] for readings in answers if not readings[0].is_error)
    wrong = [readings for readings in answers if readings[0].is_error]
    if drifted:
        yield drifted
    latest = wrong[-_MOST_ERRORS_COMBINED:]
    for size in range(1, len(latest) + 1):
        for some in itertools.combinations(latest, size):
            for errors in itertools.islice(itertools.product(*some), 2 * _MOST_READINGS):
                yield (*drifted, *errors)
                if drifted:
                    yield errors
    if len(wrong) > len(latest):
        yield (*drifted, *(readings[0] for readings in wrong))


def _has_drifted(question: Question, meaning: Any, right: Solution) -> bool:
    if not isinstance(question, NumberQuestion):
        return False
    key = question.figure(right)
    return bool(abs(meaning.figure - key) > _DRIFT * abs(key))


def _other_figures(
    question: Question, meanings: Sequence[Any], typed: str, right: Solution
) -> list[Quantity]:
    """The numbers in a text that cannot be read, or an absurd figure taken in each usual unit."""
    if not isinstance(question, NumberQuestion):
        return []
    figures = []
    if not meanings:
        numerals = _NUMERAL.findall(typed)[:_MOST_READINGS]
        figures = [reading.figure for text in numerals for reading in read_quantity(text).readings[:1]]
    elif not question.is_plausible(meanings[0], right):
        units = (question.unit, *usual_units(question.unit))
        figures = [meanings[0].written * unit.factor / question.unit.factor for unit in units]
    return [Quantity(figure, question.unit, figure) for figure in figures]


def follows(question: NumberQuestion, figure: float, result: float) -> bool:
    """Within the tolerance of a wrong result, or its rounding: a band of 10 cm cannot be asked of 500 m."""
    return question.tolerance.accepts(figure, result) or abs(figure - result) <= _DRIFT * abs(result)
