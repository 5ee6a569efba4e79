"""One exercise as a TD sets it: its questions, points, tolerances and data."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from tdgen.assignment.points import share
from tdgen.assignment.settings import Band, ExerciseSettings, QuestionSettings
from tdgen.assignment.tdfile import KeyPath
from tdgen.errors import NoSolution, TdgenError, suggestion
from tdgen.exercise import Between, Exercise, OneOf, Tolerance
from tdgen.exercise.nodes import Given, Rule, Value
from tdgen.exercise.questions import FormulaQuestion, NumberQuestion, Question
from tdgen.exercise.values import parameter, read_number, read_value
from tdgen.exercise.variants import Variant, draw_variant, fixed_variant

Complain = Callable[[KeyPath, str], TdgenError]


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

    @classmethod
    def whole(cls, exercise: Exercise) -> "Part":
        """The exercise by itself, as its author set it."""
        questions = list(exercise.questions.values())
        return cls(1, exercise, questions, questions)

    @property
    def points(self) -> float:
        return sum(question.points for question in self.questions)

    def label(self, question: Question) -> str:
        """The question's id on sheets and in tables."""
        return f"{self.number}.{question.id}"

    def draw(self, seed: str, student_id: str) -> Variant:
        key = (seed, student_id, self.exercise.name, str(self.occurrence))
        return self.fixed or draw_variant(self.exercise, key, givens=self.givens, questions=self.vetted)


def split_label(label: str) -> tuple[int, str]:
    """The exercise's number and the question's name: the reverse of `Part.label`."""
    number, _, name = label.partition(".")
    return int(number), name


def asked_questions(exercise: Exercise, settings: ExerciseSettings, complain: Complain) -> list[Question]:
    for key, names in (("questions", settings.questions or ()), ("question", settings.question)):
        _check_names(names, exercise.questions, f"{exercise.name} has no question", key, complain)
    return [
        q for name, q in exercise.questions.items() if not settings.questions or name in settings.questions
    ]


def stated_points(questions: Sequence[Question], settings: ExerciseSettings) -> list[float | None]:
    return [settings.question.get(question.id, QuestionSettings()).points for question in questions]


def build_part(
    number: int, exercise: Exercise, settings: ExerciseSettings, points: float, complain: Complain
) -> Part:
    asked = asked_questions(exercise, settings, complain)
    shares = share(points, stated_points(asked, settings), [question.points for question in asked])
    if shares is None:
        raise complain(
            ["question"],
            f"these questions take all of the exercise's {points:g} points and leave none for the others. "
            "Lower them, or give the points of every question.",
        )
    tuned = {name: _tuned(q, settings.question.get(name), complain) for name, q in exercise.questions.items()}
    mistakes = [mistake.name for mistake in exercise.mistakes]
    _check_names(settings.mistakes, mistakes, f"{exercise.name} knows no mistake", "mistakes", complain)
    givens, values, recipe = _parameters(exercise, settings, complain)
    fixed = None
    if settings.data == "course" or (values and len(values) == len(exercise.parameters)):
        try:
            fixed = fixed_variant(exercise, values)
        except NoSolution as error:
            raise complain(["parameters"], f"these data have no solution: {error}. Change them.") from None
        recipe = dict(fixed.data)
    return Part(
        number,
        exercise,
        [replace(tuned[question.id], points=its) for question, its in zip(asked, shares, strict=True)],
        list((tuned if settings.fair else exercise.questions).values()),
        givens,
        fixed,
        recipe,
        settings.mistakes,
        practice=settings.practice,
    )


def _check_names(
    names: Iterable[str], known: Iterable[str], lacks: str, key: str, complain: Complain
) -> None:
    for name in names:
        if name not in known:
            raise complain([key, name], f"{lacks} '{name}'. {suggestion(name, known)}")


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
            key, f"{question.id} is a {question.kind} question, which has no such band. Remove it."
        )
    question = replace(question, tolerance=_tolerance(settings) or question.tolerance)
    if not settings.partial:
        return question
    if not _tolerance(settings.partial):
        raise complain(key, "the partial band has no width. Write partial = { relative = 0.1 }.")
    return replace(question, partial=_tolerance(settings.partial), partial_credit=settings.partial.credit)


def _parameters(
    exercise: Exercise, settings: ExerciseSettings, complain: Complain
) -> tuple[dict[str, Given], dict[str, Value], dict[str, Any]]:
    """The parameters that the TD redraws or fixes, the fixed values, and a record of both."""
    givens, values, recipe = {}, {}, {}
    for name, written in settings.parameters.items():
        try:
            given = parameter(exercise, name)
            if not isinstance(written, dict):
                values[name] = read_value(given, written)
                written = {"one_of": [written]}
            elif settings.data == "course":
                raise TdgenError(f'{name} is drawn, but data = "course" is the same for all. Remove one.')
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
            raise TdgenError(f"{given.name} needs min below max, and a step above zero. Correct its range.")
        given = replace(given, step=step)
        source, recipe = _inside(given, Between(low, high)), {"min": low, "max": high, "step": step}
    else:
        raise TdgenError(f"write {given.name} as a value, {{ min = …, max = … }} or {{ one_of = [ … ] }}.")
    return replace(given, draw=Rule((), lambda: source, None, "the TD file")), recipe


def _inside(given: Given, span: Between) -> Between:
    """The range narrowed to multiples of the step, so that rounding never leaves it."""
    if not given.step:
        return span
    step = given.step * given.unit.factor
    low, high = math.ceil(span.low / step - 1e-9), math.floor(span.high / step + 1e-9)
    if low > high:
        raise TdgenError(f"no multiple of {given.name}'s step lies in this range. Give a smaller step.")
    return Between((low - 0.499) * step, (high + 0.499) * step)
