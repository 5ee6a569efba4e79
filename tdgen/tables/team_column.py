"""What a roster's column of teams means: each team's name, or each student's partner."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from tdgen.assignment.student import Student
from tdgen.assignment.teams import team_key
from tdgen.quantities import MAX_CELL_LENGTH, fold
from tdgen.tables.identity import loose_key, name_words, tidy_id

_NO_TEAM = re.compile(r"[-–—/?. ]*|seule?|solo|monome|aucune?|sans( \w+)?|individuel(le)?|none|alone|#?n/a")


class TeamCell(NamedTuple):
    student: Student
    text: str
    table: object
    """Which of the roster's tables it is in."""


def team_names(cells: Sequence[TeamCell]) -> dict[str, str]:
    """By student id, for those who have a team."""
    cells = [cell._replace(text=tidy_id(cell.text[:MAX_CELL_LENGTH])) for cell in cells]
    filled = [cell for cell in cells if not _NO_TEAM.fullmatch(fold(cell.text))]
    if pairs := _pairs(filled, [cell.student for cell in cells]):
        return pairs
    # With a table for each group and no column for it, the table tells two teams of one name apart.
    ranks = {table: rank for rank, table in enumerate(dict.fromkeys(cell.table for cell in cells), 1)}
    tables = defaultdict(set)
    for cell in filled:
        tables[cell.student.group, team_key(cell.text)].add(cell.table)
    names = {}
    for student, text, table in filled:
        repeated = not student.group and len(tables["", team_key(text)]) > 1
        names[student.id] = f"{ranks[table]}-{text}" if repeated else text
    return names


def _pairs(filled: Sequence[TeamCell], students: Sequence[Student]) -> dict[str, str]:
    """Numbered from 1. Nothing unless most cells, all different, hold a classmate's id or name."""
    if len({(cell.student.group, cell.table, team_key(cell.text)) for cell in filled}) < len(filled):
        return {}
    known: dict[object, list[str]] = defaultdict(list)
    for student in students:
        known[loose_key(student.id)].append(student.id)
        known[name_words(student.name)].append(student.id)
    pairs: dict[str, str] = {}
    understood = 0
    for student, text, _ in filled:
        found = known[loose_key(text)] or known[name_words(text)]
        if len(found) == 1 and found[0] != student.id:
            understood += 1
            name = pairs.get(student.id) or pairs.get(found[0]) or str(len(set(pairs.values())) + 1)
            pairs = {student.id: name, found[0]: name} | pairs
    return pairs if 2 * understood > len(filled) else {}
