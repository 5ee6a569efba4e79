"""Any text as LaTeX that prints it and does nothing else."""

import re
import unicodedata
from functools import lru_cache

from pylatex.utils import escape_latex

from tdgen.figures.labels import COMMANDS

_IN_MATH = {char: "\\" + name for name, char in COMMANDS.items() if name not in ("sum", "sqrt", "omicron")}
_SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+", strict=True))
_SUBSCRIPTS = dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True))
_SPECIAL = {
    **{char: rf"\({command}\)" for char, command in _IN_MATH.items()},
    **{char: rf"\(^{{{digit}}}\)" for char, digit in _SUPERSCRIPTS.items()},
    **{char: rf"\(_{{{digit}}}\)" for char, digit in _SUBSCRIPTS.items()},
    **{
        "−": r"\(-\)",
        "\u202f": r"\,",
        "\u2009": r"\,",
        "\xa0": "~",
        "°": r"\textdegree{}",
        "√": r"\(\surd\)",
    },
    **{"µ": r"\(\mu\)", "′": r"\('\)", "\ufffc": "\ufffc", "-": "-{}", "\n": " ", "\t": " "},
    # In these fonts a pair of such characters would become a quotation mark.
    **{char: f"{char}{{}}" for char in "<>,`"},
    **{"~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "'": r"\textquotesingle{}"},
}
_IN_FONT = set("«»‘’“”–—…") | {chr(code) for code in range(0xC0, 0x17F) if chr(code) not in "×÷ĦħĸĿŀŉŦŧ"}
_GREEK = re.compile("[\u0370-\u03ff]")
_RUN_WIDTH = 60


def _settable(char: str) -> bool:
    return " " <= char <= "~" or char in _SPECIAL or char in _IN_FONT


@lru_cache(maxsize=8192)
def latex_text(text: str) -> str:
    """What pdfLaTeX has no letters for, Arabic for one, goes in as a small vector picture."""
    text = "".join(
        char
        for char in unicodedata.normalize("NFC", text)
        if char in "\n\t\u200c\u200d" or unicodedata.category(char) not in ("Cc", "Cf", "Cs", "Zl", "Zp")
    )
    flags = "".join(
        " " if c in " -" else "a" if _settable(c) and not _in_greek_word(text, i) else "x"
        for i, c in enumerate(text)
    )
    pieces, done = [], 0
    for foreign in re.finditer(rf"x(?:[x ]{{0,{_RUN_WIDTH}}}x(?!x)|x{{0,{_RUN_WIDTH}}})", flags):
        from tdgen.render.latex.glyphs import outlined

        pieces += [_escaped(text[done : foreign.start()]), outlined(text[foreign.start() : foreign.end()])]
        done = foreign.end()
    return "".join([*pieces, _escaped(text[done:])])


def _in_greek_word(text: str, index: int) -> bool:
    """A lone Greek letter is a symbol; among others it is part of a name."""
    return bool(_GREEK.match(text[index])) and len(_GREEK.findall(text[max(index - 2, 0) : index + 3])) >= 3


def _escaped(text: str) -> str:
    return "".join(_SPECIAL.get(char) or (char if char.isalnum() else escape_latex(char)) for char in text)


def breakable(text: str, every: int = 12) -> str:
    """For a column of fixed width: a very long word may break after so many characters."""
    pieces = re.sub(rf"\S{{{every}}}(?=\S{{4}})", "\\g<0>\0", text).split("\0")
    return r"\allowbreak{}".join(map(latex_text, pieces))
