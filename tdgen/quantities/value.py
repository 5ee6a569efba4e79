"""One value: a signed number and its unit, alone or among a few plain words."""

import math
import re
from dataclasses import dataclass, field, replace
from functools import lru_cache

from tdgen.quantities.numerals import Numeral, scan_number
from tdgen.quantities.text import fold
from tdgen.quantities.units import Unit, UnknownUnit, parse_unit
from tdgen.quantities.words import patterns, sense


@dataclass(frozen=True)
class Reading:
    """A figure and its unit; None for a bare number."""

    figure: float
    unit: Unit | None
    resolution: float = field(default=0.0, compare=False)
    """What one unit of the last digit written is worth, in `unit`."""


@dataclass(frozen=True)
class Typed:
    """The natural reading of a cell, then other plausible ones; or why there is none.

    `problem` is too_long, several_numbers, date, calculation, not_finite, unknown_unit, not_a_number or
    qualified (words beside the number may change its meaning).
    """

    readings: tuple[Reading, ...]
    problem: str | None = None

    @property
    def blank(self) -> bool:
        return not self.readings and self.problem is None


NOTHING, QUALIFIED = Typed(()), Typed((), "qualified")
# A dash that touches the word before it joins that word; it is no sign.
_NUMBER_START = re.compile(r"(?:(?<!\S)[-+] ?|(?<!\S))[.,]?\d")
_DIAMETER = re.compile(r"(?<!\w)(?:DN|[ØøΦφ⌀∅]) ?-?(?=\d)", re.IGNORECASE)
_ONLY_WORDS = re.compile(r"(?:[^\W\d²³]|(?<=[^\W\d])\d(?= )|[ ']|(?<=\w)-(?=\w)|,(?= )|(?<= )//)*")
_SYMBOL = re.compile(r"[^\Wx](?:\d|_\w+)?")
_MOST_UNIT_WORDS = 7


def plain_value(text: str) -> Typed:
    """A signed number and its unit, with nothing else. No reading and no problem when it is not that."""
    figures, rest = _figures(text)
    unit, known = unit_after(rest.strip()) if figures else (None, False)
    return finite(figures, unit) if known else NOTHING


def worded_value(text: str) -> Typed:
    """The same between words, each of which is known to leave it as it is, or to give its sign."""
    if not (plain := plain_value(text)).blank:
        return plain
    text = _DIAMETER.sub("DN ", text)
    start = _start_of_number(text)
    if start is None or not _ONLY_WORDS.fullmatch(lead := text[:start]):
        return NOTHING
    figures, rest = _figures(text[start:])
    unit, after = _unit_and_rest(rest)
    if not figures or not _ONLY_WORDS.fullmatch(after) or after[:1].strip(" ,"):
        return NOTHING
    before, behind = sense.telling_words(lead), sense.telling_words(after)
    # "Dépression de 30 kPa" is signed, whereas "en dessous de 30" is a bound.
    signing = [word for word in before if word in sense.SIGNING_NOUNS]
    if sense.casts_doubt(before) or not all(
        word in sense.KNOWN or word in signing or _SYMBOL.fullmatch(word) for word in before
    ):
        return NOTHING
    if sense.casts_doubt(behind):
        return QUALIFIED if re.search(r"\d", text) else NOTHING
    if not all(word in sense.KNOWN or word in sense.ABOVE or word in sense.BELOW for word in behind):
        return NOTHING
    if sense.holds_a_count(behind) or (behind and len(behind[-1]) == 1):
        return NOTHING
    return signed(finite(figures, unit), signing + behind)


def signed(typed: Typed, words: list[str]) -> Typed:
    """2 m "en dessous" is −2 m, unless depths are what is asked for."""
    above, below = sense.ABOVE.among(words), sense.BELOW.among(words)
    if not typed.readings or not (above or below):
        return typed
    negative = typed.readings[0].figure < 0
    if above:
        return QUALIFIED if below or negative else typed
    opposite = tuple(replace(reading, figure=-reading.figure) for reading in typed.readings)
    return typed if negative else Typed(tuple(dict.fromkeys(opposite + typed.readings)))


def _start_of_number(text: str) -> int | None:
    if digits := _NUMBER_START.search(text):
        return digits.start()
    # "Une" is an article more often than a number.
    counts = [word for word in re.finditer(r"\S+", text) if fold(word[0]) in sense.COUNTS]
    sure = [word for word in counts if fold(word[0]) not in sense.GRAMMAR or " seul" in text[word.end() :]]
    return sure[0].start() if sure else None


def _figures(text: str) -> tuple[list[Numeral], str]:
    """The readings of the number that opens the text, and what follows it."""
    unsigned = text[1:].lstrip() if text.startswith(("-", "+")) else text
    if numerals := scan_number(unsigned):
        end = numerals[0].end
        figures, rest = [n for n in numerals if n.end == end], unsigned[end:]
    else:
        word = unsigned.partition(" ")[0]
        count = sense.COUNTS.get(fold(word))
        figures, rest = [] if count is None else [Numeral(count, 0, 1.0)], unsigned[len(word) :]
    if text.startswith("-"):  # a dash and a space may be a bullet
        figures = [n._replace(value=-n.value) for n in figures] + (figures if text.startswith("- ") else [])
    return figures, rest


def _unit_and_rest(text: str) -> tuple[Unit | None, str]:
    """The longest unit that opens the text."""
    ends = [word.end() for word in re.finditer(r"\S*[^\s,]", text)]
    for end in reversed(ends[:_MOST_UNIT_WORDS]):
        unit, known = unit_after(text[:end].strip())
        if known:
            return unit, text[end:]
    return None, text


def finite(figures: list[Numeral], unit: Unit | None) -> Typed:
    if not math.isfinite(figures[0].value * (unit.factor if unit else 1)):
        return Typed((), "not_finite")
    readings = (Reading(float(n.value), unit, n.resolution) for n in figures if math.isfinite(n.value))
    return Typed(tuple(dict.fromkeys(readings)))


@lru_cache(maxsize=4096)
def unit_after(text: str) -> tuple[Unit | None, bool]:
    """The unit that follows a number, and whether the text was understood."""
    if patterns.NO_UNIT.fullmatch(text):
        return None, True
    if not (text[0].isalpha() or text[0] in "%‰°(["):
        return None, False
    try:
        unit = parse_unit(re.sub(r"^([(\[]?)(?:en|in) ", r"\1", text))
    except UnknownUnit:
        return None, False
    # In "m pas sûr" and "L/s min", an ordinary word only looks like one more factor.
    words = [word for word in fold(text).split() if len(word) > 1 and word != "pa" and word.isalpha()]
    is_prose = "·" in unit.text and any(sense.is_listed(word) for word in words)
    return (unit, True) if unit.text and not is_prose else (None, False)
