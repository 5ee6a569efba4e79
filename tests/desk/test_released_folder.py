"""The desk on a folder as the first release left it."""

import shutil

from tests.desk.test_answers import marks_in
from tests.formats.test_version_1 import STORED


def test_its_pages_open_and_its_marks_and_decisions_hold(tmp_path, open_desk):
    me = open_desk(shutil.copytree(STORED, tmp_path / "stored"))
    [site] = me.desk.sites
    for page in ("", "sheets", "portal", "answers", "teacher/", "results", "moodle"):
        assert me.get(f"td/{site.id}/{page}").status_code == 200
    assert marks_in(me.download("marks", site.id)) == {"001": 230, "002": 228.5, "003": 5}
    assert (me.folder / "td.toml").read_bytes() == (STORED / "td.toml").read_bytes()
