from pathlib import Path

import pypdfium2
import pytest
from typer.testing import CliRunner

from tdgen import TdgenError
from tdgen.cli.app import app
from tdgen.jobs.demo import demo


def test_the_tour_points_at_real_files_and_feedback_says_nothing_of_the_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    told = CliRunner().invoke(app, ["demo", "--jobs", "1"], catch_exceptions=False).stdout
    for words in ("invented", "carried forward", "A mistake named", "to review", "A copy", "print.pdf"):
        assert words in told
    paths = [Path(word) for word in told.split() if Path(word).parts[0] == "demo"]
    assert len(paths) == 12
    assert all(path.is_file() for path in paths)
    details = Path("demo/answer_keys/demo/results/details.csv").read_text("utf-8").splitlines()
    on_paper = [row for row in details if row.startswith("025;")]
    assert sum(";correct;" in row for row in on_paper) >= 18
    assert "\n025;" not in Path("demo/demo-answers.csv").read_text("utf-8")
    pages = pypdfium2.PdfDocument("demo/answer_keys/demo/results/feedback/016.pdf")
    feedback = " ".join(page.get_textpage().get_text_bounded() for page in pages)
    assert "Meziani" in feedback
    assert "Lefèvre" not in feedback
    assert "copié" not in feedback


def test_it_shows_every_part_of_the_report_and_can_run_twice(tmp_path):
    first, second = demo(tmp_path, pdf=False), demo(tmp_path, pdf=False)
    assert first.grades.marks == second.grades.marks
    assert not first.problems and not second.problems
    assert [(pair["id"], pair["matches"]) for pair in second.grades.similar] == [("016", "014")]
    page = (second.td.results / "report.html").read_text("utf-8")
    for words in ("oubli du facteur", "au-dessus", "Gaultier Benoît"):
        assert words in page
    assert "pas de facteur commun" not in page


@pytest.mark.parametrize("name", ["demo.toml", "demo-answers.csv", "answer_keys/demo/issued.json"])
def test_a_users_file_is_never_replaced(tmp_path, name):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text("mine")
    with pytest.raises(TdgenError, match="changed nothing"):
        demo(tmp_path, pdf=False)
    assert [path.read_text() for path in tmp_path.rglob("*") if path.is_file()] == ["mine"]


def test_an_edited_demo_is_kept_and_other_files_are_no_obstacle(course):
    before = course.path.read_bytes(), course.roster.read_bytes()
    path = demo(course.folder, pdf=False).td.path
    assert (course.path.read_bytes(), course.roster.read_bytes()) == before
    path.write_bytes(path.read_bytes() + b"# my note\n")
    with pytest.raises(TdgenError, match="edited"):
        demo(course.folder, pdf=False)
    assert path.read_bytes().endswith(b"# my note\n")
