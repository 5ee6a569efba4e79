"""From a class list to sheets, worked solutions and the key."""

import contextlib
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from tdgen.assignment.issuing import conflicts, draw_missing, updated_record
from tdgen.assignment.part import Part
from tdgen.assignment.record import Issued, Kind, Record
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD, build_td
from tdgen.assignment.terms import Promise
from tdgen.errors import TdgenError
from tdgen.exercise import Dice
from tdgen.exercise.fairness import unfairness
from tdgen.exercise.variants import Variant
from tdgen.files import move, remove, remove_leftovers, write_file
from tdgen.jobs.people.enrolling import enrolled, for_class
from tdgen.jobs.shared.answer_page_files import remove_answer_pages
from tdgen.jobs.shared.cache import Cache
from tdgen.jobs.shared.class_files import write_answer_tables, write_print_file
from tdgen.jobs.shared.documents import checked_logo
from tdgen.jobs.shared.rewording import rewording_problems
from tdgen.jobs.shared.sheets import make_sheets, typed_keys
from tdgen.jobs.shared.workers import Progress, Workers, batches, no_progress
from tdgen.locale import say
from tdgen.storage.issued import RECORD_NAME, is_issued, read_record, write_record
from tdgen.storage.td_file import load_td
from tdgen.tables.roster import Roster, read_roster

MAX_COPIES = 2000
_DRAWS_AT_ONCE = 25  # few, since all the processes wait for the last batch


@dataclass(frozen=True)
class Generated:
    students: int
    """With no roster, the number of copies."""
    new: int
    """How many sheets were given data by this run."""
    build: Path
    answer_keys: Path
    problems: Sequence[str]
    failures: Mapping[str, str]
    """By student id: why their documents could not be made."""
    sheets: int
    """Fewer than `students` when they work in teams."""
    leaves: int | None
    """How many print.pdf takes, printed on both sides; None without it."""


def generate(
    td: Path | str,
    roster: Path | str | None = None,
    *,
    copies: int | None = None,
    pdf: bool = True,
    jobs: int = 1,
    reissue: bool = False,
    progress: Progress = no_progress,
) -> Generated:
    """Issue the TD to the class in `roster`, or as `copies` numbered sheets; one copy is a common sheet.

    Data already issued stays, unless `reissue` allows a change of it.
    """
    loaded = load_td(td)
    return _generate(loaded, *_wanted(loaded, roster, copies), pdf, jobs, reissue, progress)


def _wanted(td: TD, roster: Path | str | None, copies: int | None) -> tuple[Kind, Roster | int]:
    if (roster is None) == (copies is None):
        raise TdgenError(
            say(
                "{path}: give either --roster FILE, for sheets with the students' names, or --copies N, "
                "for numbered sheets.",
                path=td.path,
            )
            if roster is None
            else say(
                "{path}: give either --roster FILE, for sheets with the students' names, or --copies N, "
                "for numbered sheets, but not both.",
                path=td.path,
            )
        )
    if roster is not None:
        kind = Kind.TEAM if td.settings.teams else Kind.PERSONAL
        return kind, read_roster(Path(roster), td.settings.columns, teams=td.settings.teams)
    if type(copies) is not int or not 1 <= copies <= MAX_COPIES:
        raise TdgenError(
            say(
                "--copies {copies}: ask for a whole number of sheets, from 1 to {max_copies}.",
                copies=copies,
                max_copies=MAX_COPIES,
            )
        )
    if td.settings.teams:
        raise td.source.error(
            ["teams"], say("teams come from a roster. Give --roster FILE, or remove this line.")
        )
    return Kind.COMMON if copies == 1 else Kind.NUMBERED, copies


