"""The exercises of a TD as a form: their order, their questions and their points."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from werkzeug.datastructures import MultiDict

from tdgen.assignment.part import Part
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.exercise.solution import Solution
from tdgen.locale import say
from tdgen.render.exercise_text import ExerciseText
from tdgen.storage.td_edits import Key
from tdgen.web.desk.fields import BadValue, number_text, read_number


class QuestionRow(NamedTuple):
    id: str
    prompt: str
    """Markdown, on the course's data."""
    printed: str
    """Empty if it is not asked."""
    stated: str
    points: str


def question_rows(td: TD, part: Part) -> Iterator[QuestionRow]:
    exercise, asked = part.exercise, {question.id: question for question in part.questions}
    solution = Solution(exercise, exercise.course_data())
    text = ExerciseText(exercise, solution, td.settings.language, secret=True, drawings=False)
    for name in exercise.questions:
        yield QuestionRow(
            name,
            text.sentence("question", name),
            part.printed_label(name) if name in asked else "",
            _stated(td, part, name),
            number_text(round(asked[name].points, 2)) if name in asked else "",
        )


def _stated(td: TD, part: Part, question: str) -> str:
    its = td.settings.exercise[part.number - 1].question.get(question)
    return number_text(its.points if its else None)


def changed_exercises(form: MultiDict[str, str], td: TD) -> dict[Key, Any]:
    values: dict[Key, Any] = {}
    for index, (part, its) in enumerate(zip(td.parts, td.settings.exercise, strict=True)):
        prefix, key = f"{part.number}.", ("exercise", index)
        if f"{prefix}points" not in form:
            continue
        ticked = [name for name in part.exercise.questions if name in form.getlist(f"{prefix}questions")]
        if not ticked:
            message = say(
                "Exercise {number} needs at least one question. Tick one, or remove the exercise.",
                number=part.number,
            )
            raise BadValue(f"{prefix}questions", message)
        if ticked != [question.id for question in part.questions]:
            values[*key, "questions"] = ticked
        if (data := "course" if f"{prefix}course" in form else "drawn") != its.data:
            values[*key, "data"] = data
        boxes: dict[str, tuple[Key, str]] = {f"{prefix}points": ((*key, "points"), number_text(its.points))}
        for name in ticked:
            boxes[f"{prefix}points.{name}"] = (*key, "question", name, "points"), _stated(td, part, name)
        for name, (place, shown) in boxes.items():
            if (text := form.get(name, shown).strip()) != shown:
                values[place] = _points(name, text, part)
    return values


def _points(name: str, text: str, part: Part) -> float | None:
    try:
        return read_number(text) if text else None
    except TdgenError as error:
        message = say("Points of exercise {number}: {error}", number=part.number, error=error)
        raise BadValue(name, message) from None


def reordered(action: str, count: int) -> list[int] | None:
    """From a button's value, such as "remove 2" or "raise 3"."""
    order = list(range(count))
    for index in range(count):
        if action == f"remove {index + 1}" and count > 1:
            return order[:index] + order[index + 1 :]
        if action == f"raise {index + 1}" and index:
            order[index - 1], order[index] = index, index - 1
            return order
    return None
