"""A proof: the letters of the true statements, in a logical order."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from string import ascii_uppercase as LETTERS

from tdgen.exercise.draws import Dice
from tdgen.exercise.proof import Claim, prerequisites
from tdgen.exercise.questions.base import EXACT, Answer, Fit, Match, Question
from tdgen.exercise.solution import Solution
from tdgen.quantities import (
    Cell,
    fold,
)

_LINKS = re.compile(r"\b(?:puis|et|ensuite|enfin|donc|then|and|ordre|order)\b")
_LEAST_CREDIT = 0.5


@dataclass(frozen=True, kw_only=True)
class ProofQuestion(Question):
    kind = "proof"
    claims: Mapping[str, Claim]
    symbols: Mapping[str, str] = field(default_factory=dict)

    @property
    def reads(self) -> tuple[str, ...]:
        return ()

    @cached_property
    def before(self) -> dict[str, frozenset[str]]:
        return prerequisites(self.claims)

    def key(self, solution: Solution) -> tuple[str, ...]:
        return tuple(name for name, claim in self.claims.items() if not claim.false)

    def order(self, dice: Dice) -> tuple[str, ...]:
        return dice.shuffled(list(self.claims))

    def typed(self, solution: Solution, order: Sequence[str], language: str = "en") -> str:
        return " ".join(LETTERS[order.index(name)] for name in self.key(solution))

    def _read(self, cell: Cell, solution: Solution, order: Sequence[str]) -> Answer:
        letters = re.sub(r"[\W_]+", "", _LINKS.sub(" ", fold(cell.text))).upper()
        if not letters or len(letters) > 2 * len(order) or set(letters) - set(LETTERS[: len(order)]):
            return Answer(problem="no_letters")
        statements = tuple(order[LETTERS.index(letter)] for letter in letters)
        return Answer([statements], partial(_show_letters, letters))

    def compare(self, meaning: tuple[str, ...], solution: Solution) -> Match | None:
        credit = 1 - edits_to_valid(meaning, self.before) / len(self.before)
        if credit == 1:
            return EXACT
        return Match(Fit.NEAR, credit, "proof_near") if credit >= _LEAST_CREDIT else None


def _show_letters(letters: str, language: str) -> str:
    return " ".join(letters)


def edits_to_valid(given: Sequence[str], before: Mapping[str, frozenset[str]]) -> int:
    """The fewest statements to strike out or add; moving one is both. `before` lists the true ones."""
    true = [name for name in dict.fromkeys(given) if name in before]
    clashes = [(a, b) for i, a in enumerate(true) for b in true[i + 1 :] if b in before[a]]
    kept = len(true) - _fewest_to_remove(clashes)
    return (len(given) - kept) + (len(before) - kept)


def _fewest_to_remove(clashes: Sequence[tuple[str, str]]) -> int:
    """A smallest vertex cover: either a statement goes, or all those that it clashes with do."""
    if not clashes:
        return 0
    name = clashes[0][0]
    rivals = {other for pair in clashes if name in pair for other in pair} - {name}
    return min(
        len(gone) + _fewest_to_remove([pair for pair in clashes if gone.isdisjoint(pair)])
        for gone in ({name}, rivals)
    )
