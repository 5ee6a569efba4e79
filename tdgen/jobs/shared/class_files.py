"""The files that `generate` makes for the class as a whole."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from tdgen.assignment.record import Issued, Kind, Record
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.files import remove, write_file
from tdgen.jobs.shared.cache import Cache, digest, stamp
from tdgen.locale import say, spoken_language
from tdgen.tables.formats.reading import read_tables
from tdgen.tables.formats.writing import Sheet, write_csv, write_xlsx


def answer_columns(td: TD) -> list[str]:
    return [f"{label} ({q.unit.text})" if q.unit.text else label for label, q in td.questions().items()]


def write_answer_tables(
    td: TD, record: Record, keys: Mapping[str, Mapping[str, str] | None]
) -> Iterator[str]:
    """The key and the empty tables; yields a line for each table that was left as it is."""
    sheets = {key: _first_member(issued) for key, issued in record.listed().items()}
    columns, language = answer_columns(td), td.settings.language
    rows = [[student.id, *key.values()] for sheet, student in sheets.items() if (key := keys[sheet])]
    write_csv(td.keys / "key.csv", ["id", *columns], rows, language=language)
    with Cache(td, "tables") as cache:
        for path in (td.build / "answers.csv", td.build / "answers.xlsx"):
            who, known, lines = _who_columns(record.kind, list(sheets.values()), path.suffix)
            header = [*who, *columns]
            wanted = digest(header, lines, language)
            made, as_left = cache.entries.get(path.name, (None, None))
            if path.exists() and as_left != stamp(path) and _holds_work(path, known):
                yield say(
                    "{path} has answers in it, so it was kept. Add a row there for any new student.",
                    path=path,
                )
            elif (made, as_left) != (wanted, stamp(path)):
                table = [[*line, *[None] * (len(header) - known)] for line in lines]
                if path.suffix == ".csv":
                    write_csv(path, header, table, language=language)
                else:
                    typed_in, hints = range(known, len(header)), list(td.printed_labels().values())
                    hints[:0] = [""] * (len(who) - known)
                    write_xlsx(path, [Sheet(say("answers"), header, table, editable=typed_in, hints=hints)])
                cache.entries[path.name] = [wanted, stamp(path)]


def _first_member(issued: Issued) -> Student:
    """A team has one row, with the names of all."""
    return replace(issued.student, id=issued.team.members[0].id) if issued.team else issued.student


def _who_columns(
    kind: Kind, students: Sequence[Student], suffix: str
) -> tuple[list[str], int, list[list[str]]]:
    """Their titles, how many of them come filled in, and with what."""
    who = [say("id"), say("name"), say("group")]
    if kind is Kind.COMMON:
        return who, 0, []
    if kind is Kind.NUMBERED:
        # English calls the sheet's number "id", as the key does.
        number = "id" if spoken_language() == "en" else say("sheet")
        return (
            [number, say("name"), say("student id"), say("group")],
            1,
            [[student.id] for student in students],
        )
    known = 1 if suffix == ".csv" else 3
    return who[:known], known, [[s.id, s.name, s.group][:known] for s in students]


def _holds_work(path: Path, identity: int) -> bool:
    """Whether anything stands beside the students. When in doubt it does: typing is never overwritten."""
    try:
        tables = read_tables(path)
    except TdgenError:
        return True
    if any(table.problems for table in tables):  # such as a hidden sheet
        return True
    rows = [row for table in tables for row in table.rows][1:]
    return any(cell.text.strip() for row in rows for cell in row.cells[identity:])


def write_print_file(td: TD, students: Sequence[Student], pdf: bool) -> int | None:
    """How many leaves it takes, printed on both sides; None if there is no such file."""
    path, sheets = td.build / "print.pdf", [td.sheet(student.id) for student in students]
    wanted = digest([(sheet.name, stamp(sheet)) for sheet in sheets])
    with Cache(td, "print") as cache:
        match cache.entries.get(path.name):
            case [made, as_left, int(leaves)] if (made, as_left) == (wanted, stamp(path)):
                return leaves
        if not (pdf and sheets):
            remove(path)
            return None
        from tdgen.render.latex.print_file import joined_for_printing

        content, leaves = joined_for_printing(sheets)
        write_file(path, content)
        cache.entries[path.name] = [wanted, stamp(path), leaves]
        return leaves
