"""Telling a quiz's Responses download from other tables. It is tried on every table, so it stays light."""

import re
from functools import partial

from tdgen.assignment.record import Record
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.tables.answers import Answers, Reader
from tdgen.tables.formats.cells import Table
from tdgen.tables.headers import ROLES, header_key
from tdgen.tables.identity import Directory

_TITLE_ROWS = 10
_STATE = re.compile(r"statut|etat|status|state")
_STARTED = re.compile(r"commence( le)?|started( on)?")
_TICK = (
    "In the quiz, open Results > Responses (Résultats > Réponses), tick 'question text' and 'response' "
    "(« texte de la question » and « réponse »), show the report, then download it again."
)


def responses_reader(td: TD, record: Record) -> Reader:
    return partial(_read, td)


def _read(td: TD, table: Table, directory: Directory) -> Answers | None:
    for top, row in enumerate(table.rows[:_TITLE_ROWS]):
        keys = [header_key(cell.text) for cell in row.cells]
        questions, responses = _numbered(keys, "question"), _numbered(keys, "reponse|response")
        state = next((column for column, key in enumerate(keys) if _STATE.fullmatch(key)), None)
        from_a_quiz = state is not None and any(map(_STARTED.fullmatch, keys))
        # A quiz of the instructor's own making is read through the TD file's [columns].
        named = any(header_key(t) in keys for role, t in td.settings.columns.items() if role not in ROLES)
        if slots := {n: (questions[n], responses[n]) for n in responses if n in questions}:
            from tdgen.moodle.attempts import Download

            download = Download(td, table, top, slots, state)
            if download.has_codes or (from_a_quiz and not named):
                return download.answers(directory)
        if not from_a_quiz:
            continue
        if named:
            return None
        if responses:
            raise TdgenError(
                f"{table.source}: this Moodle download lacks the question text, which says what variant "
                f"each student was given. {_TICK}"
            )
        if questions or _numbered(keys, "q", r"( \d+)+"):
            raise TdgenError(f"{table.source}: this Moodle download lacks the students' responses. {_TICK}")
    return None


def _numbered(keys: list[str], word: str, ending: str = "") -> dict[int, int]:
    """The columns titled like "Question 2", by that number."""
    matches = (re.fullmatch(rf"(?:{word}) (\d{{1,4}}){ending}", key) for key in keys)
    return {int(match[1]): column for column, match in enumerate(matches) if match}
