"""Grading the key gives its marks and touches nothing real. On the course's data, K is worth 6 and Q 8."""

import csv
import json
import os
import shutil
from datetime import UTC
from pathlib import Path

import openpyxl
import pytest
from typer.testing import CliRunner

import tdgen
from tdgen.cli.app import app
from tdgen.grading.keys import typed_answers
from tdgen.storage.answers import keep_answers, kept_answers
from tdgen.storage.issued import open_record
from tdgen.storage.td_file import load_td
from tdgen.tables.answers import read_answers
from tdgen.tables.formats.writing import write_csv

REAL = "id;1.K;1.Q\n007;39847;soixante ?!\n008;1;73,6\n"
MARKS = {"007": 6, "008": 8, "009": None}
FULL = dict.fromkeys(MARKS, 20)


@pytest.fixture
def course(course):
    course.write(each='data = "course"').generate()
    course.key = course.keys / "key.csv"
    return course


def real_files(course):
    paths = (path for path in course.keys.rglob("*") if path.is_file() and path.suffix != ".lock")
    return {p: p.read_bytes() for p in paths if "trial" not in str(p.relative_to(course.keys))}


def key_rows(course):
    return list(csv.reader(course.key.read_text("utf-8-sig").splitlines(), delimiter=";"))


def saved_by_excel(course, book=None):
    """Numbers as numbers, and ids without their zeros."""
    sheet = book.create_sheet("Corrigé") if book else (book := openpyxl.Workbook()).active
    header, *rows = key_rows(course)
    for row in (header, *([float(text.replace(",", ".")) for text in row] for row in rows)):
        sheet.append(row)
    path = course.folder / ("Classeur1.xlsx" if len(book.worksheets) > 1 else "Corrigé du TD.xlsx")
    book.save(path)
    return path


def linked(course):
    os.link(course.key, course.folder / "link.csv")
    return course.folder / "link.csv"


def in_a_folder(course):
    (course.folder / "inbox").mkdir()
    return shutil.copy(course.key, course.folder / "inbox" / "essai.csv").parent


@pytest.mark.parametrize(
    "named",
    [
        lambda course: course.key,
        lambda course: course.keys / "solutions" / ".." / "key.csv",
        lambda course: shutil.copy(course.key, course.folder / "essai.csv"),
        lambda course: [course.folder / "answers.csv", course.key],
        linked,
        saved_by_excel,
        in_a_folder,
    ],
)
def test_a_trial_changes_no_real_file_and_leaves_a_pending_decision_pending(course, named):
    course.grade(REAL)
    book = openpyxl.load_workbook(review := course.keys / "results" / "review.xlsx")
    book.active["H3"] = 1
    book.save(review)
    before, paths = real_files(course), named(course)
    trial = tdgen.grade(course.path, paths, pdf=False)
    assert trial.marks["009"] == 20 and trial.as_json()["trial"] and not trial.moved
    assert (trial.results / "marks.xlsx").exists() and real_files(course) == before
    assert tdgen.gradebook(course.path).averages == MARKS
    assert tdgen.grade(course.path, pdf=False).marks == MARKS | {"007": 14}


def test_a_trial_is_not_a_grading(course):
    for _ in range(2):
        assert tdgen.grade(course.path, course.keys, pdf=False).marks == FULL
    for command in (tdgen.gradebook, tdgen.export_marks):
        with pytest.raises(tdgen.TdgenError, match="has not been graded"):
            command(course.path)


@pytest.mark.parametrize("name", ["answer_keys/td/key.csv", "key - Copie.csv"])
def test_a_key_edited_to_try_a_wrong_answer_is_still_a_trial(course, name):
    rows = key_rows(course)
    rows[1][4] = "1"
    (course.folder / name).write_text("\n".join(map(";".join, rows)), "utf-8")
    done = CliRunner().invoke(app, ["grade", str(course.path), str(course.folder / name), "--no-pdf"])
    assert "from 18 to 20" in done.stdout and "count for nobody" in done.stderr
    assert not (course.keys / "results").exists()


