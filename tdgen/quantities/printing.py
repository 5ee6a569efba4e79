"""Numbers as a corrigé prints them."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Literal

from tdgen.quantities.text import TO_SUPERSCRIPT

_Style = Literal["text", "latex", "plain"]
_EXACT_FIGURES = 10
_BY_HAND = Context(prec=400, rounding=ROUND_HALF_UP)


def _decimal(value: float) -> Decimal:
    # Fifteen figures see 2.675, which is stored a hair too low, as the half that it is on paper.
    return Decimal(f"{value:.15g}")


def _round_at(number: Decimal, exponent: int) -> Decimal:
    return number.quantize(Decimal(f"1e{exponent}"), context=_BY_HAND)


def round_figures(value: float, figures: int) -> float:
    """Round to significant figures, halves away from zero.

    >>> round_figures(2.675, 3), round_figures(-39850, 3)
    (2.68, -39900.0)
    """
    if not math.isfinite(value):
        return value
    number = _decimal(value)
    return float(_round_at(number, number.adjusted() - figures + 1)) + 0.0


def format_number(
    value: float,
    language: str = "fr",
    *,
    figures: int | None = 4,
    decimals: int | None = None,
    style: _Style = "text",
) -> str:
    r"""Print with `figures` significant figures (None: given data, as it is), or with exactly `decimals`.

    >>> format_number(73.6149), format_number(3.98e6, "en"), format_number(-0.5, style="plain")
    ('73,61', '3.98×10⁶', '-0,5')
    >>> print(format_number(39847.06, style="latex"))
    39\,847
    """
    if math.isnan(value):
        return "nan" if style == "plain" else "?"
    if math.isinf(value):
        return _sign(value < 0, style) + {"text": "∞", "latex": r"\infty", "plain": "inf"}[style]
    number, power = _decimal(abs(value)), 0
    if decimals is not None:
        digits = f"{_round_at(number, -decimals):f}"
    else:
        last = number.adjusted() - (figures or _EXACT_FIGURES) + 1
        rounded, whole = _round_at(number, last), _round_at(number, min(last, 0))
        smallest, largest = (-4, 6) if figures is None else (-3, 5)
        if number and not smallest <= whole.adjusted() <= largest:
            power = rounded.adjusted()
            whole = rounded.scaleb(-power, _BY_HAND)
        digits = f"{whole.normalize(_BY_HAND):f}"
    sign = _sign(value < 0 and bool(digits.strip("0.")), style)
    return sign + _punctuate(digits, language, style) + _power_of_ten(power, language, style)


def _sign(negative: bool, style: _Style) -> str:
    return ("−" if style == "text" else "-") if negative else ""


def _punctuate(digits: str, language: str, style: _Style) -> str:
    whole, _, fraction = digits.partition(".")
    if len(whole) >= 5 and style != "plain":
        whole = f"{int(whole):,}".replace(",", r"\," if style == "latex" else "\u202f")
    separator = ("{,}" if style == "latex" else ",") if language == "fr" else "."
    return whole + separator + fraction if fraction else whole


def _power_of_ten(power: int, language: str, style: _Style) -> str:
    if not power:
        return ""
    if style == "plain":
        return f"e{power}"
    if style == "latex":
        return (r"\cdot" if language == "fr" else r"\times") + f"10^{{{power}}}"
    return ("·" if language == "fr" else "×") + "10" + str(power).translate(TO_SUPERSCRIPT)
