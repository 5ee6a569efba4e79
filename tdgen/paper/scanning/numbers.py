"""From the cells' probabilities to a number's. They lean to what is well formed, blind to the key."""

import numpy as np

from tdgen.paper.network import BLANK, COMMA, MINUS, OTHER
from tdgen.paper.scanning.characters import Odds, guesses_from, without_other
from tdgen.quantities.handwriting import Guesses

_DIGITS = slice(0, 10)
_BEFORE, _SIGNED, _WHOLE, _MARKED, _DECIMALS, _AFTER, _MALFORMED = range(7)
_ODD, _RARE = 0.1, 0.01
_CRAMMED = 0.3
"""The share of a cell's "other" that is its digit, with a decimal mark squeezed in after it."""
_UNSEEN_MARK, _MISTAKEN_DIGIT = 0.002, 0.05
"""Such a mark may also pass for a part of its digit, or make it look like another."""
_CANCELLED = 0.1
"""The share that is a character struck out, with the number going on after it."""


def _grammar() -> tuple[Odds, Odds]:
    """The weight of going from one state to another by each character, and that of ending in each state."""
    steps = np.zeros((7, OTHER, 7))
    for state, characters, following, weight in (
        (_BEFORE, BLANK, _BEFORE, 1),
        (_BEFORE, MINUS, _SIGNED, 1),
        (_BEFORE, _DIGITS, _WHOLE, 1),
        (_BEFORE, COMMA, _MARKED, _RARE),
        (_SIGNED, _DIGITS, _WHOLE, 1),
        (_WHOLE, _DIGITS, _WHOLE, 1),
        (_WHOLE, COMMA, _MARKED, 5),
        (_WHOLE, BLANK, _AFTER, 1),
        (_MARKED, _DIGITS, _DECIMALS, 1),
        (_DECIMALS, _DIGITS, _DECIMALS, 1),
        (_DECIMALS, BLANK, _AFTER, 1),
        (_AFTER, BLANK, _AFTER, 1),
        (_MALFORMED, slice(None), _MALFORMED, 1),
    ):
        steps[state, characters, following] = weight
    steps[:, :, _MALFORMED] += _RARE * (steps.sum(axis=2) == 0)
    return steps, np.array([1, _RARE, 1, _ODD, 1, 1, 1])


_STEPS, _ENDS = _grammar()


def number_pieces(odds: Odds, decimal_mark: str) -> tuple[Guesses, ...]:
    characters = [*"0123456789", decimal_mark, "-", " "]
    weighed = _well_formed(without_other(odds))
    best, pieces = weighed.argmax(axis=1), []
    for rank, row in enumerate(weighed):
        options = list(zip(characters, row, strict=True))
        if COMMA not in best and (best[rank : rank + 2] < 10).sum() == 2:
            crammed = _CRAMMED * odds[rank, OTHER]
            shares = (crammed + _UNSEEN_MARK) * row[_DIGITS] + crammed * _MISTAKEN_DIGIT
            options += [(f"{digit}{decimal_mark}", p) for digit, p in enumerate(shares)]
        options.append(("", _CANCELLED * odds[rank, OTHER]))
        total = sum(p for _, p in options)
        pieces.append(guesses_from((text, p / total) for text, p in options))
    return tuple(pieces)


def id_pieces(odds: Odds) -> tuple[Guesses, ...]:
    """No grammar: whatever is not plainly a digit must count against the reading."""
    return tuple(guesses_from(zip([*"0123456789", "?", "?", " ", "?"], row, strict=True)) for row in odds)


def _well_formed(odds: Odds) -> Odds:
    """Each cell's probabilities once the others are known: the forward-backward algorithm."""
    moves = np.einsum("nc,sct->nst", odds, _STEPS)
    forward, backward = [np.eye(len(_ENDS))[_BEFORE]], [_ENDS]
    for early, late in zip(moves[:-1], moves[:0:-1], strict=True):
        forward.append(forward[-1] @ early)
        backward.insert(0, late @ backward[0])
    weighed = odds * np.einsum("ns,sct,nt->nc", forward, _STEPS, backward)
    return np.asarray(weighed / weighed.sum(axis=1, keepdims=True))
