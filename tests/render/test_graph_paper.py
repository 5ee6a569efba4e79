"""A sheet's graph paper: measured on the printed page, and searched for hints."""

import bisect
import io
import itertools
import re

import pikepdf
import pypdfium2
import pytest

from tdgen.exercise.folders import BUILT_IN
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.questions import NumberQuestion
from tdgen.exercise.variants import draw_variant
from tdgen.figures.blank_paper import paper_of
from tdgen.figures.graph_paper import PAPER_CENTIMETRES, paper_span, upright_spans
from tdgen.figures.plot import Axis, Plot
from tdgen.render.latex.documents import Document, Documents
from tdgen.render.latex.engine import find_engine
from tdgen.render.latex.pdf import compile_documents
from tdgen.render.latex.scene import latex_paper
from tdgen.storage.issued import open_record
from tdgen.storage.td_file import load_td

MM = 72 / 25.4
WITH_PAPER = [
    path.parent.name
    for path in sorted(BUILT_IN.glob("*/exercise.py"))
    if "paper=True" in path.read_text("utf-8")
]


def sheet(course, name, each=""):
    course.write(name, each=f'data = "course"\n{each}').generate()
    td = load_td(course.path)
    return Documents(td, open_record(td).students["007"]).sheet()


def last_page(pdf):
    return list(pypdfium2.PdfDocument(pdf))[-1].get_textpage()


def measured(pdf):
    """In mm: the last paper's upright and level lines, and the height of each number on its left."""
    with pikepdf.open(io.BytesIO(pdf)) as document:
        stream = document.pages[-1].Contents.read_bytes().decode("latin-1")
    unit, fine = re.search(r"q ([\d.]+) 0 0 \1 0 0 cm 0.06 w 0.8 G (.*?)S", stream).groups()
    lines = [
        [float(its) * float(unit) / MM for its in line]
        for line in re.findall(r"(\d+) (\d+) m (\d+) (\d+) l", fine)
    ]
    letters = last_page(pdf)
    numbers = {}
    for found in re.finditer(r"\d+", letters.get_text_range().partition("papier millimétré")[2]):
        start = (
            letters.get_text_range().index("papier millimétré") + len("papier millimétré") + found.end() - 1
        )
        _, bottom, right, _ = letters.get_charbox(start, loose=True)
        if right < 16.5 * MM and bottom > 11 * MM:
            numbers[int(found[0])] = bottom / MM
    return (
        [x for x, _, other, _ in lines if x == other],
        [y for _, y, _, other in lines if y == other],
        numbers,
    )


@pytest.mark.slow
def test_it_is_true_millimetre_paper_that_fills_its_page(course):
    whole = sheet(course, "operating-point")
    pushed_down = Document(whole.preamble, rf"\vbox to45mm{{}}{whole.body}")
    heights = []
    for result in compile_documents([whole, pushed_down], find_engine()):
        upright, level, numbers = measured(result.pdf)
        assert upright == pytest.approx(range(181), abs=0.01)
        assert level == pytest.approx(range(len(level)), abs=0.01)
        # The course's pump reaches 400 m, and the lowest line is within 25 mm of the page's edge.
        assert max(numbers) >= 400 and numbers[0] < 25
        per_cm = 10 * max(numbers) / (numbers[max(numbers)] - numbers[0])
        heights.append((len(level) - 1, round(per_cm, 1)))
    (tall, fine), (short, coarse) = heights
    assert tall - short in (40, 50) and (fine, coarse) == (40, 50)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["flow-control", "pump-selection", "unequal-pumps"])
def test_it_has_an_efficiency_scale_where_one_is_read(course, name):
    [result] = compile_documents([sheet(course, name)], find_engine())
    paper = last_page(result.pdf).get_text_range().rpartition("millimétré")[2]
    assert "(%)" in paper and "100" in paper


@pytest.mark.slow
def test_a_logarithmic_axis_keeps_its_own_grid(course):
    paper = paper_of(Plot(Axis("$Re$", "", 1e6, 1e3, log=True), Axis("$H$", "m", 42)), str, "fr")
    low, high = paper.heights
    body = rf"\tdsheetpart11{{x}}{{}}{{}}{{\tdpaper{{{low}}}{{{high}}}{{Log}}{{{latex_paper(paper)}}}}}"
    [result] = compile_documents([Document(sheet(course, "pitot").preamble, body)], find_engine())
    assert (result.error, result.flaws) == ("", [])
    assert "Re" in last_page(result.pdf).get_text_range()


@pytest.mark.parametrize("high", [0.37, 1, 8.6, 42, 101, 175, 999, 4321])
@pytest.mark.parametrize("low", [0, 0.3, -0.2])
def test_every_scale_suits_a_hand_and_holds_the_axis(low, high):
    axis = Axis("$H$", "m", high, low * high)
    spans = upright_spans(axis)
    assert spans[0] == paper_span(axis, 10) and spans[0].centimetres <= 10
    assert [span.each for span in spans] == sorted({span.each for span in spans}, reverse=True)
    for start, each, centimetres in spans:
        assert f"{each:e}"[:4] in ("1.00", "2.00", "2.50", "4.00", "5.00")
        assert (
            round(start - axis.low, 9) <= 0 and 0 <= round((start + each * centimetres - high) / each, 6) < 2
        )


def best_guess(question, solutions, rulers):
    """How often one same share of a ruler, given as (start, length), earns the question."""
    keys = [question.figure(solution) for solution in solutions]
    starts, ends = (
        sorted(
            (key + sign * question.tolerance.band(key) - start) / length
            for key, (start, length) in zip(keys, rulers, strict=True)
        )
        for sign in (-1, 1)
    )
    return max(rank - bisect.bisect_left(ends, at) for rank, at in enumerate(starts, 1)) / len(keys)


def printed_rulers(exercise, solutions):
    """What a student could take a share of with no graph paper: a datum, or the greatest of a row."""
    for name in exercise.parameters:
        values = [max(its) if isinstance(its := one[name], tuple | list) else its for one in solutions]
        if all(isinstance(value, float) and value > 0 for value in values):
            yield [(0, value) for value in values]


@pytest.mark.slow
@pytest.mark.parametrize("name", WITH_PAPER)
def test_an_axis_tells_no_more_of_an_answer_than_the_statement_does(name):
    exercise = load_exercise(name)
    solutions = [draw_variant(exercise, ["axes", str(n)]).solve(exercise) for n in range(100)]
    numbers = [its for its in exercise.questions.values() if isinstance(its, NumberQuestion)]
    hints = {}
    for figure, (side, centimetres) in itertools.product(
        exercise.papers, zip("xy", PAPER_CENTIMETRES, strict=True)
    ):
        axes = [getattr(solution.run(exercise.figures[figure], figure), side) for solution in solutions]
        spans = [paper_span(axis, centimetres) for axis in axes]
        for question in (its for its in numbers if its.unit.text == axes[0].unit):
            on_paper = best_guess(question, solutions, [(start, each * cm) for start, each, cm in spans])
            without = max(best_guess(question, solutions, its) for its in printed_rulers(exercise, solutions))
            if on_paper > 0.3:
                print(name, figure, question.id, on_paper, without)
            if on_paper > max(0.25, without) + 0.05:  # a hundred draws are only so sure
                hints[figure, question.id] = (on_paper, without)
    assert hints == {}
