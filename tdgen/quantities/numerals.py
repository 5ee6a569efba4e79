"""The grammar of one unsigned number, shared by quantities and formulas."""

import re
from typing import NamedTuple

from tdgen.quantities.text import FROM_SUPERSCRIPT

_SPACED = r"[1-9]\d{0,2}(?:[ ']\d{3})+(?:[.,]\d+)?"
_POINTS = r"[1-9]\d{0,2}(?:(?:\.\d{3})+,\d+|(?:\.\d{3}){2,})"
_COMMAS = r"[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:,\d{3}){2,})"
_SMALL = r"0[.,](?:\d{3} )+\d{1,3}"
_DIGITS = rf"(?P<digits>{_SPACED}|{_POINTS}|{_COMMAS}|{_SMALL}|\d*[.,]\d+|\d+)(?!\d)"

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_EXPONENT = (
    rf"(?: ?(?:\^|\*\*|puissance|exposant) ?(?:[({{] ?[-+]? ?\d+ ?[)}}]|[-+]? ?\d+(?![.,]?\d))"
    rf"| ?\^?⁽?[-⁻⁺]?[{_RAISED}]+⁾?)"
)
_TIMES = r"(?: ?[.·*x×X] ?|,| )"

_PLAIN = re.compile(_DIGITS)
_POWER = re.compile(rf"(?:{_DIGITS}{_TIMES})?(?P<bracket>\()?10(?P<power>{_EXPONENT})(?(bracket)\))")
_E_NOTATION = re.compile(rf"{_DIGITS} ?[eE] ?(?P<power>[-+]?\d+)(?![.,]?\d)")
_TEN_E = re.compile(rf"(?:{_DIGITS}{_TIMES})?10 ?[eE](?P<power>[-+]?\d+)(?![.,]?\d)")
# Pasting 7,35.10⁻² or 4.10⁴ into a plain text box flattens the exponent.
_FLAT_SIGNED = re.compile(rf"{_DIGITS}{_TIMES}10(?P<power>[-+]\d)(?![.,]?\d)")
_FLAT = re.compile(rf"{_DIGITS}(?P<times>{_TIMES})10 ?(?P<power>[1-9])(?![.,]?\d)")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


class Numeral(NamedTuple):
    """One way to read the number that starts at some place, and where it then ends."""

    value: float
    end: int
    resolution: float = 0.0
    """What one unit of its last digit is worth."""


def numeral(written: str, end: int = 0) -> Numeral:
    """A number as Python writes it. The final zeros of a whole number may come from rounding.

    >>> [numeral(written).resolution for written in ("73.6", "1400", "0.020", "4.0e4", "0")]
    [0.1, 100.0, 0.001, 1000.0, 1.0]
    """
    mantissa, _, power = written.partition("e")
    whole, _, decimals = mantissa.partition(".")
    zeros = len(whole) - len(whole.rstrip("0")) if whole.strip("-0") else 0
    place = (-len(decimals) or zeros) + int(power or 0)
    return Numeral(float(written), end, float(f"1e{place}"))


def scan_number(text: str, start: int = 0) -> list[Numeral]:
    """Every plausible reading of the number at `start` in a cleaned text, the natural one first.

    The last ones may be shorter: in 4*10^4 there is also a 4.

    >>> [(numeral.value, numeral.end) for numeral in scan_number("4.104 m")]
    [(4.104, 5), (4104.0, 5), (40000.0, 5)]
    """
    found: list[Numeral] = []
    if plain := _PLAIN.match(text, start):
        found.append(numeral(_decimal(plain[0]), plain.end()))
        if _THOUSANDS_OR_DECIMALS.fullmatch(plain[0]):
            found.append(numeral(plain[0][:-4] + plain[0][-3:], plain.end()))
    patterns = (_POWER, _E_NOTATION, _TEN_E, _FLAT_SIGNED, _FLAT) if "10" in text else (_E_NOTATION,)
    for pattern in patterns:
        if (match := pattern.match(text, start)) and not (pattern is _FLAT and _is_no_power(match)):
            found.append(_scaled(match["digits"] or "1", match["power"], match.end()))
            found += _literally(pattern, match)
    if len(found) > 1:
        found.sort(key=lambda reading: -reading.end)
    return found


def _is_no_power(match: re.Match[str]) -> bool:
    """73,5 105 is two numbers and 0.101 is one, whereas 3,98 104 has lost a superscript."""
    mantissa = float(_decimal(match["digits"]))
    return not mantissa or (match["times"] in (" ", ",") and (mantissa >= 10 or "10 " in match[0]))


def _literally(pattern: re.Pattern[str], match: re.Match[str]) -> list[Numeral]:
    """2x105 may be a product after all, and 4x10e4 may mean what a calculator makes of it."""
    if pattern is _FLAT and match["times"].strip() in ("x", "X", "×", "*", "·"):
        factor = numeral(_decimal(match["digits"]))
        return [Numeral(factor.value * (100 + int(match["power"])), match.end(), factor.resolution)]
    if pattern is _TEN_E and match["digits"] and not _E_NOTATION.match(match[0]):
        return [_scaled(match["digits"], str(int(match["power"]) + 1), match.end())]
    return []


def _decimal(digits: str) -> str:
    """The digits as Python writes them. A separator is decimal when it comes last, and only once."""
    digits = digits.replace(" ", "").replace("'", "")
    separator = "," if digits.rfind(",") > digits.rfind(".") else "."
    digits = digits.replace("." if separator == "," else ",", "")
    return digits.replace(separator, "." if digits.count(separator) == 1 else "")


def _scaled(digits: str, power: str, end: int) -> Numeral:
    """Out of range either way is infinite, so that 1e-999 is not taken for zero."""
    mantissa = _decimal(digits)
    scaled = numeral(f"{mantissa}e{re.sub('[^-0-9]', '', power.translate(FROM_SUPERSCRIPT))}", end)
    return scaled if scaled.value or not float(mantissa) else Numeral(float("inf"), end)
