"""Telling the answer key from students' work, however it was saved again."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from tdgen.assignment.record import Issued, Record
from tdgen.assignment.td import TD
from tdgen.grading.keys import typed_answers
from tdgen.grading.submission import Submission
from tdgen.quantities import Cell, clean_text, fold

# The key has six figures, which nobody with a pen gives.
_TELLING = re.compile(r"[1-9]([.,]?\d){5}")
_CALLED_KEY = re.compile(r"(?<![^\W\d_])key(?![^\W\d_])", re.IGNORECASE)
_CALLED_TRIAL = re.compile(r"essai|trial|corrig|\bcle")


def is_key_table(td: TD, record: Record, name: str, rows: Sequence[Submission]) -> bool:
    """A copy whose `name` says what it is. Under another name it is work: a mark must never be set aside."""
    rows = [row for row in rows if any(cell.text for cell in row.cells.values())]
    matches = (_is_key(td, record.sheet_of(row.student_id), row) for row in rows)
    if _CALLED_KEY.search(name := re.split(r"[/\\]", name)[-1]):
        return any(matches)
    return bool(_CALLED_TRIAL.search(fold(name))) and any(map(_is_telling, rows)) and all(matches)


def is_key_row(td: TD, issued: Issued, row: Submission) -> bool:
    """A row of the key left among real answers, or a student who has seen it."""
    return _is_telling(row) and _is_key(td, issued, row)


def without_key_tables(td: TD, record: Record, rows: Sequence[Submission]) -> list[Submission]:
    """For answers that were stored as they were read: the first release took a copy of the key for work."""
    tables = defaultdict(list)
    for row in rows:
        tables[_table_of(row)].append(row)
    keys = {name for name, its in tables.items() if is_key_table(td, record, name, its)}
    return [row for row in rows if _table_of(row) not in keys]


def _table_of(row: Submission) -> str:
    return row.source.rpartition(", ")[0]  # what follows is the row, in any language


def _is_telling(row: Submission) -> bool:
    return any(_TELLING.search(cell.text) for cell in row.cells.values())


def _is_key(td: TD, issued: Issued | None, row: Submission) -> bool:
    if issued is None or row.time or row.variants:
        return False
    return all(_same(row.cells[label], key) for label, key in _keys(td, issued) if label in row.cells)


def _keys(td: TD, issued: Issued) -> Iterable[tuple[str, str]]:
    for part, variant in zip(td.parts, issued.variants, strict=True):
        yield from typed_answers(part, variant, variant.solve(part.exercise)).items()


def _same(cell: Cell, key: str) -> bool:
    if cell.doubt == "date" or clean_text(cell.text) == clean_text(key):
        return True  # a spreadsheet may have made a date of a number
    text = re.sub(r"\s", "", cell.text).replace(",", ".")
    try:
        typed, right = float(text), float(key)
    except ValueError:
        return False
    if shown := re.fullmatch(r"-?\d\.(\d+)E[-+]\d\d", text):  # Excel saves what it shows: 3,98E-06
        right = float(f"{right:.{len(shown[1])}e}")
    return math.isclose(typed, right)
