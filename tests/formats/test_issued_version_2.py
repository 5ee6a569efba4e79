"""`issued.json` and `moodle.json` of format 2, for an invented student. Never regenerate them."""

import shutil
from pathlib import Path

import pytest

import tdgen
from tdgen.storage.moodle_variants import misfits, read_codes
from tdgen.storage.td_file import load_td

POINTS = {"1.K": 4.75, "1.Q": 6.25, "1.H": 3, "1.P": 1.5, "2.Ns_1": 3, "2.coupling_1": 1.5}


@pytest.fixture
def path(tmp_path):
    return shutil.copytree(Path(__file__).parent / "version-2" / "issued", tmp_path / "stored") / "td.toml"


def test_the_key_of_that_day_earns_full_marks_on_the_same_points(path):
    assert {label: q.points for label, q in load_td(path).questions().items()} == POINTS
    assert tdgen.grade(path, path.with_name("answers.csv"), pdf=False).marks == {"001": 20}


def test_the_bank_alone_holds_its_points(path):
    (load_td(path).keys / "issued.json").unlink()
    td = load_td(path)
    assert {label: q.points for label, q in td.questions().items()} == POINTS
    assert [list(misfits(td, exported)) for exported in read_codes(td).values()] == [[], []]
