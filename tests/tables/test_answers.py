from datetime import UTC, datetime

import openpyxl
import pytest

from tdgen.assignment.student import Student
from tdgen.errors import TdgenError
from tdgen.grading.submission import Submission
from tdgen.quantities import Cell
from tdgen.tables.answers import Answers, read_answers
from tdgen.tables.question_titles import QuestionTitles

STUDENTS = [Student("007", "Kaci", email="lea@example.org"), Student("1", "Roux", email="tom@example.org")]
QUESTIONS = ["1.Q", "1.H"]


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "a.csv").write_text(text, encoding="utf-8")
        return read_answers([tmp_path / "a.csv"], STUDENTS, QUESTIONS, zone=UTC, **options)

    return read


def typed(answers):
    return [(s.student_id, {q: cell.text for q, cell in s.cells.items()}) for s in answers.submissions]


@pytest.mark.parametrize(
    "text",
    [
        "id;name;group;1.Q;1.H\n007;Kaci;G1;7,5;30",
        "TD 2;;\n\n;Matricule;1,h;;Q\n;007;30;;7,5",
        "Horodateur;Score;Adresse e-mail;1.Q Débit;1.Q Débit [Score];1.Q Débit [Commentaires];1.H\n"
        "12/03/2026 14:05:09;0 / 2;LEA@example.org;7,5;-- / 1;;30",
        "ID;Start time;Completion time;Email;Name;Total points;Quiz feedback;1.Q;Points - 1.Q;"
        "Feedback - 1.Q;1.H\n1;3/25/26 14:00;3/25/26 14:05;lea@example.org;Kaci;;;7,5;;;30",
        "ID;Heure de début;Heure de fin;Adresse de messagerie;Nom;Votre matricule;1.Q;1.H\n"
        "1;12/03/2026 14:00;12/03/2026 14:05;anonymous;;007;7,5;30",
        "id\tquestion\tanswer\n007\t1.Q\t7,5\n007\t1.h\t30",
    ],
)
def test_layouts(read, text):
    answers = read(text)
    assert (typed(answers), answers.problems) == ([("007", {"1.Q": "7,5", "1.H": "30"})], [])


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("1.Q Débit (L/s)", ("1.Q", "L/s", None)),
        ("1.Q(m3/h)", ("1.Q", "m3/h", None)),
        ("1.Q Débit en m3/h ?", ("1.Q", "m3/h", None)),
        ("1.Q Débit （en m³/h） (2 points)", ("1.Q", "m³/h", None)),
        ("1.H Hauteur(s) (H)", ("1.H", None, None)),
        ("1.P kW", ("1.P", "kW", None)),
        ("1.p [bar]", ("1.p", "bar", None)),
        ("1.H Hauteur min", ("1.H", None, None)),
        ("1.Q (série/parallèle)", ("1.Q", None, None)),
        ("Exercice 1 : q", ("1.Q", None, None)),
        ("2.q par (pompe 1)", ("2.Q_par", None, None)),
        ("Q (L/s)", ("1.Q", "L/s", None)),
        *((title, None) for title in ("H", "1.Q_max", "11.Q", "Question", "1.Q [Score]")),
    ],
)
def test_question_titles(title, expected):
    assert QuestionTitles(["1.Q", "1.H", "1.P", "1.p", "2.Q_par", "2.H"]).read(title) == expected


def test_all_submissions_come_back_with_place_time_and_unit(read):
    answers = read("Date;Heure;id;1.Q (m3/h);1.H\n12/03/2026;14:05;007;1;2\n\n;;007;;")
    time = datetime(2026, 3, 12, 14, 5, tzinfo=UTC)
    assert answers.submissions == [
        Submission("007", {"1.Q": Cell("1", "m3/h"), "1.H": Cell("2")}, "a.csv, row 2", time),
        Submission("007", {"1.Q": Cell("", "m3/h"), "1.H": Cell("")}, "a.csv, row 4"),
    ]


def test_long_layout_carries_answers_over(read):
    assert typed(read("id;question;réponse\n007;1.Q;a\n1;1.Q;x\n007;1.H;b\n007;1.Q;c")) == [
        ("007", {"1.Q": "a", "1.H": "b"}),
        ("1", {"1.Q": "x"}),
        ("007", {"1.Q": "c", "1.H": "b"}),
    ]


def test_long_layout_carries_over_in_order_of_time(read):
    answers = read("id;question;answer;time\n1;1.H;b;2026-03-13\n1;1.Q;a;2026-03-12")
    assert [(s.time.day, sorted(s.cells)) for s in answers.submissions] == [
        (13, ["1.H", "1.Q"]),
        (12, ["1.Q"]),
    ]


def test_named_columns(read):
    columns = {"id": "Code", "1.Q": "Débit (m3/h)", "1.H": "absent"}
    (submission,) = read("Code;debit (m3/h);1.H\n007;1;2", columns=columns).submissions
    assert submission.cells == {"1.Q": Cell("1", "m3/h"), "1.H": Cell("2")}


