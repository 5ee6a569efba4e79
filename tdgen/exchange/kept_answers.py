"""`answers.json`: the answers read from files by the last grading.

With it the portal shows the same marks as `grade`, and `grade` can run again without the files.
"""

import json
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from tdgen.assignment.record import variant_from
from tdgen.assignment.stored import read_stored
from tdgen.assignment.td import TD
from tdgen.exchange.answers import Answers
from tdgen.files import write_file
from tdgen.grading.submission import Cell, Submission

KEPT_FORMAT = 1


def keep_answers(td: TD, issue: int, answers: Answers) -> None:
    rows = [
        {
            "id": submission.student_id,
            "source": submission.source,
            "time": submission.time and submission.time.isoformat(),
            "cells": {label: [c.text, c.unit, c.doubt, c.exact] for label, c in submission.cells.items()},
            "variants": {number: vars(variant) for number, variant in submission.variants.items()},
        }
        for submission in answers.submissions
    ]
    stored = {"format": KEPT_FORMAT, "issue": issue, "problems": answers.problems, "submissions": rows}
    write_file(td.keys / "answers.json", json.dumps(stored))


def kept_answers(td: TD, issue: int) -> Answers | None:
    """None when no file has been graded since the TD was last issued."""
    path = td.keys / "answers.json"

    def build(stored: Mapping[str, Any]) -> Answers | None:
        submissions = [_submission(row) for row in stored["submissions"]]
        return Answers(submissions, stored["problems"]) if stored["issue"] == issue else None

    return read_stored(path, KEPT_FORMAT, build) if path.exists() else None


def _submission(row: Mapping[str, Any]) -> Submission:
    return Submission(
        row["id"],
        {label: Cell(*cell) for label, cell in row["cells"].items()},
        row["source"],
        row["time"] and datetime.fromisoformat(row["time"]),
        {int(number): variant_from(variant) for number, variant in row["variants"].items()},
    )
