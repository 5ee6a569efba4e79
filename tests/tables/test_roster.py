import pytest

from tdgen.assignment.student import Student
from tdgen.errors import TdgenError
from tdgen.tables.formats.writing import Sheet, write_xlsx
from tdgen.tables.roster import read_roster


@pytest.fixture
def read(tmp_path):
    def read(text, columns=None):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        return read_roster(tmp_path / "list.csv", columns)

    return read


@pytest.mark.parametrize(
    "text",
    [
        "id,name,group,email\n007,Kaci Léa,G1,lea@example.org",
        "Faculté;;\nGroupe;1\n\n;N°;MATRICULE;NOM;PRENOM;Gr.;E-mail\n;1;007;Kaci;Léa;G1;lea@example.org\n;;",
        "Prénom,Nom de famille,Numéro d’identification,Adresse de courriel,Groupes\n"
        "Léa,Kaci,007,lea@example.org,G1",
        "First name,Surname,ID number,Email address,Groups\nLéa,Kaci,'007,lea@example.org,G1",
        "N° étudiant;Nom et prénom;الاسم;Groupe TD;Courriel\n007;Kaci  Léa;ليا;G1;lea@example.org",
        "رقم التسجيل;اللقب;الاسم;الفوج;البريد الإلكتروني\n007;Kaci;Léa;G1;lea@example.org",
    ],
)
def test_layouts(read, text):
    roster = read(text)
    assert (roster.students, roster.problems) == ([Student("007", "Kaci Léa", "G1", "lea@example.org")], [])


def test_email_stands_for_a_missing_id(read):
    header = "Prénom,Nom,Numéro d'identification,Adresse de courriel\n"
    roster = read(header + "Léa,Kaci,,Lea@example.org")
    assert (roster.students[0].id, roster.problems) == ("lea@example.org", [])
    assert "row 3: 'B A' has no id" in read(header + "Léa,Kaci,7,\nA,B,,b@example.org").problems[0]


def test_named_columns_win_and_absent_ones_fall_back(read):
    columns = {"id": "code", "name": "Élève", "group": "Classe", "1.Q": "Débit"}
    assert read("id;Code;Eleve;Groupe\n1;A7;Kaci;G1", columns).students == [Student("A7", "Kaci", "G1")]


@pytest.mark.parametrize("row", [";Sans Numéro", "Total;2 étudiants", "Le chef de département;"])
def test_row_that_is_no_student_is_reported(read, row):
    roster = read(f"id;name\n1;A\n{row}\n2;B")
    assert [student.id for student in roster.students] == ["1", "2"]
    assert [problem[:15] for problem in roster.problems] == ["list.csv, row 3"]


def test_student_above_the_header_is_reported(read):
    assert "row 1: '1 | A' is above the header" in read("1;A\nid;name\n2;B").problems[0]


def test_every_sheet_and_repeated_header(tmp_path):
    sheets = [
        Sheet("G1", ["id", "name"], [[1, "A"], ["name", "id"], ["B", 2.0]]),
        Sheet("Notes", ["Salle"], []),
        Sheet("G2", ["Matricule", "Nom"], [[202031045678, "C"]]),
    ]
    write_xlsx(tmp_path / "l.xlsx", sheets)
    roster = read_roster(tmp_path / "l.xlsx")
    assert roster.students == [Student("1", "A"), Student("2", "B"), Student("202031045678", "C")]
    assert [problem[:30] for problem in roster.problems] == ["l.xlsx, sheet 'Notes': skipped"]


@pytest.mark.parametrize(
    ("text", "columns", "message"),
    [
        ("id;name\nab1;A\n2;B\nAB1;C", None, "row 4: duplicate id 'AB1'.*row 2"),
        ("id;name\n2,02031E+11;A", None, "row 2: Excel turned the id into scientific notation"),
        ("id;name\n#N/A;A", None, "row 2: the id '#N/A' is an error"),
        ("id;name\n1;" + "x" * 501, None, "row 2: the name has more than 500"),
        ("Code;Élève\n1;A", None, r"'Code', 'Élève'.*\[columns\]"),
        ("id;name\n1;A", {"emial": "x"}, "Did you mean 'email'"),
        ("id;name\n", None, "no student"),
        ("", None, "empty"),
    ],
)
def test_errors(read, text, columns, message):
    with pytest.raises(TdgenError, match=message):
        read(text, columns)
