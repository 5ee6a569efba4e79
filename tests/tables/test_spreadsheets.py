import csv
from datetime import UTC

import openpyxl
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from tdgen.assignment.student import Student
from tdgen.tables.answers import read_answers
from tdgen.tables.formats.reading import read_tables
from tdgen.tables.formats.writing import Sheet, write_csv, write_xlsx

FORMULAS = ["=1+1", "+A1", "-1+2", "@SUM(A1)", "\t=1", "\r=1", "  =1", "\n=1", "＝1"]


@pytest.mark.parametrize(
    ("language", "expected"),
    [("fr", 'id;é;n\r\n007;-2,5;3\r\n"a,b";;0\r\n'), ("en", 'id,é,n\r\n007,-2.5,3\r\n"a,b",,0\r\n')],
)
def test_csv_bytes(tmp_path, language, expected):
    write_csv(
        tmp_path / "t.csv", ["id", "é", "n"], [["007", -2.5, 3], ["a,b", None, -0.0]], language=language
    )
    assert (tmp_path / "t.csv").read_bytes() == expected.encode("utf-8-sig")


def test_no_csv_cell_starts_a_formula(tmp_path):
    write_csv(tmp_path / "t.csv", FORMULAS, [FORMULAS])
    with (tmp_path / "t.csv").open(encoding="utf-8-sig", newline="") as stream:
        assert list(csv.reader(stream, delimiter=";")) == [[f"'{text}" for text in FORMULAS]] * 2


def test_no_xlsx_cell_is_a_formula(tmp_path):
    write_xlsx(tmp_path / "t.xlsx", [Sheet("a", FORMULAS, [FORMULAS], editable=[1], note="=1")])
    rows = openpyxl.load_workbook(tmp_path / "t.xlsx").active.iter_rows()
    assert [cell.data_type for row in rows for cell in row if cell.value] == ["s"] * 19


def test_xlsx_layout(tmp_path):
    rows = [["007", -2.5, None], ["008", float("inf"), "ok"]]
    sheets = [
        Sheet("a/b", ["id", "mark", "say"], rows, editable=[2], note="Fill in"),
        Sheet("A:B", ["x"], []),
    ]
    write_xlsx(tmp_path / "t.xlsx", sheets)
    write_xlsx(tmp_path / "again.xlsx", sheets)
    assert (tmp_path / "t.xlsx").read_bytes() == (tmp_path / "again.xlsx").read_bytes()
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    page = book.active
    assert (book.sheetnames, book.properties.created.year) == (["a b", "A B (2)"], 2000)
    assert list(page.values)[1:] == [("id", "mark", "say"), ("007", -2.5, None), ("008", "inf", "ok")]
    assert (page["A1"].value, page.freeze_panes, page.auto_filter.ref) == ("Fill in", "A3", "A2:C4")
    assert page["A2"].font.bold and not page["A3"].font.bold
    assert page["C4"].number_format == page.column_dimensions["C"].number_format == "@"


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(st.lists(st.text("=+-@'\" \t\r\n,;<&_x0Dé1", max_size=8), min_size=2, max_size=2))
@example(["_x000D_", "<r>a</r>"])
@example(["'=1", "'-5"])
def test_text_reads_back(tmp_path_factory, texts):
    folder, header, rows = tmp_path_factory.mktemp("back"), ["id", "a", "b"], [["1", *texts]]
    write_csv(folder / "fr.csv", header, rows)
    write_csv(folder / "en.csv", header, rows, language="en")
    write_xlsx(folder / "t.xlsx", [Sheet("a", header, rows)])
    for path in folder.iterdir():
        assert [cell.text for cell in read_tables(path)[0].rows[1].cells] == ["1", *texts]


def test_exported_answers_read_back(tmp_path):
    ids = ["-7", "=x", "007", "@a"]
    header, rows = ["id", "name", "group", "1.Q (L/s)"], [[id_, "N", "G", "-2 m"] for id_ in ids]
    write_csv(tmp_path / "t.csv", header, rows)
    write_xlsx(tmp_path / "t.xlsx", [Sheet("a", header, rows, editable=[3], note="Une ligne par étudiant")])
    answers = read_answers([tmp_path], [Student(id_, "N") for id_ in ids], ["1.Q"], zone=UTC)
    assert [(s.student_id, s.cells["1.Q"].text) for s in answers.submissions] == [
        (i, "-2 m") for i in ids
    ] * 2
    assert answers.problems == []
