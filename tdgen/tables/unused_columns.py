"""The columns of an answer file that were not understood, for the instructor to name."""

from collections.abc import Sequence
from typing import NamedTuple

from tdgen.assignment.td import TD
from tdgen.tables.answer_rows import AnswerRows, answer_header
from tdgen.tables.formats.cells import Row, Table
from tdgen.tables.headers import is_bookkeeping, read_header
from tdgen.tables.question_titles import QuestionTitles
from tdgen.tables.sections import likeliest_header, sections

_MOST = 60


class UnusedColumn(NamedTuple):
    title: str
    example: str


def unused_columns(td: TD, tables: Sequence[Table], who: Sequence[str]) -> list[UnusedColumn]:
    """`who` are the roles that say whose row it is."""
    named, questions = td.settings.columns, td.questions()
    units = {label: question.unit for label, question in questions.items()}
    titles = QuestionTitles(list(questions), units, td.printed_labels())
    found: dict[str, str] = {}

    def note(head: Row, rows: Sequence[Row], used: set[int]) -> None:
        for column in head.filled():
            if column not in used and not is_bookkeeping(title := head.text(column)):
                found.setdefault(title, next(filter(None, (row.text(column) for row in rows)), "")[:40])

    understood = False
    for table in tables:
        for part in sections(table, lambda row: answer_header(row, named, titles, who), titles, who):
            read = AnswerRows(table, part.header, part.rows, named, titles, []).columns
            used = {column for its in read.values() for column, _ in its}
            note(part.header.row, part.rows, {*used, *part.header.roles.values(), *part.header.spare_names})
            understood = True
    if tables and not understood:
        table, head = likeliest_header(tables)
        used = {column for column in head.filled() if titles.read(head.text(column))}
        rows = [row for row in table.rows if row.number > head.number]
        note(head, rows, {*used, *read_header(head, named, used, who).roles.values()})
    return [UnusedColumn(*its) for its in found.items()][:_MOST]
