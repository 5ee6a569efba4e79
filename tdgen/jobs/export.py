"""Files for Moodle: the question bank, the marks, and each student's own PDFs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from tdgen.assignment.part import Part
from tdgen.assignment.record import Issued, Record
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.exercise.questions import ProofQuestion
from tdgen.exercise.variants import NoVariant, Variant
from tdgen.jobs.shared.last_marks import changes_since_grading, graded_people, last_grading
from tdgen.jobs.shared.workers import Progress, Workers, batches, no_progress
from tdgen.locale import say, say_count, translator
from tdgen.moodle.feedback_zip import zip_entry, zipped
from tdgen.moodle.marks import write_gradebook, write_worksheet
from tdgen.moodle.proofs import checked_statements
from tdgen.moodle.uploads import size_warnings, write_uploads
from tdgen.moodle.worksheet import Worksheet, read_worksheet
from tdgen.storage.graded import Graded
from tdgen.storage.issued import open_record
from tdgen.storage.moodle_variants import read_codes, write_codes
from tdgen.storage.td_file import load_td

if TYPE_CHECKING:
    from tdgen.moodle.question import ClozeQuestion

MAX_VARIANTS = 500


@dataclass(frozen=True)
class Export:
    files: Sequence[Path]
    """One, unless `max_size` made it several."""
    count: int
    """Of the questions, marks or PDFs in them."""
    problems: Sequence[str]
    points: Mapping[str, float] = field(default_factory=dict)
    """Of a bank: by category, the maximum mark to give its random question in the quiz."""


def export_moodle(
    td: Path | str,
    *,
    variants: int = 20,
    max_size: float | None = None,
    jobs: int = 1,
    progress: Progress = no_progress,
) -> Export:
    """Write a question bank with `variants` cloze questions for each exercise. `max_size` is in MB."""
    from tdgen.moodle.bank import bank_xml, category_name, entry

    if not 1 <= variants <= MAX_VARIANTS:
        raise TdgenError(
            say(
                "{variants} variants cannot be exported. Ask for 1 to {max_variants}.",
                variants=variants,
                max_variants=MAX_VARIANTS,
            )
        )
    loaded = load_td(td)
    wanted = [(part.number, n) for part in loaded.parts for n in range(1 if part.fixed else variants)]
    with loaded.lock(), Workers(jobs) as workers:
        earlier = read_codes(loaded)
        built: list[ClozeQuestion] = []
        for batch in workers.map(_questions, [(loaded, batch) for batch in batches(wanted)]):
            built += batch
            progress(say("Variants"), len(built), len(wanted))
        # Narrow ranges can give the same variant twice.
        entries = {q.code: entry(loaded, q, n + 1) for q, (_, n) in zip(built, wanted, strict=True)}
        # The codes first: a bank must never exist whose answers could not be graded.
        write_codes(loaded, earlier | {question.code: question.exported for question in built})
        files = write_uploads(
            loaded.keys / "moodle.xml", list(entries.values()), lambda its: its.size, bank_xml, max_size
        )
    points = {
        category_name(its.exported.number, its.title): loaded.parts[its.exported.number - 1].points
        for its in built
    }
    return Export(files, len(entries), [*_loose_proofs(loaded), *size_warnings(files, max_size)], points)


def _questions(td: TD, wanted: Sequence[tuple[int, int]]) -> list["ClozeQuestion"]:
    from tdgen.moodle.question import cloze_question

    parts = [(td.parts[number - 1], rank) for number, rank in wanted]
    return [cloze_question(td, part, _drawn(td, part, rank)) for part, rank in parts]


def _drawn(td: TD, part: Part, rank: int) -> Variant:
    try:
        # No id in a roster holds a control character, so this is never a student's draw.
        return part.draw(td.settings.seed, f"\x1emoodle {rank}")
    except NoVariant as error:
        raise td.source.error(
            ["exercise", part.number - 1],
            say(
                "{exercise}: {error} Widen the ranges (bare numbers are SI) or the tolerances.",
                exercise=part.exercise.name,
                error=error,
            ),
        ) from None


def _loose_proofs(td: TD) -> Iterator[str]:
    for label, question in td.questions().items():
        if isinstance(question, ProofQuestion):
            true = [name for name, claim in question.claims.items() if not claim.false]
            if unchecked := sorted(set(true) - set(checked_statements(question))):
                yield (
                    say(
                        "{label} has too many valid orders to list: Moodle accepts them all, but also a "
                        "proof that leaves out {unchecked}. 'tdgen grade' does not.",
                        label=label,
                        unchecked=", ".join(unchecked),
                    )
                )


def export_marks(
    td: Path | str, worksheet: Path | str | None = None, *, by: Literal["email", "id"] | None = None
) -> Export:
    """Write the last grading's marks into an assignment's worksheet, or else as a gradebook file.

    `by` is the gradebook file's key; by default the e-mail address, if every student has one.
    """
    if by not in (None, "email", "id") or (by and worksheet):
        raise TdgenError(
            say("--by is email or id, and is for the gradebook file only. Correct or remove it.")
        )
    loaded = load_td(td)
    record = open_record(loaded)
    with loaded.lock():
        graded = _last_grading(loaded, record)
        marked = {key for key, its in graded.items() if its.mark is not None}
        people, unknown = _known_to_moodle(loaded, record, graded)
        if worksheet is None:
            path = loaded.keys / "moodle-gradebook.csv"
            students = [issued.student for issued in people.values() if issued.listed]
            count, problems = write_gradebook(path, loaded, students, graded, by)
            problems += [
                say(
                    "{key} (mark {mark:g}) is no longer in the roster and is left out: one unknown user "
                    "would stop Moodle's import.",
                    key=key,
                    mark=graded[key].mark,
                )
                for key in sorted(marked & people.keys())
                if not people[key].listed
            ]
        else:
            path, sheet = loaded.keys / "moodle-worksheet.csv", _worksheet(worksheet, people, marked)
            count, problems = write_worksheet(path, loaded, sheet, graded)
            problems = [*sheet.problems, *problems]
    return Export([path], count, [*_caveats(loaded, record, graded), *unknown, *problems])


def export_sheets(td: Path | str, worksheet: Path | str, *, max_size: float | None = None) -> Export:
    """Write a feedback zip that gives each participant of an assignment their own sheet."""
    loaded = load_td(td)
    record = open_record(loaded)
    with loaded.lock():
        if record.kind.is_anonymous:
            raise TdgenError(
                say(
                    "{path} was issued with --copies, so no sheet belongs to a participant. Hand out "
                    "print.pdf, or post a common sheet from {build} as a file of the course.",
                    path=loaded.path,
                    build=loaded.build / "sheets",
                )
            )
        pdfs = {key: loaded.sheet(its.sheet_id) for key, its in record.people.items() if its.listed}
        sheet = _worksheet(worksheet, record.people, set())
        return _zip(loaded, sheet, "sheets", pdfs, "generate", max_size)


def export_feedback(td: Path | str, worksheet: Path | str, *, max_size: float | None = None) -> Export:
    """Write a feedback zip that gives each participant with a mark their own feedback."""
    loaded = load_td(td)
    record = open_record(loaded)
    with loaded.lock():
        graded = _last_grading(loaded, record)
        marked = {key for key, its in graded.items() if its.mark is not None}
        people, unknown = _known_to_moodle(loaded, record, graded)
        sheet = _worksheet(worksheet, people, marked)
        made = _zip(
            loaded, sheet, "feedback", {key: loaded.feedback(key) for key in marked}, "grade", max_size
        )
    return Export(made.files, made.count, [*_caveats(loaded, record, graded), *unknown, *made.problems])


def _zip(
    td: TD,
    sheet: Worksheet,
    what: str,
    owed: Mapping[str, Path],
    command: str,
    max_size: float | None,
) -> Export:
    pgettext = translator("moodle", td.settings.language).pgettext
    word = pgettext("file name", "results") if what == "feedback" else pgettext("file name", "sheet")
    stem, cure = f"{td.settings.id}-{word}", say("Run 'tdgen {command}' with PDFs.", command=command)
    entries, problems = [], list(sheet.problems)
    for participant in sheet.participants:
        student_id = participant.student.id
        if student_id not in owed:
            problems.append(
                say("{student_id} has no mark, and gets no file.", student_id=student_id)
                if what == "feedback"
                else say("{student_id} is no longer in the roster, and gets no file.", student_id=student_id)
            )
        elif (pdf := owed[student_id]).exists():
            entries.append(zip_entry(sheet, participant, stem, pdf))
        else:
            problems.append(
                say(
                    "{student_id} gets no file: {pdf} does not exist. {cure}",
                    student_id=student_id,
                    pdf=pdf,
                    cure=cure,
                )
            )
    if not entries:
        raise TdgenError(
            say(
                "{path}: no student of {source} has a PDF to send. {cure}",
                path=td.path,
                source=sheet.table.source,
                cure=cure,
            )
        )
    files = write_uploads(td.keys / f"moodle-{what}.zip", entries, lambda its: its.size, zipped, max_size)
    return Export(files, len(entries), [*problems, *size_warnings(files, max_size)])


def _known_to_moodle(
    td: TD, record: Record, graded: Mapping[str, Graded]
) -> tuple[dict[str, Issued], list[str]]:
    """By id, and a line for each of the others: a sheet's number must not pass for somebody's ID number."""
    people = graded_people(record, graded)
    known = {key: its for key, its in people.items() if its.has_id}
    cure = say("Add a column of student ids or e-mail addresses to the answers and grade again")
    if not known:
        raise TdgenError(
            say("{path}: the answers name nobody as Moodle knows them. {cure}.", path=td.path, cure=cure)
        )
    return known, [
        say(
            "{key} ({student}, mark {mark:g}) is left out, for want of an id of their own. {cure}, or "
            "enter the mark by hand.",
            key=key,
            student=its.student.name or say("no name"),
            mark=graded[key].mark,
            cure=cure,
        )
        for key, its in people.items()
        if key not in known and graded[key].mark is not None
    ]


def _worksheet(path: Path | str, people: Mapping[str, Issued], marked: set[str]) -> Worksheet:
    everyone = people.values()
    expected = [issued.student for issued in everyone if issued.listed or issued.student.id in marked]
    return read_worksheet(Path(path), [issued.student for issued in everyone], expected)


def _last_grading(td: TD, record: Record) -> Mapping[str, Graded]:
    history = last_grading(td, record)
    if (total := history.total) != td.settings.total:
        raise TdgenError(
            say(
                "{path}: the total is now {total:g}, but the last marks are out of {graded:g}. Run "
                "'tdgen grade {path}' again.",
                path=td.path,
                total=td.settings.total,
                graded=total,
            )
        )
    return history.students


def _caveats(td: TD, record: Record, graded: Mapping[str, Graded]) -> list[str]:
    ids = [key for key, its in graded.items() if its.provisional]
    line = say_count(
        "{n} mark(s) are provisional ({ids}). Settle {results}, then grade and export again.",
        len(ids),
        ids=", ".join(ids),
        results=td.results / "review.xlsx",
    )
    return changes_since_grading(td, record) or ([line] if ids else [])
