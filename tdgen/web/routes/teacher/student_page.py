"""One student: their attempts, answers and code."""

from flask import render_template
from flask.typing import ResponseReturnValue

from tdgen.storage.overrides import read_decisions
from tdgen.web.routes.downloads import send_sheet
from tdgen.web.routes.teacher.blueprint import go, named_student, pages
from tdgen.web.routes.teacher.rows import row_for
from tdgen.web.rules import Roll
from tdgen.web.visit import visit


@pages.get("/student")
def student() -> ResponseReturnValue:
    edition, issued = visit().edition, named_student()
    result = edition.gradebook.student(issued.student.id)
    everyone, decisions = edition.gradebook.class_list(issued.student.id), read_decisions(edition.td)
    rows = []
    for label in edition.td.questions():
        owner = (issued if issued.team else everyone.owner(issued.student.id, label, decisions)).student
        rows.append(row_for(owner, result, label, decisions.get(owner.id, {}).get(label)))
    code = edition.accounts.code(edition.store.issue, issued)
    return render_template(
        "teacher/student.html",
        result=result,
        rows=rows,
        receipts=edition.store.receipts(issued.sheet_id),
        its=Roll(edition).standing(issued.sheet_id),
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
