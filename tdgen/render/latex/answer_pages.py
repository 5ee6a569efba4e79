"""What `_layouts/answer-pages.tex` prints on each of a student's answer pages."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from string import ascii_uppercase as LETTERS
from typing import NamedTuple

from tdgen.assignment.part import Part
from tdgen.assignment.td import TD
from tdgen.exercise.questions import FormulaQuestion, Question
from tdgen.figures.blank_paper import BlankPaper
from tdgen.paper.corner_marks import black_squares
from tdgen.paper.layout import AnswerKind, AnswerPlace, GraphGrid, Layout, Page, Rect
from tdgen.paper.layout_rows import CORRECTION, FIRST_TRY, LEFT, RIGHT
from tdgen.paper.page_code import AnswerPages
from tdgen.render.blocks import Statement
from tdgen.render.latex.qr_code import latex_qr_code
from tdgen.render.latex.scene import literal

COLUMNS = {"left": LEFT, "first_try": FIRST_TRY, "correction": CORRECTION, "right": RIGHT}


class Row(NamedTuple):
    place: AnswerPlace
    symbol: str
    """Markdown, with its equals sign; or nothing."""
    letters: Sequence[tuple[str, Rect]]
    """Each with the cell, or the first of the two cells, that it names."""
    corrections_beneath: Sequence[Rect]
    """The first cell of each line of corrections that is not in their column, and so needs a label."""


class PrintedPage(NamedTuple):
    page: Page
    drawing: str
    """The corner marks and every cell."""
    qr_code: str
    rows: Sequence[Row]
    graphs: Sequence[tuple[GraphGrid, BlankPaper]]


def printed_pages(td: TD, statements: Sequence[Statement], pages: AnswerPages) -> Iterator[PrintedPage]:
    layout = pages.layout
    symbols = {
        part.label(question): _symbol(part, question, layout.language)
        for part in td.parts
        for question in part.questions
    }
    papers = {
        (part.number, name): paper
        for part, statement in zip(td.parts, statements, strict=True)
        for name, paper in zip(part.exercise.papers, statement.papers, strict=True)
    }
    for page in layout.pages:
        yield PrintedPage(
            page,
            _drawing(layout, page),
            latex_qr_code(replace(pages.code, page=page.number).text, page.qr_codes[0].width, "q"),
            [_row(place, symbols[name]) for name, place in layout.questions_on(page.number).items()],
            [(grid, papers[grid.exercise, grid.figure]) for grid in page.graphs],
        )


def _symbol(part: Part, question: Question, language: str) -> str:
    if isinstance(question, FormulaQuestion):
        return f"${question.symbol} =$"
    step = part.exercise.steps.get(question.id)
    if step and step.symbol.startswith("@"):
        return part.exercise.texts(language).word(step.symbol[1:])
    return f"${step.symbol} =$" if step and step.symbol else ""


def _row(place: AnswerPlace, symbol: str) -> Row:
    letters: list[tuple[str, Rect]] = []
    if place.kind in (AnswerKind.CHOICE, AnswerKind.PROOF):
        symbol = ""
        tries = [place.cells, place.correction] if place.kind is AnswerKind.CHOICE else [place.cells]
        for cells in tries:
            letters += zip(LETTERS, cells[:: place.cells_per_letter], strict=False)
    return Row(place, symbol, letters, [cell for cell in place.correction if cell.x == place.cells[0].x])


def _drawing(layout: Layout, page: Page) -> str:
    places = layout.questions_on(page.number).values()
    cells = [cell for place in places for cell in place.cells + place.correction]
    cells += [page.name_zone, *page.id_cells] if page.name_zone else []
    squares = (square for mark in layout.marks for square in black_squares(mark))
    outlines = f"0 G 0 j {layout.line_width} w\n{_path(cells)} S" if cells else ""
    return literal(f"1 0 0 -1 0 0 cm 0 g\n{_path(squares)} f {outlines}")


def _path(rectangles: Iterable[Rect]) -> str:
    return "\n".join("{:g} {:g} {:g} {:g} re".format(*its) for its in rectangles)
