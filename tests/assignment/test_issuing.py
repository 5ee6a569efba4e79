import json
import shutil

import pytest

from tdgen import TdgenError
from tdgen.exercise.folders import BUILT_IN


def issued(course, name="issued.json"):
    stored = json.loads((course.keys / name).read_text("utf-8"))
    return {row["id"]: row["variants"] for row in stored["students"]}


def test_a_longer_reordered_roster_leaves_issued_sheets_untouched(course):
    course.generate()
    before, sheet = issued(course), course.build / "sheets" / "008.tex"
    written = sheet.stat().st_mtime_ns
    header, *rows = course.roster.read_text("utf-8").splitlines()
    course.roster.write_text("\n".join([header, "001,New,G1,", *rows[::-1]]), "utf-8")
    assert course.generate().new == 1
    assert list(issued(course)) == ["001", "009", "008", "007"]
    assert {key: issued(course)[key] for key in before} == before
    assert sheet.stat().st_mtime_ns == written


def test_a_student_who_leaves_the_roster_keeps_their_data_and_can_be_graded(course):
    course.generate()
    key = (course.keys / "key.csv").read_text("utf-8-sig")
    course.roster.write_text("id,name\n007,Zoé\n", "utf-8")
    assert "008, 009" in course.generate().problems[0]
    grades = course.grade(key)
    assert grades.marks == {"007": 20, "008": 20, "009": 20}
    assert "008 is no longer in the roster" in grades.problems[0]


def test_an_id_that_lost_its_zeros_keeps_its_data(course):
    course.generate()
    course.roster.write_text("id,name\n7,Zoé\n8,Youssef\n9,Tom\n", "utf-8")
    made = course.generate()
    assert (made.new, len(made.problems), list(issued(course))) == (0, 3, ["007", "008", "009"])


@pytest.mark.parametrize(
    ("templates", "settings", "cause"),
    [
        ((), {"seed": "another"}, "the seed has changed"),
        ((), {"each": 'data = "course"'}, "other data or ranges"),
        ((), {"each": "parameters = { length = 900 }"}, "other data or ranges for length"),
        (("coupling",), {}, "was operating-point and is now coupling"),
    ],
)
def test_a_change_of_issued_data_is_refused_unless_asked_for(course, templates, settings, cause):
    course.generate()
    before = issued(course)
    course.write(*templates, **settings)
    for job in (course.generate, course.grade):
        with pytest.raises(TdgenError, match=cause):
            job()
    assert issued(course) == before
    course.generate(reissue=True)
    assert issued(course) != before
    assert issued(course, "issued-1.json") == before
    assert set(course.grade().marks.values()) == {20}


def test_points_tolerances_and_a_further_exercise_change_no_issued_data(course):
    course.generate()
    before = issued(course)
    course.write("operating-point", "coupling", top="total = 40", each="question.K = { relative = 0.1 }")
    with pytest.raises(TdgenError, match=r"do not ask 2\.K"):
        course.grade()
    course.generate()
    assert {key: variants[:1] for key, variants in issued(course).items()} == before


def test_the_same_exercise_twice_has_two_sets_of_data(course):
    course.write("operating-point", "operating-point").generate()
    assert all(first != second for first, second in issued(course).values())


def test_a_tolerance_that_honest_methods_fail_is_refused_with_a_way_out(course):
    tight = "question.Q = { relative = 0.000001 }"
    with pytest.raises(TdgenError, match=r"line 5: .*tolerance of Q.*fair = false"):
        course.write(each=tight).generate()
    assert not (course.keys / "issued.json").exists()
    course.write(each=f"{tight}\nfair = false").generate()
    assert set(course.grade().marks.values()) == {20}


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('ex.step("Q"', 'ex.given("extra", "x", "m", Between(1, 2), course=1)\nex.step("Q"', "parameters"),
        ('"kW"', '"W"', "asked P in 'kW'"),
        ('"rho*g*Q*H"', '"sqrt(-Q*H)"', "no longer solves the data issued to 007"),
    ],
)
def test_an_exercise_that_no_longer_fits_is_a_clear_error(course, old, new, cause):
    own = shutil.copytree(BUILT_IN / "operating-point", course.folder / "templates" / "operating-point")
    course.generate()
    (own / "exercise.py").write_text((own / "exercise.py").read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(TdgenError, match=cause):
        course.grade()


@pytest.mark.parametrize(
    ("content", "cause"), [('{"format": 1', "damaged"), ('{"format": 99}', "newer tdgen")]
)
def test_a_record_that_cannot_be_read_is_never_replaced(course, content, cause):
    course.generate()
    (course.keys / "issued.json").write_text(content)
    with pytest.raises(TdgenError, match=cause):
        course.generate(reissue=True)
    assert (course.keys / "issued.json").read_text() == content


def test_a_corrected_id_keeps_the_students_data(course):
    course.generate()
    course.roster.write_text(course.roster.read_text("utf-8").replace("007", "070"), "utf-8")
    made = course.generate()
    assert made.new == 0 and "keeps the same data as 070" in made.problems[0]
    assert issued(course)["070"] == issued(course)["007"]


def test_ids_that_have_shifted_to_other_students_are_reported(course):
    course.roster.write_text("id,name\n1,Amel\n2,Badis\n")
    course.generate()
    course.roster.write_text("id,name\n1,Abla\n2,Amel\n3,Badis\n")
    assert [line[:35] for line in course.generate().problems] == [
        "Amel had the id 1 and now has 2. Da",
        "Badis had the id 2 and now has 3. D",
    ]


def test_a_copied_td_with_the_same_seed_is_reported(course):
    course.generate()
    course.path.write_text(course.path.read_text("utf-8").replace('"td"', '"resit"'), "utf-8")
    assert course.generate().problems == [
        "The TD 'td' has the same seed, so it gives students the same numbers."
    ]


def test_a_diameter_written_without_its_unit_is_shown_as_it_was_read(course):
    with pytest.raises(TdgenError, match="diameter = 15000 cm"):
        course.write(each="parameters = { diameter = 150 }").generate()
