"""A number, within a tolerance."""

from collections.abc import Sequence
from dataclasses import dataclass

from tdgen.exercise.questions.base import EXACT, WRONG_UNIT, Fit, Match, within_reach
from tdgen.exercise.questions.quantity import Quantity, QuantityQuestion
from tdgen.exercise.solution import Solution
from tdgen.exercise.tolerance import Tolerance
from tdgen.quantities import format_number, usual_units

_RECOGNISABLE = 0.25


@dataclass(frozen=True, kw_only=True)
class NumberQuestion(QuantityQuestion):
    kind = "number"
    tolerance: Tolerance
    partial: Tolerance | None = None
    partial_credit: float = 0.5
    plausible: tuple[float, float] | None = None
    """In the question's unit. A wrong answer outside it is absurd, and is not carried forward."""

    def figure(self, solution: Solution) -> float:
        """The key in the question's unit."""
        return float(solution[self.id]) / self.unit.factor

    def passes(self, other: Solution, right: Solution, scale: float = 1.0) -> bool:
        return self.tolerance.accepts(self.figure(other), self.figure(right), scale)

    def fits_another_unit(self, figure: float, key: float) -> bool:
        """Whether the figure is the key in a unit that students often work in."""
        scales = (unit.factor / self.unit.factor for unit in usual_units(self.unit))
        return any(self._recalls(figure * scale, key) for scale in scales)

    def _recalls(self, figure: float, key: float) -> bool:
        """Around a key of zero, any figure fits in a unit small enough: that shows nothing."""
        return (
            self.tolerance.accepts(figure, key)
            and abs(figure - key) <= _RECOGNISABLE * abs(key)
            and not self.tolerance.accepts(0.0, key)
        )

    def typed(self, solution: Solution, order: Sequence[str], language: str = "en") -> str:
        key = self.figure(solution)
        for figures in range(6, 17):  # more only under a very tight tolerance
            if self.tolerance.accepts(float(f"{key:.{figures}g}"), key, 0.1):
                break
        return format_number(key, language, figures=figures, style="plain")

    def printed(self, solution: Solution, order: Sequence[str], language: str) -> str:
        figure = format_number(self.figure(solution), language, figures=solution.graph.steps[self.id].figures)
        return f"{figure} {self.unit.text}".rstrip()

    def reported(self, solution: Solution, order: Sequence[str]) -> float:
        return self.figure(solution)

    def compare(self, meaning: Quantity, solution: Solution) -> Match | None:
        key, figure = self.figure(solution), meaning.figure
        if meaning.equivalents:
            if any(self._recalls(equivalent, key) for equivalent in meaning.equivalents):
                return WRONG_UNIT
        elif figure is not None and self.tolerance.accepts(figure, key):
            return EXACT
        elif self.partial and figure is not None and self.partial.accepts(figure, key):
            return Match(Fit.NEAR, self.partial_credit, "near")
        if self._recalls(meaning.written, key) or self.fits_another_unit(meaning.written, key):
            return WRONG_UNIT
        return None

    def is_plausible(self, meaning: Quantity, right: Solution) -> bool:
        if not meaning.figure:
            return False
        if self.plausible:
            return self.plausible[0] <= meaning.figure <= self.plausible[1]
        if self.unit.text == "%" and abs(meaning.figure) > 100 >= abs(self.figure(right)):
            return False
        return within_reach(meaning.figure, self.figure(right))
