"""A TD of two numbers, and what it takes to answer it by hand."""

import csv

import pytest

import tdgen
from tdgen.tables.formats.reading import read_tables
from tdgen.tables.formats.writing import Sheet, write_xlsx

ASKED = 'questions = ["K", "Q"]\nquestion.K = { points = 5 }'
TEAMS = (
    "matricule;nom;groupe;binôme;email\n"
    "101;Amel;G1;1;amel@example.org\n102;Bilal;G1;Binôme 01;bilal@example.org\n"
    "103;Chloé;G1;Turbine;chloe@example.org\n104;Driss;G1;turbine;driss@example.org\n"
    "201;Emna;G2;1;emna@example.org\n202;Farid;G2;1;farid@example.org\n"
    "203;Gaël;G2;-;gael@example.org\n"
)


class Lesson:
    def __init__(self, course):
        self.course, self.path, self.keys, self.build = course, course.path, course.keys, course.build

    def copies(self, count, top="", **options):
        self.course.write(top=top, each=ASKED)
        return tdgen.generate(self.path, copies=count, pdf=False, **options)

    def teams(self, *changes, top=""):
        """`changes` are replacements in the invented roster."""
        roster = TEAMS
        for old, new in changes:
            assert old in roster
            roster = roster.replace(old, new)
        self.course.roster.write_text(roster, encoding="utf-8")
        return self.course.write(top=f"teams = true\n{top}", each=ASKED).generate()

    def rows(self, path):
        return list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines(), delimiter=";"))

    @property
    def key(self):
        return {row[0]: row[1:] for row in self.rows(self.keys / "key.csv")[1:]}

    def right(self, sheet):
        """To four figures, as a student would give them."""
        return ";".join(f"{float(text.replace(',', '.')):.4g}" for text in self.key[sheet])

    def half(self, sheet):
        """Worth the first question's 5 points."""
        return self.right(sheet).split(";")[0] + ";"

    def grade(self, who, *rows):
        return self.course.grade("\n".join([f"{who};1.K;1.Q", *rows]))

    def tex(self, sheet):
        return (self.build / "sheets" / f"{sheet}.tex").read_text(encoding="utf-8")

    def review(self):
        rows = read_tables(self.keys / "results" / "review.xlsx")[0].rows[2:]
        return [[row.text(column) for column in range(11)] for row in rows]

    def decide(self, *rows):
        header = ["id", "name", "question", "typed", "e", "r", "o", "credit", "meant", "comment", "tdgen"]
        write_xlsx(self.keys / "results" / "review.xlsx", [Sheet("review", header, rows)])

    def worksheet(self, *ids):
        path = self.course.folder / "worksheet.csv"
        rows = (f"Participant {n},Somebody,{its},,20,-\n" for n, its in enumerate(ids, 1))
        header = "Identifier,Full name,ID number,Grade,Maximum grade,Last modified (grade)\n"
        path.write_text(header + "".join(rows), encoding="utf-8")
        return path


@pytest.fixture
def lesson(course):
    return Lesson(course)
