"""What every kind of question can do: give its key, read an answer, and compare the two."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, ClassVar, NamedTuple

from tdgen.exercise.draws import Dice
from tdgen.exercise.solution import Solution
from tdgen.quantities import (
    MAX_CELL_LENGTH,
    Cell,
    Unit,
    clean_text,
)

# Just over ten, so that a misplaced decimal comma is still carried forward.
_ABSURD_FACTOR = 10.5


@dataclass(frozen=True, slots=True)
class Answer:
    """The natural meaning first, then other plausible ones. With none, it is blank or has a problem."""

    meanings: Sequence[Any] = ()
    show: Callable[[str], str] | None = None
    """The natural meaning, in a language."""
    problem: str = ""
    detail: str = ""


class Fit(Enum):
    EXACT = auto()
    WRONG_UNIT = auto()
    NEAR = auto()


class Match(NamedTuple):
    """How an answer fits a solution. A near one has its own credit, and a reason for it."""

    fit: Fit
    credit: float = 1.0
    reason: str = ""
    detail: str = ""
    """What the sentence for `reason` needs, such as a proof's counts."""


EXACT, WRONG_UNIT = Match(Fit.EXACT), Match(Fit.WRONG_UNIT)


@dataclass(frozen=True, kw_only=True)
class Question:
    """A kind must define `_read` and `compare`. `order` is always that of one student's lettered items."""

    kind: ClassVar[str]
    few_answers: ClassVar[bool] = False
    """So few that an answer often fits a wrong way by chance."""
    id: str
    points: float
    """A weight: the TD file's points and total scale it."""
    unit: Unit
    optional: bool = False
    """Asked only by a TD that names it."""

    @property
    def reads(self) -> tuple[str, ...]:
        """The parameters and steps that the key is made from."""
        return (self.id,)

    @property
    def step(self) -> str:
        """The name under which later steps use this question's answer."""
        return self.id

    def key(self, solution: Solution) -> Any:
        return solution[self.id]

    def passes(self, other: Solution, right: Solution, scale: float = 1.0) -> bool:
        """Whether `other`'s answer earns the marks, with the tolerance multiplied by `scale`."""
        return bool(self.key(other) == self.key(right))

    def order(self, dice: Dice) -> tuple[str, ...] | None:
        """The order of the lettered items on one sheet, for a question that has some."""
        return None

    def typed(self, solution: Solution, order: Sequence[str], language: str = "en") -> str:
        """The key as a student would type it."""
        return str(self.key(solution))

    def printed(self, solution: Solution, order: Sequence[str], language: str) -> str:
        """The key as a page shows it."""
        return self.typed(solution, order)

    def reported(self, solution: Solution, order: Sequence[str]) -> Any:
        """The key as JSON gives it."""
        return self.key(solution) if self.few_answers else self.typed(solution, order)

    def read(self, cell: Cell, solution: Solution, order: Sequence[str]) -> Answer:
        """What the cell means. It uses the student's data and letters, never their key."""
        if cell.doubt or len(cell.text) > MAX_CELL_LENGTH:
            return Answer(problem=cell.doubt or "too_long")
        return Answer() if self._is_blank(cell.text) else self._read(cell, solution, order)

    def _is_blank(self, text: str) -> bool:
        return not clean_text(text).strip(" -?") or text.strip() == "/"

    def _read(self, cell: Cell, solution: Solution, order: Sequence[str]) -> Answer:
        raise NotImplementedError

    def compare(self, meaning: Any, solution: Solution) -> Match | None:
        """May raise NoSolution, when the solution is a wrong way that leads nowhere."""
        raise NotImplementedError

    def step_value(self, meaning: Any, solution: Solution) -> Any:
        """What the answer makes of `step`, for later steps to go on from; None if nothing."""
        return None

    def is_plausible(self, meaning: Any, right: Solution) -> bool:
        """Whether a wrong answer is one that a student could go on from in good faith."""
        return True


def within_reach(value: float, key: float) -> bool:
    return bool(key) and math.isfinite(value) and 1 / _ABSURD_FACTOR <= value / key <= _ABSURD_FACTOR
