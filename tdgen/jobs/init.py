"""A TD file and a roster to start from."""

import re
import secrets
from pathlib import Path

from tdgen.errors import TdgenError, suggestion
from tdgen.exercise.folders import BUILT_IN
from tdgen.files import write_file
from tdgen.locale import say

_STARTER = BUILT_IN / "_starter"


def chapters() -> dict[str, Path]:
    """The ready TD files, in the order of the semester."""
    return {path.stem.split("-", 1)[1]: path for path in sorted((BUILT_IN / "_semester").glob("*.toml"))}


def init(folder: Path, chapter: str | None = None) -> list[Path]:
    """Returns the files written, the TD file first. A roster that is already there is kept."""
    text = starting_text(chapter)
    target = folder / (f"td{int(chapters()[chapter].stem[:2])}.toml" if chapter else "td.toml")
    if target.exists():
        raise TdgenError(
            say(
                "{target} already exists, and was left as it is. Rename it, or name another folder.",
                target=target,
            )
        )
    write_file(target, text)
    if (roster := folder / "roster.csv").exists():
        return [target]
    write_file(roster, (_STARTER / "roster.csv").read_bytes())
    return [target, roster]


def starting_text(chapter: str | None) -> str:
    """With a seed of its own."""
    if chapter and chapter not in chapters():
        raise TdgenError(
            say(
                "there is no chapter '{chapter}'. {suggestion}",
                chapter=chapter,
                suggestion=suggestion(chapter, chapters()),
            )
        )
    text = (_STARTER / "td.toml").read_text(encoding="utf-8")
    if chapter:
        # A chapter gives the opening keys and the exercises; the commented settings are the starter's.
        opening, exercises = _around_exercises(chapters()[chapter].read_text(encoding="utf-8"))
        settings = _around_exercises(text)[0]
        text = opening + settings[settings.index("[header]") :] + exercises
    return re.sub(r'(?m)^seed = ".*?"', f'seed = "{secrets.token_hex(16)}"', text)


def _around_exercises(text: str) -> tuple[str, str]:
    start = text.index("\n[[exercise]]") + 1
    return text[:start], text[start:]
