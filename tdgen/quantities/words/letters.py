"""A list of letters, as the answer to a proof gives it."""

import re

from tdgen.quantities.text import fold
from tdgen.quantities.words import sense

_LINKS = re.compile(
    r"\b(?:et|d'abord|d'ou|c'est|j'ai|on a|first(?:ly)?|premierement|l'ordre|je (?=[a-z]{4}))\b"
)
_FALSE = r"\b(?:fausses?|faux|false|wrong|ecartees?|a ecarter|rejetees?|خاطية|خطا)\b"
_SET_ASIDE = re.compile(rf"\([^()]*{_FALSE}[^()]*\)$|[.;][^.;]*{_FALSE}[^.;]*$")


def read_letters(text: str, offered: str) -> str:
    """The letters in the order meant, as capitals; none when in doubt.

    >>> read_letters("2-A 1-C (B est fausse)", "ABC"), read_letters("C ou A", "ABC")
    ('CA', '')
    """
    if len(re.findall(r"\b[A-Z]\b", text)) > 2:  # among capitals, these are words
        text = re.sub(r"\b(?:de|je|ce)\b", " ", text)
    text = fold(sense.undecorated(text)).rstrip(". ")
    false = ""
    if aside := _SET_ASIDE.search(text):
        text, false = text[: aside.start()], _letters(re.sub(_FALSE, "", aside[0]), offered)
        if not false:
            return ""
    lead, colon, rest = text.partition(":")
    if (
        colon
        and re.search(r"[^\W\d]{5}", lead)
        and all(word in sense.NEUTRAL for word in sense.words_of(lead))
    ):
        text = rest
    text = re.sub(r"\b(?:etape|step) ?(?=\d)", "", text)
    letters = _letters(sense.in_rank_order(text) or text, offered)
    return letters if set(letters).isdisjoint(false) else ""


def _letters(text: str, offered: str) -> str:
    letters = ""
    for word in re.findall(r"[^\W_]+|\?", _LINKS.sub(" ", text)):
        if set(word.upper()) <= set(offered) and not (len(word) > 2 and sense.NEUTRAL.lists(word)):
            letters += word.upper()
        elif len(word) == 1 or word not in sense.NEUTRAL:
            return ""
    return letters
