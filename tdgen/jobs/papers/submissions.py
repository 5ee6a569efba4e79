"""A paper as a submission.

A decision holds for one text. So an answer that a person must read has a text that names its scan, and a
paper scanned again keeps the text that was decided on for as long as the writing is the same.
"""

from collections.abc import Collection
from dataclasses import replace

from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.grading.submission import Submission
from tdgen.jobs.papers.comparing import is_alike
from tdgen.jobs.papers.pile import Paper, Pile, is_common
from tdgen.locale import say
from tdgen.paper.readings import AnswerReading
from tdgen.quantities import Cell, Handwriting
from tdgen.quantities.handwriting import NO_PAGE, with_scan_tag
from tdgen.storage.layouts import kept_layouts, read_layout
from tdgen.storage.overrides import read_decisions
from tdgen.storage.review import waiting_decisions
from tdgen.storage.scans import ScannedPage
from tdgen.storage.scans_crops import crop_name

NOTHING_SEEN = ("missing_page", "empty_page")
"""The doubts of an answer that may well be blank."""
_Decided = Collection[tuple[str, str]]
"""Question ids, each with a text that has a decision."""


def paper_submissions(td: TD, pile: Pile) -> list[Submission]:
    """They have no time: the day of scanning is not that of handing in."""
    if not pile.papers:
        return []
    decided = _decided(td) if any(paper.other_scans for paper in pile.papers) else ()
    layouts = filter(None, (read_layout(td.keys, digest) for digest in kept_layouts(td.keys)))
    units = {(its.digest, label): place.unit for its in layouts for label, place in its.questions.items()}
    submissions, asked = [], td.questions()
    for paper in pile.papers:
        cells = {label: Cell(NO_PAGE, doubt="missing_page") for label in paper.lacking if label in asked}
        for page in paper.pages:
            for label, answer in page.reading.answers.items():
                if label in asked and (label not in cells or _has_writing(answer)):
                    cell = _standing_cell(pile.record.issue, paper, page, label, decided)
                    unit = page.reading.code and units.get((page.reading.code.layout, label))
                    cells[label] = replace(cell, unit=unit or None)
        submissions.append(
            Submission(
                "" if is_common(pile.record, paper.sheet) else paper.sheet.sheet_id,
                cells,
                say(" and ").join(page.origin.place for page in paper.pages),
                signed=Student(paper.student, "") if paper.student else None,
            )
        )
    return submissions


def _has_writing(answer: AnswerReading) -> bool:
    return bool(answer.text or (answer.doubt and answer.doubt not in NOTHING_SEEN))


def _standing_cell(issue: int, paper: Paper, page: ScannedPage, label: str, decided: _Decided) -> Cell:
    answer, cell = page.reading.answers[label], _cell(issue, page, label)
    others = [(its, its.reading.answers[label]) for its in paper.other_scans if label in its.reading.answers]
    if not others:
        return cell
    for same in (page, *(its for its, theirs in others if is_alike(answer, theirs))):
        for version in (_cell(issue, same, label, "unsure_reading"), _cell(issue, same, label)):
            if (label, version.text) in decided and not _is_about_other_ink(version, answer, others):
                return version
    is_contradicted = any(
        theirs.is_sure and theirs.text != answer.text and is_alike(answer, theirs) for _, theirs in others
    )
    if (label, cell.text) in decided or (is_contradicted and answer.is_sure):
        return _cell(issue, page, label, "unsure_reading")
    return cell


def _is_about_other_ink(
    cell: Cell, answer: AnswerReading, others: Collection[tuple[ScannedPage, AnswerReading]]
) -> bool:
    """Whether other writing was read as this very text."""
    return any(its.text == cell.text and not its.doubt and not is_alike(answer, its) for _, its in others)


def _cell(issue: int, page: ScannedPage, label: str, doubt: str | None = None) -> Cell:
    answer, picture = page.reading.answers[label], crop_name(issue, page.origin.key, label)
    if doubt := answer.doubt or doubt:
        text = with_scan_tag(answer.text, page.origin.short_key)
        return Cell(text, doubt=doubt, handwriting=Handwriting((((text, answer.confidence),),), picture))
    return Cell(answer.text, handwriting=Handwriting(answer.pieces, picture))


def _decided(td: TD) -> _Decided:
    """With those that wait in the review list for the next grading."""
    decided = {(label, its.typed) for own in read_decisions(td).values() for label, its in own.items()}
    return decided.union(waiting_decisions(td))
