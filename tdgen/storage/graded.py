"""`graded.json`: the marks of the last grading, to tell which ones the next one moves."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.files import patiently, write_file
from tdgen.grading.marks import StudentResult
from tdgen.storage.versioned import read_stored

HISTORY_FORMAT = 2
"""Format 1 has no `signed`, and may hold the marks of a trial on the key."""


@dataclass(frozen=True)
class Graded:
    mark: float | None
    provisional: bool
    points: Mapping[str, float]
    """Earned, by question id."""
    signed: Student | None = None
    """Where there is no roster: whom the answers named. Their id is empty if they have none."""


@dataclass(frozen=True)
class Move:
    id: str
    before: float | None
    after: float | None
    questions: Sequence[str]
    """Those whose points have changed."""


@dataclass(frozen=True)
class History:
    format: int
    issue: int
    total: float
    students: Mapping[str, Graded]


def read_history(td: TD) -> History | None:
    """None if the TD has never been graded."""
    path = td.keys / "graded.json"
    return read_stored(path, HISTORY_FORMAT, _history) if path.exists() else None


def write_history(td: TD, issue: int, graded: Mapping[str, Graded]) -> None:
    stored = {"format": HISTORY_FORMAT, "issue": issue, "total": td.settings.total}
    students = {key: vars(its) | {"signed": its.signed and vars(its.signed)} for key, its in graded.items()}
    path = td.keys / "graded.json"
    write_file(path, json.dumps({**stored, "students": students}, ensure_ascii=False))
    patiently(path.touch, path)  # its date is that of the grading, even if no mark moved


def summarised(td: TD, results: Sequence[StudentResult]) -> dict[str, Graded]:
    questions = td.questions()
    return {
        result.student.id: Graded(
            result.mark,
            result.provisional,
            {label: round(v.credit * questions[label].points, 6) for label, v in result.answers.items()},
            _signed(result),
        )
        for result in results
    }


def _signed(result: StudentResult) -> Student | None:
    if not result.issued.kind.is_anonymous:
        return None
    return result.student if result.issued.has_id else replace(result.student, id="", email="")


def moves(before: Mapping[str, Graded], after: Mapping[str, Graded]) -> list[Move]:
    found = []
    nothing = Graded(None, False, {})
    for student_id in {**after, **before}:
        old, new = before.get(student_id, nothing), after.get(student_id, nothing)
        if old.mark != new.mark:
            both = {**new.points, **old.points} if old.points and new.points else {}
            changed = [label for label in both if old.points.get(label, 0) != new.points.get(label, 0)]
            found.append(Move(student_id, old.mark, new.mark, changed))
    return found


def _history(stored: Mapping[str, Any]) -> History:
    students = {
        student_id: Graded(
            row["mark"],
            row["provisional"],
            row["points"],
            Student(**row["signed"]) if row.get("signed") else None,
        )
        for student_id, row in stored["students"].items()
    }
    return History(stored["format"], stored["issue"], float(stored["total"]), students)
