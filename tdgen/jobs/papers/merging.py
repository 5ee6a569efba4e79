"""Papers beside the answers that came another way.

What the instructor typed has the last word, and a blank on one side never wipes an answer on the other. Where
a student answered both on paper and online, `repeated` chooses, and the paper counts as the latest.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from tdgen.assignment.record import Record
from tdgen.grading.attempts import is_filled
from tdgen.grading.submission import Submission
from tdgen.jobs.papers.submissions import NOTHING_SEEN
from tdgen.locale import say
from tdgen.tables.answers import Answers
from tdgen.tables.identity import loose_key, name_words


def with_papers(record: Record, others: Sequence[Submission], papers: Sequence[Submission]) -> Answers:
    rows, merged = list(others), Answers()
    by_sheet: dict[str, list[int]] = defaultdict(list)
    for rank, row in enumerate(rows if papers else ()):
        by_sheet[_sheet(record, row)].append(rank)
    papers_of: dict[str, int] = defaultdict(int)
    for paper in papers:
        papers_of[_sheet(record, paper)] += 1
    for paper in papers:
        sheet = _sheet(record, paper)
        ranks = by_sheet[sheet]
        if record.kind.is_anonymous:
            ranks = _of_one_person(
                rows, ranks, paper, is_alone=bool(paper.student_id) and papers_of[sheet] == 1
            )
            paper = _signed_alike(rows, ranks, paper)
        paper = _giving_way(paper, [rows[rank] for rank in ranks], merged.problems)
        written = {label for label, cell in paper.cells.items() if is_filled(cell)}
        for rank in ranks:
            if not rows[rank].variants:  # answers to other data go by whole exercises
                kept = {
                    k: cell for k, cell in rows[rank].cells.items() if k not in written or is_filled(cell)
                }
                rows[rank] = replace(rows[rank], cells=kept)
        merged.submissions.append(paper)
    merged.submissions.extend(rows)
    return merged


def _sheet(record: Record, row: Submission) -> str:
    sheet = record.sheet_of(row.student_id)
    return sheet.sheet_id if sheet else row.student_id


def _of_one_person(
    rows: Sequence[Submission], ranks: Sequence[int], paper: Submission, *, is_alone: bool
) -> list[int]:
    """The rows with the paper's id; or all those of its numbered sheet, if they are of nobody else."""
    signed = {rank: its for rank in ranks if (its := rows[rank].signed)}
    ids = {loose_key(its.id) for its in (*signed.values(), paper.signed) if its and its.id}
    if is_alone and len(ids) <= 1 and len({name_words(its.name) for its in signed.values() if its.name}) <= 1:
        return list(ranks)
    own = loose_key(paper.signed.id) if paper.signed else None
    return [rank for rank, its in signed.items() if its.id and loose_key(its.id) == own]


def _signed_alike(rows: list[Submission], ranks: Sequence[int], paper: Submission) -> Submission:
    """The rows get the paper's id, and the paper their name, so that they make one mark."""
    for rank in ranks:
        if signed := rows[rank].signed:
            signed = replace(signed, id=signed.id or (paper.signed.id if paper.signed else ""))
            rows[rank] = replace(rows[rank], signed=signed)
            paper = replace(paper, signed=signed, student_id=rows[rank].student_id)
    return paper


def _giving_way(paper: Submission, rows: Sequence[Submission], notes: list[str]) -> Submission:
    cells = dict(paper.cells)
    for row in rows:
        is_typed_in = row.time is None and not row.variants
        given = [k for k, its in row.cells.items() if is_filled(its) or (is_typed_in and its.text.strip())]
        answered = [label for label in given if label in cells]
        blank = [k for k in answered if not is_filled(cells[k]) or cells[k].doubt in NOTHING_SEEN]
        if is_typed_in and (overruled := [k for k in answered if k not in blank]):
            notes.append(
                say(
                    "{source}: for {overruled} it counts in place of {paper}.",
                    source=row.source,
                    overruled=", ".join(overruled),
                    paper=paper.source,
                )
            )
        elif blank and not is_typed_in:
            notes.append(
                say(
                    "{paper}: {blank} left blank on paper, and taken from {source}.",
                    paper=paper.source,
                    blank=", ".join(blank),
                    source=row.source,
                )
            )
        for label in answered if is_typed_in else blank:
            del cells[label]
    return replace(paper, cells=cells)
