"""`portal.sqlite` on disk: its tables, reading it whole, and changing it in one transaction.

The file is open only while it is used, and has no write-ahead log. So it is whole after each change, and can
be copied or replaced at any other time.
"""

import contextlib
import shutil
import sqlite3
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from tdgen.errors import TdgenError
from tdgen.locale import say

PORTAL_FORMAT = 1
DATABASE_NAME = "portal.sqlite"
SIDE_FILES = ("-wal", "-shm", "-journal")
_REFUSE = "BEGIN SELECT RAISE(ABORT, 'submissions are append-only'); END"
_SCHEMA = (
    """CREATE TABLE submissions (
        issue TEXT NOT NULL, student TEXT NOT NULL, attempt INTEGER NOT NULL,
        time TEXT NOT NULL, receipt TEXT NOT NULL, answers TEXT NOT NULL,
        PRIMARY KEY (issue, student, attempt)) WITHOUT ROWID""",
    f"CREATE TRIGGER no_update BEFORE UPDATE ON submissions {_REFUSE}",
    f"CREATE TRIGGER no_delete BEFORE DELETE ON submissions {_REFUSE}",
    # INSERT OR REPLACE deletes without firing the trigger above.
    f"""CREATE TRIGGER no_replace BEFORE INSERT ON submissions WHEN EXISTS (SELECT 1 FROM submissions
        WHERE issue = NEW.issue AND student = NEW.student AND attempt = NEW.attempt) {_REFUSE}""",
    "CREATE TABLE drafts (issue TEXT, student TEXT, answers TEXT, PRIMARY KEY (issue, student))",
    "CREATE TABLE keys_seen (issue TEXT, student TEXT, PRIMARY KEY (issue, student))",
    "CREATE TABLE codes (issue TEXT, student TEXT, code TEXT, PRIMARY KEY (issue, student))",
    "CREATE TABLE sessions (digest TEXT PRIMARY KEY, issue TEXT, student TEXT, expires REAL)",
    "CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT)",
    f"PRAGMA user_version = {PORTAL_FORMAT}",
)
_KEYS = {
    "submissions": ("issue", "student", "attempt"),
    "drafts": ("issue", "student"),
    "keys_seen": ("issue", "student"),
    "codes": ("issue", "student"),
    "sessions": ("digest",),
    "settings": ("name",),
}
Row = tuple[Any, ...]
Tables = dict[str, dict[Row, Row]]
"""For each table, its rows' other columns by their key."""


class Change(NamedTuple):
    table: str
    key: Row
    values: Row | None
    """None deletes the row."""


class StorageError(TdgenError):
    """The portal's records cannot be read or written."""


class Damaged(StorageError):
    pass


def no_tables() -> Tables:
    return {table: {} for table in _KEYS}


def apply(tables: Tables, changes: Iterable[Change]) -> None:
    for table, key, values in changes:
        if values is None:
            tables[table].pop(key, None)
        else:
            tables[table][key] = values


def additions(base: Tables, other: Tables) -> list[Change]:
    """What `other` holds and `base` lacks. A submission is known by its receipt, and takes a free number."""
    changes = [
        Change(table, key, values)
        for table in _KEYS.keys() - {"submissions"}
        for key, values in other[table].items()
        if key not in base[table]
    ]
    taken = set(base["submissions"])
    known = {(*key[:2], *values) for key, values in base["submissions"].items()}
    for (issue, student, _), values in sorted(other["submissions"].items()):
        if (issue, student, *values) not in known:
            attempt = next(n for n in range(1, len(taken) + 2) if (issue, student, n) not in taken)
            taken.add((issue, student, attempt))
            changes.append(Change("submissions", (issue, student, attempt), values))
    return changes


def read_tables(path: Path, warn: Callable[[str], None]) -> Tables:
    """Empty when there is no file. A damaged or newer one is refused, and left as it is."""
    with explained(path):
        _check_leftover_log(path, warn)
        return _read(path) if path.exists() else no_tables()


