"""The exercise: a graph of named parameters and steps, with questions that point at them."""

import keyword
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from tdgen.errors import suggestion
from tdgen.exercise.authoring import AuthorError, caller
from tdgen.exercise.draws import Between, OneOf
from tdgen.exercise.graph import Graph
from tdgen.exercise.nodes import Alternative, Condition, Given, Mistake, Recipe, Rule, Sign, Step, Tap
from tdgen.exercise.proof import Claim
from tdgen.exercise.questions import (
    ChoiceQuestion,
    FormulaQuestion,
    NumberQuestion,
    ProofQuestion,
    Question,
    Variable,
    WholeQuestion,
)
from tdgen.exercise.tolerance import Tolerance
from tdgen.hydraulics import parabola, pchip, segments, spline
from tdgen.quantities import Unit, UnknownUnit, parse_unit

_CURVE_METHODS = {"segments": segments, "spline": spline, "parabola": parabola}
_DEFAULT_RELATIVE = 0.02


class Exercise(Graph):
    """Declare in reading order: whatever a recipe names must stand above it."""

    def __init__(self) -> None:
        super().__init__()
        self.questions: dict[str, Question] = {}
        self.added: dict[str, Rule] = {}
        """The data that a later release added, and what each is on a sheet issued without it."""
        self.alternatives: list[Alternative] = []
        self.mistakes: list[Mistake] = []
        self.later_mistakes: set[str] = set()
        self.flows_of: dict[str, str] = {}
        """By the row of a curve's values: the row of its flows."""
        self.requirements: list[Condition] = []
        self.filters: list[Condition] = []
        self.papers: list[str] = []
        self.taps: list[Tap] = []

    def given(
        self,
        name: str,
        symbol: str,
        unit: str,
        draw: Between | OneOf | Recipe,
        *,
        course: float | str | Sequence[float],
        step: float | None = None,
        figures: int = 3,
        sign: Sign = "positive",
        before: float | Sequence[float] | Recipe | None = None,
    ) -> None:
        """A datum of the sheet, rounded to a multiple of `step` or else to `figures`.

        Numbers written here are in the printed unit; a recipe works in SI. A datum added after sheets
        were issued needs `before`, its value on those sheets.
        """
        source = self._draw(draw)
        self._declare(name, ())
        blank = Given(name, symbol, _unit(unit), source)
        given = Given(name, symbol, blank.unit, source, blank.from_printed(course), step, figures, sign)
        self.givens[name] = self.parameters[name] = given
        if callable(before) or (isinstance(before, str) and not isinstance(course, str)):
            self.added[name] = Rule.of(before, [other for other in self.parameters if other != name])
        elif before is not None:
            self.added[name] = Rule((), lambda: given.from_printed(before), None, caller())

    def hidden(self, name: str, draw: Between | OneOf | Recipe) -> None:
        """An SI value that only helps to draw the data, such as the velocity aimed at."""
        source = self._draw(draw)
        self._check_new(name)
        self.givens[name] = Given(name, "", _unit(""), source, hidden=True)

    def step(self, name: str, symbol: str, unit: str, recipe: Recipe, *, figures: int = 4) -> None:
        """A quantity of the solution, computed in SI and printed in `unit`."""
        rule = self._rule(recipe)
        self._declare(name, rule.arguments)
        self.steps[name] = Step(name, symbol, _unit(unit), rule, figures)

    def let(self, name: str, recipe: Recipe) -> None:
        """A step with no symbol: a curve, a word, anything that later steps use."""
        self.step(name, "", "", recipe)

    def curve(
        self, name: str, flows: str, values: str, *, methods: Iterable[str] = tuple(_CURVE_METHODS)
    ) -> None:
        """The smooth curve through two rows of a table, and the other honest ways to draw it."""

        def rule(build: Callable[..., Any]) -> Rule:
            return Rule(self._rule(f"({flows}, {values})").arguments, build, None, caller())

        self._declare(name, (reference := rule(pchip)).arguments)
        self.steps[name] = Step(name, "", _unit(""), reference)
        self.flows_of[values] = flows
        for method in methods:
            _check_known(method, _CURVE_METHODS, "a way to draw a curve")
            self.methods.setdefault(method, {})[name] = rule(_CURVE_METHODS[method])

    def number(
        self,
        step: str,
        *,
        points: float = 1,
        relative: float | None = None,
        absolute: float | None = None,
        figures: int | None = None,
        decimals: int | None = None,
        partial: Tolerance | None = None,
        plausible: tuple[float, float] | None = None,
        customary_unit: str | None = None,
        optional: bool = False,
    ) -> None:
        """Ask for a step's value; within 2 % when no tolerance is stated."""
        tolerance = Tolerance(relative, absolute, figures, decimals)
        if tolerance == Tolerance():
            tolerance = Tolerance(_DEFAULT_RELATIVE)
        unit = self._asked_unit(step)
        self._ask(
            NumberQuestion(
                id=step,
                points=points,
                optional=optional,
                unit=unit,
                tolerance=tolerance,
                partial=partial,
                plausible=plausible,
                customary_unit=_unit(customary_unit) if customary_unit else None,
            )
        )

    def whole(self, step: str, *, points: float = 1, optional: bool = False) -> None:
        self._ask(WholeQuestion(id=step, points=points, optional=optional, unit=self._asked_unit(step)))

    def choice(
        self,
        step: str,
        options: Sequence[str],
        *,
        points: float = 1,
        shuffle: bool = False,
        optional: bool = False,
    ) -> None:
        """Ask which of `options` the step returns. Shuffle when it is the same for every student."""
        unit = self._asked_unit(step)
        self._ask(
            ChoiceQuestion(
                id=step, points=points, optional=optional, unit=unit, options=tuple(options), shuffle=shuffle
            )
        )

    def formula(
        self,
        name: str,
        symbol: str,
        unit: str,
        formula: str,
        *,
        over: Mapping[str, tuple[str, str, float | Recipe, float | Recipe]],
        points: float = 1,
        relative: float = _DEFAULT_RELATIVE,
        stands_for: str | None = None,
        optional: bool = False,
    ) -> None:
        """Ask for a formula. `over` gives each of its variables as (symbol, SI unit, lowest, highest)."""
        self._check_new(name)
        if stands_for:
            _check_known(stands_for, self.steps, "a step declared above")
        variables = {
            variable: Variable(letter, _unit(its_unit), *(self._rule(_as_recipe(bound)) for bound in bounds))
            for variable, (letter, its_unit, *bounds) in over.items()
        }
        self._ask(
            FormulaQuestion(
                id=name,
                points=points,
                optional=optional,
                unit=_unit(unit),
                symbol=symbol,
                rule=Rule.of(str(formula), [*self._above, *variables]),
                variables=variables,
                tolerance=Tolerance(relative),
                stands_for=stands_for,
            )
        )

    def proof(
        self,
        name: str,
        claims: Mapping[str, Claim],
        *,
        symbols: Mapping[str, str],
        points: float = 1,
        optional: bool = False,
    ) -> None:
        """Ask for the true statements in a logical order. `symbols` prints the names in their relations."""
        self._check_new(name)
        above: list[str] = []
        for key, claim in claims.items():
            for need in claim.needs:
                _check_known(need, above, "a true statement declared above")
            if claim.relation:
                Rule.of(claim.relation, [*self._above, *symbols])
            above += [] if claim.false else [key]
        self._ask(
            ProofQuestion(
                id=name, points=points, optional=optional, unit=_unit(""), claims=claims, symbols=symbols
            )
        )

    def method(self, name: str, steps: Mapping[str, Recipe] | None = None, /, **recipes: Recipe) -> None:
        """Another honest way: these recipes in place of the steps that they are named after."""
        self.methods.setdefault(name, {}).update(self._replacements({**(steps or {}), **recipes}))

    def alternative(
        self,
        name: str,
        steps: Mapping[str, Recipe] | None = None,
        /,
        *,
        when: Recipe | None = None,
        **recipes: Recipe,
    ) -> None:
        """Another honest reading of the sheet. Its answers earn full marks, however far from the key."""
        condition = self._rule(when) if when else None
        self.alternatives.append(
            Alternative(name, self._replacements({**(steps or {}), **recipes}), condition)
        )

    def mistake(
        self,
        name: str,
        steps: Mapping[str, Recipe] | None = None,
        /,
        *,
        when: Recipe | None = None,
        on: Sequence[str] = (),
        **recipes: Recipe,
    ) -> None:
        """A usual wrong way. It must fail the first questions that it reaches, or those in `on`."""
        for question in on:
            _check_known(question, self.questions, "a question declared above")
        condition = self._rule(when) if when else None
        self.mistakes.append(
            Mistake(name, self._replacements({**(steps or {}), **recipes}), condition, tuple(on))
        )

    def added_later(self, *mistakes: str) -> None:
        """These mistakes are newer than the exercise, so they never make it refuse a TD file."""
        for name in mistakes:
            _check_known(name, [its.name for its in self.mistakes], "a mistake declared above")
        self.later_mistakes.update(mistakes)

    def require(self, condition: Recipe, why: str) -> None:
        """What any data must meet, an instructor's too; `why` explains a refusal."""
        self.requirements.append(Condition(self._rule(condition), why))

    def keep_if(self, condition: Recipe, why: str = "") -> None:
        """What a drawn variant must meet; otherwise it is drawn again."""
        rule = Rule.of(condition, [*self._above, *self.givens])
        said = f"'{rule.expression.source}' is false" if rule.expression else "a condition is not met"
        self.filters.append(Condition(rule, why or f"{said} ({rule.place})"))

    def figure(self, name: str, recipe: Callable[..., Any], *, paper: bool = False) -> None:
        """A function that returns a Plot or a Sketch. With `paper`, the sheet ends with its empty axes."""
        self.figures[name] = self._rule(recipe)
        self.papers += [name] if paper else []

    def tap(self, x: str, y: str, *, figure: str, curve: str | None = None) -> None:
        """On a screen, a tap on the figure's graph paper answers the questions `x` and `y`."""
        for question in (x, y):
            _check_known(question, self.questions, "a question declared above")
        _check_known(figure, self.papers, "a figure with graph paper")
        self.taps.append(Tap(x, y, figure, curve))

    def _declare(self, name: str, arguments: Iterable[str]) -> None:
        self._check_new(name)
        self._link(name, arguments)

    def _check_new(self, name: str) -> None:
        if not name.isidentifier() or keyword.iskeyword(name) or name == "dice":
            raise AuthorError(f"{caller()}: '{name}' cannot be a name. Use letters, digits and _.")
        if name in self._above or name in self.givens or name in self.questions:
            raise AuthorError(f"{caller()}: '{name}' is declared twice. Rename one of them.")

    def _rule(self, recipe: Recipe) -> Rule:
        return Rule.of(recipe, self._above)

    def _draw(self, draw: Between | OneOf | Recipe) -> Between | OneOf | Rule:
        if isinstance(draw, Between | OneOf):
            return draw
        return Rule.of(draw, [*self._above, *self.givens, "dice"])

    def _replacements(self, recipes: Mapping[str, Recipe]) -> dict[str, Rule]:
        rules = {name: self._rule(recipe) for name, recipe in recipes.items()}
        for name, rule in rules.items():
            _check_known(name, self._above, "a parameter or step declared above")
            if later := self._below[name].intersection(rule.arguments) - set(rules):
                raise AuthorError(f"{caller()}: '{name}' cannot use '{min(later)}', which is made from it.")
        return rules

    def _asked_unit(self, step: str) -> Unit:
        _check_known(step, self.steps, "a step declared above")
        return self.steps[step].unit

    def _ask(self, question: Question) -> None:
        if question.id in self.questions:
            raise AuthorError(f"{caller()}: '{question.id}' is asked twice. Remove one of the questions.")
        self.questions[question.id] = question


def _as_recipe(bound: float | Recipe) -> Recipe:
    return repr(bound) if isinstance(bound, int | float) else bound


def _check_known(name: str, known: Iterable[str], what: str) -> None:
    if name not in known:
        raise AuthorError(f"{caller()}: '{name}' is not {what}. {suggestion(name, known)}")


def _unit(text: str) -> Unit:
    try:
        return parse_unit(text)
    except UnknownUnit:
        raise AuthorError(f"{caller()}: '{text}' is not a known unit. Write it like L/s or m³/h.") from None
