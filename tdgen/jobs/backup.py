"""Saving all that cannot be made again for a TD, and putting it back. The portal may be running."""

import contextlib
import os
import shutil
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass
from datetime import datetime
from fnmatch import fnmatchcase
from pathlib import Path

from tdgen.assignment.record import Kind, Record
from tdgen.assignment.settings import Settings
from tdgen.assignment.td import keys_folder, lock_td
from tdgen.assignment.tdfile import TdFile
from tdgen.errors import TdgenError
from tdgen.files import explain_os_error, read_source, remove, replacing, unused_path
from tdgen.locale import say
from tdgen.storage.answers import files_last_graded
from tdgen.storage.backup_archive import Archive, Saved, is_safe, read_archive, write_archive
from tdgen.storage.issued import RECORD_NAME, read_record
from tdgen.storage.layouts import LAYOUTS_FOLDER
from tdgen.storage.portal.database import Database, issue_key
from tdgen.storage.portal.file import (
    DATABASE_NAME,
    SIDE_FILES,
    Damaged,
    Tables,
    additions,
    no_tables,
    read_tables,
    write_changes,
)
from tdgen.storage.portal.recent import RECENT_NAME
from tdgen.storage.scans import SCANS_FOLDER
from tdgen.tables.formats.writing import write_csv

ROSTER_NAME = "issued-roster.csv"
# Patterns, from answer_keys/<id>/.
_MADE_AGAIN = ("solutions/*", "results/feedback/*", "moodle-*.zip", "slides*.pdf", ROSTER_NAME)
_PORTAL = (DATABASE_NAME, RECENT_NAME, *(DATABASE_NAME + ending for ending in SIDE_FILES))
_HIDDEN = (".", "~$", "__pycache__")
_WAIT = 30


@dataclass(frozen=True)
class Backup:
    path: Path
    files: int
    submissions: int
    problems: Sequence[str]


@dataclass(frozen=True)
class Restored:
    td: Path
    made: datetime
    files: int
    """How many were missing or different."""
    submissions: int
    """How many the portal's file lacked."""
    later_submissions: int
    """How many it holds that the backup does not. They stay."""
    set_aside: Path | None
    """The folder that holds whatever was replaced."""
    roster: Path | None
    copies: int | None
    """In place of the roster, for a TD that was issued with none."""
    problems: Sequence[str]


def backup(td: Path | str, to: Path | str | None = None) -> Backup:
    """Write a zip, by default in `backups/` beside the TD file. It never takes another file's place."""
    path, problems = Path(td), list[str]()
    settings = _settings(path)
    home, keys = path.parent, keys_folder(path, settings)
    target = Path(to) if to else home / "backups"
    if target.is_dir() or target.suffix.lower() != ".zip":
        target = _dated(target, settings.id, ".zip")
    elif target.exists():
        raise TdgenError(
            say("{target} is already there. Choose another name, or name a folder.", target=target)
        )
    with _os_errors(), lock_td(path, keys, wait=_WAIT), tempfile.TemporaryDirectory() as scratch:
        sources = {}
        own = (*_own_exercises(home, settings), *filter(Path.is_file, [settings.header.logo_in(home)]))
        for file in (path, *_kept_files(keys), *own, *_answer_files(home, keys)):
            if file.is_relative_to(home) and _belongs(name := file.relative_to(home).as_posix(), settings):
                sources[name] = file
            else:
                problems.append(
                    say(
                        "{file} is left out, for its place or its name. Keep a copy of it yourself.",
                        file=file,
                    )
                )
        tables = Database(keys / DATABASE_NAME, problems.append).tables
        tables["sessions"].clear()  # they are worth nothing later
        if (keys / DATABASE_NAME).exists():
            write_changes(Path(scratch, DATABASE_NAME), additions(no_tables(), tables))
        if (keys / RECORD_NAME).exists():
            write_issued_roster(read_record(keys / RECORD_NAME), Path(scratch, ROSTER_NAME))
        sources |= {(keys / its.name).relative_to(home).as_posix(): its for its in Path(scratch).iterdir()}
        files = {name: Saved(file.read_bytes(), file.stat().st_mtime) for name, file in sources.items()}
        write_archive(target, Archive(path.name, datetime.now().astimezone(), files))
    return Backup(target, len(files), len(tables["submissions"]), problems)


def restore(backup: Path | str, to: Path | str = ".") -> Restored:
    """Put a backup's files back in the folder `to`. Submissions are only ever added."""
    source, home, problems = Path(backup), Path(to), list[str]()
    archive = read_archive(source)
    path = home / archive.td_name
    settings, saved, issue = _contents(source, archive)
    keys = keys_folder(path, settings)
    if (other := _id_of(path)) not in (None, settings.id):
        raise TdgenError(
            say(
                "{path} is the TD '{other}', not '{td}'. Choose another folder with --to.",
                path=path,
                other=other,
                td=settings.id,
            )
        )
    files = {home / name: its for name, its in archive.files.items() if home / name != keys / DATABASE_NAME}
    with _os_errors(), lock_td(path, keys, wait=_WAIT), lock_td(path, keys, "overrides", _WAIT):
        changed = {f: its for f, its in files.items() if not f.exists() or f.read_bytes() != its.content}
        # Pages printed since the backup must stay readable, and those scanned since must still count.
        only_added = (keys / LAYOUTS_FOLDER, keys / SCANS_FOLDER)
        outdated = [
            f for f in _kept_files(keys) if f not in files and not any(map(f.is_relative_to, only_added))
        ]
        if outdated or changed.keys() - {keys / ROSTER_NAME}:
            outdated += _files_in(keys / "results" / "feedback")  # it may show other marks
        if _issue_of(keys / RECORD_NAME) not in (None, issue):
            outdated += [*_files_in(keys / "solutions"), *_files_in(home / "build" / settings.id)]
        try:
            live = read_tables(keys / DATABASE_NAME, problems.append)
        except Damaged:
            live = no_tables()
            outdated += [keys / name for name in _PORTAL if name != RECENT_NAME and (keys / name).exists()]
            problems.append(
                say(
                    "{path} was damaged. Submissions made since the backup may be missing.",
                    path=keys / DATABASE_NAME,
                )
            )
        aside = _dated(home / "backups", f"{settings.id}-replaced", "")
        _swap(home, changed, outdated, aside)
        added = additions(read_tables(keys / DATABASE_NAME, problems.append), saved)
        if added:
            write_changes(keys / DATABASE_NAME, added)
    record = read_record(keys / RECORD_NAME) if issue else None
    copies = len(record.listed()) if record and record.kind.is_anonymous else None
    return Restored(
        path,
        archive.made,
        len(changed),
        sum(change.table == "submissions" for change in added),
        sum(change.table == "submissions" for change in additions(saved, live)),
        aside if aside.exists() else None,
        keys / ROSTER_NAME if issue and not copies else None,
        copies,
        problems,
    )


