"""One wrong value behind a whole paper: a datum miscopied, or any error in a step that is not asked."""

import math
from collections.abc import Collection

from tdgen.grading.slips.catalogue import NO_SLIP
from tdgen.grading.slips.evidence import Evidence, NumberEvidence, value_in

_MOST_TRIES = 6
_SOLVED = 1e-4
_LARGEST_STEP = 8.0
"""In the logarithm of the value."""


def one_input_explains(first: Evidence, paper: Collection[Evidence]) -> bool:
    """Whether a value that gives the `first` wrong answer gives all the others, and spoils no right one.

    Any one answer can be reproduced in this way, so it is the others that are the evidence.
    """
    wrong = [its for its in paper if its.is_wrong and its is not first]
    if not isinstance(first, NumberEvidence) or not wrong or any(map(first.echoes, wrong)):
        return False
    quantities = first.planner.catalogue.names.quantities
    shared = first.planner.inputs.intersection(*(its.planner.inputs for its in wrong))
    for name in sorted(shared & quantities.keys()):
        if (value := _value_that_gives(first, name)) is None:
            continue
        reached = (its for its in paper if its is not first and name in its.planner.inputs)
        if all(_follows(its.assuming({name: value}), closely=its in wrong) for its in reached):
            return True
    return False


def _follows(evidence: Evidence, *, closely: bool) -> bool:
    return any(map(evidence.fits if closely else evidence.reproduced, evidence.plans(NO_SLIP)))


def _value_that_gives(evidence: NumberEvidence, name: str) -> float | None:
    """By secants on logarithms, since most formulas are products of powers."""
    right, plan = value_in(evidence.start, name), evidence.plans(NO_SLIP)[0]
    if not isinstance(right, float) or not right or not evidence.meaning.figure:
        return None
    typed = evidence.meaning.figure

    def gap(change: float) -> float:
        figure = evidence.assuming({name: right * math.exp(change)}).figure(plan) or 0.0
        return math.log(figure / typed)

    try:
        before, change, gap_before = 0.0, 0.05, gap(0.0)
        for _ in range(_MOST_TRIES):
            if abs(gap_now := gap(change)) < _SOLVED:
                return right * math.exp(change)
            step = -gap_now * (change - before) / (gap_now - gap_before)
            if abs(step) > _LARGEST_STEP:
                break
            before, change, gap_before = change, change + step, gap_now
    except (ArithmeticError, ValueError):  # the value has no effect, or leads nowhere
        pass
    return None
