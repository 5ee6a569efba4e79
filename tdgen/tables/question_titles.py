"""The question and the unit that a title such as `1.Q Débit (L/s)` stands for."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from tdgen.locale import say
from tdgen.quantities import Unit, UnknownUnit, clean_text, parse_unit, to_base

_NUMBERED = re.compile(
    r"(?:(?:exercice|exercise|exo|ex)\.? ?)?0*(\d+) ?[.,_: -] ?(\w+)(?: (\w+))?", re.IGNORECASE
)
_LABEL = re.compile(
    r"(?:(?:question|exercice|exercise|exo|ex|q)\.? ?)?0*(\d+) ?[.,_:-]? ?\(?([a-z]{1,2})\b\)?", re.IGNORECASE
)
_PLAIN = re.compile(r"(\w+)(?= ?[(\[]| en | in |[ :?*]*$)")
CANVAS_NUMBER = re.compile(r"\d{3,}: ")
"""What Canvas puts before the title of a quiz's question."""
_ARABIC_OPENING = re.compile(r"[\u0621-\u0652][\u0621-\u0652 /:|-]*")
_BRACKETS = re.compile(r"(?<![^\W\d])\(((?:[^()]|\([^()]*\))+)\)|\[([^\[\]]+)\]")
_AFTER_IN = re.compile(r"\b(?:en|in) ([^ ()\[\],;]+)")
# "…, D étant en mm" gives the unit of something else than the answer.
_ASIDE = re.compile(r"\b(?:étant|etant|avec|où|sachant|being|with|where)\b[^.?;]*", re.IGNORECASE)
_UNIT_LIKE = re.compile(r"[^\W\d][^ ]{0,7}|\w \w{1,2}|.{1,4}/.{1,12}|.{1,12}/.{1,4}")
_FORM_EXTRA = re.compile(r"\[ ?(score|commentaires?|feedback|points) ?\]$", re.IGNORECASE)


class Title(NamedTuple):
    question: str
    unit: str | None = None
    remark: str | None = None
    """For the instructor, when the unit was a guess or could not be used."""


