"""Deciding on answers from the instructor's pages. `tdgen grade` is the witness of each mark."""

import re
import threading

import openpyxl
import pytest
from playwright.sync_api import expect
from werkzeug.serving import make_server

from tdgen.errors import TdgenError
from tdgen.grading import marks as grading
from tdgen.storage import overrides
from tdgen.web.routes.teacher import progress
from tests.web.browsing import LAPTOP, check_page
from tests.web.conftest import words
from tests.web.teaching import fields, marks, send


def shown(page):
    return fields(page)["id"], fields(page)["question"]


@pytest.fixture
def portal(open_portal):
    """Three answers wait, in papers that are otherwise right. Of the 20 points, 1.P has 2."""
    portal = open_portal(top='language = "en"')
    portal.student("007").post("submit", portal.key("007") | {"1.P": "12 or 13"})
    portal.student("008").post("submit", portal.key("008") | {"1.P": "14 or 15", "1.K": "1 or 2"})
    return portal


def test_question_by_question_and_round_again_for_what_was_skipped(portal, course):
    teacher = portal.teacher()
    assert shown(teacher.get("review")) == ("008", "1.K")
    page = teacher.get("review?id=008&question=1.K&after=1")
    assert shown(page) == ("007", "1.P") and "more than one number" in words(page)
    page = send(teacher, page, credit="1/2", comment="Choose.")
    assert shown(page) == ("008", "1.P")
    page = send(teacher, page, give="full")
    assert shown(page) == ("008", "1.K") and "Back to the top" in words(page)
    assert "No answer is waiting" in words(send(teacher, page, meant=portal.key("008")["1.K"]))
    assert marks(course) == {"007": 19, "008": 20, "009": None}


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ({"credit": "3/2", "comment": "Kept"}, "from 0 to 1"),
        ({"comment": "x" * 1001}, "1000"),
        ({}, "Type the"),
    ],
)
def test_a_refused_decision_stays_in_its_boxes(portal, course, typed, told):
    teacher = portal.teacher()
    page = send(teacher, teacher.get("review"), **typed)
    assert page.status_code == 422 and told in words(page) and shown(page) == ("008", "1.K")
    assert typed.items() <= fields(page).to_dict().items() and not (course.keys / "overrides.json").exists()


def test_a_failed_write_is_told_and_can_be_tried_again(portal, course, monkeypatch):
    def full(*_, **__):
        raise TdgenError("the disk is full")

    teacher = portal.teacher()
    with monkeypatch.context() as patch:
        patch.setattr(overrides, "write_file", full)
        page = send(teacher, teacher.get("review?id=007&question=1.P"), give="half")
    assert page.status_code == 503 and "Not saved. the disk is full" in words(page)
    assert send(teacher, page).status_code == 200 and marks(course)["007"] == 19


def test_what_still_cannot_be_read_stays_on_the_screen(portal):
    teacher = portal.teacher()
    page = send(teacher, teacher.get("review"), meant="3 or 4")
    assert shown(page) == ("008", "1.K") and "still cannot be marked" in words(page)


def test_a_decision_that_brings_up_another_answer_says_so(open_portal, course):
    portal = open_portal(top='language = "en"\n[schedule]\nattempts = 2\n[grading]\nrepeated = "best"')
    for label in ("1.K", "1.P"):
        portal.student().post("submit", portal.key("007") | {label: "1 or 2"})
    teacher = portal.teacher()
    page = teacher.get("review")
    assert shown(page) == ("007", "1.P")
    page = send(teacher, page, give="zero")  # the first attempt may now be the better
    assert shown(page) == ("007", "1.K") and "joins the list: 1a" in words(page)
    assert "No answer is waiting" in words(send(teacher, page, give="full")) and marks(course)["007"] == 20


def test_undo_goes_back_one_decision_at_a_time(portal, course):
    teacher, card = portal.teacher(), "review?id=007&question=1.P"
    send(teacher, teacher.get(card), give="half")
    last = send(teacher, teacher.get(card), give="full")
    page = send(teacher, last, "undo")
    assert shown(page) == ("007", "1.P") and marks(course)["007"] == 19
    assert send(teacher, last, "undo").status_code == 409
    assert fields(send(teacher, page, "undo"))["credit"] == "" and marks(course)["007"] == 18


def test_two_instructors_do_not_overwrite_each_other_unseen(portal, course):
    one, other, card = portal.teacher(), portal.teacher(), "review?id=007&question=1.P"
    left_open, first = other.get(card), send(one, one.get(card), give="half")
    page = send(other, left_open, give="full")
    assert page.status_code == 409 and "in force: 0.5" in words(page) and marks(course)["007"] == 19
    assert send(other, page).status_code == 200
    assert send(one, first, "undo").status_code == 409 and marks(course)["007"] == 20


def test_a_students_rows_are_saved_together_and_a_bad_one_loses_nothing(portal, course):
    teacher = portal.teacher()
    page = teacher.get("student?id=008")
    send(teacher, teacher.get("review?id=008&question=1.Q"), comment="Made meanwhile")
    typed = {"credit": {"1.K": "1", "1.P": "half"}, "comment": {"1.P": "Kept"}}
    page = send(teacher, page, **typed)
    assert page.status_code == 422 and "1 decision was not saved" in words(page)
    assert {"Kept", "Made meanwhile"} <= set(fields(page).getlist("comment")) and marks(course)["008"] == 18
    assert "19 / 20" in words(send(teacher, page, credit={"1.P": "½"})) and marks(course)["008"] == 19


