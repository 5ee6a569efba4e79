"""The worked solution to project."""

import csv
import re

import pypdfium2
import pytest

import tdgen

pytestmark = pytest.mark.slow


def pages(path):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path.read_bytes())]


def first_key(course, rank=0):
    rows = list(csv.reader((course.keys / "key.csv").read_text("utf-8-sig").splitlines(), delimiter=";"))
    return re.match(r"\d{3}", rows[1 + rank][1])[0]


def test_each_step_has_its_page_in_large_type_on_the_course_data(course):
    path = tdgen.slides(course.path)
    assert path == course.keys / "slides.pdf" and not course.build.exists()
    texts = pages(path)
    labels = [re.findall(r"\b1[a-z]\b", text) for text in texts]
    assert labels[0] == [] and "600 m" in texts[0]
    assert list(dict.fromkeys(label for (label,) in labels[1:])) == ["1a", "1b", "1c", "1d"]
    assert "847" in texts[1] and "228" in texts[-1] and any("points du tableau" in text for text in texts)
    page = pypdfium2.PdfDocument(path.read_bytes())[0]
    assert page.get_size() == pytest.approx((842, 595), abs=1)
    letters = page.get_textpage()
    _, bottom, _, top = letters.get_charbox(letters.search("Une pompe c").get_next()[0])
    assert top - bottom > 0.68 * 16  # a capital of 16 pt


def test_it_follows_the_common_sheet(course):
    tdgen.generate(course.path, copies=1, pdf=False)
    assert first_key(course) in re.sub(r"\s", "", pages(tdgen.slides(course.path))[1])


def test_it_follows_one_student_and_does_not_name_them(course):
    course.generate()
    texts = pages(path := tdgen.slides(course.path, "007"))
    assert path.name == "slides-007.pdf" and first_key(course) in re.sub(r"\s", "", texts[1])
    assert "Zoé" not in "".join(texts)
    with pytest.raises(tdgen.TdgenError, match=r"4242.*key\.csv"):
        tdgen.slides(course.path, "4242")
