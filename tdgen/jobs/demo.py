"""A whole TD on an invented class: sheets, simulated answers and scans, marks, feedback and the report."""

import hashlib
import io
import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from tdgen.assignment.record import Kind
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.exercise import Dice
from tdgen.exercise.folders import BUILT_IN
from tdgen.files import write_file
from tdgen.hydraulics import G
from tdgen.jobs.generate import generate
from tdgen.jobs.grade import Grades, grade
from tdgen.jobs.scan import scan
from tdgen.jobs.shared.answer_page_files import answer_pages_path
from tdgen.jobs.shared.simulation import Copy, Typed, Way, answer_sheet, copy_answers, slipped, write_answers
from tdgen.jobs.shared.workers import Progress, no_progress
from tdgen.locale import say
from tdgen.paper.layout import AnswerKind
from tdgen.paper.layout_plan import plan_layout
from tdgen.storage.issued import open_record
from tdgen.storage.td_file import load_td
from tdgen.storage.versioned import read_stored

MANIFEST_FORMAT = 1
_TD, _ROSTER, _ANSWERS, _MANIFEST = "demo.toml", "demo-roster.csv", "demo-answers.csv", ".tdgen-demo.json"
_SCANS = "demo-scans.pdf"
_SEED = "demo"

# A few students are given a part to play, so that there is one of everything to look at.
_CAST: Mapping[str, tuple[Way, ...]] = {
    "001": ("honest", "honest", "honest", "honest"),
    "002": ("honest", "honest", "honest", "honest"),
    "003": ("mistake", "honest", "honest", "honest"),
    "004": ("unreadable", "honest", "honest", "honest"),
    "005": ("unit", "honest", "honest", "blank"),
    "014": ("honest", "honest", "slip", "honest"),
    "025": ("honest", "honest", "honest", "honest"),
    "026": ("honest", "honest", "honest", "mistake"),
    "027": ("honest", "blank", "honest", "honest"),
}
_SLIPS: Mapping[tuple[int, str], Mapping[str, float]] = {
    (1, "K"): {"002": 1.4},
    (1, "P"): dict.fromkeys(("007", "010", "013", "018", "021"), 1 / G),
    (2, "Q_par"): {"006": 1.045, "012": 1.05, "017": 0.955, "020": 1.045},
    # Another definition of Ns: no slip explains it, so the report shows the common factor.
    (4, "Ns_1"): dict.fromkeys(("008", "011", "015", "019", "023"), 3.65),
}
"""By exercise and step: who is off, and by what factor."""
_COPY = Copy("016", source="014", rerounded=True)
_ABSENT = ("009", "022")
_ON_PAPER = ("025", "026", "027")
_CORRECTED = ("025", "1.Q", "12,5")
"""Who strikes out which first try."""


@dataclass(frozen=True)
class Demo:
    td: TD
    answers: Path
    grades: Grades
    problems: list[str]
    scans: Path | None = None


def demo(folder: Path, *, pdf: bool = True, jobs: int = 1, progress: Progress = no_progress) -> Demo:
    """Replaces only what an earlier demo wrote and nobody has edited since."""
    if folder.exists() and not folder.is_dir():
        raise TdgenError(
            say("{folder} is a file, not a folder. Name another folder: tdgen demo DIR.", folder=folder)
        )
    written = _earlier_files(folder)
    for name in (_TD, _ROSTER):
        write_file(folder / name, (BUILT_IN / "_demo" / name).read_bytes())
        _note(folder, name, written)
    made = generate(folder / _TD, folder / _ROSTER, pdf=pdf, jobs=jobs, reissue=True, progress=progress)
    td = load_td(folder / _TD)
    answers = _answers(td)
    # With no PDF there is no page to fill in, and their answers are typed like the others.
    on_paper = {key: answers.pop(key) for key in _ON_PAPER if pdf and key not in made.failures}
    write_answers(folder / _ANSWERS, td, answers)
    _note(folder, _ANSWERS, written)
    if on_paper:
        write_file(folder / _SCANS, _scanned(td, on_paper))
        _note(folder, _SCANS, written)
        scan(td.path, folder / _SCANS, progress=progress)
    grades = grade(td.path, folder / _ANSWERS, pdf=pdf, jobs=jobs, progress=progress)
    failures = [
        say("{place}: {message}", place=student_id, message=cause)
        for student_id, cause in made.failures.items()
    ]
    problems = [*made.problems, *failures, *grades.problems]
    return Demo(td, folder / _ANSWERS, grades, problems, folder / _SCANS if on_paper else None)


def _scanned(td: TD, answers: Mapping[str, Typed]) -> bytes:
    """A copier's PDF of the fronts, each a little askew."""
    from PIL import Image

    from tdgen.jobs.shared.simulated_pages import FilledPages, with_letters

    layout, students, fronts = plan_layout(td, Kind.PERSONAL), open_record(td).students, []
    for rank, (key, typed) in enumerate(answers.items()):
        pages = FilledPages(answer_pages_path(td, key), layout, key)
        written = with_letters(td, students[key], typed)
        # The invented pen knows no letters, so formulas stay blank.
        written = {k: text for k, text in written.items() if layout.questions[k].kind is not AnswerKind.ZONE}
        if key == _CORRECTED[0]:
            label, first = _CORRECTED[1:]
            pages.answer({label: first}).strike(label, len(first))
            pages.answer({label: written.pop(label)}, correction=True)
        fronts.append(
            pages.answer(written).pictures[0].rotate(rank - 0.7, Image.Resampling.BILINEAR, fillcolor=255)
        )
    # With no date the bytes are the same each time, so a second demo finds these pages already read.
    undated = {"creationDate": None, "modDate": None}
    fronts[0].save(
        pdf := io.BytesIO(), "PDF", save_all=True, append_images=fronts[1:], resolution=200, **undated
    )
    return pdf.getvalue()


def _answers(td: TD) -> dict[str, Typed]:
    students = open_record(td).students
    work = {
        key: answer_sheet(td, issued, Dice(_SEED, key), _CAST.get(key))
        for key, issued in students.items()
        if issued.listed and key not in _ABSENT
    }
    for (number, step), factors in _SLIPS.items():
        for key, factor in factors.items():
            part, variant = td.parts[number - 1], students[key].variants[number - 1]
            work[key] |= slipped(part, variant, step, factor, Dice(_SEED, key), td.settings.language)
    work[_COPY.id] = copy_answers(td, work[_COPY.source], _COPY, Dice(_SEED, "copy"))
    return work


def _earlier_files(folder: Path) -> dict[str, str]:
    """The digests of what the last demo wrote, once nothing of the user's is known to be in the way."""
    manifest = folder / _MANIFEST
    written: dict[str, str] = {}
    if manifest.exists():
        written = read_stored(manifest, MANIFEST_FORMAT, lambda stored: dict(stored["files"]))
    in_the_way = [
        path
        for path in (folder / _TD, folder / _ROSTER, folder / _ANSWERS, folder / _SCANS)
        if path.exists() and _digest(path) != written.get(path.name)
    ]
    if not written:
        in_the_way += [path for path in (folder / "build/demo", folder / "answer_keys/demo") if path.exists()]
    if in_the_way:
        raise TdgenError(
            say(
                "{in_the_way} is yours, or you have edited it, so the demo changed nothing. Name another "
                "folder: tdgen demo DIR.",
                in_the_way=in_the_way[0],
            )
        )
    return written


def _note(folder: Path, name: str, written: dict[str, str]) -> None:
    written[name] = _digest(folder / name)
    write_file(folder / _MANIFEST, json.dumps({"format": MANIFEST_FORMAT, "files": written}))


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
