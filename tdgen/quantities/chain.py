"""A name, perhaps some working, then one value or several equal ones: P = ρgQH = 228 000 W = 228 kW."""

import math
import re
from dataclasses import replace
from itertools import pairwise

from tdgen.quantities.formula import read_formula
from tdgen.quantities.formula_tokens import UnreadableFormula
from tdgen.quantities.numerals import scan_number
from tdgen.quantities.printing import round_figures
from tdgen.quantities.units import Unit, to_base, to_equivalent, usual_units
from tdgen.quantities.value import QUALIFIED, Reading, Typed, plain_value, signed, unit_after, worded_value
from tdgen.quantities.words import patterns, sense

_RESTATED = re.compile(r"(?P<main>.*\S) ?\((?:(?P<or>ou |or )|soit |i\.e\.? |[=≈~] ?)?(?P<again>[^()]*)\)")
_ARITHMETIC = re.compile(r"(?:[-+*/×x·÷^√π()\[\]{}\d.,⁰¹²³⁴-⁹⁻ ]|sqrt|racine|pi|ln|log|(?<=\d)[eE](?=-?\d))+")
_SYMBOLIC = re.compile(r"[-+*/×·÷.,()\[\]{}^√∑∆' \w]+")
_STATED = re.compile(
    r"^-?(?:\d[\d.,]+(?: \d{3})*|\d(?= ?[lLm]\d?\b))(?![\d.,]| ?[-+*/×x·÷^²³(π])|[, ] |\b(?:et|and)\b"
)
_SIGN = re.compile(r"[-+*/×·÷^√²³]|\w\(")
_OPERATION = re.compile(r"[\d)] ?[-+*/×x·÷^] ?[-+*(\d√π]|\d\)?[⁻⁰¹²³⁴-⁹(π]|√|\b(?:sqrt|racine|ln|log|exp)\b")
_SECOND_NUMBER = re.compile(r"\d.*[ ;,.&|±~(] ?\d")
_CONCLUDES = re.compile(r"donc|soit|[→⇒>≈]", re.IGNORECASE)
_WRAPPERS = ('""', "''", "()", "[]", "{}", "«»", "“”", "**")
_SAME_WITHIN = 0.005
# Working is written with rounded figures, and often in other units than its result.
_WORKED_WITHIN = 0.02
_CHANGES_OF_UNIT = (1, 100, 1e3, 1e5, 1e6, 60, 3600, 3.6, 3.6e6, 735.5)
_SEVERAL = Typed((), "several_numbers")


def read_chain(text: str, asked: Unit | None) -> Typed:
    """Its last value of the kind asked, if the others agree with it; or else a problem."""
    parts = [part for part in map(unwrap, patterns.EQUALS.split(text)) if part]
    if not parts:
        return Typed((), "not_a_number")
    last = worded_value(parts[-1])
    last = _restated(parts[-1], asked) if last.blank else last
    if not last.readings:
        return Typed((), last.problem or _problem(parts[-1]))

    values: list[Typed] = []
    sums, words = [], []
    announced = None
    for position, part in enumerate(parts[:-1]):
        name = patterns.NAME.fullmatch(part)
        # "Q 1" is a name, and "on trouve 4" a value.
        value = plain_value(part) if name and part.count(" ") < 2 else worded_value(part)
        if value.readings:
            values.append(value)
        elif values:
            return _SEVERAL
        elif name:
            written = name["bracket"] or name["after"] or ""
            unit, known = unit_after(written)
            announced = unit or announced
            if not known and "/" in written and not position:
                return Typed((), "unknown_unit")
            words += sense.telling_words(part.replace(written, "") if known else part)
        elif working := _arithmetic(part):
            sums.append(working)
        elif _is_symbolic(part) and (position or _is_law(part)):
            words += [word for word in sense.telling_words(part) if word not in sense.SCALES]
        else:
            return _SEVERAL if position else Typed((), "calculation")
    figures = [value.readings[0] for value in (*values, last)]
    # 4,3 donc 5 pompes
    rounds_up = bool(_CONCLUDES.search(text)) and figures[-1].unit is None and 1 < figures[-1].figure < 20
    if not all(
        _same(a, b) or (rounds_up and not a.unit and math.ceil(a.figure) == b.figure)
        for a, b in pairwise(figures)
    ) or not all(_comes_to(working, values[0] if values else last) for working in sums):
        return _SEVERAL
    if sense.casts_doubt(words):
        return QUALIFIED
    last = _with_unit(last, values[-1].readings[0].unit if values else announced)
    return signed(
        next((its for its in (last, *values[::-1]) if measures(its.readings[0], asked)), last), words
    )


def measures(reading: Reading, asked: Unit | None) -> bool:
    """Whether it may be the kind of quantity asked."""
    return not (reading.unit and asked) or to_base(1, reading.unit, asked) is not None


