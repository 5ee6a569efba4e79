"""Whose sheet a row of answers is about, when sheets are for teams or for nobody in particular."""

import re
from collections import defaultdict

from tdgen.assignment.record import Issued, Kind, Record
from tdgen.assignment.student import Student
from tdgen.assignment.teams import team_key
from tdgen.locale import say, to_say
from tdgen.tables.formats.cells import quoted
from tdgen.tables.headers import Claim, Header, header_key, requested_role
from tdgen.tables.identity import Directory, Sender, address, damaged_id, tidy, tidy_id

_NUMBER = re.compile(r"(?:(?:sujet|copie|feuille|fiche|sheet|copy) ?)?(?:(?:n|no|numero) ?)?0*(\d{1,6})")
_BETWEEN_IDS = re.compile(r"\s*(?:[,;/+&]|\s(?:et|and|-)\s)\s*|\s+")
_LONGEST = 200
_VAGUEST = 2


def directory_of(record: Record) -> Directory:
    if record.kind is Kind.TEAM:
        return TeamDirectory(record)
    if record.kind.is_anonymous:
        return SheetDirectory(record)
    return Directory(issued.student for issued in record.students.values())


def signature(claim: Claim) -> Student | None:
    """Whom a row names, with no roster to check it against."""
    texts = (tidy_id(claim.id), claim.name, claim.group)
    own, name, group = (tidy(text[:_LONGEST]).strip(" -") for text in texts)
    email = (address(claim.email) or address(own)).lower()
    return Student("" if address(own) else own, name, group, email) if own or name or email else None


class TeamDirectory(Directory):
    """Finds a member as usual, and a team's stand-in by the team's name or the id of its sheet."""

    roles = ("id", "email", "team")
    wanted = to_say("an id, an e-mail or a team column")

    def __init__(self, record: Record) -> None:
        super().__init__(issued.student for issued in record.people.values())
        self._record = record
        self._named: dict[str, list[Issued]] = defaultdict(list)
        for key, issued in record.students.items():
            name, group = issued.team.name if issued.team else "", issued.student.group
            spellings = [name, f"{group} {name}", f"{name} {group}", f"{group} {team_key(name)}"]
            for spelling in {team_key(its) for its in spellings} if name else ():
                self._named[spelling].append(issued)
            self._named.setdefault(f"={key.casefold()}", [issued])

    def find(self, id_text: str, email: str = "") -> tuple[Student | None, str | None]:
        return self._find(Claim(id_text, email))

    def sender(self, claim: Claim, *, own_data: bool = False) -> Sender:
        student, note = self._find(claim)
        return Sender(student.id if student else None, note)

    def _find(self, claim: Claim) -> tuple[Student | None, str | None]:
        member, note = super().find(claim.id, claim.email)
        if member and not note:
            return member, self._other_team(member, claim)
        pieces = _BETWEEN_IDS.split(tidy(claim.id[:_LONGEST]))
        several = [Directory.find(self, piece)[0] for piece in pieces] if pieces[1:] else []
        if several and all(several) and len({self._sheet(its) for its in several if its}) == 1:
            return several[0], None
        for name in (claim.id, claim.team):
            teams = self._teams(name, claim.group)
            if member and (name == claim.team or self._sheet(member) in [its.student.id for its in teams]):
                break
            if len(teams) == 1:
                doubt = note if member or (name != claim.id and claim.id.strip()) else None
                return teams[0].student, doubt and say(
                    "{doubt}; matched to the team {name} instead", doubt=doubt, name=quoted(name)
                )
            if teams:
                return None, (
                    say(
                        "several groups have a team {name}; give a member's id, or write the group too, "
                        "as in {value}",
                        name=quoted(name),
                        value=quoted(f"{teams[0].student.group} {name.strip()}"),
                    )
                )
        if member is None and claim.team.strip():
            unknown = say("the team {team} is not in the roster", team=quoted(claim.team))
            return None, say(
                "{note}, and {unknown}", note=note, unknown=unknown
            ) if claim.id.strip() or claim.email.strip() else unknown
        return member, note

    def _teams(self, name: str, group: str) -> list[Issued]:
        name = tidy_id(name[:_LONGEST])
        teams = self._named.get(f"={name.casefold()}") or self._named.get(team_key(name), [])
        teams = [its for its in teams if team_key(its.student.group) == team_key(group)] or teams
        return [its for its in teams if its.listed] or teams

    def _sheet(self, member: Student) -> str:
        return self._record.people[member.id].sheet

    def _other_team(self, member: Student, claim: Claim) -> str | None:
        """Teams and students may both be numbered from 1."""
        named = [its.student.id for its in self._teams(claim.team or claim.id, claim.group)]
        if not named or self._sheet(member) in named:
            return None
        return say(
            "taken for {member} of {sheet}, though it also names {named}",
            member=member.id,
            sheet=self._sheet(member),
            named=say(" or ").join(named),
        )


