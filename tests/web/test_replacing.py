"""The portal's file is replaced, removed, restored, or left by the release with its -wal."""

import contextlib
import shutil
import sqlite3
from collections import namedtuple
from pathlib import Path

import pytest

import tdgen
from tdgen.storage.portal import database as portal_database


def marks(course):
    return list(tdgen.grade(course.path, pdf=False).marks.values())


def by_renaming(copy, keys):
    keys.rename(keys.with_name("old"))
    copy.rename(keys)


def by_overwriting(copy, keys):
    shutil.copytree(copy, keys, dirs_exist_ok=True)


def by_deleting(copy, keys):
    (keys / "portal.sqlite").unlink()


@pytest.mark.parametrize("replace", [by_renaming, by_overwriting, by_deleting])
def test_no_receipt_is_lost_when_the_folder_is_replaced(open_portal, course, replace):
    portal = open_portal()
    portal.student("007").post("submit", portal.key("007"))
    copy = shutil.copytree(course.keys, course.folder / "copy")
    portal.student("008").post("submit", portal.key("008"))
    last = portal.student("009")
    last.post("draft", portal.key("009"))
    replace(copy, course.keys)
    assert last.post("submit", last.form("hand-in")).status_code == 200
    assert marks(course) == [20, 20, 20] and "was replaced" in portal.warnings[0]


def test_two_histories_of_one_student_are_both_kept(open_portal, course):
    first = open_portal(top="[schedule]\nattempts = 3")
    first.student().post("submit", {"1.K": "1"})
    elsewhere = (course.keys / "portal.sqlite").rename(course.folder / "elsewhere")
    portal = open_portal(top="[schedule]\nattempts = 3")
    portal.student().post("submit", portal.key("007"))
    elsewhere.replace(course.keys / "portal.sqlite")
    assert [len(receipt.answers) for receipt in portal.receipts()] == [1, 4] and marks(course)[0] == 20


@pytest.mark.parametrize("mishap", ["gone", "half copied"])
def test_no_receipt_is_given_while_the_folder_is_unusable(open_portal, course, mishap):
    portal = open_portal()
    student, key, path = portal.student(), portal.key("007"), course.keys / "portal.sqlite"
    copy = shutil.copytree(course.keys, course.folder / "copy")
    shutil.rmtree(course.keys) if mishap == "gone" else path.write_bytes(path.read_bytes()[:5000])
    assert (
        student.post("submit", key).status_code == 503
        and portal.nobody("/").get("healthz").status_code == 503
    )
    assert course.keys.exists() == (mishap != "gone")
    by_overwriting(copy, course.keys)
    assert portal.nobody("/").get("healthz").status_code == 200
    assert student.post("submit", key).status_code == 200 and marks(course)[0] == 20


def test_no_receipt_is_given_when_it_is_replaced_during_the_write(open_portal, course, monkeypatch):
    portal, write = open_portal(), portal_database.write_changes
    student, earlier = portal.student(), (course.keys / "portal.sqlite").read_bytes()
    with monkeypatch.context() as patch:
        patch.setattr(
            portal_database, "write_changes", lambda *its: (write(*its), its[0].write_bytes(earlier))
        )
        assert student.post("submit", portal.key("007")).status_code == 503
    assert student.post("submit", portal.key("007")).status_code == 200 and marks(course)[0] == 20


def test_health_fails_before_anybody_meets_the_full_disk(open_portal, monkeypatch):
    portal = open_portal()
    monkeypatch.setattr(shutil, "disk_usage", lambda _: namedtuple("Usage", "free")(4096))
    assert portal.nobody("/").get("healthz").status_code == 503
    assert "disque est plein" in portal.teacher().text()


def test_drafts_and_sessions_outlive_a_portal_that_was_killed_in_mid_line(open_portal, course):
    student = open_portal().student()
    student.post("draft", {"1.K": "77"})
    with (course.keys / "portal-recent.jsonl").open("a") as recent:
        recent.write('\n{"format": 1, "table": "dra')
    student.client.application = open_portal().app
    assert student.form()["1.K"] == "77" and not (course.keys / "portal-recent.jsonl").exists()


def killed_release(portal, path, students):
    """Leaves the file as tdgen 1.0 did when it was killed: these students' work is only in the -wal."""
    portal.site.close()
    before = path.read_bytes()
    for student_id in students:
        portal.student(student_id).post("submit", portal.key(student_id))
    with contextlib.closing(sqlite3.connect(path)) as connection:
        rows = [row for row in connection.execute("SELECT * FROM submissions") if row[1] in students]
    path.write_bytes(before)
    with contextlib.closing(sqlite3.connect(path, isolation_level=None)) as connection:
        connection.execute("PRAGMA journal_mode = WAL")
        connection.executemany("INSERT INTO submissions VALUES (?, ?, ?, ?, ?, ?)", rows)
        left = {file: file.read_bytes() for file in (path, Path(f"{path}-wal"))}
    for file, content in left.items():
        file.write_bytes(content)


@pytest.mark.parametrize("first", ["grade", "serve"])
def test_a_file_of_the_release_opens_whole_with_its_wal(open_portal, course, first):
    killed_release(open_portal(), course.keys / "portal.sqlite", ["007", "008"])
    if first == "grade":
        assert marks(course) == [20, 20, None]
    portal = open_portal()
    portal.student("009").post("submit", portal.key("009"))
    assert [file.name for file in course.keys.glob("*.sqlite*")] == ["portal.sqlite"]
    assert marks(course) == [20, 20, 20] and not portal.warnings


@pytest.mark.parametrize("mode", ["WAL", "DELETE"])
def test_another_copy_beside_the_wal_of_the_release_is_not_spoilt(open_portal, course, mode):
    portal, path = open_portal(top="[schedule]\nattempts = 40"), course.keys / "portal.sqlite"
    empty, student = path.read_bytes(), portal.student()
    for number in range(12):  # enough for several pages
        student.post("submit", {"1.K": str(number) * 240, "1.Q": "1" * 400})
    student.post("submit", portal.key("007"))
    with contextlib.closing(sqlite3.connect(path)) as connection:
        connection.execute(f"PRAGMA journal_mode = {mode}")
    copy = path.read_bytes()
    path.write_bytes(empty)
    killed_release(open_portal(top="[schedule]\nattempts = 40"), path, ["008"])
    path.write_bytes(copy)
    grades = tdgen.grade(course.path, pdf=False)
    assert grades.marks["007"] == 20 and "set aside" in grades.problems[0]
    assert len(list(course.keys.glob("set-aside-*-wal"))) == 1
