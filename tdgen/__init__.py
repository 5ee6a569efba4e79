"""Personal exercise sheets, worked solutions and fair marks for a course on pumps."""

import importlib
from typing import TYPE_CHECKING, Any

from tdgen.errors import NoSolution, TdgenError

if TYPE_CHECKING:
    from tdgen.jobs.checking import check
    from tdgen.jobs.exporting import export_feedback, export_marks, export_moodle, export_sheets
    from tdgen.jobs.generating import generate
    from tdgen.jobs.gradebook import gradebook
    from tdgen.jobs.grading import grade
    from tdgen.jobs.listing import list_exercises
    from tdgen.jobs.solving import solve

__version__ = "1.0.0"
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
    "solve",
]

# Each job is imported when first used, so that starting up stays quick.
_MODULES = {
    "check": "checking",
    "export_feedback": "exporting",
    "export_marks": "exporting",
    "export_moodle": "exporting",
    "export_sheets": "exporting",
    "generate": "generating",
    "grade": "grading",
    "gradebook": "gradebook",
    "list_exercises": "listing",
    "solve": "solving",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'tdgen' has no attribute '{name}'")
    return getattr(importlib.import_module(f"tdgen.jobs.{_MODULES[name]}"), name)
