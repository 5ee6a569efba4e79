"""Invented students at work, for the demo, the tests and the benchmarks. The same seed, the same answers."""

import contextlib
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from string import ascii_uppercase as LETTERS
from typing import Literal

from tdgen.assignment.part import Part
from tdgen.assignment.record import Issued
from tdgen.assignment.td import TD
from tdgen.errors import NoSolution
from tdgen.exercise import Between, Dice
from tdgen.exercise.fairness import HAND_FIGURES
from tdgen.exercise.questions import FormulaQuestion, NumberQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant
from tdgen.jobs.shared.class_files import answer_columns
from tdgen.locale import translator
from tdgen.quantities import format_number, read_quantity, usual_units
from tdgen.storage.issued import open_record
from tdgen.tables.formats.writing import write_csv

Way = Literal["honest", "slip", "mistake", "unit", "guess", "blank", "unreadable"]
Typed = dict[str, str]
"""By question id, such as "1.Q"."""

_MISHAP_WEIGHTS: dict[Way, int] = {"slip": 6, "mistake": 6, "unit": 2, "guess": 3, "blank": 3}
_MISHAPS = [way for way, weight in _MISHAP_WEIGHTS.items() for _ in range(weight)]
_UNREADABLE_SHARE = 0.02
_USUAL_FACTORS = (2, 0.5, 4, 10, 0.1, math.pi, 9.81, 1 / 9.81)
_ATTEMPTS = 8


@dataclass(frozen=True)
class Copy:
    id: str
    source: str
    exercise: int | None = None
    """None for the whole sheet."""
    rerounded: bool = False


@dataclass(frozen=True)
class SimulatedClass:
    answers: Mapping[str, Typed]
    """By student id, without the absent."""
    copies: Sequence[Copy]


class _Pupil:
    """One student at one exercise. A way that these data do not allow raises NoSolution."""

    def __init__(self, part: Part, variant: Variant, dice: Dice, language: str) -> None:
        self.part, self.variant, self.dice, self.language = part, variant, dice, language
        self.right = variant.solve(part.exercise)
        method = dice.pick([{}, *part.exercise.methods.values()])
        self.by_hand = self.right.replacing(method).rounded(HAND_FIGURES)

    def honest(self) -> Typed:
        return self._written(self.by_hand)

    def slip(self) -> Typed:
        question = self._a_number()
        if self.dice.uniform() < 0.3:
            return self.off_by(question.id, self.dice.pick(_USUAL_FACTORS))
        factor = Between(1.03, 1.6, log=True).roll(self.dice) ** self.dice.pick((1, -1))
        return self.off_by(question.id, factor)

    def off_by(self, step: str, factor: float) -> Typed:
        return self._written(self.by_hand.assuming({step: self.by_hand[step] * factor}))

    def mistake(self) -> Typed:
        known = self.part.exercise.mistakes
        if not known:
            raise NoSolution("the exercise knows no mistake")
        return self._written(self.right.making(self.dice.pick(known)).rounded(HAND_FIGURES))

    def unit(self) -> Typed:
        question = self._a_number()
        if question.unit.text == "%" or not (units := usual_units(question.unit)):  # a fraction is right
            raise NoSolution(f"{question.id} has no other unit")
        figure = self.by_hand[question.id] / self.dice.pick(units).factor
        return self.honest() | {self.part.label(question): self._figure(figure)}

    def guess(self) -> Typed:
        return {self.part.label(question): self._guessed(question) for question in self.part.questions}

    def blank(self) -> Typed:
        """Gives up at some question, perhaps the first."""
        answers = self.honest()
        stop = self.dice.pick(range(len(answers)))
        return answers | dict.fromkeys(list(answers)[stop:], "")

    def unreadable(self) -> Typed:
        question = self._a_number()
        figure = question.figure(self.by_hand)
        either = translator("documents", self.language).gettext("or")
        hedge = f" {either} ".join(map(self._figure, (figure, figure * 1.2)))
        return self.honest() | {self.part.label(question): hedge}

    def _a_number(self) -> NumberQuestion:
        numbers = [question for question in self.part.questions if isinstance(question, NumberQuestion)]
        if not numbers:
            raise NoSolution("no question asks for a number")
        return self.dice.pick(numbers)

    def _figure(self, value: float, figures: int = HAND_FIGURES) -> str:
        return format_number(value, self.language, figures=figures, style="plain")

    def _written(self, solution: Solution) -> Typed:
        return {self.part.label(q): self._answer(q, solution) for q in self.part.questions}

    def _answer(self, question: Question, solution: Solution) -> str:
        try:
            if isinstance(question, NumberQuestion):
                return self._figure(question.figure(solution))
            return question.typed(solution, self.variant.orders.get(question.id, ()), self.language)
        except NoSolution:
            return ""

    def _guessed(self, question: Question) -> str:
        order = self.variant.orders.get(question.id, ())
        if isinstance(question, NumberQuestion):
            figure = question.figure(self.right) * Between(1 / 3, 3, log=True).roll(self.dice)
            return self._figure(figure, self.dice.pick((1, 2, 2, 3)))
        if isinstance(question, FormulaQuestion):
            return ""
        if question.kind == "whole":
            return str(self.dice.pick(range(1, 7)))
        letters = self.dice.shuffled(LETTERS[: len(order)])
        return letters[0] if question.kind == "choice" else " ".join(letters[: len(question.key(self.right))])


