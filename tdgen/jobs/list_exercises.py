"""The exercises on offer."""

import contextlib
from pathlib import Path

from tdgen.errors import TdgenError
from tdgen.exercise.folders import exercise_folders, rewordings
from tdgen.files import read_source


def list_exercises(home: Path | str = ".", language: str = "en") -> list[dict[str, str]]:
    """Each one's "name" and "title". No exercise is run, so a broken one is still listed."""
    reworded = rewordings(Path(home))
    return [
        {"name": name, "title": _title([*filter(None, [reworded.get(name)]), folder], language)}
        for name, folder in exercise_folders(Path(home)).items()
    ]


def _title(folders: list[Path], language: str) -> str:
    for path in sorted(
        (file for folder in folders for file in folder.glob("??.md")), key=lambda file: file.stem != language
    ):
        with contextlib.suppress(TdgenError):
            return read_source(path).partition("\n")[0].lstrip("#").strip()
    return folders[0].name
