"""The files that a scan is given, and what they are called in messages."""

import hashlib
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO

from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.files import name_order
from tdgen.locale import say
from tdgen.storage.scans import PICTURE_SUFFIXES

_HIDDEN = (".", "~$", "__macosx", "thumbs.db", "desktop.ini")


def named_files(td: TD, paths: Sequence[Path], problems: list[str]) -> list[Path]:
    """Each once. In a folder, what is no picture by its name is reported and passed over."""
    if absent := [path for path in paths if not path.exists()]:
        raise TdgenError(say("{place}: no such file or folder. Check the path.", place=absent[0]))
    files: dict[Path, Path] = {}
    for path in paths:
        for file in _walk(td, path, problems) if path.is_dir() else [path]:
            if file.is_file() and (file == path or file.suffix.lower() in PICTURE_SUFFIXES):
                files.setdefault(file.resolve(), file)
            else:
                problems.append(
                    say(
                        "{place}: it is not a scan or a photo, and was passed over.",
                        place=shown_name(td, file),
                    )
                )
    return list(files.values())


def shown_name(td: TD, path: Path) -> str:
    """From the TD's folder where it can be, so that it stays true when that folder is moved."""
    whole, home = Path(os.path.abspath(path)), Path(os.path.abspath(td.path.parent))  # noqa: PTH100
    name = (whole.relative_to(home) if whole.is_relative_to(home) else whole).as_posix()
    return name.encode(errors="replace").decode()


def file_digest(stream: BinaryIO) -> str:
    stream.seek(0)
    digest = hashlib.sha256()
    while block := stream.read(1 << 20):
        digest.update(block)
    return digest.hexdigest()[:16]


def _walk(td: TD, folder: Path, problems: list[str]) -> Iterator[Path]:
    """The blank pages in `build/` must not pass for papers."""
    own = {path.resolve() for path in (td.build.parent, td.keys.parent)}

    def unreadable(error: OSError) -> None:
        problems.append(
            say("{place}: this folder cannot be opened.", place=shown_name(td, Path(error.filename)))
        )

    for parent, folders, names in os.walk(folder, onerror=unreadable):
        inner = (Path(parent, name) for name in folders if not name.lower().startswith(_HIDDEN))
        folders[:] = [path.name for path in sorted(inner, key=name_order) if path.resolve() not in own]
        files = (Path(parent, name) for name in names if not name.lower().startswith(_HIDDEN))
        yield from sorted(files, key=name_order)
