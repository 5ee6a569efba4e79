"""`portal-recent.jsonl`: the drafts and sign-ins of the last seconds, on their way to `portal.sqlite`.

Adding a line waits for no disk. The file is still there only after the portal was killed.
"""

import contextlib
import json
import os
from collections.abc import Collection
from pathlib import Path

from tdgen.locale import say
from tdgen.storage.portal.file import Change, StorageError, explained

RECENT_FORMAT = 1
RECENT_NAME = "portal-recent.jsonl"
_WIDTHS = {"drafts": (2, 1), "sessions": (1, 3)}


def read_recent(path: Path) -> list[Change]:
    changes = []
    with explained(path), contextlib.suppress(FileNotFoundError):
        for line in path.read_bytes().splitlines():
            with contextlib.suppress(ValueError, KeyError, TypeError):  # a line cut short was never promised
                stored = json.loads(line)
                if stored["format"] > RECENT_FORMAT:
                    raise StorageError(
                        say("{path}: this file comes from a newer tdgen. Upgrade tdgen.", path=path)
                    )
                if _WIDTHS[stored["table"]] == (len(stored["key"]), len(stored["values"])):
                    changes.append(Change(stored["table"], tuple(stored["key"]), tuple(stored["values"])))
    return changes


def add_recent(path: Path, changes: Collection[Change]) -> None:
    lines = "".join(f"\n{json.dumps({'format': RECENT_FORMAT, **its._asdict()})}" for its in changes)
    with explained(path), open(path, "ab", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        file.write(lines.encode())


def reset_recent(path: Path, changes: Collection[Change]) -> None:
    with explained(path):
        path.unlink(missing_ok=True)
    if changes:
        add_recent(path, changes)
