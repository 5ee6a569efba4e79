"""What the instructor is told about the scanned pages: the place, the cause and the cure."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

from tdgen.assignment.record import Kind
from tdgen.assignment.td import TD
from tdgen.jobs.papers.comparing import rewritten
from tdgen.jobs.papers.holders import written_id
from tdgen.jobs.papers.pile import Paper, Pile, SortedPage, Standing, is_common
from tdgen.paper.readings import Refusal
from tdgen.storage.scans import SCANS_FOLDER, page_keys

REFUSALS = {
    Refusal.BLANK: "the page is blank.",
    Refusal.NOT_AN_ANSWER_PAGE: (
        "no corner marks or code were found, so it was passed over. If it is an answer page, scan it again, "
        "whole and sharp."
    ),
    Refusal.OTHER_TD: "it is an answer page of another TD, or of another seed. Scan it with that TD's file.",
    Refusal.OTHER_ISSUE: (
        "it is from an earlier issue of this TD, or another one, whose data are not those of today's sheets. "
        "It is not graded."
    ),
    Refusal.UNKNOWN_LAYOUT: (
        "its layout is unknown: it is not in answer_keys/<id>/layouts. Restore that folder from a backup, "
        "and scan the file again."
    ),
    Refusal.SEVERAL_PAGES: "the picture shows several pages. Take one picture of each.",
    Refusal.NO_CODE: "its QR codes are unreadable: torn, covered or blurred. Scan it again, sharper.",
    Refusal.NOT_ALIGNED: (
        "its cells were not found: the page is cut, crumpled or too pale. Flatten it and scan all of it "
        "again, in gray."
    ),
    Refusal.TOO_SMALL: "it is too small to be read. Scan it at 200 dpi, or fill the photo with the page.",
    Refusal.BLURRED: "it is too blurred to be trusted. Scan it again, or hold the phone still in good light.",
    Refusal.FAINT: "the ink is too faint to be trusted. Scan it darker, and in gray, not black and white.",
}
_MOST_NAMED_ALONE = 5


class Problem(NamedTuple):
    text: str
    """With no place."""
    needs_action: bool
    """A mark may depend on it. The others are told once, when their file is scanned."""


def page_problem(pile: Pile, its: SortedPage) -> Problem | None:
    reading, assign = its.page.reading, _assign(its)
    if its.standing is Standing.REPEAT:
        return _repeat(its)
    if its.standing is Standing.WAITING:
        return Problem(f"{_why_waiting(its)} It is not graded until you give it: {assign}", True)
    if reading.refusal and its.standing in (Standing.FOREIGN, Standing.REFUSED):
        whose = (
            f" It is that of {_sheet(its)}." if its.sheet and not is_common(pile.record, its.sheet) else ""
        )
        if reading.refusal is Refusal.NO_CODE:
            whose += f" Or say whose it is: {assign}"
        elif reading.answers:
            whose += f" Or review all its answers yourself: {assign}"
        return Problem(REFUSALS[reading.refusal] + whose, its.standing is Standing.REFUSED)
    if its.standing is not Standing.COUNTS:
        return None
    if its.printed_for and its.printed_for is not its.sheet:
        return Problem(
            f"it was printed for {its.printed_for.called}, and you gave it to {_sheet(its)}, on whose data "
            "it is graded.",
            True,
        )
    if any(answer.doubt == "empty_page" for answer in reading.answers.values()):
        return Problem(
            f"nothing is seen on this page of {_sheet(its)}, so its answers go to review. If it was written "
            "in faint pencil, scan it again, darker and in gray.",
            True,
        )
    return None


def pile_problems(td: TD, pile: Pile, fresh: Collection[str] = ()) -> list[str]:
    """All that needs action, and whatever else there is to say of the pages whose keys are `fresh`."""
    alike: dict[tuple[str, str], list[int]] = defaultdict(list)
    for page, its in pile.pages.items():
        if (problem := page_problem(pile, its)) and (problem.needs_action or page.origin.key in fresh):
            alike[page.origin.file, problem.text].append(page.origin.number)
    lines = [line for (file, text), numbers in alike.items() for line in _placed(file, numbers, text)]
    lines += [line for paper in pile.papers for line in _paper_problems(td, pile, paper)]
    return [*lines, *_backs_alone(pile), *_earlier_issues(td, pile)]


def _placed(file: str, numbers: list[int], text: str) -> list[str]:
    if len(numbers) > _MOST_NAMED_ALONE:
        return [f"{file}, pages {', '.join(map(str, numbers))}, each: {text}"]
    return [f"{file}, page {number}: {text}" for number in numbers]


def _sheet(its: SortedPage) -> str:
    if its.sheet and its.sheet.kind is Kind.NUMBERED:
        return f"sheet {its.sheet.sheet_id}"
    return its.student or (its.sheet.called if its.sheet else "nobody")


def _assign(its: SortedPage) -> str:
    origin, sheet = its.page.origin, its.sheet
    who = sheet.sheet_id if sheet and not sheet.kind.is_anonymous else "ID"
    return f'--assign "{origin.file}:{origin.number}={who}"'


def _repeat(its: SortedPage) -> Problem:
    best = its.others[0]
    repeat = f"this page of {_sheet(its)} is repeated in {best.origin.place}"
    if changed := rewritten(its.page, best):
        return Problem(
            f"{repeat}, and the two disagree on {', '.join(changed)}. That one counts, being the later. "
            "Set aside the wrong one with --ignore.",
            True,
        )
    return Problem(f"{repeat}, which counts, being the clearer or the later.", False)


def _why_waiting(its: SortedPage) -> str:
    written = written_id(its.page)
    if not its.sheet:
        return "it is of an unknown sheet, which is not in issued.json."
    if its.others:
        return f"another paper, {its.others[0].origin.place}, has the same student id, {written}."
    shared = f"several papers answer {_sheet(its)}, and " if its.sheet.kind is Kind.NUMBERED else ""
    return shared + _unsure(written)


def _unsure(written: str) -> str:
    return f"the student id is unclear (perhaps {written})." if written else "no student id is written."


def _paper_problems(td: TD, pile: Pile, paper: Paper) -> Iterator[str]:
    first, asked = pile.pages[paper.pages[0]], td.questions()
    place = first.page.origin.place
    if paper.sheet.kind.is_anonymous and not paper.student:
        yield (
            f"{place}: {_unsure(written_id(first.page))} It is graded as {paper.called}, with no name, "
            f"until you give it: {_assign(first)}"
        )
    if numbers := sorted({number for label, number in paper.lacking.items() if label in asked}):
        yield (
            f"{place}: page {' and '.join(map(str, numbers))} of the answer sheet of {paper.called} is "
            "missing, so its questions go to review. Scan it."
        )
    printed = [label for page in paper.pages for label in page.reading.answers]
    if added := [label for label in asked if label not in printed and label not in paper.lacking]:
        yield (
            f"{place}: {paper.called} has a page printed before {', '.join(added)} was asked. "
            "Enter that answer in a table."
        )
    if len(printed) > len(set(printed)):
        yield (
            f"{place}: {paper.called} has repeated pages from two printings. Where both have an answer, that "
            f"of {paper.pages[-1].origin.place} counts."
        )


def _backs_alone(pile: Pile) -> Iterator[str]:
    fronts = {its.sheet.sheet_id for its in pile.pages.values() if its.sheet and its.page.reading.answers}
    for its in pile.pages.values():
        if its.standing is Standing.COUNTS and its.sheet and its.sheet.sheet_id not in fronts:
            fronts.add(its.sheet.sheet_id)
            yield f"{its.page.origin.place}: only the graph paper of {_sheet(its)} was read. Scan its front."


def _earlier_issues(td: TD, pile: Pile) -> Iterator[str]:
    for folder in sorted((td.keys / SCANS_FOLDER).glob("*")):
        if folder.name != str(pile.record.issue) and (count := len(page_keys(folder))):
            yield f"{folder}: these {count} page(s) were scanned before a reissue, and do not count."