def _contents(source: Path, archive: Archive) -> tuple[Settings, Tables, str | None]:
    """The backup's settings, portal's records and issue, once they are known to open."""
    with _os_errors(), tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, archive.td_name)
        try:
            path.write_bytes(archive.files[archive.td_name].content)
            settings = _settings(path)
            if strays := [name for name in archive.files if not _belongs(name, settings)]:
                raise TdgenError(
                    say(
                        "{file!r} is not a file of the TD '{td}'.",
                        file=strays[0],
                        td=settings.id,
                    )
                )
            keys = keys_folder(path, settings)
            keys.mkdir(parents=True)
            for file in (keys / DATABASE_NAME, keys / RECORD_NAME):
                if its := archive.files.get(file.relative_to(scratch).as_posix()):
                    file.write_bytes(its.content)
            issue = issue_key(read_record(keys / RECORD_NAME)) if (keys / RECORD_NAME).exists() else None
            return settings, read_tables(keys / DATABASE_NAME, print), issue
        except TdgenError as error:
            inside = str(error).replace(scratch + os.sep, "")
            raise TdgenError(
                say(
                    "{source} cannot be restored, and nothing was changed: {inside}",
                    source=source,
                    inside=inside,
                )
            ) from error


def _swap(home: Path, changed: Mapping[Path, Saved], outdated: Sequence[Path], aside: Path) -> None:
    """Everything is copied and written before anything is replaced, so that a full disk changes nothing."""
    for file in (*filter(Path.exists, changed), *outdated):
        with replacing(aside / file.relative_to(home), durable=True) as copy:
            shutil.copy2(file, copy)
    with contextlib.ExitStack() as ready:
        for file, its in changed.items():
            temporary = ready.enter_context(replacing(file, durable=True))
            temporary.write_bytes(its.content)
            os.utime(temporary, (its.modified, its.modified))
    for file in outdated:
        remove(file)


def _settings(path: Path) -> Settings:
    """No exercise is run: a broken one must not stop a backup."""
    return TdFile(path, read_source(path)).settings()


def _belongs(name: str, settings: Settings) -> bool:
    """Not another TD's keys, nor what SQLite would lay over the portal's file."""
    folder, _, rest = name.casefold().partition(f"/{settings.id.casefold()}/")
    if name.casefold().startswith("answer_keys/") and name.count("/") > 1:
        is_database = name == f"answer_keys/{settings.id}/{DATABASE_NAME}"
        return is_safe(name) and folder == "answer_keys" and (is_database or rest not in _PORTAL)
    return is_safe(name)


def _files_in(folder: Path) -> list[Path]:
    """All but the hidden ones, which are caches and locks."""
    return [
        file
        for file in sorted(folder.rglob("*"))
        if file.is_file() and not any(part.startswith(_HIDDEN) for part in file.relative_to(folder).parts)
    ]


def _kept_files(keys: Path) -> list[Path]:
    return [
        file
        for file in _files_in(keys)
        if not any(fnmatchcase(file.relative_to(keys).as_posix(), its) for its in (*_MADE_AGAIN, *_PORTAL))
    ]


def _own_exercises(home: Path, settings: Settings) -> list[Path]:
    return [file for its in settings.exercise for file in _files_in(home / "templates" / its.template)]


def _answer_files(home: Path, keys: Path) -> Iterator[Path]:
    for named in files_last_graded(home, keys):
        for file in _files_in(named) if named.is_dir() else filter(Path.exists, [named]):
            if not any(map(file.is_relative_to, (keys.parent, home / "build", home / "backups"))):
                yield file


def write_issued_roster(record: Record, path: Path) -> None:
    """With it the sheets can be made again, wherever the first roster has gone."""
    header = ["id", "name", "group", "email", *(["team"] if record.kind is Kind.TEAM else [])]
    people = [issued for issued in record.people.values() if issued.listed]
    if people:
        write_csv(
            path, header, ([*astuple(its.student), *([its.team.name] if its.team else [])] for its in people)
        )


def _id_of(path: Path) -> str | None:
    try:
        return _settings(path).id
    except TdgenError:
        return None


def _issue_of(record: Path) -> str | None:
    try:
        return issue_key(read_record(record))
    except TdgenError:
        return None


def _dated(folder: Path, stem: str, suffix: str) -> Path:
    return unused_path(folder, stem + time.strftime("-%Y-%m-%d-%H%M%S"), suffix)


@contextlib.contextmanager
def _os_errors() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise explain_os_error(error) from error
