"""`answers.json`: the answers read from files by the last grading.

With it the portal shows the same marks as `grade`, and `grade` can run again without being told the files.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any

from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.files import write_file
from tdgen.grading.submission import Submission
from tdgen.quantities import Cell
from tdgen.storage.issued import variant_from
from tdgen.storage.versioned import read_stored
from tdgen.tables.answers import Answers

KEPT_FORMAT = 2
"""Format 1 lacks `signed`."""


@dataclass(frozen=True)
class Kept:
    issue: int
    files: Sequence[Path]
    questions: Sequence[str]
    """Those asked at the time: a column for any other was not read."""
    answers: Answers


def keep_answers(td: TD, issue: int, files: Sequence[Path], answers: Answers) -> None:
    rows = [
        {
            "id": submission.student_id,
            "source": submission.source,
            "time": submission.time and submission.time.isoformat(),
            "cells": {label: [c.text, c.unit, c.doubt, c.exact] for label, c in submission.cells.items()},
            "variants": {number: vars(variant) for number, variant in submission.variants.items()},
            "signed": submission.signed and vars(submission.signed),
        }
        for submission in answers.submissions
    ]
    stored = {"format": KEPT_FORMAT, "issue": issue, "questions": list(td.questions())}
    home = td.path.parent.resolve()  # relative where possible, so that the folder can be moved
    stored["files"] = [(f.relative_to(home) if f.is_relative_to(home) else f).as_posix() for f in files]
    stored |= {"problems": answers.problems, "submissions": rows}
    write_file(td.keys / "answers.json", json.dumps(stored))


def read_kept(td: TD) -> Kept | None:
    path = td.keys / "answers.json"
    return read_stored(path, KEPT_FORMAT, partial(_kept, td.path.parent)) if path.exists() else None


def files_last_graded(home: Path, keys: Path) -> Sequence[Path]:
    """For a TD whose exercises are not loaded."""
    path = keys / "answers.json"
    return read_stored(path, KEPT_FORMAT, partial(_kept, home)).files if path.exists() else ()


def kept_answers(td: TD, issue: int) -> Answers | None:
    """None when no file has been graded since the TD was last issued."""
    kept = read_kept(td)
    return kept.answers if kept and kept.issue == issue else None


def _kept(home: Path, stored: Mapping[str, Any]) -> Kept:
    submissions = [_submission(row) for row in stored["submissions"]]
    files = [home / name for name in stored["files"]]
    return Kept(stored["issue"], files, stored["questions"], Answers(submissions, stored["problems"]))


def _submission(row: Mapping[str, Any]) -> Submission:
    return Submission(
        row["id"],
        {label: Cell(*cell) for label, cell in row["cells"].items()},
        row["source"],
        row["time"] and datetime.fromisoformat(row["time"]),
        {int(number): variant_from(variant) for number, variant in row["variants"].items()},
        Student(**row["signed"]) if row.get("signed") else None,
    )
