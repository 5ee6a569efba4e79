"""On the course's data, K is worth 6 and Q 8."""

from datetime import datetime

import openpyxl
import pytest

import tdgen
from tdgen.locale import speaking
from tdgen.storage.review import make_decision

ANSWERS = "id;1.K;1.Q\n007;39847;soixante ?!\n"
# Workbooks with these headers are on instructors' disks, and must stay readable.
FRENCH_REVIEW = (
    "matricule",
    "nom",
    "question",
    "réponse donnée",
    "réponse attendue",
    "motif",
    "barème",
    "crédit",
    "voulait dire",
    "commentaire",
    "tdgen",
)


@pytest.fixture
def course(course):
    course.results = course.keys / "results"
    course.review = course.results / "review.xlsx"
    return course.write(top='language = "en"', each='data = "course"')


def rows(path, sheet=None):
    book = openpyxl.load_workbook(path)
    return list((book[sheet] if sheet else book.active).values)


def edit(path, **cells):
    book = openpyxl.load_workbook(path)
    for name, value in cells.items():
        book.active[name] = value
    book.save(path)


def test_the_marks_and_the_gradebook_are_in_french_and_json_is_not(course):
    with speaking("fr"):
        course.generate()
        student = course.grade(ANSWERS).as_json()["students"][0]
        gradebook = tdgen.gradebook(course.path).path
    marks = course.results / "marks.xlsx"
    assert openpyxl.load_workbook(marks).sheetnames == ["notes", "détails", "problèmes", "notes modifiées"]
    assert rows(marks)[0] == ("matricule", "nom", "groupe", "note /20", "statut", "exercice 1 /20")
    assert [row[4] for row in rows(marks)[1:]] == ["provisoire", "absent", "absent"]
    details = rows(marks, "détails")[1:]
    assert [row[6] for row in details[:2]] == ["juste", "à vérifier"]
    assert "réponse" in details[-1][9]
    assert (course.results / "marks.csv").read_text(encoding="utf-8-sig").startswith("matricule;nom;")
    assert rows(gradebook)[0][3:] == ("moyenne /20", "statut", "td /20 (coefficient 1)", "remarques")
    assert rows(gradebook)[2][4:6] == ("incomplète", "absent")
    assert student["answers"]["1.Q"]["status"] == "review"


@pytest.mark.parametrize(("written", "read"), [("fr", "en"), ("en", "fr"), ("fr", "fr")])
def test_decisions_are_read_whichever_language_is_spoken(course, written, read):
    course.generate()
    with speaking(written):
        course.grade(ANSWERS)
    assert (rows(course.review)[1] == FRENCH_REVIEW) == (written == "fr")
    edit(course.review, H3="3/4", J3="Presque", A4="007", C4="1.K", H4="1/2")
    for language in (read, written):
        with speaking(language):
            assert tdgen.grade(course.path, pdf=False).marks["007"] == 3 + 6
    assert "Presque" in [row[9] for row in rows(course.review)]


def test_a_french_column_of_ones_own_is_no_part_of_an_english_review(course):
    course.generate()
    course.grade(ANSWERS)
    edit(course.review, B2="commentaire", H3="0,5", J3="Nearly")
    assert tdgen.grade(course.path, pdf=False).marks["007"] == 6 + 4
    assert rows(course.review)[2][9] == "Nearly"


@pytest.mark.parametrize(
    ("issue", "header", "cells", "who"),
    [
        ({}, ("matricule", "nom", "groupe"), {"D2": "39847"}, "007"),
        ({"copies": 1}, ("matricule", "nom", "groupe"), {"A2": "42", "B2": "Zoé", "D2": "39847"}, "42"),
        (
            {"copies": 3},
            ("fiche", "nom", "matricule", "groupe"),
            {"B3": "Zoé", "C3": "42", "E3": "39847"},
            "42",
        ),
    ],
)
def test_an_empty_french_table_is_filled_in_and_graded_in_english(course, issue, header, cells, who):
    with speaking("fr"):
        tdgen.generate(course.path, None if issue else course.roster, pdf=False, **issue)
    table = course.build / "answers.xlsx"
    assert rows(table, "réponses")[0][: len(header)] == header
    edit(table, **cells)
    grades = tdgen.grade(course.path, table, pdf=False)
    assert (grades.marks[who], grades.problems) == (6, [])


@pytest.mark.parametrize(
    ("typed", "credit"), [("1/2", 0.5), (" 3 / 4", 0.75), ("½", 0.5), ("0/3", 0), ("5/20", 0.25)]
)
def test_a_credit_may_be_a_fraction(typed, credit):
    assert make_decision("", 1, typed, "", "", place="here").credit == credit


@pytest.mark.parametrize("typed", ["3/2", "1/0", "1½", "-1/2", "1/2/3"])
def test_other_fractions_are_refused(typed):
    with pytest.raises(tdgen.TdgenError, match="not from 0 to 1"):
        make_decision("", 1, typed, "", "", place="here")


@pytest.mark.parametrize("made", [datetime(2026, 2, 1), "01-févr", "01/02/2026"])
def test_a_fraction_that_became_a_date_is_never_guessed(course, made):
    course.generate()
    course.grade(ANSWERS)
    edit(course.review, H3=made, J3="Presque")
    before = course.review.read_bytes()
    with (
        speaking("fr"),
        pytest.raises(tdgen.TdgenError, match=r"ligne 3.*le tableur a transformé.*crédit.*écrivez 50"),
    ):
        tdgen.grade(course.path, pdf=False)
    assert course.review.read_bytes() == before
