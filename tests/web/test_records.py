"""The database, the files that change under the portal, and one list of marks with `tdgen grade`."""

import contextlib
import re
import sqlite3

import pytest

import tdgen


def grade(course):
    return tdgen.grade(course.path, pdf=False)


def test_portal_and_file_make_one_list_of_marks(open_portal, course):
    portal = open_portal("operating-point", "coupling")
    portal.student("007").post("submit", portal.key("007"))
    split = portal.key("008")
    portal.student("008").post("submit", {label: text for label, text in split.items() if label[0] == "1"})
    second = [label for label in split if label[0] == "2"]
    rows = (
        f"{key};2020-01-01 10:00;{';'.join(portal.key(key)[q] for q in second)}\n" for key in ("008", "009")
    )
    grades = course.grade(f"id;timestamp;{';'.join(second)}\n" + "".join(rows))
    assert grades.marks == {"007": 20, "008": 20, "009": 10}
    assert portal.teacher().get("marks.csv").data == (grades.results / "marks.csv").read_bytes()


def test_a_decision_counts_in_both_and_only_for_the_answer_seen(open_portal, course):
    portal = open_portal(top="[schedule]\nattempts = 2")
    student, teacher = portal.student(), portal.teacher()
    student.post("submit", portal.key("007") | {"1.P": "12 ou 13"})
    assert grade(course).marks["007"] == 18
    seal = re.search(r'name="seal" value="(\w+)"', teacher.get("review").text)[1]
    form = {"id": "007", "question": "1.P", "seal": seal}
    assert teacher.post("decide", form, credit="2").status_code == 422
    assert "Aucune réponse n'attend" in portal.words(teacher.post("decide", form, credit="50 %"))
    assert grade(course).marks["007"] == 19 and "19 / 20" in teacher.text("student?id=007")
    student.post("submit", portal.key("007") | {"1.P": "14 ou 15"})
    assert teacher.post("decide", form, credit="1").status_code == 409
    assert "non appliquée" in teacher.text("review") and grade(course).marks["007"] == 18


def test_a_later_attempt_can_take_an_answer_back(open_portal, course):
    portal = open_portal(top="[schedule]\nattempts = 2")
    portal.student().post("submit", portal.key("007"))
    portal.student().post("submit", portal.key("007") | {"1.P": ""})
    assert grade(course).marks["007"] == 18


def test_the_download_of_submissions_can_be_graded(open_portal, course):
    portal = open_portal()
    portal.student().post("submit", portal.key("007"))
    table = portal.teacher().get("submissions.csv").text
    (course.keys / "portal.sqlite").unlink()
    assert course.grade(table).marks["007"] == 20


@pytest.mark.parametrize("record_deleted", [False, True])
def test_answers_to_earlier_sheets_are_told_and_not_counted(open_portal, course, record_deleted):
    portal = open_portal()
    student = portal.student()
    student.post("submit", portal.key("007"))
    if record_deleted:
        (course.keys / "issued.json").unlink()
    course.write(seed="another seed, long enough").generate(reissue=True)
    grades = grade(course)
    assert grades.marks["007"] is None and "007: 1 portal submission(s)" in grades.problems[0]
    assert student.get("practice").status_code == 403
    assert portal.student().post("submit", portal.key("007")).status_code == 200


def test_a_question_no_longer_asked_is_told(open_portal, course):
    portal = open_portal()
    portal.student().post("submit", portal.key("007"))
    grades = grade(course.write(each='questions = ["K", "Q", "H"]'))
    assert grades.marks["007"] == 20 and grades.problems[0].startswith("1.P: 1 student(s)")


@pytest.mark.parametrize(
    "change",
    [
        "UPDATE submissions SET answers = '{}'",
        "DELETE FROM submissions",
        "REPLACE INTO submissions SELECT issue, student, attempt, time, receipt, '{}' FROM submissions",
    ],
)
def test_submissions_are_append_only(open_portal, course, change):
    open_portal().student().post("submit", {"1.K": "1"})
    with contextlib.closing(sqlite3.connect(course.keys / "portal.sqlite")) as connection:
        assert connection.execute("PRAGMA user_version").fetchone() == (1,)
        with pytest.raises(sqlite3.IntegrityError, match="append-only"):
            connection.execute(change)


def test_a_newer_or_damaged_database_is_refused_and_left_alone(course):
    course.generate()
    path = course.keys / "portal.sqlite"
    with contextlib.closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA user_version = 2")
    with pytest.raises(tdgen.TdgenError, match="newer tdgen"):
        grade(course)
    path.write_text("not a database" * 100)
    with pytest.raises(tdgen.TdgenError, match="backup"):
        grade(course)
    assert path.read_text() == "not a database" * 100


def test_a_failed_write_gives_no_receipt(open_portal):
    portal = open_portal()
    student = portal.student()
    with contextlib.closing(sqlite3.connect(portal.site.database.path)) as connection:
        connection.execute(
            "CREATE TRIGGER f BEFORE INSERT ON submissions BEGIN SELECT RAISE(FAIL, 'no room'); END"
        )
    page = student.post("submit", {"1.K": "1"})
    assert page.status_code == 503 and "no room" not in page.text and "no room" in portal.warnings[0]
    assert not portal.receipts() and 'value="1"' in student.get().text


def test_files_are_followed_and_the_last_good_version_is_kept(open_portal, course):
    portal = open_portal(generate=False, seed="short")
    assert ["seed" in portal.warnings[0], "tdgen generate" in portal.warnings[1]] == [True, True]
    assert "pas encore ouvert" in portal.nobody().text() and "tdgen generate" in portal.teacher().text()
    course.write().generate()
    student = portal.student()
    course.write(top='language = "en"')
    assert "Attempts left: 1 of 1" in student.text()
    for broken in ("id = ", course.path.read_text(encoding="utf-8").replace("a seed", "no seed")):
        course.path.write_text(broken, encoding="utf-8")
        assert "Attempts left" in student.text() and "last good version" in portal.teacher().text()
    course.write()
    assert "Envois restants" in student.text() and "dernière version" not in portal.teacher().text()
