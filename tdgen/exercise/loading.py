"""Running an exercise's file to get its graph."""

import copyreg
import hashlib
import itertools
import sys
from functools import lru_cache
from importlib import import_module
from importlib.machinery import FileFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType

from tdgen.exercise.authoring import PACKAGE_PREFIX, AuthorError, blame
from tdgen.exercise.folders import find_exercise, rewordings
from tdgen.exercise.model import Exercise
from tdgen.exercise.texts import read_texts

_loads = itertools.count()


def load_exercise(name: str, home: Path | None = None) -> Exercise:
    """The exercise from `home`/templates, or else the built-in one, as its files now stand."""
    return _load(find_exercise(name, home), rewordings(home).get(name))


def _load(folder: Path, rewording: Path | None) -> Exercise:
    return _run(folder, rewording, tuple(fingerprint(its) for its in (folder, rewording) if its))


# An exercise is code, so it passes between processes as its folder.
copyreg.pickle(Exercise, lambda exercise: (_load, (exercise.folder, exercise.rewording)))


def fingerprint(folder: Path) -> str:
    """Changes whenever a source file under the folder does."""
    digest = hashlib.sha256()
    for path in sorted(folder.rglob("*")):
        if path.suffix in (".py", ".md", ".tex", ".po") and path.is_file():
            digest.update(path.relative_to(folder).as_posix().encode() + b"\0" + path.read_bytes())
    return digest.hexdigest()


class _FromSource(SourceFileLoader):
    """No bytecode: it would litter the author's folder, and miss an edit made within the same second."""

    def get_code(self, fullname: str) -> CodeType:
        return compile(self.get_data(self.path), self.path, "exec")


def _package(folder: Path) -> str:
    """The name of a new package over the folder, so that its modules import each other afresh."""
    package = ModuleType(f"{PACKAGE_PREFIX}{next(_loads)}")
    package.__path__ = [str(folder)]
    sys.modules[package.__name__] = package
    sys.path_importer_cache[str(folder)] = FileFinder(str(folder), (_FromSource, [".py"]))
    return package.__name__


@lru_cache(maxsize=128)
def _run(folder: Path, rewording: Path | None, version: object) -> Exercise:
    read_texts.cache_clear()
    path = folder / "exercise.py"
    try:
        module = import_module(".exercise", _package(folder))
    except Exception as error:
        raise blame(error, str(path)) from error
    exercises = [value for value in vars(module).values() if isinstance(value, Exercise)]
    if len(exercises) != 1 or not exercises[0].questions:
        raise AuthorError(f"{path}: the file must make one Exercise(), with at least one question.")
    exercises[0].name, exercises[0].folder, exercises[0].rewording = folder.name, folder, rewording
    return exercises[0]
