"""Making the sheets, for the class list or as numbered copies."""

from flask import render_template, request
from flask.typing import ResponseReturnValue

from tdgen.errors import TdgenError
from tdgen.jobs.course import audience
from tdgen.jobs.course.class_list import class_list
from tdgen.jobs.course.editing import commit, fitting_copy, go_back, proposed, voided
from tdgen.jobs.course.products import generated
from tdgen.jobs.course.standing import next_step
from tdgen.jobs.generate import MAX_COPIES
from tdgen.locale import say
from tdgen.storage.issued import is_issued, issued_record
from tdgen.storage.td_edits import Edits, version_of
from tdgen.web.desk.fields import read_number
from tdgen.web.desk.routes.shared import check_version, desk, go, start, td_pages, this_td


@td_pages.get("/sheets")
def sheets() -> ResponseReturnValue:
    td = this_td()
    try:
        roster = class_list(desk().home)
    except TdgenError:  # its own page says why
        roster = None
    return render_template(
        "desk/sheets.html",
        roster=roster,
        record=issued_record(td) if is_issued(td) else None,
        step=next_step(td),
        voided=(causes := voided(td)),
        can_go_back=bool(causes and fitting_copy(td)),
        differences=audience.differences(td),
        version=version_of(td.source),
        most_copies=MAX_COPIES,
    )


@td_pages.post("/sheets")
def make_sheets() -> ResponseReturnValue:
    """`void` is the issue whose sheets the instructor has agreed to give up."""
    check_version()
    td, who = this_td(), request.form["who"]
    record = issued_record(td) if is_issued(td) else None
    reissue = record is not None and request.form.get("void") == str(record.issue)
    title = say("Making the sheets")
    if who == "same":
        return start(
            title, ".sheets", lambda td, its: generated(audience.refresh_sheets(td, its, reissue=reissue))
        )
    copies = _copies(who)
    if copies is None:
        audience.check_list(td, teams=who == "team")
    edits = Edits({("teams",): who == "team"} if (who == "team") != td.settings.teams else {})
    change = proposed(td, edits)
    if record and not reissue and (voided(change.after) or record.kind.is_anonymous != bool(copies)):
        return render_template("desk/confirm_reissue.html", record=record)
    commit(change)
    return start(
        title, ".sheets", lambda td, its: generated(audience.make_sheets(td, copies, its, reissue=reissue))
    )


@td_pages.post("/sheets/undo")
def undo_change() -> ResponseReturnValue:
    check_version()
    go_back(this_td())
    return go(".sheets")


def _copies(who: str) -> int | None:
    if who == "numbered":
        return int(read_number(request.form["copies"], 2, MAX_COPIES, whole=True))
    return 1 if who == "common" else None
