"""Every submission in the answer files, and a line for each thing that could not be used."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, tzinfo
from pathlib import Path
from typing import NamedTuple

from tdgen.assignment.student import Student
from tdgen.errors import TdgenError
from tdgen.files import Locked
from tdgen.grading.submission import Submission
from tdgen.locale import say
from tdgen.quantities import Cell, Unit
from tdgen.tables.answer_rows import AnswerRows, answer_header
from tdgen.tables.formats.cells import Row, Table
from tdgen.tables.formats.reading import read_tables
from tdgen.tables.headers import Claim, Header, check_columns, no_header
from tdgen.tables.identity import Directory, Sender
from tdgen.tables.question_titles import QuestionTitles
from tdgen.tables.sections import sections

TABLE_SUFFIXES = {".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods"}


@dataclass(frozen=True)
class Answers:
    submissions: list[Submission] = field(default_factory=list)
    """All of them, repeated and empty ones too, in file and row order."""
    problems: list[str] = field(default_factory=list)


Reader = Callable[[Table, Directory], Answers | None]
"""Reads a layout of its own, and returns None for any other."""
Screen = Callable[[Path, str, Sequence[Submission]], bool]
"""From a file, the name of one of its tables and the submissions there: whether they are students' work."""


def read_answers(
    paths: Sequence[Path],
    students: Sequence[Student] | Directory,
    questions: Sequence[str],
    *,
    zone: tzinfo,
    columns: Mapping[str, str] | None = None,
    units: Mapping[str, Unit] | None = None,
    labels: Mapping[str, str] | None = None,
    deadline: datetime | None = None,
    readers: Sequence[Reader] = (),
    screen: Screen | None = None,
    passed_over: Sequence[Path] = (),
) -> Answers:
    """Read files and folders, but not the subfolders that are `passed_over`.

    Times with no zone of their own are in `zone`. `deadline` is given when lateness costs marks.
    `units` and `labels` are those printed on the sheet.
    """
    check_columns(columns or {}, questions)
    titles, example = QuestionTitles(questions, units, labels), questions[0] if questions else "1.Q"
    directory = students if isinstance(students, Directory) else Directory(students)
    reading = _Reading(directory, titles, example, columns or {}, zone, deadline, readers, screen)
    problems = reading.answers.problems
    files_read = 0
    for path, name, optional in _files(paths, [folder.resolve() for folder in passed_over]):
        try:
            reading.read_file(path, name)
            files_read += 1
        except TdgenError as error:
            if not optional or isinstance(error, Locked):
                raise
            problems.append(say("{name}: skipped, as it is not a table of answers.", name=name))
    if not files_read:
        raise TdgenError(
            say(
                "{paths}: found no table of answers. Give CSV, xlsx, xls or ods files, or a folder that "
                "holds some.",
                paths=", ".join(map(str, paths)),
            )
        )
    if missing := [question for question in questions if question not in reading.questions_seen]:
        problems.append(
            say(
                "No answer file has a column for {missing}. If one does, start its header with the "
                "question's id, or name it in the TD file's [columns] table.",
                missing=", ".join(missing),
            )
        )
    return reading.answers


def _files(paths: Sequence[Path], passed_over: Sequence[Path]) -> Iterator[tuple[Path, str, bool]]:
    """Each file once, with its name in messages and whether it may be something other than a table."""
    found: dict[Path, tuple[Path, str, bool]] = {}
    for given in paths:
        if not given.is_dir():
            found[given.resolve()] = given, given.name, False
            continue
        for path in sorted(given.rglob("*")):
            inner = path.relative_to(given)
            hidden = any(part.startswith((".", "~$", "__MACOSX")) for part in inner.parts)
            hidden = hidden or any(given.resolve() / folder in passed_over for folder in inner.parents[:-1])
            if not hidden and (path.is_file() or not path.exists()):
                optional = path.suffix.lower() not in TABLE_SUFFIXES
                found.setdefault(path.resolve(), (path, inner.as_posix(), optional))
    homonyms = len({name for _, name, _ in found.values()}) < len(found)
    for path, name, optional in found.values():
        yield path, str(path) if homonyms else name, optional


class _Entry(NamedTuple):
    """What one row says. `order` is its rank in the file."""

    order: int
    submission: Submission


