"""A formula, compared with the key at points spread over its variables' ranges."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from tdgen.exercise.expression import CONSTANT_SYMBOLS, CONSTANTS
from tdgen.exercise.nodes import Rule
from tdgen.exercise.questions.base import EXACT, WRONG_UNIT, Answer, Fit, Match, Question, within_reach
from tdgen.exercise.solution import Solution
from tdgen.exercise.tolerance import Tolerance
from tdgen.figures.labels import plain
from tdgen.quantities import (
    Cell,
    Equation,
    Formula,
    Unit,
    UnreadableFormula,
    format_number,
    read_equation,
    usual_units,
)

_SAMPLES = 9
_SQUARE_OR_CUBE = re.compile(r"\^([23])(?![\d.])")


@dataclass(frozen=True)
class Variable:
    """A name that stays a letter in a formula answer, and the SI range over which answers are compared."""

    symbol: str
    unit: Unit
    low: Rule
    high: Rule


@dataclass(frozen=True, kw_only=True)
class FormulaQuestion(Question):
    kind = "formula"
    symbol: str
    rule: Rule
    variables: Mapping[str, Variable]
    tolerance: Tolerance
    stands_for: str | None = None
    """The step where a wrong formula is carried: a curve of its one variable, or its value on the data."""

    @property
    def reads(self) -> tuple[str, ...]:
        return tuple(name for name in self.rule.arguments if name not in self.variables)

    @property
    def step(self) -> str:
        return self.stands_for or self.id

    def samples(self, solution: Solution) -> list[dict[str, float]]:
        """Points spread over the variables' ranges, each variable in its own order."""
        points: list[dict[str, float]] = [{} for _ in range(_SAMPLES)]
        for rank, (name, variable) in enumerate(self.variables.items()):
            low, high = solution.run(variable.low), solution.run(variable.high)
            for index, point in enumerate(points):
                share = (index * (2**0.5 + rank * 3**0.5) + 0.05 + 0.37 * rank) % 1
                point[name] = low + (high - low) * share
        return points

    def values(self, solution: Solution, points: Sequence[Mapping[str, float]]) -> list[float]:
        return [solution.run(self.rule, self.id, **point) / self.unit.factor for point in points]

    def key(self, solution: Solution) -> list[float]:
        return self.values(solution, self.samples(solution))

    def agrees(self, values: Sequence[float], keys: Sequence[float], scale: float = 1.0) -> bool:
        return all(self.tolerance.accepts(v, key, scale) for v, key in zip(values, keys, strict=True))

    def passes(self, other: Solution, right: Solution, scale: float = 1.0) -> bool:
        points = self.samples(right)
        return self.agrees(self.values(other, points), self.values(right, points), scale)

    def spellings(self, solution: Solution) -> dict[str, str]:
        """The names that a student may use: the variables, the data, the formula's own steps, g and ρ."""
        symbols = {name: CONSTANT_SYMBOLS[name] for name in ("g", "rho")}
        for name, given in solution.graph.parameters.items():
            if isinstance(solution[name], float):
                symbols[name] = given.symbol
        steps = solution.graph.steps
        symbols |= {name: steps[name].symbol for name in self.reads if name in steps}
        symbols |= {name: variable.symbol for name, variable in self.variables.items()}
        return {plain(f"${symbol}$").replace(" ", ""): name for name, symbol in symbols.items() if symbol}

    def typed(self, solution: Solution, order: Sequence[str], language: str = "en") -> str:
        return self.written(solution, lambda value: format_number(value, "en", figures=6, style="plain"))

    def written(self, solution: Solution, number: Callable[[float], str]) -> str:
        """The formula with its variables as letters, and all the rest as numbers."""
        assert self.rule.expression
        spelled = {name: plain(f"${variable.symbol}$") for name, variable in self.variables.items()}
        spelled |= {name: number(solution[name]) for name in self.reads}
        return self.rule.expression.typed({"rho": "ρ", "pi": "π", **spelled})

    def printed(self, solution: Solution, order: Sequence[str], language: str) -> str:
        written = self.written(solution, lambda value: format_number(value, language)).replace("sqrt(", "√(")
        return _SQUARE_OR_CUBE.sub(lambda power: "²³"[int(power[1]) - 2], written).replace("*", " × ")

    def _read(self, cell: Cell, solution: Solution, order: Sequence[str]) -> Answer:
        try:
            formula = self._last_member(read_equation(cell.text, self.spellings(solution)), solution)
        except UnreadableFormula as error:
            return Answer(problem=error.problem, detail=error.detail or "")
        return Answer([formula, *formula.alternatives], formula.show)

    def _last_member(self, equation: Equation, solution: Solution) -> Formula:
        """The member that the student ends on. Raises UnreadableFormula if the rest contradicts it."""
        units = {"": self.unit} | {name: variable.unit for name, variable in self.variables.items()}
        if not equation.defined.isdisjoint(self.variables) or any(
            (unit.factor, unit.dimension) != (units[name].factor, units[name].dimension)
            for name, unit in equation.units
            if name in units
        ):
            raise UnreadableFormula("qualified")
        # An earlier result left as a letter is the student's own, which we do not have here.
        steps = solution.graph.steps.keys() - self.variables.keys()
        *earlier, last = [m for m in equation.members if steps.isdisjoint(m.variables)] or equation.members[
            -1:
        ]
        data = last.variables.intersection(solution.graph.parameters) - {*self.variables, *self.reads}
        if len(data) == 1 and (lone := data & equation.guessed):  # d is a density, and not the sheet's D
            letter = next(letter for letter, name in self.spellings(solution).items() if name in lone)
            raise UnreadableFormula("unknown_name", letter.swapcase())
        if not all(self._alike(member, last, solution) for member in earlier):
            raise UnreadableFormula("unequal")
        return last

    def _alike(self, first: Formula, second: Formula, solution: Solution) -> bool:
        points = self.samples(solution)
        ones, others = (
            [self.answer_values(way, solution, points) for way in (member, *member.alternatives)]
            for member in (first, second)
        )
        return any(self.agrees(one, other) for one in ones for other in others)

    def compare(self, meaning: Formula, solution: Solution) -> Match | None:
        points = self.samples(solution)
        keys = self.values(solution, points)
        evaluate = partial(_evaluate, meaning, solution)
        if self.agrees([evaluate(point) for point in points], keys):
            left_as_letters = meaning.variables.intersection(solution.graph.steps) - set(self.variables)
            return Match(Fit.NEAR, 0.5, "not_numeric") if left_as_letters else EXACT
        for name, variable in self.variables.items():
            for unit in usual_units(variable.unit):
                if self.agrees([evaluate(p | {name: p[name] / unit.factor}) for p in points], keys):
                    return WRONG_UNIT
        return None

    def answer_values(
        self, meaning: Formula, solution: Solution, points: Sequence[Mapping[str, float]]
    ) -> list[float]:
        return [_evaluate(meaning, solution, point) for point in points]

    def step_value(self, meaning: Formula, solution: Solution) -> Any:
        if not self.stands_for:
            return None
        if solution.graph.steps[self.stands_for].symbol:
            value = _evaluate(meaning, solution, {name: solution[name] for name in self.variables})
            return value * self.unit.factor if math.isfinite(value) else None
        variable = next(iter(self.variables))
        return lambda x: _evaluate(meaning, solution, {variable: x})

    def is_plausible(self, meaning: Formula, right: Solution) -> bool:
        total = sum(self.answer_values(meaning, right, self.samples(right)))
        return within_reach(total, sum(self.key(right)))


def _evaluate(formula: Formula, solution: Solution, point: Mapping[str, float]) -> float:
    steps = {
        name: solution[name] for name in formula.variables - point.keys() if name in solution.graph.steps
    }
    return formula.evaluate({**CONSTANTS, **solution.data, **steps, **point})
