"""One answer of a paper, as evidence for or against a slip."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, Self

from tdgen.errors import NoSolution
from tdgen.exercise.questions import Fit, FormulaQuestion, NumberQuestion, Quantity, Question
from tdgen.exercise.solution import Solution
from tdgen.grading.carrying import follows, inputs_of
from tdgen.grading.diagnosis import WorkedStep
from tdgen.grading.slips.catalogue import NO_SLIP, Catalogue, EditedRule, Route, Slip
from tdgen.grading.slips.equations import Equation
from tdgen.grading.slips.likelihood import after_calculation, after_unknown_error
from tdgen.grading.slips.replay import Plan, Planner, planner

# How often an answer has an error of its own, beside the slip that is being weighed.
OWN_ERROR = 0.1
_FAR = 0.1
# Guesses crowd on figures such as 1 or 500.
_ROUND_GUESS = 10
_LARGE_ERROR, _SAME_FACTOR = 0.08, 0.005
_FORMULA_MATCH, _UNKNOWN_FORMULA = 0.005, 0.001


class Evidence:
    """`start` holds the student's earlier answers in place of the `answered` steps."""

    def __init__(
        self,
        catalogue: Catalogue,
        question: Question,
        meaning: Any,
        start: Solution,
        answered: frozenset[str],
        routes: Sequence[Route],
        is_the_key: bool = False,
    ) -> None:
        self.question, self.meaning, self.start, self.is_the_key = question, meaning, start, is_the_key
        self.planner: Planner = planner(catalogue, question.id, answered)
        self.routes = [route for route in self.planner.routes if route in routes]
        self._results: dict[Plan, Any] = {}

    def result(self, plan: Plan) -> Any:
        """What the plan gives for this question, in SI; None if nothing."""
        if plan not in self._results:
            self._results[plan] = self.result_from(plan, self.start)
        return self._results[plan]

    def result_from(self, plan: Plan, start: Solution) -> Any:
        return (
            (plan.run(start) or {}).get(self.question.id) if plan.steps else value_in(start, self.question.id)
        )

    def reproduced(self, plan: Plan) -> bool:
        """Whether the answer would earn its marks if the plan's result were the key."""
        raise NotImplementedError

    def likelihood(self, plan: Plan) -> float:
        return float(self.reproduced(plan))

    @property
    def unexplained(self) -> float:
        """The likelihood after an error that we know nothing of."""
        raise NotImplementedError

    def candidates(self, plans: Iterable[Plan]) -> Iterable[Plan]:
        """A quick first sieve."""
        return plans

    def fits(self, plan: Plan) -> bool:
        """Within the tolerance, and closely enough to be no chance."""
        return self.likelihood(plan) >= self.unexplained and self.reproduced(plan)

    def is_off_like(self, other: "Evidence", *, explained: bool) -> bool:
        """Whether both answers show one slip, though we cannot tell which."""
        return False

    def echoes(self, other: "Evidence") -> bool:
        """Whether both give much the same figure. A number written twice is one piece of evidence."""
        return False

    def from_the_data(self, right: Solution) -> "Evidence":
        """The same answer, if the student did not go on from their earlier ones."""
        return type(self)(
            self.planner.catalogue, self.question, self.meaning, right, frozenset(), self.routes
        )

    def assuming(self, values: Mapping[str, Any]) -> Self:
        """The same answer, if the student worked from these values."""
        start = self.start.assuming(values)
        catalogue, answered = self.planner.catalogue, self.planner.answered
        return type(self)(catalogue, self.question, self.meaning, start, answered, self.routes)

    def plans(self, slip: Slip) -> list[Plan]:
        return [plan for route in self.routes if (plan := self.planner.plan(slip, route))]

    def best_likelihood(self, slip: Slip) -> float:
        return max(map(self.likelihood, self.plans(slip)), default=0.0)

    @property
    def is_wrong(self) -> bool:
        return not self.is_the_key and self.best_likelihood(NO_SLIP) < OWN_ERROR * self.unexplained

    def working(self, plan: Plan) -> tuple[WorkedStep, ...]:
        """The steps that hold the slip, then the one that gives the answer."""
        return ()

    def support(self, slip: Slip) -> float:
        """How much likelier the answer is with the slip than without it."""
        if not any(plan.slipped for plan in self.plans(slip)):
            return 1.0
        otherwise = OWN_ERROR * self.unexplained
        return (self.best_likelihood(slip) + otherwise) / (self.best_likelihood(NO_SLIP) + otherwise)


