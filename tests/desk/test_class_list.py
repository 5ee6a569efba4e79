"""The class list, dropped in and corrected. All names are invented."""

import pytest

import tdgen
from tdgen.assignment.student import Student
from tdgen.tables.roster import read_roster
from tests.desk.conftest import words

ODD = "Section A\nN°;Réf.;Élève;Petit nom;Groupe;Avec\n1;007;Kaci;Léa;x;B1\n2;008;=Roux;Sami;y;B1\n"


def adopt(me, name, /, **columns):
    return me.says("class/columns", file=f"class-lists/{name}", adopt="", **columns)


def test_a_usual_list_is_shown_and_counts_only_once_it_is_accepted(course, me):
    before = course.roster.read_bytes()
    page = words(
        me.drop("class", {"l.csv": "Matricule;Nom;Prénom\n01;Kaci;Léa\n;Roux;Sami\n".encode("utf-16")})
    )
    assert "01 Kaci Léa" in page
    assert "Roux | Sami' was left out" in page
    assert course.roster.read_bytes() == before
    assert "has 1 student" in adopt(me, "l.csv")
    assert read_roster(course.roster).students == [Student("01", "Kaci Léa")]
    assert [path.read_bytes() for path in course.folder.glob("backups/roster-*.csv")] == [before]


def test_corrected_columns_hold_for_the_commands(course, me):
    assert "Say which column" in words(me.drop("class", {"l.csv": ODD}))
    adopt(me, "l.csv", id="1", name="2", first_name="3", group="", team="5")
    assert read_roster(course.roster).students == [Student("007", "Kaci Léa"), Student("008", "=Roux Sami")]
    course.write(top="teams = true")
    assert tdgen.generate(course.path, course.roster, pdf=False).sheets == 1


def test_a_list_with_no_titles_loses_no_student(course, me):
    me.drop("class", {"l.csv": "007,Kaci Léa\n008,Roux Sami\n"})
    adopt(me, "l.csv", id="0", name="1", untitled="on")
    assert [its.id for its in read_roster(course.roster).students] == ["007", "008"]


@pytest.mark.parametrize(
    ("content", "columns", "cause"),
    [
        ("id;name\n1;A\n1;B\n", {}, "duplicate id"),
        ("id;name\n1;A\n", {"id": "0", "name": "0"}, "chosen twice"),
        ("id;name\n", {}, "has no student"),
    ],
)
def test_a_bad_list_leaves_the_good_one(course, me, content, columns, cause):
    before = course.roster.read_bytes()
    me.drop("class", {"l.csv": content})
    assert cause in adopt(me, "l.csv", **columns)
    assert course.roster.read_bytes() == before


def test_sheets_follow_a_new_list_only_when_asked(course, me):
    course.generate()
    me.drop("class", {"l.csv": "id;name\n007;Lefèvre Zoé\n010;Roux Sami\n"})
    adopt(me, "l.csv")
    me.download("answer-table")
    page = me.text("td/td/sheets")
    assert "3 sheets" in page
    assert "With no sheet: Roux Sami" in page
    assert "2 sheets are ready" in words(me.edit(page="sheets", who="personal"))
