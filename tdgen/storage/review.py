"""`review.xlsx`: the answers that a person must look at, and what that person decides."""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from tdgen.assignment.record import Record
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError, suggestion
from tdgen.grading.marks import StudentResult
from tdgen.grading.verdict import Decision, Status
from tdgen.quantities import MAX_CELL_LENGTH, format_number, read_quantity
from tdgen.storage.overrides import Decisions
from tdgen.tables.formats.reading import read_tables
from tdgen.tables.formats.writing import Sheet, Value, write_xlsx
from tdgen.tables.identity import Directory
from tdgen.tables.results import expected_answer, why

REVIEW_FORMAT = 1
MAX_COMMENT_LENGTH = 1000
_EDITED = ("credit", "meant", "comment")
_HEADER = ("id", "name", "question", "typed", "expected", "reason", "out of", *_EDITED, "tdgen")
_NOTE = (
    "Give a credit from 0 to 1, or write what the student meant, which is also carried forward. "
    "A comment goes on their feedback. For any other answer, add a row with its id and question. "
    "Save, then grade again."
)


def review_path(td: TD) -> Path:
    return td.results / "review.xlsx"


def write_review(td: TD, issue: int, results: Sequence[StudentResult], decisions: Decisions) -> None:
    """Open questions first, then every decision made so far."""
    rows: list[list[Value]] = []
    questions = td.questions()
    for result in results:
        theirs = decisions.get(result.student.id, {})
        for label, question in questions.items():
            verdict, decision = result.answers.get(label), theirs.get(label)
            if not decision and not (verdict and verdict.status == Status.REVIEW):
                continue
            typed = verdict.typed if verdict else ""
            if decision and not (verdict and verdict.decision):
                # Empty cells, so that nothing of the old decision passes to the new answer unseen.
                old = ", ".join(filter(None, _edited_cells(decision)))
                reason = (
                    f"NOT APPLIED: '{old}' was about '{decision.typed}'. Decide again, or put - as credit."
                )
                decision = None
            else:
                reason = why(td, result, label)
            edited = _edited_cells(decision)
            stamp = json.dumps([REVIEW_FORMAT, issue, _digest(edited), typed, [result.student.id, label]])
            known = [result.student.id, result.student.name, label, typed, expected_answer(td, result, label)]
            rows.append([*known, reason, round(question.points, 2), *edited, stamp])
    rows.sort(key=lambda row: bool(row[7] or row[8]))
    widths = (14, 24, 10, 22, 18, 52, 7, 8, 16, 36, 0.1)
    write_xlsx(review_path(td), [Sheet("review", _HEADER, rows, widths, editable=(7, 8, 9), note=_NOTE)])


def read_review(
    td: TD, record: Record, typed_now: Callable[[str, str], str]
) -> dict[tuple[str, str], Decision | None]:
    """What has been edited since the file was written. Untouched rows never undo the portal's decisions."""
    changes: dict[tuple[str, str], Decision | None] = {}
    directory = Directory(issued.student for issued in record.students.values())
    for place, row in _rows(review_path(td)):
        edited = [row[column].strip() for column in _EDITED]
        stamp = _stamp(row["tdgen"], place)
        if stamp[1] == _digest(edited) if stamp else not any(edited):
            continue
        student, note = directory.find(row["id"])
        label = row["question"].strip()
        if student is None:
            raise TdgenError(f"{place}: {note}. Correct the id.")
        if label not in td.questions():
            raise TdgenError(f"{place}: there is no question '{label}'. {suggestion(label, td.questions())}")
        # A row copied from another keeps that one's stamp, which is not about this answer.
        if not stamp or stamp[3] != [student.id, label]:
            stamp = (record.issue, "", typed_now(student.id, label), [])
        decision = make_decision(stamp[2], stamp[0], *("" if e == "-" else e for e in edited), place=place)
        if changes.setdefault((student.id, label), decision) != decision:
            raise TdgenError(f"{place}: another row decides {student.id}, {label} otherwise. Remove one.")
    return changes


def make_decision(
    typed: str, issue: int, credit: str, meant: str, comment: str, *, place: str
) -> Decision | None:
    """From the three things that an instructor types; None when all are empty."""
    share = None
    if credit:
        reading = next(iter(read_quantity(credit).readings), None)
        percent = reading and reading.unit and reading.unit.text == "%"
        share = reading.figure / (100 if percent else 1) if reading and (percent or not reading.unit) else -1
        if not 0 <= share <= 1:
            raise TdgenError(f"{place}: the credit '{credit}' is not from 0 to 1. Write 1, 0,5 or 50 %.")
    if len(comment) > MAX_COMMENT_LENGTH or len(meant) > MAX_CELL_LENGTH:
        raise TdgenError(
            f"{place}: a comment is at most {MAX_COMMENT_LENGTH} characters, and an answer "
            f"{MAX_CELL_LENGTH}. Shorten it."
        )
    return Decision(typed, issue, share, meant or None, comment) if credit or meant or comment else None


def _edited_cells(decision: Decision | None) -> list[str]:
    if decision is None:
        return ["", "", ""]
    credit = "" if decision.credit is None else format_number(decision.credit, figures=None, style="plain")
    return [credit, decision.read_as or "", decision.comment]


def _digest(edited: Sequence[str]) -> str:
    return hashlib.sha256(json.dumps([" ".join(text.split()) for text in edited]).encode()).hexdigest()[:12]


def _stamp(text: str, place: str) -> tuple[int, str, str, list[str]] | None:
    """The issue, the digest of the edited cells, the answer and its owner, when the row was written."""
    try:
        version, issue, digest, typed, owner = json.loads(text)
    except (ValueError, TypeError):
        return None
    if version != REVIEW_FORMAT:
        raise TdgenError(f"{place}: this file is from a newer tdgen. Upgrade tdgen.")
    return issue, digest, typed, owner


def _rows(path: Path) -> Iterator[tuple[str, dict[str, str]]]:
    if not path.exists():
        return
    needed = {"id", "question", *_EDITED}
    found = False
    for table in read_tables(path, name=str(path)):
        columns: dict[str, int] = {}
        for row in table.rows:
            if columns:
                yield table.place(row), {n: row.text(columns[n]) if n in columns else "" for n in _HEADER}
            elif needed <= (titles := {c.text.strip().lower(): i for i, c in enumerate(row.cells)}).keys():
                columns, found = titles, True
    if not found:
        raise TdgenError(
            f"{path}: the columns {', '.join(sorted(needed))} are not all there. Put their headers back, or "
            "delete the file: decisions from earlier runs are kept."
        )
