"""One question's cells on the answer page. The correction is beside them if it fits, and else beneath."""

from collections.abc import Sequence
from dataclasses import replace

from tdgen.exercise.questions import ChoiceQuestion, NumberQuestion, ProofQuestion, Question, WholeQuestion
from tdgen.exercise.solution import Solution
from tdgen.paper.layout import AnswerKind, AnswerPlace, Rect
from tdgen.paper.layout_samples import cells_for

CELL_WIDTH, CELL_HEIGHT = 7.0, 9.0
"""The size that the digit network was trained on."""
LEFT, FIRST_TRY, CORRECTION, RIGHT = 10.0, 35.0, 105.0, 161.0
"""Where the columns start, and where the last ends."""
CLEAR = 2.0
"""Between two rows of cells."""
_COLUMN = RIGHT - CORRECTION
_TICK_BOX, _OPTION, _OPTION_LETTER = 5.0, 14.0, 5.0
_LETTERS_ABOVE = 4.0
_ZONE = (112.0, 12.0)
_AREA_MARGIN = CLEAR / 2

Tries = tuple[list[Rect], list[Rect]]


def row_of(question: Question, label: str, samples: Sequence[Solution]) -> AnswerPlace:
    """At the very top of a page, until it is `moved`."""
    per_letter = 1
    if isinstance(question, NumberQuestion | WholeQuestion):
        kind, tries = AnswerKind.NUMBER, _number(cells_for(question, samples))
    elif isinstance(question, ChoiceQuestion):
        kind, tries = AnswerKind.CHOICE, _choice(len(question.options))
    elif isinstance(question, ProofQuestion):
        per_letter = len(str(len(question.before)))
        kind, tries = AnswerKind.PROOF, _proof(len(question.claims), per_letter)
    else:
        kind, tries = AnswerKind.ZONE, ([Rect(FIRST_TRY, 0.0, *_ZONE)], [])
    cells, correction = map(tuple, tries)
    height = max(cell.bottom for cell in cells + correction)
    area = Rect(LEFT - _AREA_MARGIN, -_AREA_MARGIN, RIGHT - LEFT + CLEAR, height + CLEAR)
    return AnswerPlace(0, kind, label, question.unit.text, cells, correction, area, per_letter)


def moved(row: AnswerPlace, page: int, down: float) -> AnswerPlace:
    cells, correction = (tuple(_shifted(its, y=down)) for its in (row.cells, row.correction))
    return replace(row, page=page, cells=cells, correction=correction, area=_shifted([row.area], y=down)[0])


def row_of_cells(x: float, y: float, count: int) -> list[Rect]:
    return [Rect(x + rank * CELL_WIDTH, y, CELL_WIDTH, CELL_HEIGHT) for rank in range(count)]


def _number(count: int) -> Tries:
    return _twice(row_of_cells(FIRST_TRY, 0.0, count))


def _choice(count: int) -> Tries:
    places = (divmod(rank, int((RIGHT - FIRST_TRY) // _OPTION)) for rank in range(count))
    return _twice(
        [
            Rect(
                FIRST_TRY + column * _OPTION + _OPTION_LETTER,
                line * (_TICK_BOX + CLEAR),
                _TICK_BOX,
                _TICK_BOX,
            )
            for line, column in places
        ]
    )


def _twice(cells: list[Rect]) -> Tries:
    if max(cell.right for cell in cells) <= FIRST_TRY + _COLUMN:
        return cells, _shifted(cells, x=CORRECTION - FIRST_TRY)
    return cells, _shifted(cells, y=cells[-1].bottom + CLEAR)


def _proof(statements: int, per_letter: int) -> Tries:
    """Each correction is under its own cell, so that one line of letters serves both."""
    band = _LETTERS_ABOVE + 2 * (CELL_HEIGHT + CLEAR)
    pitch = per_letter * CELL_WIDTH + (per_letter - 1) * CELL_WIDTH / 2  # pairs of cells stand apart
    cells = []
    for rank in range(statements):
        line, column = divmod(rank, int((CORRECTION - FIRST_TRY) // pitch))
        cells += row_of_cells(FIRST_TRY + column * pitch, line * band + _LETTERS_ABOVE, per_letter)
    return cells, _shifted(cells, y=CELL_HEIGHT + CLEAR)


def _shifted(cells: Sequence[Rect], x: float = 0.0, y: float = 0.0) -> list[Rect]:
    return [cell._replace(x=cell.x + x, y=cell.y + y) for cell in cells]
