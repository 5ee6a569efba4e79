"""The marks that `tdgen grade` would give at this moment."""

from collections.abc import Mapping, Sequence

from tdgen.assignment.record import Record
from tdgen.assignment.td import TD
from tdgen.grading.marks import StudentResult, mark_student
from tdgen.grading.verdict import Decision
from tdgen.jobs.shared.cache import stamp
from tdgen.jobs.shared.marking import Submissions, by_student
from tdgen.storage.answers import kept_answers
from tdgen.storage.overrides import read_decisions
from tdgen.storage.portal_submissions import Receipt, Store, as_submissions


class Gradebook:
    """A student is marked again only when their answers or the decisions on them have changed."""

    def __init__(self, td: TD, record: Record, store: Store) -> None:
        self.td, self.record, self.store = td, record, store
        self._marked: dict[str, tuple[object, StudentResult]] = {}
        self._kept: tuple[object, Submissions] = (None, {})

    def student(self, student_id: str) -> StudentResult:
        decisions = read_decisions(self.td).get(student_id, {})
        return self._result(student_id, self.store.receipts(student_id), self._from_files(), decisions)

    def everybody(self) -> list[StudentResult]:
        """In roster order. One who has left the roster appears only if they sent something."""
        receipts, files, decisions = self.store.all_receipts(), self._from_files(), read_decisions(self.td)
        results = (
            self._result(key, receipts.get(key, ()), files, decisions.get(key, {}))
            for key in self.record.students
        )
        return [result for result in results if result.issued.listed or result.mark is not None]

    def _result(
        self,
        student_id: str,
        receipts: Sequence[Receipt],
        files: Submissions,
        decisions: Mapping[str, Decision],
    ) -> StudentResult:
        inputs = (receipts, files.get(student_id, ()), decisions)
        known = self._marked.get(student_id)
        if known is None or known[0] != inputs:
            submissions = [*as_submissions(receipts, self.td.questions()), *inputs[1]]
            issued = self.record.students[student_id]
            result = mark_student(self.td, issued, self.record.issue, submissions, decisions)
            known = self._marked[student_id] = (inputs, result)
        return known[1]

    def _from_files(self) -> Submissions:
        now = stamp(self.td.keys / "answers.json")
        if now != self._kept[0]:
            kept = kept_answers(self.td, self.record.issue)
            self._kept = (now, by_student(kept.submissions if kept else ()))
        return self._kept[1]
