"""Practice gives marks and worked solutions at once, and nothing that is graded."""

import pytest

from tdgen.grading.keys import typed_answers
from tdgen.web.exercises.practice import draw_practice

FEW = """
from tdgen.exercise import Exercise, OneOf
ex = Exercise()
ex.given("a", "a", "m", OneOf({options}), course=1)
ex.step("b", "b", "m", "2*a")
ex.number("b")
"""


def drawn(portal, draw, student_id="007"):
    edition = portal.site.current().edition
    return draw_practice(edition, edition.td.parts[0], student_id, draw, False)


def test_practice_is_marked_at_once_and_uses_no_attempt(open_portal):
    portal = open_portal()
    student, practice = portal.student(), drawn(portal, 3)
    right = typed_answers(practice.part, practice.variant, practice.variant.solve(practice.part.exercise))
    page = portal.words(student.post("practice/1/3", right))
    assert "20 / 20" in page and "Corrigé" in page
    slip = portal.words(student.post("practice/1/3", {"1.Q": str(float(right["1.Q"]) / 1000)}))
    assert "pas dans l'unité indiquée" in slip
    assert student.text("practice/1") != student.text("practice/1")
    assert not portal.receipts() and portal.site.current().edition.store.draft("007") == {}


def test_fixed_data_is_never_practised(open_portal):
    portal = open_portal(each='data = "course"')
    graded = portal.site.current().td.parts[0].fixed.data
    assert all(drawn(portal, draw).variant.data["pump_h"] != graded["pump_h"] for draw in range(10))


@pytest.mark.parametrize("options", ["1", "1, 2, 3, 4, 5"])
def test_nobodys_graded_data_comes_up_even_among_few(open_portal, course, options):
    folder = course.folder / "templates" / "few"
    folder.mkdir(parents=True)
    (folder / "exercise.py").write_text(FEW.format(options=options))
    (folder / "fr.md").write_text(
        '# T\n{{ show("a") }}\n## question b\nb ?\n## solution b\n{{ work("b") }}\n'
    )
    portal = open_portal("few")
    graded = {float(portal.key(student_id)["1.b"]) / 2 for student_id in ("007", "008", "009")}
    seen = {practice.variant.data["a"] for draw in range(30) if (practice := drawn(portal, draw))}
    assert seen == set(map(float, options.split(","))) - graded
    assert portal.student().get("practice/1/0").status_code == (200 if seen else 403)


def test_a_proof_is_practised_only_once_its_key_is_out(open_portal):
    portal = open_portal("suction-limit")
    student = portal.student()
    assert "1.proof" not in student.get("practice/1/1").text
    assert "ordre correct" not in portal.words(student.post("practice/1/1"))
    portal.teacher().post("release", to="on")
    student.get("results")
    assert "ordre correct" in portal.words(student.post("practice/1/1"))


def test_the_instructor_and_the_file_each_switch_it_off(open_portal, course):
    portal = open_portal("operating-point", "coupling")
    student, teacher = portal.student(), portal.teacher()

    def statuses():
        return [student.post(f"practice/{number}/1").status_code for number in (1, 2)]

    teacher.post("practice/1", to="off")
    assert statuses() == [403, 200]
    teacher.post("practice/1", to="on")
    assert statuses() == [200, 200]
    for settings in ({"each": "practice = false"}, {"top": "[portal]\npractice = false"}):
        course.write("operating-point", "coupling", **settings)
        assert statuses() == [403, 403]
