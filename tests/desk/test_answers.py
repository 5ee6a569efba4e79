"""Answer files dropped in, and the files that come out."""

import threading
import zipfile
from io import BytesIO

import openpyxl
import pytest

import tdgen
from tdgen.jobs.course.products import Outcome
from tdgen.storage.overrides import change_decisions
from tdgen.storage.review import make_decision
from tdgen.storage.td_file import load_td
from tdgen.web.desk.background import Job
from tests.desk.conftest import words
from tests.web.conftest import Papers

ANSWERS = "td/td/answers"


@pytest.fixture
def flow(course):
    """By student: the right answer to the TD's only question."""
    course.write(each='questions = ["Q"]').generate()
    return {key: Papers(course).key(key)["1.Q"] for key in ("007", "008", "009")}


def marks_in(workbook):
    title, *rows = openpyxl.load_workbook(BytesIO(workbook)).worksheets[0].values
    column = next(rank for rank, word in enumerate(title) if word.startswith(("mark", "average")))
    return {row[0]: row[column] for row in rows if row[column] is not None}


def agreed_marks(course, me):
    found = marks_in(me.download("marks"))
    assert found == {k: v for k, v in tdgen.grade(course.path, pdf=False).marks.items() if v is not None}
    return found


def test_files_add_up_and_a_bad_one_holds_up_no_other(course, me, flow):
    course.grade(f"id;1.Q\n009;{flow['009']}\n")
    key = (course.keys / "key.csv").read_bytes()
    page = words(me.drop(ANSWERS, {"a.csv": "id;1.Q\n007;1\n", "b.xlsx": b"PK\x03\x04", "key.csv": key}))
    assert "key.csv is the answer key" in page
    assert "b.xlsx does not count" in page
    me.drop(ANSWERS, {"a.csv": f"id;1.Q\n008;{flow['008']}\n"})
    assert agreed_marks(course, me) == {"007": 0, "008": 20, "009": 20}


def test_a_scan_needs_an_answer_page(me, flow):
    assert (
        words(me.drop(ANSWERS, {"a.pdf": "1", "b.jpg": "2"})).count("Only answer pages can be scanned") == 1
    )


def test_the_same_file_twice_is_kept_once(course, me, flow):
    for _ in range(2):
        me.drop(ANSWERS, {"a.csv": "id;1.Q\n007;1\n"})
    assert [path.name for path in course.folder.glob("answers/td/*")] == ["a.csv"]


def test_a_file_is_withdrawn_and_counted_again(course, me, flow):
    me.drop(ANSWERS, {"a.csv": "id;1.Q\n007;1\n", "b.csv": "id;1.Q\n008;1\n"})
    first, second = (str(course.folder / "answers" / "td" / name) for name in ("a.csv", "b.csv"))
    me.post(f"{ANSWERS}/file", file=first, to="off")
    assert agreed_marks(course, me) == {"008": 0}
    assert "No answers count" in me.says(f"{ANSWERS}/file", file=second, to="off")
    me.post(f"{ANSWERS}/file", file=first, to="on")
    assert agreed_marks(course, me) == {"007": 0}


def test_a_folder_named_by_a_command_is_withdrawn_file_by_file(course, me, flow):
    me.drop(ANSWERS, {"a.csv": "id;1.Q\n007;1\n", "b.csv": "id;1.Q\n008;1\n"})
    tdgen.grade(course.path, folder := course.folder / "answers" / "td", pdf=False)
    me.drop(ANSWERS, {"bad.xlsx": b"PK\x03\x04"})
    me.post(f"{ANSWERS}/file", file=str(folder / "a.csv"), to="off")
    assert agreed_marks(course, me) == {"008": 0}


def test_files_changed_or_lost_on_the_disk_are_noticed(course, me, flow):
    me.drop(ANSWERS, {f"{key}.csv": f"id;1.Q\n{key};1\n" for key in flow})
    edited, *lost = sorted(course.folder.glob("answers/td/*"))
    assert "has changed" not in me.text(ANSWERS)
    edited.write_text(f"id;1.Q\n007;{flow['007']}\n", encoding="utf-8")
    assert "has changed" in me.text(ANSWERS)
    assert "has changed" not in me.says(f"{ANSWERS}/again")
    for path in lost:
        path.unlink()
    assert agreed_marks(course, me) == {"007": 20, "008": 0, "009": 0}
    assert "Withdrawn too: answers/td/009.csv" in me.says(
        f"{ANSWERS}/file", file=str(lost[0]), to="off"
    ).replace("\\", "/")
    assert agreed_marks(course, me) == {"007": 20}


@pytest.mark.parametrize("written", ["070", "", "2,02031E+11"])
def test_marks_are_not_handed_out_in_silence_while_a_row_counts_for_nobody(me, flow, written):
    me.drop(ANSWERS, {"a.csv": f"id;1.Q\n{written};1\n008;1\n"})
    for what in ("marks", "moodle-gradebook"):
        assert "match no student" in me.says("td/td/get/results", what=what)


def test_an_unknown_id_is_given_to_a_student_and_taken_back(course, me, flow):
    page = words(me.drop(ANSWERS, {"a.csv": f"id;nom;1.Q\n070;Zoé;{flow['007']}\n"}))
    assert "070 070 | Zoé" in page
    assert "Whose answers" not in me.says(f"{ANSWERS}/ids", written="070", student="007")
    assert agreed_marks(course, me) == {"007": 20}
    assert "Whose answers" in me.says(f"{ANSWERS}/ids", written="070")


