"""Every slip that an exercise lends itself to: its author's mistakes, and edits of its formulas."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from tdgen.exercise import Exercise
from tdgen.exercise.expression import CONSTANTS, FUNCTIONS
from tdgen.exercise.nodes import Mistake, Rule
from tdgen.exercise.questions import FormulaQuestion
from tdgen.grading.diagnosis import Kind, Story
from tdgen.grading.slips.edits import HELPERS, OPAQUE, Edit, Editor, InLikeFormulas, edited
from tdgen.grading.slips.equations import Equation, iterated, with_equations
from tdgen.grading.slips.names import Names
from tdgen.grading.slips.wrong_formulas import edits_within
from tdgen.grading.slips.wrong_values import wrong_result

DECLARED = 18.0
_WORD = re.compile(r"\w+")
# A habit shows wherever it applies. Made in some of those places only, it is so much less likely.
_IN_PART, _IN_ONE_PLACE_OF_A_FORMULA = 0.5, 0.15
_EXCHANGED = 0.4
_ON_ANOTHER_ROUTE = 0.4


@dataclass(frozen=True, eq=False)
class Route:
    """An honest way through the exercise: the reference, with these rules in place of its own."""

    rules: Mapping[str, Rule]
    when: Rule | None = None


REFERENCE = Route({})


@dataclass(frozen=True, eq=False)
class Formula:
    """One step's recipe on one route, as text that can be edited."""

    route: Route
    step: str
    rule: Rule

    @property
    def source(self) -> str:
        expression = self.rule.expression
        return expression.source if expression else f"{OPAQUE}({', '.join(self.rule.arguments)})"


@dataclass(frozen=True, eq=False)
class EditedRule:
    """Compiled only when a paper calls for it."""

    formula: Formula
    edits: frozenset[Edit]

    @cached_property
    def source(self) -> str:
        return edited(self.formula.source, self.edits)

    @cached_property
    def arguments(self) -> tuple[str, ...]:
        brought_in = sorted(edit.brings_in for edit in self.edits if edit.brings_in)
        used = set(_WORD.findall(self.source))
        return tuple(
            name for name in dict.fromkeys([*self.formula.rule.arguments, *brought_in]) if name in used
        )

    @cached_property
    def function(self) -> Any:
        names = {**FUNCTIONS, **CONSTANTS, **HELPERS, OPAQUE: self.formula.rule.function}
        rule = self.formula.rule
        unknown = [self.formula.step] if isinstance(rule, Equation) else []
        code = f"lambda {', '.join([*unknown, *self.arguments])}: {self.source}"
        # The text is the author's own formula, with our edits; nothing of a student's is in it.
        function = eval(code, {"__builtins__": {}, **names})
        return iterated(function, rule.first_guess) if isinstance(rule, Equation) else function


@dataclass(frozen=True, eq=False)
class Slip:
    story: Story
    weight: float
    changes: Mapping[tuple[Route, str], Rule | EditedRule]
    """By route and step."""
    conditions: Sequence[Rule] = ()
    habits: Sequence[object] = ()
    part_of: "Slip | None" = None
    """The declared mistake of which this is one rule."""

    @cached_property
    def marks(self) -> tuple[object, ...]:
        """Slips that share one of these are the same to a teacher, and cost once."""
        if self.story.kind == Kind.DECLARED:
            return self, self.story
        by_a_factor = self.story.kind == Kind.MULTIPLIED
        return self, *self.habits, *([(self.story.kind, self.story.how)] if by_a_factor else [])

    def rule(self, route: Route, step: str) -> Rule | EditedRule | None:
        """A route that goes round a step goes round the slip in it."""
        return self.changes.get((route if step in route.rules else REFERENCE, step))

    def story_at(self, step: str) -> Story:
        """Told of this step: a habit that hits D₁ and D₂ names the one at hand."""
        for (_, name), rule in self.changes.items():
            if name == step and isinstance(rule, EditedRule) and self.story.kind != Kind.EXCHANGE:
                return min(rule.edits, key=lambda edit: (edit.start, -edit.end, edit.text)).story
        return self.story


NO_SLIP = Slip(Story(Kind.DECLARED, ""), 0.0, {})


@dataclass(frozen=True, eq=False)
class Catalogue:
    exercise: Exercise
    routes: Sequence[Route]
    slips: Sequence[Slip]
    names: Names


