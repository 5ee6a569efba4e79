"""The errors that a user is meant to read."""

import difflib
from collections.abc import Iterable

from tdgen.locale import say


class TdgenError(Exception):
    """Input that cannot be used. The message names file, place, cause and cure."""


class NoSolution(TdgenError):
    """The data has no physical solution; the message says why."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The sentence that follows "unknown X": the nearest known word, or else all of them."""
    by_lower = {name.lower(): name for name in known}
    near = difflib.get_close_matches(word.lower(), by_lower, n=1, cutoff=0.6)
    if near:
        return say("Did you mean '{word}'?", word=by_lower[near[0]])
    return say("Choose from: {words}.", words=", ".join(by_lower.values())) if by_lower else say("Remove it.")
