"""What a student handed in, whatever the way it came."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from tdgen.exercise.variants import Variant


@dataclass(frozen=True)
class Cell:
    """One answer as it was typed."""

    text: str
    unit: str | None = None
    """The unit in the column's header, if it has one: a bare number is in that unit."""
    doubt: str | None = None
    """Why a person must look whatever the text says: "date", "error" or "too_long"."""
    exact: bool = False
    """The spreadsheet stored a number, so the point in `text` is surely a decimal point."""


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
