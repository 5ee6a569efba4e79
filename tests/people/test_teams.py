import re
import zipfile

import pytest

import tdgen
from tdgen import TdgenError
from tdgen.jobs.backup import backup, restore
from tdgen.tables.formats.writing import Sheet, write_xlsx
from tdgen.tables.roster import read_roster

LATE = '[grading]\nlate_penalty = 2\n[schedule]\ntimezone = "UTC"\ndeadline = 2027-03-01\n'
BILAL_MOVES = ("Bilal;G1;Binôme 01", "Bilal;G1;Turbine")


def marked(grades):
    return {key: mark for key, mark in grades.marks.items() if mark is not None}


def test_a_team_has_one_sheet_that_names_its_members(lesson):
    made = lesson.teams()
    assert (made.students, made.sheets) == (7, 4) and made.problems[0].endswith("own: 203.")
    sheets = {path.stem for path in (lesson.build / "sheets").iterdir()}
    assert sheets == {"team-G1-1", "team-TURBINE", "team-G2-1", "team-203"}
    assert all(word in lesson.tex("team-G1-1") for word in ("Amel", "101", "Bilal", "102"))
    assert "Gaël" in lesson.tex("team-203") and "quipe" not in lesson.tex("team-203")
    assert list(lesson.key) == [row[0] for row in lesson.rows(lesson.build / "answers.csv")[1:]]
    assert list(lesson.course.grade().marks.values()) == [20] * 7


def test_the_column_counts_only_when_the_td_file_asks(lesson):
    lesson.teams()
    lesson.course.write()
    with pytest.raises(TdgenError, match="teams = true was removed"):
        lesson.course.generate()
    assert lesson.course.generate(reissue=True).sheets == 7
    key = lesson.key
    lesson.course.roster.write_text("id,name\n" + "".join(f"{its},A{its}\n" for its in key), encoding="utf-8")
    lesson.course.generate()
    assert lesson.key == key
    with pytest.raises(TdgenError, match="no student has a team"):
        lesson.course.write(top="teams = true").generate()


@pytest.mark.parametrize("title", ["Équipe", "TEAM", "N° de binôme", "Trinôme (TP)", "Projet"])
def test_titles_of_the_column(lesson, title):
    named = '[columns]\nteam = "Projet"' if title == "Projet" else ""
    assert lesson.teams(("binôme", title), top=named).sheets == 4


@pytest.mark.parametrize(
    ("header", "who", "sheet", "members"),
    [
        ("id", "102", "101", "101 102"),
        ("email", "Bilal@example.org", "101", "101 102"),
        ("id", "101 et 102", "101", "101 102"),
        ("id", "TURBINE", "103", "103 104"),
        ("Équipe", "équipe turbine", "103", "103 104"),
        ("groupe;binôme", "G2;01", "201", "201 202"),
        ("id", "G2 1", "201", "201 202"),
        ("id;team", ";team-G2-1", "201", "201 202"),
        ("id", "203", "203", "203"),
    ],
)
def test_one_submission_marks_each_member(lesson, header, who, sheet, members):
    lesson.teams()
    grades = lesson.grade(header, f"{who};{lesson.right(sheet)}")
    assert marked(grades) == dict.fromkeys(members.split(), 20) and not grades.problems


def test_a_column_of_partners(course):
    rows = "1;Kaci Léa;roux sami\n2;Roux Sami;Léa Kaci\n3;Tom;004\n4;Inès;\n5;Ali;Nobody\n"
    course.roster.write_text(f"id;nom;binôme\n{rows}", encoding="utf-8")
    assert read_roster(course.roster, teams=True).teams == {"1": "1", "2": "1", "3": "2", "4": "2"}


def test_teams_of_one_name_on_two_worksheets(tmp_path):
    pages = [Sheet(page, ["id", "name", "team"], [[f"{page}{n}", "X", 3] for n in (1, 2)]) for page in "AB"]
    write_xlsx(path := tmp_path / "roster.xlsx", pages)
    assert read_roster(path, teams=True).teams == {"A1": "1-3", "A2": "1-3", "B1": "2-3", "B2": "2-3"}


def test_a_name_that_two_groups_have_is_not_guessed(lesson):
    lesson.teams()
    grades = lesson.grade("binôme", f"1;{lesson.right('101')}")
    assert not marked(grades) and "several groups have a team '1'" in grades.problems[0]


def test_members_who_each_send_answers(lesson):
    lesson.teams(top=LATE)
    grades = lesson.grade(
        "id;date",
        f"101;2027-03-01 10:00;{lesson.right('101')}",
        f"102;2027-03-03 10:00;{lesson.right('101')}",
        f"103;2027-03-01 11:00;{lesson.half('103')}",
        f"104;2027-03-01 10:00;{lesson.right('103')}",
    )
    assert marked(grades) == {"101": 20, "102": 20, "103": 5, "104": 5}
    (line,) = grades.problems
    assert line.startswith("team-TURBINE (103, 104): 2 submissions")