class NumberEvidence(Evidence):
    question: NumberQuestion
    meaning: Quantity

    def candidates(self, plans: Iterable[Plan]) -> Iterator[Plan]:
        # This loop is most of the search's time, so it keeps only the results that come near.
        name, start, question = self.question.id, self.start, self.question
        typed = (self.meaning.figure or 0.0) * question.unit.factor
        band = question.tolerance.band(self.meaning.figure or 0.0) + self.meaning.resolution / 2
        calculated, read = (
            band * question.unit.factor + 0.01 * abs(typed),
            band * question.unit.factor + _FAR * abs(typed),
        )
        for plan in plans:
            value = (plan.run(start) or {}).get(name)
            if isinstance(value, (float, int)) and abs(value - typed) <= (
                read if plan.on_a_graph else calculated
            ):
                self._results[plan] = value
                yield plan

    def figure(self, plan: Plan) -> float | None:
        value = self.result(plan)
        return value / self.question.unit.factor if _is_number(value) else None

    def reproduced(self, plan: Plan) -> bool:
        figure = self.figure(plan)
        return figure is not None and follows(self.question, self.meaning.figure or 0.0, figure)

    def is_off_like(self, other: Evidence, *, explained: bool) -> bool:
        """Both calculated and off by one large factor; like quantities, unless `other` is explained."""
        if not isinstance(other, NumberEvidence) or not (self._factor and other._factor):
            return False
        if self.echoes(other):
            return False
        families = {self.planner.catalogue.names.shape(its.question.id) for its in (self, other)}
        is_large = abs(self._factor - 1) > _LARGE_ERROR
        factors = (other._factor, 1 / other._factor) if explained else (other._factor,) * (len(families) == 1)
        gap = 2 * _SAME_FACTOR if explained else _SAME_FACTOR
        return is_large and any(abs(self._factor / factor - 1) < gap for factor in factors)

    def echoes(self, other: Evidence) -> bool:
        if not isinstance(other, NumberEvidence) or other.question.unit != self.question.unit:
            return False
        return math.isclose(self.meaning.figure or 0.0, other.meaning.figure or 0.0, rel_tol=_LARGE_ERROR)

    @cached_property
    def _factor(self) -> float | None:
        calculated = self._expected and not self.plans(NO_SLIP)[0].on_a_graph
        return (self.meaning.figure or 0.0) / self._expected if calculated else None

    def likelihood(self, plan: Plan) -> float:
        typed, figure = self.meaning.figure or 0.0, self.figure(plan)
        if figure is None or abs(typed - figure) > max(
            _FAR * abs(figure), self.question.tolerance.band(figure)
        ):
            return 0.0
        band = self.question.tolerance.band(
            max(abs(figure), abs(self._expected)) if plan.on_a_graph else figure
        )
        return after_calculation(typed, self.meaning.resolution, figure, band, on_a_graph=plan.on_a_graph)

    def working(self, plan: Plan) -> tuple[WorkedStep, ...]:
        values, rules, worked = plan.run(self.start) or {}, dict(plan.steps), []
        for name in dict.fromkeys([*plan.slipped, self.question.id]):
            if name in self.planner.catalogue.names.quantities and _is_number(values.get(name)):
                rule = rules[name]
                known = {a: values[a] if a in values else self.start[a] for a in rule.arguments}
                source = (
                    rule.source if isinstance(rule, EditedRule) else getattr(rule.expression, "source", "")
                )
                numbers = {a: value for a, value in known.items() if _is_number(value)}
                if isinstance(rule.formula.rule if isinstance(rule, EditedRule) else rule, Equation):
                    numbers[name] = values[name]
                worked.append(WorkedStep(name, "" if name in known else source, numbers, values[name]))
        return tuple(worked)

    @cached_property
    def _expected(self) -> float:
        return self.figure(self.plans(NO_SLIP)[0]) or 0.0

    @cached_property
    def unexplained(self) -> float:
        band = self.question.tolerance.band(self._expected)
        figure = self.meaning.figure or 0.0
        has_one_digit = abs(figure) < 9.5 * self.meaning.resolution
        return after_unknown_error(figure, self._expected, band) * (_ROUND_GUESS if has_one_digit else 1)


