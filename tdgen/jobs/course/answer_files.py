"""The answer files that count for a TD. The list is that of `tdgen grade`, so both give the same marks."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from tdgen.assignment.record import Record
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.files import remove
from tdgen.jobs.course.folder import inside
from tdgen.jobs.shared.collecting import collect_answers, try_files
from tdgen.locale import say
from tdgen.storage.answers import keep_answers, kept_answers, read_kept
from tdgen.storage.issued import open_record
from tdgen.storage.layouts import kept_layouts
from tdgen.tables.answers import Answers
from tdgen.tables.formats.reading import read_tables
from tdgen.tables.identity import tidy
from tdgen.tables.senders import directory_of
from tdgen.tables.unused_columns import UnusedColumn, unused_columns

_MOST_STRANGERS = 50


def answers_folder(td: TD) -> Path:
    return inside(td.path.parent, td.path.parent / "answers" / td.settings.id)


def scans_dropped_folder(td: TD) -> Path:
    return inside(td.path.parent, td.path.parent / "scans" / td.settings.id)


def check_answer_page(td: TD) -> None:
    """Pages printed before the TD file was changed can still be read."""
    if td.settings.sheet.answers != "page" and not kept_layouts(td.keys):
        raise TdgenError(
            say(
                "Only answer pages can be scanned, and this TD's sheets have none. Type these "
                "answers in the empty spreadsheet; next time, choose the answer page in the tab "
                "'Content'."
            )
        )


def _dropped(td: TD) -> list[Path]:
    return sorted(its for its in answers_folder(td).glob("[!.~]*") if its.is_file() and not its.is_symlink())


def counted_files(td: TD, record: Record) -> list[Path]:
    """A command may have named the whole of our folder, whose files must still be withdrawn one by one."""
    kept = read_kept(td)
    named = kept.files if kept and kept.issue == record.issue else ()
    return [file for path in named for file in (_dropped(td) if path == answers_folder(td) else [path])]


def known_files(td: TD, record: Record) -> list[Path]:
    """Those that count, then those that were dropped in and are withdrawn or unreadable."""
    return list(dict.fromkeys([*counted_files(td, record), *_dropped(td)]))


def count_files(td: TD, paths: Sequence[Path]) -> list[str]:
    """Adds them to those that count. Returns why any does not: one bad file must not hold up the others."""
    if not paths:
        return []
    record = open_record(td)
    refusals = {path: why for path in paths if (why := _refusal(td, record, path))}
    with td.lock():
        files = dict.fromkeys([*counted_files(td, record), *paths])
        _keep(td, record, [path for path in files if path not in refusals])
    return list(refusals.values())


def withdraw_file(td: TD, path: Path) -> list[str]:
    """The file itself stays. Those that can no longer be read can only go together: returns why."""
    record = open_record(td)
    with td.lock():
        others = [its for its in counted_files(td, record) if its != path]
        stuck = others if _refusal(td, record, path) else []
        refusals = {its: why for its in stuck if (why := _refusal(td, record, its))}
        _keep(td, record, [its for its in others if its not in refusals])
    return [say("Withdrawn too: {why}", why=why) for why in refusals.values()]


def _keep(td: TD, record: Record, paths: Sequence[Path]) -> None:
    if not paths:
        keep_answers(td, record.issue, [], Answers())
        remove(td.keys / "graded.json")  # there may be nothing left to grade, and these marks are void
    elif trial := collect_answers(td, record, paths).trial:
        raise TdgenError(_is_the_key(trial))


def _refusal(td: TD, record: Record, path: Path) -> str:
    try:
        keys = try_files(td, record, [path])[2]
    except TdgenError as error:
        return str(error)
    return _is_the_key(path.name) if keys else ""


def _is_the_key(name: str) -> str:
    return say("{name} is the answer key, so it counts for nobody.", name=name)


@dataclass(frozen=True)
class FileState:
    path: Path
    counts: bool
    rows: int = 0
    error: str = ""
    columns: Sequence[UnusedColumn] = ()


@dataclass
class Inbox:
    files: list[FileState] = field(default_factory=list)
    strangers: dict[str, str] = field(default_factory=dict)
    """By id that matches nobody: the first words of its row."""
    problems: list[str] = field(default_factory=list)
    has_changed: bool = False
    """Whether they now say something else than when they were last read."""


def inbox(td: TD, record: Record) -> Inbox:
    """The files as they now stand on the disk."""
    found, counted = Inbox(), counted_files(td, record)
    found.files = [_state(td, record, path, path in counted) for path in known_files(td, record)]
    if readable := [its.path for its in found.files if its.counts and not its.error]:
        answers, strangers, _ = try_files(td, record, readable)
        found.problems = answers.problems
        found.strangers = _with_rows(list(filter(None, strangers))[:_MOST_STRANGERS], readable)
        kept = kept_answers(td, record.issue)
        found.has_changed = readable == counted and _content(kept or Answers()) != _content(answers)
    return found


def _content(answers: Answers) -> object:
    return [
        (its.student_id, its.time, {k: cell.text for k, cell in its.cells.items()})
        for its in answers.submissions
    ]


def has_strangers(td: TD, record: Record) -> bool:
    """Whether some rows count for nobody."""
    files = [path for path in counted_files(td, record) if path.exists()]
    return bool(files and try_files(td, record, files)[1])


def _state(td: TD, record: Record, path: Path, counts: bool) -> FileState:
    if not path.exists():
        gone = say(
            "This file has been moved or deleted. Its answers still count; put it back, or "
            "withdraw it, before you add another."
        )
        return FileState(path, counts, error=gone)
    columns: list[UnusedColumn] = []
    with contextlib.suppress(TdgenError):
        columns = unused_columns(td, read_tables(path), directory_of(record).roles)
    try:
        answers, _, keys = try_files(td, record, [path])
    except TdgenError as error:
        return FileState(path, counts, error=str(error), columns=columns)
    if keys and path.is_file():
        return FileState(path, counts, error=_is_the_key(path.name))
    is_quiz = any(its.variants for its in answers.submissions)  # Moodle's columns are found by their codes
    return FileState(path, counts, len(answers.submissions), columns=() if is_quiz else columns)


def _with_rows(strangers: Sequence[str], paths: Sequence[Path]) -> dict[str, str]:
    rows = dict.fromkeys(strangers, "")
    for path in filter(Path.is_file, paths) if rows else ():
        for row in (row for table in read_tables(path) for row in table.rows):
            for text in {tidy(cell.text) for cell in row.cells} & rows.keys():
                rows[text] = rows[text] or row.summary().strip("'«» \xa0")
    return rows


def check_renaming(td: TD, record: Record, key: str, title: str) -> None:
    """[columns] has one title for each key: a new one must not take a column from a file that counts."""
    earlier = td.settings.columns.get(key, title).strip()
    for path in filter(Path.is_file, counted_files(td, record)) if earlier != title.strip() else ():
        if any(
            cell.text.strip() == earlier
            for its in read_tables(path)
            for row in its.rows
            for cell in row.cells
        ):
            raise TdgenError(
                say(
                    "In {name}, that column is called '{earlier}'. Give it the same title in the other "
                    "file, then drop that one in again.",
                    name=path.name,
                    earlier=earlier,
                )
            )
