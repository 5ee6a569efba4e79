"""What each student was given. Grading starts from here, never from a new draw."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Any

from tdgen.assignment.student import Student
from tdgen.assignment.terms import Promise
from tdgen.exercise.variants import Variant


@dataclass(frozen=True)
class IssuedExercise:
    template: str
    recipe: Mapping[str, Any]
    parameters: Mapping[str, str]
    """The printed unit of each that all students have. The values are stored in SI."""
    questions: Mapping[str, str]
    """The unit printed beside each question that has been on the sheets."""


class Kind(StrEnum):
    """Whom the sheets of a TD are for."""

    PERSONAL = "personal"
    TEAM = "team"
    NUMBERED = "numbered"
    COMMON = "common"

    @property
    def is_anonymous(self) -> bool:
        """There is no roster: only the answers say who had a sheet."""
        return self in (Kind.NUMBERED, Kind.COMMON)


@dataclass(frozen=True)
class Team:
    name: str
    """As in the roster; empty for a student who works alone."""
    members: Sequence[Student]
    former: Sequence[Student] = ()
    """Those who were named on the sheet, and have since left the team or the roster."""


@dataclass(frozen=True)
class Issued:
    """A sheet, with whom it is for."""

    student: Student
    """On a sheet that is not personal, a stand-in with the sheet's id, and its members' names if any."""
    code: str
    """The personal code on the sheet."""
    variants: Sequence[Variant]
    listed: bool = True
    """False for one who has left the roster."""
    kind: Kind = Kind.PERSONAL
    team: Team | None = None
    sheet: str = ""
    """The sheet's id, once `student` is one of the people behind the stand-in."""
    has_id: bool = True
    """False when `student.id` is made up, for want of one in the answers."""

    @property
    def sheet_id(self) -> str:
        return self.sheet or self.student.id

    @property
    def called(self) -> str:
        """In a message about the answers, which a team has in common."""
        ids = ", ".join(member.id for member in self.team.members) if self.team else ""
        return f"{self.sheet_id} ({ids})" if ids else self.student.id

    def held_by(self, student: Student) -> "Issued":
        return replace(self, student=student, sheet=self.sheet_id)


@dataclass(frozen=True)
class Record:
    issue: int
    """1, and one more each time the TD is reissued."""
    seed_hash: str
    exercises: Sequence[IssuedExercise]
    students: Mapping[str, Issued]
    """The sheets by id, in roster order."""
    promise: Promise
    had_common: bool = False
    """Whether the first sheet has ever been printed as the common one, with no number."""

    @property
    def kind(self) -> Kind:
        return next(iter(self.students.values())).kind

    @cached_property
    def people(self) -> Mapping[str, Issued]:
        """Whoever has been in the roster, by id, with their last sheet."""
        if self.kind is not Kind.TEAM:
            return {} if self.kind.is_anonymous else self.students
        teams = [(issued, issued.team) for issued in self.students.values() if issued.team]
        people = {member.id: issued.held_by(member) for issued, team in teams for member in team.members}
        for issued, team in teams:
            for member in team.former:
                people.setdefault(member.id, replace(issued.held_by(member), listed=False))
        return people

    def sheet_of(self, key: str) -> Issued | None:
        """From the id of a sheet or of a member. Answers that give none are to the first sheet."""
        person = self.people.get(key)
        return self.students.get(person.sheet_id if person else key or next(iter(self.students)))

    def listed(self) -> dict[str, Issued]:
        """The sheets that are still to be handed out."""
        return {key: issued for key, issued in self.students.items() if issued.listed}
