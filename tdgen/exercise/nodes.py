"""The pieces of an exercise's graph."""

import inspect
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from tdgen.errors import suggestion
from tdgen.exercise.authoring import AuthorError, caller
from tdgen.exercise.draws import Between, OneOf
from tdgen.exercise.expression import CONSTANTS, Expression
from tdgen.locale import say
from tdgen.quantities import Unit, round_figures, round_to

Value = float | str | tuple[float, ...]
"""What a parameter holds: a number in SI, a word, or a row of a table."""
Recipe = str | Callable[..., Any]
"""A formula, or a function whose argument names are those of parameters and steps."""
Sign = Literal["positive", "zero_ok", "any"]


@dataclass(frozen=True)
class Rule:
    """A recipe, ready to run."""

    arguments: tuple[str, ...]
    function: Callable[..., Any]
    expression: Expression | None
    place: str

    @classmethod
    def of(cls, recipe: Recipe, known: Collection[str]) -> "Rule":
        place, expression = caller(), None
        if isinstance(recipe, str) or not hasattr(recipe, "__name__"):  # SymPy prints as Python
            try:
                expression = Expression(str(recipe))
            except SyntaxError as error:
                raise AuthorError(f"{place}: the formula '{recipe}' cannot be read: {error.msg}.") from None
            arguments = tuple(name for name in expression.names if name in known or name not in CONSTANTS)
            function = expression.function(arguments)
        else:
            parameters = inspect.signature(recipe).parameters.values()
            arguments = tuple(p.name for p in parameters if p.default is p.empty)
            function = recipe
        for name in arguments:
            if name not in known:
                raise AuthorError(
                    f"{place}: '{name}' is not a parameter or step declared above. {suggestion(name, known)}"
                )
        return cls(arguments, function, expression, place)


@dataclass(frozen=True)
class Given:
    """A parameter. A hidden one only helps to draw the others: it is neither printed nor stored."""

    name: str
    symbol: str
    unit: Unit
    draw: Between | OneOf | Rule
    course: Value | None = None
    step: float | None = None
    figures: int = 3
    sign: Sign = "positive"
    hidden: bool = False

    def from_printed(self, value: Any) -> Value:
        """A value in the printed unit, as the graph holds it."""
        if isinstance(value, str):
            return value
        if isinstance(value, int | float):
            return float(f"{value * self.unit.factor:.14g}")
        return tuple(float(f"{item * self.unit.factor:.14g}") for item in value)

    def as_printed(self, value: Any) -> Value:
        """An SI value, rounded as the sheet will print it."""
        if isinstance(value, str):
            return value
        if isinstance(value, int | float):
            return self.from_printed(self._rounded(value))
        return self.from_printed([self._rounded(item) for item in value])

    def _rounded(self, value: float) -> float:
        figure = value / self.unit.factor
        return round_to(figure, self.step) if self.step else round_figures(figure, self.figures)

    def objection(self, value: Value) -> str | None:
        """Why the value cannot be right, if its sign says so."""
        if isinstance(value, str) or self.sign == "any":
            return None
        if isinstance(value, tuple) or self.sign == "zero_ok":
            lowest = min(value) if isinstance(value, tuple) else value
            return say("{name} cannot be negative", name=self.name) if lowest < 0 else None
        return say("{name} must be greater than zero", name=self.name) if value <= 0 else None


@dataclass(frozen=True)
class Step:
    name: str
    symbol: str
    unit: Unit
    rule: Rule
    figures: int = 4


@dataclass(frozen=True)
class Condition:
    rule: Rule
    why: str


@dataclass(frozen=True)
class Mistake:
    """A usual wrong way: these rules in place of the right ones."""

    name: str
    rules: Mapping[str, Rule]
    when: Rule | None
    on: tuple[str, ...]
    """The questions that it must fail; empty for the first ones that it reaches."""


@dataclass(frozen=True)
class Alternative:
    """Another honest reading of the sheet, whose answers may lie outside the key's tolerance."""

    name: str
    rules: Mapping[str, Rule]
    when: Rule | None


@dataclass(frozen=True)
class Tap:
    """Two answers that are a point of a graph, which a student on a screen may tap."""

    x: str
    y: str
    figure: str
    curve: str | None
    """A step that is a curve, drawn from the student's own earlier answers."""
