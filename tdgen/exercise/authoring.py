"""Errors in an exercise, told at the author's own file and line."""

import sys
import traceback
from pathlib import Path

from tdgen.errors import TdgenError

_PACKAGE = Path(__file__).resolve().parents[1]
PACKAGE_PREFIX = "tdgen_exercise_"
"""Starts the name under which an exercise's folder is imported."""


class AuthorError(TdgenError):
    """A fault in an exercise's code or texts."""


def _is_authors(filename: str) -> bool:
    path = Path(filename)
    return path.suffix == ".md" or (path.suffix == ".py" and path.with_name("exercise.py").is_file())


def caller() -> str:
    """File and line of the nearest call from outside this package."""
    frame = sys._getframe(1)
    while frame.f_back and frame.f_code.co_filename.startswith(str(_PACKAGE / "exercise")):
        frame = frame.f_back
    return f"{frame.f_code.co_filename}, line {frame.f_lineno}"


def place_of(error: BaseException, otherwise: str) -> str:
    """The deepest line of an exercise that the error went through."""
    if isinstance(error, SyntaxError) and error.filename and _is_authors(error.filename):
        return f"{error.filename}, line {error.lineno}"
    for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
        if _is_authors(frame.f_code.co_filename):
            return f"{frame.f_code.co_filename}, line {line}"
    return otherwise


def blame(error: Exception, otherwise: str) -> AuthorError:
    if isinstance(error, AuthorError):
        return error
    if isinstance(error, TdgenError):
        cause = str(error)
    else:
        cause = f"{type(error).__name__}: {error.msg if isinstance(error, SyntaxError) else error}"
    place = place_of(error, otherwise)
    if isinstance(error, ImportError):
        cause = _import_fault(error, Path(place).parent) or cause
    return AuthorError(f"{place}: {cause}")


def _import_fault(error: ImportError, folder: Path) -> str | None:
    """What went wrong in importing a module of the exercise's own folder."""
    package, _, name = (error.name or "").rpartition(".")
    if package.startswith(PACKAGE_PREFIX) and isinstance(error, ModuleNotFoundError):
        return f"there is no {name}.py beside this file. Check the name."
    if not package and (folder / f"{name}.py").is_file():
        return f"{name}.py is in the exercise's folder. Import it with a dot: from .{name} import …"
    return None
