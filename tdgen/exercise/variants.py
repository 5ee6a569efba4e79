"""Drawing one student's data: rounded as printed, sensible and fair, within a bound."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from tdgen.errors import NoSolution, TdgenError
from tdgen.exercise.draws import Between, Dice, OneOf
from tdgen.exercise.fairness import solved, unfairness, unreadable_on_paper
from tdgen.exercise.model import Exercise
from tdgen.exercise.nodes import Given, Rule, Value
from tdgen.exercise.questions import Question
from tdgen.exercise.solution import NotComputable, Solution
from tdgen.locale import say, say_if_known, to_say

MAX_DRAWS = 1000
_STRICT_DRAWS = 100
COURSE_KEY = ("course",)
NOT_FINITE = to_say("an answer is not finite")


class NoVariant(TdgenError):
    """No draw within the bound was both sensible and fair."""


@dataclass(frozen=True)
class Variant:
    """All that makes one student's exercise theirs."""

    data: Mapping[str, Value]
    orders: Mapping[str, tuple[str, ...]]
    """By question: its options or statements in the order of their letters."""

    def solve(self, exercise: Exercise) -> Solution:
        data = dict(self.data)
        solution = Solution(exercise, data)
        for name, before in exercise.added.items():
            if name not in data:
                data[name] = solution.run(before, name)
        return solution


def fixed_variant(exercise: Exercise, values: Mapping[str, Value] | None = None) -> Variant:
    """The course's data, with `values` in place of some. Raises NoSolution."""
    variant = Variant({**exercise.course_data(), **(values or {})}, letter_orders(exercise, COURSE_KEY))
    solved(exercise, variant.solve(exercise))
    return variant


def draw_variant(
    exercise: Exercise,
    key: Sequence[str],
    *,
    givens: Mapping[str, Given] | None = None,
    questions: Sequence[Question] | None = None,
    refusals: Counter[str] | None = None,
    tailored: bool = False,
) -> Variant:
    """The first good draw for `key`. `givens` and `questions` hold a TD's own ranges and tolerances.

    `refusals` counts why draws were thrown away. Where the TD file has `tailored` the exercise and good draws
    are rare, no more is asked of them than the first release did, so that the file stays usable.
    """
    sources = {**exercise.givens, **(givens or {})}
    by_id = {question.id: question for question in questions or exercise.questions.values()}
    refusals = Counter() if refusals is None else refusals
    for attempt in range(1, MAX_DRAWS + 1):
        data: dict[str, Any] = {}
        solution = Solution(exercise, data)
        lenient = tailored and attempt > _STRICT_DRAWS
        try:
            columns = _columns(exercise, givens or {}, solution, (*key, attempt))
            for name, given in sources.items():
                value = _roll(given, solution, Dice(*key, attempt, name))
                data[name] = value[: columns[name]] if name in columns else value
            # A TD's own table may leave no better scale to draw on.
            refusal = _refusal(exercise, solution, by_id, on_paper=not (givens or lenient), lenient=lenient)
        except NoSolution as error:
            refusal = str(error)
        if refusal is None:
            return Variant({name: data[name] for name in exercise.parameters}, letter_orders(exercise, key))
        refusals[refusal] += 1
    reasons = say("; ").join(
        say("{reason} ({count} times)", reason=reason, count=count)
        for reason, count in refusals.most_common(3)
    )
    raise NoVariant(
        say(
            "none of {max_draws} draws was sensible and fair. The commonest reasons: {reasons}.",
            max_draws=MAX_DRAWS,
            reasons=reasons,
        )
    )


def _columns(
    exercise: Exercise, givens: Mapping[str, Given], solution: Solution, key: Sequence[str | int]
) -> dict[str, int]:
    """By drawn row of flows: its greatest length, which is that of the TD's own values at those flows."""
    return {
        flows: len(_roll(givens[values], solution, Dice(*key, values)))
        for values, flows in exercise.flows_of.items()
        if values in givens and flows not in givens
    }


def _roll(given: Given, solution: Solution, dice: Dice) -> Any:
    source: Any = given.draw
    if isinstance(source, Rule):
        source = solution.run(source, given.name, dice=dice)
        value = source.roll(dice) if isinstance(source, Between | OneOf) else source
    elif given.hidden:
        value = source.roll(dice)
    elif isinstance(source, OneOf):
        return given.from_printed(source.roll(dice))
    else:
        value = source.roll(dice) * given.unit.factor
    return value if given.hidden else given.as_printed(value)


def _refusal(
    exercise: Exercise,
    solution: Solution,
    questions: Mapping[str, Question],
    *,
    on_paper: bool,
    lenient: bool,
) -> str | None:
    for condition in exercise.filters:
        if not solution.run(condition.rule):
            return say_if_known(condition.why)
    try:
        solved(exercise, solution)
    except NotComputable as error:
        return say("{place}: {message}", place=say(NOT_FINITE), message=error)
    if on_paper and (why := next(unreadable_on_paper(exercise, solution, questions), None)):
        return why
    excused = exercise.later_mistakes if lenient else ()
    return next(unfairness(exercise, solution, list(questions.values()), drawn=True, excused=excused), None)


def letter_orders(exercise: Exercise, key: Sequence[str]) -> dict[str, tuple[str, ...]]:
    orders = {
        name: question.order(Dice(*key, "order", name)) for name, question in exercise.questions.items()
    }
    return {name: order for name, order in orders.items() if order}
