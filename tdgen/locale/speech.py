"""The instructor's language: that of errors, problems and spreadsheets, whatever the TD's own."""

import contextlib
from collections.abc import Iterator
from contextvars import ContextVar
from string import Formatter

from tdgen.locale.catalogues import SOURCE_LANGUAGE, translator

SPOKEN_LANGUAGES = (SOURCE_LANGUAGE, "fr")
_spoken = ContextVar("spoken", default=SOURCE_LANGUAGE)


def spoken_language() -> str:
    return _spoken.get()


@contextlib.contextmanager
def speaking(language: str) -> Iterator[None]:
    """Holds for this thread or task, and for its workers. A new thread starts in English."""
    if language not in SPOKEN_LANGUAGES:
        raise ValueError(f"tdgen does not speak '{language}'")
    token = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(token)


def to_say(text: str) -> str:
    """Marks a text in a table or a constant. Give it to `say` where it is shown."""
    return text


def say(text: str, /, **values: object) -> str:
    """The text in the spoken language, with its `{placeholders}` filled in. English is left as written."""
    if (language := spoken_language()) != SOURCE_LANGUAGE:
        text = translator("messages", language).gettext(text)
    return _filled(text, values) if values else text


def say_if_known(text: str) -> str:
    """For a text that is ours in a built-in exercise, and its author's in any other."""
    return say(text) if text in translator("messages", spoken_language()).known else text


def say_n(singular: str, plural: str, n: float, /, **values: object) -> str:
    """`{n}` is filled in too."""
    if (language := spoken_language()) == SOURCE_LANGUAGE:
        text = singular if n == 1 else plural
    else:
        text = translator("messages", language).plural_form(singular, plural, n)
    return _filled(text, {"n": n, **values})


def say_count(text: str, n: float, /, **values: object) -> str:
    """Where English has one form, as in "{n} row(s)", and the translation has a plural."""
    return say_n(text, text, n, **values)


class _DecimalComma(Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        text = format(value, format_spec)
        if isinstance(value, int | float):
            return text.replace(",", "\u202f").replace(".", ",").replace("%", "\u202f%")
        return text


def _filled(text: str, values: dict[str, object]) -> str:
    return _DecimalComma().vformat(text, (), values) if spoken_language() == "fr" else text.format(**values)
