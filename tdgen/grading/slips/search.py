"""Weighing every slip against one paper, and naming one only when the odds are clear."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, NamedTuple

from tdgen.exercise import Exercise
from tdgen.exercise.questions import Question
from tdgen.exercise.solution import Solution
from tdgen.grading.diagnosis import Diagnosis, Kind, Story
from tdgen.grading.slips.catalogue import NO_SLIP, Slip, catalogue_of
from tdgen.grading.slips.evidence import OWN_ERROR, Evidence, evidence_of
from tdgen.grading.slips.replay import Plan

# On the scale of the slips' own weights: an error that no slip describes, and no error at all.
_UNKNOWN_ERROR, _NO_ERROR = 25.0, 300.0
# One unknown error may be behind several wrong answers, which a slip that explains only this one is not.
_AMONG_OTHER_ERRORS = 4.0
# The fewest slips: after one, a wrong answer is more often its unforeseen effect than a second slip.
_AFTER_A_SLIP = 3.0
# By how much each wrong answer, and each right one, multiplies the odds of a guessed or copied paper.
_GUESSED, _NOT_GUESSED = 7.0, 0.4
# An option that an author declared as a mistake has few other causes.
_DECLARED_OPTION = 20.0
_SURE = 0.8
"""The share of the odds that a diagnosis needs."""
_RIVAL = 0.25
"""Beside the likeliest story, one with this share of its odds is told too."""
_NEGLIGIBLE = 1e-3


class Suspect(NamedTuple):
    slip: Slip
    plan: Plan
    odds: float

    @property
    def story(self) -> Story:
        return self.slip.story_at(self.plan.slipped[0])


@dataclass(frozen=True)
class Finding:
    """Some slip surely accounts for an answer."""

    diagnosis: Diagnosis | None
    """None when too many fit alike."""


class SlipSearch:
    """One paper. `meanings` are its answers by question; ask about the wrong ones in the sheet's order."""

    def __init__(
        self, exercise: Exercise, questions: Sequence[Question], meanings: Mapping[str, Any], right: Solution
    ) -> None:
        self.exercise, self.questions, self.meanings, self.right = exercise, questions, meanings, right
        self._lost: list[Evidence] = []
        self._charged: dict[object, str] = {}
        """The slips found so far, and their habits, each with the question that it cost."""

    def repeated(self, question: Question) -> str | None:
        """The question already charged for a slip that gives this answer too."""
        if not self._lost or not (evidence := self._evidence.get(question.id)):
            return None
        for slip, charged in self._charged.items():
            if isinstance(slip, Slip) and any(p.slipped and evidence.fits(p) for p in evidence.plans(slip)):
                return charged
        for plan, slips in evidence.planner.suspects().items() if self._charged else ():
            alike = (self._charged.get(habit) for slip, _ in slips for habit in slip.habits)
            if (first := next(filter(None, alike), None)) and evidence.fits(plan):
                return first
        explained = set(self._charged.values())
        like = (
            its for its in self._lost if evidence.is_off_like(its, explained=its.question.id in explained)
        )
        return next((its.question.id for its in like), None)

    def find(self, question: Question) -> Finding | None:
        if not (evidence := self._evidence.get(question.id)):
            return None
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
        question, suspects = evidence.question, sorted(found, key=lambda suspect: -suspect.odds)
        total = _odds(suspects) + self._odds_of_no_slip(evidence) if suspects else math.inf
        if _odds(suspects) < _SURE * total:
            return None
        groups = sorted(self._same_calculation(evidence, suspects), key=lambda group: -_odds(group))
        told = [group for group in groups[:2] if _odds(group) >= _RIVAL * _odds(groups[0])]
        for suspect in (its for group in groups if _odds(group) >= _odds(groups[0]) / 20 for its in group):
            if suspect.odds:
                self._charged = (
                    dict.fromkeys([suspect.slip, *suspect.slip.habits], question.id) | self._charged
                )
        if sum(map(_odds, told)) < _SURE * total:
            return Finding(None)
        leaders = [_clearest(group)[0] for group in told] if told[1:] else _clearest(told[0])
        return Finding(
            Diagnosis(tuple(dict.fromkeys(its.story for its in leaders)), evidence.working(leaders[0].plan))
        )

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
                elif support <= 1:
                    continue  # with no figure to back it, an option says nothing of any other slip
            # Where its author does not expect a mistake, it may still lend its words to a like slip.
            expected = all(self.right.run(condition) for condition in slip.conditions)
            if support:
                yield Suspect(slip, plan, slip.weight * likelihood * support * expected)

    def _same_calculation(self, evidence: Evidence, suspects: Sequence[Suspect]) -> list[list[Suspect]]:
        """Grouped when they tell one calculation in two ways: they agree on slightly different data too."""
        data = {
            name: value * (1 + 1e-4 * math.sqrt(rank)) if isinstance(value, float) else value
            for rank, (name, value) in enumerate(self.right.data.items(), 2)
        }
        nudged = Solution(self.exercise, data)

        @cache
        def figure(of: Evidence, plan: Plan) -> str:
            value = of.result_from(plan, nudged) if plan.slipped and not of.question.few_answers else None
            return f"{value:.7g}" if isinstance(value, float) else ""

        groups: dict[object, list[Suspect]] = defaultdict(list)
        group_of: dict[Story, object] = {}
        for suspect in suspects:
            # An option does not tell two slips apart, but the figures that go with it do.
            others = ((its, plan) for its in self._evidence.values() for plan in its.plans(suspect.slip)[:1])
            same = (
                figure(evidence, suspect.plan) or "".join(figure(*pair) for pair in others) or suspect.story
            )
            groups[same if same in groups else group_of.get(suspect.story, same)].append(suspect)
            group_of.setdefault(suspect.story, same if same in groups else suspect.story)
        return list(groups.values())


def _odds(group: Sequence[Suspect]) -> float:
    return sum(suspect.odds for suspect in group)


def _clearest(group: Sequence[Suspect]) -> list[Suspect]:
    """The author's own words for the likeliest story; or else that story, and a rival of the same kind."""
    odds: dict[Story, float] = defaultdict(float)
    for suspect in group:
        odds[suspect.story] += suspect.odds
    best, *others = sorted(group, key=lambda suspect: -odds[suspect.story])
    for suspect in (best, *others):
        in_the_same_place = not {best.story.what, *best.plan.slipped}.isdisjoint(suspect.plan.slipped)
        if suspect.story.kind == Kind.DECLARED and in_the_same_place:
            return [suspect]
    # D or b left in mm: the figure cannot tell which.
    rivals = (
        its for its in others if its.story.kind == best.story.kind and its.story.what != best.story.what
    )
    rival = next(rivals, None)
    return [best, rival] if rival and odds[rival.story] >= 0.7 * odds[best.story] else [best]
