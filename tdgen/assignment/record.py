"""What each student was given. Grading starts from here, never from a new draw."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from tdgen.assignment.student import Student
from tdgen.assignment.terms import Promise
from tdgen.exercise.variants import Variant


@dataclass(frozen=True)
class IssuedExercise:
    template: str
    recipe: Mapping[str, Any]
    parameters: Mapping[str, str]
    """The printed unit of each that all students have. The values are stored in SI."""
    questions: Mapping[str, str]
    """The unit printed beside each question that has been on the sheets."""


@dataclass(frozen=True)
class Issued:
    student: Student
    code: str
    """The personal code on the sheet."""
    variants: Sequence[Variant]
    listed: bool = True
    """False for one who has left the roster."""


@dataclass(frozen=True)
class Record:
    issue: int
    """1, and one more each time the TD is reissued."""
    seed_hash: str
    exercises: Sequence[IssuedExercise]
    students: Mapping[str, Issued]
    """By id, in roster order."""
    promise: Promise

    def listed(self) -> dict[str, Issued]:
        """Those who are still in the roster."""
        return {key: issued for key, issued in self.students.items() if issued.listed}
