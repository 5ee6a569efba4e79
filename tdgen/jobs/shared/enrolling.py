"""Matching a new roster, and the ids in a TD file, to the students who have a sheet."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import datetime

from tdgen.assignment.record import Record
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.quantities import fold
from tdgen.tables.identity import Directory, loose_key


def for_class(td: TD, record: Record, warn: Callable[[str], None]) -> TD:
    """The TD with each extension under its student's id, matched as in an answer table."""
    schedule = td.settings.schedule
    if not schedule.extensions:
        return td
    directory = Directory(issued.student for issued in record.students.values())
    place = f"{td.path}, extensions"
    extensions: dict[str, datetime] = {}
    for written in sorted(schedule.extensions, key=lambda key: schedule.due(key) or datetime.min):
        student, note = directory.find(written)
        if student is None:
            warn(f"{place}: {note}, so this extension applies to nobody. Correct the id.")
            continue
        if note:
            warn(f"{place}: {note}.")
        if student.id in extensions:
            warn(f"{place}: {student.id} has two extensions, and the later one counts. Remove the other.")
        extensions[student.id] = schedule.extensions[written]
    matched = schedule.model_copy(update={"extensions": extensions})
    return replace(td, settings=td.settings.model_copy(update={"schedule": matched}))


def reconciled(
    students: Sequence[Student], earlier: Record | None, problems: list[str]
) -> tuple[list[Student], Record | None]:
    """The roster and the record, such that nobody who holds a sheet silently gets other data."""
    if earlier is None:
        return list(students), None
    students = _under_issued_ids(students, earlier, problems)
    listed, issued = {student.id for student in students}, dict(earlier.students)
    before = _by_unique_name(its.student for its in earlier.listed().values())
    for name, student in _by_unique_name(students).items():
        if (old := before.get(name)) is None or old.id == student.id:
            continue
        if student.id not in issued and old.id not in listed:
            issued[student.id] = replace(issued[old.id], student=student)
            problems.append(f"{student.name} had the id {old.id}, and keeps the same data as {student.id}.")
        else:
            problems.append(
                f"{student.name} had the id {old.id} and now has {student.id}. Data goes with the id, so "
                "a sheet already in their hands no longer fits: correct the roster, or hand out the new one."
            )
    return students, replace(earlier, students=issued)


def _by_unique_name(students: Iterable[Student]) -> dict[str, Student]:
    named = [(fold(student.name), student) for student in students if student.name]
    counts = Counter(name for name, _ in named)
    return {name: student for name, student in named if counts[name] == 1}


def _under_issued_ids(students: Sequence[Student], earlier: Record, problems: list[str]) -> list[Student]:
    """A spreadsheet that strips an id's zeros must not give that student a second set of data."""
    listed = {student.id for student in students}
    missing = {key: issued.student for key, issued in earlier.students.items() if key not in listed}
    directory, kept = Directory(missing.values()), []
    for student in students:
        old = None if student.id in earlier.students else directory.find(student.id)[0]
        if old and loose_key(old.id) == loose_key(student.id) and missing.pop(old.id, None):
            problems.append(f"The roster's id '{student.id}' was taken for '{old.id}', which has a sheet.")
            student = replace(student, id=old.id)
        kept.append(student)
    return kept