@lru_cache(maxsize=64)
def catalogue_of(exercise: Exercise) -> Catalogue:
    names = Names(exercise)
    # Another way to draw a curve is a matter of precision, not another route.
    methods = (rules for rules in exercise.methods.values() if not names.quantities.keys().isdisjoint(rules))
    routes = [REFERENCE, *(Route(with_equations(rules, names)) for rules in methods)]
    routes += [Route(its.rules, its.when) for its in exercise.alternatives]
    edits: dict[Edit, Formula] = {}
    for formula in _formulas(exercise, routes):
        editor = Editor(names, formula.step, formula.source)
        edits |= dict.fromkeys([*edits_within(editor, editor.tree), *wrong_result(editor)], formula)
    return Catalogue(exercise, routes, [*_declared(exercise), *_inferred(edits)], names)


def _formulas(exercise: Exercise, routes: Sequence[Route]) -> Iterator[Formula]:
    for name, step in exercise.steps.items():
        yield Formula(REFERENCE, name, step.rule)
    for question in exercise.questions.values():
        if isinstance(question, FormulaQuestion):
            yield Formula(REFERENCE, question.id, question.rule)
    for route in routes:
        yield from (Formula(route, name, rule) for name, rule in route.rules.items())


def _inferred(edits: Mapping[Edit, Formula]) -> Iterator[Slip]:
    """Each habit everywhere, then in one formula, then in one place of a formula."""
    habits: dict[object, list[Edit]] = defaultdict(list)
    in_formula: dict[object, list[Edit]] = defaultdict(list)
    for edit, formula in edits.items():
        for habit in edit.habits:
            habits[habit].append(edit)
        in_formula[formula, edit.story].append(edit)
    scopes = [(group, _share(habit), habit) for habit, group in habits.items()]
    scopes += [(group, _IN_PART, None) for group in in_formula.values()]
    scopes += [([edit], _IN_ONE_PLACE_OF_A_FORMULA, None) for edit in edits if edit.may_stand_alone]
    distinct = {frozenset(scope[0]): scope for scope in sorted(scopes, key=lambda scope: scope[1])}
    # An edit's weight is shared between the slips that hold it.
    shares: dict[Edit, float] = defaultdict(float)
    for group, share, _ in distinct.values():
        for edit in group:
            shares[edit] += share
    rules: dict[frozenset[Edit], EditedRule] = {}
    for group, share, habit in reversed(distinct.values()):
        by_formula = defaultdict(list)
        for edit in group:
            by_formula[edits[edit]].append(edit)
        changes = {
            (formula.route, formula.step): rules.setdefault(
                frozenset(its), EditedRule(formula, frozenset(its))
            )
            for formula, its in by_formula.items()
        }
        story = group[0].story
        if isinstance(habit, frozenset) and story.kind == Kind.SWAP and len({its.story for its in group}) > 1:
            story = replace(story, kind=Kind.EXCHANGE)
        weight = share * max(edit.weight / shares[edit] for edit in group)
        on_the_reference = any(formula.route is REFERENCE for formula in by_formula)
        yield Slip(
            story, weight if on_the_reference else weight * _ON_ANOTHER_ROUTE, changes, (), group[0].habits
        )


def _share(habit: object) -> float:
    return (
        _IN_PART if isinstance(habit, InLikeFormulas) else _EXCHANGED if isinstance(habit, frozenset) else 1.0
    )


def _declared(exercise: Exercise) -> Iterator[Slip]:
    """Each declaration, those of one name together, and each rule of a declaration by itself."""
    by_name = defaultdict(list)
    for mistake in exercise.mistakes:
        by_name[mistake.name].append(mistake)
    for mistakes in by_name.values():
        for mistake in mistakes:
            yield (whole := _of_mistakes(exercise, [mistake], DECLARED))
            for name, rule in mistake.rules.items() if len(mistake.rules) > 1 else ():
                part = _of_mistakes(exercise, [replace(mistake, rules={name: rule})], DECLARED / 10)
                yield replace(part, part_of=whole)
        if len(mistakes) > 1:
            yield _of_mistakes(exercise, mistakes, DECLARED)


def _of_mistakes(exercise: Exercise, mistakes: Sequence[Mistake], weight: float) -> Slip:
    rules = {name: rule for mistake in mistakes for name, rule in mistake.rules.items()}
    for question in exercise.questions.values():
        if isinstance(question, FormulaQuestion) and (rule := rules.get(question.stands_for or "")):
            if not exercise.steps[question.step].symbol:
                rules[question.id] = Rule((question.step, *question.variables), _read_at, None, rule.place)
            elif question.step not in rule.arguments:
                rules[question.id] = rule
    # Declarations of one name are seldom all possible at once, so only a lone one keeps its condition.
    conditions = [mistakes[0].when] if len(mistakes) == 1 and mistakes[0].when else []
    changes = {(REFERENCE, name): rule for name, rule in rules.items()}
    return Slip(Story(Kind.DECLARED, mistakes[0].name), weight, changes, conditions)


def _read_at(curve: Any, *point: float) -> Any:
    return curve(*point)
