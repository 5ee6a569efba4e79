"""`tdgen backup` and `tdgen restore`."""

import errno
import hashlib
import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import tdgen
from benchmarks.portal import Phone
from tdgen.exercise.folders import BUILT_IN
from tdgen.jobs.backup import backup, restore

MANIFEST = "tdgen-backup.json"


def everything(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".lock")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def decide(portal, credit):
    teacher = portal.teacher()
    seal = teacher.form("review")["seal"]
    assert teacher.post("decide", id="007", question="1.P", seal=seal, credit=credit).status_code == 200


def test_a_backup_alone_brings_everything_back(open_portal, course, tmp_path_factory):
    shutil.copytree(BUILT_IN / "operating-point", course.folder / "templates" / "mine")
    portal = open_portal("mine")
    portal.student("007").post("submit", portal.key("007") | {"1.P": "1 ou 2"})
    portal.student("009").post("draft", {"1.K": "99"})
    course.grade(f"id;1.K\n008;{portal.key('008')['1.K']}\n")
    decide(portal, "0,5")
    (course.keys / "solutions" / "007.pdf").write_text("can be made again")
    made, new = backup(course.path), tmp_path_factory.mktemp("new")
    assert (made.path.parent.name, made.submissions, made.problems) == ("backups", 1, [])
    done = restore(made.path, new)
    assert done.set_aside is None and not (new / "answer_keys/td/solutions").exists()
    assert tdgen.generate(done.td, done.roster, pdf=False).new == 0
    grades = tdgen.grade(done.td, pdf=False)
    assert grades.marks == {"007": 19, "008": 6, "009": None} and "009 typed answers" in grades.problems[0]
    for name in ("answer_keys/td/issued.json", "build/td/sheets/009.tex", "answers.csv"):
        assert (new / name).read_bytes() == (course.folder / name).read_bytes()


def test_a_restore_keeps_what_it_replaces_and_every_receipt(open_portal, course):
    portal = open_portal()
    portal.student("007").post("submit", portal.key("007") | {"1.P": "1 ou 2"})
    made = backup(course.path)
    portal.student("008").post("submit", portal.key("008"))
    decide(portal, "1")
    course.write(top="total = 10")
    (course.keys / "results" / "feedback").mkdir(parents=True)
    (course.keys / "results" / "feedback" / "007.pdf").write_text("other marks")
    before = everything(course.folder)
    done = restore(made.path, course.folder)
    replaced = ["td.toml", "answer_keys/td/overrides.json", "answer_keys/td/results/feedback/007.pdf"]
    assert everything(done.set_aside) == {name: before[name] for name in replaced}
    assert done.later_submissions == 1 and not any((course.folder / name).exists() for name in replaced[1:])
    assert "18 / 20" in portal.teacher().text("student?id=007")
    assert restore(made.path, course.folder).set_aside is None
    assert tdgen.grade(course.path, pdf=False).marks == {"007": 18, "008": 20, "009": None}


def test_the_commands_while_serving(course, serve):
    def run(*arguments):
        command = [sys.executable, "-m", "tdgen", *arguments]
        return subprocess.run(command, cwd=course.folder, capture_output=True, text=True, check=True).stdout

    course.generate()
    server = serve()

    def hand_in(student_id):
        with Phone(int(server.port)) as phone:
            phone.sign_in(student_id, server.code(student_id))
            phone.ask("submit", keys[student_id])

    keys = {student_id: server.key(student_id) for student_id in ("007", "008", "009")}
    hand_in("007")
    assert "1 portal submission(s)" in run("backup", "td.toml", "--to", "saved.zip")
    hand_in("008")
    shutil.rmtree(course.keys)
    assert "Restored td.toml" in run("restore", "saved.zip")
    hand_in("009")
    assert set(tdgen.grade(course.path, pdf=False).marks.values()) == {20}