def answer_exercise(part: Part, variant: Variant, way: Way, dice: Dice, language: str = "fr") -> Typed:
    """Honest answers stand in for a way that the exercise does not lend itself to."""
    pupil = _Pupil(part, variant, dice, language)
    work: Callable[[], Typed] = getattr(pupil, way)
    for _ in range(_ATTEMPTS):
        with contextlib.suppress(NoSolution):
            return work()
    return pupil.honest()


def slipped(
    part: Part, variant: Variant, step: str, factor: float, dice: Dice, language: str = "fr"
) -> Typed:
    """The answers of one who gets this step wrong by this factor, and goes on rightly from there."""
    return _Pupil(part, variant, dice, language).off_by(step, factor)


def answer_sheet(td: TD, issued: Issued, dice: Dice, ways: Sequence[Way] | None = None) -> Typed:
    """`ways` has one for each exercise. By default they are drawn, some students being abler than others."""
    if ways is None:
        weakness = dice.uniform(0.05, 1.0)
        ways = [_drawn_way(dice, weakness) for _ in td.parts]
    answers: Typed = {}
    for part, variant, way in zip(td.parts, issued.variants, ways, strict=True):
        answers |= answer_exercise(part, variant, way, dice, td.settings.language)
    return answers


def _drawn_way(dice: Dice, weakness: float) -> Way:
    if dice.uniform() < _UNREADABLE_SHARE:
        return "unreadable"
    return dice.pick(_MISHAPS) if dice.uniform() < weakness else "honest"


def copy_answers(td: TD, source: Typed, copy: Copy, dice: Dice) -> Typed:
    """What the copier takes. Re-rounding keeps two figures of about half of the numbers."""
    taken = {}
    for part in td.parts if copy.exercise is None else [td.parts[copy.exercise - 1]]:
        for question in part.questions:
            text = source[part.label(question)]
            disguised = copy.rerounded and question.kind == "number" and dice.uniform() < 0.5
            if disguised and (readings := read_quantity(text).readings):
                text = format_number(readings[0].figure, td.settings.language, figures=2, style="plain")
            taken[part.label(question)] = text
    return taken


def simulate_class(
    td: TD,
    students: Iterable[Issued],
    seed: str,
    *,
    absent: float = 0.05,
    sheet_copies: int = 0,
    exercise_copies: int = 0,
) -> SimulatedClass:
    """A source is any student who does not copy: right, sloppy, or absent after doing the work."""
    work = {its.student.id: answer_sheet(td, its, Dice(seed, "work", its.student.id)) for its in students}
    dice = Dice(seed, "class")
    shuffled, count = dice.shuffled(list(work)), min(sheet_copies + exercise_copies, max(len(work) - 1, 0))
    copiers, others = shuffled[:count], shuffled[count:]
    copies = []
    for rank, copier in enumerate(copiers):
        copy = Copy(copier, dice.pick(others), rerounded=dice.uniform() < 0.5)
        copies.append(copy if rank < sheet_copies else replace(copy, exercise=dice.pick(td.parts).number))
        work[copier] |= copy_answers(td, work[copy.source], copies[-1], dice)
    away = {student_id for student_id in others if dice.uniform() < absent}
    return SimulatedClass({key: typed for key, typed in work.items() if key not in away}, copies)


def write_answers(path: Path, td: TD, answers: Mapping[str, Typed]) -> None:
    labels = list(td.questions())
    rows = ([student_id, *(typed[label] for label in labels)] for student_id, typed in answers.items())
    write_csv(path, ["id", *answer_columns(td)], rows, language=td.settings.language)


def write_simulated_class(
    path: Path, td: TD, seed: str, *, absent: float = 0.05, sheet_copies: int = 0, exercise_copies: int = 0
) -> SimulatedClass:
    """The answer table of a TD that has been generated."""
    students = open_record(td).listed().values()
    simulated = simulate_class(
        td, students, seed, absent=absent, sheet_copies=sheet_copies, exercise_copies=exercise_copies
    )
    write_answers(path, td, simulated.answers)
    return simulated
