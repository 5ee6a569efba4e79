"""What numbers and whole numbers share: an answer that is a figure in some unit."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from tdgen.exercise.questions.base import Answer, Question
from tdgen.exercise.solution import Solution
from tdgen.quantities import Cell, Reading, Unit, format_number, parse_unit, read_quantity, to_base


@dataclass(frozen=True, slots=True)
class Quantity:
    written: float
    unit: Unit
    figure: float | None
    """In the question's unit; None when `unit` measures something else."""
    resolution: float = 0.0
    """What one unit of the last digit written is worth, in the unit of `figure`, or else of `written`."""


@dataclass(frozen=True, kw_only=True)
class QuantityQuestion(Question):
    customary_unit: Unit | None = None
    """One that may follow a pure number without changing it, as tr/min does Ns."""

    def _is_blank(self, text: str) -> bool:
        return False  # `read_quantity` tells

    def _read(self, cell: Cell, solution: Solution, order: Sequence[str]) -> Answer:
        typed = read_quantity(cell.text, exact=cell.exact)
        if not typed.readings:
            return Answer(problem=typed.problem or "")
        printed = parse_unit(cell.unit) if cell.unit else self.unit
        meanings = [self._converted(reading, printed) for reading in typed.readings]
        return Answer(meanings, partial(_show, meanings[0], self.unit))

    def _converted(self, reading: Reading, printed: Unit) -> Quantity:
        unit = reading.unit or printed
        if unit in (self.unit, self.customary_unit):
            return Quantity(reading.figure, self.unit, reading.figure, reading.resolution)
        value = to_base(reading.figure, unit, self.unit)
        if value is None:
            return Quantity(reading.figure, unit, None, reading.resolution)
        step = to_base(reading.resolution, unit, self.unit) or 0.0
        return Quantity(reading.figure, unit, value / self.unit.factor, step / self.unit.factor)

    def step_value(self, meaning: Quantity, solution: Solution) -> float | None:
        return None if meaning.figure is None else meaning.figure * self.unit.factor


def _show(quantity: Quantity, unit: Unit, language: str) -> str:
    if quantity.figure is None or abs(quantity.figure) == float("inf"):
        figure, unit, figures = quantity.written, quantity.unit, None
    else:
        figure, figures = quantity.figure, None if quantity.unit == unit else 6
    return f"{format_number(figure, language, figures=figures)} {unit.text}".rstrip()
