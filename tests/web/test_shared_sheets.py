"""Teams, numbered sheets and the common sheet, on the portal."""

import re

import pytest

import tdgen

ROSTER = "id,name,team\n007,Zoé,A\n008,Youssef,A\n009,Tom,B\n010,Inès,B\n"
OPEN = '[schedule]\nattempts = 2\nshow_marks = "submission"'


@pytest.fixture
def teams(course, open_portal):
    course.roster.write_text(ROSTER, encoding="utf-8")
    return open_portal(top=f"teams = true\n{OPEN}")


def copies(course, open_portal, count):
    tdgen.generate(course.write(top=OPEN).path, copies=count, pdf=False)
    return open_portal(top=OPEN, generate=False)


def sign_in(portal, who, sheet, status=200):
    visitor = portal.nobody()
    assert visitor.post("sign-in", id=who, code=portal.code(sheet)).status_code == status
    return visitor


def test_the_draft_and_the_attempts_are_the_teams(teams, course):
    zoe, youssef = (sign_in(teams, who, "team-A") for who in ("007", "008"))
    sign_in(teams, "009", "team-A", 403)
    zoe.post("draft", {"1.K": "123456"})
    assert youssef.form()["1.K"] == "123456" and "123456" not in sign_in(teams, "b", "team-B").get().text
    zoe.post("submit", {"1.K": "1"})
    youssef.post("submit", teams.key("007"))
    assert sign_in(teams, "team-A", "team-A").post("submit", {"1.K": "2"}).status_code == 409
    assert "20 / 20" in zoe.text("results")
    assert tdgen.grade(course.path, pdf=False).marks == {"007": 20, "008": 20, "009": None, "010": None}


def test_the_instructor_decides_for_a_team_or_for_a_member(teams, course):
    sign_in(teams, "007", "team-A").post("submit", teams.key("007") | {"1.Q": "12 ou 13"})
    teacher = teams.teacher()
    assert teacher.get("review").text.count('name="seal"') == 1
    form = teacher.form("review")
    teacher.post("decide", form | {"credit": "1"})
    assert "cet étudiant" in teacher.text("student?id=008") and "Zoé, Youssef" in teacher.text(
        "student?id=team-A"
    )
    teacher.post("decide", form | {"id": "008", "credit": "0"})
    marks = tdgen.grade(course.path, pdf=False).marks
    assert marks["007"] == 20 > marks["008"] and "1 / 2" in teacher.text()


def test_a_session_follows_its_member_and_ends_with_the_code(teams, course):
    zoe, youssef = (sign_in(teams, who, "team-A") for who in ("007", "008"))
    youssef.post("submit", teams.key("007"))
    course.roster.write_text(ROSTER.replace("Youssef,A", "Youssef,B"), encoding="utf-8")
    course.generate()
    youssef.post("submit", teams.key("008"))
    assert set(tdgen.grade(course.path, pdf=False).marks.values()) == {20}
    teams.teacher().post("reset", id="009")
    assert youssef.get("hand-in").status_code == 403 and zoe.get("hand-in").status_code == 200


def test_a_numbered_sheet_asks_for_the_name(course, open_portal):
    portal = copies(course, open_portal, 3)
    holder = sign_in(portal, "02", "2")
    holder.post("draft", portal.key("2"))
    signed = {"name": "<Zoé>", "student_id": "0077"}
    assert "<Zoé> 0077" in portal.words(holder.post("submit", holder.form("hand-in") | signed))
    assert re.search(r'name="name"[^>]*value="&lt;Zoé&gt;"', holder.get("hand-in").text)
    assert "20 / 20" in holder.text("results") and "20 / 20" in portal.teacher().text("student?id=0077")
    sign_in(portal, "2", "2").post("submit", {"1.K": "1", "name": "Tom"})
    grades = tdgen.grade(course.path, pdf=False)
    assert grades.marks == {"1": None, "0077": 20, "2 (Tom)": 0, "3": None}
    assert "Sheet 2 is claimed" in grades.problems[0]


def test_the_common_sheet_takes_no_answers_online(course, open_portal):
    portal = copies(course, open_portal, 1)
    assert "ne se rend pas en ligne" in portal.nobody().text() and "no code" in portal.warnings[0]
    course.grade(f"nom;1.K\nZoé;{portal.key('1')['1.K']}")
    assert "Zoé" in portal.teacher().text()
