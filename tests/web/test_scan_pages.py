"""The scanned pages, as the instructor sees them and deals with them."""

import io
import re
from html import unescape

from PIL import Image

from tests.scanning.test_piles import without_codes
from tests.web.conftest import Portal, words
from tests.web.teaching import fields, send


def pictures(teacher, page):
    addresses = map(unescape, re.findall(r'<img src="([^"]+)"', page.text))
    return [Image.open(io.BytesIO(teacher.client.get(address).data)) for address in addresses]


def test_a_page_is_given_set_aside_and_taken_back(papers, portal_on_paper):
    papers.scan(papers.front("007"), without_codes(papers, "008"))
    teacher = portal_on_paper.teacher()
    page = teacher.get("scans")
    assert (
        "Pages à traiter 1 Sans copie 2" in words(page)
        and words(page).count("illisibles") == 1
        and "--assign" not in page.text
    )
    assert (
        "1 page scannée n'est pas encore notée" in teacher.text() and pictures(teacher, page)[0].height > 500
    )

    refused = send(teacher, page, "scans", do="assign", id="4242")
    assert refused.status_code == 422 and fields(refused, "scans")["id"] == "4242"
    page = send(teacher, page, "scans", do="assign", id="008")
    assert "Pages à traiter 0 Sans copie 1" in words(page) and papers.read("008") == papers.right("008")
    page = send(teacher, page, "scans", do="ignore")
    assert "écartée" in words(page) and not papers.read("008")
    assert "Pages à traiter 1" in words(send(teacher, page, "scans", do="undo"))


def test_a_reading_is_corrected_while_leafing_through(papers, portal_on_paper):
    papers.scan(papers.front("007"), papers.front("008", papers.right("008") | {"1.P": "777"}))
    teacher = portal_on_paper.teacher()
    first = teacher.get(re.search(r'primary" href="/td/teacher/(scan\?[^"]+)', teacher.get("scans").text)[1])
    page = teacher.client.get(re.search(r'rel="next" href="([^"]+)', first.text)[1])
    assert "777" in words(page) and len(pictures(teacher, page)) == 1 + len(fields(page).getlist("question"))
    assert papers.answers("008")["1.P"]["credit"] == 0
    assert send(teacher, page, credit={"1.P": "2"}).status_code == 422
    page = send(teacher, page, meant={"1.P": papers.right("008")["1.P"]})
    assert "2 / 2" in words(page) and papers.answers("008")["1.P"]["status"] == "correct"
    assert (
        "scan.pdf, page 2" in words(send(teacher, page, "undo"))
        and not papers.answers("008")["1.P"]["credit"]
    )


def test_a_credit_does_not_confirm_the_reading(papers, portal_on_paper):
    papers.scan(papers.blank("007").answer({"1.K": "777"}).strike("1.K", 1).pictures[0])
    teacher = portal_on_paper.teacher()
    card = teacher.get("review")
    assert fields(card)["meant"].endswith("77")
    send(teacher, card, give="full")
    answer = papers.answers("007")["1.K"]
    assert (answer["credit"], answer["read_as"]) == (1, "")


def test_a_decision_on_a_paper_scanned_twice_counts_here_as_in_grade(papers, portal_on_paper):
    front = papers.blank("007").answer(papers.right("007")).strike("1.K", 3).pictures[0]
    teacher = portal_on_paper.teacher()
    papers.scan(front)
    send(teacher, teacher.get("review"), give="half")
    papers.scan(front.rotate(0.5, Image.Resampling.BILINEAR, fillcolor=255), name="again.pdf")
    for button, credit in (("", 0.5), ("withdraw", 0), ("full", 1)):
        if button:
            send(teacher, teacher.get("review?id=007&question=1.K"), give=button)
        assert papers.answers("007")["1.K"]["credit"] == credit
        assert teacher.get("marks.csv").data == (papers.keys / "results" / "marks.csv").read_bytes()


def test_a_numbered_paper_with_no_id_is_given_one(numbered):
    numbered.scan(numbered.front("2"))
    portal = Portal(numbered)
    teacher = portal.teacher()
    assert "notée sans nom" in words(page := teacher.get("scans"))
    assert "Pages à traiter 0" in words(send(teacher, page, "scans", do="assign", id="0077"))
    assert numbered.read("0077") == numbered.right("2")
    portal.site.close()


def test_no_other_file_is_taken_for_a_picture(portal_on_paper):
    teacher = portal_on_paper.teacher()
    for address in ("page.jpg?page=../../issued", "crop.jpg?name=../../x", "scan?page=0123456789abcdef-1"):
        assert teacher.get(address).status_code == 404
