"""The student's pages. None takes a student's id: the session alone says whose data is shown."""

import secrets
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

from flask import Blueprint, current_app, g, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from tdgen.assignment.part import Part
from tdgen.assignment.record import Issued
from tdgen.grading.marker import mark_part
from tdgen.locale import N_
from tdgen.quantities import MAX_CELL_LENGTH, Cell
from tdgen.storage.portal_submissions import filled
from tdgen.web import practice
from tdgen.web.corrections import corrected
from tdgen.web.forms import ExerciseForm, echoes_of, exercise_forms, live_update
from tdgen.web.refusals import (
    CLOSED,
    NO_RESULTS_YET,
    NOT_FOUND,
    NOT_OPEN,
    SIGNED_OUT,
    THROTTLED,
    TOO_LARGE,
    refuse,
)
from tdgen.web.rules import Roll, Standing
from tdgen.web.site import Edition
from tdgen.web.visit import same_secret, visit

pages = Blueprint("student", __name__)
_DRAWS = 10**9
_PRACTICE = f"/practice/<int:number>/<int(max={_DRAWS}):draw>"


@pages.before_request
def _require_student() -> ResponseReturnValue | None:
    """Every page is closed unless it is named here."""
    edition = visit().issued
    if edition is None:
        return render_template("message.html", message=NOT_OPEN, waiting=True), 200 if _at("home") else 403
    if _at("sign_in"):
        return None
    issue, student_id = edition.accounts.session(visit().token) or ("", "")
    if issue != edition.store.issue or student_id not in edition.listed:
        return _sign_in_form(200) if _at("home") else _sign_in_form(403, SIGNED_OUT)
    g.issued, g.roll = edition.listed[student_id], Roll(edition)
    g.standing = g.roll.standing(student_id)
    if not g.standing.opened and not _at("sign_out"):
        return render_template("message.html", message=NOT_OPEN, waiting=True), 200 if _at("home") else 403
    return None


def _at(page: str) -> bool:
    return request.endpoint == f"student.{page}"


def _me() -> tuple[Edition, str, Standing]:
    issued: Issued = g.issued
    return visit().edition, issued.student.id, g.standing


def _go(page: str, **values: Any) -> ResponseReturnValue:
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
    if not student or not same_secret(
        given, edition.accounts.code(edition.store.issue, edition.listed[student.id])
    ):
        return _sign_in_form(403, N_("This id and this code do not match. Check them on your sheet."))
    visit().token = edition.accounts.open_session(edition.store.issue, student.id)
    return _go("home")


@pages.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    visit().sign_out()
    return _go("home")


@pages.context_processor
def _menu() -> dict[str, object]:
    if "standing" not in g or not g.standing.opened:
        return {}
    return {"practised": _practised(), "standing": g.standing}


def _practised() -> list[Part]:
    return [part for part in visit().td.parts if practice.is_on(visit().edition, part)]


@pages.get("/")
def home() -> ResponseReturnValue:
    edition, me, standing = _me()
    receipts, forms = edition.store.receipts(me), exercise_forms(edition, me)
    handed_in = receipts[-1].answers if receipts else {}
    draft = edition.store.draft(me)
    typed = draft if standing.can_submit or not receipts else handed_in
    return render_template(
        "statement.html",
        forms=forms,
        typed=typed,
        echoes=echoes_of(forms, typed),
        receipts=receipts,
        unsent=filled(draft) != handed_in,
        has_pdf=edition.td.sheet(me).is_file(),
    )


def _posted(labels: Iterable[str]) -> dict[str, str]:
    """The boxes that the form holds, each on one line."""
    typed = {label: request.form[label] for label in labels if label in request.form}
    if any(len(text) > MAX_CELL_LENGTH for text in typed.values()):
        refuse(413, TOO_LARGE)
    return {label: " ".join(text.replace("\0", " ").split()) for label, text in typed.items()}


@pages.post("/draft")
def draft() -> ResponseReturnValue:
    edition, me, standing = _me()
    if standing.refusal:
        refuse(409, standing.refusal)
    changes = _posted(edition.td.questions())
    typed = edition.store.change_draft(me, changes)
    match request.form.get("then"):
        case "echo":
            return live_update(exercise_forms(edition, me), typed, changes)
        case "hand-in":
            return _go("hand_in")
    return _go("home")


@pages.get("/hand-in")
def hand_in() -> ResponseReturnValue:
    """A last look, which is also where a browser with no script learns how its boxes were read."""
    edition, me, standing = _me()
    if standing.refusal:
        return _go("home")
    forms, typed = exercise_forms(edition, me), filled(edition.store.draft(me))
    return render_template("hand_in.html", forms=forms, typed=typed, echoes=echoes_of(forms, typed))


