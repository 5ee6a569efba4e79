"""Marking one student's exercise: the key first, then their own earlier answers, then known mistakes."""

from collections.abc import Mapping
from typing import Any

from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.errors import NoSolution
from tdgen.exercise.fairness import alternatives, first_reached
from tdgen.exercise.nodes import Mistake
from tdgen.exercise.questions import Answer, Fit, Match, NumberQuestion, Quantity, Question
from tdgen.exercise.questions.base import EXACT
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant
from tdgen.grading.carrying import EarlierAnswers, StudentValues, inputs_of
from tdgen.grading.verdict import Decision, Status, Verdict
from tdgen.quantities import Cell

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
        self.earlier = EarlierAnswers(right)
        self.alternatives = alternatives(part.exercise, right)
        self.unsettled: set[str] = set()
        self.charged: dict[str, str] = {}
        """By known mistake: the question that it has already cost."""
        self.mistaken: dict[Any, Solution] = {}

    def mark(self, question: Question, cell: Cell, decision: Decision | None) -> Verdict:
        meant = Cell(decision.read_as, cell.unit) if decision and decision.read_as is not None else cell
        answer = question.read(meant, self.right, self.variant.orders.get(question.id, ()))
        verdict = self._judge(question, answer)
        verdict.typed, verdict.show, verdict.decision = cell.text, answer.show, decision
        given = decision.credit if decision else None
        self.earlier.add(question, answer.meanings, verdict, forgiven=given == 1)
        if answer.meanings and isinstance(answer.meanings[0], Quantity):
            verdict.figure = answer.meanings[0].figure
        if verdict.status == Status.MISTAKE:
            self.charged.setdefault(verdict.detail, question.id)
        if given is not None:
            verdict.credit, verdict.reason, verdict.detail, verdict.sources = given, "decided", "", ()
            verdict.status = Status.CORRECT if given == 1 else Status.PARTIAL if given else Status.WRONG
        elif verdict.status == Status.REVIEW:
            verdict.provisional = question.points > 0
            self.unsettled.add(question.step)
        elif self.unsettled and verdict.credit < 1 and verdict.status != Status.BLANK:
            verdict.provisional = not self.unsettled.isdisjoint(inputs_of(self.exercise, question.reads))
        return verdict

    def _judge(self, question: Question, answer: Answer) -> Verdict:
        if not answer.meanings:
            return Verdict(
                Status.REVIEW if answer.problem else Status.BLANK, 0.0, answer.problem, answer.detail
            )
        verdict = self._best(question, answer.meanings[0])
        if verdict.status != Status.CORRECT:
            for other in answer.meanings[1:]:
                second = self._best(question, other)
                if second.status in (Status.CORRECT, Status.CARRIED) and second.credit > verdict.credit:
                    return Verdict(Status.REVIEW, verdict.credit, "second_reading")
        return verdict

    def _best(self, question: Question, meaning: Any) -> Verdict:
        """Of all the explanations of an answer, the one worth most; at equal credit, the first."""
        direct = question.compare(meaning, self.right)
        if direct and direct.fit is Fit.EXACT:
            return Verdict(Status.CORRECT, 1.0)
        if any(_attempt(question, meaning, other) == EXACT for other in self.alternatives):
            return Verdict(Status.CORRECT, 1.0)
        found = [self._verdict(direct, 1.0, ())] if direct else []
        inputs = inputs_of(self.exercise, question.reads)
        # A zero follows from any number of empty stories, unless the exercise expects one.
        empty = isinstance(question, NumberQuestion) and not (meaning.written or question.plausible)
        for used, solution, needs_close_fit in () if empty else self.earlier.continuations(inputs):
            if not (match := _attempt(question, meaning, solution)):
                continue
            errors = tuple(its.question for its in used if its.is_error)
            if (needs_close_fit or not errors) and not (
                match.fit is Fit.EXACT and _follows(question, meaning, solution)
            ):
                continue
            if errors:
                found.append(self._verdict(match, self.policy.carry, errors))
            else:
                found.append(
                    Verdict(Status.CARRIED, 1.0, "drift", sources=tuple(its.question for its in used))
                )
            if found[-1].credit == 1:
                return found[-1]
        if not any(verdict.status == Status.CARRIED for verdict in found):
            # At equal credit the unit is the likelier story, and a named mistake says more than "close".
            found = (
                [v for v in found if v.status == Status.UNIT]
                + self._mistakes(question, meaning, inputs)
                + found
            )
        return max(found, key=lambda verdict: verdict.credit, default=Verdict(Status.WRONG))

    def _verdict(self, match: Match, carry: float, sources: tuple[str, ...]) -> Verdict:
        if match.fit is Fit.EXACT:
            return Verdict(Status.CARRIED, carry, sources=sources)
        if match.fit is Fit.WRONG_UNIT:
            return Verdict(Status.UNIT, carry * self.policy.wrong_unit, sources=sources)
        return Verdict(Status.PARTIAL, carry * match.credit, match.reason, sources=sources)

    def _mistakes(self, question: Question, meaning: Any, inputs: frozenset[str]) -> list[Verdict]:
        """The known mistake that fits best, if one does."""
        # What the student got right was not spoilt by a mistake, so it stays right.
        right_steps = frozenset(self.earlier.right_steps & inputs)
        fits = []
        for index, mistake in enumerate(self.exercise.mistakes):
            if inputs.isdisjoint(mistake.rules) or right_steps.issuperset(mistake.rules):
                continue
            shows_here = question.id in first_reached(self.exercise, mistake)
            # With few possible answers, a match says nothing of a mistake made further up.
            if question.few_answers and not shows_here:
                continue
            for used in dict.fromkeys([(), self.earlier.errors(inputs)]):
                try:
                    if (key := (index, used, right_steps)) not in self.mistaken:
                        start = self.earlier.solution_from(used).assuming(
                            {name: self.right[name] for name in right_steps}
                        )
                        self.mistaken[key] = start.making(mistake)
                except NoSolution:
                    continue
                match = _attempt(question, meaning, self.mistaken[key])
                if match and match.fit is Fit.EXACT:
                    fits.append(
                        (_gap(question, meaning, self.mistaken[key]), self._named(mistake, used, shows_here))
                    )
                    break
        return [min(fits, key=lambda fit: fit[0])[1]] if fits else []

    def _named(self, mistake: Mistake, used: StudentValues, shows_here: bool) -> Verdict:
        if mistake.name in self.charged and not shows_here:  # further down, it is the same error again
            return Verdict(Status.CARRIED, self.policy.carry, sources=(self.charged[mistake.name],))
        credit = self.part.mistake_credits.get(mistake.name, self.policy.mistake)
        return Verdict(Status.MISTAKE, credit * (self.policy.carry if used else 1), detail=mistake.name)


def _attempt(question: Question, meaning: Any, solution: Solution) -> Match | None:
    try:
        return question.compare(meaning, solution)
    except NoSolution:
        return None


def _gap(question: Question, meaning: Any, solution: Solution) -> float:
    return abs(meaning.figure - question.figure(solution)) if isinstance(question, NumberQuestion) else 0.0


def _follows(question: Question, meaning: Any, solution: Solution) -> bool:
    if not isinstance(question, NumberQuestion):
        return True
    key = question.figure(solution)
    return _gap(question, meaning, solution) <= max(_FOLLOWS * abs(key), question.tolerance.band(key) / 3)
