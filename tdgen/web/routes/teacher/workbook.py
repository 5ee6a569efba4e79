"""Decisions made in `review.xlsx`, which count here only once they have been read."""

from flask import render_template
from flask.typing import ResponseReturnValue

from tdgen.locale import N_
from tdgen.storage.review import take_review, write_review
from tdgen.web.routes.teacher.blueprint import go, pages
from tdgen.web.routes.teacher.marks import Marks
from tdgen.web.visit import visit


@pages.post("/read-workbook")
def read_workbook() -> ResponseReturnValue:
    problems: list[str] = []
    with visit().td.lock():
        take_review(Marks().everyone, visit().edition.record, problems)
        # Written afresh, or its rows would come back over later decisions.
        marks = Marks()
        write_review(marks.everyone, marks.results, marks.decisions)
    if not problems:
        return go("review")
    return render_template(
        "teacher/message.html", message=N_("The workbook has been read."), remarks=problems
    )
