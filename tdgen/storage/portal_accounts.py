"""The portal's sessions, replaced codes, and what the instructor has set from their page."""

import hashlib
import secrets
import time

from tdgen.assignment.record import Issued
from tdgen.storage.portal_database import Database
from tdgen.storage.portal_submissions import random_code

SESSION_SECONDS = 14 * 24 * 3600
TEACHER = ("teacher", "")
"""In place of the issue and the student's id."""
_MOST_SESSIONS = 20
_END_SESSIONS = "DELETE FROM sessions WHERE issue = ? AND student = ?"


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


class Accounts:
    def __init__(self, database: Database) -> None:
        self.database = database

    def open_session(self, issue: str, student_id: str) -> str:
        """Returns its token, of which only a digest is kept."""
        token = secrets.token_urlsafe(32)
        with self.database.writing(durable=False) as connection:
            row = (_digest(token), issue, student_id, time.time() + SESSION_SECONDS)
            connection.execute("INSERT INTO sessions VALUES (?, ?, ?, ?)", row)
            connection.execute(
                "DELETE FROM sessions WHERE digest IN (SELECT digest FROM sessions "
                "WHERE issue = ? AND student = ? ORDER BY expires DESC LIMIT -1 OFFSET ?)",
                (issue, student_id, _MOST_SESSIONS),
            )
        return token

    def session(self, token: str) -> tuple[str, str] | None:
        query = "SELECT issue, student FROM sessions WHERE digest = ? AND expires > ?"
        return next(iter(self.database.rows(query, _digest(token), time.time())), None)

    def end_session(self, token: str) -> None:
        with self.database.writing() as connection:
            connection.execute("DELETE FROM sessions WHERE digest = ?", (_digest(token),))

    def code(self, issue: str, issued: Issued) -> str:
        query = "SELECT code FROM codes WHERE issue = ? AND student = ?"
        rows = self.database.rows(query, issue, issued.student.id)
        return str(rows[0][0]) if rows else issued.code

    def reset_code(self, issue: str, student_id: str) -> None:
        with self.database.writing() as connection:
            connection.execute("REPLACE INTO codes VALUES (?, ?, ?)", (issue, student_id, random_code()))
            connection.execute(_END_SESSIONS, (issue, student_id))

    def password_hash(self) -> str:
        return self._setting("password")

    def set_password_hash(self, hashed: str) -> None:
        with self.database.writing() as connection:
            connection.execute("REPLACE INTO settings VALUES ('password', ?)", (hashed,))
            connection.execute(_END_SESSIONS, TEACHER)

    def is_on(self, switch: str) -> bool:
        return self._setting(switch) == "on"

    def turn(self, switch: str, on: bool) -> None:
        with self.database.writing() as connection:
            connection.execute("REPLACE INTO settings VALUES (?, ?)", (switch, "on" if on else "off"))

    def _setting(self, name: str) -> str:
        rows = self.database.rows("SELECT value FROM settings WHERE name = ?", name)
        return str(rows[0][0]) if rows else ""
