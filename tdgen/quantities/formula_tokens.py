"""Cut a formula into numbers, names and signs."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

from tdgen.quantities.expression import CONSTANTS, Node
from tdgen.quantities.numerals import Numeral, scan_number
from tdgen.quantities.text import FROM_SUPERSCRIPT, clean_text

_T = TypeVar("_T")

_GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "Δ": "Delta", "ε": "epsilon eps", "ζ": "zeta",
    "η": "eta êta", "θ": "theta", "λ": "lambda lamda landa", "μ": "mu", "ν": "nu", "ξ": "xi ksi",
    "ρ": "rho rhô ro", "σ": "sigma", "Σ": "Sigma somme sum", "τ": "tau", "φ": "phi", "ω": "omega oméga",
}  # fmt: skip
_FUNCTIONS = {"√": "√ sqrt rac", "ln": "ln", "log": "log log10", "exp": "exp", "abs": "abs"}
_SIGNS = dict(zip("+-*×.·/÷^([{)]}", "+-**..//^((()))", strict=True))
_SAME_LETTER = str.maketrans("₀₁₂₃₄₅₆₇₈₉∑∆", "0123456789ΣΔ")
_RAISED = re.compile("[⁻⁺]?[⁰¹²³⁴-⁹]+")
_WORD = re.compile(r"√|[^\W\d_¹²³⁰-⁹¼-¾⅐-⅞][^\W_¹²³⁰-⁹¼-¾⅐-⅞]{0,39}'*")
# In π^2.9,81 and Q^2.10^4 the point is a product.
_EXPONENT = re.compile(r"\d+(?:,\d+|\.(?!10[\^⁻⁰¹²³⁴-⁹])\d+(?![.,]?\d))?")
_TIMES_TEN = re.compile(r"\d+(?=\.10 ?[\^⁻⁰¹²³⁴-⁹])")
_IN_WORDS = [
    (re.compile(pattern, re.IGNORECASE), written)
    for pattern, written in (
        (r"(?:\bla )?racine(?: carr?[ée]+)?(?: de\b)?|(?:\bthe )?(?:square )?root(?: of\b)?", "√"),
        (
            r"(?:ال)?جذر(?: التربيعي)?",
            "√",
        ),
        (r" (?:au carr[ée]|squared)\b", "²"),
        (r" (?:fois|times) ", "*"),
        (r" (?:sur|over) ", "/"),
    )
]
# After a letter, 0 and 1 are no powers that have lost their superscript; nor is any digit after a density.
_SUBSCRIPTED = re.compile(r"([^\W\d_]+)(?:_\{?|(?<!x)(?=[01](?![.,]?\d))|(?:(?<=ρ)|(?<=rho))(?=\d))([^\W_]+)")
_MERCURY = re.compile(r"(?:ρ|rh?[oô]|\bp) ?hg", re.IGNORECASE)
# A phone has no ρ, and the water's density often gets a subscript.
_WATER_DENSITY = ("ρe", "ρeau", "ρw", "ρwater")
_OTHER_CASE_COST = 1.5
_MAX_CUTS = 3


class UnreadableFormula(ValueError):
    """`problem` is too_long, syntax or unknown_name; `detail` is then the name."""

    def __init__(self, problem: str, detail: str = "") -> None:
        super().__init__(problem, detail)
        self.problem = problem
        self.detail = detail

    def __str__(self) -> str:
        return f"{self.problem}: {self.detail}" if self.detail else self.problem


class Token(NamedTuple):
    """`kind` is a sign, "atom", "function" or "raised" (a superscript)."""

    kind: str
    node: Node = Node("")
    start: int = 0
    spaced: bool = False


class Forks:
    """The places where a text can be read in several ways, and the way taken at each."""

    def __init__(self, taken: Mapping[tuple[str, int], int]) -> None:
        self.taken = taken
        self.met: dict[tuple[str, int], int] = {}

    def pick(self, what: str, place: int, ways: Sequence[_T]) -> _T:
        if len(ways) > 1:
            self.met[what, place] = len(ways)
        return ways[self.taken.get((what, place), 0) % len(ways)]


def tidy(text: str) -> str:
    """One spelling for subscripts and powers: H_g and H_{g} are Hg."""
    text = clean_text(text).translate(_SAME_LETTER).replace("**", "^")
    for pattern, written in _IN_WORDS:
        text = pattern.sub(written, text)
    return re.sub(r"(?<=[^\W\d])_(?:\{(\w+)\}|(?=\w))", r"\1", text)


class Vocabulary:
    """The names, constants and functions that a formula may use."""

    def __init__(self, names: Mapping[str, str]) -> None:
        self.exact = {
            word: Token("function", Node(function))
            for function, words in _FUNCTIONS.items()
            for word in words.split()
        }
        self.exact["π"] = self.exact["pi"] = _constant("π")
        shown: dict[str, Token] = {}
        for spelling, key in names.items():
            token = shown.setdefault(key, Token("atom", Node("variable", key=key, spelling=spelling)))
            self.exact[tidy(spelling).replace(" ", "")] = token
        for word in _WATER_DENSITY if "ρ" in self.exact else ():
            self.exact.setdefault(word, self.exact["ρ"])
        has_p = "p" in self.exact or "P" in self.exact
        for word, token in list(self.exact.items()):
            for twin in _greek_twins(word) + ([] if has_p else [word.replace("ρ", "p")]):
                self.exact.setdefault(twin, token)
        if "x" not in self.exact and "X" not in self.exact:
            self.exact["x"] = Token("*")
        self.any_case: dict[str, Token | None] = {}
        for word, token in self.exact.items():
            if self.any_case.setdefault(word.lower(), token) != token:
                self.any_case[word.lower()] = None
        self.longest = max(map(len, self.exact))
        self.cuts = lru_cache(maxsize=256)(self._cuts)

    def check_subscripts(self, text: str) -> None:
        """A letter and its subscript are one name: ρ_Hg, and ρHg too, are never ρ·h·g."""
        for base, subscript in _SUBSCRIPTED.findall(text.translate(_SAME_LETTER)):
            joint, word = len(base), (base + subscript).lower()
            if not any(
                word[start:end] in self.any_case
                for start in range(max(0, joint - self.longest), joint)
                for end in range(joint + 1, joint + self.longest)
            ):
                raise UnreadableFormula("unknown_name", base + subscript)
        mercury = _MERCURY.search(text) or ("H" not in self.exact and re.search("Hg", text))
        if mercury and not any("hg" in word for word in self.any_case):
            raise UnreadableFormula("unknown_name", mercury[0])

    def _cuts(self, word: str) -> list[tuple[Token, ...]]:
        """The likeliest ways to cut the word into known names, up to a number: gD is g·D, Q2 stops at 2."""
        best: list[list[tuple[float, tuple[Token, ...]]]] = [[] for _ in range(len(word) + 1)]
        for start in range(len(word), -1, -1):
            if start == len(word) or word[start].isdecimal():
                best[start] = [(0.0 if start == len(word) else 2.0, (Token("end", start=start),))]
                continue
            for end in range(min(len(word), start + self.longest), start, -1):
                piece = word[start:end]
                if token := self.exact.get(piece) or self.any_case.get(piece.lower()):
                    cost = 1 + (piece not in self.exact) * _OTHER_CASE_COST
                    token = token._replace(start=start)
                    best[start] += [(cost + more, (token, *rest)) for more, rest in best[end]]
            best[start] = sorted(best[start], key=lambda cut: cut[0])[:_MAX_CUTS]
        whole_function = word in self.exact and self.exact[word].kind == "function"  # log10 is not log 10
        return [tokens for _, tokens in best[0][: 1 if whole_function else None]]


@lru_cache(maxsize=64)
def vocabulary_of(names: tuple[tuple[str, str], ...]) -> Vocabulary:
    """A whole class answers with the same names."""
    return Vocabulary(dict(names))


def _greek_twins(word: str) -> list[str]:
    """The word with its Greek letters spelled out, or the letter that it spells."""
    twins = [word]
    for letter, spellings in _GREEK.items():
        if word in spellings.split():
            return [letter, *spellings.split()]
        if letter in word:
            twins += [twin.replace(letter, name) for twin in twins for name in spellings.split()]
    return twins


def _constant(name: str) -> Token:
    return Token("atom", Node("constant", value=CONSTANTS[name], spelling=name))


def _number(value: float, kind: str = "atom") -> Token:
    if value == float("inf"):
        raise UnreadableFormula("syntax")
    return Token(kind, Node("number", value=value))


def tokenize(text: str, vocabulary: Vocabulary, forks: Forks) -> list[Token]:
    tokens: list[Token] = []
    place = 0
    while place < len(text):
        spaced = text[place] == " "
        place += spaced
        found, end = _next(text, place, tokens, vocabulary, forks)
        tokens += [t._replace(start=place + t.start, spaced=spaced and not t.start) for t in found]
        place = end
    return tokens


def _next(
    text: str, place: int, before: list[Token], vocabulary: Vocabulary, forks: Forks
) -> tuple[Sequence[Token], int]:
    character = text[place]
    after_operand = bool(before) and before[-1].kind in ("atom", ")", "raised")
    if character.isdecimal() or (character in ".," and not after_operand):
        numeral = forks.pick("number", place, _numerals(text, place, before))
        return [_number(numeral.value)], numeral.end
    if character in _SIGNS:
        return [Token(_SIGNS[character])], place + 1
    if raised := _RAISED.match(text, place):
        return [_number(float(raised[0].translate(FROM_SUPERSCRIPT)), "raised")], raised.end()
    if character in "¼½¾⅓⅔" and not text[:place].rstrip()[-1:].isdecimal():
        return [_number(unicodedata.numeric(character))], place + 1
    word = _WORD.match(text, place)
    if not word:
        raise UnreadableFormula("syntax")
    if cuts := vocabulary.cuts(word[0]):
        *tokens, stop = forks.pick("word", place, cuts)
        return tokens, place + stop.start
    if word[0] == "e" and text.startswith("^", word.end()):
        return [_constant("e")], word.end()
    raise UnreadableFormula("unknown_name", word[0])


def _numerals(text: str, place: int, before: list[Token]) -> list[Numeral]:
    kinds = [token.kind for token in before[-2:]]
    glued = place > 0 and (text[place - 1].isalpha() or text[place - 1] == ")") and kinds[-1] in ("atom", ")")
    if (glued or kinds[-1:] == ["^"] or kinds == ["^", "-"]) and (power := _EXPONENT.match(text, place)):
        return [Numeral(float(power[0].replace(",", ".")), power.end())]
    numerals = scan_number(text, place)
    if whole := _TIMES_TEN.match(text, place):  # 4.10^n is never 4,10 to the power n
        numerals = [n for n in numerals if n.end > whole.end() + 3] + [Numeral(float(whole[0]), whole.end())]
    if not numerals:
        raise UnreadableFormula("syntax")
    end = numerals[0].end
    if re.match(r"\.\d", text[end : end + 2]) and "," not in text[place:end] and text[end - 1].isdecimal():
        raise UnreadableFormula("syntax")  # 2.3.4
    return numerals
