"""Handwritten answers: a person looks at one only if another way to read it would change the marks.

The reading itself never sees the key. Leaning towards it would credit wrong answers.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from tdgen.exercise.questions import Question
from tdgen.grading.marker import Marker
from tdgen.grading.verdict import Status, Verdict
from tdgen.quantities import Cell, Handwriting

MAY_EARN_LESS = 0.1
"""Marks stand while the readings that would earn less hold no more than this probability…"""
MAY_EARN_MORE = 1e-4
"""…and those that would earn more, no more than this: a mark lost in silence is the worse fault."""
# The whole exercise is marked again for a reading as likely as this; below it, only the answer itself.
_PLAUSIBLE = 1e-3
_MOST_READINGS, _MOST_MARKED_AGAIN = 200, 12
# Students seldom write what is no answer at all, such as "7,,3".
_NO_ANSWER = 0.05


def checked_readings(marker: Marker) -> dict[str, Verdict]:
    """The verdicts, with a review for each answer whose reading is in doubt and matters."""
    doubtful = {
        label: replace(marker.cells[label], doubt="unsure_reading")
        for label, question, writing in _handwritten(marker)
        if _doubt_matters(marker, label, question, writing)
    }
    return (marker.with_cells(doubtful) if doubtful else marker).verdicts


def _handwritten(marker: Marker) -> Iterator[tuple[str, Question, Handwriting]]:
    for question in marker.part.questions:
        label = marker.part.label(question)
        verdict, cell = marker.verdicts[label], marker.cells.get(label)
        settled = verdict.status == Status.REVIEW or (verdict.decision and verdict.decision.settles)
        if cell and cell.handwriting and not settled:
            yield label, question, cell.handwriting


def _doubt_matters(marker: Marker, label: str, question: Question, writing: Handwriting) -> bool:
    cell, verdict = marker.cells[label], marker.verdicts[label]
    if _total(marker) == len(marker.verdicts) and writing.confidence >= 1 - MAY_EARN_LESS:
        return False
    reaches_others = _has_errors(marker)
    least = _PLAUSIBLE if verdict.credit == 1 else MAY_EARN_MORE / 100
    more, unsafe = 0.0, 1.0
    for rank, (text, odds) in enumerate(islice(writing.readings(least), _MOST_READINGS)):
        as_if_sure = Cell(text, cell.unit)
        if text == cell.text and not cell.is_unsure:
            gain: float | None = 0.0
        elif (credit := marker.credit_for(question, as_if_sure)) is None:
            gain = None
        elif reaches_others and odds >= _PLAUSIBLE and rank < _MOST_MARKED_AGAIN:
            gain = _total(marker.with_cells({label: as_if_sure})) - _total(marker)
        else:
            gain = credit - verdict.credit
        if gain is None:
            unsafe -= odds * (1 - _NO_ANSWER)
        elif gain > 1e-9:
            more += odds
        elif gain > -1e-9:
            unsafe -= odds
        if more > MAY_EARN_MORE:
            return True
    return unsafe > MAY_EARN_LESS


def _has_errors(marker: Marker) -> bool:
    """Without any, one answer's reading changes no other's credit."""
    return any(its.status not in (Status.CORRECT, Status.BLANK) for its in marker.verdicts.values())


def _total(marker: Marker) -> float:
    return sum(verdict.credit for verdict in marker.verdicts.values())
