"""From a posted form to stored decisions. For several answers, the form repeats its fields."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple

from flask import request

from tdgen.errors import TdgenError
from tdgen.grading.verdict import Decision
from tdgen.locale import translator
from tdgen.storage.overrides import Overtaken, change_decisions
from tdgen.storage.review import MAX_COMMENT_LENGTH, make_decision
from tdgen.web.routes.teacher.blueprint import language
from tdgen.web.routes.teacher.history import Step, history
from tdgen.web.routes.teacher.marks import Marks
from tdgen.web.routes.teacher.rows import Boxes, Row
from tdgen.web.visit import visit

BLANK = "–"
"""Stored as what was meant. It is not "-", which empties a cell of the review workbook."""
_CREDITS = {"full": "1", "half": "1/2", "zero": "0"}
_FIELDS = ("id", "question", "seal", "was", "shown", *Boxes._fields)


@dataclass
class Fault(Exception):
    """Why a decision was not stored, with what was typed."""

    status: int
    text: str
    boxes: Boxes
    box: str = ""


Faults = dict[tuple[str, str], Fault]


class _Posted(NamedTuple):
    row: Row
    seal: str
    was: str
    """The seal of the decision that the page showed, if it sent one."""
    boxes: Boxes


def save_posted() -> Faults:
    """Stores every row that can be stored."""
    marks, faults = Marks(), Faults()
    changed: list[tuple[_Posted, Decision | None]] = []
    for posted in _edited_rows(marks):
        try:
            if (decision := _decision(posted)) != posted.row.decision:
                changed.append((posted, decision))
        except Fault as fault:
            faults[posted.row.key] = fault
    before = {posted.row.key: posted.row.decision for posted, _ in changed}
    after = {posted.row.key: decision for posted, decision in changed}
    waited = _waiting(marks, before)
    try:
        marks.decisions = change_decisions(visit().td, after, replacing=before)
    except TdgenError as error:
        _ = translator("web", language()).gettext
        status, text = 409 if isinstance(error, Overtaken) else 503, _("Not saved.")
        return faults | {its.row.key: Fault(status, f"{text} {error}", its.boxes) for its, _new in changed}
    if changed:
        history().append(Step(before, after, sorted(_waiting(marks, before) - waited - after.keys())))
    return faults


def _waiting(marks: Marks, near: dict[tuple[str, str], Decision | None]) -> set[tuple[str, str]]:
    return {row.key for key in {key for key, _ in near} for row in marks.rows(key) if row.is_waiting}


def _edited_rows(marks: Marks) -> list[_Posted]:
    rows = []
    for key, label, seal, was, shown, *typed in zip_longest(
        *map(request.form.getlist, _FIELDS), fillvalue=""
    ):
        boxes = _as_meant(Boxes(*(text.strip() for text in typed)))
        if shown != boxes.seal:
            rows.append(_Posted(marks.row(key, label), seal, was, boxes))
    return rows


def _as_meant(boxes: Boxes) -> Boxes:
    """With the button that was pressed."""
    button = request.form.get("give", "")
    if button == "withdraw":
        return Boxes()
    if button == "blank":
        return Boxes("", BLANK, boxes.comment)
    return boxes._replace(credit=_CREDITS.get(button, boxes.credit))


def _decision(posted: _Posted) -> Decision | None:
    _, (row, seal, was, boxes) = translator("web", language()).gettext, posted
    is_offered = boxes.meant == request.form.get("offered")
    if seal != row.seal:
        text = _("Not saved: this answer has just changed. Here it is as it now stands; decide again.")
        raise Fault(409, text, boxes._replace(meant="") if is_offered else boxes)
    # A credit does not vouch for the reading that the box was filled with.
    meant = "" if boxes.credit and is_offered else boxes.meant
    try:
        decision = make_decision(
            row.verdict.typed,
            visit().edition.record.issue,
            boxes.credit,
            BLANK if meant == "-" else meant,
            boxes.comment,
            place=row.printed,
        )
    except TdgenError as error:
        if len(boxes.comment) > MAX_COMMENT_LENGTH or not boxes.credit:
            raise Fault(422, f"{_('Not saved.')} {error}", boxes) from None
        text = _("Not saved: a credit runs from 0 to 1. Write 1, 0.5, 1/2 or 50 %.")
        raise Fault(422, text, boxes, "credit") from None
    if was and was != row.decision_seal and decision != row.decision:
        text = _("Not saved: this answer has been decided elsewhere meanwhile. Save again to replace that.")
        raise Fault(409, text, boxes)
    if "offered" in request.form and not decision and not row.decision:
        raise Fault(422, _("Type the answer, or give a credit."), boxes, "meant")
    return decision
