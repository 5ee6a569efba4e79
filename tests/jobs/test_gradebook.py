import openpyxl
import pytest
from typer.testing import CliRunner

import tdgen
from tdgen.cli.app import app
from tdgen.jobs.gradebook import gradebook

# On the course's data; K, Q, H and P are worth 30, 40, 20 and 10 % of the total.
ALL, K_ONLY, K_AND_Q, TO_REVIEW = "39847;73,6;316;228", "39847;;;", "39847;73,6;;", "39847;70 ou 80;;"


def graded(folder, name, total, answers):
    path, roster, table = (folder / f"{name}{end}" for end in (".toml", "-roster.csv", ".csv"))
    exercise = '[[exercise]]\ntemplate = "operating-point"\ndata = "course"'
    path.write_text(f'id = "{name}"\ntitle = "TD"\nseed = "s"\ntotal = {total}\n{exercise}')
    roster.write_text("id,name\n" + "".join(f"{key},=Name {key}\n" for key in answers))
    table.write_text("id;1.K;1.Q;1.H;1.P\n" + "".join(f"{k};{row}\n" for k, row in answers.items() if row))
    tdgen.generate(path, roster, pdf=False)
    tdgen.grade(path, table, pdf=False)
    return path


@pytest.fixture(scope="module")
def tds(tmp_path_factory):
    folder = tmp_path_factory.mktemp("semester")
    return [
        graded(folder, "td1", 20, {"007": ALL, "b": K_AND_Q, "c": ALL, "left": ALL, "never": ""}),
        graded(folder, "td2", 10, {"7": K_ONLY, "b": "", "c": TO_REVIEW, "new": K_AND_Q, "never": ""}),
    ]


@pytest.mark.parametrize(
    ("absent", "averages"),
    [
        ("blank", [9.5, None, 9.5, None, None, None]),
        ("zero", [9.5, 3.5, 9.5, 5, 0, 10.5]),
        ("skip", [9.5, 14, 9.5, 20, None, 14]),
    ],
)
def test_weighted_averages_under_each_rule(tds, absent, averages):
    made = gradebook(tds, weights=[1, 3], absent=absent)
    assert made.averages == dict(zip(["007", "b", "c", "left", "never", "new"], averages, strict=True))
    assert openpyxl.load_workbook(made.path)["TDs"]["A1"].value in made.problems


def test_the_sheet_shows_what_is_missing_or_provisional(tds):
    made = gradebook(tds)
    sheet = openpyxl.load_workbook(made.path)["gradebook"]
    assert {row[0]: row[3:] for row in sheet.iter_rows(min_row=2, values_only=True)} == {
        "007": (13, "final", 20, 3, None),
        "b": (None, "incomplete", 14, "absent", "absent: td2"),
        "c": (13, "provisional", 20, 3, "provisional: td2"),
        "left": (None, "incomplete", 20, "not listed", "not listed: td2"),
        "never": (None, "incomplete", "absent", "absent", "absent: td1, td2"),
        "new": (None, "incomplete", "not listed", 7, "not listed: td1"),
    }
    assert sheet["B2"].data_type == "s"
    assert any("007 and 7" in line for line in made.problems)


def test_a_td_of_no_weight_leaves_no_gap(tds):
    assert gradebook(tds, weights=[1, 0], total=100).averages["b"] == 70


def test_marks_keep_the_total_they_were_given_out_of(tmp_path):
    path = graded(tmp_path, "td", 20, {"a": K_AND_Q})
    path.write_text(path.read_text().replace("total = 20", "total = 40"))
    assert gradebook(path, total=100).averages == {"a": 70}


def test_ids_that_one_roster_tells_apart_stay_apart(tmp_path):
    both = graded(tmp_path, "td1", 20, {"07": ALL, "007": K_ONLY})
    one = graded(tmp_path, "td2", 20, {"007": K_AND_Q})
    assert gradebook([both, one], absent="skip").averages == {"07": 20, "007": 10}


@pytest.mark.parametrize("weights", ["--weights 1,3", "--weights 1 3", "--weights 0.5 --weights 1.5"])
def test_the_command(tds, tmp_path, weights):
    output = tmp_path / "semester.csv"
    arguments = ["gradebook", *map(str, tds), *weights.split(), "--output", str(output)]
    assert CliRunner().invoke(app, arguments, catch_exceptions=False).exit_code == 0
    assert output.read_text("utf-8-sig").splitlines()[1] == "007;'=Name 7;;9,5;final;20;3;"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"weights": [1]}, "2 TD file"),
        ({"weights": [0, 0]}, "above zero"),
        ({"weights": [2, -1]}, "not negative"),
        ({"weights": [1, float("nan")]}, "finite"),
        ({"output": "td1.toml"}, "xlsx"),
        ({"absent": "mean"}, "no such rule"),
        ({"total": 0}, "above 0"),
    ],
)
def test_unusable_options(tds, options, words):
    with pytest.raises(tdgen.TdgenError, match=words):
        gradebook(tds, **options)


def test_unusable_tds(tds, course):
    with pytest.raises(tdgen.TdgenError, match="named twice"):
        gradebook([tds[0], tds[0]])
    course.generate()
    with pytest.raises(tdgen.TdgenError, match="has not been graded"):
        gradebook([course.path])


def test_a_student_known_by_e_mail_in_one_td_has_one_row(course):
    paths = []
    for name, roster in (("a", "id,name,email\n7,A,a@example.org"), ("b", "name,email\nA,A@example.org")):
        paths.append(path := course.folder / f"{name}.toml")
        path.write_text(course.write(each='data = "course"').path.read_text().replace('"td"', f'"{name}"'))
        course.roster.write_text(roster)
        tdgen.generate(path, course.roster, pdf=False)
        (course.folder / "answers.csv").write_text("email,1.Q\na@example.org,73.6")
        tdgen.grade(path, course.folder / "answers.csv", pdf=False)
    assert gradebook(paths).averages == {"7": 8}