class QuestionTitles:
    def __init__(
        self,
        questions: Sequence[str],
        units: Mapping[str, Unit] | None = None,
        labels: Mapping[str, str] | None = None,
    ) -> None:
        """`units` and `labels`, such as 1b, are those printed on the sheet, by question id."""
        self._labelled = {label: question for question, label in (labels or {}).items()}
        self._units = units or {}
        self._exact: dict[str, list[str]] = defaultdict(list)
        self._any_case: dict[str, list[str]] = defaultdict(list)
        self._seen: dict[str, Title | None] = {}
        for question in questions:
            for spelling in {question, question.partition(".")[2]}:
                self._exact[spelling].append(question)
                self._any_case[spelling.casefold()].append(question)

    def read(self, text: str) -> Title | None:
        """None unless the title names exactly one question."""
        if text not in self._seen:
            candidates, rest = self._match(text)
            title = self.with_unit(candidates[0], rest) if len(candidates) == 1 else None
            if title and (other := self._other_reading(text, title.question)):
                remark = say(
                    "'{text}' was taken for {question}. If it is {other}, write it so.",
                    text=text[:40],
                    question=title.question,
                    other=other,
                )
                title = title._replace(remark=remark)
            self._seen[text] = title
        return self._seen[text]

    def candidates(self, text: str) -> list[str]:
        return self._match(text)[0]

    def _match(self, text: str) -> tuple[list[str], str]:
        text = _without_opening(text)
        if _FORM_EXTRA.search(text):
            return [], ""
        by_id = self._by_id(text)
        return by_id if by_id[0] else self._by_label(text)

    def _by_label(self, text: str) -> tuple[list[str], str]:
        match = _LABEL.match(text)
        question = match and self._labelled.get(f"{int(match[1])}{match[2].lower()}")
        return ([question], text[match.end() :]) if match and question else ([], "")

    def _other_reading(self, text: str, question: str) -> str | None:
        """1.d may be the id 1.D or the label 1d, and 1H the label 1h or the id 1.H."""
        text = _without_opening(text)
        if not (match := _LABEL.match(text)):
            return None
        as_id = f"{int(match[1])}.{match[2]}"
        if as_id == question and (match[2].isupper() or f"{match[1]}.{match[2]}" in text):
            return None  # the id, to the letter
        others = [*self._by_label(text)[0], *(self._exact.get(as_id, ()) if match[2].isupper() else ())]
        return next((other for other in others if other != question), None)

    def _by_id(self, text: str) -> tuple[list[str], str]:
        spellings = [(text, len(text))]
        if match := _NUMBERED.match(text):
            if match[3]:
                spellings.append((f"{int(match[1])}.{match[2]}_{match[3]}", match.end(3)))
            spellings.append((f"{int(match[1])}.{match[2]}", match.end(2)))
        elif match := _PLAIN.match(text):
            spellings.append((match[1], match.end()))
        for spelling, end in spellings:
            spelling = unicodedata.normalize("NFKC", spelling)
            if found := self._exact.get(spelling) or self._any_case.get(spelling.casefold()):
                return found, text[end:]
        return [], ""

    def with_unit(self, question: str, words: str) -> Title:
        """The question, with the unit that the other words of its title give to bare numbers."""
        symbol, printed = question.partition(".")[2].replace("_", ""), self._units.get(question)
        remark = None
        for text, standing in _unit_candidates(clean_text(words[:1000])):
            unit = _unit(text)
            if text.replace("_", "") == symbol or not text.strip("- "):
                continue
            if unit is None or (printed and to_base(1, unit, printed) is None):
                if standing == "stated" and (unit or _UNIT_LIKE.fullmatch(text)):
                    remark = remark or (
                        say(
                            "unsuitable unit '{text}' for {question}; bare numbers are read in the unit "
                            "printed on the sheet.",
                            text=text,
                            question=question,
                        )
                        if unit
                        else say(
                            "unknown unit '{text}' for {question}; bare numbers are read in the unit printed "
                            "on the sheet.",
                            text=text,
                            question=question,
                        )
                    )
                continue
            usual = printed and to_base(1, unit, printed) == printed.factor
            if standing == "word":
                if printed and not usual and text.casefold() != symbol.casefold():
                    remark = remark or (
                        say(
                            "'{text}' in the title of {question} was not taken for its unit; bare "
                            "numbers are read in the unit printed on the sheet. If it is the unit, write "
                            "it in brackets: ({text}).",
                            text=text,
                            question=question,
                        )
                    )
            elif usual or (standing == "stated" and text.casefold() != symbol.casefold()):
                return Title(question, text)
            else:
                guess = say(
                    "bare numbers under {question} were read in {text}, as its title suggests. If "
                    "that is wrong, end the title with the right unit in brackets.",
                    question=question,
                    text=text,
                )
                return Title(question, text, guess if printed else None)
        return Title(question, remark=remark)


def _without_opening(text: str) -> str:
    text = clean_text(text[:1000]).lstrip("'")
    opening = CANVAS_NUMBER.match(text) or _ARABIC_OPENING.match(text)
    return text[opening.end() :] if opening else text


def is_unit(text: str) -> bool:
    return _unit(re.sub("^(en|in) ", "", text)) is not None


def _unit(text: str) -> Unit | None:
    try:
        return parse_unit(text)
    except UnknownUnit:
        return None


def _unit_candidates(words: str) -> Iterator[tuple[str, str]]:
    """The surest first: a unit is "stated", "suggested", or a mere "word", which may be a symbol like Hp."""
    for round_ones, square_ones in reversed(_BRACKETS.findall(words)):
        text = re.sub("^(en|in) ", "", (round_ones or square_ones).strip())
        of_a_symbol = re.search(rf"\b[A-Za-z]\w? \({re.escape(text)}\)", " ".join(_ASIDE.findall(words)))
        yield text, "word" if of_a_symbol else "stated"
    last_words = words.rstrip(" .:?*").lstrip(" :-").split()
    for text in reversed(_AFTER_IN.findall(_ASIDE.sub("", words))):
        yield text.rstrip(".:?*"), "stated" if len(last_words) == 2 else "suggested"
    if not last_words or last_words[-1].endswith((")", "]")):
        return
    if len(last_words) == 1:
        yield last_words[0], "suggested"
    else:
        # No symbol holds a slash, but the figure before it would make it a datum: "pour 30 L/s".
        slashed = "/" in last_words[-1] and not re.search(r"\d [^ ]+$", " ".join(last_words))
        yield last_words[-1], "suggested" if slashed and not _ASIDE.search(words) else "word"
