"""The question and the unit that a title such as `1.Q Débit (L/s)` stands for."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from tdgen.quantities import UnknownUnit, clean_text, parse_unit

_NUMBERED = re.compile(
    r"(?:(?:exercice|exercise|exo|ex)\.? ?)?0*(\d+) ?[.,_: -] ?(\w+)(?: (\w+))?", re.IGNORECASE
)
_PLAIN = re.compile(r"(\w+)(?= ?[(\[]| en | in |[ :?*]*$)")
_BRACKETS = re.compile(r"(?<![^\W\d])\(((?:[^()]|\([^()]*\))+)\)|\[([^\[\]]+)\]")
_LAST_WORD = re.compile(r"(?:^|\b(?:en|in) | (?=\S+/|(?!min)\w{2,4}[ .:?*]*$))([^ ()\[\]]+?)[ .:?*]*$")
_UNIT_LIKE = re.compile(r"[^\W\d][^ ]{0,7}|\w \w{1,2}|.{1,4}/.{1,12}|.{1,12}/.{1,4}")
_FORM_EXTRA = re.compile(r"\[ ?(score|commentaires?|feedback|points) ?\]$", re.IGNORECASE)


class Title(NamedTuple):
    question: str
    unit: str | None = None
    unknown_unit: str | None = None


class QuestionTitles:
    def __init__(self, questions: Sequence[str]) -> None:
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
            self._seen[text] = with_unit(candidates[0], rest) if len(candidates) == 1 else None
        return self._seen[text]

    def candidates(self, text: str) -> list[str]:
        return self._match(text)[0]

    def _match(self, text: str) -> tuple[list[str], str]:
        text = clean_text(text[:1000]).lstrip("'")
        spellings = [(text, len(text))]
        if _FORM_EXTRA.search(text):
            return [], ""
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


def with_unit(question: str, words: str) -> Title:
    """The question with the unit that `words` give, in brackets or at their end."""
    symbol, words = question.partition(".")[2], clean_text(words[:1000])
    bracketed = [re.sub("^(en|in) ", "", (a or b).strip()) for a, b in _BRACKETS.findall(words)]
    bracketed = [text for text in reversed(bracketed) if text != symbol]
    for text in bracketed + _LAST_WORD.findall(words):
        try:
            parse_unit(text)
        except UnknownUnit:
            continue
        return Title(question, text if text.strip("- ") else None)
    return Title(question, unknown_unit=next(filter(_UNIT_LIKE.fullmatch, bracketed), None))
