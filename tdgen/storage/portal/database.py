"""The portal's records in memory, kept in step with `portal.sqlite` whatever happens to that file."""

import contextlib
import shutil
import threading
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from tdgen.assignment.record import Record
from tdgen.locale import say, say_count
from tdgen.storage.portal.file import (
    Change,
    Row,
    StorageError,
    Tables,
    additions,
    apply,
    explained,
    holds,
    read_tables,
    write_changes,
)
from tdgen.storage.portal.recent import RECENT_NAME, add_recent, read_recent, reset_recent

_LEAST_FREE_BYTES = 1_000_000
# Takes room in the file, and gives it back.
_PROBE = (Change("settings", ("probe",), ("-" * 20_000,)), Change("settings", ("probe",), None))


def issue_key(record: Record) -> str:
    """With the seed's mark, since the count starts again at 1 when issued.json is deleted."""
    return f"{record.issue}/{record.seed_hash[:12]}"


class Database:
    """Making one only reads. Readers take no lock, so they copy a table before going through it."""

    def __init__(self, path: Path, warn: Callable[[str], None]) -> None:
        self.path, self._recent, self._warn = path, path.with_name(RECENT_NAME), warn
        self.problem = ""
        """Why the last write failed, until one succeeds."""
        self._writing, self.noting = threading.RLock(), threading.RLock()
        self._stamp = self._stamp_now()
        self._inode = self._stamp[:1]
        self._pending: dict[tuple[str, Row], Change] = {its[:2]: its for its in read_recent(self._recent)}
        self.tables = read_tables(path, warn)
        apply(self.tables, self._pending.values())

    @contextlib.contextmanager
    def writing(self) -> Iterator[list[Change]]:
        """The changes added to the list are on disk when the block ends. Meanwhile no others are made."""
        with self._writing, self._watched():
            self._follow()
            changes: list[Change] = []
            yield changes
            if changes:
                self._commit(changes)

    def note(self, change: Change) -> None:
        """A draft or a session: it survives the process at once, and a power cut after the next `flush`."""
        with self.noting, self._watched():
            apply(self.tables, [change])
            self._pending[change[:2]] = change
            add_recent(self._recent, [change])

    def flush(self) -> None:
        with self._writing, self._watched():
            self._follow()
            self._commit(_PROBE if self.problem else ())

    def follow(self) -> None:
        """Takes in what others did to the file. It never waits for a writer, who does this too."""
        if self._stamp_now() != self._stamp and self._writing.acquire(blocking=False):
            try:
                with contextlib.suppress(StorageError), self._watched():
                    self._follow()
            finally:
                self._writing.release()

    def tend(self) -> None:
        """Writes what is waiting, and tries again after a failure."""
        self.follow()
        if self._pending or self.problem:
            with contextlib.suppress(StorageError):
                self.flush()

    def trouble(self) -> str:
        """Why answers cannot be recorded, or soon will not be."""
        with contextlib.suppress(OSError):
            if not self.problem and shutil.disk_usage(self.path.parent).free < _LEAST_FREE_BYTES:
                return say("{path}: the disk is full. Free some space.", path=self.path)
        return self.problem

    def _stamp_now(self) -> tuple[int, ...]:
        try:
            status = self.path.stat()
        except OSError:
            return ()
        return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns

    def _follow(self) -> None:
        if (stamp := self._stamp_now()) and stamp == self._stamp:
            return
        with self.noting:
            with explained(self.path):
                self.path.parent.stat()  # never made here: somebody may be about to move theirs in
            found = read_tables(self.path, self._warn)
            lost = [
                change
                for change in additions(found, self.tables)
                if change.table != "sessions" and change[:2] not in self._pending
            ]
            if self._inode and (lost or stamp[:1] != self._inode):
                reset_recent(self._recent, self._pending.values())  # the other copy may have brought its own
                self._put_back(found, [change for change in lost if change.table == "submissions"])
                stamp = ()  # read it once more, now that it has changed
            apply(found, self._pending.values())
            self.tables, self._stamp, self._inode = found, stamp, (stamp or self._stamp_now())[:1]

    def _put_back(self, found: Tables, submissions: Sequence[Change]) -> None:
        """Another copy is in the file's place. It keeps what it alone holds; otherwise ours is newer."""
        ended = found["sessions"].keys() - self.tables["sessions"].keys()
        changes = [*submissions, *(Change("sessions", key, None) for key in ended)]
        for table in found.keys() - {"submissions"}:
            changes += (Change(table, *row) for row in self.tables[table].items() - found[table].items())
        write_changes(self.path, changes)
        apply(found, changes)
        self._warn(
            say_count(
                "{path} was replaced or removed while the portal was running. The portal wrote back what "
                "it lacked, with {n} submission(s), and goes on with it.",
                len(submissions),
                path=self.path,
            )
        )

    def _commit(self, changes: Sequence[Change]) -> None:
        submissions = [change for change in changes if change.table == "submissions"]
        with self.noting:  # a student who hands in does not wait for everybody's drafts
            pending = [] if submissions else list(self._pending.values())
        known, self._stamp = self._stamp, ()  # should this fail, the file is read again
        before: list[tuple[int, ...]] = []
        write_changes(self.path, [*pending, *changes], lambda: before.append(self._stamp_now()))
        stamp = self._stamp_now()
        if not all(holds(self.path, change) for change in submissions):
            raise StorageError(
                say("{path} was replaced during a hand-in, which got no receipt.", path=self.path)
            )
        if before == [known] and stamp[:1] == known[:1]:
            self._stamp = stamp
        self._inode = self._inode or stamp[:1]
        with self.noting:
            apply(self.tables, changes)
            for change in pending:
                if self._pending[change[:2]] is change:
                    del self._pending[change[:2]]
            if pending:
                with contextlib.suppress(StorageError):  # the changes are safe: no failure to tell
                    reset_recent(self._recent, self._pending.values())
        if self.problem:
            self.problem = ""
            self._warn(say("{path} can be written again.", path=self.path))

    @contextlib.contextmanager
    def _watched(self) -> Iterator[None]:
        try:
            yield
        except StorageError as error:
            if not self.problem:
                self._warn(say("{error} Until then, the portal cannot record answers.", error=error))
            self.problem = str(error)
            raise
