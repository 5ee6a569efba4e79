"""A student's sign-in and results. No student page takes an id: the session says whose data is shown."""

from collections.abc import Iterable, Sequence
from typing import Any

from flask import Blueprint, current_app, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from tdgen.assignment.record import Issued, Kind
from tdgen.grading.marks import StudentResult
from tdgen.locale import N_
from tdgen.quantities import MAX_CELL_LENGTH
from tdgen.storage.scans_crops import cut_crop
from tdgen.web.exercises.corrections import corrected
from tdgen.web.exercises.forms import ExerciseForm, exercise_forms
from tdgen.web.exercises.withholding import withheld_from
from tdgen.web.refusals import (
    NO_RESULTS_YET,
    NOT_OPEN,
    ON_PAPER,
    SIGNED_OUT,
    THROTTLED,
    TOO_LARGE,
    refuse,
)
from tdgen.web.routes.downloads import send_crop, send_pdf, send_sheet
from tdgen.web.rules import Roll, Standing
from tdgen.web.sign_ins import end_other_peoples_sessions, end_other_sessions, session_key, vouched_key
from tdgen.web.site import Edition
from tdgen.web.visit import same_secret, visit

pages = Blueprint("student", __name__)


@pages.before_request
def _require_student() -> ResponseReturnValue | None:
    """Every page is closed unless it is named here."""
    edition = visit().issued
    if edition is None:
        return render_template("message.html", message=NOT_OPEN, waiting=True), 200 if _at("home") else 403
    if _at("sign_in"):
        return None
    if edition.record.kind is Kind.COMMON:
        return render_template("message.html", message=ON_PAPER, waiting=True), 200 if _at("home") else 403
    g.gave_code = session_key(edition, visit().token)
    if not (student_id := g.gave_code or vouched_key(edition)) or not (
        sheet := edition.sheet_for(student_id)
    ):
        return _sign_in_form(200) if _at("home") else _sign_in_form(403, SIGNED_OUT)
    g.issued, g.signed_in_as, g.roll = sheet, student_id, Roll(edition)
    g.standing = g.roll.standing(sheet.student.id)
    if not g.standing.opened and not _at("sign_out"):
        return render_template("message.html", message=NOT_OPEN, waiting=True), 200 if _at("home") else 403
    return None


def _at(page: str) -> bool:
    return request.endpoint == f"student.{page}"


def signed_in() -> tuple[Edition, str, Standing]:
    """With the id of the sheet: attempts and drafts are those of a whole team."""
    issued: Issued = g.issued
    return visit().edition, issued.student.id, g.standing


def go(page: str, **values: Any) -> ResponseReturnValue:
    return redirect(url_for(f"student.{page}", **values), 303)


def _sign_in_form(status: int, problem: str = "", wait: int = 0) -> ResponseReturnValue:
    page = render_template(
        "sign_in.html", problem=problem, wait=wait, typed_id=request.form.get("id", "")[:200]
    )
    return page, status, {"Retry-After": str(wait)} if wait else {}


@pages.route("/sign-in", methods=["GET", "POST"])
def sign_in() -> ResponseReturnValue:
    if request.method != "POST":
        return _sign_in_form(200)
    if wait := current_app.extensions["throttle"].wait(visit().token):
        return _sign_in_form(429, THROTTLED, wait)
    edition = visit().edition
    student, _ = edition.directory.find(request.form.get("id", "")[:200])
    given = "".join(filter(str.isalnum, request.form.get("code", "")[:200])).upper()
    sheet = student and edition.sheet_for(student.id)
    if not student or not sheet or not same_secret(given, edition.accounts.code(edition.store.issue, sheet)):
        return _sign_in_form(403, N_("This id and this code do not match. Check them on your sheet."))
    end_other_peoples_sessions(edition, student.id)
    visit().sign_in(edition.store.issue, student.id)
    return go("home")


@pages.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    end_other_sessions()
    visit().sign_out()
    return go("home")


def posted(labels: Iterable[str]) -> dict[str, str]:
    """The boxes that the form holds, each on one line."""
    typed = {label: request.form[label] for label in labels if label in request.form}
    if any(len(text) > MAX_CELL_LENGTH for text in typed.values()):
        refuse(413, TOO_LARGE)
    return {label: one_line(text) for label, text in typed.items()}


def one_line(text: str) -> str:
    return " ".join(text.replace("\0", " ").split())


@pages.get("/results")
def results() -> ResponseReturnValue:
    edition, me, standing = signed_in()
    if not (standing.sees_mark or standing.sees_key):
        refuse(403, NO_RESULTS_YET)
    result, held = edition.gradebook.signed_in(g.signed_in_as), g.roll.held_back()
    marks = _sees_each_mark(result)
    forms: Sequence[ExerciseForm] = []
    if marks or standing.sees_key:
        forms = exercise_forms(edition, me)
        # Answers from Moodle are to data of its own choosing.
        forms = [
            form if form.variant == variant else ExerciseForm(form.part, variant, form.language)
            for form, variant in zip(forms, result.issued.variants, strict=True)
        ]
    exercises = []
    for form in forms:
        withheld = withheld_from(form.part, edition.td.parts, held, form.language)
        exercises.append(
            (form, corrected(form, result.answers, withheld, marks=marks, key=standing.sees_key))
        )
    if standing.sees_key:
        _note_key_seen()
    return render_template(
        "results.html",
        result=result if standing.sees_mark else None,
        exercises=exercises,
        has_pdf=standing.sees_key and not held and edition.td.solution(me).is_file(),
    )


def _sees_each_mark(result: StudentResult) -> bool:
    standing = signed_in()[2]
    return standing.sees_mark and not standing.can_submit and result.mark is not None


@pages.get("/results/<label>.jpg")
def writing(label: str) -> ResponseReturnValue:
    """One of their own answers on a scanned page, once the results show that answer."""
    edition, _, standing = signed_in()
    result = edition.gradebook.signed_in(g.signed_in_as)
    if not (_sees_each_mark(result) or standing.sees_key):
        refuse(403, NO_RESULTS_YET)
    verdict = result.answers.get(label)
    return send_crop(cut_crop(edition.td.keys, verdict.picture) if verdict else None)


def _note_key_seen() -> None:
    """Before it is shown: from then on this student cannot submit, whatever becomes of the schedule."""
    edition, me, standing = signed_in()
    if not standing.key_seen:
        edition.store.note_key_seen(me)


@pages.get("/sheet.pdf")
def sheet() -> ResponseReturnValue:
    if not g.gave_code:  # or one TD's code would give away another's, and outlive its replacement
        return _sign_in_form(403, N_("The sheet bears this assignment's own code: type it to get the PDF."))
    return send_sheet(g.issued)


@pages.get("/solution.pdf")
def solution() -> ResponseReturnValue:
    edition, me, standing = signed_in()
    if not standing.sees_key or g.roll.held_back():
        refuse(403, NO_RESULTS_YET)
    _note_key_seen()
    return send_pdf(edition.td.solution(me), "-solution")
