"""`scans/<issue>/choices.json`: the pages that the instructor has given to somebody, or set aside."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from tdgen.files import write_file
from tdgen.storage.versioned import read_stored

CHOICES_FORMAT = 1
_NAME = "choices.json"


@dataclass(frozen=True)
class Choice:
    is_ignored: bool = False
    sheet: str = ""
    """The id of the sheet that the page answers."""
    student: str = ""
    """On a sheet that names nobody: the id of whoever wrote it."""


def read_choices(folder: Path) -> dict[str, Choice]:
    """By the page's key."""
    return read_stored(folder / _NAME, CHOICES_FORMAT, _choices) if (folder / _NAME).exists() else {}


def change_choices(folder: Path, changes: Mapping[str, Choice | None]) -> None:
    """None takes a choice back. Call it under the TD's lock."""
    pages = {key: asdict(its) for key, its in {**read_choices(folder), **changes}.items() if its}
    text = json.dumps({"format": CHOICES_FORMAT, "pages": pages}, indent=1)
    write_file(folder / _NAME, f"{text}\n", durable=True)


def _choices(stored: Mapping[str, Any]) -> dict[str, Choice]:
    return {key: Choice(**its) for key, its in stored["pages"].items()}
