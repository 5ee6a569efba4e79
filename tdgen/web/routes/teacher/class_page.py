"""The class at a glance, and the switches that concern all of it."""

from flask import render_template, request
from flask.typing import ResponseReturnValue

from tdgen.locale import N_
from tdgen.web.exercises import practice
from tdgen.web.refusals import (
    NOT_FOUND,
    refuse,
)
from tdgen.web.routes.teacher.blueprint import go, pages
from tdgen.web.routes.teacher.marks import Marks
from tdgen.web.routes.teacher.progress import still_marking
from tdgen.web.routes.teacher.scans import pages_waiting
from tdgen.web.rules import Roll
from tdgen.web.visit import visit


@pages.get("/", strict_slashes=False)
def home() -> ResponseReturnValue:
    if not request.path.endswith("/"):
        return go("home")
    edition = visit().issued
    if edition is None:
        return render_template(
            "teacher/message.html",
            message=N_("The sheets have not been made yet: run tdgen generate."),
            waiting=True,
        )
    marks, roll = Marks(), Roll(edition)
    if progress := still_marking(marks):
        return progress
    return render_template(
        "teacher/class.html",
        marks=marks,
        results=marks.results,
        given=[result.mark for result in marks.results if result.mark is not None],
        roll=roll,
        stranded={key for key in edition.listed if roll.stranded_draft(key)},
        pages_waiting=pages_waiting(),
        to_review=len(marks.waiting),
        exercises=[
            {
                "number": part.number,
                "title": part.exercise.texts(edition.language).title,
                "allowed": practice.allowed_by_file(edition, part),
                "on": practice.is_on(edition, part),
            }
            for part in edition.td.parts
        ],
    )


@pages.post("/release")
def release() -> ResponseReturnValue:
    edition = visit().edition
    edition.accounts.turn(edition.release_switch, request.form["to"] == "on")
    return go("home")


@pages.post("/practice/<int:number>")
def switch_practice(number: int) -> ResponseReturnValue:
    part = next((part for part in visit().td.parts if part.number == number), None) or refuse(404, NOT_FOUND)
    visit().site.accounts.turn(practice.off_switch(part), request.form["to"] != "on")
    return go("home")
