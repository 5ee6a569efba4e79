"""Keeping issued data and the TD file in step."""

import hashlib
import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from tdgen.assignment.part import Part
from tdgen.assignment.record import Issued, IssuedExercise, Kind, Record, Team
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.assignment.teams import stand_in
from tdgen.assignment.terms import place
from tdgen.exercise import Dice, Exercise
from tdgen.exercise.variants import NoVariant, Variant
from tdgen.locale import say
from tdgen.quantities import parse_unit

# No 0/O, 1/I/L: the code is copied from paper.
CODE_ALPHABET = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"
CODE_LENGTH = 10


@dataclass(frozen=True)
class Enrolment:
    """The sheets that are asked for."""

    kind: Kind
    sheets: Sequence[Student]
    teams: Mapping[str, Team] = field(default_factory=dict)
    """By sheet id, those that have been dissolved included."""


def conflicts(td: TD, record: Record) -> Iterator[str]:
    """The changes since the issue that would alter a student's data, or its meaning."""
    if record.seed_hash != _seed_hash(td):
        yield say("the seed has changed")
    if td.settings.teams != (record.kind is Kind.TEAM):
        yield say("teams = true was added") if td.settings.teams else say("teams = true was removed")
    for number, issued in enumerate(record.exercises, 1):
        if number > len(td.parts):
            yield say(
                "exercise {number} ({template}) was removed (points = 0 would cancel it)",
                number=number,
                template=issued.template,
            )
        elif (part := td.parts[number - 1]).exercise.name != issued.template:
            yield say(
                "exercise {number} was {template} and is now {exercise}",
                number=number,
                template=issued.template,
                exercise=part.exercise.name,
            )
        else:
            sample = next(iter(record.students.values())).variants[number - 1]
            for why in (*_misfits(part, issued, sample), *_lost_questions(td, part, issued)):
                yield say(
                    "exercise {number} ({template}) {why}", number=number, template=issued.template, why=why
                )


def data_misfits(exercise: Exercise, units: Mapping[str, str], sample: Variant) -> Iterator[str]:
    """Why the exercise can no longer read data that were printed in these units."""
    issued = units.keys() & sample.data.keys()
    if changed := (issued ^ exercise.parameters.keys()) - exercise.added.keys():
        yield say("no longer has the same parameters ({changed})", changed=", ".join(sorted(changed)))
        return
    for name in sorted(issued):
        given = exercise.parameters[name]
        same_kind = type(given.course) is type(sample.data[name])
        if not same_kind or given.unit.dimension != parse_unit(units[name]).dimension:
            yield say("has made {name} another kind of quantity", name=name)


def _misfits(part: Part, issued: IssuedExercise, sample: Variant) -> Iterator[str]:
    if found := list(data_misfits(part.exercise, issued.parameters, sample)):
        yield from found
        return
    recipe = _recipe(part)
    if changed := {n for n in {*recipe, *issued.recipe} if recipe.get(n) != issued.recipe.get(n)}:
        yield say("has other data or ranges for {changed}", changed=", ".join(sorted(changed)))
    for question in part.questions:
        if issued.questions.get(question.id, question.unit.text) != question.unit.text:
            yield say(
                "asked {question} in '{before}', not '{unit}'",
                question=question.id,
                before=issued.questions[question.id],
                unit=question.unit.text,
            )
        known = question.id in issued.questions or question.id in sample.orders
        if known and set(question.order(Dice()) or ()) != set(sample.orders.get(question.id, ())):
            yield say("has other options or statements in {question}", question=question.id)


def _lost_questions(td: TD, part: Part, issued: IssuedExercise) -> Iterator[str]:
    """Only kept terms can name a question that the exercise lacks: its points must not pass to the others."""
    terms = td.promise.terms[place(part.number, issued.template)]
    lost = (issued.questions.keys() & terms.questions.keys()) - part.exercise.questions.keys()
    if lost and not td.settings.exercise[part.number - 1].questions:
        yield say("no longer has the question {lost}", lost=", ".join(sorted(lost)))


