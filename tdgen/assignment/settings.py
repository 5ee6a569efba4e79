"""The keys of a TD file, with their types, limits and defaults."""

import math
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from pathlib import Path
from typing import Annotated, Any, Literal, Self
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from tdgen.files import safe_name
from tdgen.locale import say

TD_FORMAT = 1


def _file_name(text: str) -> str:
    if safe_name(text) != text or text.casefold() == "course":
        raise ValueError(
            say("it names folders: use letters, digits, - and _ only, and not the word 'course'")
        )
    return text


def _zone_name(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError(
            say("'{name}' is not a time zone. Write it like 'Africa/Algiers'", name=name)
        ) from None
    return name


def _moment(day_time: time) -> BeforeValidator:
    def read(value: Any) -> Any:
        if isinstance(value, str):
            try:
                value = date.fromisoformat(value) if len(value) <= 10 else datetime.fromisoformat(value)
            except ValueError:
                raise ValueError(say("write a date and time like 2027-03-12T18:00:00")) from None
        return datetime.combine(value, day_time) if type(value) is date else value

    return BeforeValidator(read)


def _whole_as_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


Line = Annotated[str, BeforeValidator(_whole_as_text), Field(max_length=200)]
Share = Annotated[float, Field(ge=0, le=1)]
Start = Annotated[datetime, _moment(time.min)]
End = Annotated[datetime, _moment(time(23, 59, 59))]
Release = Literal["release", "deadline", "submission"]


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False)


class Header(Table):
    university: Line = ""
    faculty: Line = ""
    department: Line = ""
    module: Line = ""
    year: Line = ""
    teacher: Line = ""
    instructions: str = Field(default="", max_length=2000)
    logo: str = ""

    def logo_in(self, home: Path) -> Path:
        """A TD file written on Windows may be used elsewhere."""
        return home / self.logo.replace("\\", "/")


class Sheet(Table):
    answers: Literal["boxes", "page"] = "boxes"


class Grading(Table):
    carry: Share = 1.0
    wrong_unit: Share = 0.5
    mistake: Share = 0.0
    round_to: float = Field(default=0.01, gt=0)
    repeated: Literal["latest", "first", "best"] = "latest"
    late_penalty: float = Field(default=0.0, ge=0)


class Schedule(Table):
    timezone: Annotated[str, AfterValidator(_zone_name)] | None = None
    opens: Start | None = None
    deadline: End | None = None
    late_days: float = Field(default=0.0, ge=0, le=365)
    attempts: int = Field(default=1, ge=1, le=100)
    show_marks: Release = "release"
    show_solutions: Release = "release"
    extensions: dict[str, End] = {}
    """By student id. `for_class` respells the ids as the roster does."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        moments = [m for m in (self.opens, self.deadline, *self.extensions.values()) if m]
        if not self.timezone and any(moment.tzinfo is None for moment in moments):
            raise ValueError(say('dates need a time zone. Add a line like timezone = "Africa/Algiers"'))
        if self.opens and self.deadline and self._zoned(self.opens) >= self._zoned(self.deadline):
            raise ValueError(say("the deadline is not after the opening. Correct one of them"))
        if not self.deadline and (self.extensions or "deadline" in (self.show_marks, self.show_solutions)):
            raise ValueError(say("these settings need a deadline. Add one"))
        return self

    @property
    def zone(self) -> tzinfo:
        if self.timezone:
            return ZoneInfo(self.timezone)
        return (self.deadline and self.deadline.tzinfo) or UTC

    @property
    def opening(self) -> datetime | None:
        return self.opens and self._zoned(self.opens)

    def due(self, student_id: str = "") -> datetime | None:
        """The last instant that is on time: a deadline is printed to the minute, and includes it."""
        moment = self.extensions.get(student_id, self.deadline)
        return moment and self._zoned(moment).replace(second=59, microsecond=999_999)

    def days_late(self, student_id: str, moment: datetime) -> int:
        """Each day begun counts."""
        due = self.due(student_id)
        return max(0, math.ceil((moment - due) / timedelta(days=1))) if due else 0

    def _zoned(self, moment: datetime) -> datetime:
        return moment if moment.tzinfo else moment.replace(tzinfo=self.zone)


class Portal(Table):
    url: str | None = Field(default=None, pattern=r"^https?://[!-~]{1,120}$")
    practice: bool = True
    shared_sign_in: bool = True


class Band(Table):
    relative: float | None = Field(default=None, ge=0, lt=1)
    absolute: float | None = Field(default=None, ge=0)
    figures: int | None = Field(default=None, ge=1, le=12)
    decimals: int | None = Field(default=None, ge=0, le=12)


class PartialBand(Band):
    credit: Share = 0.5


class QuestionSettings(Band):
    points: float | None = Field(default=None, ge=0)
    partial: PartialBand | None = None


class ExerciseSettings(Table):
    template: str
    points: float | None = Field(default=None, ge=0)
    data: Literal["drawn", "course"] = "drawn"
    questions: list[str] | None = Field(default=None, min_length=1)
    parameters: dict[str, Any] = {}
    question: dict[str, QuestionSettings] = {}
    mistakes: dict[str, Share] = {}
    practice: bool = True
    fair: bool = True


class Settings(Table):
    format: int = Field(default=TD_FORMAT, ge=1)
    id: Annotated[Line, AfterValidator(_file_name)]
    title: Annotated[Line, Field(min_length=1)]
    seed: Annotated[Line, Field(min_length=1)]
    language: Literal["fr", "en"] = "fr"
    total: float = Field(default=20.0, gt=0, le=10_000)
    teams: bool = False
    tex: Literal["embedded", "system"] = "embedded"
    header: Header = Header()
    sheet: Sheet = Sheet()
    grading: Grading = Grading()
    schedule: Schedule = Schedule()
    portal: Portal = Portal()
    columns: dict[str, str] = {}
    ids: dict[str, Line] = {}
    exercise: list[ExerciseSettings] = Field(min_length=1, max_length=30)
