"""One exercise as a TD sets it: its questions, points, tolerances and data."""

import contextlib
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from string import ascii_lowercase
from typing import Any

from tdgen.assignment.points import Request
from tdgen.assignment.settings import Band, ExerciseSettings, QuestionSettings
from tdgen.assignment.tdfile import KeyPath
from tdgen.assignment.terms import QuestionTerms, Terms
from tdgen.errors import NoSolution, TdgenError, suggestion
from tdgen.exercise import Between, Dice, Exercise, OneOf, Tolerance
from tdgen.exercise.fairness import solved
from tdgen.exercise.nodes import Given, Rule, Value
from tdgen.exercise.questions import FormulaQuestion, NumberQuestion, Question
from tdgen.exercise.values import parameter, read_number, read_value
from tdgen.exercise.variants import COURSE_KEY, NoVariant, Variant, draw_variant, letter_orders
from tdgen.locale import say, to_say

Complain = Callable[[KeyPath, str], TdgenError]
_NO_QUESTION = to_say("{exercise} has no question '{name}'. {suggestion}")
_NO_MISTAKE = to_say("{exercise} knows no mistake '{name}'. {suggestion}")


@dataclass(frozen=True, eq=False)
class Part:
    number: int
    exercise: Exercise
    questions: Sequence[Question]
    """Those asked, with the TD's tolerances, and their points out of the TD's total."""
    vetted: Sequence[Question]
    """All of the exercise's, with the tolerances under which a variant must be fair."""
    givens: Mapping[str, Given] = field(default_factory=dict)
    fixed: Variant | None = None
    recipe: Mapping[str, Any] = field(default_factory=dict)
    """All that the TD file says about the data, in SI; it is stored with what was issued."""
    mistake_credits: Mapping[str, float] = field(default_factory=dict)
    occurrence: int = 1
    practice: bool = True
    vetted_today: Sequence[Question] | None = None
    """In place of `vetted`, if today's draws cannot be made fair under the tolerances that were issued."""
    letter_order: Sequence[str] = ()
    """The questions in the order of their letters, with those that an earlier printing asked."""

    @classmethod
    def whole(cls, exercise: Exercise) -> "Part":
        """The exercise by itself, as its author set it."""
        questions = list(exercise.questions.values())
        return cls(1, exercise, questions, questions)

    @property
    def points(self) -> float:
        return sum(question.points for question in self.questions)

    @property
    def tailored(self) -> bool:
        """Whether it is drawn on data or tolerances of the TD file's own."""
        vetted = {question.id: question for question in self.vetted_today or self.vetted}
        return bool(self.givens) or _bands(vetted) != _bands(self.exercise.questions)

    def label(self, question: Question) -> str:
        """The question's id in files and JSON, such as "1.Q"."""
        return f"{self.number}.{question.id}"

    def printed_label(self, question_id: str) -> str:
        """What students see, such as "1b"."""
        turn, rank = divmod([*(self.letter_order or self.exercise.questions)].index(question_id), 26)
        return f"{self.number}{ascii_lowercase[rank] * (turn + 1)}"

    def draw(self, seed: str, student_id: str) -> Variant:
        if self.fixed:
            return self.fixed
        key = self._key(seed, student_id)
        if self.vetted_today:
            with contextlib.suppress(NoVariant):
                return draw_variant(self.exercise, key, givens=self.givens, questions=self.vetted)
        vetted = self.vetted_today or self.vetted
        return draw_variant(self.exercise, key, givens=self.givens, questions=vetted, tailored=self.tailored)

    def lettered(self, variant: Variant, seed: str, student_id: str) -> Variant:
        """An issued variant, with letters for any question that is newer than it and is now asked."""
        newer = [q.id for q in self.questions if q.id not in variant.orders and q.order(Dice())]
        if not newer:
            return variant
        orders = letter_orders(self.exercise, COURSE_KEY if self.fixed else self._key(seed, student_id))
        return Variant(variant.data, {**variant.orders, **{name: orders[name] for name in newer}})

    def _key(self, seed: str, student_id: str) -> tuple[str, ...]:
        return seed, student_id, self.exercise.name, str(self.occurrence)