class SheetDirectory(Directory):
    """Finds a sheet by its number. The name and the id beside it are taken as they come."""

    roles = ("sheet", "id", "email", "name", "first_name")
    wanted = to_say("a column of sheet numbers, names or ids")

    def __init__(self, record: Record) -> None:
        self._sheets, self._kind, self._had_common = record.students, record.kind, record.had_common
        self._numbered = len(self._sheets) > 1
        super().__init__(issued.student for issued in self._sheets.values())

    def find(self, id_text: str, email: str = "") -> tuple[Student | None, str | None]:
        sheet = self._sheet(id_text) if self._numbered else None
        return (
            (self._sheets[sheet].student, None)
            if sheet
            else (None, say("there is no sheet {id_text}", id_text=quoted(id_text)))
        )

    def sender(self, claim: Claim, *, own_data: bool = False) -> Sender:
        number, own, note = claim.sheet, claim.id, None
        if own_data or not self._numbered:
            number = ""
        elif number is None:  # the only column of ids holds the numbers
            number, own = ("", own) if self._had_common and not self._sheet(own) else (own, "")
        if damage := damaged_id(own):
            own, note = "", damage
        signed = signature(claim._replace(id=own))
        if sheet := self._sheet(number):
            return Sender(sheet, note, signed)
        if number.strip() or not (own_data or self._had_common):
            cause = (
                say("{number} is not the number of a sheet", number=quoted(number))
                if number.strip()
                else say("no sheet number")
            )
            cure = say(
                "give one from 1 to {last} in a column called sheet, sujet or copie", last=len(self._sheets)
            )
            return Sender(None, say("{note}; {cause}", note=cause, cause=cure))
        if signed is None:
            cause = say("there is no name, id or e-mail")
            return Sender(None, say("{note}; {cause}", note=note, cause=cause) if note else cause)
        if self._kind is Kind.NUMBERED and not own_data:
            note = note or say("there is no sheet number, so it was graded on the common sheet, now sheet 1")
        return Sender("", note, signed)

    def doubt_about(self, header: Header) -> str | None:
        titles = {role: header.text(header.row, role) for role in ("sheet", "id")}
        taken = titles["sheet"] or titles["id"]
        # `N°` may count the rows beside an `id` that is the number; a `Matricule` may look like a number.
        vague = header_key(titles["id"]) == "id" and requested_role(taken, "sheet") == _VAGUEST
        if self._had_common or not (vague or (taken and not titles["sheet"] and header_key(taken) != "id")):
            return None
        return say(
            "{taken} was read as the sheet's number. To be sure, call that column sheet or sujet.",
            taken=quoted(taken),
        )

    def _sheet(self, text: str) -> str | None:
        found = _NUMBER.fullmatch(header_key(tidy_id(text)))
        return str(int(found[1])) if found and str(int(found[1])) in self._sheets else None
