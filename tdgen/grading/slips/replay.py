"""Working one answer out again under a slip, quickly: only the steps that the slip reaches are run.

Which those are is the same for the whole class, so it is found once, as a plan.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from tdgen.exercise.nodes import Rule
from tdgen.exercise.questions import FormulaQuestion
from tdgen.exercise.solution import Solution
from tdgen.grading.diagnosis import Kind
from tdgen.grading.slips.catalogue import REFERENCE, Catalogue, EditedRule, Route, Slip


@dataclass(frozen=True, eq=False)
class Plan:
    """The steps to run, in order. The last one gives the answer; with none, nothing has changed."""

    steps: Sequence[tuple[str, Rule | EditedRule]]
    slipped: Sequence[str]
    """Those of them that the slip itself changes."""
    on_a_graph: bool
    """The answer is read on a curve, so it is not exact."""

    def run(self, start: Solution, point: Mapping[str, float] | None = None) -> dict[str, Any] | None:
        """The steps' values; None if the slip leads nowhere. `point` holds a formula answer's variables."""
        values: dict[str, Any] = {}
        try:
            for step in self.steps:
                name, rule = step
                known = values | dict(point) if point and step is self.steps[-1] else values
                values[name] = rule.function(*[known[a] if a in known else start[a] for a in rule.arguments])
        except Exception:  # an author's function may fail in any way on values that it was never meant for
            return None
        return values


class _Circular(Exception):
    """The slip makes a step need its own result on this route."""


class Planner:
    """For one question, when the student's own values stand for the `answered` steps."""

    def __init__(self, catalogue: Catalogue, question: str, answered: frozenset[str]) -> None:
        self.catalogue, self.question, self.answered = catalogue, question, answered
        exercise = catalogue.exercise
        self._rules = {name: step.rule for name, step in exercise.steps.items()}
        if isinstance(asked := exercise.questions[question], FormulaQuestion):
            self._rules[question] = asked.rule
        self._inputs = {route: self._needed(route) for route in catalogue.routes}
        self.inputs = frozenset(self._inputs[REFERENCE] - answered - {question})
        """What the answer is worked from, beside the student's own values."""
        self.routes = [r for r in catalogue.routes if r is REFERENCE or self._inputs[r] & r.rules.keys()]
        """Those that make a difference to this question."""
        self._plans: dict[tuple[Slip, Route], Plan | None] = {}
        self._shared: dict[object, Plan] = {}
        self._suspects: dict[bool, dict[Plan, list[tuple[Slip, Route]]]] = {}

    def plan(self, slip: Slip, route: Route) -> Plan | None:
        if (slip, route) not in self._plans:
            self._plans[slip, route] = self._new_plan(slip, route)
        return self._plans[slip, route]

    def _new_plan(self, slip: Slip, route: Route) -> Plan | None:
        steps: list[tuple[str, Rule | EditedRule]] = []
        slipped: list[str] = []
        visited: dict[str, bool | None] = {}
        try:
            self._visit(self.question, slip, route, steps, slipped, visited)
        except _Circular:
            return None
        reads_a_curve = not visited.keys().isdisjoint(self.catalogue.names.curves)
        on_a_graph = reads_a_curve and not (steps and _is_copied(steps[-1][1]))
        key = (on_a_graph, *((name, id(rule)) for name, rule in steps))
        return self._shared.setdefault(key, Plan(steps, slipped, on_a_graph))

    def suspects(self, *, declared_only: bool = False) -> Mapping[Plan, Sequence[tuple[Slip, Route]]]:
        """Every slip that reaches the question. Many share a plan, which is then run once."""
        if declared_only not in self._suspects:
            slips = [
                its for its in self.catalogue.slips if its.story.kind == Kind.DECLARED or not declared_only
            ]
            found = defaultdict(list)
            for route in self.routes:
                reached = {
                    (route if name in route.rules else REFERENCE, name)
                    for name in self._inputs[route] - self.answered
                }
                plans: dict[object, Plan | None] = {}
                for slip in slips:
                    if changes := tuple(id(rule) for place, rule in slip.changes.items() if place in reached):
                        if changes not in plans:
                            plans[changes] = self.plan(slip, route)
                        if (plan := plans[changes]) and plan.slipped:
                            found[plan].append((slip, route))
            self._suspects[declared_only] = dict(found)
        return self._suspects[declared_only]

    def _visit(
        self,
        name: str,
        slip: Slip,
        route: Route,
        steps: list[tuple[str, Rule | EditedRule]],
        slipped: list[str],
        changed: dict[str, bool | None],
    ) -> bool:
        """Adds what `name` needs to `steps`, and tells whether its value changes."""
        if name in changed:
            if changed[name] is None:
                raise _Circular
            return bool(changed[name])
        if name in self.answered or not (name in self._rules or slip.rule(route, name)):
            changed[name] = False
            return False
        changed[name] = None
        wrong, usual = slip.rule(route, name), self._rules.get(name)
        rule = wrong or route.rules.get(name) or usual
        # In a rule that replaces a step, the step's own name is what the usual rule gives.
        chain = [usual, rule] if rule and usual and name in rule.arguments else [rule] if rule else []
        arguments = [argument for its in chain for argument in its.arguments if argument != name]
        moved = [self._visit(argument, slip, route, steps, slipped, changed) for argument in arguments]
        changed[name] = bool(chain) and (any(moved) or rule is not usual)
        if changed[name]:
            steps += [(name, its) for its in chain]
            slipped += [name] if wrong else []
        return bool(changed[name])

    def _needed(self, route: Route) -> set[str]:
        needed, waiting = set(), [self.question]
        while waiting:
            if (name := waiting.pop()) not in needed:
                needed.add(name)
                if name not in self.answered:
                    rule, usual = route.rules.get(name), self._rules.get(name)
                    waiting += rule.arguments if rule else ()
                    waiting += usual.arguments if usual and (not rule or name in rule.arguments) else ()
        return needed


def _is_copied(rule: Rule | EditedRule) -> bool:
    """A figure taken from a table is exact, even where a graph should have been read."""
    return isinstance(rule, EditedRule) and any(edit.story.kind == Kind.TABLE for edit in rule.edits)


@lru_cache(maxsize=256)
def planner(catalogue: Catalogue, question: str, answered: frozenset[str]) -> Planner:
    return Planner(catalogue, question, answered)
