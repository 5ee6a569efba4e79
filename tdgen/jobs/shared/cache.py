"""What a run remembers, so that the next one skips the files that are up to date."""

import contextlib
import hashlib
import json
from pathlib import Path
from typing import Any

import tdgen
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.files import write_file


def digest(*things: object) -> str:
    return hashlib.sha256(repr(things).encode()).hexdigest()[:32]


def text_digest(*texts: str) -> str:
    """For long texts, whose repr is slow to make."""
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:32]


def stamp(path: Path) -> list[int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return [status.st_size, status.st_mtime_ns]


class Cache(contextlib.AbstractContextManager["Cache"]):
    """Safe to delete at any time: everything in it is checked against the disk before it is believed."""

    def __init__(self, td: TD, name: str) -> None:
        self.path = td.keys / f".{name}-cache.json"
        self.entries: dict[str, Any] = {}
        with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
            stored = json.loads(self.path.read_bytes())
            self.entries = dict(stored["entries"]) if stored["tdgen"] == tdgen.__version__ else {}

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(TdgenError):
            write_file(self.path, json.dumps({"tdgen": tdgen.__version__, "entries": self.entries}))
