"""Which columns of a Responses download hold each of the quiz's questions, and the response to it."""

import re
from typing import NamedTuple

from tdgen.storage.moodle_variants import CODE_LENGTH, CODE_PREFIX
from tdgen.tables.formats.cells import Row, Table
from tdgen.tables.headers import header_key

CODE = re.compile(rf"{CODE_PREFIX}[A-Z0-9]{{{CODE_LENGTH}}}")
# A teacher may number the questions in any way, such as 4a or Ex1, and even give two the same number.
_QUESTION = re.compile(r"question\b ?(.*)")
_RESPONSE = re.compile(r"(?:reponse|response)\b ?(.*)")


class Slot(NamedTuple):
    name: str
    """Its number in the quiz, as the teacher wrote it."""
    question: int
    response: int | None


def coded_columns(table: Table) -> set[int]:
    """Those in which a variant code shows."""
    return {
        column
        for row in table.rows
        for column, cell in enumerate(row.cells)
        if CODE_PREFIX in cell.text and CODE.search(cell.text)
    }


def response_columns(header: Row) -> dict[int, str]:
    """With the number in each one's title."""
    matches = (_RESPONSE.fullmatch(header_key(cell.text)) for cell in header.cells)
    return {column: match[1] for column, match in enumerate(matches) if match}


def find_slots(header: Row, coded: set[int]) -> list[Slot]:
    """A response has the number of its question, so "Réponse correcte 2" is never taken for one."""
    responses = response_columns(header)
    free, slots = dict(responses), []
    for column, cell in enumerate(header.cells):
        key = header_key(cell.text)
        titled = _QUESTION.fullmatch(key)
        if titled or (column in coded and column not in responses):
            number = titled[1] if titled else key
            response = next((other for other, its in free.items() if its == number), None)
            if response is not None:
                del free[response]
            slots.append(Slot(re.sub(r"(?i)^question\s+", "", cell.text.strip()), column, response))
    return slots
