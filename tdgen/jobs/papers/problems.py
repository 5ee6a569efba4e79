"""What the instructor is told about the scanned pages: the place, the cause and the cure."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

from tdgen.assignment.record import Kind
from tdgen.assignment.td import TD
from tdgen.jobs.papers.comparing import rewritten
from tdgen.jobs.papers.holders import written_id
from tdgen.jobs.papers.pile import Paper, Pile, SortedPage, Standing, is_common
from tdgen.locale import say, say_count, to_say
from tdgen.paper.readings import Refusal
from tdgen.storage.scans import SCANS_FOLDER, page_keys

REFUSALS = {
    Refusal.BLANK: to_say("the page is blank."),
    Refusal.NOT_AN_ANSWER_PAGE: to_say(
        "no corner marks or code were found, so it was passed over. If it is an answer page, scan it again, "
        "whole and sharp."
    ),
    Refusal.OTHER_TD: to_say(
        "it is an answer page of another TD, or of another seed. Scan it with that TD's file."
    ),
    Refusal.OTHER_ISSUE: to_say(
        "it is from an earlier issue of this TD, or another one, whose data are not those of today's sheets. "
        "It is not graded."
    ),
    Refusal.UNKNOWN_LAYOUT: to_say(
        "its layout is unknown: it is not in answer_keys/<id>/layouts. Restore that folder from a backup, "
        "and scan the file again."
    ),
    Refusal.SEVERAL_PAGES: to_say("the picture shows several pages. Take one picture of each."),
    Refusal.NO_CODE: to_say("its QR codes are unreadable: torn, covered or blurred. Scan it again, sharper."),
    Refusal.NOT_ALIGNED: to_say(
        "its cells were not found: the page is cut, crumpled or too pale. Flatten it and scan all of it "
        "again, in gray."
    ),
    Refusal.TOO_SMALL: to_say(
        "it is too small to be read. Scan it at 200 dpi, or fill the photo with the page."
    ),
    Refusal.BLURRED: to_say(
        "it is too blurred to be trusted. Scan it again, or hold the phone still in good light."
    ),
    Refusal.FAINT: to_say(
        "the ink is too faint to be trusted. Scan it darker, and in gray, not black and white."
    ),
}
_MOST_NAMED_ALONE = 5


class Problem(NamedTuple):
    cause: str
    """With no place, and no word of the command line, so that it can stand beside a button."""
    needs_action: bool
    """A mark may depend on it. The others are told once, when their file is scanned."""
    command: str = ""
    """How `tdgen scan` settles it."""

    @property
    def text(self) -> str:
        return f"{self.cause} {self.command}".rstrip()


def page_problem(pile: Pile, its: SortedPage) -> Problem | None:
    reading, assign = its.page.reading, _assign(its)
    if its.standing is Standing.REPEAT:
        return _repeat(its)
    if its.standing is Standing.WAITING:
        return Problem(
            _why_waiting(its), True, say("It is not graded until you give it: {assign}", assign=assign)
        )
    if reading.refusal and its.standing in (Standing.FOREIGN, Standing.REFUSED):
        cause, command = say(REFUSALS[reading.refusal]), ""
        if its.sheet and not is_common(pile.record, its.sheet):
            cause += say(" It is that of {sheet}.", sheet=_sheet(its))
        if reading.refusal is Refusal.NO_CODE:
            command = say("Or say whose it is: {assign}", assign=assign)
        elif reading.answers:
            command = say("Or review all its answers yourself: {assign}", assign=assign)
        return Problem(cause, its.standing is Standing.REFUSED, command)
    if its.standing is not Standing.COUNTS:
        return None
    if its.printed_for and its.printed_for is not its.sheet:
        return Problem(
            say(
                "it was printed for {printed_for}, and you gave it to {sheet}, on whose data it is graded.",
                printed_for=its.printed_for.called,
                sheet=_sheet(its),
            ),
            True,
        )
    if any(answer.doubt == "empty_page" for answer in reading.answers.values()):
        return Problem(
            say(
                "nothing is seen on this page of {sheet}, so its answers go to review. If it was written "
                "in faint pencil, scan it again, darker and in gray.",
                sheet=_sheet(its),
            ),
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
        return [
            say(
                "{file}, pages {numbers}, each: {text}",
                file=file,
                numbers=", ".join(map(str, numbers)),
                text=text,
            )
        ]
    return [say("{file}, page {number}: {text}", file=file, number=number, text=text) for number in numbers]


def _sheet(its: SortedPage) -> str:
    if its.sheet and its.sheet.kind is Kind.NUMBERED:
        return say("sheet {sheet_id}", sheet_id=its.sheet.sheet_id)
    return its.student or (its.sheet.called if its.sheet else say("nobody"))


def _assign(its: SortedPage) -> str:
    origin, sheet = its.page.origin, its.sheet
    who = sheet.sheet_id if sheet and not sheet.kind.is_anonymous else "ID"
    return f'--assign "{origin.file}:{origin.number}={who}"'


def _repeat(its: SortedPage) -> Problem:
    best = its.others[0]
    if changed := rewritten(its.page, best):
        cause = say(
            "this page of {sheet} is repeated in {place}, and the two disagree on {changed}. That one "
            "counts, being the later.",
            sheet=_sheet(its),
            place=best.origin.place,
            changed=", ".join(changed),
        )
        return Problem(cause, True, say("Set aside the wrong one with --ignore."))
    return Problem(
        say(
            "this page of {sheet} is repeated in {place}, which counts, being the clearer or the later.",
            sheet=_sheet(its),
            place=best.origin.place,
        ),
        False,
    )


def _why_waiting(its: SortedPage) -> str:
    written = written_id(its.page)
    if not its.sheet:
        return say("it is of an unknown sheet, which is not in issued.json.")
    if its.others:
        return say(
            "another paper, {place}, has the same student id, {written}.",
            place=its.others[0].origin.place,
            written=written,
        )
    if its.sheet.kind is Kind.NUMBERED:
        return say("several papers answer {sheet}, and {unsure}", sheet=_sheet(its), unsure=_unsure(written))
    return _unsure(written)


def _unsure(written: str) -> str:
    return (
        say("the student id is unclear (perhaps {written}).", written=written)
        if written
        else say("no student id is written.")
    )


def _paper_problems(td: TD, pile: Pile, paper: Paper) -> Iterator[str]:
    first, asked = pile.pages[paper.pages[0]], td.questions()
    place = first.page.origin.place
    if paper.sheet.kind.is_anonymous and not paper.student:
        yield (
            say(
                "{place}: {unsure} It is graded as {paper}, with no name, until you give it: {assign}",
                place=place,
                unsure=_unsure(written_id(first.page)),
                paper=paper.called,
                assign=_assign(first),
            )
        )
    if numbers := sorted({number for label, number in paper.lacking.items() if label in asked}):
        yield (
            say_count(
                "{place}: page {numbers} of the answer sheet of {paper} is missing, so its questions go to "
                "review. Scan it.",
                len(numbers),
                place=place,
                numbers=say(" and ").join(map(str, numbers)),
                paper=paper.called,
            )
        )
    printed = [label for page in paper.pages for label in page.reading.answers]
    if added := [label for label in asked if label not in printed and label not in paper.lacking]:
        yield (
            say(
                "{place}: {called} has a page printed before {added} was asked. Enter that answer in a "
                "table.",
                place=place,
                called=paper.called,
                added=", ".join(added),
            )
        )
    if len(printed) > len(set(printed)):
        yield (
            say(
                "{place}: {paper} has repeated pages from two printings. Where both have an answer, that of "
                "{latest} counts.",
                place=place,
                paper=paper.called,
                latest=paper.pages[-1].origin.place,
            )
        )


def _backs_alone(pile: Pile) -> Iterator[str]:
    fronts = {its.sheet.sheet_id for its in pile.pages.values() if its.sheet and its.page.reading.answers}
    for its in pile.pages.values():
        if its.standing is Standing.COUNTS and its.sheet and its.sheet.sheet_id not in fronts:
            fronts.add(its.sheet.sheet_id)
            yield say(
                "{place}: only the graph paper of {sheet} was read. Scan its front.",
                place=its.page.origin.place,
                sheet=_sheet(its),
            )


def _earlier_issues(td: TD, pile: Pile) -> Iterator[str]:
    for folder in sorted((td.keys / SCANS_FOLDER).glob("*")):
        if folder.name != str(pile.record.issue) and (count := len(page_keys(folder))):
            yield say_count(
                "{folder}: these {n} page(s) were scanned before a reissue, and do not count.",
                count,
                folder=folder,
            )
