"""The text of an answer page's QR code. It names the page, and holds no secret.

It is always 29 characters, which fill a code of 25 by 25 squares that survives the loss of a quarter of them:

    TD1 tttttt ii llllll ssssssssss pp     version, TD, issue, layout, sheet and page, with no spaces
"""

import re
from collections import Counter
from dataclasses import dataclass, field
from string import ascii_uppercase, digits

from tdgen.assignment.record import Issued, Record
from tdgen.paper.layout import Layout, short_digest

_PREFIX = "TD1"
_TEXT = re.compile(_PREFIX + "([A-Z2-7]{6})([0-9A-Z]{2})([A-Z2-7]{6})([A-Z2-7]{10})([0-9A-Z]{2})")
_BASE_36 = digits + ascii_uppercase
_COUNTS = 36**2


@dataclass(frozen=True)
class PageCode:
    td: str
    """A digest of the TD's id and seed."""
    issue: int
    layout: str
    sheet: str
    """A digest of the sheet's id."""
    page: int

    @property
    def text(self) -> str:
        return f"{_PREFIX}{self.td}{_count(self.issue)}{self.layout}{self.sheet}{_count(self.page)}"


@dataclass(frozen=True)
class AnswerPages:
    """All that printing one sheet's answer pages needs, beside its data."""

    layout: Layout = field(repr=False)
    code: PageCode
    """That of any of its pages. It names the layout."""


def decode(text: str) -> PageCode | None:
    """None for any other QR code, the portal's included."""
    if not (found := _TEXT.fullmatch(text)):
        return None
    td, issue, layout, sheet, page = found.groups()
    return PageCode(td, int(issue, 36), layout, sheet, int(page, 36)) if int(page, 36) else None


class ClassCodes:
    """From the sheets of one issue of a TD to their codes, and back."""

    def __init__(self, td_id: str, record: Record) -> None:
        self._td, self._issue = short_digest([td_id, record.seed_hash], 6), record.issue % _COUNTS
        digests = {key: self._digest(key) for key in record.students}
        counts = Counter(digests.values())
        self._sheets = {its: record.students[key] for key, its in digests.items() if counts[its] == 1}

    def code(self, sheet_id: str, layout: str, page: int = 1) -> PageCode:
        return PageCode(self._td, self._issue, layout, self._digest(sheet_id), page)

    def is_of_td(self, code: PageCode) -> bool:
        """Whether it has this TD's id and seed, in any issue."""
        return code.td == self._td

    def is_of_issue(self, code: PageCode) -> bool:
        return self.is_of_td(code) and code.issue == self._issue

    def sheet(self, code: PageCode) -> Issued | None:
        """None unless exactly one sheet fits. Two share a digest in one class of 2,000 out of 500 million."""
        return self._sheets.get(code.sheet) if self.is_of_issue(code) else None

    def _digest(self, sheet_id: str) -> str:
        return short_digest([self._td, sheet_id], 10)


def _count(number: int) -> str:
    return "".join(_BASE_36[figure] for figure in divmod(number, 36))
