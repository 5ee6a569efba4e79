"""A student's statement, draft, last look, hand-in and receipt.

Each page sends back what it showed. One that another page has overtaken changes nothing, and says so.
"""

import contextlib
from collections.abc import Mapping

from flask import g, render_template, request
from flask.typing import ResponseReturnValue

from tdgen.assignment.record import Kind
from tdgen.assignment.student import Student
from tdgen.locale import N_
from tdgen.storage.portal.file import StorageError
from tdgen.storage.portal.submissions import filled
from tdgen.tables.headers import Claim
from tdgen.tables.senders import signature
from tdgen.web.exercises.forms import echoes_of, exercise_forms, live_update
from tdgen.web.refusals import CANNOT_RECORD, CLOSED, NOT_FOUND, refuse
from tdgen.web.routes.photographing import photo_page
from tdgen.web.routes.student import go, one_line, pages, posted, signed_in
from tdgen.web.rules import Roll
from tdgen.web.visit import visit

pages.add_app_template_global(filled)


@pages.get("/")
def home() -> ResponseReturnValue:
    return _statement({})


def _statement(stale: Mapping[str, str]) -> str:
    edition, me, standing = signed_in()
    receipts, forms = edition.store.receipts(me), exercise_forms(edition, me)
    handed_in = receipts[-1].answers if receipts else {}
    typed = edition.store.draft(me) if standing.can_submit or not receipts else handed_in
    return render_template(
        "statement.html",
        forms=forms,
        typed=typed,
        echoes=echoes_of(forms, typed),
        stale=stale,
        receipts=receipts,
        unsent=_to_hand_in() != handed_in,
        has_pdf=edition.td.sheet(me).is_file(),
    )


def _to_hand_in() -> dict[str, str]:
    edition, me, _ = signed_in()
    labels = edition.td.questions()
    return {label: text for label, text in filled(edition.store.draft(me)).items() if label in labels}


@pages.post("/draft")
def draft() -> ResponseReturnValue:
    edition, me, standing = signed_in()
    if standing.refusal:
        refuse(409, standing.refusal)
    boxes = posted(edition.td.questions())
    seen = {label: list(map(one_line, request.form.getlist(f"was {label}"))) for label in boxes}
    typed, stale = edition.store.change_draft(me, boxes, seen)
    then = request.form.get("then")
    changed = [label for label, text in boxes.items() if seen[label] != [text] or label in stale]
    if then == "echo":
        newer = {label: typed.get(label, "") for label in stale}
        return live_update(exercise_forms(edition, me), typed, changed) | {"newer": newer}
    is_photo = request.form.get("page") == "photo"
    if stale:
        return photo_page(stale, status=409) if is_photo else (_statement(stale), 409)
    if then == "hand-in":
        return go("hand_in")
    return go("photo" if is_photo else "home", _anchor=f"question-{changed[-1]}" if changed else None)


@pages.get("/hand-in")
def hand_in() -> ResponseReturnValue:
    """A last look, which is also where a browser with no script learns how its boxes were read."""
    return go("home") if g.standing.refusal else _last_look()


def _last_look(problem: str = "") -> str:
    edition, me, _ = signed_in()
    forms, typed, receipts = exercise_forms(edition, me), _to_hand_in(), edition.store.receipts(me)
    return render_template(
        "hand_in.html",
        forms=forms,
        typed=typed,
        echoes=echoes_of(forms, typed),
        problem=problem,
        signed=_signed() or (receipts[-1].signed if receipts else None),
    )


def _signed() -> Student | None:
    """Only a numbered sheet asks who is handing it in."""
    given = posted(["name", "student_id"] if g.issued.kind is Kind.NUMBERED else [])
    return signature(Claim(given.get("student_id", ""), name=given.get("name", "")))


def _overtaken(answers: Mapping[str, str]) -> str:
    """What has changed since the last look that is being confirmed."""
    edition, me, standing = signed_in()
    if answers != _to_hand_in():
        return N_(
            "Nothing was handed in: your answers have changed since that page was shown. "
            "Here they are as they now stand. Check them, then confirm again."
        )
    repeated = [receipt.answers for receipt in edition.store.receipts(me)[-1:]] == [answers]
    if standing.days_late > request.form.get("days_late", 0, int) and not repeated:
        return N_("Nothing was handed in: a deadline has passed since that page was shown. Confirm again.")
    return ""


@pages.post("/submit")
def submit() -> ResponseReturnValue:
    edition, me, standing = signed_in()
    boxes = posted(edition.td.questions())
    answers = filled(boxes)
    if not answers:
        refuse(422, N_("Every box is empty: nothing was handed in, and no attempt was used."))
    if standing.can_submit and "days_late" not in request.form:  # sent with no last look
        with contextlib.suppress(StorageError):
            edition.store.change_draft(me, boxes, {})
    elif standing.can_submit and (problem := _overtaken(answers)):
        return _last_look(problem), 409

    def refusal() -> str:
        return standing.refusal or Roll(edition, standing.now).standing(me).refusal

    try:
        receipt = edition.store.submit(me, answers, standing.now, lambda: not refusal(), _signed())
    except StorageError:
        visit().site.note_unrecorded(me, standing.now)
        return render_template("message.html", message=CANNOT_RECORD, not_recorded=True), 503
    if receipt is None:
        return render_template("message.html", message=refusal() or CLOSED, not_recorded=True), 409
    visit().site.unrecorded.pop(me, None)
    return go("receipt", attempt=receipt.attempt)


@pages.get("/receipt/<int:attempt>")
def receipt(attempt: int) -> ResponseReturnValue:
    edition, me, standing = signed_in()
    found = next((its for its in edition.store.receipts(me) if its.attempt == attempt), None)
    if found is None:
        refuse(404, NOT_FOUND)
    forms = exercise_forms(edition, me)
    return render_template(
        "receipt.html",
        receipt=found,
        days_late=standing.schedule.days_late(me, found.time),
        forms=forms,
        typed=found.answers,
        echoes=echoes_of(forms, found.answers),
    )
