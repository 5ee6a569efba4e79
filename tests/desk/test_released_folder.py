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


def test_the_instructors_pages_need_no_password_and_follow_the_desks_language(tmp_path, open_desk):
    me = open_desk(shutil.copytree(STORED, tmp_path / "stored"))
    pages = f"td/{me.desk.sites[0].id}/teacher/"
    english, titles = me.text(pages), me.get(f"{pages}marks.csv").text
    assert "To review" in english and "Sign out" not in english and "matricule" not in titles
    me.client.environ_base["HTTP_ACCEPT_LANGUAGE"] = "fr"
    assert "À vérifier" in me.text(pages) and "matricule" in me.get(f"{pages}marks.csv").text
