"""An exercise solved on one set of data, and the same with some steps done otherwise."""

import math
from collections.abc import Mapping
from typing import Any

from tdgen.errors import NoSolution, TdgenError
from tdgen.exercise.authoring import AuthorError, blame, place_of
from tdgen.exercise.graph import Graph
from tdgen.exercise.nodes import Mistake, Rule
from tdgen.locale import say
from tdgen.quantities import round_figures


class NotComputable(NoSolution):
    """The arithmetic broke down, which no sentence of the exercise's explains."""


class Solution:
    """`solution[name]` is a parameter or a step in SI. Steps run when first asked for."""

    def __init__(self, graph: Graph, data: Mapping[str, Any]) -> None:
        self.graph = graph
        self.data = data
        self._known: dict[str, Any] = {}
        self._assumed: Mapping[str, Any] = {}
        self._replaced: Mapping[str, Rule] = {}
        self._figures: int | None = None

    def __getitem__(self, name: str) -> Any:
        if name not in self._known:
            self._known[name] = self._compute(name)
        return self._known[name]

    def __getstate__(self) -> dict[str, Any]:
        """Curves stay behind; they are built again if needed."""
        known = {name: value for name, value in self._known.items() if isinstance(value, float | int | str)}
        return vars(self) | {"_known": known}

    def run(self, rule: Rule, name: str = "", **extra: Any) -> Any:
        """The rule's result on this solution's values; `extra` takes their place."""
        arguments = [extra[a] if a in extra else self[a] for a in rule.arguments]
        try:
            value = rule.function(*arguments)
        except (NoSolution, AuthorError):
            raise
        except TdgenError as error:
            raise NoSolution(str(error)) from error
        except (ArithmeticError, ValueError) as error:
            place = place_of(error, rule.place)
            raise NotComputable(
                say(
                    "{name} cannot be computed ({error}; {place})",
                    name=name or say("a value"),
                    error=error,
                    place=place,
                )
            ) from error
        except Exception as error:
            raise blame(error, rule.place) from error
        if isinstance(value, complex) or (isinstance(value, float) and not math.isfinite(value)):
            raise NotComputable(
                say("{name} is not a finite number ({place})", name=name or say("a value"), place=rule.place)
            )
        return value

    def assuming(self, values: Mapping[str, Any]) -> "Solution":
        """With these values, a student's for instance, in place of computed ones."""
        other = self._without(set(values))
        other._assumed = {**self._assumed, **values}
        return other

    def replacing(self, rules: Mapping[str, Rule]) -> "Solution":
        """With these rules in place of the exercise's. In a rule, its own name is the right value."""
        other = self._without(set(rules))
        other._replaced = {**self._replaced, **rules}
        return other

    def making(self, mistake: Mistake) -> "Solution":
        if mistake.when and not self.run(mistake.when):
            raise NoSolution(
                say("the mistake '{mistake}' cannot be made on these data", mistake=mistake.name)
            )
        return self.replacing(mistake.rules)

    def rounded(self, figures: int) -> "Solution":
        """As worked by someone who keeps so many significant figures at every step."""
        other = self._without({name for name, step in self.graph.steps.items() if step.symbol})
        other._figures = figures
        return other

    def _compute(self, name: str) -> Any:
        if name in self._assumed:
            return self._assumed[name]
        rule = self._replaced.get(name)
        if rule is None:
            return self._right(name)
        own = {name: self._right(name)} if name in rule.arguments else {}
        return self._kept(self.run(rule, name, **own))

    def _right(self, name: str) -> Any:
        step = self.graph.steps.get(name)
        return self.data[name] if step is None else self._kept(self.run(step.rule, name))

    def _kept(self, value: Any) -> Any:
        return round_figures(value, self._figures) if self._figures and isinstance(value, float) else value

    def _without(self, changed: set[str]) -> "Solution":
        """A copy that has forgotten whatever depends on the changed names."""
        stale = self.graph.downstream(changed)
        stale |= self.graph.downstream(set(self._replaced))  # their arguments are not the graph's
        other = Solution(self.graph, self.data)
        other._known = {name: value for name, value in self._known.items() if name not in stale}
        other._assumed, other._replaced, other._figures = self._assumed, self._replaced, self._figures
        return other