def _generate(
    td: TD, kind: Kind, wanted: Roster | int, pdf: bool, jobs: int, reissue: bool, progress: Progress
) -> Generated:
    problems = [] if isinstance(wanted, int) else list(wanted.problems)
    checked_logo(td)
    with td.lock(), Workers(jobs) as workers, Cache(td, "generate") as cache:
        for folder in (td.build, td.keys / "solutions"):
            remove_leftovers(folder)
        stored = read_record(td.keys / RECORD_NAME) if is_issued(td) else None
        earlier = _still_valid(td, kind, stored, reissue)
        if stored and not earlier:
            td = build_td(td.source, Promise())
        elif reissue:
            td = build_td(td.source, td.promise.model_copy(update={"lettered": {}}))
        enrolment, earlier = enrolled(kind, wanted, earlier, problems)
        students = enrolment.sheets
        drawn = _draw(td, students, earlier, workers, progress, problems)
        issue = stored.issue + (earlier is None) if stored else 1
        record = updated_record(td, earlier, issue, enrolment, drawn)
        if stored and not earlier:
            problems.append(_retire(td, stored))
        write_record(td.keys / RECORD_NAME, record)
        problems += _remarks(td, record, earlier)
        problems += rewording_problems(td, next(iter(record.students.values())).variants)
        td = for_class(td, record, problems.append)
        by_group = sorted(students, key=lambda student: _natural(student.group))

        def write_early() -> None:
            """Spares the calls below their work, unless a solution fails. They report what goes wrong."""
            with contextlib.suppress(TdgenError):
                list(write_answer_tables(td, record, typed_keys(record, cache)))
                write_print_file(td, by_group, pdf)

        failures = make_sheets(td, record, cache, workers, progress, pdf, write_early)
        problems += write_answer_tables(td, record, typed_keys(record, cache))
        leaves = write_print_file(td, [student for student in by_group if student.id not in failures], pdf)
    count = wanted if isinstance(wanted, int) else len(wanted.students)
    return Generated(count, len(drawn), td.build, td.keys, problems, failures, len(students), leaves)


def _still_valid(td: TD, kind: Kind, stored: Record | None, reissue: bool) -> Record | None:
    found = list(conflicts(td, stored)) if stored else []
    if stored and stored.kind.is_anonymous != kind.is_anonymous:
        found.append(
            say("it was issued with --copies")
            if stored.kind.is_anonymous
            else say("it was issued with --roster")
        )
    if found and not reissue:
        raise TdgenError(
            say(
                "{path}: this would change the data issued as '{td}': {found}. For a new TD, give "
                "it another id and another seed. Otherwise undo the change; or, if the sheets have not "
                "been handed out, add --reissue (the old record is then kept).",
                path=td.path,
                td=td.settings.id,
                found=say("; ").join(found),
            )
        )
    return None if found else stored


def _retire(td: TD, stored: Record) -> str:
    archive = td.keys / f"issued-{stored.issue}.json"
    write_file(archive, (td.keys / RECORD_NAME).read_bytes(), durable=True)
    for student_id in stored.students:
        for path in (td.sheet(student_id), td.solution(student_id)):
            remove(path)
            remove(path.with_suffix(".tex"))
    remove(td.build / "print.pdf")
    remove_answer_pages(td)
    if td.results.exists():
        move(td.results, td.keys / f"results-{stored.issue}")
    return say(
        "Reissued: sheets handed out before are void. Their record is kept in {archive}.", archive=archive
    )


def _draw(
    td: TD,
    students: Sequence[Student],
    earlier: Record | None,
    workers: Workers,
    progress: Progress,
    problems: list[str],
) -> dict[str, list[Variant]]:
    kept: dict[str, Sequence[Variant]] = {student.id: () for student in students}
    kept |= {key: issued.variants for key, issued in earlier.students.items()} if earlier else {}
    classmates = list(earlier.students.values()) if earlier else []
    due = [
        (key, variants, Dice(td.settings.seed, key).pick(classmates) if classmates else None)
        for key, variants in kept.items()
        if len(variants) < len(td.parts)
    ]
    drawn: dict[str, list[Variant]] = {}
    if due:
        progress(say("Drawing data"), 0, len(due))
    for batch in workers.map(_draw_batch, [(td, batch) for batch in batches(due, _DRAWS_AT_ONCE)]):
        drawn |= {key: variants for key, variants, _ in batch}
        problems += [remark for _, _, remarks in batch for remark in remarks]
        progress(say("Drawing data"), len(drawn), len(due))
    return drawn


