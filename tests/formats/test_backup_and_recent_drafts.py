"""The first version of a backup, and of the portal's recent drafts. The class is invented."""

import shutil
from pathlib import Path

import tdgen
from tdgen.jobs.backup import restore

STORED = Path(__file__).parent / "version-2"


def test_both_still_open(tmp_path):
    done = restore(STORED / "backup" / "td.zip", tmp_path)
    shutil.copy(STORED / "portal-recent" / "portal-recent.jsonl", tmp_path / "answer_keys" / "td")
    grades = tdgen.grade(done.td, pdf=False)
    # 001 handed in the key; 002 has only a draft.
    assert grades.marks == {"001": 20, "002": None} and "002 typed answers" in grades.problems[0]
