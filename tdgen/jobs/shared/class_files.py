"""The files that `generate` makes for the class as a whole."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from tdgen.assignment.record import Record
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.files import remove, write_file
from tdgen.jobs.shared.cache import Cache, digest, stamp
from tdgen.tables.formats.reading import read_tables
from tdgen.tables.formats.writing import Sheet, write_csv, write_xlsx


def answer_columns(td: TD) -> list[str]:
    return [f"{label} ({q.unit.text})" if q.unit.text else label for label, q in td.questions().items()]


def write_answer_tables(
    td: TD, record: Record, keys: Mapping[str, Mapping[str, str] | None]
) -> Iterator[str]:
    """The key and the empty tables; yields a line for each table that was left as it is."""
    students = [issued.student for issued in record.listed().values()]
    columns, language = answer_columns(td), td.settings.language
    rows = [[student.id, *key.values()] for student in students if (key := keys[student.id])]
    write_csv(td.keys / "key.csv", ["id", *columns], rows, language=language)
    empty = [None] * len(columns)
    with Cache(td, "tables") as cache:
        for path in (td.build / "answers.csv", td.build / "answers.xlsx"):
            wanted = digest(students, columns, language)
            made, as_left = cache.entries.get(path.name, (None, None))
            if path.exists() and as_left != stamp(path) and _holds_work(path):
                yield f"{path} has answers in it, so it was kept. Add a row there for any new student."
            elif (made, as_left) != (wanted, stamp(path)):
                if path.suffix == ".csv":
                    write_csv(path, ["id", *columns], [[s.id, *empty] for s in students], language=language)
                else:
                    named = [[s.id, s.name, s.group, *empty] for s in students]
                    typed_in = range(3, 3 + len(columns))
                    write_xlsx(
                        path,
                        [
                            Sheet(
                                "answers",
                                ["id", "name", "group", *columns],
                                named,
                                editable=typed_in,
                                hints=list(td.printed_labels().values()),
                            )
                        ],
                    )
                cache.entries[path.name] = [wanted, stamp(path)]


def _holds_work(path: Path) -> bool:
    """Whether anything stands beside the students. When in doubt it does: typing is never overwritten."""
    identity = 1 if path.suffix == ".csv" else 3
    try:
        tables = read_tables(path)
    except TdgenError:
        return True
    if any(table.problems for table in tables):  # such as a hidden sheet
        return True
    rows = [row for table in tables for row in table.rows][1:]
    return any(cell.text.strip() for row in rows for cell in row.cells[identity:])


def write_print_file(td: TD, students: Sequence[Student], pdf: bool) -> None:
    path, sheets = td.build / "print.pdf", [td.sheet(student.id) for student in students]
    wanted = digest([(sheet.name, stamp(sheet)) for sheet in sheets])
    with Cache(td, "print") as cache:
        if cache.entries.get(path.name) == [wanted, stamp(path)]:
            return
        if pdf and sheets:
            from tdgen.render.latex.print_file import joined_for_printing

            write_file(path, joined_for_printing(sheets))
            cache.entries[path.name] = [wanted, stamp(path)]
        else:
            remove(path)
