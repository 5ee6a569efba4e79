"""The layout of the answer pages, before anything is printed."""

import itertools
from dataclasses import replace
from decimal import Decimal

import pytest

from tdgen.assignment.record import Kind
from tdgen.exercise.folders import BUILT_IN
from tdgen.exercise.proof import Claim
from tdgen.paper.layout_plan import plan_layout
from tdgen.storage.td_file import load_td

EXERCISES = sorted(path.parent.name for path in BUILT_IN.glob("*/exercise.py"))


def planned(course, *names, kind=Kind.PERSONAL, **settings):
    return plan_layout(load_td(course.write(*names, **settings).path), kind)


def apart(first, second):
    """The width of the white between two rectangles."""
    return max(
        first.x - second.right, second.x - first.right, first.y - second.bottom, second.y - first.bottom
    )


def assert_nothing_is_crowded(layout):
    for page in layout.pages:
        places = layout.questions_on(page.number).values()
        assert bool(places) != bool(page.graphs)
        groups = [tries for place in places for tries in (place.cells, place.correction)]
        groups += [[box] for box in (*page.qr_codes, *(its.box for its in (*layout.marks, *page.graphs)))]
        groups += [[page.name_zone], page.id_cells] if page.name_zone else []
        for one, other in itertools.combinations(groups, 2):
            assert all(apart(a, b) >= 2 for a in one for b in other)
        assert all(
            7 <= box.x < box.right <= 203 and 7 <= box.y < box.bottom <= 290 for g in groups for box in g
        )
        for place in places:
            assert all(apart(place.area, cell) < -min(cell[2:]) for cell in place.cells + place.correction)


def test_the_core_exercises_take_one_leaf_with_both_graphs_on_its_back(course):
    layout = plan_layout(load_td(course.core().path), Kind.NUMBERED)
    front, back = layout.pages
    assert len(layout.questions_on(1)) == 21 and [its.exercise for its in back.graphs] == [1, 2]
    assert len(front.id_cells) >= 12 and not back.id_cells
    shapes = {name: (its.kind, len(its.cells), len(its.correction)) for name, its in layout.questions.items()}
    assert [shapes[name] for name in ("1.Q", "2.equation", "3.proof", "4.count_1", "4.cavitation")] == [
        ("number", 8, 8),
        ("zone", 1, 0),
        ("proof", 10, 10),
        ("number", 8, 8),
        ("choice", 3, 3),
    ]
    assert_nothing_is_crowded(layout)


def test_it_depends_on_the_questions_and_not_on_the_seed(course):
    layout = planned(course, "pitot")
    assert planned(course, "pitot", seed="another") == layout
    assert planned(course, "pitot", each='questions = ["Q"]').digest != layout.digest
    assert planned(course, "pitot", kind=Kind.COMMON).digest != layout.digest


def test_each_leaf_of_a_common_sheet_asks_whose_it_is(course):
    layout = planned(course, "pump-power", "unequal-pumps", kind=Kind.COMMON, each='data = "course"')
    assert [(len(its.graphs), bool(its.name_zone)) for its in layout.pages] == [
        (0, True),
        (2, False),
        (1, True),
        (1, False),
    ]
    assert_nothing_is_crowded(layout)


def test_a_tight_tolerance_gets_the_cells_that_it_needs(course):
    each = 'data = "course"\nquestion.lambda_C = { decimals = 8 }'
    layout = planned(course, "friction-factor", each=each)
    assert (
        len(layout.questions["1.lambda_C"].cells) >= len("0,01234567") > len(layout.questions["1.Re"].cells)
    )
    assert_nothing_is_crowded(layout)


def test_ranks_past_nine_get_two_cells_and_a_long_exercise_runs_over(course):
    td = load_td(course.write("suction-limit", each='data = "course"').path)
    [part] = td.parts
    claims = {f"claim{n}": Claim(false=n > 10) for n in range(26)}
    proofs = [replace(part.questions[0], id=name, claims=claims) for name in "abc"]
    long = replace(td, parts=[replace(part, questions=proofs, letter_order="abc")])
    layout = plan_layout(long, Kind.PERSONAL)
    assert [(its.page, its.cells_per_letter, len(its.cells)) for its in layout.questions.values()] == [
        (page, 2, 52) for page in (1, 2, 3)
    ]
    assert_nothing_is_crowded(layout)


@pytest.mark.slow
def test_every_key_of_every_exercise_fits_its_cells_to_four_figures(course):
    td = load_td(course.write(*EXERCISES).path)
    layout = plan_layout(td, Kind.NUMBERED)
    assert list(layout.questions) == list(td.questions())
    assert_nothing_is_crowded(layout)
    for part, student in itertools.product(td.parts, range(40)):
        solution = part.draw("not the layout's draws", str(student)).solve(part.exercise)
        for question in (its for its in part.questions if its.kind in ("number", "whole")):
            written = f"{Decimal(f'{solution[question.id] / question.unit.factor:.4g}'):f}"
            assert len(written) <= len(layout.questions[part.label(question)].cells), question.id
