"""The instructor's pages."""

import hashlib
import json
import tempfile
import threading
from collections.abc import Callable
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any

from flask import Blueprint, current_app, g, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue
from werkzeug.security import check_password_hash

from tdgen.assignment.record import Issued
from tdgen.assignment.student import Student
from tdgen.errors import TdgenError
from tdgen.grading.marks import StudentResult, one_for_each_team
from tdgen.grading.verdict import Decision, Status, Verdict
from tdgen.locale import N_
from tdgen.quantities import format_number
from tdgen.storage.overrides import change_decisions, read_decisions
from tdgen.storage.portal.accounts import TEACHER
from tdgen.storage.review import make_decision
from tdgen.tables.formats.writing import Value, write_csv, write_xlsx
from tdgen.tables.results import details_sheet, expected_answer, marks_sheet, why
from tdgen.web.exercises import practice
from tdgen.web.refusals import (
    NOT_FOUND,
    SIGNED_OUT,
    THROTTLED,
    refuse,
)
from tdgen.web.routes.downloads import send_sheet
from tdgen.web.rules import Roll
from tdgen.web.visit import visit

pages = Blueprint("teacher", __name__)
# The hash is slow and takes 32 MB on purpose: guesses must not take the whole server.
_HASHING = threading.Lock()


@pages.before_request
def _require_teacher() -> ResponseReturnValue | None:
    """Every page is closed unless it is named here."""
    if request.endpoint == "teacher.sign_in":
        return None
    if visit().site.accounts.session(visit().token) != TEACHER:
        return _sign_in_form(200) if request.endpoint == "teacher.home" else _sign_in_form(403, SIGNED_OUT)
    g.teacher = True
    return None


def _go(page: str, **values: Any) -> ResponseReturnValue:
    return redirect(url_for(f"teacher.{page}", **values), 303)


def _sign_in_form(status: int, problem: str = "", wait: int = 0) -> ResponseReturnValue:
    page = render_template("teacher/sign_in.html", problem=problem, wait=wait)
    return page, status, {"Retry-After": str(wait)} if wait else {}


@pages.post("/sign-in")
def sign_in() -> ResponseReturnValue:
    accounts = visit().site.accounts
    if wait := current_app.extensions["throttle"].wait(visit().token):
        return _sign_in_form(429, THROTTLED, wait)
    if not _HASHING.acquire(timeout=0.3):
        return _sign_in_form(429, THROTTLED, 1)
    try:
        right = check_password_hash(accounts.password_hash(), request.form.get("password", ""))
    finally:
        _HASHING.release()
    if not right:
        return _sign_in_form(403, N_("That is not the password."))
    visit().sign_in(*TEACHER)
    return _go("home")


@pages.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    visit().sign_out()
    return _go("home")


