"""Giving each member of a team what any of them has handed in."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from tdgen.assignment.record import Issued, Record
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.grading.attempts import in_order, is_filled
from tdgen.grading.class_list import ClassList
from tdgen.grading.marks import mark_student
from tdgen.grading.submission import Submission
from tdgen.locale import say


def members(td: TD, record: Record, submissions: Iterable[Submission]) -> ClassList:
    problems: list[str] = []
    left: dict[str, list[Issued]] = defaultdict(list)
    for sheet in record.students.values():
        for member in sheet.team.former if sheet.team else ():
            left[member.id].append(sheet)
    sent: dict[str, list[Submission]] = defaultdict(list)
    for row in submissions:
        if (own := record.sheet_of(row.student_id)) and any(map(is_filled, row.cells.values())):
            sent[_answered(td, record, row, own, left.get(row.student_id, ()), problems)].append(row)
    work = {key: _without_echoes(rows) for key, rows in sent.items()}
    people = {}
    for key, issued in record.people.items():
        theirs = [its for its in left.get(key, ()) if _is_their_work(key, its, sent.get(its.student.id, ()))]
        if theirs and issued.sheet not in sent:
            problems.append(
                say(
                    "{key} is marked with {called}, as {sheet} has handed in nothing.",
                    key=key,
                    called=theirs[-1].called,
                    sheet=issued.sheet,
                )
            )
            issued = replace(theirs[-1].held_by(issued.student), listed=issued.listed)
        if theirs or issued.student in _members(record.students[issued.sheet]):
            people[key] = issued
    paper_of = {key: issued.sheet for key, issued in people.items()}
    held = set(paper_of.values())
    problems += [
        say(
            "{source}: these answers to the sheet {key} count for nobody, as its members are now marked "
            "with other teams.",
            source=rows[0].source,
            key=key,
        )
        for key, rows in sent.items()
        if key not in held
    ]
    work |= {key: work[paper] for key, paper in paper_of.items() if paper in work}
    return ClassList(td, record.issue, people, work, record.students, paper_of, problems)


def _members(sheet: Issued) -> Sequence[Student]:
    return sheet.team.members if sheet.team else ()


def _is_their_work(student_id: str, former: Issued, rows: Sequence[Submission]) -> bool:
    """They sent it themselves, or nobody has stayed in that team to be marked on it."""
    return any(row.student_id == student_id or not _members(former) for row in rows)


def _answered(
    td: TD, record: Record, row: Submission, own: Issued, former: Sequence[Issued], problems: list[str]
) -> str:
    """One who has changed team may have sent this for the earlier one: the figures tell."""
    sheets = [own, *(its for its in former if its is not own)]
    if len(sheets) == 1:
        return own.student.id
    best = max(sheets, key=lambda its: sum(mark_student(td, its, record.issue, [row], {}).earned))
    problems.append(
        say(
            "{source}: {student_id} has changed team, and these answers count for {called}, whose data "
            "they fit best. If that is wrong, write the id of the right sheet in place of theirs.",
            source=row.source,
            student_id=row.student_id,
            called=best.called,
        )
    )
    return best.student.id


def _without_echoes(rows: Sequence[Submission]) -> list[Submission]:
    """A member who sends again what another has just sent makes no new attempt, nor makes the team late."""
    kept: list[Submission] = []
    for row in in_order(rows):
        last = kept[-1] if kept else None
        if (
            not last
            or last.student_id == row.student_id
            or (last.cells, last.variants) != (row.cells, row.variants)
        ):
            kept.append(row)
    return kept
