"""Looking up an English text in a catalogue. The .po files are read as they are, so nothing is compiled."""

import gettext
import warnings
from collections.abc import Callable, Container
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Literal

from tdgen.locale.typography import typeset

SOURCE_LANGUAGE = "en"
Domain = Literal["documents", "reading", "slips", "report", "web", "moodle", "messages"]


class MissingTranslation(UserWarning):
    """The English text is shown instead. In the tests this is an error."""


def N_(text: str) -> str:
    """Marks a text for the catalogue where the language is not known yet. Translate it where it is shown."""
    return text


def catalogue_path(domain: str, language: str) -> Path:
    return Path(__file__).parent / language / "LC_MESSAGES" / f"{domain}.po"


class Translator:
    """One catalogue in one language. Each method typesets the text, then fills in its `{placeholders}`."""

    def __init__(
        self, translations: gettext.NullTranslations, language: str, known: Container[str] = ()
    ) -> None:
        self._translations, self.language, self.known = translations, language, known

    def gettext(self, text: str, /, **values: object) -> str:
        return self._filled(self._translations.gettext(text), values)

    def pgettext(self, context: str, text: str, /, **values: object) -> str:
        """For an English text that has several translations."""
        return self._filled(self._translations.pgettext(context, text), values)

    def ngettext(self, singular: str, plural: str, n: float, /, **values: object) -> str:
        """`{n}` is filled in too."""
        return self.plural_form(singular, plural, n).format(**{"n": n, **values})

    def plural_form(self, singular: str, plural: str, n: float) -> str:
        # gettext counts in whole numbers. English says 1.5 points, where French says 1,5 point.
        count = 2 if n % 1 and self.language == SOURCE_LANGUAGE else int(n)
        return typeset(self._translations.ngettext(singular, plural, count), self.language)

    def for_jinja(self) -> dict[str, Callable[..., str]]:
        """Under the names that Babel looks for in a template."""
        return {"_": self.gettext, "pgettext": self.pgettext, "ngettext": self.ngettext}

    def _filled(self, text: str, values: dict[str, object]) -> str:
        text = typeset(text, self.language)
        return text.format(**values) if values else text


class _Untranslated(gettext.NullTranslations):
    def gettext(self, message: str) -> str:
        warnings.warn(f"no translation of '{message}'", MissingTranslation, stacklevel=1)
        return message

    def pgettext(self, context: str, message: str) -> str:
        return self.gettext(message)

    def ngettext(self, msgid1: str, msgid2: str, n: int) -> str:
        return self.gettext(msgid1 if n == 1 else msgid2)


@cache
def translator(domain: Domain, language: str) -> Translator:
    if language == SOURCE_LANGUAGE:
        return Translator(gettext.NullTranslations(), language)
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = BytesIO()
    with catalogue_path(domain, language).open("rb") as source:
        catalogue = read_po(source)
    write_mo(compiled, catalogue)
    translations = gettext.GNUTranslations(BytesIO(compiled.getvalue()))
    translations.add_fallback(_Untranslated())
    return Translator(
        translations, language, {message.id for message in catalogue if isinstance(message.id, str)}
    )