def draw_missing(
    td: TD, student_id: str, kept: Sequence[Variant] = (), classmate: Issued | None = None
) -> list[Variant]:
    """The student's variants: those already issued, then a draw for each further exercise.

    A latecomer gets the `classmate`'s where the TD file's ranges, which once gave draws, no longer do.
    """
    variants = list(kept)
    for part in td.parts[len(kept) :]:
        try:
            variants.append(part.draw(td.settings.seed, student_id))
        except NoVariant as error:
            if classmate is None or part.number > len(classmate.variants):
                raise td.source.error(
                    ["exercise", part.number - 1],
                    say(
                        "{exercise}, student {student}: {error} {as_read}Widen the ranges or the tolerances; "
                        "fair = false draws under the exercise's own tolerances instead.",
                        exercise=part.exercise.name,
                        student=student_id,
                        error=error,
                        as_read=_as_read(part),
                    ),
                ) from None
            variants.append(classmate.variants[part.number - 1])
    return variants


def _as_read(part: Part) -> str:
    """A diameter of 150 is 150 m: the likeliest reason why nothing can be drawn."""
    values = []
    for name, recipe in part.recipe.items():
        unit, first = part.givens[name].unit, recipe["min"] if "min" in recipe else recipe["one_of"][0]
        if isinstance(first, float) and unit.factor != 1:
            values.append(f"{name} = {first / unit.factor:g} {unit.text}")
    return (
        say("A bare number is in SI, so the TD file says {values}. ", values=", ".join(values))
        if values
        else ""
    )


def updated_record(
    td: TD,
    earlier: Record | None,
    issue: int,
    enrolment: Enrolment,
    drawn: Mapping[str, Sequence[Variant]],
) -> Record:
    """The roster's students, then those who have left it. `drawn` holds the variants that are new."""
    before = earlier.students if earlier else {}
    listed = {student.id: student for student in enrolment.sheets}
    students = {}
    for student_id in {**listed, **before}:
        issued = before.get(student_id) or Issued(listed[student_id], _code(td, issue, student_id), ())
        variants = zip(td.parts, drawn.get(student_id, issued.variants), strict=True)
        team = enrolment.teams.get(student_id)
        students[student_id] = replace(
            issued,
            student=stand_in(student_id, team) if team else listed.get(student_id, issued.student),
            kind=enrolment.kind,
            team=team,
            variants=[part.lettered(variant, td.settings.seed, student_id) for part, variant in variants],
            listed=student_id in listed,
        )
    old = dict(enumerate(earlier.exercises if earlier else (), 1))
    exercises = [_described(part, old.get(part.number), students.values()) for part in td.parts]
    had_common = enrolment.kind is Kind.COMMON or bool(earlier and earlier.had_common)
    return Record(issue, _seed_hash(td), exercises, students, td.promise, had_common)


def _described(part: Part, earlier: IssuedExercise | None, students: Collection[Issued]) -> IssuedExercise:
    data = [issued.variants[part.number - 1].data for issued in students]
    return IssuedExercise(
        part.exercise.name,
        _recipe(part),
        {
            n: given.unit.text
            for n, given in part.exercise.parameters.items()
            if all(n in its for its in data)
        },
        {**(earlier.questions if earlier else {}), **{q.id: q.unit.text for q in part.questions}},
    )


def _recipe(part: Part) -> Any:
    """As it reads back from JSON."""
    return json.loads(json.dumps(part.recipe))


def _seed_hash(td: TD) -> str:
    return hashlib.sha256(td.settings.seed.encode()).hexdigest()


def _code(td: TD, issue: int, student_id: str) -> str:
    """As unguessable as the seed, and the same on the laptop that prints and the server that checks."""
    dice = Dice(td.settings.seed, "code", td.settings.id, issue, student_id)
    return "".join(dice.pick(CODE_ALPHABET) for _ in range(CODE_LENGTH))
