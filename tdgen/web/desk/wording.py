"""The jobs' messages and files as the desk shows them, to somebody who has no terminal."""

import os
import re
from pathlib import Path

from tdgen.locale import say, to_say

# Names that stand as they are in every language.
_FOR_THE_TERMINAL = re.compile(
    r"\[columns\]|review\.xlsx\)|(?<![\w-])--[a-z]|\btdgen (generate|grade|scan|export|check|serve)\b"
)
_SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-ZÀ-Ý'«])")
_PLACE = re.compile(r"^[^\n:]+\.toml, \w+ \d+\s?: (?:['«]\s?schedule\s?['»]\s?: )?(.)", re.MULTILINE)
_FILE_NAMES = {
    "print": to_say("print"),
    "sheets": to_say("sheets"),
    "solutions": to_say("solutions"),
    "slides": to_say("slides"),
    "answers": to_say("answers"),
    "marks": to_say("marks"),
    "report": to_say("report"),
    "feedback": to_say("marked-papers"),
    "gradebook": to_say("gradebook"),
}


def plainly(message: object, home: Path) -> str:
    """Paths start at the course folder. A cure that is a command gives way to the page's own buttons."""
    lines = str(message).replace(f"{home}{os.sep}", "").split("\n")
    kept = [
        [cause, *(its for its in rest if not _FOR_THE_TERMINAL.search(its))]
        for cause, *rest in map(_SENTENCE_END.split, lines)
    ]
    return "\n".join(map(" ".join, kept))


def without_place(message: str) -> str:
    """A line number means nothing in a file that was never written."""
    return _PLACE.sub(lambda found: found[1].upper(), message)


def download_name(path: Path, home: Path) -> str:
    """Such as td1-marks.xlsx: all downloads end up in one folder."""
    td_id = path.relative_to(home).parts[:-1][1:2]
    return (
        "-".join([*td_id, say(_FILE_NAMES[path.stem]) if path.stem in _FILE_NAMES else path.stem])
        + path.suffix
    )
