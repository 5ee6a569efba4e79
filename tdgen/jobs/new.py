"""An exercise of one's own, copied from the starter or from another."""

import re
from pathlib import Path

from tdgen.errors import TdgenError
from tdgen.exercise.folders import BUILT_IN, find_exercise
from tdgen.files import write_file
from tdgen.locale import say

_STARTER = BUILT_IN / "_starter" / "exercise"


def new_exercise(name: str, home: Path, model: str | None = None) -> Path:
    if not re.fullmatch(r"[a-z][a-z0-9-]{0,39}", name):
        raise TdgenError(
            say(
                "'{name}' cannot name an exercise. Use small letters, digits and -, as in my-pump.", name=name
            )
        )
    source, target = find_exercise(model, home) if model else _STARTER, home / "templates" / name
    if any(target.glob("*")):
        raise TdgenError(
            say("{target} already exists, and was left as it is. Choose another name.", target=target)
        )
    # exercise.py last: until it is there, the folder is not an exercise.
    for path in sorted(source.rglob("*"), key=lambda file: file.name == "exercise.py"):
        inside = path.relative_to(source)
        if path.is_file() and not any(part.startswith(".") or part == "__pycache__" for part in inside.parts):
            write_file(target / inside, path.read_bytes())
    return target
