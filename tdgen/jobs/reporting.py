from collections.abc import Sequence
from typing import Any

from tdgen.assignment.td import TD
from tdgen.grading.marks import StudentResult


def write_report(td: TD, results: Sequence[StudentResult]) -> list[dict[str, Any]]:
    return []
