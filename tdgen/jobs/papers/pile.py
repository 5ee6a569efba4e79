"""All the pages scanned for a TD, sorted into papers. The sorting itself is never stored."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from functools import cache
from itertools import pairwise

from tdgen.assignment.record import Issued, Kind, Record
from tdgen.assignment.td import TD
from tdgen.jobs.papers.comparing import counted
from tdgen.jobs.papers.holders import holders, written_id
from tdgen.locale import say
from tdgen.paper.layout import Layout
from tdgen.paper.page_code import ClassCodes
from tdgen.paper.readings import Refusal
from tdgen.storage.layouts import read_layout
from tdgen.storage.scans import ScannedPage, read_pages, scans_folder
from tdgen.storage.scans_choices import Choice, read_choices

_FOREIGN = (Refusal.NOT_AN_ANSWER_PAGE, Refusal.OTHER_TD, Refusal.OTHER_ISSUE)


class Standing(StrEnum):
    COUNTS = auto()
    """Graph paper too, though it earns nothing."""
    REPEAT = auto()
    """Another scan counts in its place."""
    WAITING = auto()
    """It was read, but whose it is has to be given."""
    REFUSED = auto()
    FOREIGN = auto()
    BLANK = auto()
    IGNORED = auto()


@dataclass
class SortedPage:
    page: ScannedPage
    standing: Standing
    sheet: Issued | None = None
    student: str = ""
    """On a sheet that names nobody: the id written on it, or given."""
    others: Sequence[ScannedPage] = ()
    """The scan that counts in its place; or the other papers that give its id."""
    printed_for: Issued | None = None
    """The sheet that its code names."""


@dataclass(frozen=True)
class Paper:
    """What one student or team handed in."""

    sheet: Issued
    student: str
    pages: Sequence[ScannedPage]
    """The answer pages that count, as they were scanned."""
    other_scans: Sequence[ScannedPage]
    """Those repeated or set aside, about which a decision may have been made."""
    lacking: Mapping[str, int]
    """The questions on the pages that did not come, each with its page's number."""

    @property
    def called(self) -> str:
        if self.sheet.kind is Kind.NUMBERED:
            return say("sheet {sheet_id}", sheet_id=self.sheet.sheet_id) + (
                f" ({self.student})" if self.student else ""
            )
        return self.student or self.sheet.called


@dataclass
class Pile:
    record: Record
    pages: dict[ScannedPage, SortedPage] = field(default_factory=dict)
    """As they were scanned."""
    papers: list[Paper] = field(default_factory=list)

    @property
    def unseen_sheets(self) -> list[Issued]:
        seen = {paper.sheet.sheet_id for paper in self.papers}
        return [sheet for key, sheet in self.record.listed().items() if key not in seen]

    @property
    def missing(self) -> list[str]:
        """The listed students with no answer page that counts. With no roster, there are none."""
        unseen = {sheet.sheet_id for sheet in self.unseen_sheets}
        return [key for key, its in self.record.people.items() if its.listed and its.sheet_id in unseen]


def sort_scans(td: TD, record: Record) -> Pile:
    folder = scans_folder(td.keys, record.issue)
    pile, pages = Pile(record), read_pages(folder)
    if not pages:
        return pile
    choices, codes = read_choices(folder), ClassCodes(td.settings.id, record)
    by_sheet: dict[str, list[SortedPage]] = defaultdict(list)
    for page in pages:
        pile.pages[page] = its = _first_look(page, choices.get(page.origin.key), record, codes)
        if its.sheet and page.reading.answers:
            by_sheet[its.sheet.sheet_id].append(its)
    layout_of = cache(lambda digest: read_layout(td.keys, digest))
    for key, own in by_sheet.items():
        for student, scans in _by_holder(pile, record.students[key], own):
            counting = _without_repeats(pile, student, scans)
            layouts = [layout_of(page.reading.code.layout) for page in counting if page.reading.code]
            aside = [its.page for its in own if its.standing is Standing.IGNORED and _may_be_of(its, student)]
            others = [page for page in scans if page not in counting] + aside
            pile.papers.append(
                Paper(record.students[key], student, counting, others, _lacking(layouts[-1], counting))
            )
    _pass_over_what_was_scanned_again(pile, by_sheet)
    _give_backs_to_their_fronts(pile)
    return pile


