"""Decisions saved under another name or format. On the course's data, K is worth 6 and Q 8."""

import csv
import os

import openpyxl
import pytest

import tdgen
from tdgen.grading.verdict import Decision
from tdgen.storage.overrides import change_decisions
from tdgen.storage.td_file import load_td


@pytest.fixture
def course(course):
    course.write(each='data = "course"').generate()
    course.grade("id;1.K;1.Q\n007;39847;soixante ?!\n")
    course.results = course.keys / "results"
    course.again = lambda: tdgen.grade(course.path, pdf=False)
    return course


def save_as(course, path, credit):
    book = openpyxl.load_workbook(course.results / "review.xlsx")
    book.active["H3"] = credit
    if path.suffix == ".csv":
        with path.open("w", encoding="cp1252", errors="replace", newline="") as stream:
            csv.writer(stream, delimiter=";").writerows(book.active.values)
    else:
        book.save(path)  # the format is told by the content
    return path


@pytest.mark.parametrize("name", ["review.ods", "review.csv", "Copie de review (2).xlsx", "décisions.xlsx"])
def test_a_copy_is_read_once_and_never_undoes_a_later_decision(course, name):
    save_as(course, course.results / name, "0,5")
    assert name in tdgen.gradebook(course.path).problems[0]
    grades = course.again()
    assert grades.marks["007"] == 10 and "its decisions were read" in grades.problems[0]
    assert (course.results / "reviews-read" / name).exists()
    save_as(course, course.results / "review.xlsx", 1)
    assert [course.again().marks["007"] for _ in range(2)] == [14, 14]


def test_a_copy_older_than_a_decision_gives_way(course):
    os.utime(save_as(course, course.results / "review.ods", 0), (1e9, 1e9))
    change_decisions(load_td(course.path), {("007", "1.Q"): Decision("soixante ?!", 1, credit=1.0)})
    grades = course.again()
    assert grades.marks["007"] == 14 and "007, 1.Q has been decided since" in grades.problems[0]


def test_two_files_that_disagree_are_both_named_and_kept(course):
    copy = save_as(course, course.results / "review-PC.xlsx", 0)
    save_as(course, course.results / "review.xlsx", 1)
    with pytest.raises(tdgen.TdgenError, match=r"review-PC\.xlsx, row 3: .*review\.xlsx, row 3 decides"):
        course.again()
    assert copy.exists()


def test_a_copy_elsewhere_is_pointed_out(course):
    copy = save_as(course, course.folder / "review.ods", 1)
    assert "review.ods was not read" in course.again().problems[0]
    with pytest.raises(tdgen.TdgenError, match=r"review\.ods holds your decisions.*put it there"):
        tdgen.grade(course.path, copy, pdf=False)


def test_other_files_among_the_results_are_left_alone(course):
    for name in ("review.pdf", "~$review.xlsx", ".~lock.review.ods#", "notes.csv", "marks - Copie.xlsx"):
        (course.results / name).write_text("x")
    assert not any("results" in line for line in course.again().problems)


def test_a_decimal_comma_does_not_turn_half_a_credit_into_none(course):
    (course.results / "review.csv").write_text("id,question,credit,meant,comment\n007,1.Q,0,5,,vu\n")
    with pytest.raises(tdgen.TdgenError, match="row 2: more cells than the header"):
        course.again()
