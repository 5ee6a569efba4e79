"""The kinds of question. Each knows its key, and whether another solution would pass for it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from string import ascii_uppercase as LETTERS
from typing import Any, ClassVar

from tdgen.errors import NoSolution
from tdgen.exercise.draws import Dice
from tdgen.exercise.expression import CONSTANT_SYMBOLS
from tdgen.exercise.labels import plain
from tdgen.exercise.nodes import Rule
from tdgen.exercise.proof import Claim, prerequisites
from tdgen.exercise.solution import Solution
from tdgen.exercise.tolerance import Tolerance
from tdgen.quantities import Unit, format_number, usual_units

_SAMPLES = 9


@dataclass(frozen=True, kw_only=True)
class Question:
    kind: ClassVar[str]
    id: str
    points: float
    """A weight: the TD file's points and total scale it."""
    unit: Unit

    @property
    def reads(self) -> tuple[str, ...]:
        """The parameters and steps that the key is made from."""
        return (self.id,)

    @property
    def step(self) -> str:
        """The name under which later steps use this question's answer."""
        return self.id

    def key(self, solution: Solution) -> Any:
        return solution[self.id]

    def passes(self, other: Solution, right: Solution, scale: float = 1.0) -> bool:
        """Whether `other`'s answer earns the marks, with the tolerance multiplied by `scale`."""
        return bool(self.key(other) == self.key(right))

    def order(self, dice: Dice) -> tuple[str, ...] | None:
        """The order of the lettered items on one sheet, for a question that has some."""
        return None

    def typed(self, solution: Solution, order: Sequence[str], language: str = "en") -> str:
        """The answer as a student would type it."""
        return str(self.key(solution))


@dataclass(frozen=True, kw_only=True)
class NumberQuestion(Question):
    kind = "number"
    tolerance: Tolerance
    partial: Tolerance | None = None
    partial_credit: float = 0.5
    plausible: tuple[float, float] | None = None
    """In the question's unit. A wrong answer outside it is absurd, and is not carried forward."""
    customary_unit: Unit | None = None
    """One that may follow a pure number without changing it, as tr/min does Ns."""

    def figure(self, solution: Solution) -> float:
        """The key in the question's unit."""
        return float(solution[self.id]) / self.unit.factor

    def passes(self, other: Solution, right: Solution, scale: float = 1.0) -> bool:
        return self.tolerance.accepts(self.figure(other), self.figure(right), scale)

    def fits_another_unit(self, figure: float, key: float) -> bool:
        """Whether the figure is the key in a unit that students often work in."""
        scales = (unit.factor / self.unit.factor for unit in usual_units(self.unit))
        return any(self.tolerance.accepts(figure * scale, key) for scale in scales)

    def typed(self, solution: Solution, order: Sequence[str], language: str = "en") -> str:
        key = self.figure(solution)
        for figures in range(6, 17):  # more only under a very tight tolerance
            if self.tolerance.accepts(float(f"{key:.{figures}g}"), key, 0.1):
                break
        return format_number(key, language, figures=figures, style="plain")


@dataclass(frozen=True, kw_only=True)
class WholeQuestion(Question):
    kind = "whole"

    def key(self, solution: Solution) -> int:
        return round(float(solution[self.id]))


@dataclass(frozen=True, kw_only=True)
class ChoiceQuestion(Question):
    kind = "choice"
    options: tuple[str, ...]
    """Keys into the exercise's words; an option that is also a figure's name shows that figure."""
    shuffle: bool

    def key(self, solution: Solution) -> str:
        chosen = solution[self.id]
        if chosen not in self.options:
            raise NoSolution(f"{self.id} is {chosen!r}, which is not among its options")
        return str(chosen)

    def order(self, dice: Dice) -> tuple[str, ...]:
        return dice.shuffled(self.options) if self.shuffle else self.options

    def typed(self, solution: Solution, order: Sequence[str], language: str = "en") -> str:
        return LETTERS[order.index(self.key(solution))] if self.shuffle else self.key(solution)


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
        for name, given in solution.exercise.parameters.items():
            if isinstance(solution[name], float):
                symbols[name] = given.symbol
        steps = solution.exercise.steps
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


@dataclass(frozen=True, kw_only=True)
class ProofQuestion(Question):
    kind = "proof"
    claims: Mapping[str, Claim]
    symbols: Mapping[str, str] = field(default_factory=dict)

    @property
    def reads(self) -> tuple[str, ...]:
        return ()

    @cached_property
    def before(self) -> dict[str, frozenset[str]]:
        return prerequisites(self.claims)

    def key(self, solution: Solution) -> tuple[str, ...]:
        return tuple(name for name, claim in self.claims.items() if not claim.false)

    def order(self, dice: Dice) -> tuple[str, ...]:
        return dice.shuffled(list(self.claims))

    def typed(self, solution: Solution, order: Sequence[str], language: str = "en") -> str:
        return " ".join(LETTERS[order.index(name)] for name in self.key(solution))
