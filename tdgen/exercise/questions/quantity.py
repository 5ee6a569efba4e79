"""What numbers and whole numbers share: an answer that is a figure in some unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from tdgen.exercise.expression import CONSTANTS
from tdgen.exercise.questions.base import Answer, Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.texts import languages_of
from tdgen.quantities import (
    Cell,
    Reading,
    Unit,
    format_number,
    parse_unit,
    read_quantity,
    to_base,
    to_equivalent,
)

_EFFICIENCY = re.compile(r"(?<![a-z])eta(?![a-z])|η|efficiency|rendement")
_PERIODS = {
    "j": r"\b(?:jour|journée|journali\w+|quotidien\w*|day|daily)\b",
    "an": r"\b(?:(?:par|un) an|année|annuel\w*|year|yearly|annual)\b",
}


@dataclass(frozen=True, slots=True)
class Quantity:
    written: float
    unit: Unit
    figure: float | None
    """In the question's unit; None when `unit` measures something else."""
    resolution: float = 0.0
    """What one unit of the last digit written is worth, in the unit of `figure`, or else of `written`."""
    equivalents: tuple[float, ...] = ()
    """For a head given as a pressure, or the like: its figure for water, then for the sheet's liquids."""


@dataclass(frozen=True, kw_only=True)
class QuantityQuestion(Question):
    customary_unit: Unit | None = None
    """One that may follow a pure number without changing it, as tr/min does Ns."""

    def _is_blank(self, text: str) -> bool:
        return False  # `read_quantity` tells

    def _read(self, cell: Cell, solution: Solution, order: Sequence[str]) -> Answer:
        typed = read_quantity(cell.text, exact=cell.exact, asked=self.unit)
        if not typed.readings:
            return Answer(problem=typed.problem or "")
        printed = parse_unit(cell.unit) if cell.unit else self.unit
        meanings = [self._converted(reading, printed, solution) for reading in typed.readings]
        return Answer(meanings, partial(_show, meanings[0], self.unit))

    def _converted(self, reading: Reading, printed: Unit, solution: Solution) -> Quantity:
        unit = reading.unit or printed
        if (
            not reading.unit
            and unit.text == "%"
            and abs(reading.figure) <= 1
            and self._is_efficiency(solution)
        ):
            unit = parse_unit("")
        if unit in (self.unit, self.customary_unit):
            return Quantity(reading.figure, self.unit, reading.figure, reading.resolution)
        size = to_base(1, unit, self.unit) or self._over_a_period(unit, solution)
        sizes = [size] if size else [to_equivalent(1, unit, self.unit, rho) for rho in _densities(solution)]
        if not sizes[0]:
            return Quantity(reading.figure, unit, None, reading.resolution)
        figures = tuple(reading.figure * each / self.unit.factor for each in sizes if each)
        resolution = reading.resolution * sizes[0] / self.unit.factor
        return Quantity(reading.figure, unit, figures[0], resolution, () if size else figures)

    def _is_efficiency(self, solution: Solution) -> bool:
        """No efficiency is under 1 %, so 0,78 is a fraction. A slope may well be 0,78 %."""
        step = solution.graph.steps.get(self.id)
        return bool(_EFFICIENCY.search(f"{self.id} {step.symbol if step else ''}"))

    def _over_a_period(self, unit: Unit, solution: Solution) -> float | None:
        """The size of kWh/j, where the question asks for the kWh of one day."""
        amount, _, period = unit.text.rpartition("/")
        if not amount or period not in _PERIODS:
            return None
        folder = solution.graph.folder
        asked = (
            solution.graph.texts(spoken).sections.get(("question", self.id))
            for spoken in languages_of(folder)
        )
        if not any(section and re.search(_PERIODS[period], section.source) for section in asked):
            return None
        return to_base(1, parse_unit(amount), self.unit)

    def step_value(self, meaning: Quantity, solution: Solution) -> float | None:
        return None if meaning.figure is None else meaning.figure * self.unit.factor


def _densities(solution: Solution) -> list[float]:
    given = solution.graph.parameters
    liquids = (
        solution[name] for name in given if given[name].unit.dimension == parse_unit("kg/m³").dimension
    )
    return [CONSTANTS["rho"], *(density for density in liquids if isinstance(density, float) and density > 0)]


def _show(quantity: Quantity, unit: Unit, language: str) -> str:
    if quantity.figure is None or quantity.equivalents or abs(quantity.figure) == float("inf"):
        figure, unit, figures = quantity.written, quantity.unit, None
    else:
        figure, figures = quantity.figure, None if quantity.unit == unit else 6
    return f"{format_number(figure, language, figures=figures)} {unit.text}".rstrip()
