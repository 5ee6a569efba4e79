"""The files that the desk hands out. Each is brought up to date first, by the jobs that the commands run."""

import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.files import replacing, write_file
from tdgen.jobs import export
from tdgen.jobs.backup import backup
from tdgen.jobs.course.answer_files import counted_files, has_strangers
from tdgen.jobs.course.audience import refresh_sheets, scratch_folder
from tdgen.jobs.course.folder import inside
from tdgen.jobs.generate import Generated
from tdgen.jobs.grade import Grades, grade
from tdgen.jobs.gradebook import gradebook
from tdgen.jobs.scan import scan
from tdgen.jobs.shared.cache import stamp
from tdgen.jobs.shared.workers import Progress, all_cores
from tdgen.jobs.slides import slides
from tdgen.locale import say, say_n, spoken_language
from tdgen.quantities import format_number
from tdgen.storage.issued import RECORD_NAME, is_issued, issued_record
from tdgen.storage.portal.submissions import portal_answers
from tdgen.storage.review_files import review_copies, review_path
from tdgen.storage.scans import scans_folder, scans_stamp


@dataclass(frozen=True)
class Outcome:
    summary: str = ""
    problems: Sequence[str] = ()
    files: Sequence[Path] = ()
    remarks: Sequence[str] = ()
    """Worth a look, though nothing may be wrong."""


def basis(td: TD) -> object:
    """Changes whenever a file made from this TD may have gone out of date."""
    files = [td.path, td.keys / RECORD_NAME, td.keys / "overrides.json", *review_copies(td)]
    if not is_issued(td):
        return list(map(stamp, files))
    record = issued_record(td)
    portal = portal_answers(td, record)
    review, graded = (stamp(path) or [0, 0] for path in (review_path(td), td.keys / "graded.json"))
    return (
        [(path, stamp(path)) for path in (*files, *counted_files(td, record))],
        len(portal.submissions) if portal else 0,
        scans_stamp(scans_folder(td.keys, record.issue)),
        review[1] > graded[1],  # grading writes the workbook again, just before
    )


def generated(made: Generated, files: Sequence[Path] = ()) -> Outcome:
    summary = say_n("{n} sheet is ready.", "{n} sheets are ready.", made.sheets - len(made.failures))
    if made.leaves:
        summary += " " + say_n(
            "Printing takes {n} leaf, on both sides.",
            "Printing takes {n} leaves, on both sides.",
            made.leaves,
        )
    failures = [f"{key}: {cause}" for key, cause in made.failures.items()]
    return Outcome(summary, [*failures, *made.problems], files)


def graded(td: TD, progress: Progress, *, pdf: bool = False) -> Grades:
    return grade(td.path, pdf=pdf, jobs=all_cores(), progress=progress)


def marked(grades: Grades, files: Sequence[Path] = (), problems: Sequence[str] = ()) -> Outcome:
    marks = grades.marks.values()
    summary = say(
        "Marked: {marked}. Absent: {absent}.",
        marked=sum(its is not None for its in marks),
        absent=sum(its is None for its in marks),
    )
    return Outcome(summary, [*problems, *_loose_ends(grades)], files, grades.problems)


def _loose_ends(grades: Grades) -> Iterator[str]:
    """What may cost somebody marks, and where to settle it."""
    td = grades._td
    if has_strangers(td, issued_record(td)):
        yield say("Some rows match no student, and count for nobody: see the tab 'Answers'.")
    if pages := sum(page.needs_action for page in scan(td.path).stored):
        yield say_n(
            "{n} scanned page needs you: see the tab 'Scans'.",
            "{n} scanned pages need you: see the tab 'Scans'.",
            pages,
        )
    if waiting := sum(result.provisional for result in grades._students):
        yield say_n(
            "{n} mark is provisional: see the tab 'To review'.",
            "{n} marks are provisional: see the tab 'To review'.",
            waiting,
        )


def _to_print(td: TD, progress: Progress) -> Outcome:
    return generated(refresh_sheets(td, progress), [td.build / "print.pdf"])


def _sheets(td: TD, progress: Progress) -> Outcome:
    made = refresh_sheets(td, progress)
    return Outcome("", generated(made).problems, [_zip(td, "sheets", map(td.sheet, _listed(td, made)))])


