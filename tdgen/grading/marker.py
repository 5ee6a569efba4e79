"""Marking one student's exercise: the key first, then their own earlier answers, then known mistakes."""

from collections.abc import Mapping
from typing import Any

from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.errors import NoSolution
from tdgen.exercise.fairness import first_reached
from tdgen.exercise.nodes import Mistake
from tdgen.exercise.questions import NumberQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant
from tdgen.grading.carrying import Own, Trail, reach
from tdgen.grading.comparing import Match, compare
from tdgen.grading.reading import Answer, Quantity, read_answer
from tdgen.grading.submission import Cell
from tdgen.grading.verdict import Decision, Verdict

_BLANK = Cell("")
# How closely an answer must follow from the student's own values, where the band is not moved whole.
_FOLLOWS = 0.01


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
        self.trail = Trail(right)
        self.unsettled: set[str] = set()
        self.charged: dict[str, str] = {}
        """By known mistake: the question that it has already cost."""
        self.mistaken: dict[Any, Solution] = {}

    def mark(self, question: Question, cell: Cell, decision: Decision | None) -> Verdict:
        meant = Cell(decision.read_as, cell.unit) if decision and decision.read_as is not None else cell
        answer = read_answer(question, meant, self.right, self.variant.orders.get(question.id, ()))
        verdict = self._judge(question, answer)
        verdict.typed, verdict.show, verdict.decision = cell.text, answer.show, decision
        given = decision.credit if decision else None
        self.trail.remember(question, answer.meanings, verdict, forgiven=given == 1)
        if answer.meanings and isinstance(answer.meanings[0], Quantity):
            verdict.figure = answer.meanings[0].figure
        if verdict.status == "mistake":
            self.charged.setdefault(verdict.detail, question.id)
        if given is not None:
            verdict.credit, verdict.reason, verdict.detail, verdict.sources = given, "decided", "", ()
            verdict.status = "correct" if given == 1 else "partial" if given else "wrong"
        elif verdict.status == "review":
            verdict.provisional = question.points > 0
            self.unsettled.add(question.step)
        elif self.unsettled and verdict.credit < 1 and verdict.status != "blank":
            verdict.provisional = not self.unsettled.isdisjoint(reach(self.exercise, question.reads))
        return verdict

    def _judge(self, question: Question, answer: Answer) -> Verdict:
        if not answer.meanings:
            return Verdict("review" if answer.problem else "blank", 0.0, answer.problem, answer.detail)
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
        reached = reach(self.exercise, question.reads)
        # A zero follows from any number of empty stories, unless the exercise expects one.
        empty = isinstance(question, NumberQuestion) and not (meaning.written or question.plausible)
        for own, solution, closely in () if empty else self.trail.ways(reached):
            if not (match := _attempt(question, meaning, solution)):
                continue
            slips = tuple(earlier.question for earlier in own if earlier.slip)
            if (closely or not slips) and not (match.how == "same" and _follows(question, meaning, solution)):
                continue
            if slips:
                found.append(self._verdict(match, self.policy.carry, slips))
            else:
                found.append(Verdict("carried", 1.0, "drift", sources=tuple(e.question for e in own)))
            if found[-1].credit == 1:
                return found[-1]
        if not any(verdict.status == "carried" for verdict in found):
            # At equal credit the unit is the likelier story, and a named mistake says more than "close".
            found = (
                [v for v in found if v.status == "unit"] + self._mistakes(question, meaning, reached) + found
            )
        return max(found, key=lambda verdict: verdict.credit, default=Verdict("wrong"))

    def _verdict(self, match: Match, carry: float, sources: tuple[str, ...]) -> Verdict:
        if match.how == "same":
            return Verdict("carried", carry, sources=sources)
        if match.how == "unit":
            return Verdict("unit", carry * self.policy.wrong_unit, sources=sources)
        return Verdict("partial", carry * match.credit, match.reason, sources=sources)

    def _mistakes(self, question: Question, meaning: Any, reached: frozenset[str]) -> list[Verdict]:
        """The known mistake that fits best, if one does."""
        # What the student got right was not spoilt by a mistake, so it stays right.
        sound = frozenset(self.trail.sound & reached)
        fits = []
        for index, mistake in enumerate(self.exercise.mistakes):
            if reached.isdisjoint(mistake.rules) or sound.issuperset(mistake.rules):
                continue
            shows_here = question.id in first_reached(self.exercise, mistake)
            # With few possible answers, a match says nothing of a mistake made further up.
            if question.kind in ("choice", "whole") and not shows_here:
                continue
            for own in dict.fromkeys([(), self.trail.slips(reached)]):
                try:
                    if (key := (index, own, sound)) not in self.mistaken:
                        start = self.trail.assuming(own).assuming({name: self.right[name] for name in sound})
                        self.mistaken[key] = start.making(mistake)
                except NoSolution:
                    continue
                match = _attempt(question, meaning, self.mistaken[key])
                if match and match.how == "same":
                    fits.append(
                        (_gap(question, meaning, self.mistaken[key]), self._named(mistake, own, shows_here))
                    )
                    break
        return [min(fits, key=lambda fit: fit[0])[1]] if fits else []

    def _named(self, mistake: Mistake, own: tuple[Own, ...], shows_here: bool) -> Verdict:
        if mistake.name in self.charged and not shows_here:  # further down, it is the same error again
            return Verdict("carried", self.policy.carry, sources=(self.charged[mistake.name],))
        credit = self.part.mistake_credits.get(mistake.name, self.policy.mistake)
        return Verdict("mistake", credit * (self.policy.carry if own else 1), detail=mistake.name)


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
