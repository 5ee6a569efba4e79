"""A small class to work on, whose names and ids are invented; and which tests are slow."""

from fnmatch import fnmatchcase
from pathlib import Path

import pytest

import tdgen

CORE = ("operating-point", "coupling", "suction-limit", "specific-speed")
ROSTER = (
    "id,name,group,email\n"
    "007,Lefèvre Zoé,G2,zoe@example.org\n"
    "008,حدّاد يوسف,G10,youssef@example.org\n"
    "009,D'Arcy {Tom} & 100% _#$^~\\,G2,tom@example.org\n"
)


class Course:
    """A TD file and a roster in a temporary folder."""

    def __init__(self, folder):
        self.folder = folder
        self.path, self.roster = folder / "td.toml", folder / "roster.csv"
        self.build, self.keys = folder / "build" / "td", folder / "answer_keys" / "td"
        self.roster.write_text(ROSTER, encoding="utf-8")
        self.write()

    def write(self, *templates, top="", each="", seed="a seed for the tests"):
        """`top` follows the required keys; `each` goes in every [[exercise]]."""
        tables = (f'[[exercise]]\ntemplate = "{name}"\n{each}\n' for name in templates or CORE[:1])
        opening = f'id = "td"\ntitle = "TD N° 2"\nseed = "{seed}"\n{top}\n'
        self.path.write_text(opening + "".join(tables), encoding="utf-8")
        return self

    def core(self, **settings):
        return self.write(*CORE, **settings)

    def enrol(self, count):
        rows = (f"{n:05},Student {n},G{n % 4 + 1},s{n}@example.org\n" for n in range(1, count + 1))
        self.roster.write_text("id,name,group,email\n" + "".join(rows), encoding="utf-8")
        return self

    def generate(self, pdf=False, **options):
        return tdgen.generate(self.path, self.roster, pdf=pdf, **options)

    def grade(self, table=None, pdf=False):
        """`table` is the text of an answer file; by default, the key is graded."""
        answers = self.keys / "key.csv"
        if table is not None:
            answers = self.folder / "answers.csv"
            answers.write_text(table, encoding="utf-8")
        return tdgen.grade(self.path, answers, pdf=pdf)


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path)


@pytest.hookimpl(tryfirst=True)  # before -m chooses
def pytest_collection_modifyitems(items):
    lines = Path(__file__).with_name("slow.txt").read_text(encoding="utf-8").splitlines()
    for item in items:
        name = item.nodeid.partition("[")[0].removeprefix("tests/")
        fitting = [line for line in lines if fnmatchcase(name, line.removeprefix("!"))]
        if fitting and not fitting[-1].startswith("!"):
            item.add_marker(pytest.mark.slow)
