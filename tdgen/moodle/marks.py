"""Marks for Moodle: a file for the gradebook's import, or an assignment's worksheet filled in."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Literal

from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.locale import translator
from tdgen.moodle.worksheet import Worksheet
from tdgen.storage.graded import Graded
from tdgen.tables.formats.cells import Row, quoted
from tdgen.tables.formats.writing import Value, guard, write_csv
from tdgen.tables.headers import header_key
from tdgen.tables.identity import address

Key = Literal["email", "id"]
_KEY_TITLES = {"email": "Email address", "id": "ID number"}
# Commas and decimal points, which Moodle reads by default in any language.
_DIALECT = "en"


def _email(student: Student) -> str:
    return address(student.email) or address(student.id)


def write_gradebook(
    path: Path, td: TD, students: Sequence[Student], graded: Mapping[str, Graded], by: Key | None
) -> tuple[int, list[str]]:
    """The number of marks written, and a line for each student left out.

    No row has an empty key: Moodle may give that row's mark to the student of the row above.
    """
    by = by or ("email" if all(map(_email, students)) else "id")
    keys = [_email(student) if by == "email" else student.id for student in students]
    uses = Counter(key.casefold() for key in keys)
    rows: list[list[Value]] = []
    problems = []
    for student, key in zip(students, keys, strict=True):
        its = graded.get(student.id, Graded(None, False, {}))
        if key in ("", "0") or uses[key.casefold()] > 1 or guard(key) != key:
            mark = "no mark" if its.mark is None else f"mark {its.mark:g}"
            problems.append(
                f"{student.id} ({student.name}, {mark}) is left out: the {_KEY_TITLES[by]} {quoted(key)} is "
                "missing, shared or unusable. Correct the roster, or enter the mark by hand."
            )
        else:
            rows.append([key, its.mark, _provisional(td) if its.provisional else ""])
    write_csv(path, [_KEY_TITLES[by], td.settings.title, "Feedback"], rows, language=_DIALECT)
    return sum(row[1] is not None for row in rows), problems


def write_worksheet(
    path: Path, td: TD, worksheet: Worksheet, graded: Mapping[str, Graded]
) -> tuple[int, list[str]]:
    """The number of marks written, and remarks. Every other cell stays as it was downloaded."""
    head, *body = worksheet.table.rows
    columns, total = worksheet.columns, td.settings.total
    rows: dict[int, list[Value]] = {
        row.number: [row.cell(column).text for column in range(len(head.cells))] for row in body
    }
    provisional = _provisional(td)
    problems, count = [], 0
    for participant in worksheet.participants:
        row, student_id = participant.row, participant.student.id
        its, place = graded.get(student_id), worksheet.table.place(participant.row)
        if its is None or its.mark is None:
            if old := worksheet.text(row, "grade"):
                problems.append(f"{place}: {student_id} has no mark here; Moodle's {quoted(old)} is kept.")
            continue
        maximum = _maximum(worksheet, row)
        if maximum != total:
            problems.append(f"The assignment is out of {maximum:g}, the TD of {total:g}: marks were scaled.")
        if header_key(worksheet.text(row, "changeable")) in ("non", "no"):
            problems.append(f"{place}: the grade of {student_id} is locked, so Moodle will ignore this row.")
        rows[row.number][columns["grade"]] = round(its.mark * maximum / total, 5)
        count += 1
        # The instructor's own comment is never replaced.
        comment = header_key(re.sub(r"<[^<>]*>|&nbsp;", " ", worksheet.text(row, "comment")))
        if "comment" in columns and (
            comment == header_key(provisional) or not worksheet.text(row, "comment")
        ):
            rows[row.number][columns["comment"]] = provisional if its.provisional else ""
    write_csv(path, [cell.text for cell in head.cells], rows.values(), language=_DIALECT)
    return count, list(dict.fromkeys(problems))


def _maximum(worksheet: Worksheet, row: Row) -> float:
    text = "".join(worksheet.text(row, "maximum").replace(",", ".").split())
    if not re.fullmatch(r"[0-9]{1,6}(\.[0-9]*)?", text) or not float(text):
        raise TdgenError(
            f"{worksheet.table.place(row)}: there is no maximum grade (Note maximale) to scale the mark to. "
            "Set the assignment's grade to points, not a scale, and download the worksheet again."
        )
    return float(text)


def _provisional(td: TD) -> str:
    return translator("moodle", td.settings.language).gettext(
        "Provisional mark: an answer is still to be checked."
    )
