"""With no roster, the class is whoever the answers name. When in doubt two people are kept apart."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from tdgen.assignment.record import Issued, Kind, Record
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.grading.attempts import is_filled
from tdgen.grading.class_list import ClassList
from tdgen.grading.submission import Submission
from tdgen.locale import say
from tdgen.tables.identity import loose_key, name_words

_NOBODY = Student("", "")


@dataclass(eq=False)
class _Person:
    student: Student
    """All that their rows say of them. Any of it may be empty."""
    rows: dict[str, list[tuple[int, Submission]]] = field(default_factory=lambda: defaultdict(list))
    """By sheet number, or "" for none; each with its rank among all the rows."""

    @property
    def id(self) -> str:
        return self.student.id or self.student.email

    @property
    def called(self) -> str:
        name = self.student.name
        return f"{name} ({self.id})" if name and self.id else name or self.id or say("somebody with no name")

    def answered(self, sheet: str) -> set[str]:
        return {label for _, row in self.rows.get(sheet, ()) for label in _answered(row)}

    def may_be(self, other: Student) -> bool:
        own = self.student
        mine, theirs = name_words(own.name), name_words(other.name)
        if own.id and other.id:
            return loose_key(own.id) == loose_key(other.id) and (mine <= theirs or theirs <= mine)
        if own.email and other.email:
            return own.email == other.email and (mine <= theirs or theirs <= mine)
        same_group = not own.group or not other.group or name_words(own.group) == name_words(other.group)
        return mine == theirs and same_group


def claimants(td: TD, record: Record, submissions: Iterable[Submission]) -> ClassList:
    """Each holder of a sheet has their own result, and so has each sheet of one person."""
    persons = _persons(_without_the_sheets_id(list(submissions)))
    holders: dict[str, list[_Person]] = {key: [] for key in (*record.students, "")}
    for person in persons:
        for sheet in person.rows:
            holders.get(sheet, []).append(person)
    for sheet, its in holders.items():
        its.sort(key=lambda person: (bool(sheet) and not person.answered(sheet), min(person.rows[sheet])[0]))
        if sheet and not its and record.kind is Kind.NUMBERED:
            its.append(_Person(_NOBODY))
    ids = _Ids(persons)
    numbers = {
        sheet: ids.new(f"sheet {sheet}" if sheet in ids.taken else sheet) for sheet in holders if sheet
    }
    people, work, papers, paper_of = {}, {}, {}, {}
    for sheet, its in holders.items():
        issued = record.students[sheet] if sheet else _unnumbered(record)
        for rank, person in enumerate(its):
            paper = numbers[sheet] if sheet and not rank else None
            key, has_id = ids.of(person, sheet, paper)
            people[key] = replace(issued.held_by(replace(person.student, id=key)), has_id=has_id)
            work[key] = [row for _, row in sorted(person.rows.get(sheet, ()), key=lambda its: its[0])]
            if paper and paper != key:
                papers[paper] = replace(people[key], student=replace(person.student, id=paper))
                paper_of[key], work[paper] = paper, work[key]
    return ClassList(td, record.issue, people, work, papers, paper_of, list(_remarks(persons, holders, ids)))


def _unnumbered(record: Record) -> Issued:
    return replace(next(iter(record.students.values())), kind=Kind.COMMON, listed=True)


def _answered(row: Submission) -> set[str]:
    return {label for label, cell in row.cells.items() if is_filled(cell)}


def _without_the_sheets_id(rows: list[Submission]) -> list[Submission]:
    """The common sheet is "1" in the key, and a table may repeat that before each name."""
    ones = {rank: row.signed for rank, row in enumerate(rows) if row.signed and row.signed.id == "1"}
    if len({name_words(signed.name) for signed in ones.values()}) > 1:
        for rank, signed in ones.items():
            rows[rank] = replace(rows[rank], signed=replace(signed, id=""))
    return rows


def _persons(rows: Sequence[Submission]) -> list[_Person]:
    def vagueness(entry: tuple[int, Submission]) -> tuple[bool, ...]:
        signed = entry[1].signed or _NOBODY
        return not signed.id, not signed.email, not signed.name, not entry[1].student_id

    persons: list[_Person] = []
    known: dict[object, dict[_Person, None]] = defaultdict(dict)
    # The fullest first, so that a bare name or a bare number finds the one to whom it belongs.
    for rank, row in sorted(enumerate(rows), key=vagueness):
        signed, sheet = row.signed or _NOBODY, row.student_id
        if row.signed:
            near = {its: None for clue in _clues(signed) for its in known[clue] if its.may_be(signed)}
            found = [its for its in near if sheet and sheet in its.rows] or list(near)
        elif _answered(row):
            found = [its for its in known[sheet] if not its.answered(sheet) & _answered(row)]
            found = [its for its in known[sheet] if its.student == _NOBODY] or found
        else:
            continue
        found = found if len(found) == 1 else [its for its in found if its.student == signed]
        if not found:
            persons.append(_Person(signed))
        person = found[0] if found else persons[-1]
        details = zip(vars(person.student).values(), vars(signed).values(), strict=True)
        person.student = Student(*(own or given for own, given in details))
        if row.variants and not sheet:  # a Moodle quiz adds to the sheet that they have, if any
            sheet = next(iter(person.rows), "")
        person.rows[sheet].append((rank, row))
        for clue in (sheet, *_clues(person.student)):
            known[clue][person] = None
    return persons


def _clues(student: Student) -> list[object]:
    clues = [("id", student.id and f"={loose_key(student.id)}"), ("email", student.email)]
    return [clue for clue in (*clues, ("name", name_words(student.name))) if clue[1]]


class _Ids:
    """A different id for each result. A student's own goes to one result only."""

    def __init__(self, persons: Sequence[_Person]) -> None:
        self.owners: dict[str, tuple[_Person, str]] = {}
        for person in persons:
            if person.id:
                first = min(person.rows, key=lambda sheet: not person.answered(sheet))
                self.owners.setdefault(loose_key(person.id), (person, first))
        self.taken = {person.id.casefold() for person, _ in self.owners.values()}

    def of(self, person: _Person, sheet: str, paper: str | None) -> tuple[str, bool]:
        """The id, and whether it is the student's own."""
        if person.id and self.owners[loose_key(person.id)] == (person, sheet):
            return person.id, True
        name = person.student.name or person.id
        return paper or self.new(f"{sheet} ({name})" if sheet and name else sheet or name), False

    def new(self, wanted: str) -> str:
        key, rank = wanted, 1
        while key.casefold() in self.taken:
            rank += 1
            key = f"{wanted} ({rank})"
        self.taken.add(key.casefold())
        return key