def split_label(label: str) -> tuple[int, str]:
    """The exercise's number and the question's name: the reverse of `Part.label`."""
    number, _, name = label.partition(".")
    return int(number), name


def points_request(
    exercise: Exercise, terms: Terms, settings: ExerciseSettings, complain: Complain
) -> Request:
    """The questions asked, and what is said of their points. An optional one is asked once it is named."""
    for key, names in (("questions", settings.questions or ()), ("question", settings.question)):
        _check_names(names, exercise, exercise.questions, _NO_QUESTION, key, complain)
    questions = terms.applied(exercise)
    defaults = [name for name, question in questions.items() if not question.optional]
    named = settings.questions or [*defaults, *settings.question]
    asked = [name for name in questions if name in named]
    if not asked:
        raise complain(
            ["template"],
            say("{exercise} asks nothing by default. List its questions = [ … ].", exercise=exercise.name),
        )
    return Request(
        points=settings.points,
        stated={name: settings.question.get(name, QuestionSettings()).points for name in asked},
        weights={name: questions[name].points for name in asked},
        default_count=len(defaults or questions),
    )


def build_part(
    number: int,
    exercise: Exercise,
    terms: Terms,
    settings: ExerciseSettings,
    points: Mapping[str, float],
    complain: Complain,
) -> Part:
    """`points` are those of the questions asked."""

    def tuned(questions: Mapping[str, Question]) -> dict[str, Question]:
        return {name: _tuned(q, settings.question.get(name), complain) for name, q in questions.items()}

    def vetted(questions: Mapping[str, Question]) -> list[Question]:
        return list((tuned(questions) if settings.fair else questions).values())

    questions = terms.applied(exercise)
    marked = tuned(questions)
    mistakes = [mistake.name for mistake in exercise.mistakes]
    _check_names(settings.mistakes, exercise, mistakes, _NO_MISTAKE, "mistakes", complain)
    givens, values, recipe = _parameters(exercise, terms, settings, complain)
    needed = terms.course.keys() - exercise.added.keys()
    fixed = None
    if settings.data == "course" or (values and len(values) == len(givens) and needed <= values.keys()):
        fixed = _fixed(exercise, terms, values, complain)
        recipe = {name: value for name, value in fixed.data.items() if name in needed or name in values}
    return Part(
        number,
        exercise,
        [replace(question, points=points[name]) for name, question in marked.items() if name in points],
        vetted(questions),
        givens,
        fixed,
        recipe,
        settings.mistakes,
        practice=settings.practice,
        vetted_today=vetted(exercise.questions) if _bands(questions) != _bands(exercise.questions) else None,
    )


def _bands(questions: Mapping[str, Question]) -> dict[str, Tolerance | None]:
    return {name: QuestionTerms.of(question).tolerance for name, question in questions.items()}


def _fixed(exercise: Exercise, terms: Terms, values: Mapping[str, Value], complain: Complain) -> Variant:
    # Beside an instructor's data, a datum added since is what it was before: their keys must not move.
    course = {name: its for name, its in terms.course.items() if not values or name not in exercise.added}
    older = {name: its for name, its in exercise.course_data().items() if name not in exercise.added}
    variant = Variant({**older, **course, **values}, letter_orders(exercise, COURSE_KEY))
    if variant.data != terms.fixed:
        try:
            solved(exercise, variant.solve(exercise))
        except NoSolution as error:
            raise complain(
                ["parameters"], say("these data have no solution: {error}. Change them.", error=error)
            ) from None
    return variant