@dataclass
class _Reading:
    _directory: Directory
    _titles: QuestionTitles
    _example: str
    _columns: Mapping[str, str]
    _zone: tzinfo
    _deadline: datetime | None
    _readers: Sequence[Reader]
    _screen: Screen | None
    answers: Answers = field(default_factory=Answers)
    questions_seen: set[str] = field(default_factory=set)

    def read_file(self, path: Path, name: str) -> None:
        tables = read_tables(path, name=name)
        problems: list[str] = []
        entries: list[_Entry] = []
        long_rows: dict[tuple[str, Student | None], list[_Entry]] = defaultdict(list)
        order = usable = 0
        for table in tables:
            problems += table.problems
            found = self._read_table(table, problems)
            if found is None:
                problems.append(
                    say(
                        "{source}: skipped, as it has no header with an id and questions.",
                        source=table.source,
                    )
                )
                continue
            usable += 1
            if self._screen and not self._screen(path, table.source, [its for its, _ in found]):
                continue
            for submission, is_long in found:
                order += 1
                who = submission.student_id, submission.signed
                (long_rows[who] if is_long else entries).append(_Entry(order, submission))
        if not usable:
            wanted = say(
                "{columns}, and questions such as {example}",
                columns=say(self._directory.wanted),
                example=self._example,
            )
            raise no_header(
                name, tables, wanted, say('id = "Code" and "{example}" = "Réponse 1"', example=self._example)
            )
        entries += [entry for rows in long_rows.values() for entry in _gather(rows)]
        self.answers.submissions.extend(entry.submission for entry in sorted(entries, key=lambda e: e.order))
        self.answers.problems.extend(problems)

    def _read_table(self, table: Table, problems: list[str]) -> list[tuple[Submission, bool]] | None:
        """Each row's submission, and whether it is one answer of the long layout."""
        for reader in self._readers:
            if (answers := reader(table, self._directory)) is not None:
                problems += answers.problems
                self.questions_seen.update(q for submission in answers.submissions for q in submission.cells)
                return [(submission, False) for submission in answers.submissions]
        who = self._directory.roles
        parts = sections(
            table, lambda row: answer_header(row, self._columns, self._titles, who), self._titles, who
        )
        if not parts:
            return None
        first = parts[0].header
        for row in table.rows:
            if row.number >= first.row.number:
                break
            if any(self._directory.find(cell.text)[0] for cell in row.cells):
                problems.append(
                    say(
                        "{place}: {summary} is above the header and was not graded.",
                        place=table.place(row),
                        summary=row.summary(),
                    )
                )
        problems += [line for part in parts for line in part.ignored_twins(table)]
        return [found for part in parts for found in self._read_rows(table, part.header, part.rows, problems)]

    def _read_rows(
        self, table: Table, header: Header, rows: Sequence[Row], problems: list[str]
    ) -> Iterator[tuple[Submission, bool]]:
        reader = AnswerRows(table, header, rows, self._columns, self._titles, problems)
        self.questions_seen.update(reader.columns)
        if doubt := self._directory.doubt_about(header):
            problems.append(say("{place}: {message}", place=table.place(header.row), message=doubt))
        matches: dict[Claim, Sender] = {}
        for row, time in zip(rows, reader.times(self._zone, self._deadline), strict=True):
            who = header.claim(row)
            is_new = who not in matches
            if is_new:
                matches[who] = self._directory.sender(who)
            student_id, note, signed = matches[who]
            if student_id is None:
                problems.append(
                    say(
                        "{place}: {note}. Not graded: {summary}.",
                        place=table.place(row),
                        note=note,
                        summary=row.summary(),
                    )
                )
                continue
            if note and (is_new or not reader.is_long):
                problems.append(say("{place}: {note}.", place=table.place(row), note=note))
            if cells := reader.cells(row):
                self.questions_seen.update(cells)
                yield Submission(student_id, cells, table.place(row), time, signed=signed), reader.is_long


def _gather(rows: list[_Entry]) -> Iterator[_Entry]:
    """One student's rows of the long layout, as submissions.

    A repeated question or a new time starts another one, which keeps the answers given so far.
    """
    if all(row.submission.time for row in rows):
        rows = sorted(rows, key=lambda row: row.submission.time or datetime.min)
    first = rows[0]
    cells: dict[str, Cell] = {}
    fresh: set[str] = set()
    time = None

    def finished() -> _Entry:
        return _Entry(first.order, replace(first.submission, cells={**cells}, time=time))

    for row in rows:
        answer = row.submission
        if not fresh.isdisjoint(answer.cells) or (time and answer.time and answer.time != time):
            yield finished()
            first, fresh = row, set()
        time = answer.time or time
        cells.update(answer.cells)
        fresh.update(answer.cells)
    yield finished()
