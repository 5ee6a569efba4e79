"""What a student handed in, whatever the way it came."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime

from tdgen.assignment.student import Student
from tdgen.exercise.variants import Variant
from tdgen.quantities import Cell


@dataclass(frozen=True)
class Submission:
    student_id: str
    """As the roster spells it; or the id of a team's sheet, a sheet's number, or "" for the common sheet."""
    cells: Mapping[str, Cell] = field(default_factory=dict)
    """By question id, such as "1.Q". A question that the source has no column for is left out."""
    source: str = ""
    """Where it comes from, for messages: "answers.csv, row 12"."""
    time: datetime | None = None
    """With a time zone."""
    variants: Mapping[int, Variant] = field(default_factory=dict)
    """By exercise number: the data answered, where it is not the student's sheet (Moodle picks its own)."""
    signed: Student | None = None
    """Where there is no roster: whom the answers name."""


def by_student(submissions: Iterable[Submission]) -> dict[str, list[Submission]]:
    grouped = defaultdict(list)
    for submission in submissions:
        grouped[submission.student_id].append(submission)
    return dict(grouped)