def test_exports_pasted_one_under_the_other(read):
    expected = {"1.Q": "a", "1.H": "b"}
    assert typed(read("id;1.Q;1.H\n007;a;b\nid;1.H;1.Q\n1;b;a")) == [("007", expected), ("1", expected)]


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("id;1.Q;1.H\n9;1;2", "a.csv, row 2: the id '9' is not in the roster. Not graded"),
        ("id;1.Q;1.H\n;1;2", "a.csv, row 2: there is no id"),
        ("id;1.Q;1.H\n7;1;2", "a.csv, row 2: the id '7' was taken for '007'"),
        ("007;1;2\nid;1.Q;1.H", "a.csv, row 1: '007 | 1 | 2' is above the header"),
        ("id;1.Q;1.H;1.Z\n1;1;2;3", "a.csv, row 1: unknown column '1.Z'"),
        ("id;1.Q;1.H;Réponse\n1;1;2;3", "a.csv, row 1: unknown column 'Réponse'"),
        ("id;;1.Q;1.H\n1;5;1;2", "a.csv, row 2: column B has no header"),
        ("id;1.Q (gal/j);1.H\n1;1;2", "a.csv, row 1: unknown unit 'gal/j'"),
        ("id;1.Q\n1;1", "No answer file has a column for 1.H"),
        ("id;question;answer\n1;Q;1\n1;H;2\n1;1.Z;3", "a.csv, row 4: unknown question '1.Z'"),
        ("id;1.Q;1.H;time\n1;1;2;hier", "a.csv, row 2: the time 'hier' cannot be read"),
        ("Timestamp;id;1.Q;1.H\n03/04/2026;1;1;2", "a.csv, row 1: the dates under 'Timestamp' are ambiguous"),
        ("id,1.Q,1.H\n1,1,2,\n007,1,2,", "a.csv, row 1: every row has one comma more"),
    ],
)
def test_problems(read, text, problem):
    assert [line[: len(problem)] for line in read(text).problems] == [problem]


@pytest.mark.parametrize("row", ["007,73,5,30", "007,73,5,"])
def test_decimal_comma_does_not_shift_answers_silently(read, row):
    answers = read(f"id,1.Q,1.H\n{row}\n1,73.5,30")
    assert [[cell.doubt for cell in s.cells.values()] for s in answers.submissions] == [
        ["error"] * 2,
        [None] * 2,
    ]
    assert "row 2: more cells than the header" in answers.problems[0]


def test_two_columns_for_one_question(read):
    answers = read("id;1.Q;1.H;1.q\n1;;0;5\n1;5;0;5\n1;4;0;5")
    assert [s.cells["1.Q"] for s in answers.submissions] == [
        Cell("5"),
        Cell("5"),
        Cell("4 | 5", doubt="error"),
    ]
    assert "columns B and D both hold 1.Q" in answers.problems[0]


def test_doubtful_cells(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["id", "1.Q"])
    for value in (39.847, datetime(2026, 5, 3), "03-mai", "#NUM!", "9" * 501):
        book.active.append([1, value])
    book.save(tmp_path / "a.xlsx")
    answers = read_answers([tmp_path], STUDENTS, ["1.Q"], zone=UTC)
    assert [submission.cells["1.Q"] for submission in answers.submissions] == [
        Cell("39.847", exact=True),
        Cell("2026-05-03", doubt="date"),
        Cell("03-mai", doubt="date"),
        Cell("#NUM!", doubt="error"),
        Cell("9" * 500, doubt="too_long"),
    ]


def test_folder(tmp_path):
    (tmp_path / "g2").mkdir()
    with pytest.raises(TdgenError, match="found no table of answers"):
        read_answers([tmp_path], STUDENTS, QUESTIONS, zone=UTC)
    files = {"a.csv": "id;1.Q\n1;a", "g2/b.txt": "id;1.H\n007;b", "c.pdf": "%PDF-", "~$a.xlsx": "", ".x": ""}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    answers = read_answers([tmp_path, tmp_path / "a.csv"], STUDENTS, QUESTIONS, zone=UTC)
    assert [submission.source for submission in answers.submissions] == ["a.csv, row 2", "g2/b.txt, row 2"]
    assert answers.problems == ["c.pdf: skipped, as it is not a table of answers."]


def test_other_readers_come_first(read):
    theirs = Answers([Submission("1", {"1.Q": Cell("a"), "1.H": Cell("b")})], ["a note"])
    assert read("x;y", readers=[lambda table, directory: None, lambda table, directory: theirs]) == theirs


def test_no_usable_header(read):
    with pytest.raises(TdgenError, match=r"a.csv: found no header.*'Code', 'Débit'.*\[columns\]"):
        read("Code;Débit\n1;2")
