"""Pages left open, late work, and what a student is told before it is too late."""

import time
from datetime import datetime

import pypdfium2
import pytest

from tdgen.web.rules import Roll


def test_a_stale_form_with_no_script_overwrites_nothing(open_portal):
    portal = open_portal()
    old, other = portal.student(), portal.student()
    other.post("draft", {"1.K": "111"})
    fields = old.form()
    other.post("draft", {"1.K": "222", "1.H": "5"})
    page = old.post("draft", fields | {"1.Q": "33", "1.H": "6"}, then="hand-in")
    assert page.status_code == 409 and "plus à jour" in portal.words(page)
    assert all(f"Vous aviez ici : {text} " in portal.words(page) for text in ("111", "6"))
    assert [old.form()[label] for label in ("1.K", "1.Q", "1.H")] == ["222", "33", "5"]
    assert "Relisez" in portal.words(old.post("draft", old.form() | {"1.K": ""}, then="hand-in"))
    assert old.form()["1.K"] == ""


def test_an_old_last_look_erases_nothing_even_once_it_was_handed_in(open_portal):
    portal = open_portal(top="[schedule]\nattempts = 3")
    student = portal.student()
    student.post("draft", {"1.K": "111"})
    last_look = student.form("hand-in")
    assert [student.post("submit", last_look).status_code for _ in range(2)] == [200, 200]
    student.post("draft", {"1.Q": "22"})
    assert student.post("submit", last_look).status_code == 409
    assert student.form()["1.Q"] == "22" and len(portal.receipts()) == 1


def test_a_box_that_is_no_longer_asked_does_not_make_a_page_stale(open_portal, course):
    student = open_portal().student()
    student.post("draft", {"1.K": "1", "1.P": "2"})
    course.write(each='questions = ["K", "Q"]')
    assert student.post("submit", student.form("hand-in")).status_code == 200


def test_a_late_hand_in_says_so_before_and_on_the_receipt(open_portal, course, hours):
    def due(count):
        return f"[grading]\nlate_penalty = 1.5\n[schedule]\ndeadline = {hours(count)}\nlate_days = 3"

    portal = open_portal(top=due(1))
    student = portal.student()
    student.post("draft", portal.key("007"))
    on_time = student.form("hand-in")
    assert "retard" not in student.text("hand-in")
    assert "retard" not in portal.words(portal.student("008").post("submit", {"1.K": "1"}))
    course.write(top=due(-25))
    warned = portal.words(student.post("submit", on_time))
    assert "sera en retard de 2 jours. Pénalité : 3 pts." in warned and not portal.receipts()
    receipt = portal.words(student.post("submit", student.form("hand-in")))
    assert "Rendu en retard de 2 jours. Pénalité : 3 pts." in receipt
    assert "17 / 20" in portal.teacher().text("student?id=007")


def test_an_extension_matches_loosely_and_one_for_nobody_is_shown(open_portal, hours):
    extensions = f'extensions = {{ "7" = {hours(1)}, "4242" = {hours(1)} }}'
    portal = open_portal(top=f"[schedule]\ndeadline = {hours(-1)}\n{extensions}")
    assert [portal.student(key).post("submit", {"1.K": "1"}).status_code for key in ("007", "008")] == [
        200,
        409,
    ]
    assert "4242" in portal.teacher().text() and any("4242" in line for line in portal.warnings)


def test_the_minute_of_the_deadline_is_on_time(open_portal):
    edition = open_portal(top="[schedule]\ndeadline = 2030-01-01T18:00:00Z").site.current().edition
    moments = (datetime.fromisoformat(f"2030-01-01T{its}Z") for its in ("18:00:59", "18:01:00"))
    assert [Roll(edition, now).standing("007").can_submit for now in moments] == [True, False]


def test_an_ambiguous_text_is_told_whatever_the_key(open_portal):
    portal = open_portal()
    key = portal.key("007")["1.K"]
    grouped = f"{round(float(key.replace(',', '.'))):,}"  # right, if the comma parts thousands
    assert len(grouped) in (5, 6, 7)
    pages = []
    for student_id in ("007", "008"):
        student = portal.student(student_id)
        pages.append(student.post("draft", {"1.K": grouped, "1.Q": "73,5"}, then="echo").json)
        assert "réponses ambiguës : 1" in student.text("hand-in")
    assert pages[0]["echoes"] == pages[1]["echoes"] and pages[0]["ambiguous"] == ["1.K"]
    assert "ambiguë" in pages[0]["echoes"]["1.K"]["text"]
    portal.student().post("submit", {"1.K": grouped})
    assert grouped in portal.teacher().text("review")


@pytest.mark.parametrize(("fields", "next_day"), [({}, 403), ({"remember": "on"}, 200)])
def test_the_server_too_forgets_a_sign_in(open_portal, monkeypatch, fields, next_day):
    portal = open_portal()
    visitor, now = portal.nobody(), time.time()
    visitor.post("sign-in", fields, id="007", code=portal.code("007"))
    monkeypatch.setattr(time, "time", lambda: now + 12 * 3600)
    assert visitor.get("practice").status_code == next_day


@pytest.mark.parametrize("answers", ["boxes", "page"])
def test_a_replaced_code_is_the_one_on_the_downloaded_sheet(open_portal, course, answers):
    top = f'[sheet]\nanswers = "{answers}"'
    course.enrol(1).write(top=top).generate(pdf=True)
    portal = open_portal(generate=False, top=top)
    teacher, student = portal.teacher(), portal.nobody()
    page = teacher.post("reset", id="00001").text
    fresh = page.partition('id="code">')[2][:11]
    student.post("sign-in", id="00001", code=fresh)
    download = student.get("sheet.pdf").data
    before, after = (
        "".join(its.get_textpage().get_text_range() for its in pypdfium2.PdfDocument(pdf))
        for pdf in ((course.build / "sheets" / "00001.pdf").read_bytes(), download)
    )
    old = portal.code("00001")
    assert fresh in after and after == before.replace(f"{old[:5]}-{old[5:]}", fresh)
    assert ("Feuille de réponses" in after) == (answers == "page")
    assert teacher.get("sheet.pdf?id=00001").data == download
