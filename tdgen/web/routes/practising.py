"""A student's practice pages."""

import secrets
from collections.abc import Mapping
from functools import lru_cache

from flask import g, render_template, request
from flask.typing import ResponseReturnValue

from tdgen.assignment.part import Part
from tdgen.grading.marker import mark_part
from tdgen.locale import N_
from tdgen.quantities import Cell
from tdgen.web.exercises import practice
from tdgen.web.exercises.corrections import corrected
from tdgen.web.exercises.forms import ExerciseForm, exercise_forms, live_update
from tdgen.web.exercises.withholding import withheld_from
from tdgen.web.refusals import (
    refuse,
)
from tdgen.web.routes.student import go, pages, posted, signed_in
from tdgen.web.rules import ignores_data
from tdgen.web.visit import visit

_DRAWS = 10**9
_PRACTICE = f"/practice/<int:number>/<int(max={_DRAWS}):draw>"


@pages.context_processor
def _menu() -> dict[str, object]:
    if "standing" not in g or not g.standing.opened:
        return {}
    return {"practised": _practised(), "standing": g.standing}


def _practised() -> list[Part]:
    return [part for part in visit().td.parts if practice.is_on(visit().edition, part)]


@pages.get("/practice")
def practice_list() -> ResponseReturnValue:
    edition, me, _ = signed_in()
    return render_template("practice_list.html", forms=exercise_forms(edition, me))


@pages.get("/practice/<int:number>")
def new_practice(number: int) -> ResponseReturnValue:
    return go("practise", number=_practised_part(number).number, draw=secrets.randbelow(_DRAWS))


def _practised_part(number: int) -> Part:
    return next((part for part in _practised() if part.number == number), None) or refuse(
        403, N_("Practice is off for this exercise.")
    )


@lru_cache(maxsize=256)
def _practice_form(drawn: practice.Practice, language: str) -> ExerciseForm:
    return ExerciseForm(drawn.part, drawn.variant, language)


@pages.route(_PRACTICE, methods=["GET", "POST"])
def practise(number: int, draw: int) -> ResponseReturnValue:
    edition, me, standing = signed_in()
    key_shown = standing.sees_key and standing.key_seen and not g.roll.held_back()
    drawn = practice.draw_practice(edition, _practised_part(number), me, draw, key_shown)
    if drawn is None:
        refuse(403, N_("No practice here for now: it would give away graded answers."))
    form = _practice_form(drawn, edition.language)
    typed = posted(box.label for box in form.boxes)
    if request.method != "POST":
        return _to_answer(form, drawn, {}, {})
    if request.form.get("then") == "echo":
        return live_update([form], typed, typed)
    cells = {label: Cell(text) for label, text in typed.items()}
    verdicts = mark_part(drawn.part, drawn.variant, cells, edition.td.settings.grading)
    parts = edition.td.parts
    part = parts[number - 1]
    labels = {part.label(question) for question in part.questions if question.id in drawn.withheld}
    labels |= {its.label(q) for its in parts for q in its.questions if ignores_data(its, q) and not key_shown}
    lines = corrected(form, verdicts, withheld_from(part, parts, labels, form.language), marks=True, key=True)
    if request.form.get("then") == "check":
        return _to_answer(form, drawn, typed, {line.box.label: line.status for line in lines if line.box})
    return render_template("practice_marked.html", form=form, lines=lines, typed=typed)


def _to_answer(
    form: ExerciseForm, drawn: practice.Practice, typed: Mapping[str, str], statuses: Mapping[str, str]
) -> str:
    return render_template(
        "practice.html", form=form, drawn=drawn, typed=typed, echoes=form.echoes(typed), statuses=statuses
    )
