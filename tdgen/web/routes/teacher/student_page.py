"""One student: their attempts, answers and code."""

from flask import render_template, request
from flask.typing import ResponseReturnValue

from tdgen.web.routes.downloads import send_sheet
from tdgen.web.routes.teacher.blueprint import go, named_student, pages
from tdgen.web.routes.teacher.history import last_step
from tdgen.web.routes.teacher.marks import Marks
from tdgen.web.routes.teacher.rows import seal_of
from tdgen.web.routes.teacher.saving import Faults
from tdgen.web.rules import Roll
from tdgen.web.visit import visit


@pages.get("/student")
def student() -> ResponseReturnValue:
    return student_page(Marks(), request.args.get("id", ""), {})


def student_page(marks: Marks, key: str, faults: Faults) -> str:
    edition, issued = visit().edition, marks.find(key)
    code = edition.accounts.code(edition.store.issue, issued)
    return render_template(
        "teacher/student.html",
        marks=marks,
        result=marks.result(key),
        rows=marks.rows(key),
        faults=faults,
        step=last_step(),
        receipts=edition.store.receipts(issued.sheet_id),
        its=Roll(edition).standing(issued.sheet_id),
        draft=(draft := edition.store.unsent(issued.sheet_id, edition.td.questions())),
        draft_seal=seal_of(draft),
        code=code,
        replaced=code != issued.code,
        has_pdf=edition.td.sheet(issued.sheet_id).is_file(),
    )


@pages.get("/sheet.pdf")
def sheet() -> ResponseReturnValue:
    return send_sheet(visit().edition.record.students[named_student().sheet_id])


@pages.post("/reset")
def reset() -> ResponseReturnValue:
    edition, issued = visit().edition, named_student()
    edition.accounts.reset_code(edition.store.issue, issued)
    return go("student", id=issued.student.id)