def test_columns_are_named_and_never_taken_from_another_file(course, me, flow):
    page = words(
        me.drop(ANSWERS, {"a.csv": f"Réf;Débit trouvé\n007;{flow['007']}\n", "b.csv": "id;Flow\n008;1\n"})
    )
    assert "Réf 007" in page
    assert "[columns]" not in page
    first, second = (str(course.folder / "answers" / "td" / name) for name in ("a.csv", "b.csv"))
    me.post(f"{ANSWERS}/columns", file=first, title=["Réf", "Débit trouvé"], holds=["id", "1.Q"])
    assert "is called 'Débit trouvé'" in me.says(f"{ANSWERS}/columns", file=second, title="Flow", holds="1.Q")
    assert agreed_marks(course, me) == {"007": 20}


def test_an_old_link_gives_the_marks_of_the_last_decision(course, me, flow):
    me.drop(ANSWERS, {"a.csv": "id;1.Q\n007;#REF!\n"})
    page = me.post("td/td/get/results", what="marks")
    assert "1 mark is provisional" in words(page)
    assert "1 mark is provisional" in me.text("td/td/results")
    semester = me.post("gradebook", {"td": "td", "weight.td": "1,5", "absent": "skip"})
    assert marks_in(me.follow(me.link(page))) == {"007": 0}
    change_decisions(
        load_td(course.path), {("007", "1.Q"): make_decision("#REF!", 1, "0,5", "", "", place="")}
    )
    assert "provisional" not in me.text("td/td/results")
    assert marks_in(me.follow(me.link(page))) == marks_in(me.follow(me.link(semester))) == {"007": 10}


def test_every_file_can_be_had(course, me, flow):
    me.drop(ANSWERS, {"a.csv": f"id;1.Q\n007;{flow['007']}\n"})
    assert {me.download(what)[:4] for what in ("print", "solutions", "slides")} == {b"%PDF"}
    inside = {
        its: zipfile.ZipFile(BytesIO(me.download(its))).namelist() for its in ("sheets", "feedback", "backup")
    }
    assert (inside["sheets"], inside["feedback"]) == (["007.pdf", "008.pdf", "009.pdf"], ["007.pdf"])
    assert "answers/td/a.csv" in inside["backup"]
    assert b"<html" in me.download("report")
    assert b"zoe@example.org,20" in me.download("moodle-gradebook")
    assert b'type="cloze"' in me.follow(me.link(me.post("td/td/moodle/bank", variants="2", size="")))

    worksheet = "Identifier,Full name,Email address,Grade,Maximum grade\n"
    worksheet += "Participant 5,Zoé L,zoe@example.org,,100.00\n"
    for what, sign in (("marks", b"org,100,100.00"), ("feedback", b"L_5_assign"), ("sheets", b"L_5_assign")):
        made = me.follow(me.link(me.drop("td/td/moodle/assignment", {"Grades.csv": worksheet}, what=what)))
        assert sign in made.replace(b'"', b"")


def test_a_command_at_work_is_not_disturbed(course, me, flow):
    with load_td(course.path).lock():
        assert "another tdgen is working" in words(me.drop(ANSWERS, {"a.csv": "id;1.Q\n007;1\n"}))
    assert "a.csv does not count Count it" in me.text(ANSWERS)


def test_a_job_outlives_its_page_and_is_shown_on_coming_back(me):
    halfway, go_on = threading.Event(), threading.Event()

    def work(progress):
        progress("Drawing", 2, 5)
        halfway.set()
        go_on.wait()
        return Outcome("All drawn.")

    me.desk.background.start(Job("Faulty", "/~desk/td/td/sheets", lambda progress: 1 / 0))
    me.desk.background.start(Job("Long", "/~desk/td/td/sheets", work))
    halfway.wait()
    page = me.text("class")
    assert "Drawing · 2 / 5" in page
    assert "unexpected error" in page
    assert "Some work is under way" in words(me.open("/~desk/quit", method="POST", data={"csrf": me.token}))
    go_on.set()
    me.desk.background.wait()
    assert "All drawn." in me.text()
    assert "All drawn." not in me.text()


def test_a_mistyped_sheet_number_is_mended(course, me):
    course.write(each='questions = ["Q"]')
    me.edit(page="sheets", who="numbered", copies="3")
    assert "Whose answers" in words(
        me.drop(ANSWERS, {"a.csv": f"sujet;matricule;1.Q\n22;0012;{Papers(course).key('2')['1.Q']}\n"})
    )
    me.post(f"{ANSWERS}/ids", written="22", student="2")
    assert agreed_marks(course, me) == {"0012": 20}


def test_teams_keep_their_sheets_through_a_download(course, me):
    course.write(each='questions = ["Q"]')
    course.roster.write_text("id;name;binôme\n01;A;02\n02;B;01\n03;C;\n", encoding="utf-8")
    assert "2 sheets are ready" in words(me.edit(page="sheets", who="team"))
    issued = (course.keys / "issued.json").read_bytes()
    me.download("print")
    assert (course.keys / "issued.json").read_bytes() == issued
    assert "is not that of these sheets" not in me.text("td/td/sheets")
    me.drop(ANSWERS, {"a.csv": f"id;1.Q\n20;{Papers(course).key('01')['1.Q']}\n"})
    me.post(f"{ANSWERS}/ids", written="20", student="02")
    assert agreed_marks(course, me) == {"01": 20, "02": 20}
