"""Personal exercise sheets, worked solutions and fair marks for a course on pumps."""

import importlib
from typing import TYPE_CHECKING, Any

from tdgen.errors import NoSolution, TdgenError

if TYPE_CHECKING:
    from tdgen.jobs.check import check
    from tdgen.jobs.export import export_feedback, export_marks, export_moodle, export_sheets
    from tdgen.jobs.generate import generate
    from tdgen.jobs.grade import grade
    from tdgen.jobs.gradebook import gradebook
    from tdgen.jobs.list_exercises import list_exercises
    from tdgen.jobs.scan import scan
    from tdgen.jobs.slides import slides
    from tdgen.jobs.solve import solve

__version__ = "1.1.0"
__all__ = [
    "NoSolution",
    "TdgenError",
    "check",
    "export_feedback",
    "export_marks",
    "export_moodle",
    "export_sheets",
    "generate",
    "grade",
    "gradebook",
    "list_exercises",
    "scan",
    "slides",
    "solve",
]

# Each job is imported when first used, so that starting up stays quick.
_MODULES = {
    "check": "check",
    "export_feedback": "export",
    "export_marks": "export",
    "export_moodle": "export",
    "export_sheets": "export",
    "generate": "generate",
    "grade": "grade",
    "gradebook": "gradebook",
    "list_exercises": "list_exercises",
    "scan": "scan",
    "slides": "slides",
    "solve": "solve",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'tdgen' has no attribute '{name}'")
    return getattr(importlib.import_module(f"tdgen.jobs.{_MODULES[name]}"), name)
