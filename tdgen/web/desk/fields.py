"""The keys of a TD file as the boxes of a form. Only a box that was changed touches the file."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from tdgen.assignment.settings import Settings
from tdgen.errors import TdgenError
from tdgen.locale import say, spoken_language, to_say
from tdgen.storage.td_edits import Key


class BadValue(TdgenError):
    def __init__(self, name: str, message: str) -> None:
        super().__init__(message)
        self.name = name


def number_text(value: float | None) -> str:
    text = "" if value is None else f"{round(value, 6):g}"
    return text.replace(".", ",") if spoken_language() == "fr" else text


def read_number(text: str, low: float = 0, high: float = 10_000, *, whole: bool = False) -> float:
    if re.fullmatch(r"\d{1,9}" if whole else r"\d{1,9}([.,]\d{0,9})?|[.,]\d{1,9}", text.strip(), re.ASCII):
        value = float(text.replace(",", "."))
        if low <= value <= high:
            return int(value) if value.is_integer() else value
    if whole:
        raise TdgenError(
            say(
                "'{text}' is not a whole number from {low:g} to {high:g}.", text=text[:30], low=low, high=high
            )
        )
    raise TdgenError(
        say("'{text}' is not a number from {low:g} to {high:g}.", text=text[:30], low=low, high=high)
    )


def read_moment(text: str) -> datetime:
    """As a browser sends it: in the TD's time zone."""
    try:
        if 2000 <= (moment := datetime.strptime(text[:16], "%Y-%m-%dT%H:%M")).year < 2200:
            return moment
    except ValueError:
        pass
    raise TdgenError(say("Give a whole date and its time."))


def moment_text(moment: datetime | None, settings: Settings) -> str:
    if moment and moment.tzinfo:
        moment = moment.astimezone(settings.schedule.zone)
    return f"{moment:%Y-%m-%dT%H:%M}" if moment else ""


@cache
def time_zones() -> list[str]:
    return ["UTC", *sorted(its for its in available_timezones() if "/" in its and not its.startswith("Etc/"))]


def _title(text: str) -> str:
    if not text:
        raise TdgenError(say("The TD needs a title."))
    return text


@dataclass(frozen=True)
class Field:
    key: Key
    label: str
    read: Callable[[str], Any] = str
    is_percentage: bool = False

    @property
    def name(self) -> str:
        return str(self.key[-1])

    def shown(self, settings: Settings) -> str:
        value: Any = settings
        for name in self.key:
            value = getattr(value, str(name))
        if isinstance(value, datetime):
            return moment_text(value, settings)
        if isinstance(value, str):
            return value
        return number_text(100 * value if self.is_percentage else value)


def _percentage(name: str, label: str) -> Field:
    return Field(("grading", name), label, lambda text: read_number(text.rstrip("%"), 0, 100) / 100, True)


def _optional_moment(text: str) -> datetime | None:
    return read_moment(text) if text else None


FIELDS = {
    field.name: field
    for field in (
        Field(("title",), to_say("Title"), _title),
        Field(("language",), to_say("Language of the sheets")),
        Field(("total",), to_say("Marked out of"), lambda text: read_number(text, 1)),
        Field(("header", "university"), to_say("University")),
        Field(("header", "faculty"), to_say("Faculty")),
        Field(("header", "department"), to_say("Department")),
        Field(("header", "module"), to_say("Module")),
        Field(("header", "year"), to_say("Academic year")),
        Field(("header", "teacher"), to_say("Instructor")),
        Field(("header", "instructions"), to_say("Instructions, in place of the usual ones")),
        Field(("sheet", "answers"), to_say("How answers come back")),
        _percentage("carry", to_say("Right work from an earlier error (% of the points)")),
        _percentage("wrong_unit", to_say("Right figure, wrong unit (% of the points)")),
        _percentage("mistake", to_say("Common mistake (% of the points)")),
        Field(("grading", "round_to"), to_say("Round marks to"), lambda text: read_number(text, 0.0001, 100)),
        Field(("grading", "repeated"), to_say("Of several attempts, count")),
        Field(("grading", "late_penalty"), to_say("Points taken off for each day late"), read_number),
        Field(("schedule", "opens"), to_say("Opening (optional)"), _optional_moment),
        Field(("schedule", "deadline"), to_say("Deadline (optional)"), _optional_moment),
        Field(("schedule", "timezone"), to_say("Time zone"), lambda text: text or None),
        Field(
            ("schedule", "late_days"),
            to_say("Days for which late work is taken"),
            lambda text: read_number(text, 0, 365),
        ),
        Field(
            ("schedule", "attempts"),
            to_say("Attempts allowed"),
            lambda text: read_number(text, 1, 100, whole=True),
        ),
        Field(("schedule", "show_marks"), to_say("Students see their mark")),
        Field(("schedule", "show_solutions"), to_say("Students see their worked solution")),
    )
}


def changed_values(form: Mapping[str, str], settings: Settings) -> dict[Key, Any]:
    values: dict[Key, Any] = {}
    for field in (its for its in FIELDS.values() if its.name in form):
        text, shown = form[field.name].replace("\r\n", "\n").strip(), field.shown(settings).strip()
        if text in (shown, shown.replace("\n", "")):  # a box of one line drops the line breaks
            continue
        try:
            values[field.key] = field.read(text)
        except TdgenError as error:
            message = say("{label}: {error}", label=say(field.label), error=error)
            raise BadValue(field.name, message) from None
    zone = values.get(("schedule", "timezone"), settings.schedule.timezone)
    if not zone and any(isinstance(value, datetime) for value in values.values()):
        raise BadValue("timezone", say("Choose the time zone of these dates."))
    return values
