"""One answer as the instructor sees it."""

import hashlib
import json
from dataclasses import astuple, dataclass
from functools import cached_property
from typing import NamedTuple

from tdgen.assignment.part import Part, split_label
from tdgen.assignment.record import Issued
from tdgen.assignment.student import Student
from tdgen.grading.marks import StudentResult
from tdgen.grading.verdict import Decision, Status, Verdict
from tdgen.quantities import format_number
from tdgen.quantities.handwriting import without_scan_tag
from tdgen.render.explanation import explanation
from tdgen.render.plain_text import plain_text
from tdgen.render.unread import why_unread
from tdgen.storage.overrides import read_decisions
from tdgen.tables.results import expected_answer
from tdgen.web.marking import Workbook
from tdgen.web.refusals import NOT_FOUND, refuse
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
        return self.verdict.status == Status.REVIEW or (self.decision is not None and not self._holds)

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


class Marks:
    """The class's work and the decisions, as one request sees them. A student is marked when asked for."""

    def __init__(self) -> None:
        self.gradebook = visit().edition.gradebook
        self.everyone, self.decisions = self.gradebook.class_list(), read_decisions(visit().td)

    def find(self, key: str) -> Issued:
        return self.everyone.find(key) or refuse(404, NOT_FOUND)

    def result(self, key: str) -> StudentResult:
        self.find(key)
        return self.gradebook.result(self.everyone, key, self.decisions)

    def row(self, key: str, label: str) -> Row:
        """With the decision stored under this very id."""
        if label not in visit().td.questions():
            refuse(404, NOT_FOUND)
        return Row(self.find(key).student, self.result(key), label, self.decisions.get(key, {}).get(label))

    def rows(self, key: str) -> list[Row]:
        """For a member of a team, the decisions are that member's own."""
        issued, result, rows = self.find(key), self.result(key), []
        for label in visit().td.questions():
            owner = (issued if issued.team else self.everyone.owner(key, label, self.decisions)).student
            rows.append(Row(owner, result, label, self.decisions.get(owner.id, {}).get(label)))
        return rows

    @cached_property
    def results(self) -> list[StudentResult]:
        return self.gradebook.everybody(self.everyone)

    @cached_property
    def reviewed(self) -> list[Row]:
        """The answers that wait for a decision or have one, question by question."""
        found = self.everyone.reviewed(self.results, self.decisions)
        rows = (Row(its.owner.student, its.result, its.label, its.decision) for its in found)
        return sorted(rows, key=self.place)

    @cached_property
    def waiting(self) -> list[Row]:
        return [row for row in self.reviewed if row.is_waiting]

    @cached_property
    def unread(self) -> Workbook:
        """The workbook's decisions that are not those in force."""
        edits = self.gradebook.workbook(self.everyone)
        others = {
            k: its for k, its in edits.decisions.items() if its != self.decisions.get(k[0], {}).get(k[1])
        }
        return edits._replace(decisions=others)

    def place(self, row: Row) -> tuple[int, int, str]:
        questions, people = self._ranks
        return questions[row.label], people.get(row.owner.id, 0), row.owner.id

    @cached_property
    def _ranks(self) -> tuple[dict[str, int], dict[str, int]]:
        people = {key: rank for rank, key in enumerate(self.everyone.people)}
        papers = {paper: people.get(key, 0) for key, paper in self.everyone.paper_of.items()}
        return {label: rank for rank, label in enumerate(visit().td.questions())}, papers | people
