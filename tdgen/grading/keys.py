"""The right answers, as a student would type them and as a page shows them."""

import re
from collections.abc import Sequence

from tdgen.assignment.part import Part
from tdgen.exercise.questions import ChoiceQuestion, FormulaQuestion, NumberQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant
from tdgen.grading.reading import show_option
from tdgen.quantities import format_number

_SQUARE_OR_CUBE = re.compile(r"\^([23])(?![\d.])")


def typed_answers(part: Part, variant: Variant, solution: Solution, language: str = "en") -> dict[str, str]:
    """By question id: what someone who reached `solution` would hand in."""
    return {
        part.label(question): question.typed(solution, variant.orders.get(question.id, ()), language)
        for question in part.questions
    }


def printed_answers(part: Part, variant: Variant, solution: Solution) -> dict[str, str]:
    """By question id: the answers as a French worked solution prints them, rounded and with their units."""
    return {
        part.label(question): expected(question, solution, variant.orders.get(question.id, ()), "fr")
        for question in part.questions
    }


def expected(question: Question, solution: Solution, order: Sequence[str], language: str) -> str:
    if isinstance(question, NumberQuestion):
        figures = solution.exercise.steps[question.id].figures
        figure = format_number(question.figure(solution), language, figures=figures)
        return f"{figure} {question.unit.text}".rstrip()
    if isinstance(question, ChoiceQuestion):
        return show_option(solution.exercise, order, question.key(solution), language)
    if isinstance(question, FormulaQuestion):
        written = question.written(solution, lambda value: format_number(value, language))
        return _SQUARE_OR_CUBE.sub(lambda power: "²³"[int(power[1]) - 2], written).replace("*", " × ")
    return question.typed(solution, order)