def write_changes(path: Path, changes: Sequence[Change], locked: Callable[[], None] = lambda: None) -> None:
    """Returns once they are on disk. `locked` is called as soon as nobody else can write."""
    with explained(path):
        if not path.exists():
            path.touch(mode=0o600)
        with _opened(path) as connection:
            connection.execute("PRAGMA journal_mode = DELETE")
            connection.execute("PRAGMA synchronous = EXTRA")
            connection.execute("PRAGMA fullfsync = ON")  # a plain fsync is not enough on macOS
            connection.execute("BEGIN IMMEDIATE")
            with connection:
                locked()
                if _version(connection, path) == 0:
                    for statement in _SCHEMA:
                        connection.execute(statement)
                for table, key, values in changes:
                    if values is None:
                        connection.execute(f"DELETE FROM {table} WHERE {_naming(table)}", key)
                    else:
                        row = (*key, *values)
                        connection.execute(f"REPLACE INTO {table} VALUES ({','.join('?' * len(row))})", row)


def holds(path: Path, change: Change) -> bool:
    with explained(path), _opened(path) as connection:
        query = f"SELECT * FROM {change.table} WHERE {_naming(change.table)}"
        return connection.execute(query, change.key).fetchall() == [(*change.key, *(change.values or ()))]


def _naming(table: str) -> str:
    return " AND ".join(f"{column} = ?" for column in _KEYS[table])


def _opened(path: Path) -> contextlib.closing[sqlite3.Connection]:
    return contextlib.closing(sqlite3.connect(path, 20, isolation_level=None))


def _version(connection: sqlite3.Connection, path: Path) -> int:
    version: int = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > PORTAL_FORMAT:
        raise StorageError(
            say(
                "{path}: this file has format {version}, from a newer tdgen. Upgrade tdgen.",
                path=path,
                version=version,
            )
        )
    return version


def _read(path: Path) -> Tables:
    with _opened(path) as connection:
        connection.execute("BEGIN")
        if _version(connection, path) == 0:
            return no_tables()
        if (faults := connection.execute("PRAGMA integrity_check(1)").fetchall()) != [("ok",)]:
            raise sqlite3.DatabaseError(" ".join(faults[0][0].split()))
        return {
            table: {row[: len(key)]: row[len(key) :] for row in connection.execute(f"SELECT * FROM {table}")}
            for table, key in _KEYS.items()
        }


def _check_leftover_log(path: Path, warn: Callable[[str], None]) -> None:
    """tdgen 1.0 kept a `-wal`. SQLite would lay it over any file of that name, so try it on copies first."""
    log = Path(f"{path}-wal")
    if not log.exists() or not log.stat().st_size:
        return
    alone, both = (_read_copy(path), _read_copy(path, log)) if path.exists() else (no_tables(), None)
    if alone is None:
        if both is None:
            raise sqlite3.DatabaseError(say("neither it nor its -wal can be read"))
        return
    expects_log = both is not None and path.read_bytes()[18:19] == b"\2"
    if both and expects_log and alone["submissions"].items() <= both["submissions"].items():
        return
    aside = log.rename(log.with_name(f"set-aside-{time.strftime('%Y%m%d-%H%M%S')}-{log.name}"))
    Path(f"{path}-shm").unlink(missing_ok=True)
    if both:
        write_changes(path, [change for change in additions(alone, both) if change.table == "submissions"])
    warn(
        say(
            "{log} was left by another copy of {path}, and was set aside as {aside}. Submissions made "
            "since this copy may be missing: check the students' receipts.",
            log=log,
            path=path.name,
            aside=aside.name,
        )
    )


def _read_copy(*files: Path) -> Tables | None:
    with tempfile.TemporaryDirectory() as folder:
        copies = [shutil.copyfile(file, Path(folder, file.name)) for file in files]
        try:
            return _read(copies[0])
        except (sqlite3.DatabaseError, UnicodeDecodeError):
            return None


@contextlib.contextmanager
def explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, OSError, UnicodeDecodeError) as error:
        # SQLite's subclasses are for a full disk, a lock or a constraint.
        if type(error) in (sqlite3.DatabaseError, UnicodeDecodeError):
            raise Damaged(
                say(
                    "{path}: the file is damaged ({error}). It was left as it is. Put back a backup with "
                    "'tdgen restore'; or, if the portal is running, move the file away and it is written "
                    "again.",
                    path=path,
                    error=error,
                )
            ) from error
        raise StorageError(
            say(
                "{path}: {cause}. Check that the disk is not full, that the folder is there, and that "
                "you may write in it.",
                path=path,
                cause=getattr(error, "strerror", None) or error,
            )
        ) from error
