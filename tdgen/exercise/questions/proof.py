"""A proof: the letters of the true statements, in a logical order."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from string import ascii_uppercase as LETTERS
from typing import NamedTuple

from tdgen.exercise.draws import Dice
from tdgen.exercise.proof import Claim, prerequisites
from tdgen.exercise.questions.base import EXACT, Answer, Fit, Match, Question
from tdgen.exercise.solution import Solution
from tdgen.quantities import Cell
from tdgen.quantities.words.letters import read_letters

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
        letters = read_letters(cell.text, LETTERS[: len(order)])
        if not letters or len(letters) > 2 * len(order):
            return Answer(problem="no_letters")
        statements = tuple(order[LETTERS.index(letter)] for letter in letters)
        return Answer([statements], partial(_show_letters, letters))

    def compare(self, meaning: tuple[str, ...], solution: Solution) -> Match | None:
        """Telling the false statements is half the task: to keep them all costs everything, however few."""
        faults = faults_of(meaning, self.before)
        if not any(faults):
            return EXACT
        true = len(self.before)
        false = min(len(self.claims) - true, true) or 1
        credit = 1 - (faults.edits - faults.false) / true - faults.false / false
        detail = " ".join(map(str, faults))
        if credit < _LEAST_CREDIT - 1e-9:
            return Match(Fit.NEAR, 0.0, "wrong", detail)
        return Match(Fit.NEAR, credit, "proof_near", detail)


def _show_letters(letters: str, language: str) -> str:
    return " ".join(letters)


class Faults(NamedTuple):
    """How many statements are at fault in each way. As few as possible are held to be out of place."""

    missing: int
    false: int
    misplaced: int
    repeated: int

    @property
    def edits(self) -> int:
        """The fewest statements to strike out or add; moving one is both."""
        return sum(self) + self.misplaced


def faults_of(given: Sequence[str], before: Mapping[str, frozenset[str]]) -> Faults:
    """`before` lists the true statements."""
    true = [name for name in dict.fromkeys(given) if name in before]
    clashes = [(a, b) for i, a in enumerate(true) for b in true[i + 1 :] if b in before[a]]
    distinct = len(set(given))
    return Faults(
        len(before) - len(true), distinct - len(true), _fewest_to_remove(clashes), len(given) - distinct
    )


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
