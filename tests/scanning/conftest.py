"""Invented classes with printed answer pages, which are made once and copied for each test."""

import csv
import shutil

import pytest

import tdgen
from tdgen.jobs.shared.simulated_pages import FilledPages
from tdgen.storage.layouts import kept_layouts, read_layout
from tests.conftest import Course

PAGE = '[sheet]\nanswers = "page"'


class Papers(Course):
    def __init__(self, folder):
        self.folder = folder
        self.path, self.roster = folder / "td.toml", folder / "roster.csv"
        self.build, self.keys = folder / "build" / "td", folder / "answer_keys" / "td"

    def blank(self, sheet, seed="", **pen):
        (digest,) = kept_layouts(self.keys)
        pdf = self.build / "answer-pages" / f"{sheet}.pdf"
        return FilledPages(pdf, read_layout(self.keys, digest), sheet + seed, **pen)

    def right(self, sheet):
        """The first exercise's key, as a student would write it."""
        with (self.keys / "key.csv").open(encoding="utf-8-sig") as table:
            row = next(row for row in csv.DictReader(table, delimiter=";") if sheet in row.values())
        figures = {title.split()[0]: text for title, text in row.items() if title.startswith("1.")}
        rounded = {k: float(f"{float(text.replace(',', '.')):.4g}") for k, text in figures.items()}
        return {k: f"{figure:.10g}".replace(".", ",") for k, figure in rounded.items()}

    def front(self, sheet, answers=None, seed="", **pen):
        return self.blank(sheet, seed, **pen).answer(answers or self.right(sheet)).pictures[0]

    def save(self, name, *pictures, **options):
        (path := self.folder / name).parent.mkdir(exist_ok=True)
        more = {"save_all": True, "append_images": pictures[1:]} if pictures[1:] else {}
        pictures[0].save(path, **more, **options)
        return path

    def scan(self, *pictures, name="scan.pdf", **options):
        return tdgen.scan(self.path, [self.save(name, *pictures)] if pictures else [], **options)

    def answers(self, student, *files):
        graded = tdgen.grade(self.path, files, pdf=False).as_json()
        return next(its["answers"] for its in graded["students"] if its["id"] == student)

    def read(self, student, *files):
        """Whatever was read with no doubt."""
        answers = self.answers(student, *files).items()
        return {k: its["typed"] for k, its in answers if its["status"] not in ("blank", "review")}

    def waiting(self, student, *files):
        return [k for k, its in self.answers(student, *files).items() if its["status"] == "review"]


def _printed(name, *templates, copies=None):
    @pytest.fixture(scope="session", name=f"printed_{name}")
    def printed(tmp_path_factory):
        course = Course(tmp_path_factory.mktemp(name)).write(*templates, top=PAGE, seed=f"a seed for {name}")
        tdgen.generate(course.path, None if copies else course.roster, copies=copies)
        return course.folder

    @pytest.fixture(name=name)
    def copied(request, tmp_path):
        return Papers(shutil.copytree(request.getfixturevalue(f"printed_{name}"), tmp_path / name))

    return printed, copied


_printed_papers, _papers = _printed(
    "papers", "operating-point", "coupling", "suction-limit", "specific-speed"
)
_printed_numbered, _numbered = _printed("numbered", "operating-point", copies=3)
_printed_common, _common = _printed("common", "operating-point", copies=1)
