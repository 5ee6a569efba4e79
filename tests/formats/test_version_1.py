"""Files as the first release stored them, for invented students. Never regenerate them: migrate instead."""

import shutil
from pathlib import Path

import pytest

import tdgen
from tdgen.assignment.td import load_td
from tdgen.storage.issued import open_record
from tdgen.storage.moodle_variants import read_codes


@pytest.fixture
def td(tmp_path):
    return load_td(shutil.copytree(Path(__file__).parent / "version-1", tmp_path / "stored") / "td.toml")


def test_every_stored_answer_and_decision_still_counts(td):
    grades = tdgen.grade(td.path, pdf=False)
    # 001 is right by file. 002 is right on the portal, a day late. 003 has K, worth 3, in overrides.json,
    # and half of Q, worth 4, still only in review.xlsx.
    assert grades.marks == {"001": 230, "002": 228.5, "003": 5}
    assert [(move.id, move.before) for move in grades.moved] == [("003", 3)]


def test_issued_sheets_can_be_made_again_with_the_same_data(td):
    before = open_record(td)
    made = tdgen.generate(td.path, td.path.with_name("roster.csv"), pdf=False)
    assert (made.new, made.failures) == (0, {})
    assert open_record(td).students == before.students


def test_the_seed_gives_the_data_that_it_gave_on_another_day(td):
    stored = open_record(td).students["001"].variants
    for part in td.parts:
        if part.exercise.name in ("coupling", "suction-limit", "specific-speed"):
            assert part.draw(td.settings.seed, "001") == stored[part.number - 1]


def test_exported_moodle_variants_are_still_known(td):
    assert len(read_codes(td)) == len(td.parts)
