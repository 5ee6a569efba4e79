"""What a student handed in, whatever the way it came."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from tdgen.exercise.variants import Variant
from tdgen.quantities import Cell


@dataclass(frozen=True)
class Submission:
    student_id: str
    """As the roster spells it."""
    cells: Mapping[str, Cell] = field(default_factory=dict)
    """By question id, such as "1.Q". A question that the source has no column for is left out."""
    source: str = ""
    """Where it comes from, for messages: "answers.csv, row 12"."""
    time: datetime | None = None
    """With a time zone."""
    variants: Mapping[int, Variant] = field(default_factory=dict)
    """By exercise number: the data answered, where it is not the student's sheet (Moodle picks its own)."""
