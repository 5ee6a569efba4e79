"""Making a decision and undoing it, from any of the pages that show answers."""

from flask import abort, request
from flask.typing import ResponseReturnValue

from tdgen.locale import N_
from tdgen.storage.overrides import Overtaken, change_decisions
from tdgen.web.refusals import refuse
from tdgen.web.routes.teacher.blueprint import go, pages
from tdgen.web.routes.teacher.history import history, last_step
from tdgen.web.routes.teacher.marks import Marks
from tdgen.web.routes.teacher.review import review_page
from tdgen.web.routes.teacher.saving import save_posted
from tdgen.web.routes.teacher.scans import scan_page
from tdgen.web.routes.teacher.student_page import student_page
from tdgen.web.visit import visit


@pages.post("/decide")
def decide() -> ResponseReturnValue:
    if not {"id", "question", "seal"} <= request.form.keys():
        abort(400)
    faults, marks = save_posted(), Marks()
    key, label, origin = request.form["id"], request.form["question"], request.form.get("from")
    if faults:
        status = max(fault.status for fault in faults.values())
        if origin == "student":
            return student_page(marks, request.form.get("about", key), faults), status
        if origin == "scan":
            return scan_page(marks, request.form["about"], faults), status
        return review_page(marks, marks.row(key, label), faults), status
    # An answer that still waits stays on the screen.
    return _back(key, label, moving_on=not marks.row(key, label).is_waiting)


@pages.post("/undo")
def undo() -> ResponseReturnValue:
    step = last_step()
    if not step or step.name != request.form["step"]:
        refuse(409, N_("Nothing was undone: this is no longer your last decision."))
    try:
        change_decisions(visit().td, step.before, replacing=step.after)
    except Overtaken:
        history().pop()
        refuse(409, N_("Nothing was undone: this answer has been decided elsewhere since."))
    history().pop()
    return _back(*next(iter(step.before)), moving_on=False)


def _back(key: str, label: str, *, moving_on: bool) -> ResponseReturnValue:
    if request.form.get("from") == "student":
        return go("student", id=request.form.get("about", key), _anchor="answers")
    if request.form.get("from") == "scan":
        return go("scanned_page", page=request.form["about"], _anchor="answers")
    return go("review", id=key, question=label, after=1 if moving_on else None)
