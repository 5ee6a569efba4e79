"""One answer as the instructor sees it."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from functools import cached_property
from typing import NamedTuple

from tdgen.assignment.part import Part, split_label
from tdgen.assignment.student import Student
from tdgen.grading.marks import StudentResult
from tdgen.grading.submission import Submission
from tdgen.grading.verdict import Decision, Status, Verdict
from tdgen.quantities import format_number
from tdgen.quantities.handwriting import without_scan_tag
from tdgen.render.explanation import explanation
from tdgen.render.plain_text import plain_text
from tdgen.render.unread import why_unread
from tdgen.tables.results import expected_answer
from tdgen.web.routes.teacher.blueprint import language
from tdgen.web.visit import visit


class Boxes(NamedTuple):
    """The three things that an instructor types."""

    credit: str = ""
    meant: str = ""
    comment: str = ""

    @property
    def seal(self) -> str:
        """A browser drops the line ends of a comment made in the workbook."""
        return seal_of(["".join(text.split()) for text in self])


@dataclass(frozen=True)
class Row:
    owner: Student
    """Under whose id the decision is stored."""
    result: StudentResult
    label: str
    decision: Decision | None
    """The stored one, even when the answer has changed since."""
    sent: Sequence[Submission]

    @property
    def key(self) -> tuple[str, str]:
        return self.owner.id, self.label

    @cached_property
    def verdict(self) -> Verdict:
        return self.result.answers.get(self.label, Verdict(Status.BLANK))

    @property
    def part(self) -> Part:
        return visit().td.parts[split_label(self.label)[0] - 1]

    @property
    def printed(self) -> str:
        return self.part.printed_label(split_label(self.label)[1])

    @property
    def points(self) -> float:
        return visit().td.questions()[self.label].points

    @property
    def expected(self) -> str:
        return expected_answer(visit().td, self.result, self.label)

    @property
    def why(self) -> str:
        verdict, part = self.verdict, self.part
        if verdict.status == Status.REVIEW:
            return why_unread(verdict.reason, verdict.detail, language())
        # An exercise may name its mistakes in the TD's language alone.
        told_in = visit().edition.language if verdict.diagnosis else language()
        solution = self.result.solutions[part.number - 1]
        return plain_text(explanation(verdict, part, solution, told_in), told_in)

    @property
    def outdated(self) -> str | None:
        """The answer that the stored decision was about, if it is no longer this one."""
        return without_scan_tag(self.decision.typed) if self.decision and not self._holds else None

    @property
    def _holds(self) -> bool:
        about = self.decision and (self.decision.issue, self.decision.typed)
        return about == (visit().edition.record.issue, self.verdict.typed)

    @property
    def is_waiting(self) -> bool:
        is_void = self.decision is not None and not self._holds and not self._is_about_a_rival(self.decision)
        return self.verdict.needs_a_person or is_void

    def _is_about_a_rival(self, decision: Decision) -> bool:
        """Under "best", a decision may be the very reason why its own attempt no longer counts."""
        texts = [its.cells[self.label].text for its in self.sent if self.label in its.cells]
        is_current = decision.issue == visit().edition.record.issue
        return visit().td.settings.grading.repeated == "best" and is_current and decision.typed in texts

    @property
    def boxes(self) -> Boxes:
        """Nothing of an outdated decision passes to the new answer unseen."""
        return boxes_of(self.decision if self._holds else None)

    @property
    def page(self) -> str:
        """The key of the scanned page that it is written on."""
        return self.verdict.picture.split("/")[1] if self.verdict.picture else ""

    @property
    def seal(self) -> str:
        """Of the answer on the instructor's screen, so that a decision never lands on a newer one."""
        return seal_of([visit().edition.store.issue, self.verdict.typed])

    @property
    def decision_seal(self) -> str:
        """Likewise, so that it never replaces a decision that the instructor has not seen."""
        return seal_of(self.decision and astuple(self.decision))


def boxes_of(decision: Decision | None) -> Boxes:
    if decision is None:
        return Boxes()
    share = decision.credit
    credit = "" if share is None else format_number(share, language(), figures=None, style="plain")
    return Boxes(credit, decision.read_as or "", decision.comment)


def seal_of(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]
