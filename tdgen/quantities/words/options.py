"""Which option a text names: by its letter, or by its words, give or take a synonym or a typo."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from string import ascii_lowercase

from tdgen.quantities.text import fold
from tdgen.quantities.words import sense, vocabulary
from tdgen.quantities.words.latex import without_latex

_Tokens = tuple[str, ...]

_TOKEN = re.compile(r"//|[=+<>≠≤≥/?]|\d+(?:[.,]\d+)*|[^\W\d_]+")
_REWRITTEN = [
    (re.compile(pattern), written)
    for pattern, written in (
        (r"[-=]+>|[→⇒]", ","),
        (r"\bd'(?!apres)", "de "),
        (r"\bd'apres|(?:(?<=first)|(?<=second)|(?<=third)|(?<=last)) one\b", " "),
        (
            r"\b(?:[cjlmsy]|qu)'|\bc est\b|\bil y a\b|'s\b",
            " ",
        ),
        (r"(?:\bn ?°|\bn(?:o|um|r)?\b\.?|\bno?(?=\d)|#) ?(?=\d)", " "),
        (r"(?<![\d.,])0*(\d+)(?: ?(?:i?e[mr]e|er|re|nde?|st|rd|th)\b|e\b)?", r"\1"),
        (r"\bdelta ?|\bd(?=h ?_?\d)|∆", "δ"),
    )
]
_REASON = re.compile(r"\b(?:car|parce|puisque|pcq|because|since|لان\w*)\b")
_ARABIC_LETTERS = dict(zip("ابجد", "abcd", strict=True))
_LINES = [fold(line).split() for line in vocabulary.SYNONYMS.strip().splitlines()]
_LINES += [[str(rank), *fold(words).split()] for rank, words in enumerate(vocabulary.ORDINALS, 1)]
_LINES += [[str(count), word] for word, count in sense.COUNTS.items() if word not in sense.GRAMMAR]
_SYNONYMS = {tuple(word.split("-")): tuple(line[0].split("-")) for line in _LINES for word in line}
_SYNONYM_WORDS = frozenset(word for phrase in _SYNONYMS for word in phrase)
_LONGEST_SYNONYM = max(map(len, _SYNONYMS))
_COUNTED = ("pompe", "etage", "etages", "stages")
_OPPOSING = ("de", "des", "in", "im", "ir", "a", "un")
_SHORTEST_MISTYPED = 5


class Options:
    """The options of one question, from the ways in which the exercise spells each."""

    def __init__(self, spellings: Mapping[str, str]) -> None:
        self._spellings = {_canonical(_tokens(text)): option for text, option in spellings.items()}
        self._words = frozenset(word for spelling in self._spellings for word in spelling)
        self._as_spelt = self._words.union(*map(_tokens, spellings))
        # What a typo may stand for.
        self._meant = self._as_spelt | {
            s[0] for s, to in _SYNONYMS.items() if len(s) == 1 and to[0] in self._words
        }
        self._numbered = any(word.isdecimal() for word in self._words)
        self.named = lru_cache(maxsize=1024)(self._named)

    def _named(self, text: str, order: tuple[str, ...]) -> tuple[str, ...]:
        """The option, then another that the text may mean; none when in doubt. `order` gives the letters."""
        text = sense.undecorated(without_latex(text))
        if whole := self._spellings.get(_canonical(_tokens(text))):
            return (whole,)
        opens_with_a = text.lstrip("( ").startswith("A")
        text = fold(text)
        if not self._numbered:
            text = sense.in_rank_order(text) or text
        claim, *reason = _REASON.split(text, maxsplit=1)
        if "<" in claim and not self._words & {"<"}:  # the lesser first, but in cost or in merit?
            items = claim.split("<")
            ways = [
                self._spellings.get(_canonical(self._mended(_tokens(" ".join(way)))))
                for way in (items, items[::-1])
            ]
            return tuple(way for way in ways if way) if ways[0] else ()
        tokens = _canonical(self._mended(_tokens(claim)))
        tokens = tokens[1:] if claim.startswith("non,") and "non" not in self._words else tokens
        found, rest = self._found(tokens)
        letters = dict(zip(ascii_lowercase, order, strict=False))
        if found and not opens_with_a and re.search(r"(?<!\w)a \w", claim):  # an article, a verb or "à"
            del letters["a"]
        rest = rest[1:] if claim.startswith("c ") and "c" not in letters else rest  # c'est
        lettered = {letters[word] for word in rest if word in letters}
        rest = [word for word in rest if word not in letters]
        found = (found or self._begun(rest)) | lettered
        if len(found) != 1:
            return ()
        (option,) = found
        return (option,) if self._lets_stand(rest, option) and self._supports(reason, option) else ()

    def _mended(self, tokens: Sequence[str]) -> list[str]:
        """A word cut in two is joined, and a typo put right. "De croissante" stays a question."""
        mended: list[str] = []
        for token in tokens:
            if mended and self._may_oppose(mended[-1], token):
                mended[-1] = "?"
            elif mended and mended[-1] + token in self._meant and token.isalpha() and len(token) > 2:
                mended[-1] += token
            else:
                mended.append(token)
        return [self._untyped(token) for token in mended]

    def _may_oppose(self, before: str, word: str) -> bool:
        if before not in _OPPOSING or word not in self._meant:
            return False
        is_usual = any((before, _canonical([word])[0]) in pairwise(spelling) for spelling in self._spellings)
        return not is_usual and (
            before[0] == "i" or any(prefix + word in self._meant for prefix in _OPPOSING)
        )

    def _untyped(self, word: str) -> str:
        """A typo never lies in the opening letters, where "in" or "dé" turns a word into its opposite."""
        if known := next((stem for stem in sense.stems(word) if stem in self._meant), None):
            return known
        if len(word) < _SHORTEST_MISTYPED or word in _SYNONYM_WORDS or sense.is_listed(word):
            return word
        near = [
            other for other in sorted(self._meant) if other[:2] == word[:2] and _one_slip_apart(word, other)
        ]
        return near[0] if len({_canonical([other]) for other in near}) == 1 else word

    def _found(self, tokens: _Tokens) -> tuple[set[str], list[str]]:
        """The options spelt out, and the tokens left over. A longer spelling hides a shorter one."""
        telling = [place for place, token in enumerate(tokens) if token not in sense.GRAMMAR]
        spans = []
        for spelling, option in self._spellings.items():
            short = tuple(word for word in spelling if word not in sense.GRAMMAR)
            words, places = (short, telling) if len(short) > 1 else (spelling, list(range(len(tokens))))
            for start in range(len(places) - len(words) + 1) if words else ():
                span = places[start : start + len(words)]
                if all(tokens[place] == word for place, word in zip(span, words, strict=True)):
                    spans.append((frozenset(span), option))
        covered = frozenset().union(*(span for span, _ in spans))
        found = {option for span, option in spans if not any(span < other for other, _ in spans)}
        return found, [token for place, token in enumerate(tokens) if place not in covered]

    def _begun(self, words: Sequence[str]) -> set[str]:
        """The options of which a telling word is given: "respectée" for "la marge est respectée"."""
        telling = {word for word in words if len(word) >= _SHORTEST_MISTYPED and word not in sense.NEUTRAL}
        telling -= {"sanscavitation"}
        holders = {s: option for s, option in self._spellings.items() if telling and telling <= set(s)}
        # "Stable" does not name "non stable".
        return set() if any(sense.denies(spelling) for spelling in holders) else set(holders.values())

    def _lets_stand(self, words: Sequence[str], option: str) -> bool:
        own = {word for spelling, its in self._spellings.items() if its == option for word in spelling}
        harmless = {word for word in own if word.isalpha()} | (
            {"sanscavitation"} if "cavite" not in own else set()
        )
        counts = not self._numbered and any(word in _COUNTED for word in words)  # 2 pompes en parallèle
        return not sense.casts_doubt(words) and all(
            word in harmless
            or (word in sense.NEUTRAL and len(word) > 1)
            or word in sense.GRAMMAR
            or (counts and word.isdecimal())
            for word in words
        )

    def _supports(self, reason: Sequence[str], option: str) -> bool:
        """A reason may say anything but name another option, or hedge."""
        tokens = _canonical(_tokens(" ".join(reason)))
        return self._found(tokens)[0] <= {option} and not sense.HEDGES.among(tokens) and "?" not in tokens


def _tokens(text: str) -> list[str]:
    text = fold(text).translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
    for pattern, written in _REWRITTEN:
        text = pattern.sub(written, text)
    return [_ARABIC_LETTERS.get(token, token) for token in _TOKEN.findall(text)]


def _canonical(tokens: Sequence[str]) -> _Tokens:
    """One word for each set of synonyms."""
    words = [next((stem for stem in sense.stems(t) if stem in _SYNONYM_WORDS), t) for t in tokens]
    canonical: list[str] = []
    while words:
        sizes = range(min(len(words), _LONGEST_SYNONYM), 0, -1)
        size = next((size for size in sizes if tuple(words[:size]) in _SYNONYMS), 1)
        canonical += _SYNONYMS.get(tuple(words[:size]), words[:1])
        del words[:size]
    return tuple(canonical)


def _one_slip_apart(typed: str, meant: str) -> bool:
    """One letter more, less or other, or two swapped. Doubled letters do not count."""
    typed, meant = (re.sub(r"(.)\1", r"\1", word) for word in (typed, meant))
    if abs(len(typed) - len(meant)) > 1:
        return False
    same = next(
        (n for n, (a, b) in enumerate(zip(typed + " ", meant + " ", strict=False)) if a != b), len(typed)
    )
    typed, meant = typed[same:], meant[same:]
    swapped = typed[1:2] + typed[:1] + typed[2:]
    return meant in (typed[1:], swapped) or meant[1:] in (typed, typed[1:])
