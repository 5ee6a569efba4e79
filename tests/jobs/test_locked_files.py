"""Windows refuses to open, replace or delete a file that Excel, Acrobat or OneDrive holds."""

import errno
import math
from collections import Counter
from pathlib import Path

import pytest

import tdgen

FIRST, SECOND = "id;1.K;1.Q\n007;39847;1\n008;39847;1\n", "id;1.K;1.Q\n007;39847;73,6\n008;39847;73,6\n"


@pytest.fixture
def locks(monkeypatch):
    """By file name, how many more times it is refused."""
    held = Counter()

    def guard(method, position):
        real = getattr(Path, method)

        def guarded(*arguments, **options):
            if held[name := Path(arguments[position]).name] > 0:
                held[name] -= 1
                raise PermissionError(errno.EACCES, "in use by another process")
            return real(*arguments, **options)

        monkeypatch.setattr(Path, method, guarded)

    guard("open", 0), guard("unlink", 0), guard("replace", 1)
    monkeypatch.setattr("tdgen.files.time.sleep", lambda _: None)
    return held


@pytest.fixture
def course(course):
    course.write(each='data = "course"').generate()
    course.results = course.keys / "results"
    return course


def test_a_brief_lock_is_waited_for(course, locks):
    course.grade(FIRST)
    (course.folder / "answers.csv").write_text(SECOND)
    locks.update(dict.fromkeys(["td.toml", "issued.json", "answers.csv", "review.xlsx", "marks.xlsx"], 4))
    assert tdgen.grade(course.path, pdf=False).marks["007"] == 14
    assert not +locks and not (course.results / "UNFINISHED.txt").exists()


def test_a_grading_that_stops_half_way_says_so_until_one_finishes(course, locks):
    course.grade(FIRST)
    locks["details.csv"] = math.inf
    with pytest.raises(tdgen.TdgenError, match=r"details\.csv: .*open in Excel.*from different gradings"):
        course.grade(SECOND)
    assert any("did not finish" in line for line in tdgen.gradebook(course.path).problems)
    locks.clear()
    assert len(course.grade(SECOND).moved) == 2
    assert not any("did not finish" in line for line in tdgen.gradebook(course.path).problems)


@pytest.mark.parametrize("pdf", [True, False])
def test_feedback_left_open_is_named_and_holds_up_nobody_else(course, locks, pdf):
    (folder := course.results / "feedback").mkdir(parents=True)
    for name in ("007.pdf", "008.pdf"):
        (folder / name).write_text("an earlier mark")
    locks["007.pdf"] = math.inf
    assert "007.pdf is out of date" in course.grade(SECOND, pdf=pdf).problems[0]
    assert "007.pdf" in (course.results / "UNFINISHED.txt").read_text("utf-8")
    assert "did not finish" in tdgen.export_marks(course.path).problems[0]
    assert (folder / "008.pdf").read_bytes().startswith(b"%PDF") if pdf else not (folder / "008.pdf").exists()
