import io
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from tdgen.errors import TdgenError
from tdgen.tables.formats import cells
from tdgen.tables.formats.reading import read_tables

# Saved by LibreOffice, from invented data.
WORKBOOKS = Path(__file__).parent / "workbooks"


def read(folder, content):
    path = folder / "table.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_tables(path)


def texts(folder, content):
    return [[cell.text for cell in row.cells] for row in read(folder, content)[0].rows]


def ods(rows):
    stream = io.BytesIO()
    with zipfile.ZipFile(WORKBOOKS / "kinds.ods") as source, zipfile.ZipFile(stream, "w") as target:
        for name in source.namelist():
            data = source.read(name)
            if name == "content.xml":
                data = data.replace(b"<table:table-row", rows.encode() + b"<table:table-row", 1)
            target.writestr(name, data)
    return stream.getvalue()


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "mac-roman", "cp850"]
)
def test_encodings_and_delimiters(tmp_path, encoding, delimiter, newline):
    rows = [["id", "Prénom"], ["007", "Noël"]]
    content = newline.join(delimiter.join(row) for row in rows).encode(encoding)
    assert texts(tmp_path, content) == rows


@pytest.mark.parametrize(
    ("name", "encoding"),
    [(name, "cp1252") for name in ("Émile", "AÏT-SAÏD", "Muñoz", "Lætitia", "É.", "O’Neil", "ÇA", "Éé Zoë")]
    + [(name, "cp1256") for name in ("علي", "مي", "بن علي أمينة", "Benaïssa علي", "آية")],
)
def test_one_name_decides_the_code_page(tmp_path, name, encoding):
    assert texts(tmp_path, f"id;Prénom\n1;{name}\n".encode(encoding))[1] == ["1", name]


def test_rows_saved_by_two_editors(tmp_path):
    assert texts(tmp_path, "1;Noël\n".encode() + "2;Zoé\n".encode("cp1252")) == [["1", "Noël"], ["2", "Zoé"]]


def test_a_stray_byte_spoils_nothing_else(tmp_path):
    assert texts(tmp_path, "1;Noël Aït".encode() + b"\x92") == [["1", "Noël Aït’"]]


@pytest.mark.parametrize(
    ("content", "last"),
    [
        ("sep=;\r\nid;a\r\n1;2,5,1", ["1", "2,5,1"]),
        ("id;1,K;1,Q\n1;2,5;3,5", ["1", "2,5", "3,5"]),
        ("Liste, L3\nAlger, mars\nid;a\n1;2,5\n2;3,5", ["2", "3,5"]),
        ("id,proof\n1,A;B;C\n2,A;C;B", ["2", "A;C;B"]),
        ('id,a\n1,"x;y;z\nw"', ["1", "x;y;z\nw"]),
        ('id,a\n1,5" pipe', ["1", '5" pipe']),
        ("id,a\n1," + "x" * 200_000, ["1", "x" * 200_000]),
    ],
    ids=range(7),
)
def test_delimiter_is_not_confused_by_content(tmp_path, content, last):
    assert texts(tmp_path, content)[-1] == last


def test_rows_keep_their_numbers(tmp_path):
    assert [row.number for row in read(tmp_path, 'a;b\n\n;\n"x\ny";1\n2;3')[0].rows] == [1, 4, 5]


@pytest.mark.parametrize("tail", ["2,b\n3,c\n", '2,"b"\n3,c\n', ""])
def test_unclosed_quote(tmp_path, tail):
    with pytest.raises(TdgenError, match=r"row 2: a quote"):
        read(tmp_path, 'id,a\n1,"a\n' + tail)


def test_two_stray_quotes_are_reported(tmp_path):
    assert "row 2: quotes" in read(tmp_path, 'id,a\n1,"a\n2,b"\n3,c\n')[0].problems[0]


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_workbooks_are_known_by_content_and_keep_each_kind_of_cell(tmp_path, extension):
    first, second = read(tmp_path, (WORKBOOKS / f"kinds.{extension}").read_bytes())
    assert (first.source, second.source) == ("table.csv, sheet 'Réponses'", "table.csv, sheet 'G2'")
    assert [(row.number, row.text(1)) for row in first.rows] == [(3, "Noël"), (5, "أمينة")]
    assert [first.rows[0].cell(column) for column in range(2, 10)] == [
        ("2", "number"),
        ("#DIV/0!", "error"),
        ("75.5%", "number"),
        ("73.5", "number"),
        ("0012345", "number"),
        ("2026-03-12 14:05:00", "date"),
        ("202031045678", "number"),
        ("", "text"),
    ]


def test_formula_never_computed(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["a", "=2*3"])
    book.save(tmp_path / "blank.xlsx")
    with xlsxwriter.Workbook(tmp_path / "zero.xlsx") as book:
        book.add_worksheet().write_row(0, 0, ["a", "=2*3"])
    for name in ("blank.xlsx", "zero.xlsx"):
        assert read_tables(tmp_path / name)[0].rows[0].cell(1) == ("=2*3", "error")


@pytest.mark.parametrize(("far", "word"), [("A1048576", "rows"), ("XFD2", "columns"), ("ZZ200000", "cells")])
def test_far_away_cell(tmp_path, far, word):
    with xlsxwriter.Workbook(tmp_path / "far.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "id")
        sheet.write(far, "x")
    with pytest.raises(TdgenError, match=f"limit is [0-9,]+ {word}"):
        read_tables(tmp_path / "far.xlsx")


@pytest.mark.parametrize(("rows", "columns", "spaces"), [(10**9, 1, 1), (1, 10**9, 1), (1, 1, 10**10)])
def test_ods_repeat_counts(tmp_path, rows, columns, spaces):
    row = (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell office:value-type="string" '
        f'table:number-columns-repeated="{columns}"><text:p>x<text:s text:c="{spaces}"/></text:p>'
        "</table:table-cell></table:table-row>"
    )
    with pytest.raises(TdgenError, match="limit"):
        read(tmp_path, ods(row))


def test_unpacked_size_counts_repeated_text(tmp_path, monkeypatch):
    with xlsxwriter.Workbook(tmp_path / "big.xlsx") as book:
        book.add_worksheet().write_column(0, 0, ["x" * 10_000] * 50)
    for limit in (5_000, 100_000):
        monkeypatch.setattr(cells, "MAX_UNPACKED_BYTES", limit)
        with pytest.raises(TdgenError, match="unpacks"):
            read_tables(tmp_path / "big.xlsx")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"x" * 50_000_001, "50 MB"),
        (lambda: "\n" * 300_000 + "a;b", "300,000 rows"),
        (lambda: "a;" * 1_001, "1,000 columns"),
        (lambda: b"%PDF-1.7\n", "not a table"),
        (lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", "not a table"),
        (lambda: b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_refusals(tmp_path, content, cause):
    with pytest.raises(TdgenError, match=f"table.csv: .*{cause}"):
        read(tmp_path, content())


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.sampled_from(["xlsx", "xls", "ods"]), st.integers(0, 5000), st.binary(min_size=1, max_size=4))
def test_damage_gives_tables_or_a_clear_error(tmp_path_factory, extension, at, noise):
    data = (WORKBOOKS / f"kinds.{extension}").read_bytes()
    try:
        tables = read(tmp_path_factory.mktemp("damage"), data[:at] + noise + data[at + len(noise) :])
    except TdgenError as error:
        assert str(error).startswith("table.csv")
    else:
        assert all(table.rows for table in tables)
