"""Of the slips that give an answer, which are one and the same, and which words are true of them."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from typing import NamedTuple

from tdgen.exercise.solution import Solution
from tdgen.grading.diagnosis import Kind, Story
from tdgen.grading.slips.catalogue import NO_SLIP, Slip
from tdgen.grading.slips.evidence import Evidence
from tdgen.grading.slips.replay import Plan

_SCALING = (Kind.UNIT, Kind.POWER_OF_TEN, Kind.RADIUS, Kind.MULTIPLIED)
_MOST_OF_THE_BLAME = 0.8
_VANISHED = 0.02
"""A term has vanished when no more than this share of it is left."""


class Suspect(NamedTuple):
    slip: Slip
    plan: Plan
    odds: float

    @property
    def story(self) -> Story:
        return self.slip.story_at(self.plan.slipped[0])


def odds_of(group: Iterable[Suspect]) -> float:
    return sum(suspect.odds for suspect in group)


def explanations(
    evidence: Evidence, paper: Collection[Evidence], suspects: Sequence[Suspect], right: Solution
) -> list[list[Suspect]]:
    """The suspects in groups that one sentence tells, the likeliest first."""
    groups = _with_vanished_terms(evidence, _same_calculation(evidence, paper, suspects, right))
    return sorted(groups, key=odds_of, reverse=True)


def _same_calculation(
    evidence: Evidence, paper: Collection[Evidence], suspects: Sequence[Suspect], right: Solution
) -> list[list[Suspect]]:
    """Two ways to tell one calculation agree on slightly different data too."""
    data = {
        name: value * (1 + 1e-4 * math.sqrt(rank)) if isinstance(value, float) else value
        for rank, (name, value) in enumerate(right.data.items(), 2)
    }
    nudged = Solution(right.graph, data)

    @cache
    def figure(of: Evidence, plan: Plan) -> str:
        value = of.result_from(plan, nudged) if plan.slipped and not of.question.few_answers else None
        return f"{value:.7g}" if isinstance(value, float) else ""

    groups: dict[object, list[Suspect]] = defaultdict(list)
    group_of: dict[Story, object] = {}
    for suspect in suspects:
        # An option does not tell two slips apart, but the figures that go with it do.
        others = ((its, plan) for its in paper for plan in its.plans(suspect.slip)[:1])
        first_route = next(plan for plan in evidence.plans(suspect.slip) if plan.slipped)
        same = figure(evidence, first_route) or "".join(figure(*pair) for pair in others) or suspect.story
        groups[same if same in groups else group_of.get(suspect.story, same)].append(suspect)
        group_of.setdefault(suspect.story, same if same in groups else suspect.story)
    return list(groups.values())


def _with_vanished_terms(evidence: Evidence, groups: list[list[Suspect]]) -> list[list[Suspect]]:
    """Any wild slip in a term, such as λ³ for λ, looks like that term left out, and is told so."""
    dropped = next((group for group in groups if any(its.story.kind == Kind.TERM for its in group)), None)
    if not dropped:
        return groups
    without, whole = evidence.result(dropped[0].plan), evidence.result(evidence.plans(NO_SLIP)[0])
    if not (isinstance(without, float) and isinstance(whole, float)):
        return groups

    def vanishes(group: list[Suspect]) -> bool:
        wild = group[0].story.kind in (Kind.EXPONENT, Kind.SIDE, Kind.FACTOR, Kind.POWER_OF_TEN)
        gap = abs(evidence.result(group[0].plan) - without)
        return wild and odds_of(group) < odds_of(dropped) and bool(gap <= _VANISHED * abs(whole - without))

    lent = dropped[0]._replace(odds=sum(odds_of(group) for group in groups if vanishes(group)))
    return [[*group, lent] if group is dropped else group for group in groups if not vanishes(group)]


def clearest(evidence: Evidence, group: Sequence[Suspect]) -> list[Suspect]:
    """The author's own words for the likeliest story; or else that story, and a rival for the blame."""
    odds: dict[Story, float] = defaultdict(float)
    for suspect in group:
        odds[suspect.story] += suspect.odds
    told = [its for its in group if _is_told_whole(evidence, its)] or group
    best, *others = sorted(told, key=lambda suspect: -odds[suspect.story])
    for suspect in (best, *others):
        in_the_same_place = not {best.story.what, *best.plan.slipped}.isdisjoint(suspect.plan.slipped)
        if suspect.story.kind == Kind.DECLARED and in_the_same_place:
            return [suspect]
    return _to_blame([best, *others]) if _blames(best) else [best]


def _blames(suspect: Suspect) -> bool:
    """Such a story is false if another quantity was at fault, though the calculation is the same."""
    story = suspect.story
    return story.kind in _SCALING and story.what.isidentifier() and story.what not in suspect.plan.slipped


def _to_blame(suspects: Sequence[Suspect]) -> list[Suspect]:
    """D or b left in mm: the figure cannot tell which. With more to blame, only the power of ten is told."""
    by_quantity: dict[str, list[Suspect]] = defaultdict(list)
    for suspect in filter(_blames, suspects):
        by_quantity[suspect.story.what].append(suspect)
    ranked = sorted(by_quantity.values(), key=odds_of, reverse=True)
    for count in (1, 2):
        if sum(map(odds_of, ranked[:count])) >= _MOST_OF_THE_BLAME * sum(map(odds_of, ranked)):
            return [its[0] for its in ranked[:count]]
    blameless = [its for its in suspects if its.story.kind in _SCALING and not _blames(its)]
    return blameless[:1] or [its[0] for its in ranked[:2]]


def _is_told_whole(evidence: Evidence, suspect: Suspect) -> bool:
    """One minor loss left out is not "the minor losses were forgotten"."""
    whole = suspect.slip.part_of
    return not whole or evidence.result(suspect.plan) in map(evidence.result, evidence.plans(whole))
