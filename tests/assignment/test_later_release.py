"""A TD is issued, then a later release changes its exercise: its weights, tolerances, draws and questions."""

import json

import pytest

import tdgen
from tdgen import TdgenError
from tdgen.assignment import points
from tdgen.exercise import folders
from tdgen.storage.issued import open_record
from tdgen.storage.moodle_variants import misfits, read_codes
from tdgen.storage.td_file import load_td

FIRST = """\
from tdgen.exercise import Between, Exercise, OneOf

ex = Exercise()
ex.given("side", "a", "m", Between(10, 90), course=20, step=1)
ex.given("depth", "h", "m", Between(2, 9), course=3, step=1)
ex.step("area", "S", "m²", "side**2")
ex.step("volume", "V", "m³", "area*depth")
ex.number("area", points=1, relative=0.05)
ex.number("volume", points=3, relative=0.05)
"""
LATER = """\
from tdgen.exercise import Between, Exercise, OneOf

ex = Exercise()
ex.given("side", "a", "m", Between(100, 900), course=30, step=7)
ex.given("depth", "h", "m", Between(2, 9), course=3, step=1)
ex.given("margin", "e", "m", OneOf(1, 2), course=1, before=0, sign="zero_ok")
ex.step("area", "S", "m²", "(side + margin)**2")
ex.step("volume", "V", "m³", "area*depth")
ex.let("size", "'large' if volume > 5000 else 'small'")
ex.number("area", points=4, relative=0.01)
ex.number("volume", points=1, relative=0.01)
ex.choice("size", ["small", "large"], optional=True)
"""
TEXT = """\
# Bassin
{{ show("side") }}, {{ show("depth") }}
## question area
Aire ?
## solution area
{{ work("area") }}
## question volume
Volume ?
## solution volume
{{ work("volume") }}
## question size
Taille ?
## solution size
{{ value("size") }}
## words
- small = petit
- large = grand
"""


def install(folder, source):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "exercise.py").write_text(source, "utf-8")
    (folder / "fr.md").write_text(TEXT, "utf-8")


@pytest.fixture
def release(course, tmp_path_factory, monkeypatch):
    """Makes this source the built-in exercise `basin`."""
    built_in, others = tmp_path_factory.mktemp("built-in"), folders.exercise_folders
    monkeypatch.setattr(
        folders, "exercise_folders", lambda home: {"basin": built_in / "basin", **others(home)}
    )
    install(built_in / "basin", FIRST)
    course.write("basin")
    return lambda source=LATER: install(built_in / "basin", source)


def terms(course):
    questions = load_td(course.path).questions().values()
    return [(q.id, q.points, getattr(q, "tolerance", None) and q.tolerance.relative) for q in questions]


def data(course):
    return {key: its.variants[0].data for key, its in open_record(load_td(course.path)).students.items()}


def enrol_late(course):
    course.roster.write_text(course.roster.read_text("utf-8") + "010,Tardif Noé,G2,\n", "utf-8")
    return course.generate()


AS_ISSUED = [("area", 5, 0.05), ("volume", 15, 0.05)]
AS_TODAY = [("area", 16, 0.01), ("volume", 4, 0.01)]


def test_sheets_and_marks_stay_as_issued(course, release):
    course.generate()
    sheet = (course.build / "sheets" / "007.tex").read_bytes()
    answers = f"id,1.area\n007,{1.04 * data(course)['007']['side'] ** 2:.1f}\n"
    release()
    assert course.grade(answers).marks["007"] == 5
    course.generate()
    assert (course.build / "sheets" / "007.tex").read_bytes() == sheet
    assert course.grade(answers).marks["007"] == 5


def test_a_question_that_a_release_asks_by_default_is_not_asked(course, release):
    course.generate()
    release(LATER.replace(", optional=True", ""))
    assert terms(course) == AS_ISSUED


def test_a_question_that_a_release_drops_does_not_give_its_points_away(course, release):
    course.generate()
    release(FIRST.replace('ex.number("area"', "#"))
    with pytest.raises(TdgenError, match="no longer has the question area"):
        course.grade()


def test_the_instructors_changes_apply_over_the_issued_terms(course, release):
    course.generate()
    release()
    course.write("basin", top="total = 40", each="question.area = { relative = 0.1 }")
    assert terms(course) == [("area", 10, 0.1), ("volume", 30, 0.05)]


def test_edits_to_an_exercise_of_ones_own_apply(course, release):
    install(own := course.folder / "templates" / "basin", FIRST)
    course.generate()
    install(own, LATER)
    assert terms(course) == AS_TODAY
    assert set(course.grade().marks.values()) == {20}


def test_only_a_reissue_of_a_changed_td_takes_todays_terms(course, release):
    course.generate()
    release()
    course.generate(reissue=True)
    assert terms(course) == AS_ISSUED
    course.write("basin", seed="another").generate(reissue=True)
    assert terms(course) == AS_TODAY