@pages.post("/submit")
def submit() -> ResponseReturnValue:
    edition, me, standing = _me()
    labels = edition.td.questions()
    answers = filled(_posted(labels))
    if not answers:
        refuse(422, N_("Every box is empty: nothing was handed in, and no attempt was used."))

    def refusal() -> str:
        return standing.refusal or Roll(edition, standing.now).standing(me).refusal

    if standing.can_submit:
        edition.store.change_draft(me, dict.fromkeys(labels, "") | answers)
    receipt = edition.store.submit(me, answers, standing.now, lambda: not refusal())
    if receipt is None:
        return render_template("message.html", message=refusal() or CLOSED, not_recorded=True), 409
    return _go("receipt", attempt=receipt.attempt)


@pages.get("/receipt/<int:attempt>")
def receipt(attempt: int) -> ResponseReturnValue:
    edition, me, _ = _me()
    found = next((its for its in edition.store.receipts(me) if its.attempt == attempt), None)
    if found is None:
        refuse(404, NOT_FOUND)
    forms = exercise_forms(edition, me)
    typed = found.answers
    return render_template(
        "receipt.html", receipt=found, forms=forms, typed=typed, echoes=echoes_of(forms, typed)
    )


@pages.get("/results")
def results() -> ResponseReturnValue:
    edition, me, standing = _me()
    if not (standing.sees_mark or standing.sees_key):
        refuse(403, NO_RESULTS_YET)
    result, held = edition.gradebook.student(me), g.roll.held_back()
    marks = standing.sees_mark and not standing.can_submit and result.mark is not None
    forms: Sequence[ExerciseForm] = []
    if marks or standing.sees_key:
        forms = exercise_forms(edition, me)
        # Answers from Moodle are to data of its own choosing.
        forms = [
            form if form.variant == variant else ExerciseForm(form.part, variant, form.language)
            for form, variant in zip(forms, result.issued.variants, strict=True)
        ]
    if standing.sees_key:
        _note_key_seen()
    return render_template(
        "results.html",
        result=result if standing.sees_mark else None,
        exercises=[
            (form, corrected(form, result.answers, marks=marks, key=standing.sees_key, held=held))
            for form in forms
        ],
        has_pdf=standing.sees_key and not held and edition.td.solution(me).is_file(),
    )


def _note_key_seen() -> None:
    """Before it is shown: from then on this student cannot submit, whatever becomes of the schedule."""
    edition, me, standing = _me()
    if not standing.key_seen:
        edition.store.note_key_seen(me)


@pages.get("/sheet.pdf")
def sheet() -> ResponseReturnValue:
    edition, me, _ = _me()
    return _pdf(edition.td.sheet(me), "")


@pages.get("/solution.pdf")
def solution() -> ResponseReturnValue:
    edition, me, standing = _me()
    if not standing.sees_key or g.roll.held_back():
        refuse(403, NO_RESULTS_YET)
    _note_key_seen()
    return _pdf(edition.td.solution(me), "-solution")


def _pdf(path: Path, suffix: str) -> ResponseReturnValue:
    if not path.is_file():
        refuse(404, NOT_FOUND)
    name = f"{visit().site.id}-{path.stem}{suffix}.pdf"
    return send_file(path.resolve(), download_name=name, as_attachment=True, max_age=0)


@pages.get("/practice")
def practice_list() -> ResponseReturnValue:
    edition, me, _ = _me()
    return render_template("practice_list.html", forms=exercise_forms(edition, me))


@pages.get("/practice/<int:number>")
def new_practice(number: int) -> ResponseReturnValue:
    return _go("practise", number=_practised_part(number).number, draw=secrets.randbelow(_DRAWS))


def _practised_part(number: int) -> Part:
    return next((part for part in _practised() if part.number == number), None) or refuse(
        403, N_("Practice is off for this exercise.")
    )


@lru_cache(maxsize=256)
def _practice_form(drawn: practice.Practice, language: str) -> ExerciseForm:
    return ExerciseForm(drawn.part, drawn.variant, language)


@pages.route(_PRACTICE, methods=["GET", "POST"])
def practise(number: int, draw: int) -> ResponseReturnValue:
    edition, me, standing = _me()
    key_shown = standing.sees_key and standing.key_seen and not g.roll.held_back()
    drawn = practice.draw_practice(edition, _practised_part(number), me, draw, key_shown)
    if drawn is None:
        refuse(403, N_("No practice here for now: it would give away graded answers."))
    form = _practice_form(drawn, edition.language)
    typed = _posted(box.label for box in form.boxes)
    if request.method != "POST":
        return render_template("practice.html", form=form, drawn=drawn, typed={}, echoes=form.echoes({}))
    if request.form.get("then") == "echo":
        return live_update([form], typed, typed)
    cells = {label: Cell(text) for label, text in typed.items()}
    verdicts = mark_part(drawn.part, drawn.variant, cells, edition.td.settings.grading)
    # A question that was left out must not come back as a step of the working.
    lines = corrected(form, verdicts, marks=True, key=True, steps=not drawn.withheld)
    return render_template("practice_marked.html", form=form, lines=lines)
