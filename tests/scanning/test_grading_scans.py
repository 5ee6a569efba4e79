"""Scans in `grade`: beside other answers, in the review workbook and in the feedback."""

import io

import numpy as np
import openpyxl
import pikepdf
import pypdfium2
import pytest
from PIL import Image

import tdgen
from tdgen.storage import review_writing
from tdgen.storage.scans_crops import cut_crop


def struck(papers, seed=""):
    """Right answers, one of which has a line through it."""
    return papers.blank("007", seed).answer(papers.right("007")).strike("1.K", 3).pictures[0]


def decide(papers, **cells):
    """In the first row of the workbook."""
    book = openpyxl.load_workbook(path := papers.keys / "results" / "review.xlsx")
    titles = [cell.value for cell in book.active[2]]
    for title, text in cells.items():
        book.active.cell(3, titles.index(title) + 1, text)
    book.save(path)


def test_a_table_has_the_last_word_and_its_blanks_wipe_nothing(papers):
    papers.scan(papers.front("007"))
    (table := papers.folder / "typed.csv").write_text("id;1.K;1.Q\n007;5;\n008;6;\n", "utf-8")
    assert papers.read("007", table) == papers.right("007") | {"1.K": "5"}
    assert papers.read("008", table) == {"1.K": "6"}
    assert any(
        "in place of scan.pdf, page 1" in line for line in tdgen.grade(papers.path, pdf=False).problems
    )


def test_a_scan_named_as_a_table_is_sent_to_the_right_command(papers):
    with pytest.raises(tdgen.TdgenError, match="tdgen scan"):
        tdgen.grade(papers.path, papers.save("scan.pdf", papers.front("007")))


def test_the_workbook_shows_the_crop_beside_the_reading(papers):
    papers.scan(struck(papers))
    papers.answers("007")
    sheet = openpyxl.load_workbook(papers.keys / "results" / "review.xlsx").active
    assert [cell.value for cell in sheet[2]][2:5] == ["question", "writing", "typed"]
    (picture,) = sheet._images
    assert (picture.anchor._from.row, picture.anchor._from.col) == (2, 3)
    assert (picture.anchor.to.row, picture.anchor.to.col) == (2, 3)
    assert "scan" not in (sheet["E3"].value or "")
    crop = np.asarray(Image.open(io.BytesIO(picture._data())))
    written, empty = (
        crop[18:42, left : left + 16].min() for left in (110, 306)
    )  # the first cell, the eighth
    assert written < 130 < 200 < empty


def test_the_workbook_stays_small_enough_to_be_read_back(papers, monkeypatch):
    monkeypatch.setattr(review_writing, "_MOST_BYTES", 1)
    papers.scan(papers.front("007", {"1.K": "1 2", "1.Q": "3 4"}))
    papers.answers("007")
    sheet = openpyxl.load_workbook(papers.keys / "results" / "review.xlsx").active
    assert (len(sheet._images), sheet["D4"].value) == (1, "Shown once the rows above are settled.")


def test_ok_confirms_a_reading(papers):
    right = papers.right("007")
    pages = papers.blank("007").answer(right)
    cell = pages.layout.questions["1.K"].cells[-1]
    pages.write(1, [cell._replace(x=cell.right + 7.5)], "x")
    papers.scan(pages.pictures[0])
    assert papers.waiting("007") == ["1.K"]
    decide(papers, meant="OK")
    assert papers.answers("007")["1.K"]["status"] == "correct"


@pytest.mark.parametrize("is_graded_between", [True, False])
def test_a_decision_outlives_a_second_scan_of_the_same_paper(papers, is_graded_between):
    papers.scan(struck(papers))
    papers.answers("007")
    decide(papers, credit="0,5")
    if is_graded_between:
        papers.answers("007")
    papers.scan(struck(papers).rotate(179, Image.Resampling.BILINEAR, fillcolor=255), name="again.jpg")
    assert papers.answers("007")["1.K"]["credit"] == 0.5


def test_a_decision_does_not_pass_to_other_writing(papers):
    papers.scan(struck(papers))
    papers.answers("007")
    decide(papers, credit="1")
    assert papers.answers("007")["1.K"]["credit"] == 1
    papers.scan(struck(papers, "another paper"), name="other.jpg", ignore=["scan.pdf"])
    assert papers.waiting("007") == ["1.K"]


def test_the_feedback_shows_each_answer_as_written_and_as_read(papers):
    papers.scan(struck(papers), papers.front("008"))
    assert tdgen.grade(papers.path).problems == []
    path = papers.keys / "results" / "feedback" / "008.pdf"
    text = pypdfium2.PdfDocument(path)[0].get_textpage().get_text_bounded().replace("\xa0", " ")
    assert f"lu : {papers.right('008')['1.Q']}" in text
    with pikepdf.open(path) as pdf:
        assert sum(len(page.Resources.get("/XObject", {}).keys()) for page in pdf.pages) == 21
    assert "scan" not in pypdfium2.PdfDocument(path.with_stem("007"))[0].get_textpage().get_text_bounded()


def test_marks_do_not_depend_on_the_pictures(papers):
    papers.scan(struck(papers)).stored[0].picture.write_bytes(b"damaged")
    assert tdgen.grade(papers.path).problems == []
    assert papers.waiting("007") == ["1.K"]


@pytest.mark.parametrize(
    "name", ["", "1", "1/../../issued/1.K", "../1/{key}/1.K", "1/{key}/9.Z", "2/{key}/1.K"]
)
def test_a_name_that_is_no_crop_gives_nothing(papers, name):
    key = papers.scan(papers.front("007")).stored[0].key
    assert cut_crop(papers.keys, f"1/{key}/1.K").jpeg
    assert cut_crop(papers.keys, name.format(key=key)) is None
