"""Marking one student's exercise: the key first, then their own earlier answers, then known mistakes."""

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.errors import NoSolution
from tdgen.exercise import Exercise
from tdgen.exercise.fairness import first_reached
from tdgen.exercise.questions import NumberQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant
from tdgen.grading.comparing import Match, as_step, compare, is_plausible
from tdgen.grading.reading import Answer, Quantity, read_answer
from tdgen.grading.submission import Cell
from tdgen.grading.verdict import Decision, Verdict

_BLANK = Cell("")
# A right answer further than this from the key is more than rounding, and later ones may drift with it.
_DRIFT = 0.005
# A drifted answer must follow this closely from the student's own values: the band is not moved whole.
_FOLLOWS = 0.01
_MOST_SLIPS_COMBINED = 3


@dataclass(frozen=True, eq=False)
class _Own:
    """An earlier answer, as the value of a step."""

    question: str
    step: str
    value: Any
    slip: bool


def mark_part(
    part: Part,
    variant: Variant,
    cells: Mapping[str, Cell],
    policy: Grading,
    decisions: Mapping[str, Decision] | None = None,
    right: Solution | None = None,
) -> dict[str, Verdict]:
    """Cells, decisions and verdicts are by question id, such as "1.Q"."""
    marker = _Marker(part, variant, right or variant.solve(part.exercise), policy)
    verdicts = {}
    for question in part.questions:
        label = part.label(question)
        verdicts[label] = marker.mark(question, cells.get(label, _BLANK), (decisions or {}).get(label))
    return verdicts


