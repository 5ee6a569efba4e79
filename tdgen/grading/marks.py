"""A student's mark: every exercise, the instructor's decisions, lateness and rounding."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from tdgen.assignment.record import Issued
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.errors import NoSolution, TdgenError
from tdgen.exercise.solution import Solution
from tdgen.grading.attempts import Work, counted_work
from tdgen.grading.marker import Marker
from tdgen.grading.misreading import checked_readings
from tdgen.grading.submission import Submission
from tdgen.grading.verdict import WAIVER, Decision, Verdict
from tdgen.locale import say
from tdgen.quantities import Cell, round_to
from tdgen.quantities.handwriting import without_scan_tag

Remembered = dict[int, tuple[object, dict[str, Verdict]]]
"""By exercise: what one student's verdicts came from, and those verdicts. A decision changes one exercise."""


@dataclass(frozen=True)
class StudentResult:
    issued: Issued
    """With the variants that the student answered."""
    solutions: Sequence[Solution]
    """The right one for each exercise."""
    mark: float | None = None
    """None for a student who sent nothing."""
    answers: Mapping[str, Verdict] = field(default_factory=dict)
    earned: Sequence[float] = ()
    """The points in each exercise, before any penalty."""
    days_late: int = 0
    penalty: float = 0.0
    work: Work | None = None
    problems: Sequence[str] = ()
    is_waived: bool = False
    """Whether the instructor has waived the late penalty."""

    @property
    def student(self) -> Student:
        return self.issued.student

    @property
    def provisional(self) -> bool:
        return any(verdict.provisional for verdict in self.answers.values())


def mark_student(
    td: TD,
    issued: Issued,
    issue: int,
    submissions: Sequence[Submission],
    decisions: Mapping[str, Decision],
    remembered: Remembered | None = None,
) -> StudentResult:
    """`decisions` are this student's, by question id."""

    def marked(work: Work | None, problems: Sequence[str] = ()) -> StudentResult:
        cells = work.cells if work else {}
        stale = [
            label
            for label, decision in decisions.items()
            if decision.issue != issue or decision.typed != cells.get(label, Cell("")).text
        ]
        # Under "best", a decision may be the very reason why its own attempt no longer counts.
        rivals = submissions if td.settings.grading.repeated == "best" else ()
        explained = {(issue, label, cell.text) for rival in rivals for label, cell in rival.cells.items()}
        told = [
            k for k in stale if k != WAIVER and (decisions[k].issue, k, decisions[k].typed) not in explained
        ]
        problems = [*problems, *(_stale(issued, label, decisions[label], issue, cells) for label in told)]
        standing = {label: decision for label, decision in decisions.items() if label not in stale}
        if work is None and not any(decision.settles for decision in standing.values()):
            return StudentResult(issued, td.solve(issued.variants), problems=problems)
        return _marked(
            td, issued, work or Work({}), standing, problems, {} if remembered is None else remembered
        )

    work, note = counted_work(submissions, td.settings.grading.repeated, lambda w: _at_best(td, marked(w)))
    return marked(work, [say("{place}: {message}", place=issued.called, message=note)] if note else [])


def _at_best(td: TD, result: StudentResult) -> float:
    """What the mark could be once its reviews are settled: an attempt that may still win must be seen."""
    questions = td.questions()
    pending = sum(questions[k].points * (1 - v.credit) for k, v in result.answers.items() if v.provisional)
    return (result.mark or 0) + pending


def _marked(
    td: TD,
    issued: Issued,
    work: Work,
    decisions: Mapping[str, Decision],
    problems: Sequence[str],
    remembered: Remembered,
) -> StudentResult:
    if work.variants:
        issued = replace(issued, variants=[work.variants.get(n, v) for n, v in enumerate(issued.variants, 1)])
    policy, solutions = td.settings.grading, td.solve(issued.variants)
    answers: dict[str, Verdict] = {}
    earned = []
    for part, variant, solution in zip(td.parts, issued.variants, solutions, strict=True):
        try:
            own = (variant, [(work.cells.get(k), decisions.get(k)) for k in map(part.label, part.questions)])
            if (known := remembered.get(part.number)) is None or known[0] != own:
                marker = Marker(part, variant, work.cells, policy, decisions, solution)
                known = remembered[part.number] = (own, checked_readings(marker))
            answers |= known[1]
        except NoSolution as error:
            raise TdgenError(
                say(
                    "{folder}: this exercise no longer solves the data issued to {student}: {error}. "
                    "Undo the change to the exercise.",
                    folder=part.exercise.folder,
                    student=issued.student.id,
                    error=error,
                )
            ) from None
        earned.append(sum(q.points * answers[part.label(q)].credit for q in part.questions))
    days_late = td.settings.schedule.days_late(issued.student.id, work.time) if work.time else 0
    is_waived = WAIVER in decisions
    penalty = 0.0 if is_waived else min(days_late * policy.late_penalty, sum(earned))
    total, raw = td.settings.total, sum(earned) - penalty
    mark = total if math.isclose(raw, total) else min(round_to(raw, policy.round_to), total)
    return StudentResult(
        issued, solutions, mark, answers, earned, days_late, penalty, work, problems, is_waived
    )


def _stale(issued: Issued, label: str, decision: Decision, issue: int, cells: Mapping[str, Cell]) -> str:
    then, now = without_scan_tag(decision.typed), without_scan_tag(cells.get(label, Cell("")).text)
    change = (
        say("the answer is now '{now}'", now=now)
        if decision.issue == issue
        else say("the TD has been reissued since")
    )
    if decision.issue == issue and then == now:
        change = say("another scan now counts")
    return say(
        "{called}, {label}: your decision was about the answer '{then}', but {change}. It was not "
        "applied; decide again in review.xlsx.",
        called=issued.called,
        label=label,
        then=then,
        change=change,
    )


def one_for_each_team(results: Sequence[StudentResult]) -> list[StudentResult]:
    """The members of a team have one paper, which must not pass for several that agree."""
    papers: dict[str, StudentResult] = {}
    for result in results:
        papers.setdefault(result.issued.sheet if result.issued.team else result.student.id, result)
    return list(papers.values())