def test_one_members_extension_is_the_teams(lesson):
    lesson.teams(top=LATE + 'extensions = { "102" = 2027-03-05, Turbine = 2027-03-02 }')
    rows = (f"{its};2027-03-03 10:00;{lesson.right(its)}" for its in ("101", "103", "201"))
    grades = lesson.grade("id;date", *rows)
    assert marked(grades) == {"101": 20, "102": 20, "103": 18, "104": 18, "201": 16, "202": 16}
    assert "whole team (101, 102)" in grades.problems[0]


def test_a_decision_is_the_teams_unless_it_names_a_member(lesson):
    lesson.teams()
    answers = f"101;{lesson.half('101')}12 ou 13"
    lesson.grade("id", answers)
    (row,) = lesson.review()
    assert row[:3] == ["team-G1-1", "Amel, Bilal", "1.Q"]
    lesson.decide([*row[:7], "1", *row[8:]], ["102", "", "1.K", *[""] * 4, "0"])
    for _ in range(2):
        assert marked(lesson.grade("id", answers)) == {"101": 20, "102": 15}
    assert [(row[0], row[7]) for row in lesson.review()] == [("team-G1-1", "1"), ("102", "0")]


def test_copying_is_seen_between_teams_once_and_never_within(lesson):
    lesson.teams()
    lesson.course.core(top="teams = true").generate(reissue=True)
    rows = lesson.rows(lesson.keys / "key.csv")
    rows[2][1:] = rows[1][1:]
    grades = lesson.course.grade("\n".join(map(";".join, rows)))
    assert [(pair["id"], pair["matches"], list(pair["also"])) for pair in grades.similar] == [
        ("103", "101", [])
    ]
    assert "Chloé, Driss" in (grades.results / "report.html").read_text(encoding="utf-8")


def test_a_sheet_stays_with_its_members_when_teams_are_renamed(lesson):
    lesson.teams()
    key = lesson.key
    swapped = [
        ("G1;1;", "G1;x;"),
        ("Binôme 01", "x"),
        ("Turbine", "1"),
        ("turbine", "1"),
        (";x;", ";Turbine;"),
    ]
    assert lesson.teams(*swapped).new == 0 and lesson.key == key
    assert marked(lesson.grade("team", f"Turbine;{lesson.right('101')}")) == {"101": 20, "102": 20}


def test_joining_and_leaving_change_no_data(lesson):
    lesson.teams()
    key = lesson.key
    made = lesson.teams(("102;Bilal", "105;Hana"), ("202;Farid;G2;1;farid@example.org\n", ""))
    told = " ".join(made.problems)
    assert lesson.key == key and "105 joins team-G1-1" in told and re.search("roster.*: 102, 202", told)
    assert "Hana" in lesson.tex("team-G1-1") and "Bilal" not in lesson.tex("team-G1-1")
    grades = lesson.grade("id", f"101;{lesson.right('101')}", f"202;{lesson.right('201')}")
    assert marked(grades) == {"101": 20, "105": 20, "201": 20, "202": 20} and "102" not in grades.marks


def test_work_sent_before_a_change_of_team_stays_with_its_sheet(lesson):
    lesson.teams()
    key = lesson.key
    assert "102 has left team-G1-1" in " ".join(lesson.teams(BILAL_MOVES).problems)
    assert list(lesson.key.values()) == list(key.values())
    old, new = f"102;{lesson.right('101')}", f"103;{lesson.half('102')}"
    assert marked(lesson.grade("id", old)) == {"101": 20, "102": 20}
    assert marked(lesson.grade("id", old, new)) == {"101": 20, "102": 5, "103": 5, "104": 5}
    assert marked(lesson.grade("id", f"102;{lesson.right('102')}")) == {"102": 20, "103": 20, "104": 20}
    assert marked(lesson.grade("id", f"101;{lesson.right('101')}")) == {"101": 20}


def test_the_work_of_a_dissolved_team_is_not_lost_in_silence(lesson):
    lesson.teams()
    alone = f"team-203;{lesson.right('203')}"
    lesson.teams(("G2;-", "G2;1"))
    assert marked(lesson.grade("id", alone)) == {"203": 20}
    grades = lesson.grade("id", alone, f"201;{lesson.half('201')}")
    assert grades.marks["203"] == 5 and "team-203 count for nobody" in grades.problems[0]


def test_the_gradebook_moodle_and_a_backup_know_the_members(lesson, tmp_path):
    lesson.teams()
    lesson.grade("id", f"102;{lesson.right('101')}")
    averages = tdgen.gradebook(lesson.path, absent="zero").averages
    assert averages == {"101": 20, "102": 20, "103": 0, "104": 0, "201": 0, "202": 0, "203": 0}
    assert tdgen.export_marks(lesson.path).count == 2
    (lesson.build / "sheets" / "team-G1-1.pdf").write_bytes(b"ours")
    with zipfile.ZipFile(tdgen.export_sheets(lesson.path, lesson.worksheet("101", "102")).files[0]) as sent:
        assert [sent.read(name) for name in sent.namelist()] == [b"ours"] * 2
    done = restore(backup(lesson.path).path, tmp_path / "elsewhere")
    tdgen.generate(done.td, done.roster, pdf=False)
    assert lesson.rows(done.roster.with_name("key.csv")) == lesson.rows(lesson.keys / "key.csv")
