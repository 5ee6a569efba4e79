"""The class list, from a department's file, Moodle's participants or a table of the user's own."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from tdgen.assignment.student import Student
from tdgen.errors import TdgenError
from tdgen.quantities import MAX_CELL_LENGTH
from tdgen.tables.formats.cells import Row, Table, quoted
from tdgen.tables.formats.reading import read_tables
from tdgen.tables.headers import COLUMNS_TABLE, Header, check_columns, header_key, no_header, read_header
from tdgen.tables.identity import address, damaged_id, id_key, tidy, tidy_id
from tdgen.tables.sections import Section, sections
from tdgen.tables.team_column import TeamCell, team_names

_FOOTER = re.compile(r"(total|totaux|effectif|nombre|moyenne|average|count|sum)\b.*")
_CANVAS_ROW = re.compile(r"points possibles?|((manual posting|muted|read only) ?)+|student test")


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
        raise no_header(path.name, tables, "an id or an e-mail column", 'id = "Code" and name = "Élève"')
    roster = Roster()
    places: dict[str, str] = {}
    cells: list[TeamCell] = []
    for table, parts in zip(tables, found, strict=True):
        roster.problems.extend(table.problems)
        if not parts:
            roster.problems.append(f"{table.source}: skipped, as it has no header with an id and a name.")
            continue
        roster.problems.extend(_rows_above(table, parts[0].header))
        for part in parts:
            header, rows = part.header, part.rows
            roster.problems.extend(part.ignored_twins(table))
            team = read_header(header.row, columns, who=["team"]).roles.get("team") if teams else None
            has_ids = any(header.text(row, "id") for row in rows)
            if not _has_names(header):
                roster.problems.append(
                    f'{table.place(header.row)}: no column of names. Call it "name" or use [columns].'
                )
            for row in rows:
                if student := _student(table, header, row, has_ids, roster.problems):
                    _check_unique(student, table.place(row), places)
                    roster.students.append(student)
                    cells.append(TeamCell(student, row.text(team), (table.source, header.row.number)))
    if not roster.students:
        why = f" {roster.problems[0]}" if roster.problems else ""
        raise TdgenError(f"{path.name}: the roster has no student. Add a row for each under the header.{why}")
    roster.teams.update(team_names(cells) if teams else {})
    if teams and not roster.teams:
        raise TdgenError(
            f"{path.name}: the TD file has teams = true, but no student has a team. Fill in a column called "
            f'binôme, équipe or team, or name it in {COLUMNS_TABLE}, for example team = "Projet".'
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
        f"{table.place(row)}: {row.summary()} is above the header and was left out."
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
        problems.append(f"{place}: {row.summary()} was left out: its id is merged with the one above.")
        return None
    nameless = _has_names(header) and not name
    if _FOOTER.fullmatch(header_key(student_id)) and not email:
        student_id = ""
    if nameless and not email and (" " in student_id or not re.search(r"[\d@]", student_id)):
        student_id = ""
    if student_id in ("", "-"):
        if not email:
            problems.append(f"{place}: {row.summary()} was left out: no student id or e-mail.")
            return None
        student_id = email.lower()
        if has_ids:
            problems.append(
                f"{place}: {quoted(name)} has no id, so the e-mail {quoted(email)} stands for it."
            )
    if nameless:
        problems.append(f"{place}: the student {quoted(student_id)} has no name.")
    if table.delimiter and any(cell.text.strip() for cell in row.cells[len(header.row.cells) :]):
        problems.append(
            f"{place}: more cells than the header in {row.summary()}, so name and group may be wrong. "
            f"Put quotes around a cell that contains {table.delimiter!r}."
        )
    return Student(student_id, name, tidy(header.text(row, "group")), email)


def _name(table: Table, header: Header, row: Row) -> str:
    beside = header.roles.get("name", -2) + 1
    if (header.row.number, beside) in table.merged and not header.row.text(beside):
        return tidy(f"{header.text(row, 'name')} {row.text(beside)}")  # "Nom et prénom" over two columns
    return tidy(header.name(row))


def _check_cells(place: str, header: Header, row: Row) -> None:
    for role in ("id", "name", "first_name", "group", "email"):
        if len(header.text(row, role)) > MAX_CELL_LENGTH:
            raise TdgenError(f"{place}: the {role} has more than {MAX_CELL_LENGTH} characters. Shorten it.")
    cell = row.cell(header.roles.get("id"))
    if cell.kind in ("date", "error"):
        what = "a date" if cell.kind == "date" else "an error, or a formula that was never computed"
        raise TdgenError(
            f"{place}: the id {quoted(cell.text)} is {what}. Format the column as Text and retype it."
        )
    if damage := damaged_id(cell.text):
        raise TdgenError(f"{place}: {damage}.")


def _check_unique(student: Student, place: str, places: dict[str, str]) -> None:
    key = id_key(student.id)
    if key in places:
        raise TdgenError(
            f"{place}: duplicate id {quoted(student.id)}, already used in {places[key]} (letter case and "
            "spaces do not count). Remove one of the rows, or give each student their own id."
        )
    places[key] = place
