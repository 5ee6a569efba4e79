"""One answer as the instructor sees it."""

import hashlib
import json
from dataclasses import dataclass

from tdgen.assignment.student import Student
from tdgen.grading.marks import StudentResult
from tdgen.grading.verdict import Decision, Status, Verdict
from tdgen.quantities import format_number
from tdgen.tables.results import expected_answer, why
from tdgen.web.visit import visit


@dataclass(frozen=True)
class Row:
    """One answer, to decide on."""

    owner: Student
    """Under whose id the decision is stored."""
    label: str
    verdict: Verdict
    points: float
    expected: str
    why: str
    decision: Decision | None
    """The stored one, even when the answer has changed since."""
    seal: str

    @property
    def printed(self) -> str:
        return visit().td.printed_labels()[self.label]

    @property
    def credit(self) -> str:
        credit = self.decision.credit if self.decision else None
        return (
            ""
            if credit is None
            else format_number(credit, visit().edition.language, figures=None, style="plain")
        )


def row_for(owner: Student, result: StudentResult, label: str, decision: Decision | None) -> Row:
    td = visit().td
    verdict = result.answers.get(label, Verdict(Status.BLANK))
    reason = why(td, result, label) if label in result.answers else ""
    points = td.questions()[label].points
    return Row(
        owner, label, verdict, points, expected_answer(td, result, label), reason, decision, seal_of(verdict)
    )


def seal_of(verdict: Verdict) -> str:
    """Of the answer on the instructor's screen, so that a decision never lands on a newer one."""
    return hashlib.sha256(json.dumps([visit().edition.store.issue, verdict.typed]).encode()).hexdigest()[:16]
