"""From the ranks written under a proof's letters, to the letters in order."""

import itertools
from collections import defaultdict
from collections.abc import Sequence
from string import ascii_uppercase as LETTERS

from tdgen.paper.network import BLANK, COMMA, MINUS
from tdgen.paper.scanning.characters import Odds, guesses_from, without_other
from tdgen.quantities.handwriting import Guesses

_SKIPPED, _REPEATED = 0.02, 0.002
"""How seldom students skip a rank, or give one twice, against ranks that run 1, 2, 3…"""
_NO_RANK = 0.05
"""A dash or a zero under a false statement."""
_BEAM, _MOST_GUESSES = 120, 40
_UNLIKELY = 1e-6


def proof_guesses(odds: Odds, cells_per_letter: int) -> tuple[Guesses, bool]:
    """And whether the likeliest ranks have a tie. With a skipped rank, the order is still plain."""
    by_letter = without_other(odds).reshape(-1, cells_per_letter, BLANK + 1)
    beam: list[tuple[tuple[int, ...], float]] = [((), 1.0)]
    for cells in by_letter:
        options = _ranks(cells)
        longer = (
            ((*ranks, rank), p * q * (_REPEATED if rank and rank in ranks else 1))
            for ranks, p in beam
            for rank, q in options
        )
        beam = sorted(longer, key=lambda its: -its[1])[:_BEAM]
        beam = [its for its in beam if its[1] >= _UNLIKELY * _SKIPPED * beam[0][1]]
    weighed = [(ranks, p * (_SKIPPED if max(ranks) > sum(map(bool, ranks)) else 1)) for ranks, p in beam]
    total = sum(p for _, p in weighed)
    texts: dict[str, float] = {}
    for ranks, p in weighed:
        texts[_letters(ranks)] = texts.get(_letters(ranks), 0) + p / total
    given = [rank for rank in max(weighed, key=lambda its: its[1])[0] if rank]
    return guesses_from(texts.items())[:_MOST_GUESSES], len(set(given)) < len(given)


def _ranks(cells: Odds) -> list[tuple[int, float]]:
    """With 0 for none."""
    ranks: dict[int, float] = defaultdict(float)
    for characters in itertools.product(range(BLANK + 1), repeat=len(cells)):
        p = float(cells[range(len(cells)), characters].prod())
        rank = int("".join(str(its) for its in characters if its < 10) or 0)
        is_odd = COMMA in characters or MINUS in characters or (not rank and 0 in characters)
        ranks[rank] += p * (_NO_RANK if is_odd else 1)
    return [(rank, p) for rank, p in ranks.items() if p >= _UNLIKELY]


def _letters(ranks: Sequence[int]) -> str:
    return " ".join(letter for rank, letter in sorted(zip(ranks, LETTERS, strict=False)) if rank)
