"""Waived penalties, accepted drafts and the warnings before a release."""

import pytest

import tdgen
from tdgen.jobs.backup import backup, restore
from tests.web.conftest import words
from tests.web.teaching import marks, send


@pytest.fixture
def due(hours):
    """Each day begun costs 1.5 points."""
    return lambda count, days=3: (
        f'language = "en"\n[grading]\nlate_penalty = 1.5\n[schedule]\nattempts = 2\n'
        f"deadline = {hours(count)}\nlate_days = {days}"
    )


def hand_in(student, answers):
    student.post("draft", answers)
    student.post("submit", student.form("hand-in"))


def restored(course, folder):
    return tdgen.grade(restore(backup(course.path).path, folder).td, pdf=False).marks


def test_a_waived_penalty_counts_everywhere_until_it_is_restored(open_portal, course, due, tmp_path_factory):
    portal = open_portal(top=due(-25))
    for key in ("007", "008"):
        hand_in(portal.student(key), portal.key(key))
    teacher = portal.teacher()
    page = send(teacher, teacher.get("student?id=007"), "waive", to="on")
    assert "20 / 20" in words(page) and "No answer is waiting" in teacher.text("review")
    grades = tdgen.grade(course.path, pdf=False)
    assert (
        grades.marks
        == {"007": 20, "008": 17, "009": None}
        == restored(course, tmp_path_factory.mktemp("new"))
    )
    assert [line for line in grades.problems if "007" in line] == [
        "007 handed in 2 day(s) late: you have waived the penalty."
    ]
    assert teacher.get("marks.csv").data == (grades.results / "marks.csv").read_bytes()
    assert "17 / 20" in words(send(teacher, page, "waive", to="off")) and marks(course)["007"] == 17


def test_a_team_is_excused_together_and_not_after_a_reissue(open_portal, course, due):
    course.roster.write_text("id,name,team\n007,Zoé,A\n008,Youssef,A\n", encoding="utf-8")
    portal = open_portal(top=f"teams = true\n{due(-1)}")
    (sheet,) = portal.site.current().edition.listed

    def hand_in_late():
        student = portal.nobody()
        student.post("sign-in", id="007", code=portal.code(sheet))
        hand_in(student, portal.key("007"))

    hand_in_late()
    portal.teacher().post("waive", id="008", to="on")
    assert marks(course) == {"007": 20, "008": 20}
    course.write(top=f"teams = true\n{due(-1)}", seed="another seed, long enough").generate(reissue=True)
    hand_in_late()
    assert marks(course) == {"007": 18.5, "008": 18.5}


@pytest.mark.parametrize(("button", "mark"), [("on-time", 20), ("late", 17)])
def test_a_stranded_draft_is_accepted_once(open_portal, course, due, tmp_path_factory, button, mark):
    portal = open_portal(top=due(1))
    student, teacher = portal.student(), portal.teacher()
    student.post("draft", portal.key("007"))
    assert "can still hand it in" in teacher.text("student?id=007") and "not handed in" not in teacher.text()
    course.write(top=due(-72, days=2))
    assert "1 draft was never handed in" in teacher.text()
    page = teacher.get("student?id=007")
    assert portal.key("007")["1.Q"] in words(page) and marks(course)["007"] is None
    assert send(teacher, page, "accept-draft", seal="of another draft").status_code == 409
    accepted = words(send(teacher, page, "accept-draft", **{"as": button}))
    assert f"{mark} / 20" in accepted and "draft that you accepted" in accepted
    assert send(teacher, page, "accept-draft").status_code == 409 and len(portal.receipts()) == 1
    assert marks(course)["007"] == mark == restored(course, tmp_path_factory.mktemp("new"))["007"]


def test_an_accepted_draft_replaces_a_late_attempt_and_is_as_late(open_portal, course, due):
    portal = open_portal(top=due(-1))
    student, teacher = portal.student(), portal.teacher()
    hand_in(student, {"1.K": "1"})
    student.post("draft", portal.key("007"))
    teacher.post("release", to="on")
    send(teacher, teacher.get("student?id=007"), "accept-draft", **{"as": "on-time"})
    assert marks(course)["007"] == 18.5


def test_the_draft_of_a_numbered_sheet_can_be_accepted(open_portal, course, due):
    tdgen.generate(course.write(top=due(1)).path, copies=2, pdf=False)
    portal = open_portal(top=due(1), generate=False)
    holder, teacher = portal.nobody(), portal.teacher()
    holder.post("sign-in", id="2", code=portal.code("2"))
    holder.post("draft", portal.key("2"))
    course.write(top=due(-1, days=0))
    assert "student?id=2" in teacher.get().text and "draft not handed in" in teacher.text()
    assert "20 / 20" in words(send(teacher, teacher.get("student?id=2"), "accept-draft"))
    assert 20 in marks(course).values()


def test_the_release_warns_of_what_is_left_to_review(open_portal):
    portal = open_portal(top='language = "en"')
    portal.student().post("submit", {"1.K": "1 or 2"})
    teacher = portal.teacher()
    assert "1 answer is still to be reviewed" in teacher.text()
    send(teacher, teacher.get("review"), give="blank")
    assert "still to be reviewed" not in teacher.text()
