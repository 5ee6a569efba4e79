"""Units as people type them, and conversion between them."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from tdgen.quantities import unit_names as names
from tdgen.quantities.text import FROM_SUPERSCRIPT, TO_SUPERSCRIPT, clean_text, fold

_MAX_LENGTH = 60
_MAX_POWER = 12
_GRAVITY = 9.81
_PASCALS_PER_METRE_OF_WATER = 9810.0
_WATER_COLUMNS = ("mCE", "cmCE", "mmCE")


class UnknownUnit(ValueError):
    """The text is not a unit that we know."""


@dataclass(frozen=True)
class Unit:
    """A value in base units is a figure times `factor`.

    Base units are SI, except tr/min for rotation speed, °C for temperature and ° for angles.
    """

    text: str
    factor: float
    dimension: tuple[int, ...]


_NO_UNIT = Unit("", 1.0, names.NUMBER)
_Product = list[tuple[Unit, int]]

_UNITS = {symbol: Unit(symbol, size, dimension) for symbol, (size, dimension, _) in names.SYMBOLS.items()}
# Of two symbols that differ by case only, the later one is the likelier: mpa is MPa, mw is MW.
_SPELLINGS = {
    word: _UNITS[symbol]
    for symbol, (_, _, words) in names.SYMBOLS.items()
    for word in fold(f"{symbol} {words}").split()
}
_PHRASES = [(re.compile(pattern, re.IGNORECASE), written) for pattern, written in names.PHRASES]
_SUPERSCRIPT = re.compile("[⁻⁺]?[⁰¹²³⁴-⁹]+")
_TOKEN = re.compile(r"°C|[^\W\d_]+|(?: ?\^ ?)?[-+]?\d+| ?\^ ?[({][-+]?\d[)}]|\S")


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit:
    """Read a unit, or raise UnknownUnit.

    >>> parse_unit("m3.s-1").text, parse_unit("litres par seconde").factor
    ('m³/s', 0.001)
    """
    try:
        if len(text) > _MAX_LENGTH:
            raise UnknownUnit
        tokens = _tokens(text)
        if not tokens:
            return _NO_UNIT
        product = _product(tokens)
        if tokens:
            raise UnknownUnit
        return _finish(product)
    except (UnknownUnit, OverflowError):
        raise UnknownUnit(f"unknown unit {text[:_MAX_LENGTH]!r}") from None


def _tokens(text: str) -> list[str]:
    """The tokens, last first."""
    text = "".join(c for c in unicodedata.normalize("NFD", clean_text(text)) if not unicodedata.combining(c))
    for pattern, written in _PHRASES:
        text = pattern.sub(written, text)
    text = _SUPERSCRIPT.sub(lambda power: power[0].translate(FROM_SUPERSCRIPT), text)
    text = re.sub(r"^1 ?(?=/)", "", text.replace("**", "^").replace("[", "(").replace("]", ")"))
    if re.search(r"[^^] [-+]?\d", text):  # "3 m 2" is not an area
        raise UnknownUnit
    return _TOKEN.findall(text.removesuffix("."))[::-1]


def _product(tokens: list[str]) -> _Product:
    """Whatever follows a slash divides, as in kg/m.s."""
    product: _Product = []
    sign = 1
    while tokens and tokens[-1] != ")":
        if tokens[-1] == "/":
            tokens.pop()
            sign = -1
        elif product and tokens[-1] in ".·*×":
            tokens.pop()
        product += [(unit, sign * power) for unit, power in _factor(tokens)]
    if not product:
        raise UnknownUnit
    return product


def _factor(tokens: list[str]) -> _Product:
    token = tokens.pop() if tokens else ""
    if token == "(":
        inner = _product(tokens)
        if not tokens:
            raise UnknownUnit
        tokens.pop()
    else:
        inner = [(_named(token), 1)]
    digits = re.search(r"[-+]?\d+", tokens[-1]) if tokens else None
    if not digits:
        return inner
    tokens.pop()
    power = int(digits[0])
    if not 0 < abs(power) <= 6:
        raise UnknownUnit
    if len(inner) == 1:
        return [(inner[0][0], inner[0][1] * power)]
    group = _multiply(inner)
    return [(Unit(f"({group.text})", group.factor, group.dimension), power)]


def _named(word: str) -> Unit:
    folded = fold(word)
    unit = _UNITS.get(word) or _SPELLINGS.get(folded)
    if unit is None and len(folded) > 2 and folded.endswith("s") and folded != "dans":
        unit = _SPELLINGS.get(folded[:-1])
    if unit is None:
        raise UnknownUnit
    return unit


def _finish(product: _Product) -> Unit:
    if len(product) > 1:  # j and J in any case: one divides by days, never by joules
        product = [(_UNITS["J" if p > 0 else "j"] if u.text in ("j", "J") else u, p) for u, p in product]
    elif product[0] == (_UNITS["min"], -1):
        product = [(_UNITS["tr"], 1), *product]
    elif product[0][1] > (3 if product[0][0].dimension == names.LENGTH else 1):
        raise UnknownUnit  # "1m5" and "2h5" are spoken numbers, not powers
    unit = _multiply(product)
    if unit.dimension == names.ANGLE_PER_TIME:
        return Unit(unit.text, _tidy(unit.factor / 6), names.ROTATION_SPEED)  # 1 tr/min is 6 °/s
    return unit


def _multiply(product: _Product) -> Unit:
    factor, dimension = 1.0, names.NUMBER
    for unit, power in product:
        factor *= unit.factor**power
        dimension = tuple(a + b * power for a, b in zip(dimension, unit.dimension, strict=True))
    if not 1e-30 < factor < 1e30 or max(abs(power) for _, power in product) > _MAX_POWER:
        raise UnknownUnit
    above = [(unit, power) for unit, power in product if power > 0]
    below = [(unit, -power) for unit, power in product if power < 0]
    if not above or not below:
        text = _written(product)
    elif len(below) == 1:
        text = f"{_written(above)}/{_written(below)}"
    else:
        text = f"{_written(above)}/({_written(below)})"
    return Unit(text, _tidy(factor), dimension)


def _tidy(factor: float) -> float:
    """Drop the noise of a product, so that cm³ and mL have the same factor."""
    short = float(f"{factor:.12g}")
    return short if abs(short - factor) < 1e-15 * factor else factor


def _written(product: _Product) -> str:
    return "·".join(u.text + ("" if p == 1 else str(p).translate(TO_SUPERSCRIPT)) for u, p in product)


def to_base(figure: float, unit: Unit, target: Unit) -> float | None:
    """The figure, given in `unit`, in the base units of `target`; None if they measure different things.

    >>> to_base(2, parse_unit("mCE"), parse_unit("m")), to_base(2, parse_unit("mCE"), parse_unit("bar"))
    (2.0, 19620.0)
    """
    value = figure * unit.factor
    if unit.dimension == target.dimension or (unit.text, target.text) == ("°", "°C"):
        return value
    if unit.text == "j" and target.dimension == _UNITS["J"].dimension:
        return figure
    if unit.text in _WATER_COLUMNS and target.dimension == names.PRESSURE:
        return value * _PASCALS_PER_METRE_OF_WATER
    if target.text in _WATER_COLUMNS and unit.dimension == names.PRESSURE:
        return value / _PASCALS_PER_METRE_OF_WATER
    return None


def to_equivalent(figure: float, unit: Unit, target: Unit, density: float = 1000.0) -> float | None:
    """As `to_base`, between a head, a pressure and an energy per kilogram of a liquid.

    >>> to_equivalent(98.1, parse_unit("kPa"), parse_unit("m"))
    10.0
    """
    sizes = {names.LENGTH: 1.0, names.PRESSURE: density * _GRAVITY, names.ENERGY_PER_MASS: _GRAVITY}
    if unit.dimension not in sizes or target.dimension not in sizes:
        return None
    return figure * unit.factor / sizes[unit.dimension] * sizes[target.dimension]


@lru_cache(maxsize=256)
def usual_units(unit: Unit) -> tuple[Unit, ...]:
    """The other units that a student may well have worked in without writing them.

    >>> [other.text for other in usual_units(parse_unit("mm"))]
    ['m', 'cm']
    """
    if unit.text == "%":
        return (_NO_UNIT,)
    return tuple(map(parse_unit, names.USUAL.get(unit.text, "").split()))


_LATEX_SIGNS = {
    "%": r"\%",
    "‰": r"{}^{0}/_{00}",
    "°": r"{}^{\circ}",
    "·": r"{\cdot}",
    "μ": r"{\mu}",
    " ": r"\,",
    **{sign: "\\" + sign for sign in "#$&_{}"},
}


def unit_latex(unit_text: str) -> str:
    r"""The unit as written, in LaTeX's math mode. Characters that pdfLaTeX cannot set become "?".

    >>> print(unit_latex("m³/h"), unit_latex("°C"))
    \mathrm{m^{3}/h} {}^{\circ}\mathrm{C}
    """
    text = clean_text(unit_text)
    if text in ("", "%", "‰"):
        return _LATEX_SIGNS.get(text, "")
    if text.startswith("°"):
        return _LATEX_SIGNS["°"] + unit_latex(text[1:])
    text = re.sub(r"\^(-?[0-9]+)", lambda power: power[1].translate(TO_SUPERSCRIPT), text)
    return r"\mathrm{" + re.sub(f"{_SUPERSCRIPT.pattern}|[^A-Za-z0-9/().,-]", _sign_latex, text) + "}"


def _sign_latex(match: re.Match[str]) -> str:
    sign = match[0]
    if _SUPERSCRIPT.fullmatch(sign):
        return "^{" + sign.translate(FROM_SUPERSCRIPT) + "}"
    letter = unicodedata.normalize("NFD", sign)[0]
    return _LATEX_SIGNS.get(sign, letter if letter.isascii() and letter.isalpha() else "?")
