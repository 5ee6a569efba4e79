import json

import pytest

import tdgen
from scripts import catalogue, course_keys
from tdgen.exercise import Dice
from tdgen.exercise.folders import exercise_folders
from tdgen.exercise.texts import languages_of
from tdgen.jobs.init import chapters, init
from tdgen.jobs.shared.simulation import answer_sheet, write_answers
from tdgen.storage.issued import open_record
from tdgen.storage.td_file import load_td

EXERCISES = exercise_folders()


@pytest.mark.parametrize("name", EXERCISES)
def test_it_passes_check_and_copying_does_not_pay(name):
    report = tdgen.check([name], variants=60)[0]
    assert (report.faults, report.variants, report.crowded) == ([], 60, [])
    assert report.copy_share < 0.2
    assert languages_of(EXERCISES[name]) == ["fr", "en"]
    assert 3 <= len(tdgen.solve(name).answers) <= 8


@pytest.mark.parametrize("name", EXERCISES)
def test_the_key_for_the_course_data_has_not_moved(name):
    kept = json.loads((course_keys.FOLDER / f"{name}.json").read_text("utf-8"))
    solved = tdgen.solve(name).answers
    for answer in kept.values():
        if isinstance(answer["value"], float):
            answer["value"] = pytest.approx(answer["value"], rel=1e-5)
    assert solved == kept


def test_300_honest_students_who_round_at_every_step_all_get_full_marks(course):
    course.core().enrol(300).generate(jobs=2)
    td = load_td(course.path)
    students = open_record(td).students
    answers = {key: answer_sheet(td, issued, Dice(key), ["honest"] * 4) for key, issued in students.items()}
    write_answers(course.folder / "honest.csv", td, answers)
    assert (
        list(tdgen.grade(course.path, course.folder / "honest.csv", pdf=False).marks.values()) == [20] * 300
    )


def test_the_semester_covers_every_exercise_once(tmp_path):
    asked = []
    for chapter in chapters():
        path = init(tmp_path, chapter)[0]
        assert not tdgen.generate(path, tmp_path / "roster.csv", pdf=False).failures
        td = load_td(path)
        assert set(tdgen.grade(path, td.keys / "key.csv", pdf=False).marks.values()) == {20}
        assert len(td.settings.seed) == 32
        asked += [part.exercise.name for part in td.parts]
    assert sorted(asked) == sorted(EXERCISES) and len(asked) == 23


def test_the_catalogue_page_is_up_to_date():
    assert catalogue.PAGE.read_text("utf-8") == catalogue.catalogue()