def test_handwriting_is_reviewed_from_the_keyboard(papers, portal_on_paper, new_page):
    """A struck-out K on each paper; 008 and 009 have written one that is far from the key."""
    right = {key: papers.right(key) for key in ("007", "008", "009")}
    written = {key: its | ({"1.K": "777"} if key != "007" else {}) for key, its in right.items()}
    papers.scan(*(papers.blank(key).answer(its).strike("1.K", 1).pictures[0] for key, its in written.items()))
    portal, page = portal_on_paper, new_page(**LAPTOP)
    portal.teacher()
    server = make_server("127.0.0.1", 0, portal.app, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        page.goto(f"http://127.0.0.1:{server.port}/td/teacher/")
        page.locator("#password").fill(portal.password)
        page.keyboard.press("Enter")
        page.get_by_role("link", name="À vérifier").click()
        whose, box, press = page.locator("#whose"), page.locator("#meant"), page.keyboard.press
        expect(box).to_be_focused()
        check_page(page)
        assert page.locator(".crop img").evaluate("picture => picture.naturalWidth") > 100
        assert "[scan" not in page.content()
        page.keyboard.type(right["007"]["1.K"] + "\n")
        expect(whose).to_contain_text("يوسف")
        press("ArrowDown")
        expect(whose).to_contain_text("Arcy")

        page.route("**/decide", lambda route: route.abort(), times=1)
        press("/")
        expect(page.locator("#fault")).to_contain_text("Non enregistré")
        press("/")
        expect(whose).to_contain_text("يوسف")
        press("+")
        expect(page.locator("#waiting")).to_contain_text("Aucune réponse")
        press("Control+z")
        expect(whose).to_contain_text("يوسف")
        reading = box.input_value()
        assert reading.endswith("77")
        press("Enter")
        expect(page.locator("#waiting")).to_contain_text("Aucune réponse")
        press("ArrowUp")
        expect(page.locator("[name=credit]")).to_have_value("0,5")
    finally:
        server.shutdown()
        server.server_close()
    answers = [papers.answers(key)["1.K"] for key in right]
    assert [(its["status"], its["credit"]) for its in answers] == [
        ("correct", 1),
        ("wrong", 0),
        ("partial", 0.5),
    ]
    assert re.sub(r"\D", "", answers[1]["read_as"]).startswith(re.sub(r"\D", "", reading))


def test_the_workbook_and_the_pages_tell_of_each_others_decisions(portal, course):
    teacher, card = portal.teacher(), "review?id=007&question=1.P"
    marks(course)
    book = openpyxl.load_workbook(path := course.keys / "results" / "review.xlsx")
    book.active.cell(3, [cell.value for cell in book.active[2]].index("credit") + 1, 1)
    book.save(path)
    assert "1 decision made in review.xlsx" in teacher.text() and "review.xlsx decides" in teacher.text(card)
    send(teacher, teacher.get(card), give="half")
    assert "it replaces '0,5'" in words(teacher.post("read-workbook"))
    assert "20 / 20" in teacher.text("student?id=007") and "review.xlsx" not in teacher.text(card)
    send(teacher, teacher.get(card), give="zero")
    assert marks(course)["007"] == 18


def test_errors_follow_the_page_and_downloads_keep_their_headers_unless_asked(open_portal):
    teacher = open_portal().teacher()
    assert "au plus 1000" in words(
        send(teacher, teacher.get("review?id=007&question=1.K"), comment="x" * 1001)
    )
    assert "id;name;group;" in teacher.get("marks.csv").text
    assert (
        ";nom;groupe;" in teacher.client.get(re.search(r'"([^"]*marks.csv[^"]*)', teacher.get().text)[1]).text
    )


def test_a_browser_is_shown_how_far_the_marking_has_got(portal, monkeypatch, course):
    teacher = portal.teacher()
    course.write(top='language = "en"\n[grading]\ncarry = 0.5')
    monkeypatch.setattr(progress, "PATIENCE", 0)
    pages = [teacher.get("review", headers={"Accept": "text/html"}) for _ in range(4)]
    assert [page.headers.get("Refresh") for page in pages] == ["0", "0", "0", None]
    assert "2 of 3 students" in words(pages[1]) and shown(pages[3]) == ("008", "1.K")


def test_only_what_has_changed_is_marked_again(open_portal, course, monkeypatch):
    both, marked, marker = ("operating-point", "coupling"), [], grading.Marker
    portal = open_portal(*both)
    for key in ("007", "008"):
        portal.student(key).post("submit", portal.key(key) | {"2.K": "1 ou 2"})
    teacher = portal.teacher()
    monkeypatch.setattr(
        grading, "Marker", lambda part, *more: marked.append(part.number) or marker(part, *more)
    )
    send(teacher, teacher.get("review"), give="full")
    course.write(*both, top="[schedule]\nattempts = 2")
    assert "1 / 2" in teacher.text() and marked == [2]
    course.write(*both, top="[grading]\ncarry = 0.5")
    assert teacher.get().status_code == 200 and marked == [2, 1, 2, 1, 2]
