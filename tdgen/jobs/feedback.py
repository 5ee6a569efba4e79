"""One PDF for each student who has a mark."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from tdgen.assignment.record import Record
from tdgen.assignment.td import TD
from tdgen.exchange.overrides import Decisions
from tdgen.grading.marks import StudentResult, mark_student
from tdgen.grading.submission import Submission
from tdgen.jobs.marking import Order
from tdgen.jobs.press import Cache, digest, inputs_of, is_current, press, remove
from tdgen.jobs.workers import Progress, Workers

if TYPE_CHECKING:
    from tdgen.render.documents import Document


def write_feedback(
    td: TD,
    record: Record,
    results: Sequence[StudentResult],
    decisions: Decisions,
    submissions: Mapping[str, Sequence[Submission]],
    pdf: bool,
    jobs: int,
    progress: Progress,
) -> list[str]:
    """Returns a line for each one that failed. Without `pdf`, only takes away those that are out of date."""
    existing = set((td.results / "feedback").glob("*.pdf"))
    if not pdf and not existing:
        return []
    orders = {
        key: Order(result.issued, record.issue, submissions.get(key, ()), decisions.get(key, {}))
        for result in results
        if result.mark is not None and (key := result.student.id)
    }
    with Cache(td, "feedback") as cache, Workers(jobs) as workers:
        if not pdf:
            common = inputs_of(td)
            orders = {
                k: o
                for k, o in orders.items()
                if is_current(td, cache.entries.get(k), digest(common, o), True)
            }
        for path in existing - set(map(td.feedback, orders)):
            remove(path)
        pressed = press(
            td, _document, orders, cache, workers, progress, stage="Feedback", pdf=True, tex=False
        )
    return [f"{key}: no feedback PDF: {cause}" for key, cause in pressed.failures.items()]


def _document(td: TD, order: Order) -> tuple[dict[Path, "Document"], None]:
    from tdgen.render.documents import Documents

    result = mark_student(td, *order)
    return {td.feedback(result.student.id): Documents(td, result.issued).feedback(result)}, None
