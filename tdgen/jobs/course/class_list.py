"""The semester's class list. However it came, it is kept as a plain roster.csv, for the commands too."""

import contextlib
from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from pathlib import Path

from tdgen.errors import TdgenError
from tdgen.files import write_file
from tdgen.jobs.course.folder import backup_path, inside
from tdgen.locale import say
from tdgen.tables.formats.cells import EMPTY, Row, Table, TableCell
from tdgen.tables.formats.reading import read_tables
from tdgen.tables.formats.writing import write_csv
from tdgen.tables.headers import read_header
from tdgen.tables.roster import Roster, roster_in
from tdgen.tables.sections import likeliest_header

ROLES = ("id", "name", "first_name", "group", "email", "team")
DROPPED = "class-lists"


def roster_path(home: Path) -> Path:
    return inside(home, home / "roster.csv")


def dropped_lists(home: Path) -> list[Path]:
    """The latest first."""
    files = [path for path in inside(home, home / DROPPED).glob("[!.]*") if not path.is_symlink()]
    return sorted(filter(Path.is_file, files), key=lambda path: -path.stat().st_mtime_ns)


def class_list(home: Path) -> Roster | None:
    path = roster_path(home)
    return _with_any_teams(path, read_tables(path)) if path.exists() else None


@dataclass(frozen=True)
class Reading:
    """A list as it was understood, or as the instructor says that it is to be."""

    header: Row
    sample: Sequence[Row]
    """The first rows under the header."""
    columns: Mapping[str, int]
    roster: Roster | None
    error: str = ""


def read_list(path: Path, chosen: Mapping[str, int] | None = None, *, has_titles: bool = True) -> Reading:
    """`chosen` gives the column of each role that has one."""
    tables = read_tables(path)
    if not tables:
        raise TdgenError(say("{name} is empty. Save it again.", name=path.name))
    table, header = likeliest_header(tables)
    roles = read_header(header, {}, who=["team"]).roles
    found = {role: roles[role] for role in ROLES if role in roles}
    sample = [row for row in table.rows if row.number > header.number][:3]
    columns = found if chosen is None else chosen
    try:
        if not columns.keys() & {"id", "email"}:
            raise TdgenError(say("Say which column holds the student ids, or else the e-mail addresses."))
        if len(set(columns.values())) < len(columns):
            raise TdgenError(say("A column is chosen twice. Give each column one use."))
        if columns != found or not has_titles:
            tables = [_retitled(its, header, columns, has_titles) for its in tables]
        return Reading(header, sample, columns, _with_any_teams(path, tables))
    except TdgenError as error:
        return Reading(header, sample, columns, None, str(error))


def _retitled(table: Table, header: Row, columns: Mapping[str, int], has_titles: bool) -> Table:
    """Each worksheet that has this header gets the usual titles in its place."""
    roles = {column: TableCell(role.replace("_", " ")) for role, column in columns.items()}
    width = max(len(row.cells) for row in table.rows)
    titles = [roles.get(column, EMPTY) for column in range(width)]
    if not has_titles:
        return replace(table, rows=[Row(0, titles), *table.rows])

    def is_header(row: Row) -> bool:
        return all(row.text(column) == header.text(column) for column in header.filled())

    return replace(table, rows=[Row(row.number, titles) if is_header(row) else row for row in table.rows])


def _with_any_teams(path: Path, tables: Sequence[Table]) -> Roster:
    with contextlib.suppress(TdgenError):
        return roster_in(path, tables, {}, teams=True)
    return roster_in(path, tables, {}, teams=False)


def adopt_list(home: Path, roster: Roster) -> None:
    """The list that it replaces goes to backups/."""
    path = roster_path(home)
    if path.exists():
        write_file(backup_path(path), path.read_bytes())
    header = ["id", "name", "group", "email", *(["team"] if roster.teams else [])]
    rows = ([*astuple(its), roster.teams.get(its.id, "")][: len(header)] for its in roster.students)
    write_csv(path, header, rows)
