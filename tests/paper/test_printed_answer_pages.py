"""The answer pages as a scanner sees them: pictures of the PDFs, against the layout."""

import ctypes
import itertools
import json
import re

import cv2
import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
import pytest
import zxingcpp
from PIL import Image

import tdgen
from tdgen.assignment.record import Issued, Kind
from tdgen.assignment.student import Student
from tdgen.paper.layout import Rect
from tdgen.paper.layout_plan import plan_layout
from tdgen.paper.page_code import AnswerPages, ClassCodes, PageCode, decode
from tdgen.render.latex.documents import Documents
from tdgen.render.latex.engine import find_engine
from tdgen.render.latex.pdf import compile_documents
from tdgen.storage.issued import read_record
from tdgen.storage.layouts import kept_layouts, read_layout
from tdgen.storage.td_file import load_td
from tests.render.test_page_budgets import CORE, EXERCISES, FULL_HEADER, SEMESTER, STUDENT, stranded, text

pytestmark = pytest.mark.slow

PAGE = '[sheet]\nanswers = "page"\n'


def picture(page, per_mm):
    return np.asarray(page.render(per_mm * 25.4 / 72, grayscale=True).to_pil())


def within(image, per_mm, box, margin=0.0):
    left, top, right, bottom = box.x - margin, box.y - margin, box.right + margin, box.bottom + margin
    return image[round(top * per_mm) : round(bottom * per_mm), round(left * per_mm) : round(right * per_mm)]


def edges(image, per_mm, box):
    """The middle of the ink near each side, in mm: left, right, top and bottom."""
    for pixels, sides, along in (
        (image, (box.x, box.right), box.y + box.height / 2),
        (image.T, (box.y, box.bottom), box.x + box.width / 2),
    ):
        for side in sides:
            near = np.arange(round((side - 0.8) * per_mm), round((side + 0.8) * per_mm))
            ink = 255.0 - pixels[round(along * per_mm), near]
            assert 0.15 <= ink.sum() / 255 / per_mm <= 0.35
            yield np.average(near + 0.5, weights=ink) / per_mm


def stray_ink(page, layout, number):
    """The labels of the answers with ink in a cell, or within 1.2 mm of them, other than their own lines."""
    image, its_page = picture(page, 6).copy(), layout.pages[number - 1]
    groups = {its.label: its.cells + its.correction for its in layout.questions_on(number).values()}
    groups |= {"who": (its_page.name_zone, *its_page.id_cells)} if its_page.name_zone else {}
    for x, y, width, height in itertools.chain(*groups.values()):
        for line in (
            (x, y, width, 0),
            (x, y + height, width, 0),
            (x, y, 0, height),
            (x + width, y, 0, height),
        ):
            within(image, 6, Rect(*line), 0.4)[:] = 255
    for rank, box in enumerate((*its_page.qr_codes, *(its.box for its in layout.marks))):
        within(image, 6, box, 0.4)[:] = 255
        groups[f"code or mark {rank}"] = [Rect(box.x - 1.3, box.y - 1.3, box.width + 2.6, box.height + 2.6)]
    return [
        name for name, cells in groups.items() if any(within(image, 6, c, 1.2).min() < 200 for c in cells)
    ]


def smallest_scale(page):
    """Under 1 if any text was shrunk to fit."""
    letters, matrix, scales = page.get_textpage(), pdfium.FS_MATRIX(), []
    for index in range(letters.count_chars()):
        pdfium.FPDFText_GetMatrix(letters, index, ctypes.byref(matrix))
        scales.append(abs(matrix.a) + abs(matrix.b))
    return min(scales)


def only_layout(course):
    [digest] = kept_layouts(course.keys)
    return read_layout(course.keys, digest)


def sheets(course, cases, language, kind=Kind.PERSONAL, students=1):
    """For each list of exercises and each student: the list, the layout and the sheet's pages."""
    Image.new("RGB", (300, 100), "navy").save(course.folder / "logo.png")
    made = []
    for names in cases:
        td = load_td(course.write(*names, top=f'language = "{language}"\n{FULL_HEADER}{PAGE}').path)
        pages = AnswerPages(layout := plan_layout(td, kind), PageCode("A" * 6, 1, layout.digest, "B" * 10, 1))
        for number in range(students):
            student = Student("2000", "") if kind.is_anonymous else STUDENT
            issued = Issued(
                student, "ABCDE23456", [its.draw("s", str(number)) for its in td.parts], kind=kind
            )
            made.append((names, layout, Documents(td, issued).sheet(pages)))
    results = compile_documents([its for _, _, its in made], find_engine())
    assert [(its.error, its.flaws) for its in results if its.error or its.flaws] == []
    return [(*its[:2], list(pypdfium2.PdfDocument(r.pdf))) for its, r in zip(made, results, strict=True)]