def _draw_batch(
    td: TD, batch: Sequence[tuple[str, Sequence[Variant], Issued | None]]
) -> list[tuple[str, list[Variant], list[str]]]:
    """Each student's id and variants, and a line for each variant that is borrowed."""
    drawn = []
    for key, kept, classmate in batch:
        variants = draw_missing(td, key, kept, classmate)
        lent = classmate.variants if classmate else ()
        remarks = [
            say(
                "Exercise {number} ({exercise}): the TD file's ranges and tolerances no longer give a "
                "fair draw, so {key} has the same data as {student}.",
                number=part.number,
                exercise=part.exercise.name,
                key=key,
                student=classmate.student.id,
            )
            for part, own, other in zip(td.parts, variants, lent, strict=False)
            if classmate and own is other and part.number > len(kept)
        ]
        drawn.append((key, variants, remarks))
    return drawn


def _remarks(td: TD, record: Record, earlier: Record | None) -> Iterator[str]:
    before = earlier.students if earlier else {}
    left = [key for key, issued in record.students.items() if not issued.listed and before[key].listed]
    if left and record.kind.is_anonymous:
        yield say(
            "The sheets from {left} on are left out of print.pdf. They can still be graded.", left=left[0]
        )
    elif left:
        yield say(
            "No longer in the roster, and left out of print.pdf (their data is kept): {left}.",
            left=", ".join(left),
        )
    for other in td.keys.parent.glob(f"*/{RECORD_NAME}") if earlier is None else ():
        if other.parent != td.keys and _repeats(record, other):
            yield say(
                "The TD '{td}' has the same seed, so it gives students the same numbers.",
                td=other.parent.name,
            )
    for part in td.parts:
        if (asked := [question.id for question in part.questions]) != part.letter_order[: len(asked)]:
            yield (
                say(
                    "Exercise {number} keeps the labels of the sheets made before: {asked}. If none was "
                    "handed out, --reissue puts them in order.",
                    number=part.number,
                    asked=", ".join(map(part.printed_label, asked)),
                )
            )
        if part.fixed:
            for fault in unfairness(part.exercise, part.fixed.solve(part.exercise), part.vetted, drawn=False):
                yield say(
                    "Exercise {number} ({exercise}), on these fixed data: {fault}.",
                    number=part.number,
                    exercise=part.exercise.name,
                    fault=fault,
                )
        elif part.tailored and part.exercise.later_mistakes:
            for fault in _sampled_faults(part, record):
                yield (
                    say(
                        "Exercise {number} ({exercise}), on some sheets: {fault}. The TD file's data or "
                        "tolerances leave few other draws.",
                        number=part.number,
                        exercise=part.exercise.name,
                        fault=fault,
                    )
                )


def _sampled_faults(part: Part, record: Record) -> list[str]:
    """A fault that the draws could not avoid is on most sheets, so a few are enough to find it."""
    listed = (its for its in record.students.values() if its.listed)
    variants = [its.variants[part.number - 1] for its in islice(listed, 10)]
    solutions = (variant.solve(part.exercise) for variant in variants)
    return sorted(
        {fault for its in solutions for fault in unfairness(part.exercise, its, part.vetted, drawn=False)}
    )


def _repeats(record: Record, path: Path) -> bool:
    try:
        other = read_record(path)
    except TdgenError:
        return False
    shared = {its.template for its in record.exercises} & {its.template for its in other.exercises}
    return other.seed_hash == record.seed_hash and bool(shared)


def _natural(group: str) -> list[tuple[int, str]]:
    """G2 before G10."""
    return [
        (len(piece), piece) if piece.isdigit() else (0, piece)
        for piece in re.split(r"(\d+)", group.casefold())
    ]
