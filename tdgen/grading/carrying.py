"""The values that a student may have gone on from, and the solutions that follow from them."""

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from tdgen.exercise import Exercise
from tdgen.exercise.questions import NumberQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.grading.comparing import as_step, is_plausible
from tdgen.grading.reading import Quantity
from tdgen.grading.verdict import Verdict
from tdgen.quantities import read_quantity, usual_units

# A right answer further than this from the key is more than rounding, and later ones may drift with it.
_DRIFT = 0.005
_MOST_SLIPS_COMBINED = 3
_MOST_READINGS = 4
_NUMERAL = re.compile(r"\d+(?:[.,]\d+)?")


@dataclass(frozen=True, eq=False)
class Own:
    """One reading of an earlier answer, as the value of a step."""

    question: str
    step: str
    value: Any
    slip: bool


class Way(NamedTuple):
    own: tuple[Own, ...]
    solution: Solution
    closely: bool
    """The band already allows for this way, so an answer must follow from it closely."""


@cache
def reach(exercise: Exercise, names: tuple[str, ...]) -> frozenset[str]:
    """All that these may be computed from, by the reference or by another honest method."""
    reference = exercise.upstream(names)
    rules = (
        rule for method in exercise.methods.values() for name, rule in method.items() if name in reference
    )
    return frozenset(reference | exercise.upstream(name for rule in rules for name in rule.arguments))


class Trail:
    """One student's answers so far in one exercise."""

    def __init__(self, right: Solution) -> None:
        self.right = right
        self.sound: set[str] = set()
        """The steps answered rightly."""
        self._answers: list[list[Own]] = []
        """The readings of each answer that is not simply the key, the natural one first."""
        self._solutions: dict[tuple[Own, ...], Solution] = {}

    def remember(
        self, question: Question, meanings: Sequence[Any], verdict: Verdict, *, forgiven: bool
    ) -> None:
        """`forgiven`: the instructor gave full credit, so going on from it is no slip."""
        if verdict.status == "correct":
            self.sound.update({question.id}.intersection(self.right.exercise.steps))
            if not isinstance(question, NumberQuestion):
                return
            key = question.figure(self.right)
            kept = [meanings[0]] if abs(meanings[0].figure - key) > _DRIFT * abs(key) else []
        else:
            kept = list(meanings[:1]) if verdict.status in ("carried", "mistake", "partial", "unit") else []
            if verdict.status not in ("carried", "mistake", "partial"):
                others = self._readings(question, meanings, verdict.typed)
                kept += [meaning for meaning in others if is_plausible(question, meaning, self.right)]
        slip = not (verdict.status == "correct" or verdict.reason == "drift" or forgiven)
        steps = dict.fromkeys(as_step(question, meaning, self.right) for meaning in kept)
        if readings := [Own(question.id, *step, slip) for step in steps if step and step[1]]:
            self._answers.append(readings[:_MOST_READINGS])

    def _readings(self, question: Question, meanings: Sequence[Any], typed: str) -> Iterator[Any]:
        """What was typed; the same figure in another unit; the numbers in a text that cannot be read."""
        yield from meanings
        if not isinstance(question, NumberQuestion):
            return
        if not meanings:
            numerals = _NUMERAL.findall(typed)[:_MOST_READINGS]
            figures = [reading.figure for text in numerals for reading in read_quantity(text).readings[:1]]
        elif meanings[0].figure is None or not is_plausible(question, meanings[0], self.right):
            units = (question.unit, *usual_units(question.unit))
            figures = [meanings[0].written * unit.factor / question.unit.factor for unit in units]
        else:
            figures = []
        yield from (Quantity(figure, question.unit, figure) for figure in figures)

    def slips(self, reached: frozenset[str]) -> tuple[Own, ...]:
        return tuple(own for own, *_ in self._answers if own.slip and own.step in reached)

    def assuming(self, own: tuple[Own, ...]) -> Solution:
        if own not in self._solutions:
            self._solutions[own] = self.right.assuming({earlier.step: earlier.value for earlier in own})
        return self._solutions[own]

    def ways(self, reached: frozenset[str]) -> Iterator[Way]:
        """The simplest stories first: few slips, and the reference method."""
        choices = list(self._choices(reached))
        for own in choices:
            yield Way(own, self.assuming(own), closely=False)
        exercise = self.right.exercise
        for own in choices:
            steps = {earlier.step for earlier in own}
            after = exercise.downstream(steps)
            for rules in exercise.methods.values():
                changed = reached.intersection(rules) - steps
                goes_on = any(
                    name in after or not after.isdisjoint(rules[name].arguments) for name in changed
                )
                if goes_on or (changed and any(earlier.slip for earlier in own)):
                    yield Way(own, self.assuming(own).replacing(rules), closely=not goes_on)

    def _choices(self, reached: frozenset[str]) -> Iterator[tuple[Own, ...]]:
        earlier = [readings for readings in self._answers if readings[0].step in reached]
        drifted = tuple(readings[0] for readings in earlier if not readings[0].slip)
        slips = [readings for readings in earlier if readings[0].slip]
        if drifted:
            yield drifted
        nearest = slips[-_MOST_SLIPS_COMBINED:]
        for size in range(1, len(nearest) + 1):
            for answers in itertools.combinations(nearest, size):
                for chosen in itertools.islice(itertools.product(*answers), 2 * _MOST_READINGS):
                    yield (*drifted, *chosen)
                    if drifted:
                        yield chosen
        if len(slips) > len(nearest):
            yield (*drifted, *(readings[0] for readings in slips))
