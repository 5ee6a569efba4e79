"""Marking a whole class, in several processes when it is large."""

from collections.abc import Sequence

from tdgen.assignment.td import TD
from tdgen.grading.class_list import ClassList, MarkingInput
from tdgen.grading.marks import StudentResult, mark_student
from tdgen.jobs.shared.workers import Progress, Workers, batches, no_progress
from tdgen.locale import say
from tdgen.storage.overrides import Decisions

# About as many students as can be marked here while a worker starts.
_HEAD_START = 500


def mark_class(
    everyone: ClassList, decisions: Decisions, progress: Progress = no_progress, jobs: int = 1
) -> list[StudentResult]:
    """In roster order. One who has left the roster appears only if they sent something."""
    td, inputs = everyone.td, [everyone.marking(key, decisions) for key in everyone.people]
    results: list[StudentResult] = []
    with Workers(min(jobs, len(inputs) // _HEAD_START + 1)) as workers:
        for marked in workers.map(_mark_some, [(td, batch) for batch in batches(inputs)]):
            results += marked
            progress(say("Grading"), len(results), len(inputs))
    return [result for result in results if result.issued.listed or result.mark is not None]


def _mark_some(td: TD, inputs: Sequence[MarkingInput]) -> list[StudentResult]:
    return [mark_student(td, *its) for its in inputs]
