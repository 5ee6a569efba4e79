"""Parameter values as an instructor writes them, after `--set` or in a TD file."""

import math

from tdgen.errors import TdgenError, suggestion
from tdgen.exercise.draws import OneOf
from tdgen.exercise.model import Exercise
from tdgen.exercise.nodes import Given, Value
from tdgen.locale import say
from tdgen.quantities import Reading, Unit, read_quantity, to_base

MAX_ROW_LENGTH = 30


def parameter(exercise: Exercise, name: str) -> Given:
    if name not in exercise.parameters:
        raise TdgenError(
            say(
                "{exercise} has no parameter '{name}'. {suggestion}",
                exercise=exercise.name,
                name=name,
                suggestion=suggestion(name, exercise.parameters),
            )
        )
    return exercise.parameters[name]


def read_value(given: Given, written: object) -> Value:
    """In SI. Bare numbers are SI already; in a row, the last item's unit serves those that have none."""
    if isinstance(given.course, str):
        words = given.draw.options if isinstance(given.draw, OneOf) else (written,)
        if written not in words:
            raise TdgenError(
                say(
                    "{given} cannot be '{written}'. {suggestion}",
                    given=given.name,
                    written=written,
                    suggestion=suggestion(str(written), words),
                )
            )
        return str(written)
    if isinstance(given.course, tuple):
        items = written.strip(" ;").split(";") if isinstance(written, str) else written
        if not isinstance(items, list | tuple) or not 2 <= len(items) <= MAX_ROW_LENGTH:
            raise TdgenError(
                say(
                    "{given} is a row of 2 to {max_row_length} numbers. Separate them with ';', in quotes.",
                    given=given.name,
                    max_row_length=MAX_ROW_LENGTH,
                )
            )
        readings = [_reading(given, item) for item in items]
        value: Value = tuple(_in_si(given, r.figure, r.unit or readings[-1].unit) for r in readings)
    else:
        value = read_number(given, written)
    if objection := given.objection(value):
        raise TdgenError(say("{objection}. Correct its value.", objection=objection))
    return value


def read_number(given: Given, written: object) -> float:
    reading = _reading(given, written)
    return _in_si(given, reading.figure, reading.unit)


def _reading(given: Given, written: object) -> Reading:
    if isinstance(written, int | float) and not isinstance(written, bool) and math.isfinite(written):
        return Reading(float(written), None)
    readings = read_quantity(written).readings if isinstance(written, str) else ()
    if not readings:
        example = f"12.5 {given.unit.text}".strip()
        raise TdgenError(
            say(
                "{given}: '{written}' is not a number. Write it in SI, or like '{example}'.",
                given=given.name,
                written=written,
                example=example,
            )
        )
    return readings[0]


def _in_si(given: Given, figure: float, unit: Unit | None) -> float:
    if unit is None:
        return figure
    value = to_base(figure, unit, given.unit)
    if value is None:
        raise TdgenError(
            say(
                "{given} cannot be in {unit}. Give it in {wanted}.",
                given=given.name,
                unit=unit.text,
                wanted=given.unit.text,
            )
            if given.unit.text
            else say("{given} cannot be in {unit}. Give it in no unit.", given=given.name, unit=unit.text)
        )
    return float(f"{value:.14g}")