def _first_look(page: ScannedPage, choice: Choice | None, record: Record, codes: ClassCodes) -> SortedPage:
    refusal, code = page.reading.refusal, page.reading.code
    printed_for = codes.sheet(code) if code else None
    sheet = record.students.get(choice.sheet) if choice and choice.sheet else printed_for
    if choice and choice.is_ignored:
        standing = Standing.IGNORED
    elif refusal is Refusal.BLANK:
        standing = Standing.BLANK
    elif refusal in _FOREIGN:
        standing = Standing.FOREIGN
    elif refusal and not (choice and page.reading.answers):
        standing = Standing.REFUSED
    else:
        standing = Standing.COUNTS if sheet else Standing.WAITING
    return SortedPage(page, standing, sheet, choice.student if choice else "", printed_for=printed_for)


def _by_holder(pile: Pile, sheet: Issued, own: Sequence[SortedPage]) -> list[tuple[str, list[ScannedPage]]]:
    pages = [its.page for its in own if its.standing is Standing.COUNTS]
    if not pages or not sheet.kind.is_anonymous:
        return [("", pages)] if pages else []
    given = {its.page: its.student for its in own if its.student and its.standing is Standing.COUNTS}
    found = holders(pages, given, is_common=is_common(pile.record, sheet))
    for page, rivals in found.waiting.items():
        pile.pages[page].standing, pile.pages[page].others = Standing.WAITING, rivals
    return found.papers


def is_common(record: Record, sheet: Issued) -> bool:
    """It stays so when more copies have been asked for since."""
    return sheet.kind is Kind.COMMON or (record.had_common and sheet.sheet_id == next(iter(record.students)))


def _without_repeats(pile: Pile, student: str, scans: Sequence[ScannedPage]) -> list[ScannedPage]:
    by_page: dict[object, list[ScannedPage]] = defaultdict(list)
    for page in scans:
        by_page[_printed_page(page)].append(page)
        pile.pages[page].student = student
    for same in by_page.values():
        best = counted(same)
        for page in same:
            if page is not best:
                pile.pages[page].standing, pile.pages[page].others = Standing.REPEAT, [best]
    return [page for page in scans if pile.pages[page].standing is Standing.COUNTS]


def _printed_page(page: ScannedPage) -> object:
    code = page.reading.code
    return code and (code.layout, code.page)


def _may_be_of(page: SortedPage, student: str) -> bool:
    return not page.sheet or page.sheet.kind is not Kind.COMMON or written_id(page.page) == student


def _lacking(layout: Layout | None, pages: Sequence[ScannedPage]) -> dict[str, int]:
    read = {label for page in pages for label in page.reading.answers}
    return {label: its.page for label, its in layout.questions.items() if label not in read} if layout else {}


def _pass_over_what_was_scanned_again(pile: Pile, by_sheet: Mapping[str, Sequence[SortedPage]]) -> None:
    """A refused page needs nothing more once a good scan of it is there."""
    for its in pile.pages.values():
        if its.standing is Standing.REFUSED and its.sheet:
            better = (
                other.page
                for other in by_sheet.get(its.sheet.sheet_id, ())
                if other.standing is Standing.COUNTS and _printed_page(other.page) == _printed_page(its.page)
                if not is_common(pile.record, its.sheet) or other.student == written_id(its.page)
            )
            if best := next(better, None):
                its.standing, its.others = Standing.REPEAT, [best]


def _give_backs_to_their_fronts(pile: Pile) -> None:
    """Graph paper has no cells for an id."""
    for front, back in pairwise(pile.pages.values()):
        before, code = front.page.reading.code, back.page.reading.code
        is_next = before and code and code.page == before.page + 1 and code.page % 2 == 0
        if is_next and back.sheet is front.sheet and not back.page.reading.answers:
            back.student = back.student or front.student