def _remarks(persons: Sequence[_Person], holders: dict[str, list[_Person]], ids: _Ids) -> Iterator[str]:
    def places(person: _Person, *sheets: str) -> str:
        return say("; ").join(person.rows[sheet][0][1].source for sheet in sheets or person.rows)

    for sheet, its in holders.items():
        if sheet and len(its) > 1:
            who = say(" and ").join(
                say("{person} in {places}", person=person.called, places=places(person, sheet))
                for person in its
            )
            yield say(
                "Sheet {sheet} is claimed by {who}. Each was graded on it: check numbers and names.",
                sheet=sheet,
                who=who,
            )
    for person in persons:
        owner, first = ids.owners[loose_key(person.id)] if person.id else (person, "")
        if len(person.rows) > 1:
            sheets = say(" and ").join(sheet or say("with no number") for sheet in person.rows)
            counted = (
                say(" The id goes with sheet {first}.", first=first) if first and owner is person else ""
            )
            yield (
                say(
                    "{called} has answers to the sheets {sheets} ({places}), and a mark for "
                    "each.{counted} Remove the row that should not count.",
                    called=person.called,
                    sheets=sheets,
                    places=places(person),
                    counted=counted,
                )
            )
        if owner is not person:
            yield (
                say(
                    "{owner} in {places} and {other} in {other_places} give one id. Each has a mark, and the "
                    "first keeps the id: correct the id, or the name.",
                    owner=owner.called,
                    places=places(owner),
                    other=person.called,
                    other_places=places(person),
                )
            )
