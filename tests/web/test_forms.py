"""Every exercise as a form, and the graph to tap."""

import re

import pytest

import tdgen
from tdgen.render.html.blocks import mathml
from tdgen.web.exercises.forms import exercise_forms

DASHED = "stroke-dasharray"


@pytest.mark.parametrize("name", [exercise["name"] for exercise in tdgen.list_exercises()])
def test_the_key_entered_with_the_controls_earns_full_marks(open_portal, course, name):
    course.enrol(1)
    portal = open_portal(name, top='[schedule]\nshow_marks = "submission"\nshow_solutions = "submission"')
    student, answers = portal.student("00001"), portal.key("00001")
    (form,) = exercise_forms(portal.site.current().edition, "00001")
    statement = student.get().text
    for asked in form.statement.questions:
        assert f'name="{asked.label}"' in statement
        if asked.question.kind == "choice":
            right = next(item for item in asked.items if item.key == asked.question.key(form.solution))
            answers[asked.label] = right.letter
    assert student.post("practice/1/1").status_code in (200, 403)
    student.post("submit", answers)
    assert "20 / 20" in student.text("results")
    assert not re.search(
        r"\sstyle=|<style|(src|href)=\"(https?:)?//", statement + student.get("results").text
    )


def test_a_graph_option_is_described_by_its_shape_alone(open_portal):
    portal = open_portal("network-shapes", top='language = "en"')
    page, letter = portal.student().get().text, portal.key("007")["1.graph_1"]
    start, middle, end = map(int, re.search(rf"Graph {letter}\. [^:]+: (\d+), (\d+), (\d+)", page).groups())
    assert start == 0 and middle == pytest.approx(end / 4, abs=1)  # a parabola from the origin
    assert "parabola" not in page and "from_origin" not in page


def test_boxes_say_how_they_were_read(open_portal):
    student = open_portal().student()
    echoes = student.post("draft", {"1.Q": "0,0735 m3/s", "1.H": "12 ou 13"}, then="echo").json["echoes"]
    assert echoes["1.Q"] == {"text": "lu\xa0: 73,5 L/s", "unread": False}
    assert echoes["1.H"]["unread"] and echoes["1.K"]["text"] == ""


def test_two_devices_add_up_to_one_draft(open_portal):
    portal = open_portal()
    portal.student().post("draft", {"1.K": "11"})
    page = portal.words(portal.student().post("draft", {"1.Q": "22"}, then="hand-in"))
    assert "lu : 11 s²/m⁵" in page and "lu : 22 L/s" in page and "sans réponse : 2" in page


def test_the_curve_to_tap_comes_from_the_students_answer_alone(open_portal, course):
    portal = open_portal()
    student = portal.student()

    def graph(text):
        return student.post("draft", {"1.K": text}, then="echo").json["graphs"]["1.Q"]

    assert DASHED not in graph("") and DASHED not in graph("je ne sais pas")
    assert DASHED in graph("1000") and graph("1000") != graph("2000")
    for absurd in ("0", "-5", "1e300", "3 kg"):
        assert graph(absurd).startswith("<svg")
    course.write(each='questions = ["Q", "H"]')
    assert DASHED not in student.post("draft", {"1.K": "9", "1.Q": "1"}, then="echo").json["graphs"]["1.Q"]


def test_a_typed_formula_draws_the_curve(open_portal):
    student = open_portal("coupling").student()
    for formula, drawn in (("20 + 900*Q^2", True), ("20 + (", False)):
        assert (
            DASHED in student.post("draft", {"1.equation": formula}, then="echo").json["graphs"]["1.Q_par"]
        ) == drawn
    for awkward in ("1/Q", "sqrt(-Q)", "10^(9999*Q)"):
        assert student.post("draft", {"1.equation": awkward}, then="echo").status_code == 200


def test_formulas_suit_a_phone():
    assert "<msup><mn>0,35</mn>" in mathml("0{,}35^{2}")
    assert '<mi mathvariant="normal">m</mi>' in mathml(r"3\ \mathrm{m}")
    assert "a&lt;b" in mathml(r"\text{a<b}")
    pieces = mathml("H = 1000 + 2000 (3000 + 4000) = 5000").split("<wbr>")
    assert [re.sub("<[^>]+>", "", piece) for piece in pieces] == ["H=1000", "+2000(3000+4000)", "=5000"]
