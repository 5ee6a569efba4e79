import re

import pytest
from typer.testing import CliRunner

import tdgen
from tdgen import TdgenError
from tdgen.cli.app import app
from tdgen.jobs.backup import backup, restore
from tests.moodle.stand_in import as_csv, attempt, read_bank, report


def named(grades):
    return {its["name"]: its["mark"] for its in grades.as_json()["students"] if its["name"]}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "either --roster FILE.* or --copies N"),
        ({"roster": "r.csv", "copies": 3}, "not both"),
        *(({"copies": count}, "from 1 to 2000") for count in (0, -1, 2001, 2.5, True)),
    ],
)
def test_a_wrong_request_writes_nothing(course, options, message):
    with pytest.raises(TdgenError, match=message):
        tdgen.generate(course.path, **options)
    assert not course.keys.exists()


def test_a_roster_and_copies_do_not_replace_each_other_by_accident(lesson):
    lesson.copies(2)
    with pytest.raises(TdgenError, match=r"issued with --copies.*--reissue"):
        lesson.course.generate()
    lesson.course.generate(reissue=True)
    with pytest.raises(TdgenError, match="issued with --roster"):
        lesson.copies(2)
    with pytest.raises(TdgenError, match="teams come from a roster"):
        lesson.copies(2, top="teams = true")


def test_sheets_stay_as_issued_whatever_the_later_count(lesson):
    assert lesson.copies(3).students == 3
    key, sheet, third = lesson.key, lesson.tex(2), lesson.right("3")
    assert list(key) == ["1", "2", "3"] and len(set(map(tuple, key.values()))) == 3
    assert "dotfill" in sheet and re.search(r"du sujet.*textbf\{2\}", sheet)
    assert lesson.copies(5).new == 2
    assert lesson.key.items() > key.items() and lesson.tex(2) == sheet
    assert "from 3 on" in lesson.copies(2).problems[0]
    assert lesson.grade("id", f"3;{third}").marks == {"1": None, "2": None, "3": 20}


@pytest.mark.parametrize(
    ("header", "row", "student_id"),
    [
        ("id;name", "2;Zoé Petit", "2"),
        ("Nom;Prénom;N° du sujet", "Zoé;Petit;n° 02", "2"),
        ("copie;matricule;nom", "2.0;'0077;Zoé Petit", "0077"),
        ("Numéro;Nom;Matricule", "2;Zoé Petit;1", "1"),
        ("id;name;student id;group", "2;Zoé Petit;E7;G1", "E7"),
        ("Sheet number;Email;Name;Name2", "#2;Zoe@example.org;;Zoé Petit", "zoe@example.org"),
    ],
)
def test_a_row_is_graded_by_its_number_under_its_name(lesson, header, row, student_id):
    lesson.copies(2)
    grades = lesson.grade(header, f"{row};{lesson.right('2')}")
    absent, found = grades.as_json()["students"]
    assert (found["id"], found["name"], found["sheet"], found["mark"]) == (student_id, "Zoé Petit", "2", 20)
    assert absent["mark"] is None and not grades.problems
    assert lesson.rows(grades.results / "marks.csv")[2][:2] == [student_id, "Zoé Petit"]


@pytest.mark.parametrize(("header", "row"), [("Matricule", "002"), ("N°;id", "2;1")])
def test_a_doubtful_column_of_numbers_is_named(lesson, header, row):
    lesson.copies(2)
    grades = lesson.grade(header, f"{row};{lesson.right('2')}")
    assert f"'{header.split(';')[0]}' was read as the sheet's number" in grades.problems[0]


def test_the_empty_table_is_filled_in_and_never_overwritten(lesson):
    lesson.copies(2)
    path = lesson.build / "answers.csv"
    path.write_bytes(path.read_bytes().replace(b"2;;;;;", b"2;Zoe;;;;"))
    assert "was kept" in lesson.copies(3).problems[0]
    path.write_bytes(path.read_bytes().replace(b"Zoe;;;;", f"Zoe;77;G1;{lesson.right('2')}".encode()))
    assert tdgen.grade(lesson.path, path, pdf=False).marks == {"1": None, "77": 20, "3": None}


def test_rival_claims_lose_nothing(lesson):
    lesson.copies(4)
    grades = lesson.grade(
        "sujet;matricule;nom",
        f"1;;Amel;{lesson.right('1')}",
        f"1;;Bilal;{lesson.half('1')}",
        f"2;77;Chloé;{lesson.half('2')}",
        f"3;077;chloe;{lesson.right('3')}",
        f"4;77;Driss;{lesson.right('4')}",
        f"4;;;{lesson.half('4')}",
        "9;;Emna;1;2",
    )
    assert grades.marks == {"1": 20, "1 (Bilal)": 5, "77": 5, "3": 20, "4": 20, "4 (2)": 5}
    told = "\n".join(grades.problems)
    assert re.search("Sheet 1 is claimed by Amel in answers.csv, row 2 and Bilal", told)
    assert "Chloé (77) has answers to the sheets 2 and 3" in told
    assert re.search("Chloé.* and Driss.* give one id", told)
    assert re.search("'9' is not the number of a sheet.*Emna", told)
    assert tdgen.gradebook(lesson.path).averages == {
        "77": 5, "Amel": 20, "Bilal": 5, "td: 3": 20, "Driss": 20, "td: 4 (2)": 5
    }  # fmt: skip
    (lesson.course.folder / "answers.csv").unlink()
    assert tdgen.grade(lesson.path, pdf=False).marks == grades.marks


def test_a_name_given_once_serves_for_all_the_rows_of_a_sheet(lesson):
    lesson.copies(2)
    k, q = lesson.right("1").split(";")
    grades = lesson.course.grade(f"sujet;nom;question;réponse\n1;Amel;1.K;{k}\n1;;1.Q;{q}")
    assert named(grades) == {"Amel": 20} and not grades.problems


