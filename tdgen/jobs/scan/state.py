"""How the scanned pages stand, as data."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tdgen.assignment.record import Kind
from tdgen.assignment.td import TD
from tdgen.jobs.papers.pile import Pile, SortedPage, Standing
from tdgen.jobs.papers.problems import page_problem, pile_problems
from tdgen.jobs.scan.reading import Batch
from tdgen.paper.readings import WHO
from tdgen.storage.scans import picture_path, scans_folder
from tdgen.storage.scans_crops import crop_name


@dataclass(frozen=True)
class PageState:
    key: str
    """Its name for `assign`, `ignore` and `undo`."""
    file: str
    number: int
    """In the file."""
    standing: Standing
    sheet: str
    """Its sheet's id, if that is known."""
    student: str
    """On a sheet that names nobody: the id that was read or given."""
    printed_number: int | None
    """Among the sheet's answer pages."""
    is_graph_paper: bool
    problem: str
    """Its cause alone: `Scans.problems` adds the command that settles it."""
    needs_action: bool
    picture: Path | None
    """A JPEG: the page made flat if it was found, and else as it came."""
    name_crop: str
    """For `cut_crop`: the name and the id as they were written, if the page has them."""


@dataclass(frozen=True)
class Scans:
    pages: int
    """In the files named; with none named, all those stored."""
    read: int
    """Those of them that are somebody's, graph paper and repeats included."""
    blank: int
    new: int
    """How many had not been read before."""
    papers: int
    """From here on, all the batches count."""
    missing: Sequence[str]
    unused: Sequence[str]
    """The numbered sheets with no page."""
    problems: Sequence[str]
    folder: Path
    stored: Sequence[PageState]

    def as_json(self) -> dict[str, Any]:
        names = ("pages", "read", "missing", "problems", "blank", "new", "papers", "unused")
        return {name: getattr(self, name) for name in names}


def scans_of(td: TD, pile: Pile, batch: Batch | None) -> Scans:
    folder, record = scans_folder(td.keys, pile.record.issue), pile.record
    keys = set(batch.keys if batch else (page.origin.key for page in pile.pages))
    own = [its for page, its in pile.pages.items() if page.origin.key in keys]
    return Scans(
        pages=len(keys),
        read=sum(map(_is_read, own)),
        blank=sum(its.standing is Standing.BLANK for its in own),
        new=batch.new if batch else 0,
        papers=len(pile.papers),
        missing=pile.missing,
        unused=[its.sheet_id for its in pile.unseen_sheets if record.kind is Kind.NUMBERED],
        problems=[*(batch.problems if batch else ()), *pile_problems(td, pile, keys)],
        folder=folder,
        stored=[_state(pile, its, folder) for its in pile.pages.values()],
    )


def _is_read(its: SortedPage) -> bool:
    return its.standing is Standing.COUNTS or (
        its.standing is Standing.REPEAT and not its.page.reading.refusal
    )


def _state(pile: Pile, its: SortedPage, folder: Path) -> PageState:
    origin, reading, problem = its.page.origin, its.page.reading, page_problem(pile, its)
    return PageState(
        origin.key,
        origin.file,
        origin.number,
        its.standing,
        its.sheet.sheet_id if its.sheet else "",
        its.student,
        reading.code.page if reading.code else None,
        reading.is_flat and not reading.answers,
        problem.cause if problem else "",
        bool(problem and problem.needs_action),
        None if its.standing is Standing.BLANK else picture_path(folder, origin.key),
        crop_name(pile.record.issue, origin.key, WHO) if reading.written_id else "",
    )
