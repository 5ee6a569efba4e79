"""Submission times as forms, Moodle and spreadsheets write them."""

import re
from collections.abc import Collection, Mapping, Sequence
from datetime import datetime, timedelta, timezone, tzinfo
from typing import NamedTuple

from tdgen.locale import say
from tdgen.quantities import fold

_MONTH_NAMES = (
    "janvier january janv jan",
    "fevrier february fevr fev feb",
    "mars march mar",
    "avril april avr apr",
    "mai may",
    "juin june jun",
    "juillet july juil jul",
    "aout august aou aug",
    "septembre september sept sep",
    "octobre october oct",
    "novembre november nov",
    "decembre december dec",
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "wat": 1, "cet": 1, "cest": 2, "eet": 2}
_FILLER = re.compile(
    r"\b(lun|mer|jeu|ven|sam|dim|mon|tue|wed|thu|fri|sat|sun)[a-z]*|\bmardi\b|^mar\.? (?=\d+ [a-z]{3})"
    r"|\b(le|a|at)\b|(?<=\d)(er|st|nd|rd|th)\b"
)
_CLOCK = re.compile(
    r"(?<!\d)(?P<hour>\d\d?)(?::| ?h ?)(?P<minute>\d\d)?(?::(?P<second>\d\d)(?:[.,]\d+)?)?"
    r" ?(?:(?P<half>[ap])\.? ?m\.?)? ?(?P<zone>[a-z]+)?"
    r" ?(?:(?P<sign>[-+−])(?P<hours>\d\d?)(?::?(?P<minutes>\d\d))?)?$"
)
_ARABIC = {"ص": "am", "م": "pm", "غرينتش": "gmt", "جرينتش": "gmt"}
# Work comes in within weeks of its deadline; a swapped day and month mostly fall farther.
_NEAR = timedelta(days=60)
_SERIAL = re.compile(r"[3-6]\d{4}([.,]\d+)?")
_SHOWN_AS_DATE = re.compile(
    r"\d\d?/\d\d?/(\d\d){1,2}( .*)?|\d\d?([-.])\d\d?\3(19|20)\d\d|(19|20)\d\d([-/])\d\d?\6\d\d?([ T].*)?"
    r"|\d\d?:\d\d:\d\d|(\d\d?[-/ ])?(?P<month>[^\W\d]{3,9})\.?([-/ ]\d{1,4})?"
)


class Times(NamedTuple):
    values: list[datetime | None]
    """None for a text that is empty or cannot be read."""
    assumed: str | None
    """The order that was assumed, "day/month" or "month/day", if the user should be told."""


class _Parts(NamedTuple):
    year: int
    month: int
    day: int
    clock: timedelta
    zone: tzinfo | None = None
    swappable: bool = False
    """Day and month are both figures before the year, and were taken day first."""
    twelve_hours: bool = False
    unpadded: bool = False


def looks_like_date(text: str) -> bool:
    """Whether this is how Excel saves in a CSV file a number it took for a date: `03-mai`, `03/05/2026`."""
    match = _SHOWN_AS_DATE.fullmatch(text)
    if match and match["month"]:
        return fold(match["month"]) in _MONTHS and any(map(str.isdigit, text))
    return match is not None


def read_times(
    texts: Sequence[str],
    zone: tzinfo,
    *,
    french: bool,
    deadline: datetime | None = None,
    matters: bool = False,
    converted: Collection[str] = (),
) -> Times:
    """Read a whole column, since one `25/03` settles the order of day and month for all of it.

    The day comes first in French, which goes without saying unless the order `matters` to a mark.
    `converted` are the texts that a spreadsheet holds as dates.
    """
    known = {text: _split(text) for text in set(texts)}
    figures = [parts for parts in known.values() if parts and parts.swappable]
    day_first = any(parts.day > 12 >= parts.month for parts in figures)
    month_first = any(parts.month > 12 >= parts.day for parts in figures)
    swap, assumed = month_first and not day_first, None
    if day_first == month_first and any(map(_reads_both_ways, figures)):
        twelve_hours = any(parts.twelve_hours for parts in figures)
        likely = twelve_hours or (not french and any(parts.unpadded for parts in figures))
        near = [way for way in (False, True) if deadline and _all_near(figures, zone, way, deadline)]
        swap = near[0] if len(near) == 1 else likely
        if swap or twelve_hours or day_first or matters or not french:
            assumed = say("month/day") if swap else say("day/month")
    elif day_first != month_first and (dates := _misconverted(known, figures, converted)):
        known |= {text: parts._replace(month=parts.day, day=parts.month) for text, parts in dates.items()}
        assumed = say("month/day") if swap else say("day/month")
    times = {text: parts and _assemble(parts, zone, swap) for text, parts in known.items()}
    return Times([times[text] or None for text in texts], assumed)


