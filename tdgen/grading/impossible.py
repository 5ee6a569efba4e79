"""Values that physics rules out. However they came about, the student should have seen it."""

from typing import Any

from tdgen.exercise.questions import NumberQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.quantities import parse_unit

_ATMOSPHERE = 101_325.0
_PRESSURE = parse_unit("Pa").dimension
_SIGNED = {parse_unit(text).dimension for text in ("m", "°C", "°")}


def is_impossible(question: Question, meaning: Any, right: Solution) -> bool:
    """An efficiency over 100 %, a pressure below a vacuum, a negative flow or power."""
    if not isinstance(question, NumberQuestion) or meaning.figure is None:
        return False
    value, key = meaning.figure * question.unit.factor, float(right[question.id])
    if right.graph.steps[question.id].symbol.startswith(r"\eta") and value > 1 >= key:
        return True
    if question.unit.dimension == _PRESSURE and value < -_ATMOSPHERE < key:
        return True
    may_be_negative = question.unit.dimension in _SIGNED or (question.plausible or (0,))[0] < 0
    return value < 0 < key and not may_be_negative
