"""Everybody's answers, and the order in which they are reviewed."""

from functools import cached_property

from tdgen.assignment.record import Issued
from tdgen.grading.marks import StudentResult
from tdgen.storage.overrides import read_decisions
from tdgen.web.marking import Workbook
from tdgen.web.refusals import NOT_FOUND, refuse
from tdgen.web.routes.teacher.rows import Row
from tdgen.web.visit import visit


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
        return self._row(self.find(key), self.result(key), label)

    def rows(self, key: str) -> list[Row]:
        """For a member of a team, the decisions are that member's own."""
        issued, result = self.find(key), self.result(key)
        return [
            self._row(
                issued if issued.team else self.everyone.owner(key, label, self.decisions), result, label
            )
            for label in visit().td.questions()
        ]

    def _row(self, owner: Issued, result: StudentResult, label: str) -> Row:
        decision = self.decisions.get(owner.student.id, {}).get(label)
        return Row(owner.student, result, label, decision, self.everyone.work.get(result.student.id, ()))

    @cached_property
    def results(self) -> list[StudentResult]:
        return self.gradebook.everybody(self.everyone)

    @cached_property
    def reviewed(self) -> list[Row]:
        """The answers that wait for a decision or have one, question by question."""
        found = self.everyone.reviewed(self.results, self.decisions)
        return sorted((self._row(its.owner, its.result, its.label) for its in found), key=self.place)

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
