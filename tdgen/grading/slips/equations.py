"""A method whose step stands on both sides, as λ does in Colebrook's equation. A student iterates it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from tdgen.errors import TdgenError
from tdgen.exercise.nodes import Rule
from tdgen.grading.slips.names import Names

_ITERATIONS = 5


@dataclass(frozen=True)
class Equation(Rule):
    """Its arguments leave the unknown out."""

    first_guess: float


def with_equations(rules: Mapping[str, Rule], names: Names) -> dict[str, Rule]:
    return {step: _equation(step, rule, names) or rule for step, rule in rules.items()}


def _equation(step: str, rule: Rule, names: Names) -> Equation | None:
    """A step's own name also stands for its right value, as in `K="2*K"`; only an equation gives it back."""
    if not (rule.expression and step in rule.arguments and step in names.quantities):
        return None
    try:
        if not math.isclose(guess := names.sample[step], names.sample.run(rule), rel_tol=1e-3):
            return None
    except (TdgenError, TypeError):
        return None
    known = tuple(name for name in rule.arguments if name != step)
    function = iterated(rule.expression.function((step, *known)), guess)
    return Equation(known, function, rule.expression, rule.place, guess)


def iterated(function: Callable[..., float], first_guess: float) -> Callable[..., float]:
    """`function` takes the unknown first."""

    def solve(*known: float) -> float:
        value = first_guess
        for _ in range(_ITERATIONS):
            value = function(value, *known)
        return value

    return solve
