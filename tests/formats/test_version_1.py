"""Files as the first release stored them, for invented students. Never regenerate them: migrate instead."""

import shutil
from dataclasses import replace
from pathlib import Path

import pytest

import tdgen
from tdgen.exercise import Dice, Tolerance
from tdgen.storage.issued import open_record, write_record
from tdgen.storage.moodle_variants import read_codes
from tdgen.storage.td_file import load_td

STORED = Path(__file__).parent / "version-1"


@pytest.fixture
def td(tmp_path):
    return load_td(shutil.copytree(STORED, tmp_path / "stored") / "td.toml")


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


def test_grading_leaves_the_record_as_it_is(td):
    tdgen.grade(td.path, pdf=False)
    for name in ("issued.json", "moodle.json"):
        assert (td.keys / name).read_bytes() == (STORED / "answer_keys" / "td" / name).read_bytes()


def test_points_and_tolerances_are_those_of_the_release_before_and_after_migration(td):
    def terms():
        questions = load_td(td.path).questions()
        return {label: (q.points, getattr(q, "tolerance", None)) for label, q in questions.items()}

    before = terms()
    assert {label: its for label, its in before.items() if label.startswith(("1.", "4."))} == {
        "1.K": (3, Tolerance(0.02)),
        "1.Q": (4, Tolerance(0.04)),
        "1.H": (2, Tolerance(0.03)),
        "1.P": (1, Tolerance(0.05)),
        "4.K": (2.25, Tolerance(0.02)),
        "4.equation": (1.25, Tolerance(0.02)),
        "4.Q_par": (2.25, Tolerance(0.03)),
        "4.H_par": (1, Tolerance(0.03)),
        "4.Q_ser": (2.25, Tolerance(0.03)),
        "4.H_ser": (1, Tolerance(0.03)),
    }
    record = open_record(td)
    write_record(td.keys / "issued.json", replace(record, promise=td.promise))
    assert terms() == before


def test_a_late_student_gets_a_sheet_whose_key_earns_full_marks(td):
    roster = td.path.with_name("roster.csv")
    roster.write_text("id,name\n004,Tardif Noé\n", "utf-8")
    made = tdgen.generate(td.path, roster, pdf=False)
    assert (made.new, made.failures) == (1, {})
    assert not [line for line in made.problems if "same data" in line]
    assert tdgen.grade(td.path, td.keys / "key.csv", pdf=False).marks["004"] == 230


def test_exported_moodle_variants_are_still_known(td):
    assert len(read_codes(td)) == len(td.parts)


def test_the_dice_roll_as_they_did():
    """Personal codes and Moodle's variant codes come from them, on whichever machine."""
    dice = Dice("format version 1", "001", 3)
    assert [dice.uniform(), dice.pick("ABCDEFGH"), dice.shuffled("abcd")] == [
        0.6712603703559384,
        "C",
        ("c", "a", "b", "d"),
    ]
