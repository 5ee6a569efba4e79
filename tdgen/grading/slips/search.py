"""Weighing every slip against one paper, and naming one only when the odds are clear."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from tdgen.exercise import Exercise
from tdgen.exercise.questions import Question
from tdgen.exercise.solution import Solution
from tdgen.grading.diagnosis import Diagnosis, Kind, Story
from tdgen.grading.slips.catalogue import NO_SLIP, Slip, catalogue_of
from tdgen.grading.slips.evidence import OWN_ERROR, Evidence, evidence_of
from tdgen.grading.slips.replay import Plan
from tdgen.grading.slips.telling import Suspect, clearest, explanations, odds_of
from tdgen.grading.slips.wrong_input import one_input_explains

# On the scale of the slips' own weights: an error that no slip describes, and no error at all.
_UNKNOWN_ERROR, _NO_ERROR = 20.0, 300.0
# A construction goes wrong in more ways than a formula does.
_ON_A_GRAPH = 2.5
# One unknown error may be behind several wrong answers, which a slip that explains only this one is not.
_AMONG_OTHER_ERRORS = 4.0
# The fewest slips: after one, a wrong answer is more often its unforeseen effect than a second slip.
_AFTER_A_SLIP = 3.0
# By how much each wrong answer, and each right one, multiplies the odds of a guessed or copied paper.
_GUESSED, _NOT_GUESSED = 7.0, 0.4
# An option that an author declared as a mistake has few other causes.
_DECLARED_OPTION = 20.0
# A count as large as this, by how seldom it is hit by chance, is evidence like any figure.
_TELLING_COUNT = 0.05
_SURE = 0.8
"""The share of the odds that a diagnosis needs."""
_RIVAL = 0.1
"""Beside the likeliest story, those with this share of its odds are told too."""
_MOST_TOLD = 3
_NEGLIGIBLE = 1e-3


@dataclass(frozen=True)
class Finding:
    """Some slip surely accounts for an answer."""

    diagnosis: Diagnosis | None
    """None when too many fit alike, or when it has been told already."""
    repeats: str | None = None
    """The question that this slip has already cost."""


class SlipSearch:
    """One paper. `meanings` are its answers by question; ask about the wrong ones in the sheet's order."""

    def __init__(
        self, exercise: Exercise, questions: Sequence[Question], meanings: Mapping[str, Any], right: Solution
    ) -> None:
        self.exercise, self.questions, self.meanings, self.right = exercise, questions, meanings, right
        self._lost: list[Evidence] = []
        self._charged: dict[object, str] = {}
        """The marks of the slips found so far, each with the question that it cost."""

    def _repeated(self, evidence: Evidence) -> str | None:
        """The question already charged for a slip that gives this answer too."""
        for slip, charged in self._charged.items():
            if isinstance(slip, Slip) and any(p.slipped and evidence.fits(p) for p in evidence.plans(slip)):
                return charged
        for plan, slips in evidence.planner.suspects().items() if self._charged else ():
            alike = (self._charged.get(habit) for slip, _ in slips for habit in slip.marks)
            if (first := next(filter(None, alike), None)) and evidence.fits(plan):
                return first
        explained = set(self._charged.values())
        like = (
            its for its in self._lost if evidence.is_off_like(its, explained=its.question.id in explained)
        )
        if first := next((its.question.id for its in like), None):
            return first
        return self._lost[0].question.id if evidence.is_wrong and self._has_one_wrong_input else None

    @cached_property
    def _has_one_wrong_input(self) -> bool:
        return one_input_explains(self._lost[0], self._evidence.values())

    def find(self, question: Question) -> Finding | None:
        if not (evidence := self._evidence.get(question.id)):
            return None
        if self._lost and (first := self._repeated(evidence)):
            return Finding(None, first)
        self._lost.append(evidence)
        finding = self._weigh(evidence, self._suspects(evidence))
        if not finding and any(self._evidence[its].is_wrong for its in self._used_by(evidence)):
            # A wrong answer before it may be only miscopied. A declared mistake alone is likely enough then.
            afresh = evidence.from_the_data(self.right)
            finding = self._weigh(afresh, self._suspects(afresh, declared_only=True))
        return finding

    def _used_by(self, evidence: Evidence) -> list[str]:
        return [
            name for name, its in self._evidence.items() if its.question.step in evidence.planner.answered
        ]

    def _weigh(self, evidence: Evidence, found: Iterable[Suspect]) -> Finding | None:
        suspects = sorted(found, key=lambda suspect: -suspect.odds)
        total = odds_of(suspects) + self._odds_of_no_slip(evidence) if suspects else math.inf
        if odds_of(suspects) < _SURE * total:
            return None
        groups = explanations(evidence, self._evidence.values(), suspects, self.right)
        if first := next(filter(None, map(self._charged_for, groups[0])), None):
            return Finding(None, first)
        for suspect in (
            its for group in groups if odds_of(group) >= odds_of(groups[0]) / 20 for its in group
        ):
            if suspect.odds:
                self._charged = dict.fromkeys(suspect.slip.marks, evidence.question.id) | self._charged
        told: dict[Story, Suspect] = {}
        covered = 0.0
        for group in groups:
            if odds_of(group) < _RIVAL * odds_of(groups[0]) or len(told) >= _MOST_TOLD:
                break
            covered += odds_of(group)
            told |= {its.story: its for its in clearest(evidence, group) if its.story not in told}
        if covered < _SURE * total:
            return Finding(None)
        leaders = list(told.values())[:_MOST_TOLD]
        return Finding(Diagnosis(tuple(its.story for its in leaders), evidence.working(leaders[0].plan)))

    def _charged_for(self, suspect: Suspect) -> str | None:
        return next(filter(None, map(self._charged.get, suspect.slip.marks)), None)

    @cached_property
    def _evidence(self) -> dict[str, Evidence]:
        return evidence_of(catalogue_of(self.exercise), self.questions, self.meanings, self.right)

    def _others(self, evidence: Evidence) -> list[Evidence]:
        return [its for its in self._evidence.values() if its.question is not evidence.question]

    def _odds_of_no_slip(self, evidence: Evidence) -> float:
        wrong = [other.is_wrong for other in self._others(evidence)]
        guessed = math.prod(_GUESSED if its else _NOT_GUESSED for its in wrong)
        unknown = _UNKNOWN_ERROR * (max(_AMONG_OTHER_ERRORS, guessed) if any(wrong) else 1)
        if self._lost[0].question is not evidence.question:
            unknown *= _AFTER_A_SLIP
        elif evidence.plans(NO_SLIP)[0].on_a_graph:
            unknown *= _ON_A_GRAPH
        return unknown * evidence.unexplained + _NO_ERROR * evidence.best_likelihood(NO_SLIP)

    def _suspects(self, evidence: Evidence, *, declared_only: bool = False) -> Iterator[Suspect]:
        """The slips that give this answer, with their odds in the light of all the others."""
        best: dict[Slip, tuple[float, Plan]] = {}
        suspects = evidence.planner.suspects(declared_only=declared_only)
        for plan in evidence.candidates(suspects):
            if (likelihood := evidence.likelihood(plan)) > _NEGLIGIBLE * evidence.unexplained:
                for slip, route in suspects[plan]:
                    if route in evidence.routes and likelihood > best.get(slip, (0, None))[0]:
                        best[slip] = likelihood, plan
        for slip, (likelihood, plan) in best.items():
            support = 1.0
            for other in self._others(evidence):
                if (more := other.support(slip)) > 1 and evidence.echoes(other):
                    more = max(
                        more * OWN_ERROR / max(likelihood / evidence.unexplained, 1), 1
                    )  # the better of the two
                support *= more
            if evidence.question.few_answers:
                further_up = any(name in self.exercise.questions for name, _ in plan.steps[:-1])
                if slip.story.kind == Kind.DECLARED and not further_up:
                    support *= _DECLARED_OPTION
                elif support <= 1 and evidence.unexplained >= _TELLING_COUNT:
                    continue  # with no figure to back it, an option says nothing of any other slip
            # Where its author does not expect a mistake, it may still lend its words to a like slip.
            expected = all(self.right.run(condition) for condition in slip.conditions)
            if support:
                yield Suspect(slip, plan, slip.weight * likelihood * support * expected)
