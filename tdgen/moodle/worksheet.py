"""An assignment's grading worksheet: the only place where Moodle tells its participant numbers."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from tdgen.assignment.student import Student
from tdgen.errors import TdgenError
from tdgen.locale import say
from tdgen.tables.formats.cells import Row, Table, quoted
from tdgen.tables.formats.reading import read_tables
from tdgen.tables.headers import header_key, read_header
from tdgen.tables.identity import Directory

_TITLES = {
    "participant": ("identifiant", "identifier"),
    "name": ("nom complet", "full name"),
    "grade": ("note", "grade"),
    "maximum": ("note maximale", "maximum grade"),
    "changeable": ("la note peut etre modifiee", "grade can be changed"),
    "modified": ("derniere modification note", "last modified grade"),
    "comment": ("feedback par commentaires", "feedback comments"),
}
_PARTICIPANT = re.compile(r"[^\W\d]+\s?(\d{1,18})")


@dataclass(frozen=True)
class Participant:
    number: str
    student: Student
    row: Row


@dataclass(frozen=True)
class Worksheet:
    table: Table
    columns: dict[str, int]
    participants: Sequence[Participant]
    """The rows that stand for exactly one student."""
    problems: Sequence[str]

    def text(self, row: Row, column: str) -> str:
        return row.text(self.columns.get(column))


def read_worksheet(path: Path, students: Sequence[Student], expected: Sequence[Student]) -> Worksheet:
    """Reports each row that is none of `students`, and each of `expected` who has no row."""
    table = next(iter(read_tables(path)), None)
    keys = [header_key(cell.text) for cell in table.rows[0].cells] if table else []
    columns = {role: keys.index(key) for role, titles in _TITLES.items() for key in titles if key in keys}
    if table is None or not {"participant", "grade"} <= set(columns):
        raise TdgenError(
            say(
                "{path}: this is not a Moodle grading worksheet, whose first row has Identifier and "
                "Grade (Identifiant, Note). In the assignment, turn on the offline grading worksheet and "
                "download it (« Télécharger le formulaire d’évaluation »).",
                path=path,
            )
        )
    header = read_header(table.rows[0], {}, columns.values())
    if not header.identifies:
        raise TdgenError(
            say(
                "{path}: the worksheet has neither ID numbers nor e-mail addresses, so its rows cannot "
                "be matched to the roster. Turn off anonymous submissions in the assignment, and "
                "download it again.",
                path=path,
            )
        )
    directory, found, problems = Directory(students), [], list(table.problems)
    for row in table.rows[1:]:
        number = _PARTICIPANT.fullmatch(row.text(columns["participant"]))
        student, note = directory.find(header.text(row, "id"), header.text(row, "email"))
        if number is None:
            student, note = (
                None,
                say("{text} is not a participant number", text=quoted(row.text(columns["participant"]))),
            )
        if note:
            problems.append(
                say("{place}: {note}.", place=table.place(row), note=note)
                + ("" if student else say(" Skipped: {summary}.", summary=row.summary()))
            )
        if student and number:
            found.append(Participant(str(int(number[1])), student, row))
    ids, numbers = Counter(its.student.id for its in found), Counter(its.number for its in found)
    sure = []
    for its in found:
        if ids[its.student.id] == numbers[its.number] == 1:
            sure.append(its)
        else:
            problems.append(
                say(
                    "{place}: another row has the same student ({student}) or participant number, so "
                    "both were skipped.",
                    place=table.place(its.row),
                    student=its.student.id,
                )
            )
    if not sure:
        raise TdgenError(
            say(
                "{path}: no row matches a student of the roster{why} Give the roster the e-mail addresses "
                "or ID numbers that Moodle has, and run 'tdgen generate'.",
                path=path,
                why=f" ({problems[0]})" if problems else ".",
            )
        )
    problems += [
        say("{student} ({name}) is not in {source}.", student=s.id, name=s.name, source=table.source)
        for s in expected
        if s.id not in ids
    ]
    return Worksheet(table, columns, sure, problems)
