"""What the pages cost and how they break, read back from the PDFs."""

import itertools
import re
import tomllib
from functools import cache

import pypdfium2
import pypdfium2.raw as pdfium
import pytest
from PIL import Image

from tdgen.assignment.record import Issued
from tdgen.assignment.student import Student
from tdgen.exercise.folders import BUILT_IN
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import draw_variant, fixed_variant
from tdgen.grading.marks import mark_student
from tdgen.grading.submission import Submission
from tdgen.quantities import Cell
from tdgen.render.latex.documents import Documents
from tdgen.render.latex.engine import find_engine
from tdgen.render.latex.pdf import compile_documents
from tdgen.storage.td_file import load_td

pytestmark = pytest.mark.slow

CORE = ("operating-point", "coupling", "suction-limit", "specific-speed")
EXERCISES = sorted(path.parent.name for path in BUILT_IN.glob("*/exercise.py"))
SEMESTER = [
    [its["template"] for its in tomllib.loads(path.read_text("utf-8"))["exercise"]]
    for path in sorted(BUILT_IN.glob("_semester/*.toml"))
]
FULL_HEADER = """
[header]
university = "Université des sciences et de la technologie fictive"
faculty = "Faculté de génie civil et d'architecture"
department = "Département d'hydraulique"
module = "Pompes et stations de pompage"
year = "Licence 3, 2030-2031"
teacher = "Mme Exemple"
logo = "logo.png"
[portal]
url = "https://td.hydraulique.example.org"
[schedule]
timezone = "Europe/Paris"
deadline = 2030-11-28T23:59:00
"""
STUDENT = Student("203031054417", "Ben Abderrahmane-Lefèvre Marie-Charlotte", "Groupe 12")


@cache
def variant(name, number):
    exercise = load_exercise(name)
    return draw_variant(exercise, ["pages", str(number)]) if number else fixed_variant(exercise)


def documents(course, names, number=1, language="fr", each=""):
    Image.new("RGB", (300, 100), "navy").save(course.folder / "logo.png")
    td = load_td(course.write(*names, top=f'language = "{language}"{FULL_HEADER}', each=each).path)
    return Documents(td, Issued(STUDENT, "ABCDE23456", [variant(name, number) for name in names]))


def compiled(documents):
    results = compile_documents(documents, find_engine())
    assert [(result.error, result.flaws) for result in results if result.error or result.flaws] == []
    return [pypdfium2.PdfDocument(result.pdf) for result in results]


def text(page):
    return page.get_textpage().get_text_range()


@pytest.mark.parametrize("language", ["fr", "en"])
def test_two_core_exercises_take_one_leaf_and_four_take_two(course, language):
    cases = [(pair, number) for pair in itertools.permutations(CORE, 2) for number in range(6)]
    cases += [(order, rank % 6) for rank, order in enumerate(itertools.permutations(CORE))]
    sheets = compiled([documents(course, names, number, language).sheet() for names, number in cases])
    over = [case for case, sheet in zip(cases, sheets, strict=True) if len(sheet) > len(case[0])]
    assert over == []


def wrong_paper(td):
    return Submission(STUDENT.id, {label: Cell("7") for label in list(td.questions())[:1]})


def used_share(page):
    """How far down the page its text goes, the footer aside."""
    letters, height = page.get_textpage(), page.get_height()
    bottoms = [letters.get_rect(rank)[1] for rank in range(letters.count_rects())]
    return 1 - min(bottom for bottom in bottoms if bottom > 28) / height


def stranded(pdf):
    """Each page that holds one question or graph and little else, or a statement without a question."""
    for number, page in enumerate(pdf, 1):
        labels = re.findall(r"^(\d+)[a-z]\b", its := text(page), re.MULTILINE)
        others = re.findall(r": papier millimétré|: diagramme|Étape intermédiaire", its)
        one_long_step = not others and used_share(page) > 0.6
        if len(labels) + len(others) < 2 and not one_long_step:
            yield f"page {number} is nearly bare"
        for exercise in re.findall(r"^Exercice (\d+)\s: (?!papier|diagramme)", its, re.MULTILINE):
            if exercise not in labels and "Étape intermédiaire" not in its:
                yield f"page {number} parts statement {exercise} from its questions"


@pytest.mark.parametrize("kind", ["sheet", "solution", "feedback"])
def test_no_page_holds_a_stranded_question_or_graph(course, kind):
    cases = list(dict.fromkeys(map(tuple, [*([name] for name in EXERCISES), *SEMESTER, CORE])))
    made = []
    for names in cases:
        its = documents(course, names)
        if kind == "feedback":
            made.append(its.feedback(mark_student(its.td, its.issued, 1, [wrong_paper(its.td)], {})))
        else:
            made.append(getattr(its, kind)())
    faults = [
        (names, fault) for names, pdf in zip(cases, compiled(made), strict=True) for fault in stranded(pdf)
    ]
    assert faults == []


def test_the_text_of_a_sheet_is_of_ten_points_and_each_label_is_there_once(course):
    [sheet] = compiled([documents(course, CORE).sheet()])
    whole = "".join(map(text, sheet))
    assert all(len(re.findall(rf"\b{label}\b", whole)) == 1 for label in ("1a", "2b", "3a", "4g"))
    letters = sheet[0].get_textpage()
    for words in (
        "Faculté",
        "Matricule",
        "chiffres",
        "centrifuge",
        "Calculer",
        "pt)",
        "millimétré",
        "page 1",
    ):
        start, _ = letters.search(words).get_next()
        assert pdfium.FPDFText_GetFontSize(letters, start) >= 10, words


def test_every_exercise_can_be_projected(course):
    for name, slides in zip(
        EXERCISES, compiled([documents(course, [name], 0).slides() for name in EXERCISES]), strict=True
    ):
        # Beside its heading and its footer, no page holds a bare result.
        assert min(len(text(page).splitlines()) for page in slides) > 3, name


def test_any_one_exercise_takes_one_leaf(course):
    sheets = compiled([documents(course, [name]).sheet() for name in EXERCISES])
    assert [name for name, sheet in zip(EXERCISES, sheets, strict=True) if len(sheet) > 2] == []


def test_a_chart_waits_for_one_exercise_at_most(course):
    names = ["operating-point", "friction-factor", "head-losses", "pipe-sizing", "impeller-curve"]
    [sheet] = compiled([documents(course, names).sheet()])
    chart, later = (
        next(rank for rank, page in enumerate(sheet) if re.search(words, text(page)))
        for words in (r"Exercice 2\s: diagramme", r"Exercice 4\s:")
    )
    assert chart <= later


def test_the_marks_table_typesets_a_formula_key(course):
    its = documents(course, ["pitot"])
    body = its.feedback(mark_student(its.td, its.issued, 1, [wrong_paper(its.td)], {})).body
    assert r"v_2 = \sqrt{" in body[: body.index(r"\end{longtable}")]
