"""Each student's sheet, with its answer pages if the TD has some, and its worked solution."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from tdgen.assignment.record import Issued, Record
from tdgen.assignment.td import TD
from tdgen.grading.keys import typed_answers
from tdgen.jobs.shared.answer_page_files import remove_answer_pages, write_answer_pages
from tdgen.jobs.shared.cache import Cache
from tdgen.jobs.shared.documents import DocumentKind, make_documents
from tdgen.jobs.shared.workers import Progress, Workers
from tdgen.locale import say
from tdgen.paper.layout_plan import plan_layout
from tdgen.paper.page_code import AnswerPages, ClassCodes
from tdgen.storage.layouts import keep_layout

if TYPE_CHECKING:
    from tdgen.render.latex.documents import Document


def answer_pages_of(td: TD, record: Record) -> dict[str, AnswerPages]:
    """By sheet id; none if the answers go in boxes. Their layout is stored, so they may be printed."""
    if td.settings.sheet.answers != "page":
        return {}
    layout, codes = plan_layout(td, record.kind), ClassCodes(td.settings.id, record)
    keep_layout(td.keys, layout)
    return {key: AnswerPages(layout, codes.code(key, layout.digest)) for key in record.students}


def make_sheets(
    td: TD,
    record: Record,
    cache: Cache,
    workers: Workers,
    progress: Progress,
    pdf: bool,
    meanwhile: Callable[[], None],
) -> dict[str, str]:
    """Returns the failures, by sheet. `meanwhile` may be called while only solutions remain to be made."""
    pages = answer_pages_of(td, record)
    # Whether a student is still listed changes none of their pages.
    inputs = {key: (replace(issued, listed=True), pages.get(key)) for key, issued in record.students.items()}
    kinds, stage = (_SHEET, _SOLUTION), say("Sheets and solutions")
    failures = make_documents(
        td, kinds, inputs, cache, workers, progress, stage=stage, pdf=pdf, tex=True, meanwhile=meanwhile
    )
    if pages:
        ready = [key for key in record.listed() if key not in failures]
        failures |= write_answer_pages(td, next(iter(pages.values())).layout, ready, workers, pdf)
    else:
        remove_answer_pages(td)
    return failures


def typed_keys(record: Record, cache: Cache) -> dict[str, dict[str, str] | None]:
    """After `make_sheets`: each sheet's key, as typed; None if its sheet could not be written."""
    return {key: cache.entries[_SHEET.key(key)]["extra"] for key in record.students}


def _sheet(td: TD, sheet: tuple[Issued, AnswerPages | None]) -> tuple["Document", dict[str, str]]:
    from tdgen.render.latex.documents import Documents

    issued, pages = sheet
    documents = Documents(td, issued)
    key: dict[str, str] = {}
    for part, variant, solution in zip(td.parts, issued.variants, documents.solutions, strict=True):
        key |= typed_answers(part, variant, solution, td.settings.language)
    return documents.sheet(pages), key


def _solution(td: TD, sheet: tuple[Issued, AnswerPages | None]) -> tuple["Document", None]:
    from tdgen.render.latex.documents import Documents

    return Documents(td, sheet[0]).solution(), None


_SHEET = DocumentKind("sheet", TD.sheet, _sheet)
_SOLUTION = DocumentKind("solution", TD.solution, _solution)
