"""A formula with what students write around it: Hr = Hg + KQ² = 100 + 39847 Q² m, avec Q en m³/s."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from tdgen.quantities.formula import LEFT_SIDE, Formula, read_formula
from tdgen.quantities.formula_tokens import UnreadableFormula
from tdgen.quantities.text import clean_text
from tdgen.quantities.units import Unit
from tdgen.quantities.value import plain_value, unit_after
from tdgen.quantities.words import sense
from tdgen.quantities.words.latex import without_latex

_NAME = r"[^\W\d][\w{}]{0,11}"
_NOTES = re.compile(
    rf"[,;]? ?[(\[]?\b(?:avec|o[uù]|pour|with|where|for|حيث) (?={_NAME} ?(?:=|en |in ))"
    rf"|(?:[,;] ?| ?[(\[])(?={_NAME} (?:en|in) )|(?:, |; ?| [(\[])(?={_NAME} ?=)",
    re.IGNORECASE,
)
_NOTE = re.compile(rf"(?P<name>{_NAME})(?: (?:en|in) (?P<unit>.+)| ?= ?(?P<value>.+))")
_EQUALS = re.compile(r"(?<![<>!]) ?(?::?=(?!>)|≈|:) ?")
_AFTERWORD = re.compile(r" ?[(\[][^()\[\]]*[)\]]$| (?:en |in )?[^\s()]+$")
_MOST_MEMBERS = 6


@dataclass(frozen=True)
class Equation:
    members: tuple[Formula, ...]
    """Said to be equal. A name, or a middle member with names of its own, is left out."""
    units: tuple[tuple[str, Unit], ...]
    """Those that the text states, by variable; "" is the result."""
    defined: frozenset[str]
    """The variables to which the text gives a value. The members have that value in their place."""
    guessed: frozenset[str]
    """The variables of one letter that the text does not hold in their own letter case."""


def read_equation(text: str, names: Mapping[str, str]) -> Equation:
    """Raises UnreadableFormula. `names` is as for `read_formula`.

    >>> equation = read_equation("H = 3 + KQ² (m) avec K = 40", {"Q": "Q", "K": "K"})
    >>> equation.members[0].show(), equation.units[0][1].text
    ('3 + 40·Q²', 'm')
    """
    text = sense.undecorated(without_latex(clean_text(text))).rstrip(".; ")
    body, *notes = _NOTES.split(text, maxsplit=1)
    units, values = _notes(notes[0], names) if notes else ([], {})
    parts = [part for part in _EQUALS.split(body) if part] or [""]
    if len(parts) > _MOST_MEMBERS:
        raise UnreadableFormula("too_long")
    members: list[Formula] = []
    for place, part in enumerate(parts):
        is_last, is_name = place == len(parts) - 1, LEFT_SIDE.fullmatch(part + "=")
        if is_name and len(parts) > 1 and sense.casts_doubt(sense.telling_words(part)):
            raise UnreadableFormula("qualified")
        if is_name and not members and not is_last:
            continue
        try:
            member, unit = _member(part, names)
        except UnreadableFormula as error:
            is_working = 0 < place < len(parts) - 1 and error.problem == "unknown_name"
            # 100 + KQ² = Hr, but not Hr = 100 + KQ² = Z
            if is_working or (is_name and members and len(members) == place):
                continue
            raise
        members.append(member.given(values) if values else member)
        units += [("", unit)] if unit else []
    guessed = (
        name for letter, name in names.items() if len(letter) == 1 and letter.isascii() and letter not in body
    )
    return Equation(tuple(members), tuple(units), frozenset(values), frozenset(guessed))


def _member(text: str, names: Mapping[str, str]) -> tuple[Formula, Unit | None]:
    """Words and a unit are looked for only around what cannot be read as it stands."""
    try:
        return read_formula(text, names), None
    except UnreadableFormula as error:
        if error.problem != "unknown_name":
            raise
        failure = error
    lead = re.match(r"(?:(?:[^\W\d]+')?[^\W\d]{2,} )+", text)
    if lead and all(word in sense.NEUTRAL for word in sense.words_of(lead[0])):
        return _member(text[lead.end() :], names)
    if after := _AFTERWORD.search(text):
        unit, known = unit_after(after[0].strip())
        words = sense.words_of(after[0])
        is_remark = re.fullmatch(r" \([^\W\d]{4,}[^\d()=+*/^-]*\)", after[0]) and not sense.casts_doubt(words)
        if (known and unit) or (is_remark and all(word in sense.KNOWN for word in words)):
            return read_formula(text[: after.start()], names), unit
    raise failure


def _notes(text: str, names: Mapping[str, str]) -> tuple[list[tuple[str, Unit]], dict[str, float]]:
    """Q en m³/s et H en m, K = 39847"""
    units, values = [], {}
    text = text[:-1] if text.count(")") + text.count("]") > text.count("(") + text.count("[") else text
    for piece in re.split(r",? (?:et|and) |, | ?; ?", text):
        if not (note := _NOTE.fullmatch(piece.strip())):
            raise UnreadableFormula("syntax")
        variable = _variable(note["name"], names)
        if note["unit"] and (unit := unit_after(note["unit"])[0]):
            units.append((variable, unit))
        elif variable and len(readings := plain_value(note["value"] or "").readings) == 1:
            values[variable] = readings[0].figure * (readings[0].unit.factor if readings[0].unit else 1)
        else:
            raise UnreadableFormula("syntax")
    return units, values


def _variable(name: str, names: Mapping[str, str]) -> str:
    """Any other name is that of the result."""
    try:
        variables = read_formula(name, names).variables
    except UnreadableFormula:
        return ""
    return next(iter(variables)) if len(variables) == 1 else ""
