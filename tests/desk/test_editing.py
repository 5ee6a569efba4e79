"""Making TD files and changing them."""

import json
import tomllib
from datetime import datetime
from io import BytesIO

import pytest
from PIL import Image

import tdgen
from tdgen.assignment.tdfile import TdFile
from tdgen.jobs.course.editing import new_td
from tdgen.jobs.init import chapters
from tdgen.storage.td_edits import Edits, edited
from tests.desk.conftest import words

BY_HAND = """# Written in September.
id = "td"
title = "TD N° 2"   # the title
seed = "a seed for the tests"

[grading]
carry = 0.5 # half

[[exercise]]
template = "operating-point"  # the first
parameters = { diameter = "150 mm" }
question.Q = { relative = 0.04 }
question.H.relative = 0.05

[[exercise]]
# the second
template = "coupling"
[exercise.question.{question}]
relative = 0.06
"""
FIRST = {"1.points": "", "1.questions": ["K", "Q", "H", "P"]}


@pytest.fixture
def by_hand(course):
    from tdgen.exercise.loading import load_exercise

    question = next(name for name, its in load_exercise("coupling").questions.items() if its.kind == "number")
    course.path.write_text(BY_HAND.replace("{question}", question), encoding="utf-8")
    return course.path.read_text(encoding="utf-8")


def stored(course):
    return tomllib.loads(course.path.read_text(encoding="utf-8"))


def test_an_edit_changes_its_keys_and_keeps_all_else(course, me, by_hand):
    expected = tomllib.loads(by_hand)
    fields = {
        "1.points": "7,5",
        "1.questions": ["K", "Q", "H"],
        "1.points.Q": "3",
        "1.points.K": "1",
        "1.points.H": "3.5",
    }
    reply = me.edit(fields, title="Révision", total="20", carry="50", teacher="A. Exemple", answers="page")
    assert "Saved" in words(reply)
    first = expected["exercise"][0]
    first |= {"points": 7.5, "questions": ["K", "Q", "H"]}
    first["question"] = {
        "Q": {"relative": 0.04, "points": 3},
        "H": {"relative": 0.05, "points": 3.5},
        "K": {"points": 1},
    }
    expected |= {"title": "Révision", "header": {"teacher": "A. Exemple"}, "sheet": {"answers": "page"}}
    assert stored(course) == expected
    for comment in ("Written in September.", "the title", "half", "the first", "the second"):
        assert f"# {comment}" in course.path.read_text(encoding="utf-8")
    assert not course.keys.exists()


def test_exercises_move_with_their_keys_and_comments(course, by_hand):
    first, second = tomllib.loads(by_hand)["exercise"]
    text = edited(TdFile(course.path, by_hand), Edits(order=[1, {"template": "npsh"}, 0])).text
    assert tomllib.loads(text)["exercise"] == [second, {"template": "npsh"}, first]
    assert text.index("# the second") < text.index("npsh") < text.index("# the first")


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"total": "vingt"}, "Marked out of: 'vingt' is not a number"),
        ({"total": "nan"}, "is not a number"),
        ({"title": " "}, "needs a title"),
        ({"language": "de"}, "language"),
        ({"deadline": "2027-03-12T18:00"}, "Choose the time zone"),
        ({"1.points": "", "1.questions": []}, "at least one question"),
        ({**FIRST, "1.points": "25"}, "leave nothing"),
        ({"logo": (BytesIO(b"no picture"), "logo.png")}, "logo"),
    ],
)
def test_a_bad_value_is_explained_and_nothing_is_written(course, me, by_hand, fields, cause):
    reply = me.edit({"teacher": "Still in its box", **fields})
    assert reply.status_code == 422
    assert cause in words(reply)
    assert 'value="Still in its box"' in reply.text
    assert course.path.read_text(encoding="utf-8") == by_hand


def test_a_change_made_outside_is_not_overwritten(course, me):
    version = me.version()
    course.write(top="total = 10")
    reply = me.post("td/td/", version=version, total="20", title="Mine")
    assert reply.status_code == 409
    assert 'name="total" value="10"' in reply.text
    assert (stored(course)["total"], stored(course)["title"]) == (10, "TD N° 2")


def test_a_change_that_voids_sheets_is_explained_first(course, me):
    course.write("operating-point", "suction-limit").generate()
    before = course.path.read_bytes()
    reply = me.edit(action="remove 2")
    assert "would be void" in words(reply)
    assert course.path.read_bytes() == before

    assert "no longer fit" in me.says("td/td/confirm", token=next(iter(me.desk.to_confirm)))
    assert [path.read_bytes() for path in course.folder.glob("backups/td-*.toml")] == [before]
    assert "this would change the data" in words(me.edit(page="sheets", who="same"))
    assert "3 sheets are ready" in words(me.edit(page="sheets", who="same", void="1"))
    assert json.loads((course.keys / "issued.json").read_bytes())["issue"] == 2


