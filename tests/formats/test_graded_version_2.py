"""`graded.json` in format 2, for the TD of version-1. Never regenerate it: migrate instead."""

import shutil
from pathlib import Path

import tdgen

HERE = Path(__file__).parent


def test_the_last_marks_open(tmp_path):
    home = shutil.copytree(HERE / "version-1", tmp_path / "stored")
    shutil.copy(HERE / "version-2" / "graded" / "graded.json", home / "answer_keys" / "td")
    assert tdgen.gradebook(home / "td.toml").averages == {"001": 230, "002": 228.5, "003": 5}
