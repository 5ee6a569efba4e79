"""A whole number, such as a count of pumps."""

from dataclasses import dataclass

from tdgen.exercise.questions.base import EXACT, WRONG_UNIT, Fit, Match, within_reach
from tdgen.exercise.questions.quantity import Quantity, QuantityQuestion
from tdgen.exercise.solution import Solution

_UNROUNDED = 0.15


@dataclass(frozen=True, kw_only=True)
class WholeQuestion(QuantityQuestion):
    kind = "whole"
    few_answers = True

    def key(self, solution: Solution) -> int:
        return round(float(solution[self.id]))

    def compare(self, meaning: Quantity, solution: Solution) -> Match | None:
        key = self.key(solution)
        if meaning.written == key:
            return EXACT if meaning.figure == key and not meaning.equivalents else WRONG_UNIT
        if meaning.figure is not None and abs(meaning.figure - key) <= _UNROUNDED:
            return Match(Fit.NEAR, 0.5, "not_whole")
        return None

    def is_plausible(self, meaning: Quantity, right: Solution) -> bool:
        return within_reach(meaning.figure or 0.0, self.key(right))
