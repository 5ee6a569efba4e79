"""The punctuation of each language."""

import re
from functools import lru_cache

_BEFORE_MARK = re.compile(r" ([;?!%])| ([:»])|(«) ")


@lru_cache(maxsize=1024)
def typeset(text: str, language: str) -> str:
    """Curly apostrophes, and in French the unbreakable spaces that go with : ; ? ! % and quotes."""
    text = text.replace("'", "’")
    if language != "fr":
        return text
    return _BEFORE_MARK.sub(lambda m: "\u202f" + m[1] if m[1] else "\xa0" + m[2] if m[2] else "«\xa0", text)


def colon(language: str) -> str:
    return "\xa0:" if language == "fr" else ":"


def semicolon(language: str) -> str:
    return " ;" if language == "fr" else ";"


def percent(share: float, language: str) -> str:
    return f"{round(100 * share)}\u202f%" if language == "fr" else f"{round(100 * share)}%"
