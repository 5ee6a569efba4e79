"""Marks for Moodle: a file for the gradebook's import, or an assignment's worksheet filled in."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import UTC
from pathlib import Path
from typing import Literal

from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.locale import say, to_say, translator
from tdgen.moodle.worksheet import Worksheet
from tdgen.storage.graded import Graded
from tdgen.tables.formats.cells import Row, quoted
from tdgen.tables.formats.writing import Value, guard, write_csv
from tdgen.tables.headers import header_key, read_header
from tdgen.tables.identity import address
from tdgen.tables.times import read_times

Key = Literal["email", "id"]
_KEY_TITLES = {"email": to_say("Email address"), "id": to_say("ID number")}
# Commas and decimal points, which Moodle reads by default in any language.
_DIALECT = "en"


def _email(student: Student) -> str:
    return address(student.email) or address(student.id)


def _id_number(student: Student) -> str:
    """In our roster, the e-mail address stands for an id that Moodle does not have."""
    return "" if address(student.id) else student.id


def write_gradebook(
    path: Path, td: TD, students: Sequence[Student], graded: Mapping[str, Graded], by: Key | None
) -> tuple[int, list[str]]:
    """The number of marks written, and a line for each student left out.

    No row has an empty key: Moodle may give that row's mark to the student of the row above.
    """
    by = by or ("email" if all(map(_email, students)) else "id")
    keys = [_email(student) if by == "email" else _id_number(student) for student in students]
    uses = Counter(key.casefold() for key in keys)
    rows: list[list[Value]] = []
    problems = []
    for student, key in zip(students, keys, strict=True):
        its = graded.get(student.id, Graded(None, False, {}))
        if key in ("", "0") or uses[key.casefold()] > 1 or guard(key) != key:
            mark = say("no mark") if its.mark is None else say("mark {mark:g}", mark=its.mark)
            cause = say("{key} is shared or unusable", key=quoted(key)) if key else say("is missing")
            problems.append(
                say(
                    "{student} ({name}, {mark}) is left out, or Moodle's import would stop: their "
                    "{field} {cause}. Correct the roster, or enter the mark by hand.",
                    student=student.id,
                    name=student.name,
                    mark=mark,
                    field=say(_KEY_TITLES[by]),
                    cause=cause,
                )
            )
        else:
            rows.append([key, its.mark, _provisional(td) if its.provisional else ""])
    if not rows:
        raise TdgenError(
            say(
                "{path}: no student of the roster has a usable {key}. Try --by {other}, or add them to the "
                "roster and run 'tdgen generate'.",
                path=td.path,
                key=say(_KEY_TITLES[by]),
                other="id" if by == "email" else "email",
            )
        )
    write_csv(path, [_KEY_TITLES[by], td.settings.title, "Feedback"], rows, language=_DIALECT)
    return sum(row[1] is not None for row in rows), problems


def write_worksheet(
    path: Path, td: TD, worksheet: Worksheet, graded: Mapping[str, Graded]
) -> tuple[int, list[str]]:
    """The number of marks written, and remarks. But for its date's form, every other cell is kept."""
    head, *body = worksheet.table.rows
    columns, total = worksheet.columns, td.settings.total
    rows: dict[int, list[Value]] = {
        row.number: [row.cell(column).text for column in range(len(head.cells))] for row in body
    }
    provisional = _provisional(td)
    problems, count = _rewrite_dates(worksheet, rows), 0
    for participant in worksheet.participants:
        row, student_id = participant.row, participant.student.id
        its, place = graded.get(student_id), worksheet.table.place(participant.row)
        if its is None or its.mark is None:
            if old := worksheet.text(row, "grade"):
                problems.append(
                    say(
                        "{place}: {student_id} has no mark here; Moodle's {old} is kept.",
                        place=place,
                        student_id=student_id,
                        old=quoted(old),
                    )
                )
            continue
        maximum = _maximum(worksheet, row)
        if maximum != total:
            problems.append(
                say(
                    "The assignment is out of {maximum:g}, the TD of {total:g}: marks were scaled.",
                    maximum=maximum,
                    total=total,
                )
            )
        if header_key(worksheet.text(row, "changeable")) in ("non", "no"):
            problems.append(
                say(
                    "{place}: the grade of {student_id} is locked, so Moodle will ignore this row.",
                    place=place,
                    student_id=student_id,
                )
            )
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


def _rewrite_dates(worksheet: Worksheet, rows: Mapping[int, list[Value]]) -> list[str]:
    """Moodle cannot read its own French dates, and then skips the row as changed since the download."""
    if "modified" not in worksheet.columns:
        return [
            say(
                "{source}: the column 'Last modified (grade)' (Dernière modification (note)) is gone, so "
                "Moodle will refuse the file. Download the worksheet again.",
                source=worksheet.table.source,
            )
        ]
    dated = [row for row in worksheet.table.rows[1:] if worksheet.text(row, "modified").strip("'- ")]
    texts = [worksheet.text(row, "modified") for row in dated]
    # Any zone does: the clock's reading goes back as it came.
    times, _ = read_times(texts, UTC, french=read_header(worksheet.table.rows[0], {}).french)
    problems = []
    for row, text, time in zip(dated, texts, times, strict=True):
        if time:
            rows[row.number][worksheet.columns["modified"]] = f"{time:%Y-%m-%d %H:%M}"
        else:
            problems.append(
                say(
                    "{place}: the date {text} cannot be read, so Moodle may skip this row. When you "
                    "upload, allow updating records that were modified more recently.",
                    place=worksheet.table.place(row),
                    text=quoted(text),
                )
            )
    return problems


def _maximum(worksheet: Worksheet, row: Row) -> float:
    text = "".join(worksheet.text(row, "maximum").replace(",", ".").split())
    if not re.fullmatch(r"[0-9]{1,6}(\.[0-9]*)?", text) or not float(text):
        raise TdgenError(
            say(
                "{place}: there is no maximum grade (Note maximale) to scale the mark to. Set the "
                "assignment's grade to points, not a scale, and download the worksheet again.",
                place=worksheet.table.place(row),
            )
        )
    return float(text)


def _provisional(td: TD) -> str:
    return translator("moodle", td.settings.language).gettext(
        "Provisional mark: an answer is still to be checked."
    )
