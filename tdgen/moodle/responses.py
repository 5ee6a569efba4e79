"""Telling a quiz's Responses download from other tables. It is tried on every table, so it stays light."""

import re
from functools import partial

from tdgen.assignment.record import Record
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.locale import say, to_say
from tdgen.moodle.columns import coded_columns, find_slots, response_columns
from tdgen.tables.answers import Answers, Reader
from tdgen.tables.formats.cells import Table
from tdgen.tables.headers import ROLES, header_key
from tdgen.tables.identity import Directory

_TITLE_ROWS = 10
_STATE = re.compile(r"statut|etat|status|state")
_STARTED = re.compile(r"commence( le)?|started( on)?")
_GRADE = re.compile(r"q .+ \d+")  # "Q. 4a /2,00", in the Grades report
_BLANK = "_____"  # how the question's text shows a gap
_TICK = to_say(
    "In the quiz, open Results > Responses (Résultats > Réponses), tick 'question text' and 'response' "
    "(« texte de la question » and « réponse »), show the report, then download it again."
)


def responses_reader(td: TD, record: Record) -> Reader:
    return partial(_read, td)


def _read(td: TD, table: Table, directory: Directory) -> Answers | None:
    coded = coded_columns(table)
    for top, row in enumerate(table.rows[:_TITLE_ROWS]):
        keys = [header_key(cell.text) for cell in row.cells]
        state = next((column for column, key in enumerate(keys) if _STATE.fullmatch(key)), None)
        from_a_quiz = state is not None and any(map(_STARTED.fullmatch, keys))
        # A quiz of the instructor's own making is read through the TD file's [columns].
        named = any(header_key(t) in keys for role, t in td.settings.columns.items() if role not in ROLES)
        slots = find_slots(row, coded)
        answered = [slot for slot in slots if slot.response is not None]
        if any(slot.question in coded for slot in answered) or (answered and from_a_quiz and not named):
            from tdgen.moodle.attempts import Download

            if lacking := [slot.name for slot in slots if slot.question in coded and slot not in answered]:
                raise TdgenError(
                    say(
                        "{source}: this Moodle download lacks the students' responses to question "
                        "{lacking}. {tick}",
                        source=table.source,
                        lacking=", ".join(lacking),
                        tick=say(_TICK),
                    )
                )
            return Download(td, table, top, answered, state).answers(directory)
        if not from_a_quiz:
            continue
        if named:
            return None
        if slots or any(map(_GRADE.fullmatch, keys)):
            raise TdgenError(
                say(
                    "{source}: this Moodle download lacks the students' responses. {tick}",
                    source=table.source,
                    tick=say(_TICK),
                )
            )
        if response_columns(row):
            raise TdgenError(
                say(
                    "{source}: this Moodle download lacks the question text, which says what variant "
                    "each student was given. {tick}",
                    source=table.source,
                    tick=say(_TICK),
                )
            )
    if any(_BLANK in row.text(column) for column in coded for row in table.rows):
        raise TdgenError(
            say(
                "{source}: this Moodle download has no header that can be read, such as 'Question 1' and "
                "'Response 1'. Set Moodle to French or English, download it again, and keep its first "
                "row.",
                source=table.source,
            )
        )
    return None
