"""The class list, from a department's file, Moodle's participants or a table of the user's own."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from tdgen.assignment.student import Student
from tdgen.errors import TdgenError
from tdgen.locale import say, to_say
from tdgen.quantities import MAX_CELL_LENGTH
from tdgen.tables.formats.cells import Row, Table, quoted
from tdgen.tables.formats.reading import read_tables
from tdgen.tables.headers import COLUMNS_TABLE, Header, check_columns, header_key, no_header, read_header
from tdgen.tables.identity import address, damaged_id, id_key, tidy, tidy_id
from tdgen.tables.sections import Section, sections
from tdgen.tables.team_column import TeamCell, team_names

_FOOTER = re.compile(r"(total|totaux|effectif|nombre|moyenne|average|count|sum)\b.*")
_CANVAS_ROW = re.compile(r"points possibles?|((manual posting|muted|read only) ?)+|student test")
_SHORT_CELLS = (to_say("id"), to_say("name"), to_say("first_name"), to_say("group"), to_say("email"))


@dataclass(frozen=True)
class Roster:
    students: list[Student] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    teams: dict[str, str] = field(default_factory=dict)
    """When they are asked for: by student id, the name of their team, if they have one."""


def read_roster(path: Path, columns: Mapping[str, str] | None = None, *, teams: bool = False) -> Roster:
    """The students of every worksheet, in order. `columns` is the TD file's `[columns]` table."""
    columns = columns or {}
    check_columns(columns)
    return roster_in(path, read_tables(path), columns, teams=teams)


def roster_in(path: Path, tables: Sequence[Table], columns: Mapping[str, str], *, teams: bool) -> Roster:
    found = [_sections(table, columns, named=True) for table in tables]
    if not any(found):
        found = [_sections(table, columns, named=False) for table in tables]
    if not any(found):
        raise no_header(
            path.name, tables, say("an id or an e-mail column"), say('id = "Code" and name = "Élève"')
        )
    roster = Roster()
    places: dict[str, str] = {}
    cells: list[TeamCell] = []
    for table, parts in zip(tables, found, strict=True):
        roster.problems.extend(table.problems)
        if not parts:
            roster.problems.append(
                say("{source}: skipped, as it has no header with an id and a name.", source=table.source)
            )
            continue
        roster.problems.extend(_rows_above(table, parts[0].header))
        for part in parts:
            header, rows = part.header, part.rows
            roster.problems.extend(part.ignored_twins(table))
            team = read_header(header.row, columns, who=["team"]).roles.get("team") if teams else None
            has_ids = any(header.text(row, "id") for row in rows)
            if not _has_names(header):
                roster.problems.append(
                    say(
                        '{place}: no column of names. Call it "name" or use [columns].',
                        place=table.place(header.row),
                    )
                )
            for row in rows:
                if student := _student(table, header, row, has_ids, roster.problems):
                    _check_unique(student, table.place(row), places)
                    roster.students.append(student)
                    cells.append(TeamCell(student, row.text(team), (table.source, header.row.number)))
    if not roster.students:
        why = f" {roster.problems[0]}" if roster.problems else ""
        raise TdgenError(
            say(
                "{path}: the roster has no student. Add a row for each under the header.{why}",
                path=path.name,
                why=why,
            )
        )
    roster.teams.update(team_names(cells) if teams else {})
    if teams and not roster.teams:
        raise TdgenError(
            say(
                "{path}: the TD file has teams = true, but no student has a team. Fill in a column "
                "called binôme, équipe or team, or name it in {columns_table}, for example team = "
                '"Projet".',
                path=path.name,
                columns_table=say(COLUMNS_TABLE),
            )
        )
    return roster


def _has_names(header: Header) -> bool:
    return "name" in header.roles or "first_name" in header.roles


def _sections(table: Table, columns: Mapping[str, str], *, named: bool) -> list[Section]:
    def read(row: Row) -> Header | None:
        header = read_header(row, columns)
        return header if header.identifies and (_has_names(header) or not named) else None

    return sections(table, read)


