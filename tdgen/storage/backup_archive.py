"""A backup: a zip of files by their path from the TD's folder, and `tdgen-backup.json`, which lists them."""

import hashlib
import json
import re
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from tdgen.errors import TdgenError
from tdgen.files import explain_os_error, replacing
from tdgen.locale import say, to_say

BACKUP_FORMAT = 1
MANIFEST = "tdgen-backup.json"
_MOST_BYTES = 1_000_000_000
_NOT_A_ZIP = to_say("File is not a zip file")  # zipfile's words
# Hidden, or not one plain name on every system.
_UNSAFE_PART = re.compile(
    r"|\..*|.*[. ]|.*[\x00-\x1f\\:*?\"<>|].*|(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE | re.DOTALL
)


class Saved(NamedTuple):
    content: bytes
    modified: float
    """Its date tells whether the marks are older than what they come from."""


@dataclass(frozen=True)
class Archive:
    td_name: str
    made: datetime
    files: Mapping[str, Saved]


def is_safe(name: str) -> bool:
    """Whether it is a path that stays inside the TD's folder."""
    return not any(_UNSAFE_PART.fullmatch(part) for part in name.split("/"))


def write_archive(path: Path, archive: Archive) -> None:
    listed = {
        name: {"sha256": hashlib.sha256(its.content).hexdigest(), "modified": its.modified}
        for name, its in archive.files.items()
    }
    head = {"format": BACKUP_FORMAT, "td": archive.td_name, "made": archive.made.isoformat()}
    with replacing(path, durable=True) as temporary:
        temporary.touch(mode=0o600)
        with zipfile.ZipFile(temporary, "w", zipfile.ZIP_DEFLATED) as zipped:
            zipped.writestr(MANIFEST, json.dumps({**head, "files": listed}, ensure_ascii=False, indent=1))
            for name, its in archive.files.items():
                zipped.writestr(name, its.content)
        read_archive(temporary, path)  # a backup that cannot be restored must fail today


def read_archive(path: Path, shown_as: Path | None = None) -> Archive:
    """All of it, checked."""
    place = shown_as or path
    try:
        with zipfile.ZipFile(path) as zipped:
            if MANIFEST not in zipped.namelist():
                raise TdgenError(
                    say("{place} is not a backup. Name a file made by 'tdgen backup'.", place=place)
                )
            if sum(member.file_size for member in zipped.infolist()) > _MOST_BYTES:
                raise TdgenError(
                    say("{place}: a backup holds at most 1 GB. Keep large files elsewhere.", place=place)
                )
            return _checked(place, zipped, json.loads(zipped.read(MANIFEST)))
    except OSError as error:
        raise explain_os_error(error, place) from error
    except (
        *(zipfile.BadZipFile, zlib.error, EOFError, RuntimeError),
        *(ValueError, KeyError, TypeError, AttributeError, OverflowError),
    ) as error:
        cause = say(_NOT_A_ZIP) if str(error) == _NOT_A_ZIP else error
        raise TdgenError(
            say(
                "{place}: this is not a backup, or it is damaged ({error}). Use another one.",
                place=place,
                error=cause,
            )
        ) from error


def _checked(place: Path, zipped: zipfile.ZipFile, stored: Mapping[str, Any]) -> Archive:
    if stored["format"] > BACKUP_FORMAT:
        raise TdgenError(
            say(
                "{place}: it has format {version}, from a newer tdgen. Upgrade tdgen.",
                place=place,
                version=stored["format"],
            )
        )
    names = [name for name in zipped.namelist() if name != MANIFEST]
    if unsafe := [name for name in (*names, *stored["files"]) if not is_safe(name)]:
        raise TdgenError(
            say(
                "{place}: {unsafe!r} is not a safe path. Use a file made by 'tdgen backup'.",
                place=place,
                unsafe=unsafe[0],
            )
        )
    if sorted(names) != sorted(stored["files"]) or stored["td"] not in names or "/" in stored["td"]:
        raise ValueError(say("its files are not those that it lists"))
    files = {}
    for name, listed in stored["files"].items():
        files[name] = Saved(zipped.read(name), datetime.fromtimestamp(listed["modified"]).timestamp())
        if hashlib.sha256(files[name].content).hexdigest() != listed["sha256"]:
            raise ValueError(say("{name} has changed", name=name))
    return Archive(stored["td"], datetime.fromisoformat(stored["made"]), files)
