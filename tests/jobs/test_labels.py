"""The short labels that students see, such as 1b."""

import re

import openpyxl
import pytest

import tdgen
from tdgen.storage.td_file import load_td
from tdgen.tables.question_titles import QuestionTitles

LABELS = {"1.J": "1a", "1.Q": "1b", "1.D": "1c", "1.factor": "1d", "2.v": "2a"}


@pytest.mark.parametrize(
    ("title", "question", "unit"),
    [
        *(
            (title, "1.Q", None)
            for title in ("1b", "1B", "1.b", "1 b)", "Question 1b", "Q1b : débit", "Ex 1 (b)")
        ),
        ("1b Débit (m³/h)", "1.Q", "m³/h"),
        ("1d", "1.factor", None),
        ("1.D", "1.D", None),
        ("2.v", "2.v", None),
    ],
)
def test_a_title_may_give_the_label_or_the_id(title, question, unit):
    assert QuestionTitles(list(LABELS), labels=LABELS).read(title) == (question, unit, None)


@pytest.mark.parametrize(("title", "taken", "other"), [("1.d", "1.D", "1.factor"), ("1D", "1.factor", "1.D")])
def test_a_title_that_may_be_either_is_reported(title, taken, other):
    found = QuestionTitles(list(LABELS), labels=LABELS).read(title)
    assert found.question == taken and f"If it is {other}," in found.remark


@pytest.mark.parametrize("title", ["1e", "3a", "1er essai", "1 bar", "2 ans"])
def test_other_titles_are_no_labels(title):
    assert QuestionTitles(list(LABELS), labels=LABELS).read(title) is None


def test_students_see_labels_and_files_keep_ids(course):
    course.write(each='data = "course"').generate()
    sheet = (course.build / "sheets" / "007.tex").read_text("utf-8")
    assert "1d" in sheet and not re.search(r"1\.[KQHP]\b", sheet)
    answers = course.grade("id;1a;1b;1c\n007;39847;60;243\n").as_json()["students"][0]["answers"]
    assert [answers[key]["status"] for key in ("1.K", "1.H", "1.P")] == ["correct", "carried", "blank"]
    page = openpyxl.load_workbook(course.build / "answers.xlsx").active
    assert page["E1"].value == "1.Q (L/s)"
    assert [its.prompt for its in page.data_validations.dataValidation] == ["1a", "1b", "1c", "1d"]


def test_a_letter_on_an_issued_sheet_never_passes_to_another_question(course):
    course.write(each='questions = ["Q", "H", "P"]').generate()
    made = course.write(each='questions = ["K", "H", "P"]').generate()
    assert load_td(course.path).printed_labels() == {"1.K": "1d", "1.H": "1b", "1.P": "1c"}
    assert any("--reissue" in line for line in made.problems)
    assert tdgen.generate(course.path, course.roster, pdf=False, reissue=True).new == 0
    assert load_td(course.path).printed_labels() == {"1.K": "1a", "1.H": "1b", "1.P": "1c"}