def _check_names(
    names: Iterable[str], exercise: Exercise, known: Iterable[str], lacks: str, key: str, complain: Complain
) -> None:
    for name in names:
        if name not in known:
            raise complain(
                [key, name], say(lacks, exercise=exercise.name, name=name, suggestion=suggestion(name, known))
            )


def _tolerance(band: Band) -> Tolerance | None:
    tolerance = Tolerance(band.relative, band.absolute, band.figures, band.decimals)
    return None if tolerance == Tolerance() else tolerance


def _tuned(question: Question, settings: QuestionSettings | None, complain: Complain) -> Question:
    if settings is None or not (_tolerance(settings) or settings.partial):
        return question
    key = ["question", question.id]
    if isinstance(question, FormulaQuestion) and not settings.partial:
        return replace(question, tolerance=_tolerance(settings) or question.tolerance)
    if not isinstance(question, NumberQuestion):
        raise complain(
            key,
            say(
                "{question} is a {kind} question, which has no such band. Remove it.",
                question=question.id,
                kind=question.kind,
            ),
        )
    question = replace(question, tolerance=_tolerance(settings) or question.tolerance)
    if not settings.partial:
        return question
    if not _tolerance(settings.partial):
        raise complain(key, say("the partial band has no width. Write partial = { relative = 0.1 }."))
    return replace(question, partial=_tolerance(settings.partial), partial_credit=settings.partial.credit)


def _parameters(
    exercise: Exercise, terms: Terms, settings: ExerciseSettings, complain: Complain
) -> tuple[dict[str, Given], dict[str, Value], dict[str, Any]]:
    """The parameters that the TD redraws or fixes, the fixed values, and a record of both."""
    givens, values, recipe = {}, {}, {}
    for name, written in settings.parameters.items():
        try:
            given = parameter(exercise, name)
            given = replace(given, step=terms.steps.get(name, given.step))
            if not isinstance(written, dict):
                values[name] = read_value(given, written)
                written = {"one_of": [written]}
            elif settings.data == "course":
                raise TdgenError(
                    say('{name} is drawn, but data = "course" is the same for all. Remove one.', name=name)
                )
            givens[name], recipe[name] = _redrawn(given, written)
        except TdgenError as error:
            raise complain(["parameters", name], str(error)) from None
    return givens, values, recipe


def _redrawn(given: Given, written: Mapping[str, Any]) -> tuple[Given, Any]:
    source: Between | OneOf
    recipe: dict[str, Any]
    if set(written) == {"one_of"} and isinstance(written["one_of"], list) and written["one_of"]:
        source = OneOf(*(read_value(given, option) for option in written["one_of"]))
        given, recipe = replace(given, step=None, figures=10), {"one_of": source.options}
    elif {"min", "max"} <= set(written) <= {"min", "max", "step"} and isinstance(given.course, float):
        low, high = (read_number(given, written[end]) for end in ("min", "max"))
        step = read_number(given, written["step"]) / given.unit.factor if "step" in written else given.step
        if low >= high or (step is not None and step <= 0):
            raise TdgenError(
                say(
                    "{given} needs min below max, and a step above zero. Correct its range.", given=given.name
                )
            )
        given = replace(given, step=step)
        source, recipe = _inside(given, Between(low, high)), {"min": low, "max": high, "step": step}
    else:
        raise TdgenError(
            say("write {given} as a value, {{ min = …, max = … }} or {{ one_of = [ … ] }}.", given=given.name)
        )
    return replace(given, draw=Rule((), lambda: source, None, say("the TD file"))), recipe


def _inside(given: Given, span: Between) -> Between:
    """The range narrowed to multiples of the step, so that rounding never leaves it."""
    if not given.step:
        return span
    step = given.step * given.unit.factor
    low, high = math.ceil(span.low / step - 1e-9), math.floor(span.high / step + 1e-9)
    if low > high:
        raise TdgenError(
            say("no multiple of {given}'s step lies in this range. Give a smaller step.", given=given.name)
        )
    return Between((low - 0.499) * step, (high + 0.499) * step)
