"""Finding exercises on disk, without running them."""

from pathlib import Path

from tdgen.errors import TdgenError, suggestion
from tdgen.locale import say

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel holds the templates inside the package; a checkout, beside it.
BUILT_IN = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"


def exercise_folders(home: Path | None = None) -> dict[str, Path]:
    """By name. One in `home`/templates takes the place of a built-in one."""
    roots = [BUILT_IN] if home is None else [BUILT_IN, home.resolve() / "templates"]
    found = {file.parent.name: file.parent for root in roots for file in root.glob("*/exercise.py")}
    return dict(sorted(found.items()))


def find_exercise(name: str, home: Path | None = None) -> Path:
    folders = exercise_folders(home)
    if name not in folders:
        raise TdgenError(
            say(
                "there is no exercise '{name}'. {suggestion}", name=name, suggestion=suggestion(name, folders)
            )
        )
    return folders[name]


def rewordings(home: Path | None) -> dict[str, Path]:
    """By name: the folders of `home`/templates that hold texts and no exercise.py."""
    folders = {file.parent for file in home.resolve().glob("templates/[!_]*/??.md")} if home else set()
    return {folder.name: folder for folder in sorted(folders) if not (folder / "exercise.py").exists()}