class OptionEvidence(Evidence):
    """A choice or a whole number: it is reproduced or it is not."""

    def reproduced(self, plan: Plan) -> bool:
        result = self.result(plan)
        if isinstance(self.meaning, Quantity):
            count = self.meaning.figure or 0.0
            return _is_number(result) and abs(round(result) - count) <= 2 * _SAME_FACTOR * count
        return isinstance(result, str) and result == self.meaning

    @property
    def unexplained(self) -> float:
        if isinstance(self.meaning, Quantity):  # the larger the count, the less often it is hit by chance
            return min(0.2, 1 / max(abs(self.meaning.figure or 0.0), 1) ** 1.5)
        return 1 / max(len(getattr(self.question, "options", ())) - 1, 1)


class FormulaEvidence(Evidence):
    question: FormulaQuestion

    @cached_property
    def _typed(self) -> Sequence[tuple[Mapping[str, float], float]]:
        """The student's formula at each point where it is compared, in SI."""
        try:
            points = self.question.samples(self.start)
            values = self.question.answer_values(self.meaning, self.start, points)
        except NoSolution:
            return []
        return [
            (point, value * self.question.unit.factor) for point, value in zip(points, values, strict=True)
        ]

    def result_from(self, plan: Plan, start: Solution) -> Any:
        return self._at(plan, start, self._typed[0][0]) if self._typed else None

    def _at(self, plan: Plan, start: Solution, point: Mapping[str, float]) -> Any:
        if not plan.steps:
            plan = Plan([(self.question.id, self.question.rule)], (), on_a_graph=False)
        return (plan.run(start, point) or {}).get(self.question.id)

    def _within(self, plan: Plan, share: float) -> bool:
        pairs = ((self._at(plan, self.start, point), typed) for point, typed in self._typed)
        return bool(self._typed) and all(_is_number(a) and abs(a - b) <= share * abs(a) for a, b in pairs)

    def reproduced(self, plan: Plan) -> bool:
        return self._within(plan, self.question.tolerance.relative or _FORMULA_MATCH)

    def likelihood(self, plan: Plan) -> float:
        return float(self._within(plan, _FORMULA_MATCH))

    @property
    def unexplained(self) -> float:
        return _UNKNOWN_FORMULA


def evidence_of(
    catalogue: Catalogue, questions: Sequence[Question], meanings: Mapping[str, Any], right: Solution
) -> dict[str, Evidence]:
    """By question: each answer, to be worked out from the student's own earlier ones."""
    routes = [route for route in catalogue.routes if not route.when or right.run(route.when)]
    own: dict[str, Any] = {}
    found = {}
    for question in questions:
        meaning = meanings.get(question.id)
        if meaning is None or not (kind := _kind_of_evidence(question, meaning)):
            continue
        inputs = inputs_of(right.graph, question.reads) - {question.id}
        used = {step: value for step, value in own.items() if step in inputs}
        start = right.assuming(used) if used else right
        match = question.compare(meaning, right)
        is_the_key = bool(match and match.fit is Fit.EXACT)
        found[question.id] = kind(catalogue, question, meaning, start, frozenset(used), routes, is_the_key)
        badly_written = match and match.fit is Fit.WRONG_UNIT  # the student went on from the right value
        if not badly_written and (value := question.step_value(meaning, right)) is not None:
            own[question.step] = value
    return found


def _kind_of_evidence(question: Question, meaning: Any) -> type[Evidence] | None:
    """None for an answer that tells nothing of a slip."""
    if isinstance(meaning, Quantity) and not _is_number(meaning.figure):
        return None
    if isinstance(question, NumberQuestion):
        return NumberEvidence
    if isinstance(question, FormulaQuestion):
        return FormulaEvidence
    return OptionEvidence if question.few_answers else None


def value_in(solution: Solution, name: str) -> Any:
    try:
        return solution[name]
    except NoSolution:
        return None


def _is_number(value: Any) -> bool:
    return isinstance(value, float | int) and abs(value) < 1e200 and math.isfinite(value)