def _reads_both_ways(parts: _Parts) -> bool:
    return parts.day != parts.month and max(parts.day, parts.month) <= 12


def _all_near(figures: Sequence[_Parts], zone: tzinfo, swap: bool, deadline: datetime) -> bool:
    times = (_assemble(parts, zone, swap) for parts in figures)
    return all(abs(time - deadline) <= _NEAR for time in times if time)


def _misconverted(
    known: Mapping[str, _Parts | None], figures: Sequence[_Parts], converted: Collection[str]
) -> dict[str, _Parts]:
    """A spreadsheet set for another country makes 3/10 a date the wrong way round, and leaves 3/25 a text."""
    dates = {text: parts for text in converted if (parts := known[text])}
    if any(parts.day > 12 for parts in dates.values()) or any(map(_reads_both_ways, figures)):
        return {}
    month = min(figures[0].day, figures[0].month)
    as_stored = sum(_months_apart(parts.month, month) for parts in dates.values())
    swapped = sum(_months_apart(parts.day, month) for parts in dates.values())
    return dates if swapped < as_stored else {}


def _months_apart(one: int, other: int) -> int:
    return min((one - other) % 12, (other - one) % 12)


def _assemble(parts: _Parts, zone: tzinfo, swap: bool) -> datetime | None:
    month, day = parts.month, parts.day
    if parts.swappable and (month > 12 or (swap and day <= 12)):
        month, day = day, month
    try:
        return datetime(parts.year, month, day, tzinfo=parts.zone or zone) + parts.clock
    except ValueError:
        return None


def _split(text: str) -> _Parts | None:
    text = fold(text[:100]).strip()
    text = re.sub(r"[\u0621-\u064a]+", lambda word: _ARABIC.get(word[0], word[0]), text)
    if _SERIAL.fullmatch(text):
        days = float(text.replace(",", "."))
        day = datetime(1899, 12, 30) + timedelta(days=int(days))
        return _Parts(day.year, day.month, day.day, timedelta(seconds=round(days % 1 * 86400)))
    text = re.sub(r"(?<=\d)t(?=\d)", " ", text)
    clock, zone, half = timedelta(), None, None
    if match := _CLOCK.search(text):
        hour, minute, second = (int(match[name] or 0) for name in ("hour", "minute", "second"))
        if (half := match["half"]) and hour <= 12:
            hour = hour % 12 + (12 if half == "p" else 0)
        offset = timedelta(hours=int(match["hours"] or 0), minutes=int(match["minutes"] or 0))
        name = match["zone"] or "utc"
        if hour > 23 or minute > 59 or second > 59 or offset > timedelta(hours=14) or name not in _ZONE_HOURS:
            return None
        if match["zone"] or match["sign"]:
            zone = timezone(
                timedelta(hours=_ZONE_HOURS[name]) + (offset if match["sign"] == "+" else -offset)
            )
        clock, text = timedelta(hours=hour, minutes=minute, seconds=second), text[: match.start()]
    words = re.findall(r"\d+|[^\W\d]+", _FILLER.sub(" ", text))
    months = [_MONTHS[word] for word in words if word in _MONTHS]
    numbers = [word for word in words if word.isdecimal()]
    if len(words) != 3 or len(months) + len(numbers) != 3 or len(months) > 1:
        return None
    year_first = len(numbers[0]) == 4
    year_text = numbers.pop(0 if year_first else -1)
    year = int(year_text) + (2000 if len(year_text) == 2 else 0)
    if not 1990 <= year <= 2200 or any(len(number) > 2 for number in numbers):
        return None
    if months or year_first:
        return _Parts(year, months[0] if months else int(numbers[0]), int(numbers[-1]), clock, zone)
    unpadded = any(len(number) == 1 for number in numbers)
    return _Parts(year, int(numbers[1]), int(numbers[0]), clock, zone, True, bool(half), unpadded)
