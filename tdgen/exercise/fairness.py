"""Whether a set of data is fair: every honest method passes and every known mistake fails."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache

from tdgen.errors import NoSolution
from tdgen.exercise.model import Exercise
from tdgen.exercise.nodes import Mistake
from tdgen.exercise.questions import NumberQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.figures.graph_paper import PAPER_CENTIMETRES, paper_span
from tdgen.figures.plot import Plot
from tdgen.locale import say, say_if_known
from tdgen.quantities import parse_unit

HAND_FIGURES = 3
# A drawn variant leaves room on both sides for the reading of a graph.
_HONEST_SHARE, _MISTAKE_FACTOR = 0.8, 1.5
_LEAST_BAND_MM = 1.0


def solved(exercise: Exercise, solution: Solution) -> Solution:
    """The solution with every key computed, or NoSolution with the reason."""
    for name, given in exercise.parameters.items():
        if objection := given.objection(solution[name]):
            raise NoSolution(objection)
    for requirement in exercise.requirements:
        if not solution.run(requirement.rule):
            raise NoSolution(say_if_known(requirement.why))
    for question in exercise.questions.values():
        question.key(solution)
    return solution


def first_reached(exercise: Exercise, mistake: Mistake) -> tuple[str, ...]:
    """The questions where the mistake first shows."""
    return mistake.on or _first_reached(exercise, frozenset(mistake.rules))


@cache
def _first_reached(exercise: Exercise, changed: frozenset[str]) -> tuple[str, ...]:
    affected = exercise.downstream(changed)
    reached = {q.id: q for q in exercise.questions.values() if affected.intersection(q.reads)}
    return tuple(
        name
        for name, question in reached.items()
        if name in changed or not (exercise.upstream(question.reads) - {name}).intersection(reached)
    )


def alternatives(exercise: Exercise, right: Solution) -> list[Solution]:
    """The solutions of the other readings that this sheet permits. A step of one may raise NoSolution."""
    return [
        right.replacing(its.rules) for its in exercise.alternatives if not its.when or right.run(its.when)
    ]


def unfairness(
    exercise: Exercise,
    right: Solution,
    questions: Sequence[Question],
    *,
    drawn: bool,
    excused: Collection[str] = (),
) -> Iterator[str]:
    """Each way in which these data would be marked unfairly. The `excused` mistakes may pass."""
    for question in questions:
        if isinstance(question, NumberQuestion) and not question.tolerance.band(question.figure(right)):
            yield say(
                "the key of {question} is zero, so it needs an absolute tolerance", question=question.id
            )
    by_id = {question.id: question for question in questions}
    accepted = [right, *alternatives(exercise, right)]
    for mistake in (its for its in exercise.mistakes if its.name not in excused):
        for name in first_reached(exercise, mistake):
            try:
                question, wrong = by_id[name], right.making(mistake)
                if any(question.passes(wrong, key, _MISTAKE_FACTOR if drawn else 1) for key in accepted):
                    yield say("the known mistake '{mistake}' passes {name}", mistake=mistake.name, name=name)
                elif isinstance(question, NumberQuestion) and question.fits_another_unit(
                    question.figure(wrong), question.figure(right)
                ):
                    yield say(
                        "the known mistake '{mistake}' looks like {name} in another unit",
                        mistake=mistake.name,
                        name=name,
                    )
            except NoSolution:
                continue  # a mistake that leads nowhere cannot pass
    for way, solution in honest_solutions(right):
        for question in questions:
            try:
                if not question.passes(solution, right, _HONEST_SHARE if drawn else 1):
                    yield say("{way} fails {question}", way=way, question=question.id)
            except NoSolution as error:
                yield say(
                    "{way} cannot answer {question}: {error}", way=way, question=question.id, error=error
                )


def honest_solutions(right: Solution) -> Iterator[tuple[str, Solution]]:
    """Every honest method, worked exactly and then with rounding at each step."""
    yield (
        say("rounding to {hand_figures} figures at each step", hand_figures=HAND_FIGURES),
        right.rounded(HAND_FIGURES),
    )
    for name, rules in right.graph.methods.items():
        other = right.replacing(rules)
        yield say("the honest method '{name}'", name=name), other
        yield (
            say(
                "the honest method '{name}', rounded to {hand_figures} figures,",
                name=name,
                hand_figures=HAND_FIGURES,
            ),
            other.rounded(HAND_FIGURES),
        )


def unreadable_on_paper(
    exercise: Exercise, right: Solution, questions: Mapping[str, Question]
) -> Iterator[str]:
    """The answers read on the paper whose tolerance, at its coarsest scale, is finer than a pencil."""
    plots = {name: right.run(exercise.figures[name], name) for name in {tap.figure for tap in exercise.taps}}
    for tap in exercise.taps:
        if not isinstance(plot := plots[tap.figure], Plot):
            continue
        for name, axis, centimetres in zip((tap.x, tap.y), (plot.x, plot.y), PAPER_CENTIMETRES, strict=True):
            if isinstance(question := questions[name], NumberQuestion) and not axis.log:
                band = question.tolerance.band(question.figure(right)) * question.unit.factor
                per_mm = paper_span(axis, centimetres).each * parse_unit(axis.unit).factor / 10
                if band < _LEAST_BAND_MM * per_mm:
                    yield say("the tolerance of {name} is under a millimetre on the graph paper", name=name)
