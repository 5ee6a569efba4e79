"""What students hand in through the portal, and their drafts."""

import json
import secrets
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from tdgen.assignment.issuing import CODE_ALPHABET, CODE_LENGTH
from tdgen.assignment.record import Record
from tdgen.assignment.td import TD
from tdgen.grading.attempts import is_filled
from tdgen.grading.submission import Submission
from tdgen.quantities import Cell
from tdgen.storage.portal_database import DATABASE_NAME, Database, issue_key
from tdgen.tables.answers import Answers

Typed = Mapping[str, str]
"""Answers as a student would type them, by question id."""


@dataclass(frozen=True)
class Receipt:
    student_id: str
    attempt: int
    time: datetime
    code: str
    answers: Typed


def random_code() -> str:
    return "".join(secrets.choice(CODE_ALPHABET) for _ in range(CODE_LENGTH))


def filled(answers: Typed) -> dict[str, str]:
    return {label: text for label, text in answers.items() if is_filled(Cell(text))}


class Store:
    """The work on one issue of a TD."""

    def __init__(self, database: Database, record: Record) -> None:
        self.database, self.issue = database, issue_key(record)

    def receipts(self, student_id: str) -> list[Receipt]:
        return self._receipts("AND student = ?", student_id)

    def all_receipts(self) -> dict[str, list[Receipt]]:
        grouped = defaultdict(list)
        for receipt in self._receipts(""):
            grouped[receipt.student_id].append(receipt)
        return dict(grouped)

    def _receipts(self, condition: str, *values: str) -> list[Receipt]:
        query = "SELECT student, attempt, time, receipt, answers FROM submissions WHERE issue = ?"
        rows = self.database.rows(f"{query} {condition} ORDER BY student, attempt", self.issue, *values)
        return [
            Receipt(student_id, attempt, datetime.fromisoformat(time), code, json.loads(answers))
            for student_id, attempt, time, code, answers in rows
        ]

    def attempts_used(self) -> dict[str, int]:
        query = "SELECT student, count(*) FROM submissions WHERE issue = ? GROUP BY student"
        return dict(self.database.rows(query, self.issue))

    def submit(
        self, student_id: str, answers: Typed, time: datetime, allowed: Callable[[], bool]
    ) -> Receipt | None:
        """Returns once the answers are on disk, or None when `allowed` says no while nobody else can write.

        The same answers sent again get the same receipt, whatever the time.
        """
        with self.database.writing() as connection:
            earlier = self.receipts(student_id)
            if earlier and earlier[-1].answers == answers:
                return earlier[-1]
            if not allowed():
                return None
            receipt = Receipt(student_id, len(earlier) + 1, time, random_code(), answers)
            connection.execute(
                "INSERT INTO submissions VALUES (?, ?, ?, ?, ?, ?)",
                (self.issue, student_id, receipt.attempt, time.isoformat(), receipt.code, _json(answers)),
            )
        return receipt

    def draft(self, student_id: str) -> dict[str, str]:
        query = "SELECT answers FROM drafts WHERE issue = ? AND student = ?"
        rows = self.database.rows(query, self.issue, student_id)
        return dict(json.loads(rows[0][0])) if rows else {}

    def change_draft(self, student_id: str, changes: Typed) -> dict[str, str]:
        """Only the boxes named change, so that a second device does not undo the first."""
        with self.database.writing(durable=False) as connection:
            draft = {**self.draft(student_id), **changes}
            connection.execute("REPLACE INTO drafts VALUES (?, ?, ?)", (self.issue, student_id, _json(draft)))
        return draft

    def keys_seen(self) -> set[str]:
        """The students who have been shown their key."""
        return {
            row[0] for row in self.database.rows("SELECT student FROM keys_seen WHERE issue = ?", self.issue)
        }

    def note_key_seen(self, student_id: str) -> None:
        with self.database.writing() as connection:
            connection.execute("INSERT OR IGNORE INTO keys_seen VALUES (?, ?)", (self.issue, student_id))


def _json(answers: Typed) -> str:
    return json.dumps(answers, ensure_ascii=False)


def as_submissions(receipts: Sequence[Receipt], asked: Collection[str]) -> list[Submission]:
    """One student's. A question that they never answered here is left to whatever they sent by file."""
    labels = [label for label in asked if any(label in receipt.answers for receipt in receipts)]
    return [
        Submission(
            receipt.student_id,
            {label: Cell(receipt.answers.get(label, "")) for label in labels},
            f"portal, attempt {receipt.attempt}",
            receipt.time,
        )
        for receipt in receipts
    ]


def portal_answers(td: TD, record: Record) -> Answers | None:
    """None when the TD has never been served."""
    path = td.keys / DATABASE_NAME
    if not path.exists():
        return None
    with Database(path) as database:
        receipts = Store(database, record).all_receipts()
        query = "SELECT student, count(*) FROM submissions WHERE issue != ? GROUP BY student"
        outdated = database.rows(query, issue_key(record))
        drafts = database.rows("SELECT student, answers FROM drafts WHERE issue = ?", issue_key(record))
    answers, asked = Answers(), td.questions()
    answers.problems.extend(
        f"{student_id}: {count} portal submission(s) answer sheets from before a reissue, and do not count."
        for student_id, count in outdated
    )
    answers.problems.extend(
        f"{student_id} typed answers on the portal but never handed them in; a draft is not graded."
        for student_id, draft in drafts
        if student_id not in receipts and filled(json.loads(draft))
    )
    dropped = defaultdict(set)
    for student_id, theirs in receipts.items():
        if student_id not in record.students:
            answers.problems.append(f"{student_id} submitted on the portal, but is not in issued.json.")
            continue
        answers.submissions.extend(as_submissions(theirs, asked))
        for label in {label for receipt in theirs for label in receipt.answers} - asked.keys():
            dropped[label].add(student_id)
    answers.problems.extend(
        f"{label}: {len(ids)} student(s), such as {min(ids)}, answered it on the portal, "
        "but the TD no longer asks it."
        for label, ids in sorted(dropped.items())
    )
    return answers
