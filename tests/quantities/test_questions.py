"""Typed answers to the built-in exercises, on the course's data."""

from functools import cache

import pytest

from tdgen.assignment.part import Part
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import fixed_variant
from tdgen.quantities import Cell


@cache
def course(exercise):
    part = Part.whole(load_exercise(exercise))
    variant = fixed_variant(part.exercise)
    return part, variant, variant.solve(part.exercise)


def read(exercise, name, text):
    part, variant, right = course(exercise)
    question = next(q for q in part.questions if q.id == name)
    return question.read(Cell(text), right, variant.orders.get(name, ()))


@pytest.mark.parametrize(
    ("text", "litres"),
    [
        *[("73,6", 0.1), ("1140", 10), ("1400", 100), ("0,020", 0.001), ("Q ≈ -74,0 l/s", 0.1), ("0", 1)],
        *[("0,0736 m3/s", 0.1), ("7,4.10^-2 m3/s", 1), ("265 m3/h", 1 / 3.6), ("1 400", 100), ("4e1", 10)],
    ],
)
def test_the_last_digit_is_valued_in_the_questions_unit(text, litres):
    assert read("operating-point", "Q", text).meanings[0].resolution == pytest.approx(litres)
