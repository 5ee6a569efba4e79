"""What a typed cell says. In doubt it says nothing, and a person looks."""

import math
import re
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise

from tdgen.quantities import wording
from tdgen.quantities.numerals import Numeral, numeral, scan_number
from tdgen.quantities.printing import round_figures
from tdgen.quantities.text import clean_text, fold
from tdgen.quantities.units import Unit, UnknownUnit, parse_unit, to_base, usual_units

MAX_CELL_LENGTH = 500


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

    `problem` is too_long, several_numbers, date, calculation, not_finite, unknown_unit or not_a_number.
    """

    readings: tuple[Reading, ...]
    problem: str | None = None

    @property
    def blank(self) -> bool:
        return not self.readings and self.problem is None


# The shortcut that most cells take. In 3.105 the decimals may be a flattened power: that goes the long way.
_SIMPLE = re.compile(
    r"(?:(?:[A-Z][0-9]?|[A-Z]_[a-z]+|HMT) ?= ?)?"
    r"(?P<digits>-?(?:(?P<group>[1-9][0-9]{0,2}[.,](?!10)[0-9]{3})"
    r"|0[.,][0-9]{3}|[0-9]{1,15}(?:[.,](?:[0-9]{1,2}|[0-9]{4,20}))?))"
    r"(?: ?(?P<unit>[a-df-zA-DF-Z%°].*))?"
)
_REPR = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?")
_BLANK = re.compile(r"[-/?_. ]*")
_LINE_BREAK = re.compile(r"(?<=\d)[^\S\t\n\r]*[\t\n\r\v\f\x85\u2028\u2029]\s*(?=\d)")
_RESTATED = re.compile(r"(.*\S) ?\((\d[^()]*)\)")
_ARITHMETIC = re.compile(r"[-+*/×x·÷^√π()\d.,⁰¹²³⁴-⁹⁻ ]+")
_SYMBOLIC = re.compile(r"[^\W\d_](?:[^\W\d]|[-+*/×·.()^ ]|(?<=[/^])\d(?! ))*")
_OPERATION = re.compile(r"[\d)] ?[-+*/×x·÷^] ?[-+*(\d√π]|\d\)?[⁻⁰¹²³⁴-⁹(π]|√|\b(?:sqrt|racine|ln|log|exp)\b")
_SECOND_NUMBER = re.compile(r"\d.*[ ;,.&|±~(] ?\d")
_WRAPPERS = ('""', "''", "()", "[]", "{}", "«»", "“”", "$$")
_SAME_WITHIN = 0.005


def read_quantity(text: str, *, exact: bool = False) -> Typed:
    """Read a number and its unit. `exact` says that the text is the repr of a spreadsheet's number.

    >>> [(r.figure, r.unit.text) for r in read_quantity("Q = 7,35.10^-2 m3/s").readings]
    [(0.0735, 'm³/s')]
    >>> read_quantity("73 ou 85").problem
    'several_numbers'
    """
    if len(text) > MAX_CELL_LENGTH:
        return Typed((), "too_long")
    if exact:
        typed = _finite([numeral(text.removesuffix(".0"))], None) if _REPR.fullmatch(text) else _read(text)
        return Typed(typed.readings[:1], typed.problem)
    if simple := _SIMPLE.fullmatch(text):
        unit, known = _unit(simple["unit"]) if simple["unit"] else (None, True)
        if known:
            digits = simple["digits"].replace(",", ".")
            ways = (digits, digits.replace(".", "")) if simple["group"] else (digits,)
            return Typed(tuple(Reading(n.value, unit, n.resolution) for n in map(numeral, ways)))
    return _read(text)


@lru_cache(maxsize=4096)
def _read(text: str) -> Typed:
    text = clean_text(_LINE_BREAK.sub(" ; ", text))
    if len(text) > MAX_CELL_LENGTH:  # some ligatures unfold into many letters
        return Typed((), "too_long")
    if _BLANK.fullmatch(text):
        return Typed(())
    typed = _value(text)
    if typed.readings:
        return typed
    if wording.DATE.match(text):
        return Typed((), "date")
    return _statement(_unwrap(wording.ROUGHLY.sub("  ", text)))


def _unwrap(text: str) -> str:
    text = text.strip().rstrip(".,;? ")
    if text[:1] + text[-1:] in _WRAPPERS and text[0] not in text[1:-1]:
        text = text[1:-1].strip()
    return text.removeprefix("'")


def _statement(text: str) -> Typed:
    """A name, perhaps some working, then one value or several equal ones."""
    parts = [part for part in map(_unwrap, wording.EQUALS.split(text)) if part]
    if not parts:
        return Typed((), "not_a_number")
    if len(parts) == 1 and (symbol := wording.SYMBOL.match(parts[0])):
        parts[0] = parts[0][symbol.end() :]
    last = _value(parts[-1])
    if not last.readings and (restated := _RESTATED.fullmatch(parts[-1])):
        before, after = _value(restated[1]), _value(restated[2])
        if all(side.readings and side.readings[0].unit for side in (before, after)):
            parts[-1:], last = restated.groups(), after
    if not last.readings:
        return Typed((), last.problem or _problem(parts[-1]))

    values: list[Typed] = []
    announced = None
    for position, part in enumerate(parts[:-1]):
        if (value := _value(part)).readings:
            values.append(value)
        elif values:
            return Typed((), "several_numbers")
        elif name := wording.NAME.fullmatch(part):
            written = name["bracket"] or name["after"] or ""
            unit, known = _unit(written)
            announced = unit or announced
            if not known and "/" in written:
                return Typed((), "unknown_unit")
        elif not (_is_arithmetic(part) or (position and _SYMBOLIC.fullmatch(part))):
            return Typed((), "several_numbers" if position else "calculation")
    if not all(_same(a.readings[0], b.readings[0]) for a, b in pairwise([*values, last])):
        return Typed((), "several_numbers")
    return _with_unit(last, values[-1].readings[0].unit if values else announced)


def _is_arithmetic(text: str) -> bool:
    return bool(_ARITHMETIC.fullmatch(text) and _OPERATION.search(text))


def _with_unit(typed: Typed, unit: Unit | None) -> Typed:
    """Give a bare number the unit written before it, as in Q (m³/h) = 265."""
    if unit is None or typed.readings[0].unit:
        return typed
    readings = tuple(replace(reading, unit=unit) for reading in typed.readings)
    # One letter in brackets may be a subscript or an argument: P(h), Q(N).
    return Typed(readings + typed.readings if len(unit.text) == 1 and unit.text.isalpha() else readings)


def _same(earlier: Reading, later: Reading) -> bool:
    """Whether the later value is the earlier one, converted or rounded."""
    figures = [earlier.figure]
    if later.unit and earlier.unit != later.unit:
        units = (earlier.unit,) if earlier.unit else (later.unit, *usual_units(later.unit))
        values = (to_base(earlier.figure, unit, later.unit) for unit in units)
        figures = [value / later.unit.factor for value in values if value is not None]
    return any(
        math.isclose(figure, later.figure, rel_tol=_SAME_WITHIN)
        or later.figure in (round(figure, 0), round_figures(figure, 2))
        for figure in figures
    )


def _value(text: str) -> Typed:
    """A signed number and its unit, with nothing else. No reading and no problem when it is not that."""
    unsigned = text[1:].lstrip() if text.startswith(("-", "+")) else text
    if numerals := scan_number(unsigned):
        end = numerals[0].end
        figures, rest = [n for n in numerals if n.end == end], unsigned[end:]
    else:
        word, _, rest = unsigned.partition(" ")
        number = wording.NUMBER_WORDS.get(fold(word))
        if number is None:
            return Typed(())
        figures = [numeral(str(number))]
    unit, known = _unit(rest.strip())
    if not known:
        return Typed(())
    if text.startswith("-"):  # a dash and a space may be a bullet
        figures = [n._replace(value=-n.value) for n in figures] + (figures if text.startswith("- ") else [])
    return _finite(figures, unit)


def _finite(figures: list[Numeral], unit: Unit | None) -> Typed:
    if not math.isfinite(figures[0].value * (unit.factor if unit else 1)):
        return Typed((), "not_finite")
    readings = (Reading(n.value, unit, n.resolution) for n in figures if math.isfinite(n.value))
    return Typed(tuple(dict.fromkeys(readings)))


@lru_cache(maxsize=4096)
def _unit(text: str) -> tuple[Unit | None, bool]:
    """The unit that follows a number, and whether the text was understood."""
    if wording.NO_UNIT.fullmatch(text):
        return None, True
    if not (text[0].isalpha() or text[0] in "%‰°(["):
        return None, False
    try:
        unit = parse_unit(text)
    except UnknownUnit:
        return None, False
    return (unit, True) if unit.text else (None, False)


def _problem(text: str) -> str:
    if wording.NOT_FINITE.fullmatch(text):
        return "not_finite"
    if wording.DATE.match(text):
        return "date"
    if _OPERATION.search(text):
        return "calculation"
    unsigned = text.lstrip("-+ ")
    numerals = scan_number(unsigned)
    rest = unsigned[numerals[0].end - 1 :] if numerals else unsigned
    if _SECOND_NUMBER.search(rest):
        return "several_numbers"
    return "unknown_unit" if numerals and any(map(str.isalpha, rest)) else "not_a_number"
