"""The right answers, as a student would type them and as a page shows them."""

from tdgen.assignment.part import Part
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant


def typed_answers(part: Part, variant: Variant, solution: Solution, language: str = "en") -> dict[str, str]:
    """By question id: what someone who reached `solution` would hand in."""
    return {
        part.label(question): question.typed(solution, variant.orders.get(question.id, ()), language)
        for question in part.questions
    }


def printed_answers(part: Part, variant: Variant, solution: Solution) -> dict[str, str]:
    """By question id: the answers as a French worked solution prints them, rounded and with their units."""
    return {
        part.label(question): question.printed(solution, variant.orders.get(question.id, ()), "fr")
        for question in part.questions
    }
