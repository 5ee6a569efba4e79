"""Matching a new roster, and the ids in a TD file, to the students who have a sheet."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from tdgen.assignment.issuing import Enrolment
from tdgen.assignment.record import Issued, Kind, Record
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.assignment.teams import formed_teams, stand_in, team_sheets
from tdgen.locale import say
from tdgen.quantities import fold
from tdgen.tables.identity import Directory, loose_key
from tdgen.tables.roster import Roster
from tdgen.tables.senders import directory_of


def enrolled(
    kind: Kind, wanted: Roster | int, earlier: Record | None, problems: list[str]
) -> tuple[Enrolment, Record | None]:
    """The sheets for a roster or for a number of copies, and the record from which they take their data."""
    if isinstance(wanted, int):
        return Enrolment(kind, [Student(str(number), "") for number in range(1, wanted + 1)]), earlier
    if kind is Kind.PERSONAL:
        students, earlier = _reconciled(wanted.students, earlier, problems)
        return Enrolment(kind, students), earlier
    students = _under_issued_ids(wanted.students, earlier.people if earlier else {}, problems)
    renamed = zip(students, wanted.students, strict=True)
    names = {student.id: wanted.teams[read.id] for student, read in renamed if read.id in wanted.teams}
    teams = formed_teams(students, names, problems)
    sheets = team_sheets(teams, earlier, problems)
    return Enrolment(kind, [stand_in(*its) for its in sheets.items()][: len(teams)], sheets), earlier


def for_class(td: TD, record: Record, warn: Callable[[str], None]) -> TD:
    """The TD with each extension under its student's id, matched as in an answer table.

    With no roster that waits for the answers, and `class_list` does it.
    """
    if not td.settings.schedule.extensions or record.kind.is_anonymous:
        return td
    paper_of = {key: issued.sheet for key, issued in record.people.items() if issued.team}
    return with_extensions(td, directory_of(record), paper_of, warn)


def with_extensions(
    td: TD, directory: Directory, paper_of: Mapping[str, str], warn: Callable[[str], None]
) -> TD:
    """A team hands in once, so one member's extension is that of all."""
    schedule = td.settings.schedule
    place = say("{path}, extensions", path=td.path)
    extensions: dict[str, datetime] = {}
    for written in sorted(schedule.extensions, key=lambda key: schedule.due(key) or datetime.min):
        student, note = directory.find(written)
        if student is None:
            warn(
                say(
                    "{place}: {note}, so this extension applies to nobody. Correct the id.",
                    place=place,
                    note=note,
                )
            )
            continue
        if note:
            warn(say("{place}: {note}.", place=place, note=note))
        if student.id in extensions:
            warn(
                say(
                    "{place}: {student} has two extensions, and the later one counts. Remove the other.",
                    place=place,
                    student=student.id,
                )
            )
        paper = paper_of.get(student.id, student.id)
        concerned = [paper, *(key for key, its in paper_of.items() if its == paper)]
        if student.id != paper and concerned[2:]:
            warn(
                say(
                    "{place}: that of {student} applies to the whole team ({concerned}).",
                    place=place,
                    student=student.id,
                    concerned=", ".join(concerned[1:]),
                )
            )
        extensions |= dict.fromkeys(concerned, schedule.extensions[written])
    matched = schedule.model_copy(update={"extensions": extensions})
    return replace(td, settings=td.settings.model_copy(update={"schedule": matched}))


def _reconciled(
    students: Sequence[Student], earlier: Record | None, problems: list[str]
) -> tuple[list[Student], Record | None]:
    """The roster and the record, such that nobody who holds a sheet silently gets other data."""
    if earlier is None:
        return list(students), None
    students = _under_issued_ids(students, earlier.students, problems)
    listed, issued = {student.id for student in students}, dict(earlier.students)
    before = _by_unique_name(its.student for its in earlier.listed().values())
    for name, student in _by_unique_name(students).items():
        if (old := before.get(name)) is None or old.id == student.id:
            continue
        if student.id not in issued and old.id not in listed:
            issued[student.id] = replace(issued[old.id], student=student)
            problems.append(
                say(
                    "{name} had the id {old}, and keeps the same data as {new}.",
                    name=student.name,
                    old=old.id,
                    new=student.id,
                )
            )
        else:
            problems.append(
                say(
                    "{name} had the id {old} and now has {new}. Data goes with the id, so a "
                    "sheet already in their hands no longer fits: correct the roster, or hand out the "
                    "new one.",
                    name=student.name,
                    old=old.id,
                    new=student.id,
                )
            )
    return students, replace(earlier, students=issued)


def _by_unique_name(students: Iterable[Student]) -> dict[str, Student]:
    named = [(fold(student.name), student) for student in students if student.name]
    counts = Counter(name for name, _ in named)
    return {name: student for name, student in named if counts[name] == 1}


def _under_issued_ids(
    students: Sequence[Student], earlier: Mapping[str, Issued], problems: list[str]
) -> list[Student]:
    """A spreadsheet that strips an id's zeros must not give that student a second set of data."""
    listed = {student.id for student in students}
    missing = {key: issued.student for key, issued in earlier.items() if key not in listed}
    directory, kept = Directory(missing.values()), []
    for student in students:
        old = None if student.id in earlier else directory.find(student.id)[0]
        if old and loose_key(old.id) == loose_key(student.id) and missing.pop(old.id, None):
            problems.append(
                say(
                    "The roster's id '{student}' was taken for '{old}', which has a sheet.",
                    student=student.id,
                    old=old.id,
                )
            )
            student = replace(student, id=old.id)
        kept.append(student)
    return kept
