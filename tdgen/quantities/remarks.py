"""A value with a remark after it, or with a clause that leads up to it."""

import re
from itertools import islice

from tdgen.quantities.chain import measures, read_chain
from tdgen.quantities.units import Unit
from tdgen.quantities.value import NOTHING, QUALIFIED, Reading, Typed, plain_value, signed, unit_after
from tdgen.quantities.words import sense

_BECAUSE = (
    r"pour|avec|car|puisque|parce|quand|lorsque|apr[èe]s|after|[àa]|for|with|at|when|because|since|عند|ل[اأ]ن"
)
_SO = r"donc|alors|d'o[uù]|so|hence|therefore|thus|[اإ]ذن|ومنه"
_REMARK = re.compile(rf"[(\[;<>]|[,.:!] | - |=+>|-+>|[→⇒]|(?<!\w)(?:{_BECAUSE}|{_SO})(?!\w)", re.IGNORECASE)
_CONCLUSION = re.compile(rf"(?:(?<!\w)(?:{_SO}) |=+>|-+>|[→⇒;]|[,.] ) ?(?=[^\W\d])", re.IGNORECASE)
# Another quantity, named in a remark: Re = 1528, pour 40 L/s, avec 2 pompes.
_ASIDE = re.compile(
    r"(?:(?<!\w)(?P<name>[^\W\d][\w/']{0,11}) ?(?P<sign>[<>]=?|[=≈≤≥]) ?"
    rf"|(?<!\w)(?:{_BECAUSE})(?: les| the)? (?=\d))"
    r"(?P<value>[^\s()\[\];]*[^\s()\[\];,](?: \d{3}\b)*)(?: [<>] \d+|(?P<unit> [^\s()\[\];,]+))?",
    re.IGNORECASE,
)
_COMPARED = re.compile(rf"(?P<sign>[<>])(?P<limit>[^(<>]*?)(?=$|\(| (?:{_SO}) )")
_CONSEQUENCE = re.compile(rf"[,.;]? ?(?:(?:{_SO}) |=+>|-+>|[→⇒])", re.IGNORECASE)
_SUBORDINATE = re.compile(rf"[(\[]|(?<!\w)(?:{_BECAUSE}) ", re.IGNORECASE)
_QUOTIENT = re.compile(r"/[^\W\d]|[^\W\d]/")
_PROSE = re.compile(r"(?:[^\W\d²³]|[-' ,;.:!()\[\]→⇒]|[-=]>|//)*")
_MOST_CUTS = 6


def read_statement(text: str, asked: Unit | None) -> Typed:
    """A value with its remark, perhaps as the conclusion of a first clause."""
    whole = _remarked(text, asked)
    if not whole.readings or _SUBORDINATE.match(text):
        for cut in islice(_CONCLUSION.finditer(text), _MOST_CUTS):
            premise, conclusion = text[: cut.start()], text[cut.end() :]
            if (typed := _remarked(conclusion, asked)).readings:
                # D = 270 mm donc DN = 300 mm: what follows from another quantity is not its rival.
                name = sense.words_of(conclusion)[:1] if cut[0][0] not in ",.;" else []
                if not (typed := _despite(premise, typed, asked, name)).blank:
                    return typed
    return whole


def _remarked(text: str, asked: Unit | None) -> Typed:
    whole = read_chain(text, asked)
    if not whole.readings and (digit := re.search(r"\d| ", text)):
        for cut in islice(_REMARK.finditer(text, digit.start()), _MOST_CUTS):
            head, remark = text[: cut.start()], text[cut.start() :]
            if not (typed := read_chain(head, asked)).readings:
                continue
            if ("=" in head or typed.readings[0].unit) and (compared := _COMPARED.match(remark)):
                remark = remark[compared.end() :] if _holds(typed.readings[0], compared) else remark
            if not (typed := _despite(remark, typed, asked, [])).blank:
                return typed
    return whole


def _holds(main: Reading, compared: re.Match[str]) -> bool:
    """Re = 318 310 > 4000 sets the answer beside a limit. One as near as in 73 < 75 is a rival."""
    limit = next(iter(plain_value(compared["limit"].strip()).readings), None)
    if limit is None or limit.unit not in (None, main.unit) or min(limit.figure, main.figure) <= 0:
        return False
    return (main.figure / limit.figure if compared["sign"] == ">" else limit.figure / main.figure) > 1.25


def _despite(remark: str, typed: Typed, asked: Unit | None, concluded: list[str]) -> Typed:
    """The value as the remark leaves it. No reading and no problem when that is no mere remark."""
    main = typed.readings[0]
    prose, end, others = "", 0, []
    for aside in () if _CONSEQUENCE.match(remark) else _ASIDE.finditer(remark):
        other, rest = _named_in(aside)
        if other is None:
            is_excused = bool(aside["name"] and _QUOTIENT.search(aside["value"]))  # λ = 64/Re
        elif aside["name"] and concluded and sense.words_of(aside["name"])[:1] != concluded:
            is_excused = True
        else:
            counted = bool(aside["unit"]) and not rest and not other.unit
            is_excused = bool(aside["name"] or other.unit or counted) and not _rivals(
                other, main, asked, counted
            )
        if not is_excused:
            return NOTHING
        prose, end = f"{prose}{remark[end : aside.start()]}{rest}", aside.end()
        # In "Re = 1528, λ = 0,042", either may be the answer.
        if other and measures(other, asked) and not _SUBORDINATE.search(remark[: aside.end()]):
            others.append(other)
    prose += remark[end:]
    words = sense.telling_words(prose)
    if not _PROSE.fullmatch(prose) or sense.holds_a_count(words):
        return NOTHING
    if sense.casts_doubt(words):
        return QUALIFIED
    # After a bare number, a word that we do not know may be its unit.
    unknown = [word for word in words if not sense.is_listed(word)]
    if unknown and not main.unit and (asked is None or asked.text or any(unit_after(w)[0] for w in unknown)):
        return NOTHING
    typed = signed(typed, words)
    return Typed((*typed.readings, *others)) if typed.readings else typed


def _named_in(aside: re.Match[str]) -> tuple[Reading | None, str]:
    """Its value if it has one, and the word after that when it is no unit."""
    unit = aside["unit"] or ""
    if readings := plain_value(aside["value"] + unit).readings:
        return readings[0], ""
    return next(iter(plain_value(aside["value"]).readings), None), unit


def _rivals(other: Reading, main: Reading, asked: Unit | None, counted: bool) -> bool:
    """Whether a number in a remark may be a second candidate. `counted`: it counts pumps or stages."""
    unit = main.unit or asked
    if other.unit:
        return measures(other, unit) or (asked is not None and measures(other, asked))
    is_near = abs(other.figure) / 10 <= abs(main.figure) <= abs(other.figure) * 10
    return is_near and not (counted and unit and unit.text)
