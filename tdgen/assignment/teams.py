"""Forming teams from a roster, and keeping each with its sheet when the roster changes."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from tdgen.assignment.record import Issued, Record, Team
from tdgen.assignment.student import Student
from tdgen.locale import say
from tdgen.quantities import fold

_LEADING_WORDS = re.compile(r"^(?:(?:binome|trinome|equipe|team|pair) ?)?(?:no? ?(?=\d))?(?=.)")


def team_key(name: str) -> str:
    """The same for `Binôme 03` and `3`, or for `G1-B2` and `g1 b2`."""
    words = " ".join(re.findall(r"[^\W\d_]+|\d+", fold(name))) or name
    return re.sub(r"\b0+(?=\d)", "", _LEADING_WORDS.sub("", words))


def formed_teams(students: Sequence[Student], names: Mapping[str, str], problems: list[str]) -> list[Team]:
    """`names` gives the team of each student who has one. The same name in two groups is two teams."""
    grouped: dict[tuple[str, str] | str, list[Student]] = defaultdict(list)
    for student in students:
        name = names.get(student.id)
        grouped[(team_key(student.group), team_key(name)) if name else student.id].append(student)
    teams = [Team(names.get(members[0].id, ""), tuple(members)) for members in grouped.values()]
    if alone := [student.id for student in students if student.id not in names]:
        problems.append(say("In no team, so each has a sheet of their own: {alone}.", alone=", ".join(alone)))
    if single := [
        f"{team.members[0].id} ('{team.name}')" for team in teams if team.name and not team.members[1:]
    ]:
        problems.append(
            say(
                "Alone in their team: {single}. To share a sheet, students need the same team name and "
                "the same group.",
                single=", ".join(single),
            )
        )
    return teams


def team_sheets(teams: Sequence[Team], earlier: Record | None, problems: list[str]) -> dict[str, Team]:
    """Every sheet's team, by sheet id: those of `teams` in order, then those that are dissolved."""
    before = {key: issued.team for key, issued in earlier.students.items() if issued.team} if earlier else {}
    inherited = _inherited(teams, before)
    listed = {member.id for team in teams for member in team.members}
    taken = {key.casefold() for key in (*before, *listed)}
    uses = Counter(team_key(team.name) for team in teams)
    sheets = {}
    for index, team in enumerate(teams):
        key = inherited.get(index) or _new_id(team, uses[team_key(team.name)] > 1, taken)
        taken.add(key.casefold())
        sheets[key] = team
    for key, old in before.items():
        team = sheets.get(key) or Team(old.name, tuple(its for its in old.members if its.id not in listed))
        present = {member.id for member in team.members}
        sheets[key] = replace(
            team, former=tuple(s for s in (*old.former, *old.members) if s.id not in present)
        )
    if earlier:
        problems += _changes(earlier.listed(), dict(list(sheets.items())[: len(teams)]))
    return sheets


def stand_in(sheet_id: str, team: Team) -> Student:
    members = team.members or team.former
    return Student(sheet_id, ", ".join(member.name or member.id for member in members), members[0].group)


def _inherited(teams: Sequence[Team], before: Mapping[str, Team]) -> dict[int, str]:
    """By rank in `teams`. A sheet stays with the people who hold it, even if every team is renamed."""
    holding = {mark: key for key, old in before.items() for s in old.members for mark in _marks(s)}
    named = {_full_name(old): key for key, old in before.items() if old.name}
    claims = []
    for index, team in enumerate(teams):
        held = (next((holding[mark] for mark in _marks(s) if mark in holding), None) for s in team.members)
        shared, namesake = Counter(filter(None, held)), named.get(_full_name(team))
        for key in dict.fromkeys([*shared, *filter(None, [namesake])]):
            same = shared[key] == len(team.members) == len(before[key].members)
            strength = same, key == namesake and shared[key] > 0, shared[key]
            claims.append((strength, index, key))
    found: dict[int, str] = {}
    for _, index, key in sorted(claims, key=lambda claim: claim[0], reverse=True):
        if index not in found and key not in found.values():
            found[index] = key
    return found


def _marks(student: Student) -> list[tuple[str, str]]:
    """By the name too, since an id may be corrected."""
    return [("id", student.id), *([(student.group, fold(student.name))] if student.name else [])]


def _full_name(team: Team) -> tuple[str, str]:
    return team_key(stand_in("", team).group), team_key(team.name)


def _new_id(team: Team, repeated: bool, taken: Collection[str]) -> str:
    first = team.members[0]
    name = f"{first.group if repeated else ''} {team.name}" if team.name else first.id
    stem = key = "-".join(["team", *re.findall(r"[^\W_]+", fold(name)[:40].upper())])
    rank = 1
    while key.casefold() in taken:
        rank += 1
        key = f"{stem}_{rank}"
    return key


def _changes(before: Mapping[str, Issued], now: Mapping[str, Team]) -> Iterator[str]:
    was = {s.id: key for key, issued in before.items() if issued.team for s in issued.team.members}
    for key, team in now.items():
        for member in team.members:
            if (old := was.pop(member.id, None)) is None and key in before:
                yield say(
                    "{member} joins {key}, whose data and code stay as they are.", member=member.id, key=key
                )
            elif old not in (None, key):
                yield (
                    say(
                        "{member} has left {old}, and now answers the data of {key}: hand them that "
                        "sheet. What was already handed in stays with the sheet that it answers.",
                        member=member.id,
                        old=old,
                        key=key,
                    )
                )
    if was:
        yield say("No longer in the roster (the data of their team is kept): {was}.", was=", ".join(was))
