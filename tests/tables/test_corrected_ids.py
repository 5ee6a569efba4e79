"""The TD file's [ids]."""

ANSWERS = "id;1.Q\n070;1\n008;2\n2,02031E+11;3\n"


def answered(course, corrections):
    course.write(top=f"[ids]\n{corrections}").generate()
    return [key for key, mark in course.grade(ANSWERS).marks.items() if mark is not None]


def test_a_mistyped_id_is_given_to_its_student(course):
    assert answered(course, "") == ["008"]
    assert answered(course, '"070" = "007"') == ["007", "008"]


def test_a_correction_takes_no_row_from_its_owner_and_mends_no_rounded_id(course):
    assert answered(course, '"008" = "007"\n"2,02031E+11" = "009"\n"070" = "nobody"') == ["008"]
