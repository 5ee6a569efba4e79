"""Deciding on answers."""

from flask import render_template, request
from flask.typing import ResponseReturnValue

from tdgen.errors import TdgenError
from tdgen.grading.verdict import Status, Verdict
from tdgen.locale import N_
from tdgen.storage.overrides import change_decisions, read_decisions
from tdgen.storage.review import make_decision
from tdgen.web.refusals import (
    NOT_FOUND,
    refuse,
)
from tdgen.web.routes.teacher.blueprint import go, named_student, pages
from tdgen.web.routes.teacher.rows import row_for, seal_of
from tdgen.web.visit import visit


@pages.get("/review")
def review() -> ResponseReturnValue:
    gradebook = visit().edition.gradebook
    everyone = gradebook.class_list()
    reviewed = everyone.reviewed(gradebook.everybody(everyone), read_decisions(visit().td))
    rows = [row_for(its.owner.student, its.result, its.label, its.decision) for its in reviewed]
    waiting = [row for row in rows if row.verdict.status == Status.REVIEW or not row.verdict.decision]
    settled = [row for row in rows if row.verdict.status != Status.REVIEW and row.verdict.decision]
    return render_template("teacher/review.html", waiting=waiting, settled=settled)


@pages.post("/decide")
def decide() -> ResponseReturnValue:
    edition, student_id, label = visit().edition, named_student().student.id, request.form["question"]
    if label not in edition.td.questions():
        refuse(404, NOT_FOUND)
    verdict = edition.gradebook.student(student_id).answers.get(label, Verdict(Status.BLANK))
    if request.form["seal"] != seal_of(verdict):
        refuse(
            409, N_("This answer has just changed, so your decision was not recorded. Open the page again.")
        )
    credit, meant, comment = (request.form.get(name, "").strip() for name in ("credit", "meant", "comment"))
    try:
        decision = make_decision(verdict.typed, edition.record.issue, credit, meant, comment, place=label)
    except TdgenError:
        refuse(
            422,
            N_(
                "A credit runs from 0 to 1 (1, 0.5 or 50 %), and texts must stay short. Nothing was recorded."
            ),
        )
    change_decisions(edition.td, {(student_id, label): decision})
    return (
        go("student", id=student_id, _anchor=label) if request.form.get("from") == "student" else go("review")
    )
