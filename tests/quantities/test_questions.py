"""Typed answers to the built-in exercises, on the course's data.

The answers in the two tables are invented and model-labelled. "lost" is a wrong answer that needs no teacher.
"""

import csv
from functools import cache
from pathlib import Path

import pytest

from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import fixed_variant
from tdgen.grading.marker import mark_part
from tdgen.quantities import Cell, parse_unit


@cache
def course(exercise):
    part = Part.whole(load_exercise(exercise))
    variant = fixed_variant(part.exercise)
    return part, variant, variant.solve(part.exercise)


def read(exercise, name, text):
    part, variant, right = course(exercise)
    question = next(q for q in part.questions if q.id == name)
    return question.read(Cell(text), right, variant.orders.get(name, ()))


@pytest.mark.parametrize(
    ("text", "litres"),
    [
        *[("73,6", 0.1), ("1140", 10), ("1400", 100), ("0,020", 0.001), ("Q ≈ -74,0 l/s", 0.1), ("0", 1)],
        *[("0,0736 m3/s", 0.1), ("7,4.10^-2 m3/s", 1), ("265 m3/h", 1 / 3.6), ("1 400", 100), ("4e1", 10)],
    ],
)
def test_the_last_digit_is_valued_in_the_questions_unit(text, litres):
    assert read("operating-point", "Q", text).meanings[0].resolution == pytest.approx(litres)


def rows(name):
    with (Path(__file__).parent / name).open(encoding="utf-8", newline="") as table:
        return list(csv.reader(table, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]


def marked(part, name, text):
    cells = {f"1.{name}": Cell(text)}
    return mark_part(part, fixed_variant(part.exercise), cells, Grading())[f"1.{name}"]


@pytest.mark.parametrize(
    ("exercise", "name", "text", "expected"), rows("typed_answers.tsv") + rows("misleading_answers.tsv")
)
def test_an_answer_gets_its_status(exercise, name, text, expected):
    part, variant, right = course(exercise)
    verdict = mark_part(part, variant, {f"1.{name}": Cell(text)}, Grading(), right=right)[f"1.{name}"]
    is_lost = verdict.status in ("wrong", "mistake") or (verdict.status == "partial" and not verdict.credit)
    assert ("lost" if is_lost else verdict.status) in expected.split(" or ")


@pytest.mark.parametrize(
    ("exercise", "name", "text", "meanings"),
    [
        ("pump-power", "eta_max", "0,6", 1),
        ("friction-factor", "lambda_A", "λ = 0,05 (Re = 1280)", 1),
        ("operating-point", "H", "on obtient 20 bar", 1),
        ("npsh", "z_max", "2 m en dessous", 2),
        ("flow-control", "ranking", "vanne < vitesse < bypass", 2),
    ],
)
def test_only_an_ambiguous_text_has_several_meanings(exercise, name, text, meanings):
    assert len(read(exercise, name, text).meanings) == meanings


def test_a_chain_is_read_alike_whether_its_coefficient_is_right_or_not():
    for coefficient in (39847, 20000):
        assert len(read("coupling", "equation", f"Hr = Hg + KQ² = 100 + {coefficient} Q²").meanings) == 1


def own_exercise(folder, code, text=""):
    (own := folder / "templates" / "mine").mkdir(parents=True)
    (own / "exercise.py").write_text(f"from tdgen.exercise import *\nex = Exercise()\n{code}", "utf-8")
    (own / "fr.md").write_text(f"# Titre\n{text}", "utf-8")
    return Part.whole(load_exercise("mine", folder))


def one_number(folder, unit, value, tolerance="", text=""):
    code = f"""ex.given("a", "a", "{unit}", OneOf(1), course=1)
ex.given("density", "d", "kg/m³", OneOf(850), course=850)
ex.step("x", "x", "{unit}", "a*0 + {value * parse_unit(unit).factor}")
ex.number("x", {tolerance})"""
    return own_exercise(folder, code, text)


@pytest.mark.parametrize(
    ("key", "text", "status"),
    [
        (0, "30", "wrong"),
        (0, "0,03 bar", "wrong"),
        (0, "0,02", "correct"),
        (0.06, "90", "wrong"),
        (0.06, "60", "unit"),
    ],
)
def test_near_zero_a_figure_is_not_the_key_in_another_unit(tmp_path, key, text, status):
    assert marked(one_number(tmp_path, "kPa", key, "absolute=0.05"), "x", text).status == status


def test_a_depth_is_negative_where_the_key_is(tmp_path):
    part = one_number(tmp_path, "m", -2.1)
    statuses = [
        marked(part, "x", text).status
        for text in ("2,1 m en dessous", "-2,1 m (en dessous)", "2,1 m au-dessus")
    ]
    assert statuses[:2] == ["correct", "correct"] and statuses[2] in ("wrong", "mistake")


def test_a_head_may_be_the_pressure_of_the_sheets_own_liquid(tmp_path):
    # 850 × 9.81 × 12 = 100 kPa
    assert marked(one_number(tmp_path, "m", 12), "x", "1 bar").status == "unit"


def test_a_percentage_that_is_no_efficiency_may_be_under_one(tmp_path):
    assert marked(one_number(tmp_path, "%", 0.8), "x", "0,8").status == "correct"


@pytest.mark.parametrize(("asked", "status"), [("en un jour", "correct"), ("en un cycle", "unit")])
def test_per_day_is_right_where_one_day_is_asked_for(tmp_path, asked, status):
    part = one_number(tmp_path, "m³", 90, text=f"## question x\nLe volume pompé {asked}.")
    assert marked(part, "x", "90 m3/j").status == status


@pytest.mark.parametrize(
    ("text", "status"),
    [("stabel", "correct"), ("instable", "review"), ("in stable", "review"), ("pas stable", "review")],
)
def test_an_opposite_is_no_typo(tmp_path, text, status):
    code = 'ex.let("kind", lambda: "steady")\nex.choice("kind", ["steady", "surging"])'
    part = own_exercise(tmp_path, code, "## words\n- steady = stable\n- surging = en pompage")
    assert marked(part, "kind", text).status == status
