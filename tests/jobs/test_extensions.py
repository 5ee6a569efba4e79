"""An extension finds its student as a row of answers does, in every command."""

import contextlib
from datetime import UTC, datetime

import pytest

from tdgen.web.site import Site

ROSTER = "id,name,email\n007,A,a@example.org\nAb-1,B,b@example.org\n08,C,\n008,D,\n"
LATE = "time;id;1.Q\n" + "".join(f"2027-03-14 10:00;{key};73,6\n" for key in ("007", "Ab-1", "08", "008"))


def extend(course, *ids):
    course.roster.write_text(ROSTER)
    extensions = ", ".join(f'"{key}" = 2027-03-{15 - 2 * rank}' for rank, key in enumerate(ids))
    top = f'[schedule]\ntimezone = "UTC"\ndeadline = 2027-03-12T18:00:00\nextensions = {{ {extensions} }}'
    return course.write(top=f"{top}\n[grading]\nlate_penalty = 2", each='data = "course"').generate()


@pytest.mark.parametrize(
    ("written", "student", "words"),
    [
        (["7"], "007", "'7' was taken for '007'"),
        ([" aB-1"], "Ab-1", None),
        (["A@example.org"], "007", None),
        (["08"], "08", None),
        (["Ab-1", "b@example.org"], "Ab-1", "the later one counts"),
        (["8"], None, "could be '08' or '008', so this extension applies to nobody"),
        (["999"], None, "'999' is not in the roster, so this extension applies to nobody"),
    ],
)
def test_generate_grade_and_serve_agree(course, written, student, words):
    made, grades, warnings = extend(course, *written), course.grade(LATE), []
    with contextlib.closing(Site(course.path, warnings.append)) as site:
        schedule = site.current().edition.td.settings.schedule
    for key, mark in grades.marks.items():
        sheet = (course.build / "sheets" / f"{key}.tex").read_text("utf-8")
        seen = (mark, schedule.due(key) > datetime(2027, 3, 15, 23, 59, tzinfo=UTC), "15 mars" in sheet)
        assert seen == ((8, True, True) if key == student else (4, False, False))
    for lines in (made.problems, grades.problems, warnings):
        assert [words in line for line in lines if ", extensions:" in line] == ([True] if words else [])
