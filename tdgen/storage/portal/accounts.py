"""The portal's sessions, replaced codes, and what the instructor has set from their page."""

import contextlib
import hashlib
import secrets
import time

from tdgen.assignment.record import Issued
from tdgen.storage.portal.database import Database
from tdgen.storage.portal.file import Change, Row, StorageError
from tdgen.storage.portal.submissions import random_code

TEACHER = ("teacher", "")
"""In place of the issue and the student's id."""
_MOST_SESSIONS = 20


def _digest(token: str) -> Row:
    return (hashlib.sha256(token.encode()).hexdigest(),)


class Accounts:
    def __init__(self, database: Database) -> None:
        self.database = database

    def open_session(self, issue: str, student_id: str, seconds: float) -> str:
        """Returns its token, of which only a digest is kept."""
        token = secrets.token_urlsafe(32)
        # With a full disk the session lives in memory, so that the instructor can sign in and be told.
        with contextlib.suppress(StorageError):
            if oldest := self._endings(issue, student_id)[: 1 - _MOST_SESSIONS]:
                with self.database.writing() as changes:
                    changes += oldest
        with contextlib.suppress(StorageError):
            self.database.note(Change("sessions", _digest(token), (issue, student_id, time.time() + seconds)))
        return token

    def session(self, token: str) -> tuple[str, str] | None:
        issue, student_id, expires = self.database.tables["sessions"].get(_digest(token), ("", "", 0))
        return (issue, student_id) if expires > time.time() else None

    def end_session(self, token: str) -> None:
        with contextlib.suppress(StorageError):  # even with a full disk
            self.database.note(Change("sessions", _digest(token), None))
            self.database.flush()

    def _endings(self, *owner: str) -> list[Change]:
        """Of all their sessions, from the first to expire."""
        sessions = self.database.tables["sessions"].copy()
        theirs = sorted((values[2], key) for key, values in sessions.items() if values[:2] == owner)
        return [Change("sessions", key, None) for _, key in theirs]

    def code(self, issue: str, issued: Issued) -> str:
        return str(self.database.tables["codes"].get((issue, issued.sheet_id), (issued.code,))[0])

    def reset_code(self, issue: str, issued: Issued) -> None:
        members = [member.id for member in issued.team.members] if issued.team else []
        with self.database.writing() as changes:
            changes.append(Change("codes", (issue, issued.sheet_id), (random_code(),)))
            changes += [ending for key in (issued.sheet_id, *members) for ending in self._endings(issue, key)]

    def password_hash(self) -> str:
        return self._setting("password")

    def set_password_hash(self, hashed: str) -> None:
        with self.database.writing() as changes:
            changes += [Change("settings", ("password",), (hashed,)), *self._endings(*TEACHER)]

    def is_on(self, switch: str) -> bool:
        return self._setting(switch) == "on"

    def turn(self, switch: str, on: bool) -> None:
        with self.database.writing() as changes:
            changes.append(Change("settings", (switch,), ("on" if on else "off",)))

    def _setting(self, name: str) -> str:
        return str(self.database.tables["settings"].get((name,), ("",))[0])
