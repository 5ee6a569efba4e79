"""Which student an id or an e-mail address stands for."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tdgen.assignment.student import Student
from tdgen.locale import say, to_say
from tdgen.quantities import clean_text, fold
from tdgen.tables.formats.cells import quoted
from tdgen.tables.headers import WHO, Claim, Header

_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\xad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_SCIENTIFIC = re.compile(r"\d([.,]\d+E\+?|E\+)\d+", re.IGNORECASE)
_GROUPED = re.compile(r"\d{1,3}([.,]\d{3}){2,}")
_WRAPPED = re.compile(r"""['’‘`](.*)|="(.*)\"""")
_ADDRESS = re.compile(r"[^\s<>:;,]+@[^\s<>;,]+")


def tidy(text: str) -> str:
    """`text` on one line, with no invisible character."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def tidy_id(text: str) -> str:
    """An id without what spreadsheets add to it: `'007`, `="007"`, `12345.0`."""
    text = tidy(text)
    if wrapped := _WRAPPED.fullmatch(text):
        text = (wrapped[1] or wrapped[2] or "").strip()
    return re.sub(r"^(\d+)[.,]00?$", r"\1", text)


def id_key(text: str) -> str:
    """The same for two ids that differ harmlessly."""
    key = clean_text(tidy_id(text)).casefold().replace(" ", "")
    return re.sub("[.,]", "", key) if _GROUPED.fullmatch(key) else key


def loose_key(text: str) -> str:
    """The same for two ids that also differ by leading zeros."""
    return id_key(text).lstrip("0")


def name_words(name: str) -> frozenset[str]:
    """The same for `Lefèvre Zoé` and `zoe LEFEVRE`."""
    return frozenset(re.findall(r"[^\W_]+", fold(name)))


def address(text: str) -> str:
    """The e-mail address in a cell, or "": anonymous forms put other words there."""
    found = _ADDRESS.search(tidy(text[:500])) if "@" in text else None
    return found[0] if found else ""


def damaged_id(text: str) -> str | None:
    """What to tell the user when a spreadsheet has rounded the id."""
    if not _SCIENTIFIC.fullmatch(id_key(text)):
        return None
    return say(
        "Excel turned the id into scientific notation, {text}, and its last digits are lost; format "
        "the column as Text and enter the ids again",
        text=quoted(text),
    )


class Sender(NamedTuple):
    id: str | None
    """As a submission has it; None when the row cannot be graded, which `note` then explains."""
    note: str | None = None
    signed: Student | None = None


class Directory:
    """The class, searchable by id and by e-mail address."""

    roles: Sequence[str] = WHO
    """Of the columns that can say whose row it is."""
    wanted = to_say("an id or an e-mail column")

    def __init__(self, students: Iterable[Student]) -> None:
        self.students = list(students)
        self._exact = {student.id: student for student in self.students}
        self._by_key: dict[str, list[Student]] = defaultdict(list)
        self._without_zeros: dict[str, list[Student]] = defaultdict(list)
        self._by_email: dict[str, list[Student]] = defaultdict(list)
        for student in self.students:
            key = id_key(student.id)
            self._by_key[key].append(student)
            self._without_zeros[key.lstrip("0")].append(student)
            for email in {address(student.email).casefold(), address(student.id).casefold()} - {""}:
                self._by_email[email].append(student)

    def find(self, id_text: str, email: str = "") -> tuple[Student | None, str | None]:
        """The student, and a note for the instructor if the match is not plain. No student always has one."""
        by_id, note = self._find_id(id_text)
        email = address(email) or address(id_text)
        owners = self._by_email.get(email.casefold(), [])
        if by_id and owners and by_id not in owners:
            return None, (
                say(
                    "the id {id} belongs to {owner} but the e-mail {email} to {other}; correct one of them",
                    id=quoted(id_text),
                    owner=_called(by_id),
                    email=quoted(email),
                    other=_called(owners[0]),
                )
            )
        if by_id:
            return by_id, note
        if address(id_text):
            note = None
        if len(owners) == 1:
            return owners[0], note and say(
                "{note}; matched to {called} by e-mail", note=note, called=_called(owners[0])
            )
        if email:
            cause = (
                say("the e-mail {email} is shared by several students", email=quoted(email))
                if owners
                else say("the e-mail {email} is not in the roster", email=quoted(email))
            )
            return None, say("{note}; {cause}", note=note, cause=cause) if note else cause
        return None, note or say("there is no id or e-mail")

    def sender(self, claim: Claim, *, own_data: bool = False) -> Sender:
        """`own_data` is for answers that come with their data, and so need no sheet."""
        student, note = self.find(claim.id, claim.email)
        return Sender(student.id if student else None, note)

    def doubt_about(self, header: Header) -> str | None:
        """A line for the instructor, if a column of this header may have been misunderstood."""
        return None

    def _find_id(self, text: str) -> tuple[Student | None, str | None]:
        if text in self._exact:
            return self._exact[text], None
        key = id_key(text)
        if not key:
            return None, None
        same = self._by_key.get(key, [])
        if len(same) == 1:
            return same[0], None
        near = same or self._without_zeros.get(key.lstrip("0"), [])
        if len(near) == 1:
            return near[0], say(
                "the id {text} was taken for {near} (leading zeros differ)",
                text=quoted(text),
                near=quoted(near[0].id),
            )
        if near:
            return None, say(
                "the id {text} could be {near}",
                text=quoted(text),
                near=say(" or ").join(quoted(s.id) for s in near),
            )
        return None, damaged_id(text) or say("the id {text} is not in the roster", text=quoted(text))


def _called(student: Student) -> str:
    return f"{student.name} ({student.id})" if student.name else student.id
