"""Giving a page to a student by hand, and setting one aside."""

import io
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from tdgen.assignment.record import Issued, Record
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.files import read_file
from tdgen.jobs.papers.problems import REFUSALS
from tdgen.jobs.scan.files import shown_name
from tdgen.jobs.scan.reading import reader_for
from tdgen.locale import say
from tdgen.paper.page_code import ClassCodes
from tdgen.paper.readings import Refusal
from tdgen.storage.scans import ScannedPage, keep_page, picture_path, read_pages, scans_folder
from tdgen.storage.scans_choices import Choice, change_choices, read_choices
from tdgen.tables.identity import tidy
from tdgen.tables.senders import directory_of

if TYPE_CHECKING:
    from tdgen.paper.scanning.reader import Scanned

_DETAIL = re.compile(r"(?:^|,)\s*(sheet|page)\s*[: ]\s*([0-9]{1,6})\s*(?=,|$)")
_LONGEST_ID = 200


def choose(
    td: TD, record: Record, assign: Mapping[str, str], ignore: Sequence[str], undo: Sequence[str]
) -> None:
    """All of them, or none. Call it under the TD's lock."""
    folder = scans_folder(td.keys, record.issue)
    pages, earlier = read_pages(folder), read_choices(folder)
    changes: dict[str, Choice | None] = {}
    for names, choice in ((undo, None), (ignore, Choice(is_ignored=True))):
        changes |= {page.origin.key: choice for name in names for page in _named(td, pages, name)}
    read_again = []
    for name, who in assign.items():
        page, *more = _named(td, pages, name)
        if more:
            raise TdgenError(
                say(
                    "{name} has several pages. Name one, as in {name}:{number}={who}.",
                    name=name,
                    number=page.origin.number,
                    who=who,
                )
            )
        changes[page.origin.key], number = _choice(td, record, page, who, earlier.get(page.origin.key))
        code = page.reading.code
        if not page.reading.is_flat or (number and code and number != code.page):
            read_again.append((page.origin, _read_without_code(td, record, page, number)))
    for origin, scanned in read_again:
        keep_page(folder, ScannedPage(origin, scanned.reading), scanned.jpeg)
    change_choices(folder, changes)


def _named(td: TD, pages: Sequence[ScannedPage], name: str) -> list[ScannedPage]:
    """By FILE:PAGE, FILE or a key. The file need not be there any more."""
    by_key = [page for page in pages if name in (page.origin.key, page.origin.short_key)]
    file, colon, digits = name.rpartition(":")
    number = int(digits) if colon and re.fullmatch("[0-9]{1,6}", digits) else None
    path = Path(name if number is None else file)
    same = [page for page in pages if page.origin.file in (path.as_posix(), shown_name(td, path))]
    same = same or [page for page in pages if page.origin.file.endswith(f"/{path.as_posix()}")]
    found = by_key or [page for page in same if number in (None, page.origin.number)]
    if not found:
        raise TdgenError(
            say(
                "{name}: no such page has been scanned. Write FILE:PAGE, as 'tdgen scan' names it.", name=name
            )
        )
    if len(files := {page.origin.digest: page.origin for page in found}) > 1:
        keys = say("; ").join(
            say(
                "{short_key} for {place} of {time} UTC",
                short_key=its.short_key,
                place=its.place,
                time=its.time[:16],
            )
            for its in files.values()
        )
        raise TdgenError(
            say(
                "{name}: several files had this name. Write the page's key in its place: {keys}.",
                name=name,
                keys=keys,
            )
        )
    return found


def _choice(
    td: TD, record: Record, page: ScannedPage, who: str, earlier: Choice | None
) -> tuple[Choice, int | None]:
    """And the page's printed number, if it is given. `who` is like "007" or "0012345,sheet:12,page:3"."""
    place, reading = page.origin.place, page.reading
    if reading.refusal in (Refusal.BLANK, Refusal.OTHER_TD, Refusal.OTHER_ISSUE, Refusal.SEVERAL_PAGES):
        raise TdgenError(
            say("{place} cannot be assigned: {cause}", place=place, cause=say(REFUSALS[reading.refusal]))
        )
    details, student = dict(_DETAIL.findall(who)), tidy(_DETAIL.sub("", who).strip(" ,"))
    number = int(details["page"]) if "page" in details else None
    if len(student) > _LONGEST_ID or not (student or "sheet" in details):
        raise TdgenError(say("{place}: give the student's id.", place=place))
    if not record.kind.is_anonymous:
        found, note = directory_of(record).find(student)
        if not found or not (sheet := record.sheet_of(found.id)):
            raise TdgenError(say("{place}: {note}. Correct the id.", place=place, note=note))
        return Choice(sheet=sheet.sheet_id), number
    known = record.students.get(earlier.sheet) if earlier else None
    known = known or (ClassCodes(td.settings.id, record).sheet(reading.code) if reading.code else None)
    sheet_id, student = _sheet_and_holder(record, known, details.get("sheet", ""), student)
    if sheet_id not in record.students:
        raise TdgenError(
            say(
                "{place}: give its sheet's number too, from 1 to {last}.",
                place=place,
                last=len(record.students),
            )
        )
    return Choice(sheet=sheet_id, student=student), number


def _sheet_and_holder(record: Record, known: Issued | None, number: str, student: str) -> tuple[str, str]:
    if number:
        return str(int(number)), student
    if len(record.students) == 1:
        return next(iter(record.students)), student
    return (known.sheet_id, student) if known else (student, "")


def _read_without_code(td: TD, record: Record, page: ScannedPage, number: int | None) -> "Scanned":
    from tdgen.paper.scanning.pictures import open_pages

    content = read_file(picture_path(scans_folder(td.keys, record.issue), page.origin.key), -1)
    with open_pages(io.BytesIO(content)) as pages:
        fits = reader_for(td, record).read_without_code(pages.picture(1), number)
    if not fits:
        raise TdgenError(
            say(
                "{place}: the cells of an answer page are not found on it. If it is graph paper, give its "
                "printed page number too. Otherwise scan it again, or type its answers in a table.",
                place=page.origin.place,
            )
        )
    if len({tuple(its.reading.answers) for its in fits}) > 1:
        raise TdgenError(
            say(
                "{place}: it fits several answer pages. Give the page number printed at its top right "
                "too; failing that, type its answers in a table.",
                place=page.origin.place,
            )
        )
    return fits[0]