class _Marker:
    def __init__(self, part: Part, variant: Variant, right: Solution, policy: Grading) -> None:
        self.part, self.variant, self.right, self.policy = part, variant, right, policy
        self.exercise = part.exercise
        self.own: list[_Own] = []
        self.sound: set[str] = set()
        self.unsettled: set[str] = set()
        self.ways: dict[Any, Solution] = {}

    def mark(self, question: Question, cell: Cell, decision: Decision | None) -> Verdict:
        meant = Cell(decision.read_as, cell.unit) if decision and decision.read_as is not None else cell
        answer = read_answer(question, meant, self.right, self.variant.orders.get(question.id, ()))
        verdict = self._judge(question, answer)
        if answer.meanings:
            self._remember(question, answer.meanings[0], verdict)
            verdict.figure = answer.meanings[0].figure if isinstance(answer.meanings[0], Quantity) else None
        verdict.typed, verdict.show, verdict.decision = cell.text, answer.show, decision
        if decision and decision.credit is not None:
            verdict.credit, verdict.reason, verdict.detail, verdict.sources = (
                decision.credit,
                "decided",
                "",
                (),
            )
            verdict.status = "correct" if verdict.credit == 1 else "partial" if verdict.credit else "wrong"
        elif verdict.status == "review":
            verdict.provisional = True
            self.unsettled.add(getattr(question, "stands_for", None) or question.id)
        elif self.unsettled and verdict.credit < 1 and verdict.status != "blank":
            verdict.provisional = not self.unsettled.isdisjoint(_reach(self.exercise, question.reads))
        return verdict

    def _judge(self, question: Question, answer: Answer) -> Verdict:
        if not answer.meanings:
            return (
                Verdict("review", 0.0, answer.problem, answer.detail) if answer.problem else Verdict("blank")
            )
        verdict = self._best(question, answer.meanings[0])
        if verdict.status != "correct":
            for other in answer.meanings[1:]:
                second = self._best(question, other)
                if second.status in ("correct", "carried") and second.credit > verdict.credit:
                    return Verdict("review", verdict.credit, "second_reading")
        return verdict

    def _best(self, question: Question, meaning: Any) -> Verdict:
        """Of all the explanations of an answer, the one worth most; at equal credit, the first."""
        direct = compare(question, meaning, self.right)
        if direct and direct.how == "same":
            return Verdict("correct", 1.0)
        found = [self._verdict(direct, 1.0, ())] if direct else []
        reached = _reach(self.exercise, question.reads)
        for own, solution in self._own_ways(reached):
            match = _attempt(question, meaning, solution)
            slips = tuple(earlier.question for earlier in own if earlier.slip)
            if match and slips:
                found.append(self._verdict(match, self.policy.carry, slips))
            elif match and match.how == "same" and _follows(question, meaning, solution):
                found.append(Verdict("carried", 1.0, "drift", sources=tuple(e.question for e in own)))
            if found and found[-1].credit == 1:
                return found[-1]
        if not any(verdict.status == "carried" for verdict in found):
            mistakes = self._mistakes(question, meaning, reached)
            # At equal credit the unit is the likelier story, and a named mistake says more than "close".
            found = [v for v in found if v.status == "unit"] + mistakes + found
        return max(found, key=lambda verdict: verdict.credit, default=Verdict("wrong"))

    def _verdict(self, match: Match, carry: float, sources: tuple[str, ...]) -> Verdict:
        if match.how == "same":
            return Verdict("carried", carry, sources=sources)
        if match.how == "unit":
            return Verdict("unit", carry * self.policy.wrong_unit, sources=sources)
        return Verdict("partial", carry * match.credit, match.reason, sources=sources)

    def _own_values(self, reached: frozenset[str]) -> Iterator[tuple[_Own, ...]]:
        """The sets of earlier answers that the student may have gone on from."""
        earlier = [own for own in self.own if own.step in reached]
        drifted = tuple(own for own in earlier if not own.slip)
        slips = [own for own in earlier if own.slip]
        if drifted:
            yield drifted
        nearest = slips[-_MOST_SLIPS_COMBINED:]
        for size in range(1, len(nearest) + 1):
            for chosen in itertools.combinations(nearest, size):
                yield (*drifted, *chosen)
                if drifted:
                    yield chosen
        if len(slips) > len(nearest):
            yield (*drifted, *slips)

    def _assuming(self, own: tuple[_Own, ...]) -> Solution:
        if own not in self.ways:
            self.ways[own] = self.right.assuming({earlier.step: earlier.value for earlier in own})
        return self.ways[own]

    def _own_ways(self, reached: frozenset[str]) -> Iterator[tuple[tuple[_Own, ...], Solution]]:
        choices = list(self._own_values(reached))
        for own in choices:
            yield own, self._assuming(own)
        # Another method matters where it changes a step after the student's value; the band covers the rest.
        for own in choices:
            steps = {earlier.step for earlier in own}
            after = self.exercise.downstream(steps)
            for rules in self.exercise.methods.values():
                if any(
                    not after.isdisjoint(rules[name].arguments)
                    for name in reached.intersection(rules) - steps
                ):
                    yield own, self._assuming(own).replacing(rules)

    def _mistakes(self, question: Question, meaning: Any, reached: frozenset[str]) -> list[Verdict]:
        """The known mistake that fits best, if one does."""
        slips = tuple(own for own in self.own if own.slip and own.step in reached)
        # What the student got right was not spoilt by a mistake, so it stays right.
        sound = frozenset(self.sound & reached)
        fits = []
        for index, mistake in enumerate(self.exercise.mistakes):
            if reached.isdisjoint(mistake.rules) or sound.issuperset(mistake.rules):
                continue
            # With few possible answers, a match says nothing of a mistake made further up.
            few_answers = question.kind in ("choice", "whole")
            if few_answers and question.id not in first_reached(self.exercise, mistake):
                continue
            for own in dict.fromkeys([(), slips]):
                try:
                    if (key := (index, own, sound)) not in self.ways:
                        start = self._assuming(own).assuming({name: self.right[name] for name in sound})
                        self.ways[key] = start.making(mistake)
                except NoSolution:
                    continue
                match = _attempt(question, meaning, self.ways[key])
                if match and match.how == "same":
                    credit = self.part.mistake_credits.get(mistake.name, self.policy.mistake)
                    verdict = Verdict(
                        "mistake", credit * (self.policy.carry if own else 1), detail=mistake.name
                    )
                    fits.append((_gap(question, meaning, self.ways[key]), verdict))
                    break
        return [min(fits, key=lambda fit: fit[0])[1]] if fits else []

    def _remember(self, question: Question, meaning: Any, verdict: Verdict) -> None:
        if verdict.status == "correct" and question.id in self.exercise.steps:
            self.sound.add(question.id)
        if verdict.status == "correct" and not (
            isinstance(question, NumberQuestion)
            and abs(meaning.figure - (key := question.figure(self.right))) > _DRIFT * abs(key)
        ):
            return
        step = as_step(question, meaning, self.right)
        explained = verdict.status in ("correct", "carried", "mistake", "partial", "unit")
        if step and step[1] and (explained or is_plausible(question, meaning, self.right)):
            slip = verdict.status != "correct" and verdict.reason != "drift"
            self.own.append(_Own(question.id, *step, slip))


@cache
def _reach(exercise: Exercise, names: tuple[str, ...]) -> frozenset[str]:
    """All that these may be computed from, by the reference or by another honest method."""
    reference = exercise.upstream(names)
    rules = (
        rule for method in exercise.methods.values() for name, rule in method.items() if name in reference
    )
    return frozenset(reference | exercise.upstream(name for rule in rules for name in rule.arguments))


def _attempt(question: Question, meaning: Any, solution: Solution) -> Match | None:
    try:
        return compare(question, meaning, solution)
    except NoSolution:
        return None


def _gap(question: Question, meaning: Any, solution: Solution) -> float:
    return abs(meaning.figure - question.figure(solution)) if isinstance(question, NumberQuestion) else 0.0


def _follows(question: Question, meaning: Any, solution: Solution) -> bool:
    if not isinstance(question, NumberQuestion):
        return True
    key = question.figure(solution)
    return _gap(question, meaning, solution) <= max(_FOLLOWS * abs(key), question.tolerance.band(key) / 3)
