"""Scanned pages and the instructor's choices, in format 1. Never regenerate them: migrate."""

import shutil
from pathlib import Path

import tdgen
from tdgen.storage.scans_crops import cut_crop


def test_stored_scans_are_still_graded_as_they_were_read_and_assigned(tmp_path):
    home = shutil.copytree(Path(__file__).parent / "version-2" / "scans", tmp_path / "td")
    pages = tdgen.scan(home / "td.toml").stored
    assert [(page.sheet, page.standing) for page in pages] == [
        ("001", "counts"),
        ("002", "counts"),
        ("001", "ignored"),
    ]
    first, second = tdgen.grade(home / "td.toml", pdf=False).as_json()["students"]
    assert [its["status"] for its in first["answers"].values()] == ["correct"] * 3 + ["review"]
    assert [its["typed"] for its in second["answers"].values()] == ["71640", "12,14", "40,56", "4,832"]
    assert cut_crop(home / "answer_keys" / "td", f"1/{pages[0].key}/1.P").jpeg.startswith(b"\xff\xd8")
