"""What students hand in through the portal, and their drafts."""

import json
import secrets
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import count

from tdgen.assignment.issuing import CODE_ALPHABET, CODE_LENGTH
from tdgen.assignment.record import Record
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.grading.attempts import is_filled
from tdgen.grading.submission import Submission
from tdgen.locale import say, say_count
from tdgen.quantities import Cell
from tdgen.storage.portal.database import Database, issue_key
from tdgen.storage.portal.file import DATABASE_NAME, Change
from tdgen.tables.answers import Answers

Typed = Mapping[str, str]
"""Answers as a student would type them, by question id."""
_SIGNED = "signed"
"""Stored among the answers: no question's id is without a number."""


@dataclass(frozen=True)
class Receipt:
    student_id: str
    attempt: int
    time: datetime
    code: str
    answers: Typed
    signed: Student | None = None
    """The name and the id that were given with the answers to a numbered sheet."""


def random_code() -> str:
    return "".join(secrets.choice(CODE_ALPHABET) for _ in range(CODE_LENGTH))


def filled(answers: Typed) -> dict[str, str]:
    return {label: text for label, text in answers.items() if is_filled(Cell(text))}


class Store:
    """The work on one issue of a TD."""

    def __init__(self, database: Database, record: Record) -> None:
        self.database, self.issue = database, issue_key(record)

    def receipts(self, student_id: str) -> list[Receipt]:
        """From the earliest: after a restore, that need not be the order of their numbers."""
        rows, found = self.database.tables["submissions"], list[Receipt]()
        while row := rows.get((self.issue, student_id, attempt := len(found) + 1)):
            time, code, answers = datetime.fromisoformat(row[0]), row[1], json.loads(row[2])
            signed = Student(**answers.pop(_SIGNED)) if _SIGNED in answers else None
            found.append(Receipt(student_id, attempt, time, code, answers, signed))
        return sorted(found, key=lambda receipt: receipt.time)

    def all_receipts(self) -> dict[str, list[Receipt]]:
        keys = self.database.tables["submissions"].copy()
        students = sorted({student_id for issue, student_id, _ in keys if issue == self.issue})
        return {student_id: self.receipts(student_id) for student_id in students}

    def attempts_used(self, student_id: str) -> int:
        rows = self.database.tables["submissions"]
        return next(used for used in count() if (self.issue, student_id, used + 1) not in rows)

    def submit(
        self,
        student_id: str,
        answers: Typed,
        time: datetime,
        allowed: Callable[[], bool],
        signed: Student | None = None,
        *,
        accepted: datetime | None = None,
    ) -> Receipt | None:
        """Returns once the answers are on disk, or None when `allowed` says no while nobody else can write.

        The same answers sent again get the same receipt, whatever the time. `accepted` is when the
        instructor handed them in for the student.
        """
        with self.database.writing() as changes:
            earlier = self.receipts(student_id)
            signed = signed or (earlier[-1].signed if earlier else None)
            if earlier and (earlier[-1].answers, earlier[-1].signed) == (answers, signed):
                return earlier[-1]
            if not allowed():
                return None
            receipt = Receipt(student_id, len(earlier) + 1, time, random_code(), answers, signed)
            stored = _json({**answers, _SIGNED: vars(signed)} if signed else answers)
            key = (self.issue, student_id, receipt.attempt)
            changes.append(Change("submissions", key, (time.isoformat(), receipt.code, stored)))
            if accepted:
                changes.append(Change("settings", (f"accepted {receipt.code}",), (accepted.isoformat(),)))
        return receipt

    def accepted(self, receipt: Receipt) -> datetime | None:
        row = self.database.tables["settings"].get((f"accepted {receipt.code}",))
        return datetime.fromisoformat(row[0]) if row else None

    def draft(self, student_id: str) -> dict[str, str]:
        return dict(json.loads(self.database.tables["drafts"].get((self.issue, student_id), ("{}",))[0]))

    def unsent(self, student_id: str, asked: Collection[str]) -> dict[str, str]:
        """The draft's answers, unless they are those last handed in."""
        last = [receipt.answers for receipt in self.receipts(student_id)[-1:]]
        draft, *sent = (
            {k: text for k, text in filled(its).items() if k in asked}
            for its in (self.draft(student_id), *last)
        )
        return {} if draft in sent else draft

    def change_draft(
        self, student_id: str, boxes: Typed, seen: Mapping[str, Collection[str]]
    ) -> tuple[dict[str, str], dict[str, str]]:
        """The new draft, and the texts that were refused because another page has changed their box.

        `seen` gives, for a box, the texts that the sender knows it to have held. Without any, the box is set.
        """
        with self.database.noting:
            before = self.draft(student_id)
            stale = {
                label: text
                for label, text in boxes.items()
                if seen.get(label) and before.get(label, "") not in (text, *seen[label])
            }
            draft = before | {label: text for label, text in boxes.items() if label not in stale}
            if draft != before or self.database.problem:
                self.database.note(Change("drafts", (self.issue, student_id), (_json(draft),)))
        return draft, stale

    def has_seen_key(self, student_id: str) -> bool:
        return (self.issue, student_id) in self.database.tables["keys_seen"]

    def note_key_seen(self, student_id: str) -> None:
        with self.database.writing() as changes:
            changes.append(Change("keys_seen", (self.issue, student_id), ()))


def _json(answers: Mapping[str, object]) -> str:
    return json.dumps(answers, ensure_ascii=False)


def as_submissions(receipts: Sequence[Receipt], asked: Collection[str]) -> list[Submission]:
    """One student's. A question that they never answered here is left to whatever they sent by file."""
    labels = [label for label in asked if any(label in receipt.answers for receipt in receipts)]
    return [
        Submission(
            receipt.student_id,
            {label: Cell(receipt.answers.get(label, "")) for label in labels},
            say("portal, attempt {attempt}", attempt=receipt.attempt),
            receipt.time,
            signed=receipt.signed,
        )
        for receipt in receipts
    ]


def portal_answers(td: TD, record: Record) -> Answers | None:
    """None when the TD has never been served."""
    path = td.keys / DATABASE_NAME
    if not path.exists():
        return None
    answers, asked = Answers(), td.questions()
    database = Database(path, answers.problems.append)
    store = Store(database, record)
    receipts = store.all_receipts()
    outdated = Counter(key[1] for key in database.tables["submissions"] if key[0] != store.issue)
    answers.problems.extend(
        say_count(
            "{student_id}: {n} portal submission(s) answer sheets from before a reissue, and do not count.",
            sent,
            student_id=student_id,
        )
        for student_id, sent in sorted(outdated.items())
    )
    answers.problems.extend(
        say(
            "{student_id} typed answers on the portal but never handed them in; a draft is not graded.",
            student_id=student_id,
        )
        for student_id in record.students
        if student_id not in receipts and filled(store.draft(student_id))
    )
    dropped = defaultdict(set)
    for student_id, theirs in receipts.items():
        if student_id not in record.students:
            answers.problems.append(
                say("{student_id} submitted on the portal, but is not in issued.json.", student_id=student_id)
            )
            continue
        answers.submissions.extend(as_submissions(theirs, asked))
        for label in {label for receipt in theirs for label in receipt.answers} - asked.keys():
            dropped[label].add(student_id)
    answers.problems.extend(
        say_count(
            "{label}: {n} student(s), such as {student}, answered it on the portal, but the TD no longer "
            "asks it.",
            len(ids),
            label=label,
            student=min(ids),
        )
        for label, ids in sorted(dropped.items())
    )
    return answers
