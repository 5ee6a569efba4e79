"""The class report, for the instructor alone."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from tdgen.analysis.copies import similar_pairs
from tdgen.analysis.statistics import class_statistics
from tdgen.assignment.td import TD
from tdgen.files import write_file
from tdgen.grading.marks import StudentResult
from tdgen.render.html.report import report_page


def write_report(td: TD, results: Sequence[StudentResult]) -> list[dict[str, Any]]:
    """Returns the pairs whose answers look copied, as JSON."""
    pairs = similar_pairs(td, results)
    write_file(td.results / "report.html", report_page(td, results, class_statistics(td, results), pairs))
    return [asdict(pair) for pair in pairs]
