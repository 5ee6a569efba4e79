"""A page that needs everybody's marks shows how far the marking has got, in place of a long wait."""

import time

from flask import render_template, request
from flask.typing import ResponseReturnValue

from tdgen.web.routes.teacher.marks import Marks

PATIENCE = 4.0
"""In seconds."""


def still_marking(marks: Marks) -> ResponseReturnValue | None:
    """Each reload marks some more. A script, which would not reload, waits instead."""
    if "text/html" not in request.headers.get("Accept", ""):
        return None
    end, people = time.monotonic() + PATIENCE, marks.everyone.people
    for done, key in enumerate(people):
        if marks.gradebook.is_marked(marks.everyone, key, marks.decisions):
            continue
        marks.result(key)
        if time.monotonic() >= end:
            return render_template("teacher/marking.html", done=done + 1, all=len(people)), {"Refresh": "0"}
    return None
