"""One spelling for characters that keyboards, phones and exports write in many ways."""

import unicodedata
from functools import lru_cache

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
TO_SUPERSCRIPT = str.maketrans("0123456789-+", _SUPERSCRIPTS)
FROM_SUPERSCRIPT = str.maketrans(_SUPERSCRIPTS, "0123456789-+")

_LOOK_ALIKES = {
    "-": "−˗➖ـ",
    "'": "’‘ʼ`´′",
    ",": "٫،‚",
    " ": "٬",  # the Arabic thousands separator is never a decimal mark
    "%": "٪",
    "?": "؟",
    ";": "؛",
    "°": "º˚",
    "·": "⋅∙•‧・",
    "×": "✕✖⨯",
    "*": "∗",
    "/": "∕⁄",
    "^": "ˆ",
    "⁻": "¯ˉ",
}
_PLAIN = {odd: plain for plain, odds in _LOOK_ALIKES.items() for odd in odds}


@lru_cache(maxsize=4096)
def _clean_character(character: str) -> str:
    category = unicodedata.category(character)
    if character in _PLAIN:
        return _PLAIN[character]
    if character.isspace():
        return " "
    if category in ("Cf", "Cc", "Cs") or "\ufe00" <= character <= "\ufe0f":
        return ""
    if category == "Pd":
        return "-"
    if category == "Nd":
        return str(unicodedata.digit(character))
    # Normalisation would turn 10³ into 103 and 7½ into 71/2.
    if category == "No" or character in "⁻⁺⁽⁾":
        return character
    return unicodedata.normalize("NFKC", character)


def clean_text(text: str) -> str:
    """Plain digits, dashes and spaces, without invisible marks. Superscripts stay.

    >>> clean_text(" '−٧٣٫٥  m³ ")
    '-73,5 m³'
    """
    if not (text.isascii() and text.isprintable()):
        text = "".join(map(_clean_character, unicodedata.normalize("NFC", text)))
    text = " ".join(text.split())
    # Moodle and spreadsheets put an apostrophe before whatever could start a formula.
    return text[1:] if text.startswith(("'-", "'+", "'=", "'@")) else text


def fold(text: str) -> str:
    """The text in lower case and without accents, to compare words.

    >>> fold("Numéro  d’Identification")
    "numero d'identification"
    """
    text = clean_text(text).casefold()
    if text.isascii():
        return text
    letters = (c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
    return " ".join("".join(letters).split())