def _arithmetic(text: str) -> str:
    """The text, less a final unit, if it is a calculation with numbers alone."""
    head, _, tail = text.rpartition(" ")
    text = head if unit_after(tail)[0] else text
    return text if _ARITHMETIC.fullmatch(text) and _OPERATION.search(text) else ""


def _is_symbolic(text: str) -> bool:
    """In Q = 42 L/s et H = 90 m, what lies between the equals signs is no formula."""
    return bool(_SYMBOLIC.fullmatch(text) and _SIGN.search(text)) and not _STATED.search(text)


def _is_law(text: str) -> bool:
    """v²/2g and 64/Re may open a chain. 2Q, Q/2 and Q² are not what was asked."""
    return len(set(re.findall(r"[^\W\d²³]+\d?", text))) > 1 or bool(re.match(r"\d+ ?/ ?[^\W\d]", text))


def unwrap(text: str) -> str:
    text = text.strip().rstrip(".,; ")
    if text[:1] + text[-1:] in _WRAPPERS and text[0] not in text[1:-1]:
        text = text[1:-1].strip()
    return text.removeprefix("'")


def _restated(text: str, asked: Unit | None) -> Typed:
    """153 m³/h (42,5 L/s), 0,785 (78,5 %) or cinq (5). Of two units, the one with the finer figure counts."""
    restated = _RESTATED.fullmatch(text)
    if not restated:
        return Typed(())
    main, again = worded_value(restated["main"]), worded_value(restated["again"])
    if not (main.readings and again.readings):
        return Typed(())
    first, second = main.readings[0], again.readings[0]
    if not (_same(first, second) or _same(second, first)) or (
        text[len(restated["main"])] == "(" and not first.unit
    ):
        return _SEVERAL  # 2(2) is a product
    if measures(first, asked) != measures(second, asked):
        return main if measures(first, asked) else again
    if not second.unit or second.unit == first.unit:
        return _SEVERAL if restated["or"] else main
    finer = (
        first.unit and first.resolution * first.unit.factor < second.resolution * second.unit.factor / 1.01
    )
    return main if finer else again


def _comes_to(working: str, result: Typed) -> bool:
    try:
        formula = read_formula(working, {})
    except UnreadableFormula:
        return False
    values = [reading.evaluate({}) for reading in (formula, *formula.alternatives)]
    return any(
        math.isclose(scaled, reading.figure, rel_tol=_WORKED_WITHIN) or _rounds_to(scaled, reading.figure)
        for reading in result.readings
        for value in values
        for change in _CHANGES_OF_UNIT
        for scaled in (value * change, value / change)
        if change == 1 or reading.figure
    )


def _with_unit(typed: Typed, unit: Unit | None) -> Typed:
    """Give a bare number the unit written before it, as in Q (m³/h) = 265."""
    if unit is None or typed.readings[0].unit or (unit.text == "%" and abs(typed.readings[0].figure) <= 1):
        return typed
    readings = tuple(replace(reading, unit=unit) for reading in typed.readings)
    # One letter in brackets may be a subscript or an argument: P(h), Q(N).
    return Typed(readings + typed.readings if len(unit.text) == 1 and unit.text.isalpha() else readings)


def _same(earlier: Reading, later: Reading) -> bool:
    """Whether the later value is the earlier one, converted or rounded."""
    figures = [earlier.figure]
    if later.unit and earlier.unit != later.unit:
        units = (earlier.unit,) if earlier.unit else (later.unit, *usual_units(later.unit))
        values = [to_base(earlier.figure, unit, later.unit) for unit in units]
        values += [to_equivalent(earlier.figure, earlier.unit, later.unit)] if earlier.unit else []
        figures = [value / later.unit.factor for value in values if value is not None]
    elif earlier.unit and earlier.unit.text == "%" and not later.unit and abs(later.figure) <= 1:
        figures = [earlier.figure / 100]
    return any(
        math.isclose(figure, later.figure, rel_tol=_SAME_WITHIN) or _rounds_to(figure, later.figure)
        for figure in figures
    )


def _rounds_to(figure: float, rounded: float) -> bool:
    return rounded in (round(figure, 0), round_figures(figure, 2))


def _problem(text: str) -> str:
    if patterns.NOT_FINITE.fullmatch(text):
        return "not_finite"
    if patterns.DATE.match(text):
        return "date"
    if _OPERATION.search(text):
        return "calculation"
    unsigned = text.lstrip("-+ ")
    numerals = scan_number(unsigned)
    rest = unsigned[numerals[0].end - 1 :] if numerals else unsigned
    first = re.search(r"\d+(?:[.,]\d+)?", unsigned)
    if _SECOND_NUMBER.search(rest if numerals or not first else unsigned[first.end() - 1 :]):
        return "several_numbers"
    return "unknown_unit" if numerals and any(map(str.isalpha, rest)) else "not_a_number"
