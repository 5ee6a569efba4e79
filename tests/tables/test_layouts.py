"""Tables as instructors and departments lay them out. Every name and id is invented."""

import io
import zipfile
from datetime import UTC, datetime
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tdgen.assignment.student import Student
from tdgen.errors import TdgenError
from tdgen.quantities import parse_unit
from tdgen.tables.answers import read_answers
from tdgen.tables.question_titles import QuestionTitles
from tdgen.tables.roster import read_roster

WORKBOOKS = Path(__file__).parent / "workbooks"
CLASS = [Student(key, name) for key, name in zip(("101", "102", "103", "104"), "ABCD", strict=True)]
UNITS = {"1.Q": "L/s", "1.H": "m", "2.H": "m", "2.P": "kW", "2.p_A": "kPa", "2.eta": "%"}
UNITS = {label: parse_unit(text) for label, text in UNITS.items()}


def answers_of(path, questions=("1.Q", "1.H", "2.H"), **options):
    answers = read_answers([path], CLASS, questions, zone=UTC, units=UNITS, **options)
    rows = [
        (its.student_id, *(f"{q}={c.text}{c.unit or ''}" for q, c in sorted(its.cells.items()) if c.text))
        for its in answers.submissions
    ]
    return sorted(rows), [line for line in answers.problems if not line.startswith("No answer file")]


@pytest.fixture
def csv(tmp_path):
    def write(text):
        (tmp_path / "t.csv").write_text(text, encoding="utf-8")
        return tmp_path / "t.csv"

    return write


