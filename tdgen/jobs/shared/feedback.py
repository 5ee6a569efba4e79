"""One PDF for each student who has a mark."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from tdgen.assignment.td import TD
from tdgen.files import Locked, remove
from tdgen.grading.class_list import ClassList, MarkingInput
from tdgen.grading.marks import StudentResult
from tdgen.jobs.shared.cache import Cache, digest
from tdgen.jobs.shared.documents import DocumentKind, common_inputs, is_current, make_documents
from tdgen.jobs.shared.workers import Progress, Workers
from tdgen.locale import say
from tdgen.storage.overrides import Decisions
from tdgen.storage.scans_crops import cut_crop

if TYPE_CHECKING:
    from tdgen.render.latex.documents import Document


@dataclass(frozen=True)
class _Marked:
    cause: MarkingInput
    """All that the result depends on, for the cache."""
    result: StudentResult = field(repr=False)


def write_feedback(
    td: TD,
    everyone: ClassList,
    results: Sequence[StudentResult],
    decisions: Decisions,
    pdf: bool,
    jobs: int,
    progress: Progress,
    outdated: list[str],
) -> list[str]:
    """Returns a line for each one that failed. Without `pdf`, only takes away those that are out of date.

    `outdated` gets a line for each earlier PDF that could be neither replaced nor taken away.
    """
    existing = set((td.results / "feedback").glob("*.pdf"))
    if not pdf and not existing:
        return []
    inputs = {
        key: _Marked(everyone.marking(key, decisions)._replace(issued=result.issued), result)
        for result in results
        if result.mark is not None and (key := result.student.id)
    }
    name = "feedback" if td.results.name == "results" else td.results.name
    with Cache(td, name) as cache, Workers(jobs) as workers:
        if not pdf:
            common = common_inputs(td)
            inputs = {
                k: o
                for k, o in inputs.items()
                if is_current(td, cache.entries.get(_FEEDBACK.key(k)), digest(common, o), True)
            }
        _take_away(existing - set(map(td.feedback, inputs)), outdated)
        failures = make_documents(
            td, [_FEEDBACK], inputs, cache, workers, progress, stage="Feedback", pdf=True, tex=False
        )
    _take_away(set(map(td.feedback, failures)), outdated)
    failed = {key: cause for key, cause in failures.items() if not td.feedback(key).exists()}
    return [say("{key}: no feedback PDF: {cause}", key=key, cause=cause) for key, cause in failed.items()]


def _take_away(paths: set[Path], outdated: list[str]) -> None:
    for path in sorted(paths):
        try:
            remove(path)
        except Locked:
            outdated.append(
                say(
                    "{path} is out of date, and another program holds it. Do not hand it out: close it, "
                    "then grade again.",
                    path=path,
                )
            )


def _document(td: TD, its: _Marked) -> tuple["Document", None]:
    from tdgen.render.latex.documents import Documents

    crops = {
        label: crop
        for label, verdict in its.result.answers.items()
        if verdict.picture and (crop := cut_crop(td.keys, verdict.picture))
    }
    return Documents(td, its.result.issued).feedback(its.result, crops), None


_FEEDBACK = DocumentKind("feedback", TD.feedback, _document)
