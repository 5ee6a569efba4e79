"""Reviewing one answer at a time, question by question."""

from collections import Counter

from flask import render_template, request
from flask.typing import ResponseReturnValue

from tdgen.web.exercises.forms import ExerciseForm
from tdgen.web.routes.teacher.blueprint import pages
from tdgen.web.routes.teacher.history import last_step
from tdgen.web.routes.teacher.marks import Marks
from tdgen.web.routes.teacher.progress import still_marking
from tdgen.web.routes.teacher.rows import Row
from tdgen.web.routes.teacher.saving import Faults
from tdgen.web.visit import visit


@pages.get("/review")
def review() -> ResponseReturnValue:
    """With `id` and `question`, that answer; with `after` too, the next one that waits."""
    marks, key, label = Marks(), request.args.get("id"), request.args.get("question", "")
    if progress := still_marking(marks):
        return progress
    if key is None:
        ours = [row for row in (*marks.waiting, *marks.reviewed) if row.label == label]
        return review_page(marks, next(iter(ours or marks.waiting), None), {})
    row = marks.row(key, label)
    if "after" not in request.args:
        return review_page(marks, row, {})
    later = [its for its in marks.waiting if marks.place(its) > marks.place(row)]
    # Going round again finds those skipped, and those that a decision has sent to review.
    return review_page(marks, next(iter(later or marks.waiting), None), {}, again=not later)


def review_page(marks: Marks, row: Row | None, faults: Faults, *, again: bool = False) -> str:
    listed = [its for its in marks.reviewed if not row or its.label == row.label]
    earlier = [its for its in marks.reviewed if not row or marks.place(its) < marks.place(row)]
    left = Counter(its.label for its in marks.waiting)
    return render_template(
        "teacher/review.html",
        marks=marks,
        row=row,
        form=row and _statement(row),
        fault=row and faults.get(row.key),
        again=again,
        previous=next(reversed(earlier or marks.reviewed), None),
        questions={its.label: left[its.label] for its in marks.reviewed},
        waiting=[its for its in listed if its.is_waiting],
        settled=[its for its in listed if not its.is_waiting],
        step=last_step(),
    )


def _statement(row: Row) -> ExerciseForm:
    """As the student read it, with the data that they answered."""
    variant = row.result.issued.variants[row.part.number - 1]
    return ExerciseForm(row.part, variant, visit().edition.language)
