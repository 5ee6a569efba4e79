"""What a typed cell says. In doubt it says nothing, and a person looks."""

import re
from functools import lru_cache

from tdgen.quantities.cell import MAX_CELL_LENGTH
from tdgen.quantities.chain import unwrap
from tdgen.quantities.numerals import numeral
from tdgen.quantities.remarks import read_statement
from tdgen.quantities.text import clean_text
from tdgen.quantities.units import Unit
from tdgen.quantities.value import QUALIFIED, Reading, Typed, finite, plain_value, unit_after
from tdgen.quantities.words import patterns, sense
from tdgen.quantities.words.latex import without_latex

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
_SPACED_MARK = re.compile(r"(?<![\d.,])(\d+)( [.,] ?|[.,] )(\d+)(?![.,]?\d)")
_ITEM = re.compile(r"^(?:\d\d?|[a-h])\) ?(?=\S)|^\d\d?[-./] (?=[^\W\d])")
_LABEL = re.compile(
    r"\b(pompe|pump|conduite|pipe|branche?|tron[çc]on|essai|trial|figure|question|cas|case|point) "
    r"(?:n ?° ?)?\d(?![.,]?\d| \d)",
    re.IGNORECASE,
)


def read_quantity(text: str, *, exact: bool = False, asked: Unit | None = None) -> Typed:
    """Read a number and its unit. `exact` says that the text is the repr of a spreadsheet's number.

    `asked`, the question's unit, tells a remark about another quantity from a second candidate.

    >>> [(r.figure, r.unit.text) for r in read_quantity("Q = 7,35.10^-2 m3/s").readings]
    [(0.0735, 'm³/s')]
    >>> read_quantity("73 ou 85").problem
    'several_numbers'
    """
    if len(text) > MAX_CELL_LENGTH:
        return Typed((), "too_long")
    if exact:
        stored = _REPR.fullmatch(text)
        typed = finite([numeral(text.removesuffix(".0"))], None) if stored else _read(text, asked)
        return Typed(typed.readings[:1], typed.problem)
    if simple := _SIMPLE.fullmatch(text):
        unit, known = unit_after(simple["unit"]) if simple["unit"] else (None, True)
        if known:
            digits = simple["digits"].replace(",", ".")
            ways = (digits, digits.replace(".", "")) if simple["group"] else (digits,)
            return Typed(tuple(Reading(n.value, unit, n.resolution) for n in map(numeral, ways)))
    return _read(text, asked)


@lru_cache(maxsize=4096)
def _read(text: str, asked: Unit | None) -> Typed:
    text = clean_text(_LINE_BREAK.sub(" ; ", text))
    if len(text) > MAX_CELL_LENGTH:  # some ligatures unfold into many letters
        return Typed((), "too_long")
    if _BLANK.fullmatch(text):
        return Typed(())
    if (typed := plain_value(text)).readings:
        return typed
    if patterns.DATE.match(text):
        return Typed((), "date")
    text = _tidied(text)
    typed = read_statement(unwrap(text.replace("?", " ")), asked)
    return QUALIFIED if typed.readings and "?" in text else typed


def _tidied(text: str) -> str:
    text = _ITEM.sub("", sense.undecorated(without_latex(text)))
    text = _SPACED_MARK.sub(_joined, patterns.ROUGHLY.sub(" ", text))
    unlabelled = _LABEL.sub(r"\1", text)
    return " ".join((unlabelled if re.search(r"(?<![^\W\d])\d", unlabelled) else text).split())


def _joined(match: re.Match[str]) -> str:
    """Phones put a space beside the decimal comma. 42, 58 may be two candidates, and 2. 74 a list's item."""
    whole, mark, decimals = match.groups()
    unlike = len(decimals) <= 2 and not int(decimals) / 3 <= int(whole) <= int(decimals) * 3
    sure = (
        whole == "0" or mark == " ," or (("," in mark or len(whole) > 1) and (unlike or decimals[0] == "0"))
    )
    return whole + mark.strip() + decimals if sure else match[0]