def test_the_printed_lines_fall_on_the_rectangles_of_layout_json(course):
    tdgen.generate(course.write(*CORE, "network-shapes", top=PAGE).path, copies=1)
    public = json.loads((course.build / "answer-pages" / "layout.json").read_text("utf-8"))
    images = [picture(its, 20) for its in pypdfium2.PdfDocument(course.build / "answer-pages" / "1.pdf")]
    cells = [(q["page"], c) for q in public["questions"].values() for c in q["cells"] + q["correction"]]
    cells += [(its["page"], c) for its in public["pages"] if its["name"] for c in (its["name"], *its["id"])]
    assert public["format"] == 1 and len(cells) > 350
    for page, cell in cells:
        box = Rect(*cell)
        found = list(edges(images[page - 1], 20, box))
        assert found == pytest.approx([box.x, box.right, box.y, box.bottom], abs=0.08)
    for page in only_layout(course).pages:
        for box in (its.box for its in page.graphs):
            inked = within(images[page.number - 1], 20, box, 0.5) < 240
            lines = [np.flatnonzero(inked.mean(axis) > 0.9)[[0, -1]] / 20 - 0.5 for axis in (0, 1)]
            assert np.concatenate(lines) == pytest.approx([0, box.width, 0, box.height], abs=0.25)


def test_opencv_finds_the_marks_and_zxing_reads_whose_page_it_is(course):
    course.write("coupling", top=PAGE).generate(pdf=True)
    record, layout = read_record(course.keys / "issued.json"), only_layout(course)
    detector = cv2.aruco.ArucoDetector(
        cv2.aruco.getPredefinedDictionary(getattr(cv2.aruco, layout.mark_dictionary))
    )
    for key in record.students:
        pages = pypdfium2.PdfDocument(course.build / "answer-pages" / f"{key}.pdf")
        for page, planned in zip(pages, layout.pages, strict=True):
            corners, ids, _ = detector.detectMarkers(image := picture(page, 6))
            found = dict(zip(ids.flatten(), corners, strict=True))
            for number, box in ((its.id, its.box) for its in layout.marks):
                clockwise = [box.x, box.y, box.right, box.y, box.right, box.bottom, box.x, box.bottom]
                assert (found[number].flatten() + 0.5) / 6 == pytest.approx(clockwise, abs=0.3)
            for box in planned.qr_codes:
                [read] = zxingcpp.read_barcodes(np.ascontiguousarray(within(image, 6, box, 2.7)))
                code = decode(read.text)
                assert ClassCodes("td", record).sheet(code) == record.students[key]
                assert (code.layout, code.page) == (layout.digest, planned.number)
            assert key in text(page) and f"page {planned.number}/2" in text(page)
            assert record.students[key].code[:5] not in text(page) + read.text


@pytest.mark.parametrize(("language", "kind"), [("fr", Kind.PERSONAL), ("en", Kind.NUMBERED)])
def test_the_four_core_exercises_take_two_leaves(course, language, kind):
    for _, _, pages in sheets(course, [CORE], language, kind, students=25):
        graphs = [len(re.findall("(?i): (papier millimétré|graph paper)", text(its))) for its in pages]
        assert graphs == [0, 0, 0, 2]


@pytest.mark.parametrize(("language", "kind"), [("fr", Kind.NUMBERED), ("en", Kind.PERSONAL)])
def test_every_exercise_and_ready_td_prints_clean_pages_on_a_new_leaf(course, language, kind):
    cases = dict.fromkeys([*((name,) for name in EXERCISES), *map(tuple, SEMESTER)])
    for names, layout, pages in sheets(course, cases, language, kind):
        statement, answers = pages[: -len(layout.pages)], pages[-len(layout.pages) :]
        assert len(statement) % 2 == 0 and len(pages) <= (4 if len(names) == 1 else 8), names
        assert not re.search("millimétré|graph paper", "".join(map(text, statement))), names
        if language == "fr":
            assert list(stranded(its for its in statement if "brouillon" not in text(its))) == [], names
        for number, page in enumerate(answers, 1):
            labels = [its.label for its in layout.questions_on(number).values()]
            assert re.findall(r"\b\d[a-z]\b", text(page)) == labels, names
            assert stray_ink(page, layout, number) == [], names
            assert smallest_scale(page) > 0.995, names


def test_a_large_team_and_a_long_title_stay_clear_of_the_cells(course):
    names = ["حدّاد يوسف", "D'Arcy {Tom} & 100% _#$^~", *[f"{STUDENT.name} {n}" for n in range(8)]]
    rows = (f"20303105441{n},{name},1\n" for n, name in enumerate(names))
    course.roster.write_text("id,name,team\n" + "".join(rows), "utf-8")
    course.write("coupling", top=f"teams = true\n{PAGE}")
    course.path.write_text(course.path.read_text("utf-8").replace("TD N° 2", "WWW " * 50), "utf-8")
    assert not course.generate(pdf=True).failures
    for number, page in enumerate(pypdfium2.PdfDocument(course.build / "answer-pages" / "team-1.pdf"), 1):
        assert stray_ink(page, only_layout(course), number) == []
        assert all(f"20303105441{n}" in text(page) for n in range(10))
