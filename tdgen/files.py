"""Files: written whole or not at all, named safely everywhere, and read however they were saved."""

import codecs
import contextlib
import errno
import hashlib
import itertools
import os
import re
import secrets
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from tdgen.errors import TdgenError
from tdgen.locale import say, spoken_language, to_say

MAX_SOURCE_BYTES = 1_000_000
T = TypeVar("T")
_PAUSES = (0.05, 0.1, 0.2, 0.4, 0.75, 1.0, 1.0, 1.5)  # seconds
_TEMPORARY = ".tdgen-tmp"
_PLAIN_NAME = re.compile(r"[A-Za-z0-9_]([A-Za-z0-9_.@+-]{0,78}[A-Za-z0-9_])?")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_OS_CAUSES = {
    errno.EACCES: to_say("access is refused"),
    errno.EEXIST: to_say("a file of that name is in the way"),
    errno.EIO: to_say("the disk cannot be read or written"),
    errno.EISDIR: to_say("this is a folder, not a file"),
    errno.ENAMETOOLONG: to_say("the name is too long"),
    errno.ENOENT: to_say("no such file or folder"),
    errno.ENOTDIR: to_say("this is a file, not a folder"),
    errno.EROFS: to_say("the disk is read-only"),
}


class Locked(TdgenError):
    """Another program holds the file, and has not let go of it in time."""


def patiently(action: Callable[[], T], path: Path) -> T:
    """On Windows a sync, a virus scan or a preview holds a file for a moment: try again for a few seconds."""
    for pause in _PAUSES:
        with contextlib.suppress(PermissionError):
            return action()
        time.sleep(pause)
    try:
        return action()
    except PermissionError as error:
        raise Locked(str(explain_os_error(error, path))) from error


def os_cause(error: OSError) -> str:
    """The system's own words, which are English, or else ours."""
    if spoken_language() != "en" and error.errno in _OS_CAUSES:
        return say(_OS_CAUSES[error.errno])
    return error.strerror or str(error)


def explain_os_error(error: OSError, path: Path | str | None = None) -> TdgenError:
    """A failed read or write, in words that say what to do."""
    place = path or error.filename or say("a file")
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return TdgenError(
            say("{place}: the disk is full. Free some space and run the command again.", place=place)
        )
    if isinstance(error, PermissionError):
        return TdgenError(
            say(
                "{place}: access is refused. If the file is open in Excel or a PDF reader, close it; "
                "otherwise check that you may use this folder. Then run the command again.",
                place=place,
            )
        )
    if isinstance(error, FileNotFoundError):
        return TdgenError(say("{place}: no such file or folder. Check the path.", place=place))
    return TdgenError(
        say("{place}: {cause}. Check the path and run the command again.", place=place, cause=os_cause(error))
    )


@contextlib.contextmanager
def replacing(path: Path, *, durable: bool = False) -> Iterator[Path]:
    """A temporary path that takes the place of `path` once the block has ended well.

    `durable` also waits for the disk: for records that cannot be made again.
    """
    temporary = path.with_name(f".{secrets.token_hex(6)}{_TEMPORARY}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield temporary
        if durable:
            with patiently(lambda: temporary.open("rb+"), path) as stream:
                os.fsync(stream.fileno())
        patiently(lambda: temporary.replace(path), path)
    except OSError as error:
        raise explain_os_error(error, path) from error
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def write_file(path: Path, content: bytes | str, *, durable: bool = False) -> None:
    """Write atomically; text is UTF-8. A file that already holds the content is left untouched."""
    data = content.encode() if isinstance(content, str) else content
    with contextlib.suppress(OSError):
        if path.stat().st_size == len(data) and path.read_bytes() == data:
            return
    with replacing(path, durable=durable) as temporary:
        temporary.write_bytes(data)


def read_file(path: Path, most: int) -> bytes:
    """The first `most` bytes."""
    try:
        with patiently(lambda: path.open("rb"), path) as stream:
            return patiently(lambda: stream.read(most), path)
    except OSError as error:
        raise explain_os_error(error, path) from error


def read_source(path: Path) -> str:
    """A file written by hand, as any editor saves it: UTF-8 or UTF-16, with any line ends."""
    data = read_file(path, MAX_SOURCE_BYTES + 1)
    if len(data) > MAX_SOURCE_BYTES:
        raise TdgenError(
            say("{path}: this file may be at most 1 MB. Check that it is the right one.", path=path)
        )
    encoding = "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        return re.sub(r"\r\n?", "\n", data.decode(encoding))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise TdgenError(
            say("{path}, line {line}: the file is not UTF-8. Save it again as UTF-8.", path=path, line=line)
        ) from None


def remove_leftovers(folder: Path) -> None:
    """Delete the temporary files of a run that was killed. Call it under the TD's lock."""
    for leftover in folder.rglob(f".*{_TEMPORARY}"):
        with contextlib.suppress(OSError):  # a sync may hold it, and it does no harm
            leftover.unlink()


def safe_name(text: str) -> str:
    """`text` as a file name: itself when plain, else a readable stem and a hash that keeps it unique."""
    if _PLAIN_NAME.fullmatch(text) and not _WINDOWS_DEVICE.fullmatch(text):
        return text
    stem = re.sub(r"[^A-Za-z0-9]+", "_", text).strip("_")[:40] or "id"
    return f"{stem}-{hashlib.sha256(text.encode()).hexdigest()[:10]}"


def remove(path: Path) -> None:
    try:
        patiently(lambda: path.unlink(missing_ok=True), path)
    except OSError as error:
        raise explain_os_error(error, path) from error


def name_order(path: Path) -> str:
    """A sort key: page2 before page10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), path.name.casefold())


def unused_path(folder: Path, stem: str, suffix: str) -> Path:
    """With -2, -3… after the stem, if the name is taken."""
    paths = (folder / f"{stem}{f'-{n}' if n > 1 else ''}{suffix}" for n in itertools.count(1))
    return next(path for path in paths if not path.exists())


def move(path: Path, target: Path) -> None:
    """A file or a folder."""
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        patiently(lambda: path.rename(target), path)
    except OSError as error:
        raise explain_os_error(error, path) from error
