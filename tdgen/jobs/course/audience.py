"""Who gets a sheet: the class list, its teams, the holders of numbered copies, or the same as last time."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.jobs.backup import write_issued_roster
from tdgen.jobs.course.class_list import roster_path
from tdgen.jobs.course.folder import inside
from tdgen.jobs.generate import Generated, generate
from tdgen.jobs.shared.workers import Progress, all_cores
from tdgen.locale import say
from tdgen.storage.issued import is_issued, issued_record
from tdgen.tables.roster import read_roster


def scratch_folder(td: TD) -> Path:
    """For files that can be made again. It is hidden, so a backup leaves it out."""
    return inside(td.path.parent, td.keys / ".desk")


def make_sheets(td: TD, copies: int | None, progress: Progress, *, reissue: bool = False) -> Generated:
    """With no number of copies, for the class list."""
    roster = None if copies else roster_path(td.path.parent)
    return generate(td.path, roster, copies=copies, jobs=all_cores(), reissue=reissue, progress=progress)


def refresh_sheets(td: TD, progress: Progress, *, reissue: bool = False) -> Generated:
    """For those who have one, whatever list they came from. Only the pages that have changed are made."""
    record = issued_record(td)
    if record.kind.is_anonymous:
        return make_sheets(td, len(record.listed()), progress, reissue=reissue)
    write_issued_roster(record, roster := scratch_folder(td) / "roster.csv")
    return generate(td.path, roster, jobs=all_cores(), reissue=reissue, progress=progress)


@dataclass(frozen=True)
class Differences:
    joined: Sequence[Student] = ()
    left: Sequence[Student] = ()
    changed: Sequence[Student] = ()
    """In name, group, address or team."""

    def __bool__(self) -> bool:
        return bool(self.joined or self.left or self.changed)


def differences(td: TD) -> Differences:
    """Between the class list and those who have a sheet."""
    if not is_issued(td) or (record := issued_record(td)).kind.is_anonymous:
        return Differences()
    try:
        roster = read_roster(roster_path(td.path.parent), td.settings.columns, teams=td.settings.teams)
    except TdgenError:  # the class list's own page says so
        return Differences()
    now = {its.id: (its, roster.teams.get(its.id, "")) for its in roster.students}
    listed = (its for its in record.people.values() if its.listed)
    before = {its.student.id: (its.student, its.team.name if its.team else "") for its in listed}
    return Differences(
        [now[key][0] for key in now if key not in before],
        [before[key][0] for key in before if key not in now],
        [now[key][0] for key in now if key in before and now[key] != before[key]],
    )


def check_list(td: TD, *, teams: bool) -> None:
    """Before the TD file is touched."""
    if not (path := roster_path(td.path.parent)).exists():
        raise TdgenError(say("Drop in the class list first, on the course's page."))
    read_roster(path, td.settings.columns, teams=teams)
