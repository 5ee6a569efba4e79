"""After the deadline: waiving a penalty, and accepting a draft that was never handed in."""

from datetime import timedelta

from flask import request
from flask.typing import ResponseReturnValue

from tdgen.grading.verdict import WAIVER, Decision
from tdgen.locale import N_
from tdgen.storage.overrides import change_decisions
from tdgen.web.refusals import refuse
from tdgen.web.routes.teacher.blueprint import go, pages
from tdgen.web.routes.teacher.marks import Marks
from tdgen.web.routes.teacher.rows import seal_of
from tdgen.web.rules import Roll
from tdgen.web.visit import visit


@pages.post("/waive")
def waive() -> ResponseReturnValue:
    """For everybody on that paper, since they were late together."""
    marks, key = Marks(), request.form["id"]
    marks.find(key)
    waiver = Decision("", marks.everyone.issue) if request.form["to"] == "on" else None
    owner = marks.everyone.owner(key, WAIVER, marks.decisions).student
    change_decisions(visit().td, {(owner.id, WAIVER): waiver})
    return go("student", id=key)


@pages.post("/accept-draft")
def accept_draft() -> ResponseReturnValue:
    edition, key = visit().edition, request.form["id"]
    sheet, roll = Marks().find(key).sheet_id, Roll(edition)
    draft, standing = roll.stranded_draft(sheet), roll.standing(sheet)
    if not draft or seal_of(draft) != request.form["seal"]:
        refuse(
            409,
            N_("Nothing was recorded: this draft has changed, or has been handed in. Open the page again."),
        )
    # A draft has no date: the instructor says whether it was on time. It must also be the latest attempt.
    limit = standing.closes if request.form.get("as") == "late" else standing.due
    after = [receipt.time + timedelta(microseconds=1) for receipt in edition.store.receipts(sheet)]
    time = max([min(roll.now, limit or roll.now), *after])
    edition.store.submit(sheet, draft, time, lambda: True, accepted=roll.now)
    return go("student", id=key)