def _solutions(td: TD, progress: Progress) -> Outcome:
    from tdgen.render.latex.print_file import joined_for_printing

    made, path = refresh_sheets(td, progress), scratch_folder(td) / "solutions.pdf"
    write_file(path, joined_for_printing(_own(td, map(td.solution, _listed(td, made))))[0])
    return Outcome("", generated(made).problems, [path])


def _answer_table(td: TD, progress: Progress) -> Outcome:
    return Outcome("", generated(refresh_sheets(td, progress)).problems, [td.build / "answers.xlsx"])


def _result(name: str) -> Callable[[TD, Progress], Outcome]:
    return lambda td, progress: marked(graded(td, progress), [td.results / name])


def _feedback(td: TD, progress: Progress) -> Outcome:
    grades = graded(td, progress, pdf=True)
    pdfs = [td.feedback(key) for key, mark in grades.marks.items() if mark is not None]
    return marked(grades, [_zip(td, "feedback", filter(Path.exists, pdfs))])


def _backup(td: TD, progress: Progress) -> Outcome:
    made = backup(td.path, inside(td.path.parent, td.path.parent / "backups"))
    advice = say("The backup holds the keys and the codes. Keep it on another disk, away from students.")
    return Outcome(advice, made.problems, [made.path])


PRODUCTS: Mapping[str, Callable[[TD, Progress], Outcome]] = {
    "print": _to_print,
    "sheets": _sheets,
    "solutions": _solutions,
    "answer-table": _answer_table,
    "slides": lambda td, progress: Outcome(files=[slides(td.path)]),
    "marks": _result("marks.xlsx"),
    "report": _result("report.html"),
    "feedback": _feedback,
    "moodle-gradebook": lambda td, progress: for_moodle(td, "marks", None, progress),
    "backup": _backup,
}


def moodle_bank(td: TD, variants: int, max_size: float | None, progress: Progress) -> Outcome:
    made = export.export_moodle(
        td.path, variants=variants, max_size=max_size, jobs=all_cores(), progress=progress
    )
    points = " · ".join(
        f"{name} ({format_number(round(its, 2), spoken_language(), figures=None)})"
        for name, its in made.points.items()
    )
    summary = say("Maximum mark of each category: {points}.", points=points)
    return Outcome(summary, made.problems, made.files)


def for_moodle(td: TD, what: str, worksheet: Path | None, progress: Progress) -> Outcome:
    """`what` is "marks", or with a worksheet "feedback" or "sheets"."""
    if what == "sheets" and worksheet:
        problems = [*generated(refresh_sheets(td, progress)).problems]
        made = export.export_sheets(td.path, worksheet)
    elif what == "feedback" and worksheet:
        problems = [*_loose_ends(graded(td, progress, pdf=True))]
        made = export.export_feedback(td.path, worksheet)
    else:
        problems = [*_loose_ends(graded(td, progress))]
        made = export.export_marks(td.path, worksheet)
    summary = say_n("{n} student is in the file.", "{n} students are in the file.", made.count)
    return Outcome(summary, [*problems, *made.problems], made.files)


def semester(tds: Sequence[TD], weights: Sequence[float], absent: str, progress: Progress) -> Outcome:
    problems = [f"{td.settings.title} · {line}" for td in tds for line in _loose_ends(graded(td, progress))]
    made = gradebook([td.path for td in tds], weights=weights, absent=absent)
    return Outcome("", problems, [made.path], made.problems)


def _listed(td: TD, made: Generated) -> list[str]:
    return [key for key in issued_record(td).listed() if key not in made.failures]


def _own(td: TD, paths: Iterable[Path]) -> list[Path]:
    if not (found := [inside(td.path.parent, path) for path in paths]):
        raise TdgenError(say("There is no such document yet."))
    return found


def _zip(td: TD, name: str, paths: Iterable[Path]) -> Path:
    target, files = scratch_folder(td) / f"{name}.zip", _own(td, paths)
    with replacing(target) as temporary, zipfile.ZipFile(temporary, "w", strict_timestamps=False) as archive:
        for path in files:
            archive.write(path, path.name)
    return target
