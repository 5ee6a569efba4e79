"""`portal.sqlite`: its tables, and reading and writing it from several threads."""

import contextlib
import sqlite3
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tdgen.assignment.record import Record
from tdgen.errors import TdgenError
from tdgen.files import explain_os_error

PORTAL_FORMAT = 1
DATABASE_NAME = "portal.sqlite"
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


def issue_key(record: Record) -> str:
    """With the seed's mark, since the count starts again at 1 when issued.json is deleted."""
    return f"{record.issue}/{record.seed_hash[:12]}"


class Database(contextlib.AbstractContextManager["Database"]):
    """Made when it is missing. Readers never wait for a writer's disk."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._idle: list[sqlite3.Connection] = []
        self._writing = threading.Lock()
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            if not path.exists():
                path.touch(mode=0o600)
        except OSError as error:
            raise explain_os_error(error, path) from error
        version = self.rows("PRAGMA user_version")[0][0]
        if version > PORTAL_FORMAT:
            self.close()
            raise TdgenError(f"{path}: this file has format {version}, from a newer tdgen. Upgrade tdgen.")
        if version == 0:
            self.rows("PRAGMA journal_mode = WAL")
            with self.writing() as connection:
                if connection.execute("PRAGMA user_version").fetchone()[0] == 0:
                    for statement in _SCHEMA:
                        connection.execute(statement)

    def rows(self, query: str, *values: object) -> list[Any]:
        with self._connection() as connection:
            return connection.execute(query, values).fetchall()

    @contextlib.contextmanager
    def writing(self, *, durable: bool = True) -> Iterator[sqlite3.Connection]:
        """One transaction. Any survives the process; a `durable` one also survives a power cut."""
        with self._writing, self._connection() as connection:
            connection.execute(f"PRAGMA synchronous = {'FULL' if durable else 'NORMAL'}")
            connection.execute("BEGIN IMMEDIATE")
            with connection:
                yield connection

    @contextlib.contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        try:
            try:
                connection = self._idle.pop()
            except IndexError:
                connection = sqlite3.connect(self.path, 20, isolation_level=None, check_same_thread=False)
                connection.execute("PRAGMA fullfsync = ON")  # a plain fsync is not enough on macOS
            try:
                yield connection
            finally:
                self._idle.append(connection)
        except sqlite3.Error as error:
            raise TdgenError(
                f"{self.path}: {error}. Check that the disk has room and that you may write there; "
                "if the file is damaged, put back a copy from a backup."
            ) from error

    def close(self) -> None:
        while self._idle:
            self._idle.pop().close()

    def __exit__(self, *_: object) -> None:
        self.close()
