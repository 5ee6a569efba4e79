"""A student's photo of their answer page, and their own writing in the results."""

import io
import re
import subprocess
import sys
import threading
from http.client import HTTPConnection

import pytest
from PIL import Image, ImageFilter

import tdgen
from tdgen.jobs.shared.workers import Workers
from tdgen.web.photos import waiting_line
from tests.web.photographing import ON_A_PAGE, as_file, on_a_table, once_read, pages_of, send, upload


@pytest.fixture
def portal(course, open_portal):
    top = ON_A_PAGE + "[schedule]\nattempts = 1"
    course.roster.write_text("id,name\n007,Lefèvre Zoé\n008,Haddad Youssef\n", encoding="utf-8")
    course.write(top=top).generate(pdf=True)
    return open_portal(top=top, generate=False)


def test_a_photo_fills_the_draft_and_hands_in_nothing(portal, course):
    student = portal.student()
    student.post("draft", {"1.K": "111", "1.H": "22", "1.P": "33"})
    pages = pages_of(course, "007").answer({"1.K": "847", "1.Q": "73,5", "1.P": "6 4"})
    page = send(student, as_file(on_a_table(pages.pictures[0])))
    boxes = {label: student.form()[label] for label in ("1.K", "1.Q", "1.H", "1.P")}
    assert boxes == {"1.K": "847", "1.Q": "73,5", "1.H": "22", "1.P": "33"}
    rows = dict(re.findall(r"Question (1\w) (.*?)(?=Question|$)", portal.words(page)))
    assert (
        "La photo a remplacé ce que vous aviez saisi : 111" in rows["1a"] and "a remplacé" not in rows["1b"]
    )
    assert "votre réponse saisie est conservée" in rows["1c"]
    assert "C'est peut-être « 6,4 »" in rows["1d"] and "peut-être" not in rows["1b"]
    assert not portal.receipts() and not list(course.keys.rglob("*.jpg"))

    assert Image.open(io.BytesIO(student.get("photo/1.K.jpg").data)).getextrema()[0] < 100
    assert portal.student("008").get("photo/1.K.jpg").status_code == 404

    second = pages_of(course, "007").answer({"1.K": "848"})
    assert "vous aviez saisi : 111" in portal.words(send(student, as_file(second.pictures[0], "PNG")))
    checked = student.form("photo") | {"1.P": "6,4", "then": "hand-in"}
    assert "Relisez avant de rendre" in student.post("draft", checked).text
    student.post("submit", student.form("hand-in"))
    assert portal.receipts()[0].answers == {"1.K": "848", "1.Q": "73,5", "1.H": "22", "1.P": "6,4"}
    assert upload(student, as_file(second.pictures[0])).status_code == 409


def blurred_cells(page):
    """The QR codes, on the right, stay sharp."""
    page, cells = page.copy(), (0, page.height // 10, page.width * 4 // 5, page.height * 9 // 10)
    page.paste(page.crop(cells).filter(ImageFilter.GaussianBlur(3.3)), cells)
    return page


def test_a_photo_that_cannot_be_used_gets_advice_and_changes_nothing(portal, course):
    student = portal.student()
    front, back = pages_of(course, "007").answer({"1.K": "847"}).pictures
    theirs = pages_of(course, "008").answer({"1.K": "847"}).pictures[0]
    for content, advice in (
        (as_file(theirs), "Ce n'est pas la feuille de réponses de votre propre fiche"),
        (as_file(blurred_cells(theirs)), "Ce n'est pas la feuille"),
        (as_file(blurred_cells(front)), "La photo est floue"),
        (as_file(front.reduce(3)), "Rapprochez-vous"),
        (as_file(back), "papier millimétré"),
        (as_file(pages_of(course, "007").pictures[0]), "stylo noir ou bleu"),
        (as_file(Image.new("L", (900, 1200), 200)), "quatre carrés noirs."),
        (as_file(Image.new("1", (5001, 5000)), "PNG"), "25 mégapixels"),
        (as_file(front, "PDF"), "n'est pas une photo"),
        (as_file(front)[:9000], "endommagé"),
        (b"", "n'est pas une photo"),
        (b"0" * 15_100_000, "15 Mo"),
    ):
        words = portal.words(send(student, content))
        assert advice in words and "Youssef" not in words and "008" not in words
    assert student.form()["1.K"] == "" and not portal.warnings


def test_photos_wait_in_a_bounded_line_while_others_hand_in(portal, monkeypatch):
    go_on = threading.Event()

    def stuck(*_):
        go_on.wait(60)
        raise TimeoutError

    monkeypatch.setattr(Workers, "apart", stuck)
    monkeypatch.setattr(waiting_line, "MOST_WAITING_BYTES", 10)
    first, second = portal.student(), portal.student("008")
    assert "Refresh" in upload(first, b"123456").headers
    assert "la précédente est encore" in portal.words(upload(first, b"1"))
    assert "Beaucoup de photos attendent" in portal.words(upload(second, b"123456"))
    assert 'id="receipt"' in second.post("submit", {"1.K": "1"}).text
    go_on.set()
    assert "Prenez-en une autre" in portal.words(once_read(first)) and "007" in portal.warnings[0]
    monkeypatch.undo()
    assert "n'est pas une photo" in portal.words(send(first, b"123456"))


def test_no_photo_is_taken_where_answers_go_in_boxes(open_portal):
    student = open_portal().student()
    assert "Photographier" not in student.text() and upload(student, b"1").status_code == 404


def test_the_server_takes_in_a_large_request_for_a_photo_alone(course, serve):
    course.write(top=ON_A_PAGE).generate()
    port = int(serve().port)
    for page, announced, sent, status in (
        ("draft", 600_000, 0, 413),
        ("photo", 31_000_000, 0, 413),
        ("photo", 600_000, 600_000, 400),  # it was read, and has no token
    ):
        connection = HTTPConnection("127.0.0.1", port, timeout=20)
        connection.request("POST", f"/td/{page}", b"0" * sent, {"Content-Length": str(announced)})
        assert connection.getresponse().status == status
        connection.close()


def test_the_portal_starts_without_opencv():
    check = "import sys, tdgen.web.server; sys.exit('cv2' in sys.modules)"
    subprocess.run([sys.executable, "-c", check], check=True)


def test_the_results_show_a_student_their_own_writing(portal, course):
    pages = pages_of(course, "007").answer({"1.K": "847", "1.P": "6 4"})
    pages.pictures[0].save(scan := course.folder / "scan.png")
    tdgen.scan(course.path, scan)
    student, other = portal.student(), portal.student("008")
    assert student.get("results/1.K.jpg").status_code == 403
    portal.teacher().post("release", to="on")
    results = student.get("results")
    assert "lu : 847 s²/m⁵" in portal.words(results) and "lu : 6 4 " in portal.words(results)
    assert "[scan" not in results.text and 'src="/td/results/1.K.jpg"' in results.text
    assert Image.open(io.BytesIO(student.get("results/1.K.jpg").data)).getextrema()[0] < 100
    assert {other.get("results/1.K.jpg").status_code, student.get("results/who.jpg").status_code} == {404}