def _rows_above(table: Table, header: Header) -> list[str]:
    """Title rows pass without a word, but not a student whom sorting has put above the header."""
    return [
        say(
            "{place}: {summary} is above the header and was left out.",
            place=table.place(row),
            summary=row.summary(),
        )
        for row in table.rows
        if row.number < header.row.number
        and (
            re.fullmatch(r"(?!(?i:gr?)\d\d?$)\S*\d\S*", header.text(row, "id"))
            or address(header.text(row, "email"))
        )
    ]


def _student(table: Table, header: Header, row: Row, has_ids: bool, problems: list[str]) -> Student | None:
    place = table.place(row)
    _check_cells(place, header, row)
    student_id, email = tidy_id(header.text(row, "id")), address(header.text(row, "email"))
    name = _name(table, header, row)
    if not student_id and _CANVAS_ROW.fullmatch(header_key(name or row.summary())):
        return None
    if student_id and (row.number, header.roles["id"]) in table.merged:
        problems.append(
            say(
                "{place}: {summary} was left out: its id is merged with the one above.",
                place=place,
                summary=row.summary(),
            )
        )
        return None
    nameless = _has_names(header) and not name
    if _FOOTER.fullmatch(header_key(student_id)) and not email:
        student_id = ""
    if nameless and not email and (" " in student_id or not re.search(r"[\d@]", student_id)):
        student_id = ""
    if student_id in ("", "-"):
        if not email:
            problems.append(
                say(
                    "{place}: {summary} was left out: no student id or e-mail.",
                    place=place,
                    summary=row.summary(),
                )
            )
            return None
        student_id = email.lower()
        if has_ids:
            problems.append(
                say(
                    "{place}: {name} has no id, so the e-mail {email} stands for it.",
                    place=place,
                    name=quoted(name),
                    email=quoted(email),
                )
            )
    if nameless:
        problems.append(
            say("{place}: the student {student_id} has no name.", place=place, student_id=quoted(student_id))
        )
    if table.delimiter and any(cell.text.strip() for cell in row.cells[len(header.row.cells) :]):
        problems.append(
            say(
                "{place}: more cells than the header in {summary}, so name and group may be wrong. Put "
                "quotes around a cell that contains {delimiter!r}.",
                place=place,
                summary=row.summary(),
                delimiter=table.delimiter,
            )
        )
    return Student(student_id, name, tidy(header.text(row, "group")), email)


def _name(table: Table, header: Header, row: Row) -> str:
    beside = header.roles.get("name", -2) + 1
    if (header.row.number, beside) in table.merged and not header.row.text(beside):
        return tidy(f"{header.text(row, 'name')} {row.text(beside)}")  # "Nom et prénom" over two columns
    return tidy(header.name(row))


def _check_cells(place: str, header: Header, row: Row) -> None:
    for role in _SHORT_CELLS:
        if len(header.text(row, role)) > MAX_CELL_LENGTH:
            raise TdgenError(
                say(
                    "{place}: the {role} has more than {max_cell_length} characters. Shorten it.",
                    place=place,
                    role=say(role),
                    max_cell_length=MAX_CELL_LENGTH,
                )
            )
    cell = row.cell(header.roles.get("id"))
    if cell.kind in ("date", "error"):
        what = say("a date") if cell.kind == "date" else say("an error, or a formula that was never computed")
        raise TdgenError(
            say(
                "{place}: the id {cell} is {what}. Format the column as Text and retype it.",
                place=place,
                cell=quoted(cell.text),
                what=what,
            )
        )
    if damage := damaged_id(cell.text):
        raise TdgenError(say("{place}: {note}.", place=place, note=damage))


def _check_unique(student: Student, place: str, places: dict[str, str]) -> None:
    key = id_key(student.id)
    if key in places:
        raise TdgenError(
            say(
                "{place}: duplicate id {student}, already used in {places} (letter case and spaces do "
                "not count). Remove one of the rows, or give each student their own id.",
                place=place,
                student=quoted(student.id),
                places=places[key],
            )
        )
    places[key] = place