def test_a_change_that_voids_sheets_can_be_undone(course, me):
    course.write("operating-point", "suction-limit").generate()
    before = course.path.read_bytes()
    me.edit(action="raise 2")
    me.post("td/td/confirm", token=next(iter(me.desk.to_confirm)))
    me.edit(action="remove 1")
    me.post("td/td/confirm", token=next(iter(me.desk.to_confirm)))
    assert "3 sheets" in words(me.edit(page="sheets/undo"))
    assert course.path.read_bytes() == before


def test_a_confirmation_does_not_overwrite_a_later_change(course, me):
    course.generate()
    me.edit({**FIRST, "1.course": "on"})
    course.write(top="total = 10")
    assert "was changed elsewhere" in me.says("td/td/confirm", token=next(iter(me.desk.to_confirm)))
    assert stored(course)["total"] == 10


def test_a_change_that_voids_a_moodle_quiz_is_explained_first(course, me):
    course.write("suction-limit", "operating-point")
    tdgen.export_moodle(course.path, variants=1)
    assert "could no longer be marked" in words(me.edit(action="raise 2"))


def test_going_from_names_to_numbers_is_explained_first(course, me):
    course.generate()
    assert "would be void" in words(me.edit(page="sheets", who="numbered", copies="2"))
    assert "no student has a team" in words(me.edit(page="sheets", who="team"))
    assert "teams" not in stored(course)
    assert "2 sheets are ready" in words(me.edit(page="sheets", who="numbered", copies="2", void="1"))


def test_a_broken_file_shows_its_error_and_breaks_nothing_else(course, me):
    (course.folder / "bad.toml").write_text('id = "bad"\ntitel = "x"\n', encoding="utf-8")
    (course.folder / "td - Copie.toml").write_bytes(course.path.read_bytes())
    (course.folder / "other.toml").write_text("[tool]\n", encoding="utf-8")
    page = me.text()
    assert "bad.toml, line 2: unknown key 'titel'" in page
    assert "same id as td.toml" in page
    assert "other.toml" not in page
    assert me.get("td/td/sheets").status_code == 200
    assert {"unknown key" in me.text(f"td/bad/{page}") for page in ("", "teacher/")} == {True}


def test_each_new_td_has_its_own_seed_and_the_last_header(course):
    course.write(top='[header]\nuniversity = "Université Exemple"')
    (course.folder / "answer_keys" / "td1").mkdir(parents=True)  # of a TD whose file was deleted
    made = [new_td(course.folder, "fr", chapter).settings for chapter in chapters()]
    assert [its.id for its in made] == [f"td{number}" for number in range(2, 12)]
    assert len({its.seed for its in made if len(its.seed) == 32}) == 10
    assert {its.header.university for its in made} == {"Université Exemple"}
    assert made[5].title == "TD N° 7 : couplage des pompes"


def test_only_a_td_that_nobody_was_given_can_be_deleted(course, me):
    course.generate()
    me.post("new", chapter="lab")
    assert "so it stays" in me.says("td/td/discard")
    me.post("td/td1/discard")
    assert [path.name for path in course.folder.glob("*.toml")] == ["td.toml"]
    assert len(list(course.folder.glob("backups/td1-*.toml"))) == 1


def test_an_exercise_can_join_others_that_take_all_the_points(course, me):
    course.write(each="points = 20")
    me.post("td/td/catalogue", exercise="npsh")
    assert stored(course)["exercise"][1] == {"template": "npsh", "points": 20}


def test_a_logo_shows_in_the_preview(course, me):
    plain = me.get("td/td/specimen/1.png").data
    Image.new("RGB", (200, 100), "red").save(logo := BytesIO(), "PNG")
    me.edit(logo=(BytesIO(logo.getvalue()), "Mon logo.png"))
    pictures = [Image.open(BytesIO(its)) for its in (plain, me.get("td/td/specimen/1.png").data)]
    assert [its.convert("RGB").getpixel((100, 80))[1] < 20 for its in pictures] == [False, True]


def test_dates_and_extensions(course, me):
    course.generate()
    me.edit(page="dates", deadline="2027-03-12T18:00", timezone="Africa/Algiers", attempts="3")
    assert "Lefèvre Zoé · 15 March 2027, 08:30" in me.says(
        "td/td/extensions", student="007", until="2027-03-15T08:30"
    )
    assert "Choose a student" in me.says("td/td/extensions", student="999", until="2027-03-15T08:30")
    assert stored(course)["schedule"] == {
        "deadline": datetime(2027, 3, 12, 18),
        "timezone": "Africa/Algiers",
        "attempts": 3,
        "extensions": {"007": datetime(2027, 3, 15, 8, 30)},
    }
    me.post("td/td/extensions", remove="007")
    assert not stored(course)["schedule"]["extensions"]
