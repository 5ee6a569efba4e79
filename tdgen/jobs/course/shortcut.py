"""A file that starts the desk on its course folder with a double click, and opens no terminal."""

import plistlib
import re
import shlex
import sys
from pathlib import Path

import platformdirs

from tdgen.files import explain_os_error, write_file

_MODULE = "tdgen.cli.launch"


def make_shortcut(home: Path, platform: str = sys.platform) -> Path:
    """On the desktop; in the course folder if there is none."""
    desktop = platformdirs.user_desktop_path()
    name = "tdgen - " + re.sub(r'[<>:"/\\|?*%\x00-\x1f]', " ", home.name).strip(" .")
    place = desktop if desktop.is_dir() else home
    if platform == "win32":
        return _for_windows(place / f"{name}.cmd", home)
    if platform == "darwin":
        return _for_macos(place / f"{name}.app", home)
    return _for_linux(place / f"{name}.desktop", home)


def _for_windows(path: Path, home: Path) -> Path:
    windowless = Path(sys.executable).with_name("pythonw.exe")
    python = windowless if windowless.exists() else sys.executable
    # In UTF-8 from the second line on, for the accents in folder names. A batch file doubles its % signs.
    command = f'start "" "{python}" -m {_MODULE} "{home}\\."'.replace("%", "%%")
    write_file(path, f"@chcp 65001 >nul\r\n@{command}\r\n")
    return path


def _for_macos(path: Path, home: Path) -> Path:
    """The application ends at once, so that the next double click runs it again."""
    command = shlex.join([sys.executable, "-m", _MODULE, str(home)])
    about = {"CFBundleExecutable": "start", "CFBundlePackageType": "APPL", "LSUIElement": True}
    write_file(path / "Contents" / "Info.plist", plistlib.dumps(about))
    _write_program(path / "Contents" / "MacOS" / "start", f"#!/bin/sh\nnohup {command} >/dev/null 2>&1 &\n")
    return path


def _for_linux(path: Path, home: Path) -> Path:
    def quoted(word: object) -> str:
        escaped = re.sub(r'(["`$\\])', r"\\\1", str(word))
        return '"' + escaped.replace("\\", "\\\\").replace("%", "%%").replace("\n", "\\n") + '"'

    command = f"{quoted(sys.executable)} -m {_MODULE} {quoted(home)}"
    _write_program(path, f"[Desktop Entry]\nType=Application\nName={path.stem}\nExec={command}\n")
    return path


def _write_program(path: Path, text: str) -> None:
    write_file(path, text)
    try:
        path.chmod(0o755)
    except OSError as error:
        raise explain_os_error(error, path) from error
