"""Translation: the gettext catalogues, and the one way to look a text up in them."""

from tdgen.locale.catalogues import N_, MissingTranslation, Translator, translator
from tdgen.locale.typography import colon, percent, semicolon, typeset

__all__ = ["N_", "MissingTranslation", "Translator", "colon", "percent", "semicolon", "translator", "typeset"]