@pages.get("/", strict_slashes=False)
def home() -> ResponseReturnValue:
    if not request.path.endswith("/"):
        return _go("home")
    edition = visit().issued
    if edition is None:
        return render_template(
            "message.html", message=N_("The sheets have not been made yet: run tdgen generate."), waiting=True
        )
    results = edition.gradebook.everybody()
    marks = [result.mark for result in results if result.mark is not None]
    return render_template(
        "teacher/class.html",
        results=results,
        marks=marks,
        roll=Roll(edition),
        to_review=sum(
            v.status == Status.REVIEW for its in one_for_each_team(results) for v in its.answers.values()
        ),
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


@dataclass(frozen=True)
class Row:
    """One answer, to decide on."""

    owner: Student
    """Under whose id the decision is stored."""
    label: str
    verdict: Verdict
    points: float
    expected: str
    why: str
    decision: Decision | None
    """The stored one, even when the answer has changed since."""
    seal: str

    @property
    def printed(self) -> str:
        return visit().td.printed_labels()[self.label]

    @property
    def credit(self) -> str:
        credit = self.decision.credit if self.decision else None
        return (
            ""
            if credit is None
            else format_number(credit, visit().edition.language, figures=None, style="plain")
        )


def _row(owner: Student, result: StudentResult, label: str, decision: Decision | None) -> Row:
    td = visit().td
    verdict = result.answers.get(label, Verdict(Status.BLANK))
    reason = why(td, result, label) if label in result.answers else ""
    points = td.questions()[label].points
    return Row(
        owner, label, verdict, points, expected_answer(td, result, label), reason, decision, _seal(verdict)
    )


def _seal(verdict: Verdict) -> str:
    """Of the answer on the instructor's screen, so that a decision never lands on a newer one."""
    return hashlib.sha256(json.dumps([visit().edition.store.issue, verdict.typed]).encode()).hexdigest()[:16]


@pages.get("/review")
def review() -> ResponseReturnValue:
    gradebook = visit().edition.gradebook
    everyone = gradebook.class_list()
    reviewed = everyone.reviewed(gradebook.everybody(everyone), read_decisions(visit().td))
    rows = [_row(its.owner.student, its.result, its.label, its.decision) for its in reviewed]
    waiting = [row for row in rows if row.verdict.status == Status.REVIEW or not row.verdict.decision]
    settled = [row for row in rows if row.verdict.status != Status.REVIEW and row.verdict.decision]
    return render_template("teacher/review.html", waiting=waiting, settled=settled)


def _named_student() -> Issued:
    key = request.values.get("id", "")
    return visit().edition.gradebook.class_list(key).find(key) or refuse(404, NOT_FOUND)


@pages.get("/student")
def student() -> ResponseReturnValue:
    edition, issued = visit().edition, _named_student()
    result = edition.gradebook.student(issued.student.id)
    everyone, decisions = edition.gradebook.class_list(issued.student.id), read_decisions(edition.td)
    rows = []
    for label in edition.td.questions():
        owner = (issued if issued.team else everyone.owner(issued.student.id, label, decisions)).student
        rows.append(_row(owner, result, label, decisions.get(owner.id, {}).get(label)))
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
    return send_sheet(visit().edition.record.students[_named_student().sheet_id])


@pages.post("/decide")
def decide() -> ResponseReturnValue:
    edition, student_id, label = visit().edition, _named_student().student.id, request.form["question"]
    if label not in edition.td.questions():
        refuse(404, NOT_FOUND)
    verdict = edition.gradebook.student(student_id).answers.get(label, Verdict(Status.BLANK))
    if request.form["seal"] != _seal(verdict):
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
        _go("student", id=student_id, _anchor=label)
        if request.form.get("from") == "student"
        else _go("review")
    )


@pages.post("/release")
def release() -> ResponseReturnValue:
    edition = visit().edition
    edition.accounts.turn(edition.release_switch, request.form["to"] == "on")
    return _go("home")


@pages.post("/practice/<int:number>")
def switch_practice(number: int) -> ResponseReturnValue:
    part = next((part for part in visit().td.parts if part.number == number), None) or refuse(404, NOT_FOUND)
    visit().site.accounts.turn(practice.off_switch(part), request.form["to"] != "on")
    return _go("home")


@pages.post("/reset")
def reset() -> ResponseReturnValue:
    edition, issued = visit().edition, _named_student()
    edition.accounts.reset_code(edition.store.issue, issued)
    return _go("student", id=issued.student.id)


def _download(name: str, write: Callable[[Path], None]) -> ResponseReturnValue:
    with tempfile.TemporaryDirectory() as folder:
        write(path := Path(folder, name))
        return send_file(
            BytesIO(path.read_bytes()), as_attachment=True, download_name=f"{visit().site.id}-{name}"
        )


@pages.get("/marks.xlsx")
def marks_workbook() -> ResponseReturnValue:
    td, results = visit().td, visit().edition.gradebook.everybody()
    sheets = [marks_sheet(td, results), details_sheet(td, results)]
    return _download("marks.xlsx", lambda path: write_xlsx(path, sheets))


@pages.get("/marks.csv")
def marks_table() -> ResponseReturnValue:
    edition = visit().edition
    sheet = marks_sheet(edition.td, edition.gradebook.everybody())
    return _download(
        "marks.csv", lambda path: write_csv(path, sheet.header, sheet.rows, language=edition.language)
    )


@pages.get("/submissions.csv")
def submissions() -> ResponseReturnValue:
    """Every attempt, as typed."""
    edition = visit().edition
    labels, receipts = list(edition.td.questions()), edition.store.all_receipts()
    rows: list[list[Value]] = []
    for key, issued in edition.record.students.items():
        for its in receipts.get(key, ()):
            time = its.time.astimezone(edition.td.settings.schedule.zone).isoformat(timespec="seconds")
            answers = [its.answers.get(label) for label in labels]
            rows.append([key, (its.signed or issued.student).name, time, its.attempt, its.code, *answers])
    header = ["id", "name", "time", "attempt", "receipt", *labels]
    return _download("submissions.csv", lambda path: write_csv(path, header, rows, language=edition.language))
