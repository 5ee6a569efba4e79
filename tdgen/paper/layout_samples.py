"""What an exercise's answers are like, from draws that are nobody's: the layout must hint at no student's."""

import contextlib
import math
from collections.abc import Sequence

from tdgen.assignment.part import Part
from tdgen.errors import NoSolution
from tdgen.exercise.questions import NumberQuestion, WholeQuestion
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import NoVariant, Variant

_DRAWS = 24
_FEWEST_CELLS, _MOST_CELLS = 8, 16
_FEWEST_FIGURES = 3
_MARGIN = 10
"""A class's keys reach further than those of a few draws."""


def sample_solutions(part: Part) -> list[Solution]:
    variants = []
    with contextlib.suppress(NoVariant):
        for number in range(1 if part.fixed else _DRAWS):
            variants.append(part.draw("answer page", str(number)))
    return [its.solve(part.exercise) for its in variants or [Variant(part.exercise.course_data(), {})]]


def cells_for(question: NumberQuestion | WholeQuestion, samples: Sequence[Solution]) -> int:
    """Enough for the key in plain decimals, and for one ten times as large or as small."""
    needed = _FEWEST_CELLS
    for solution in samples:
        with contextlib.suppress(NoSolution):
            key = float(solution[question.id]) / question.unit.factor
            band = question.tolerance.band(key) if isinstance(question, NumberQuestion) else 0.5
            needed = max(needed, *(_characters(key * by, band * by) for by in (_MARGIN, 1 / _MARGIN)))
    return min(needed, _MOST_CELLS)


def _characters(key: float, band: float) -> int:
    """To three figures, or as many as its tolerance takes."""
    if abs(key) <= band:  # 0 will do
        return 1
    last_digit = abs(key) / 10 ** (_FEWEST_FIGURES - 1)
    decimals = -math.floor(math.log10(min(last_digit, band or last_digit)))
    return len(f"{key:.{max(decimals, 0)}f}")
