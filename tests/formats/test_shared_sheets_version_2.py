"""Teams and numbered sheets as first stored, with invented students. Never regenerate them."""

import shutil
from pathlib import Path

import tdgen

STORED = Path(__file__).parent / "version-2"


def test_teams_and_their_former_members(tmp_path):
    """2 sent the right answers to the sheet of team A, then moved to B, which had only its K right."""
    home = shutil.copytree(STORED / "teams", tmp_path / "stored")
    assert tdgen.grade(home / "td.toml", pdf=False).marks == {"1": 20, "3": 5, "2": 5}


def test_the_names_given_in_files_and_on_the_portal(tmp_path):
    home = shutil.copytree(STORED / "numbered", tmp_path / "stored")
    assert tdgen.gradebook(home / "td.toml").averages == {"Kaci Léa": 20, "0077": 5}
    students = tdgen.grade(home / "td.toml", pdf=False).as_json()["students"]
    assert [(its["sheet"], its["id"], its["name"], its["mark"]) for its in students] == [
        ("1", "1", "Kaci Léa", 20),
        ("2", "0077", "Roux Sami", 5),
    ]