def workbook(folder, rows, merges=(), hidden=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merges:
        book.active.merge_cells(cells)
    for state, its_rows in hidden:
        (sheet := book.create_sheet("Ancien")).sheet_state = state
        for row in its_rows:
            sheet.append(row)
    book.save(folder / "t.xlsx")
    return folder / "t.xlsx"


@pytest.mark.parametrize(
    "header",
    [
        "Matricule;Exercice 1;;Exercice 2\n;1.Q;1.H;2.H",
        "Matricule;Exercice 1;;Exercice n° 2 : couplage\n;Q;H;H",
        "TD 2;;;\n;Ex1;;Ex2\nMatricule;Q;H;H",
        "Matricule;Exercice 1;Exercice 1;Exercice 2\nMatricule;Q;H;H",
        ";1.Q;1.H;2.H\nMatricule;Débit;Hauteur;Hauteur",
        "Matricule;Réponses;;\n;1.Q;1.H;2.H",
        "Matricule / رقم التسجيل;1.Q الصبيب;الارتفاع 1.H;2.H",
        "رقم التسجيل;التمرين 1;;التمرين 2\nMatricule;Q;H;H",
        "Matricule;1.Q;1.H;2.H\nرقم التسجيل;الصبيب;الارتفاع;الارتفاع",
        "Matricule;1.Q;1.H;2.H\n;-;(-);sans unité",
        "id;1.H;2.H;1.Q\nid;1.Q;1.H;2.H",
    ],
)
def test_headers_of_several_rows_or_languages(csv, header):
    assert answers_of(csv(f"{header}\n101;1;2;3")) == ([("101", "1.H=2", "1.Q=1", "2.H=3")], [])


@pytest.mark.parametrize(
    "header", ["id;1.Q;1.H\n;m3/h;(cm)", "id;Exercice 1;\n;Q;H\n;en m3/h;[cm]", "id;1.Q;1.H\nid;m3/h;cm"]
)
def test_a_row_of_units_belongs_to_the_header(csv, header):
    assert answers_of(csv(f"{header}\n101;1;2")) == ([("101", "1.H=2cm", "1.Q=1m3/h")], [])


@pytest.mark.parametrize("row", [";73,5;m", ";je ne sais pas;", ";;30 m"])
def test_a_first_row_without_its_id_is_not_taken_for_titles(csv, row):
    rows, (problem,) = answers_of(csv(f"id;1.Q;1.H\n{row}\n101;1;2"))
    assert rows == [("101", "1.H=2", "1.Q=1")] and "row 2: there is no id" in problem


@pytest.mark.parametrize(
    "text",
    [
        "id;1.Q;1.H;;id;1.Q;1.H\n101;1;2;;103;5;6\n102;3;;;;;",
        "id;1.Q;1.H;id;1.H;1.Q;id;1.Q;1.H\n101;1;2;103;6;5;102;3;",
        "N°;Nom;Matricule G1;1.Q;1.H;N°;Nom;Matricule G2;1.Q;1.H\n1;A;101;1;2;3;C;103;5;6\n2;B;102;3",
        "1.Q;1.H;id;1.Q;1.H;id\n1;2;101;5;6;103\n3;;102",
        "id;1.Q;;id;1.H\n101;1;;103;6\n102;3;;101;2\n103;5",
        "id;1.Q;1.H;;;;\n101;1;2;;id;1.Q;1.H\n102;3;;;103;5;6",
        ";;;;id;1.Q;1.H\nid;1.Q;1.H;;103;5;6\n101;1;2\n102;3",
        "id;Ex 1;;;id;Ex 1;\n;Q;H;;;Q;H\n101;1;2;;103;5;6\n102;3",
        "id;1.Q;id;1.H\n101;1;101;2\n102;3;102;\n103;5;103;6",
    ],
)
def test_answers_side_by_side_stay_with_their_students(csv, text):
    rows, problems = answers_of(csv(text))
    cells = sorted((key, cell) for key, *theirs in rows for cell in theirs)
    expected = [("101", "1.H=2"), ("101", "1.Q=1"), ("102", "1.Q=3"), ("103", "1.H=6"), ("103", "1.Q=5")]
    assert (cells, problems) == (expected, [])


def test_a_partner_in_a_second_column_of_ids_is_reported(csv):
    rows, (problem,) = answers_of(csv("Matricule 1;Matricule 2;1.Q\n101;102;7"))
    assert rows == [("101", "1.Q=7")] and "column B, 'Matricule 2', was ignored" in problem


@pytest.mark.parametrize(
    "text",
    [
        "Matricule;Nom;Prénom;;Matricule;Nom;Prénom\n101;Kaci;Léa;;103;Saïd;Ali\n102;Roux;Tom",
        "N°;Nom;Prénom;Matricule;N°;Nom;Prénom;Matricule\n1;Kaci;Léa;101;3;Saïd;Ali;103\n2;Roux;Tom;102",
        "G1;;;G2;\nMatricule;Nom;;N° étudiant;Nom\n101;Kaci Léa;;103;Saïd Ali\n102;Roux Tom",
        "Matricule;Nom\n101;Kaci Léa;;Matricule;Nom\n102;Roux Tom;;103;Saïd Ali",
        *(
            f"{header}\n101;Kaci;Léa\n102;Roux;Tom\n103;Saïd;Ali"
            for header in (
                'Matricule / رقم التسجيل;"اللقب\nNom";Prénom (الإسم)',
                "رقم التسجيل;اللقـــب;الاســم",
                "Matricule / Student ID;Nom / Surname;Prénom (First name)",
                "Matricule;Nom;Prénom\nرقم التسجيل;اللقب;الاسم",
                "رقم التسجيل;اللقب;الاسم\nMatricule;Nom;Prénom",
                "Matricule;Étudiant;\n;Nom;Prénom",
            )
        ),
        "Matricule;Nom;رقم التسجيل;اللقب\n101;Kaci Léa;9;ق\n102;Roux Tom;8;ر\n103;Saïd Ali;7;س",
    ],
)
def test_class_lists(csv, text):
    roster = read_roster(csv(text))
    assert [(s.id, s.name) for s in roster.students] == [
        ("101", "Kaci Léa"),
        ("102", "Roux Tom"),
        ("103", "Saïd Ali"),
    ]
    assert roster.problems == []


def test_a_second_block_under_an_unknown_title_is_reported(csv):
    assert "column E, 'Nom'" in read_roster(csv("id;Nom;;Code;Nom\n1;A;;2;B")).problems[0]


def test_canvas_is_read_by_the_ids_that_students_know(csv):
    roster = read_roster(
        csv(
            "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7)\n    Points Possible,,,,,20\n"
            '"Roux, Tom",102,101,troux,G2,\n"Student, Test",9,,f00,G2,'
        )
    )
    assert (roster.students, roster.problems) == ([Student("101", "Roux, Tom", "G2")], [])
    quiz = (
        "name,id,sis_id,section,section_id,section_sis_id,submitted,attempt,5501: 1.Q Débit,1.0,n correct,"
        "n incorrect,score\nTom,102,101,G2,3,,2027-03-10 14:05:09 UTC,1,73.5,0,0,1,0"
    )
    assert answers_of(csv(quiz)) == ([("101", "1.Q=73.5")], [])


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_named_and_not_read(tmp_path, state):
    old = [(state, [["id", "1.Q"], [101, 9]])]
    rows, (problem,) = answers_of(workbook(tmp_path, [["id", "1.Q"], [101, 1]], hidden=old))
    assert rows == [("101", "1.Q=1")] and "hidden sheet 'Ancien' was not read" in problem
    for visible in ([], [["Voir l'autre feuille"]]):
        with pytest.raises(TdgenError, match="hidden sheet 'Ancien'"):
            answers_of(workbook(tmp_path, visible, hidden=old))


def test_merged_cells_in_a_class_list(tmp_path):
    rows = [["Groupe", "id", "Nom et prénom"], ["G1", 1, "Kaci", "Léa"], [None, 2, "Roux", "Tom"], []]
    roster = read_roster(workbook(tmp_path, [*rows, [None, 3, "Saïd"]], ["C1:D1", "A2:A4", "B3:B4"]))
    expected = [Student("1", "Kaci Léa", "G1"), Student("2", "Roux Tom", "G1"), Student("3", "Saïd")]
    assert (roster.students, roster.problems) == (expected, [])


def test_merged_cells_among_answers(tmp_path):
    long = [["id", "question", "réponse"], [101, "1.Q", 1], [None, "1.H", 2]]
    assert answers_of(workbook(tmp_path, long, ["A2:A3"])) == ([("101", "1.H=2", "1.Q=1")], [])
    wide = [["id", "1.Q", "1.H"], [101, 1, 2], [102, None, 3], [103, 4]]
    rows, (problem,) = answers_of(workbook(tmp_path, wide, ["B2:B3", "B4:C4"]))
    assert rows == [("101", "1.H=2", "1.Q=1"), ("102", "1.H=3", "1.Q=1"), ("103", "1.Q=4")]
    assert "row 4: '4' is merged" in problem and "leaves 1.H blank" in problem


def test_ods_merges_hide_what_they_cover_and_its_sheets_may_be_hidden(tmp_path):
    def cell(text, spans="", tag="table-cell"):
        return f'<table:{tag} office:value-type="string" {spans}><text:p>{text}</text:p></table:{tag}>'

    def table(name, style, *rows):
        body = "".join(f"<table:table-row>{''.join(row)}</table:table-row>" for row in rows)
        return f'<table:table table:name="{name}" table:style-name="{style}">{body}</table:table>'

    head = [cell("id"), cell("question"), cell("answer")]
    first = [cell(101, 'table:number-rows-spanned="2"'), cell("1.Q"), cell(1)]
    second = [cell(102, tag="covered-table-cell"), cell("1.H"), cell(2)]
    content = (
        '<office:document-content><office:automatic-styles><style:style style:name="off" '
        'style:family="table"><style:table-properties table:display="false"/></style:style>'
        "</office:automatic-styles><office:body><office:spreadsheet>"
        f"{table('A', 'on', head, first, second)}{table('B', 'off', head, [cell(101), cell('1.Q'), cell(9)])}"
        "</office:spreadsheet></office:body></office:document-content>"
    )
    with zipfile.ZipFile(WORKBOOKS / "kinds.ods") as old, zipfile.ZipFile(data := io.BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, content if name == "content.xml" else old.read(name))
    (tmp_path / "t.ods").write_bytes(data.getvalue())
    rows, (problem,) = answers_of(tmp_path / "t.ods")
    assert rows == [("101", "1.H=2", "1.Q=1")] and "hidden sheet 'B'" in problem


def test_xls_merges_and_hidden_sheets():
    """Written by xlwt: `id` and 101 are merged downwards, and a hidden sheet gives 101 other answers."""
    rows, (problem,) = answers_of(WORKBOOKS / "merged.xls")
    assert rows == [("101", "1.H=2", "1.Q=1"), ("101", "1.H=4", "1.Q=3")] and "hidden sheet" in problem


@pytest.mark.parametrize(
    ("title", "unit", "remark"),
    [
        ("2.P Puissance absorbée Pa", None, None),
        ("2.P Énergie consommée en un jour", None, None),
        ("1.H Hauteur Hp", None, None),
        ("1.Q Débit à la vitesse n1", None, None),
        ("1.H Hauteur, Q étant en m3/s.", None, None),
        ("1.H Hauteur en m, avec D en mm", "m", None),
        ("1.H Hauteur (m) pour un débit (L/s)", "m", None),
        ("2.p_A Pression d'arrêt pA", None, None),
        ("2.p_A Pression d'arrêt (pA)", None, None),
        ("2.p_A Pression d'arrêt (bar)", "bar", None),
        ("2.p_A Pression (mCE)", "mCE", None),
        ("2.P Puissance kW", None, None),
        ("1.Q en m3/h", "m3/h", None),
        ("1.H Perte de charge sur 2 km", None, "'km' in the title of 1.H was not taken"),
        ("1.H Hauteur, D étant en mm", None, "was not taken"),
        ("1.H Hauteur, avec D (mm)", None, "was not taken"),
        ("1.Q Débit total si la première pompe donne 30 m3/h", None, "was not taken"),
        ("2.P Puissance W", None, "write it in brackets: (W)"),
        ("1.Q Donner le débit en m3/h au point de fonctionnement", "m3/h", "were read in m3/h"),
        ("1.Q Débit m3/h", "m3/h", "were read in m3/h"),
        ("2.P Puissance absorbée (Pa)", None, "unsuitable unit 'Pa'"),
        ("1.Q (barils/lune)", None, "unknown unit 'barils/lune'"),
    ],
)
def test_a_title_gives_a_unit_only_where_it_can_be_one(title, unit, remark):
    read = QuestionTitles(list(UNITS), UNITS).read(title)
    assert read.unit == unit
    assert remark in read.remark if remark else read.remark is None


DUE = datetime(2027, 3, 12, 18, tzinfo=UTC)


@pytest.mark.parametrize(
    ("title", "texts", "deadline", "days", "words"),
    [
        ("Timestamp", ["3/10/2027 2:05:09 PM", "4/2/2027 9:15:00 AM"], None, ["03-10", "04-02"], "month/day"),
        ("Horodateur", ["03/10/2027 2:05 PM"], None, ["03-10"], "month/day"),
        ("Timestamp", ["3/10/2027 14:05"], None, ["03-10"], "month/day"),
        ("Timestamp", ["10/03/2027 2:05 PM"], DUE, ["03-10"], "day/month"),
        ("Date", ["03/10/2027 14:05"], DUE, ["03-10"], "month/day"),
        ("Horodateur", ["10/03/2027 14:05"], DUE, ["03-10"], "day/month"),
        ("Horodateur", ["03/04/2027 14:05"], DUE, ["04-03"], "day/month"),
        ("Horodateur", ["10/03/2027 14:05"], None, ["03-10"], None),
        ("Horodateur", ["10/03/2027 14:05", "02/04/2027 10:00"], None, ["03-10", "04-02"], "day/month"),
        ("Horodateur", ["10/03/2027 14:05", "13/03/2027 10:00"], DUE, ["03-10", "03-13"], None),
        ("طابع زمني", ["2027/03/12 11:05:09 م غرينتش-2"], DUE, ["03-13"], None),
        ("Timestamp", [datetime(2027, 10, 3, 9), "3/13/2027 9:00"], DUE, ["03-10", "03-13"], "month/day"),
        ("Timestamp", [datetime(2027, 3, 10, 9), "13/03/2027 9:00"], DUE, ["03-10", "03-13"], None),
        ("Date", ["2027-03-12"], DUE, ["03-12"], "has no hour"),
        ("Date", ["2027-03-11"], DUE, ["03-11"], None),
    ],
)
def test_a_guess_about_a_date_is_reported_when_it_can_change_a_mark(
    tmp_path, title, texts, deadline, days, words
):
    path = workbook(tmp_path, [[title, "Matricule", "1.Q"], *([text, 101, 1] for text in texts)])
    answers = read_answers([path], CLASS, ["1.Q"], zone=UTC, deadline=deadline)
    assert [f"{its.time.astimezone(UTC):%m-%d}" for its in answers.submissions] == days
    assert [words in line for line in answers.problems] == ([True] if words else [])


_SCRAPS = ["", "", "id", "Matricule", "Nom", "1.Q", "H", "Exercice 1", "m", "101", "102", "7", "email"]


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.lists(st.lists(st.sampled_from(_SCRAPS), max_size=7), max_size=5))
def test_no_student_is_lost_in_silence_under_any_jumble(tmp_path_factory, rows):
    path = tmp_path_factory.getbasetemp() / "jumble.csv"
    path.write_text("\n".join(["id;1.Q", *map(";".join, rows), "104;5"]), encoding="utf-8")
    found, problems = answers_of(path)
    assert "104" in [row[0] for row in found] or any("104" in line for line in problems)