def test_a_damaged_database_and_other_sheets_are_set_aside(open_portal, course):
    portal = open_portal()
    portal.student().post("submit", portal.key("007"))
    made = backup(course.path)
    course.write(seed="another seed, long enough").generate(reissue=True)
    (course.keys / "portal.sqlite").write_text("damaged" * 100)
    done = restore(made.path, course.folder)
    assert {"answer_keys/td/portal.sqlite", "build/td/sheets/007.tex"} <= everything(done.set_aside).keys()
    assert not everything(course.build) and tdgen.grade(course.path, pdf=False).marks["007"] == 20


def repacked(path, files=(), listed=True, **head):
    with zipfile.ZipFile(path) as zipped:
        members = {name: zipped.read(name) for name in zipped.namelist()}
    manifest = json.loads(members[MANIFEST]) | head
    for name, content in dict(files).items():
        members[name] = content
        if listed:
            manifest["files"][name] = {"sha256": hashlib.sha256(content).hexdigest(), "modified": 1e9}
    with zipfile.ZipFile(path, "w") as zipped:
        for name, content in (members | {MANIFEST: json.dumps(manifest)}).items():
            zipped.writestr(name, content)


def test_a_bad_backup_is_refused_before_anything_is_replaced(course, tmp_path_factory):
    course.generate()
    outside = tmp_path_factory.mktemp("outside")
    path = backup(course.path, outside / "b.zip").path
    good = path.read_bytes()
    course.write(top="total = 10")
    before = everything(course.folder)
    unsafe = (
        f"../{outside.name}/x",
        f"{outside}/x",
        "a/../x",
        "C:/x",
        "a\\x",
        ".hidden/x",
        "a//x",
        "nul.txt",
    )
    cases = [
        *(({"files": {name: b"x"}}, "not a safe path") for name in unsafe),
        ({"files": {"answer_keys/other/issued.json": b"x"}}, "not a file of the TD"),
        ({"files": {"answer_keys/td/portal.sqlite-wal": b"x"}}, "not a file of the TD"),
        ({"files": {"answer_keys/td/portal.sqlite": b"x" * 999}}, "nothing was changed"),
        ({"files": {"answer_keys/td/issued.json": b'{"format": 99}'}}, "newer tdgen"),
        ({"files": {"td.toml": b"id = 'td'"}, "listed": False}, "td.toml has changed"),
        ({"files": {"more.txt": b"x"}, "listed": False}, "damaged"),
        ({"td": "missing.toml"}, "damaged"),
        ({"format": 2}, "newer tdgen"),
    ]
    for change, cause in cases:
        path.write_bytes(good)
        repacked(path, **change)
        with pytest.raises(tdgen.TdgenError, match=cause):
            restore(path, course.folder)
    for content in (good[: len(good) // 2], b""):
        path.write_bytes(content)
        with pytest.raises(tdgen.TdgenError, match="not a backup"):
            restore(path, course.folder)
    assert everything(course.folder) == before and list(everything(outside)) == ["b.zip"]


def test_neither_command_takes_the_place_of_something_else(course):
    made = backup(course.path)
    assert backup(course.path).path != made.path
    with pytest.raises(tdgen.TdgenError, match="already there"):
        backup(course.path, made.path)
    course.path.write_text(course.path.read_text(encoding="utf-8").replace('"td"', '"td3"'), encoding="utf-8")
    with pytest.raises(tdgen.TdgenError, match="is the TD 'td3'"):
        restore(made.path, course.folder)


def test_a_disk_that_fills_during_a_restore_changes_nothing(course, monkeypatch):
    course.generate()
    made, write = backup(course.path), Path.write_bytes
    course.write(top="total = 10")

    def write_unless_a_key(path, content):
        if path.parent == course.keys:
            raise OSError(errno.ENOSPC, "No space left on device")
        return write(path, content)

    monkeypatch.setattr(Path, "write_bytes", write_unless_a_key)
    with pytest.raises(tdgen.TdgenError, match="disk is full"):
        restore(made.path, course.folder)
    assert "total = 10" in course.path.read_text(encoding="utf-8")
