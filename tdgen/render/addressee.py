"""Whom a document is for, as its heading says it: a student, a team, whoever holds a number, or anyone."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tdgen.assignment.record import Issued, Kind
from tdgen.assignment.student import Student
from tdgen.locale import translator


class Detail(NamedTuple):
    label: str
    text: str = ""
    blank: int = 0
    """The width in mm of a line to write on, in place of a text."""


@dataclass(frozen=True)
class Addressee:
    lines: Sequence[Sequence[Detail]]
    """Two at most; none for the worked solution of a common sheet."""
    short: str
    """For a footer; it may be empty."""


def spaced_code(code: str) -> str:
    return f"{code[:5]}-{code[5:]}"


def addressee(issued: Issued, language: str, *, on_sheet: bool) -> Addressee:
    """Only the sheet has the code, and blanks to fill in."""
    _ = translator("documents", language).gettext
    student, team = issued.student, issued.team
    group = Detail(_("Group"), student.group)
    code = Detail(_("Personal code"), spaced_code(issued.code) if on_sheet else "")
    number = Detail(_("Sheet no."), issued.sheet_id if issued.kind is Kind.NUMBERED else "")
    if issued.kind.is_anonymous and not issued.sheet:
        blanks = [Detail(_("Name"), blank=52), Detail(_("Student id"), blank=24), group._replace(blank=12)]
        lines = [blanks if on_sheet else [], [number, code] if number.text else []]
        short = _("sheet no. {number}", number=number.text) if number.text else ""
    elif team and len(team.members) > 1 and not issued.sheet:
        names = Detail(_("Names"), ", ".join(map(_called, team.members)))
        lines = [[names], [Detail(_("Team"), team.name), group, code._replace(label=_("Team code"))]]
        short = ", ".join(_cut(member.name or member.id, 20) for member in team.members[:3])
        short += "…" if team.members[3:] else ""
    else:
        student = team.members[0] if team and team.members and not issued.sheet else student
        own_id = Detail(_("Student id"), student.id if issued.has_id else "")
        others = [own_id, group, Detail(_("Team"), team.name if team else ""), number, code]
        lines = [[Detail(_("Name"), student.name)], others]
        short = _called(student, 40) if issued.has_id else _cut(student.name, 40) or student.id
    filled = ([detail for detail in line if detail.text or detail.blank] for line in lines)
    return Addressee([line for line in filled if line], short)


def usual_instructions(language: str, issued: Issued, *, has_answer_page: bool = False) -> str:
    """An answer page carries its sheet's number itself."""
    _ = translator("documents", language).gettext
    boxes = _("Write each result in its box, in the unit shown, to at least three significant figures.")
    if issued.kind is Kind.COMMON:
        return boxes
    if issued.kind is Kind.NUMBERED and not has_answer_page:
        whose = _("Your data are your own: give the number of this sheet with your answers.")
    elif issued.team and len(issued.team.members) > 1:
        whose = _("These data are your team's own: hand in one set of answers for all of you.")
    else:
        whose = _("Your data are your own.")
    return f"{whose} {boxes}"


def _called(student: Student, most: int = 1000) -> str:
    return f"{_cut(student.name, most)} ({student.id})" if student.name else student.id


def _cut(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"
