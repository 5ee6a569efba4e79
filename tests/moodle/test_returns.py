"""Marks and PDFs on their way back to Moodle."""

import csv
from zipfile import ZipFile

import pytest
from typer.testing import CliRunner

import tdgen
from tdgen.cli.app import app
from tdgen.jobs.export import export_feedback, export_marks, export_sheets
from tests.moodle.stand_in import as_csv

HEADERS = {
    "fr": "Identifiant|Nom complet|Adresse de courriel|Statut|Note|Note maximale|La note peut être modifiée"
    "|Dernière modification (note)|Feedback par commentaires",
    "en": "Identifier|Full name|Email address|Status|Grade|Maximum grade|Grade can be changed"
    "|Last modified (grade)|Feedback comments",
}
# 007 has K right and Q wrong, 008 has an unreadable Q, and 009 is absent.
ANSWERS = "id;1.K;1.Q\n007;39847;1\n008;39847;70 ou 80\n"
SETTINGS = 'data = "course"\nquestions = ["K", "Q"]\nquestion = { K = { points = 12.5 } }'


@pytest.fixture
def graded(course):
    course.write(each=SETTINGS).generate()
    course.grade(ANSWERS)
    return course


def worksheet(course, *extra, language="fr", maximum="20,00"):
    people = [(4217, "Zoé_9_Le/fèvre", "zoe"), (8, "=1+1", "youssef"), (7, "Tom D'Arcy", "tom"), *extra]
    rows = [
        [
            f"Participant{' ' * (language == 'en')}{n}",
            name,
            f"{user}@example.org",
            "x",
            "",
            maximum,
            "",
            "-",
            "",
        ]
        for n, name, user in people
    ]
    path = course.folder / "Notes.csv"
    path.write_text(as_csv([HEADERS[language].split("|"), *rows]), encoding="utf-8")
    return path


def rows_of(export):
    return list(csv.reader(export.files[0].read_text(encoding="utf-8-sig").splitlines()))


def test_the_gradebook_file_has_one_key_a_decimal_point_and_nothing_for_the_absent(graded):
    made = export_marks(graded.path)
    assert [row[:2] for row in rows_of(made)] == [
        ["Email address", "TD N° 2"],
        ["zoe@example.org", "12.5"],
        ["youssef@example.org", "12.5"],
        ["tom@example.org", ""],
    ]
    assert ["provisoire" in row[2] for row in rows_of(made)[1:]] == [False, True, False]
    assert made.count == 2 and [line[:32] for line in made.problems] == ["1 mark(s) are provisional (008)."]


def test_no_row_of_the_gradebook_file_is_without_a_usable_key(graded):
    graded.roster.write_text("id,name,email\n007,Zoé,\n009,Tom,tom@example.org\n=A1,Eve,\n", encoding="utf-8")
    graded.generate()
    by_default = export_marks(graded.path)
    assert [row[0] for row in rows_of(by_default)] == ["ID number", "007", "009"]
    assert any(line.startswith("=A1") for line in by_default.problems)
    assert any("008 (mark 12.5) is no longer in the roster" in line for line in by_default.problems)
    by_email = export_marks(graded.path, by="email")
    assert [row[0] for row in rows_of(by_email)] == ["Email address", "tom@example.org"]
    assert any("007 (Zoé, mark 12.5) is left out" in line for line in by_email.problems)


def test_a_student_with_no_id_number_is_left_out_of_a_file_by_id(graded):
    graded.roster.write_text(
        "id,name,email\n007,Zoé,zoe@example.org\n,Dina,d@example.org\n", encoding="utf-8"
    )
    graded.generate()
    made = export_marks(graded.path, by="id")
    assert [row[0] for row in rows_of(made)] == ["ID number", "007"]
    assert any("(Dina, no mark) is left out" in line and "is missing" in line for line in made.problems)
    graded.roster.write_text("name,email\nDina,d@example.org\n", encoding="utf-8")
    graded.generate()
    with pytest.raises(tdgen.TdgenError, match="Try --by email"):
        export_marks(graded.path, by="id")