def test_a_decision_and_an_extension_stay_with_the_sheet_when_an_id_is_added(lesson):
    late = '[grading]\nlate_penalty = 2\n[schedule]\ntimezone = "UTC"\ndeadline = 2027-03-01\n'
    lesson.copies(2, top=late + 'extensions = { "2" = 2027-03-09 }')
    lesson.grade("sujet", f"2;{lesson.half('2')}12 ou 13")
    (row,) = lesson.review()
    lesson.decide([*row[:7], "1", *row[8:]])
    rows = f"1;76;2027-03-02 10:00;{lesson.right('1')}", f"2;77;2027-03-02 10:00;{lesson.half('2')}12 ou 13"
    assert lesson.grade("sujet;matricule;date", *rows).marks == {"76": 18, "77": 20}


def test_the_common_sheet_is_nobodys(lesson):
    lesson.copies(1, top='[portal]\nurl = "https://td.example.org"')
    solution = (lesson.keys / "solutions" / "1.tex").read_text(encoding="utf-8")
    for text in (lesson.tex(1), solution):
        assert not re.search(r"(?i)personnel|code|sujet|example\.org", text.partition("begin{document}")[2])
    assert lesson.course.grade().marks == {"1": 20}


@pytest.mark.parametrize(
    ("header", "who", "ids"),
    [
        ("Nom", ["Amel", "Bilal", "Chloé"], ["Amel", "Bilal", "Chloé"]),
        ("id;name", ["1;Amel", "2;Bilal", "3;Chloé"], ["1", "2", "3"]),
        ("id;name", ["1;Amel", "1;Bilal", "1;Chloé"], ["Amel", "Bilal", "Chloé"]),
        ("nom;groupe", ["Amel;G1", "Amel;G2", "Chloé;G1"], ["Amel", "Amel (2)", "Chloé"]),
    ],
)
def test_each_student_has_a_mark_on_the_common_sheet(lesson, header, who, ids):
    lesson.copies(1)
    answers = lesson.right("1"), "1234;1,357", "1234;1,357"
    grades = lesson.grade(header, *map(";".join, zip(who, answers, strict=True)))
    assert grades.marks == dict(zip(ids, [20, 0, 0], strict=True))
    assert not grades.similar and not grades.problems


def test_answers_to_the_common_sheet_outlive_a_larger_print(lesson):
    lesson.copies(1)
    first = lesson.right("1")
    lesson.copies(2)
    assert "du sujet" in lesson.tex(1)
    grades = lesson.grade("sujet;nom", f";Amel;{first}", f"2;Bilal;{lesson.right('2')}", ";;1;2")
    assert named(grades) == {"Amel": 20, "Bilal": 20}
    assert "common sheet" in grades.problems[0] and "no name" in grades.problems[1]


def test_the_gradebook_joins_people_and_never_numbers(lesson):
    lesson.copies(3)
    rows = f"1;;zoe LEFEVRE;{lesson.half('1')}", f"2;9;;{lesson.half('2')}", f"3;;Nadir;{lesson.half('3')}"
    lesson.grade("sujet;matricule;nom", *rows)
    other = lesson.path.with_name("other.toml")
    other.write_text(lesson.path.read_text(encoding="utf-8").replace('"td"', '"other"'), encoding="utf-8")
    lesson.course.roster.write_text("id,name\n7,Lefèvre Zoé\n9,Tom\n3,Yanis\n", encoding="utf-8")
    tdgen.generate(other, lesson.course.roster, pdf=False)
    (table := other.with_suffix(".csv")).write_bytes((lesson.keys.parent / "other" / "key.csv").read_bytes())
    tdgen.grade(other, table, pdf=False)
    book = tdgen.gradebook([other, lesson.path], absent="zero")
    assert book.averages == {"7": 12.5, "9": 12.5, "3": 10, "Nadir": 2.5}


def test_moodle_gets_no_mark_under_a_sheets_number(lesson):
    lesson.copies(2)
    lesson.grade("sujet;matricule;nom", f"1;;Amel;{lesson.right('1')}", f"2;77;Bilal;{lesson.half('2')}")
    made = tdgen.export_marks(lesson.path, lesson.worksheet("1", "77"))
    assert [line.split(",")[3] for line in made.files[0].read_text("utf-8").splitlines()[1:]] == ["", "5"]
    assert any("Amel, mark 20" in line for line in made.problems)
    assert tdgen.export_marks(lesson.path).count == 1
    with pytest.raises(TdgenError, match="--copies"):
        tdgen.export_sheets(lesson.path, lesson.worksheet("77"))


def test_a_moodle_quiz_needs_no_number(lesson):
    lesson.copies(2)
    ((question,),) = read_bank(tdgen.export_moodle(lesson.path, variants=1).files[0]).values()
    quiz = lesson.course.grade(as_csv(report([attempt("zoe@example.org", (question, question.right()))])))
    assert quiz.marks == {"1": None, "2": None, "zoe@example.org": 20} and not quiz.problems


def test_the_command(lesson):
    def run(*arguments):
        return CliRunner().invoke(app, ["generate", str(lesson.path), "--no-pdf", "--jobs", "1", *arguments])

    assert "2 numbered sheets, 2 with new data" in run("--copies", "2").output
    assert "One common sheet" in run("--copies", "1").output


def test_a_backup_says_how_many_copies_to_make_again(lesson, tmp_path):
    lesson.copies(3)
    done = restore(backup(lesson.path).path, tmp_path / "elsewhere")
    assert (done.roster, done.copies) == (None, 3)
