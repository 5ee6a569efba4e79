import pytest

from tdgen.assignment.student import Student
from tdgen.tables.identity import Directory

CLASS = Directory(
    [Student("0012345", "A", email="a@example.org"), Student("Ab-1", "B", email="b@example.org")]
    + [Student(id_, "C", email="shared@example.org") for id_ in ("07", "007", "202031045678")]
)


@pytest.mark.parametrize(
    ("typed", "email", "expected"),
    [
        *(
            (typed, "", "0012345")
            for typed in ("'0012345", " 001 2345", "٠٠١٢٣٤٥", "0012345.0", '="0012345"')
        ),
        ("aB–1\u200f", "", "Ab-1"),
        ("07", "shared@example.org", "07"),
        ("202,031,045,678", "anonymous", "202031045678"),
        ("", "A@Example.org", "0012345"),
        ("a@example.org", "", "0012345"),
        ("0012345", "home@example.net", "0012345"),
    ],
)
def test_harmless_differences(typed, email, expected):
    student, note = CLASS.find(typed, email)
    assert (student.id, note) == (expected, None)


@pytest.mark.parametrize(
    ("typed", "email", "expected", "words"),
    [
        ("12345", "", "0012345", "leading zeros"),
        ("999", "b@example.org", "Ab-1", "by e-mail"),
        ("7", "", None, "'07' or '007'"),
        ("2,02031E+11", "", None, "scientific notation"),
        ("0012345", "b@example.org", None, "belongs to A (0012345) but the e-mail 'b@example.org' to B"),
        ("", "shared@example.org", None, "several students"),
        ("999", "", None, "not in the roster"),
        ("", "", None, "no id"),
    ],
)
def test_matches_that_need_a_note(typed, email, expected, words):
    student, note = CLASS.find(typed, email)
    assert (student and student.id) == expected
    assert words in note
