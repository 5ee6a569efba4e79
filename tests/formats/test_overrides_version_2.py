"""`overrides.json` in format 2, for the TD of version-1. Never regenerate it: migrate instead."""

import shutil
from pathlib import Path

import tdgen
from tdgen.grading.verdict import WAIVER, Decision
from tdgen.storage.overrides import change_decisions
from tdgen.storage.td_file import load_td

HERE = Path(__file__).parent
# In version-1, 002 has every answer right but is a day late, and 003 has a decision.
EXCUSED = {"001": 230, "002": 230, "003": 5}


def test_a_stored_waiver_and_decision_count(tmp_path):
    home = shutil.copytree(HERE / "version-1", tmp_path / "stored")
    shutil.copy(HERE / "version-2" / "overrides" / "overrides.json", home / "answer_keys" / "td")
    assert tdgen.grade(home / "td.toml", pdf=False).marks == EXCUSED


def test_a_waiver_added_to_format_1_keeps_its_decisions(tmp_path):
    path = shutil.copytree(HERE / "version-1", tmp_path / "stored") / "td.toml"
    change_decisions(load_td(path), {("002", WAIVER): Decision("", 1)})
    assert tdgen.grade(path, pdf=False).marks == EXCUSED