def test_pages_are_made_again_when_the_terms_alone_change(course, release):
    course.generate()
    release(FIRST.replace("points=3", "points=4"))
    course.generate()
    sheet = (course.build / "sheets" / "007.tex").read_bytes()
    (course.keys / "issued.json").unlink()
    course.generate()
    assert (course.build / "sheets" / "007.tex").read_bytes() != sheet


def test_a_late_student_has_the_added_datum_and_the_others_do_not(course, release):
    course.write("basin", each="parameters.side = { min = 40, max = 41 }").generate()
    release()  # no multiple of its new step lies in that range
    enrol_late(course)
    assert {key: "margin" in its for key, its in data(course).items() if key in ("007", "010")} == {
        "007": False,
        "010": True,
    }
    assert data(course)["010"]["side"] in (40, 41)
    assert set(course.grade().marks.values()) == {20}


def test_a_late_student_is_drawn_even_if_a_new_mistake_passes_the_issued_tolerance(course, release):
    course.generate()
    release(LATER + 'ex.mistake("static_head_forgotten", area="1.03*area")')
    assert enrol_late(course).problems == []
    assert data(course)["010"]["side"] > 90


def test_a_late_student_shares_a_classmates_data_if_the_tds_range_gives_no_draw(course, release):
    course.write("basin", each="parameters.side = { min = 40, max = 60 }").generate()
    release(LATER + 'ex.keep_if("side > 100")')
    [problem] = enrol_late(course).problems
    assert data(course)["010"] == data(course)[problem.removesuffix(".")[-3:]]


@pytest.mark.parametrize("each", ['data = "course"', "parameters = { side = 20, depth = 3 }"])
def test_fixed_data_stay_the_same_for_everybody(course, release, each):
    course.write("basin", each=each).generate()
    release(LATER + 'ex.require("side > 25", "the basin is too small")')
    enrol_late(course)
    assert list(data(course).values()) == 4 * [{"side": 20, "depth": 3}]
    assert course.grade("id,1.area,1.volume\n010,400,1200\n").marks["010"] == 20


def test_a_td_file_that_fixed_every_older_datum_still_gives_the_same_key(course, release):
    release()
    course.write("basin", each="parameters = { side = 20, depth = 3 }").generate()
    assert course.grade("id,1.area,1.volume\n007,400,1200\n").marks["007"] == 20


def test_setting_an_added_datum_changes_the_issued_data(course, release):
    course.write("basin", each='data = "course"').generate()
    release()
    with pytest.raises(TdgenError, match="other data or ranges for margin"):
        course.write("basin", each='data = "course"\nparameters.margin = 2').generate()


def test_an_optional_question_changes_no_default_points(course, release):
    release()
    install(course.folder / "templates" / "other", FIRST)
    assert [part.points for part in load_td(course.write("basin", "other").path).parts] == [10, 10]


@pytest.mark.parametrize("each", ['questions = ["area", "volume", "size"]', "question.size.points = 4"])
def test_an_optional_question_can_be_added_to_issued_sheets(course, release, each):
    course.generate()
    before = data(course)
    release()
    course.write("basin", each=each)
    with pytest.raises(TdgenError, match=r"do not ask 1\.size"):
        course.grade()
    course.generate()
    assert terms(course) == [("area", 4, 0.05), ("volume", 12, 0.05), ("size", 4, None)]
    assert data(course) == before and set(course.grade().marks.values()) == {20}


def test_printed_points_outlast_a_new_way_of_sharing_them(course, release, monkeypatch):
    course.write("basin", "basin", "basin").generate()
    printed = [its for _, its, _ in terms(course)]
    assert printed[:4] == [1.75, 5, 1.75, 5]
    monkeypatch.setattr(points, "share", lambda total, stated, weights: [total / len(stated)] * len(stated))
    assert [its for _, its, _ in terms(course)] == printed
    course.path.write_text(course.path.read_text("utf-8") + "question.area.points = 0\n", "utf-8")
    assert [its for _, its, _ in terms(course)] == [*printed[:4], 3.25, 3.25]


def test_a_bank_exported_before_any_sheet_keeps_its_terms(course, release):
    tdgen.export_moodle(course.path, variants=2)
    release()
    course.generate()
    tdgen.export_moodle(course.path, variants=2)
    td = load_td(course.path)
    assert terms(course) == AS_ISSUED and len(read_codes(td)) == 4
    assert not [why for exported in read_codes(td).values() for why in misfits(td, exported)]


def test_workers_print_the_issued_points(course):
    course.enrol(12).write(each='data = "course"').generate()
    record = json.loads((course.keys / "issued.json").read_text("utf-8"))
    record["promise"]["terms"]["1 operating-point"]["questions"]["P"]["weight"] = 50  # as if issued so
    (course.keys / "issued.json").write_text(json.dumps(record), "utf-8")
    sheet = course.build / "sheets" / "00012.tex"
    today = sheet.read_bytes()
    course.generate(jobs=2)
    from_a_worker = sheet.read_bytes()
    sheet.unlink()
    course.generate(jobs=1)
    assert sheet.read_bytes() == from_a_worker != today
