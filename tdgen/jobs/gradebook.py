"""The last gradings of several TDs, joined into one semester spreadsheet."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from tdgen.assignment.record import Record
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.jobs.shared.last_marks import changes_since_grading, graded_people, last_grading
from tdgen.locale import say, say_count, to_say
from tdgen.quantities import round_to
from tdgen.storage.graded import Graded
from tdgen.storage.issued import issued_record
from tdgen.storage.td_file import load_td
from tdgen.tables.formats.writing import Sheet, Value, write_csv, write_xlsx
from tdgen.tables.identity import Directory, address, loose_key, name_words

_RULES = {
    "blank": to_say("A student who lacks a mark has no average: choose --absent zero or --absent skip."),
    "zero": to_say("A missing mark counts as zero."),
    "skip": to_say("A missing mark is left out: the average is that of the student's other TDs."),
}
_GAPS = (to_say("absent"), to_say("not listed"), to_say("not graded"))
_Line = tuple[Student, list[str | None]]
"""A student, and their id in each TD."""


@dataclass(frozen=True)
class Gradebook:
    path: Path
    total: float
    averages: Mapping[str, float | None]
    """By student id, out of `total`; None where the rule for absences gives none."""
    problems: Sequence[str]


@dataclass(frozen=True)
class _Column:
    td: TD
    weight: float
    total: float
    """As it stood at the grading."""
    record: Record
    graded: Mapping[str, Graded]

    def students(self, *, with_id: bool) -> list[Student]:
        people = graded_people(self.record, self.graded).items()
        return [
            its.student for key, its in people if (its.listed or key in self.graded) and its.has_id == with_id
        ]

    def entry(self, student_id: str | None) -> float | str:
        """The mark, or why there is none."""
        if student_id is None:
            return "absent" if self.record.kind.is_anonymous else to_say("not listed")
        if student_id not in self.graded:
            return to_say("not graded")
        mark = self.graded[student_id].mark
        return "absent" if mark is None else mark


def gradebook(
    tds: Iterable[Path | str] | Path | str,
    *,
    weights: Sequence[float] | None = None,
    output: Path | str | None = None,
    absent: str = "blank",
    total: float | None = None,
) -> Gradebook:
    """Write each student's marks and weighted average, by default in answer_keys/gradebook.xlsx.

    A missing mark leaves the average "blank", counts as "zero", or is left out with "skip".
    `total` is by default that of the first TD.
    """
    if absent not in _RULES:
        raise TdgenError(
            say("--absent {absent}: there is no such rule. Write blank, zero or skip.", absent=absent)
        )
    if total is not None and not 0 < total <= 10_000:
        raise TdgenError(
            say("--total {total:g}: it must be above 0, and 10000 at most. Correct it.", total=total)
        )
    columns = _columns([Path(tds)] if isinstance(tds, Path | str) else list(map(Path, tds)), weights)
    path = Path(output) if output else columns[0].td.keys.parent / "gradebook.xlsx"
    if path.suffix.lower() not in (".xlsx", ".csv"):
        raise TdgenError(
            say("{path}: a gradebook is an .xlsx or a .csv file. Change the end of the name.", path=path)
        )
    total = total or columns[0].total
    header = [say("id"), say("name"), say("group"), say("average /{total:g}", total=total), say("status")]
    header += [
        say("{td} /{total:g} (weight {weight:g})", td=c.td.settings.id, total=c.total, weight=c.weight)
        for c in columns
    ]
    header.append(say("remarks"))
    rows: list[list[Value]] = []
    problems = [line for column in columns for line in changes_since_grading(column.td, column.record)]
    averages, standings = {}, Counter[str]()
    for student, ids in _joined(columns, problems):
        entries = [column.entry(its) for column, its in zip(columns, ids, strict=True)]
        averages[student.id] = average = _average(columns, entries, absent, total)
        remarks = _remarks(columns, ids, entries)
        standings.update(remarks.keys())
        status = (
            say("incomplete")
            if average is None
            else say("provisional")
            if "provisional" in remarks
            else say("final")
        )
        told = say("; ").join(
            say("{place}: {message}", place=say(what), message=", ".join(where))
            for what, where in remarks.items()
        )
        shown = [say(entry) if isinstance(entry, str) else entry for entry in entries]
        rows.append([student.id, student.name, student.group, average, status, *shown, told])
    if path.suffix.lower() == ".csv":
        write_csv(path, header, rows, language=columns[0].td.instructor_language)
    else:
        write_xlsx(path, [Sheet(say("gradebook"), header, rows), _about(columns, absent)])
    problems += [
        say_count("{n} student(s) with a TD marked '{what}'.", count, what=say(what))
        for what, count in standings.items()
    ]
    problems += [say(_RULES[absent])] if any(gap in standings for gap in _GAPS) else []
    return Gradebook(path, total, averages, problems)


def _columns(paths: Sequence[Path], weights: Sequence[float] | None) -> list[_Column]:
    if not paths:
        raise TdgenError(say("a gradebook needs at least one TD file. Name them."))
    weights = [1.0] * len(paths) if weights is None else weights
    if len(weights) != len(paths):
        raise TdgenError(
            say_count(
                "there are {n} TD file(s) but {weights} weight(s). Give one for each, in the same order, "
                "like --weights 1,1,2.5.",
                len(paths),
                weights=len(weights),
            )
        )
    if not all(weight >= 0 for weight in weights) or not 0 < sum(weights) < math.inf:
        raise TdgenError(
            say("weights must be finite and not negative, and one must be above zero. Correct them.")
        )
    columns: dict[Path, _Column] = {}
    for path, weight in zip(paths, weights, strict=True):
        td = load_td(path)
        if td.keys.resolve() in columns:
            raise TdgenError(
                say(
                    "{path}: the TD '{td}' is named twice. Name it once, with a weight.",
                    path=path,
                    td=td.settings.id,
                )
            )
        record = issued_record(td)
        history = last_grading(td, record)
        columns[td.keys.resolve()] = _Column(td, weight, history.total, record, history.students)
    return list(columns.values())


def _joined(columns: Sequence[_Column], problems: list[str]) -> list[_Line]:
    """A spreadsheet may have stripped an id's zeros in one roster."""
    rosters = [column.students(with_id=True) for column in columns]
    loose = {student.id: loose_key(student.id) for roster in rosters for student in roster}
    # Where one roster tells 007 from 7, they are two students in all.
    counts = (Counter(loose[student.id] for student in roster) for roster in rosters)
    ambiguous = {key for count in counts for key in count if count[key] > 1}
    # A list from Moodle may know by their e-mail address those whom another knows by an id.
    with_ids = Directory({loose[s.id]: s for roster in rosters for s in roster if not address(s.id)}.values())
    found: dict[tuple[str, str], dict[int, Student]] = {}
    for index, roster in enumerate(rosters):
        for student in roster:
            owner = with_ids.find(student.id)[0] if address(student.id) else None
            if owner is None or any(loose[other.id] == loose[owner.id] for other in roster):
                owner = student
            key = loose[owner.id]
            found.setdefault((key, owner.id if key in ambiguous else ""), {})[index] = student
    joined = []
    for seen in found.values():
        spellings = list(dict.fromkeys(student.id for student in seen.values()))
        latest, longest = seen[max(seen)], max(spellings, key=lambda its: (not address(its), len(its)))
        if len(spellings) > 1:
            problems.append(
                say(
                    "The ids {spellings} were taken for one student, {latest}.",
                    spellings=say(" and ").join(spellings),
                    latest=latest.name,
                )
            )
        ids = [seen[index].id if index in seen else None for index in range(len(columns))]
        # A name from a roster is better spelt than one from the answers.
        known = [seen[i] for i in sorted(seen, key=lambda i: (columns[i].record.kind.is_anonymous, -i))]
        name, group = (
            next(filter(None, its), "") for its in zip(*((s.name, s.group) for s in known), strict=True)
        )
        joined.append((Student(longest, name, group), ids))
    _join_by_name(columns, joined, problems)
    return joined


