"""Keeping a file that was dropped in: under a harmless name, in the course folder, over no other file."""

import filecmp
import re
import shutil
import unicodedata
from collections.abc import Collection
from pathlib import Path, PureWindowsPath
from typing import IO, NamedTuple

from tdgen.errors import TdgenError
from tdgen.files import remove, replacing, safe_name, unused_path
from tdgen.jobs.course.folder import inside
from tdgen.locale import say
from tdgen.storage.scans import PICTURE_SUFFIXES
from tdgen.tables.answers import TABLE_SUFFIXES
from tdgen.tables.formats.cells import MAX_FILE_BYTES


class Accepted(NamedTuple):
    """None of these is ever run, imported or unpacked onto the disk."""

    suffixes: Collection[str]
    most_bytes: int


TABLES = Accepted(sorted({*TABLE_SUFFIXES, ".txt"}), MAX_FILE_BYTES)
SCANS = Accepted(PICTURE_SUFFIXES, 1_000_000_000)
LOGOS = Accepted((".png", ".jpg", ".jpeg", ".pdf"), 20_000_000)


def suffix_of(name: str) -> str:
    return PureWindowsPath(name).suffix.lower()


def keep_upload(home: Path, folder: Path, name: str, stream: IO[bytes], accepted: Accepted) -> Path:
    """A file that is already there, name and content, is not kept twice."""
    shown, suffix = PureWindowsPath(name).name[-100:], suffix_of(name)
    if suffix not in accepted.suffixes:
        kinds = ", ".join(its.lstrip(".") for its in accepted.suffixes)
        raise TdgenError(
            say(
                "{name}: this kind of file is not taken here. Choose one of these: {kinds}.",
                name=shown,
                kinds=kinds,
            )
        )
    if not (size := stream.seek(0, 2)):
        raise TdgenError(say("{name} is empty. Save it again.", name=shown))
    if size > accepted.most_bytes:
        most = accepted.most_bytes // 10**6
        raise TdgenError(
            say("{name} is over the limit of {most} MB. Split it, or make it smaller.", name=shown, most=most)
        )
    stream.seek(0)
    stem = _harmless(PureWindowsPath(name).stem)
    # A link that leads nowhere counts as unused, and is replaced, not followed.
    path = unused_path(inside(home, folder), stem, suffix)
    with replacing(path, durable=True) as temporary, temporary.open("wb") as target:
        shutil.copyfileobj(stream, target)
    for earlier in sorted(folder.glob(f"{stem}*{suffix}")):
        if earlier != path and not earlier.is_symlink() and filecmp.cmp(earlier, path, shallow=False):
            remove(path)
            return earlier
    return path


def _harmless(stem: str) -> str:
    """Letters of any script stay. Nothing is hidden, nor a device on Windows."""
    stem = re.sub(r"[^\w()+-]+", " ", unicodedata.normalize("NFC", stem))[:60].strip(" -") or "file"
    first = stem.split()[0]
    return f"_{stem}" if first.isascii() and first.isalnum() and safe_name(first) != first else stem