@pytest.mark.parametrize(
    ("language", "downloaded", "written"),
    [
        ("fr", "mardi 3 mars 2026, 14:05", "2026-03-03 14:05"),
        ("fr", "samedi 1 août 2026, 00:07", "2026-08-01 00:07"),
        ("en", "Monday, 2 February 2026, 12:30 AM", "2026-02-02 00:30"),
        ("en", "Monday, February 2, 2026, 1:30 PM", "2026-02-02 13:30"),
        ("fr", "hier soir", "hier soir"),
    ],
)
def test_the_date_of_an_earlier_mark_is_written_as_moodle_can_read_it(graded, language, downloaded, written):
    path = worksheet(graded, language=language)
    path.write_text(path.read_text("utf-8").replace(",-,", f',"{downloaded}",', 1), encoding="utf-8")
    made = export_marks(graded.path, path)
    assert [row[7].lstrip("'") for row in rows_of(made)[1:]] == [written, "-", "-"]
    assert any("row 2" in line and "may skip" in line for line in made.problems) == (written == downloaded)


@pytest.mark.parametrize(("language", "maximum", "mark"), [("fr", "20,00", "12.5"), ("en", "100.00", "62.5")])
def test_the_worksheet_is_filled_in_and_otherwise_kept(graded, language, maximum, mark):
    path = worksheet(graded, (9, "Eve", "eve"), language=language, maximum=maximum)
    downloaded = path.read_bytes()
    made = export_marks(graded.path, path)
    header, *rows = rows_of(made)
    assert header == HEADERS[language].split("|") and path.read_bytes() == downloaded
    assert [row[4] for row in rows] == [mark, mark, "", ""]
    assert [row[0].removeprefix("Participant").strip() for row in rows] == ["4217", "8", "7", "9"]
    assert ["provisoire" in row[8] for row in rows] == [False, True, False, False]
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row)
    assert sum("row 5" in line and "eve@example.org" in line for line in made.problems) == 1
    assert any("scaled" in line for line in made.problems) == (language == "en")


def test_a_student_on_two_rows_gets_neither(graded):
    made = export_marks(graded.path, worksheet(graded, (9, "Zoé again", "zoe")))
    assert [row[4] for row in rows_of(made)[1:]] == ["", "12.5", "", ""]
    assert sum("same student (007)" in line for line in made.problems) == 2


def test_input_that_cannot_be_used_says_what_to_do(course):
    course.write(each=SETTINGS).generate()
    with pytest.raises(tdgen.TdgenError, match="has not been graded"):
        export_marks(course.path)
    course.grade(ANSWERS)
    with pytest.raises(tdgen.TdgenError, match="not a Moodle grading worksheet"):
        export_marks(course.path, course.roster)
    with pytest.raises(tdgen.TdgenError, match="points, not a scale"):
        export_marks(course.path, worksheet(course, maximum=""))
    with pytest.raises(tdgen.TdgenError, match="Run 'tdgen generate' with PDFs"):
        export_sheets(course.path, worksheet(course))
    with pytest.raises(tdgen.TdgenError, match="the total is now 40, but the last marks are out of 20"):
        export_marks(course.write(top="total = 40", each=SETTINGS).path)


def delivered(path):
    """By participant number, as Moodle reads the folders' names."""
    with ZipFile(path) as archive:
        folders = {name: name.split("/")[0].split("_") for name in archive.namelist()}
        assert all(name.count("/") == 1 and name.endswith(".pdf") for name in folders)
        assert all(pieces[2:] == ["assignsubmission", "file"] for pieces in folders.values())
        return {int(pieces[1]): archive.read(name) for name, pieces in folders.items()}


def test_each_participant_gets_their_own_sheet_and_feedback(course):
    course.write(each=SETTINGS).generate(pdf=True)
    course.grade(ANSWERS, pdf=True)
    path, sheets, feedback = worksheet(course), course.build / "sheets", course.keys / "results" / "feedback"
    owners = {4217: "007.pdf", 8: "008.pdf", 7: "009.pdf"}
    result = CliRunner().invoke(app, ["export", "sheets", str(course.path), "--worksheet", str(path)])
    assert result.exit_code == 0
    assert delivered(course.keys / "moodle-sheets.zip") == {
        n: (sheets / f).read_bytes() for n, f in owners.items()
    }
    made = export_feedback(course.path, path)
    assert delivered(made.files[0]) == {n: (feedback / owners[n]).read_bytes() for n in (4217, 8)}
    assert "provisional (008)" in made.problems[0] and made.problems[1:] == [
        "009 has no mark, and gets no file."
    ]
    limit = 1.5 * max(pdf.stat().st_size for pdf in feedback.glob("*.pdf")) / 1e6
    assert [list(delivered(f)) for f in export_feedback(course.path, path, max_size=limit).files] == [
        [4217],
        [8],
    ]
