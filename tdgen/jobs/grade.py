"""From answers to marks, the review list and feedback."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

from tdgen.assignment.td import TD
from tdgen.files import remove_leftovers
from tdgen.grading.class_list import ClassList, Submissions
from tdgen.grading.key_copies import is_key_row
from tdgen.grading.marks import StudentResult
from tdgen.grading.verdict import WAIVER
from tdgen.jobs.people.assembling import class_list
from tdgen.jobs.people.enrolling import for_class
from tdgen.jobs.shared.collecting import TRIAL_FOLDER, collect_answers
from tdgen.jobs.shared.feedback import write_feedback
from tdgen.jobs.shared.last_marks import is_from_the_key, replacing_results
from tdgen.jobs.shared.marking import mark_class
from tdgen.jobs.shared.report import write_report
from tdgen.jobs.shared.workers import Progress, no_progress
from tdgen.locale import say, say_count
from tdgen.storage.graded import Move, moves, read_history, summarised, write_history
from tdgen.storage.issued import open_record
from tdgen.storage.overrides import Decisions
from tdgen.storage.review import take_review, write_review
from tdgen.storage.td_file import load_td
from tdgen.tables.formats.writing import Sheet
from tdgen.tables.results import student_json, write_results


@dataclass(frozen=True)
class Grades:
    """`as_json()` is the stable view; the fields with an underscore may change."""

    results: Path
    """The folder that holds the marks."""
    files: Sequence[Path]
    """Where the answers were read, apart from the portal."""
    problems: Sequence[str]
    moved: Sequence[Move]
    similar: Sequence[Mapping[str, Any]]
    _td: TD
    _students: Sequence[StudentResult]
    trial: str = ""
    """The table that is the key, if that is what was graded."""
    like_key: Sequence[str] = ()
    """The students whose row is the key's, figure for figure."""

    @property
    def marks(self) -> dict[str, float | None]:
        """By student id, in roster order; None for one who sent nothing."""
        return {result.student.id: result.mark for result in self._students}

    def as_json(self) -> dict[str, Any]:
        return {
            "students": [student_json(self._td, result) for result in self._students],
            "problems": list(self.problems),
            "moved": [asdict(move) for move in self.moved],
            "similar": list(self.similar),
            **({"trial": True} if self.trial else {}),
        }


def grade(
    td: Path | str,
    answers: Iterable[Path | str] | Path | str = (),
    *,
    pdf: bool = True,
    jobs: int = 1,
    progress: Progress = no_progress,
) -> Grades:
    """Grade files or folders of answers, with whatever came through the portal.

    Grading the key is a trial: its results go to a folder of their own, and count for nobody.
    """
    paths = [Path(answers)] if isinstance(answers, Path | str) else [Path(path) for path in answers]
    return _grade(load_td(td), paths, pdf, jobs, progress)


def _grade(td: TD, paths: Sequence[Path], pdf: bool, jobs: int, progress: Progress) -> Grades:
    record = open_record(td)
    problems: list[str] = []
    td = for_class(td, record, problems.append)
    with td.lock():
        before = read_history(td)
        # Asked first, as the files named now take the place of those behind the last marks.
        overwritten = before is not None and is_from_the_key(td, record, before)
        answers, files, trial = collect_answers(td, record, paths)
        if trial:
            td, before = _Trial(**{its.name: getattr(td, its.name) for its in fields(td)}), None
        elif overwritten:
            before = None
            problems.append(say("The last results had full marks that no answers earn, and were replaced."))
        everyone = class_list(td, record, answers.submissions)
        td = everyone.td
        remove_leftovers(td.results)
        decisions = {} if trial else take_review(everyone, record, problems)
        results = mark_class(everyone, decisions, progress, jobs)
        problems += [
            *answers.problems,
            *everyone.problems,
            *dict.fromkeys(_remarks(everyone, results, decisions)),
        ]
        after = summarised(td, results)
        moved = moves(before.students, after) if before else []
        with replacing_results(td) as stale:
            if not trial:
                write_review(everyone, results, decisions)
            write_results(td, results, _side_sheets(problems, moved))
            similar = write_report(td, results)
            failed = write_feedback(td, everyone, results, decisions, pdf, jobs, progress, stale)
            # Last, so that a run that stops early still has its moves told by the next one.
            if not trial:
                write_history(td, record.issue, after)
    # First, since the sheet of problems cannot hold them and the terminal shows only a few.
    problems[:0] = [*stale, *failed]
    like_key = [] if trial else _like_key(td, results, everyone.work)
    return Grades(td.results, files, problems, moved, similar, td, results, trial, like_key)


class _Trial(TD):
    """The same TD, with its results out of the way of the class's."""

    @property
    def results(self) -> Path:
        return self.keys / TRIAL_FOLDER


def _like_key(td: TD, results: Sequence[StudentResult], submissions: Submissions) -> list[str]:
    return [
        result.student.id
        for result in results
        if result.mark == td.settings.total
        and any(is_key_row(td, result.issued, row) for row in submissions.get(result.student.id, ()))
    ]


def _remarks(everyone: ClassList, results: Sequence[StudentResult], decisions: Decisions) -> Iterator[str]:
    penalised, asked = everyone.td.settings.grading.late_penalty > 0, everyone.td.questions()
    for result in results:
        student_id = result.student.id
        yield from result.problems
        if not result.issued.listed and not result.issued.kind.is_anonymous:
            yield say(
                "{student_id} is no longer in the roster, but sent answers; they were graded.",
                student_id=student_id,
            )
        if result.days_late:
            cost = (
                say("{penalty:g} taken off", penalty=result.penalty)
                if penalised
                else say("no late_penalty is set")
            )
            cost = say("you have waived the penalty") if result.is_waived else cost
            yield say_count(
                "{student_id} handed in {n} day(s) late: {cost}.",
                result.days_late,
                student_id=student_id,
                cost=cost,
            )
        for label in everyone.decided(student_id, decisions).keys() - asked.keys() - {WAIVER}:
            yield say(
                "{student_id}, {label}: your decision is kept, but the TD no longer asks this question.",
                student_id=student_id,
                label=label,
            )
    for key, theirs in decisions.items():
        if not everyone.find(key) and any(its.issue == everyone.issue for its in theirs.values()):
            yield say(
                "Your decisions on {key} ({theirs}) are kept, but nobody now has that id.",
                key=key,
                theirs=", ".join(theirs),
            )
    if penalised:
        untimed = [r.student.id for r in results if r.work and r.work.cells and not r.work.time]
        if untimed:
            yield say_count(
                "{n} student(s), such as {student}, have undated answers: no penalty.",
                len(untimed),
                student=untimed[0],
            )


def _side_sheets(problems: Sequence[str], moved: Sequence[Move]) -> list[Sheet]:
    rows = [[move.id, move.before, move.after, ", ".join(move.questions)] for move in moved]
    return [
        Sheet(say("problems"), [say("problem")], [[line] for line in problems], widths=[140]),
        Sheet(say("moved"), [say("id"), say("before"), say("after"), say("questions")], rows),
    ]
