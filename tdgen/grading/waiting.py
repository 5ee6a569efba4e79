"""Answers whose marks hang on how a handwritten one is read. They wait, with no need to be looked at."""

from collections.abc import Mapping
from dataclasses import replace

from tdgen.exercise.questions import Question
from tdgen.grading.carrying import inputs_of
from tdgen.grading.marker import Marker
from tdgen.grading.verdict import WAITING, Status, Verdict


def with_waiting(marker: Marker, likeliest: Mapping[str, Verdict]) -> dict[str, Verdict]:
    """`likeliest` has the verdicts if each answer were what it seems to be."""
    verdicts, questions = dict(marker.verdicts), marker.part.questions
    in_review = [its for its in questions if _is_in_review(marker, its)]
    unclear = [its for its in in_review if not _is_nearly_clear(marker, its)]
    unknown = [its for its in unclear if likeliest[marker.part.label(its)].status != Status.CORRECT]
    for question in questions if in_review else ():
        verdict, otherwise = _verdict(marker, question), likeliest[marker.part.label(question)]
        if verdict.status in (Status.REVIEW, Status.BLANK) or verdict.reason == "decided":
            continue
        if (
            verdict.credit != otherwise.credit
            or any(its.id in verdict.sources for its in unclear)
            or any(_may_follow(marker, question, its) for its in unknown)
        ):
            verdicts[marker.part.label(question)] = replace(
                verdict,
                status=Status.REVIEW,
                credit=min(verdict.credit, otherwise.credit),
                reason=WAITING,
                detail="",
                sources=(),
                diagnosis=None,
                provisional=question.points > 0,
            )
    return verdicts


def _verdict(marker: Marker, question: Question) -> Verdict:
    return marker.verdicts[marker.part.label(question)]


def _is_in_review(marker: Marker, question: Question) -> bool:
    cell = marker.cells.get(marker.part.label(question))
    return bool(cell and cell.handwriting) and _verdict(marker, question).status == Status.REVIEW


def _is_nearly_clear(marker: Marker, question: Question) -> bool:
    """Its likeliest reading then shows what may follow from it."""
    cell = marker.cells[marker.part.label(question)]
    return cell.doubt == "unsure_reading" and not cell.is_unsure


def _is_vouched_for(marker: Marker, source: Question) -> bool:
    """By a number that needs it, and shows no error of its making."""
    before = {its.id for its in marker.part.questions if _uses(marker, source, its)}
    after = (its for its in marker.part.questions if _uses(marker, its, source) and not its.few_answers)
    return any(
        its.status == Status.CORRECT
        or (its.status == Status.CARRIED and not its.reason and before.issuperset(its.sources))
        for its in (_verdict(marker, question) for question in after)
    )


def _uses(marker: Marker, question: Question, source: Question) -> bool:
    return question is not source and source.step in inputs_of(marker.right.graph, question.reads)


def _may_follow(marker: Marker, question: Question, source: Question) -> bool:
    """From its value, or from a slip that it would have been charged for first."""
    verdict, order = _verdict(marker, question), list(marker.part.questions)
    if verdict.credit == 1 or order.index(question) < order.index(source):
        return False
    uses_it = _uses(marker, question, source)
    if _is_vouched_for(marker, source):  # a small slip may spoil one answer and spare the next
        return uses_it and verdict.explained
    return uses_it or verdict.explained
