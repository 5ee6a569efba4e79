"""Running an exercise's file to get its graph."""

import copyreg
import hashlib
import sys
from functools import lru_cache
from pathlib import Path
from types import ModuleType

from tdgen.exercise.authoring import AuthorError, blame
from tdgen.exercise.folders import find_exercise
from tdgen.exercise.model import Exercise
from tdgen.exercise.texts import read_texts


def load_exercise(name: str, home: Path | None = None) -> Exercise:
    """The exercise from `home`/templates, or else the built-in one, as its files now stand."""
    return _load(find_exercise(name, home))


def _load(folder: Path) -> Exercise:
    return _run(folder, fingerprint(folder))


# An exercise is code, so it passes between processes as its folder.
copyreg.pickle(Exercise, lambda exercise: (_load, (exercise.folder,)))


def fingerprint(folder: Path) -> str:
    """Changes whenever a source file under the folder does."""
    digest = hashlib.sha256()
    for path in sorted(folder.rglob("*")):
        if path.suffix in (".py", ".md", ".tex") and path.is_file():
            digest.update(path.relative_to(folder).as_posix().encode() + b"\0" + path.read_bytes())
    return digest.hexdigest()


@lru_cache(maxsize=128)
def _run(folder: Path, version: str) -> Exercise:
    read_texts.cache_clear()
    path = folder / "exercise.py"
    module = ModuleType(f"tdgen_exercise_{version[:16]}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # dataclasses look their module up
    try:
        exec(compile(path.read_bytes(), path, "exec"), module.__dict__)
    except Exception as error:
        raise blame(error, str(path)) from error
    exercises = [value for value in vars(module).values() if isinstance(value, Exercise)]
    if len(exercises) != 1 or not exercises[0].questions:
        raise AuthorError(f"{path}: the file must make one Exercise(), with at least one question.")
    exercises[0].name, exercises[0].folder = folder.name, folder
    return exercises[0]
