"""Holding one meaning of an answer against one solution, for each kind of question."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, Literal, NamedTuple

from tdgen.exercise.expression import CONSTANTS
from tdgen.exercise.questions import FormulaQuestion, NumberQuestion, ProofQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.grading.ordering import edits_to_valid
from tdgen.grading.reading import Quantity
from tdgen.quantities import Formula, usual_units

ABSURD_FACTOR = 10.5
"""Just over ten, so that a misplaced decimal comma is still carried forward."""
_UNROUNDED_COUNT = 0.15
_LEAST_PROOF_CREDIT = 0.5


class Match(NamedTuple):
    how: Literal["same", "unit", "near"]
    credit: float = 1.0
    reason: str = ""


_SAME, _UNIT = Match("same"), Match("unit")


def compare(question: Question, meaning: Any, solution: Solution) -> Match | None:
    """May raise NoSolution, when the solution is a wrong way that leads nowhere."""
    return _COMPARE[question.kind](question, meaning, solution)


def _number(question: NumberQuestion, answer: Quantity, solution: Solution) -> Match | None:
    key = question.figure(solution)
    if answer.figure is not None and question.tolerance.accepts(answer.figure, key):
        return _SAME
    if question.partial and answer.figure is not None and question.partial.accepts(answer.figure, key):
        return Match("near", question.partial_credit, "near")
    # Zero is the same figure in every unit, so it shows nothing.
    if answer.written and (
        question.tolerance.accepts(answer.written, key) or question.fits_another_unit(answer.written, key)
    ):
        return _UNIT
    return None


def _whole(question: Question, answer: Quantity, solution: Solution) -> Match | None:
    key = question.key(solution)
    if answer.written == key:
        return _SAME if answer.figure == key else _UNIT
    if answer.figure is not None and abs(answer.figure - key) <= _UNROUNDED_COUNT:
        return Match("near", 0.5, "not_whole")
    return None


def _choice(question: Question, option: str, solution: Solution) -> Match | None:
    return _SAME if option == question.key(solution) else None


def _proof(question: ProofQuestion, given: tuple[str, ...], solution: Solution) -> Match | None:
    credit = 1 - edits_to_valid(given, question.before) / len(question.before)
    if credit == 1:
        return _SAME
    return Match("near", credit, "proof_near") if credit >= _LEAST_PROOF_CREDIT else None


def _formula(question: FormulaQuestion, formula: Formula, solution: Solution) -> Match | None:
    points = question.samples(solution)
    keys = question.values(solution, points)
    evaluate = partial(_evaluate, formula, solution)
    if question.agrees([evaluate(point) for point in points], keys):
        left_as_letters = formula.variables.intersection(solution.exercise.steps) - set(question.variables)
        return Match("near", 0.5, "not_numeric") if left_as_letters else _SAME
    for name, variable in question.variables.items():
        for unit in usual_units(variable.unit):
            if question.agrees([evaluate(p | {name: p[name] / unit.factor}) for p in points], keys):
                return _UNIT
    return None


def _evaluate(formula: Formula, solution: Solution, point: Mapping[str, float]) -> float:
    steps = {
        name: solution[name] for name in formula.variables - point.keys() if name in solution.exercise.steps
    }
    return formula.evaluate({**CONSTANTS, **solution.data, **steps, **point})


_COMPARE: dict[str, Callable[..., Match | None]] = {
    "number": _number,
    "whole": _whole,
    "choice": _choice,
    "formula": _formula,
    "proof": _proof,
}


def as_step(question: Question, meaning: Any, solution: Solution) -> tuple[str, Any] | None:
    """The step that the answer gives a value to, and that value."""
    if isinstance(meaning, Quantity):
        return None if meaning.figure is None else (question.id, meaning.figure * question.unit.factor)
    if isinstance(question, FormulaQuestion) and question.stands_for:
        if solution.exercise.steps[question.stands_for].symbol:
            value = _evaluate(meaning, solution, {name: solution[name] for name in question.variables})
            return (question.stands_for, value * question.unit.factor) if math.isfinite(value) else None
        variable = next(iter(question.variables))
        return question.stands_for, lambda x: _evaluate(meaning, solution, {variable: x})
    return (question.id, meaning) if question.kind == "choice" else None


def is_plausible(question: Question, meaning: Any, right: Solution) -> bool:
    """Whether a wrong answer is one that a student could go on from in good faith."""
    if isinstance(question, FormulaQuestion):
        total = sum(_evaluate(meaning, right, point) for point in question.samples(right))
        return _within_reach(total, sum(question.key(right)))
    if not isinstance(meaning, Quantity):
        return True
    if not meaning.figure:
        return False
    if not isinstance(question, NumberQuestion):
        return _within_reach(meaning.figure, question.key(right))
    if question.plausible:
        return question.plausible[0] <= meaning.figure <= question.plausible[1]
    if question.unit.text == "%" and abs(meaning.figure) > 100 >= abs(question.figure(right)):
        return False
    return _within_reach(meaning.figure, question.figure(right))


def _within_reach(value: float, key: float) -> bool:
    return bool(key) and math.isfinite(value) and 1 / ABSURD_FACTOR <= value / key <= ABSURD_FACTOR
