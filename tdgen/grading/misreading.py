"""Handwritten answers: a person looks at one only if another way to read it would change the marks.

The reading itself never sees the key. Leaning towards it would credit wrong answers.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import islice

from tdgen.exercise.questions import Question
from tdgen.grading.marker import Marker
from tdgen.grading.verdict import Status, Verdict
from tdgen.grading.waiting import with_waiting
from tdgen.quantities import Cell, Handwriting
from tdgen.quantities.handwriting import without_scan_tag

MAY_EARN_LESS = 0.35
"""Marks stand while the readings that would earn less hold no more than this probability…"""
MAY_EARN_MORE = 1e-3
"""…and those that would earn more, no more than this: a mark lost in silence is the worse fault."""
# From the first probability a reading has its whole exercise marked again; from the second, with slips.
_PLAUSIBLE, _LIKELY = 1e-3, 0.04
_MOST_READINGS = 100
# Students seldom write what is no answer at all, such as "7,,3".
_NO_ANSWER = 0.05
_NO_ERROR = (Status.CORRECT, Status.BLANK, Status.REVIEW)


def checked_readings(marker: Marker) -> dict[str, Verdict]:
    """The verdicts, with a review for each answer whose reading is in doubt and matters."""
    open_ones = dict(_handwritten(marker))
    if not open_ones:
        return marker.verdicts
    doubtful = [
        label
        for label, (question, writing) in open_ones.items()
        if marker.verdicts[label].status != Status.REVIEW and _doubt_matters(marker, label, question, writing)
    ]
    checked = _doubting(marker, doubtful)
    if not _has_errors(checked):
        return checked.verdicts
    as_they_seem = {
        label: Cell(text, cell.unit)
        for label in open_ones
        if ((cell := checked.cells[label]).doubt or cell.is_unsure) and (text := without_scan_tag(cell.text))
    }
    likeliest = (checked.with_cells(as_they_seem) if as_they_seem else checked).verdicts
    if _differ(checked.verdicts, likeliest):
        # The search for slips does without unsure readings, and two may cost what neither would alone.
        wrong = [label for label in as_they_seem if likeliest[label].status != Status.CORRECT]
        checked = _doubting(checked, wrong or as_they_seem)
    return with_waiting(checked, likeliest)


def _handwritten(marker: Marker) -> Iterator[tuple[str, tuple[Question, Handwriting]]]:
    """Those that the instructor has not settled."""
    for question in marker.part.questions:
        label = marker.part.label(question)
        decision, cell = marker.verdicts[label].decision, marker.cells.get(label)
        if cell and cell.handwriting and not (decision and decision.settles):
            yield label, (question, cell.handwriting)


def _doubting(marker: Marker, labels: Iterable[str]) -> Marker:
    cells = {k: replace(marker.cells[k], doubt="unsure_reading") for k in labels if not marker.cells[k].doubt}
    return marker.with_cells(cells) if cells else marker


def _differ(verdicts: Mapping[str, Verdict], others: Mapping[str, Verdict]) -> bool:
    return any(its.status != Status.REVIEW and its.credit != others[k].credit for k, its in verdicts.items())


def _doubt_matters(marker: Marker, label: str, question: Question, writing: Handwriting) -> bool:
    has_errors = _has_errors(marker)
    if not has_errors and marker.verdicts[label].credit == 1 and writing.confidence >= 1 - MAY_EARN_LESS:
        return False
    least = _PLAUSIBLE if marker.verdicts[label].credit == 1 else MAY_EARN_MORE / 100
    more, unsafe = 0.0, 1.0
    for text, odds in islice(writing.readings(least), _MOST_READINGS):
        gain = _gain(marker, question, text, odds if has_errors else 0)
        if gain is None:
            unsafe -= odds * (1 - _NO_ANSWER)
        elif gain > 1e-9:
            more += odds
        elif gain > -1e-9:
            unsafe -= odds
        if more > MAY_EARN_MORE:
            return True
    return unsafe > MAY_EARN_LESS


def _gain(marker: Marker, question: Question, text: str, odds: float) -> float | None:
    """In credits, if the answer were surely `text`; None if that is no answer."""
    label = marker.part.label(question)
    cell, verdict = marker.cells[label], marker.verdicts[label]
    is_right, other = verdict.status == Status.CORRECT, {label: Cell(text, cell.unit)}
    if text == cell.text and (is_right or not cell.is_unsure):
        return 0.0
    if (credit := marker.credit_for(question, other[label])) is None:
        return None
    if odds >= _LIKELY and not (is_right and credit == 1):
        changes = _changes(marker, marker.with_cells(other))
        return max(changes) or min(changes)
    if odds >= _PLAUSIBLE and not is_right and credit <= verdict.credit:
        return (
            max(0, *_changes(marker, marker.with_cells(other, find_slips=False))) or credit - verdict.credit
        )
    return credit - verdict.credit


def _changes(marker: Marker, other: Marker) -> list[float]:
    """One by one: a mark that moves from an answer to another is a change too."""
    return [its.credit - marker.verdicts[label].credit for label, its in other.verdicts.items()]


def _has_errors(marker: Marker) -> bool:
    """Without any, one answer's reading changes no other's credit."""
    return any(its.status not in _NO_ERROR for its in marker.verdicts.values())
