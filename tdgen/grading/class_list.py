"""The people who get a mark, each with their sheet and with what was handed in for them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from tdgen.assignment.record import Issued
from tdgen.assignment.td import TD
from tdgen.grading.marks import StudentResult
from tdgen.grading.submission import Submission
from tdgen.grading.verdict import Decision

Submissions = Mapping[str, Sequence[Submission]]
_Decisions = Mapping[str, Mapping[str, Decision]]


class MarkingInput(NamedTuple):
    """All that one student's mark depends on, beside the TD: the arguments of `mark_student`."""

    issued: Issued
    issue: int
    submissions: Sequence[Submission]
    decisions: Mapping[str, Decision]


class Reviewed(NamedTuple):
    """An answer that waits for a decision, or has one."""

    owner: Issued
    result: StudentResult
    label: str
    decision: Decision | None


@dataclass(frozen=True)
class ClassList:
    """A paper is what a team hands in, or the holder of a numbered sheet. It has the id of its sheet, and a
    decision under that id applies to each person on the paper, unless they have one of their own.
    """

    td: TD
    """With each extension under the ids of all whom it concerns."""
    issue: int
    people: Mapping[str, Issued]
    work: Submissions
    """By the id of a person or of a paper."""
    papers: Mapping[str, Issued] = field(default_factory=dict)
    paper_of: Mapping[str, str] = field(default_factory=dict)
    problems: Sequence[str] = ()

    def find(self, key: str) -> Issued | None:
        return self.people.get(key) or self.papers.get(key)

    def decided(self, key: str, decisions: _Decisions) -> dict[str, Decision]:
        return {**decisions.get(self.paper_of.get(key, key), {}), **decisions.get(key, {})}

    def marking(self, key: str, decisions: _Decisions) -> MarkingInput:
        issued = self.people.get(key) or self.papers[key]
        return MarkingInput(issued, self.issue, self.work.get(key, ()), self.decided(key, decisions))

    def owner(self, key: str, label: str, decisions: _Decisions) -> Issued:
        """Under whose id a decision on this answer is stored."""
        if key in self.paper_of and label not in decisions.get(key, {}):
            return self.papers[self.paper_of[key]]
        return self.people.get(key) or self.papers[key]

    def reviewed(self, results: Sequence[StudentResult], decisions: _Decisions) -> Iterator[Reviewed]:
        """Once for a whole team."""
        seen, labels = set(), list(self.td.questions())
        for result, label in product(results, labels):
            owner = self.owner(result.student.id, label, decisions)
            verdict, decision = result.answers.get(label), decisions.get(owner.student.id, {}).get(label)
            waiting = verdict and verdict.needs_a_person
            if (decision or waiting) and (owner.student.id, label) not in seen:
                seen.add((owner.student.id, label))
                yield Reviewed(owner, result, label, decision)
