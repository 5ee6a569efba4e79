"""The exercises on offer."""

from pathlib import Path

from tdgen.exercise.folders import exercise_folders


def list_exercises(home: Path | str = ".", language: str = "en") -> list[dict[str, str]]:
    """Each one's "name" and "title". No exercise is run, so a broken one is still listed."""
    return [
        {"name": name, "title": _title(folder, language)}
        for name, folder in exercise_folders(Path(home)).items()
    ]


def _title(folder: Path, language: str) -> str:
    for path in sorted(folder.glob("??.md"), key=lambda file: file.stem != language):
        return path.read_text(encoding="utf-8-sig", errors="replace").partition("\n")[0].lstrip("# ").strip()
    return folder.name
