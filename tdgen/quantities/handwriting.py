"""An answer written by hand, as all the ways in which it may be read."""

import heapq
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

SURE = 0.9
"""A reading less likely than this is evidence neither of a slip nor of copying."""

Guesses = tuple[tuple[str, float], ...]
"""Texts with their probabilities, the likeliest first."""

NO_PAGE = "[no page]"
_SCAN_TAG = re.compile(rf"\s*\[scan [0-9a-f]+-[0-9]+\]$|^{re.escape(NO_PAGE)}$")


def with_scan_tag(text: str, page: str) -> str:
    """A decision holds for one text, so what only a person can read is tied to its scanned page."""
    return f"{text} [scan {page}]".lstrip()


def without_scan_tag(text: str) -> str:
    """For people to read.

    >>> without_scan_tag("73,5 [scan 0a1b2c-12]")
    '73,5'
    """
    return _SCAN_TAG.sub("", text)


@dataclass(frozen=True)
class Handwriting:
    pieces: tuple[Guesses, ...]
    """One for each cell of a number, with a space for an empty one; a single one for a choice or a proof."""
    picture: str = ""
    """Its crop, by its name among the stored scans."""

    @property
    def confidence(self) -> float:
        """The probability of the likeliest reading."""
        return math.prod(guesses[0][1] for guesses in self.pieces)

    def readings(self, least: float = 0.0) -> Iterator[tuple[str, float]]:
        """Each with its probability, the likeliest first, down to `least`.

        >>> writing = Handwriting(((("1", 0.75), ("7", 0.25)), (("3", 0.875), ("8", 0.125)), ((" ", 1),)))
        >>> list(writing.readings(least=0.05))
        [('13', 0.65625), ('73', 0.21875), ('18', 0.09375)]
        """
        waiting = [(-self.confidence, (0,) * len(self.pieces), 0)]
        while waiting and -waiting[0][0] >= least:
            odds, ranks, last_changed = heapq.heappop(waiting)
            yield "".join(its[rank][0] for its, rank in zip(self.pieces, ranks, strict=True)).strip(), -odds
            # Changing no earlier piece than the last one changed reaches each reading once.
            for place in range(last_changed, len(ranks)):
                guesses, rank = self.pieces[place], ranks[place]
                if rank + 1 < len(guesses) and guesses[rank][1]:
                    changed = (*ranks[:place], rank + 1, *ranks[place + 1 :])
                    heapq.heappush(waiting, (odds * guesses[rank + 1][1] / guesses[rank][1], changed, place))
