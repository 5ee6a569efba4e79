"""Laying out a TD's answer pages: which questions and graphs go on which page, and where."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from typing import NamedTuple

from tdgen.assignment.part import Part
from tdgen.assignment.record import Kind
from tdgen.assignment.td import TD
from tdgen.exercise.solution import Solution
from tdgen.figures.graph_paper import PAPER_CENTIMETRES
from tdgen.figures.plot import Plot
from tdgen.paper.corner_marks import DICTIONARY, corner_marks
from tdgen.paper.layout import AnswerPlace, GraphGrid, Heading, Layout, Page, Rect, layout_digest
from tdgen.paper.layout_rows import CELL_HEIGHT, LEFT, moved, row_of, row_of_cells
from tdgen.paper.layout_samples import sample_solutions

_A4 = (210.0, 297.0)
_LINE_WIDTH = 0.2
_NAME_ZONE = Rect(LEFT, 20.0, 94.0, CELL_HEIGHT)
_ID_CELLS = tuple(row_of_cells(109.0, 20.0, 13))
# Two, in case one is torn or written on; neither is near a top corner, where the staple goes.
_QR_SIDE = 17.0
_QR_BESIDE_ANSWERS = tuple(Rect(175.0, y, _QR_SIDE, _QR_SIDE) for y in (36.0, 258.0))
_QR_UNDER_GRAPHS = tuple(Rect(x, 273.0, _QR_SIDE, _QR_SIDE) for x in (45.0, 148.0))

_ROWS_TOP, _ROWS_ROOM = 35.0, 244.0
_BETWEEN_EXERCISES, _HEADING = 1.5, 7.0
_MOST_SPREAD = 3.0

_GRID_LEFT, _GRIDS_TOP, _BETWEEN_GRIDS = 17.0, 34.0, 11.0
_GRID_HEIGHTS = {1: 230.0, 2: 110.0}
"""By how many a page holds."""


class _Rows(NamedTuple):
    """An exercise's questions by id, or as many of them as go on one page."""

    exercise: int
    rows: Sequence[tuple[str, AnswerPlace]]


class _Paper(NamedTuple):
    exercise: int
    figure: str
    is_logarithmic: bool


def plan_layout(td: TD, kind: Kind) -> Layout:
    """It depends on the TD file and on whom the sheets are for, and on no student's data."""
    exercises: list[_Rows] = []
    papers: list[_Paper] = []
    for part in td.parts:
        samples = sample_solutions(part)
        rows = [(part.label(q), row_of(q, part.printed_label(q.id), samples)) for q in part.questions]
        exercises += _in_pieces(_Rows(part.number, rows))
        papers += [_paper(part, name, samples[0]) for name in part.exercise.papers]
    answer_pages = _answer_pages(exercises)
    pages: list[Page] = []
    questions: dict[str, AnswerPlace] = {}
    # Answers take the fronts, so that scanning one side is enough wherever there is a graph for each back.
    for answers, graphs in itertools.zip_longest(answer_pages, _graph_pages(papers, len(answer_pages))):
        if answers:
            places, headings = _placed(answers, len(pages) + 1)
            questions |= places
            page = Page(len(pages) + 1, _QR_BESIDE_ANSWERS, headings=headings)
            pages.append(_with_name_and_id(page) if kind.is_anonymous else page)
        if graphs:
            is_signed = kind.is_anonymous and len(pages) % 2 == 0  # it opens a leaf
            page = Page(len(pages) + 1, _QR_UNDER_GRAPHS, tuple(_grids(graphs, is_signed)))
            pages.append(_with_name_and_id(page) if is_signed else page)
    marks = corner_marks(*_A4)
    layout = Layout("", td.settings.language, *_A4, _LINE_WIDTH, DICTIONARY, marks, tuple(pages), questions)
    return replace(layout, digest=layout_digest(asdict(layout)))


def _with_name_and_id(page: Page) -> Page:
    """Every leaf, and every page of answers, must say whose it is: on a common sheet nothing else does."""
    return replace(page, name_zone=_NAME_ZONE, id_cells=_ID_CELLS)


def _spare(exercises: Sequence[_Rows]) -> float:
    """The height that they leave on a page, packed as tightly as a scanner allows."""
    rows = sum(row.area.height for its in exercises for _, row in its.rows)
    return _ROWS_ROOM - rows - _BETWEEN_EXERCISES * (len(exercises) - 1)


def _in_pieces(whole: _Rows) -> list[_Rows]:
    """An exercise is cut only if no page can hold it, and then in halves."""
    if _spare([whole]) >= 0 or len(whole.rows) == 1:
        return [whole]
    half = math.ceil(len(whole.rows) / 2)
    halves = (whole.rows[:half], whole.rows[half:])
    return [piece for rows in halves for piece in _in_pieces(whole._replace(rows=rows))]


def _answer_pages(exercises: Sequence[_Rows]) -> list[list[_Rows]]:
    pages = [[exercises[0]]]
    for exercise in exercises[1:]:
        if _spare([*pages[-1], exercise]) < 0:
            pages.append([])
        pages[-1].append(exercise)
    while len(pages) > 1 and _spare([pages[-2][-1], *pages[-1]]) > _spare(pages[-2]):
        pages[-1].insert(0, pages[-2].pop())  # evens out the last two
    return pages


def _placed(exercises: Sequence[_Rows], page: int) -> tuple[dict[str, AnswerPlace], tuple[Heading, ...]]:
    """Spare room goes first to the exercises' titles, then between the rows."""
    spare = _spare(exercises)
    heading = _HEADING if spare >= _HEADING * len(exercises) else 0.0
    each = (spare - heading * len(exercises)) / sum(len(its.rows) for its in exercises)
    spread = min(max(math.floor(2 * each) / 2, 0.0), _MOST_SPREAD)
    places, headings, top = {}, [], _ROWS_TOP
    for exercise, rows in exercises:
        if heading:
            headings.append(Heading(exercise, top + heading - 2.5))
        top += heading
        for name, row in rows:
            places[name] = moved(row, page, top - row.area.y)
            top += row.area.height + spread
        top += _BETWEEN_EXERCISES
    return places, tuple(headings)


def _paper(part: Part, figure: str, sample: Solution) -> _Paper:
    plot = sample.run(part.exercise.figures[figure], figure)
    return _Paper(part.number, figure, isinstance(plot, Plot) and (plot.x.log or plot.y.log))


def _graph_pages(papers: Sequence[_Paper], answer_pages: int) -> list[Sequence[_Paper]]:
    """Two to a page, but for the last two if that would leave a back blank."""
    pages = [papers[first : first + 2] for first in range(0, len(papers), 2)]
    if pages and len(pages[-1]) == 2 and (answer_pages + len(pages)) % 2:
        pages[-1:] = [papers[-2:-1], papers[-1:]]
    return pages


def _grids(papers: Sequence[_Paper], under_a_name: bool) -> Iterator[GraphGrid]:
    less = 10.0 if under_a_name else 0.0
    room, top = _GRID_HEIGHTS[len(papers)] - less, _GRIDS_TOP + less
    width, logarithmic_height = (10.0 * side for side in PAPER_CENTIMETRES)
    for paper in papers:
        height = logarithmic_height if paper.is_logarithmic else room
        yield GraphGrid(paper.exercise, paper.figure, Rect(_GRID_LEFT, top, width, height))
        top += room + _BETWEEN_GRIDS + less
