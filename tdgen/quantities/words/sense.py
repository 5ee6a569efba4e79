"""What the words beside an answer do to it: nothing, or something that a person must judge."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

from tdgen.quantities.text import fold
from tdgen.quantities.words import vocabulary

_WORD = re.compile(r"[^\W\d]\w*")
_ARABIC_PREFIX = re.compile(r"^و?(?:[بف]?ال|لل)(?=...)|^و(?=...)")
# 1) … 2. … 3- … 4 …, 1er …, but no piece of a longer number.
_RANK = re.compile(r"(?<![\d°])(?<!\d[.,])\(?(\d\d?)(?![.,]?\d)(?:ere?|eme|st|nd|rd|th)? ?[-).:°/]*")


def words_of(text: str) -> list[str]:
    """The words of a text, folded.

    >>> words_of("J’ai trouvé Q_1 = 3")
    ['j', 'ai', 'trouve', 'q_1']
    """
    return _WORD.findall(fold(text))


@lru_cache(maxsize=4096)
def stems(word: str) -> tuple[str, ...]:
    """A folded word, then the same without an Arabic article, or a plural, feminine or adverb ending."""
    bare = _ARABIC_PREFIX.sub("", word)
    single = bare.removesuffix("s") if len(bare) > 3 else bare
    plain = (re.sub(f"(?<=...){ending}$", "", single) for ending in ("[eة]", "(?:ment|ly)"))
    return tuple(dict.fromkeys((word, bare, single, *plain)))


class Words:
    """A list of the vocabulary."""

    def __init__(self, *lists: str) -> None:
        entries = [fold(entry) for text in lists for entry in text.split()]
        self._single = frozenset(entry for entry in entries if "-" not in entry)
        self._phrases = [f" {entry.replace('-', ' ')} " for entry in entries if "-" in entry]

    def __contains__(self, word: str) -> bool:
        return not self._single.isdisjoint(stems(word))

    def among(self, words: Sequence[str]) -> bool:
        return any(word in self for word in words) or len(self.without(words)) < len(words)

    def lists(self, word: str) -> bool:
        """Whether the word stands in the list as it is."""
        return word in self._single

    def without(self, words: Iterable[str]) -> list[str]:
        """The words, less this list's phrases."""
        text = f" {' '.join(words)} "
        for phrase in self._phrases:
            text = text.replace(phrase, " ")
        return text.split()


GRAMMAR = frozenset(fold(vocabulary.GRAMMAR).split())
NEUTRAL = Words(vocabulary.GRAMMAR, vocabulary.NEUTRAL)
HEDGES = Words(vocabulary.HEDGES)
SCALES = Words(vocabulary.SCALES)
_NEGATIONS = Words(vocabulary.NEGATIONS)
_DOUBTFUL = Words(vocabulary.NEGATIONS, vocabulary.HEDGES, vocabulary.BOUNDS, vocabulary.SCALES)
ABOVE, BELOW = Words(vocabulary.ABOVE), Words(vocabulary.BELOW, vocabulary.SIGNING_NOUNS)
SIGNING_NOUNS = Words(vocabulary.SIGNING_NOUNS)
KNOWN = Words(vocabulary.GRAMMAR, vocabulary.NEUTRAL, vocabulary.QUALITIES)
_HARMLESS = Words(vocabulary.HARMLESS)

COUNTS = {
    word: n for words in vocabulary.COUNTING for n, word in enumerate(fold(words).split())
} | vocabulary.OTHER_COUNTS


def telling_words(text: str) -> list[str]:
    """The words that may bear on a number beside them."""
    return _HARMLESS.without(words_of(re.sub(r"\bSI\b", "", text)))


def casts_doubt(words: Sequence[str]) -> bool:
    """Whether the words deny, hedge, bound or scale what is beside them. "Entrée" is no form of "entre"."""
    in_phrase = len(_DOUBTFUL.without(words)) < len(words)
    return in_phrase or any(word in _DOUBTFUL and not KNOWN.lists(word) for word in words)


def holds_a_count(words: Sequence[str]) -> bool:
    """Whether a number is spelt out. In "les deux pompes" it is no candidate, and "une" is an article."""
    pairs = zip(["", *words], words, strict=False)
    return any(COUNTS.get(word, 1) > 1 and before not in ("les", "des", "the") for before, word in pairs)


def denies(words: Sequence[str]) -> bool:
    return _NEGATIONS.among(words) or "sans" in words or "without" in words


def is_listed(word: str) -> bool:
    """Whether it is a word in its own right, and so no typo of another."""
    return any(word in words for words in (KNOWN, _DOUBTFUL, ABOVE, BELOW))


def undecorated(text: str) -> str:
    """The text without its smileys and final exclamation marks. A crossed or puzzled one is a question."""
    if not text.isascii():
        text = re.sub("[❌✗✘❓❔🤔🤷👎🚫]", "?", text)
        text = "".join(c for c in text if c < "☀" or unicodedata.category(c) not in ("So", "Sk"))
    return text.removesuffix(":)").rstrip("! ")


def in_rank_order(text: str) -> str | None:
    """The items of a list numbered from 1, in the order of their numbers; None if it is no such list.

    >>> in_rank_order("2) vanne 1) vitesse"), in_rank_order("b1 a2"), in_rank_order("1 a 1 b")
    ('vitesse, vanne', 'b, a', None)
    """
    pieces = [piece.strip(" ,;") for piece in _RANK.split(text)]
    ranks, items = [int(rank) for rank in pieces[1::2]], pieces[::2]
    # Each number stands before its item, or each after it.
    items = items[1:] if not items[0] else items[:-1] if not items[-1] else []
    if len(ranks) < 2 or sorted(ranks) != list(range(1, len(items) + 1)) or not all(items):
        return None
    return ", ".join(item for _, item in sorted(zip(ranks, items, strict=True)))
