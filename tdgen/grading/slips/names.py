"""What the search knows of an exercise's names: their units, and which are easily taken for each other."""

import contextlib
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from tdgen.errors import TdgenError
from tdgen.exercise import Exercise
from tdgen.exercise.nodes import Given, Step
from tdgen.exercise.solution import Solution
from tdgen.quantities import Unit, parse_unit, usual_units

_DECORATION = re.compile(r"_(\{([^{}]|\{[^{}]*\})*\}|\\?\w)|['|]")
_WORD = re.compile(r"[^\W\d]\w*")
_LENGTH, _PRESSURE, _NUMBER = (parse_unit(text).dimension for text in ("m", "Pa", ""))
_OTHER_UNITS = {"tr/min": {"tr/s": 1 / 60, "rad/s": math.pi / 30}, "h": {"min": 1 / 60}}


@dataclass(frozen=True)
class NamedQuantity:
    """A datum or a step that holds a number, or a row of them."""

    name: str
    unit: Unit
    letter: str
    """Its symbol with no index: the same for D₁ and D₂."""
    index: str
    is_datum: bool
    is_row: bool
    is_tiny: bool
    """A datum printed with several zeros or a power of ten, which is easily lost."""

    @property
    def family(self) -> str:
        return f"{self.letter} {self.unit.dimension}"

    @property
    def is_diameter(self) -> bool:
        return self.unit.dimension == _LENGTH and self.letter in ("D", "d")

    @property
    def is_pressure(self) -> bool:
        return self.unit.dimension == _PRESSURE

    @property
    def is_ratio(self) -> bool:
        return self.unit.dimension == _NUMBER

    @property
    def is_level(self) -> bool:
        """A head or a pressure: what is added up, rather than multiplied."""
        is_head = self.unit.dimension == _LENGTH and self.unit.factor == 1 and self.letter != "L"
        return not self.is_row and (self.is_pressure or is_head)

    def other_units(self) -> Iterator[tuple[str, float]]:
        """Those that it may wrongly be put into a formula in, each with the factor that this makes."""
        for unit in usual_units(self.unit):
            if unit.factor != 1:
                yield unit.text, 1 / unit.factor
        if self.letter == "L" and self.unit.text == "m":
            yield "km", 1e-3
        yield from _OTHER_UNITS.get(self.unit.text, {}).items()


class Names:
    """The course's data show which names hold numbers, and which hold curves."""

    def __init__(self, exercise: Exercise) -> None:
        self.exercise = exercise
        self.quantities: dict[str, NamedQuantity] = {}
        self.curves: list[str] = []
        self.sample = sample = Solution(exercise, exercise.course_data())
        nodes: list[Given | Step] = [*exercise.parameters.values(), *exercise.steps.values()]
        for node in nodes:
            with contextlib.suppress(TdgenError):
                if callable(value := sample[node.name]):
                    self.curves.append(node.name)
                elif node.symbol and isinstance(value, float | int | tuple | list):
                    letter, is_row = _DECORATION.sub("", node.symbol), isinstance(value, tuple | list)
                    index = "".join(found[0] for found in _DECORATION.finditer(node.symbol))
                    is_datum = isinstance(node, Given)
                    is_tiny = is_datum and isinstance(value, float) and 0 < value / node.unit.factor < 0.1
                    its = NamedQuantity(node.name, node.unit, letter, index, is_datum, is_row, is_tiny)
                    self.quantities[node.name] = its

    def at_hand(self, step: str) -> set[str]:
        """What a student may put into this step by mistake: the data, and results that do not need it."""
        steps = list(self.exercise.steps)
        if step not in steps:
            return {*self.quantities, *self.curves}
        # Of the later steps, those that are worked out with it, before the next question, or that could be.
        later = steps[steps.index(step) + 1 :]
        asked = next((rank for rank, name in enumerate(later) if name in self.exercise.questions), len(later))
        beyond = {
            name
            for name in later[asked + 1 :]
            if name in self.exercise.questions or not {*later}.isdisjoint(self.ingredients(name) or later)
        }
        return {*self.quantities, *self.curves} - self.exercise.downstream([step]) - beyond

    def ordinates(self, curve: str) -> NamedQuantity | None:
        """The row of a table that a curve is drawn through, or the first curve that it is built from is."""
        arguments = self.exercise.steps[curve].rule.arguments if curve in self.curves else ()
        rows = [its for name in arguments if (its := self.quantities.get(name)) and its.is_row]
        return rows[1] if len(rows) == 2 else next(filter(None, map(self.ordinates, arguments)), None)

    def ingredients(self, name: str) -> tuple[str, ...]:
        """What a step's formula is made of."""
        step = self.exercise.steps.get(name)
        return step.rule.arguments if step and step.rule.expression else ()

    def shape(self, formula: str) -> str:
        """The same for v₁²/2g and v₂²/2g."""
        return _WORD.sub(
            lambda word: its.family if (its := self.quantities.get(word[0])) else word[0], formula
        )
