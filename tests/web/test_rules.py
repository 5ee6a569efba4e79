"""When a student may submit, and when marks and worked solutions show."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest

KEY = "Réponse attendue"


def schedule(**keys):
    return "[schedule]\n" + "".join(f"{name} = {value}\n" for name, value in keys.items())


def test_nothing_shows_before_the_opening(open_portal, hours):
    portal = open_portal(top=schedule(opens=hours(1)))
    portal.teacher().post("release", to="on")
    student = portal.student()
    assert "pas encore ouvert" in student.text() and "pompe" not in student.text()
    assert {student.get(page).status_code for page in ("sheet.pdf", "practice/1", "results")} == {403}
    assert student.post("submit", {"1.K": "1"}).status_code == 403


def test_times_are_in_the_zone_of_the_td(open_portal):
    portal = open_portal(top=schedule(timezone='"Asia/Tokyo"', deadline="2099-03-12T09:00:00Z"))
    assert "12 mars 2099 à 18 h 00" in portal.student().text()


def test_deadline_extension_and_late_days(open_portal, course, hours):
    keys = {"deadline": hours(-1), "extensions": f'{{ "008" = {hours(1)} }}'}
    portal = open_portal(top=schedule(**keys))
    refused = portal.student("007").post("submit", portal.key("007"))
    assert refused.status_code == 409 and "n'a pas été enregistré" in portal.words(refused)
    assert portal.student("008").post("submit", portal.key("008")).status_code == 200
    course.write(top=schedule(**keys, late_days=1, show_marks='"submission"') + "[grading]\nlate_penalty = 2")
    late = portal.student("007")
    assert "en retard" in late.text()
    late.post("submit", portal.key("007"))
    assert "18 / 20" in late.text("results")
    assert "20 / 20" in portal.student("008").text("results")


def test_attempts_are_counted_and_a_blank_one_is_not(open_portal):
    portal = open_portal(top=schedule(attempts=2))
    student = portal.student()
    statuses = [
        student.post("submit", {"1.K": text}).status_code for text in (" - ", "1", "1", "2", "3", "2")
    ]
    assert statuses == [422, 200, 200, 200, 409, 200]
    assert [receipt.answers["1.K"] for receipt in portal.receipts()] == ["1", "2"]


@pytest.mark.parametrize(("attempts", "texts"), [(3, "77777777"), (1, "12345678")])
def test_taps_at_the_same_moment_use_one_attempt(open_portal, attempts, texts):
    portal = open_portal(top=schedule(attempts=attempts))
    tabs = [portal.student() for _ in texts]
    with ThreadPoolExecutor(len(tabs)) as pool:
        pages = list(pool.map(lambda tab, text: tab.post("submit", {"1.K": text}), tabs, texts))
    (receipt,) = portal.receipts()
    assert [receipt.code[:5] in page.text for page in pages] == [t == receipt.answers["1.K"] for t in texts]


def test_the_statement_is_the_same_whether_a_draft_is_right_or_wrong(open_portal):
    portal = open_portal("specific-speed")
    student, right = portal.student(), portal.key("007")["1.Ns_1"]
    echoes = [student.post("draft", {"1.Ns_1": text}, then="echo").text for text in (right, "1,25")]
    assert echoes[0].replace(right, "1,25") == echoes[1]
    assert right not in student.get().text


def test_no_page_names_the_statements_of_a_proof(open_portal):
    page = open_portal("suction-limit").student().get().text
    assert re.findall(r'data-letter="(\w+)"', page) == list("ABCDEFGHIJ")
    assert not re.search("wrong_|isolate|conclusion", page)


def test_between_attempts_only_the_total_shows(open_portal):
    portal = open_portal(top=schedule(attempts=2, show_marks='"submission"', show_solutions='"submission"'))
    student, key = portal.student(), portal.key("007")
    assert student.get("results").status_code == 403
    student.post("submit", {"1.K": key["1.K"]})
    assert "6 / 20" in student.text("results") and "Question" not in student.text("results")
    assert student.get("solution.pdf").status_code == 403
    student.post("submit", key)
    assert "20 / 20" in student.text("results") and student.text("results").count(KEY) == 4


def test_marks_can_show_without_the_key_and_the_key_without_marks(open_portal, course):
    portal = open_portal(top=schedule(show_marks='"submission"'))
    student = portal.student()
    student.post("submit", {"1.K": "1"})
    assert "Faux" in student.text("results") and KEY not in student.text("results")
    course.write(top=schedule(show_solutions='"submission"'))
    page = student.text("results")
    assert KEY in page and "Faux" not in page and "/ 20" not in page


def test_the_key_waits_for_the_end_of_the_late_days(open_portal, course, hours):
    portal = open_portal(top=schedule(deadline=hours(-1), late_days=1, show_solutions='"deadline"'))
    assert portal.student().get("results").status_code == 403
    course.write(top=schedule(deadline=hours(-25), late_days=1, show_solutions='"deadline"'))
    assert KEY in portal.student().text("results")


def test_release_closes_the_td_but_honours_an_extension(open_portal, hours):
    portal = open_portal(top=schedule(deadline=hours(1), extensions=f'{{ "008" = {hours(5)} }}'))
    portal.teacher().post("release", to="on")
    assert portal.student("007").post("submit", {"1.K": "1"}).status_code == 409
    extended = portal.student("008")
    assert extended.get("results").status_code == 403
    extended.post("submit", portal.key("008"))
    assert KEY in extended.text("results")


def test_whoever_has_seen_the_key_never_submits_again(open_portal):
    portal = open_portal()
    teacher, reader = portal.teacher(), portal.student("007")
    teacher.post("release", to="on")
    assert KEY in reader.text("results")
    teacher.post("release", to="off")
    assert reader.post("submit", portal.key("007")).status_code == 409
    assert portal.student("008").post("submit", portal.key("008")).status_code == 200


@pytest.mark.parametrize(
    ("template", "each", "early", "finally_"),
    [
        ("operating-point", 'data = "course"', 0, 4),
        ("suction-limit", "", 3, 4),
        (
            "operating-point",
            "parameters = { diameter = 0.2, length = 2000, friction_factor = 0.02, minor_loss = 5 }",
            0,
            4,
        ),
    ],
)
def test_a_key_that_is_everybodys_waits_for_everybody(open_portal, course, template, each, early, finally_):
    portal = open_portal(template, top=schedule(show_solutions='"submission"'), each=each)
    (course.keys / "solutions" / "007.pdf").write_text("the solution")
    first = portal.student("007")
    first.post("submit", portal.key("007"))
    assert first.text("results").count(KEY) == early and "ordre correct" not in first.text("results")
    assert first.get("solution.pdf").status_code == 403
    for other in ("008", "009"):
        portal.student(other).post("submit", portal.key(other))
    assert first.text("results").count(KEY) == finally_
    assert first.get("solution.pdf").text == "the solution"
