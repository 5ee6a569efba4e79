"""Which answers count, when a student has handed in more than once."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime

from tdgen.assignment.part import split_label
from tdgen.exercise.variants import Variant
from tdgen.grading.submission import Submission
from tdgen.locale import say, to_say
from tdgen.quantities import Cell, clean_text

# A table with no times was typed in by the instructor, so it has the last word.
_UNTIMED = datetime.max.replace(tzinfo=UTC)
_COUNTED = {
    "latest": to_say("{count} submissions ({sources}). The latest counts for each question: {counted}."),
    "first": to_say("{count} submissions ({sources}). The first counts for each question: {counted}."),
    "best": to_say("{count} submissions ({sources}). The best counts for each question: {counted}."),
}


@dataclass(frozen=True)
class Work:
    """The answers that count."""

    cells: Mapping[str, Cell]
    time: datetime | None = None
    sources: Sequence[str] = ()
    variants: Mapping[int, Variant] = field(default_factory=dict)


def is_filled(cell: Cell) -> bool:
    return bool(cell.doubt or clean_text(cell.text).strip(" -"))


def in_order(submissions: Sequence[Submission]) -> list[Submission]:
    return sorted(submissions, key=lambda submission: submission.time or _UNTIMED)


def counted_work(
    submissions: Sequence[Submission], rule: str, score: Callable[[Work], float]
) -> tuple[Work | None, str | None]:
    """One student's work, and a line for the instructor if some of what they sent does not count.

    A submission replaces another only for the questions that its source has a column for, so that
    exercises handed in by different ways add up. An exercise left wholly blank replaces nothing.
    """
    filled = [s for s in submissions if any(map(is_filled, s.cells.values()))]
    if len(filled) > 1:
        filled = [_without_blank_exercises(submission) for submission in filled]
    filled = in_order(filled)
    labels = [label for submission in filled for label in submission.cells]
    if len(labels) == len(set(labels)) and (len(filled) <= 1 or not any(s.variants for s in filled)):
        return _merged(filled) if filled else None, None
    if rule == "best":
        orders = ([*(s for s in filled if s is not last), last] for last in reversed(filled))
        work = max(map(_merged, orders), key=score)
    else:
        work = _merged(filled if rule == "latest" else filled[::-1])
    sources, counted = say("; ").join(s.source for s in filled), say("; ").join(work.sources)
    note = say(_COUNTED[rule], count=len(filled), sources=sources, counted=counted)
    answered = {label for s in filled for label, cell in s.cells.items() if is_filled(cell)}
    if lost := sorted(label for label in answered if not is_filled(work.cells.get(label, Cell("")))):
        note += say(" It leaves {lost} blank, which another submission answered.", lost=", ".join(lost))
    return work, note


def _without_blank_exercises(submission: Submission) -> Submission:
    begun = {_number(label) for label, cell in submission.cells.items() if is_filled(cell)}
    return replace(submission, cells={k: cell for k, cell in submission.cells.items() if _number(k) in begun})


def _merged(submissions: Sequence[Submission]) -> Work:
    """Later ones in the list take the place of earlier ones."""
    owners = {label: submission for submission in submissions for label in submission.cells}
    variants = {}
    if any(submission.variants for submission in submissions):
        # Answers to different data cannot be mixed within an exercise.
        variants = {_number(label): s.variants.get(_number(label)) for s in submissions for label in s.cells}
        owners = {k: s for k, s in owners.items() if s.variants.get(_number(k)) == variants[_number(k)]}
    used = [s for s in submissions if any(owners[label] is s for label in s.cells)]
    return Work(
        {label: owner.cells[label] for label, owner in owners.items()},
        max((s.time for s in used if s.time), default=None),
        [s.source for s in used],
        {number: variant for number, variant in variants.items() if variant},
    )


def _number(label: str) -> int:
    return split_label(label)[0]
