"""Starting with a double click, as far as it can be tried without Windows or macOS."""

import plistlib
import subprocess
import sys

import platformdirs
import pytest

from tdgen.cli import launch
from tdgen.jobs.course.shortcut import make_shortcut


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setattr(platformdirs, "user_desktop_path", lambda: tmp_path)
    (folder := tmp_path / "L'été 100% $HOME & co").mkdir()
    return folder


def test_the_windows_file_keeps_accents_and_percent_signs(home, tmp_path):
    page, start, _ = make_shortcut(home, "win32").read_bytes().decode().split("\r\n")
    assert page == "@chcp 65001 >nul"
    assert start.startswith('@start "" "')
    assert start.endswith("L'été 100%% $HOME & co\\.\"")


@pytest.mark.skipif(sys.platform == "win32", reason="it is a shell script")
def test_the_macos_application_passes_the_folder_whole(home, tmp_path, monkeypatch):
    (python := tmp_path / "my python").write_text(f'#!/bin/sh\nprintf "%s\\n" "$@" > "{tmp_path}/given"\n')
    python.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(python))
    contents = make_shortcut(home, "darwin") / "Contents"
    program = (
        contents / "MacOS" / plistlib.loads((contents / "Info.plist").read_bytes())["CFBundleExecutable"]
    )
    subprocess.run(["sh", "-c", '. "$0"; wait', program], check=True)
    assert (tmp_path / "given").read_text(encoding="utf-8").splitlines() == [
        "-m",
        "tdgen.cli.launch",
        str(home),
    ]


def test_the_launcher_reopens_the_running_desk_with_no_terminal(home, run_desk, monkeypatch):
    _, link = run_desk(home)
    opened = []
    monkeypatch.setattr(launch, "open_browser", opened.append)
    for name, value in (("argv", ["tdgen-desk", str(home)]), ("stdout", None), ("stderr", None)):
        monkeypatch.setattr(sys, name, value)
    launch.main()
    assert opened == [link]


def test_the_launcher_says_that_its_folder_has_moved(home, tmp_path, monkeypatch):
    monkeypatch.setattr(launch, "open_browser", lambda page: None)
    monkeypatch.setattr(launch.locale, "getlocale", lambda: ("French_France", "1252"))
    monkeypatch.setattr(launch.tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(sys, "argv", ["tdgen-desk", str(home / "gone")])
    with pytest.raises(SystemExit):
        launch.main()
    assert "déplacé ou renommé" in next(tmp_path.glob("*.html")).read_text(encoding="utf-8")
    assert not (home / "gone").exists()
