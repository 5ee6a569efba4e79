"""The files of an earlier export do not stay beside the new ones."""

from pathlib import Path

from tdgen.moodle import uploads


def test_an_earlier_part_that_is_briefly_locked_is_removed(tmp_path, monkeypatch):
    (tmp_path / "moodle-1.xml").write_text("old")
    unlink, locks = Path.unlink, [PermissionError(13, "held by OneDrive")]

    def held_once(path, **options):
        if path.name == "moodle-1.xml" and locks:
            raise locks.pop()
        unlink(path, **options)

    monkeypatch.setattr(Path, "unlink", held_once)
    uploads.write_uploads(tmp_path / "moodle.xml", [b"new"], len, b"".join, None)
    assert [path.name for path in tmp_path.iterdir()] == ["moodle.xml"] and not locks
