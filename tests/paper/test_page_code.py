"""The QR code's text: what it names, and what it must not."""

from dataclasses import replace

import pytest
import segno

from tdgen.paper import page_code
from tdgen.paper.page_code import ClassCodes, decode
from tdgen.storage.issued import read_record


@pytest.fixture
def record(course):
    course.roster.write_text(f"id,name\n007,A\n7,B\nط-٢٠٢٠/١,C\n{'9' * 60},D\n", "utf-8")
    course.write("pitot").generate()
    return read_record(course.keys / "issued.json")


def test_any_id_makes_a_code_of_one_size_that_leads_back_to_its_sheet(record):
    codes = ClassCodes("td" * 40, record)
    for page, (key, issued) in zip((1, 2, 36, 1295), record.students.items(), strict=True):
        text = codes.code(key, "ABCDEF", page).text
        assert segno.make_qr(text, error="q").designator == "2-Q"
        code = decode(text)
        assert (codes.sheet(code), code.layout, code.page, code.issue) == (issued, "ABCDEF", page, 1)


def test_another_td_seed_or_issue_is_told_apart(record):
    code = ClassCodes("td", record).code("007", "ABCDEF")
    for other in (ClassCodes("td2", record), ClassCodes("td", replace(record, seed_hash="0" * 64))):
        assert not other.is_of_td(code) and other.sheet(code) is None
    reissued = ClassCodes("td", replace(record, issue=2))
    assert reissued.is_of_td(code) and not reissued.is_of_issue(code) and reissued.sheet(code) is None


def test_a_sheet_that_was_never_issued_is_nobodys(record):
    codes = ClassCodes("td", record)
    assert codes.sheet(codes.code("008", "ABCDEF")) is None


def test_two_sheets_with_one_digest_go_to_neither(record, monkeypatch):
    monkeypatch.setattr(page_code, "short_digest", lambda _, length: "A" * length)
    codes = ClassCodes("td", record)
    assert codes.sheet(codes.code("007", "ABCDEF")) is None


GOOD = "TD1AAAAAA01BBBBBBCCCCCCCCCC01"


@pytest.mark.parametrize(
    "text",
    [
        "",
        "https://td.example.org/td/#id=7",
        GOOD[:-1],
        GOOD + "\n",
        GOOD.lower(),
        "TD2" + GOOD[3:],
        GOOD[:-1] + "0",
    ],
)
def test_a_strangers_code_is_none_of_ours(text):
    assert decode(GOOD) and decode(text) is None