def _join_by_name(columns: Sequence[_Column], joined: list[_Line], problems: list[str]) -> None:
    """Those whose answers gave no id. A sheet's number says nothing from one TD to the next."""
    named: dict[frozenset[str], list[_Line]] = defaultdict(list)
    for line in joined:
        named[name_words(line[0].name)].append(line)
    taken = {student.id for student, _ in joined}
    for index, column in enumerate(columns):
        students, td_id = column.students(with_id=False), column.td.settings.id
        uses = Counter(name_words(student.name) for student in students)
        for student in students:
            words = name_words(student.name)
            if words and uses[words] == len(named[words]) == 1 and named[words][0][1][index] is None:
                named[words][0][1][index] = student.id
                continue
            doubtful = not words or named[words] or uses[words] > 1 or student.name in taken
            key = f"{td_id}: {student.id}" if doubtful else student.name
            if doubtful:
                problems.append(
                    say("{key} has a row of its own, as its name is missing or is not unique.", key=key)
                )
            ids = [student.id if its == index else None for its in range(len(columns))]
            joined.append((Student(key, student.name, student.group), ids))
            named[words].append(joined[-1])


def _average(
    columns: Sequence[_Column], entries: Sequence[float | str], absent: str, total: float
) -> float | None:
    earned = weights = 0.0
    for column, entry in zip(columns, entries, strict=True):
        if not isinstance(entry, str):
            earned += column.weight * entry / column.total
        elif absent == "blank" and column.weight:
            return None
        elif absent == "skip":
            continue
        weights += column.weight
    return round_to(total * earned / weights, 0.01) if weights else None


def _remarks(
    columns: Sequence[_Column], ids: Sequence[str | None], entries: Sequence[float | str]
) -> dict[str, list[str]]:
    """The TDs in which a mark is missing or provisional."""
    remarks: dict[str, list[str]] = {}
    for column, student_id, entry in zip(columns, ids, entries, strict=True):
        if isinstance(entry, str) or column.graded[student_id or ""].provisional:
            what = entry if isinstance(entry, str) else "provisional"
            remarks.setdefault(what, []).append(column.td.settings.id)
    return remarks


def _about(columns: Sequence[_Column], absent: str) -> Sheet:
    rows: list[list[Value]] = []
    for column in columns:
        marks = [its.mark for its in column.graded.values() if its.mark is not None]
        mean = round(sum(marks) / len(marks), 2) if marks else None
        settings = column.td.settings
        rows.append([settings.id, settings.title, column.total, column.weight, len(marks), mean])
    header = ["TD", say("title"), say("total"), say("weight"), say("graded"), say("mean")]
    return Sheet(say("TDs"), header, rows, note=say(_RULES[absent]))
