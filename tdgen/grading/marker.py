"""Marking one student's exercise: the key first, then their own earlier answers, then slips."""

import math
from collections.abc import Mapping
from typing import Any

from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.errors import NoSolution
from tdgen.exercise.fairness import alternatives
from tdgen.exercise.questions import Answer, Fit, Match, NumberQuestion, Quantity, Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant
from tdgen.grading.carrying import EarlierAnswers, follows, inputs_of
from tdgen.grading.impossible import is_impossible
from tdgen.grading.slips.search import SlipSearch
from tdgen.grading.verdict import Decision, Status, Verdict
from tdgen.quantities import Cell

_BLANK = Cell("")
# How closely an answer must follow from the student's own values, where the band is not moved whole.
_FOLLOWS = 0.01
_SETTLED = (Status.CORRECT, Status.CARRIED, Status.BLANK, Status.REVIEW)


def mark_part(
    part: Part,
    variant: Variant,
    cells: Mapping[str, Cell],
    policy: Grading,
    decisions: Mapping[str, Decision] | None = None,
    right: Solution | None = None,
    *,
    find_slips: bool = True,
) -> dict[str, Verdict]:
    """Cells, decisions and verdicts are by question id, such as "1.Q"."""
    right = right or variant.solve(part.exercise)
    return Marker(part, variant, cells, policy, decisions or {}, right, find_slips=find_slips).verdicts


