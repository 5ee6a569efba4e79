"""How far a TD has come, and so what there is to do next."""

from enum import StrEnum

from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.jobs.course.answer_files import counted_files
from tdgen.storage.issued import is_issued, issued_record, open_record
from tdgen.storage.portal.submissions import portal_answers
from tdgen.storage.scans import page_keys, scans_folder


class Step(StrEnum):
    MAKE_SHEETS = "make"
    REMAKE_SHEETS = "remake"
    """The TD file has changed, and the sheets no longer fit it."""
    COLLECT = "collect"
    MARK = "mark"


def next_step(td: TD) -> Step:
    if not is_issued(td):
        return Step.MAKE_SHEETS
    record = issued_record(td)
    try:
        open_record(td)
    except TdgenError:
        return Step.REMAKE_SHEETS
    if counted_files(td, record) or page_keys(scans_folder(td.keys, record.issue)):
        return Step.MARK
    portal = portal_answers(td, record)
    return Step.MARK if portal and portal.submissions else Step.COLLECT