def test_a_key_that_lies_beside_real_answers_is_left_out(course):
    (in_a_folder(course) / "g1.csv").write_text(REAL)
    book = openpyxl.Workbook()
    for line in REAL.splitlines():
        book.active.append(line.split(";"))
    for path in (course.folder / "inbox", saved_by_excel(course, book)):
        grades = tdgen.grade(course.path, path, pdf=False)
        assert (grades.marks, grades.trial) == (MARKS, "")
        assert "is the answer key, so it was left out" in grades.problems[0]


def test_a_class_that_is_all_right_is_no_trial(course):
    grades = course.grade("id;1.K;1.Q;1.H;1.P\n" + "".join(f"{key};39847;73,6;316;228\n" for key in MARKS))
    assert (grades.trial, grades.like_key) == ("", [])
    as_first_release(course)
    assert tdgen.gradebook(course.path).averages == FULL


def test_rows_of_the_key_left_in_a_real_table_are_named(course):
    header, _, _, absent = map(";".join, key_rows(course))
    grades = course.grade(f"{header}\n007;39847;73,6;316;228\n008;1;2;3;4\n{absent}")
    assert (grades.trial, grades.like_key) == ("", ["009"])


def test_a_copy_of_the_key_that_is_called_answers_is_graded_with_a_warning(course):
    grades = course.grade(course.key.read_text("utf-8-sig"))
    assert (grades.trial, grades.like_key) == ("", list(MARKS))
    assert tdgen.gradebook(course.path).averages == FULL


def as_first_release(course, **changes):
    path = course.keys / "graded.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | {"format": 1} | changes))


def overwritten(course):
    """What the first release left in graded.json after a trial."""
    row = {"mark": 20, "provisional": False, "points": {"1.K": 6, "1.Q": 8, "1.H": 4, "1.P": 2}}
    as_first_release(course, students=dict.fromkeys(MARKS, row))


@pytest.mark.parametrize(("last_row", "mark"), [("", None), ("009;39847;\n", 6)])
def test_results_that_a_trial_once_overwrote_are_refused_then_restored(course, last_row, mark):
    course.grade(REAL + last_row)
    overwritten(course)
    for command in (tdgen.gradebook, tdgen.export_marks):
        with pytest.raises(tdgen.TdgenError, match=r"graded key\.csv\. Run 'tdgen grade"):
            command(course.path)
    assert not tdgen.grade(course.path, pdf=False).moved
    assert tdgen.gradebook(course.path).averages == MARKS | {"009": mark}


@pytest.mark.parametrize("gone", [False, True])
def test_a_copy_of_the_key_that_was_once_remembered_is_forgotten(course, gone):
    course.grade(REAL)
    td, files = load_td(course.path), [course.folder / "answers.csv", saved_by_excel(course)]
    students = [its.student for its in open_record(td).students.values()]
    keep_answers(td, 1, files, read_answers(files, students, list(td.questions()), zone=UTC))
    overwritten(course)
    if gone:
        files[1].unlink()
    with pytest.raises(tdgen.TdgenError, match="do not earn"):
        tdgen.gradebook(course.path)
    assert tdgen.grade(course.path, pdf=False).marks == MARKS
    assert len(kept_answers(td, 1).submissions) == 2


def test_a_trial_leaves_out_the_portal_and_stored_decisions(tmp_path):
    home = shutil.copytree(Path(__file__).parents[1] / "formats" / "version-1", tmp_path / "stored")
    td = load_td(home / "td.toml")
    record, rows = open_record(td), []
    for key, issued in record.students.items():
        parts = zip(td.parts, issued.variants, td.solve(issued.variants), strict=True)
        rows.append([key, *(text for its in parts for text in typed_answers(*its).values())])
    write_csv(home / "essai.csv", ["id", *td.questions()], rows)
    stored = {path: path.read_bytes() for path in td.keys.rglob("*") if path.is_file()}
    # 002 is a day late on the portal, and 003 has decisions both stored and pending.
    assert set(tdgen.grade(td.path, home / "essai.csv", pdf=False).marks.values()) == {230}
    assert all(path.read_bytes() == content for path, content in stored.items())