class Marker:
    """Marks the paper as it is made. The arguments are those of `mark_part`."""

    def __init__(
        self,
        part: Part,
        variant: Variant,
        cells: Mapping[str, Cell],
        policy: Grading,
        decisions: Mapping[str, Decision],
        right: Solution,
        *,
        find_slips: bool = True,
    ) -> None:
        self.part, self.variant, self.cells, self.policy = part, variant, cells, policy
        self.decisions, self.right = decisions, right
        meant = {question.id: self._meant(part.label(question)) for question in part.questions}
        self.answers = {question.id: self._read(question, meant[question.id]) for question in part.questions}
        self.unsure = {name for name, cell in meant.items() if cell.is_unsure}
        meanings = {
            k: its.meanings[0] for k, its in self.answers.items() if its.meanings and k not in self.unsure
        }
        self.slips = SlipSearch(part.exercise, part.questions, meanings, right) if find_slips else None
        self.alternatives = alternatives(part.exercise, right)
        self.earlier = EarlierAnswers(right)
        self.unsettled: set[str] = set()
        self.wrong_units: dict[object, str] = {}
        """By the unit asked and the one given: the question that this has already cost."""
        self.verdicts = {part.label(question): self._mark(question) for question in part.questions}

    def with_cells(self, changed: Mapping[str, Cell], *, find_slips: bool = True) -> "Marker":
        cells = {**self.cells, **changed}
        return Marker(
            self.part, self.variant, cells, self.policy, self.decisions, self.right, find_slips=find_slips
        )

    def credit_for(self, question: Question, cell: Cell) -> float | None:
        """What another answer would earn there, with no search for slips; None if it cannot be read."""
        answer = self._read(question, cell)
        return None if answer.problem else self._judge(question, answer).credit

    def _meant(self, label: str) -> Cell:
        cell, decision = self.cells.get(label, _BLANK), self.decisions.get(label)
        return Cell(decision.read_as, cell.unit) if decision and decision.read_as is not None else cell

    def _read(self, question: Question, cell: Cell) -> Answer:
        return question.read(cell, self.right, self.variant.orders.get(question.id, ()))

    def _mark(self, question: Question) -> Verdict:
        label = self.part.label(question)
        cell, decision = self.cells.get(label, _BLANK), self.decisions.get(label)
        answer, given = self.answers[question.id], decision.credit if decision else None
        verdict = self._judge(question, answer)
        if self.slips and verdict.status not in _SETTLED:
            verdict = self._diagnose(self.slips, question, answer.meanings[0], verdict)
        verdict.typed, verdict.show, verdict.decision = cell.text, answer.show, decision
        verdict.picture = cell.handwriting.picture if cell.handwriting else ""
        self.earlier.add(question, answer.meanings, verdict, forgiven=given == 1)
        if verdict.status == Status.UNIT:
            verdict = self._unit_charged_once(question, answer.meanings[0], verdict)
        elif verdict.status == Status.CARRIED and is_impossible(question, answer.meanings[0], self.right):
            verdict.status, verdict.credit, verdict.reason = Status.WRONG, 0.0, "impossible"
        if answer.meanings and isinstance(answer.meanings[0], Quantity) and question.id not in self.unsure:
            verdict.figure = answer.meanings[0].figure
        if given is not None:
            verdict.credit, verdict.reason, verdict.detail, verdict.sources = given, "decided", "", ()
            verdict.status = Status.CORRECT if given == 1 else Status.PARTIAL if given else Status.WRONG
            verdict.diagnosis = None
        elif verdict.status == Status.REVIEW:
            verdict.provisional = question.points > 0
            self.unsettled.add(question.step)
        elif self.unsettled and verdict.credit < 1 and verdict.status != Status.BLANK:
            verdict.provisional = not self.unsettled.isdisjoint(inputs_of(self.right.graph, question.reads))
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
        """Against the key, then against the student's own values: the first verdict that is worth most."""
        direct = [question.compare(meaning, self.right)]
        if not direct[0] or direct[0].fit is not Fit.EXACT:
            direct += [_attempt(question, meaning, other) for other in self.alternatives]
        for rank, match in enumerate(direct):
            if match and match.fit is Fit.EXACT:
                return Verdict(Status.CORRECT, 1.0, "alternative" if rank else "")
        found = [self._verdict(match, 1.0, ()) for match in direct if match]
        # A zero follows from any number of empty stories, unless the exercise expects one.
        empty = isinstance(question, NumberQuestion) and not (meaning.written or question.plausible)
        inputs = inputs_of(self.right.graph, question.reads)
        for used, solution, needs_close_fit in () if empty else self.earlier.continuations(question, inputs):
            errors = tuple(its.question for its in used if its.is_error)
            if not (match := _attempt(question, meaning, solution, from_an_error=bool(errors))):
                continue
            is_close = match.fit is Fit.EXACT and _is_close(question, meaning, solution)
            if errors and (is_close or not needs_close_fit):
                found.append(self._verdict(match, self.policy.carry, errors))
            elif is_close:
                found.append(
                    Verdict(Status.CARRIED, 1.0, "drift", sources=tuple(its.question for its in used))
                )
            if found and found[-1].credit == 1:
                break
        return max(found, key=lambda verdict: verdict.credit, default=Verdict(Status.WRONG))

    def _verdict(self, match: Match, carry: float, sources: tuple[str, ...]) -> Verdict:
        if match.fit is Fit.EXACT:
            return Verdict(Status.CARRIED, carry, sources=sources)
        if match.fit is Fit.WRONG_UNIT:
            return Verdict(Status.UNIT, carry * self.policy.wrong_unit, sources=sources)
        status = Status.PARTIAL if match.credit else Status.WRONG
        return Verdict(status, carry * match.credit, match.reason, match.detail, sources)

    def _diagnose(self, slips: SlipSearch, question: Question, meaning: Any, verdict: Verdict) -> Verdict:
        """A slip costs the first question that it spoils, and no other."""
        if not (finding := slips.find(question)):
            return verdict
        if finding.repeats:
            again = Verdict(Status.CARRIED, self.policy.carry, "same_slip", sources=(finding.repeats,))
            return again if again.credit >= verdict.credit else verdict
        verdict.explained = True
        if finding.diagnosis is None:
            return verdict
        stories, credits = finding.diagnosis.stories, self.part.mistake_credits
        credit = max(credits.get(story.name, self.policy.mistake) for story in stories)
        # At equal credit the unit is the likelier story, and a named slip says more than "close".
        if credit < verdict.credit or (credit == verdict.credit and verdict.status == Status.UNIT):
            return verdict
        diagnosis = finding.diagnosis
        return Verdict(Status.MISTAKE, credit, detail=diagnosis.name, diagnosis=diagnosis, explained=True)

    def _unit_charged_once(self, question: Question, meaning: Any, verdict: Verdict) -> Verdict:
        """Watts in every box marked kW are one slip."""
        if not isinstance(question, NumberQuestion) or not (key := question.figure(self.right)):
            return verdict
        slip = (question.unit, meaning.unit, round(math.log10(abs(meaning.written / key))))
        charged = self.wrong_units.setdefault(slip, question.id)
        if charged != question.id and self.policy.carry >= verdict.credit:
            verdict.status, verdict.credit = Status.CARRIED, self.policy.carry
            verdict.reason, verdict.sources = "same_slip", (charged,)
        return verdict


def _attempt(
    question: Question, meaning: Any, solution: Solution, *, from_an_error: bool = False
) -> Match | None:
    try:
        if (
            from_an_error
            and isinstance(question, NumberQuestion)
            and meaning.figure is not None
            and follows(question, meaning.figure, question.figure(solution))
        ):
            return Match(Fit.EXACT)
        return question.compare(meaning, solution)
    except NoSolution:
        return None


def _is_close(question: Question, meaning: Any, solution: Solution) -> bool:
    if not isinstance(question, NumberQuestion):
        return True
    key = question.figure(solution)
    return bool(abs(meaning.figure - key) <= max(_FOLLOWS * abs(key), question.tolerance.band(key) / 3))
