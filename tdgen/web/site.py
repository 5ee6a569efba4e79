"""One TD on the portal, kept in step with its files."""

import contextlib
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from tdgen.assignment.record import Issued, Kind, Record
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.jobs.people.enrolling import for_class
from tdgen.jobs.shared.cache import stamp
from tdgen.locale import say
from tdgen.storage.issued import RECORD_NAME, is_issued, open_record
from tdgen.storage.portal.accounts import Accounts
from tdgen.storage.portal.database import Database
from tdgen.storage.portal.file import DATABASE_NAME, StorageError, explained
from tdgen.storage.portal.submissions import Store
from tdgen.storage.td_file import load_td
from tdgen.tables.identity import Directory
from tdgen.tables.senders import directory_of
from tdgen.web.marking import Gradebook

SHORTEST_SEED = 16


class Edition:
    """A TD file and the data issued for it, which fit each other."""

    def __init__(self, td: TD, record: Record, database: Database) -> None:
        self.td, self.record, self.language = td, record, td.settings.language
        self.store, self.accounts = Store(database, record), Accounts(database)
        self.gradebook = Gradebook(td, record, self.store)
        self.listed = record.listed()
        self.directory = (
            directory_of(record)
            if record.kind is not Kind.PERSONAL
            else Directory(issued.student for issued in self.listed.values())
        )
        self.release_switch = f"release {self.store.issue}"

    def sheet_for(self, key: str) -> Issued | None:
        """The sheet on which a student, a team or the holder of a number may work."""
        person = self.record.people.get(key)
        if self.record.kind is Kind.COMMON or (person and not person.listed):
            return None
        return self.listed.get(person.sheet_id if person else key)

    @property
    def released(self) -> bool:
        return self.accounts.is_on(self.release_switch)


@dataclass(frozen=True)
class Loaded:
    td: TD
    edition: Edition | None
    """None until the TD has been generated."""
    remarks: Sequence[str] = ()
    """On the TD file, for the instructor."""


class Site:
    def __init__(self, path: Path, warn: Callable[[str], None]) -> None:
        self.path, self.warn = path, warn
        self.problem = ""
        """Why the files as they now stand are not the ones served."""
        td = load_td(path)
        self.id, self._watched = td.settings.id, [path, td.keys / RECORD_NAME]
        self.unrecorded: dict[str, datetime] = {}
        """By student: when they first tried to hand in, and the disk refused."""
        with explained(td.keys):
            td.keys.mkdir(parents=True, exist_ok=True)
        self.database = Database(td.keys / DATABASE_NAME, warn)
        self.database.flush()
        self.accounts = Accounts(self.database)
        self._loading = threading.Lock()
        self._stamps = list(map(stamp, self._watched))
        self._loaded = self._load(load_td(path))  # again, in case it changed before it was stamped

    def moved_to(self, path: Path) -> None:
        """The TD file has been renamed."""
        with self._loading:
            self.path, self._watched, self._stamps = path, [path, *self._watched[1:]], []

    def current(self) -> Loaded:
        """The last good version of the files."""
        self.database.follow()
        with self._loading:
            if (stamps := list(map(stamp, self._watched))) != self._stamps:
                self._stamps = stamps
                try:
                    self._loaded, self.problem = self._load(load_td(self.path), self._loaded.edition), ""
                except TdgenError as error:
                    self.problem = str(error)
                    self.warn(say("{error} Meanwhile the portal keeps the last good version.", error=error))
            return self._loaded

    def _load(self, td: TD, earlier: Edition | None = None) -> Loaded:
        if td.settings.id != self.id:
            raise TdgenError(
                say("{path}: the id has changed. Undo that, or restart the portal.", path=self.path)
            )
        if len(td.settings.seed) < SHORTEST_SEED:
            self.warn(
                say(
                    "{path}: whoever guesses the seed has every code and key, and this one is short. "
                    "Before handing out sheets, give it {shortest_seed} random characters or more.",
                    path=self.path,
                    shortest_seed=SHORTEST_SEED,
                )
            )
        if earlier or is_issued(td):
            remarks: list[str] = []
            td = for_class(td, record := open_record(td), remarks.append)
            if record.kind is Kind.COMMON:
                self.warn(
                    say(
                        "{path}: a common sheet has no code, so students cannot sign in. To take answers "
                        'online, issue it with --roster FILE; data = "course" gives everybody the same '
                        "numbers.",
                        path=self.path,
                    )
                )
            for remark in remarks:
                self.warn(remark)
            edition = Edition(td, record, self.database)
            if earlier:
                edition.gradebook.go_on_from(earlier.gradebook)
            return Loaded(td, edition, remarks)
        self.warn(
            say(
                "{path} is shown as not open until you run 'tdgen generate {path} --roster FILE'.",
                path=self.path,
            )
        )
        return Loaded(td, None)

    def note_unrecorded(self, student_id: str, time: datetime) -> None:
        self.unrecorded.setdefault(student_id, time)
        self.warn(
            say(
                "{id}: {student_id} tried to hand in at {time:%Y-%m-%d %H:%M:%S %Z}, and got no receipt.",
                id=self.id,
                student_id=student_id,
                time=time,
            )
        )

    def close(self) -> None:
        with contextlib.suppress(StorageError):  # it has been told
            self.database.flush()
