"""Translation: the gettext catalogues, looked up in a document's language or in the instructor's."""

from tdgen.locale.catalogues import N_, MissingTranslation, Translator, translator
from tdgen.locale.speech import (
    SPOKEN_LANGUAGES,
    say,
    say_count,
    say_if_known,
    say_n,
    speaking,
    spoken_language,
    to_say,
)
from tdgen.locale.typography import colon, percent, semicolon, typeset

__all__ = [
    "N_",
    "SPOKEN_LANGUAGES",
    "MissingTranslation",
    "Translator",
    "colon",
    "percent",
    "say",
    "say_count",
    "say_if_known",
    "say_n",
    "semicolon",
    "speaking",
    "spoken_language",
    "to_say",
    "translator",
    "typeset",
]
