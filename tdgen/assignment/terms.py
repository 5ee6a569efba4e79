"""What a TD keeps once it is issued, whatever a later release changes in its exercises."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Self

from pydantic import BaseModel

from tdgen.assignment.points import Points
from tdgen.exercise import Exercise, Tolerance
from tdgen.exercise.nodes import Value
from tdgen.exercise.questions import Question


class QuestionTerms(BaseModel, frozen=True):
    weight: float
    optional: bool = False
    tolerance: Tolerance | None = None
    partial: Tolerance | None = None

    @classmethod
    def of(cls, question: Question) -> Self:
        bands = {name: getattr(question, name, None) for name in ("tolerance", "partial")}
        return cls(weight=question.points, optional=question.optional, **bands)

    def applied(self, question: Question) -> Question:
        bands = {name: getattr(self, name) for name in ("tolerance", "partial") if hasattr(question, name)}
        return replace(question, points=self.weight, optional=self.optional, **bands)


class Terms(BaseModel, frozen=True):
    """All that an exercise decides where the TD file says nothing."""

    questions: Mapping[str, QuestionTerms]
    course: Mapping[str, Value]
    steps: Mapping[str, float | None]
    """To which each datum is rounded, in a range of the TD file's too."""
    fixed: Mapping[str, Value] | None = None
    """The data given to everybody, if any. They stand even if the exercise comes to refuse them."""

    @classmethod
    def of(cls, exercise: Exercise, kept: "Terms | None" = None) -> "Terms":
        """Today's, or else those that are kept, to which any newer question is added as an optional one."""
        questions = {name: QuestionTerms.of(question) for name, question in exercise.questions.items()}
        if kept is None:
            steps = {name: given.step for name, given in exercise.parameters.items()}
            return cls(questions=questions, course=exercise.course_data(), steps=steps)
        newer = {
            name: its.model_copy(update={"optional": True})
            for name, its in questions.items()
            if name not in kept.questions
        }
        return kept.model_copy(update={"questions": {**kept.questions, **newer}})

    def applied(self, exercise: Exercise) -> dict[str, Question]:
        """All of the exercise's questions, under these terms."""
        questions = exercise.questions
        return {
            name: its.applied(questions[name]) for name, its in self.questions.items() if name in questions
        }


class Promise(BaseModel, frozen=True):
    """It is stored with the sheets' data, and with the Moodle bank's."""

    terms: Mapping[str, Terms] = {}
    """By `place`."""
    points: Points | None = None
    lettered: Mapping[str, Sequence[str]] = {}
    """By `place`: the questions that have had the letters a, b, c… A letter is never given to another."""


def place(number: int, template: str) -> str:
    return f"{number} {template}"
